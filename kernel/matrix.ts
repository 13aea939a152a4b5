// The current transform, from user space (the caller's coordinates) to the target's pixels.

import { add, cross, dot, point, times, xOf, yOf } from "./points";

/** The columns of the matrix: the images of the unit vectors along x and y, and the image of (0, 0). */
export let xAxis = f64x2(1, 0);
export let yAxis = f64x2(0, 1);
export let origin = f64x2(0, 0);

export function setMatrix(a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): void {
  xAxis = point(a, b);
  yAxis = point(c, d);
  origin = point(e, f);
}

/** Transforms a point from user space to the target. @inline */
export function project(p: v128): v128 {
  return add(add(times(xAxis, xOf(p)), times(yAxis, yOf(p))), origin);
}

/**
 * Transforms a vector from the target back to user space. The result is not finite if the matrix is singular.
 * @inline */
export function unprojectVector(p: v128): v128 {
  return times(point(cross(p, yAxis), cross(xAxis, p)), 1 / cross(xAxis, yAxis));
}

/** Whether the matrix maps a circle to a circle, to within 1%. `scale` must be the result of `largestScale`. */
export function keepsCircles(scale: f64): bool {
  return abs(cross(xAxis, yAxis)) > 0.99 * scale * scale;
}

/** The greatest factor by which the matrix lengthens any vector, which is its larger singular value. */
export function largestScale(): f64 {
  const xx = dot(xAxis, xAxis);
  const yy = dot(yAxis, yAxis);
  const xy = dot(xAxis, yAxis);
  const half = (xx - yy) * 0.5;
  return sqrt((xx + yy) * 0.5 + sqrt(half * half + xy * xy));
}
