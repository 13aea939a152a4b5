import { HolmError } from "../../error/holm-error.ts";
import type { Picture } from "../picture.ts";
import type { PixelFormat } from "../pixel-format.ts";
import { checkSize } from "../size-limit.ts";

/** What the header of a picture file says. */
export interface PictureInfo {
  /** The name of the file format, such as `"png"`. */
  codec: string;
  /** In pixels. */
  width: number;
  /** In pixels. */
  height: number;
  /** How the file holds its colours. A PNG, a JPEG or a BMP decodes to this format; see docs/pictures.md for the others. */
  format: PixelFormat;
}

/** The frames of an animation, each a whole picture of the animation's size. */
export interface PictureAnimation {
  /** Of every frame, in pixels. */
  width: number;
  /** Of every frame, in pixels. */
  height: number;
  /** How often it repeats, as the file stores it: 0 is for ever, and `null` means that the file does not say. */
  loopCount: number | null;
  /** Each `duration` is in seconds. */
  frames: { picture: Picture; duration: number }[];
}

/** What a decoder must keep within. */
export interface DecodeLimits {
  /** The most pixels to allocate, over all frames. */
  maxPixels: number;
}

/** A reader of one file format. Pass your own in the `codecs` option of `decodePicture`. */
export interface PictureCodec {
  /** A short lower-case name, such as `"png"`. */
  name: string;
  /** How its files start, as Latin-1 text in which `?` stands for any byte; or a test of the bytes. */
  signature: string | ((bytes: Uint8Array) => boolean);
  /** Reads the header alone. Without it, `probePicture` decodes the whole file. */
  probe?(bytes: Uint8Array): PictureInfo | Promise<PictureInfo>;
  /** Reads the picture, or the first frame of an animation. */
  decode(bytes: Uint8Array, options: DecodeLimits): Picture | Promise<Picture>;
  /** Reads every frame. Without it, a file is an animation of one frame. */
  decodeAnimation?(bytes: Uint8Array, options: DecodeLimits): PictureAnimation | Promise<PictureAnimation>;
}

/** The error for a damaged file. `problem` is a clause: `corruptPicture("png", "it has no IDAT chunk")`. */
export function corruptPicture(format: string, problem: string, cause?: unknown): HolmError {
  const message = `The ${format.toUpperCase()} file is damaged: ${problem}. Export or download it again.`;
  return new HolmError("corrupt-picture", message, cause === undefined ? undefined : { cause });
}

/** The error for a file that ends too soon. */
export function truncatedPicture(format: string): HolmError {
  return corruptPicture(format, "it is cut short");
}

/** Throws unless the size in a file's header has pixels, and no more than `maxPixels` over all `frames`. */
export function checkDeclaredSize(format: string, width: number, height: number, maxPixels: number, frames = 1): void {
  if (!(width > 0 && height > 0)) throw corruptPicture(format, `its header gives a size of ${width} × ${height}`);
  checkSize(width, height, maxPixels, frames);
}

/** Whether `bytes` start with `magic`, which is Latin-1 text in which `?` stands for any byte. */
export function startsWith(bytes: Uint8Array, magic: string): boolean {
  return bytes.length >= magic.length && [...magic].every((char, i) => char === "?" || char.charCodeAt(0) === bytes[i]);
}
