// The entry point for strokes. It walks a path, splits its curves into nearly straight pieces, drops the pieces that
// are out of view, and passes the others on to dashes.ts. outline.ts explains the terms.

import { keepsCircles, largestScale, origin, unprojectVector } from "../matrix";
import { add, boundsOutside, clamp, dot, length, lerp, midpoint, point, subtract, times, xOf, yOf } from "../points";
import { boxBottom, boxLeft, boxRight, boxTop, nextBand, setBox } from "../raster/cells";
import {
  cubicCoefficient,
  FLATNESS,
  linearCoefficient,
  MAX_STEPS,
  polynomial,
  splitControl,
  squareCoefficient,
  stepsFor,
} from "../raster/curves";
import { startCollecting } from "../raster/exact";
import {
  CLOSE,
  CUBIC,
  elevatedControl,
  LINE,
  MOVE,
  measurePath,
  nextVerb,
  pathHigh,
  pathLow,
  pointAt,
  verbAt,
} from "../raster/path";
import { sweep } from "../raster/sweep";
import { addDashed, inDash, period, setDashes, skip, startSubpath } from "./dashes";
import { MAX_HAIRLINE_WIDTH, strokeHairline } from "./hairline";
import { addPiece, endSubpath, MITER, ROUND, SMOOTH, setPen, setVisibleCircle } from "./outline";
import { retractShortHandles } from "./short-handles";
import { dropTinySegments } from "./tiny-segments";

/** A step of a curve that still turns too sharply after being halved this many times contains a cusp. */
const MAX_DEPTH = 12;

/** How far the corner of a square cap lies from the path, in radii: √2, rounded up. */
const CAP_REACH = 1.5;

/**
 * A thinner pen is not drawn, because arcs divide by the square of its radius, which underflows. No scale that
 * `largestScale` can measure makes such a pen a thousandth of a pixel wide.
 */
const MIN_RADIUS = 1e-158;

/** Above this radius, in pixels, it pays to check whether the arc of a round cap can be seen. */
const LARGE_RADIUS = 1e4;

// A pen with a greater radius, or with miters that reach further, in pixels, has millions of dashes in view. Its pattern
// is stretched until it repeats only about MAX_PERIODS times along the path, or across the view if that is shorter.
const HUGE_RADIUS = 1e6;
const HUGE_REACH = 1e8;
const MAX_PERIODS = 1e4;

let joinStyle = MITER;
/** The join before the next piece. */
let join = MITER;
let tolerance: f64 = 0;
/**
 * The least cosine of the angle between a step's chord and its tangents at which the stroke's outer side is still
 * within the tolerance.
 */
let straightEnough: f64 = 0;
/** Whether the subpath has any length. */
let hasLength = false;

/** The view: the part of user space from which the stroke can reach the box of pixels. */
let viewLow = f64x2(0, 0);
let viewHigh = f64x2(0, 0);

/**
 * Strokes the path stored from `start` to `end` with the current paint. The dash lengths follow the path, up to
 * `dashEnd`. The stored path is overwritten. With `exact`, parts that overlap within a pixel count once.
 */
export function strokePath(
  start: usize,
  end: usize,
  dashEnd: usize,
  dashOffset: f64,
  width: f64,
  cap: i32,
  pathJoin: i32,
  miterLimit: f64,
  exact: bool,
): void {
  const scale = largestScale();
  const isHairline = !exact && width * scale <= MAX_HAIRLINE_WIDTH && dashEnd === end && keepsCircles(scale);
  if (!measurePath(start, end, isHairline, true)) return;
  const radius = clamp(width * 0.5, 0, 1e100);
  const limit = clamp(miterLimit, 1, 1e4);
  const reach = radius * (pathJoin === MITER && limit > CAP_REACH ? limit : CAP_REACH);
  const margin = f64x2.splat(reach * scale + FLATNESS);
  setBox(subtract(pathLow, margin), add(pathHigh, margin));
  if (isHairline) {
    dropTinySegments(start, end, FLATNESS);
    strokeHairline(start, end, radius * scale, cap, pathJoin, limit, margin);
    return;
  }

  const center = unprojectVector(subtract(midpoint(point(boxLeft, boxTop), point(boxRight, boxBottom)), origin));
  const across = f64x2.abs(unprojectVector(point((boxRight - boxLeft) * 0.5, 0)));
  const down = f64x2.abs(unprojectVector(point(0, (boxBottom - boxTop) * 0.5)));
  const half = add(add(across, down), f64x2.splat(reach));
  const extent = xOf(half) + yOf(half);
  if (!(extent < 1e140 && scale < Infinity && radius >= MIN_RADIUS)) return;
  viewLow = subtract(center, half);
  viewHigh = add(center, half);

  // The tolerance and the dash period have lower limits in proportion to the view's size. Those bound the work,
  // whatever the width and the matrix.
  tolerance = max(FLATNESS / scale, extent * 1e-9);
  straightEnough = clamp(1 - (tolerance * 0.5) / radius, 0.9, 1);
  dropTinySegments(start, end, tolerance);
  retractShortHandles(start, end, reach, tolerance, cap, pathJoin);
  joinStyle = pathJoin;
  setPen(radius, cap, limit, tolerance);
  setVisibleCircle(center, radius * scale > LARGE_RADIUS ? length(add(across, down)) + tolerance : Infinity);
  let finest = max(FLATNESS / scale, extent * 1e-6);
  if (radius * scale > HUGE_RADIUS || reach * scale > HUGE_REACH) {
    finest = max(finest, min(polygonLength(start, end), extent) / MAX_PERIODS);
  }
  setDashes(end, dashEnd, dashOffset, finest);
  while (nextBand()) {
    if (exact) startCollecting();
    walk(start, end);
    sweep(false);
  }
}

/** The length of the polyline through all of a path's stored points: an estimate of the length of the path. */
function polygonLength(start: usize, end: usize): f64 {
  let total = 0.0;
  let previous = pointAt(start, 0);
  for (let at = start; at < end; ) {
    const next = nextVerb(at, verbAt(at));
    for (at += 8; at < next; at += 16) {
      total += length(subtract(v128.load(at), previous));
      previous = v128.load(at);
    }
  }
  return total;
}

function walk(start: usize, end: usize): void {
  let at = start;
  while (at < end) {
    const first = pointAt(at, 0);
    let pen = first;
    let verb = MOVE;
    hasLength = false;
    startSubpath();
    for (at = nextVerb(at, MOVE); at < end && verbAt(at) !== MOVE; at = nextVerb(at, verb)) {
      verb = verbAt(at);
      join = joinStyle;
      const p1 = pointAt(at, 0);
      if (verb === LINE || verb === CLOSE) {
        const to = verb === LINE ? p1 : first;
        walkLine(pen, to);
        pen = to;
      } else if (verb === CUBIC) {
        walkCubic(pen, p1, pointAt(at, 1), pointAt(at, 2), 0);
        pen = pointAt(at, 2);
      } else {
        const p2 = pointAt(at, 1);
        walkCubic(pen, elevatedControl(pen, p1), elevatedControl(p2, p1), p2, 0);
        pen = p2;
      }
    }
    // A subpath of zero length is drawn as its two caps, facing along x.
    if (!hasLength && verb !== MOVE && inDash()) addPiece(first, first, point(1, 0), point(1, 0), 0, SMOOTH, false);
    endSubpath(verb === CLOSE && hasLength, joinStyle);
  }
}

/** Whether two points are so close that the direction between them is only rounding error. @inline */
function coincide(a: v128, b: v128): bool {
  return i64x2.all_true(f64x2.le(f64x2.abs(subtract(b, a)), add(times(f64x2.abs(a), 1e-13), f64x2.splat(1e-150))));
}

function walkLine(from: v128, to: v128): void {
  if (coincide(from, to)) return;
  hasLength = true;
  const span = subtract(to, from);
  const size = length(span);
  if (boundsOutside(from, from, to, to, viewLow, viewHigh)) {
    skip(size);
    return;
  }
  const tangent = times(span, 1 / size);
  const view = subtract(viewHigh, viewLow);
  if (period > 0 && size > 2 * (xOf(view) + yOf(view))) {
    // A line that is far longer than the view is halved, so that only the part near the view is cut into dashes.
    const half = midpoint(from, to);
    walkLine(from, half);
    walkLine(half, to);
    return;
  }
  addDashed(from, to, tangent, tangent, size, join);
  join = SMOOTH;
}

/**
 * The unit tangent with which a cubic leaves `a`: towards the first of `b`, `c` and `d` that does not coincide with
 * `a`.
 * @inline */
function tangentFrom(a: v128, b: v128, c: v128, d: v128): v128 {
  const span = subtract(coincide(a, b) ? (coincide(a, c) ? d : c) : b, a);
  return times(span, 1 / length(span));
}

function walkCubic(p0: v128, p1: v128, p2: v128, p3: v128, depth: i32): void {
  if (coincide(p0, p1) && coincide(p0, p2) && coincide(p0, p3)) return;
  hasLength = true;
  const steps = stepsFor(p0, p1, p2, p3, tolerance * 0.7);
  let halve = steps > MAX_STEPS;
  if (boundsOutside(p0, p1, p2, p3, viewLow, viewHigh)) {
    // Dashes need the length of the skipped curve. For a gentle curve, that is about the mean of the lengths of its
    // chord and its control polygon.
    const chord = length(subtract(p3, p0));
    const polygon = length(subtract(p1, p0)) + length(subtract(p2, p1)) + length(subtract(p3, p2));
    halve = period > 0 && depth < MAX_DEPTH && polygon - chord > polygon * 1e-3;
    if (!halve) {
      skip((chord + polygon) * 0.5);
      return;
    }
  } else if (period > 0) {
    const view = subtract(viewHigh, viewLow);
    halve = halve || length(subtract(p3, p0)) > 2 * (xOf(view) + yOf(view));
  }
  if (halve) {
    const before = splitControl(p0, p1, p2);
    const after = splitControl(p1, p2, p3);
    const half = midpoint(before, after);
    walkCubic(p0, midpoint(p0, p1), before, half, depth + 1);
    join = ROUND;
    walkCubic(half, after, midpoint(p2, p3), p3, depth + 1);
    return;
  }

  curveA = cubicCoefficient(p0, p1, p2, p3);
  curveB = squareCoefficient(p0, p1, p2);
  curveC = linearCoefficient(p0, p1);
  curveD = p0;
  stepStart = p0;
  stepTangent = tangentFrom(p0, p1, p2, p3);
  const h = 1 / steps;
  for (let i = 1.0; i < steps; i++) stepTo(i * h, h, 0);
  step(1, h, p3, f64x2.neg(tangentFrom(p3, p2, p1, p0)), 0);
}

// The polynomial of the curve that is being flattened, then the point and the tangent at which the next step starts.
let curveA = f64x2(0, 0);
let curveB = f64x2(0, 0);
let curveC = f64x2(0, 0);
let curveD = f64x2(0, 0);
let stepStart = f64x2(0, 0);
let stepTangent = f64x2(0, 0);

/** Draws the step of the curve from t − h to t. */
function stepTo(t: f64, h: f64, depth: i32): void {
  const velocity = add(times(add(times(curveA, 3 * t), add(curveB, curveB)), t), curveC);
  const size = length(velocity);
  step(t, h, polynomial(curveA, curveB, curveC, curveD, t), size > 0 ? times(velocity, 1 / size) : stepTangent, depth);
}

/**
 * Draws the step of the curve from t − h to t, given its end point and end tangent. A step that turns too sharply is
 * halved.
 */
function step(t: f64, h: f64, to: v128, tangent: v128, depth: i32): void {
  const chord = subtract(to, stepStart);
  const size = length(chord);
  const least = size * straightEnough;
  if (dot(chord, stepTangent) > least && dot(chord, tangent) > least) {
    // An arc of θ radians is longer than its chord by a factor of about 1 + θ²/24.
    const bend = subtract(tangent, stepTangent);
    addDashed(stepStart, to, stepTangent, tangent, size * (1 + dot(bend, bend) / 24), join);
  } else if (depth < MAX_DEPTH && size > tolerance * 1e-4) {
    stepTo(t - h * 0.5, h * 0.5, depth + 1);
    step(t, h * 0.5, to, tangent, depth + 1);
    return;
  } else {
    const half = lerp(stepStart, to, 0.5);
    addDashed(stepStart, half, stepTangent, stepTangent, size * 0.5, join);
    addDashed(half, to, tangent, tangent, size * 0.5, ROUND);
  }
  join = SMOOTH;
  stepStart = to;
  stepTangent = tangent;
}
