// Retracts very short Bézier handles onto their end points. Such a handle bends only an invisible hook at the end of
// its curve, but the pen would turn with the hook and sweep out a horn beyond a cap or a join. The path is changed in
// place.

import { cross, dot, length, subtract, times } from "../points";
import { CLOSE, hasCurves, LINE, MOVE, nextVerb, pointAt, shortestStep, verbAt } from "../raster/path";
import { ROUND } from "./outline";
import { controlAddress, controlOffset, FROM_END, FROM_START, handleOf, isPoint } from "./segments";

/** The longest handle to retract, in flattening tolerances. Retracting it moves its curve by about one tolerance. */
export const SHORT_HANDLE = 2.5;
/**
 * A handle that makes a join smooth is probably meant, as at the tip of a narrow ellipse, so it must be shorter still.
 */
const SHORT_SMOOTH_HANDLE = 0.05;
/** A handle must also be this short beside the next control point, so that a tiny curve keeps its shape. */
const MAX_HANDLE_RATIO = 0.02;
/** A join is smooth if the path turns there by less than this many radians. */
const SMOOTH_ANGLE = 1e-3;

let reach: f64 = 0;
let flatness: f64 = 0;

/**
 * Retracts the short handles of the path stored from `start` to `end`. `strokeReach` is how far a cap or a miter can
 * extend from the path. A round cap hides any horn, so a handle there is left alone, as are all handles if the joins
 * are round too.
 */
export function retractShortHandles(
  start: usize,
  end: usize,
  strokeReach: f64,
  tolerance: f64,
  cap: i32,
  join: i32,
): void {
  if (!hasCurves || shortestStep > tolerance * SHORT_HANDLE || (cap === ROUND && join === ROUND)) return;
  reach = strokeReach;
  flatness = tolerance;
  for (let at = start; at < end; ) {
    const subpathStart = pointAt(at, 0);
    let first: usize = 0;
    let last: usize = 0;
    let verb = MOVE;
    for (at = nextVerb(at, MOVE); at < end && verbAt(at) !== MOVE; at = nextVerb(at, verb)) {
      verb = verbAt(at);
      if (verb === CLOSE || isPoint(at, verb)) continue;
      if (last === 0) first = at;
      else if (hasShortHandle(last, FROM_END) || hasShortHandle(at, FROM_START)) {
        retractAtJoin(last, at);
      }
      last = at;
    }
    if (last === 0 || (verb !== CLOSE && cap === ROUND)) continue;
    if (!hasShortHandle(last, FROM_END) && !hasShortHandle(first, FROM_START)) continue;
    const gap = subtract(subpathStart, v128.load(controlAddress(last, FROM_END, 0)));
    if (verb !== CLOSE) {
      retract(first, FROM_START, SHORT_HANDLE);
      retract(last, FROM_END, SHORT_HANDLE);
    } else if (dot(gap, gap) === 0) retractAtJoin(last, first);
    else {
      retract(last, FROM_END, limitAtJoin(handleOf(last, FROM_END, 0), gap));
      retract(first, FROM_START, limitAtJoin(f64x2.neg(gap), handleOf(first, FROM_START, 0)));
    }
  }
}

/** A quick test that rules out nearly every segment. @inline */
function hasShortHandle(segment: usize, fromStart: bool): bool {
  if (verbAt(segment) === LINE) return false;
  const handle = controlOffset(segment, fromStart, 1);
  return dot(handle, handle) <= flatness * flatness * SHORT_HANDLE * SHORT_HANDLE;
}

function retractAtJoin(before: usize, after: usize): void {
  const limit = limitAtJoin(handleOf(before, FROM_END, 0), handleOf(after, FROM_START, 0));
  retract(before, FROM_END, limit);
  retract(after, FROM_START, limit);
}

/** The longest handle to retract at a join, given the directions in which the path leaves it backwards and forwards. */
function limitAtJoin(backwards: v128, forwards: v128): f64 {
  const isSmooth = abs(cross(backwards, forwards)) < -dot(backwards, forwards) * SMOOTH_ANGLE;
  return isSmooth ? SHORT_SMOOTH_HANDLE : SHORT_HANDLE;
}

/** Retracts the one or two handles that are within `limit` tolerances of one end of a segment. */
function retract(segment: usize, fromStart: bool, limit: f64): void {
  for (let count = verbAt(segment) - 1; count > 0; count--) {
    const onwards = controlOffset(segment, fromStart, count + 1);
    const longest = min(limit * flatness, length(onwards) * MAX_HANDLE_RATIO);
    let areShort = true;
    let swingsPen = false;
    for (let i = 1; i <= count; i++) {
      const handle = controlOffset(segment, fromStart, i);
      const size = length(handle);
      if (size > longest) areShort = false;
      if (size === 0) continue;
      // A handle that points the way its curve goes does no harm.
      const swing = subtract(times(handle, 1 / size), times(onwards, 1 / length(onwards)));
      if (length(swing) * reach > flatness) swingsPen = true;
    }
    if (!areShort || !swingsPen) continue;
    const end = v128.load(controlAddress(segment, fromStart, 0));
    for (let i = 1; i <= count; i++) v128.store(controlAddress(segment, fromStart, i), end);
    return;
  }
}
