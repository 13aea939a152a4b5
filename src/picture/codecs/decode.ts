import { HolmError, messageOf } from "../../error/holm-error.ts";
import { plainBytes } from "../../error/plain-bytes.ts";
import type { Picture } from "../picture.ts";
import { checkSize, MAX_PIXELS } from "../size-limit.ts";
import {
  corruptPicture,
  type DecodeLimits,
  type PictureAnimation,
  type PictureCodec,
  type PictureInfo,
  startsWith,
} from "./format.ts";
import { PNG_SIGNATURE } from "./png/chunks.ts";
import { decode, probe } from "./png/decode.ts";

/** How to read a picture file. */
export interface DecodePictureOptions {
  /** Codecs of your own, which are tried before the built-in ones. */
  codecs?: readonly PictureCodec[];
  /** The most pixels to allow, over all frames. The default is 2^28. */
  maxPixels?: number;
  /** What to call the file in an error message, such as its path. */
  name?: string;
}

type Reader = Omit<PictureCodec, "name" | "signature">;

// Every codec but PNG's is loaded when a file first needs it, so that a game downloads only those that it uses.
const BUILT_IN: [name: string, signature: string, load: () => Reader | Promise<Reader>][] = [
  ["png", PNG_SIGNATURE, () => ({ probe, decode })],
  ["jpeg", "\xff\xd8\xff", () => import("./jpeg/decode.ts")],
  ["gif", "GIF8?a", () => import("./gif/decode.ts")],
  ["bmp", "BM?????????????\0\0\0", () => import("./bmp/decode.ts")],
  ["webp", "RIFF????WEBP", () => import("./webp/decode.ts")],
];

/** Reads a picture file of any known format, told by its content. An animation gives its first frame. */
export function decodePicture(bytes: Uint8Array | ArrayBuffer, options: DecodePictureOptions = {}): Promise<Picture> {
  return read(bytes, options, (codec, data, limits) => codec.decode(data, limits));
}

/** Reads every frame of a picture file. A still picture is one frame of no duration. */
export function decodeAnimation(
  bytes: Uint8Array | ArrayBuffer,
  options: DecodePictureOptions = {},
): Promise<PictureAnimation> {
  return read(bytes, options, async (codec, data, limits) => {
    if (codec.decodeAnimation) return codec.decodeAnimation(data, limits);
    const picture = await codec.decode(data, limits);
    return { width: picture.width, height: picture.height, loopCount: null, frames: [{ picture, duration: 0 }] };
  });
}

/** Reads a picture file's format, size and pixel format from its header, however large the picture is. */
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

/** Finds the format and does `job` with it. Whatever goes wrong comes out as a `HolmError` that names the file. */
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
  const { unreadableFile } = await import("./unreadable.ts");
  throw unreadableFile(bytes);
}

function matches(bytes: Uint8Array, signature: PictureCodec["signature"]): boolean {
  return typeof signature === "string" ? startsWith(bytes, signature) : signature(bytes);
}
