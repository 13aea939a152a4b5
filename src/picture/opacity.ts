import { MODELS } from "../color/models.ts";
import type { Picture } from "./picture.ts";
import { modelOf } from "./pixel-format.ts";
import { MAX_16_BIT } from "./rgba64-rows.ts";

/** Whether every pixel of a picture is fully opaque. */
export function hasOnlyOpaquePixels(picture: Picture): boolean {
  const { format, planes } = picture;
  const model = modelOf(format);
  if (model && !MODELS[model].hasAlpha) return true;
  const maxSample = model && (1 << MODELS[model].bits) - 1;
  const entries = picture.palette?.rgba64;
  const samples = picture.store.read();
  // Alpha is always the last channel of the last plane, and is never subsampled.
  const { start, stride, step, channels, length } = planes[planes.length - 1];
  if (format === "uniform") return length === 0 || samples[3] === maxSample;
  for (let row = start; row < start + length; row += stride) {
    for (let at = row + channels - 1, end = row + picture.width * step; at < end; at += step) {
      if (entries ? entries[samples[at] * 4 + 3] !== MAX_16_BIT : samples[at] !== maxSample) return false;
    }
  }
  return true;
}
