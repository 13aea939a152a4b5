import { Color } from "../../../color/color.ts";
import { Palette } from "../../../color/palette.ts";
import { HolmError } from "../../../error/holm-error.ts";
import { Picture } from "../../picture.ts";
import type { PixelArray } from "../../pixel-store.ts";
import { checkDeclaredSize, corruptPicture, type DecodeLimits, type PictureInfo, truncatedPicture } from "../format.ts";
import { checkNotSparse } from "../sparse-file.ts";
import { ALPHA_BITFIELDS, BITFIELDS, FILE_HEADER, PLAIN, RLE4, RLE8 } from "./fields.ts";

/** The size of the OS/2 1.x header. In such a file, the sides have 16 bits and a palette entry has 3 bytes. */
const CORE_HEADER = 12;
/** Run-length coding stores up to 255 pixels in two bytes. */
const MAX_PIXELS_PER_BYTE = 128;

interface Header {
  size: number;
  width: number;
  height: number;
  depth: number;
  compression: number;
  start: number;
  colors: number;
  topDown: boolean;
  /** The bit masks of red, green, blue and alpha. */
  masks: number[];
}

export function probe(bytes: Uint8Array): PictureInfo {
  const { width, height, depth } = readHeader(bytes);
  return { codec: "bmp", width, height, format: depth <= 8 ? "paletted" : "nrgba" };
}

export function decode(bytes: Uint8Array, { maxPixels }: DecodeLimits): Picture {
  const header = readHeader(bytes);
  const { width, height, depth, compression, start, topDown } = header;
  checkDeclaredSize("bmp", width, height, maxPixels);
  const runLengthCoded = compression === RLE8 || compression === RLE4;
  const stride = 4 * Math.ceil((width * depth) / 32);
  if (start + (runLengthCoded ? 2 : stride * (height - 1) + Math.ceil((width * depth) / 8)) > bytes.length)
    throw truncatedPicture("bmp");
  if (runLengthCoded) checkNotSparse("bmp", width, height, (bytes.length - start) * MAX_PIXELS_PER_BYTE);
  const rowAt = (y: number): number => start + stride * (topDown ? y : height - 1 - y);
  if (depth > 8) return decodeColors(bytes, header, rowAt);
  const picture = new Picture(width, height, { format: "paletted", palette: readPalette(bytes, header), maxPixels });
  const pixels = picture.store.write();
  if (runLengthCoded) unpackRuns(bytes, header, pixels);
  for (let y = 0; y < height && !runLengthCoded; y++) {
    for (let x = 0, row = rowAt(y); x < width; x++) pixels[y * width + x] = indexAt(bytes, row, x, depth);
  }
  return picture;
}

function readHeader(bytes: Uint8Array): Header {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const size = bytes.length >= FILE_HEADER + 4 ? view.getUint32(FILE_HEADER, true) : Infinity;
  // The OS/2 2.x header may have any size from 16 to 64 bytes.
  if (!(size >= 16 && size <= 64) && ![CORE_HEADER, 108, 124, Infinity].includes(size))
    throw corruptPicture("bmp", `its header is ${size} bytes`);
  if (FILE_HEADER + size > bytes.length) throw truncatedPicture("bmp");
  const field = (at: number, end = size): number => (at + 4 <= end ? view.getInt32(FILE_HEADER + at, true) : 0);
  const core = size === CORE_HEADER;
  const [width, signedHeight] = core ? [field(4) & 0xffff, field(4) >>> 16] : [field(4), field(8)];
  checkDeclaredSize("bmp", width, Math.abs(signedHeight), Infinity);
  const [depth, compression] = [field(core ? 8 : 12) >>> 16, field(16)];
  const depths: Record<number, number[]> = {
    [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
    [RLE8]: [8],
    [RLE4]: [4],
    [BITFIELDS]: [16, 32],
    [ALPHA_BITFIELDS]: [16, 32],
  };
  if (!depths[compression]?.includes(depth)) {
    const cause = `A BMP of ${depth} bits a pixel with compression ${compression} cannot be read.`;
    throw new HolmError("unsupported-format", `${cause} Save it as a PNG, or as an uncompressed BMP.`);
  }
  // The masks follow a 40-byte header, at the same offsets that they have inside a longer header.
  const masksEnd = Math.min(Math.max(size, compression === ALPHA_BITFIELDS ? 56 : 52), bytes.length - FILE_HEADER);
  let masks = depth === 16 ? [0x7c00, 0x3e0, 0x1f, 0] : [0xff0000, 0xff00, 0xff, 0];
  if (compression >= BITFIELDS) masks = [40, 44, 48, 52].map((at) => field(at, masksEnd));
  else if (depth === 32 && (size === 56 || size > 64)) masks[3] = field(52);
  const start = view.getUint32(10, true);
  return {
    size,
    width,
    height: Math.abs(signedHeight),
    topDown: signedHeight < 0,
    depth,
    compression,
    masks,
    start,
    colors: field(32),
  };
}

function readPalette(bytes: Uint8Array, { size, depth, colors, start }: Header): Palette {
  const step = size === CORE_HEADER ? 3 : 4;
  const first = FILE_HEADER + size;
  const stored = Math.min(colors > 0 ? colors : 256, Math.floor((start - first) / step));
  if (stored < 1) throw corruptPicture("bmp", "it has no palette");
  // An index with no colour shows black.
  return new Palette(
    Array.from({ length: 1 << depth }, (_, i) => {
      const at = first + i * step;
      return i < stored ? Color.bytes(bytes[at + 2], bytes[at + 1], bytes[at]) : Color.black;
    }),
  );
}

function indexAt(bytes: Uint8Array, row: number, x: number, depth: number): number {
  return (bytes[row + Math.floor((x * depth) / 8)] >> (8 - depth - ((x * depth) & 7))) & ((1 << depth) - 1);
}

/** Decodes RLE4 or RLE8 data. Pixels that the data skips keep index 0. */
function unpackRuns(bytes: Uint8Array, header: Header, pixels: PixelArray): void {
  const { width, height, depth, topDown } = header;
  const put = (x: number, row: number, index: number): void => {
    if (x < width) pixels[(topDown ? row : height - 1 - row) * width + x] = index;
  };
  for (let at = header.start, x = 0, row = 0; row < height; ) {
    if (at + 2 > bytes.length) throw truncatedPicture("bmp");
    const [count, value] = [bytes[at], bytes[at + 1]];
    at += 2;
    if (count > 0) for (let i = 0; i < count; i++) put(x++, row, indexAt(bytes, at - 1, i % (8 / depth), depth));
    else if (value === 0) [x, row] = [0, row + 1];
    else if (value === 1) return;
    else if (value === 2) [x, row, at] = [x + (bytes[at] ?? 0), row + (bytes[at + 1] ?? 0), at + 2];
    else {
      for (let i = 0; i < value; i++) put(x++, row, indexAt(bytes, at, i, depth));
      at += 2 * Math.ceil((value * depth) / 16);
    }
  }
}

function decodeColors(
  bytes: Uint8Array,
  { width, height, depth, masks }: Header,
  rowAt: (y: number) => number,
): Picture {
  const picture = new Picture(width, height, { format: "nrgba", maxPixels: Infinity });
  const { pixels } = picture;
  let anyAlpha = 0;
  for (const [channel, mask] of masks.entries()) {
    const shift = 31 - Math.clz32(mask & -mask);
    const scale = 255 / (mask >>> shift);
    for (let y = 0, to = channel; y < height && mask !== 0; y++) {
      for (let x = 0, at = rowAt(y); x < width; x++, at += depth >> 3, to += 4) {
        const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
        pixels[to] = Math.round(((word & mask) >>> shift) * scale);
        if (channel === 3) anyAlpha |= pixels[to];
      }
    }
  }
  // Many programs declare an alpha channel but fill it with zeros. Such a picture is meant to be opaque.
  for (let to = 3; anyAlpha === 0 && to < pixels.length; to += 4) pixels[to] = 255;
  return picture;
}
