// Passes fills and strokes, with their paint, to the kernel.

import { Color } from "../../color/color.ts";
import type { Figure } from "../../geometry/figure.ts";
import { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import type { DrawState } from "../draw-state.ts";
import { capNumber, checkFigure, checkStroke, isExact, joinNumber } from "../options.ts";
import { isGradient, isGradientOrPattern } from "../paint/paint-kind.ts";
import type { PixelBox } from "../pixel-box.ts";
import type { Paint, StrokeOptions } from "../target.ts";
import type { Device } from "./device.ts";

const NO_DASH: readonly number[] = [];
const scratchPath = /* @__PURE__ */ new Path();

/** Returns the paint to draw with under the state's matrix. Call it before the drawing call starts on the device. */
export function filteredPaint(paint: Paint, state: DrawState<unknown>): Paint {
  return isGradientOrPattern(paint) && !isGradient(paint) ? paint.atScaleOf(state) : paint;
}

/** Sets the kernel's paint. Returns false if the paint can draw nothing. */
export function setPaint(
  device: Device,
  state: DrawState<unknown>,
  paint: Paint,
  opacity: number | undefined,
): boolean {
  if (isGradientOrPattern(paint)) return paint.setInKernel(device, state, opacity);
  device.kernel.setColor(state.packedPaint(Color.from(paint), opacity));
  return true;
}

/**
 * If a figure is a rectangle that lands exactly on whole pixels, and so needs no antialiasing, returns those pixels.
 */
export function wholePixelBox(figure: Figure, state: DrawState<unknown>): PixelBox | null {
  if (!(figure instanceof Rect && state.isAxisAligned)) return null;
  const x0 = state.a * figure.x + state.e;
  const y0 = state.d * figure.y + state.f;
  const x1 = state.a * figure.right + state.e;
  const y1 = state.d * figure.bottom + state.f;
  if (!(isWhole(x0) && isWhole(y0) && isWhole(x1) && isWhole(y1))) return null;
  return {
    left: Math.round(Math.min(x0, x1)),
    top: Math.round(Math.min(y0, y1)),
    right: Math.round(Math.max(x0, x1)),
    bottom: Math.round(Math.max(y0, y1)),
  };
}

/** Allows for the rounding error of a scale such as 1/3, and rejects numbers too large for the kernel's integers. */
function isWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) < 1e-6 && Math.abs(value) < 1e9;
}

/** Fills a figure with the kernel's current paint. */
export function fillFigure(
  device: Device,
  state: DrawState<unknown>,
  figure: Figure,
  evenOdd: boolean,
  exact = false,
): void {
  const box = wholePixelBox(figure, state);
  if (box) device.kernel.fillBox(box.left, box.top, box.right, box.bottom);
  else {
    const data = pathDataOf(figure);
    const start = loadPath(device, state, data, 0);
    if (start !== 0) device.kernel.fillPath(start, start + data.byteLength, +evenOdd, +exact);
  }
}

/** Strokes a figure with the kernel's current paint. */
export function strokeFigure(device: Device, state: DrawState<unknown>, figure: Figure, options: StrokeOptions): void {
  const { width = 1, miterLimit = 4, dash = NO_DASH, dashOffset = 0 } = options;
  const cap = capNumber(options);
  const join = joinNumber(options);
  const exact = isExact(options.coverage);
  const data = pathDataOf(figure);
  const dashCount = dash.length % 2 === 0 ? dash.length : 2 * dash.length;
  const start = checkStroke(options) ? loadPath(device, state, data, dashCount) : 0;
  if (start === 0) return;
  const end = start + data.byteLength;
  for (let i = 0; i < dashCount; i++) device.heap.doubles[end / 8 + i] = dash[i % dash.length];
  device.kernel.strokePath(start, end, end + 8 * dashCount, dashOffset, width, cap, join, miterLimit, +exact);
}

/** Returns a figure's verbs and points, as in `Path.data`. The array is valid until this function is next called. */
export function pathDataOf(figure: Figure): Float64Array {
  if (figure instanceof Path) return figure.data;
  checkFigure(figure);
  return scratchPath.reset().add(figure).data;
}

/**
 * Sets the kernel's matrix and copies a path into its memory, with room for `more` doubles after it. Returns the path's
 * address, or 0 if nothing can be drawn.
 */
function loadPath(device: Device, state: DrawState<unknown>, data: Float64Array, more: number): number {
  const { a, b, c, d, e, f } = state;
  if (data.length === 0 || !Number.isFinite(a + b + c + d + e + f)) return 0;
  device.kernel.setMatrix(a, b, c, d, e, f);
  const start = device.scratch(data.byteLength + 8 * more);
  device.heap.doubles.set(data, start / 8);
  return start;
}
