// Filters over whole pictures. They are a WebAssembly module of their own, which shares the kernel's memory.
// src/draw/software/filters.ts declares them for TypeScript.

import { channel, clampFloats, firstLanes, fromChannels, roundToInts, unpremultiplyScale } from "./paint/pixels";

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
 * Blurs `lines` rows or columns of `count` pixels with three box blurs, which together are within a few percent of a
 * Gaussian blur and cost the same at any radius. `lineStep` and `step` are the bytes between lines and between pixels.
 * Each box takes `radius` whole pixels to each side, and the next pixel with the weight `edgeWeight`. Beyond its ends,
 * a line repeats its end pixels. `scratch` must hold two lines at four floats a pixel, each padded with
 * `3 * (radius + 1)` pixels at both ends.
 */
export function blurLines(
  first: usize,
  lines: i32,
  lineStep: i32,
  count: i32,
  step: i32,
  radius: i32,
  edgeWeight: f32,
  scratch: usize,
): void {
  const pad = radius + 1;
  const other = scratch + ((count + 6 * pad) << 4);
  for (let line = 0; line < lines; line++, first += lineStep) {
    for (let i = 0; i < count + 6 * pad; i++) {
      const pixel = v128.load32_zero(first + min(max(i - 3 * pad, 0), count - 1) * step);
      v128.store(scratch + (i << 4), f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(pixel))));
    }
    boxBlur(scratch, other, count + 4 * pad, radius, edgeWeight);
    boxBlur(other, scratch, count + 2 * pad, radius, edgeWeight);
    boxBlur(scratch, other, count, radius, edgeWeight);
    for (let i = 0; i < count; i++) {
      const floats = v128.load(other + (i << 4));
      const whole = roundToInts(
        clampFloats(floats, clampFloats(i32x4.shuffle(floats, floats, 3, 3, 3, 3), f32x4.splat(255))),
      );
      const halves = i16x8.narrow_i32x4_u(whole, whole);
      v128.store32_lane(first + i * step, i8x16.narrow_i16x8_u(halves, halves), 0);
    }
  }
}

/**
 * One box blur. Output pixel i is the mean of the `2 * radius + 3` input pixels from i on, of which the first and the
 * last have the weight `edgeWeight`.
 */
function boxBlur(from: usize, to: usize, count: i32, radius: i32, edgeWeight: f32): void {
  const span = (<usize>(2 * radius + 2)) << 4;
  const taps = 2 * radius + 1;
  const share = f32x4.splat(<f32>1 / (<f32>taps + edgeWeight + edgeWeight));
  let sum = f32x4.splat(0);
  for (let at = from + 16; at < from + span; at += 16) sum = f32x4.add(sum, v128.load(at));
  for (const end = to + (count << 4); to < end; to += 16, from += 16) {
    const next = v128.load(from + span);
    const outer = f32x4.mul(f32x4.add(v128.load(from), next), f32x4.splat(edgeWeight));
    v128.store(to, f32x4.mul(f32x4.add(sum, outer), share));
    sum = f32x4.add(sum, f32x4.sub(next, v128.load(from, 16)));
  }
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
