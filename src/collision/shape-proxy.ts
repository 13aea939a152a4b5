import earcut from "earcut";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { Circle } from "../geometry/circle.ts";
import { Line } from "../geometry/line.ts";
import type { Primitive } from "../geometry/primitive.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import type { ConvexHull } from "./convex.ts";

/** A shape as the narrow phase sees it: convex hulls, all rounded by one radius and shifted by (x, y). */
export class ShapeProxy {
  x = 0;
  y = 0;
  /** A gap or an overlap smaller than this counts as touching. It grows with the rounding error of the coordinates. */
  tolerance = 0.5;
  readonly radius: number;
  /** The bounding box before the shift. */
  readonly bounds: Rect;
  /** Whether the shape is an axis-aligned rectangle, and so equal to its bounds. */
  readonly isBox: boolean;
  readonly #shape: Primitive | Vec;
  #hulls: ConvexHull[] | null = null;

  constructor(shape: Primitive | Vec) {
    const bounds = shape instanceof Vec ? new Rect(shape.x, shape.y, 0, 0) : shape?.bounds;
    const known = shape instanceof Vec || shape instanceof Circle || shape instanceof Line || Object(shape).vertices;
    if (!known || !bounds) {
      throw new HolmError("bad-shape", `Expected a Rect, Circle, Line or Polygon but got ${describe(shape)}.`);
    }
    if (!Number.isFinite(bounds.right + bounds.bottom)) throw new HolmError("not-finite", `${shape} is not finite.`);
    this.#shape = shape;
    this.bounds = bounds;
    this.isBox = shape instanceof Rect && !bounds.isEmpty;
    this.radius = shape instanceof Circle ? Math.abs(shape.radius) : 0;
    this.shift(0, 0);
  }

  shift(x: number, y: number): void {
    const { bounds } = this;
    this.x = x;
    this.y = y;
    this.tolerance = 1e-8 + 1e-14 * (Math.abs(bounds.x + x) + Math.abs(bounds.y + y) + bounds.width + bounds.height);
  }

  /** The bounding box after the shift. */
  get worldBounds(): Rect {
    return this.bounds.moved(new Vec(this.x, this.y));
  }

  /** The convex parts of the shape. They are made on first use, since rectangles mostly meet only rectangles. */
  get hulls(): ConvexHull[] {
    this.#hulls ??= hullsOf(this.#shape, this.bounds);
    return this.#hulls;
  }
}

function hullsOf(shape: Primitive | Vec, bounds: Rect): ConvexHull[] {
  if (shape instanceof Circle) return [[shape.center.x, shape.center.y]];
  if (shape instanceof Vec || (bounds.width === 0 && bounds.height === 0)) return [[bounds.x, bounds.y]];
  if (shape instanceof Line) return [[shape.from.x, shape.from.y, shape.to.x, shape.to.y]];
  const { left, top, right, bottom } = bounds;
  if (bounds.isEmpty) return [[left, top, right, bottom]];
  if (shape instanceof Rect) return [[left, top, right, top, right, bottom, left, bottom]];
  const { vertices } = shape;
  if (shape.isConvex) return [solidRing(vertices)];
  const corners = earcut(vertices.flatMap(({ x, y }) => [x, y]));
  return Array.from({ length: corners.length / 3 }, (_, i) =>
    solidRing(corners.slice(3 * i, 3 * i + 3).map((k) => vertices[k])),
  );
}

function solidRing(vertices: readonly Vec[]): ConvexHull {
  const [a, b, c] = vertices;
  return (a.to(b).cross(a.to(c)) < 0 ? vertices.toReversed() : vertices).flatMap(({ x, y }) => [x, y]);
}
