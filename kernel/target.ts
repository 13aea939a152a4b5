// What is drawn on, and which part of it.

let targetBase: usize = 0;
/** In bytes, like every stride. */
export let targetStride: i32 = 0;

export let clipLeft: i32 = 0;
export let clipTop: i32 = 0;
export let clipRight: i32 = 0;
export let clipBottom: i32 = 0;

/** Pixels the size of the clip box whose alpha multiplies all coverage, or 0 for none. */
export let maskBase: usize = 0;
let maskStride: i32 = 0;
let maskOrigin: usize = 0;

/** `base` is where pixel (0, 0) is, or would be. */
export function setTarget(base: usize, stride: i32, left: i32, top: i32, right: i32, bottom: i32): void {
  targetBase = base;
  targetStride = stride;
  clipLeft = left;
  clipTop = top;
  clipRight = right;
  clipBottom = bottom;
  maskBase = 0;
}

/** The mask's first pixel lies over the target's pixel (left, top). Lasts until the next `setTarget`. */
export function setMask(base: usize, stride: i32, left: i32, top: i32): void {
  maskBase = base;
  maskStride = stride;
  maskOrigin = base - top * stride - (left << 2);
}

/** @inline */
export function targetAt(x: i32, y: i32): usize {
  return targetBase + y * targetStride + (x << 2);
}

/** @inline */
export function maskAt(x: i32, y: i32): usize {
  return maskOrigin + y * maskStride + (x << 2);
}
