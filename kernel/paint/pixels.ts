// Arithmetic on four pixels at once. Red and blue (the even bytes) are handled separately from green and alpha (the odd
// bytes), with each channel in a 16-bit lane so that a product of two bytes fits. A "factor" is a vector with one
// multiplier for each pixel, repeated in both of that pixel's 16-bit lanes.

/** Red and blue, widened to 16 bits. @inline */
export function even(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(0xff));
}

/** Green and alpha, widened to 16 bits. @inline */
export function odd(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** Makes a factor from a number between 0 and 256 in each 32-bit lane. @inline */
export function factor(lanes: v128): v128 {
  return i8x16.swizzle(lanes, i8x16(0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12, 13, 12, 13));
}

/** Each pixel's alpha, as a factor. @inline */
export function alpha(pixels: v128): v128 {
  return i8x16.swizzle(pixels, i8x16(3, -1, 3, -1, 7, -1, 7, -1, 11, -1, 11, -1, 15, -1, 15, -1));
}

/**
 * Divides by 255 with exact rounding, and leaves each quotient in the high byte of its lane. It is correct for products
 * up to 255 × 255 + 127.
 * @inline */
function divide255High(products: v128): v128 {
  return biased255High(i16x8.add(products, i16x8.splat(128)));
}

/** The same for products to which 128 has already been added. @inline */
function biased255High(rounded: v128): v128 {
  return i16x8.add(rounded, i16x8.shr_u(rounded, 8));
}

/** @inline */
export function divide255(products: v128): v128 {
  return i16x8.shr_u(divide255High(products), 8);
}

/** Packs the high bytes of the even and odd lanes back into pixels. @inline */
export function joinHigh(evens: v128, odds: v128): v128 {
  return v128.or(i16x8.shr_u(evens, 8), v128.and(odds, i16x8.splat(<i16>0xff00)));
}

/** Divides the even and odd lanes by 255, and packs them back into pixels. @inline */
export function join255(evens: v128, odds: v128): v128 {
  return joinHigh(divide255High(evens), divide255High(odds));
}

/** Multiplies pixels by a factor, in which 255 stands for 1. @inline */
export function scale(pixels: v128, by: v128): v128 {
  return join255(i16x8.mul(even(pixels), by), i16x8.mul(odd(pixels), by));
}

/** Multiplies two sets of pixels, channel by channel. @inline */
export function multiply(a: v128, b: v128): v128 {
  return join255(i16x8.mul(even(a), even(b)), i16x8.mul(odd(a), odd(b)));
}

/** (a × byA + b × byB) ÷ 255, rounded once. @inline */
export function weightedSum(a: v128, byA: v128, b: v128, byB: v128): v128 {
  return join255(
    i16x8.add(i16x8.mul(even(a), byA), i16x8.mul(even(b), byB)),
    i16x8.add(i16x8.mul(odd(a), byA), i16x8.mul(odd(b), byB)),
  );
}

/** 255 minus a factor. @inline */
export function complement(by: v128): v128 {
  return v128.xor(by, i16x8.splat(0xff));
}

/** Porter–Duff source-over. @inline */
export function over(source: v128, target: v128): v128 {
  return i8x16.add_sat_u(source, scale(target, complement(alpha(source))));
}

/** Prepares the even or the odd channels of a colour for `underColor`. @inline */
export function colorTerm(channels: v128): v128 {
  return i16x8.add(i16x8.mul(channels, i16x8.splat(255)), i16x8.splat(128));
}

/**
 * Source-over for a run of one colour, which is added in the same step that rounds. `keep` is the complement of the
 * colour's alpha, and `evens` and `odds` come from `colorTerm`.
 * @inline */
export function underColor(target: v128, keep: v128, evens: v128, odds: v128): v128 {
  return joinHigh(
    biased255High(i16x8.add(i16x8.mul(even(target), keep), evens)),
    biased255High(i16x8.add(i16x8.mul(odd(target), keep), odds)),
  );
}

/** Source-over for a source that covers only part of each pixel. `coverage` is a factor. @inline */
export function overCovered(source: v128, target: v128, coverage: v128): v128 {
  return weightedSum(source, coverage, target, complement(divide255(i16x8.mul(alpha(source), coverage))));
}

/** A mask that selects the first `count` of the four pixels. @inline */
export function firstLanes(count: i32): v128 {
  return i32x4.gt_s(i32x4.splat(count), i32x4(0, 1, 2, 3));
}

/**
 * Rounds floats between 0 and 2^23 to the nearest integers. Adding 2^23 leaves the integer in the low bits of the
 * float, so this takes only two instructions.
 * @inline */
export function roundToInts(floats: v128): v128 {
  const magic = f32x4.splat(8388608);
  return v128.xor(f32x4.add(floats, magic), magic);
}

/** Clamps floats to the range from 0 to `most`. NaN becomes 0. @inline */
export function clampFloats(floats: v128, most: v128): v128 {
  return f32x4.pmin(most, f32x4.pmax(f32x4.splat(0), floats));
}

/** Loads the four pixels at these byte offsets from `base`. @inline */
export function gather(base: usize, offsets: v128): v128 {
  let pixels = v128.load32_zero(base + i32x4.extract_lane(offsets, 0));
  pixels = v128.load32_lane(base + i32x4.extract_lane(offsets, 1), pixels, 1);
  pixels = v128.load32_lane(base + i32x4.extract_lane(offsets, 2), pixels, 2);
  return v128.load32_lane(base + i32x4.extract_lane(offsets, 3), pixels, 3);
}

/** One channel of each pixel as a float from 0 to 255; `shift` is 0 for red and 24 for alpha. @inline */
export function channel(pixels: v128, shift: i32): v128 {
  return f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, shift), i32x4.splat(0xff)));
}

/**
 * Packs premultiplied channels, given as floats, into pixels. Alpha is clamped to 0 to 255, and the colours to the
 * alpha.
 * @inline */
export function fromChannels(red: v128, green: v128, blue: v128, opacity: v128): v128 {
  const most = clampFloats(opacity, f32x4.splat(255));
  return v128.or(
    v128.or(roundToInts(clampFloats(red, most)), i32x4.shl(roundToInts(clampFloats(green, most)), 8)),
    v128.or(i32x4.shl(roundToInts(clampFloats(blue, most)), 16), i32x4.shl(roundToInts(most), 24)),
  );
}

/** For each pixel, the number by which its colour channels must be multiplied to undo premultiplication. @inline */
export function unpremultiplyScale(pixels: v128): v128 {
  return f32x4.div(f32x4.splat(255), f32x4.pmax(channel(pixels, 24), f32x4.splat(1)));
}

/** `first + step * n` for each of the four numbers n in `steps`. @inline */
export function ramp(first: f32, step: f32, steps: v128): v128 {
  return f32x4.add(f32x4.splat(first), f32x4.mul(f32x4.splat(step), steps));
}

/** Lowers any colour channel that is above its pixel's alpha. @inline */
export function limitToAlpha(pixels: v128): v128 {
  return i8x16.min_u(pixels, i8x16.swizzle(pixels, i8x16(3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15)));
}

/** Whether all four pixels are opaque. @inline */
export function isOpaque(pixels: v128): bool {
  return i32x4.bitmask(i8x16.eq(pixels, i8x16.splat(-1))) === 0xf;
}

/** From this many pixels on, the host's own copy, with its wider vectors, repays the cost of calling it. */
const LONG_COPY = 256;

/** Copies exactly `count` pixels, which must be at least four. The last vectors may overlap those before. @inline */
export function copyPixels(to: usize, from: usize, count: i32): void {
  const size = (<usize>count) << 2;
  if (count >= LONG_COPY) memory.copy(to, from, size);
  else if (count >= 16) {
    const last = size - 64;
    for (let at: usize = 0; at < last; at += 64) copySixteen(to + at, from + at);
    copySixteen(to + last, from + last);
  } else {
    const last = size - 16;
    v128.store(to, v128.load(from));
    v128.store(to + min(16, last), v128.load(from + min(16, last)));
    v128.store(to + min(32, last), v128.load(from + min(32, last)));
    v128.store(to + last, v128.load(from + last));
  }
}

/** @inline */
function copySixteen(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

/** Transposes a vector as 4 × 4 bytes. This turns four pixels into their four channels, and back. @inline */
export function transposeBytes(bytes: v128): v128 {
  return i8x16.swizzle(bytes, i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
}
