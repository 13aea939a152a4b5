// Blurs a picture along its rows, and then down its columns. Four rows or columns at a time are copied into a bundle: a
// vector for each position along them, with a lane for each channel. So a bundle is four interleaved lines, one for each
// channel. A channel that is the same as in the last bundle, as the alpha of an opaque picture is, keeps its last result.

import { firstLanes, transposeBytes } from "../paint/pixels";
import { blurLine, firstEntry, historyBytes, lineBytes } from "./box-blur";

/** This many bundles of columns are copied together, so that the picture is read in whole cache lines. */
const STRIP = 4;

/** The bytes of scratch space that `blur` needs: the history, and each bundle and its result. */
export function blurScratch(width: i32, height: i32): usize {
  return historyBytes(max(width, height)) + 2 * max(lineBytes(width, 16), <usize>STRIP * lineBytes(height, 16));
}

/** Blurs a picture in place by the current box. */
export function blur(pixels: usize, width: i32, height: i32, scratch: usize): void {
  const bundles = firstEntry(scratch + historyBytes(max(width, height)), 16);
  blurRows(pixels, width, height, bundles, scratch);
  blurColumns(pixels, width, height, bundles, scratch);
}

/** Blurs those channels of a bundle whose bits are set in `changed`. */
function blurBundle(bundle: usize, result: usize, count: i32, changed: i32, history: usize): void {
  for (; changed !== 0; changed &= changed - 1) {
    const lane = (<usize>ctz(changed)) << 2;
    blurLine(bundle + lane, result + lane, count, 16, history);
  }
}

function blurRows(pixels: usize, width: i32, height: i32, bundle: usize, history: usize): void {
  const stride = (<usize>width) << 2;
  const result = bundle + lineBytes(width, 16);
  const lastRow = pixels + <usize>(height - 1) * stride;
  for (let row0 = pixels; row0 <= lastRow; row0 += stride << 2) {
    // Rows past the picture's end are its last row again.
    const row1 = min(row0 + stride, lastRow);
    const row2 = min(row1 + stride, lastRow);
    const row3 = min(row2 + stride, lastRow);
    let changes = i32x4.splat(row0 === pixels ? -1 : 0);
    let at: usize = 0;
    do {
      const low01 = lowBytes(v128.load(row0 + at), v128.load(row1 + at));
      const low23 = lowBytes(v128.load(row2 + at), v128.load(row3 + at));
      const high01 = highBytes(v128.load(row0 + at), v128.load(row1 + at));
      const high23 = highBytes(v128.load(row2 + at), v128.load(row3 + at));
      // The bundle's entries past the row's end are padding, which does not count as a change.
      const to = bundle + (at << 2);
      changes = v128.or(changes, replace(to, lowPairs(low01, low23)));
      if (at + 4 < stride) changes = v128.or(changes, replace(to + 16, highPairs(low01, low23)));
      if (at + 8 < stride) changes = v128.or(changes, replace(to + 32, lowPairs(high01, high23)));
      if (at + 12 < stride) changes = v128.or(changes, replace(to + 48, highPairs(high01, high23)));
      at += 16;
    } while (at < stride);
    blurBundle(bundle, result, width, lanesOf(changes), history);
    let count = width;
    at = 0;
    do {
      const from = result + (at << 2);
      const low01 = i32x4.shuffle(pixelsOf(from), pixelsOf(from + 16), 0, 4, 1, 5);
      const high01 = i32x4.shuffle(pixelsOf(from), pixelsOf(from + 16), 2, 6, 3, 7);
      const low23 = i32x4.shuffle(pixelsOf(from + 32), pixelsOf(from + 48), 0, 4, 1, 5);
      const high23 = i32x4.shuffle(pixelsOf(from + 32), pixelsOf(from + 48), 2, 6, 3, 7);
      storePixels(row0 + at, i64x2.shuffle(low01, low23, 0, 2), count);
      storePixels(row1 + at, i64x2.shuffle(low01, low23, 1, 3), count);
      storePixels(row2 + at, i64x2.shuffle(high01, high23, 0, 2), count);
      storePixels(row3 + at, i64x2.shuffle(high01, high23, 1, 3), count);
      at += 16;
      count -= 4;
    } while (count > 0);
  }
}

function blurColumns(pixels: usize, width: i32, height: i32, bundles: usize, history: usize): void {
  const stride = (<usize>width) << 2;
  const size = lineBytes(height, 16);
  const results = bundles + <usize>STRIP * size;
  for (let x = 0; x < width; x += 4 * STRIP) {
    const columns = min(width - x, 4 * STRIP);
    const top = pixels + (x << 2);
    const changed = readStrip(top, stride, height, bundles, size) | (x === 0 ? -1 : 0);
    for (let column = 0, offset: usize = 0; column < columns; column += 4, offset += size) {
      blurBundle(bundles + offset, results + offset, height, (changed >> column) & 0xf, history);
    }
    writeStrip(top, stride, height, columns, results, size);
  }
}

/**
 * Copies a strip into its bundles, which are `size` bytes apart. Returns four bits for each bundle, which say which of
 * its channels changed. A strip that passes the picture's right side gets pixels that are never written back.
 */
function readStrip(row: usize, stride: usize, height: i32, to: usize, size: usize): i32 {
  let changes0 = i32x4.splat(0);
  let changes1 = changes0;
  let changes2 = changes0;
  let changes3 = changes0;
  do {
    changes0 = v128.or(changes0, replace(to, transposeBytes(v128.load(row))));
    changes1 = v128.or(changes1, replace(to + size, transposeBytes(v128.load(row, 16))));
    changes2 = v128.or(changes2, replace(to + 2 * size, transposeBytes(v128.load(row, 32))));
    changes3 = v128.or(changes3, replace(to + 3 * size, transposeBytes(v128.load(row, 48))));
    row += stride;
    to += 16;
  } while (--height > 0);
  return lanesOf(changes0) | (lanesOf(changes1) << 4) | (lanesOf(changes2) << 8) | (lanesOf(changes3) << 12);
}

/** Copies the first `columns` columns of a strip's results, which are `size` bytes apart, back into the picture. */
function writeStrip(row: usize, stride: usize, height: i32, columns: i32, from: usize, size: usize): void {
  do {
    if (columns === 4 * STRIP) {
      v128.store(row, pixelsOf(from));
      v128.store(row, pixelsOf(from + size), 16);
      v128.store(row, pixelsOf(from + 2 * size), 32);
      v128.store(row, pixelsOf(from + 3 * size), 48);
    } else {
      for (let column = 0, at = from; column < columns; column += 4, at += size) {
        storePixels(row + (column << 2), pixelsOf(at), columns - column);
      }
    }
    row += stride;
    from += 16;
  } while (--height > 0);
}

/** A bit for each 32-bit lane that is not zero. @inline */
function lanesOf(vector: v128): i32 {
  return i32x4.bitmask(i32x4.ne(vector, i32x4.splat(0)));
}

/** Stores a vector, and returns the bits in which it differs from the one that was there. @inline */
function replace(at: usize, value: v128): v128 {
  const old = v128.load(at);
  v128.store(at, value);
  return v128.xor(old, value);
}

/** The four pixels of one position of a result. Rounding can have left a colour above its alpha. @inline */
function pixelsOf(at: usize): v128 {
  return transposeBytes(i8x16.min_u(v128.load(at), v128.load32_splat(at, 12)));
}

/** Stores up to `count` of four pixels. @inline */
function storePixels(at: usize, pixels: v128, count: i32): void {
  v128.store(at, count >= 4 ? pixels : v128.bitselect(pixels, v128.load(at), firstLanes(count)));
}

// These interleave the bytes, or the pairs of bytes, of the low or high halves of two vectors.

/** @inline */
function lowBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

/** @inline */
function highBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** @inline */
function lowPairs(a: v128, b: v128): v128 {
  return i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

/** @inline */
function highPairs(a: v128, b: v128): v128 {
  return i16x8.shuffle(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}
