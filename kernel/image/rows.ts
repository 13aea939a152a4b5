// The layout of a record in ROWS. There is one record for each scanline that a picture crosses, and it describes the
// first pixel of the span that the picture covers there. The constants are byte offsets.

import { clampFloats, roundToInts } from "../paint/pixels";

/** Two doubles: the pixel's position (u, v) in the picture. */
export const FIRST = 0;
/**
 * Four floats: (u, v) as the sampler counts it, then how far the pixel extends past the picture's sides u = 0 and v =
 * 0, in the target's pixels.
 */
export const STARTS = 16;
/** Two floats: how far the pixel extends past the two opposite sides. */
export const PAST_FAR = 32;
/** An i32: the pixel's x. */
export const LEFT = 40;
/** An i32: the length of the span. */
export const COUNT = 44;
/** The size of a record. */
export const ROW: usize = 48;

/**
 * How much of each of four pixels the picture covers, from 0 to 255. `columns` holds their positions within the span,
 * and `steps` holds how much each float of STARTS changes from one pixel to the next.
 * @inline */
export function sideCoverage(row: usize, steps: v128, columns: v128): v128 {
  const alongU = between(row, f32x4.mul(columns, i32x4.shuffle(steps, steps, 2, 2, 2, 2)));
  const alongV = between(row + 4, f32x4.mul(columns, i32x4.shuffle(steps, steps, 3, 3, 3, 3)));
  return roundToInts(f32x4.mul(f32x4.mul(alongU, alongV), f32x4.splat(255)));
}

/** The fraction of each of four pixels that lies between one pair of opposite sides. @inline */
function between(row: usize, moved: v128): v128 {
  const one = f32x4.splat(1);
  const pastNear = clampFloats(f32x4.add(v128.load32_splat(row, STARTS + 8), moved), one);
  return f32x4.sub(pastNear, clampFloats(f32x4.add(v128.load32_splat(row, PAST_FAR), moved), one));
}
