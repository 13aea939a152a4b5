// Turns a canvas into a file.

import { Color } from "../color/color.ts";
import { encodeJpeg } from "../picture/codecs/jpeg/encode.ts";
import { encodePng } from "../picture/codecs/png/encode.ts";
import type { Picture } from "../picture/picture.ts";
import { warnUnsupported } from "./unsupported.ts";

/** Chromium's quality for a JPEG that is given none. */
const DEFAULT_QUALITY = 0.92;

/** Encodes a JPEG if `type` asks for one, and otherwise a PNG. A quality that is not from 0 to 1 is ignored. */
export function encodeFile(
  picture: Picture,
  type: string,
  quality: unknown,
): { type: string; bytes: Uint8Array<ArrayBuffer> } {
  const wanted = `${type}`.toLowerCase();
  if (wanted === "image/jpeg") {
    const isValid = typeof quality === "number" && quality >= 0 && quality <= 1;
    const options = { quality: isValid ? quality : DEFAULT_QUALITY, background: Color.black };
    return { type: wanted, bytes: encodeJpeg(picture, options) };
  }
  if (wanted !== "image/png") warnUnsupported("writing any type but image/png and image/jpeg", "The file is a PNG.");
  return { type: "image/png", bytes: encodePng(picture) };
}
