// Synthetic bold for bitmap glyphs.

import type { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";

/**
 * Returns a copy of a frame, one pixel wider, in which the ink is repeated one pixel to the right. With `keepsGaps`, a
 * gap of one pixel stays open, or letters such as m would become blocks.
 */
export function smeared(picture: Picture, frame: Rect, keepsGaps: boolean): Picture {
  const bold = new Picture(frame.width + 1, frame.height);
  for (let y = 0; y < frame.height; y++) {
    const row = Array.from({ length: frame.width }, (_, x) => picture.getPixel(frame.x + x, frame.y + y));
    const alphaAt = (x: number): number => row[x]?.a ?? 0;
    for (let x = 0; x <= frame.width; x++) {
      const spreads = alphaAt(x - 1) > alphaAt(x) && !(keepsGaps && alphaAt(x + 1) > alphaAt(x));
      const color = row[spreads ? x - 1 : x];
      if (color) bold.setPixel(x, y, color);
    }
  }
  return bold;
}
