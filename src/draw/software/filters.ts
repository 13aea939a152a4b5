// Runs the kernel's image filters, which change a whole canvas in place.

import { startModule } from "../../wasm/start-module.ts";
import type { Canvas } from "./canvas.ts";
import { device } from "./device.ts";
import { EFFECTS_BINARY } from "./effects-binary.ts";

/** The exports of kernel/effects.ts, where each is described. */
interface EffectKernel {
  colorMatrix(pixels: number, count: number, matrix: number): void;
  blurLines(
    first: number,
    lines: number,
    lineStep: number,
    count: number,
    step: number,
    radius: number,
    edgeWeight: number,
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

export function applyBlur(canvas: Canvas, deviation: number): void {
  const { width, height, stride } = canvas;
  const { radius, edgeWeight } = boxBlurFor(deviation);
  const pixels = canvas.beginKernelCall();
  const scratch = device().scratch(32 * (Math.max(width, height) + 6 * (radius + 1)));
  effectKernel().blurLines(pixels, height, stride, width, 4, radius, edgeWeight, scratch);
  effectKernel().blurLines(pixels, width, 4, height, stride, radius, edgeWeight, scratch);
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
