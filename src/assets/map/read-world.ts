import { HolmError } from "../../error/holm-error.ts";
import type { AssetFile } from "../asset-file.ts";
import type { Fields } from "../fields.ts";
import { MapLoading, type TiledMapOptions } from "./map-loading.ts";
import { readJsonObject } from "./map-text.ts";
import { World } from "./world.ts";

/** Reads an LDtk project or a world from Tiled, whichever the file's content is. */
export async function readWorld(file: AssetFile, options: TiledMapOptions): Promise<World> {
  const fields = await readJsonObject(file, "an LDtk project or a Tiled world");
  const loading = new MapLoading(file, options, "worldFile");
  const { readLevels } = isLdtk(fields, file)
    ? await import("../ldtk/read-project.ts")
    : await import("../tiled/read-world.ts");
  let world: World | undefined;
  const levels = await readLevels(fields, file, loading, () => world as World); // It is called only by a loaded world.
  await loading.finish();
  world = new World(levels);
  return world;
}

function isLdtk(fields: Fields, file: AssetFile): boolean {
  if (fields.has("defs") || fields.has("levels") || fields.has("worlds")) return true;
  if (fields.has("maps") || fields.has("patterns") || fields.raw.type === "world") return false;
  let cause = 'is not an LDtk project or a Tiled world: it has neither "levels" nor "maps".';
  if (fields.has("layerInstances")) cause = "is one level of an LDtk project. Name the project's .ldtk file instead.";
  else if (fields.has("tilewidth")) cause = "is a map from Tiled, not a world. Load it with tiledMap(path).";
  throw new HolmError("bad-map", `${file.name} ${cause}`);
}
