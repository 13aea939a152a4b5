// Sums the cells of each row into coverage, paints it, and leaves the cells zero. Only groups of four cells that an edge
// touched are read; between them the coverage cannot change, so the cost follows the edges.

import { CELLS, COVERAGE, TOUCHED } from "../memory";
import { plainOver } from "../paint/blend";
import { color, paintSpan, solid } from "../paint/paint";
import { alpha, divide255, factor, overCovered, rest, scale, weigh } from "../paint/pixels";
import { maskBase, targetAt } from "../target";
import { bandBottom, bandTop, boxLeft, boxRight, cellsPerRow, flushEdges, ONE } from "./cells";

/** A shorter stretch of whole pixels is not worth a span of its own. In groups of four. */
const LONG_STRETCH = 8;

export function sweep(evenOdd: bool): void {
  flushEdges();
  if (!solid || !plainOver || maskBase !== 0) sweepSpans(evenOdd);
  else if (evenOdd) sweepColor(true, false);
  else if (color >>> 24 === 0xff) sweepColor(false, true);
  else sweepColor(false, false);
}

/** Takes four cells, and gives their running sums on top of `sum`. @inline */
function takeCells(group: usize, sum: v128): v128 {
  const zero = i32x4.splat(0);
  let cells = v128.load(group << 4, CELLS);
  v128.store(group << 4, zero, CELLS);
  store<u8>(group, 0, TOUCHED);
  cells = i32x4.add(cells, i64x2.shl(cells, 32));
  cells = i32x4.add(cells, i32x4.shuffle(zero, i32x4.shuffle(cells, cells, 1, 1, 1, 1), 0, 1, 4, 5));
  return i32x4.add(cells, sum);
}

/** From 0 to 255. @inline */
function coverageOf(sums: v128, evenOdd: bool): v128 {
  let area = i32x4.abs(sums);
  if (evenOdd) area = i32x4.abs(i32x4.shr_s(i32x4.shl(sums, 15), 15));
  else area = i32x4.min_u(area, i32x4.splat(ONE));
  return i32x4.shr_u(i32x4.add(i32x4.sub(area, i32x4.shr_u(area, 8)), i32x4.splat(128)), 8);
}

/** A bit for each touched group from `group` on: up to 32 of them, and not past `end`. @inline */
function touchedBits(group: usize, end: usize): u32 {
  const bits = i8x16.bitmask(v128.load(group, TOUCHED)) | (i8x16.bitmask(v128.load(group, TOUCHED + 16)) << 16);
  return end - group >= 32 ? bits : bits & ((1 << (<i32>(end - group))) - 1);
}

/** One colour over the target, with no mask: most paths. Blends as it goes. @inline */
function sweepColor(evenOdd: bool, opaque: bool): void {
  const source = i32x4.splat(color);
  const groups = <usize>cellsPerRow >> 2;
  let rowStart: usize = 0;
  for (let y = bandTop, bottom = bandBottom; y < bottom; y++) {
    const rowEnd = rowStart + groups;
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
          if (opaque && level === 0xff) {
            do {
              v128.store(next, source);
              next += 16;
            } while (next < at);
          } else {
            const by = i16x8.splat(<i16>level);
            const faded = level === 0xff ? source : scale(source, by);
            const keep = rest(divide255(i16x8.mul(alpha(source), by)));
            do {
              v128.store(next, i8x16.add_sat_u(faded, scale(v128.load(next), keep)));
              next += 16;
            } while (next < at);
          }
        }
        const sums = takeCells(group, sum);
        sum = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
        coverage = coverageOf(sums, evenOdd);
        const by = factor(coverage);
        const target = v128.load(at);
        v128.store(at, opaque ? weigh(source, by, target, rest(by)) : overCovered(source, target, by));
        next = at + 16;
      }
    }
    rowStart = rowEnd;
  }
}

/** Any paint, blend and mask. Gathers runs of coverage, and hands them on with the long whole stretches between them. */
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
        if (gap > 0 && (level === 0 || (level === 0xff && gap >= LONG_STRETCH))) {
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
