// Multiplies the target by a light map of half its resolution. Each bilinear sample is a quarter of the way from one pixel
// of the map to the next, which takes only averages of bytes. This touches every pixel of a frame, so it divides by 256
// where blend.ts divides by 255: a product may be a level off, but white still changes nothing and black gives black.

import { QUEUE } from "../memory";
import { WHITE } from "../paint/paint";
import {
  alpha,
  complement,
  even,
  firstLanes,
  isOpaque,
  joinHigh,
  multiply,
  odd,
  scale,
  weightedSum,
} from "../paint/pixels";
import { clipBottom, clipLeft, clipRight, clipTop, maskAt, maskBase, targetAt, targetStride } from "../target";

/** QUEUE holds two widened rows, this far apart: the latest even row of the map, and the latest odd row. */
const WIDENED_SIZE: usize = 16384 * 4 + 2048;

/** Multiplies the whole clip rectangle by a map, times a tint. The map is half as large, rounded up, and has no padding. */
export function darken(map: usize, tint: i32): void {
  const count = clipRight - clipLeft;
  const width = (count + 1) >> 1;
  const height = (clipBottom - clipTop + 1) >> 1;
  widenRow(map, width, QUEUE);
  darkenRest(clipTop, QUEUE, QUEUE, 0, tint);
  // Two scanlines lie between each row of the map and the next.
  for (let line = 1, y = clipTop + 1; y < clipBottom; line++, y += 2) {
    const upper = widenedRow(line - 1);
    const lower = line < height ? widenedRow(line) : upper;
    if (line < height) widenRow(map + <usize>((line * width) << 2), width, lower);
    const hasSecond = y + 1 < clipBottom;
    const isPlain = hasSecond && maskBase === 0 && tint === WHITE && count >= 4;
    const done = isPlain ? darkenOpaquePair(targetAt(clipLeft, y), upper, lower, count) : 0;
    darkenRest(y, upper, lower, done, tint);
    if (hasSecond) darkenRest(y + 1, lower, upper, done, tint);
  }
}

/** @inline */
function widenedRow(line: i32): usize {
  return QUEUE + <usize>(line & 1) * WIDENED_SIZE;
}

/** Doubles the width of a row. Its first and last pixels are repeated outwards. */
function widenRow(from: usize, width: i32, start: usize): void {
  const last = from + ((width - 1) << 2);
  store<i32>(start, load<i32>(from));
  for (let to = start + 4; from < last; from += 16, to += 32) {
    const pixels = v128.load(from);
    const next = v128.load(from, 4);
    // The mean is rounded down here, so that rounding up in the next step gives the nearest level.
    const middle = i8x16.sub(i8x16.avgr_u(pixels, next), v128.and(v128.xor(pixels, next), i8x16.splat(1)));
    const before = i8x16.avgr_u(pixels, middle);
    const after = i8x16.avgr_u(next, middle);
    v128.store(to, i32x4.shuffle(before, after, 0, 4, 1, 5));
    v128.store(to, i32x4.shuffle(before, after, 2, 6, 3, 7), 16);
  }
  store<i32>(start + ((width - 1) << 3), load<i32>(last), 4);
}

/** Each channel of `pixels` times that of `light` plus 1, divided by 256 and rounded down. @inline */
function lit(pixels: v128, light: v128): v128 {
  const one = i16x8.splat(1);
  return joinHigh(
    i16x8.mul(even(pixels), i16x8.add(even(light), one)),
    i16x8.mul(odd(pixels), i16x8.add(odd(light), one)),
  );
}

/**
 * The fast path, for the two scanlines between two widened rows. It stops before the last few pixels, or at any that is
 * not opaque, and returns how many columns it has done.
 */
function darkenOpaquePair(first: usize, upper: usize, lower: usize, count: i32): i32 {
  const second = first + targetStride;
  const end = (<usize>(count & ~3)) << 2;
  let at: usize = 0;
  do {
    const above = v128.load(upper + at);
    const below = v128.load(lower + at);
    const middle = i8x16.avgr_u(above, below);
    const firstProduct = lit(v128.load(first + at), i8x16.avgr_u(above, middle));
    const secondProduct = lit(v128.load(second + at), i8x16.avgr_u(below, middle));
    // A product is opaque only if both of its factors are.
    if (!isOpaque(v128.and(firstProduct, secondProduct))) break;
    v128.store(first + at, firstProduct);
    v128.store(second + at, secondProduct);
    at += 16;
  } while (at < end);
  return <i32>(at >> 2);
}

/** The general path, for one scanline from its column `done` on. The scanline is nearer to the widened row `near`. */
function darkenRest(y: i32, near: usize, far: usize, done: i32, tint: i32): void {
  for (let x = clipLeft + done, at = (<usize>done) << 2; x < clipRight; x += 4, at += 16) {
    const nearer = v128.load(near + at);
    const light = multiply(i8x16.avgr_u(nearer, i8x16.avgr_u(nearer, v128.load(far + at))), i32x4.splat(tint));
    const pixels = v128.load(targetAt(x, y));
    // As in the multiply mode, a translucent light is partly white, and the light itself shows where the target is clear.
    const overWhite = i8x16.add_sat_u(light, i16x8.mul(complement(alpha(light)), i16x8.splat(0x101)));
    let result = i8x16.add_sat_u(lit(pixels, overWhite), scale(light, complement(alpha(pixels))));
    if (maskBase !== 0) {
      const shown = alpha(v128.load(maskAt(x, y)));
      result = weightedSum(result, shown, pixels, complement(shown));
    }
    v128.store(targetAt(x, y), v128.bitselect(result, pixels, firstLanes(clipRight - x)));
  }
}
