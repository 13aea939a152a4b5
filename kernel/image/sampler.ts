// Samples the current picture along a straight line into SOURCE, with nearest-neighbour or bilinear filtering.
// Positions are in the picture's pixels, and are clamped to it, so a frame's neighbours in an atlas never
// bleed in.

import { SOURCE } from "../memory";
import { clampFloats, even, factor, gather, joinHigh, odd, ramp, roundToInts } from "../paint/pixels";
import { setRuns } from "./runs";

export let pictureBase: usize = 0;
export let pictureStride: i32 = 0;
export let pictureWidth: i32 = 0;
export let pictureHeight: i32 = 0;
/** Whether filtering is bilinear. */
export let isBilinear = false;

/** Sets the picture to sample. Its border pixels extend for ever. */
export function setPicture(base: usize, stride: i32, width: i32, height: i32, linear: bool): void {
  pictureBase = base;
  pictureStride = stride;
  pictureWidth = width;
  pictureHeight = height;
  isBilinear = linear;
  setRuns(0, 0, 0);
}

/** Writes `count` samples into SOURCE, starting at (u, v) and stepping by (du, dv). */
export function sampleRow(u: f64, v: f64, du: f64, dv: f64, count: i32): void {
  if (isBilinear) {
    u -= 0.5;
    v -= 0.5;
  }
  if (isBilinear) sample(<f32>u, <f32>v, <f32>du, <f32>dv, count, true);
  else sample(<f32>u, <f32>v, <f32>du, <f32>dv, count, false);
}

/** @inline */
function sample(u: f32, v: f32, du: f32, dv: f32, count: i32, linear: bool): void {
  const base = pictureBase;
  const stride = i32x4.splat(pictureStride);
  const lastX = lastPosition(pictureWidth);
  const lastY = lastPosition(pictureHeight);
  let steps = f32x4(0, 1, 2, 3);
  let at: usize = 0;
  do {
    const x = ramp(u, du, steps);
    const y = ramp(v, dv, steps);
    const pixels = pixelsAt(base, stride, x, y, lastX, lastY, linear);
    v128.store(at, pixels, SOURCE);
    steps = f32x4.add(steps, f32x4.splat(4));
    at += 16;
  } while (at < (<usize>count) << 2);
}

/** The greatest position along a side of this many pixels. It stays below 2^23, the limit of `roundToInts`. @inline */
export function lastPosition(side: i32): v128 {
  return f32x4.splat(<f32>(min(side, 1 << 23) - 1));
}

/**
 * Takes four samples. With `linear`, positions are measured from the first pixel's
 * centre.
 * @inline */
function pixelsAt(base: usize, stride: v128, x: v128, y: v128, lastX: v128, lastY: v128, linear: bool): v128 {
  const clampedX = clampFloats(x, lastX);
  const clampedY = clampFloats(y, lastY);
  const left = f32x4.floor(clampedX);
  const top = f32x4.floor(clampedY);
  const offsets = i32x4.add(i32x4.mul(roundToInts(top), stride), i32x4.shl(roundToInts(left), 2));
  if (!linear) return gather(base, offsets);
  // On the picture's last row, the row below has a weight of zero, so the same row is read again instead of the memory
  // after the picture.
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
    weightOf(f32x4.sub(clampedX, left)),
    weightOf(f32x4.sub(clampedY, top)),
  );
}

/**
 * Filters four samples bilinearly. Each has a pair of neighbouring pixels above it and a pair below, and each vector
 * holds the pairs of two samples.
 * @inline */
export function bilinearPairs(top01: v128, top23: v128, bottom01: v128, bottom23: v128, byX: v128, byY: v128): v128 {
  const topLeft = i32x4.shuffle(top01, top23, 0, 2, 4, 6);
  const topRight = i32x4.shuffle(top01, top23, 1, 3, 5, 7);
  const bottomLeft = i32x4.shuffle(bottom01, bottom23, 0, 2, 4, 6);
  return bilinear(topLeft, topRight, bottomLeft, i32x4.shuffle(bottom01, bottom23, 1, 3, 5, 7), byX, byY);
}

/** Loads two neighbouring pixels from each of two addresses. @inline */
export function pairs(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

/** Loads two neighbouring pixels from each of the two offsets that are stored at `offsets`. @inline */
export function pairsAt(base: usize, offsets: usize): v128 {
  return pairs(base + load<usize>(offsets), base + load<usize>(offsets, 4));
}

/** Loads a pixel from each of the four offsets that are stored at `offsets`. @inline */
export function gatherAt(base: usize, offsets: usize): v128 {
  let pixels = v128.load32_zero(base + load<usize>(offsets));
  pixels = v128.load32_lane(base + load<usize>(offsets, 4), pixels, 1);
  pixels = v128.load32_lane(base + load<usize>(offsets, 8), pixels, 2);
  return v128.load32_lane(base + load<usize>(offsets, 12), pixels, 3);
}

/** Converts a fraction to a factor from 0 to 256. @inline */
export function weightOf(fraction: v128): v128 {
  // The last bit of a float near 2^15 is worth 1/256, so adding 2^15 leaves the weight in the low bits.
  return factor(f32x4.add(fraction, f32x4.splat(32768)));
}

/**
 * Interpolates from `a` to `b` by a factor from 0 to 256, and leaves the rounded result in the high byte of each lane.
 * @inline */
export function lerpHigh(a: v128, b: v128, by: v128): v128 {
  return i16x8.add(i16x8.add(i16x8.mul(a, i16x8.sub(i16x8.splat(256), by)), i16x8.splat(128)), i16x8.mul(b, by));
}

/** @inline */
export function bilinear(
  topLeft: v128,
  topRight: v128,
  bottomLeft: v128,
  bottomRight: v128,
  byX: v128,
  byY: v128,
): v128 {
  const topEven = odd(lerpHigh(even(topLeft), even(topRight), byX));
  const bottomEven = odd(lerpHigh(even(bottomLeft), even(bottomRight), byX));
  const topOdd = odd(lerpHigh(odd(topLeft), odd(topRight), byX));
  const bottomOdd = odd(lerpHigh(odd(bottomLeft), odd(bottomRight), byX));
  return joinHigh(lerpHigh(topEven, bottomEven, byY), lerpHigh(topOdd, bottomOdd, byY));
}
