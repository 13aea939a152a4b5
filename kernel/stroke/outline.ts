// Turns a stroke into the edges of its outline, which is then filled by the nonzero rule. The left side runs forwards
// and the right side backwards, with joins and caps between them. The work is done in user space and each vertex is
// then transformed, so a matrix that stretches the path also stretches the pen.
//
// Terms that the files of this folder share:
//
//   piece     a line, or a part of a curve that is nearly straight, with a unit tangent at each end
//   run       consecutive pieces between two caps: a whole subpath, or one dash
//   radius    half the stroke's width
//   turn      the sine of the angle by which the path turns, positive towards the left side
//   openness  1 + the cosine of that angle: 2 straight on, 1 at a right angle, and 0 where the path doubles back

import { project } from "../matrix";
import { SIDES } from "../memory";
import { add, clamp, cross, dot, length, normal, subtract, times } from "../points";
import { addEdge } from "../raster/cells";
import { addCubic } from "../raster/curves";
import { clampPoint } from "../raster/path";

const BUTT = 0;
export const ROUND = 1;
export const SQUARE = 2;
export const MITER = 3;
// 4 stands for a bevel join, which needs no constant because it is the fallback of the other joins.
/** No join is needed, because the two pieces are parts of one smooth curve. */
export const SMOOTH = 5;

/**
 * Below this openness the path doubles back, and the two inner sides are parallel. The openness is then mostly rounding
 * error, so the intersection that it gives is meaningless.
 */
export const DOUBLES_BACK = 1e-12;

// Each side stores the two ends of its newest edge, which is held back so that the next join can still move its end.
// Trimming the inner side in that way, rather than overlapping two pieces, keeps narrow strokes from darkening at
// corners.
const LEFT = SIDES;
const RIGHT = SIDES + 32;

let radius: f64 = 0;
let cap = BUTT;
/** The least openness at which a miter is within the miter limit. */
let minMiterOpenness: f64 = 0;
/** How far the outline may be from the true one, in user space. */
let tolerance: f64 = 0;
let visibleCenter = f64x2(0, 0);
let visibleRadius: f64 = Infinity;

/** Whether a run of pieces has begun and not ended. */
let inRun = false;
/** The end of the latest piece. The next three are that piece's end tangent, its length, and whether it is a line. */
let pen = f64x2(0, 0);
let tangent = f64x2(0, 0);
let lastLength: f64 = 0;
let lastStraight = false;

/**
 * Whether the cap at the start of the subpath is still to be drawn. It is drawn last, because closing the subpath
 * replaces it with a join.
 */
let startCapPending = false;
let subpathStart = f64x2(0, 0);
let subpathTangent = f64x2(0, 0);
let firstLength: f64 = 0;

export function setPen(halfWidth: f64, capStyle: i32, miterLimit: f64, flatness: f64): void {
  radius = halfWidth;
  cap = capStyle;
  minMiterOpenness = 2 / (miterLimit * miterLimit);
  tolerance = flatness;
}

/** Sets a circle in user space that holds all the pixels being drawn. An infinite radius makes every cap keep its arc. */
export function setVisibleCircle(center: v128, size: f64): void {
  visibleCenter = center;
  visibleRadius = size;
}

/** @inline */
function onTarget(p: v128): v128 {
  return clampPoint(project(p));
}

/**
 * Adds a side's newest edge to the accumulation buffer: forwards for the left side, and backwards for the right.
 * @inline */
function flush(side: usize): void {
  const backwards = (side - LEFT) >> 1;
  addEdge(v128.load(side + backwards), v128.load(side + (backwards ^ 16)));
}

/** Starts a side afresh at `to`, with no edge leading there. @inline */
function restartSide(side: usize, to: v128): void {
  const projected = onTarget(to);
  v128.store(side, projected);
  v128.store(side, projected, 16);
}

/** Moves the end of a side's newest edge. @inline */
function moveSideEnd(side: usize, to: v128): void {
  v128.store(side, onTarget(to), 16);
}

/** Continues a side with a new edge to `to`. */
function extend(side: usize, to: v128): void {
  flush(side);
  v128.store(side, v128.load(side, 16));
  moveSideEnd(side, to);
}

/** Adds a piece of length `size` to the current run with the given join, or starts a run with it. */
export function addPiece(
  from: v128,
  to: v128,
  startTangent: v128,
  endTangent: v128,
  size: f64,
  join: i32,
  startsSubpath: bool,
): void {
  const straight = i64x2.all_true(f64x2.eq(startTangent, endTangent));
  const before = times(normal(startTangent), radius);
  if (inRun) {
    if (join !== SMOOTH) addJoin(startTangent, size, straight, join);
  } else {
    inRun = true;
    restartSide(LEFT, add(from, before));
    restartSide(RIGHT, subtract(from, before));
    if (startsSubpath) {
      startCapPending = true;
      subpathStart = from;
      subpathTangent = startTangent;
      firstLength = size;
    } else addCap(from, f64x2.neg(startTangent));
  }
  const after = times(normal(endTangent), radius);
  const turn = cross(startTangent, endTangent);
  if (abs(turn) * radius > size) addFan(from, to, before, after, turn);
  extend(LEFT, add(to, after));
  extend(RIGHT, subtract(to, after));
  pen = to;
  tangent = endTangent;
  lastLength = size;
  lastStraight = straight;
}

/**
 * Where a curve bends more tightly than the pen's radius, the inner end of the pen sweeps backwards. The triangle that
 * it sweeps would have the opposite winding number and cut a hole. Going round that triangle once more, in the right
 * direction, makes it solid.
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

/** Adds the join at `pen` between the latest piece and the next, whose start tangent is `next`. */
function addJoin(next: v128, nextLength: f64, nextStraight: bool, join: i32): void {
  const turn = cross(tangent, next);
  const openness = 1 + dot(tangent, next);
  const sideways = abs(turn) * radius;
  if (sideways < tolerance * 0.02 && openness > 1) return;

  const inner = turn > 0 ? LEFT : RIGHT;
  const outer = LEFT + RIGHT - inner;
  const inwards = turn > 0 ? radius : -radius;
  const before = times(normal(tangent), inwards);
  const after = times(normal(next), inwards);
  const miter = times(add(before, after), 1 / openness);

  // The inner sides may be trimmed to their intersection only if that takes at most half of each piece, since the other
  // half may be trimmed by the neighbouring join.
  const spare = (lastLength < nextLength ? lastLength : nextLength) * 0.5;
  const canTrim = sideways <= spare && sideways < spare * openness && openness > DOUBLES_BACK;
  if (canTrim) moveSideEnd(inner, add(pen, miter));
  else {
    extend(inner, pen);
    extend(inner, add(pen, after));
  }

  // If the turn is so slight that a miter's tip is within the tolerance of the pen's circle, a miter serves for every
  // kind of join.
  const slight = radius * (2 - openness) < tolerance * openness * 0.5;
  if (slight || (join === MITER && openness >= minMiterOpenness)) {
    if (lastStraight) moveSideEnd(outer, subtract(pen, miter));
    else extend(outer, subtract(pen, miter));
    if (!nextStraight) extend(outer, subtract(pen, after));
  } else if (join === ROUND) {
    flush(outer);
    if (outer === LEFT) addArc(pen, f64x2.neg(before), f64x2.neg(after), 0);
    else addArc(pen, f64x2.neg(after), f64x2.neg(before), 0);
    restartSide(outer, subtract(pen, after));
  } else extend(outer, subtract(pen, after));
}

/** Adds a cap at `at` that faces `outwards`, running from the left side round to the right side. */
function addCap(at: v128, outwards: v128): void {
  const left = times(normal(outwards), radius);
  let style = cap;
  if (cap === ROUND) {
    // A large arc is slow to flatten. If it passes clear of the pixels, a square or a butt cap covers the same ones.
    const inside = visibleRadius < Infinity ? radius - length(subtract(at, visibleCenter)) : 0;
    if (abs(inside) <= visibleRadius) {
      addArc(at, left, f64x2.neg(left), 0);
      return;
    }
    style = inside > 0 ? SQUARE : BUTT;
  }
  let from = onTarget(add(at, left));
  let to = onTarget(subtract(at, left));
  if (style === SQUARE) {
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

/**
 * Adds an arc of the pen's circle, of at most half a turn. `from` and `to` are relative to `center`, and the arc runs
 * from +y towards +x.
 */
function addArc(center: v128, from: v128, to: v128, depth: i32): void {
  const cosine = clamp(dot(from, to) / (radius * radius), -1, 1);
  const gap = 1 - cosine;
  // A cubic differs from a quarter circle by 0.00027 of the radius, and the error falls with the sixth power of the
  // angle.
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

/** Ends the current run with a cap. It does nothing if there is no run. */
export function endRun(): void {
  if (!inRun) return;
  inRun = false;
  flush(LEFT);
  flush(RIGHT);
  addCap(pen, tangent);
}

/**
 * Ends a subpath. If the subpath is closed and a run reaches both its ends, they are joined. Otherwise they get caps.
 */
export function endSubpath(closed: bool, join: i32): void {
  if (closed && inRun && startCapPending) {
    inRun = false;
    addJoin(subpathTangent, firstLength, false, join);
    const left = times(normal(subpathTangent), radius);
    extend(LEFT, add(subpathStart, left));
    extend(RIGHT, subtract(subpathStart, left));
    flush(LEFT);
    flush(RIGHT);
  } else {
    endRun();
    if (startCapPending) addCap(subpathStart, f64x2.neg(subpathTangent));
  }
  startCapPending = false;
}
