import startDecoder from "@jsquash/webp/codec/dec/webp_dec.js";
import type { Picture } from "../../picture.ts";
import { checkFrames, composeFrames, type StoredFrame } from "../compose-frames.ts";
import {
  checkDeclaredSize,
  corruptPicture,
  type DecodeLimits,
  type PictureAnimation,
  type PictureInfo,
  startsWith,
  truncatedPicture,
} from "../format.ts";
import { withCodec } from "./squoosh.ts";
import { WEBP_DECODER_BINARY } from "./webp-decoder-binary.ts";

const FIRST_CHUNK = 12;
const ANIMATED = 2;
const HAS_ALPHA = 0x10;
const FRAME_HEADER_SIZE = 16;
// The flags of a frame.
const DISPOSE = 1;
const NO_BLEND = 2;

/** A frame, and a function that returns it as a still WebP file. */
type Frame = Omit<StoredFrame, "decode"> & { file(): Uint8Array };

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
  return (await compose(bytes, maxPixels, 1)).frames[0].picture;
}

export function decodeAnimation(bytes: Uint8Array, { maxPixels }: DecodeLimits): Promise<PictureAnimation> {
  return compose(bytes, maxPixels, Infinity);
}

/** Composites up to `maxFrames` frames. A still is one frame that covers the canvas. */
async function compose(bytes: Uint8Array, maxPixels: number, maxFrames: number): Promise<PictureAnimation> {
  const { width, height } = probe(bytes);
  checkDeclaredSize("webp", width, height, maxPixels);
  const end = 8 + numberAt(bytes, 4, 4);
  if (end > bytes.length) throw truncatedPicture("webp");
  const whole = bytes.subarray(0, end);
  const isAnimated = startsWith(bytes.subarray(FIRST_CHUNK), "VP8X") && (bytes[20] & ANIMATED) !== 0;
  const still: Frame = {
    left: 0,
    top: 0,
    width,
    height,
    duration: 0,
    blends: false,
    disposal: "keep",
    file: () => whole,
  };
  const { frames, loopCount } = isAnimated ? readAnimation(whole) : { frames: [still], loopCount: null };
  const wanted = frames.slice(0, maxFrames);
  checkFrames("webp", { width, height }, frames, maxPixels, wanted.length);
  return withCodec(startDecoder, WEBP_DECODER_BINARY, (codec) => {
    const stored = wanted.map((frame, index): StoredFrame => {
      const decode = (): Uint8ClampedArray => {
        const rgba = codec.decode(frame.file())?.data;
        if (rgba?.length !== 4 * frame.width * frame.height) {
          throw corruptPicture("webp", `${isAnimated ? `its frame ${index + 1}` : "its pixels"} cannot be decoded`);
        }
        // A lossy file has stray colour under its transparent pixels. Clear that colour, or it would show in a later export.
        for (let at = 0; at < rgba.length; at += 4) if (rgba[at + 3] === 0) rgba.fill(0, at, at + 3);
        return rgba;
      };
      return { ...frame, decode };
    });
    return { width, height, loopCount, frames: composeFrames({ width, height }, stored, maxPixels) };
  });
}

function readAnimation(bytes: Uint8Array): { frames: Frame[]; loopCount: number | null } {
  const frames: Frame[] = [];
  let loopCount: number | null = null;
  for (let at = FIRST_CHUNK; at + 8 <= bytes.length; at += 8 + 2 * Math.ceil(numberAt(bytes, at + 4, 4) / 2)) {
    const chunk = bytes.subarray(at, at + 8 + numberAt(bytes, at + 4, 4));
    if (startsWith(chunk, "ANIM")) loopCount = numberAt(chunk, 12, 2);
    if (!startsWith(chunk, "ANMF")) continue;
    const body = chunk.subarray(8);
    const [x, y, right, bottom, milliseconds] = [0, 3, 6, 9, 12].map((field) => numberAt(body, field, 3));
    frames.push({
      left: 2 * x,
      top: 2 * y,
      width: right + 1,
      height: bottom + 1,
      duration: milliseconds / 1000,
      blends: (body[15] & NO_BLEND) === 0,
      disposal: body[15] & DISPOSE ? "clear" : "keep",
      file: () => stillOf(bytes, body),
    });
  }
  return { frames, loopCount };
}

/** Repackages one frame of an animation as a still WebP file, because the decoder reads only stills. */
function stillOf(animation: Uint8Array, frame: Uint8Array): Uint8Array {
  const data = frame.subarray(FRAME_HEADER_SIZE);
  const file = new Uint8Array(30 + data.length);
  file.set(animation.subarray(0, 20));
  new DataView(file.buffer).setUint32(4, file.length - 8, true);
  file[20] = HAS_ALPHA;
  file.set(frame.subarray(6, 12), 24);
  file.set(data, 30);
  return file;
}
