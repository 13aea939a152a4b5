// Blurs one line with three box blurs, which together are within a few percent of a Gaussian blur and cost the same at
// any radius. An entry of a line is four bytes that are blurred independently: one channel of four neighbouring rows or
// columns. The three boxes run in one loop. The first reads the line, and the other two read a history of what the box
// before them gave.

/** A slot of the history is one turn of the loop. It has a vector for the second box, and one for the third. */
const SLOT: usize = 32;
/**
 * Each box takes what the one before gave this many turns ago, so that the processor never has to wait for it, and can
 * work on all three boxes at once.
 */
const DELAY: usize = 4;
/** A flat stretch is skipped only if that saves at least this many entries. */
const MIN_SKIPPED: usize = 16;

/** How far one box reaches to each side. */
let reach = 0;
let outerWeight: f32 = 0;

/** Makes each box take `radius` whole entries to each side, and the next entry with the weight `edgeWeight`. */
export function setBox(radius: i32, edgeWeight: f32): void {
  reach = radius + 1;
  outerWeight = edgeWeight;
}

/** The bytes of scratch space for the history of a line of `count` entries. */
export function historyBytes(count: i32): usize {
  return (<usize>(count + 6 * reach) + 3 * DELAY) * SLOT;
}

/**
 * The bytes of scratch space for a line of `count` entries that are `step` bytes apart, and its padding. It is an odd
 * number of cache lines, so that neighbouring lines do not compete for the same places in the cache.
 */
export function lineBytes(count: i32, step: usize): usize {
  return (((<usize>(count + 7 * reach + 8) + 4 * DELAY) * step) | 127) + 65;
}

/** The address of the first entry of the line whose space begins at `space`. @inline */
export function firstEntry(space: usize, step: usize): usize {
  return space + (<usize>(4 * reach) + 2 * DELAY) * step;
}

/**
 * Blurs the `count` entries at `line` into the line at `to`, which may be the same. Beyond its ends, a line repeats its
 * end entries.
 */
export function blurLine(line: usize, to: usize, count: i32, step: usize, history: usize): void {
  const pad = <usize>reach * step;
  const end = line + <usize>count * step;
  const first = endOfRun(line, end, step, 0);
  if (to !== line) for (let at = to; at < to + (first - line); at += step) store<i32>(at, 0);
  if (first === end) return;
  const lag = step * 2 * DELAY + pad * 3;
  repeatEntry(end - step, end, end + lag, step);
  if (first < line + 2 * pad) repeatEntry(line, line - 3 * pad, line, step);
  // A line that begins with enough zeros leaves the boxes empty up to its first other entry, so they can start there.
  if (first > line + pad) runBoxes(first, 0, end + lag, step, to + (first - line) - lag, history);
  else runBoxes(line - pad, 2, end + lag, step, to - pad - lag, history);
}

/** The address of the first entry from `at` up to `end` that is not `value`, or else `end`. @inline */
function endOfRun(at: usize, end: usize, step: usize, value: i32): usize {
  for (; at < end; at += step) if (load<i32>(at) !== value) break;
  return at;
}

/** @inline */
function repeatEntry(entry: usize, start: usize, end: usize, step: usize): void {
  const value = load<i32>(entry);
  for (let at = start; at < end; at += step) store<i32>(at, value);
}

/** Where the flat stretch that `findFlat` last found ends. */
let flatEnd: usize = 0;

/**
 * Finds the first long stretch of equal entries from `at` up to `end`. Returns the address in it from which all three
 * boxes are full of unchanging values, or `end` if there is none.
 */
function findFlat(at: usize, end: usize, step: usize): usize {
  const settling = (<usize>(6 * reach + 2) + 2 * DELAY) * step;
  const shortest = settling + MIN_SKIPPED * step;
  // The search starts from the far end of each possible stretch, so that a busy line has few of its entries read.
  while (at + shortest <= end) {
    const value = load<i32>(at + shortest - step);
    let start = at + shortest - step;
    for (; start > at; start -= step) if (load<i32>(start - step) !== value) break;
    if (start === at) {
      flatEnd = endOfRun(at + shortest, end, step, value);
      return at + settling;
    }
    at = start;
  }
  return end;
}

/**
 * Feeds the entries from `at` up to `end` through the boxes, and writes a result for each from `to` on. The entries
 * under the first box, just before `at`, must be equal. `unfilled` is 2 if the second and third boxes have yet to fill
 * with true values, and 0 if all before `at` is zero.
 */
function runBoxes(at: usize, unfilled: i32, end: usize, step: usize, to: usize, history: usize): void {
  const taps = 2 * reach - 1;
  const weight = f32x4.splat(outerWeight);
  const share = f32x4.splat(<f32>1 / (<f32>taps + outerWeight + outerWeight));
  const zero = i32x4.splat(0);
  // What enters the boxes is at `at` and in `slot`, and what leaves them is at `oldAt` and in `oldSlot`.
  let oldSlot = history;
  let slot = history + <usize>taps * SLOT;
  for (let vector = history; vector < slot + DELAY * SLOT; vector += 16) v128.store(vector, zero);
  // For each box: the entry that last left it, and the sum of the entries wholly inside it. The first box adds whole
  // numbers, for which integers are exact and quicker.
  let left1 = entryAt(at - step);
  let left2 = zero;
  let left3 = zero;
  let sum1 = i32x4.mul(left1, i32x4.splat(taps));
  let sum2 = zero;
  let sum3 = zero;
  do {
    const pause = unfilled > 0 ? at + (<usize>(2 * reach) + DELAY) * step : findFlat(at, end, step);
    let oldAt = at - <usize>taps * step;
    do {
      const next3 = v128.load(slot, 16);
      v128.store32_lane(to, toBytes(mean(sum3, f32x4.add(left3, next3), weight, share)), 0);
      left3 = v128.load(oldSlot, 16);
      sum3 = f32x4.add(sum3, f32x4.sub(next3, left3));

      const next2 = v128.load(slot);
      v128.store(slot, mean(sum2, f32x4.add(left2, next2), weight, share), DELAY * SLOT + 16);
      left2 = v128.load(oldSlot);
      sum2 = f32x4.add(sum2, f32x4.sub(next2, left2));

      const next1 = entryAt(at);
      const outer1 = f32x4.convert_i32x4_s(i32x4.add(left1, next1));
      v128.store(slot, mean(f32x4.convert_i32x4_s(sum1), outer1, weight, share), DELAY * SLOT);
      left1 = entryAt(oldAt);
      sum1 = i32x4.add(sum1, i32x4.sub(next1, left1));

      slot += SLOT;
      oldSlot += SLOT;
      at += step;
      oldAt += step;
      to += step;
    } while (at < pause);
    // A box that has just filled has the rounding errors of values from before the line, so it is added up afresh.
    if (unfilled === 2) sum2 = sumOfSlots(oldSlot, slot);
    else if (unfilled === 1) sum3 = sumOfSlots(oldSlot + 16, slot + 16);
    else if (at < end) {
      // Nothing in the boxes changes until the flat stretch ends, so neither does the result.
      repeatEntry(to - step, to, to + (flatEnd - at), step);
      to += flatEnd - at;
      at = flatEnd;
    }
    unfilled--;
  } while (at < end);
}

/** The four bytes of an entry, each in a lane of its own. @inline */
function entryAt(at: usize): v128 {
  return i8x16.swizzle(v128.load32_zero(at), i8x16(0, -1, -1, -1, 1, -1, -1, -1, 2, -1, -1, -1, 3, -1, -1, -1));
}

/** @inline */
function mean(inner: v128, outer: v128, weight: v128, share: v128): v128 {
  return f32x4.mul(f32x4.add(inner, f32x4.mul(outer, weight)), share);
}

/** Adds up one vector of each slot, from the one at `at` up to `end`. @inline */
function sumOfSlots(at: usize, end: usize): v128 {
  let sum = f32x4.splat(0);
  for (; at < end; at += SLOT) sum = f32x4.add(sum, v128.load(at));
  return sum;
}

/**
 * Rounds four means to bytes in the first lane. They need no clamping: the running sums drift by about a hundred
 * thousandth of a level at each entry, one way or the other, which stays far from half a level.
 * @inline */
function toBytes(floats: v128): v128 {
  // Adding 1.5 × 2^23 leaves the rounded number in the low bits, even if it was just under zero.
  const rounded = f32x4.add(floats, f32x4.splat(12582912));
  return i8x16.swizzle(rounded, i8x16(0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
}
