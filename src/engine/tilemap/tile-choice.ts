import type { MapObject } from "../../assets/map/map-object.ts";
import type { MapLayer, TileMap } from "../../assets/map/tile-map.ts";
import type { MapProperties, Tile } from "../../assets/map/tileset.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, nearestName } from "../../error/unknown-name.ts";
import type { Entity } from "../scene/entity.ts";

/** Chooses the tiles that have a custom property. */
interface TilesWithProperty {
  /** The name of the property. */
  property: string;
  /** What the property must equal. Without this, any truthy value will do. */
  value?: string | number | boolean;
  /** The layers to look in. The default is all of them. */
  layers?: string | readonly string[];
}

/**
 * Chooses a part of a map: whole layers by their names or paths, the tiles that have a custom property, or the tiles for
 * which a function returns true. The last two apply to tile objects as well. A function's answer may be remembered, so
 * it should depend only on its arguments.
 */
export type TileChoice = string | readonly string[] | TilesWithProperty | ((tile: Tile, layer: MapLayer) => boolean);

/** A tile in a cell, or an object. */
type Candidate = Pick<MapObject, "tile" | "properties">;
type Test = (candidate: Candidate, layer: MapLayer) => boolean;

/** The options of `addMap` that choose, and what each makes. Where several choose the same thing, the first counts. */
const KINDS = [
  ["triggers", false],
  ["oneWay", "one-way"],
  ["solid", true],
] as const;

/** A tileset's ids can be sparse and huge, so only this many are searched for a property that no placed tile has. */
const MAX_TILES_SEARCHED = 1 << 16;

/** Returns a function that says how solid a tile or an object was chosen to be, or `undefined` if it was not chosen. */
export function chosenSolidity(
  map: TileMap,
  options: Partial<Record<(typeof KINDS)[number][0], TileChoice>>,
  warn: (message: string) => void,
): (candidate: Candidate, layer: MapLayer) => Entity["solid"] | undefined {
  const tests = KINDS.map(([name, solid]) => ({ solid, chooses: testOf(map, name, options[name], warn) }));
  return (candidate, layer) => tests.find(({ chooses }) => chooses(candidate, layer))?.solid;
}

/** A layer, and all that it holds. */
export function inside(map: TileMap, outer: MapLayer): MapLayer[] {
  const isInside = (layer: MapLayer | null): boolean => layer !== null && (layer === outer || isInside(layer.parent));
  return map.layers.filter(isInside);
}

/** Returns a function that says whether an option of `addMap` chooses a tile or an object. */
export function testOf(
  map: TileMap,
  option: string,
  choice: TileChoice | undefined,
  warn: (message: string) => void,
): Test {
  if (typeof choice === "function") return ({ tile }, layer) => tile !== null && choice(tile, layer);
  if (!isByProperty(choice)) {
    const named = layersOf(map, choice === undefined ? [] : choice);
    return (_, layer) => named.has(layer);
  }
  checkOptionNames("tile choice option", choice, ["property", "value", "layers"]);
  const { property, value, layers } = choice;
  if (typeof property !== "string")
    throw new HolmError("bad-option", `The property of ${option} is a name, not ${describe(property)}.`);
  if (Object(value) === value)
    throw new HolmError(
      "bad-option",
      `The value of ${option} is a string, a number or a boolean, not ${describe(value)}. Use a function to compare others.`,
    );
  const complaint = missingProperty(map, property);
  if (complaint) warn(complaint);
  const named = layers === undefined ? null : layersOf(map, layers);
  return ({ tile, properties }, layer) =>
    tile !== null &&
    (named?.has(layer) ?? true) &&
    Object.hasOwn(properties, property) &&
    (value === undefined ? !!properties[property] : properties[property] === value);
}

function isByProperty(choice: TileChoice | undefined): choice is TilesWithProperty {
  return typeof choice === "object" && choice !== null && !Array.isArray(choice);
}

function layersOf(map: TileMap, names: string | readonly string[]): Set<MapLayer> {
  const layers = [names].flat().flatMap((name) => map.layersNamed(name));
  return new Set(layers.flatMap((layer) => inside(map, layer)));
}

/** The warning for a property that no tile has, or `null` if one has it. */
function missingProperty(map: TileMap, property: string): string | null {
  const names = new Set<string>();
  for (const properties of tileProperties(map)) {
    if (Object.hasOwn(properties, property)) return null;
    for (const name of Object.keys(properties)) names.add(name);
  }
  const near = nearestName(property, names);
  const cure = near ? `Did you mean "${near}"?` : "Give it to a tile in the tileset.";
  return `No tile of the map has the property "${property}". ${cure}`;
}

/** The properties of the tiles that are in use, and then of the rest, which the game may place later. */
function* tileProperties(map: TileMap): Generator<MapProperties> {
  for (const { tile, properties } of map.findObjects()) if (tile) yield properties;
  for (const layer of map.layers) {
    const values = new Set<number>();
    if (layer.kind === "tiles") layer.cells.forEach(null, (_x, _y, value) => values.add(value));
    for (const value of values) yield layer.grid.tileTable.tileOf(value)?.properties ?? {};
  }
  for (const tileset of map.tilesets)
    for (let id = 0; id < Math.min(tileset.spec.idLimit, MAX_TILES_SEARCHED); id++)
      yield tileset.tile(id)?.properties ?? {};
}
