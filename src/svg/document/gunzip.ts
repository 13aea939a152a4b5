import { Gunzip } from "fflate/browser";
import { HolmError, messageOf } from "../../error/holm-error.ts";
import { corruptPicture } from "../../picture/codecs/format.ts";
import { crc32 } from "../../picture/codecs/png/crc32.ts";
import { MAX_BYTES, pastLimit } from "../budget.ts";

/** Deflate expands at most a thousandfold, so a slice of this many bytes cannot overshoot the limit by much. */
const SLICE = 1024;

/** Unpacks an .svgz file, and stops as soon as it is past the limit. */
export function gunzip(file: Uint8Array, limitFactor: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const stream = new Gunzip((piece) => {
    length += piece.length;
    if (length > MAX_BYTES * limitFactor) throw pastLimit(`unpacks to more than ${MAX_BYTES * limitFactor} bytes`);
    pieces.push(piece);
  });
  try {
    for (let at = 0; at < file.length; at += SLICE)
      stream.push(file.subarray(at, at + SLICE), at + SLICE >= file.length);
  } catch (error) {
    if (error instanceof HolmError) throw error;
    throw corruptPicture("svgz", `its gzip data fails after ${length} bytes (${messageOf(error)})`, error);
  }
  const bytes = new Uint8Array(length);
  pieces.reduce((at, piece) => {
    bytes.set(piece, at);
    return at + piece.length;
  }, 0);
  const stored = file.subarray(-8, -4).reduceRight((value, byte) => 256 * value + byte, 0);
  if (stored !== crc32(bytes) >>> 0) throw corruptPicture("svgz", "the gzip checksum at its end is wrong");
  return bytes;
}
