// Copies pixels between a bitmap and image data. Neither direction heeds the transform, the clip or any style.

import { Rect } from "../../geometry/rect.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Picture, RgbaImage } from "../../picture/picture.ts";
import type { Bitmap } from "../draw/bitmap.ts";

/** Fills blank image data from the part of a picture whose corner is `at`. What lies outside the picture stays blank. */
export function readPixels(picture: Picture, at: Vec, { width, height, data }: RgbaImage): void {
  const area = new Rect(at.x, at.y, width, height).intersect(picture.bounds);
  if (!area || area.isEmpty) return;
  const bytes = picture.sub(area).toRgba();
  const length = 4 * area.width;
  for (let row = 0; row < area.height; row++) {
    data.set(bytes.subarray(row * length, (row + 1) * length), 4 * ((area.y - at.y + row) * width + area.x - at.x));
  }
}

/** Replaces pixels of a bitmap with the `dirty` part of image data whose corner is `at`. */
export function writePixels(
  { target, isOpaque }: Bitmap,
  at: Vec,
  { width, height, data }: RgbaImage,
  dirty: Rect,
): void {
  const area = dirty
    .normalized()
    .intersect(new Rect(0, 0, width, height))
    ?.moved(at)
    .intersect(target.bounds);
  if (!area || area.isEmpty) return;
  const pixels = target.store.write();
  const length = 4 * area.width;
  for (let y = area.top; y < area.bottom; y++) {
    const from = 4 * ((y - at.y) * width + area.x - at.x);
    const start = target.offsetOf(area.x, y);
    pixels.set(data.subarray(from, from + length), start);
    for (let to = start; to < start + length; to += 4) {
      const alpha = pixels[to + 3];
      if (alpha === 255) continue;
      if (isOpaque) pixels[to + 3] = 255;
      else for (let i = to; i < to + 3; i++) pixels[i] = (pixels[i] * alpha + 127) / 255;
    }
  }
}
