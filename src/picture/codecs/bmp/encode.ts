import { HolmError } from "../../../error/holm-error.ts";
import type { Picture } from "../../picture.ts";
import { BITFIELDS, FILE_HEADER, PLAIN } from "./fields.ts";

/** 96 dots an inch. */
const PIXELS_A_METRE = 3780;
const SRGB = 0x73524742;

/**
 * Encodes a picture as an uncompressed BMP file: 24 bits a pixel if the picture is opaque, and otherwise 32 with alpha.
 * @throws HolmError if the picture is empty or endless.
 */
export function encodeBmp(picture: Picture): Uint8Array<ArrayBuffer> {
  const { width, height, isOpaque } = picture;
  if (picture.bounds.isEmpty) throw new HolmError("bad-size", `A BMP cannot be ${width} × ${height} pixels.`);
  const rgba = picture.toRgba();
  const [step, headerSize] = isOpaque ? [3, 40] : [4, 108];
  const stride = 4 * Math.ceil((width * step) / 4);
  const start = FILE_HEADER + headerSize;
  const bytes = new Uint8Array(start + stride * height);
  const fields = [bytes.length, 0, start, headerSize, width, height, 1 | (step << 19), isOpaque ? PLAIN : BITFIELDS];
  fields.push(stride * height, PIXELS_A_METRE, PIXELS_A_METRE, 0, 0);
  if (!isOpaque) fields.push(0xff0000, 0xff00, 0xff, 0xff000000, SRGB);
  bytes.set([0x42, 0x4d]);
  for (const [i, field] of fields.entries()) new DataView(bytes.buffer).setUint32(2 + 4 * i, field, true);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0, to = start + stride * (height - 1 - y); x < width; x++, from += 4, to += step) {
      bytes[to] = rgba[from + 2];
      bytes[to + 1] = rgba[from + 1];
      bytes[to + 2] = rgba[from];
      if (!isOpaque) bytes[to + 3] = rgba[from + 3];
    }
  }
  return bytes;
}
