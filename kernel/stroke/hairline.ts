// The stroker for hairlines, which are solid strokes at most a pixel wide. At that width the chords of a curve can
// stand in for its tangents, and the two sides can share one miter at each vertex. So a subpath is flattened as for a
// fill, and then outlined in one tight loop. outline.ts explains the terms.

import { QUEUE } from "../memory";
import { add, boundsOutside, cross, dot, length, midpoint, normal, point, subtract, times } from "../points";
import { addEdge, bandHigh, bandLow, nextBand } from "../raster/cells";
import { FLATNESS, MAX_STEPS, splitControl, stepsFor, writeVertices } from "../raster/curves";
import {
  CLOSE,
  CUBIC,
  elevatedControl,
  hasCurves,
  LINE,
  MOVE,
  nextVerb,
  pointAt,
  QUADRATIC,
  verbAt,
} from "../raster/path";
import { sweep } from "../raster/sweep";
import { DOUBLES_BACK, MITER, ROUND, SQUARE } from "./outline";
import { FROM_END, FROM_START, handleOf, isPoint } from "./segments";
import { SHORT_HANDLE } from "./short-handles";

/** The greatest width of a hairline, in pixels. It is a little over 1 to allow for rounding in a rotation matrix. */
export const MAX_HAIRLINE_WIDTH = 1.001;

/** Vertices are collected in QUEUE, and are outlined whenever they take up more than this many bytes. */
const MAX_QUEUED_BYTES = 1 << 14;
/**
 * A list of the addresses of those vertices that are corners of the path itself, rather than points within a flattened
 * curve.
 */
const PATH_CORNERS = QUEUE + 2 * MAX_QUEUED_BYTES;
/** A segment shorter than this, in pixels, is skipped because its direction is mostly rounding error. */
const MIN_SEGMENT_LENGTH = 1e-6;
/** The least openness at which a miter is within a tenth of a pixel of any kind of join. */
const GENTLE_TURN = 1.45;
/** The openness of a right angle, less a margin for rounding. A sharper turn never takes the fast path. */
const RIGHT_ANGLE = 0.99;
/** A corner is a hairpin if the path comes within about this many radians of doubling back there. */
const HAIRPIN_ANGLE = 0.1;
/** The miter between two chords is kept at a hairpin if its faint tip is within this many pixels of the true tip. */
const HAIRPIN_TOLERANCE = 1;

let radius: f64 = 0;
/** How far a cap extends an end. A round cap is drawn as a rectangle of the same area. */
let capLength: f64 = 0;
let join = MITER;
/** The least openness at which a corner of the path is drawn as a miter. */
let minMiterOpenness: f64 = 0;

// The latest vertex, the direction and length of the segment that leads to it, and the latest points of the two sides.
// Then the direction and length of the subpath's first segment.
let pen = f64x2(0, 0);
let isAtPathCorner = true;
let direction = f64x2(0, 0);
let lastLength: f64 = 0;
let left = f64x2(0, 0);
let right = f64x2(0, 0);
let firstDirection = f64x2(0, 0);
let firstLength: f64 = 0;

/**
 * Whether the next join is a hairpin. If so, `hairpinMiter` is its miter's tip relative to `pen`, or zero for a bevel.
 */
let isAtHairpin = false;
let hairpinMiter = f64x2(0, 0);

/** The ends of the vertex queue and of the list of corners. */
let verticesEnd = QUEUE;
let cornersEnd = PATH_CORNERS;
/** The band, grown by the distance that the stroke can reach from its path. */
let viewLow = f64x2(0, 0);
let viewHigh = f64x2(0, 0);

/**
 * Strokes a path as a hairline. The path must be in the target's coordinates, and `setBox` must have been called. No
 * part of the stroke may be further than `margin` from the path.
 */
export function strokeHairline(
  start: usize,
  end: usize,
  halfWidth: f64,
  cap: i32,
  joinStyle: i32,
  miterLimit: f64,
  margin: v128,
): void {
  radius = halfWidth;
  capLength = cap === ROUND ? halfWidth * (Math.PI / 4) : cap === SQUARE ? halfWidth : 0;
  join = joinStyle;
  minMiterOpenness = joinStyle === MITER ? 2 / (miterLimit * miterLimit) : GENTLE_TURN;
  while (nextBand()) {
    viewLow = subtract(bandLow, margin);
    viewHigh = add(bandHigh, margin);
    walk(start, end);
    sweep(false);
  }
}

function walk(start: usize, end: usize): void {
  const mayHaveHairpins = hasCurves && join === MITER;
  let at = start;
  while (at < end) {
    const first = pointAt(at, 0);
    let last = first;
    // The control point before `last`, which lets a smooth join be ruled out as a hairpin at once.
    let behind = first;
    // The first and the latest segment that have any length, not counting a CLOSE.
    let opening: usize = 0;
    let previous: usize = 0;
    let verb = MOVE;
    pen = first;
    lastLength = 0;
    isAtHairpin = false;
    for (at = nextVerb(at, MOVE); at < end && verbAt(at) !== MOVE; at = nextVerb(at, verb)) {
      verb = verbAt(at);
      const p1 = pointAt(at, 0);
      if (mayHaveHairpins) {
        if (verb === CLOSE) {
          const isSmooth = i64x2.all_true(f64x2.eq(last, first)) && isObtuse(behind, last, pointAt(opening, 0));
          if (previous !== 0 && !isSmooth) closeWithHairpins(opening, previous, last, first);
        } else if (!isPoint(at, verb)) {
          if (previous === 0) opening = at;
          else if (!isObtuse(behind, last, p1) && (verb !== LINE || verbAt(previous) !== LINE)) {
            noteHairpin(tangentOf(previous, FROM_END), tangentOf(at, FROM_START));
          }
          previous = at;
          behind = verb === LINE ? last : pointAt(at, verb - 2);
        }
      }
      if (verb === CUBIC) {
        flatten(last, p1, pointAt(at, 1), pointAt(at, 2));
        last = pointAt(at, 2);
      } else if (verb === QUADRATIC) {
        const p2 = pointAt(at, 1);
        flatten(last, elevatedControl(last, p1), elevatedControl(p2, p1), p2);
        last = p2;
      } else last = verb === CLOSE ? first : p1;
      addVertex(last, true);
    }
    outline();
    if (verb !== MOVE) finish(first, verb === CLOSE);
  }
}

/** @inline */
function isObtuse(a: v128, corner: v128, b: v128): bool {
  return dot(subtract(a, corner), subtract(b, corner)) < 0;
}

/** @inline */
function tangentOf(segment: usize, fromStart: bool): v128 {
  return handleOf(segment, fromStart, SHORT_HANDLE * FLATNESS);
}

/** Looks for hairpins at both ends of the line from `last` to `first` that closes a subpath. */
function closeWithHairpins(opening: usize, closing: usize, last: v128, first: v128): void {
  let backwards = tangentOf(closing, FROM_END);
  let isCurved = verbAt(closing) !== LINE;
  if (length(subtract(first, last)) >= MIN_SEGMENT_LENGTH) {
    if (isCurved) noteHairpin(backwards, subtract(first, last));
    addVertex(first, true);
    backwards = subtract(last, first);
    isCurved = false;
  }
  if (isCurved || verbAt(opening) !== LINE) noteHairpin(backwards, tangentOf(opening, FROM_START));
}

/**
 * The length of a hairpin's miter depends so sharply on its angle that a curve's chord cannot stand in for its tangent.
 * Given the two directions in which the path leaves the latest queued vertex, this works out the miter if it is a
 * hairpin.
 * @inline */
function noteHairpin(backwards: v128, forwards: v128): void {
  if (abs(cross(backwards, forwards)) < dot(backwards, forwards) * HAIRPIN_ANGLE) setHairpin(backwards, forwards);
}

function setHairpin(backwards: v128, forwards: v128): void {
  // With the queue empty, the hairpin is the next join to be drawn.
  outline();
  isAtHairpin = lastLength > 0;
  const a = times(backwards, 1 / length(backwards));
  const b = times(forwards, 1 / length(forwards));
  const isWithinLimit = 1 - dot(a, b) >= minMiterOpenness;
  hairpinMiter = isWithinLimit ? times(add(a, b), -radius / abs(cross(a, b))) : point(0, 0);
}

/** @inline */
function addVertex(at: v128, isPathCorner: bool): void {
  v128.store(verticesEnd, at);
  if (isPathCorner) {
    store<usize>(cornersEnd, verticesEnd);
    cornersEnd += 4;
  }
  verticesEnd += 16;
  if (verticesEnd > QUEUE + MAX_QUEUED_BYTES) outline();
}

/** Queues the vertices of a flattened curve, without its two ends. */
function flatten(p0: v128, p1: v128, p2: v128, p3: v128): void {
  const steps = stepsFor(p0, p1, p2, p3, FLATNESS);
  if (steps > MAX_STEPS) {
    if (boundsOutside(p0, p1, p2, p3, viewLow, viewHigh)) return;
    const before = splitControl(p0, p1, p2);
    const after = splitControl(p1, p2, p3);
    const half = midpoint(before, after);
    flatten(p0, midpoint(p0, p1), before, half);
    addVertex(half, false);
    flatten(half, after, midpoint(p2, p3), p3);
    return;
  }
  verticesEnd = writeVertices(verticesEnd, p0, p1, p2, p3, steps);
}

/**
 * Outlines the queued vertices and empties the queue. The two sides stop at the start of the last segment, because its
 * end depends on what follows.
 */
function outline(): void {
  const end = verticesEnd;
  store<usize>(cornersEnd, 0);
  verticesEnd = QUEUE;
  cornersEnd = PATH_CORNERS;
  let nextCorner = PATH_CORNERS;
  for (let at = QUEUE; at < end; at += 16) {
    const isPathCorner = load<usize>(nextCorner) === at;
    nextCorner += (<usize>isPathCorner) << 2;
    const to = v128.load(at);
    const span = subtract(to, pen);
    const nextLength = length(span);
    if (nextLength < MIN_SEGMENT_LENGTH) continue;
    const next = times(span, 1 / nextLength);
    if (lastLength > 0) addJoin(next, nextLength);
    else {
      firstDirection = next;
      firstLength = nextLength;
      left = add(pen, times(normal(next), radius));
      right = subtract(pen, times(normal(next), radius));
    }
    pen = to;
    isAtPathCorner = isPathCorner;
    direction = next;
    lastLength = nextLength;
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

/**
 * Adds the join at `pen` to a segment with this direction and length. The fast path is a miter on both sides.
 * @inline */
function addJoin(next: v128, nextLength: f64): void {
  const openness = 1 + dot(direction, next);
  // If the segments are too short for the miter, the inner side would turn inside out and subtract coverage.
  const hasRoom = abs(cross(direction, next)) * radius < min(lastLength, nextLength) * openness;
  if (openness >= RIGHT_ANGLE && openness >= minMiterOpenness && hasRoom && !isAtHairpin) {
    const miter = times(normal(add(direction, next)), radius / openness);
    extendLeft(add(pen, miter));
    extendRight(subtract(pen, miter));
  } else addSharpJoin(next, nextLength, openness);
}

function extend(isLeft: bool, to: v128): void {
  if (isLeft) extendLeft(to);
  else extendRight(to);
}

/** Adds a join of any angle and style. */
function addSharpJoin(next: v128, nextLength: f64, openness: f64): void {
  const turn = cross(direction, next);
  const innerIsLeft = turn > 0;
  const before = times(normal(direction), innerIsLeft ? radius : -radius);
  const after = times(normal(next), innerIsLeft ? radius : -radius);
  const miter = times(add(before, after), 1 / openness);
  // The inner sides may be trimmed to their intersection only if that takes at most half of each segment, since the
  // other half may be trimmed by the neighbouring join.
  const canTrim = abs(turn) * radius < min(lastLength, nextLength) * 0.5 * openness && openness > DOUBLES_BACK;
  if (canTrim) extend(innerIsLeft, add(pen, miter));
  else {
    extend(innerIsLeft, add(pen, before));
    extend(innerIsLeft, pen);
    extend(innerIsLeft, add(pen, after));
  }
  const isMitered = openness >= (isAtPathCorner ? minMiterOpenness : GENTLE_TURN);
  const needsTrueMiter = isAtHairpin && !(isMitered && length(add(miter, hairpinMiter)) < HAIRPIN_TOLERANCE);
  isAtHairpin = false;
  if (needsTrueMiter) {
    extend(!innerIsLeft, subtract(pen, before));
    if (dot(hairpinMiter, hairpinMiter) > 0) extend(!innerIsLeft, add(pen, hairpinMiter));
    extend(!innerIsLeft, subtract(pen, after));
    return;
  }
  if (isMitered) {
    extend(!innerIsLeft, subtract(pen, miter));
    return;
  }
  extend(!innerIsLeft, subtract(pen, before));
  if (join === ROUND || !isAtPathCorner) {
    // A round join is drawn as two edges that meet a little outside the pen's circle, and so enclose about the same
    // area as the arc.
    const outwards = subtract(direction, next);
    extend(!innerIsLeft, add(pen, times(outwards, (radius * (1.57 - 0.46 * openness)) / length(outwards))));
  }
  extend(!innerIsLeft, subtract(pen, after));
}

/**
 * Ends the outline of a subpath that began at `first`, with a join or with caps. A subpath of zero length is drawn as
 * its two caps, facing along x.
 */
function finish(first: v128, closed: bool): void {
  const hasLength = lastLength > 0;
  if (!hasLength) firstDirection = direction = point(1, 0);
  const side = times(normal(firstDirection), radius);
  if (closed && hasLength) {
    addJoin(firstDirection, firstLength);
    extendLeft(add(first, side));
    extendRight(subtract(first, side));
    return;
  }
  if (!hasLength) {
    left = add(first, side);
    right = subtract(first, side);
  }
  const tip = add(pen, times(direction, capLength));
  extendLeft(add(tip, times(normal(direction), radius)));
  extendRight(subtract(tip, times(normal(direction), radius)));
  addEdge(left, right);
  const tail = subtract(first, times(firstDirection, capLength));
  addEdge(subtract(tail, side), add(tail, side));
  if (capLength === 0) return;
  addEdge(subtract(first, side), subtract(tail, side));
  addEdge(add(tail, side), add(first, side));
}
