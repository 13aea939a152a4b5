// Draws the sampler's picture source-over, pixel for pixel along its rows, by its run map.

import { WHITE } from "../paint/paint";
import { copyPixels, firstLanes, multiply, over } from "../paint/pixels";
import { clipBottom, clipLeft, clipRight, clipTop, targetAt } from "../target";
import { CLEAR, endOf, kindOf, OPAQUE, runAt, runsLeft, runsOfRow } from "./runs";
import { pictureBase, pictureHeight, pictureStride, pictureWidth } from "./sampler";

/** Draws the picture with its top-left corner at (x, y). There must be no mask. */
export function blitRuns(x: i32, y: i32, tint: i32): void {
  const left = max(x, clipLeft);
  const count = min(x + pictureWidth, clipRight) - left;
  const bottom = min(y + pictureHeight, clipBottom);
  if (count <= 0) return;
  for (let row = max(y, clipTop); row < bottom; row++) {
    if (tint === WHITE) drawRuns(targetAt(left, row), row - y, left - x, count, tint, false, false);
    else drawRuns(targetAt(left, row), row - y, left - x, count, tint, true, false);
  }
}

/** Draws `count` pixels of one row of the picture, from the column `first` on, in reverse order at `target`. */
export function blitMirroredRow(target: usize, line: i32, first: i32, count: i32, tint: i32): void {
  if (tint === WHITE) drawRuns(target, line, first, count, tint, false, true);
  else drawRuns(target, line, first, count, tint, true, true);
}

/** @inline */
function drawRuns(target: usize, line: i32, first: i32, count: i32, tint: i32, tinted: bool, mirrored: bool): void {
  const runs = runsOfRow(line);
  const pixels = pictureBase + line * pictureStride - (runsLeft << 2);
  const start = runsLeft + first;
  const stop = start + count;
  const by = i32x4.splat(tint);
  const step = mirrored ? -16 : 16;
  let column = start;
  do {
    const entry = runAt(runs, column);
    const end = min(endOf(entry, column), stop);
    if (kindOf(entry) !== CLEAR) {
      const length = end - column;
      let from = pixels + ((mirrored ? end - 4 : column) << 2);
      let to = target + ((mirrored ? stop - end : column - start) << 2);
      const whole = to + ((length & ~3) << 2);
      const covers = kindOf(entry) === OPAQUE && (!tinted || tint >>> 24 === 0xff);
      if (covers && !tinted && !mirrored && length >= 4) copyPixels(to, from, length);
      else {
        if (length >= 4 && covers) {
          do {
            v128.store(to, pixelsAt(from, by, tinted, mirrored));
            from += step;
            to += 16;
          } while (to < whole);
        } else if (length >= 4) {
          do {
            v128.store(to, over(pixelsAt(from, by, tinted, mirrored), v128.load(to)));
            from += step;
            to += 16;
          } while (to < whole);
        }
        if (length & 3) {
          v128.store(to, over(v128.and(pixelsAt(from, by, tinted, mirrored), firstLanes(length & 3)), v128.load(to)));
        }
      }
    }
    column = end;
  } while (column < stop);
}

/** @inline */
function pixelsAt(at: usize, tint: v128, tinted: bool, mirrored: bool): v128 {
  const given = v128.load(at);
  const pixels = mirrored ? i32x4.shuffle(given, given, 3, 2, 1, 0) : given;
  return tinted ? multiply(pixels, tint) : pixels;
}
