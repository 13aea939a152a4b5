// Adds a light to a light map, in the screen mode. The falloff is a polynomial of a pixel's position, so it is worked out
// as the light's polygon is swept, with no table and no pass of its own.

import { origin, unprojectVector } from "../matrix";
import { divide255, even, factor, joinHigh, odd } from "../paint/pixels";
import { add, dot, point, subtract, times } from "../points";
import { bandBottom, bandTop, boxLeft, cellsPerRow, flushEdges, nextBand } from "../raster/cells";
import { addPath, setBoxOfPath } from "../raster/fill";
import { coverageOf, takeCells, touchedBits } from "../raster/sweep";
import { maskAt, maskBase, targetAt } from "../target";

/**
 * Fills the path stored between two addresses with a light that is at the origin of the path's coordinates. At the
 * distance d it is `color` times intensity × (1 − (d / radius)²)², but never more than `color`.
 */
export function shine(start: usize, end: usize, color: i32, radius: f64, intensity: f64): void {
  if (!setBoxOfPath(start, end)) return;
  while (nextBand()) {
    addPath(start, end);
    flushEdges();
    if (maskBase === 0) sweepLight(color, radius, intensity, false);
    else sweepLight(color, radius, intensity, true);
  }
}

/** @inline */
function sweepLight(color: i32, radius: f64, intensity: f64, isMasked: bool): void {
  const byX = times(unprojectVector(point(1, 0)), 1 / radius);
  const byY = times(unprojectVector(point(0, 1)), 1 / radius);
  let first = times(unprojectVector(subtract(point(boxLeft + 0.5, bandTop + 0.5), origin)), 1 / radius);
  const evens = outOf256(even(i32x4.splat(color)));
  const odds = outOf256(odd(i32x4.splat(color)));
  const gain = sqrt(intensity);
  // Along a scanline, gain × (1 − (d / radius)²) is (a × column + b) × column + c.
  const a = f32x4.splat(<f32>(-gain * dot(byX, byX)));
  const groups = <usize>cellsPerRow >> 2;
  let rowStart: usize = 0;
  for (let y = bandTop, bottom = bandBottom; y < bottom; y++, first = add(first, byY)) {
    const b = f32x4.splat(<f32>(-2 * gain * dot(first, byX)));
    const c = f32x4.splat(<f32>(gain * (1 - dot(first, first))));
    const rowEnd = rowStart + groups;
    const row = targetAt(boxLeft, y) - (rowStart << 4);
    const toMask = isMasked ? maskAt(boxLeft, y) - targetAt(boxLeft, y) : 0;
    let sum = i32x4.splat(0);
    let coverage = sum;
    let next = rowStart;
    for (let from = rowStart; from < rowEnd; from += 32) {
      for (let bits = touchedBits(from, rowEnd); bits !== 0; bits &= bits - 1) {
        const group = from + ctz(bits);
        // The groups since the last edge all have the coverage that it left. They are skipped if that is none.
        const between = i32x4.shuffle(coverage, coverage, 3, 3, 3, 3);
        if (!v128.any_true(between)) next = group;
        const sums = takeCells(group, sum);
        sum = i32x4.shuffle(sums, sums, 3, 3, 3, 3);
        coverage = coverageOf(sums, false);
        let columns = f32x4.add(f32x4.splat(<f32>((<i32>(next - rowStart)) << 2)), f32x4(0, 1, 2, 3));
        const most = brightest(between);
        for (; next < group; next++, columns = f32x4.add(columns, f32x4.splat(4))) {
          const at = row + (next << 4);
          const limit = isMasked ? brightest(masked(between, at + toMask)) : most;
          screen(at, f32x4.mul(falloff(columns, a, b, c), limit), evens, odds);
        }
        const at = row + (next++ << 4);
        const limit = brightest(isMasked ? masked(coverage, at + toMask) : coverage);
        screen(at, f32x4.mul(falloff(columns, a, b, c), limit), evens, odds);
      }
    }
    rowStart = rowEnd;
  }
}

/** Stretches channels from 0 to 255 to the range from 0 to 256, so that a shift can divide by the whole. @inline */
function outOf256(channels: v128): v128 {
  return i16x8.add(channels, i16x8.shr_u(channels, 7));
}

/** @inline */
function masked(coverage: v128, mask: usize): v128 {
  return divide255(i16x8.mul(coverage, i32x4.shr_u(v128.load(mask), 24)));
}

/** The greatest brightness of pixels with this coverage, out of 256. @inline */
function brightest(coverage: v128): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(coverage), f32x4.splat(256.0 / 255));
}

/** The share of the light that reaches four columns, from 0 to 1. @inline */
function falloff(columns: v128, a: v128, b: v128, c: v128): v128 {
  const fade = f32x4.pmax(f32x4.splat(0), f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(a, columns), b), columns), c));
  return f32x4.pmin(f32x4.splat(1), f32x4.mul(fade, fade));
}

/** Brings four pixels towards white, by the channels of a colour times each pixel's brightness. @inline */
function screen(at: usize, brightness: v128, evens: v128, odds: v128): void {
  // Adding 2^23 leaves the nearest integer in the low bits of a float.
  const by = factor(f32x4.add(brightness, f32x4.splat(8388608)));
  const pixels = v128.load(at);
  const room = v128.not(pixels);
  const half = i16x8.splat(128);
  const gained = joinHigh(
    i16x8.add(i16x8.mul(odd(i16x8.mul(even(room), evens)), by), half),
    i16x8.add(i16x8.mul(odd(i16x8.mul(odd(room), odds)), by), half),
  );
  v128.store(at, i8x16.add(pixels, gained));
}
