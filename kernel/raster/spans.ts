// Finds the pixels of a row whose centres are inside a shape.

import { clamp, point, subtract, xOf, yOf } from "../points";
import { clipLeft, clipRight } from "../target";

/**
 * Pixels are judged this far before their centres. A side or a border between a picture's pixels often runs exactly
 * through centres, where rounding error would decide unevenly; nothing that people type or compute lands here.
 */
const NUDGE = 0.00193;

/** Where in a pixel it is judged, along each axis. */
export const CENTER = 0.5 - NUDGE;

/** The first pixel that is judged at or after `position`, held between `low` and `high`. @inline */
export function firstPixel(position: f64, low: i32, high: i32): i32 {
  return <i32>ceil(clamp(position - CENTER, low, high));
}

/** What `spanWithin` found: the first pixel, and the one after the last. */
export let spanLeft: i32 = 0;
export let spanRight: i32 = 0;

/** How many pixels a row goes for each unit of another plane, in which it goes `step` a pixel. @inline */
export function pixelsPer(step: v128): v128 {
  // A level step becomes so slight that it meets a side only far out of view.
  const slight = f64x2.splat(1e-100);
  return f64x2.div(point(1, 1), v128.bitselect(slight, step, f64x2.lt(f64x2.abs(step), slight)));
}

/** Finds where a row is inside a box of another plane, in which it is at `first` at x = 0. @inline */
export function spanWithin(first: v128, xPerStep: v128, low: v128, high: v128): void {
  const starts = f64x2.mul(subtract(low, first), xPerStep);
  const ends = f64x2.mul(subtract(high, first), xPerStep);
  const enters = f64x2.pmin(starts, ends);
  const leaves = f64x2.pmax(starts, ends);
  spanLeft = firstPixel(xOf(f64x2.pmax(enters, f64x2.splat(yOf(enters)))), clipLeft, clipRight);
  spanRight = firstPixel(xOf(f64x2.pmin(leaves, f64x2.splat(yOf(leaves)))), clipLeft, clipRight);
}
