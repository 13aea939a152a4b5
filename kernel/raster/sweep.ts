// Sweeps the accumulation buffer: sums the cells of each scanline into coverage, paints the scanline, and resets the
// cells to zero. Only the groups of four cells that an edge touched are read. Coverage cannot change between such
// groups, so the cost of summing depends on the edges and not on the area.

import { CELLS, COVERAGE, TOUCHED } from "../memory";
import { isSourceOver } from "../paint/blend";
import { color, colorOfRow, isOneColorPerRow, isSolid, paintSpan } from "../paint/paint";
import {
  alpha,
  colorTerm,
  complement,
  divide255,
  even,
  factor,
  isOpaque,
  odd,
  overCovered,
  scale,
  underColor,
  weightedSum,
} from "../paint/pixels";
import { maskBase, targetAt } from "../target";
import { bandBottom, bandTop, boxLeft, boxRight, cellsPerRow, flushEdges, isCollecting, ONE } from "./cells";
import { resolveEdges } from "./exact";

/** A run of fully covered pixels is painted as a span of its own if it is at least this many groups of four long. */
const MIN_SOLID_RUN = 8;

/** Paints the edges that were added to the current band, by the even-odd rule or else the nonzero rule. */
export function sweep(evenOdd: bool): void {
  flushEdges();
  if (isCollecting) {
    resolveEdges(evenOdd);
    evenOdd = false;
  }
  if (!isSourceOver || maskBase !== 0 || !(isSolid || isOneColorPerRow())) sweepSpans(evenOdd);
  else if (!isSolid) sweepColor(evenOdd, false, true);
  else if (evenOdd) sweepColor(true, false, false);
  else if (color >>> 24 === 0xff) sweepColor(false, true, false);
  else sweepColor(false, false, false);
}

/** Reads and clears a group of four cells, and returns their prefix sums added to `sum`. @inline */
export function takeCells(group: usize, sum: v128): v128 {
  const zero = i32x4.splat(0);
  let cells = v128.load(group << 4, CELLS);
  v128.store(group << 4, zero, CELLS);
  store<u8>(group, 0, TOUCHED);
  cells = i32x4.add(cells, i64x2.shl(cells, 32));
  cells = i32x4.add(cells, i32x4.shuffle(zero, i32x4.shuffle(cells, cells, 1, 1, 1, 1), 0, 1, 4, 5));
  return i32x4.add(cells, sum);
}

/** Applies the fill rule to signed areas, and returns coverage from 0 to 255. @inline */
export function coverageOf(sums: v128, evenOdd: bool): v128 {
  let area = i32x4.abs(sums);
  if (evenOdd) area = i32x4.abs(i32x4.shr_s(i32x4.shl(sums, 15), 15));
  else area = i32x4.min_u(area, i32x4.splat(ONE));
  return i32x4.shr_u(i32x4.add(i32x4.sub(area, i32x4.shr_u(area, 8)), i32x4.splat(128)), 8);
}

/** A bit mask of the touched groups from `group` on. It covers up to 32 groups, and stops before `end`. @inline */
export function touchedBits(group: usize, end: usize): u32 {
  const bits = i8x16.bitmask(v128.load(group, TOUCHED)) | (i8x16.bitmask(v128.load(group, TOUCHED + 16)) << 16);
  return end - group >= 32 ? bits : bits & ((1 << (<i32>(end - group))) - 1);
}

/**
 * The fast path for most paths: a solid colour, source-over, with no mask. It blends directly into the target.
 * With `byRow` the paint is a vertical gradient, which is rounded as `sweepSpans` would round it.
 * @inline */
function sweepColor(evenOdd: bool, opaque: bool, byRow: bool): void {
  const solid = i32x4.splat(color);
  const groups = <usize>cellsPerRow >> 2;
  let rowStart: usize = 0;
  for (let y = bandTop, bottom = bandBottom; y < bottom; y++) {
    const rowEnd = rowStart + groups;
    const source = byRow ? colorOfRow(y) : solid;
    const row = targetAt(boxLeft, y) - (rowStart << 4);
    let sum = i32x4.splat(0);
    let coverage = sum;
    let next = row + (rowStart << 4);
    for (let first = rowStart; first < rowEnd; first += 32) {
      for (let bits = touchedBits(first, rowEnd); bits !== 0; bits &= bits - 1) {
        const group = first + ctz(bits);
        const at = row + (group << 4);
        const level = i32x4.extract_lane(coverage, 3);
        if (next !== at && level !== 0) {
          if ((byRow ? isOpaque(source) : opaque) && level === 0xff) {
            do {
              v128.store(next, source);
              next += 16;
            } while (next < at);
          } else if (byRow && level !== 0xff) {
            do {
              v128.store(next, overCovered(source, v128.load(next), i16x8.splat(<i16>level)));
              next += 16;
            } while (next < at);
          } else {
            const by = i16x8.splat(<i16>level);
            const faded = level === 0xff ? source : scale(source, by);
            const keep = complement(divide255(i16x8.mul(alpha(source), by)));
            const evens = colorTerm(even(faded));
            const odds = colorTerm(odd(faded));
            do {
              v128.store(next, underColor(v128.load(next), keep, evens, odds));
              next += 16;
            } while (next < at);
          }
        }
        const sums = takeCells(group, sum);
        sum = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
        coverage = coverageOf(sums, evenOdd);
        const by = factor(coverage);
        const target = v128.load(at);
        v128.store(at, opaque ? weightedSum(source, by, target, complement(by)) : overCovered(source, target, by));
        next = at + 16;
      }
    }
    rowStart = rowEnd;
  }
}

/**
 * The general path, for any paint, blend mode and mask. It collects runs of partial coverage in COVERAGE and hands them
 * to `paintSpan`. Long runs of full coverage are handed over separately, with no coverage.
 */
function sweepSpans(evenOdd: bool): void {
  const groups = <usize>cellsPerRow >> 2;
  let rowStart: usize = 0;
  for (let y = bandTop; y < bandBottom; y++) {
    const rowEnd = rowStart + groups;
    let sum = i32x4.splat(0);
    let coverage = sum;
    let runStart = 0;
    let runEnd = 0;
    for (let first = rowStart; first < rowEnd; first += 32) {
      for (let bits = touchedBits(first, rowEnd); bits !== 0; bits &= bits - 1) {
        const group = first + ctz(bits);
        const column = <i32>(group - rowStart);
        const level = i32x4.extract_lane(coverage, 3);
        const gap = column - runEnd;
        if (gap > 0 && (level === 0 || (level === 0xff && gap >= MIN_SOLID_RUN))) {
          paintGroups(runStart, runEnd, y, COVERAGE);
          if (level !== 0) paintGroups(runEnd, column, y, 0);
          runStart = runEnd = column;
        }
        for (; runEnd < column; runEnd++) v128.store((runEnd - runStart) << 4, i32x4.splat(level), COVERAGE);
        const sums = takeCells(group, sum);
        sum = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
        coverage = coverageOf(sums, evenOdd);
        v128.store((runEnd++ - runStart) << 4, coverage, COVERAGE);
      }
    }
    paintGroups(runStart, runEnd, y, COVERAGE);
    rowStart = rowEnd;
  }
}

/** @inline */
function paintGroups(start: i32, end: i32, y: i32, coverage: usize): void {
  const x = boxLeft + (start << 2);
  const count = min((end - start) << 2, boxRight - x);
  if (count > 0) paintSpan(x, y, count, coverage);
}
