import type { Vec } from "../geometry/vec.ts";
import type { Connectivity, Grid } from "./grid.ts";

/** The walk round the outside of the part that holds the first inside cell. There must be one. */
export function walkOutline(grid: Grid, connectivity: Connectivity): Vec[] {
  const { cells } = grid;
  const steps = grid.steps(connectivity);
  const first = cells.indexOf(1);

  // Keeps the outside to one hand: looks a quarter turn that way first, then further and further the other way.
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
  // The first cell may join several arms, so the walk is over only when it would leave that cell the same way again.
  do {
    walk.push(grid.pointAt(cell));
    cell += steps[heading];
    heading = turn(cell, heading);
  } while (cell !== first || heading !== firstHeading);
  return walk;
}

/** The inside cells that share a side with an outside cell, row by row. */
export function findBorderCells(grid: Grid): Vec[] {
  const { cells, stride } = grid;
  const border: Vec[] = [];
  for (let i = stride; i < cells.length - stride; i++) {
    if (cells[i] > (cells[i - 1] & cells[i + 1] & cells[i - stride] & cells[i + stride])) border.push(grid.pointAt(i));
  }
  return border;
}
