// Samples an axis-aligned picture. Every scanline then reads the same columns, so the columns are found once, and each
// row of the picture is filtered horizontally only once however many scanlines show it. The resulting bytes are the
// same as those of sampler.ts.

import { QUEUE, SOURCE } from "../memory";
import { tintRow, WHITE } from "../paint/paint";
import { clampFloats, even, joinHigh, odd, ramp, roundToInts } from "../paint/pixels";
import { CLEAR } from "./runs";
import {
  gatherAt,
  isBilinear,
  lastPosition,
  lerpHigh,
  pairs,
  pairsAt,
  pictureBase,
  pictureHeight,
  pictureStride,
  pictureWidth,
  weightOf,
} from "./sampler";
import { findSpans, MORE_SPANS, SPAN, SPAN_END, SPAN_KIND, SPAN_START } from "./scaled-runs";

// The fields of a group of four columns. FILTERED caches two horizontally filtered rows: the latest even row of the
// picture, and the latest odd row.
const OFFSETS = QUEUE;
const BY_X = QUEUE + 16;
const FILTERED = QUEUE + 32;
export const FILTERED_ROW = 32;
export const GROUP: usize = 96;

/**
 * A picture that is only translated, and shows at most this many pixels a side, is filtered all at once by `shiftRows`.
 */
export const MAX_SHIFTED_SIZE = 128;
/** The buffer that `shiftRows` fills. Its rows are padded to whole groups of four pixels. */
export const SHIFTED: usize = QUEUE + <usize>(MAX_SHIFTED_SIZE / 4) * GROUP;

let groupsEnd: usize = 0;
let columnCount = 0;
/** Which rows of the picture are cached in FILTERED. Without filtering, `evenRow` is the row that SOURCE holds. */
let evenRow = 0;
let oddRow = 0;

/** Prepares to sample `count` columns in every row, starting at `u` and stepping by `du`. */
export function findColumns(u: f64, du: f64, count: i32): void {
  const lastX = lastPosition(pictureWidth);
  const first = <f32>(isBilinear ? u - 0.5 : u);
  let columns = f32x4(0, 1, 2, 3);
  let at: usize = 0;
  columnCount = count;
  do {
    const clamped = clampFloats(ramp(first, <f32>du, columns), lastX);
    const left = f32x4.floor(clamped);
    v128.store(at, i32x4.shl(roundToInts(left), 2), OFFSETS);
    v128.store(at, weightOf(f32x4.sub(clamped, left)), BY_X);
    columns = f32x4.add(columns, f32x4.splat(4));
    at += GROUP;
    count -= 4;
  } while (count > 0);
  groupsEnd = at;
  evenRow = oddRow = -1;
}

/**
 * Writes the prepared columns at `v`, times a tint, into SOURCE. SOURCE may be reused from the previous call, so
 * nothing else may write to it in between.
 */
export function sampleAlignedRow(v: f64, tint: i32): void {
  const position = rowPosition(v);
  const top = rowOf(position);
  if (isBilinear) {
    const below = min(top + 1, pictureHeight - 1);
    cacheRows(top, below, false);
    filterVertically((top & 1) * FILTERED_ROW, (below & 1) * FILTERED_ROW, rowWeight(position));
  } else {
    if (top === evenRow) return;
    evenRow = top;
    sampleNearest(top, 0, groupsEnd, SOURCE);
  }
  if (tint !== WHITE) tintRow(SOURCE, tint, columnCount);
}

/** The clamped position at which the picture's rows are sampled for `v`, in every lane. @inline */
export function rowPosition(v: f64): v128 {
  return clampFloats(f32x4.splat(<f32>(isBilinear ? v - 0.5 : floor(v))), lastPosition(pictureHeight));
}

/** The row at or above a result of `rowPosition`. @inline */
export function rowOf(position: v128): i32 {
  return i32x4.extract_lane(roundToInts(f32x4.floor(position)), 0);
}

/** The weight of the row below that one, as a factor. @inline */
export function rowWeight(position: v128): v128 {
  return weightOf(f32x4.sub(position, f32x4.floor(position)));
}

/** Makes sure that FILTERED holds two neighbouring rows. With `bySpans`, their clear spans are not sampled. @inline */
export function cacheRows(top: i32, below: i32, bySpans: bool): void {
  for (let line = top; line <= below; line++) {
    if (line === evenRow || line === oddRow) continue;
    if (bySpans) filterSpans(line);
    else filterHorizontally(line, 0, groupsEnd);
    if (line & 1) oddRow = line;
    else evenRow = line;
  }
}

function filterSpans(line: i32): void {
  const into = (line & 1) * FILTERED_ROW;
  for (let span = MORE_SPANS, last = findSpans(line, line, MORE_SPANS); span < last; span += SPAN) {
    const start = <usize>load<u16>(span, SPAN_START) * GROUP;
    const end = <usize>load<u16>(span, SPAN_END) * GROUP;
    if (load<u16>(span, SPAN_KIND) !== CLEAR) filterHorizontally(line, start, end);
    else {
      for (let at = start; at < end; at += GROUP) {
        v128.store(at + into, i32x4.splat(0), FILTERED);
        v128.store(at + into, i32x4.splat(0), FILTERED + 16);
      }
    }
  }
}

/**
 * Filters `rows` rows into SHIFTED, starting at `v` and stepping by one row of the picture, and returns their stride.
 * It works down each group of columns, so that every row is filtered horizontally once and stays in a register, and
 * short rows cost no setup.
 */
export function shiftRows(v: f64, rows: i32): i32 {
  const stride = (groupsEnd / GROUP) << 4;
  const top = floor(v - 0.5);
  const byY = weightOf(f32x4.splat(<f32>(v - 0.5 - top)));
  const down = pictureStride;
  const lastRow = pictureBase + (pictureHeight - 1) * down;
  for (let at: usize = 0, column = SHIFTED; at < groupsEnd; at += GROUP, column += 16) {
    const byX = v128.load(at, BY_X);
    let base = pictureBase + max(<i32>top, 0) * down;
    const a = load<usize>(at, OFFSETS);
    const b = load<usize>(at, OFFSETS + 4);
    const c = load<usize>(at, OFFSETS + 8);
    const d = load<usize>(at, OFFSETS + 12);
    let evens = evensOf(pairs(base + a, base + b), pairs(base + c, base + d), byX);
    let odds = oddsOf(pairs(base + a, base + b), pairs(base + c, base + d), byX);
    // Above the picture, its first row is repeated.
    if (top < 0) base -= down;
    let to = column;
    const end = column + <usize>rows * stride;
    do {
      base = min(base + down, lastRow);
      const first = pairs(base + a, base + b);
      const second = pairs(base + c, base + d);
      const evensBelow = evensOf(first, second, byX);
      const oddsBelow = oddsOf(first, second, byX);
      v128.store(to, joinHigh(lerpHigh(evens, evensBelow, byY), lerpHigh(odds, oddsBelow, byY)));
      evens = evensBelow;
      odds = oddsBelow;
      to += stride;
    } while (to < end);
  }
  return <i32>stride;
}

/** Red and blue of four samples, each interpolated between a pair of neighbouring pixels. @inline */
function evensOf(first: v128, second: v128, byX: v128): v128 {
  return odd(
    lerpHigh(even(i32x4.shuffle(first, second, 0, 2, 4, 6)), even(i32x4.shuffle(first, second, 1, 3, 5, 7)), byX),
  );
}

/** Green and alpha of the same four samples. @inline */
function oddsOf(first: v128, second: v128, byX: v128): v128 {
  return odd(
    lerpHigh(odd(i32x4.shuffle(first, second, 0, 2, 4, 6)), odd(i32x4.shuffle(first, second, 1, 3, 5, 7)), byX),
  );
}

/** Copies the nearest pixels from one row of the picture to `to`, for the groups at offsets `at` up to `end`. @inline */
export function sampleNearest(line: i32, at: usize, end: usize, to: usize): void {
  const base = pictureBase + line * pictureStride;
  do {
    v128.store(to, gatherAt(base, at + OFFSETS));
    at += GROUP;
    to += 16;
  } while (at < end);
}

/** Filters one row of the picture horizontally into FILTERED, for the groups at offsets `at` up to `end`. */
function filterHorizontally(line: i32, at: usize, end: usize): void {
  const base = pictureBase + line * pictureStride;
  const into = (line & 1) * FILTERED_ROW;
  do {
    const first = pairsAt(base, at + OFFSETS);
    const second = pairsAt(base, at + OFFSETS + 8);
    const byX = v128.load(at, BY_X);
    v128.store(at + into, evensOf(first, second, byX), FILTERED);
    v128.store(at + into, oddsOf(first, second, byX), FILTERED + 16);
    at += GROUP;
  } while (at < end);
}

/**
 * Interpolates vertically into SOURCE, between the cached rows at the offsets `upper` and `lower` within FILTERED.
 * @inline */
function filterVertically(upper: usize, lower: usize, byY: v128): void {
  const end = groupsEnd;
  let to: usize = 0;
  do {
    v128.store(to, betweenRows(upper, lower, byY), SOURCE);
    upper += GROUP;
    lower += GROUP;
    to += 16;
  } while (upper < end);
}

/** Interpolates one group between the cached rows at the offsets `upper` and `lower` within FILTERED. @inline */
export function betweenRows(upper: usize, lower: usize, byY: v128): v128 {
  const evens = lerpHigh(v128.load(upper, FILTERED), v128.load(lower, FILTERED), byY);
  return joinHigh(evens, lerpHigh(v128.load(upper, FILTERED + 16), v128.load(lower, FILTERED + 16), byY));
}
