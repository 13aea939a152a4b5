// Reads a picture along a straight line into SOURCE. Positions are in its pixels, and never reach outside it: that is
// what keeps a frame's neighbours in an atlas from bleeding in.

import { SOURCE } from "../memory";
import { along, even, factor, gather, joinHigh, odd, toWhole, within } from "../paint/pixels";

export let pictureBase: usize = 0;
export let pictureStride: i32 = 0;
export let pictureWidth: i32 = 0;
export let pictureHeight: i32 = 0;
export let smooth = false;
let repeatX = false;
let repeatY = false;

/** `repeat` has bit 0 for x and bit 1 for y. Along an axis that does not repeat, the border pixels go on for ever. */
export function setPicture(base: usize, stride: i32, width: i32, height: i32, linear: bool, repeat: i32): void {
  pictureBase = base;
  pictureStride = stride;
  pictureWidth = width;
  pictureHeight = height;
  smooth = linear;
  repeatX = (repeat & 1) !== 0;
  repeatY = (repeat & 2) !== 0;
}

/** Samples at (u, v) and at `count` − 1 steps of (du, dv) after it. */
export function sampleRow(u: f64, v: f64, du: f64, dv: f64, count: i32): void {
  if (smooth) {
    u -= 0.5;
    v -= 0.5;
  }
  if (repeatX || repeatY) {
    // Brought near the origin while still doubles, as floats would lose the fraction.
    if (repeatX) u -= floor(u / pictureWidth) * pictureWidth;
    if (repeatY) v -= floor(v / pictureHeight) * pictureHeight;
    sample(<f32>u, <f32>v, <f32>du, <f32>dv, count, smooth, true);
  } else if (smooth) sample(<f32>u, <f32>v, <f32>du, <f32>dv, count, true, false);
  else sample(<f32>u, <f32>v, <f32>du, <f32>dv, count, false, false);
}

/** @inline */
function sample(u: f32, v: f32, du: f32, dv: f32, count: i32, linear: bool, repeats: bool): void {
  const base = pictureBase;
  const stride = i32x4.splat(pictureStride);
  const lastX = lastOf(pictureWidth);
  const lastY = lastOf(pictureHeight);
  let steps = f32x4(0, 1, 2, 3);
  let at: usize = 0;
  do {
    const x = along(u, du, steps);
    const y = along(v, dv, steps);
    const pixels = repeats
      ? repeatedAt(base, stride, x, y, lastX, lastY, linear)
      : pixelsAt(base, stride, x, y, lastX, lastY, linear);
    v128.store(at, pixels, SOURCE);
    steps = f32x4.add(steps, f32x4.splat(4));
    at += 16;
  } while (at < (<usize>count) << 2);
}

/** The last position along a side. Whole numbers are taken from floats by a trick that holds below 2^23. @inline */
export function lastOf(side: i32): v128 {
  return f32x4.splat(<f32>(min(side, 1 << 23) - 1));
}

/** Four samples of a picture that does not repeat. For `linear`, positions are counted from the first pixel's centre. @inline */
function pixelsAt(base: usize, stride: v128, x: v128, y: v128, lastX: v128, lastY: v128, linear: bool): v128 {
  const heldX = within(x, lastX);
  const heldY = within(y, lastY);
  const left = f32x4.floor(heldX);
  const top = f32x4.floor(heldY);
  const offsets = i32x4.add(i32x4.mul(toWhole(top), stride), i32x4.shl(toWhole(left), 2));
  if (!linear) return gather(base, offsets);
  // On the last row the one below has no weight, so the same row is read again rather than what follows the picture.
  const below = i32x4.add(offsets, v128.and(stride, f32x4.lt(top, lastY)));
  const top01 = pairs(base + i32x4.extract_lane(offsets, 0), base + i32x4.extract_lane(offsets, 1));
  const top23 = pairs(base + i32x4.extract_lane(offsets, 2), base + i32x4.extract_lane(offsets, 3));
  const bottom01 = pairs(base + i32x4.extract_lane(below, 0), base + i32x4.extract_lane(below, 1));
  const bottom23 = pairs(base + i32x4.extract_lane(below, 2), base + i32x4.extract_lane(below, 3));
  return bilinearPairs(
    top01,
    top23,
    bottom01,
    bottom23,
    weightOf(f32x4.sub(heldX, left)),
    weightOf(f32x4.sub(heldY, top)),
  );
}

/** Four pixels, each from a pair of neighbours above and a pair below. @inline */
export function bilinearPairs(top01: v128, top23: v128, bottom01: v128, bottom23: v128, byX: v128, byY: v128): v128 {
  const topLeft = i32x4.shuffle(top01, top23, 0, 2, 4, 6);
  const topRight = i32x4.shuffle(top01, top23, 1, 3, 5, 7);
  const bottomLeft = i32x4.shuffle(bottom01, bottom23, 0, 2, 4, 6);
  return bilinear(topLeft, topRight, bottomLeft, i32x4.shuffle(bottom01, bottom23, 1, 3, 5, 7), byX, byY);
}

/** The same for one that repeats along either axis. @inline */
function repeatedAt(base: usize, stride: v128, x: v128, y: v128, lastX: v128, lastY: v128, linear: bool): v128 {
  const heldX = repeatX ? wrapped(x, f32x4.add(lastX, f32x4.splat(1))) : within(x, lastX);
  const heldY = repeatY ? wrapped(y, f32x4.add(lastY, f32x4.splat(1))) : within(y, lastY);
  const left = f32x4.pmin(lastX, f32x4.floor(heldX));
  const top = f32x4.pmin(lastY, f32x4.floor(heldY));
  const column = i32x4.shl(toWhole(left), 2);
  const row = i32x4.mul(toWhole(top), stride);
  const topLeft = gather(base, i32x4.add(row, column));
  if (!linear) return topLeft;
  const right = v128.and(i32x4.add(column, i32x4.splat(4)), f32x4.lt(left, lastX));
  const below = v128.and(i32x4.add(row, stride), f32x4.lt(top, lastY));
  const topRight = gather(base, i32x4.add(row, right));
  const bottomLeft = gather(base, i32x4.add(below, column));
  const bottomRight = gather(base, i32x4.add(below, right));
  return bilinear(
    topLeft,
    topRight,
    bottomLeft,
    bottomRight,
    weightOf(f32x4.sub(heldX, left)),
    weightOf(f32x4.sub(heldY, top)),
  );
}

/** @inline */
function wrapped(positions: v128, size: v128): v128 {
  return within(f32x4.sub(positions, f32x4.mul(f32x4.floor(f32x4.div(positions, size)), size)), size);
}

/** Two pixels from each of two addresses. @inline */
export function pairs(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** Two pixels from each of the two offsets that are stored at `offsets`. @inline */
export function pairsAt(base: usize, offsets: usize): v128 {
  return pairs(base + load<usize>(offsets), base + load<usize>(offsets, 4));
}

/** A pixel from each of the four offsets that are stored at `offsets`. @inline */
export function gatherAt(base: usize, offsets: usize): v128 {
  let pixels = v128.load32_zero(base + load<usize>(offsets));
  pixels = v128.load32_lane(base + load<usize>(offsets, 4), pixels, 1);
  pixels = v128.load32_lane(base + load<usize>(offsets, 8), pixels, 2);
  return v128.load32_lane(base + load<usize>(offsets, 12), pixels, 3);
}

/** A fraction as a factor from 0 to 256. @inline */
export function weightOf(fraction: v128): v128 {
  // At 2^15 the last bit of a float is worth 1/256.
  return factor(f32x4.add(fraction, f32x4.splat(32768)));
}

/** Leaves the rounded mix in the high byte of each lane. @inline */
export function mixed(a: v128, b: v128, by: v128): v128 {
  return i16x8.add(i16x8.add(i16x8.mul(a, i16x8.sub(i16x8.splat(256), by)), i16x8.splat(128)), i16x8.mul(b, by));
}

/** @inline */
function bilinear(topLeft: v128, topRight: v128, bottomLeft: v128, bottomRight: v128, byX: v128, byY: v128): v128 {
  const topEven = odd(mixed(even(topLeft), even(topRight), byX));
  const bottomEven = odd(mixed(even(bottomLeft), even(bottomRight), byX));
  const topOdd = odd(mixed(odd(topLeft), odd(topRight), byX));
  const bottomOdd = odd(mixed(odd(bottomLeft), odd(bottomRight), byX));
  return joinHigh(mixed(topEven, bottomEven, byY), mixed(topOdd, bottomOdd, byY));
}
