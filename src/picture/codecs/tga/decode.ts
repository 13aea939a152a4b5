import { Color } from "../../../color/color.ts";
import { Palette } from "../../../color/palette.ts";
import { Picture } from "../../picture.ts";
import type { PixelFormat } from "../../pixel-format.ts";
import type { PixelArray } from "../../pixel-store.ts";
import { checkDeclaredSize, corruptPicture, type DecodeLimits, type PictureInfo } from "../format.ts";
import { GRAY, MAPPED, readHeader, type TgaHeader } from "./header.ts";

/** Converts the stored pixel at offset `from` of the file, and writes it at offset `to` of `samples`. */
type PixelWriter = (from: number, samples: PixelArray, to: number) => void;

/** Takes `count` pixels that start at offset `from` of the file and are `step` bytes apart, which is 0 in a run. */
type OnSpan = (from: number, step: number, count: number) => void;

export function probe(bytes: Uint8Array): PictureInfo {
  const header = readHeader(bytes);
  return { codec: "tga", width: header.width, height: header.height, format: pixelFormatOf(header) };
}

/** Reads a TGA of any image type, depth and origin. An 8-bit file keeps its palette or its grey. */
export function decode(bytes: Uint8Array, { maxPixels }: DecodeLimits): Picture {
  const header = readHeader(bytes);
  const { width, height, fromRight, fromTop } = header;
  checkDeclaredSize("tga", width, height, maxPixels);
  // This first pass finds any damage in the file before a pixel is allocated.
  readSpans(bytes, header, header.type === MAPPED ? indexChecker(bytes, header) : () => {});
  const format = pixelFormatOf(header);
  const map = header.type === MAPPED ? readColorMap(bytes, header) : null;
  const palette = map && format === "paletted" ? paletteOf(map) : null;
  const picture = new Picture(width, height, { format, palette, maxPixels });
  const samples = picture.store.write();
  const { channels } = picture.planes[0];
  const write = pixelWriter(bytes, header, channels, map);
  let [x, y] = [0, 0];
  readSpans(bytes, header, (from, step, count) => {
    for (let i = 0; i < count; i++) {
      const index = (fromTop ? y : height - 1 - y) * width + (fromRight ? width - 1 - x : x);
      write(from + i * step, samples, index * channels);
      if (++x < width) continue;
      x = 0;
      y++;
    }
  });
  if (channels === 4 && !map) correctAlpha(samples, header);
  return picture;
}

function pixelFormatOf({ type, depth, map, alpha }: TgaHeader): PixelFormat {
  if (alpha === "premultiplied") return "rgba";
  if (depth > 8) return "nrgba";
  return type === GRAY ? "gray" : map.length <= 256 ? "paletted" : "nrgba";
}

/** Passes on all the pixels in the file's order. A packet may run on into the next row, as TGA 1.0 allowed. */
function readSpans(bytes: Uint8Array, { width, height, depth, dataAt, isRunLength }: TgaHeader, onSpan: OnSpan): void {
  const size = Math.ceil(depth / 8);
  for (let at = dataAt, left = width * height; left > 0; ) {
    const packet = isRunLength ? bytes[at++] : 0;
    const count = isRunLength ? Math.min((packet & 0x7f) + 1, left) : left;
    const step = packet & 0x80 ? 0 : size;
    const end = at + size + (count - 1) * step;
    if (end > bytes.length) {
      throw corruptPicture("tga", `it is cut short at byte ${bytes.length}, for ${width} × ${height} pixels`);
    }
    onSpan(at, step, count);
    at = end;
    left -= count;
  }
}

/** The entry of the colour map that the pixel at offset `at` stands for. */
function entryAt(bytes: Uint8Array, at: number, { depth, map }: TgaHeader): number {
  return (depth === 8 ? bytes[at] : bytes[at] | (bytes[at + 1] << 8)) - map.first;
}

function indexChecker(bytes: Uint8Array, header: TgaHeader): OnSpan {
  return (from, step, count) => {
    for (let i = 0; i < (step === 0 ? 1 : count); i++) {
      const entry = entryAt(bytes, from + i * step, header);
      if (entry >= 0 && entry < header.map.length) continue;
      throw corruptPicture("tga", `the pixel at byte ${from + i * step} is not in its colour map`);
    }
  };
}

/** Returns the colour map as RGBA bytes. */
function readColorMap(bytes: Uint8Array, header: TgaHeader): Uint8Array {
  const { at, length, depth } = header.map;
  const colors = new Uint8Array(4 * length);
  const write = colorWriter(bytes, depth);
  for (let i = 0; i < length; i++) write(at + i * Math.ceil(depth / 8), colors, 4 * i);
  correctAlpha(colors, header);
  return colors;
}

function paletteOf(map: Uint8Array): Palette {
  const entry = (at: number): Color => Color.bytes(map[at], map[at + 1], map[at + 2], map[at + 3]);
  return new Palette(Array.from({ length: map.length / 4 }, (_, i) => entry(4 * i)));
}

function pixelWriter(bytes: Uint8Array, header: TgaHeader, channels: number, map: Uint8Array | null): PixelWriter {
  if (channels === 1) {
    return (from, samples, to) => {
      samples[to] = map ? entryAt(bytes, from, header) : bytes[from];
    };
  }
  if (map) {
    return (from, samples, to) => {
      const entry = 4 * entryAt(bytes, from, header);
      for (let i = 0; i < 4; i++) samples[to + i] = map[entry + i];
    };
  }
  if (header.type !== GRAY) return colorWriter(bytes, header.depth);
  return (from, samples, to) => {
    samples[to] = samples[to + 1] = samples[to + 2] = bytes[from];
    samples[to + 3] = bytes[from + 1];
  };
}

/** Colours are stored blue first, and at 15 or 16 bits have five bits a channel. */
function colorWriter(bytes: Uint8Array, depth: number): PixelWriter {
  if (depth > 16) {
    return (from, samples, to) => {
      for (let i = 0; i < 3; i++) samples[to + i] = bytes[from + 2 - i];
      samples[to + 3] = depth === 32 ? bytes[from + 3] : 255;
    };
  }
  return (from, samples, to) => {
    const packed = bytes[from] | (bytes[from + 1] << 8);
    for (let i = 0; i < 3; i++) {
      const level = (packed >> (10 - 5 * i)) & 31;
      samples[to + i] = (level << 3) | (level >> 2);
    }
    samples[to + 3] = packed & 0x8000 ? 255 : 0;
  };
}

/** Makes RGBA samples opaque if their fourth channel is not alpha, and keeps premultiplied ones valid. */
function correctAlpha(rgba: PixelArray, { alpha }: TgaHeader): void {
  if (alpha === "straight") return;
  if (alpha === "premultiplied") {
    for (let at = 0; at < rgba.length; at++) rgba[at] = Math.min(rgba[at], rgba[at | 3]);
    return;
  }
  if (alpha === "doubtful") for (let at = 3; at < rgba.length; at += 4) if (rgba[at] > 0) return;
  for (let at = 3; at < rgba.length; at += 4) rgba[at] = 255;
}
