// A PNG filter stores each byte as its difference from a prediction. The prediction is made from the same byte of three
// neighbours: the pixels to the left, above, and above left.

import { corruptPicture } from "../format.ts";

const NONE = 0;
const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;

/** Where a row starts in its buffer. The zeros before it stand for a pixel, of up to 8 bytes, left of the first. */
export const ROW_START = 8;

/** Undoes a filter in place, from `ROW_START` up to `end`. `step` is the number of bytes in a pixel, at least 1. */
export function unfilter(filter: number, row: Uint8Array, above: Uint8Array, end: number, step: number): void {
  if (filter > PAETH) throw corruptPicture("png", `there is no filter ${filter}`);
  if (filter === NONE) return;
  if (step === 4) unfilterWords(filter, wordsOf(row), wordsOf(above), end >>> 2);
  else if (filter === SUB) for (let i = ROW_START; i < end; i++) row[i] += row[i - step];
  else if (filter === UP) for (let i = ROW_START; i < end; i++) row[i] += above[i];
  else if (filter === AVERAGE) for (let i = ROW_START; i < end; i++) row[i] += (row[i - step] + above[i]) >> 1;
  else for (let i = ROW_START; i < end; i++) row[i] += paeth(row[i - step], above[i], above[i - step]);
}

/** A faster `unfilter` for four-byte pixels, the commonest kind, which handles each pixel as one 32-bit word. */
function unfilterWords(filter: number, row: Int32Array, above: Int32Array, end: number): void {
  let i = ROW_START >> 2;
  let left = 0;
  if (filter === SUB) for (; i < end; i++) row[i] = left = addBytes(row[i], left);
  else if (filter === UP) for (; i < end; i++) row[i] = addBytes(row[i], above[i]);
  else if (filter === AVERAGE) for (; i < end; i++) row[i] = left = addBytes(row[i], averageBytes(left, above[i]));
  else for (; i < end; i++) row[i] = left = addBytes(row[i], paethBytes(left, above[i], above[i - 1]));
}

function wordsOf(row: Uint8Array): Int32Array {
  return new Int32Array(row.buffer, row.byteOffset, row.length >>> 2);
}

// Working on the low seven bits of each byte keeps a carry or a shift out of the next byte.
const LOW_BITS = 0x7f7f7f7f;

function addBytes(a: number, b: number): number {
  return ((a & LOW_BITS) + (b & LOW_BITS)) ^ ((a ^ b) & ~LOW_BITS);
}

function averageBytes(a: number, b: number): number {
  return ((a & b) + (((a ^ b) >> 1) & LOW_BITS)) | 0;
}

function paethBytes(left: number, up: number, corner: number): number {
  // Most pixels of flat art end here.
  if (up === corner) return left;
  if (left === corner) return up;
  let word = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    word |= paeth((left >> shift) & 255, (up >> shift) & 255, (corner >> shift) & 255) << shift;
  }
  return word;
}

/**
 * The Paeth predictor: returns whichever argument is nearest to `left + up - corner`, the earliest on a tie. The code
 * is branchless, because branches are mispredicted on photographs.
 */
function paeth(left: number, up: number, corner: number): number {
  const fromLeft = distance(up, corner);
  const fromUp = distance(left, corner);
  const fromCorner = distance(left + up, corner + corner);
  const upOrCorner = up ^ ((up ^ corner) & ((fromCorner - fromUp) >> 31));
  return left ^ ((left ^ upOrCorner) & (((fromUp - fromLeft) | (fromCorner - fromLeft)) >> 31));
}

function distance(a: number, b: number): number {
  const sign = (a - b) >> 31;
  return ((a - b) ^ sign) - sign;
}
