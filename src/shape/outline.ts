import type { Vec } from "../geometry/vec.ts";
import type { Connectivity } from "./connectivity.ts";
import type { PaddedGrid } from "./padded-grid.ts";

/**
 * Boundary tracing: walks round the outside of the connected part that contains the first inside cell. At least one
 * cell must be inside.
 */
export function walkOutline(grid: PaddedGrid, connectivity: Connectivity): Vec[] {
  const { cells } = grid;
  const steps = grid.steps(connectivity);
  const first = cells.indexOf(1);

  // Chooses the next heading so that the outside stays on the left: it tries a quarter turn to the left first, and then
  // each heading further to the right.
  const turn = (cell: number, heading: number): number => {
    for (let i = 0; i < connectivity; i++) {
      const tried = (heading - connectivity / 4 + i) & (connectivity - 1);
      if (cells[cell + steps[tried]] === 1) return tried;
    }
    return -1;
  };

  const firstHeading = turn(first, 0);
  if (firstHeading < 0) return [grid.pointAt(first)];
  const walk: Vec[] = [];
  let cell = first;
  let heading = firstHeading;
  // Several branches may meet at the first cell, so the walk ends only when it would leave that cell in the same
  // direction again.
  do {
    walk.push(grid.pointAt(cell));
    cell += steps[heading];
    heading = turn(cell, heading);
  } while (cell !== first || heading !== firstHeading);
  return walk;
}

/** The inside cells that share a side with an outside cell, row by row. */
export function findBorderCells(grid: PaddedGrid): Vec[] {
  const { cells, stride } = grid;
  const border: Vec[] = [];
  for (let i = stride; i < cells.length - stride; i++) {
    if (cells[i] > (cells[i - 1] & cells[i + 1] & cells[i - stride] & cells[i + stride])) border.push(grid.pointAt(i));
  }
  return border;
}
