import { turnSign } from "../predicates.ts";
import type { Vec } from "../vec.ts";
import { PointRows } from "./point-rows.ts";
import type { Ring } from "./ring.ts";

// To find a hole's solid, a probe point is taken this far along the hole's first side. Other rings may touch the hole's
// vertices, and often the middles of its sides, but hardly ever at an irrational fraction.
const ALONG_SIDE = Math.SQRT1_2;

/** Groups the rings into lists, each of which is a solid followed by the holes that lie directly in it. */
export function groupHoles(rings: readonly Ring[]): Ring[][] {
  const holes = rings.filter((ring) => ring.isHole);
  const probes = holes.map(({ vertices }) => vertices[0].lerp(vertices[1], ALONG_SIDE));
  const rows = new PointRows(probes);
  const unplaced = new Set(holes);
  // A hole belongs to the smallest solid that encloses it. Larger solids enclose it only because its solid is an island
  // in one of their holes.
  const solids = rings.filter((ring) => !ring.isHole).sort((a, b) => a.area - b.area);
  return solids.map((solid) => {
    const within = enclosed(solid, probes, rows).map((index) => holes[index]);
    return [solid, ...within.filter((hole) => unplaced.delete(hole))];
  });
}

/**
 * The indices of the probes that lie inside a ring, which are those with an odd number of the ring's sides to their
 * right.
 */
function enclosed({ vertices: points, bounds }: Ring, probes: readonly Vec[], rows: PointRows): number[] {
  const isInside = new Map<number, boolean>();
  points.forEach((a, side) => {
    const b = points[(side + 1) % points.length];
    if (a.y === b.y) return;
    const [top, bottom] = a.y < b.y ? [a, b] : [b, a];
    for (const index of rows.within(bounds.left, top.y, Math.max(a.x, b.x), bottom.y)) {
      const probe = probes[index];
      if (probe.y < bottom.y && turnSign(top, bottom, probe) > 0) isInside.set(index, !isInside.get(index));
    }
  });
  return [...isInside.keys()].filter((index) => isInside.get(index));
}
