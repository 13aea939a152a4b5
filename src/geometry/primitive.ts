import { HolmError } from "../error/holm-error.ts";
import { Circle } from "./circle.ts";
import { finiteMagnitude, notFinite } from "./finite.ts";
import { Line } from "./line.ts";
import type { Polygon } from "./polygon/polygon.ts";
import { Rect } from "./rect.ts";
import type { Vec } from "./vec.ts";

/** A simple shape: what a collider is, and what `separation` and `crossings` work on. A polygon may be concave. */
export type Primitive = Rect | Circle | Line | Polygon;

/** A primitive as every point within `radius` of a core, which is a point, a segment or a ring. */
export interface RoundedCore {
  readonly points: readonly Vec[];
  readonly radius: number;
  /** How large its coordinates get, which is what rounding errors go by. */
  readonly magnitude: number;
}

/** `shape` as a core and a radius. Throws, naming the `job`, if it is not a primitive or not finite. */
export function roundedCore(job: string, shape: Primitive): RoundedCore {
  const points = corePoints(job, shape);
  const radius = shape instanceof Circle ? Math.abs(shape.radius) : 0;
  if (!Number.isFinite(radius)) throw notFinite(job, shape);
  return { points, radius, magnitude: finiteMagnitude(job, points) + radius };
}

/** The sides of a core: none for a point and one for a segment. */
export function coreSides({ points }: RoundedCore): Line[] {
  const starts = points.length > 2 ? points : points.slice(0, -1);
  return starts.map((point, index) => new Line(point, points[(index + 1) % points.length]));
}

function corePoints(job: string, shape: Primitive): readonly Vec[] {
  if (shape instanceof Circle) return [shape.center];
  if (shape instanceof Line) return [shape.from, shape.to];
  // A polygon is known by its properties, so that a game with none does not bundle the class.
  if (shape instanceof Rect || typeof shape?.isConvex === "boolean") return shape.vertices;
  const kind = shape?.constructor?.name ?? shape;
  throw new HolmError("bad-shape", `Cannot ${job}: expected a Rect, Circle, Line or Polygon but got ${kind}.`);
}
