import type { Vec } from "../geometry/vec.ts";
import type { Connectivity } from "./connectivity.ts";
import type { PaddedGrid } from "./padded-grid.ts";

const OPEN = 0;
const WALL = -1;

/**
 * Finds the connected components of the outside cells. The components are in the order of their first cells, and each
 * lists its cells row by row.
 */
export function findHoles(grid: PaddedGrid, connectivity: Connectivity, includeBorder: boolean): Vec[][] {
  const { width, height, stride } = grid;
  const steps = grid.steps(connectivity);
  const labels = openCells(grid, 0);
  if (!includeBorder) {
    for (let y = 0; y < height; y++) {
      const step = y === 0 || y === height - 1 ? 1 : Math.max(1, width - 1);
      for (let x = 0; x < width; x += step) flood(labels, grid.indexOf(x, y), WALL, steps);
    }
  }
  const holes: Vec[][] = [];
  for (let i = stride; i < labels.length - stride; i++) {
    if (labels[i] === OPEN) flood(labels, i, holes.push([]), steps);
    if (labels[i] !== WALL) holes[labels[i] - 1].push(grid.pointAt(i));
  }
  return holes;
}

/** For each cell, row by row, 1 if it is joined to the cell at (x, y) by cells that are all inside or all outside. */
export function floodFrom(grid: PaddedGrid, x: number, y: number, connectivity: Connectivity): Uint8Array {
  const { width, height } = grid;
  const start = grid.indexOf(x, y);
  const labels = openCells(grid, grid.cells[start]);
  flood(labels, start, 1, grid.steps(connectivity));
  const reached = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const from = grid.indexOf(0, row);
    for (let i = 0; i < width; i++) reached[row * width + i] = labels[from + i] === 1 ? 1 : 0;
  }
  return reached;
}

/** Labels in which the cells that hold `value` are open, and the others and the frame are walls. */
function openCells(grid: PaddedGrid, value: number): Int32Array {
  const labels = new Int32Array(grid.cells.length).fill(WALL);
  for (let y = 0; y < grid.height; y++) {
    const from = grid.indexOf(0, y);
    for (let i = from; i < from + grid.width; i++) labels[i] = grid.cells[i] === value ? OPEN : WALL;
  }
  return labels;
}

/** Labels all that is open and can be reached from `start`, a run of a row at a time, which keeps the stack short. */
function flood(labels: Int32Array, start: number, label: number, steps: readonly number[]): void {
  if (labels[start] !== OPEN) return;
  const down = steps[steps.length / 4];
  const overhang = steps.length === 8 ? 1 : 0;
  const seeds = [start];
  for (let seed = seeds.pop(); seed !== undefined; seed = seeds.pop()) {
    if (labels[seed] !== OPEN) continue;
    let left = seed;
    let right = seed;
    labels[seed] = label;
    while (labels[left - 1] === OPEN) labels[--left] = label;
    while (labels[right + 1] === OPEN) labels[++right] = label;
    for (let row = -down; row <= down; row += 2 * down) {
      const first = left - overhang + row;
      for (let i = first; i <= right + overhang + row; i++) {
        if (labels[i] === OPEN && (i === first || labels[i - 1] !== OPEN)) seeds.push(i);
      }
    }
  }
}
