// Converts the samples of a picture, once they are in the kernel's memory, into premultiplied pixels in place. Each
// function may write up to three pixels past the end.

import { alpha, limitToAlpha, scale } from "../paint/pixels";

/** Expands `count` alpha bytes into white pixels, working backwards. */
export function widenAlpha(start: usize, count: i32): void {
  for (let i = (count - 1) & ~3; i >= 0; i -= 4) {
    const spread = i8x16(0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3);
    v128.store(start + (i << 2), i8x16.swizzle(v128.load32_zero(start + i), spread));
  }
}

/**
 * Multiplies the colours of `count` pixels by their alpha if they are straight. Otherwise it only limits them to their
 * alpha, since a user may have written a larger value, which would overflow in blending.
 */
export function premultiply(at: usize, count: i32, isStraight: bool): void {
  const end = at + (count << 2);
  do {
    const pixels = v128.load(at);
    v128.store(at, isStraight ? scale(v128.or(pixels, i32x4.splat(0xff000000)), alpha(pixels)) : limitToAlpha(pixels));
    at += 16;
  } while (at < end);
}
