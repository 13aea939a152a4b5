// Carries the runs of a scaled picture over to the target. The result is a list of spans: ranges of a scanline's groups
// of four pixels, whose samples are all clear, all opaque, or mixed.

import { COVERAGE } from "../memory";
import { endOf, kindOf, MIXED, runAt, runsBase, runsLeft, runsOfRow } from "./runs";
import { isBilinear, pictureWidth } from "./sampler";

// A span is three u16s: its first group, the group after its last, and its kind of run.
export const SPAN_START = 0;
export const SPAN_END = 2;
export const SPAN_KIND = 4;
export const SPAN: usize = 6;
/** Room for two lists. Spans are used only with no mask and no anti-aliasing, which leaves COVERAGE free. */
export const SPANS = COVERAGE;
export const MORE_SPANS = COVERAGE + 32768;

/** A scanline of fewer groups is too short to repay finding its spans. */
export const MIN_GROUPS = 96;
/** Positions are floats. In a picture up to MAX_WIDTH wide, their rounding error is well under MARGIN pixels. */
const MAX_WIDTH = 65536;
const MARGIN = 0.0625;

/** Whether the prepared columns are drawn by their runs. If not, a scanline is one mixed span. */
export let hasSpans = false;
let groupCount = 0;
let isMirrored = false;
/** Spans are cut to the groups from `limitStart` up to `limitEnd`. */
let limitStart = 0;
let limitEnd = 0;
/** The first and last columns of the mapped picture that are read. */
let firstColumn = 0;
let lastColumn = 0;
// Groups are counted here in the picture's direction. A run from column a to column b has all the samples of the
// groups from (a − startOffset) × groupsPerColumn to (b − endOffset) × groupsPerColumn.
let groupsPerColumn: f64 = 0;
let startOffset: f64 = 0;
let endOffset: f64 = 0;

/** Prepares for `groups` groups, whose samples start at the position `first` in the picture and step by `step`. */
export function prepareSpans(first: f64, step: f64, groups: i32): void {
  const size = abs(step);
  groupCount = groups;
  limitSpans(0, groups);
  hasSpans = runsBase !== 0 && groups >= MIN_GROUPS && size > 1e-4 && size < 16 && pictureWidth <= MAX_WIDTH;
  if (!hasSpans) return;
  isMirrored = step < 0;
  const last = first + step * (4 * groups - 1);
  const low = min(first, last);
  const neighbour: f64 = isBilinear ? 1 : 0;
  firstColumn = runsLeft + columnAt(low - MARGIN);
  lastColumn = runsLeft + columnAt(max(first, last) + neighbour + MARGIN);
  groupsPerColumn = 0.25 / size;
  startOffset = runsLeft + low - MARGIN;
  endOffset = runsLeft + low + 3 * size + neighbour + MARGIN;
}

/** Leaves all but the groups from `start` up to `end` out of the spans, until the next `prepareSpans`. */
export function limitSpans(start: i32, end: i32): void {
  limitStart = start;
  limitEnd = end;
}

/** @inline */
function columnAt(position: f64): i32 {
  return <i32>max(0, min(position, <f64>(pictureWidth - 1)));
}

/**
 * Writes at `list` the spans of a scanline that is sampled from two rows of the picture, which may be the same. They
 * cover each group within the limit once, in no particular order. Returns the end of the list.
 */
export function findSpans(upper: i32, lower: i32, list: usize): usize {
  const count = groupCount;
  let done = 0;
  if (hasSpans) {
    const upperRuns = runsOfRow(upper);
    const lowerRuns = runsOfRow(lower);
    let column = firstColumn;
    do {
      const above = runAt(upperRuns, column);
      const below = runAt(lowerRuns, column);
      const kind = kindOf(above | below);
      const next = endOf(min(above, below), column);
      if (kind !== MIXED) {
        // Samples beyond the picture's sides are clamped to them, so the first and last runs reach the scanline's ends.
        const start = column === firstColumn ? 0 : max(<i32>ceil((column - startOffset) * groupsPerColumn), done);
        const end = next > lastColumn ? count : min(<i32>floor((next - endOffset) * groupsPerColumn) + 1, count);
        if (end > start) {
          if (start > done) list = addSpan(list, done, start, MIXED);
          list = addSpan(list, start, end, kind);
          done = end;
        }
      }
      column = next;
    } while (column <= lastColumn);
  }
  return done < count ? addSpan(list, done, count, MIXED) : list;
}

/** @inline */
function addSpan(at: usize, start: i32, end: i32, kind: i32): usize {
  const from = max(isMirrored ? groupCount - end : start, limitStart);
  const to = min(isMirrored ? groupCount - start : end, limitEnd);
  if (from >= to) return at;
  store<u16>(at, from, SPAN_START);
  store<u16>(at, to, SPAN_END);
  store<u16>(at, kind, SPAN_KIND);
  return at + SPAN;
}
