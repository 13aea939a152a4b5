// Draws triangles without anti-aliasing. A pixel belongs to the triangle that its centre is in, and two triangles work
// out a side that they share from the same numbers in the same order, so no pixel is left out or drawn twice.

import { sampleRow, smooth } from "../image/sampler";
import { project, unprojectVector } from "../matrix";
import { SOURCE } from "../memory";
import { blendRow } from "../paint/blend";
import { fillSource, tintRow, WHITE } from "../paint/paint";
import { along, factor, fromChannels, multiply, scale, toWhole, within } from "../paint/pixels";
import { add, cross, point, subtract, times, xOf, yOf } from "../points";
import { clipBottom, clipLeft, clipRight, clipTop } from "../target";
import { reined } from "./path";
import { CENTER, firstPixel, pixelsPer, spanLeft, spanRight, spanWithin } from "./spans";

/** Two floats as a point. @inline */
function pairAt(at: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(at));
}

/** @inline */
function finite(p: v128): bool {
  return i64x2.all_true(f64x2.eq(subtract(p, p), f64x2.splat(0)));
}

/**
 * The arrays are those of src/draw/triangles.ts. `places` is 0 to draw without the sampler's picture.
 * The last four numbers are a premultiplied tint.
 */
export function drawTriangles(
  count: i32,
  positions: usize,
  colors: usize,
  places: usize,
  intensities: usize,
  clips: usize,
  red: f32,
  green: f32,
  blue: f32,
  opacity: f32,
): void {
  const tint = f32x4.mul(f32x4(red, green, blue, opacity), f32x4.splat(255));
  for (let i: usize = 0; i < <usize>count; i += 3) {
    const intensity = places === 0 ? f32x4.splat(0) : v128.load(intensities + (i << 2));
    drawTriangle(positions + (i << 4), colors + (i << 4), places + (i << 3), intensity, clips + (i << 4), tint);
  }
}

function drawTriangle(positions: usize, colors: usize, places: usize, intensity: v128, clips: usize, tint: v128): void {
  const local = v128.load(positions);
  if (!finite(add(add(local, v128.load(positions, 16)), v128.load(positions, 32)))) return;
  const p0 = reined(project(local));
  const p1 = reined(project(v128.load(positions, 16)));
  const p2 = reined(project(v128.load(positions, 32)));
  const side1 = subtract(p1, p0);
  const side2 = subtract(p2, p0);
  const area = cross(side1, side2);
  if (area === 0) return;
  // How the shares of the second and third vertex change with a step along x and along y.
  const sharesByX = times(point(yOf(side2), -yOf(side1)), 1 / area);
  const sharesByY = times(point(-xOf(side2), xOf(side1)), 1 / area);

  const color0 = f32x4.mul(v128.load(colors), tint);
  const color1 = f32x4.sub(f32x4.mul(v128.load(colors, 16), tint), color0);
  const color2 = f32x4.sub(f32x4.mul(v128.load(colors, 32), tint), color0);
  const intensity0 = f32x4.extract_lane(intensity, 0);
  const intensity1 = f32x4.extract_lane(intensity, 1) - intensity0;
  const intensity2 = f32x4.extract_lane(intensity, 2) - intensity0;
  const evenIntensity = intensity1 === 0 && intensity2 === 0;
  const textured = !(evenIntensity && intensity0 === 0);
  const plain = !v128.any_true(v128.or(color1, color2)) && (!textured || (evenIntensity && intensity0 === 1));
  const plainColor = i32x4.extract_lane(colorsAlong(color0, color0, f32x4.splat(0)), 0);
  const colorByX = weighed(color1, color2, sharesByX);
  const intensityByX = intensity1 * <f32>xOf(sharesByX) + intensity2 * <f32>yOf(sharesByX);
  const place0 = pairAt(places);
  const place1 = subtract(pairAt(places + 8), place0);
  const place2 = subtract(pairAt(places + 16), place0);
  const placeByX = add(times(place1, xOf(sharesByX)), times(place2, yOf(sharesByX)));
  const endless = f32x4(-Infinity, -Infinity, Infinity, Infinity);
  const unclipped = v128.and(f32x4.eq(v128.load(clips), endless), f32x4.eq(v128.load(clips, 16), endless));
  const clipped = !i32x4.all_true(v128.and(unclipped, f32x4.eq(v128.load(clips, 32), endless)));
  // Without a picture, `smooth` is left over from some other call.
  const sampleAt = textured && !smooth ? CENTER : 0.5;

  const upper = yOf(p0) <= yOf(p1) ? p0 : p1;
  const lower = yOf(p0) <= yOf(p1) ? p1 : p0;
  const top = yOf(p2) < yOf(upper) ? p2 : upper;
  const bottom = yOf(p2) >= yOf(lower) ? p2 : lower;
  const waist = yOf(p2) < yOf(upper) ? upper : yOf(p2) >= yOf(lower) ? lower : p2;
  const longSlope = slope(top, bottom);
  const upperSlope = slope(top, waist);
  const lowerSlope = slope(waist, bottom);
  const waistRow = firstPixel(yOf(waist), clipTop, clipBottom);
  const endRow = firstPixel(yOf(bottom), clipTop, clipBottom);

  for (let y = firstPixel(yOf(top), clipTop, clipBottom); y < endRow; y++) {
    const longX = xOf(top) + (y + CENTER - yOf(top)) * longSlope;
    const start = y < waistRow ? top : waist;
    const shortX = xOf(start) + (y + CENTER - yOf(start)) * (y < waistRow ? upperSlope : lowerSlope);
    const a = firstPixel(longX, clipLeft, clipRight);
    const b = firstPixel(shortX, clipLeft, clipRight);
    let left = min(a, b);
    let right = max(a, b);
    if (clipped) {
      const judged = add(local, unprojectVector(subtract(point(0, y + CENTER), p0)));
      for (let at = clips; at < clips + 48; at += 16) {
        spanWithin(judged, pixelsPer(unprojectVector(point(1, 0))), pairAt(at), pairAt(at + 8));
        left = max(left, spanLeft);
        right = min(right, spanRight);
      }
    }
    const count = right - left;
    if (count <= 0) continue;

    const shares = add(times(sharesByX, left + sampleAt - xOf(p0)), times(sharesByY, y + sampleAt - yOf(p0)));
    if (textured) {
      const place = add(place0, add(times(place1, xOf(shares)), times(place2, yOf(shares))));
      sampleRow(xOf(place), yOf(place), xOf(placeByX), yOf(placeByX), count);
    }
    if (!plain) {
      const first = intensity0 + intensity1 * <f32>xOf(shares) + intensity2 * <f32>yOf(shares);
      shadeRow(f32x4.add(color0, weighed(color1, color2, shares)), colorByX, first, intensityByX, textured, count);
    } else if (!textured) fillSource(plainColor, count);
    else if (plainColor !== WHITE) tintRow(SOURCE, plainColor, count);
    blendRow(left, y, count, SOURCE, 0);
  }
}

/** @inline */
function slope(upper: v128, lower: v128): f64 {
  return (xOf(lower) - xOf(upper)) / (yOf(lower) - yOf(upper));
}

/** @inline */
function weighed(a: v128, b: v128, shares: v128): v128 {
  return f32x4.add(f32x4.mul(a, f32x4.splat(<f32>xOf(shares))), f32x4.mul(b, f32x4.splat(<f32>yOf(shares))));
}

/** The four pixels that lie `steps` along from the colour `first`. @inline */
function colorsAlong(first: v128, step: v128, steps: v128): v128 {
  return fromChannels(
    along(f32x4.extract_lane(first, 0), f32x4.extract_lane(step, 0), steps),
    along(f32x4.extract_lane(first, 1), f32x4.extract_lane(step, 1), steps),
    along(f32x4.extract_lane(first, 2), f32x4.extract_lane(step, 2), steps),
    along(f32x4.extract_lane(first, 3), f32x4.extract_lane(step, 3), steps),
  );
}

/** Writes a changing colour into SOURCE, times as much of the picture that is already there as the intensity says. */
function shadeRow(color: v128, colorByX: v128, intensity: f32, intensityByX: f32, textured: bool, count: i32): void {
  let steps = f32x4(0, 1, 2, 3);
  for (let at: usize = 0, end = (<usize>count) << 2; at < end; at += 16) {
    let pixels = colorsAlong(color, colorByX, steps);
    if (textured) {
      const by = factor(toWhole(within(along(intensity * 255, intensityByX * 255, steps), f32x4.splat(255))));
      pixels = multiply(pixels, v128.not(scale(v128.not(v128.load(at, SOURCE)), by)));
    }
    v128.store(at, pixels, SOURCE);
    steps = f32x4.add(steps, f32x4.splat(4));
  }
}
