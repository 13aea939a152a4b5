import { orientation } from "./predicates.ts";
import type { Ring } from "./ring.ts";
import type { Vec } from "./vec.ts";

// A hole is placed by a point this far along its first side. Other rings may touch its corners, and often the middles
// of its sides, but hardly ever an irrational fraction.
const ALONG_SIDE = Math.SQRT1_2;

/** Each solid, followed by the holes that lie directly in it. */
export function groupHoles(rings: readonly Ring[]): Ring[][] {
  const holes = rings
    .filter((ring) => ring.isHole)
    .map((ring) => ({ ring, probe: ring.points[0].lerp(ring.points[1], ALONG_SIDE), isPlaced: false }))
    .sort((a, b) => a.probe.y - b.probe.y);
  const probes = holes.map((hole) => hole.probe);
  // The smallest solid round a hole is its own; the larger ones hold it by way of islands.
  const solids = rings.filter((ring) => !ring.isHole).sort((a, b) => a.area - b.area);
  return solids.map((solid) => {
    const group = [solid];
    for (const index of enclosed(probes, solid.points)) {
      const hole = holes[index];
      if (hole.isPlaced || -hole.ring.area > solid.area) continue;
      hole.isPlaced = true;
      group.push(hole.ring);
    }
    return group;
  });
}

/** The indices of the probes, which are sorted by y, that lie in a ring. Each side visits only those level with it. */
function enclosed(probes: readonly Vec[], ring: readonly Vec[]): number[] {
  const inside = new Map<number, boolean>();
  ring.forEach((a, side) => {
    const b = ring[(side + 1) % ring.length];
    const [top, bottom] = a.y < b.y ? [a, b] : [b, a];
    for (let i = firstFrom(probes, top.y); i < probes.length && probes[i].y < bottom.y; i++) {
      if (orientation(top, bottom, probes[i]) > 0) inside.set(i, !inside.get(i));
    }
  });
  return [...inside.keys()].filter((index) => inside.get(index));
}

function firstFrom(probes: readonly Vec[], y: number): number {
  let low = 0;
  let high = probes.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (probes[middle].y < y) low = middle + 1;
    else high = middle;
  }
  return low;
}
