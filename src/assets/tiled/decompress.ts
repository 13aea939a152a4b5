import { HolmError, messageOf } from "../../error/holm-error.ts";
import type { Fields } from "../fields.ts";

/**
 * Input is fed in slices of this size. Deflate expands at most 1,032 times, so one slice gives only a few megabytes.
 */
const SLICE = 4096;
/** The largest window that zstd's usual compression levels ask for. */
const USUAL_WINDOW = 8 << 20;
const ZSTD_FRAME = 0xfd2f_b528;
const SKIPPABLE_FRAME = 0x184_d2a5;

/** Decompresses the data of a tile layer, and stops with an error as soon as it is longer than `size` bytes. */
export async function decompress(
  packed: Uint8Array,
  compression: string,
  size: number,
  block: Fields,
  wrongCount: (count: string) => HolmError,
): Promise<Uint8Array> {
  const tooMuch = (): HolmError => wrongCount(`more than ${size / 4}`);
  if (compression === "zstd" && zstdWindow(packed) > Math.max(2 * size, USUAL_WINDOW)) throw tooMuch();
  const { Decompress } = compression === "zstd" ? await import("fzstd") : await import("./gunzip.ts");
  const bytes = new Uint8Array(size);
  let length = 0;
  const stream = new Decompress((piece: Uint8Array) => {
    if (length + piece.length > size) throw tooMuch();
    bytes.set(piece, length);
    length += piece.length;
  });
  try {
    for (let at = 0; at < packed.length; at += SLICE) {
      stream.push(packed.subarray(at, at + SLICE), at + SLICE >= packed.length);
    }
  } catch (error) {
    throw error instanceof HolmError ? error : block.error(`its ${compression} data is damaged: ${messageOf(error)}.`);
  }
  return bytes.subarray(0, length);
}

/**
 * Returns the largest window that any zstd frame asks for (RFC 8878, 3.1), which the library would allocate unchecked.
 */
function zstdWindow(bytes: Uint8Array): number {
  let at = 0;
  const take = (count: number): number => {
    at += count;
    return bytes.subarray(at - count, at).reduceRight((value, byte) => 256 * value + byte, 0);
  };
  let most = 0;
  while (at < bytes.length) {
    const magic = take(4);
    if (magic >>> 4 === SKIPPABLE_FRAME) {
      const length = take(4);
      at += length;
      continue;
    }
    if (magic !== ZSTD_FRAME) break;
    const descriptor = take(1);
    const single = (descriptor >> 5) & 1;
    const window = single ? 0 : 1024 * ((1 << (take(1) >> 3)) >>> 0);
    take([0, 1, 2, 4][descriptor & 3]);
    const contentSize = take([single, 2, 4, 8][descriptor >> 6]);
    most = Math.max(most, single ? contentSize : window);
    for (let last = 0; !last && at < bytes.length; ) {
      const header = take(3);
      last = header & 1;
      at += header & 2 ? 1 : header >> 3;
    }
    if (descriptor & 4) at += 4;
  }
  return most;
}
