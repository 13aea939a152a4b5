import { viewOf } from "../../byte-view.ts";
import { corruptPicture } from "../format.ts";
import { CHANNELS } from "./chunks.ts";
import { ROW_START, unfilter } from "./filters.ts";
import type { PngFile } from "./header.ts";
import { inflate, READ_AHEAD } from "./inflate.ts";

/** One row as the file stores it: `count` pixels of row `y`, every `gap` columns from `x`, in `length` bytes. */
export interface Scanline {
  x: number;
  y: number;
  gap: number;
  count: number;
  length: number;
}

type Pass = [x: number, y: number, gapX: number, gapY: number];

const NOT_INTERLACED: Pass[] = [[0, 0, 1, 1]];
// biome-ignore format: a pass is easier to read as a unit
const ADAM7: Pass[] = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

// At best, deflate encodes 258 bytes in two bits.
const MAX_COMPRESSION_RATIO = 1032;
// Up to this many pixels, little time or memory is wasted if damage is found only during decoding.
const CHEAP_PIXELS = 1 << 24;
// A file with more pixels per byte than this is mostly long matches, so inflating it once just to check it is quick.
const DENSE_PIXELS_PER_BYTE = 4;

/** Throws, before anything large is allocated, if a small file has too much or too little data for its size. */
export function checkAmountOfData(file: PngFile): void {
  const { width, height } = file;
  const stored = file.data.reduce((sum, piece) => sum + piece.length, 0);
  let needed = 0;
  for (const { length, rows } of passesOf(file)) needed += (length + 1) * rows;
  if (stored === 0) throw corruptPicture("png", "it has no pixel data");
  if (stored * MAX_COMPRESSION_RATIO < needed) throw wrongAmount(file, "little");
  if (width * height <= Math.max(CHEAP_PIXELS, stored * DENSE_PIXELS_PER_BYTE)) return;
  inflate(deflateStream(file.data), (bytes) => {
    needed -= bytes.length;
    if (needed < 0) throw wrongAmount(file, "much");
  });
  if (needed > 0) throw wrongAmount(file, "little");
}

/**
 * Inflates and unfilters the rows, and passes each to `onRow` with its bytes starting at `ROW_START`. A three-byte
 * pixel is padded with a meaningless fourth byte.
 */
export function readRows(file: PngFile, onRow: (line: Scanline, row: Uint8Array) => void): void {
  const padded = rowLength(file, 1) === 3;
  const step = padded ? 4 : rowLength(file, 1);
  const lines = scanlines(file);
  let line = lines.next().value;
  let row = new Uint8Array(ROW_START + (padded ? file.width * 4 : rowLength(file, file.width)));
  let above = new Uint8Array(row.length);
  // The filter type is the byte before each row, so it is briefly stored just before `ROW_START`.
  let filled = ROW_START - 1;
  inflate(deflateStream(file.data), (bytes) => {
    for (let at = 0; at < bytes.length; ) {
      if (!line) throw wrongAmount(file, "much");
      const end = ROW_START + line.length;
      const part = bytes.subarray(at, at + end - filled);
      row.set(part, filled);
      at += part.length;
      filled += part.length;
      if (filled < end) return;
      const filter = row[ROW_START - 1];
      row[ROW_START - 1] = 0;
      if (padded) padPixels(viewOf(row), line.count);
      unfilter(filter, row, above, padded ? end + line.count : end, step);
      onRow(line, row);
      const { x, gap } = line;
      line = lines.next().value;
      [row, above, filled] = [above, row, ROW_START - 1];
      // A change of first column or gap means that a new interlace pass starts, whose first row has zeros above it.
      if (line?.x !== x || line.gap !== gap) above.fill(0);
    }
  });
  if (line) throw wrongAmount(file, "little");
}

function wrongAmount({ width, height }: PngFile, amount: "little" | "much"): Error {
  return corruptPicture("png", `it has too ${amount} data for ${width} × ${height} pixels`);
}

function padPixels(row: DataView, count: number): void {
  for (let i = count - 1; i >= 0; i--)
    row.setInt32(ROW_START + i * 4, row.getInt32(ROW_START + i * 3, true) & 0xffffff, true);
}

function rowLength({ colorType, depth }: PngFile, pixels: number): number {
  return Math.ceil((pixels * CHANNELS[colorType] * depth) / 8);
}

/** Returns the first scanline of each non-empty interlace pass, with the pass's number of rows and their spacing. */
function passesOf(file: PngFile): (Scanline & { rows: number; gapY: number })[] {
  return (file.interlaced ? ADAM7 : NOT_INTERLACED).flatMap(([x, y, gap, gapY]) => {
    const [count, rows] = [Math.ceil((file.width - x) / gap), Math.ceil((file.height - y) / gapY)];
    return count > 0 && rows > 0 ? { x, y, gap, count, length: rowLength(file, count), rows, gapY } : [];
  });
}

function* scanlines(file: PngFile): Generator<Scanline, undefined> {
  for (const { x, y: top, gap, count, length, gapY } of passesOf(file)) {
    for (let y = top; y < file.height; y += gapY) yield { x, y, gap, count, length };
  }
}

/** Joins the IDAT chunks and drops the zlib header. The chunks' CRCs make it needless to check zlib's checksum. */
function deflateStream(pieces: Uint8Array[]): Uint8Array {
  const stream = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, READ_AHEAD));
  let at = 0;
  for (const piece of pieces) {
    stream.set(piece, at);
    at += piece.length;
  }
  const [method, flags] = stream;
  if ((method & 0x8f) !== 8 || flags & 0x20 || (method * 256 + flags) % 31 !== 0) {
    throw corruptPicture("png", "its pixel data is not a zlib stream");
  }
  return stream.subarray(2);
}
