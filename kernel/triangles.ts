// Draws triangles without anti-aliasing. A pixel belongs to the triangle that contains its centre. Two triangles that
// share a side compute that side from the same numbers in the same order, so no pixel is left out or drawn twice.
//
// This is a WebAssembly module of its own, which shares the kernel's memory. It has its own copy of the matrix, the
// sampler and the clip rectangle, and leaves the blending to the kernel.

import { isBilinear, sampleRow } from "./image/sampler";
import { project, unprojectVector } from "./matrix";
import { SOURCE } from "./memory";
import { fillSource, tintRow, WHITE } from "./paint/paint";
import { clampFloats, factor, fromChannels, multiply, ramp, roundToInts, scale } from "./paint/pixels";
import { add, cross, point, subtract, times, xOf, yOf } from "./points";
import { clampPoint } from "./raster/path";
import { CENTER, firstPixel, pixelsPer, spanLeft, spanRight, spanWithin } from "./raster/spans";
import { clipBottom, clipLeft, clipRight, clipTop } from "./target";

export { setPicture } from "./image/sampler";
export { setMatrix } from "./matrix";
export { setTarget } from "./target";

/** The kernel's function of this name, in paint/blend.ts. */
declare function blendRow(x: i32, y: i32, count: i32, source: usize, coverage: usize): void;

/** Loads two floats as a point. @inline */
function pairAt(at: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(at));
}

/** @inline */
function finite(p: v128): bool {
  return i64x2.all_true(f64x2.eq(subtract(p, p), f64x2.splat(0)));
}

/**
 * Draws `count` vertices as triangles. The arrays are those of the `Triangles` class. `uvs` holds positions in the
 * sampler's picture, and is 0 to draw without a picture. The last four numbers are a premultiplied tint.
 */
export function drawTriangles(
  count: i32,
  positions: usize,
  colors: usize,
  uvs: usize,
  intensities: usize,
  clips: usize,
  red: f32,
  green: f32,
  blue: f32,
  opacity: f32,
): void {
  const tint = f32x4.mul(f32x4(red, green, blue, opacity), f32x4.splat(255));
  for (let i: usize = 0; i < <usize>count; i += 3) {
    const intensity = uvs === 0 ? f32x4.splat(0) : v128.load(intensities + (i << 2));
    drawTriangle(positions + (i << 4), colors + (i << 4), uvs + (i << 3), intensity, clips + (i << 4), tint);
  }
}

function drawTriangle(positions: usize, colors: usize, uvs: usize, intensity: v128, clips: usize, tint: v128): void {
  const local = v128.load(positions);
  if (!finite(add(add(local, v128.load(positions, 16)), v128.load(positions, 32)))) return;
  const p0 = clampPoint(project(local));
  const p1 = clampPoint(project(v128.load(positions, 16)));
  const p2 = clampPoint(project(v128.load(positions, 32)));
  const side1 = subtract(p1, p0);
  const side2 = subtract(p2, p0);
  const area = cross(side1, side2);
  if (area === 0) return;
  // How the barycentric weights of the second and third vertices change with a step of one pixel along x and along y.
  const weightsByX = times(point(yOf(side2), -yOf(side1)), 1 / area);
  const weightsByY = times(point(-xOf(side2), xOf(side1)), 1 / area);

  const color0 = f32x4.mul(v128.load(colors), tint);
  const color1 = f32x4.sub(f32x4.mul(v128.load(colors, 16), tint), color0);
  const color2 = f32x4.sub(f32x4.mul(v128.load(colors, 32), tint), color0);
  const intensity0 = f32x4.extract_lane(intensity, 0);
  const intensity1 = f32x4.extract_lane(intensity, 1) - intensity0;
  const intensity2 = f32x4.extract_lane(intensity, 2) - intensity0;
  const uniformIntensity = intensity1 === 0 && intensity2 === 0;
  const textured = !(uniformIntensity && intensity0 === 0);
  const uniform = !v128.any_true(v128.or(color1, color2)) && (!textured || (uniformIntensity && intensity0 === 1));
  const uniformColor = i32x4.extract_lane(colorsAlong(color0, color0, f32x4.splat(0)), 0);
  const colorByX = weightedColor(color1, color2, weightsByX);
  const intensityByX = intensity1 * <f32>xOf(weightsByX) + intensity2 * <f32>yOf(weightsByX);
  const uv0 = pairAt(uvs);
  const uv1 = subtract(pairAt(uvs + 8), uv0);
  const uv2 = subtract(pairAt(uvs + 16), uv0);
  const uvByX = add(times(uv1, xOf(weightsByX)), times(uv2, yOf(weightsByX)));
  const noClip = f32x4(-Infinity, -Infinity, Infinity, Infinity);
  const unclipped = v128.and(f32x4.eq(v128.load(clips), noClip), f32x4.eq(v128.load(clips, 16), noClip));
  const clipped = !i32x4.all_true(v128.and(unclipped, f32x4.eq(v128.load(clips, 32), noClip)));
  // Without a picture, `isBilinear` is left over from an earlier call and must be ignored.
  const sampleAt = textured && !isBilinear ? CENTER : 0.5;

  const upper = yOf(p0) <= yOf(p1) ? p0 : p1;
  const lower = yOf(p0) <= yOf(p1) ? p1 : p0;
  const top = yOf(p2) < yOf(upper) ? p2 : upper;
  const bottom = yOf(p2) >= yOf(lower) ? p2 : lower;
  const mid = yOf(p2) < yOf(upper) ? upper : yOf(p2) >= yOf(lower) ? lower : p2;
  const longSlope = slope(top, bottom);
  const upperSlope = slope(top, mid);
  const lowerSlope = slope(mid, bottom);
  const midRow = firstPixel(yOf(mid), clipTop, clipBottom);
  const endRow = firstPixel(yOf(bottom), clipTop, clipBottom);

  for (let y = firstPixel(yOf(top), clipTop, clipBottom); y < endRow; y++) {
    const longX = xOf(top) + (y + CENTER - yOf(top)) * longSlope;
    const start = y < midRow ? top : mid;
    const shortX = xOf(start) + (y + CENTER - yOf(start)) * (y < midRow ? upperSlope : lowerSlope);
    const a = firstPixel(longX, clipLeft, clipRight);
    const b = firstPixel(shortX, clipLeft, clipRight);
    let left = min(a, b);
    let right = max(a, b);
    if (clipped) {
      const samplePoint = add(local, unprojectVector(subtract(point(0, y + CENTER), p0)));
      for (let at = clips; at < clips + 48; at += 16) {
        spanWithin(samplePoint, pixelsPer(unprojectVector(point(1, 0))), pairAt(at), pairAt(at + 8));
        left = max(left, spanLeft);
        right = min(right, spanRight);
      }
    }
    const count = right - left;
    if (count <= 0) continue;

    const weights = add(times(weightsByX, left + sampleAt - xOf(p0)), times(weightsByY, y + sampleAt - yOf(p0)));
    if (textured) {
      const uv = add(uv0, add(times(uv1, xOf(weights)), times(uv2, yOf(weights))));
      sampleRow(xOf(uv), yOf(uv), xOf(uvByX), yOf(uvByX), count);
    }
    if (!uniform) {
      const first = intensity0 + intensity1 * <f32>xOf(weights) + intensity2 * <f32>yOf(weights);
      shadeRow(
        f32x4.add(color0, weightedColor(color1, color2, weights)),
        colorByX,
        first,
        intensityByX,
        textured,
        count,
      );
    } else if (!textured) fillSource(uniformColor, count);
    else if (uniformColor !== WHITE) tintRow(SOURCE, uniformColor, count);
    blendRow(left, y, count, SOURCE, 0);
  }
}

/** How far x moves along a side for each step of y. @inline */
function slope(upper: v128, lower: v128): f64 {
  return (xOf(lower) - xOf(upper)) / (yOf(lower) - yOf(upper));
}

/** The sum of two colours, multiplied by the two barycentric `weights`. @inline */
function weightedColor(a: v128, b: v128, weights: v128): v128 {
  return f32x4.add(f32x4.mul(a, f32x4.splat(<f32>xOf(weights))), f32x4.mul(b, f32x4.splat(<f32>yOf(weights))));
}

/** The four pixels whose colours are `first + step * n`, for each n in `steps`. @inline */
function colorsAlong(first: v128, step: v128, steps: v128): v128 {
  return fromChannels(
    ramp(f32x4.extract_lane(first, 0), f32x4.extract_lane(step, 0), steps),
    ramp(f32x4.extract_lane(first, 1), f32x4.extract_lane(step, 1), steps),
    ramp(f32x4.extract_lane(first, 2), f32x4.extract_lane(step, 2), steps),
    ramp(f32x4.extract_lane(first, 3), f32x4.extract_lane(step, 3), steps),
  );
}

/**
 * Writes a span of interpolated colour into SOURCE. If `textured`, SOURCE already holds the picture's pixels, and the
 * colour is multiplied by them: not at all at an intensity of 0, and fully at 1.
 */
function shadeRow(color: v128, colorByX: v128, intensity: f32, intensityByX: f32, textured: bool, count: i32): void {
  let steps = f32x4(0, 1, 2, 3);
  for (let at: usize = 0, end = (<usize>count) << 2; at < end; at += 16) {
    let pixels = colorsAlong(color, colorByX, steps);
    if (textured) {
      const by = factor(roundToInts(clampFloats(ramp(intensity * 255, intensityByX * 255, steps), f32x4.splat(255))));
      pixels = multiply(pixels, v128.not(scale(v128.not(v128.load(at, SOURCE)), by)));
    }
    v128.store(at, pixels, SOURCE);
    steps = f32x4.add(steps, f32x4.splat(4));
  }
}
