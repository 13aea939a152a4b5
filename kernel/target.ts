// The render target: the pixels that are drawn on, the clip rectangle, and an optional clip mask.

let targetBase: usize = 0;
/** The distance from one row of the target to the next. Every stride in the kernel is in bytes. */
export let targetStride: i32 = 0;

export let clipLeft: i32 = 0;
export let clipTop: i32 = 0;
export let clipRight: i32 = 0;
export let clipBottom: i32 = 0;

/**
 * The address of the clip mask, or 0 for none. The mask is a picture as large as the clip rectangle, and its alpha
 * multiplies all coverage.
 */
export let maskBase: usize = 0;
let maskStride: i32 = 0;
let maskOrigin: usize = 0;

/**
 * Sets the target and its clip rectangle, and removes any mask. `base` is the address that pixel (0, 0) has, or would
 * have if the buffer reached that far.
 */
export function setTarget(base: usize, stride: i32, left: i32, top: i32, right: i32, bottom: i32): void {
  targetBase = base;
  targetStride = stride;
  clipLeft = left;
  clipTop = top;
  clipRight = right;
  clipBottom = bottom;
  maskBase = 0;
}

/** Sets the clip mask until the next `setTarget`. The mask's first pixel lies over the target's pixel (left, top). */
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

/** The bytes in a line of the processor's cache. */
const CACHE_LINE: usize = 64;
/** A target with shorter rows is small enough to stay in the cache. */
const MIN_PREFETCHED_STRIDE = 4096;
/** The processor notices by itself that a row of more pixels is being read. */
export const MAX_PREFETCHED_WIDTH = 160;

/**
 * Reads a box of a large target into the processor's cache. WebAssembly has no instruction for that, but a loop of
 * nothing but loads waits for many lines at once, where drawing would wait for each short row in turn.
 */
export function prefetchBox(left: i32, top: i32, right: i32, bottom: i32): void {
  if (targetStride < MIN_PREFETCHED_STRIDE) return;
  for (let y = top; y < bottom; y++) {
    const end = targetAt(right, y);
    let line = targetAt(left, y) & ~(CACHE_LINE - 1);
    do {
      load<u8>(line);
      line += CACHE_LINE;
    } while (line < end);
  }
}
