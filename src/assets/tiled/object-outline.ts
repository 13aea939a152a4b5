// Reads the geometry of a Tiled object, on a map or in a tile's collision editor.

import { transformedShape } from "../../collision/transformed-shape.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Circle } from "../../geometry/circle.ts";
import { Line } from "../../geometry/line.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Polygon } from "../../geometry/polygon/polygon.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Fields } from "../fields.ts";
import type { ObjectSpec } from "../map/map-object.ts";

/** Each quarter of an ellipse is approximated by this many segments. */
const SEGMENTS_PER_QUARTER = 6;

export type Outline = Pick<ObjectSpec, "kind" | "position" | "size" | "rotation" | "bounds" | "points" | "shapes">;

/**
 * Reads an object's geometry. `projection` converts the file's positions to pixels, after which the object is rotated.
 */
export function outlineOf(object: Fields, projection: Matrix): Outline {
  const stored = new Vec(object.number("x", 0), object.number("y", 0));
  const size = new Vec(object.number("width", 0), object.number("height", 0));
  const position = projection.project(stored);
  const rotation = (object.number("rotation", 0) / 180) * Math.PI;
  const matrix = Matrix.identity.moved(stored).chained(projection).rotated(rotation, position);
  const listed = (["polygon", "polyline", "text"] as const).find((name) => object.has(name));
  const kind = listed ?? (["point", "ellipse", "capsule"] as const).find((name) => object.boolean(name)) ?? "rectangle";
  const box = new Rect(0, 0, size.x, size.y).normalized();
  let own: Vec[] = kind === "point" ? [Vec.zero] : box.vertices;
  if (kind === "polygon" || kind === "polyline") {
    own = object.list(kind, "point").map((point) => new Vec(point.number("x"), point.number("y")));
  } else if (kind === "ellipse") own = roundedOutline(box, box.size.scaled(0.5));
  else if (kind === "capsule")
    own = roundedOutline(
      box,
      box.size.mapped(() => Math.min(box.width, box.height) / 2),
    );
  const points = own.map((point) => matrix.project(point));
  const bounds = Rect.around(points) ?? new Rect(position.x, position.y, 0, 0);
  let shapes: Primitive[];
  if (kind === "point" || (kind !== "polygon" && kind !== "polyline" && box.isEmpty)) shapes = [];
  else if (kind === "polyline") shapes = sidesOf(points);
  else if (kind === "rectangle" || kind === "text") shapes = [transformedShape(box, matrix)];
  else if (kind !== "polygon" && box.width === box.height && projection.b === 0) {
    shapes = [new Circle(matrix.project(box.center), box.width / 2)];
  } else shapes = solidOf(own, matrix);
  return { kind, position, size, rotation, bounds, points, shapes };
}

/** Returns the outline of a box whose corners are quarter ellipses with these radii. */
function roundedOutline(box: Rect, radii: Vec): Vec[] {
  const { left, top, right, bottom } = box;
  const [x, y] = [
    [right - radii.x, left + radii.x],
    [bottom - radii.y, top + radii.y],
  ];
  const centers = [new Vec(x[0], y[0]), new Vec(x[1], y[0]), new Vec(x[1], y[1]), new Vec(x[0], y[1])];
  const points = centers.flatMap((center, quarter) =>
    Array.from({ length: SEGMENTS_PER_QUARTER + 1 }, (_, i) =>
      center.add(Vec.fromAngle(((quarter + i / SEGMENTS_PER_QUARTER) * Math.PI) / 2).scaled(radii)),
    ),
  );
  return points.filter((point, i) => !point.equals(points[(i + 1) % points.length]));
}

function sidesOf(points: Vec[]): Line[] {
  return points.slice(1).map((point, i) => new Line(points[i], point));
}

/**
 * Returns a polygon's collision shapes. Tiled allows a flat or self-crossing polygon, which has no inside, so its edges
 * are used.
 */
function solidOf(points: Vec[], matrix: Matrix): Primitive[] {
  try {
    return [transformedShape(Polygon.repaired(points), matrix)];
  } catch (error) {
    if (!(error instanceof HolmError)) throw error;
    return sidesOf([...points, ...points.slice(0, 1)].map((point) => matrix.project(point)));
  }
}
