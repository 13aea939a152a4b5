// Finds the span of a scanline whose pixel centres are inside a shape, for drawing without anti-aliasing.

import { clamp, point, subtract, xOf, yOf } from "../points";
import { clipLeft, clipRight } from "../target";

/**
 * Each pixel is tested this far above and to the left of its centre. A shape's side, or the border between two pixels
 * of a picture, often runs exactly through pixel centres, where rounding error would decide differently from pixel to
 * pixel. An ordinary coordinate is very unlikely to land on this odd offset.
 */
const SAMPLE_OFFSET = 0.00193;

/** The position of a pixel's sample point within the pixel, along each axis. */
export const CENTER = 0.5 - SAMPLE_OFFSET;

/** The first pixel whose sample point is at or after `position`, clamped to the range from `low` to `high`. @inline */
export function firstPixel(position: f64, low: i32, high: i32): i32 {
  return <i32>ceil(clamp(position - CENTER, low, high));
}

/** The result of `spanWithin`: the span's first pixel, and the pixel after its last. */
export let spanLeft: i32 = 0;
export let spanRight: i32 = 0;

/**
 * The reciprocal of `step`, which is how much (u, v) changes from one pixel of a scanline to the next. The result is in
 * pixels per unit of u and of v.
 * @inline */
export function pixelsPer(step: v128): v128 {
  // A step of zero is replaced by a tiny one, with which the scanline meets that side only far out of view.
  const tiny = f64x2.splat(1e-100);
  return f64x2.div(point(1, 1), v128.bitselect(tiny, step, f64x2.lt(f64x2.abs(step), tiny)));
}

/**
 * Finds the span of a scanline that is inside the box from `low` to `high` in (u, v) space, and sets `spanLeft` and
 * `spanRight`. `first` is the scanline's (u, v) at x = 0, and `xPerStep` comes from `pixelsPer`.
 * @inline */
export function spanWithin(first: v128, xPerStep: v128, low: v128, high: v128): void {
  const starts = f64x2.mul(subtract(low, first), xPerStep);
  const ends = f64x2.mul(subtract(high, first), xPerStep);
  const enters = f64x2.pmin(starts, ends);
  const leaves = f64x2.pmax(starts, ends);
  spanLeft = firstPixel(xOf(f64x2.pmax(enters, f64x2.splat(yOf(enters)))), clipLeft, clipRight);
  spanRight = firstPixel(xOf(f64x2.pmin(leaves, f64x2.splat(yOf(leaves)))), clipLeft, clipRight);
}
