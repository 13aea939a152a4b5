import { orient2d } from "robust-predicates";
import { finiteMagnitude } from "./finite.ts";
import type { Vec } from "./vec.ts";

// Between these magnitudes, the products of coordinates and of their rounding errors neither overflow nor underflow.
const MIN_SAFE = 1e-100;
const MAX_SAFE = 1e100;
// This is 2³⁰⁰. Scaling by a power of two is exact.
const RESCALE = 2.037035976334486e90;

/**
 * The exact orientation of three points: 1 if the path from `a` through `b` to `c` turns clockwise on screen, -1 if it
 * turns anticlockwise, and 0 if the points are collinear.
 * @throws HolmError if a point is not finite.
 */
export function turnSign(a: Vec, b: Vec, c: Vec): -1 | 0 | 1 {
  // orient2d has the opposite sign to the shoelace area.
  const area = -orient2d(a.x, a.y, b.x, b.y, c.x, c.y);
  const size = Math.abs(area);
  if (!(size > MIN_SAFE && size < MAX_SAFE)) {
    const magnitude = finiteMagnitude("tell the orientation of points", [a, b, c]);
    if (magnitude > MAX_SAFE || (magnitude > 0 && magnitude < MIN_SAFE)) {
      const factor = magnitude > 1 ? 1 / RESCALE : RESCALE;
      return turnSign(a.scaled(factor), b.scaled(factor), c.scaled(factor));
    }
  }
  if (area > 0) return 1;
  return area < 0 ? -1 : 0;
}

/**
 * Whether `point` lies exactly on the segment from `a` to `b`, including its ends.
 * @throws HolmError if a point is not finite.
 */
export function onSegment(point: Vec, a: Vec, b: Vec): boolean {
  return turnSign(a, b, point) === 0 && inBox(point, a, b);
}

/**
 * Whether the segment from `a` to `b` and the segment from `c` to `d` share a point. The test is exact, and includes
 * their ends.
 * @throws HolmError if a point is not finite.
 */
export function segmentsMeet(a: Vec, b: Vec, c: Vec, d: Vec): boolean {
  const sideOfA = turnSign(c, d, a);
  const sideOfB = turnSign(c, d, b);
  const sideOfC = turnSign(a, b, c);
  const sideOfD = turnSign(a, b, d);
  return (
    (sideOfA !== sideOfB && sideOfC !== sideOfD) ||
    (sideOfA === 0 && inBox(a, c, d)) ||
    (sideOfB === 0 && inBox(b, c, d)) ||
    (sideOfC === 0 && inBox(c, a, b)) ||
    (sideOfD === 0 && inBox(d, a, b))
  );
}

function inBox({ x, y }: Vec, a: Vec, b: Vec): boolean {
  return x >= Math.min(a.x, b.x) && x <= Math.max(a.x, b.x) && y >= Math.min(a.y, b.y) && y <= Math.max(a.y, b.y);
}
