// What a shape is filled with: one colour, or a gradient or a picture times that colour.

import { sampleRow } from "../image/sampler";
import { SOURCE } from "../memory";
import { clipBottom, clipLeft, clipRight, clipTop, maskBase, targetAt } from "../target";
import { blendRow, plainCopy, plainOver } from "./blend";
import { gradientRow } from "./gradient";
import { alpha, firstLanes, multiply, rest, scale } from "./pixels";

export const WHITE = -1;

/** The paint's colour, or the tint of its gradient or picture. */
export let color: i32 = 0;
export let solid = true;
let gradient = false;

// From the centre of a target's pixel to the coordinates of the gradient or picture.
let uByX: f64 = 0;
let vByX: f64 = 0;
let uByY: f64 = 0;
let vByY: f64 = 0;
let uAtOrigin: f64 = 0;
let vAtOrigin: f64 = 0;

export function setColor(pixel: i32): void {
  color = pixel;
  solid = true;
}

/** Until the next `setColor`, paints with the gradient or else the picture. The matrix leads from the target to it. */
export function setShader(isGradient: bool, a: f64, b: f64, c: f64, d: f64, e: f64, f: f64): void {
  solid = false;
  gradient = isGradient;
  uByX = a;
  vByX = b;
  uByY = c;
  vByY = d;
  uAtOrigin = e + (a + c) * 0.5;
  vAtOrigin = f + (b + d) * 0.5;
}

/** Paints `count` pixels from (x, y). `coverage` is as for `blendRow`. */
export function paintSpan(x: i32, y: i32, count: i32, coverage: usize): void {
  if (solid) fillSource(color, count);
  else {
    const u = uAtOrigin + uByX * x + uByY * y;
    const v = vAtOrigin + vByX * x + vByY * y;
    if (gradient) gradientRow(u, v, uByX, vByX, count);
    else sampleRow(u, v, uByX, vByX, count);
    if (color !== WHITE) tintRow(SOURCE, color, count);
  }
  blendRow(x, y, count, SOURCE, coverage);
}

/** @inline */
export function fillSource(pixel: i32, count: i32): void {
  for (let at: usize = 0, end = (<usize>count) << 2; at < end; at += 16) v128.store(at, i32x4.splat(pixel), SOURCE);
}

/** Writes a row times a tint into SOURCE. */
export function tintRow(row: usize, tint: i32, count: i32): void {
  const by = i32x4.splat(tint);
  let at: usize = 0;
  do {
    v128.store(at, multiply(v128.load(row + at), by), SOURCE);
    at += 16;
  } while (at < (<usize>count) << 2);
}

/** Paints a box of whole pixels. */
export function fillBox(left: i32, top: i32, right: i32, bottom: i32): void {
  left = max(left, clipLeft);
  top = max(top, clipTop);
  bottom = min(bottom, clipBottom);
  const count = min(right, clipRight) - left;
  if (count <= 0) return;
  if (!solid) {
    for (let y = top; y < bottom; y++) paintSpan(left, y, count, 0);
  } else if (maskBase !== 0 || !(plainOver || plainCopy)) {
    fillSource(color, count);
    for (let y = top; y < bottom; y++) blendRow(left, y, count, SOURCE, 0);
  } else if (plainCopy || color >>> 24 === 0xff) colorBox(left, top, count, bottom, true);
  else colorBox(left, top, count, bottom, false);
}

/** @inline */
function colorBox(left: i32, top: i32, count: i32, bottom: i32, replace: bool): void {
  const source = i32x4.splat(color);
  const keep = rest(alpha(source));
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
