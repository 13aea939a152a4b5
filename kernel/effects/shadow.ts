// A drop shadow. Only alpha is blurred, so an entry of a line holds four neighbouring rows, and then four columns.

import { alpha, complement, firstLanes, scale, transposeBytes, weightedSum } from "../paint/pixels";
import { blurLine, firstEntry, historyBytes, lineBytes } from "./box-blur";

/** The bytes of scratch space that `dropShadow` needs: the history, a band of rows, and a line for every four columns. */
export function shadowScratch(width: i32, height: i32): f64 {
  return (
    <f64>(historyBytes(max(width, height)) + lineBytes(width, 4)) + <f64>((width + 3) >> 2) * <f64>lineBytes(height, 4)
  );
}

/**
 * Draws the alpha of `caster` behind the picture at `pixels`: moved by (dx, dy), blurred by the current box, and in
 * `color`. The two have the same size.
 */
export function dropShadow(
  pixels: usize,
  caster: usize,
  width: i32,
  height: i32,
  dx: i32,
  dy: i32,
  color: i32,
  scratch: usize,
): void {
  const band = firstEntry(scratch + historyBytes(max(width, height)), 4);
  const columns = band + lineBytes(width, 4);
  const step = lineBytes(height, 4);
  for (let y = 0; y < height; y += 4) {
    gatherAlphas(band, caster, width, height, dx, y - dy);
    blurLine(band, band, width, 4, scratch);
    for (let x = 0, to = columns + (y << 2); x < width; x += 4, to += step) {
      v128.store(to, transposeBytes(v128.load(band + (x << 2))));
    }
  }
  for (let x = 0, line = columns; x < width; x += 4, line += step) blurLine(line, line, height, 4, scratch);
  for (let y = 0; y < height; y++) drawRowBehind(pixels + ((y * width) << 2), width, columns + (y << 2), step, color);
}

/** Fills `band` with the alphas of four rows from `top` on, moved right by `dx`. Outside the picture they are zero. */
function gatherAlphas(band: usize, pixels: usize, width: i32, height: i32, dx: i32, top: i32): void {
  memory.fill(band, 0, width << 2);
  const count = width - abs(dx);
  if (count <= 0) return;
  let inside = 0;
  for (let i = 0; i < 4; i++) if (top + i >= 0 && top + i < height) inside |= 0xff << (i << 3);
  const first = pixels + (max(-dx, 0) << 2);
  const row0 = nearestRow(first, width, height, top);
  const row1 = nearestRow(first, width, height, top + 1);
  const row2 = nearestRow(first, width, height, top + 2);
  const row3 = nearestRow(first, width, height, top + 3);
  const to = band + (max(dx, 0) << 2);
  let at: usize = 0;
  do {
    const low = v128.or(i32x4.shr_u(v128.load(row0 + at), 24), i32x4.shl(i32x4.shr_u(v128.load(row1 + at), 24), 8));
    const high = v128.or(i32x4.shr_u(v128.load(row2 + at), 24), i32x4.shl(i32x4.shr_u(v128.load(row3 + at), 24), 8));
    v128.store(to + at, v128.and(v128.or(low, i32x4.shl(high, 16)), i32x4.splat(inside)));
    at += 16;
  } while (at < (<usize>count) << 2);
  v128.store(to + (count << 2), i32x4.splat(0));
}

/** @inline */
function nearestRow(first: usize, width: i32, height: i32, y: i32): usize {
  return first + ((min(max(y, 0), height - 1) * width) << 2);
}

/** Draws `color` behind `count` pixels. Its alphas for each four pixels are `step` bytes after those of the last four. */
function drawRowBehind(at: usize, count: i32, alphas: usize, step: usize, color: i32): void {
  do {
    if (load<i32>(alphas) !== 0) {
      const spread = i8x16(0, -1, 0, -1, 1, -1, 1, -1, 2, -1, 2, -1, 3, -1, 3, -1);
      const shadow = scale(i32x4.splat(color), i8x16.swizzle(v128.load32_zero(alphas), spread));
      const front = v128.load(at);
      const both = weightedSum(shadow, complement(alpha(front)), front, i16x8.splat(255));
      v128.store(at, count >= 4 ? both : v128.bitselect(both, front, firstLanes(count)));
    }
    at += 16;
    alphas += step;
    count -= 4;
  } while (count > 0);
}
