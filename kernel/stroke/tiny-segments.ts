// Drops segments that are far too small to see. Caps and joins follow the direction of a segment however short it is,
// so such a segment would swing them by the whole width of the pen. The path is changed in place: each tiny segment is
// given a length of exactly zero, which both strokers skip.

import { subtract, xOf, yOf } from "../points";
import { CLOSE, MOVE, nextVerb, pointAt, shortestStep, verbAt } from "../raster/path";

/** A tiny segment moves less than this many flattening tolerances along both axes: 1/16,384 of a pixel, as in Skia. */
const TINY_SEGMENT = 10.0 / 16384;
/** A segment must also be this small beside its subpath, so that a subpath that is tiny as a whole keeps its shape. */
const MAX_SEGMENT_RATIO = 1e-3;

/** Drops the tiny segments of the path stored from `start` to `end`. `tolerance` is in the path's own units. */
export function dropTinySegments(start: usize, end: usize, tolerance: f64): void {
  const tiny = tolerance * TINY_SEGMENT;
  if (shortestStep >= tiny) return;
  let subpath = start;
  let pen = pointAt(start, 0);
  // Few subpaths have a tiny segment, so a subpath's own limit is not worked out until one is met.
  let limit = -1.0;
  for (let at = start; at < end; ) {
    const verb = verbAt(at);
    const next = nextVerb(at, verb);
    const to = verb === CLOSE ? pointAt(subpath, 0) : v128.load(next - 16);
    if (verb === MOVE) {
      subpath = at;
      limit = -1;
    } else if (i64x2.all_true(f64x2.lt(f64x2.abs(subtract(to, pen)), f64x2.splat(tiny)))) {
      if (limit < 0) limit = min(tiny, subpathSize(subpath, end) * MAX_SEGMENT_RATIO);
      // The pen stays behind, so a long series of tiny segments still adds up to segments that are kept.
      if (verb !== CLOSE && collapse(at + 8, next, pen, limit)) {
        at = next;
        continue;
      }
      if (verb === CLOSE && axisDistance(pen, to) < limit) moveTail(subpath, at, pen, to);
    }
    pen = to;
    at = next;
  }
}

/** The distance between two points along the axis on which it is greater. @inline */
function axisDistance(a: v128, b: v128): f64 {
  const span = f64x2.abs(subtract(b, a));
  return max(xOf(span), yOf(span));
}

/** How far the subpath whose MOVE is at `subpath` gets from its first point. */
function subpathSize(subpath: usize, end: usize): f64 {
  const first = pointAt(subpath, 0);
  let size = 0.0;
  for (let at = nextVerb(subpath, MOVE); at < end && verbAt(at) !== MOVE; ) {
    const next = nextVerb(at, verbAt(at));
    for (at += 8; at < next; at += 16) size = max(size, axisDistance(first, v128.load(at)));
  }
  return size;
}

/**
 * Moves the points stored from `first` up to `end` onto `pen`, if they are all nearer than `limit`. Returns whether so.
 */
function collapse(first: usize, end: usize, pen: v128, limit: f64): bool {
  for (let at = first; at < end; at += 16) if (axisDistance(pen, v128.load(at)) >= limit) return false;
  for (let at = first; at < end; at += 16) v128.store(at, pen);
  return true;
}

/**
 * A CLOSE stores no point, so a tiny one is dropped by moving the subpath's last point, and each copy of it, to `to`.
 */
function moveTail(subpath: usize, close: usize, last: v128, to: v128): void {
  for (let at = subpath; at < close; ) {
    const next = nextVerb(at, verbAt(at));
    for (at += 8; at < next; at += 16) if (axisDistance(last, v128.load(at)) === 0) v128.store(at, to);
  }
}
