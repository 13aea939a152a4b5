import { splitLoops } from "../geometry/polygon/ring-loops.ts";
import type { Vec } from "../geometry/vec.ts";
import type { PaddedGrid } from "./padded-grid.ts";

/**
 * Traces the contours that run along cell sides between inside and outside, keeping only their corners. A ring round a
 * solid has a positive signed area, and a ring round a hole has a negative one. Each ring is simple, and two rings
 * share nothing but corners.
 */
export function traceContours(grid: PaddedGrid): Vec[][] {
  const { cells, stride } = grid;
  const steps = grid.steps(4);
  // A corner has the index of the cell below it and to its right. For each heading, this offset leads from a corner to
  // the cell ahead on the inner side. The cell ahead on the outer side has the offset of the previous heading.
  const innerAhead = [0, -1, -stride - 1, -stride];
  const topTraced = new Uint8Array(cells.length);
  const marks = new Uint8Array(cells.length);
  const rings: Vec[][] = [];

  for (let start = stride; start < cells.length - stride; start++) {
    if (cells[start] <= cells[start - stride] || topTraced[start] === 1) continue;
    let corner = start;
    let heading = 0;
    const walk: number[] = [];
    do {
      if (heading === 0) topTraced[corner] = 1;
      corner += steps[heading];
      const outwards = (heading + 3) & 3;
      if (cells[corner + innerAhead[heading]] === 0) heading = (heading + 1) & 3;
      else if (cells[corner + innerAhead[outwards]] === 1) heading = outwards;
      else continue;
      walk.push(corner);
    } while (corner !== start || heading !== 0);
    // Where cells meet only at a corner, the walk may visit that corner twice.
    for (const loop of splitLoops(walk, marks)) rings.push(loop.map((each) => grid.pointAt(each)));
  }
  return rings;
}
