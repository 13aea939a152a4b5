// Outlines a stroke piece by piece: the left side forwards, the right side backwards, with joins and caps between.
// It works in the caller's coordinates and projects each corner, so a stretched matrix stretches the pen.

import { project } from "../matrix";
import { SIDES } from "../memory";
import { add, clamp, cross, dot, length, normal, subtract, times } from "../points";
import { addEdge } from "../raster/cells";
import { addCubic } from "../raster/curves";
import { reined } from "../raster/path";

const BUTT = 0;
export const ROUND = 1;
export const SQUARE = 2;
export const MITER = 3;
// 4 is a bevel, which is what any other join falls back to.
/** No join: the pieces belong to one curve. */
export const SMOOTH = 5;

// Each side holds the two ends of its newest edge, which waits so that the next join can still move its end. Cutting
// the inner side short like that, rather than overlapping two pieces, keeps thin strokes from darkening at corners.
const LEFT = SIDES;
const RIGHT = SIDES + 32;

let radius: f64 = 0;
let cap = BUTT;
/** The least 1 + cos(turn) at which a mitre is within its limit. */
let sharpestMiter: f64 = 0;
let tolerance: f64 = 0;

/** Whether a run of pieces has begun and not ended. */
let running = false;
let pen = f64x2(0, 0);
let heading = f64x2(0, 0);
let lastLength: f64 = 0;
let lastStraight = false;

/** The start of the subpath gets its cap last, since closing the subpath makes it a join. */
let startWaits = false;
let start = f64x2(0, 0);
let startHeading = f64x2(0, 0);
let startLength: f64 = 0;

export function setPen(halfWidth: f64, capStyle: i32, miterLimit: f64, flatness: f64): void {
  radius = halfWidth;
  cap = capStyle;
  sharpestMiter = 2 / (miterLimit * miterLimit);
  tolerance = flatness;
}

/** @inline */
function onTarget(p: v128): v128 {
  return reined(project(p));
}

/** @inline */
function flush(side: usize): void {
  const backwards = (side - LEFT) >> 1;
  addEdge(v128.load(side + backwards), v128.load(side + (backwards ^ 16)));
}

/** @inline */
function jump(side: usize, to: v128): void {
  const projected = onTarget(to);
  v128.store(side, projected);
  v128.store(side, projected, 16);
}

/** @inline */
function slide(side: usize, to: v128): void {
  v128.store(side, onTarget(to), 16);
}

function extend(side: usize, to: v128): void {
  flush(side);
  v128.store(side, v128.load(side, 16));
  slide(side, to);
}

/** Adds the piece from `from` to `to`, whose unit headings at its ends are given, joined to the last if there is one. */
export function addPiece(
  from: v128,
  to: v128,
  first: v128,
  last: v128,
  size: f64,
  join: i32,
  startsSubpath: bool,
): void {
  const straight = i64x2.all_true(f64x2.eq(first, last));
  const before = times(normal(first), radius);
  if (running) {
    if (join !== SMOOTH) addJoin(first, size, straight, join);
  } else {
    running = true;
    jump(LEFT, add(from, before));
    jump(RIGHT, subtract(from, before));
    if (startsSubpath) {
      startWaits = true;
      start = from;
      startHeading = first;
      startLength = size;
    } else addCap(from, f64x2.neg(first));
  }
  const after = times(normal(last), radius);
  const turn = cross(first, last);
  if (abs(turn) * radius > size) addFan(from, to, before, after, turn);
  extend(LEFT, add(to, after));
  extend(RIGHT, subtract(to, after));
  pen = to;
  heading = last;
  lastLength = size;
  lastStraight = straight;
}

/**
 * Where a curve bends tighter than the pen is wide, the pen's inner end sweeps backwards, and that triangle would wind
 * the wrong way and cut a hole. Going round it once more the right way turns it solid.
 */
function addFan(from: v128, to: v128, before: v128, after: v128, turn: f64): void {
  const inner = turn > 0 ? LEFT : RIGHT;
  const inwards = copysign(1.0, turn);
  const pivot = add(from, times(before, clamp(cross(subtract(to, from), after) / cross(before, after), -1, 1)));
  extend(inner, pivot);
  extend(inner, add(to, times(after, inwards)));
  extend(inner, add(from, times(before, inwards)));
  extend(inner, pivot);
}

function addJoin(next: v128, nextLength: f64, nextStraight: bool, join: i32): void {
  const turn = cross(heading, next);
  const openness = 1 + dot(heading, next);
  const sideways = abs(turn) * radius;
  if (sideways < tolerance * 0.02 && openness > 1) return;

  const inner = turn > 0 ? LEFT : RIGHT;
  const outer = LEFT + RIGHT - inner;
  const inwards = turn > 0 ? radius : -radius;
  const before = times(normal(heading), inwards);
  const after = times(normal(next), inwards);
  const miter = times(add(before, after), 1 / openness);

  // The inner sides may be cut back to where they cross only if each piece has that much to spare at both its ends.
  const spare = (lastLength < nextLength ? lastLength : nextLength) * 0.5;
  if (sideways <= spare && sideways < spare * openness) slide(inner, add(pen, miter));
  else {
    extend(inner, pen);
    extend(inner, add(pen, after));
  }

  // On so slight a turn that a mitre's tip is within the tolerance of the pen, it serves for every kind of join.
  const slight = radius * (2 - openness) < tolerance * openness * 0.5;
  if (slight || (join === MITER && openness >= sharpestMiter)) {
    if (lastStraight) slide(outer, subtract(pen, miter));
    else extend(outer, subtract(pen, miter));
    if (!nextStraight) extend(outer, subtract(pen, after));
  } else if (join === ROUND) {
    flush(outer);
    if (outer === LEFT) addArc(pen, f64x2.neg(before), f64x2.neg(after), 0);
    else addArc(pen, f64x2.neg(after), f64x2.neg(before), 0);
    jump(outer, subtract(pen, after));
  } else extend(outer, subtract(pen, after));
}

/** Closes the outline at `at`, from the left of `outwards` round to its right. */
function addCap(at: v128, outwards: v128): void {
  const left = times(normal(outwards), radius);
  if (cap === ROUND) {
    addArc(at, left, f64x2.neg(left), 0);
    return;
  }
  let from = onTarget(add(at, left));
  let to = onTarget(subtract(at, left));
  if (cap === SQUARE) {
    const tip = add(at, times(outwards, radius));
    const leftTip = onTarget(add(tip, left));
    const rightTip = onTarget(subtract(tip, left));
    addEdge(from, leftTip);
    addEdge(rightTip, to);
    from = leftTip;
    to = rightTip;
  }
  addEdge(from, to);
}

/** Adds up to half a turn of the pen's circle, from +y towards +x, between two of its radii. */
function addArc(center: v128, from: v128, to: v128, depth: i32): void {
  const cosine = clamp(dot(from, to) / (radius * radius), -1, 1);
  const gap = 1 - cosine;
  // A cubic is off a quarter circle by 0.00027 of the radius, and that falls with the sixth power of the angle.
  if (gap > 1.001 || (depth < 8 && 0.00027 * gap * gap * gap * radius > tolerance * 0.1)) {
    const outwards = normal(subtract(to, from));
    const half = times(outwards, radius / length(outwards));
    addArc(center, from, half, depth + 1);
    addArc(center, half, to, depth + 1);
    return;
  }
  const handle = ((4.0 / 3.0) * sqrt(gap * 0.5)) / (1 + sqrt(1 - gap * 0.5));
  const a = add(center, from);
  const b = add(center, to);
  const afterA = subtract(a, times(normal(from), handle));
  const beforeB = add(b, times(normal(to), handle));
  addCubic(onTarget(a), onTarget(afterA), onTarget(beforeB), onTarget(b));
}

/** Ends the run of pieces, if there is one, with a cap. */
export function endRun(): void {
  if (!running) return;
  running = false;
  flush(LEFT);
  flush(RIGHT);
  addCap(pen, heading);
}

/** Ends a subpath: by joining its last piece to its first if it is closed and both were drawn, or else with caps. */
export function endSubpath(closed: bool, join: i32): void {
  if (closed && running && startWaits) {
    running = false;
    addJoin(startHeading, startLength, false, join);
    const left = times(normal(startHeading), radius);
    extend(LEFT, add(start, left));
    extend(RIGHT, subtract(start, left));
    flush(LEFT);
    flush(RIGHT);
  } else {
    endRun();
    if (startWaits) addCap(start, f64x2.neg(startHeading));
  }
  startWaits = false;
}
