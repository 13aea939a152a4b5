import type { Xy } from "../../geometry/mutable-vec.ts";
import type { Picture } from "../../picture/picture.ts";
import type { DrawState } from "../draw-state.ts";
import { PlacedPicture, SAMPLE_POINT, WHITE } from "../placed-picture.ts";
import type { DrawPictureOptions } from "../target.ts";
import { uniformFill } from "../uniform-picture.ts";
import type { Device } from "./device.ts";
import { fillFigure } from "./figures.ts";

/** A larger coordinate does not fit the kernel's integers, and nothing that far away can be visible. */
const MAX_COORDINATE = 1 << 30;
/** The runs of a smaller frame are too short to be worth looking up. */
const MIN_RUNS_WIDTH = 48;
const MIN_RUNS_HEIGHT = 16;
/** A narrower frame that is neither scaled nor tinted gains only by joining pictures that are already deferred. */
const MIN_PLAIN_RUNS_WIDTH = 112;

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
    device.heap.flush();
    const [area, color] = uniformFill(picture, position, options);
    kernel.setColor(state.packedPaint(color, options.opacity));
    fillFigure(device, state, area, false);
    return;
  }
  const { frame, a, b, c, d, e, f, tint, linear, antialias } = placed;
  const { isOneToOne } = placed;
  if (isOneToOne && !(Math.abs(e) < MAX_COORDINATE && Math.abs(f) < MAX_COORDINATE)) return;
  const { width, height } = frame;
  const address = device.source(picture, frame);
  const mayUseRuns =
    width >= MIN_RUNS_WIDTH &&
    height >= MIN_RUNS_HEIGHT &&
    b === 0 &&
    c === 0 &&
    device.mayDefer &&
    (width >= MIN_PLAIN_RUNS_WIDTH || !isOneToOne || tint !== WHITE || device.heap.deferred !== null);
  if (mayUseRuns || !isOneToOne) kernel.setPicture(address, device.sourceStride, width, height, +linear);
  const hasRuns = mayUseRuns && device.useRuns(picture, frame, address);
  if (hasRuns) device.heap.deferred = kernel.drawDeferred;
  else device.heap.flush();
  if (isOneToOne) {
    const left = Math.ceil(e - SAMPLE_POINT);
    const top = Math.ceil(f - SAMPLE_POINT);
    if (hasRuns) kernel.deferBlit(left, top, tint);
    else kernel.blit(address, device.sourceStride, width, height, left, top, tint);
  } else {
    kernel.setMatrix(a, b, c, d, e, f);
    kernel.drawPicture(tint, +antialias);
  }
}
