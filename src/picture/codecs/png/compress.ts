// Takes rows to kernel/png/, which filters and compresses them a batch at a time.

import { startModule } from "../../../wasm/start-module.ts";
import { PNG_BINARY } from "../png-binary.ts";

/** The exports of kernel/png/index.ts, where each is described. */
interface Compressor {
  readonly memory: WebAssembly.Memory;
  readonly FREE: WebAssembly.Global;
  startStream(): void;
  dropAlpha(row: number, count: number): void;
  filterRow(row: number, above: number, length: number, step: number, choose: number, out: number): void;
  compress(start: number, end: number, last: number, out: number): number;
}

/** The rows of a picture as a file stores them. */
export interface Rows {
  width: number;
  height: number;
  bitsPerPixel: number;
  /** Whether to look for each row's best filter, or use none. */
  filtered: boolean;
  /** Whether `fill` gives a fourth byte for each pixel, which is left out. */
  padded: boolean;
  /** Writes row `y` at the start of `row`. */
  fill(y: number, row: Uint8Array): void;
}

const PAGE = 1 << 16;
const WINDOW = 1 << 15;
const BATCH = 1 << 17;
const HELD_BACK = 1 << 18;
/** Room after a row for loops to overrun it, and for the zeros that come before the next. */
const GAP = 32;
/** A memory cannot shrink, so one that a very wide picture made larger than this is let go. */
const MOST_KEPT = 8 << 20;

let kept: Compressor | null = null;

/** The data of a PNG's IDAT chunks, in pieces. */
export function compressRows({ width, height, bitsPerPixel, filtered, padded, fill }: Rows): Uint8Array[] {
  const length = Math.ceil((width * bitsPerPixel) / 8);
  const room = padded ? 4 * width : length;
  const compressor = kept ?? startModule<Compressor>(PNG_BINARY, {});
  const { memory, FREE } = compressor;
  const first = FREE.value + GAP;
  const second = first + room + GAP;
  const start = second + room + GAP + WINDOW;
  const out = start + BATCH + length + GAP;
  const size = out + 2 * (out - start) + HELD_BACK;
  memory.grow(Math.max(Math.ceil((size - memory.buffer.byteLength) / PAGE), 0));
  kept = size <= MOST_KEPT ? compressor : null;

  const bytes = new Uint8Array(memory.buffer).fill(0, FREE.value, second + room);
  const rows = [first, second].map((at) => bytes.subarray(at, at + room));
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
