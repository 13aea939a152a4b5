// Draws a rotated or filtered picture source-over in three passes: find the addresses, sample, and blend. Each pass
// runs over a queue of groups of four pixels, taken from any number of scanlines. Sampling one group is a dependency
// chain of about 130 cycles, which a processor can overlap with the next group's only if the loop is short. A sprite's
// short rows also cost one mispredicted branch each this way, rather than one in every pass.

import { QUEUE, ROWS } from "../memory";
import { WHITE } from "../paint/paint";
import { clampFloats, factor, firstLanes, multiply, over, overCovered, roundToInts } from "../paint/pixels";
import { targetAt } from "../target";
import { COUNT, LEFT, ROW, STARTS, sideCoverage } from "./rows";
import {
  bilinearPairs,
  gatherAt,
  isBilinear,
  lastPosition,
  pairsAt,
  pictureBase,
  pictureHeight,
  pictureStride,
  pictureWidth,
  weightOf,
} from "./sampler";

// The fields of a queued group. The offsets are into the picture, and PIXELS overwrites OFFSETS once the pixels are
// read.
const OFFSETS = QUEUE;
const PIXELS = QUEUE;
const COVERED = QUEUE + 16;
const TARGET = QUEUE + 32;
const OFFSETS_BELOW = QUEUE + 48;
const BY_X = QUEUE + 64;
const BY_Y = QUEUE + 80;
const GROUP: usize = 96;
/** The bytes of one batch of groups, which fits in the first-level cache together with the picture and the target. */
const BATCH: usize = 96 * GROUP;

/**
 * Draws the records of ROWS up to the address `end`. The first is for scanline `y`. `steps` is as for `sideCoverage`.
 */
export function queueRows(end: usize, y: i32, steps: v128, tint: i32, antialias: bool): void {
  if (antialias) queueRowsAs(end, y, steps, tint, true, true);
  else if (isBilinear) queueRowsAs(end, y, steps, tint, true, false);
  else queueRowsAs(end, y, steps, tint, false, false);
}

/** @inline */
function queueRowsAs(end: usize, y: i32, steps: v128, tint: i32, linear: bool, antialias: bool): void {
  const stride = i32x4.splat(pictureStride);
  const lastX = lastPosition(pictureWidth);
  const lastY = lastPosition(pictureHeight);
  const stepX = i32x4.shuffle(steps, steps, 0, 0, 0, 0);
  const stepY = i32x4.shuffle(steps, steps, 1, 1, 1, 1);
  let at: usize = 0;
  for (let row = ROWS; row < end; row += ROW, y++) {
    const count = load<i32>(row, COUNT);
    if (count <= 0) continue;
    let target = targetAt(load<i32>(row, LEFT), y);
    const past = target + (count << 2);
    let columns = f32x4(0, 1, 2, 3);
    do {
      const u = clampFloats(f32x4.add(v128.load32_splat(row, STARTS), f32x4.mul(stepX, columns)), lastX);
      const v = clampFloats(f32x4.add(v128.load32_splat(row, STARTS + 4), f32x4.mul(stepY, columns)), lastY);
      const left = f32x4.floor(u);
      const top = f32x4.floor(v);
      const offsets = i32x4.add(i32x4.mul(roundToInts(top), stride), i32x4.shl(roundToInts(left), 2));
      v128.store(at, offsets, OFFSETS);
      v128.store(at, antialias ? sideCoverage(row, steps, columns) : i32x4.splat(-1), COVERED);
      store<usize>(at, target, TARGET);
      if (linear) {
        // On the picture's last row, the row below has a weight of zero, so the same row is read again instead.
        v128.store(at, i32x4.add(offsets, v128.and(stride, f32x4.lt(top, lastY))), OFFSETS_BELOW);
        v128.store(at, f32x4.sub(u, left), BY_X);
        v128.store(at, f32x4.sub(v, top), BY_Y);
      }
      columns = f32x4.add(columns, f32x4.splat(4));
      at += GROUP;
      target += 16;
    } while (target < past);
    const last = at - GROUP;
    v128.store(last, v128.and(v128.load(last, COVERED), firstLanes(((count - 1) & 3) + 1)), COVERED);
    if (at < BATCH) continue;
    drawQueue(at, tint, linear, antialias);
    at = 0;
  }
  if (at > 0) drawQueue(at, tint, linear, antialias);
}

/** Samples, tints and blends the queued groups, which take up `last` bytes. */
function drawQueue(last: usize, tint: i32, linear: bool, antialias: bool): void {
  const base = pictureBase;
  let at: usize = 0;
  if (linear) {
    do {
      const pixels = bilinearPairs(
        pairsAt(base, at + OFFSETS),
        pairsAt(base, at + OFFSETS + 8),
        pairsAt(base, at + OFFSETS_BELOW),
        pairsAt(base, at + OFFSETS_BELOW + 8),
        weightOf(v128.load(at, BY_X)),
        weightOf(v128.load(at, BY_Y)),
      );
      v128.store(at, pixels, PIXELS);
      at += GROUP;
    } while (at < last);
  } else {
    do {
      v128.store(at, gatherAt(base, at + OFFSETS), PIXELS);
      at += GROUP;
    } while (at < last);
  }
  if (tint !== WHITE) {
    at = 0;
    do {
      v128.store(at, multiply(v128.load(at, PIXELS), i32x4.splat(tint)), PIXELS);
      at += GROUP;
    } while (at < last);
  }
  if (antialias) blendQueue(last, true);
  else blendQueue(last, false);
}

/** @inline */
function blendQueue(last: usize, antialias: bool): void {
  let at: usize = 0;
  do {
    const target = load<usize>(at, TARGET);
    const pixels = v128.load(at, PIXELS);
    const shown = v128.load(at, COVERED);
    const under = v128.load(target);
    v128.store(target, antialias ? overCovered(pixels, under, factor(shown)) : over(v128.and(pixels, shown), under));
    at += GROUP;
  } while (at < last);
}
