// Runs the kernel's image filters, which change a whole canvas in place.

import type { Xy } from "../../geometry/mutable-vec.ts";
import { startModule } from "../../wasm/start-module.ts";
import type { Canvas } from "./canvas.ts";
import { device } from "./device.ts";
import { EFFECTS_BINARY } from "./effects-binary.ts";

/** The exports of kernel/effects/index.ts, where each is described. */
interface EffectKernel {
  colorMatrix(pixels: number, count: number, matrix: number): void;
  setBox(radius: number, edgeWeight: number): void;
  blurScratch(width: number, height: number): number;
  shadowScratch(width: number, height: number): number;
  blur(pixels: number, width: number, height: number, scratch: number): void;
  dropShadow(
    pixels: number,
    caster: number,
    width: number,
    height: number,
    dx: number,
    dy: number,
    color: number,
    scratch: number,
  ): void;
  raise(target: number, source: number, count: number): void;
}

let started: EffectKernel | undefined;

function effectKernel(): EffectKernel {
  started ??= startModule<EffectKernel>(EFFECTS_BINARY, { env: { memory: device().kernel.memory } });
  return started;
}

export function applyColorMatrix(canvas: Canvas, matrix: readonly number[]): void {
  const pixels = canvas.beginKernelCall();
  const at = device().scratch(80);
  new Float32Array(device().heap.bytes.buffer, at, 20).set(matrix);
  effectKernel().colorMatrix(pixels, canvas.width * canvas.height, at);
}

/**
 * Returns the box blur whose three passes approximate a Gaussian with this standard deviation. The box takes `radius`
 * whole pixels to each side, and the next pixel with the weight `edgeWeight`.
 */
export function boxBlurFor(deviation: number): { radius: number; edgeWeight: number } {
  const variance = (deviation * deviation) / 3;
  const radius = Math.floor((Math.sqrt(12 * variance + 1) - 1) / 2);
  const missing = (2 * radius + 1) * (variance - (radius * (radius + 1)) / 3);
  return { radius, edgeWeight: missing / (2 * ((radius + 1) * (radius + 1) - variance)) };
}

/** Returns the effects' kernel, set to blur with this standard deviation. */
function blurKernel(deviation: number): EffectKernel {
  const { radius, edgeWeight } = boxBlurFor(deviation);
  effectKernel().setBox(radius, edgeWeight);
  return effectKernel();
}

export function applyBlur(canvas: Canvas, deviation: number): void {
  const { width, height } = canvas;
  const kernel = blurKernel(deviation);
  const pixels = canvas.beginKernelCall();
  kernel.blur(pixels, width, height, device().scratch(kernel.blurScratch(width, height)));
}

/**
 * Draws the silhouette of `caster` behind `canvas`: moved by whole pixels, blurred, and in the packed `color`. The two
 * have the same size, and may be the same canvas.
 */
export function applyShadow(canvas: Canvas, caster: Canvas, offset: Xy, deviation: number, color: number): void {
  const { width, height } = canvas;
  const kernel = blurKernel(deviation);
  const pixels = canvas.beginKernelCall();
  const silhouette = caster === canvas ? pixels : device().source(caster, caster.bounds);
  const scratch = device().scratch(kernel.shadowScratch(width, height));
  kernel.dropShadow(pixels, silhouette, width, height, offset.x, offset.y, color, scratch);
}

/**
 * Dilation: sets each channel of each pixel to its maximum over a disc of a whole `radius`, or over a square with
 * `corners`. The canvas must have a transparent margin of that width, since its rows are treated as one long line.
 */
export function applyDilation(canvas: Canvas, radius: number, corners: boolean): void {
  const { width, height } = canvas;
  const count = width * height;
  const pixels = canvas.beginKernelCall();
  // The disc is built from its farthest rows inwards. For each pair of rows, a copy of the canvas is smeared leftwards
  // to the disc's width there, and then merged into the canvas at that distance above and below.
  const smeared = device().scratch(4 * count);
  device().heap.bytes.copyWithin(smeared, pixels, pixels + 4 * count);
  let half = 0;
  for (let down = radius; down >= 0; down--) {
    const wanted = corners ? radius : Math.floor(Math.sqrt(radius * radius + radius - 1 - down * down));
    for (; half < wanted; half++) {
      effectKernel().raise(smeared, smeared + 4, count - 1);
      effectKernel().raise(smeared, smeared + 4, count - 1);
    }
    for (const shift of down === 0 ? [half] : [half + down * width, half - down * width]) {
      effectKernel().raise(pixels + 4 * Math.max(shift, 0), smeared + 4 * Math.max(-shift, 0), count - Math.abs(shift));
    }
  }
}
