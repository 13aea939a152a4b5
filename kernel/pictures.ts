// Draws the sampler's picture as a sprite.

import { blendRow, overRow, plainOver, putOver } from "./blend";
import { acrossX, acrossY, origin, unprojectVector } from "./matrix";
import { COVERAGE, SOURCE } from "./memory";
import { tintRow, WHITE } from "./paint";
import { firstLanes, multiply, over, toWhole, within } from "./pixels";
import { add, point, times, xOf, yOf } from "./points";
import { pictureHeight, pictureWidth, sampleRow, smooth } from "./sampler";
import { CENTER, firstPixel, spanLeft, spanRight, spanWithin } from "./spans";
import { clipBottom, clipLeft, clipRight, clipTop, maskBase, targetAt, targetStride } from "./target";

/** In a picture this short, such as a word, clear pixels come too much by chance to be worth testing for. */
const SHORT = 15;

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
  } else if (tint === WHITE && height <= SHORT) {
    const lastLanes = firstLanes(((count - 1) & 3) + 1);
    const last = (<usize>((count - 1) & ~3)) << 2;
    for (let row = top; row < bottom; row++, source += stride, target += down) {
      for (let at: usize = 0; at < last; at += 16)
        v128.store(target + at, over(v128.load(source + at), v128.load(target + at)));
      v128.store(target + last, over(v128.and(v128.load(source + last), lastLanes), v128.load(target + last)));
    }
  } else if (tint === WHITE) {
    for (let row = top; row < bottom; row++, source += stride, target += down) overRow(target, source, count);
  } else {
    const by = i32x4.splat(tint);
    const lastBy = v128.and(by, firstLanes(((count - 1) & 3) + 1));
    const last = (<usize>((count - 1) & ~3)) << 2;
    for (let row = top; row < bottom; row++, source += stride, target += down) {
      for (let at: usize = 0; at < last; at += 16) putOver(target + at, multiply(v128.load(source + at), by));
      putOver(target + last, multiply(v128.load(source + last), lastBy));
    }
  }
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
  const upright = yOf(byX) === 0 && xOf(byY) === 0 && !smooth;
  let sampledRow = -Infinity;
  for (let y = top; y < bottom; y++) {
    spanWithin(add(atOrigin, times(byY, y + CENTER)), byX, f64x2.neg(fringe), add(size, fringe));
    const left = spanLeft;
    const count = spanRight - left;
    if (count <= 0) continue;

    const first = add(add(atOrigin, times(byY, y + sampleAt)), times(byX, left + sampleAt));
    // Enlarged pixel art shows each of its rows several times over.
    if (!upright || floor(yOf(first)) !== sampledRow) {
      sampledRow = floor(yOf(first));
      sampleRow(xOf(first), upright ? sampledRow : yOf(first), xOf(byX), yOf(byX), count);
      if (tint !== WHITE) tintRow(SOURCE, tint, count);
    }
    if (soft) coverSides(f64x2.div(first, perPixel), f64x2.div(byX, perPixel), f64x2.div(size, perPixel), count);
    blendRow(left, y, count, SOURCE, soft ? COVERAGE : 0);
  }
}

/** Writes how much of each pixel lies between both pairs of sides. Distances are in the target's pixels. */
function coverSides(first: v128, step: v128, size: v128, count: i32): void {
  let steps = f32x4(0, 1, 2, 3);
  for (let at: usize = 0, end = (<usize>count) << 2; at < end; at += 16) {
    const alongU = between(xOf(first), xOf(step), xOf(size), steps);
    const alongV = between(yOf(first), yOf(step), yOf(size), steps);
    v128.store(at, toWhole(f32x4.mul(f32x4.mul(alongU, alongV), f32x4.splat(255))), COVERAGE);
    steps = f32x4.add(steps, f32x4.splat(4));
  }
}

/** @inline */
function between(first: f64, step: f64, size: f64, steps: v128): v128 {
  const gone = f32x4.mul(steps, f32x4.splat(<f32>step));
  const one = f32x4.splat(1);
  const pastStart = within(f32x4.add(f32x4.splat(<f32>(first + 0.5)), gone), one);
  const pastEnd = within(f32x4.add(f32x4.splat(<f32>(first + 0.5 - size)), gone), one);
  return f32x4.sub(pastStart, pastEnd);
}
