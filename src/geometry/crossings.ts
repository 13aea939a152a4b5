import { finiteMagnitude } from "./finite.ts";
import { intersectionPoints, type Line } from "./line.ts";
import { roundingSlack } from "./precision.ts";
import { type Primitive, sidesOf, toRoundedPolygon } from "./primitive.ts";
import type { Vec } from "./vec.ts";

const OPERATION = "find crossings";

/**
 * The points where a line segment meets the border of a shape, ordered from `line.from`, with no point repeated.
 * Touching counts, whether at an end, at a corner or at a tangent. Where the segment runs along a side, both ends of
 * the shared part are returned. A polygon may be concave.
 * @throws HolmError if a coordinate is not finite, or `other` is not a `Rect`, `Circle`, `Line` or `Polygon`.
 * @example
 * ```ts
 * import { crossings, line, rect } from "holm";
 *
 * const [entry, exit] = crossings(line(0, 5, 40, 5), rect(10, 0, 10, 10)); // vec(10, 5) and vec(20, 5)
 * ```
 */
export function crossings(line: Line, other: Primitive): Vec[] {
  const shape = toRoundedPolygon(OPERATION, other);
  const slack = roundingSlack(Math.max(shape.magnitude, finiteMagnitude(OPERATION, [line.from, line.to])));
  const points =
    shape.points.length === 1
      ? circleCrossings(line, shape.points[0], shape.radius, slack)
      : sidesOf(shape).flatMap((side) => intersectionPoints(line, side));
  points.sort((a, b) => line.from.distanceTo(a) - line.from.distanceTo(b));
  return points.filter((point, index) => index === 0 || point.distanceTo(points[index - 1]) > slack);
}

function circleCrossings(line: Line, center: Vec, radius: number, slack: number): Vec[] {
  const { from, to, length } = line;
  const along = from.to(to).unit;
  const offset = along.cross(from.to(center));
  const foot = center.subtract(along.normal.scaled(offset));
  const footDistance = along.dot(from.to(center));
  // The side is -1 inside the circle, 0 on its border and 1 outside. Counting crossings from the sides of the segment's
  // ends, rather than from the roots of a quadratic, keeps rounding from losing one.
  const side = (point: Vec): number => {
    const gap = point.distanceTo(center) - radius;
    return Math.abs(gap) <= slack ? 0 : Math.sign(gap);
  };
  // The segment approaches the centre as far as the foot of the perpendicular, and then moves away. Each of those two
  // parts meets the border at most once.
  let nearest = foot;
  if (footDistance <= 0) nearest = from;
  else if (footDistance >= length) nearest = to;
  if (side(nearest) > 0) return [];
  if (side(nearest) === 0) return [[from, to].find((end) => side(end) === 0) ?? nearest];
  const halfChord = Math.sqrt((radius - offset) * (radius + offset));
  const towards = (end: Vec, distance: number): Vec[] => {
    if (side(end) < 0) return [];
    return [side(end) === 0 ? end : foot.add(along.scaled(distance))];
  };
  return [...towards(from, -halfChord), ...towards(to, halfChord)];
}
