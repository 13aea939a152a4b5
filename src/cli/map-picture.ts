import type { AssetFile } from "../assets/asset-file.ts";
import { readWorld } from "../assets/map/read-world.ts";
import type { TileMap } from "../assets/map/tile-map.ts";
import { readTiledMap } from "../assets/tiled/read-map.ts";
import { Canvas, MAX_CANVAS_SIDE } from "../draw/software/canvas.ts";
import { HolmError } from "../error/holm-error.ts";
import { usageError } from "./command.ts";

interface MapPictureOptions {
  /** The level of a world. The default is the first. */
  level: string | undefined;
  /** The names of the layers to leave out. */
  hidden: readonly string[];
  /** Whether to leave out the background of a level from LDtk. */
  transparent: boolean;
  scale: number;
}

/** Draws a whole map as its editor exports it: a level from LDtk on its background, and a map from Tiled on nothing. */
export async function mapPicture(
  file: AssetFile,
  { level, hidden, transparent, scale }: MapPictureOptions,
): Promise<Canvas> {
  const map = await mapOf(file, level);
  for (const name of hidden) for (const layer of map.layersNamed(name)) layer.visible = false;
  const { x, y, width, height, isEmpty } = map.extent;
  if (isEmpty) throw new HolmError("bad-size", `${file.name} has no cells to draw.`);
  const [across, down] = [Math.ceil(width * scale), Math.ceil(height * scale)];
  if (Math.max(across, down) > MAX_CANVAS_SIDE) {
    const cause = `${file.name} would be ${across} × ${down} pixels, past the limit of ${MAX_CANVAS_SIDE} a side.`;
    throw new HolmError("too-large", `${cause} Give a --scale below ${MAX_CANVAS_SIDE / Math.max(width, height)}.`);
  }
  const canvas = new Canvas(across, down);
  canvas.scale(scale);
  canvas.translate(-x, -y);
  if (!transparent) map.spec.backdrop?.draw(canvas);
  map.draw(canvas);
  return canvas;
}

async function mapOf(file: AssetFile, level: string | undefined): Promise<TileMap> {
  const isWorld = /\.(ldtkl?|world)$/i.test(file.name) || (level !== undefined && /\.json$/i.test(file.name));
  if (!isWorld && level === undefined) return readTiledMap(file, {});
  if (!isWorld) throw usageError(`--level is for LDtk projects and Tiled worlds, and ${file.name} is one map.`);
  const world = await readWorld(file, {});
  if (world.levels.length === 0) throw new HolmError("bad-map", `${file.name} has no levels to draw.`);
  return (level === undefined ? world.levels[0] : world.level(level)).map;
}
