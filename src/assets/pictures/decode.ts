// The public ways to decode a picture. They are here, above the renderer, because an SVG file has to be drawn.

import { withCodec } from "../../picture/codecs/detect.ts";
import type { DecodeLimits, PictureAnimation, PictureCodec, PictureInfo } from "../../picture/codecs/format.ts";
import { decode } from "../../picture/codecs/png/decode.ts";
import type { Picture } from "../../picture/picture.ts";
import type { SvgOptions } from "../../svg/options.ts";
import type { AssetFile } from "../asset-file.ts";

/** Options for `decodePicture`, `decodeAnimation` and `probePicture`. */
export interface DecodePictureOptions {
  /** Codecs of your own, which are tried before the built-in ones. */
  codecs?: readonly PictureCodec[];
  /** The largest number of pixels to allow, summed over all frames. The default is 2^28. */
  maxPixels?: number;
  /** The file's name in error messages, such as its path. */
  name?: string;
  /** The size at which to draw an SVG file. Other formats ignore it. */
  svg?: SvgOptions;
  /**
   * Reads a picture that an SVG file links to, by a path that never leaves the file's folder. Without it, such a picture
   * is left out. `loadPicture` and `readPicture` read from beside the file by default.
   */
  load?: (path: string) => Promise<Uint8Array>;
}

/**
 * Decodes a PNG, JPEG, GIF, BMP, WebP, TGA, Aseprite or SVG file. The format is detected from the content. For an animation,
 * the result is the first frame, or the separate still that an animated PNG may have.
 * @throws HolmError (as a rejection) if the file is damaged, too large or in an unknown format.
 * @example
 * ```ts
 * import { decodePicture } from "holm";
 * declare const file: Blob;
 *
 * const picture = await decodePicture(await file.arrayBuffer());
 * ```
 */
export function decodePicture(bytes: Uint8Array | ArrayBuffer, options: DecodePictureOptions = {}): Promise<Picture> {
  return read(bytes, options, (codec, data, limits) => codec.decode(data, limits));
}

/**
 * Decodes every frame of an animated GIF, PNG or WebP file. A still picture gives one frame with a duration of 0.
 * @throws HolmError (as a rejection) if the file is damaged, too large or in an unknown format.
 */
export function decodeAnimation(
  bytes: Uint8Array | ArrayBuffer,
  options: DecodePictureOptions = {},
): Promise<PictureAnimation> {
  return read(bytes, options, async (codec, data, limits) => {
    if (codec.decodeAnimation) return codec.decodeAnimation(data, limits);
    // PNG's own codec leaves animation out, so that a game that only draws stills does not download it.
    const animation =
      codec.decode === decode && (await import("../../picture/codecs/png/animation.ts")).decodeApng(data, limits);
    if (animation) return animation;
    const picture = await codec.decode(data, limits);
    return { width: picture.width, height: picture.height, loopCount: null, frames: [{ picture, duration: 0 }] };
  });
}

/**
 * Reads a picture file's format, size and pixel format from its header. The pixels are not decoded, so the picture may
 * be of any size.
 * @throws HolmError (as a rejection) if the header is damaged or the format is unknown.
 */
export function probePicture(
  bytes: Uint8Array | ArrayBuffer,
  options: DecodePictureOptions = {},
): Promise<PictureInfo> {
  return read(bytes, options, async (codec, data, limits) => {
    if (codec.probe) return codec.probe(data);
    const { width, height, format } = await codec.decode(data, limits);
    return { codec: codec.name, width, height, format };
  });
}

/** Reads and decodes a file, and any pictures beside it that it links to. */
export async function decodePictureFile(file: AssetFile, options?: DecodePictureOptions): Promise<Picture> {
  return decodePicture(await file.bytes(), { name: file.name, load: (path) => file.sibling(path).bytes(), ...options });
}

function read<Result>(
  input: Uint8Array | ArrayBuffer,
  options: DecodePictureOptions,
  job: (codec: PictureCodec, bytes: Uint8Array, limits: DecodeLimits) => Result | Promise<Result>,
): Promise<Result> {
  return withCodec(input, options, job, async (bytes) => (await import("../../svg/codec.ts")).svgCodec(bytes, options));
}
