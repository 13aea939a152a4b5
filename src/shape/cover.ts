import { type Rect, rect } from "../geometry/rect.ts";
import type { PaddedGrid } from "./padded-grid.ts";

// Partitions a mask into few rectangles. Every concave corner needs a cut. A chord is a straight cut from one concave
// corner to another, so it serves both and saves a rectangle. The fewest rectangles therefore come from the largest set
// of chords that do not meet. A corner has the index of the cell below it and to its right.

/** Disjoint rectangles that cover exactly the inside cells, ordered by their top-left corners, row by row. */
export function coverWithRectangles(grid: PaddedGrid): Rect[] {
  const { cells, stride } = grid;
  const cutAtLeft = verticalCuts(grid);
  const startsRun = (i: number): boolean => cells[i] === 1 && (cells[i - 1] === 0 || cutAtLeft[i] === 1);
  const runLength = (start: number): number => {
    let end = start + 1;
    while (cells[end] === 1 && cutAtLeft[end] === 0) end++;
    return end - start;
  };

  // Merging equal runs of neighbouring rows makes all the horizontal cuts that are still needed, including the
  // horizontal chords.
  const stacked = new Uint8Array(cells.length);
  const cover: Rect[] = [];
  for (let i = stride; i < cells.length - stride; i++) {
    if (stacked[i] === 1 || !startsRun(i)) continue;
    const width = runLength(i);
    let height = 1;
    for (let below = i + stride; startsRun(below) && runLength(below) === width; below += stride) {
      stacked[below] = 1;
      height++;
    }
    const { x, y } = grid.pointAt(i);
    cover.push(rect(x, y, width, height));
  }
  return cover;
}

/**
 * The corners at which each chord starts and ends. The horizontal chords come first, and the vertical ones start at
 * `firstVertical`.
 */
interface Chords {
  starts: number[];
  ends: number[];
  firstVertical: number;
}

/** An array with a 1 for each cell that has a chosen vertical chord along its left side. */
function verticalCuts(grid: PaddedGrid): Uint8Array {
  const chords: Chords = { starts: [], ends: [], firstVertical: 0 };
  addChords(chords, grid, 1, grid.stride);
  chords.firstVertical = chords.starts.length;
  addChords(chords, grid, grid.stride, 1);
  const cuts = new Uint8Array(grid.cells.length);
  for (const chord of chooseChords(chords, grid)) {
    if (chord < chords.firstVertical) continue;
    for (let i = chords.starts[chord]; i < chords.ends[chord]; i += grid.stride) cuts[i] = 1;
  }
  return cuts;
}

/**
 * Adds the chords that run in one direction. `along` and `across` are the index steps along that direction and across
 * it.
 */
function addChords(chords: Chords, { cells, stride }: PaddedGrid, along: number, across: number): void {
  // Counts the inside cells among the two that flank the step from a corner. There are 2 along a chord, and 1 just past
  // its ends.
  const flanks = (corner: number): number => cells[corner] + cells[corner - across];
  for (let start = stride + 1; start < cells.length - stride; start++) {
    if (flanks(start) !== 2 || flanks(start - along) !== 1) continue;
    let end = start + along;
    while (flanks(end) === 2) end += along;
    if (flanks(end) === 0) continue;
    chords.starts.push(start);
    chords.ends.push(end);
  }
}

/**
 * Chooses chords that do not meet, by greedily taking the chord that meets the fewest remaining ones. Bipartite
 * matching would find the largest such set, but not in linear time. The greedy choice is linear, because at most two
 * chords pass through a corner.
 */
function chooseChords({ starts, ends, firstVertical }: Chords, { cells, stride }: PaddedGrid): number[] {
  const stepOf = (chord: number): number => (chord < firstVertical ? 1 : stride);
  // For each corner, the XOR of the numbers (from 1) of the chords through it, so that knowing one chord gives the
  // other.
  const through = new Int32Array(cells.length);
  const conflictAt = (corner: number, chord: number): number => (through[corner] ^ (chord + 1)) - 1;
  const toggle = (chord: number): void => {
    for (let i = starts[chord]; i <= ends[chord]; i += stepOf(chord)) through[i] ^= chord + 1;
  };
  for (let chord = 0; chord < starts.length; chord++) toggle(chord);

  const GONE = -1;
  const conflictCounts = new Int32Array(starts.length);
  const queues: number[][] = [];
  let fewest = 0;
  const enqueue = (chord: number): void => {
    while (queues.length <= conflictCounts[chord]) queues.push([]);
    queues[conflictCounts[chord]].push(chord);
    fewest = Math.min(fewest, conflictCounts[chord]);
  };
  const discard = (chord: number): void => {
    for (let i = starts[chord]; i <= ends[chord]; i += stepOf(chord)) {
      const conflict = conflictAt(i, chord);
      if (conflict < 0 || conflictCounts[conflict] === GONE) continue;
      conflictCounts[conflict]--;
      enqueue(conflict);
    }
    conflictCounts[chord] = GONE;
    toggle(chord);
  };
  for (let chord = 0; chord < starts.length; chord++) {
    for (let i = starts[chord]; i <= ends[chord]; i += stepOf(chord))
      if (conflictAt(i, chord) >= 0) conflictCounts[chord]++;
    enqueue(chord);
  }

  const chosen: number[] = [];
  while (fewest < queues.length) {
    const chord = queues[fewest].pop();
    if (chord === undefined) fewest++;
    // A chord is queued again whenever a chord that it meets is discarded, so its older entries are skipped.
    if (chord === undefined || conflictCounts[chord] !== fewest) continue;
    chosen.push(chord);
    conflictCounts[chord] = GONE;
    for (let i = starts[chord]; i <= ends[chord]; i += stepOf(chord)) {
      const conflict = conflictAt(i, chord);
      if (conflict >= 0) discard(conflict);
    }
  }
  return chosen;
}
