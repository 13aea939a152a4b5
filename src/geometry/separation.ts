import { HolmError } from "../error/holm-error.ts";
import { roundingSlack } from "./precision.ts";
import { coreSides, type Primitive, type RoundedCore, roundedCore } from "./primitive.ts";
import type { Vec } from "./vec.ts";

/**
 * The shortest move of `a` that leaves it only touching `b`, or `null` if they are apart or only touch already.
 * Rectangles, circles and polygons are solid, and a polygon must be convex. An overlap no deeper than rounding
 * counts as touching. The time goes with the square of the number of vertices.
 */
export function separation(a: Primitive, b: Primitive): Vec | null {
  const moving = convexCore(a);
  const fixed = convexCore(b);
  const radius = moving.radius + fixed.radius;
  const slack = roundingSlack(Math.max(moving.magnitude, fixed.magnitude));
  let shortest = Infinity;
  let move: Vec | null = null;
  // Along any axis, the move that parts the two shadows parts the shapes, and the best axis is among these.
  for (const axis of [...axesOf(moving, fixed), ...axesOf(fixed, moving)]) {
    const [movingLeast, movingMost] = shadow(moving, axis);
    const [fixedLeast, fixedMost] = shadow(fixed, axis);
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

function convexCore(shape: Primitive): RoundedCore {
  const core = roundedCore("separate shapes", shape);
  if ("isConvex" in shape && !shape.isConvex) {
    throw new HolmError(
      "concave-polygon",
      `Cannot separate a concave polygon (${core.points.length} vertices, from ${core.points[0]}). Use its convex hull, or each of its triangles.`,
    );
  }
  return core;
}

/** The normals of the sides of `core`. A lone point has none, and faces each point of `other` instead. */
function axesOf(core: RoundedCore, other: RoundedCore): Vec[] {
  if (core.points.length === 1) return other.points.map((point) => point.to(core.points[0]).unit);
  return coreSides(core).map((side) => side.from.to(side.to).unit.normal);
}

function shadow({ points }: RoundedCore, axis: Vec): [least: number, most: number] {
  let least = Infinity;
  let most = -Infinity;
  for (const point of points) {
    const along = point.dot(axis);
    least = Math.min(least, along);
    most = Math.max(most, along);
  }
  return [least, most];
}
