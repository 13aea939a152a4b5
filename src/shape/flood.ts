import type { Vec } from "../geometry/vec.ts";
import { type Connectivity, checkConnectivity } from "./connectivity.ts";
import { PaddedGrid } from "./padded-grid.ts";

/** The label of a cell that no flood fill has reached. */
const UNLABELLED = 0;
/** The label of an outside cell that is connected to the mask's edge, and so is in no hole. */
const OPEN_TO_EDGE = -1;

/**
 * Finds the connected components of the outside cells. The components are in the order of their first cells, and each
 * lists its cells row by row.
 */
export function findHoles(grid: PaddedGrid, connectivity: Connectivity, includeBorder: boolean): Vec[][] {
  checkConnectivity(connectivity);
  const { width, height, cells } = grid;
  const labels = new Int32Array(cells.length);
  for (let y = 0; y < height && !includeBorder; y++) {
    const step = y === 0 || y === height - 1 ? 1 : Math.max(1, width - 1);
    for (let i = grid.indexOf(0, y), end = i + width; i < end; i += step) {
      if (cells[i] === 0) flood(grid, i, labels, OPEN_TO_EDGE, connectivity);
    }
  }
  const holes: Vec[][] = [];
  for (let y = 0; y < height; y++) {
    for (let i = grid.indexOf(0, y), end = i + width; i < end; i++) {
      if (cells[i] === 1 || labels[i] === OPEN_TO_EDGE) continue;
      if (labels[i] === UNLABELLED) flood(grid, i, labels, holes.push([]), connectivity);
      holes[labels[i] - 1].push(grid.pointAt(i));
    }
  }
  return holes;
}

/** A new grid whose inside cells are those that a flood fill of `grid` reaches from (x, y). */
export function floodFrom(grid: PaddedGrid, x: number, y: number, connectivity: Connectivity): PaddedGrid {
  checkConnectivity(connectivity);
  const filled = new PaddedGrid(grid.width, grid.height);
  filled.count = flood(grid, grid.indexOf(x, y), filled.cells, 1, connectivity);
  return filled;
}

/**
 * Scanline flood fill: gives `label` to the unlabelled cells that are connected to `start` and have its value, and
 * returns how many there are. It reads only those cells and their neighbours. Taking a whole run at a time keeps the
 * stack short.
 */
function flood(
  { cells, stride, width }: PaddedGrid,
  start: number,
  labels: Uint8Array | Int32Array,
  label: number,
  connectivity: Connectivity,
): number {
  const value = cells[start];
  const overhang = connectivity === 8 ? 1 : 0;
  const seeds = [start];
  let count = 0;
  for (let seed = seeds.pop(); seed !== undefined; seed = seeds.pop()) {
    if (labels[seed] !== UNLABELLED) continue;
    // The padding has the value of an outside cell, so the fill must stop short of it.
    const rowFirst = seed - (seed % stride) + 1;
    const rowLast = rowFirst + width - 1;
    let left = seed;
    let right = seed;
    // A run is always labelled whole, so the rest of the seed's run is unlabelled too.
    while (left > rowFirst && cells[left - 1] === value) left--;
    while (right < rowLast && cells[right + 1] === value) right++;
    labels.fill(label, left, right + 1);
    count += right - left + 1;
    for (let offset = -stride; offset <= stride; offset += 2 * stride) {
      const first = Math.max(left - overhang, rowFirst) + offset;
      const last = Math.min(right + overhang, rowLast) + offset;
      if (first < stride || last >= cells.length - stride) continue;
      for (let i = first, inRun = false; i <= last; i++) {
        const open = labels[i] === UNLABELLED && cells[i] === value;
        if (open && !inRun) seeds.push(i);
        inRun = open;
      }
    }
  }
  return count;
}
