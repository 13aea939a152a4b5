import { viewOf } from "../../byte-view.ts";
import type { PixelFormat } from "../../pixel-format.ts";
import { corruptPicture } from "../format.ts";
import { CHANNELS, GRAY, INDEXED, RGB, readChunks } from "./chunks.ts";

/** The contents of a PNG file's chunks. */
export interface PngFile {
  width: number;
  height: number;
  /** The number of bits in one sample. */
  depth: number;
  colorType: number;
  interlaced: boolean;
  /** Red, green and blue of each palette entry. */
  colors: Uint8Array | null;
  /** The tRNS chunk: the alphas of the first palette entries, or the 16-bit samples of the one transparent colour. */
  transparency: Uint8Array | null;
  /** The pieces of the zlib stream. */
  data: Uint8Array[];
}

/** Reads and checks the chunks. With `headerOnly`, `data` stays empty. */
export function readPngFile(bytes: Uint8Array, headerOnly: boolean): PngFile {
  let file: PngFile | undefined;
  for (const [type, data] of readChunks(bytes, headerOnly)) {
    if (!file) file = readHeader(type, data);
    else if (type === "IDAT") file.data.push(data);
    else if (type === "PLTE") file.colors = data;
    else if (type === "tRNS") file.transparency = suitsTransparency(file, data) ? data : null;
    // A capital first letter marks a critical chunk, which a decoder may not skip.
    else if (type < "a") throw corruptPicture("png", `it has an unexpected ${type} chunk`);
  }
  if (!file) throw corruptPicture("png", "it has no IHDR chunk");
  return file;
}

/** Returns the pixel format that stores the file's pixels without loss. */
export function pixelFormatOf({ colorType, depth, transparency }: PngFile): PixelFormat {
  if (colorType === INDEXED) return "paletted";
  if (colorType === GRAY && !transparency) return depth === 16 ? "gray16" : "gray";
  if (colorType === RGB && !transparency) return depth === 16 ? "rgba64" : "rgba";
  return depth === 16 ? "nrgba64" : "nrgba";
}

function readHeader(type: string, data: Uint8Array): PngFile {
  if (type !== "IHDR" || data.length !== 13) throw corruptPicture("png", "it does not begin with an IHDR chunk");
  const [depth, colorType, compression, filtering, interlace] = data.subarray(8);
  if (!CHANNELS[colorType]) throw corruptPicture("png", `there is no colour type ${colorType}`);
  const depths = colorType === GRAY ? [1, 2, 4, 8, 16] : colorType === INDEXED ? [1, 2, 4, 8] : [8, 16];
  if (!depths.includes(depth)) throw corruptPicture("png", `colour type ${colorType} cannot have ${depth} bits`);
  if (compression > 0 || filtering > 0 || interlace > 1) {
    throw corruptPicture("png", "its method of compression, filtering or interlacing is unknown");
  }
  const view = viewOf(data);
  const [width, height] = [view.getUint32(0), view.getUint32(4)];
  return { width, height, depth, colorType, interlaced: interlace > 0, colors: null, transparency: null, data: [] };
}

// Some editors write a tRNS chunk that does not suit the colour type. Like browsers, holm ignores such a chunk.
function suitsTransparency({ colorType }: PngFile, data: Uint8Array): boolean {
  return colorType === INDEXED || (colorType < INDEXED && data.length === CHANNELS[colorType] * 2);
}
