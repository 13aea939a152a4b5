import type { ColorLike } from "../color/color.ts";
import { HolmError } from "../error/holm-error.ts";
import type { Polygon } from "../geometry/polygon/polygon.ts";
import { triangulate } from "../geometry/polygon/triangulate.ts";
import type { Vec } from "../geometry/vec.ts";
import { Triangles } from "./triangles.ts";

/**
 * Triangulates a polygon and gives each vertex a colour, for `drawTriangles` to blend between.
 * @throws HolmError unless there is one colour for each vertex.
 */
export function shadedPolygon(polygon: Polygon, colors: readonly ColorLike[]): Triangles {
  const { vertices } = polygon;
  if (colors.length !== vertices.length) {
    throw new HolmError(
      "length-mismatch",
      `A polygon of ${vertices.length} vertices needs as many colours, not ${colors.length}.`,
    );
  }
  const known = new Map(vertices.map((vertex, i) => [`${vertex}`, i]));
  // Triangulating a very thin polygon can add corners. Each takes the colour of the nearest vertex.
  const nearest = (point: Vec): number =>
    vertices.reduce((best, vertex, i) => (vertex.distanceTo(point) < vertices[best].distanceTo(point) ? i : best), 0);
  const corners = triangulate(polygon).flat();
  return new Triangles(
    corners.map((position) => ({ position, color: colors[known.get(`${position}`) ?? nearest(position)] })),
  );
}
