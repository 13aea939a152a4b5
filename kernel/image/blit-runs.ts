// Draws the sampler's picture source-over, pixel for pixel along its rows, by its run map.

import { WHITE } from "../paint/paint";
import { copyPixels, firstLanes, multiply, over } from "../paint/pixels";
import { targetAt, targetStride } from "../target";
import { CLEAR, endOf, kindOf, OPAQUE, runAt, runsLeft, runsOfRow, runsStride } from "./runs";
import { pictureBase, pictureStride } from "./sampler";

/**
 * Draws the part from (left, top) to (right, bottom) of the target, which must not be empty, with the picture whose
 * top-left corner is at (x, y).
 */
export function blitRuns(x: i32, y: i32, left: i32, top: i32, right: i32, bottom: i32, tint: i32): void {
  if (tint === WHITE) drawRuns(targetAt(left, top), top - y, left - x, right - left, bottom - top, tint, false, false);
  else drawRuns(targetAt(left, top), top - y, left - x, right - left, bottom - top, tint, true, false);
}

/** Draws `count` pixels of one row of the picture, from the column `first` on, in reverse order at `target`. */
export function blitMirroredRow(target: usize, line: i32, first: i32, count: i32, tint: i32): void {
  if (tint === WHITE) drawRuns(target, line, first, count, 1, tint, false, true);
  else drawRuns(target, line, first, count, 1, tint, true, true);
}

/** @inline */
function drawRuns(
  target: usize,
  line: i32,
  first: i32,
  count: i32,
  rows: i32,
  tint: i32,
  tinted: bool,
  mirrored: bool,
): void {
  const start = runsLeft + first;
  const stop = start + count;
  const by = i32x4.splat(tint);
  const step = mirrored ? -16 : 16;
  const covering = !tinted || tint >>> 24 === 0xff ? OPAQUE : CLEAR;
  // These are the addresses for column 0 of the mapped picture.
  let runs = runsOfRow(line);
  let pixels = pictureBase + line * pictureStride - (runsLeft << 2);
  target += (mirrored ? stop : -start) << 2;
  do {
    let column = start;
    do {
      const entry = runAt(runs, column);
      const end = min(endOf(entry, column), stop);
      if (kindOf(entry) !== CLEAR) {
        let length = end - column;
        let from = pixels + ((mirrored ? end - 4 : column) << 2);
        let to = mirrored ? target - (end << 2) : target + (column << 2);
        if (length >= 4) {
          if (kindOf(entry) !== covering) {
            do {
              v128.store(to, over(pixelsAt(from, by, tinted, mirrored), v128.load(to)));
              from += step;
              to += 16;
              length -= 4;
            } while (length >= 4);
          } else if (tinted || mirrored) {
            do {
              v128.store(to, pixelsAt(from, by, tinted, mirrored));
              from += step;
              to += 16;
              length -= 4;
            } while (length >= 4);
          } else {
            copyPixels(to, from, length);
            length = 0;
          }
        }
        if (length > 0) {
          v128.store(to, over(v128.and(pixelsAt(from, by, tinted, mirrored), firstLanes(length)), v128.load(to)));
        }
      }
      column = end;
    } while (column < stop);
    runs += runsStride;
    pixels += pictureStride;
    target += targetStride;
  } while (--rows > 0);
}

/** @inline */
function pixelsAt(at: usize, tint: v128, tinted: bool, mirrored: bool): v128 {
  const given = v128.load(at);
  const pixels = mirrored ? i32x4.shuffle(given, given, 3, 2, 1, 0) : given;
  return tinted ? multiply(pixels, tint) : pixels;
}
