// Arithmetic on four pixels at once. Red and blue (the even bytes) are worked on apart from green and alpha (the odd
// ones), each in a 16-bit lane, so that a product of two bytes fits. A "factor" is a byte in both lanes of a pixel.

/** @inline */
export function even(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(0xff));
}

/** @inline */
export function odd(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** The factor made of a number from 0 to 256 in each 32-bit lane. @inline */
export function factor(lanes: v128): v128 {
  return i8x16.swizzle(lanes, i8x16(0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12, 13, 12, 13));
}

/** Each pixel's alpha, as a factor. @inline */
export function alpha(pixels: v128): v128 {
  return i8x16.swizzle(pixels, i8x16(3, -1, 3, -1, 7, -1, 7, -1, 11, -1, 11, -1, 15, -1, 15, -1));
}

/** Leaves `products` ÷ 255, rounded exactly, in the high byte of each lane. Holds up to 255 × 255 + 127. @inline */
function over255(products: v128): v128 {
  const rounded = i16x8.add(products, i16x8.splat(128));
  return i16x8.add(rounded, i16x8.shr_u(rounded, 8));
}

/** @inline */
export function divide255(products: v128): v128 {
  return i16x8.shr_u(over255(products), 8);
}

/** Pixels from the high bytes of their even and odd lanes. @inline */
export function joinHigh(evens: v128, odds: v128): v128 {
  return v128.or(i16x8.shr_u(evens, 8), v128.and(odds, i16x8.splat(<i16>0xff00)));
}

/** Pixels from products of bytes. @inline */
export function join255(evens: v128, odds: v128): v128 {
  return joinHigh(over255(evens), over255(odds));
}

/** @inline */
export function scale(pixels: v128, by: v128): v128 {
  return join255(i16x8.mul(even(pixels), by), i16x8.mul(odd(pixels), by));
}

/** Channel by channel. @inline */
export function multiply(a: v128, b: v128): v128 {
  return join255(i16x8.mul(even(a), even(b)), i16x8.mul(odd(a), odd(b)));
}

/** (a × byA + b × byB) ÷ 255, rounded once. @inline */
export function weigh(a: v128, byA: v128, b: v128, byB: v128): v128 {
  return join255(
    i16x8.add(i16x8.mul(even(a), byA), i16x8.mul(even(b), byB)),
    i16x8.add(i16x8.mul(odd(a), byA), i16x8.mul(odd(b), byB)),
  );
}

/** 255 minus a factor. @inline */
export function rest(by: v128): v128 {
  return v128.xor(by, i16x8.splat(0xff));
}

/** @inline */
export function over(source: v128, target: v128): v128 {
  return i8x16.add_sat_u(source, scale(target, rest(alpha(source))));
}

/** `over`, for a source that covers only part of each pixel. @inline */
export function overCovered(source: v128, target: v128, coverage: v128): v128 {
  return weigh(source, coverage, target, rest(divide255(i16x8.mul(alpha(source), coverage))));
}

/** All ones in the first `count` of the four pixels. @inline */
export function firstLanes(count: i32): v128 {
  return i32x4.gt_s(i32x4.splat(count), i32x4(0, 1, 2, 3));
}

/** The whole numbers nearest to floats from 0 to 2^23. Adding 2^23 leaves them in the low bits, in two instructions. @inline */
export function toWhole(floats: v128): v128 {
  const magic = f32x4.splat(8388608);
  return v128.xor(f32x4.add(floats, magic), magic);
}

/** Floats held between 0 and `most`; NaN becomes 0. @inline */
export function within(floats: v128, most: v128): v128 {
  return f32x4.pmin(most, f32x4.pmax(f32x4.splat(0), floats));
}

/** The four pixels at these byte offsets from `base`. @inline */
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

/** Pixels from premultiplied channels, floats that are clamped to 0 to 255 and to the alpha. @inline */
export function fromChannels(red: v128, green: v128, blue: v128, opacity: v128): v128 {
  const most = within(opacity, f32x4.splat(255));
  return v128.or(
    v128.or(toWhole(within(red, most)), i32x4.shl(toWhole(within(green, most)), 8)),
    v128.or(i32x4.shl(toWhole(within(blue, most)), 16), i32x4.shl(toWhole(most), 24)),
  );
}

/** What to multiply a premultiplied channel by to make it straight. @inline */
export function straightening(pixels: v128): v128 {
  return f32x4.div(f32x4.splat(255), f32x4.pmax(channel(pixels, 24), f32x4.splat(1)));
}

/** The four values that lie `steps` along from `first`. @inline */
export function along(first: f32, step: f32, steps: v128): v128 {
  return f32x4.add(f32x4.splat(first), f32x4.mul(f32x4.splat(step), steps));
}
