import startDecoder from "@jsquash/webp/codec/dec/webp_dec.js";
import { Picture } from "../../picture.ts";
import {
  checkDeclaredSize,
  corruptPicture,
  type DecodeLimits,
  type PictureInfo,
  startsWith,
  truncatedPicture,
} from "../format.ts";
import { checkNotSparse } from "../sparse-file.ts";
import { withCodec } from "./squoosh.ts";
import { WEBP_DECODER_BINARY } from "./webp-decoder-binary.ts";

const FIRST_CHUNK = 12;
const ANIMATED = 2;
const HAS_ALPHA = 0x10;

/** Reads a little-endian integer of up to four bytes. */
function numberAt(bytes: Uint8Array, at: number, size: number): number {
  return bytes.subarray(at, at + size).reduceRight((sum, byte) => sum * 256 + byte, 0);
}

export function probe(bytes: Uint8Array): PictureInfo {
  const chunk = bytes.subarray(FIRST_CHUNK);
  if (chunk.length < (startsWith(chunk, "VP8L") ? 13 : 18)) throw truncatedPicture("webp");
  let size = [numberAt(chunk, 12, 3) + 1, numberAt(chunk, 15, 3) + 1];
  if (startsWith(chunk, "VP8 ")) size = [14, 16].map((at) => numberAt(chunk, at, 2) & 0x3fff);
  else if (startsWith(chunk, "VP8L")) size = [0, 14].map((shift) => ((numberAt(chunk, 9, 4) >> shift) & 0x3fff) + 1);
  else if (!startsWith(chunk, "VP8X")) throw corruptPicture("webp", "it starts with no known kind of chunk");
  return { codec: "webp", width: size[0], height: size[1], format: "nrgba" };
}

export async function decode(bytes: Uint8Array, { maxPixels }: DecodeLimits): Promise<Picture> {
  const { width, height } = probe(bytes);
  checkDeclaredSize("webp", width, height, maxPixels);
  const end = 8 + numberAt(bytes, 4, 4);
  if (end > bytes.length) throw truncatedPicture("webp");
  const animated = startsWith(bytes.subarray(FIRST_CHUNK), "VP8X") && (bytes[20] & ANIMATED) !== 0;
  const whole = bytes.slice(0, end);
  const { file, left, top, painted } = animated
    ? firstFrame(whole)
    : { file: whole, left: 0, top: 0, painted: Infinity };
  const part = probe(file);
  if (left + part.width > width || top + part.height > height) throw corruptPicture("webp", "a frame lies outside it");
  checkNotSparse("webp", width, height, painted);
  const image = await withCodec(startDecoder, WEBP_DECODER_BINARY, (codec) => codec.decode(file));
  if (!image) throw corruptPicture("webp", "its pixels cannot be decoded");
  const picture = new Picture(width, height, { format: "nrgba", maxPixels });
  // A lossy file has stray colour under its transparent pixels. Clear that colour, or it would show in a later export.
  for (let at = 0; at < image.data.length; at += 4) if (image.data[at + 3] === 0) image.data.fill(0, at, at + 3);
  for (let y = 0, row = 4 * image.width; y < image.height; y++) {
    picture.pixels.set(image.data.subarray(y * row, (y + 1) * row), picture.offsetOf(left, top + y));
  }
  return picture;
}

/**
 * Repackages an animation's first frame as a still WebP file, because the decoder reads only stills. `painted` is the
 * total area of all the frames.
 */
function firstFrame(bytes: Uint8Array): { file: Uint8Array<ArrayBuffer>; left: number; top: number; painted: number } {
  let first: Uint8Array | undefined;
  let painted = 0;
  for (let at = FIRST_CHUNK; at + 8 <= bytes.length; at += 8 + 2 * Math.ceil(numberAt(bytes, at + 4, 4) / 2)) {
    if (!startsWith(bytes.subarray(at), "ANMF")) continue;
    const frame = bytes.subarray(at + 8, at + 8 + numberAt(bytes, at + 4, 4));
    first ??= frame;
    painted += (numberAt(frame, 6, 3) + 1) * (numberAt(frame, 9, 3) + 1);
  }
  if (!first || first.length < 16) throw corruptPicture("webp", "it has no frame");
  const file = new Uint8Array(30 + first.length - 16);
  file.set(bytes.subarray(0, 20));
  new DataView(file.buffer).setUint32(4, file.length - 8, true);
  file[20] = HAS_ALPHA;
  file.set(first.subarray(6, 12), 24);
  file.set(first.subarray(16), 30);
  return { file, left: 2 * numberAt(first, 0, 3), top: 2 * numberAt(first, 3, 3), painted };
}
