// Flattens cubic Bézier curves into edges. A quadratic is first converted to the equivalent cubic, which costs no extra
// edges.

import { QUEUE } from "../memory";
import { add, boundsOutside, dot, midpoint, subtract, times } from "../points";
import { addEdge, bandHigh, bandLow } from "./cells";

/** How far, in pixels, a flattened curve may be from the true one. At a tenth of a pixel the error cannot be seen. */
export const FLATNESS = 0.1;

/**
 * A curve that needs more steps than this is split in half, so that parts out of view can be dropped and gentle parts
 * can take longer steps.
 */
export const MAX_STEPS = 24;

/** How many equal steps of t keep the chords of a cubic within `tolerance` of the curve, by Wang's formula. @inline */
export function stepsFor(p0: v128, p1: v128, p2: v128, p3: v128, tolerance: f64): f64 {
  const first = subtract(add(p0, p2), add(p1, p1));
  const second = subtract(add(p1, p3), add(p2, p2));
  const a = dot(first, first);
  const b = dot(second, second);
  return floor(sqrt(sqrt(max(a, b)) * (0.75 / tolerance))) + 1;
}

/** The coefficient of t³ in the curve's polynomial. @inline */
export function cubicCoefficient(p0: v128, p1: v128, p2: v128, p3: v128): v128 {
  return add(subtract(p3, p0), times(subtract(p1, p2), 3));
}

/** The coefficient of t². @inline */
export function squareCoefficient(p0: v128, p1: v128, p2: v128): v128 {
  return times(subtract(add(p0, p2), add(p1, p1)), 3);
}

/** The coefficient of t. @inline */
export function linearCoefficient(p0: v128, p1: v128): v128 {
  return times(subtract(p1, p0), 3);
}

/** Evaluates at³ + bt² + ct + d. @inline */
export function polynomial(a: v128, b: v128, c: v128, d: v128, t: f64): v128 {
  return add(times(add(times(add(times(a, t), b), t), c), t), d);
}

/**
 * Writes the vertices of a flattened curve, without its two ends, from the address `at` on. Returns the address after
 * the last vertex.
 * @inline */
export function writeVertices(at: usize, p0: v128, p1: v128, p2: v128, p3: v128, steps: f64): usize {
  // Chords lie on the inside of a bend, which would shrink every round shape. Moving the vertices outwards by h²/12
  // times the second derivative makes each chord cross the curve, so the area comes out right and the worst error is
  // smaller.
  const h = 1 / steps;
  const a = cubicCoefficient(p0, p1, p2, p3);
  const b = squareCoefficient(p0, p1, p2);
  const c = subtract(linearCoefficient(p0, p1), times(a, (h * h) / 2));
  const d = subtract(p0, times(b, (h * h) / 6));
  let end = at;
  for (let i = 1.0; i < steps; i++, end += 16) v128.store(end, polynomial(a, b, c, d, i * h));
  return end;
}

/**
 * For a cubic that is split at t = ½, the new control point next to the split. `a`, `b` and `c` are the three original
 * points on that side.
 * @inline */
export function splitControl(a: v128, b: v128, c: v128): v128 {
  return midpoint(midpoint(a, b), midpoint(b, c));
}

/** Adds the edges of a cubic whose points are in the target's coordinates. */
export function addCubic(p0: v128, p1: v128, p2: v128, p3: v128): void {
  // A curve outside the band gives the band's pixels the same winding numbers as its chord does.
  if (boundsOutside(p0, p1, p2, p3, bandLow, bandHigh)) {
    addEdge(p0, p3);
    return;
  }
  const steps = stepsFor(p0, p1, p2, p3, FLATNESS);
  if (steps > MAX_STEPS) {
    const before = splitControl(p0, p1, p2);
    const after = splitControl(p1, p2, p3);
    const half = midpoint(before, after);
    addCubic(p0, midpoint(p0, p1), before, half);
    addCubic(half, after, midpoint(p2, p3), p3);
    return;
  }
  const end = writeVertices(QUEUE, p0, p1, p2, p3, steps);
  v128.store(end, p3);
  let from = p0;
  for (let at = QUEUE; at <= end; at += 16) {
    const to = v128.load(at);
    addEdge(from, to);
    from = to;
  }
}
