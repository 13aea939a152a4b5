// Draws a turned or filtered picture over the target in three passes, each over many groups of four pixels from any
// rows. Sampling one group is a chain of some 130 cycles that a processor cannot overlap with the next; in short passes
// it can, and a sprite's short rows then cost one mispredicted branch each rather than one for every pass.

import { QUEUE, ROWS } from "../memory";
import { WHITE } from "../paint/paint";
import { factor, firstLanes, multiply, over, overCovered, toWhole, within } from "../paint/pixels";
import { targetAt } from "../target";
import { COUNT, covered, LEFT, ROW, STARTS } from "./rows";
import {
  bilinearPairs,
  gatherAt,
  lastOf,
  pairsAt,
  pictureBase,
  pictureHeight,
  pictureStride,
  pictureWidth,
  smooth,
  weightOf,
} from "./sampler";

// The parts of a group. Offsets are into the picture, and PIXELS takes the place of OFFSETS once they are read.
const OFFSETS = QUEUE;
const PIXELS = QUEUE;
const COVERED = QUEUE + 16;
const TARGET = QUEUE + 32;
const OFFSETS_BELOW = QUEUE + 48;
const BY_X = QUEUE + 64;
const BY_Y = QUEUE + 80;
const GROUP: usize = 96;
/** So many fit in the first-level cache beside the picture and the target. */
const BATCH: usize = 96 * GROUP;

/** Draws the ROWS up to `end`, of which the first is the target's row `y`. `steps` is as for `covered`. */
export function queueRows(end: usize, y: i32, steps: v128, tint: i32, soft: bool): void {
  if (soft) queueRowsAs(end, y, steps, tint, true, true);
  else if (smooth) queueRowsAs(end, y, steps, tint, true, false);
  else queueRowsAs(end, y, steps, tint, false, false);
}

/** @inline */
function queueRowsAs(end: usize, y: i32, steps: v128, tint: i32, linear: bool, soft: bool): void {
  const stride = i32x4.splat(pictureStride);
  const lastX = lastOf(pictureWidth);
  const lastY = lastOf(pictureHeight);
  const stepX = i32x4.shuffle(steps, steps, 0, 0, 0, 0);
  const stepY = i32x4.shuffle(steps, steps, 1, 1, 1, 1);
  let at: usize = 0;
  for (let row = ROWS; row < end; row += ROW, y++) {
    const count = load<i32>(row, COUNT);
    if (count <= 0) continue;
    let target = targetAt(load<i32>(row, LEFT), y);
    const past = target + (count << 2);
    let gone = f32x4(0, 1, 2, 3);
    do {
      const u = within(f32x4.add(v128.load32_splat(row, STARTS), f32x4.mul(stepX, gone)), lastX);
      const v = within(f32x4.add(v128.load32_splat(row, STARTS + 4), f32x4.mul(stepY, gone)), lastY);
      const left = f32x4.floor(u);
      const top = f32x4.floor(v);
      const offsets = i32x4.add(i32x4.mul(toWhole(top), stride), i32x4.shl(toWhole(left), 2));
      v128.store(at, offsets, OFFSETS);
      v128.store(at, soft ? covered(row, steps, gone) : i32x4.splat(-1), COVERED);
      store<usize>(at, target, TARGET);
      if (linear) {
        // On the last row the one below has no weight, so the same row is read again.
        v128.store(at, i32x4.add(offsets, v128.and(stride, f32x4.lt(top, lastY))), OFFSETS_BELOW);
        v128.store(at, f32x4.sub(u, left), BY_X);
        v128.store(at, f32x4.sub(v, top), BY_Y);
      }
      gone = f32x4.add(gone, f32x4.splat(4));
      at += GROUP;
      target += 16;
    } while (target < past);
    const last = at - GROUP;
    v128.store(last, v128.and(v128.load(last, COVERED), firstLanes(((count - 1) & 3) + 1)), COVERED);
    if (at < BATCH) continue;
    drawQueue(at, tint, linear, soft);
    at = 0;
  }
  if (at > 0) drawQueue(at, tint, linear, soft);
}

function drawQueue(last: usize, tint: i32, linear: bool, soft: bool): void {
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
  if (soft) blendQueue(last, true);
  else blendQueue(last, false);
}

/** @inline */
function blendQueue(last: usize, soft: bool): void {
  let at: usize = 0;
  do {
    const target = load<usize>(at, TARGET);
    const pixels = v128.load(at, PIXELS);
    const shown = v128.load(at, COVERED);
    const under = v128.load(target);
    v128.store(target, soft ? overCovered(pixels, under, factor(shown)) : over(v128.and(pixels, shown), under));
    at += GROUP;
  } while (at < last);
}
