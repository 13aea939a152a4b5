// The current paint, with which shapes are filled: a solid colour, or a shader (a gradient or a pattern) times a tint.

import { SOURCE } from "../memory";
import { clipBottom, clipLeft, clipRight, clipTop, maskBase, targetAt } from "../target";
import { blendRow, isCopy, isSourceOver } from "./blend";
import { alpha, complement, firstLanes, multiply, scale } from "./pixels";

export const WHITE = -1;

/** The paint's colour, or the tint of its shader. */
export let color: i32 = 0;
export let isSolid = true;
let rowSlot: u32 = 0;
let colorSlot: u32 = 0;

// The transform from the centre of a target pixel to the shader's coordinates (u, v).
let uByX: f64 = 0;
let vByX: f64 = 0;
let uByY: f64 = 0;
let vByY: f64 = 0;
let uAtOrigin: f64 = 0;
let vAtOrigin: f64 = 0;

export function setColor(pixel: i32): void {
  color = pixel;
  isSolid = true;
}

/**
 * Paints with a shader until the next `setColor`. Shaders are in other modules, and are given as slots of the table of
 * functions. The one in `row` takes (u, v, du, dv, count), and writes that many pixels into SOURCE. If the shader depends
 * only on u, the one in `single` takes u and returns a pixel; otherwise `single` is 0. The matrix maps the target's
 * coordinates to the shader's.
 */
export function setShader(row: u32, single: u32, a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): void {
  isSolid = false;
  rowSlot = row;
  colorSlot = single;
  uByX = a;
  vByX = b;
  uByY = c;
  vByY = d;
  uAtOrigin = e + (a + c) * 0.5;
  vAtOrigin = f + (b + d) * 0.5;
}

/** Paints `count` pixels of a scanline, starting at (x, y). `coverage` is COVERAGE, or 0 for full coverage. */
export function paintSpan(x: i32, y: i32, count: i32, coverage: usize): void {
  if (isSolid) fillSource(color, count);
  else if (isOneColorPerRow()) fillSource(i32x4.extract_lane(colorOfRow(y), 0), count);
  else {
    const u = uAtOrigin + uByX * x + uByY * y;
    const v = vAtOrigin + vByX * x + vByY * y;
    call_indirect<void>(rowSlot, u, v, uByX, vByX, count);
    if (color !== WHITE) tintRow(SOURCE, color, count);
  }
  blendRow(x, y, count, SOURCE, coverage);
}

/** Whether the paint is a vertical gradient, which has one colour in each scanline. @inline */
export function isOneColorPerRow(): bool {
  return !isSolid && colorSlot !== 0 && uByX === 0;
}

/** The colour of such a paint in one scanline, in every lane. */
export function colorOfRow(y: i32): v128 {
  const pixels = i32x4.splat(call_indirect<i32>(colorSlot, uAtOrigin + uByY * y));
  return color === WHITE ? pixels : multiply(pixels, i32x4.splat(color));
}

/** @inline */
export function fillSource(pixel: i32, count: i32): void {
  for (let at: usize = 0, end = (<usize>count) << 2; at < end; at += 16) v128.store(at, i32x4.splat(pixel), SOURCE);
}

/** Multiplies the `count` pixels at `row` by a tint, and writes the result into SOURCE. */
export function tintRow(row: usize, tint: i32, count: i32): void {
  tintPixels(SOURCE, row, tint, count);
}

/** Multiplies the `count` pixels at `row` by a tint, and writes whole groups of four at `to`. @inline */
export function tintPixels(to: usize, row: usize, tint: i32, count: i32): void {
  const by = i32x4.splat(tint);
  let at: usize = 0;
  do {
    v128.store(to + at, multiply(v128.load(row + at), by));
    at += 16;
  } while (at < (<usize>count) << 2);
}

/** Paints a rectangle whose sides lie on pixel boundaries, which needs no anti-aliasing. */
export function fillBox(left: i32, top: i32, right: i32, bottom: i32): void {
  left = max(left, clipLeft);
  top = max(top, clipTop);
  bottom = min(bottom, clipBottom);
  const count = min(right, clipRight) - left;
  if (count <= 0) return;
  if (!isSolid) {
    for (let y = top; y < bottom; y++) paintSpan(left, y, count, 0);
  } else if (maskBase !== 0 || !(isSourceOver || isCopy)) {
    fillSource(color, count);
    for (let y = top; y < bottom; y++) blendRow(left, y, count, SOURCE, 0);
  } else if (isCopy || color >>> 24 === 0xff) colorBox(left, top, count, bottom, true);
  else colorBox(left, top, count, bottom, false);
}

/**
 * The fast path of `fillBox` for a solid colour with no mask: overwrites the pixels if `replace`, and otherwise blends
 * source-over.
 * @inline */
function colorBox(left: i32, top: i32, count: i32, bottom: i32, replace: bool): void {
  const source = i32x4.splat(color);
  const keep = complement(alpha(source));
  const tail = firstLanes(count & 3);
  for (let y = top; y < bottom; y++) {
    let at = targetAt(left, y);
    const end = at + ((count & ~3) << 2);
    if (replace) {
      for (; at + 64 <= end; at += 64) {
        v128.store(at, source);
        v128.store(at, source, 16);
        v128.store(at, source, 32);
        v128.store(at, source, 48);
      }
    }
    for (; at < end; at += 16) v128.store(at, replace ? source : i8x16.add(source, scale(v128.load(at), keep)));
    if (count & 3) {
      const target = v128.load(at);
      v128.store(at, v128.bitselect(replace ? source : i8x16.add(source, scale(target, keep)), target, tail));
    }
  }
}
