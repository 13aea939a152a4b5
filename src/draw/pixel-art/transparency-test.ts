import { MODELS } from "../../color/models.ts";
import type { Picture } from "../../picture/picture.ts";
import { modelOf } from "../../picture/pixel-format.ts";

/**
 * Returns a test of whether a pixel, counted from the picture's corner, is fully transparent. It is valid until the
 * next drawing call.
 */
export function transparencyTest({
  format,
  palette,
  planes,
  store,
}: Picture): (column: number, row: number) => boolean {
  const model = modelOf(format);
  if (model && !MODELS[model].hasAlpha) return () => false;
  // Alpha is the last sample of the last plane, which is never subsampled.
  const { start, stride, step, channels } = planes[planes.length - 1];
  const [samples, colors] = [store.read(), palette?.rgba64];
  return (column, row) => {
    const sample = samples[start + row * stride + column * step + channels - 1];
    return !(colors ? colors[4 * sample + 3] : sample);
  };
}
