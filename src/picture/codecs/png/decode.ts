import { Color } from "../../../color/color.ts";
import { Palette } from "../../../color/palette.ts";
import { viewOf } from "../../byte-view.ts";
import { Picture } from "../../picture.ts";
import type { PixelArray } from "../../pixel-store.ts";
import { checkDeclaredSize, corruptPicture, type DecodeLimits, type PictureInfo } from "../format.ts";
import { CHANNELS, INDEXED, RGB } from "./chunks.ts";
import { ROW_START } from "./filters.ts";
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
  return pictureOf(readPngFile(bytes, false), maxPixels);
}

/** Decodes the pixels of a file's chunks, or of one frame of an animation. */
export function pictureOf(file: PngFile, maxPixels: number): Picture {
  const { width, height } = file;
  checkDeclaredSize("png", width, height, maxPixels);
  checkAmountOfData(file);
  const palette = file.colorType === INDEXED ? paletteOf(file) : null;
  const picture = new Picture(width, height, { format: pixelFormatOf(file), palette, maxPixels });
  const samples = picture.store.write();
  const { channels } = picture.planes[0];
  const writeScanline = scanlineWriter(file, samples, channels);
  readRows(file, (line, row) => writeScanline(line, row, (line.y * width + line.x) * channels));
  if (palette && palette.length < 1 << file.depth) padPalette(palette, samples);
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

/** Extends the palette with opaque black until it covers every index that is used, as browsers do. */
function padPalette(palette: Palette, indices: PixelArray): void {
  let highest = 0;
  for (let i = 0; i < indices.length; i++) if (indices[i] > highest) highest = indices[i];
  while (palette.length <= highest) palette.add(Color.black);
}

/** Returns a function that writes a scanline into `samples` at offset `to`. A pixel there has `channels` samples. */
function scanlineWriter(
  file: PngFile,
  samples: PixelArray,
  channels: number,
): (line: Scanline, row: Uint8Array, to: number) => void {
  const { depth, colorType, transparency } = file;
  const storedChannels = colorType === RGB && depth === 8 ? 4 : CHANNELS[colorType];
  const maxSample = depth === 16 ? 0xffff : 0xff;
  const scale = colorType === INDEXED ? 1 : maxSample / ((1 << depth) - 1);
  // The offset from red to green, and from green to blue. It is 0 for grey, whose one sample serves as all three.
  const channelStep = storedChannels > 2 ? 1 : 0;
  const key = transparency && colorType !== INDEXED ? viewOf(transparency) : null;
  const [keyR, keyG, keyB] = [0, 2 * channelStep, 4 * channelStep].map((at) => key?.getUint16(at) ?? -1);
  const unpacked = new Uint16Array(depth === 8 ? 0 : file.width * storedChannels);

  return ({ gap, count }, row, to) => {
    if (depth === 8 && gap === 1 && storedChannels === channels && !key) {
      samples.set(row.subarray(ROW_START, ROW_START + count * channels), to);
      if (colorType === RGB) for (let at = to + 3, end = to + count * 4; at < end; at += 4) samples[at] = 255;
    } else {
      const values = depth === 8 ? row.subarray(ROW_START) : unpack(row, depth, count * storedChannels, unpacked);
      for (let at = 0; at < count * storedChannels; at += storedChannels, to += gap * channels) {
        const r = values[at];
        samples[to] = r * scale;
        if (channels === 1) continue;
        const g = values[at + channelStep];
        const b = values[at + 2 * channelStep];
        samples[to + 1] = g * scale;
        samples[to + 2] = b * scale;
        if (colorType > INDEXED) samples[to + 3] = values[at + storedChannels - 1];
        else samples[to + 3] = r === keyR && g === keyG && b === keyB ? 0 : maxSample;
      }
    }
  };
}

function unpack(row: Uint8Array, depth: number, count: number, out: Uint16Array): Uint16Array {
  if (depth === 16) {
    for (let i = 0; i < count; i++) out[i] = (row[ROW_START + 2 * i] << 8) | row[ROW_START + 2 * i + 1];
  } else {
    for (let i = 0, bit = 0; i < count; i++, bit += depth) {
      out[i] = ((row[ROW_START + (bit >>> 3)] << (bit & 7)) & 255) >> (8 - depth);
    }
  }
  return out;
}
