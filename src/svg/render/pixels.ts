// The loops over pixels that masks and filters need, and the kernel lacks. Each changes a canvas in place.

import type { Canvas } from "../../draw/software/canvas.ts";
import { boxBlurFor } from "../../draw/software/filters.ts";
import type { Vec } from "../../geometry/vec.ts";
import { pow } from "../../math/exponential.ts";
import { byteTable, LUMINANCE } from "../tree/filter-colors.ts";

/** A canvas's premultiplied RGBA, as bytes that round and clamp what is stored in them. */
function bytesOf({ pixels }: Canvas): Uint8ClampedArray {
  return new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.byteLength);
}

export function luminanceToAlpha(canvas: Canvas): void {
  const bytes = bytesOf(canvas);
  const [red, green, blue] = LUMINANCE;
  for (let at = 0; at < bytes.length; at += 4) {
    bytes[at + 3] = red * bytes[at] + green * bytes[at + 1] + blue * bytes[at + 2];
    bytes[at] = bytes[at + 1] = bytes[at + 2] = 0;
  }
  canvas.markChanged();
}

/** Looks up each straight channel in its table. */
export function transfer(canvas: Canvas, [red, green, blue, alphas]: readonly Uint8ClampedArray[]): void {
  const bytes = bytesOf(canvas);
  for (let at = 0; at < bytes.length; at += 4) {
    const straighten = bytes[at + 3] && 255 / bytes[at + 3];
    bytes[at + 3] = alphas[bytes[at + 3]];
    const alpha = bytes[at + 3] / 255;
    bytes[at] = alpha * red[Math.min(bytes[at] * straighten + 0.5, 255) | 0];
    bytes[at + 1] = alpha * green[Math.min(bytes[at + 1] * straighten + 0.5, 255) | 0];
    bytes[at + 2] = alpha * blue[Math.min(bytes[at + 2] * straighten + 0.5, 255) | 0];
  }
  canvas.markChanged();
}

export function toLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

function toSrgb(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}

let conversions: Uint8ClampedArray[] | undefined;

/** Converts from sRGB to linear light, or back. */
export function convertColors(canvas: Canvas, makesLinear: boolean): void {
  conversions ??= [toSrgb, toLinear, (alpha: number) => alpha].map(byteTable);
  const table = conversions[+makesLinear];
  transfer(canvas, [table, table, table, conversions[2]]);
}

/** The arithmetic of `<feComposite>`, which leaves its result in `bottom`. */
export function combine(bottom: Canvas, top: Canvas, [k1, k2, k3, k4]: readonly number[]): void {
  const [under, over] = [bytesOf(bottom), bytesOf(top)];
  // Going backwards, each pixel's alpha is known before the channels that must not exceed it.
  for (let at = under.length - 1; at >= 0; at--) {
    const value = (k1 * over[at] * under[at]) / 255 + k2 * over[at] + k3 * under[at] + 255 * k4;
    under[at] = (at & 3) === 3 ? value : Math.min(value, under[at | 3]);
  }
  bottom.markChanged();
}

/** Changes a line of one channel. It may use `spare`, and returns whichever of the two holds the result. */
type LineFilter = (line: Float32Array, spare: Float32Array) => Float32Array;

/** Filters each row and then each column. `filterFor` gives the filter for a size and a line's length, or `null` for none. */
function filterLines(canvas: Canvas, sizes: Vec, filterFor: (size: number, length: number) => LineFilter | null): void {
  const bytes = bytesOf(canvas);
  const { width, height } = canvas;
  const passes = [
    { size: sizes.x, length: width, step: 4, count: height, lineStep: 4 * width },
    { size: sizes.y, length: height, step: 4 * width, count: width, lineStep: 4 },
  ];
  for (const { size, length, step, count, lineStep } of passes) {
    const filter = filterFor(size, length);
    const [line, spare] = [new Float32Array(length), new Float32Array(length)];
    for (let index = 0; filter && index < 4 * count; index++) {
      const start = (index >> 2) * lineStep + (index & 3);
      let any = 0;
      for (let i = 0; i < length; i++) {
        const byte = bytes[start + i * step];
        line[i] = byte;
        any |= byte;
      }
      // A shadow has only alpha, and much of any layer is empty.
      if (any === 0) continue;
      const result = filter(line, spare);
      for (let i = 0; i < length; i++) bytes[start + i * step] = result[i];
    }
  }
  canvas.markChanged();
}

/**
 * A Gaussian blur, as three box blurs. Unlike the kernel's, it has a deviation for each axis, and takes what is beyond the
 * edges to be transparent.
 */
export function blur(canvas: Canvas, deviations: Vec): void {
  filterLines(canvas, deviations, (deviation, length) => {
    if (!(deviation > 0.05)) return null;
    // A blur this much wider than the line has left next to nothing of it.
    const { radius, edgeWeight } = boxBlurFor(Math.min(deviation, 256 * length));
    const pass = (from: Float32Array, to: Float32Array): Float32Array => boxBlur(from, to, radius, edgeWeight);
    return (line, spare) => pass(pass(pass(line, spare), line), spare);
  });
}

function boxBlur(from: Float32Array, to: Float32Array, radius: number, edgeWeight: number): Float32Array {
  const { length } = from;
  const scale = 1 / (2 * (radius + edgeWeight) + 1);
  let sum = 0;
  for (let i = 0; i <= radius && i < length; i++) sum += from[i];
  let behind = 0;
  for (let i = 0; i < length; i++) {
    const ahead = i + radius + 1 < length ? from[i + radius + 1] : 0;
    to[i] = (sum + edgeWeight * (behind + ahead)) * scale;
    behind = i >= radius ? from[i - radius] : 0;
    sum += ahead - behind;
  }
  return to;
}

/** Sets each channel to its greatest or least value within a rectangle, in a time that does not depend on the radii. */
export function morph(canvas: Canvas, radii: Vec, kind: "dilate" | "erode"): void {
  const sign = kind === "dilate" ? 1 : -1;
  filterLines(canvas, radii, (size, length) => {
    const radius = Math.min(Math.round(size), length);
    // The positions in the window whose values no later one beats, so the first is the best.
    const queue = new Int32Array(length);
    if (!(radius > 0)) return null;
    return (line, spare) => {
      let [head, tail] = [0, 0];
      for (let i = 0; i < length + radius; i++) {
        while (i < length && tail > head && sign * line[queue[tail - 1]] <= sign * line[i]) tail--;
        if (i < length) queue[tail++] = i;
        if (queue[head] < i - 2 * radius) head++;
        if (i >= radius) spare[i - radius] = line[queue[head]];
      }
      return spare;
    };
  });
}
