// Feeds rows to the WebAssembly module in kernel/png/, which filters and compresses them in batches.

import { startModule } from "../../../wasm/start-module.ts";
import { PNG_BINARY } from "./png-binary.ts";

/** The exports of kernel/png/index.ts, where each is described. */
interface Compressor {
  readonly memory: WebAssembly.Memory;
  readonly FREE: WebAssembly.Global;
  startStream(): void;
  dropAlpha(row: number, count: number): void;
  filterRow(row: number, above: number, length: number, step: number, choose: number, out: number): void;
  compress(start: number, end: number, last: number, out: number): number;
}

/** The rows of a picture, in the layout that the PNG file stores. */
export interface Rows {
  width: number;
  height: number;
  bitsPerPixel: number;
  /** True to choose the best filter for each row, and false to leave the rows unfiltered. */
  filtered: boolean;
  /** Whether `fill` writes a fourth byte for each pixel, which the file must leave out. */
  padded: boolean;
  /** Writes row `y` at the start of `row`. */
  fill(y: number, row: Uint8Array): void;
}

const WASM_PAGE = 1 << 16;
const WINDOW = 1 << 15;
const BATCH = 1 << 17;
/** Room in the output for data that the compressor held back from earlier batches. */
const HELD_BACK = 1 << 18;
/** Spare bytes after a row, for SIMD loops to overrun and for the zeros that must come before the next row. */
const ROW_PADDING = 32;
/** WebAssembly memory cannot shrink, so the compressor is discarded if a very wide picture has grown it past this. */
const MAX_CACHED_BYTES = 8 << 20;

let cachedCompressor: Compressor | null = null;

/** Filters and compresses the rows. Returns the contents of the PNG's IDAT chunks. */
export function compressRows({ width, height, bitsPerPixel, filtered, padded, fill }: Rows): Uint8Array[] {
  const length = Math.ceil((width * bitsPerPixel) / 8);
  const rowCapacity = padded ? 4 * width : length;
  const compressor = cachedCompressor ?? startModule<Compressor>(PNG_BINARY, {});
  const { memory, FREE } = compressor;
  const first = FREE.value + ROW_PADDING;
  const second = first + rowCapacity + ROW_PADDING;
  const start = second + rowCapacity + ROW_PADDING + WINDOW;
  const out = start + BATCH + length + ROW_PADDING;
  const size = out + 2 * (out - start) + HELD_BACK;
  memory.grow(Math.max(Math.ceil((size - memory.buffer.byteLength) / WASM_PAGE), 0));
  cachedCompressor = size <= MAX_CACHED_BYTES ? compressor : null;

  const bytes = new Uint8Array(memory.buffer).fill(0, FREE.value, second + rowCapacity);
  const rows = [first, second].map((at) => bytes.subarray(at, at + rowCapacity));
  const pieces: Uint8Array[] = [];
  compressor.startStream();
  for (let y = 0, end = start; y < height; y++) {
    const row = rows[y & 1];
    fill(y, row);
    if (padded) compressor.dropAlpha(row.byteOffset, width);
    compressor.filterRow(row.byteOffset, rows[~y & 1].byteOffset, length, Math.ceil(bitsPerPixel / 8), +filtered, end);
    end += 1 + length;
    const last = y === height - 1;
    if (end - start < BATCH && !last) continue;
    pieces.push(bytes.slice(out, compressor.compress(start, end, +last, out) >>> 0));
    bytes.copyWithin(start - WINDOW, end - WINDOW, end);
    end = start;
  }
  return pieces;
}
