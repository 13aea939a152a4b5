// Hands pictures and triangles to the kernel.

import { Color } from "../../color/color.ts";
import type { Xy } from "../../geometry/mutable-vec.ts";
import { Rect } from "../../geometry/rect.ts";
import { clamp } from "../../math/scalar.ts";
import { Picture } from "../../picture/picture.ts";
import type { DrawState } from "../draw-state.ts";
import { uniformArea } from "../drawables/reach.ts";
import { checkFrame, checkTriangles, isLinear } from "../options.ts";
import { JUDGED_AT, PlacedPicture } from "../placed-picture.ts";
import type { DrawPictureOptions, DrawTrianglesOptions } from "../target.ts";
import type { Triangles } from "../triangles.ts";
import type { Device } from "./device.ts";
import { fillFigure } from "./figures.ts";

/** Past this a position no longer fits the kernel's integers, and nothing there can be in view. */
const FARTHEST = 1 << 30;

const placed = /* @__PURE__ */ new PlacedPicture();

export function drawPicture(
  device: Device,
  state: DrawState<unknown>,
  picture: Picture,
  position: Xy,
  options: DrawPictureOptions,
): void {
  if (!placed.set(state, picture, position, options)) return;
  const { kernel } = device;
  if (picture.format === "uniform") {
    const [area, color] = uniformFill(picture, position, options);
    kernel.setColor(state.pixel(color, options.opacity));
    fillFigure(device, state, area, false);
    return;
  }
  const { frame, a, b, c, d, e, f, tint, linear, soft } = placed;
  if (placed.isOneToOne) {
    if (!(Math.abs(e) < FARTHEST && Math.abs(f) < FARTHEST)) return;
    const left = Math.ceil(e - JUDGED_AT);
    const top = Math.ceil(f - JUDGED_AT);
    kernel.blit(device.source(picture, frame), device.sourceStride, frame.width, frame.height, left, top, tint);
  } else {
    kernel.setPicture(device.source(picture, frame), device.sourceStride, frame.width, frame.height, +linear, 0);
    kernel.setMatrix(a, b, c, d, e, f);
    kernel.drawPicture(tint, +soft);
  }
}

/** What drawing a picture of one colour fills, and with what. An endless one has no corner, so it covers everything. */
export function uniformFill(picture: Picture, { x, y }: Xy, options: DrawPictureOptions): [Rect, Color] {
  const frame = checkFrame(picture, options.frame);
  const { width = frame.width, height = frame.height, tint = Color.white } = options;
  const area = frame.isEmpty ? frame : uniformArea(new Rect(x, y, width, height));
  return [area, picture.getPixel(picture.bounds.x, picture.bounds.y).multiply(tint)];
}

export function drawTriangles(
  device: Device,
  state: DrawState<unknown>,
  triangles: Triangles,
  { picture: given, filter, opacity = 1 }: DrawTrianglesOptions,
): void {
  const { kernel, heap } = device;
  checkTriangles(triangles);
  const linear = isLinear(filter);
  const picture = given?.format === "uniform" ? onePixelOf(given) : given;
  const bounds = picture && checkFrame(picture, undefined);
  if (!Number.isFinite(state.a + state.b + state.c + state.d + state.e + state.f)) return;
  const textured = picture && bounds && !bounds.isEmpty;
  if (textured) {
    kernel.setPicture(device.source(picture, bounds), device.sourceStride, bounds.width, bounds.height, +linear, 0);
  }
  const { length, positions, colors, picturePositions, intensities, clips } = triangles;
  const start = device.scratch(60 * length);
  const floats = new Float32Array(heap.bytes.buffer, start + 16 * length, 11 * length);
  heap.doubles.set(positions, start / 8);
  floats.set(colors);
  floats.set(picturePositions, 4 * length);
  floats.set(intensities, 6 * length);
  floats.set(clips, 7 * length);
  if (textured && (bounds.x !== 0 || bounds.y !== 0)) {
    for (let i = 4 * length; i < 6 * length; i++) floats[i] -= i % 2 ? bounds.y : bounds.x;
  }
  const at = (index: number): number => floats.byteOffset + 4 * index * length;
  const shown = clamp(opacity, 0, 1);
  const [r, g, b, a] = [state.red * shown, state.green * shown, state.blue * shown, state.alpha * shown];
  kernel.setMatrix(state.a, state.b, state.c, state.d, state.e, state.f);
  kernel.drawTriangles(length, start, at(0), textured ? at(4) : 0, at(6), at(7), r, g, b, a);
}

export function onePixelOf(uniform: Picture): Picture {
  const pixel = new Picture(1, 1);
  pixel.setPixel(0, 0, uniform.getPixel(uniform.bounds.x, uniform.bounds.y));
  return pixel;
}
