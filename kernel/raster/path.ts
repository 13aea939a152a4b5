// Reads a path in the format of src/geometry/path/verbs.ts: a stream of doubles, in which each verb is followed by its
// points.

import { project } from "../matrix";
import { lerp, xOf } from "../points";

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
/**
 * The least distance, other than zero, from one stored point of that path to the next, along the axis on which it is
 * greater. Control points count, and so does the way back to the start of a closed subpath.
 */
export let shortestStep: f64 = 0;
export let hasCurves = false;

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
 * target's coordinates. With `forStroke` it also sets `shortestStep` and `hasCurves`.
 * Returns false if any point is not finite.
 * @inline */
export function measurePath(start: usize, end: usize, projectPoints: bool, forStroke: bool): bool {
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  let zeros = f64x2.splat(0);
  let shortest = low;
  let previous = low;
  let subpath = start;
  let verbs = 0;
  for (let at = start; at < end; ) {
    const verb = verbAt(at);
    const next = nextVerb(at, verb);
    if (forStroke) {
      verbs |= 1 << verb;
      if (verb === MOVE) subpath = at;
      else if (verb === CLOSE) shortest = shorterStep(shortest, previous, pointAt(subpath, 0));
    }
    for (at += 8; at < next; at += 16) {
      const given = v128.load(at);
      // x − x is 0 for a finite x and NaN for any other, and a NaN stays in the sum.
      zeros = f64x2.add(zeros, f64x2.sub(given, given));
      const near = clampPoint(given);
      const projected = clampPoint(project(near));
      const stored = projectPoints ? projected : near;
      v128.store(at, stored);
      if (forStroke) shortest = shorterStep(shortest, previous, stored);
      previous = stored;
      low = f64x2.pmin(low, projected);
      high = f64x2.pmax(high, projected);
    }
  }
  pathLow = low;
  pathHigh = high;
  if (forStroke) {
    shortestStep = xOf(shortest);
    hasCurves = (verbs & ((1 << QUADRATIC) | (1 << CUBIC))) !== 0;
  }
  return i64x2.all_true(f64x2.eq(zeros, f64x2.splat(0)));
}

/** @inline */
function shorterStep(shortest: v128, from: v128, to: v128): v128 {
  const span = f64x2.abs(f64x2.sub(to, from));
  const step = f64x2.pmax(span, f64x2.shuffle(span, span, 1, 0));
  // A step of zero becomes NaN, which `pmin` passes over.
  return f64x2.pmin(shortest, v128.or(step, f64x2.eq(step, f64x2.splat(0))));
}
