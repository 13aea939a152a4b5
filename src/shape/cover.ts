import { type Rect, rect } from "../geometry/rect.ts";
import type { Grid } from "./grid.ts";

// Every concave corner of a shape needs a cut. A chord is a straight cut from one such corner to another, and so saves
// a rectangle; the fewest rectangles come from the most chords that do not meet. A corner has the index of the cell
// below it and to its right.

/** Disjoint rectangles that cover exactly the inside cells, ordered by their top-left corners, row by row. */
export function coverWithRectangles(grid: Grid): Rect[] {
  const { cells, stride } = grid;
  const cutAtLeft = verticalCuts(grid);
  const startsRun = (i: number): boolean => cells[i] === 1 && (cells[i - 1] === 0 || cutAtLeft[i] === 1);
  const runLength = (start: number): number => {
    let end = start + 1;
    while (cells[end] === 1 && cutAtLeft[end] === 0) end++;
    return end - start;
  };

  // Stacking the equal runs of neighbouring rows makes each horizontal cut that is still needed, chords included.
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

/** Chords by number: the horizontal ones, then from `firstVertical` on the vertical ones. */
interface Chords {
  starts: number[];
  ends: number[];
  firstVertical: number;
}

/** 1 for each cell that has a chosen vertical chord along its left side. */
function verticalCuts(grid: Grid): Uint8Array {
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

/** Adds the chords that run in the direction `along`. */
function addChords(chords: Chords, { cells, stride }: Grid, along: number, across: number): void {
  // How many of the two cells beside the step from a corner are inside: 2 along a chord, and 1 just past its ends.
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
 * Chords that do not meet, by always taking one that meets the fewest of those left. A matching would find the most
 * there can be, but not in linear time. This is linear, since at most two chords pass through a corner.
 */
function chooseChords({ starts, ends, firstVertical }: Chords, { cells, stride }: Grid): number[] {
  const stepOf = (chord: number): number => (chord < firstVertical ? 1 : stride);
  // The exclusive or of the chords through each corner, counted from 1: knowing either gives the other.
  const through = new Int32Array(cells.length);
  const rivalAt = (corner: number, chord: number): number => (through[corner] ^ (chord + 1)) - 1;
  const toggle = (chord: number): void => {
    for (let i = starts[chord]; i <= ends[chord]; i += stepOf(chord)) through[i] ^= chord + 1;
  };
  for (let chord = 0; chord < starts.length; chord++) toggle(chord);

  const GONE = -1;
  const rivalCounts = new Int32Array(starts.length);
  const queues: number[][] = [];
  let fewest = 0;
  const enqueue = (chord: number): void => {
    while (queues.length <= rivalCounts[chord]) queues.push([]);
    queues[rivalCounts[chord]].push(chord);
    fewest = Math.min(fewest, rivalCounts[chord]);
  };
  const discard = (chord: number): void => {
    for (let i = starts[chord]; i <= ends[chord]; i += stepOf(chord)) {
      const rival = rivalAt(i, chord);
      if (rival < 0 || rivalCounts[rival] === GONE) continue;
      rivalCounts[rival]--;
      enqueue(rival);
    }
    rivalCounts[chord] = GONE;
    toggle(chord);
  };
  for (let chord = 0; chord < starts.length; chord++) {
    for (let i = starts[chord]; i <= ends[chord]; i += stepOf(chord)) if (rivalAt(i, chord) >= 0) rivalCounts[chord]++;
    enqueue(chord);
  }

  const chosen: number[] = [];
  while (fewest < queues.length) {
    const chord = queues[fewest].pop();
    if (chord === undefined) fewest++;
    // A chord is queued anew whenever it loses a rival, and its older entries are passed over.
    if (chord === undefined || rivalCounts[chord] !== fewest) continue;
    chosen.push(chord);
    rivalCounts[chord] = GONE;
    for (let i = starts[chord]; i <= ends[chord]; i += stepOf(chord)) {
      const rival = rivalAt(i, chord);
      if (rival >= 0) discard(rival);
    }
  }
  return chosen;
}
