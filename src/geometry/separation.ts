import { HolmError } from "../error/holm-error.ts";
import { roundingSlack } from "./precision.ts";
import { type Primitive, type RoundedPolygon, sidesOf, toRoundedPolygon } from "./primitive.ts";
import type { Vec } from "./vec.ts";

/**
 * The minimum translation vector: the shortest move of `a` after which it only touches `b`. Returns `null` if the
 * shapes are apart or only touch, which includes an overlap no deeper than rounding error. Rectangles, circles and
 * polygons count as solid. The time is quadratic in the number of vertices.
 * @throws HolmError if a polygon is concave, or a coordinate is not finite.
 * @example
 * ```ts
 * import { circle, rect, separation } from "holm";
 *
 * const ball = circle(50, 95, 10);
 * const push = separation(ball, rect(0, 100, 200, 20)); // vec(0, -5)
 * const resting = push ? ball.moved(push) : ball;
 * ```
 */
export function separation(a: Primitive, b: Primitive): Vec | null {
  const moving = convexPolygon(a);
  const fixed = convexPolygon(b);
  const radius = moving.radius + fixed.radius;
  const slack = roundingSlack(Math.max(moving.magnitude, fixed.magnitude));
  let shortest = Infinity;
  let move: Vec | null = null;
  // This is the separating axis test. A move that separates the shapes' projections onto an axis separates the shapes,
  // and the shortest such move is along one of these axes.
  for (const axis of [...axesOf(moving, fixed), ...axesOf(fixed, moving)]) {
    const [movingLeast, movingMost] = projection(moving, axis);
    const [fixedLeast, fixedMost] = projection(fixed, axis);
    const forwards = fixedMost - movingLeast + radius;
    const backwards = movingMost - fixedLeast + radius;
    const depth = Math.min(forwards, backwards);
    if (depth <= slack) return null;
    if (depth < shortest) {
      shortest = depth;
      move = axis.scaled(forwards <= backwards ? depth : -depth);
    }
  }
  return move;
}

function convexPolygon(shape: Primitive): RoundedPolygon {
  const polygon = toRoundedPolygon("separate shapes", shape);
  if ("isConvex" in shape && !shape.isConvex) {
    throw new HolmError(
      "concave-polygon",
      `Cannot separate a concave polygon (${polygon.points.length} vertices, from ${polygon.points[0]}). Use its convex hull, or each of its triangles.`,
    );
  }
  return polygon;
}

/**
 * The axes to test for `shape`: the normals of its sides. A circle has no sides, so its axes lead to its centre from
 * each point of `other`.
 */
function axesOf(polygon: RoundedPolygon, other: RoundedPolygon): Vec[] {
  if (polygon.points.length === 1) return other.points.map((point) => point.to(polygon.points[0]).unit);
  return sidesOf(polygon).map((side) => side.from.to(side.to).unit.normal);
}

function projection({ points }: RoundedPolygon, axis: Vec): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (const point of points) {
    const along = point.dot(axis);
    least = Math.min(least, along);
    most = Math.max(most, along);
  }
  return [least, most];
}
