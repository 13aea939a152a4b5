// Decodes the cells of a tile layer or a chunk, from any of Tiled's encodings.

import type { HolmError } from "../../error/holm-error.ts";
import { describeValue, type Fields } from "../fields.ts";
import { decompress } from "./decompress.ts";

/** Decodes the `width` × `height` cells in the data of `block`. `layer` says how they are encoded. */
export async function cellsOf(block: Fields, layer: Fields, width: number, height: number): Promise<Uint32Array> {
  const wrongCount = (count: string | number): HolmError =>
    block.error(`it has ${count} cells, but ${width} × ${height} takes ${width * height}.`);
  const { data } = block.raw;
  if (Array.isArray(data) || layer.choice("encoding", ["csv", "base64"]) === "csv") {
    const values = Array.isArray(data)
      ? cellsFromList(data, block, width)
      : cellsFromCsv(block.string("data"), block, width);
    if (values.length !== width * height) throw wrongCount(values.length);
    return values;
  }
  let bytes = fromBase64(block);
  const compression = layer.choice("compression", ["", "zlib", "gzip", "zstd"]);
  if (compression) bytes = await decompress(bytes, compression, 4 * width * height, block, wrongCount);
  if (bytes.length !== 4 * width * height) throw wrongCount(bytes.length / 4);
  // Every machine that has WebAssembly SIMD is little-endian, as the file is.
  return new Uint32Array(bytes.buffer, 0, width * height);
}

function notATile(block: Fields, index: number, width: number, value: unknown): HolmError {
  return block.error(
    `cell (${index % width}, ${Math.floor(index / width)}) is ${describeValue(value)}, which is no tile's number.`,
  );
}

function cellsFromList(data: unknown[], block: Fields, width: number): Uint32Array {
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

/** Parses CSV a character at a time, since splitting a large layer would make millions of strings. */
function cellsFromCsv(text: string, block: Fields, width: number): Uint32Array {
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
  const written = block.string("data");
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
