import type { Xy } from "../../geometry/mutable-vec.ts";
import type { Picture } from "../../picture/picture.ts";
import type { DrawState } from "../draw-state.ts";
import { PlacedPicture, SAMPLE_POINT } from "../placed-picture.ts";
import type { DrawPictureOptions } from "../target.ts";
import { uniformFill } from "../uniform-picture.ts";
import type { Device } from "./device.ts";
import { fillFigure } from "./figures.ts";

/** A larger coordinate does not fit the kernel's integers, and nothing that far away can be visible. */
const MAX_COORDINATE = 1 << 30;

const placed = /* @__PURE__ */ new PlacedPicture();

export function drawPictureInSoftware(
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
    kernel.setColor(state.packedPaint(color, options.opacity));
    fillFigure(device, state, area, false);
    return;
  }
  const { frame, a, b, c, d, e, f, tint, linear, antialias } = placed;
  if (placed.isOneToOne) {
    if (!(Math.abs(e) < MAX_COORDINATE && Math.abs(f) < MAX_COORDINATE)) return;
    const left = Math.ceil(e - SAMPLE_POINT);
    const top = Math.ceil(f - SAMPLE_POINT);
    kernel.blit(device.source(picture, frame), device.sourceStride, frame.width, frame.height, left, top, tint);
  } else {
    kernel.setPicture(device.source(picture, frame), device.sourceStride, frame.width, frame.height, +linear, 0);
    kernel.setMatrix(a, b, c, d, e, f);
    kernel.drawPicture(tint, +antialias);
  }
}
