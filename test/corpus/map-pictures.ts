import assert from "node:assert/strict";
import { Canvas, type Picture, type Rect, type TileMap } from "holm";

/** All of a map's layers on a transparent ground. */
export function mapPicture(map: TileMap): Canvas {
  const { x, y, width, height } = map.extent;
  const canvas = new Canvas(width, height);
  canvas.translate(-x, -y);
  map.draw(canvas);
  return canvas;
}

/** The positions at which two pictures differ by more than `tolerance` in a premultiplied channel. */
export function differingPixels(got: Picture, want: Picture, tolerance: number): [x: number, y: number][] {
  assert.deepEqual([got.width, got.height], [want.width, want.height]);
  const [a, b] = [got, want].map((picture) => picture.converted("rgba").pixels);
  const found: [number, number][] = [];
  for (let i = 0; i < got.width * got.height; i++) {
    if ([0, 1, 2, 3].some((channel) => Math.abs(a[4 * i + channel] - b[4 * i + channel]) > tolerance))
      found.push([i % got.width, Math.floor(i / got.width)]);
  }
  return found;
}

export function assertAlike(got: Picture, want: Picture, tolerance: number, skipped?: Rect): void {
  const wrong = differingPixels(got, want, tolerance).filter(([x, y]) => !skipped?.containsPixel(x, y));
  assert.ok(wrong.length === 0, `${wrong.length} pixels differ, the first at ${wrong[0]}`);
}
