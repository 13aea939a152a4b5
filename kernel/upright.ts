// Draws a filtered picture that is not turned. Every row of the target then reads the same columns, so those are found
// once, and a row of the picture is mixed across only once however many rows of the target show it. The bytes are
// those that queue.ts would give.

import { QUEUE, ROWS } from "./memory";
import { WHITE } from "./paint";
import { even, factor, firstLanes, joinHigh, multiply, odd, over, overCovered, toWhole, within } from "./pixels";
import { COUNT, covered, LEFT, ROW, STARTS } from "./rows";
import { lastOf, mixed, pairsAt, pictureBase, pictureHeight, pictureStride, pictureWidth, weightOf } from "./sampler";
import { targetAt } from "./target";

// The parts of a group of four columns. It holds two mixed rows, one for odd rows of the picture and one for even.
const OFFSETS = QUEUE;
const BY_X = QUEUE + 16;
const MIXED = QUEUE + 32;
const MIXED_ROW = 32;
const GROUP: usize = 96;

/** Draws the ROWS up to `end`, of which the first is the target's row `y`. `steps` is as for `covered`. */
export function uprightRows(end: usize, y: i32, steps: v128, tint: i32, soft: bool): void {
  let groupsEnd: usize = 0;
  let evenRow = -1;
  let oddRow = -1;
  const lastY = lastOf(pictureHeight);
  for (let row = ROWS; row < end; row += ROW, y++) {
    const count = load<i32>(row, COUNT);
    if (count <= 0) continue;
    if (groupsEnd === 0) groupsEnd = findColumns(row, steps, count);
    const v = within(v128.load32_splat(row, STARTS + 4), lastY);
    const whole = f32x4.floor(v);
    const top = i32x4.extract_lane(toWhole(whole), 0);
    const below = min(top + 1, pictureHeight - 1);
    for (let line = top; line <= below; line++) {
      if (line === evenRow || line === oddRow) continue;
      mixAcross(line, groupsEnd);
      if (line & 1) oddRow = line;
      else evenRow = line;
    }
    const byY = weightOf(f32x4.sub(v, whole));
    const lower = (below & 1) * MIXED_ROW - (top & 1) * MIXED_ROW;
    let at = MIXED + (top & 1) * MIXED_ROW;
    let target = targetAt(load<i32>(row, LEFT), y);
    const last = target + (((count - 1) & ~3) << 2);
    // Only the first and last groups can meet the left and right sides, so all between are covered alike.
    const inside = !soft || i32x4.all_true(i32x4.eq(covered(row, steps, f32x4(4, 5, 6, 7)), i32x4.splat(255)));
    let done = 0;
    do {
      let shown = soft ? covered(row, steps, f32x4.add(f32x4.splat(<f32>done), f32x4(0, 1, 2, 3))) : i32x4.splat(255);
      shown = v128.and(shown, firstLanes(count - done));
      v128.store(target, overCovered(mixDown(at, lower, byY, tint), v128.load(target), factor(shown)));
      at += GROUP;
      target += 16;
      done += 4;
      if (!inside || target >= last) continue;
      const groups = <i32>(last - target) >> 4;
      if (tint === WHITE) overGroups(target, last, at, lower, byY, WHITE);
      else overGroups(target, last, at, lower, byY, tint);
      at += <usize>groups * GROUP;
      target = last;
      done += groups << 2;
    } while (target <= last);
  }
}

/** @inline */
function overGroups(target: usize, end: usize, at: usize, lower: usize, byY: v128, tint: i32): void {
  do {
    v128.store(target, over(mixDown(at, lower, byY, tint), v128.load(target)));
    at += GROUP;
    target += 16;
  } while (target < end);
}

/** Fills in OFFSETS and BY_X, and gives where the groups end. */
function findColumns(row: usize, steps: v128, count: i32): usize {
  const lastX = lastOf(pictureWidth);
  const step = i32x4.shuffle(steps, steps, 0, 0, 0, 0);
  let gone = f32x4(0, 1, 2, 3);
  let at: usize = 0;
  do {
    const u = within(f32x4.add(v128.load32_splat(row, STARTS), f32x4.mul(step, gone)), lastX);
    const left = f32x4.floor(u);
    v128.store(at, i32x4.shl(toWhole(left), 2), OFFSETS);
    v128.store(at, weightOf(f32x4.sub(u, left)), BY_X);
    gone = f32x4.add(gone, f32x4.splat(4));
    at += GROUP;
    count -= 4;
  } while (count > 0);
  return at;
}

/** @inline */
function mixAcross(line: i32, end: usize): void {
  const base = pictureBase + line * pictureStride;
  const into = (line & 1) * MIXED_ROW;
  let at: usize = 0;
  do {
    const first = pairsAt(base, at + OFFSETS);
    const second = pairsAt(base, at + OFFSETS + 8);
    const left = i32x4.shuffle(first, second, 0, 2, 4, 6);
    const right = i32x4.shuffle(first, second, 1, 3, 5, 7);
    const byX = v128.load(at, BY_X);
    v128.store(at + into, odd(mixed(even(left), even(right), byX)), MIXED);
    v128.store(at + into, odd(mixed(odd(left), odd(right), byX)), MIXED + 16);
    at += GROUP;
  } while (at < end);
}

/** Four pixels from between the mixed row at `upper` and the one `lower` bytes on. @inline */
function mixDown(upper: usize, lower: usize, byY: v128, tint: i32): v128 {
  const evens = mixed(v128.load(upper), v128.load(upper + lower), byY);
  const pixels = joinHigh(evens, mixed(v128.load(upper, 16), v128.load(upper + lower, 16), byY));
  return tint === WHITE ? pixels : multiply(pixels, i32x4.splat(tint));
}
