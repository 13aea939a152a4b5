// The cells of a layer or a chunk, from any of Tiled's encodings.

import { HolmError, messageOf } from "../../error/holm-error.ts";
import { type Fields, shown } from "../fields.ts";

/** Deflate grows by at most 1,032 times, so a slice of this size yields a few megabytes before it can be stopped. */
const SLICE = 4096;
/** What zstd's usual levels ask to remember. */
const USUAL_WINDOW = 8 << 20;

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
  if (compression === "zstd" && zstdWindow(packed.subarray(0, 18)) > Math.max(2 * size, USUAL_WINDOW)) throw tooMuch();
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

/** How much memory a zstd frame asks for (RFC 8878, 3.1.1.1), which the library would take without looking. */
function zstdWindow([, , , , descriptor, ...rest]: Uint8Array): number {
  if (!(descriptor & 0x20)) return 1024 * ((1 << (rest[0] >> 3)) >>> 0);
  const start = [0, 1, 2, 4][descriptor & 3];
  return rest.slice(start, start + (1 << (descriptor >> 6))).reduceRight((size, byte) => 256 * size + byte, 0);
}
