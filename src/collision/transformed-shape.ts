import { Circle } from "../geometry/circle.ts";
import { Line } from "../geometry/line.ts";
import type { Matrix } from "../geometry/matrix.ts";
import { Polygon } from "../geometry/polygon/polygon.ts";
import type { Primitive } from "../geometry/primitive.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";

/** Transforms a shape by a matrix. A circle stays a circle, and takes the larger of the two scales. */
export function transformedShape(shape: Primitive, matrix: Matrix): Primitive {
  const { a, b, c, d } = matrix;
  if (shape instanceof Line) return new Line(matrix.project(shape.from), matrix.project(shape.to));
  if (shape instanceof Circle) {
    return new Circle(
      matrix.project(shape.center),
      shape.radius * Math.max(new Vec(a, b).length, new Vec(c, d).length),
    );
  }
  const { bounds } = shape;
  if (shape instanceof Rect && ((b === 0 && c === 0) || (a === 0 && d === 0))) {
    return Rect.fromCorners(matrix.project(bounds.min), matrix.project(bounds.max));
  }
  if (bounds.isEmpty || !matrix.isInvertible) return new Line(matrix.project(bounds.min), matrix.project(bounds.max));
  return outlineOf(shape.vertices.map((vertex) => matrix.project(vertex)));
}

/** The polygon through the transformed vertices of another, which hardly ever need repair. */
function outlineOf(points: Vec[]): Primitive {
  try {
    return new Polygon(points);
  } catch {
    return repairedOutline(points);
  }
}

/** The nearest valid shape to a polygon that rounding has flattened, or made cross itself. */
function repairedOutline(points: Vec[]): Primitive {
  try {
    return Polygon.repaired(points);
  } catch (error) {
    const { code } = Object(error);
    if (code === "self-intersecting") return Polygon.hull(points);
    if (code !== "collinear-points") throw error;
    points.sort((a, b) => a.x - b.x || a.y - b.y);
    return new Line(points[0], points[points.length - 1]);
  }
}
