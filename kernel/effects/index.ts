// Filters over whole pictures. They are a WebAssembly module of their own, which shares the kernel's memory.
// src/draw/software/filters.ts declares them for TypeScript.

import { channel, clampFloats, firstLanes, fromChannels, unpremultiplyScale } from "../paint/pixels";

export { blur, blurScratch } from "./blur";
export { setBox } from "./box-blur";
export { dropShadow, shadowScratch } from "./shadow";

/**
 * Applies a colour matrix to `count` pixels in place. `matrix` points to four rows of five floats, one row each for the
 * resulting red, green, blue and alpha. A row holds the weights of the four unpremultiplied channels, then an offset.
 */
export function colorMatrix(pixels: usize, count: i32, matrix: usize): void {
  const full = f32x4.splat(255);
  for (let at = pixels; count > 0; at += 16, count -= 4) {
    const given = v128.load(at);
    const by = unpremultiplyScale(given);
    const r = f32x4.mul(channel(given, 0), by);
    const g = f32x4.mul(channel(given, 8), by);
    const b = f32x4.mul(channel(given, 16), by);
    const a = channel(given, 24);
    const opacity = clampFloats(matrixRow(matrix + 60, r, g, b, a), full);
    const share = f32x4.div(opacity, full);
    const red = f32x4.mul(matrixRow(matrix, r, g, b, a), share);
    const green = f32x4.mul(matrixRow(matrix + 20, r, g, b, a), share);
    const blue = f32x4.mul(matrixRow(matrix + 40, r, g, b, a), share);
    v128.store(at, v128.bitselect(fromChannels(red, green, blue, opacity), given, firstLanes(count)));
  }
}

/** Multiplies the channels of four pixels by the row of the colour matrix at `at`. @inline */
function matrixRow(at: usize, r: v128, g: v128, b: v128, a: v128): v128 {
  const first = f32x4.add(f32x4.mul(v128.load32_splat(at), r), f32x4.mul(v128.load32_splat(at, 4), g));
  const second = f32x4.add(f32x4.mul(v128.load32_splat(at, 8), b), f32x4.mul(v128.load32_splat(at, 12), a));
  return f32x4.add(f32x4.add(first, second), f32x4.mul(v128.load32_splat(at, 16), f32x4.splat(255)));
}

/**
 * Sets each byte of `count` pixels at `target` to the maximum of itself and the matching byte at `source`. If the two
 * ranges overlap, `source` must not be the lower address.
 */
export function raise(target: usize, source: usize, count: i32): void {
  for (; count > 0; target += 16, source += 16, count -= 4) {
    v128.store(target, i8x16.max_u(v128.load(target), v128.and(v128.load(source), firstLanes(count))));
  }
}
