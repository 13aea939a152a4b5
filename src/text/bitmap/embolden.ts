// Synthetic bold for bitmap glyphs.

import type { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";

/**
 * Returns a copy of a frame, one pixel wider, in which the ink is repeated one pixel to the right. With `keepsSlits`, a
 * gap that is one pixel wide all along stays open, or letters such as m would become blocks.
 */
export function smeared(picture: Picture, frame: Rect, keepsSlits: boolean): Picture {
  const rows = Array.from({ length: frame.height }, (_, y) =>
    Array.from({ length: frame.width }, (_, x) => picture.getPixel(frame.x + x, frame.y + y)),
  );
  const ink = rows.map((row) => row.map(({ a }) => a >= 0.5));
  const bold = new Picture(frame.width + 1, frame.height);
  for (const [y, row] of rows.entries()) {
    for (let x = 0; x <= frame.width; x++) {
      const spreads = (row[x - 1]?.a ?? 0) > (row[x]?.a ?? 0) && !(keepsSlits && isSlit(ink, x, y));
      const color = row[spreads ? x - 1 : x];
      if (color) bold.setPixel(x, y, color);
    }
  }
  return bold;
}

/** Whether a blank pixel is a gap of one pixel that does not widen above or below, as the notches of a W do. */
function isSlit(ink: readonly boolean[][], x: number, y: number): boolean {
  const isNarrow = (row: boolean[]): boolean => row[x - 1] && row[x + 1];
  if (!isNarrow(ink[y])) return false;
  const isGap = (row: boolean[]): boolean => !row[x] && row.indexOf(true) < x && row.lastIndexOf(true) > x;
  for (const step of [-1, 1]) {
    for (let at = y + step; ink[at] && isGap(ink[at]); at += step) if (!isNarrow(ink[at])) return false;
  }
  return true;
}
