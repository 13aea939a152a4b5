// Shades a span with a pattern, into SOURCE. This is a WebAssembly module of its own, which shares the kernel's memory
// and has its own copy of the sampler.

import {
  bilinear,
  isBilinear,
  lastPosition,
  pictureBase,
  pictureHeight,
  pictureStride,
  pictureWidth,
  sampleRow,
  setPicture,
  weightOf,
} from "./image/sampler";
import { SOURCE } from "./memory";
import { clampFloats, factor, gather, ramp, roundToInts, scale } from "./paint/pixels";

// What lies beyond the picture along one axis, numbered as in src/draw/paint/pattern.ts. 0 extends its edge pixels.
const REPEAT = 1;
const NONE = 2;

let repeatX = false;
let repeatY = false;
let endsX = false;
let endsY = false;

/** Sets the pattern's picture, and its spread along each axis. */
export function setPattern(
  base: usize,
  stride: i32,
  width: i32,
  height: i32,
  linear: bool,
  alongX: i32,
  alongY: i32,
): void {
  setPicture(base, stride, width, height, linear);
  repeatX = alongX === REPEAT;
  repeatY = alongY === REPEAT;
  endsX = alongX === NONE;
  endsY = alongY === NONE;
}

/** Writes `count` samples into SOURCE, starting at (u, v) in the picture's pixels and stepping by (du, dv). */
export function patternRow(u: f64, v: f64, du: f64, dv: f64, count: i32): void {
  if (!(repeatX || repeatY)) sampleRow(u, v, du, dv, count);
  else if (isBilinear) repeatedRow(u, v, <f32>du, <f32>dv, count, true);
  else repeatedRow(u, v, <f32>du, <f32>dv, count, false);
  if (endsX) clearOutside(<f32>u, <f32>du, <f32>pictureWidth, count);
  if (endsY) clearOutside(<f32>v, <f32>dv, <f32>pictureHeight, count);
}

/**
 * Clears the samples whose position along one axis is not between 0 and `size`. With the linear filter the edge pixels
 * fade, as they would beside transparent ones.
 */
function clearOutside(first: f32, step: f32, size: f32, count: i32): void {
  let steps = f32x4(0, 1, 2, 3);
  for (let at: usize = 0; at < (<usize>count) << 2; at += 16) {
    const position = ramp(first, step, steps);
    let pixels = v128.load(at, SOURCE);
    if (isBilinear) {
      const depth = f32x4.add(f32x4.pmin(position, f32x4.sub(f32x4.splat(size), position)), f32x4.splat(0.5));
      pixels = scale(pixels, factor(roundToInts(clampFloats(f32x4.mul(depth, f32x4.splat(255)), f32x4.splat(255)))));
    } else
      pixels = v128.and(pixels, v128.and(f32x4.ge(position, f32x4.splat(0)), f32x4.lt(position, f32x4.splat(size))));
    v128.store(at, pixels, SOURCE);
    steps = f32x4.add(steps, f32x4.splat(4));
  }
}

/** @inline */
function repeatedRow(u: f64, v: f64, du: f32, dv: f32, count: i32, linear: bool): void {
  if (linear) {
    u -= 0.5;
    v -= 0.5;
  }
  // The position is wrapped while it is still in doubles, because a large float would lose its fraction.
  const x = <f32>(repeatX ? u - floor(u / pictureWidth) * pictureWidth : u);
  const y = <f32>(repeatY ? v - floor(v / pictureHeight) * pictureHeight : v);
  const base = pictureBase;
  const stride = i32x4.splat(pictureStride);
  const lastX = lastPosition(pictureWidth);
  const lastY = lastPosition(pictureHeight);
  let steps = f32x4(0, 1, 2, 3);
  let at: usize = 0;
  do {
    v128.store(at, repeatedAt(base, stride, ramp(x, du, steps), ramp(y, dv, steps), lastX, lastY, linear), SOURCE);
    steps = f32x4.add(steps, f32x4.splat(4));
    at += 16;
  } while (at < (<usize>count) << 2);
}

/** Takes four samples of a picture that tiles along one axis or both. @inline */
function repeatedAt(base: usize, stride: v128, x: v128, y: v128, lastX: v128, lastY: v128, linear: bool): v128 {
  const clampedX = repeatX ? wrapped(x, f32x4.add(lastX, f32x4.splat(1))) : clampFloats(x, lastX);
  const clampedY = repeatY ? wrapped(y, f32x4.add(lastY, f32x4.splat(1))) : clampFloats(y, lastY);
  const left = f32x4.pmin(lastX, f32x4.floor(clampedX));
  const top = f32x4.pmin(lastY, f32x4.floor(clampedY));
  const column = i32x4.shl(roundToInts(left), 2);
  const row = i32x4.mul(roundToInts(top), stride);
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
    weightOf(f32x4.sub(clampedX, left)),
    weightOf(f32x4.sub(clampedY, top)),
  );
}

/** @inline */
function wrapped(positions: v128, size: v128): v128 {
  return clampFloats(f32x4.sub(positions, f32x4.mul(f32x4.floor(f32x4.div(positions, size)), size)), size);
}
