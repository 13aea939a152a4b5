// Reads a path in the format of src/geometry/path/verbs.ts: a stream of doubles, in which each verb is followed by its
// points.

import { project } from "../matrix";
import { lerp } from "../points";

export const MOVE = 0;
export const LINE = 1;
export const QUADRATIC = 2;
export const CUBIC = 3;
export const CLOSE = 4;

/** Coordinates are clamped to this magnitude, so that their squares are finite. */
const MAX_COORDINATE = 1e150;

/** The bounding box, in the target's coordinates, of the path that `measurePath` last read. */
export let pathLow = f64x2(0, 0);
export let pathHigh = f64x2(0, 0);

/** @inline */
export function verbAt(at: usize): i32 {
  return <i32>load<f64>(at);
}

/** @inline */
export function pointAt(at: usize, index: i32): v128 {
  return v128.load(at + (index << 4), 8);
}

/**
 * The address of the verb after the one at `at`. The hexadecimal digits are the number of points that each verb has.
 * @inline */
export function nextVerb(at: usize, verb: i32): usize {
  return at + 8 + (((0x03211 >> (verb << 2)) & 3) << 4);
}

/**
 * Degree elevation: of the cubic that equals a quadratic with this `control` point, the control point next to `end`.
 * @inline */
export function elevatedControl(end: v128, control: v128): v128 {
  return lerp(end, control, 2.0 / 3.0);
}

/** Clamps both coordinates to ±MAX_COORDINATE. @inline */
export function clampPoint(p: v128): v128 {
  return f64x2.pmin(f64x2.splat(MAX_COORDINATE), f64x2.pmax(f64x2.splat(-MAX_COORDINATE), p));
}

/**
 * Sets `pathLow` and `pathHigh`, and clamps the stored points. With `projectPoints` it also transforms them to the
 * target's coordinates. Returns false if any point is not finite.
 * @inline */
export function measurePath(start: usize, end: usize, projectPoints: bool): bool {
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  let zeros = f64x2.splat(0);
  for (let at = start; at < end; ) {
    const next = nextVerb(at, verbAt(at));
    for (at += 8; at < next; at += 16) {
      const given = v128.load(at);
      // x − x is 0 for a finite x and NaN for any other, and a NaN stays in the sum.
      zeros = f64x2.add(zeros, f64x2.sub(given, given));
      const near = clampPoint(given);
      const projected = clampPoint(project(near));
      v128.store(at, projectPoints ? projected : near);
      low = f64x2.pmin(low, projected);
      high = f64x2.pmax(high, projected);
    }
  }
  pathLow = low;
  pathHigh = high;
  return i64x2.all_true(f64x2.eq(zeros, f64x2.splat(0)));
}
