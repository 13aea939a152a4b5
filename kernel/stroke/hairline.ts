// Strokes with a pen that is at most a pixel wide. At that size a curve's chords serve for its headings, and both
// sides can share one mitre at each corner, so a subpath is flattened as for a fill and then outlined in one tight loop.

import { QUEUE } from "../memory";
import { add, cross, dot, length, middle, normal, outside, point, subtract, times } from "../points";
import { addEdge, bandHigh, bandLow, nextBand } from "../raster/cells";
import { FLATNESS, innerHandle, MOST_STEPS, stepsFor, writeCorners } from "../raster/curves";
import { CLOSE, CUBIC, MOVE, nextVerb, pointAt, QUADRATIC, raised, verbAt } from "../raster/path";
import { sweep } from "../raster/sweep";
import { MITER, ROUND, SQUARE } from "./outline";

/** The widest pen, in pixels, with room for the rounding of a matrix that only turns. */
export const THIN = 1.001;

/** Corners wait in the queue of pictures, which no stroke needs. They are outlined when there are this many bytes of them. */
const MOST_WAITING = 1 << 14;
/** After them come the addresses of those that are the path's own, and not only between the chords of a curve. */
const TRUE_CORNERS = QUEUE + 2 * MOST_WAITING;
/** A shorter piece has no heading to speak of. */
const SPECK = 1e-6;
/** 1 + cos(turn) at which a mitre is within a tenth of a pixel of any join, and at which one between chords is still too short to see. */
const GENTLE = 1.45;
const RIGHT_ANGLE = 0.99;

let radius: f64 = 0;
/** How far a cap lengthens an end. A round one is drawn square, with the same area. */
let capLength: f64 = 0;
let join = MITER;
let sharpestMiter: f64 = 0;

// The end of the outline so far, and its start.
let pen = f64x2(0, 0);
let isAtTrueCorner = true;
let heading = f64x2(0, 0);
let size: f64 = 0;
let left = f64x2(0, 0);
let right = f64x2(0, 0);
let firstHeading = f64x2(0, 0);
let firstSize: f64 = 0;

/** Where the next corner goes. */
let waiting = QUEUE;
let trueEnd = TRUE_CORNERS;
/** The part of the target from which a stroke can reach the band. */
let viewLow = f64x2(0, 0);
let viewHigh = f64x2(0, 0);

/** Strokes a path whose points are on the target and whose box is open. No part reaches further from it than `margin`. */
export function strokeThinly(
  start: usize,
  end: usize,
  halfWidth: f64,
  cap: i32,
  corner: i32,
  miterLimit: f64,
  margin: v128,
): void {
  radius = halfWidth;
  capLength = cap === ROUND ? halfWidth * (Math.PI / 4) : cap === SQUARE ? halfWidth : 0;
  join = corner;
  sharpestMiter = corner === MITER ? 2 / (miterLimit * miterLimit) : GENTLE;
  while (nextBand()) {
    viewLow = subtract(bandLow, margin);
    viewHigh = add(bandHigh, margin);
    walk(start, end);
    sweep(false);
  }
}

function walk(start: usize, end: usize): void {
  let at = start;
  while (at < end) {
    const first = pointAt(at, 0);
    let last = first;
    let verb = MOVE;
    pen = first;
    size = 0;
    for (at = nextVerb(at, MOVE); at < end && verbAt(at) !== MOVE; at = nextVerb(at, verb)) {
      verb = verbAt(at);
      const p1 = pointAt(at, 0);
      if (verb === CUBIC) {
        flatten(last, p1, pointAt(at, 1), pointAt(at, 2));
        last = pointAt(at, 2);
      } else if (verb === QUADRATIC) {
        const p2 = pointAt(at, 1);
        flatten(last, raised(last, p1), raised(p2, p1), p2);
        last = p2;
      } else last = verb === CLOSE ? first : p1;
      addCorner(last, true);
    }
    outline();
    if (verb !== MOVE) finish(first, verb === CLOSE);
  }
}

/** @inline */
function addCorner(at: v128, isTrue: bool): void {
  v128.store(waiting, at);
  if (isTrue) {
    store<usize>(trueEnd, waiting);
    trueEnd += 4;
  }
  waiting += 16;
  if (waiting > QUEUE + MOST_WAITING) outline();
}

/** Adds the corners between the ends of a curve. */
function flatten(p0: v128, p1: v128, p2: v128, p3: v128): void {
  const steps = stepsFor(p0, p1, p2, p3, FLATNESS);
  if (steps > MOST_STEPS) {
    if (outside(p0, p1, p2, p3, viewLow, viewHigh)) return;
    const before = innerHandle(p0, p1, p2);
    const after = innerHandle(p1, p2, p3);
    const half = middle(before, after);
    flatten(p0, middle(p0, p1), before, half);
    addCorner(half, false);
    flatten(half, after, middle(p2, p3), p3);
    return;
  }
  waiting = writeCorners(waiting, p0, p1, p2, p3, steps);
}

/** Goes on from the pen through the corners that wait. The sides are left at the start of the last piece. */
function outline(): void {
  const end = waiting;
  store<usize>(trueEnd, 0);
  waiting = QUEUE;
  trueEnd = TRUE_CORNERS;
  let nextTrue = TRUE_CORNERS;
  for (let at = QUEUE; at < end; at += 16) {
    const isTrue = load<usize>(nextTrue) === at;
    nextTrue += (<usize>isTrue) << 2;
    const to = v128.load(at);
    const span = subtract(to, pen);
    const nextSize = length(span);
    if (nextSize < SPECK) continue;
    const next = times(span, 1 / nextSize);
    if (size > 0) turnTo(next, nextSize);
    else {
      firstHeading = next;
      firstSize = nextSize;
      left = add(pen, times(normal(next), radius));
      right = subtract(pen, times(normal(next), radius));
    }
    pen = to;
    isAtTrueCorner = isTrue;
    heading = next;
    size = nextSize;
  }
}

/** @inline */
function extendLeft(to: v128): void {
  addEdge(left, to);
  left = to;
}

/** @inline */
function extendRight(to: v128): void {
  addEdge(to, right);
  right = to;
}

/** @inline */
function turnTo(next: v128, nextSize: f64): void {
  const openness = 1 + dot(heading, next);
  // Without room, the inner side would turn inside out, and take ink away.
  const hasRoom = abs(cross(heading, next)) * radius < min(size, nextSize) * openness;
  if (openness >= RIGHT_ANGLE && openness >= sharpestMiter && hasRoom) {
    const miter = times(normal(add(heading, next)), radius / openness);
    extendLeft(add(pen, miter));
    extendRight(subtract(pen, miter));
  } else turnSharply(next, nextSize, openness);
}

function extend(isLeft: bool, to: v128): void {
  if (isLeft) extendLeft(to);
  else extendRight(to);
}

function turnSharply(next: v128, nextSize: f64, openness: f64): void {
  const turn = cross(heading, next);
  const innerIsLeft = turn > 0;
  const before = times(normal(heading), innerIsLeft ? radius : -radius);
  const after = times(normal(next), innerIsLeft ? radius : -radius);
  const miter = times(add(before, after), 1 / openness);
  // The inner sides may be cut back to where they cross only if each piece has that much to spare at both its ends.
  if (abs(turn) * radius < min(size, nextSize) * 0.5 * openness) extend(innerIsLeft, add(pen, miter));
  else {
    extend(innerIsLeft, add(pen, before));
    extend(innerIsLeft, pen);
    extend(innerIsLeft, add(pen, after));
  }
  if (openness >= (isAtTrueCorner ? sharpestMiter : GENTLE)) {
    extend(!innerIsLeft, subtract(pen, miter));
    return;
  }
  extend(!innerIsLeft, subtract(pen, before));
  if (join === ROUND || !isAtTrueCorner) {
    // Two chords that meet a little outside the pen have about the area of its arc.
    const outwards = subtract(heading, next);
    extend(!innerIsLeft, add(pen, times(outwards, (radius * (1.57 - 0.46 * openness)) / length(outwards))));
  }
  extend(!innerIsLeft, subtract(pen, after));
}

/** Closes the outline of a subpath that began at `first`. One of no length is its two caps, facing along x. */
function finish(first: v128, closed: bool): void {
  const moved = size > 0;
  if (!moved) firstHeading = heading = point(1, 0);
  const side = times(normal(firstHeading), radius);
  if (closed && moved) {
    turnTo(firstHeading, firstSize);
    extendLeft(add(first, side));
    extendRight(subtract(first, side));
    return;
  }
  if (!moved) {
    left = add(first, side);
    right = subtract(first, side);
  }
  const tip = add(pen, times(heading, capLength));
  extendLeft(add(tip, times(normal(heading), radius)));
  extendRight(subtract(tip, times(normal(heading), radius)));
  addEdge(left, right);
  const tail = subtract(first, times(firstHeading, capLength));
  addEdge(subtract(tail, side), add(tail, side));
  if (capLength === 0) return;
  addEdge(subtract(first, side), subtract(tail, side));
  addEdge(add(tail, side), add(first, side));
}
