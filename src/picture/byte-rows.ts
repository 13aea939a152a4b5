// Reads a whole picture as unpadded rows of 8-bit RGBA. Each format that files and canvases commonly use has a fast
// converter. The other formats go through rgba64-rows.ts, which the tests also compare the fast converters with.

import { MODELS } from "../color/models.ts";
import type { Palette } from "../color/palette.ts";
import { viewOf } from "./byte-view.ts";
import type { Picture } from "./picture.ts";
import { is16Bit, isStraight } from "./pixel-format.ts";
import type { PixelArray } from "./pixel-store.ts";
import { readRgba64Row } from "./rgba64-rows.ts";

/** Converts row `y`, whose samples begin at `at`, and writes the bytes into `out` from `to` up to `end`. */
type RowConverter = (
  samples: PixelArray,
  at: number,
  out: Uint8ClampedArray,
  to: number,
  end: number,
  y: number,
) => void;

/** Fills `target` with all the pixels, as straight RGBA or as premultiplied RGBA rounded to nearest. */
export function readBytes(
  picture: Picture,
  target: Pick<Uint8Array, "buffer" | "byteOffset">,
  straight: boolean,
): void {
  const { width, height, bounds } = picture;
  const length = width * 4;
  const out = new Uint8ClampedArray(target.buffer, target.byteOffset, length * height);
  const row = fastRow(picture, straight) ?? generalRow(picture, straight);
  const samples = picture.store.read();
  for (let y = bounds.top, to = 0; to < out.length; y++, to += length) {
    row(samples, picture.offsetOf(bounds.left, y), out, to, to + length, y);
  }
}

function fastRow(picture: Picture, straight: boolean): RowConverter | null {
  const { format, palette } = picture;
  if (palette) return paletteRow(palette, straight);
  if (format === "rgba") return straight ? unpremultipliedRow : clampedRow;
  if (format === "nrgba") return straight ? copiedRow : premultipliedRow;
  if (format === "gray") return grayRow;
  if (format === "alpha" && !straight) return alphaRow;
  return format === "ycbcr" ? ycbcrRow(picture) : null;
}

function generalRow(picture: Picture, straight: boolean): RowConverter {
  const { format } = picture;
  const row = new Uint16Array(picture.width * 4);
  const readsStraight = straight && isStraight(format);
  const takesHighByte = straight && is16Bit(format);
  return (_samples, _at, out, to, _end, y) => {
    readRgba64Row(picture, picture.bounds.left, y, row, readsStraight);
    if (straight && !readsStraight) for (let i = 0; i < row.length; i += 4) MODELS.nrgba64.write(row, i, row, i);
    if (takesHighByte) for (let i = 0; i < row.length; i++) out[to + i] = row[i] >> 8;
    else for (let i = 0; i < row.length; i++) out[to + i] = (straight ? row[i] : Math.min(row[i], row[i | 3])) / 257;
  };
}

const alphaRow: RowConverter = (samples, at, out, to, end) => {
  const view = viewOf(out);
  for (; to < end; to += 4) view.setInt32(to, Math.imul(samples[at++], 0x01010101));
};

const copiedRow: RowConverter = (samples, at, out, to, end) => out.set(samples.subarray(at, at + end - to), to);

// A user may have written raw pixels with a channel above alpha, which would overflow in blending.
const clampedRow: RowConverter = (samples, at, out, to, end, y) => {
  copiedRow(samples, at, out, to, end, y);
  for (; to < end; to += 4) {
    const alpha = out[to + 3];
    if (alpha === 255) continue;
    if (out[to] > alpha) out[to] = alpha;
    if (out[to + 1] > alpha) out[to + 1] = alpha;
    if (out[to + 2] > alpha) out[to + 2] = alpha;
  }
};

const unpremultipliedRow: RowConverter = (samples, at, out, to, end, y) => {
  copiedRow(samples, at, out, to, end, y);
  const view = viewOf(out);
  // A drawing has long runs of one translucent colour, for which the divisions are done once.
  for (let previous = 0, straight = 0; to < end; to += 4) {
    const pixel = view.getInt32(to, true);
    const alpha = pixel >>> 24;
    if (alpha === 255 || alpha === 0) continue;
    if (pixel === previous) view.setInt32(to, straight, true);
    else {
      const half = alpha >> 1;
      out[to] = ((out[to] * 255 + half) / alpha) | 0;
      out[to + 1] = ((out[to + 1] * 255 + half) / alpha) | 0;
      out[to + 2] = ((out[to + 2] * 255 + half) / alpha) | 0;
      previous = pixel;
      straight = view.getInt32(to, true);
    }
  }
};

const premultipliedRow: RowConverter = (samples, at, out, to, end, y) => {
  copiedRow(samples, at, out, to, end, y);
  for (; to < end; to += 4) {
    const alpha = out[to + 3];
    if (alpha === 255) continue;
    // For n up to 255 × 255, ((n + 128) × 257) >> 16 is n / 255 rounded to nearest.
    out[to] = ((out[to] * alpha + 128) * 257) >> 16;
    out[to + 1] = ((out[to + 1] * alpha + 128) * 257) >> 16;
    out[to + 2] = ((out[to + 2] * alpha + 128) * 257) >> 16;
  }
};

const grayRow: RowConverter = (samples, at, out, to, end) => {
  const view = viewOf(out);
  for (; to < end; to += 4) view.setInt32(to, samples[at++] * 0x010101 + (255 << 24), true);
};

function paletteRow(palette: Palette, straight: boolean): RowConverter {
  // The table has one extra entry, left transparent, for every index past the end of the palette.
  const { length } = palette;
  const bytes = new Uint8ClampedArray(length * 4 + 4);
  const table = viewOf(bytes);
  for (let i = 0; i < length; i++) {
    const color = palette.get(i);
    if (color && straight) bytes.set(color.toBytes(), i * 4);
    else if (color) table.setInt32(i * 4, color.packed, true);
  }
  return (samples, at, out, to, end) => {
    const view = viewOf(out);
    for (; to < end; to += 4) view.setInt32(to, table.getInt32(Math.min(samples[at++], length) * 4, true), true);
  };
}

function ycbcrRow(picture: Picture): RowConverter {
  const { left } = picture.bounds;
  const [, blue, red] = picture.planes;
  const { shiftX } = blue;
  const toRed = red.start - blue.start;
  return (samples, at, out, to, end, y) => {
    const chroma = picture.offsetOf(left, y, 1) - (left >> shiftX);
    for (let x = left; to < end; to += 4, x++) {
      const luma = (samples[at++] << 16) + 0x8000;
      const cb = samples[chroma + (x >> shiftX)] - 128;
      const cr = samples[chroma + (x >> shiftX) + toRed] - 128;
      // These are JFIF's coefficients in 16.16 fixed point. The `Uint8ClampedArray` clamps the results.
      out[to] = (luma + 91881 * cr) >> 16;
      out[to + 1] = (luma - 22554 * cb - 46802 * cr) >> 16;
      out[to + 2] = (luma + 116130 * cb) >> 16;
      out[to + 3] = 255;
    }
  };
}
