import { HolmError, messageOf } from "../../error/holm-error.ts";
import { plainBytes } from "../../error/plain-bytes.ts";
import type { Picture } from "../picture.ts";
import { checkSize, MAX_PIXELS } from "../size-limit.ts";
import { ASEPRITE_SIGNATURE, corruptPicture, type DecodeLimits, type PictureCodec, startsWith } from "./format.ts";
import { PNG_SIGNATURE } from "./png/chunks.ts";
import { decode, probe } from "./png/decode.ts";

/** The options of `decodePicture` that apply to every format. */
interface DetectOptions {
  codecs?: readonly PictureCodec[];
  maxPixels?: number;
  name?: string;
}

type CodecFinder = (bytes: Uint8Array) => Promise<PictureCodec | null>;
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

/** Decodes a picture in any format that stores pixels, which is every one but SVG. */
export function decodeRaster(bytes: Uint8Array, options: DetectOptions): Promise<Picture> {
  return withCodec(bytes, options, (codec, data, limits) => codec.decode(data, limits));
}

/**
 * Detects the file's format and runs `job` with its codec. Any failure becomes a `HolmError` that names the file.
 * `otherCodec` is asked about a file that has no known signature.
 */
export async function withCodec<Result>(
  input: Uint8Array | ArrayBuffer,
  { codecs = [], maxPixels = MAX_PIXELS, name }: DetectOptions,
  job: (codec: PictureCodec, bytes: Uint8Array, limits: DecodeLimits) => Result | Promise<Result>,
  otherCodec?: CodecFinder,
): Promise<Result> {
  let codec: PictureCodec | undefined;
  try {
    checkSize(0, 0, maxPixels, 0);
    const bytes = plainBytes(input, "A picture");
    codec = codecs.find((each) => matches(bytes, each.signature)) ?? (await builtInCodec(bytes, otherCodec));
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

async function builtInCodec(bytes: Uint8Array, otherCodec?: CodecFinder): Promise<PictureCodec> {
  for (const [name, signature, load] of BUILT_IN) {
    if (startsWith(bytes, signature)) return { ...(await load()), name, signature };
  }
  return (await otherCodec?.(bytes)) ?? (await import("./no-signature.ts")).codecWithoutSignature(bytes);
}

function matches(bytes: Uint8Array, signature: PictureCodec["signature"]): boolean {
  return typeof signature === "string" ? startsWith(bytes, signature) : signature(bytes);
}
