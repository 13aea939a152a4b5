import { rect } from "../geometry/rect.ts";
import { type Vec, vec } from "../geometry/vec.ts";
import type { Picture } from "./picture.ts";
import { cropped } from "./rearrange.ts";
import { rgba64Rows } from "./rgba64-rows.ts";

/**
 * Returns a copy of a picture without its transparent margins, at (0, 0), or `null` if the whole picture is
 * transparent. `offset` is where the copy's top-left corner was, measured from the top-left corner of the original.
 */
export function trimmed(picture: Picture): { picture: Picture; offset: Vec } | null {
  let [left, top, right, bottom] = [picture.width, picture.height, 0, 0];
  for (const [y, row] of rgba64Rows(picture)) {
    let [first, end] = [0, picture.width];
    while (first < end && row[first * 4 + 3] === 0) first++;
    if (first === end) continue;
    while (row[end * 4 - 1] === 0) end--;
    [left, top, right, bottom] = [Math.min(left, first), Math.min(top, y), Math.max(right, end), y + 1];
  }
  if (bottom === 0) return null;
  const kept = rect(picture.bounds.left + left, picture.bounds.top + top, right - left, bottom - top);
  return { picture: cropped(picture, kept), offset: vec(left, top) };
}
