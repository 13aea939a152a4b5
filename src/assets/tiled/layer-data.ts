// The cells of a layer or a chunk, from any of Tiled's encodings.

import { HolmError, messageOf } from "../../error/holm-error.ts";
import { type Fields, shown } from "../fields.ts";

/** Deflate grows by at most 1,032 times, so a slice of this size yields a few megabytes before it can be stopped. */
const SLICE = 4096;
/** What zstd's usual levels ask to remember. */
const USUAL_WINDOW = 8 << 20;
const ZSTD_FRAME = 0xfd2f_b528;
const SKIPPABLE_FRAME = 0x184_d2a5;

/** `block` has the data of `width` × `height` cells, and `layer` says how it is encoded. */
export async function cellsOf(block: Fields, layer: Fields, width: number, height: number): Promise<Uint32Array> {
  const wrongCount = (count: string | number): HolmError =>
    block.error(`it has ${count} cells, but ${width} × ${height} takes ${width * height}.`);
  const { data } = block.raw;
  if (Array.isArray(data) || layer.choice("encoding", ["csv", "base64"]) === "csv") {
    const values = Array.isArray(data) ? listed(data, block, width) : separated(block.text("data"), block, width);
    if (values.length !== width * height) throw wrongCount(values.length);
    return values;
  }
  let bytes = fromBase64(block);
  const compression = layer.choice("compression", ["", "zlib", "gzip", "zstd"]);
  if (compression) bytes = await inflated(bytes, compression, 4 * width * height, block, wrongCount);
  if (bytes.length !== 4 * width * height) throw wrongCount(bytes.length / 4);
  // Every machine that has WebAssembly SIMD is little-endian, as the file is.
  return new Uint32Array(bytes.buffer, 0, width * height);
}

function notATile(block: Fields, index: number, width: number, value: unknown): HolmError {
  return block.error(
    `cell (${index % width}, ${Math.floor(index / width)}) is ${shown(value)}, which is no tile's number.`,
  );
}

function listed(data: unknown[], block: Fields, width: number): Uint32Array {
  const values = new Uint32Array(data.length);
  for (let i = 0; i < data.length; i++) {
    const value = typeof data[i] === "string" ? Number(data[i]) : data[i];
    // Some exporters write a flipped tile as a negative number of the same bits.
    if (typeof value !== "number" || (value >>> 0 !== value && (value | 0) !== value)) {
      throw notATile(block, i, width, data[i]);
    }
    values[i] = value;
  }
  return values;
}

/** A character at a time, since splitting a large layer would make millions of strings. */
function separated(text: string, block: Fields, width: number): Uint32Array {
  const values = new Uint32Array(Math.ceil(text.length / 2));
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const start = at;
    let value = 0;
    let code = text.charCodeAt(at);
    for (; code >= 48 && code <= 57; code = text.charCodeAt(++at)) value = 10 * value + code - 48;
    if (value > 0xffff_ffff || !(code === 44 || code <= 32 || at === text.length)) {
      throw notATile(block, count, width, /[^,\n]*/.exec(text.slice(start, start + 40))?.[0]);
    }
    if (at > start) values[count++] = value;
  }
  return values.subarray(0, count);
}

function fromBase64(block: Fields): Uint8Array {
  const written = block.text("data");
  let text: string;
  try {
    text = atob(written.replace(/\s+/g, ""));
  } catch {
    throw block.error("its data is not base64.");
  }
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

async function inflated(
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

/** The most memory that any zstd frame asks for (RFC 8878, 3.1), which the library would take without looking. */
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
