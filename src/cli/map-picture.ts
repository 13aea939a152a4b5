import type { AssetFile } from "../assets/asset-file.ts";
import { readTiledMap } from "../assets/tiled/read-map.ts";
import { Canvas, MAX_CANVAS_SIDE } from "../draw/software/canvas.ts";
import { HolmError } from "../error/holm-error.ts";

/** Draws a whole Tiled map on a transparent background, without the layers named in `hidden`. */
export async function mapPicture(file: AssetFile, hidden: readonly string[], scale: number): Promise<Canvas> {
  const map = await readTiledMap(file, {});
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
  map.draw(canvas);
  return canvas;
}
