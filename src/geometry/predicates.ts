import { orient2d } from "robust-predicates";
import { finiteMagnitude } from "./finite.ts";
import type { Vec } from "./vec.ts";

// Between these, the products of coordinates and of their rounding errors neither overflow nor underflow.
const LEAST_SAFE = 1e-100;
const MOST_SAFE = 1e100;
// 2³⁰⁰. Scaling by a power of two is exact.
const RESCALE = 2.037035976334486e90;

/** The exact sign of a triangle's shoelace area: 1 if a, b, c turn from +x towards +y, -1 if back, 0 if in line. */
export function turnSign(a: Vec, b: Vec, c: Vec): -1 | 0 | 1 {
  // orient2d has the opposite sign to the shoelace area.
  const area = -orient2d(a.x, a.y, b.x, b.y, c.x, c.y);
  const size = Math.abs(area);
  if (!(size > LEAST_SAFE && size < MOST_SAFE)) {
    const magnitude = finiteMagnitude("tell the orientation of points", [a, b, c]);
    if (magnitude > MOST_SAFE || (magnitude > 0 && magnitude < LEAST_SAFE)) {
      const factor = magnitude > 1 ? 1 / RESCALE : RESCALE;
      return turnSign(a.scaled(factor), b.scaled(factor), c.scaled(factor));
    }
  }
  if (area > 0) return 1;
  return area < 0 ? -1 : 0;
}

/** Whether `point` is exactly on the segment from `a` to `b`, ends included. */
export function onSegment(point: Vec, a: Vec, b: Vec): boolean {
  return turnSign(a, b, point) === 0 && inBox(point, a, b);
}

/** Whether the segments from `a` to `b` and from `c` to `d` share a point, exactly. Ends count. */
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
