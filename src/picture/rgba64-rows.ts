// Converts rows of any pixel format to and from RGBA64, which has four 16-bit samples for each pixel. A row is
// premultiplied unless `straight` is set, which is allowed only for a straight format.

import { Color, straightChannels } from "../color/color.ts";
import { MODELS, writeRgba64 } from "../color/models.ts";
import type { Picture } from "./picture.ts";
import { isPlanar, modelOf } from "./pixel-format.ts";

/** The largest value of a sample in an RGBA64 row. */
export const MAX_16_BIT = 0xffff;

// Scratch space for one pixel's samples, gathered from the planes. In every straight model, the fourth is alpha.
const pixel = /* @__PURE__ */ new Uint16Array(4);

/** Fills `row` with the pixels from (x, y) rightwards. */
export function readRgba64Row(picture: Picture, x: number, y: number, row: Uint16Array, straight: boolean): void {
  const { format, palette, planes } = picture;
  const samples = picture.store.read();
  const name = modelOf(format);
  let at = picture.offsetOf(x, y);
  if (!name) {
    for (let to = 0; to < row.length; to += 4)
      storeColor(palette?.get(samples[at++]) ?? Color.transparent, row, to, straight);
    return;
  }
  const model = MODELS[name];
  const maxSample = (1 << model.bits) - 1;
  const planar = isPlanar(format);
  if (!planar && !straight) {
    for (let to = 0, { step } = planes[0]; to < row.length; to += 4, at += step) model.read(samples, at, row, to);
    return;
  }
  for (let to = 0; to < row.length; to += 4, x++, at += planes[0].step) {
    for (let c = 0; c < model.channels; c++) pixel[c] = samples[planar ? picture.offsetOf(x, y, c) : at + c];
    // A model converts only to premultiplied colour. Since an opaque colour is the same either way, the pixel is
    // converted as opaque and its alpha is put back afterwards.
    const alpha = pixel[3];
    if (straight) pixel[3] = maxSample;
    model.read(pixel, 0, row, to);
    if (straight) row[to + 3] = alpha * (MAX_16_BIT / maxSample);
  }
}

/** Yields each row as premultiplied RGBA64, with its number counted from the top. One array is reused for every row. */
export function* rgba64Rows(picture: Picture): Generator<[y: number, row: Uint16Array]> {
  picture.checkFinite();
  const row = new Uint16Array(picture.width * 4);
  for (let y = 0; y < picture.height; y++) {
    readRgba64Row(picture, picture.bounds.left, picture.bounds.top + y, row, false);
    yield [y, row];
  }
}

/** Sets the pixels from (x, y) rightwards, and may overwrite `row`. A paletted picture needs a premultiplied row. */
export function writeRgba64Row(picture: Picture, x: number, y: number, row: Uint16Array, straight: boolean): void {
  const { format, palette, planes } = picture;
  const samples = picture.store.write();
  const name = modelOf(format);
  let at = picture.offsetOf(x, y);
  if (!name) {
    for (let from = 0; from < row.length; from += 4) {
      const index = palette?.nearestRgba64(row[from], row[from + 1], row[from + 2], row[from + 3]) ?? 0;
      samples[at++] = picture.checkedIndex(index);
    }
    return;
  }
  const model = MODELS[name];
  const planar = isPlanar(format);
  if (!planar && !straight) {
    for (let from = 0; from < row.length; from += 4, at += model.channels) model.write(row, from, samples, at);
    return;
  }
  for (let from = 0; from < row.length; from += 4, x++, at += planes[0].step) {
    const alpha = row[from + 3];
    if (straight) row[from + 3] = MAX_16_BIT;
    model.write(row, from, pixel, 0);
    if (straight) pixel[3] = Math.round(model.bits === 8 ? alpha / 257 : alpha);
    for (let c = 0; c < model.channels; c++) samples[planar ? picture.offsetOf(x, y, c) : at + c] = pixel[c];
  }
}

/** Stores a colour in an RGBA64 row, clamped in the same way as when it is drawn. */
export function storeColor(color: Color, row: Uint16Array, to: number, straight: boolean): void {
  if (straight) for (const channel of straightChannels(color)) row[to++] = Math.round(channel * MAX_16_BIT);
  else writeRgba64(color, row, to);
}
