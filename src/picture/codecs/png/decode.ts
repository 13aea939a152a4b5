import { Color } from "../../../color/color.ts";
import { Palette } from "../../../color/palette.ts";
import { viewOf } from "../../byte-view.ts";
import { Picture } from "../../picture.ts";
import type { PixelArray } from "../../pixel-store.ts";
import { checkDeclaredSize, corruptPicture, type DecodeLimits, type PictureInfo } from "../format.ts";
import { CHANNELS, INDEXED, RGB } from "./chunks.ts";
import { MARGIN } from "./filters.ts";
import { type PngFile, pixelFormatOf, readPngFile } from "./header.ts";
import { checkAmountOfData, readRows, type Scanline } from "./rows.ts";

/** Reads the size and pixel format of a PNG from the chunks before its pixels. */
export function probe(bytes: Uint8Array): PictureInfo {
  const file = readPngFile(bytes, true);
  checkDeclaredSize("png", file.width, file.height, Infinity);
  return { codec: "png", width: file.width, height: file.height, format: pixelFormatOf(file) };
}

/** Reads a PNG of any colour type, depth and interlace, keeping 16 bits, grey and palettes. */
export function decode(bytes: Uint8Array, { maxPixels }: DecodeLimits): Picture {
  const file = readPngFile(bytes, false);
  const { width, height } = file;
  checkDeclaredSize("png", width, height, maxPixels);
  checkAmountOfData(file);
  const palette = file.colorType === INDEXED ? paletteOf(file) : null;
  const picture = new Picture(width, height, { format: pixelFormatOf(file), palette, maxPixels });
  const samples = picture.store.write();
  const { channels } = picture.planes[0];
  const place = rowPlacer(file, samples, channels);
  readRows(file, (line, row) => place(line, row, (line.y * width + line.x) * channels));
  if (palette && palette.length < 1 << file.depth) coverIndices(palette, samples);
  return picture;
}

function paletteOf({ colors, transparency }: PngFile): Palette {
  if (!colors?.length || colors.length % 3 > 0 || colors.length > 3 * 256) {
    throw corruptPicture("png", "its palette is missing or has a wrong length");
  }
  const entry = (i: number): Color =>
    Color.bytes(colors[i * 3], colors[i * 3 + 1], colors[i * 3 + 2], transparency?.[i]);
  return new Palette(Array.from({ length: colors.length / 3 }, (_, i) => entry(i)));
}

/** Makes an index past the end of the palette opaque black, as browsers do. */
function coverIndices(palette: Palette, indices: PixelArray): void {
  let highest = 0;
  for (let i = 0; i < indices.length; i++) if (indices[i] > highest) highest = indices[i];
  while (palette.length <= highest) palette.add(Color.black);
}

/** Makes the function that puts a scanline into `samples` from offset `to`. The picture has `channels` a pixel. */
function rowPlacer(
  file: PngFile,
  samples: PixelArray,
  channels: number,
): (line: Scanline, row: Uint8Array, to: number) => void {
  const { depth, colorType, transparency } = file;
  const stored = colorType === RGB && depth === 8 ? 4 : CHANNELS[colorType];
  const most = depth === 16 ? 0xffff : 0xff;
  const scale = colorType === INDEXED ? 1 : most / ((1 << depth) - 1);
  // Where green and blue are, after red; grey serves as all three.
  const next = stored > 2 ? 1 : 0;
  const key = transparency && colorType !== INDEXED ? viewOf(transparency) : null;
  const [keyR, keyG, keyB] = [0, 2 * next, 4 * next].map((at) => key?.getUint16(at) ?? -1);
  const unpacked = new Uint16Array(depth === 8 ? 0 : file.width * stored);

  return ({ gap, count }, row, to) => {
    if (depth === 8 && gap === 1 && stored === channels && !key) {
      samples.set(row.subarray(MARGIN, MARGIN + count * channels), to);
      if (colorType === RGB) for (let at = to + 3, end = to + count * 4; at < end; at += 4) samples[at] = 255;
    } else {
      const values = depth === 8 ? row.subarray(MARGIN) : unpack(row, depth, count * stored, unpacked);
      for (let at = 0; at < count * stored; at += stored, to += gap * channels) {
        const r = values[at];
        samples[to] = r * scale;
        if (channels === 1) continue;
        const g = values[at + next];
        const b = values[at + 2 * next];
        samples[to + 1] = g * scale;
        samples[to + 2] = b * scale;
        if (colorType > INDEXED) samples[to + 3] = values[at + stored - 1];
        else samples[to + 3] = r === keyR && g === keyG && b === keyB ? 0 : most;
      }
    }
  };
}

function unpack(row: Uint8Array, depth: number, count: number, out: Uint16Array): Uint16Array {
  if (depth === 16) {
    for (let i = 0; i < count; i++) out[i] = (row[MARGIN + 2 * i] << 8) | row[MARGIN + 2 * i + 1];
  } else {
    for (let i = 0, bit = 0; i < count; i++, bit += depth) {
      out[i] = ((row[MARGIN + (bit >>> 3)] << (bit & 7)) & 255) >> (8 - depth);
    }
  }
  return out;
}
