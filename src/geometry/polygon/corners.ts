import { turnSign } from "../predicates.ts";
import type { Vec } from "../vec.ts";
import { leftToRight } from "./ring.ts";

/**
 * The true corners of a ring. Points that repeat a neighbour or are collinear with both neighbours are removed, which
 * also removes spikes of zero width.
 */
export function cornersOf(points: readonly Vec[]): Vec[] {
  return withoutCollinear(points, (a, b, c) => turnSign(a, b, c) === 0);
}

/**
 * Removes the middle point of any three neighbours for which `isStraight` is true, until there are no such three or
 * only two points are left.
 */
export function withoutCollinear<Point>(
  points: readonly Point[],
  isStraight: (a: Point, b: Point, c: Point) => boolean,
): Point[] {
  const kept: Point[] = [];
  for (const point of points) {
    while (kept.length >= 2 && isStraight(kept[kept.length - 2], kept[kept.length - 1], point)) kept.pop();
    kept.push(point);
  }
  let first = 0;
  while (kept.length - first >= 3) {
    const last = kept.length - 1;
    if (isStraight(kept[last - 1], kept[last], kept[first])) kept.pop();
    else if (isStraight(kept[last], kept[first], kept[first + 1])) first++;
    else break;
  }
  return kept.slice(first);
}

/**
 * The vertices of the convex hull, clockwise on screen from the leftmost. This is Andrew's monotone chain algorithm.
 */
export function hullOf(points: readonly Vec[]): Vec[] {
  const sorted = points.toSorted(leftToRight);
  return [sorted, sorted.toReversed()].flatMap((run) => {
    const chain: Vec[] = [];
    for (const point of run) {
      while (chain.length >= 2 && turnSign(chain[chain.length - 2], chain[chain.length - 1], point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}
