// Walks a path as pieces that are nearly straight, and drops those that are out of view.

import { keepsShape, largestScale, origin, unprojectVector } from "../matrix";
import { add, clamp, dot, length, middle, mix, outside, point, subtract, times, xOf, yOf } from "../points";
import { boxBottom, boxLeft, boxRight, boxTop, nextBand, openBox } from "../raster/cells";
import { cubed, FLATNESS, innerHandle, linear, MOST_STEPS, polynomial, squared, stepsFor } from "../raster/curves";
import {
  CLOSE,
  CUBIC,
  LINE,
  MOVE,
  measurePath,
  nextVerb,
  pathHigh,
  pathLow,
  pointAt,
  raised,
  verbAt,
} from "../raster/path";
import { sweep } from "../raster/sweep";
import { addDashed, inDash, period, setDashes, skip, startSubpath } from "./dashes";
import { strokeThinly, THIN } from "./hairline";
import { addPiece, endSubpath, MITER, ROUND, SMOOTH, setPen } from "./outline";

/** A step of a curve that still turns too fast after this many halvings holds a cusp. */
const DEEPEST = 12;

/** How far the tip of a square cap lies from the path, in radii, with a little to spare. */
const CAP_REACH = 1.5;

let joinStyle = MITER;
/** The join before the next piece. */
let join = MITER;
let tolerance: f64 = 0;
/** The least cosine between a step's chord and its headings at which the stroke's outer side is still flat enough. */
let straightEnough: f64 = 0;
/** Whether the subpath has any length. */
let moved = false;

/** The part of the caller's plane from which a stroke can reach the box. */
let viewLow = f64x2(0, 0);
let viewHigh = f64x2(0, 0);

/** Strokes the path from `start` to `end`, with the dash lengths that follow it up to `dashEnd`. Overwrites the path. */
export function strokePath(
  start: usize,
  end: usize,
  dashEnd: usize,
  dashOffset: f64,
  width: f64,
  cap: i32,
  corner: i32,
  miterLimit: f64,
): void {
  const scale = largestScale();
  const isThin = width * scale <= THIN && dashEnd === end && keepsShape(scale);
  if (!measurePath(start, end, isThin)) return;
  const radius = clamp(width * 0.5, 0, 1e100);
  const limit = clamp(miterLimit, 1, 1e4);
  const reach = radius * (corner === MITER && limit > CAP_REACH ? limit : CAP_REACH);
  const margin = f64x2.splat(reach * scale + FLATNESS);
  openBox(subtract(pathLow, margin), add(pathHigh, margin));
  if (isThin) {
    strokeThinly(start, end, radius * scale, cap, corner, limit, margin);
    return;
  }

  const center = unprojectVector(subtract(middle(point(boxLeft, boxTop), point(boxRight, boxBottom)), origin));
  const across = f64x2.abs(unprojectVector(point((boxRight - boxLeft) * 0.5, 0)));
  const down = f64x2.abs(unprojectVector(point(0, (boxBottom - boxTop) * 0.5)));
  const half = add(add(across, down), f64x2.splat(reach));
  const extent = xOf(half) + yOf(half);
  if (!(extent < 1e140 && scale < Infinity)) return;
  viewLow = subtract(center, half);
  viewHigh = add(center, half);

  // Floors that follow the size of the view bound the work, whatever the width and the matrix.
  tolerance = max(FLATNESS / scale, extent * 1e-9);
  straightEnough = clamp(1 - (tolerance * 0.5) / radius, 0.9, 1);
  joinStyle = corner;
  setPen(radius, cap, limit, tolerance);
  setDashes(end, dashEnd, dashOffset, max(FLATNESS / scale, extent * 1e-6));
  while (nextBand()) {
    walk(start, end);
    sweep(false);
  }
}

function walk(start: usize, end: usize): void {
  let at = start;
  while (at < end) {
    const first = pointAt(at, 0);
    let pen = first;
    let verb = MOVE;
    moved = false;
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
        walkCubic(pen, raised(pen, p1), raised(p2, p1), p2, 0);
        pen = p2;
      }
    }
    // A subpath of no length is its two caps, facing along x.
    if (!moved && verb !== MOVE && inDash()) addPiece(first, first, point(1, 0), point(1, 0), 0, SMOOTH, false);
    endSubpath(verb === CLOSE && moved, joinStyle);
  }
}

/** Whether two points are so close that the heading between them is only rounding error. @inline */
function coincide(a: v128, b: v128): bool {
  return i64x2.all_true(f64x2.le(f64x2.abs(subtract(b, a)), add(times(f64x2.abs(a), 1e-13), f64x2.splat(1e-150))));
}

function walkLine(from: v128, to: v128): void {
  if (coincide(from, to)) return;
  moved = true;
  const span = subtract(to, from);
  const size = length(span);
  if (outside(from, from, to, to, viewLow, viewHigh)) {
    skip(size);
    return;
  }
  const heading = times(span, 1 / size);
  const view = subtract(viewHigh, viewLow);
  if (period > 0 && size > 2 * (xOf(view) + yOf(view))) {
    // Halving a line that is far longer than the view finds the part whose dashes are worth cutting.
    const half = middle(from, to);
    walkLine(from, half);
    walkLine(half, to);
    return;
  }
  addDashed(from, to, heading, heading, size, join);
  join = SMOOTH;
}

/** The unit heading from `a` to the first of `b`, `c` and `d` that is somewhere else. @inline */
function leaving(a: v128, b: v128, c: v128, d: v128): v128 {
  const span = subtract(coincide(a, b) ? (coincide(a, c) ? d : c) : b, a);
  return times(span, 1 / length(span));
}

function walkCubic(p0: v128, p1: v128, p2: v128, p3: v128, depth: i32): void {
  if (coincide(p0, p1) && coincide(p0, p2) && coincide(p0, p3)) return;
  moved = true;
  const steps = stepsFor(p0, p1, p2, p3, tolerance * 0.7);
  let halve = steps > MOST_STEPS;
  if (outside(p0, p1, p2, p3, viewLow, viewHigh)) {
    // Dashes need the length of what is skipped. For a gentle curve it is the mean of the chord and the control polygon.
    const chord = length(subtract(p3, p0));
    const polygon = length(subtract(p1, p0)) + length(subtract(p2, p1)) + length(subtract(p3, p2));
    halve = period > 0 && depth < DEEPEST && polygon - chord > polygon * 1e-3;
    if (!halve) {
      skip((chord + polygon) * 0.5);
      return;
    }
  } else if (period > 0) {
    const view = subtract(viewHigh, viewLow);
    halve = halve || length(subtract(p3, p0)) > 2 * (xOf(view) + yOf(view));
  }
  if (halve) {
    const before = innerHandle(p0, p1, p2);
    const after = innerHandle(p1, p2, p3);
    const half = middle(before, after);
    walkCubic(p0, middle(p0, p1), before, half, depth + 1);
    join = ROUND;
    walkCubic(half, after, middle(p2, p3), p3, depth + 1);
    return;
  }

  curveA = cubed(p0, p1, p2, p3);
  curveB = squared(p0, p1, p2);
  curveC = linear(p0, p1);
  curveD = p0;
  stepStart = p0;
  stepHeading = leaving(p0, p1, p2, p3);
  const h = 1 / steps;
  for (let i = 1.0; i < steps; i++) stepTo(i * h, h, 0);
  step(1, h, p3, f64x2.neg(leaving(p3, p2, p1, p0)), 0);
}

// The polynomial of the curve that is being stepped along, and how far the steps have come.
let curveA = f64x2(0, 0);
let curveB = f64x2(0, 0);
let curveC = f64x2(0, 0);
let curveD = f64x2(0, 0);
let stepStart = f64x2(0, 0);
let stepHeading = f64x2(0, 0);

function stepTo(t: f64, h: f64, depth: i32): void {
  const speed = add(times(add(times(curveA, 3 * t), add(curveB, curveB)), t), curveC);
  const size = length(speed);
  step(t, h, polynomial(curveA, curveB, curveC, curveD, t), size > 0 ? times(speed, 1 / size) : stepHeading, depth);
}

/** Draws the curve from t − h to t, where it is at `to` with `heading`. */
function step(t: f64, h: f64, to: v128, heading: v128, depth: i32): void {
  const chord = subtract(to, stepStart);
  const size = length(chord);
  const least = size * straightEnough;
  if (dot(chord, stepHeading) > least && dot(chord, heading) > least) {
    // An arc is longer than its chord by a 24th of the square of its angle.
    const bend = subtract(heading, stepHeading);
    addDashed(stepStart, to, stepHeading, heading, size * (1 + dot(bend, bend) / 24), join);
  } else if (depth < DEEPEST && size > tolerance * 1e-4) {
    stepTo(t - h * 0.5, h * 0.5, depth + 1);
    step(t, h * 0.5, to, heading, depth + 1);
    return;
  } else {
    const half = mix(stepStart, to, 0.5);
    addDashed(stepStart, half, stepHeading, stepHeading, size * 0.5, join);
    addDashed(half, to, heading, heading, size * 0.5, ROUND);
  }
  join = SMOOTH;
  stepStart = to;
  stepHeading = heading;
}
