import type { ColorLike } from "../../color/color.ts";
import { Canvas } from "../../draw/software/canvas.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { forEachCharacter } from "../../picture/from-rows.ts";
import { Picture } from "../../picture/picture.ts";
import { CellLayout } from "./cell-layout.ts";
import { CellStore } from "./cell-store.ts";
import type { ObjectSpec } from "./map-object.ts";
import { ObjectLayer } from "./object-layer.ts";
import { TileLayer } from "./tile-layer.ts";
import { TileMap } from "./tile-map.ts";
import { TileTable } from "./tile-table.ts";
import { type MapProperties, Tileset } from "./tileset.ts";

/** What a character in the rows of `mapFromRows` stands for: a tile, an object in the cell, or both. */
export interface MapSymbol {
  /** The tile's appearance: a picture, or a colour that fills the cell. */
  tile?: Picture | ColorLike;
  /** The tile's class. */
  className?: string;
  /** The tile's collision shapes. The default is the whole cell, and `[]` means none. */
  shapes?: readonly Primitive[];
  /** The class of an object to put in the cell. */
  object?: string;
  /** The custom properties of both the tile and the object. */
  properties?: MapProperties;
}

/**
 * Makes a map from rows of characters, with a layer `"tiles"` and a layer `"objects"`. The legend gives each character
 * a picture, a colour or a `MapSymbol`. A space or a full stop is an empty cell, unless the legend has it. In a scene
 * the tiles are solid, except those whose `shapes` are `[]`.
 * @throws HolmError if a row has any other character that the legend lacks.
 * @example
 * ```ts
 * import { addMap, mapFromRows, type Scene } from "holm";
 *
 * declare const scene: Scene;
 * addMap(scene, mapFromRows(["#..o..#", "#######"], { "#": "sienna", o: { object: "coin" } }));
 * ```
 */
export function mapFromRows(
  rows: readonly string[],
  legend: Readonly<Record<string, Picture | ColorLike | MapSymbol>>,
  options: { /** The default is that of the legend's first picture, or 16. */ tileSize?: number | Vec } = {},
): TileMap {
  checkOptionNames("map option", options, ["tileSize"]);
  const { tileSize } = options;
  const symbols = Object.entries(legend).map(([character, entry]): MapSymbol => {
    if (!entry || (typeof entry !== "object" && typeof entry !== "string")) {
      const cure = "Give a picture, a colour, or an object such as { tile, object }.";
      throw new HolmError("bad-rows", `The legend's "${character}" is ${entry}. ${cure}`);
    }
    if (entry instanceof Picture || typeof entry === "string" || "packed" in entry) return { tile: entry };
    checkOptionNames("map symbol option", entry, ["tile", "className", "shapes", "object", "properties"]);
    return entry;
  });
  const given = tileSize ?? symbols.map(({ tile }) => tile).find((tile) => tile instanceof Picture)?.bounds.size ?? 16;
  const size = typeof given === "number" ? new Vec(given, given) : given;
  if (!(Number.isInteger(size.x) && Number.isInteger(size.y) && size.x > 0 && size.y > 0)) {
    throw new HolmError("bad-option", `A tileSize is whole pixels, not ${given}.`);
  }
  const tileset = tilesetOf(symbols, size);
  const ids = new Map(Object.keys(legend).map((character, id) => [character, id]));
  const cells = new CellStore();
  const objects: ObjectSpec[] = [];
  const [columns] = forEachCharacter(rows, ids, (x, y, id) => {
    const symbol = symbols[id];
    if (symbol.tile) cells.set(x, y, id + 1);
    if (symbol.object)
      objects.push(objectOf(symbol, objects.length + 1, new Rect(x * size.x, y * size.y, size.x, size.y)));
  });
  const layout = new CellLayout({
    orientation: "orthogonal",
    tileWidth: size.x,
    tileHeight: size.y,
    rows: rows.length,
  });
  const tileTable = new TileTable([{ firstGid: 1, tileset }], layout);
  for (const id of ids.values()) tileTable.get(id + 1);
  const spec = { layout, tileTable, size: new Vec(columns, rows.length), background: null, properties: {} };
  return new TileMap({ ...spec, parallaxOrigin: Vec.zero, solidCells: true }, Vec.zero, (map) => [
    new TileLayer(map, { name: "tiles" }, cells),
    new ObjectLayer(map, { name: "objects" }, objects, false),
  ]);
}

function tilesetOf(symbols: MapSymbol[], size: Vec): Tileset {
  const pictures = symbols.map(({ tile }) => {
    if (tile === undefined || tile instanceof Picture) return tile;
    const canvas = new Canvas(size.x, size.y);
    canvas.clear(tile);
    return canvas;
  });
  return new Tileset({
    name: "legend",
    properties: {},
    idLimit: symbols.length,
    idsWithClass: [...symbols.keys()],
    make(id) {
      const { className = "", shapes = null, properties = {} } = symbols[id];
      return pictures[id] ? { picture: pictures[id], className, shapes, properties, animation: [] } : null;
    },
  });
}

function objectOf({ object = "", properties = {} }: MapSymbol, id: number, bounds: Rect): ObjectSpec {
  const place = { position: bounds.min, size: bounds.size, rotation: 0, bounds, points: bounds.vertices };
  return { id, name: "", className: object, properties, shapes: [bounds], kind: "rectangle", ...place };
}
