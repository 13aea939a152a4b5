// Reads a path as src/geometry/path/path.ts stores it: doubles, each verb followed by its points.

import { project } from "../matrix";
import { mix } from "../points";

export const MOVE = 0;
export const LINE = 1;
export const QUADRATIC = 2;
export const CUBIC = 3;
export const CLOSE = 4;

/** Coordinates are held within this, so that their squares are finite. */
const FARTHEST = 1e150;

/** The box round the points that `measurePath` last saw, on the target. */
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

/** The address of the verb after the one at `at`. @inline */
export function nextVerb(at: usize, verb: i32): usize {
  return at + 8 + (((0x03211 >> (verb << 2)) & 3) << 4);
}

/** The control point, on the side of `end`, of the cubic that a quadratic is. @inline */
export function raised(end: v128, control: v128): v128 {
  return mix(end, control, 2.0 / 3.0);
}

/** @inline */
export function reined(p: v128): v128 {
  return f64x2.pmin(f64x2.splat(FARTHEST), f64x2.pmax(f64x2.splat(-FARTHEST), p));
}

/** Finds the path's box and, if asked, moves its points onto the target. False if any point is not finite. @inline */
export function measurePath(start: usize, end: usize, projectPoints: bool): bool {
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  let zeros = f64x2.splat(0);
  for (let at = start; at < end; ) {
    const next = nextVerb(at, verbAt(at));
    for (at += 8; at < next; at += 16) {
      const given = v128.load(at);
      zeros = f64x2.add(zeros, f64x2.sub(given, given));
      const near = reined(given);
      const projected = reined(project(near));
      v128.store(at, projectPoints ? projected : near);
      low = f64x2.pmin(low, projected);
      high = f64x2.pmax(high, projected);
    }
  }
  pathLow = low;
  pathHigh = high;
  return i64x2.all_true(f64x2.eq(zeros, f64x2.splat(0)));
}
