// What is kept in ROWS of each row of the target that a picture crosses. Each place is that of the row's first pixel.

import { toWhole, within } from "../paint/pixels";

/** Its place in the picture, as two doubles. */
export const FIRST = 0;
/** Four floats: that place as the sampler counts it, and how far past each near side it reaches, in the target's pixels. */
export const STARTS = 16;
/** Two floats: how far past each far side it reaches. */
export const PAST_FAR = 32;
export const LEFT = 40;
export const COUNT = 44;
export const ROW: usize = 48;

/**
 * How much of four pixels lies between both pairs of sides, from 0 to 255. They are `gone` pixels along the row, and
 * `steps` is how much each of the STARTS changes with a pixel.
 * @inline */
export function covered(row: usize, steps: v128, gone: v128): v128 {
  const alongU = between(row, f32x4.mul(gone, i32x4.shuffle(steps, steps, 2, 2, 2, 2)));
  const alongV = between(row + 4, f32x4.mul(gone, i32x4.shuffle(steps, steps, 3, 3, 3, 3)));
  return toWhole(f32x4.mul(f32x4.mul(alongU, alongV), f32x4.splat(255)));
}

/** @inline */
function between(row: usize, moved: v128): v128 {
  const one = f32x4.splat(1);
  const pastNear = within(f32x4.add(v128.load32_splat(row, STARTS + 8), moved), one);
  return f32x4.sub(pastNear, within(f32x4.add(v128.load32_splat(row, PAST_FAR), moved), one));
}
