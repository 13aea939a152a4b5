import type { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";

/** The width of an outline in a bitmap font: the nearest whole number, but never none for an outline that has some. */
export function wholePixelsOf(width: number): number {
  return width > 0 ? Math.max(Math.round(width), 1) : 0;
}

/**
 * Returns a frame's ink in white, enlarged `zoom` times and then dilated by a square that reaches `radius` pixels each
 * way. The result is `radius` pixels larger on every side.
 */
export function grownInk(picture: Picture, frame: Rect, zoom: number, radius: number): Picture {
  const grown = new Picture(frame.width * zoom + 2 * radius, frame.height * zoom + 2 * radius);
  const { pixels } = grown;
  const side = zoom + 2 * radius;
  const row = new Uint8Array(grown.bounds.width);
  for (let y = 0; y < frame.height; y++) {
    row.fill(0);
    for (let x = 0; x < frame.width; x++) {
      const alpha = Math.round(255 * Math.min(picture.getPixel(frame.x + x, frame.y + y).a, 1));
      for (let i = x * zoom; alpha > 0 && i < x * zoom + side; i++) row[i] = Math.max(row[i], alpha);
    }
    for (let line = y * zoom; line < y * zoom + side; line++) {
      for (let i = 0, at = 4 * row.length * line; i < row.length; i++, at += 4) {
        // Pixels are premultiplied, so white has its alpha in every channel.
        if (row[i] > pixels[at + 3]) pixels[at] = pixels[at + 1] = pixels[at + 2] = pixels[at + 3] = row[i];
      }
    }
  }
  return grown;
}
