import { Color, type ColorLike } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { Picture } from "../picture.ts";

/** How a JPEG is written. */
export interface JpegOptions {
  /** From 0 to 1. The default is 0.9; from there up, colour is stored at full resolution. */
  quality?: number;
  /** What shows through transparency, which JPEG does not have. The default is white. */
  background?: ColorLike;
}

const LONGEST_SIDE = 65500;

/** A picture as a baseline JPEG. It is asynchronous because the encoder is loaded on demand. */
export async function encodeJpeg(picture: Picture, options: JpegOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const { quality = 0.9, background = Color.white } = options;
  const { width, height } = picture;
  if (!(quality >= 0 && quality <= 1))
    throw new HolmError("bad-option", `A JPEG's quality is from 0 to 1, not ${quality}.`);
  if (!(width > 0 && height > 0 && width <= LONGEST_SIDE && height <= LONGEST_SIDE)) {
    throw new HolmError("bad-size", `A JPEG's sides are from 1 to ${LONGEST_SIDE} pixels, not ${width} × ${height}.`);
  }
  const ground = Color.from(background).toBytes();
  const rgba = picture.toRgba();
  for (let at = 0; at < rgba.length; at += 4) {
    const clear = 1 - rgba[at + 3] / 255;
    for (let i = 0; clear > 0 && i < 3; i++) rgba[at + i] += (ground[i] - rgba[at + i]) * clear;
  }
  const [{ default: start }, { defaultOptions }, { JPEG_ENCODER_BINARY }, { withCodec }] = await Promise.all([
    import("@jsquash/jpeg/codec/enc/mozjpeg_enc.js"),
    import("@jsquash/jpeg/meta.js"),
    import("./jpeg-encoder-binary.ts"),
    import("./squoosh.ts"),
  ]);
  const settings = { ...defaultOptions, quality: Math.round(100 * quality), baseline: true, progressive: false };
  return withCodec(start, JPEG_ENCODER_BINARY, (codec) => Uint8Array.from(codec.encode(rgba, width, height, settings)));
}
