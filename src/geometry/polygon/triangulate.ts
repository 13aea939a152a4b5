import earcut from "earcut";
import { turnSign } from "../predicates.ts";
import type { Region } from "../region/region.ts";
import type { Vec } from "../vec.ts";
import type { Polygon } from "./polygon.ts";
import { Ring, signedArea } from "./ring.ts";
import { groupHoles } from "./triangulate-holes.ts";
import { sliceIntoTriangles } from "./triangulate-slices.ts";

// How far rounding may take the sum of the triangles' areas, as a share of the area of the rings' bounds.
const AREA_SLACK = 1e-13;

/**
 * Triangles of positive shoelace area that cover a polygon or region exactly once.
 * Their corners are its own, unless rings touch in a way that calls for new ones on its sides.
 */
export function triangulate(figure: Polygon | Region): [Vec, Vec, Vec][] {
  const rings = "vertices" in figure ? [new Ring(figure.vertices)] : figure.outlines;
  const triangles = (rings.length === 1 ? [rings] : groupHoles(rings)).flatMap(clipEars);
  // Clipping ears gives the fewest triangles, but can go wrong where rings touch, and then the areas do not add up.
  const slack = AREA_SLACK * rings.reduce((sum, ring) => sum + ring.bounds.area, 0);
  const covered = triangles.reduce((sum, triangle) => sum + signedArea(triangle), 0);
  if (Math.abs(covered - figure.area) <= slack) return triangles;
  return sliceIntoTriangles(rings.map((ring) => ring.vertices));
}

/** Triangulates a solid followed by its holes. */
function clipEars(rings: readonly Ring[]): [Vec, Vec, Vec][] {
  const points = rings.flatMap((ring) => ring.vertices);
  // Measured from a corner, the coordinates of a small ring far from the origin lose nothing in earcut's products.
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
