// The pair of row converters that serves every format. A wide row is 16-bit RGBA, four samples a pixel. It is
// premultiplied unless `straight` is set, which only a straight format allows.

import { Color, straightChannels } from "../color/color.ts";
import { MODELS, writeRgba64 } from "../color/models.ts";
import type { Picture } from "./picture.ts";
import { isPlanar, modelOf } from "./pixel-format.ts";

/** Full intensity in a wide row. */
export const WIDE_MAX = 0xffff;

// One pixel's samples, gathered from the planes. In every straight model the fourth is alpha.
const pixel = /* @__PURE__ */ new Uint16Array(4);

/** Fills `row` with the pixels from (x, y) rightwards. */
export function readWideRow(picture: Picture, x: number, y: number, row: Uint16Array, straight: boolean): void {
  const { format, palette, planes } = picture;
  const samples = picture.store.read();
  const name = modelOf(format);
  let at = picture.offsetOf(x, y);
  if (!name) {
    for (let to = 0; to < row.length; to += 4)
      widen(palette?.get(samples[at++]) ?? Color.transparent, row, to, straight);
    return;
  }
  const model = MODELS[name];
  const most = (1 << model.bits) - 1;
  const planar = isPlanar(format);
  if (!planar && !straight) {
    for (let to = 0, { step } = planes[0]; to < row.length; to += 4, at += step) model.read(samples, at, row, to);
    return;
  }
  for (let to = 0; to < row.length; to += 4, x++, at += planes[0].step) {
    for (let c = 0; c < model.channels; c++) pixel[c] = samples[planar ? picture.offsetOf(x, y, c) : at + c];
    // An opaque colour is the same straight and premultiplied, so alpha is carried round the model.
    const alpha = pixel[3];
    if (straight) pixel[3] = most;
    model.read(pixel, 0, row, to);
    if (straight) row[to + 3] = alpha * (WIDE_MAX / most);
  }
}

/** Each premultiplied row with its number, counted from the top. The array is used again for the next row. */
export function* wideRows(picture: Picture): Generator<[y: number, row: Uint16Array]> {
  picture.checkFinite();
  const row = new Uint16Array(picture.width * 4);
  for (let y = 0; y < picture.height; y++) {
    readWideRow(picture, picture.bounds.left, picture.bounds.top + y, row, false);
    yield [y, row];
  }
}

/** Sets the pixels from (x, y) rightwards, and spoils `row`. A paletted picture takes only a premultiplied row. */
export function writeWideRow(picture: Picture, x: number, y: number, row: Uint16Array, straight: boolean): void {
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
    if (straight) row[from + 3] = WIDE_MAX;
    model.write(row, from, pixel, 0);
    if (straight) pixel[3] = Math.round(model.bits === 8 ? alpha / 257 : alpha);
    for (let c = 0; c < model.channels; c++) samples[planar ? picture.offsetOf(x, y, c) : at + c] = pixel[c];
  }
}

/** Puts a colour, clamped as it is drawn, in a wide row. */
export function widen(color: Color, row: Uint16Array, to: number, straight: boolean): void {
  if (straight) for (const channel of straightChannels(color)) row[to++] = Math.round(channel * WIDE_MAX);
  else writeRgba64(color, row, to);
}
