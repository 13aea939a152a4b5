// The matrix from the caller's coordinates to the target's pixels.

import { add, cross, dot, point, times, xOf, yOf } from "./points";

/** Where a unit step along x leads, where one along y leads, and where the origin lands. */
export let acrossX = f64x2(1, 0);
export let acrossY = f64x2(0, 1);
export let origin = f64x2(0, 0);

export function setMatrix(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): void {
  acrossX = point(a, b);
  acrossY = point(c, d);
  origin = point(e, f);
}

/** @inline */
export function project(p: v128): v128 {
  return add(add(times(acrossX, xOf(p)), times(acrossY, yOf(p))), origin);
}

/** The vector that the matrix turns into `p`. Not finite if the matrix is singular. @inline */
export function unprojectVector(p: v128): v128 {
  return times(point(cross(p, acrossY), cross(acrossX, p)), 1 / cross(acrossX, acrossY));
}

/** Whether the matrix keeps a circle round, to within a hundredth. `scale` is its `largestScale`. */
export function keepsShape(scale: f64): bool {
  return abs(cross(acrossX, acrossY)) > 0.99 * scale * scale;
}

/** The most that the matrix lengthens any vector: its larger singular value. */
export function largestScale(): f64 {
  const xx = dot(acrossX, acrossX);
  const yy = dot(acrossY, acrossY);
  const xy = dot(acrossX, acrossY);
  const half = (xx - yy) * 0.5;
  return sqrt((xx + yy) * 0.5 + sqrt(half * half + xy * xy));
}
