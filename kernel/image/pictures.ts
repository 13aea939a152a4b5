// Draws pictures: pixel for pixel, or under any matrix. It chooses between the fast paths in this folder.

import { origin, unprojectVector, xAxis, yAxis } from "../matrix";
import { COVERAGE, ROW_COUNT, ROWS, SOURCE } from "../memory";
import { blendRow, isSourceOver, overRow } from "../paint/blend";
import { tintRow, WHITE } from "../paint/paint";
import { firstLanes, multiply, over } from "../paint/pixels";
import { add, point, subtract, times, xOf, yOf } from "../points";
import { CENTER, firstPixel, pixelsPer, spanLeft, spanRight, spanWithin } from "../raster/spans";
import { clipBottom, clipLeft, clipRight, clipTop, maskBase, targetAt, targetStride } from "../target";
import { overAligned, prepareAligned } from "./aligned-over";
import { findColumns, MAX_SHIFTED_SIZE, SHIFTED, sampleAlignedRow, shiftRows } from "./axis-aligned";
import { deferAligned, drawDeferred } from "./deferred";
import { queueRows } from "./queue";
import { COUNT, FIRST, LEFT, PAST_FAR, ROW, STARTS, sideCoverage } from "./rows";
import { runsBase } from "./runs";
import { isBilinear, pictureHeight, pictureWidth, sampleRow } from "./sampler";
import { MIN_GROUPS } from "./scaled-runs";

/**
 * In a picture up to this many pixels high, such as a word of text, transparent pixels are too scattered for a test
 * that skips them to pay off.
 */
const MAX_UNTESTED_HEIGHT = 15;
/**
 * A filtered picture narrower than this on the target is drawn faster through queue.ts, because its rows are too short
 * to repay the cost of setting each one up.
 */
const MIN_ALIGNED_WIDTH = 24;

/** Draws a picture pixel for pixel, with its top-left corner at (x, y). It uses neither the matrix nor the sampler. */
export function blit(source: usize, stride: i32, width: i32, height: i32, x: i32, y: i32, tint: i32): void {
  const left = max(x, clipLeft);
  const top = max(y, clipTop);
  const count = min(x + width, clipRight) - left;
  const bottom = min(y + height, clipBottom);
  if (count <= 0) return;
  source += (top - y) * stride + ((left - x) << 2);
  let target = targetAt(left, top);
  const down = targetStride;
  if (!isSourceOver || maskBase !== 0) {
    for (let row = top; row < bottom; row++, source += stride) {
      if (tint !== WHITE) tintRow(source, tint, count);
      blendRow(left, row, count, tint === WHITE ? source : SOURCE, 0);
    }
  } else if (tint !== WHITE) overRows(target, source, stride, count, bottom - top, tint, true);
  else if (height <= MAX_UNTESTED_HEIGHT) overRows(target, source, stride, count, bottom - top, tint, false);
  else for (let row = top; row < bottom; row++, source += stride, target += down) overRow(target, source, count);
}

/** Source-over for a rectangle of pixels, without testing for transparent or opaque ones. @inline */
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

/**
 * Draws the sampler's picture under the current matrix. With `antialias` its sides are smooth. Without, it draws
 * exactly the pixels whose centres it covers. A picture that has a run map may be left for `drawDeferred`, and any
 * other is drawn after what was left for it.
 */
export function drawPicture(tint: i32, antialias: bool): void {
  const size = point(pictureWidth, pictureHeight);
  // How the position (u, v) in the picture changes with a step of one pixel along the target's x and y.
  const byX = unprojectVector(point(1, 0));
  const byY = unprojectVector(point(0, 1));
  // The most that u and v can each change in a step of one pixel in any direction.
  const perPixel = f64x2.sqrt(add(f64x2.mul(byX, byX), f64x2.mul(byY, byY)));
  if (!(xOf(perPixel) + yOf(perPixel) < 1e30)) return;
  const fringe = antialias ? times(perPixel, 0.5) : point(0, 0);

  const reach = add(times(size, 0.5), fringe);
  const centerY = yOf(origin) + (yOf(xAxis) * xOf(size) + yOf(yAxis) * yOf(size)) * 0.5;
  const halfHeight = abs(yOf(xAxis)) * xOf(reach) + abs(yOf(yAxis)) * yOf(reach);
  const top = firstPixel(centerY - halfHeight, clipTop, clipBottom);
  const bottom = firstPixel(centerY + halfHeight, clipTop, clipBottom);

  const atOrigin = f64x2.neg(unprojectVector(origin));
  const sampleAt = isBilinear ? 0.5 : CENTER;
  const xPerStep = pixelsPer(byX);
  const unrotated = yOf(byX) === 0 && xOf(byY) === 0;
  const shifted = isBilinear && !antialias && yOf(byY) === 1;
  const aligned = unrotated && (!isBilinear || shifted || abs(xOf(xAxis)) * pictureWidth >= MIN_ALIGNED_WIDTH);
  if (aligned) {
    spanWithin(point(xOf(atOrigin), yOf(size) * 0.5), xPerStep, f64x2.neg(fringe), add(size, fringe));
    const count = spanRight - spanLeft;
    if (count <= 0 || bottom <= top) return;
    const u = xOf(atOrigin) + xOf(byX) * (spanLeft + sampleAt);
    const isSmallShift = shifted && max(count, bottom - top) <= MAX_SHIFTED_SIZE;
    const isPlainOver = !isSmallShift && !antialias && isSourceOver && maskBase === 0;
    // A narrow picture has no spans, and would only lose time by being scaled a band at a time.
    if (isPlainOver && runsBase !== 0 && (count >= 4 * MIN_GROUPS || (!isBilinear && xOf(byX) === -1))) {
      deferAligned(u, xOf(byX), yOf(atOrigin), yOf(byY), spanLeft, count, top, bottom, tint);
      return;
    }
    drawDeferred();
    if (isPlainOver && isBilinear) {
      prepareAligned(u, xOf(byX), count);
      overAligned(yOf(atOrigin), yOf(byY), spanLeft, 0, count, top, bottom, tint);
      return;
    }
    findColumns(u, xOf(byX), count);
    if (isSmallShift) {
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
    if (!antialias) {
      for (let y = top; y < bottom; y++) {
        sampleAlignedRow(yOf(atOrigin) + yOf(byY) * (y + sampleAt), tint);
        blendRow(spanLeft, y, count, SOURCE, 0);
      }
      return;
    }
  }
  drawDeferred();
  const direct = isSourceOver && maskBase === 0 && !aligned && (isBilinear || !antialias);
  // Anti-aliasing needs distances in the target's pixels. `sides` is the distance between opposite sides of the
  // picture. `steps` is how much one pixel along a scanline changes (u, v) and the distances from the sides u = 0 and v
  // = 0.
  const sides = f64x2.div(size, perPixel);
  const steps = floats(byX, f64x2.div(byX, perPixel));
  for (let bandTop = top; bandTop < bottom; bandTop += ROW_COUNT) {
    const end = ROWS + <usize>min(bottom - bandTop, ROW_COUNT) * ROW;
    // The spans are found in a pass of their own, where the processor can overlap the long calculations of several
    // scanlines.
    let y = <f64>bandTop;
    let row = ROWS;
    do {
      spanWithin(add(atOrigin, times(byY, y + CENTER)), xPerStep, f64x2.neg(fringe), add(size, fringe));
      const first = add(add(atOrigin, times(byY, y + sampleAt)), times(byX, spanLeft + sampleAt));
      const inside = add(f64x2.div(first, perPixel), point(0.5, 0.5));
      v128.store(row, first, FIRST);
      v128.store(row, floats(subtract(first, f64x2.splat(isBilinear ? 0.5 : 0)), inside), STARTS);
      v128.store64_lane(row, f32x4.demote_f64x2_zero(subtract(inside, sides)), 0, PAST_FAR);
      store<i32>(row, spanLeft, LEFT);
      store<i32>(row, spanRight - spanLeft, COUNT);
      y++;
      row += ROW;
    } while (row < end);
    if (direct) {
      queueRows(end, bandTop, steps, tint, antialias);
      continue;
    }
    for (let at = ROWS, line = bandTop; at < end; at += ROW, line++) {
      const count = load<i32>(at, COUNT);
      if (count <= 0) continue;
      const first = v128.load(at, FIRST);
      if (aligned) sampleAlignedRow(yOf(first), tint);
      else {
        sampleRow(xOf(first), yOf(first), xOf(byX), yOf(byX), count);
        if (tint !== WHITE) tintRow(SOURCE, tint, count);
      }
      if (antialias) writeCoverage(at, steps, count);
      blendRow(load<i32>(at, LEFT), line, count, SOURCE, antialias ? COVERAGE : 0);
    }
  }
}

/** Packs two points into four floats. @inline */
function floats(a: v128, b: v128): v128 {
  return i64x2.shuffle(f32x4.demote_f64x2_zero(a), f32x4.demote_f64x2_zero(b), 0, 2);
}

/** Writes the anti-aliasing coverage of one record of ROWS into COVERAGE. */
function writeCoverage(row: usize, steps: v128, count: i32): void {
  let columns = f32x4(0, 1, 2, 3);
  let at: usize = 0;
  do {
    v128.store(at, sideCoverage(row, steps, columns), COVERAGE);
    columns = f32x4.add(columns, f32x4.splat(4));
    at += 16;
  } while (at < (<usize>count) << 2);
}
