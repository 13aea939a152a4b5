// Blends a span of source pixels onto the target, by the current blend mode.

import { COVERAGE } from "../memory";
import { maskAt, maskBase, targetAt } from "../target";
import { mixed, OVERLAY } from "./mix";
import {
  alpha,
  channel,
  complement,
  divide255,
  even,
  factor,
  firstLanes,
  fromChannels,
  isOpaque,
  join255,
  multiply,
  odd,
  over,
  overCovered,
  scale,
  unpremultiplyScale,
  weightedSum,
} from "./pixels";

// The formulas, numbered as in src/color/blend.ts, which also gives the weights of each Porter–Duff method.
const PORTER_DUFF = 0;
const PLUS = 1;
const MULTIPLY = 2;
const SCREEN = 3;
const DIFFERENCE = 4;
const BIT_XOR = 5;
const BIT_AND = 6;
const BIT_OR = 7;

// The bits of a Porter–Duff weight. With neither bit the weight is 0. BY_ALPHA makes it the other pixel's alpha, and
// FROM_ONE subtracts the result from 1.
const BY_ALPHA = 1;
const FROM_ONE = 2;

/** From this many pixels on, `overRow` tests sixteen pixels at a time for being transparent or opaque. */
const LONG_ROW = 64;

let formula = PORTER_DUFF;
let sourceWeight = FROM_ONE;
let targetWeight = FROM_ONE | BY_ALPHA;
// Whether the blend mode is one of the two that have fast paths.
export let isSourceOver = true;
export let isCopy = false;

export function setBlend(kind: i32, source: i32, target: i32): void {
  formula = kind;
  sourceWeight = source;
  targetWeight = target;
  const keepsSource = kind === PORTER_DUFF && source === FROM_ONE;
  isSourceOver = keepsSource && target === (FROM_ONE | BY_ALPHA);
  isCopy = keepsSource && target === 0;
}

/**
 * Blends `count` pixels from `source` onto the target, starting at (x, y). `coverage` is COVERAGE, or 0 if every pixel
 * is fully covered.
 */
export function blendRow(x: i32, y: i32, count: i32, source: usize, coverage: usize): void {
  const target = targetAt(x, y);
  if (maskBase !== 0) {
    applyMask(maskAt(x, y), count, coverage !== 0);
    coverage = COVERAGE;
  }
  if (isSourceOver) {
    if (coverage === 0) overRow(target, source, count);
    else overRowCovered(target, source, count);
  } else if (isCopy && coverage === 0) memory.copy(target, source, count << 2);
  else blendByFormula(target, source, count, coverage !== 0);
}

/** @inline */
function blendByFormula(target: usize, source: usize, count: i32, covered: bool): void {
  if (count >= LONG_ROW && !covered && (formula === PLUS || formula === MULTIPLY)) {
    const done = blendLongRow(target, source, count);
    if (done === count) return;
    target += done << 2;
    source += done << 2;
    count -= done;
  }
  if (formula === PORTER_DUFF) blendRowWith(target, source, count, covered, PORTER_DUFF);
  else if (formula === PLUS) blendRowWith(target, source, count, covered, PLUS);
  else if (formula === MULTIPLY) blendRowWith(target, source, count, covered, MULTIPLY);
  else if (formula === DIFFERENCE) blendRowWith(target, source, count, covered, DIFFERENCE);
  else if (formula >= OVERLAY) blendRowWith(target, source, count, covered, OVERLAY, true);
  else blendRowWith(target, source, count, covered, formula);
}

/** Multiplies COVERAGE by the clip mask's alpha, or sets COVERAGE to that alpha if it is not `covered` yet. */
function applyMask(mask: usize, count: i32, covered: bool): void {
  for (let i: usize = 0; i < (<usize>count) << 2; i += 16) {
    const shown = i32x4.shr_u(v128.load(mask + i), 24);
    v128.store(i, covered ? divide255(i16x8.mul(shown, v128.load(i, COVERAGE))) : shown, COVERAGE);
  }
}

/**
 * Source-over for four pixels. Most pixels of a sprite are transparent or opaque, and a group of four that is all one
 * or all the other needs no arithmetic.
 * @inline */
export function blendGroupOver(target: usize, pixels: v128): void {
  if (!v128.any_true(pixels)) return;
  v128.store(target, isOpaque(pixels) ? pixels : over(pixels, v128.load(target)));
}

/** Source-over for a span with full coverage. @inline */
export function overRow(target: usize, source: usize, count: i32): void {
  const end = target + ((count & ~3) << 2);
  // In a long row, sixteen pixels share one test, so that the tests cost a translucent row little.
  if (count >= LONG_ROW) {
    do {
      const a = v128.load(source);
      const b = v128.load(source, 16);
      const c = v128.load(source, 32);
      const d = v128.load(source, 48);
      if (isOpaque(v128.and(v128.and(a, b), v128.and(c, d)))) {
        v128.store(target, a);
        v128.store(target, b, 16);
        v128.store(target, c, 32);
        v128.store(target, d, 48);
      } else if (v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) {
        v128.store(target, over(a, v128.load(target)));
        v128.store(target, over(b, v128.load(target, 16)), 16);
        v128.store(target, over(c, v128.load(target, 32)), 32);
        v128.store(target, over(d, v128.load(target, 48)), 48);
      }
      target += 64;
      source += 64;
    } while (target + 64 <= end);
  }
  for (; target < end; target += 16, source += 16) blendGroupOver(target, v128.load(source));
  if (count & 3) blendGroupOver(target, v128.and(v128.load(source), firstLanes(count & 3)));
}

/** Source-over for a span whose coverage is in COVERAGE. @inline */
function overRowCovered(target: usize, source: usize, count: i32): void {
  let i: usize = 0;
  do {
    const coverage = v128.and(v128.load(i, COVERAGE), firstLanes(count));
    v128.store(target + i, overCovered(v128.load(source + i), v128.load(target + i), factor(coverage)));
    i += 16;
    count -= 4;
  } while (count > 0);
}

/**
 * Blends a long span with full coverage by PLUS or MULTIPLY, which lights and shadows use over large areas, sixteen
 * pixels at a time. It stops before the last few, or where MULTIPLY meets a target that is not opaque, and returns how
 * many it has done.
 * @inline */
function blendLongRow(target: usize, source: usize, count: i32): i32 {
  const start = target;
  const kind = formula;
  const end = target + ((count & ~15) << 2);
  do {
    const a = v128.load(target);
    const b = v128.load(target, 16);
    const c = v128.load(target, 32);
    const d = v128.load(target, 48);
    if (kind === PLUS) {
      v128.store(target, i8x16.add_sat_u(v128.load(source), a));
      v128.store(target, i8x16.add_sat_u(v128.load(source, 16), b), 16);
      v128.store(target, i8x16.add_sat_u(v128.load(source, 32), c), 32);
      v128.store(target, i8x16.add_sat_u(v128.load(source, 48), d), 48);
    } else if (isOpaque(v128.and(v128.and(a, b), v128.and(c, d)))) {
      v128.store(target, multipliedOnOpaque(v128.load(source), a));
      v128.store(target, multipliedOnOpaque(v128.load(source, 16), b), 16);
      v128.store(target, multipliedOnOpaque(v128.load(source, 32), c), 32);
      v128.store(target, multipliedOnOpaque(v128.load(source, 48), d), 48);
    } else break;
    target += 64;
    source += 64;
  } while (target < end);
  return <i32>((target - start) >> 2);
}

/**
 * Blends a span by the formula `kind`, with the coverage in COVERAGE if it is `covered`. `isMixed` gives the
 * formulas of mix.ts a loop of their own, so that they do not slow the others.
 * @inline */
function blendRowWith(target: usize, source: usize, count: i32, covered: bool, kind: i32, isMixed: bool = false): void {
  const sourceAnd = i16x8.splat(sourceWeight & BY_ALPHA ? 0xff : 0);
  const sourceXor = i16x8.splat(sourceWeight & FROM_ONE ? 0xff : 0);
  const targetAnd = i16x8.splat(targetWeight & BY_ALPHA ? 0xff : 0);
  const targetXor = i16x8.splat(targetWeight & FROM_ONE ? 0xff : 0);
  let i: usize = 0;
  do {
    const s = v128.load(source + i);
    const t = v128.load(target + i);
    let result = s;
    if (kind === PORTER_DUFF) {
      const bySource = v128.xor(v128.and(alpha(t), sourceAnd), sourceXor);
      result = weightedSum(s, bySource, t, v128.xor(v128.and(alpha(s), targetAnd), targetXor));
    } else if (kind === PLUS) result = i8x16.add_sat_u(s, t);
    else if (kind === MULTIPLY) result = multiplied(s, t);
    else if (kind === SCREEN) result = screened(s, t);
    else if (kind === DIFFERENCE) result = difference(s, t);
    else if (isMixed) result = mixed(s, t, formula);
    else result = bitwise(s, t, kind);
    if (covered) {
      const by = factor(v128.load(i, COVERAGE));
      result = weightedSum(result, by, t, complement(by));
    }
    v128.store(target + i, count >= 4 ? result : v128.bitselect(result, t, firstLanes(count)));
    i += 16;
    count -= 4;
  } while (count > 0);
}

/**
 * The multiply mode: s(1 − ta) + t(1 − sa) + st, where s is the source, t the target, and sa and ta their alphas.
 * @inline */
function multiplied(s: v128, t: v128): v128 {
  const onlySource = complement(alpha(t));
  const onlyTarget = complement(alpha(s));
  return join255(
    i16x8.add(i16x8.mul(even(s), i16x8.add(onlySource, even(t))), i16x8.mul(even(t), onlyTarget)),
    i16x8.add(i16x8.mul(odd(s), i16x8.add(onlySource, odd(t))), i16x8.mul(odd(t), onlyTarget)),
  );
}

/** The multiply mode where ta is 1, which leaves t(s + 1 − sa). @inline */
function multipliedOnOpaque(s: v128, t: v128): v128 {
  const onlyTarget = complement(alpha(s));
  return join255(i16x8.mul(even(t), i16x8.add(even(s), onlyTarget)), i16x8.mul(odd(t), i16x8.add(odd(s), onlyTarget)));
}

/** The screen mode: s + t(1 − s). @inline */
function screened(s: v128, t: v128): v128 {
  return i8x16.add_sat_u(s, multiply(t, v128.not(s)));
}

/** The difference mode: s + t − 2 min(s ta, t sa). The alpha channel subtracts that minimum only once. @inline */
function difference(s: v128, t: v128): v128 {
  const shared = i8x16.min_u(scale(s, alpha(t)), scale(t, alpha(s)));
  const colorOnly = v128.and(shared, i32x4.splat(0xffffff));
  const result = i8x16.add_sat_u(i8x16.sub(s, shared), i8x16.sub(t, colorOnly));
  return i8x16.min_u(result, i16x8.mul(alpha(result), i16x8.splat(0x101)));
}

/**
 * The bitwise modes. The operation applies to unpremultiplied colours, and is weighted by the product of the two
 * alphas. Where only one of the pixels has any alpha, that pixel is kept.
 */
function bitwise(s: v128, t: v128, kind: i32): v128 {
  const alphas = i32x4.splat(0xff000000);
  const opaque = i32x4.all_true(i32x4.ge_u(v128.and(s, t), alphas));
  const a = opaque ? s : unpremultiplied(s);
  const b = opaque ? t : unpremultiplied(t);
  let bits = v128.andnot(b, a);
  if (kind === BIT_XOR) bits = v128.xor(a, b);
  else if (kind === BIT_AND) bits = v128.and(a, b);
  else if (kind === BIT_OR) bits = v128.or(a, b);
  bits = v128.or(bits, alphas);
  if (opaque) return bits;
  const both = scale(bits, divide255(i16x8.mul(alpha(s), alpha(t))));
  return i8x16.add_sat_u(both, weightedSum(s, complement(alpha(t)), t, complement(alpha(s))));
}

/** Four pixels with their colours divided by their alphas, and with an alpha of 255. */
function unpremultiplied(pixels: v128): v128 {
  // The scale is slightly too large, so that an exact half rounds up however the division was rounded.
  const by = f32x4.mul(unpremultiplyScale(pixels), f32x4.splat(1.000001));
  const red = f32x4.mul(channel(pixels, 0), by);
  const green = f32x4.mul(channel(pixels, 8), by);
  return fromChannels(red, green, f32x4.mul(channel(pixels, 16), by), f32x4.splat(255));
}
