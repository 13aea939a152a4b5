// Draws the sampler's picture source-over, pixel for pixel along its rows, by its run map.

import { WHITE } from "../paint/paint";
import { copyPixels, firstLanes, multiply, over } from "../paint/pixels";
import { targetStride } from "../target";
import { CLEAR, endOf, kindOf, OPAQUE, runAt, runsLeft, runsOfRow } from "./runs";
import { pictureBase, pictureStride } from "./sampler";

/**
 * Draws `count` pixels of one row of the picture, from the column `first` on, at `target`. If it is `mirrored` they are
 * in reverse order. `rows` says how many rows in all, from `line` down, to draw in this way.
 */
export function blitRuns(target: usize, line: i32, first: i32, count: i32, rows: i32, tint: i32, mirrored: bool): void {
  if (tint !== WHITE) drawRuns(target, line, first, count, rows, tint, true, mirrored);
  else if (mirrored) drawRuns(target, line, first, count, rows, tint, false, true);
  else drawRuns(target, line, first, count, rows, tint, false, false);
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
    runs += 2;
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
