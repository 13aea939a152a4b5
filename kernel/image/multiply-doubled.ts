// Multiplies the target by a picture that is scaled by exactly two with the bilinear filter, as a light map is. Every
// sample is then a quarter of the way from one pixel to the next, which takes only averages of bytes. The resulting bytes
// are the same as those of sampler.ts and blend.ts.

import { QUEUE, SOURCE } from "../memory";
import { blendRow } from "../paint/blend";
import { isOpaque, multiply } from "../paint/pixels";
import { maskBase, targetAt, targetStride } from "../target";
import { pictureBase, pictureHeight, pictureStride, pictureWidth } from "./sampler";

/** QUEUE holds two widened rows, this far apart: the latest even row of the picture, and the latest odd row. */
const WIDENED_SIZE: usize = 16384 * 4 + 2048;

/** Draws `count` columns from `left` on, between two scanlines. The picture's corner is at the pixel (x, y). */
export function multiplyDoubled(x: i32, y: i32, left: i32, count: i32, top: i32, bottom: i32): void {
  const firstColumn = max((left - x - 1) >> 1, 0);
  const lastColumn = min((left - x + count) >> 1, pictureWidth - 1);
  const skipped = (<usize>(left - x - 2 * firstColumn)) << 2;
  let widened = max((top - y - 1) >> 1, 0);
  while (top < bottom) {
    const above = max((top - y - 1) >> 1, 0);
    const below = min((top - y + 1) >> 1, pictureHeight - 1);
    for (; widened <= below; widened++) widenRow(widened, firstColumn, lastColumn);
    const upper = widenedRow(above) + skipped;
    const lower = widenedRow(below) + skipped;
    // Two scanlines lie between each row and the next, and the first is nearer to the upper row.
    const hasFirst = ((top - y) & 1) !== 0;
    const hasSecond = !hasFirst || top + 1 < bottom;
    const isPair = hasFirst && hasSecond && maskBase === 0;
    const done = isPair ? multiplyOpaquePair(targetAt(left, top), upper, lower, count) : 0;
    if (hasFirst) blendRest(left, top++, upper, lower, done, count);
    if (hasSecond) blendRest(left, top++, lower, upper, done, count);
  }
}

/** @inline */
function widenedRow(line: i32): usize {
  return QUEUE + <usize>(line & 1) * WIDENED_SIZE;
}

/** The mean of each pair of bytes, rounded down. Its mean with either of them, rounded up, is the bilinear sample. @inline */
function halfWay(a: v128, b: v128): v128 {
  return i8x16.sub(i8x16.avgr_u(a, b), v128.and(v128.xor(a, b), i8x16.splat(1)));
}

/** Doubles the width of some columns of a row. The first and the last pixel are repeated, as at the picture's sides. */
function widenRow(line: i32, first: i32, last: i32): void {
  const start = widenedRow(line);
  let from = pictureBase + line * pictureStride + (first << 2);
  const end = from + ((last - first) << 2);
  store<i32>(start, load<i32>(from));
  for (let to = start + 4; from < end; from += 16, to += 32) {
    const pixels = v128.load(from);
    const next = v128.load(from, 4);
    const middle = halfWay(pixels, next);
    const before = i8x16.avgr_u(pixels, middle);
    const after = i8x16.avgr_u(next, middle);
    v128.store(to, i32x4.shuffle(before, after, 0, 4, 1, 5));
    v128.store(to, i32x4.shuffle(before, after, 2, 6, 3, 7), 16);
  }
  store<i32>(start + ((last - first) << 3), load<i32>(end), 4);
}

/**
 * Multiplies two scanlines by the samples between two widened rows. It stops before the last few pixels, or at any that is
 * not opaque, and returns how many columns it has done.
 */
function multiplyOpaquePair(first: usize, upper: usize, lower: usize, count: i32): i32 {
  const second = first + targetStride;
  const end = (<usize>(count & ~3)) << 2;
  let at: usize = 0;
  if (end === 0) return 0;
  do {
    const above = v128.load(upper + at);
    const below = v128.load(lower + at);
    const middle = halfWay(above, below);
    const a = v128.load(first + at);
    const b = v128.load(second + at);
    const firstProduct = multiply(i8x16.avgr_u(above, middle), a);
    const secondProduct = multiply(i8x16.avgr_u(below, middle), b);
    // A product is opaque only if both of its factors are.
    if (!isOpaque(v128.and(firstProduct, secondProduct))) break;
    v128.store(first + at, firstProduct);
    v128.store(second + at, secondProduct);
    at += 16;
  } while (at < end);
  return <i32>(at >> 2);
}

/** Blends one scanline from its column `done` on, in the general way. It is nearer to the widened row `near`. */
function blendRest(left: i32, y: i32, near: usize, far: usize, done: i32, count: i32): void {
  if (done === count) return;
  const start = (<usize>done) << 2;
  for (let at = start; at < (<usize>count) << 2; at += 16) {
    const pixels = v128.load(near + at);
    v128.store(at - start, i8x16.avgr_u(pixels, halfWay(pixels, v128.load(far + at))), SOURCE);
  }
  blendRow(left + done, y, count - done, SOURCE, 0);
}
