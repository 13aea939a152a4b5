import { Rect } from "../../geometry/rect.ts";
import type { AssetFile } from "../asset-file.ts";
import { awaitAll } from "../await-all.ts";
import type { Fields } from "../fields.ts";
import type { MapLoading } from "../map/map-loading.ts";
import type { LevelSpec } from "../map/world.ts";
import { findFile } from "../stale-paths.ts";
import { readMap } from "./read-map.ts";
import { matchedMaps } from "./world-patterns.ts";

/** Reads the maps that a `.world` file lists, and then those that its patterns match. */
export async function readLevels(world: Fields, file: AssetFile, loading: MapLoading): Promise<LevelSpec[]> {
  const listed = world.list("maps", "map");
  const entries = [...listed, ...(await matchedMaps(world, listed, file, loading))];
  return awaitAll(
    entries.map(async (entry): Promise<LevelSpec> => {
      const id = entry.string("fileName");
      const source = await findFile(file, id);
      const map = await loading.once("map", source, () => readMap(source, loading));
      // The size in the world's file is stale if the map was resized while the world was closed.
      const { right, bottom } = map.extent;
      const width = (map.isInfinite && entry.number("width", 0)) || right;
      const height = (map.isInfinite && entry.number("height", 0)) || bottom;
      const bounds = new Rect(entry.number("x", 0), entry.number("y", 0), Math.max(width, 0), Math.max(height, 0));
      return { name: stemOf(id), id, world: stemOf(file.name), bounds, depth: 0, map };
    }),
  );
}

function stemOf(path: string): string {
  return (path.split(/[\\/]/).pop() ?? "").replace(/\.\w+$/, "");
}
