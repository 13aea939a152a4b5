import { HolmError } from "../error/holm-error.ts";
import { Circle } from "./circle.ts";
import { finiteMagnitude, notFinite } from "./finite.ts";
import { Line } from "./line.ts";
import type { Polygon } from "./polygon/polygon.ts";
import { Rect } from "./rect.ts";
import type { Vec } from "./vec.ts";

/**
 * A basic shape, which can be a collider or be given to `separation` and `crossings`. A polygon may be concave, except
 * in `separation`.
 */
export type Primitive = Rect | Circle | Line | Polygon;

/**
 * One representation for all primitives: a point, a segment or a polygon, grown by a `radius`. A circle is one point
 * with a radius, and the other primitives have a radius of 0.
 */
export interface RoundedPolygon {
  readonly points: readonly Vec[];
  readonly radius: number;
  /** The largest absolute coordinate of the shape, to which rounding errors are proportional. */
  readonly magnitude: number;
}

/**
 * Converts a primitive to a `RoundedPolygon`.
 * @throws HolmError that names the `operation`, if `shape` is not a primitive or is not finite.
 */
export function toRoundedPolygon(operation: string, shape: Primitive): RoundedPolygon {
  const points = verticesOf(operation, shape);
  const radius = shape instanceof Circle ? Math.abs(shape.radius) : 0;
  if (!Number.isFinite(radius)) throw notFinite(operation, shape);
  return { points, radius, magnitude: finiteMagnitude(operation, points) + radius };
}

/** The sides of the polygon. A single point has none, and a segment has one. */
export function sidesOf({ points }: RoundedPolygon): Line[] {
  const starts = points.length > 2 ? points : points.slice(0, -1);
  return starts.map((point, index) => new Line(point, points[(index + 1) % points.length]));
}

function verticesOf(operation: string, shape: Primitive): readonly Vec[] {
  if (shape instanceof Circle) return [shape.center];
  if (shape instanceof Line) return [shape.from, shape.to];
  // A polygon is recognised by its properties rather than by `instanceof`, so that a game without polygons does not
  // bundle the class.
  if (shape instanceof Rect || typeof shape?.isConvex === "boolean") return shape.vertices;
  const kind = shape?.constructor?.name ?? shape;
  throw new HolmError("bad-shape", `Cannot ${operation}: expected a Rect, Circle, Line or Polygon but got ${kind}.`);
}
