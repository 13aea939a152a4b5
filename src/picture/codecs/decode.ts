import { HolmError, messageOf } from "../../error/holm-error.ts";
import type { Picture } from "../picture.ts";
import { checkSize, MAX_PIXELS } from "../size-limit.ts";
import {
  corruptPicture,
  type DecodeLimits,
  type PictureAnimation,
  type PictureFormat,
  type PictureInfo,
  startsWith,
} from "./format.ts";
import { decode, probe } from "./png.ts";
import { PNG_SIGNATURE } from "./png-chunks.ts";

/** How to read a picture file. */
export interface DecodeOptions {
  /** Formats of your own, which are tried before the built-in ones. */
  formats?: readonly PictureFormat[];
  /** The most pixels to allow, over all frames. The default is 2^28. */
  maxPixels?: number;
  /** What to call the file in an error message, such as its path. */
  name?: string;
}

type Codec = Omit<PictureFormat, "name" | "signature">;

// Every codec but PNG's is loaded when a file first needs it, so that a game downloads only those that it uses.
const BUILT_IN: [name: string, signature: string, load: () => Codec | Promise<Codec>][] = [
  ["png", PNG_SIGNATURE, () => ({ probe, decode })],
  ["jpeg", "\xff\xd8\xff", () => import("./jpeg.ts")],
  ["gif", "GIF8?a", () => import("./gif.ts")],
  ["bmp", "BM?????????????\0\0\0", () => import("./bmp.ts")],
  ["webp", "RIFF????WEBP", () => import("./webp.ts")],
];

/** Reads a picture file of any known format, told by its content. An animation gives its first frame. */
export function decodePicture(bytes: Uint8Array | ArrayBuffer, options: DecodeOptions = {}): Promise<Picture> {
  return read(bytes, options, (format, data, limits) => format.decode(data, limits));
}

/** Reads every frame of a picture file. A still picture is one frame of no duration. */
export function decodeAnimation(
  bytes: Uint8Array | ArrayBuffer,
  options: DecodeOptions = {},
): Promise<PictureAnimation> {
  return read(bytes, options, async (format, data, limits) => {
    if (format.decodeAnimation) return format.decodeAnimation(data, limits);
    const picture = await format.decode(data, limits);
    return { width: picture.width, height: picture.height, loopCount: null, frames: [{ picture, duration: 0 }] };
  });
}

/** Reads a picture file's format, size and pixel format from its header, however large the picture is. */
export function probePicture(bytes: Uint8Array | ArrayBuffer, options: DecodeOptions = {}): Promise<PictureInfo> {
  return read(bytes, options, async (format, data, limits) => {
    if (format.probe) return format.probe(data);
    const { width, height, format: model } = await format.decode(data, limits);
    return { format: format.name, width, height, model };
  });
}

/** Finds the format and does `job` with it. Whatever goes wrong comes out as a `HolmError` that names the file. */
async function read<Result>(
  input: Uint8Array | ArrayBuffer,
  { formats = [], maxPixels = MAX_PIXELS, name }: DecodeOptions,
  job: (format: PictureFormat, bytes: Uint8Array, limits: DecodeLimits) => Result | Promise<Result>,
): Promise<Result> {
  let format: PictureFormat | undefined;
  try {
    checkSize(0, 0, maxPixels, 0);
    const bytes = plainBytes(input);
    format = formats.find((each) => matches(bytes, each.signature)) ?? (await builtInFormat(bytes));
    return await job(format, bytes, { maxPixels });
  } catch (thrown) {
    let error: HolmError;
    if (thrown instanceof HolmError) error = thrown;
    else if (format) error = corruptPicture(format.name, messageOf(thrown), thrown);
    else error = new HolmError("no-decoder", `The decoder is not available: ${messageOf(thrown)}`, { cause: thrown });
    if (name === undefined) throw error;
    throw new HolmError(error.code, `Cannot read "${name}". ${error.message}`, { cause: error.cause });
  }
}

async function builtInFormat(bytes: Uint8Array): Promise<PictureFormat> {
  for (const [name, signature, load] of BUILT_IN) {
    if (startsWith(bytes, signature)) return { ...(await load()), name, signature };
  }
  const { unreadableFile } = await import("./unreadable.ts");
  throw unreadableFile(bytes);
}

function matches(bytes: Uint8Array, signature: PictureFormat["signature"]): boolean {
  return typeof signature === "string" ? startsWith(bytes, signature) : signature(bytes);
}

// Decoders never see a Node Buffer, whose `slice` does not copy.
function plainBytes(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (typeof input?.byteLength === "number") return new Uint8Array(input);
  const cure = "Give the file's contents as a Uint8Array or an ArrayBuffer.";
  throw new HolmError("bad-bytes", `A picture is decoded from bytes, not from this ${typeof input}. ${cure}`);
}
