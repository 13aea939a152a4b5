// Draws the sampler's picture as a sprite.

import { acrossX, acrossY, origin, unprojectVector } from "../matrix";
import { COVERAGE, ROW_COUNT, ROWS, SOURCE } from "../memory";
import { blendRow, overRow, plainOver } from "../paint/blend";
import { tintRow, WHITE } from "../paint/paint";
import { firstLanes, multiply, over } from "../paint/pixels";
import { add, point, subtract, times, xOf, yOf } from "../points";
import { CENTER, firstPixel, pixelsPer, spanLeft, spanRight, spanWithin } from "../raster/spans";
import { clipBottom, clipLeft, clipRight, clipTop, maskBase, targetAt, targetStride } from "../target";
import { queueRows } from "./queue";
import { COUNT, covered, FIRST, LEFT, PAST_FAR, ROW, STARTS } from "./rows";
import { pictureHeight, pictureWidth, sampleRow, smooth } from "./sampler";
import { findColumns, SHIFTED, SMALL, shiftRows, uprightRow } from "./upright";

/** In a picture this short, such as a word, clear pixels come too much by chance to be worth testing for. */
const SHORT = 15;
/** In a picture narrower than this on the target, a row is too short to pay for itself, and the queue is quicker. */
const NARROW = 24;

/** Turns `count` alphas into white pixels where they lie, from the last. May write up to three pixels more. */
export function widenAlpha(start: usize, count: i32): void {
  for (let i = (count - 1) & ~3; i >= 0; i -= 4) {
    const spread = i8x16(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
    v128.store(start + (i << 2), i8x16.swizzle(v128.load32_zero(start + i), spread));
  }
}

/** Draws pixels one for one, with the first at (x, y). Needs no matrix and no sampler. */
export function blit(source: usize, stride: i32, width: i32, height: i32, x: i32, y: i32, tint: i32): void {
  const left = max(x, clipLeft);
  const top = max(y, clipTop);
  const count = min(x + width, clipRight) - left;
  const bottom = min(y + height, clipBottom);
  if (count <= 0) return;
  source += (top - y) * stride + ((left - x) << 2);
  let target = targetAt(left, top);
  const down = targetStride;
  if (!plainOver || maskBase !== 0) {
    for (let row = top; row < bottom; row++, source += stride) {
      if (tint !== WHITE) tintRow(source, tint, count);
      blendRow(left, row, count, tint === WHITE ? source : SOURCE, 0);
    }
  } else if (tint !== WHITE) overRows(target, source, stride, count, bottom - top, tint, true);
  else if (height <= SHORT) overRows(target, source, stride, count, bottom - top, tint, false);
  else for (let row = top; row < bottom; row++, source += stride, target += down) overRow(target, source, count);
}

/** With no test for clear or opaque pixels. @inline */
function overRows(target: usize, source: usize, stride: i32, count: i32, rows: i32, tint: i32, tinted: bool): void {
  const down = targetStride;
  const by = i32x4.splat(tint);
  const lastLanes = firstLanes(((count - 1) & 3) + 1);
  const last = (<usize>((count - 1) & ~3)) << 2;
  if (rows <= 0) return;
  do {
    const pixels = v128.and(v128.load(source + last), lastLanes);
    v128.store(target + last, over(tinted ? multiply(pixels, by) : pixels, v128.load(target + last)));
    for (let at: usize = 0; at < last; at += 16) {
      const given = v128.load(source + at);
      v128.store(target + at, over(tinted ? multiply(given, by) : given, v128.load(target + at)));
    }
    source += stride;
    target += down;
  } while (--rows > 0);
}

/** Draws the picture under the matrix: the pixels whose centres it covers or, with `soft`, all that it partly covers. */
export function drawPicture(tint: i32, soft: bool): void {
  const size = point(pictureWidth, pictureHeight);
  // How (u, v) changes with a step along x and along y of the target.
  const byX = unprojectVector(point(1, 0));
  const byY = unprojectVector(point(0, 1));
  // How far (u, v) can change in a step of one pixel.
  const perPixel = f64x2.sqrt(add(f64x2.mul(byX, byX), f64x2.mul(byY, byY)));
  if (!(xOf(perPixel) + yOf(perPixel) < 1e30)) return;
  const fringe = soft ? times(perPixel, 0.5) : point(0, 0);

  const reach = add(times(size, 0.5), fringe);
  const centerY = yOf(origin) + (yOf(acrossX) * xOf(size) + yOf(acrossY) * yOf(size)) * 0.5;
  const halfHeight = abs(yOf(acrossX)) * xOf(reach) + abs(yOf(acrossY)) * yOf(reach);
  const top = firstPixel(centerY - halfHeight, clipTop, clipBottom);
  const bottom = firstPixel(centerY + halfHeight, clipTop, clipBottom);

  const atOrigin = f64x2.neg(unprojectVector(origin));
  const sampleAt = smooth ? 0.5 : CENTER;
  const xPerStep = pixelsPer(byX);
  const unturned = yOf(byX) === 0 && xOf(byY) === 0;
  const shifted = smooth && !soft && yOf(byY) === 1;
  const upright = unturned && (!smooth || shifted || abs(xOf(acrossX)) * pictureWidth >= NARROW);
  if (upright) {
    spanWithin(point(xOf(atOrigin), yOf(size) * 0.5), xPerStep, f64x2.neg(fringe), add(size, fringe));
    const count = spanRight - spanLeft;
    if (count <= 0 || bottom <= top) return;
    findColumns(xOf(atOrigin) + xOf(byX) * (spanLeft + sampleAt), xOf(byX), count);
    if (shifted && max(count, bottom - top) <= SMALL) {
      blit(
        SHIFTED,
        shiftRows(yOf(atOrigin) + (top + sampleAt), bottom - top),
        count,
        bottom - top,
        spanLeft,
        top,
        tint,
      );
      return;
    }
    if (!soft) {
      for (let y = top; y < bottom; y++) {
        uprightRow(yOf(atOrigin) + yOf(byY) * (y + sampleAt), tint);
        blendRow(spanLeft, y, count, SOURCE, 0);
      }
      return;
    }
  }
  const direct = plainOver && maskBase === 0 && !upright && (smooth || !soft);
  // In the target's pixels: how far a step goes from each near side, and how far away the far sides are.
  const sides = f64x2.div(size, perPixel);
  const steps = floats(byX, f64x2.div(byX, perPixel));
  for (let bandTop = top; bandTop < bottom; bandTop += ROW_COUNT) {
    const end = ROWS + <usize>min(bottom - bandTop, ROW_COUNT) * ROW;
    // Rows are found in a pass of their own, in which the long sums of one can overlap those of the next.
    let y = <f64>bandTop;
    let row = ROWS;
    do {
      spanWithin(add(atOrigin, times(byY, y + CENTER)), xPerStep, f64x2.neg(fringe), add(size, fringe));
      const first = add(add(atOrigin, times(byY, y + sampleAt)), times(byX, spanLeft + sampleAt));
      const inside = add(f64x2.div(first, perPixel), point(0.5, 0.5));
      v128.store(row, first, FIRST);
      v128.store(row, floats(subtract(first, f64x2.splat(smooth ? 0.5 : 0)), inside), STARTS);
      v128.store64_lane(row, f32x4.demote_f64x2_zero(subtract(inside, sides)), 0, PAST_FAR);
      store<i32>(row, spanLeft, LEFT);
      store<i32>(row, spanRight - spanLeft, COUNT);
      y++;
      row += ROW;
    } while (row < end);
    if (direct) {
      queueRows(end, bandTop, steps, tint, soft);
      continue;
    }
    for (let at = ROWS, line = bandTop; at < end; at += ROW, line++) {
      const count = load<i32>(at, COUNT);
      if (count <= 0) continue;
      const first = v128.load(at, FIRST);
      if (upright) uprightRow(yOf(first), tint);
      else {
        sampleRow(xOf(first), yOf(first), xOf(byX), yOf(byX), count);
        if (tint !== WHITE) tintRow(SOURCE, tint, count);
      }
      if (soft) coverSides(at, steps, count);
      blendRow(load<i32>(at, LEFT), line, count, SOURCE, soft ? COVERAGE : 0);
    }
  }
}

/** Two points as four floats. @inline */
function floats(a: v128, b: v128): v128 {
  return i64x2.shuffle(f32x4.demote_f64x2_zero(a), f32x4.demote_f64x2_zero(b), 0, 2);
}

function coverSides(row: usize, steps: v128, count: i32): void {
  let gone = f32x4(0, 1, 2, 3);
  let at: usize = 0;
  do {
    v128.store(at, covered(row, steps, gone), COVERAGE);
    gone = f32x4.add(gone, f32x4.splat(4));
    at += 16;
  } while (at < (<usize>count) << 2);
}
