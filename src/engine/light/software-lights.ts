// Draws lights and light maps on a `Canvas`, with the WebAssembly module in kernel/light/.

import type { Color } from "../../color/color.ts";
import { startShaderModule } from "../../draw/paint/shading.ts";
import type { Canvas } from "../../draw/software/canvas.ts";
import { device } from "../../draw/software/device.ts";
import type { Kernel } from "../../draw/software/kernel.ts";
import type { Path } from "../../geometry/path/path.ts";
import { LIGHT_BINARY } from "./light-binary.ts";

/** The exports of kernel/light/index.ts, where each is described. */
interface Exports extends Pick<Kernel, "setMask" | "setMatrix" | "setTarget"> {
  shine(start: number, end: number, color: number, radius: number, intensity: number): void;
  darken(map: number, tint: number): void;
}

/** A greater intensity looks no different, and would overflow the kernel's floats. */
const MAX_INTENSITY = 1e9;

let started: Exports | undefined;

/** Adds a light to a canvas in the screen mode. `area` is what it reaches, and it is at the origin. */
export function shine(canvas: Canvas, area: Path, color: Color, radius: number, intensity: number): void {
  const kernel = beginOn(canvas);
  const { drawState } = canvas;
  const { a, b, c, d, e, f } = drawState;
  const { data } = area;
  const start = device().scratch(data.byteLength);
  device().heap.doubles.set(data, start / 8);
  kernel.setMatrix(a, b, c, d, e, f);
  kernel.shine(
    start,
    start + data.byteLength,
    drawState.packedPaint(color),
    radius,
    Math.min(intensity, MAX_INTENSITY),
  );
}

/** Multiplies all of a canvas's clip box by a light map that is half as wide and as high, rounded up. */
export function darken(canvas: Canvas, lightMap: Canvas, opacity: number): void {
  const kernel = beginOn(canvas);
  kernel.darken(device().source(lightMap, lightMap.bounds), canvas.drawState.packedPaint(undefined, opacity));
}

/** Starts a drawing call, and returns the module with the canvas as its target. */
function beginOn(canvas: Canvas): Exports {
  started ??= startShaderModule<Exports>(LIGHT_BINARY);
  const { left, top, right, bottom, mask } = canvas.drawState.clip;
  started.setTarget(canvas.beginKernelCall(), 4 * canvas.width, left, top, right, bottom);
  if (mask) started.setMask(mask.surface.address(device().heap), 4 * mask.width, mask.left, mask.top);
  return started;
}
