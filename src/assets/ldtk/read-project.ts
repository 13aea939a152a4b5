import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { AssetFile } from "../asset-file.ts";
import { awaitAll } from "../await-all.ts";
import type { Fields } from "../fields.ts";
import type { MapLoading } from "../map/map-loading.ts";
import type { MapObject } from "../map/map-object.ts";
import { readJsonObject } from "../map/map-text.ts";
import type { ObjectLayer } from "../map/object-layer.ts";
import type { LevelSpec, Neighbour, ObjectReference, World } from "../map/world.ts";
import { findFile } from "../stale-paths.ts";
import { Definitions } from "./definitions.ts";
import { readLevelMap } from "./read-level.ts";
import { colorOf, listOf, rawListOf, xyOf } from "./values.ts";

const SIDES = new Map<string, Neighbour["side"]>([
  ["w", "left"],
  ["e", "right"],
  ["n", "top"],
  ["s", "bottom"],
  ["nw", "top-left"],
  ["ne", "top-right"],
  ["sw", "bottom-left"],
  ["se", "bottom-right"],
  [">", "above"],
  ["<", "below"],
  ["o", "overlap"],
]);

/** The direction in which a level follows the last, for the layouts that do not store positions. */
const LINEAR_STEPS = new Map([
  ["linearhorizontal", new Vec(1, 0)],
  ["linearvertical", new Vec(0, 1)],
]);

/** A level whose place is known, and whose map is still to be read. */
interface PlacedLevel extends Omit<LevelSpec, "map"> {
  readonly fields: Fields;
}

/** Reads the levels of all of a project's worlds. `world` returns what they are made into. */
export async function readLevels(
  project: Fields,
  file: AssetFile,
  loading: MapLoading,
  world: () => World,
): Promise<LevelSpec[]> {
  // Unless a project has several worlds, the project itself is the only one.
  const placed = [project, ...listOf(project, "worlds", "world")].flatMap(placedLevels);
  const contents = await awaitAll(placed.map(({ fields }) => contentOf(fields, file)));
  const layers = contents.map((level) => listOf(level, "layerInstances", "layer"));
  const definitions = await Definitions.load(project, layers.flat(), file, loading);
  const source = { file, loading, definitions, referenceTo: referencesIn(layers, world) };
  const color = colorOf(project, "defaultLevelBgColor");
  const maps = await awaitAll(contents.map((level, i) => readLevelMap(level, layers[i], color, source)));
  return placed.map(({ fields: _, ...level }, i) => ({ ...level, map: maps[i] }));
}

function placedLevels(world: Fields): PlacedLevel[] {
  const levels = listOf(world, "levels", "level");
  // Before LDtk 0.6, levels had no positions.
  const isPlaced = levels.every((level) => level.has("worldX"));
  const step = LINEAR_STEPS.get(
    world
      .string("worldLayout", isPlaced ? "" : "linearhorizontal")
      .trim()
      .toLowerCase(),
  );
  // Before LDtk 1.0, levels had only numbers.
  const ids = levels.map((level) => (level.has("iid") ? level.string("iid") : level.string("uid")));
  const known = new Map(levels.flatMap((level, i) => [ids[i], level.string("uid", "")].map((key) => [key, ids[i]])));
  let next = Vec.zero;
  return levels.map((fields, i) => {
    const size = new Vec(fields.integer("pxWid", 1), fields.integer("pxHei", 1));
    const corner = step ? next : xyOf(fields, "world");
    if (step) next = next.add(size.scaled(step));
    return {
      fields,
      name: fields.string("identifier"),
      id: ids[i],
      world: world.string("identifier", "World"),
      bounds: new Rect(corner.x, corner.y, size.x, size.y),
      depth: fields.integer("worldDepth", -Infinity, 0),
      neighbours: step || !fields.has("__neighbours") ? undefined : neighboursOf(fields, known),
    };
  });
}

/** `known` has the id of each level of the world, by its iid and by its uid. */
function neighboursOf(level: Fields, known: Map<string, string>): LevelSpec["neighbours"] {
  return listOf(level, "__neighbours", "neighbour").flatMap((entry) => {
    const id = known.get(entry.string(entry.has("levelIid") ? "levelIid" : "levelUid"));
    const side = SIDES.get(entry.string("dir"));
    return id !== undefined && side ? [{ id, side }] : [];
  });
}

/** The level with its layers, which may be in a file of its own. */
async function contentOf(level: Fields, project: AssetFile): Promise<Fields> {
  if (level.has("layerInstances")) return level;
  if (!level.has("externalRelPath")) throw level.error('it has neither "layerInstances" nor "externalRelPath".');
  const content = await readJsonObject(await findFile(project, level.string("externalRelPath")), "a level from LDtk");
  if (!content.has("layerInstances")) throw content.error('it is not a level from LDtk: "layerInstances" is missing.');
  return content;
}

/** Indexes the entities of each level's layers, and returns a function that makes a reference to one. */
function referencesIn(levels: Fields[][], world: () => World): (iid: string) => ObjectReference | null {
  const places = new Map<unknown, [level: number, layer: number, entity: number]>();
  for (const [level, layers] of levels.entries()) {
    // A map lists its layers from the bottom up.
    for (const [layer, fields] of layers.toReversed().entries()) {
      if (fields.string("__type").trim().toLowerCase() !== "entities") continue;
      for (const [entity, raw] of rawListOf(fields, "entityInstances").entries())
        places.set(Object(raw).iid, [level, layer, entity]);
    }
  }
  return (iid) => {
    const place = places.get(iid);
    return place ? referenceAt(place, world) : null;
  };
}

/** Entities refer to each other in circles, so a reference finds its target only when it is read. */
function referenceAt([level, layer, entity]: [number, number, number], world: () => World): ObjectReference {
  return Object.freeze({
    get level() {
      return world().levels[level];
    },
    get object(): MapObject {
      return (world().levels[level].map.layers[layer] as ObjectLayer).objects[entity]; // Only those layers were indexed.
    },
  });
}
