// Reads a stored line or curve from either of its ends. A segment is given by the address of its verb, which must not
// be MOVE or CLOSE.

import { dot, subtract } from "../points";
import { pointAt, verbAt } from "../raster/path";

// The end of a segment from which its control points are counted.
export const FROM_START = true;
export const FROM_END = false;

/**
 * The address of a segment's control point, counted from 0 at one of its ends. A segment's verb is also its degree, and
 * its start is the last point of the segment before it.
 * @inline */
export function controlAddress(segment: usize, fromStart: bool, index: i32): usize {
  const forwards = fromStart ? index : verbAt(segment) - index;
  return forwards === 0 ? segment - 16 : segment - 8 + (forwards << 4);
}

/** The vector from one end of a segment to a control point. @inline */
export function controlOffset(segment: usize, fromStart: bool, index: i32): v128 {
  const end = v128.load(controlAddress(segment, fromStart, 0));
  return subtract(v128.load(controlAddress(segment, fromStart, index)), end);
}

/**
 * The direction in which a segment leaves one of its ends: the vector to the first control point that is further away
 * than `ignored`, or else to the other end.
 */
export function handleOf(segment: usize, fromStart: bool, ignored: f64): v128 {
  let handle = controlOffset(segment, fromStart, 1);
  for (let i = 2; i <= verbAt(segment) && dot(handle, handle) <= ignored * ignored; i++) {
    handle = controlOffset(segment, fromStart, i);
  }
  return handle;
}

/** Whether all of a segment's control points are the same. @inline */
export function isPoint(segment: usize, verb: i32): bool {
  if (v128.any_true(f64x2.ne(pointAt(segment, verb - 1), v128.load(segment - 16)))) return false;
  const handle = handleOf(segment, FROM_START, 0);
  return dot(handle, handle) === 0;
}
