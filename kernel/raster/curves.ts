// Flattens cubic curves into edges. A quadratic is raised to a cubic first, which costs no extra edges.

import { QUEUE } from "../memory";
import { add, dot, middle, outside, subtract, times } from "../points";
import { addEdge, bandHigh, bandLow } from "./cells";

/** A tenth of a pixel keeps the coverage error of a flattened curve below what the eye can see. */
export const FLATNESS = 0.1;

/** A curve that needs more steps is halved, so that parts out of view are dropped and gentle parts take longer steps. */
export const MOST_STEPS = 24;

/** How many equal steps keep the chords of a cubic within `tolerance` of it (Wang's bound). @inline */
export function stepsFor(p0: v128, p1: v128, p2: v128, p3: v128, tolerance: f64): f64 {
  const first = subtract(add(p0, p2), add(p1, p1));
  const second = subtract(add(p1, p3), add(p2, p2));
  const a = dot(first, first);
  const b = dot(second, second);
  return floor(sqrt(sqrt(max(a, b)) * (0.75 / tolerance))) + 1;
}

/** The coefficients of t³, t² and t. @inline */
export function cubed(p0: v128, p1: v128, p2: v128, p3: v128): v128 {
  return add(subtract(p3, p0), times(subtract(p1, p2), 3));
}

/** @inline */
export function squared(p0: v128, p1: v128, p2: v128): v128 {
  return times(subtract(add(p0, p2), add(p1, p1)), 3);
}

/** @inline */
export function linear(p0: v128, p1: v128): v128 {
  return times(subtract(p1, p0), 3);
}

/** @inline */
export function polynomial(a: v128, b: v128, c: v128, d: v128, t: f64): v128 {
  return add(times(add(times(add(times(a, t), b), t), c), t), d);
}

/** Writes the corners between the ends of a curve from `at` on, and gives where they end. @inline */
export function writeCorners(at: usize, p0: v128, p1: v128, p2: v128, p3: v128, steps: f64): usize {
  // Chords all lie inside a bend, which would shrink every round shape. Moving the corners outwards by h²/12 of the
  // second derivative makes each chord cross the curve, so that the area comes out right and the worst error falls.
  const h = 1 / steps;
  const a = cubed(p0, p1, p2, p3);
  const b = squared(p0, p1, p2);
  const c = subtract(linear(p0, p1), times(a, (h * h) / 2));
  const d = subtract(p0, times(b, (h * h) / 6));
  let end = at;
  for (let i = 1.0; i < steps; i++, end += 16) v128.store(end, polynomial(a, b, c, d, i * h));
  return end;
}

/** A handle at the cut of a cubic that is halved, from the three points on its side. @inline */
export function innerHandle(a: v128, b: v128, c: v128): v128 {
  return middle(middle(a, b), middle(b, c));
}

/** Adds a curve between points of the target. */
export function addCubic(p0: v128, p1: v128, p2: v128, p3: v128): void {
  // Out of view, a curve winds round the band's pixels just as its chord does.
  if (outside(p0, p1, p2, p3, bandLow, bandHigh)) {
    addEdge(p0, p3);
    return;
  }
  const steps = stepsFor(p0, p1, p2, p3, FLATNESS);
  if (steps > MOST_STEPS) {
    const before = innerHandle(p0, p1, p2);
    const after = innerHandle(p1, p2, p3);
    const half = middle(before, after);
    addCubic(p0, middle(p0, p1), before, half);
    addCubic(half, after, middle(p2, p3), p3);
    return;
  }
  const end = writeCorners(QUEUE, p0, p1, p2, p3, steps);
  v128.store(end, p3);
  let from = p0;
  for (let at = QUEUE; at <= end; at += 16) {
    const to = v128.load(at);
    addEdge(from, to);
    from = to;
  }
}
