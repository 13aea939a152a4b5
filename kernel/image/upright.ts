// Samples a picture that is not turned. Every row of the target then reads the same columns, so those are found once,
// and a row of the picture is read across only once however many rows of the target show it. The bytes are those that
// sampler.ts would give.

import { QUEUE, SOURCE } from "../memory";
import { tintRow, WHITE } from "../paint/paint";
import { along, even, joinHigh, odd, toWhole, within } from "../paint/pixels";
import {
  gatherAt,
  lastOf,
  mixed,
  pairs,
  pairsAt,
  pictureBase,
  pictureHeight,
  pictureStride,
  pictureWidth,
  smooth,
  weightOf,
} from "./sampler";

// The parts of a group of four columns. It holds two mixed rows, one for odd rows of the picture and one for even.
const OFFSETS = QUEUE;
const BY_X = QUEUE + 16;
const MIXED = QUEUE + 32;
const MIXED_ROW = 32;
const GROUP: usize = 96;

/** A picture that is only shifted, and has at most this many pixels a side on the target, is filtered in one go. */
export const SMALL = 128;
/** Where that leaves it, in rows of whole groups. */
export const SHIFTED: usize = QUEUE + <usize>(SMALL / 4) * GROUP;

let groupsEnd: usize = 0;
let columnCount = 0;
/** The rows of the picture that are mixed; without a filter, `evenRow` is the one in SOURCE. */
let evenRow = 0;
let oddRow = 0;

/** Every row will be sampled at `u`, and at `count` − 1 steps of `du` after it. */
export function findColumns(u: f64, du: f64, count: i32): void {
  const lastX = lastOf(pictureWidth);
  const first = <f32>(smooth ? u - 0.5 : u);
  let gone = f32x4(0, 1, 2, 3);
  let at: usize = 0;
  columnCount = count;
  do {
    const held = within(along(first, <f32>du, gone), lastX);
    const left = f32x4.floor(held);
    v128.store(at, i32x4.shl(toWhole(left), 2), OFFSETS);
    v128.store(at, weightOf(f32x4.sub(held, left)), BY_X);
    gone = f32x4.add(gone, f32x4.splat(4));
    at += GROUP;
    count -= 4;
  } while (count > 0);
  groupsEnd = at;
  evenRow = oddRow = -1;
}

/** Leaves in SOURCE the columns at `v`, times a tint. Nothing else may write there between two rows. */
export function uprightRow(v: f64, tint: i32): void {
  const held = within(f32x4.splat(<f32>(smooth ? v - 0.5 : floor(v))), lastOf(pictureHeight));
  const whole = f32x4.floor(held);
  const top = i32x4.extract_lane(toWhole(whole), 0);
  if (smooth) {
    const below = min(top + 1, pictureHeight - 1);
    for (let line = top; line <= below; line++) {
      if (line === evenRow || line === oddRow) continue;
      mixAcross(line);
      if (line & 1) oddRow = line;
      else evenRow = line;
    }
    mixDown((top & 1) * MIXED_ROW, (below & 1) * MIXED_ROW, weightOf(f32x4.sub(held, whole)));
  } else {
    if (top === evenRow) return;
    evenRow = top;
    pickAcross(top);
  }
  if (tint !== WHITE) tintRow(SOURCE, tint, columnCount);
}

/**
 * Fills SHIFTED with rows that are one of the picture's apart, the first at `v`, and gives its stride. It goes down each
 * group of columns, so that every row is mixed across once and stays in a register, and no short row has to be set up.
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
    // Above the first row is the first row again.
    if (top < 0) base -= down;
    let to = column;
    const end = column + <usize>rows * stride;
    do {
      base = min(base + down, lastRow);
      const first = pairs(base + a, base + b);
      const second = pairs(base + c, base + d);
      const evensBelow = evensOf(first, second, byX);
      const oddsBelow = oddsOf(first, second, byX);
      v128.store(to, joinHigh(mixed(evens, evensBelow, byY), mixed(odds, oddsBelow, byY)));
      evens = evensBelow;
      odds = oddsBelow;
      to += stride;
    } while (to < end);
  }
  return <i32>stride;
}

/** The even bytes of four pixels, each mixed from a pair of neighbours. @inline */
function evensOf(first: v128, second: v128, byX: v128): v128 {
  return odd(
    mixed(even(i32x4.shuffle(first, second, 0, 2, 4, 6)), even(i32x4.shuffle(first, second, 1, 3, 5, 7)), byX),
  );
}

/** @inline */
function oddsOf(first: v128, second: v128, byX: v128): v128 {
  return odd(mixed(odd(i32x4.shuffle(first, second, 0, 2, 4, 6)), odd(i32x4.shuffle(first, second, 1, 3, 5, 7)), byX));
}

/** @inline */
function pickAcross(line: i32): void {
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

/** @inline */
function mixAcross(line: i32): void {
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

/** From between the mixed rows that are `upper` and `lower` bytes into each group. @inline */
function mixDown(upper: usize, lower: usize, byY: v128): void {
  const end = groupsEnd;
  let to: usize = 0;
  do {
    const evens = mixed(v128.load(upper, MIXED), v128.load(lower, MIXED), byY);
    const odds = mixed(v128.load(upper, MIXED + 16), v128.load(lower, MIXED + 16), byY);
    v128.store(to, joinHigh(evens, odds), SOURCE);
    upper += GROUP;
    lower += GROUP;
    to += 16;
  } while (upper < end);
}
