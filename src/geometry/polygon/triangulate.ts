import earcut from "earcut";
import { turnSign } from "../predicates.ts";
import type { Region } from "../region/region.ts";
import type { Vec } from "../vec.ts";
import type { Polygon } from "./polygon.ts";
import { Ring, signedArea } from "./ring.ts";
import { groupHoles } from "./triangulate-holes.ts";
import { sliceIntoTriangles } from "./triangulate-slices.ts";

// The rounding error allowed in the sum of the triangles' areas, as a fraction of the area of the rings' bounds.
const AREA_SLACK = 1e-13;

/**
 * Cuts a polygon or a region into triangles that cover it exactly, with no overlap. Each triangle runs clockwise on
 * screen. The triangles use only the figure's own vertices, unless its rings touch in a way that needs new vertices on
 * their sides.
 */
export function triangulate(figure: Polygon | Region): [Vec, Vec, Vec][] {
  const rings = "vertices" in figure ? [new Ring(figure.vertices)] : figure.outlines;
  const triangles = (rings.length === 1 ? [rings] : groupHoles(rings)).flatMap(clipEars);
  // Ear clipping gives the fewest triangles, but it can go wrong where rings touch. The areas then do not add up.
  const slack = AREA_SLACK * rings.reduce((sum, ring) => sum + ring.bounds.area, 0);
  const covered = triangles.reduce((sum, triangle) => sum + signedArea(triangle), 0);
  if (Math.abs(covered - figure.area) <= slack) return triangles;
  return sliceIntoTriangles(rings.map((ring) => ring.vertices));
}

/** Triangulates by ear clipping. `rings` is a solid followed by its holes. */
function clipEars(rings: readonly Ring[]): [Vec, Vec, Vec][] {
  const points = rings.flatMap((ring) => ring.vertices);
  // Coordinates are measured from the first vertex, so that a small ring far from the origin loses no precision in
  // earcut's products.
  const coordinates = points.flatMap(({ x, y }) => [x - points[0].x, y - points[0].y]);
  let start = 0;
  const holeStarts = rings.slice(0, -1).map((ring) => {
    start += ring.vertices.length;
    return start;
  });
  const indices = earcut(coordinates, holeStarts);
  const triangles: [Vec, Vec, Vec][] = [];
  for (let i = 0; i < indices.length; i += 3) {
    triangles.push([points[indices[i]], points[indices[i + 1]], points[indices[i + 2]]]);
  }
  return triangles.filter((triangle) => turnSign(...triangle) > 0);
}
