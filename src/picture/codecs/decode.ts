import { HolmError, messageOf } from "../../error/holm-error.ts";
import { plainBytes } from "../../error/plain-bytes.ts";
import type { Picture } from "../picture.ts";
import { checkSize, MAX_PIXELS } from "../size-limit.ts";
import {
  ASEPRITE_SIGNATURE,
  corruptPicture,
  type DecodeLimits,
  type PictureAnimation,
  type PictureCodec,
  type PictureInfo,
  startsWith,
} from "./format.ts";
import { PNG_SIGNATURE } from "./png/chunks.ts";
import { decode, probe } from "./png/decode.ts";

/** Options for `decodePicture`, `decodeAnimation` and `probePicture`. */
export interface DecodePictureOptions {
  /** Codecs of your own, which are tried before the built-in ones. */
  codecs?: readonly PictureCodec[];
  /** The largest number of pixels to allow, summed over all frames. The default is 2^28. */
  maxPixels?: number;
  /** The file's name in error messages, such as its path. */
  name?: string;
}

type Reader = Omit<PictureCodec, "name" | "signature">;

// Every codec but PNG's is loaded when a file first needs it, so that a game downloads only those that it uses.
const BUILT_IN: [name: string, signature: string, load: () => Reader | Promise<Reader>][] = [
  ["png", PNG_SIGNATURE, () => ({ probe, decode })],
  ["jpeg", "\xff\xd8\xff", () => import("./jpeg/decode.ts")],
  ["gif", "GIF8?a", () => import("./gif/decode.ts")],
  // Before BMP, since an Aseprite file's size may happen to spell "BM".
  ["aseprite", ASEPRITE_SIGNATURE, () => import("./aseprite/decode.ts")],
  ["bmp", "BM?????????????\0\0\0", () => import("./bmp/decode.ts")],
  ["webp", "RIFF????WEBP", () => import("./webp/decode.ts")],
];

/**
 * Decodes a PNG, JPEG, GIF, BMP, WebP, TGA or Aseprite file. The format is detected from the content. For an animation,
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
    const animation = codec.decode === decode && (await import("./png/animation.ts")).decodeApng(data, limits);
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

/** Detects the file's format and runs `job` with its codec. Any failure becomes a `HolmError` that names the file. */
async function read<Result>(
  input: Uint8Array | ArrayBuffer,
  { codecs = [], maxPixels = MAX_PIXELS, name }: DecodePictureOptions,
  job: (codec: PictureCodec, bytes: Uint8Array, limits: DecodeLimits) => Result | Promise<Result>,
): Promise<Result> {
  let codec: PictureCodec | undefined;
  try {
    checkSize(0, 0, maxPixels, 0);
    const bytes = plainBytes(input, "A picture");
    codec = codecs.find((each) => matches(bytes, each.signature)) ?? (await builtInCodec(bytes));
    return await job(codec, bytes, { maxPixels });
  } catch (thrown) {
    let error: HolmError;
    if (thrown instanceof HolmError) error = thrown;
    else if (codec) error = corruptPicture(codec.name, messageOf(thrown), thrown);
    else error = new HolmError("no-decoder", `The decoder is not available: ${messageOf(thrown)}`, { cause: thrown });
    if (name === undefined) throw error;
    throw new HolmError(error.code, `Cannot read "${name}". ${error.message}`, { cause: error.cause });
  }
}

async function builtInCodec(bytes: Uint8Array): Promise<PictureCodec> {
  for (const [name, signature, load] of BUILT_IN) {
    if (startsWith(bytes, signature)) return { ...(await load()), name, signature };
  }
  return (await import("./no-signature.ts")).codecWithoutSignature(bytes);
}

function matches(bytes: Uint8Array, signature: PictureCodec["signature"]): boolean {
  return typeof signature === "string" ? startsWith(bytes, signature) : signature(bytes);
}
