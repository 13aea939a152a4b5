import { HolmError } from "../../error/holm-error.ts";
import type { Picture } from "../picture.ts";
import type { PixelFormat } from "../pixel-format.ts";
import { checkSize } from "../size-limit.ts";

/** The facts that `probePicture` reads from the header of a picture file. */
export interface PictureInfo {
  /** The name of the file format, such as `"png"`. */
  codec: string;
  /** The width in pixels. */
  width: number;
  /** The height in pixels. */
  height: number;
  /**
   * The pixel format that the file stores. A PNG, JPEG, BMP or TGA decodes to this format, and a GIF, WebP or Aseprite file to `"nrgba"`.
   */
  format: PixelFormat;
}

/** A decoded animation. Every frame is a complete picture of the animation's full size. */
export interface PictureAnimation {
  /** The width of every frame, in pixels. */
  width: number;
  /** The height of every frame, in pixels. */
  height: number;
  /**
   * The loop count as the file stores it: 0 means for ever, and `null` means that the file has no loop count. A GIF
   * counts the repeats after the first play, and a PNG or WebP counts all the plays.
   */
  loopCount: number | null;
  /** The frames in order, each with its duration in seconds. */
  frames: { picture: Picture; duration: number }[];
}

/** The limits that a `PictureCodec` must respect when it decodes a file. */
export interface DecodeLimits {
  /** The largest number of pixels to allocate, summed over all frames. */
  maxPixels: number;
}

/** A decoder for one file format. Pass your own in the `codecs` option of `decodePicture`. */
export interface PictureCodec {
  /** A short lower-case name, such as `"png"`. */
  name: string;
  /**
   * Recognises the format: either the first bytes of a file, as Latin-1 text in which `?` matches any byte, or a
   * function that tests the file's bytes.
   */
  signature: string | ((bytes: Uint8Array) => boolean);
  /** Reads only the header. If a codec lacks this method, `probePicture` decodes the whole file. */
  probe?(bytes: Uint8Array): PictureInfo | Promise<PictureInfo>;
  /** Reads the picture, or the first frame of an animation. */
  decode(bytes: Uint8Array, options: DecodeLimits): Picture | Promise<Picture>;
  /** Reads every frame. If a codec lacks this method, each file is treated as an animation of one frame. */
  decodeAnimation?(bytes: Uint8Array, options: DecodeLimits): PictureAnimation | Promise<PictureAnimation>;
}

/** An Aseprite file starts with its size, its magic number, three counts and its colour depth. */
export const ASEPRITE_SIGNATURE = "????\xe0\xa5???????\0";

/** The error for a damaged file. `problem` is a clause: `corruptPicture("png", "it has no IDAT chunk")`. */
export function corruptPicture(format: string, problem: string, cause?: unknown): HolmError {
  const message = `The ${format.toUpperCase()} file is damaged: ${problem}. Export or download it again.`;
  return new HolmError("corrupt-picture", message, cause === undefined ? undefined : { cause });
}

/** The error for a file that ends too soon. */
export function truncatedPicture(format: string): HolmError {
  return corruptPicture(format, "it is cut short");
}

/** Throws if a header declares an empty picture, or more than `maxPixels` pixels summed over all `frames`. */
export function checkDeclaredSize(format: string, width: number, height: number, maxPixels: number, frames = 1): void {
  if (!(width > 0 && height > 0)) throw corruptPicture(format, `its header gives a size of ${width} × ${height}`);
  checkSize(width, height, maxPixels, frames);
}

/** Whether `bytes` start with `magic`, which is Latin-1 text in which `?` stands for any byte. */
export function startsWith(bytes: Uint8Array, magic: string): boolean {
  return bytes.length >= magic.length && [...magic].every((char, i) => char === "?" || char.charCodeAt(0) === bytes[i]);
}
