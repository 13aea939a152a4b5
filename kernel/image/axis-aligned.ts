// Samples an axis-aligned picture. Every scanline then reads the same columns, so the columns are found once, and each
// row of the picture is filtered horizontally only once however many scanlines show it. The resulting bytes are the
// same as those of sampler.ts.

import { QUEUE, SOURCE } from "../memory";
import { tintRow, WHITE } from "../paint/paint";
import { clampFloats, even, joinHigh, odd, ramp, roundToInts } from "../paint/pixels";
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

// The fields of a group of four columns. MIXED caches two horizontally filtered rows: the latest even row of the
// picture, and the latest odd row.
const OFFSETS = QUEUE;
const BY_X = QUEUE + 16;
const MIXED = QUEUE + 32;
const MIXED_ROW = 32;
const GROUP: usize = 96;

/**
 * A picture that is only translated, and shows at most this many pixels a side, is filtered all at once by `shiftRows`.
 */
export const MAX_SHIFTED_SIZE = 128;
/** The buffer that `shiftRows` fills. Its rows are padded to whole groups of four pixels. */
export const SHIFTED: usize = QUEUE + <usize>(MAX_SHIFTED_SIZE / 4) * GROUP;

let groupsEnd: usize = 0;
let columnCount = 0;
/** Which rows of the picture are cached in MIXED. Without filtering, `evenRow` is the row that SOURCE holds. */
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
  const clamped = clampFloats(f32x4.splat(<f32>(isBilinear ? v - 0.5 : floor(v))), lastPosition(pictureHeight));
  const whole = f32x4.floor(clamped);
  const top = i32x4.extract_lane(roundToInts(whole), 0);
  if (isBilinear) {
    const below = min(top + 1, pictureHeight - 1);
    for (let line = top; line <= below; line++) {
      if (line === evenRow || line === oddRow) continue;
      filterHorizontally(line);
      if (line & 1) oddRow = line;
      else evenRow = line;
    }
    filterVertically((top & 1) * MIXED_ROW, (below & 1) * MIXED_ROW, weightOf(f32x4.sub(clamped, whole)));
  } else {
    if (top === evenRow) return;
    evenRow = top;
    sampleNearestRow(top);
  }
  if (tint !== WHITE) tintRow(SOURCE, tint, columnCount);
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

/** Copies the nearest pixel of each column from one row of the picture into SOURCE. @inline */
function sampleNearestRow(line: i32): void {
  const base = pictureBase + line * pictureStride;
  const end = groupsEnd;
  let at: usize = 0;
  let to: usize = 0;
  do {
    v128.store(to, gatherAt(base, at + OFFSETS), SOURCE);
    at += GROUP;
    to += 16;
  } while (at < end);
}

/** Filters one row of the picture horizontally into MIXED. @inline */
function filterHorizontally(line: i32): void {
  const base = pictureBase + line * pictureStride;
  const into = (line & 1) * MIXED_ROW;
  const end = groupsEnd;
  let at: usize = 0;
  do {
    const first = pairsAt(base, at + OFFSETS);
    const second = pairsAt(base, at + OFFSETS + 8);
    const byX = v128.load(at, BY_X);
    v128.store(at + into, evensOf(first, second, byX), MIXED);
    v128.store(at + into, oddsOf(first, second, byX), MIXED + 16);
    at += GROUP;
  } while (at < end);
}

/**
 * Interpolates vertically into SOURCE, between the cached rows at the offsets `upper` and `lower` within MIXED.
 * @inline */
function filterVertically(upper: usize, lower: usize, byY: v128): void {
  const end = groupsEnd;
  let to: usize = 0;
  do {
    const evens = lerpHigh(v128.load(upper, MIXED), v128.load(lower, MIXED), byY);
    const odds = lerpHigh(v128.load(upper, MIXED + 16), v128.load(lower, MIXED + 16), byY);
    v128.store(to, joinHigh(evens, odds), SOURCE);
    upper += GROUP;
    lower += GROUP;
    to += 16;
  } while (upper < end);
}
