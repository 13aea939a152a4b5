import { viewOf } from "../byte-view.ts";
import { corruptPicture, truncatedPicture } from "./format.ts";
import { inflate, READ_AHEAD } from "./inflate.ts";
import { CHANNELS } from "./png-chunks.ts";
import { MARGIN, unfilter } from "./png-filters.ts";
import type { PngFile } from "./png-header.ts";

/** One row as the file stores it: `count` pixels of row `y`, every `gap` columns from `x`, in `length` bytes. */
export interface Scanline {
  x: number;
  y: number;
  gap: number;
  count: number;
  length: number;
}

type Pass = [x: number, y: number, gapX: number, gapY: number];

const WHOLE: Pass[] = [[0, 0, 1, 1]];
// biome-ignore format: a pass is easier to read as a unit
const ADAM7: Pass[] = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

// Deflate can say no more than 258 bytes in two bits.
const MOST_INFLATION = 1032;

/** Throws if the file has too little data to fill its size, however well that is compressed. */
export function checkEnoughData(file: PngFile): void {
  const stored = file.data.reduce((sum, piece) => sum + piece.length, 0);
  if (stored === 0) throw corruptPicture("png", "it has no pixel data");
  if (stored * MOST_INFLATION < (rowLength(file, file.width) + 1) * file.height) {
    throw corruptPicture("png", `it has too little data for ${file.width} × ${file.height} pixels`);
  }
}

/**
 * Inflates and unfilters the rows, and hands each to `take` with its bytes from `MARGIN` on.
 * A pixel of three bytes is given a fourth, of no meaning.
 */
export function readRows(file: PngFile, take: (line: Scanline, row: Uint8Array) => void): void {
  const padded = rowLength(file, 1) === 3;
  const step = padded ? 4 : rowLength(file, 1);
  const lines = scanlines(file);
  let line = lines.next().value;
  let row = new Uint8Array(MARGIN + (padded ? file.width * 4 : rowLength(file, file.width)));
  let above = new Uint8Array(row.length);
  // A row's filter type comes before it, and so lands in the margin for a moment.
  let filled = MARGIN - 1;
  inflate(deflateStream(file.data), (bytes) => {
    for (let at = 0; at < bytes.length; ) {
      if (!line) throw corruptPicture("png", `it has more data than ${file.width} × ${file.height} pixels take`);
      const end = MARGIN + line.length;
      const part = bytes.subarray(at, at + end - filled);
      row.set(part, filled);
      at += part.length;
      filled += part.length;
      if (filled < end) return;
      const filter = row[MARGIN - 1];
      row[MARGIN - 1] = 0;
      if (padded) padPixels(viewOf(row), line.count);
      unfilter(filter, row, above, padded ? end + line.count : end, step);
      take(line, row);
      const { x, gap } = line;
      line = lines.next().value;
      [row, above, filled] = [above, row, MARGIN - 1];
      // No two passes have the same first column and gap, and a pass starts with nothing above it.
      if (line?.x !== x || line.gap !== gap) above.fill(0);
    }
  });
  if (line) throw truncatedPicture("png");
}

function padPixels(row: DataView, count: number): void {
  for (let i = count - 1; i >= 0; i--)
    row.setInt32(MARGIN + i * 4, row.getInt32(MARGIN + i * 3, true) & 0xffffff, true);
}

function rowLength({ colorType, depth }: PngFile, pixels: number): number {
  return Math.ceil((pixels * CHANNELS[colorType] * depth) / 8);
}

function* scanlines(file: PngFile): Generator<Scanline, undefined> {
  for (const [x, top, gap, gapY] of file.interlaced ? ADAM7 : WHOLE) {
    const count = Math.ceil((file.width - x) / gap);
    const length = rowLength(file, count);
    if (count > 0) for (let y = top; y < file.height; y += gapY) yield { x, y, gap, count, length };
  }
}

/** Joins the pieces and drops zlib's header. The chunks' CRCs have done the job of zlib's checksum. */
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
