// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the signatures of binary files are made of them.

import { HolmError } from "../../error/holm-error.ts";
import { firstBytes, identifyFile } from "../../error/identify-file.ts";
import type { PictureCodec } from "./format.ts";
import { decode, probe } from "./tga/decode.ts";
import { isTga } from "./tga/header.ts";

/**
 * Returns the codec for a file that starts with no codec's signature. Only TGA has none, so other formats are ruled out
 * first.
 * @throws HolmError if the file is not a TGA. The message names the kind of file, if that can be told.
 */
export function codecWithoutSignature(bytes: Uint8Array): PictureCodec {
  if (/^.{1,3}PNG(?:[\r\n]+\x1a|[\r\n]*$)/s.test(String.fromCharCode(...bytes.subarray(0, 16)))) {
    const cure = "It may have been copied as text; copy it again as binary.";
    throw new HolmError("corrupt-picture", `The PNG file is damaged: its signature is wrong or cut short. ${cure}`);
  }
  const misfit = identifyFile(bytes, "picture");
  if (misfit) {
    throw new HolmError(misfit.isUnsupported ? "unsupported-picture" : "not-a-picture", `The file ${misfit.problem}`);
  }
  if (isTga(bytes)) return { name: "tga", signature: isTga, probe, decode };
  const cure = "docs/assets.md lists the kinds of file that holm reads.";
  throw new HolmError("not-a-picture", `The file begins ${firstBytes(bytes)}, as no known picture does. ${cure}`);
}
