// Blurs one line with three box blurs, which together are within a few percent of a Gaussian blur and cost the same at
// any radius. An entry of a line is four bytes that are blurred independently: one channel of four neighbouring rows or
// columns. The three boxes run in one loop, and each remembers the values under it in a ring buffer.

/** A slot of the ring buffer has a vector for each box. */
const SLOT: usize = 48;

/** How far one box reaches to each side. */
let reach = 0;
let outerWeight: f32 = 0;

/** Makes each box take `radius` whole entries to each side, and the next entry with the weight `edgeWeight`. */
export function setBox(radius: i32, edgeWeight: f32): void {
  reach = radius + 1;
  outerWeight = edgeWeight;
}

/** The bytes of scratch space for the ring buffer. */
export function ringBytes(): usize {
  return <usize>(2 * reach) * SLOT;
}

/**
 * The bytes of scratch space for a line of `count` entries that are `step` bytes apart, and its padding. It is an odd
 * number of cache lines, so that neighbouring lines do not compete for the same places in the cache.
 */
export function lineBytes(count: i32, step: usize): usize {
  return ((<usize>(count + 9 * reach + 8) * step) | 127) + 65;
}

/** The address of the first entry of the line whose space begins at `space`. @inline */
export function firstEntry(space: usize, step: usize): usize {
  return space + <usize>(6 * reach) * step;
}

/**
 * Blurs the `count` entries at `line` into the line at `to`, which may be the same. Beyond its ends, a line repeats its
 * end entries.
 */
export function blurLine(line: usize, to: usize, count: i32, step: usize, ring: usize): void {
  const pad = <usize>reach * step;
  const end = line + <usize>count * step;
  let first = line;
  while (first < end && load<i32>(first) === 0) first += step;
  if (to !== line) for (let at = to; at < to + (first - line); at += step) store<i32>(at, 0);
  if (first === end) return;
  repeatEntry(end - step, end, end + 3 * pad, step);
  // A line that begins with enough zeros leaves the boxes empty up to its first other entry, so they can start there.
  if (first > line + pad) runBoxes(first, end + 3 * pad, end + 3 * pad, step, to + (first - line) - 3 * pad, ring);
  else {
    repeatEntry(line, line - 3 * pad, line, step);
    runBoxes(line - 3 * pad, line + pad, end + 3 * pad, step, to - 6 * pad, ring);
  }
}

/** @inline */
function repeatEntry(entry: usize, start: usize, end: usize, step: usize): void {
  const value = load<i32>(entry);
  for (let at = start; at < end; at += step) store<i32>(at, value);
}

/**
 * Feeds the entries from `at` up to `end` through the boxes, and writes a result for each from `to` on. If
 * `pause` is before `end`, it is where the second box has filled with true values, and the third fills one box later.
 */
function runBoxes(at: usize, pause: usize, end: usize, step: usize, to: usize, ring: usize): void {
  const pad = <usize>reach * step;
  const taps = 2 * reach - 1;
  const ringEnd = ring + <usize>taps * SLOT;
  const weight = f32x4.splat(outerWeight);
  const share = f32x4.splat(<f32>1 / (<f32>taps + outerWeight + outerWeight));
  const zero = i32x4.splat(0);
  for (let slot = ring; slot < ringEnd; slot += 16) v128.store(slot, zero);
  let slot = ring;
  // For each box: the sum of the entries wholly inside it, and the entry that last left it. The first box adds whole
  // numbers, for which integers are exact and quicker.
  let sum1 = zero;
  let sum2 = zero;
  let sum3 = zero;
  let left1 = zero;
  let left2 = zero;
  let left3 = zero;
  for (let filled = 2; ; filled++) {
    do {
      const next1 = i8x16.swizzle(
        v128.load32_zero(at),
        i8x16(0, -1, -1, -1, 1, -1, -1, -1, 2, -1, -1, -1, 3, -1, -1, -1),
      );
      const next2 = mean(f32x4.convert_i32x4_s(sum1), f32x4.convert_i32x4_s(i32x4.add(left1, next1)), weight, share);
      left1 = v128.load(slot);
      v128.store(slot, next1);
      sum1 = i32x4.add(sum1, i32x4.sub(next1, left1));
      const next3 = mean(sum2, f32x4.add(left2, next2), weight, share);
      left2 = v128.load(slot, 16);
      v128.store(slot, next2, 16);
      sum2 = f32x4.add(sum2, f32x4.sub(next2, left2));
      const result = mean(sum3, f32x4.add(left3, next3), weight, share);
      left3 = v128.load(slot, 32);
      v128.store(slot, next3, 32);
      sum3 = f32x4.add(sum3, f32x4.sub(next3, left3));
      v128.store32_lane(to, toBytes(result), 0);
      slot += SLOT;
      if (slot === ringEnd) slot = ring;
      at += step;
      to += step;
    } while (at < pause);
    if (at >= end) return;
    // The running sum has the rounding errors of values from before the line, so it is added up afresh.
    const sum = sumOfBox(ring, ringEnd, slot, filled === 2 ? 16 : 32);
    if (filled === 2) sum2 = sum;
    else sum3 = sum;
    pause = filled === 2 ? pause + 2 * pad : end;
  }
}

/** @inline */
function mean(inner: v128, outer: v128, weight: v128, share: v128): v128 {
  return f32x4.mul(f32x4.add(inner, f32x4.mul(outer, weight)), share);
}

/** Adds up the vectors at `offset` in each slot of the ring, from the slot `oldest` on. @inline */
function sumOfBox(ring: usize, ringEnd: usize, oldest: usize, offset: usize): v128 {
  let sum = f32x4.splat(0);
  for (let at = oldest; at < ringEnd; at += SLOT) sum = f32x4.add(sum, v128.load(at + offset));
  for (let at = ring; at < oldest; at += SLOT) sum = f32x4.add(sum, v128.load(at + offset));
  return sum;
}

/** Rounds four floats, clamps them to bytes, and packs those into the first lane. @inline */
function toBytes(floats: v128): v128 {
  // Adding 1.5 × 2^23 leaves the rounded number, with its sign, in the low 16 bits.
  const rounded = f32x4.add(floats, f32x4.splat(12582912));
  return i8x16.swizzle(i8x16.narrow_i16x8_u(rounded, rounded), i8x16(0, 2, 4, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
}
