// The second module: filters over whole pictures. src/draw/software/filters.ts declares them for TypeScript.

import { channel, firstLanes, fromChannels, straightening, toWhole, within } from "./paint/pixels";

/** `matrix` is 20 floats: for each of red, green, blue and alpha, the shares of those four, straight, and an offset. */
export function colorMatrix(pixels: usize, count: i32, matrix: usize): void {
  const full = f32x4.splat(255);
  for (let at = pixels; count > 0; at += 16, count -= 4) {
    const given = v128.load(at);
    const by = straightening(given);
    const r = f32x4.mul(channel(given, 0), by);
    const g = f32x4.mul(channel(given, 8), by);
    const b = f32x4.mul(channel(given, 16), by);
    const a = channel(given, 24);
    const opacity = within(row(matrix + 60, r, g, b, a), full);
    const share = f32x4.div(opacity, full);
    const red = f32x4.mul(row(matrix, r, g, b, a), share);
    const green = f32x4.mul(row(matrix + 20, r, g, b, a), share);
    const blue = f32x4.mul(row(matrix + 40, r, g, b, a), share);
    v128.store(at, v128.bitselect(fromChannels(red, green, blue, opacity), given, firstLanes(count)));
  }
}

/** @inline */
function row(at: usize, r: v128, g: v128, b: v128, a: v128): v128 {
  const first = f32x4.add(f32x4.mul(v128.load32_splat(at), r), f32x4.mul(v128.load32_splat(at, 4), g));
  const second = f32x4.add(f32x4.mul(v128.load32_splat(at, 8), b), f32x4.mul(v128.load32_splat(at, 12), a));
  return f32x4.add(f32x4.add(first, second), f32x4.mul(v128.load32_splat(at, 16), f32x4.splat(255)));
}

/**
 * Blurs lines of pixels with three boxes, which is within a few percent of a Gaussian and costs the same at any size.
 * A box takes `reach` whole pixels to each side and `fringe` of the next. Past its ends a line repeats its end pixels.
 * `room` holds two lines of four floats a pixel, each with `3 * (reach + 1)` more pixels at both ends.
 */
export function blurLines(
  first: usize,
  lines: i32,
  lineStep: i32,
  count: i32,
  step: i32,
  reach: i32,
  fringe: f32,
  room: usize,
): void {
  const pad = reach + 1;
  const other = room + ((count + 6 * pad) << 4);
  for (let line = 0; line < lines; line++, first += lineStep) {
    for (let i = 0; i < count + 6 * pad; i++) {
      const pixel = v128.load32_zero(first + min(max(i - 3 * pad, 0), count - 1) * step);
      v128.store(room + (i << 4), f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(pixel))));
    }
    box(room, other, count + 4 * pad, reach, fringe);
    box(other, room, count + 2 * pad, reach, fringe);
    box(room, other, count, reach, fringe);
    for (let i = 0; i < count; i++) {
      const floats = v128.load(other + (i << 4));
      const whole = toWhole(within(floats, within(i32x4.shuffle(floats, floats, 3, 3, 3, 3), f32x4.splat(255))));
      const halves = i16x8.narrow_i32x4_u(whole, whole);
      v128.store32_lane(first + i * step, i8x16.narrow_i16x8_u(halves, halves), 0);
    }
  }
}

/** Writes `count` pixels, each the mean of the `2 * reach + 3` from its own place on, of which the outer two count less. */
function box(from: usize, to: usize, count: i32, reach: i32, fringe: f32): void {
  const span = (<usize>(2 * reach + 2)) << 4;
  const taps = 2 * reach + 1;
  const share = f32x4.splat(<f32>1 / (<f32>taps + fringe + fringe));
  let sum = f32x4.splat(0);
  for (let at = from + 16; at < from + span; at += 16) sum = f32x4.add(sum, v128.load(at));
  for (const end = to + (count << 4); to < end; to += 16, from += 16) {
    const next = v128.load(from + span);
    const outer = f32x4.mul(f32x4.add(v128.load(from), next), f32x4.splat(fringe));
    v128.store(to, f32x4.mul(f32x4.add(sum, outer), share));
    sum = f32x4.add(sum, f32x4.sub(next, v128.load(from, 16)));
  }
}

/** Raises each byte of `count` pixels to the one at the same place after `source`, which must not be behind `target`. */
export function raise(target: usize, source: usize, count: i32): void {
  for (; count > 0; target += 16, source += 16, count -= 4) {
    v128.store(target, i8x16.max_u(v128.load(target), v128.and(v128.load(source), firstLanes(count))));
  }
}
