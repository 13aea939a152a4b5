// A filter stores each byte as its difference from a prediction, made from the same byte of the pixel to the left,
// the pixel above and the pixel above that to the left.

import { corruptPicture } from "./format.ts";

export const NONE = 0;
export const SUB = 1;
export const UP = 2;
export const AVERAGE = 3;
export const PAETH = 4;

/** The zero bytes before a row, which stand for the pixel left of the first. The widest pixel has eight. */
export const MARGIN = 8;

/** Undoes a filter in place, from `MARGIN` up to `end`. `step` is the bytes of a pixel, and at least 1. */
export function unfilter(filter: number, row: Uint8Array, above: Uint8Array, end: number, step: number): void {
  if (filter === SUB) for (let i = MARGIN; i < end; i++) row[i] += row[i - step];
  else if (filter === UP) for (let i = MARGIN; i < end; i++) row[i] += above[i];
  else if (filter === AVERAGE) for (let i = MARGIN; i < end; i++) row[i] += (row[i - step] + above[i]) >> 1;
  else if (filter === PAETH)
    for (let i = MARGIN; i < end; i++) row[i] += paeth(row[i - step], above[i], above[i - step]);
  else if (filter !== NONE) throw corruptPicture("png", `there is no filter ${filter}`);
}

/** Fills `out` with a row under a filter. The row's bytes run from `MARGIN` to its end. */
export function applyFilter(filter: number, row: Uint8Array, above: Uint8Array, step: number, out: Uint8Array): void {
  const end = row.length;
  if (filter === NONE) out.set(row.subarray(MARGIN));
  else if (filter === SUB) for (let i = MARGIN; i < end; i++) out[i - MARGIN] = row[i] - row[i - step];
  else if (filter === UP) for (let i = MARGIN; i < end; i++) out[i - MARGIN] = row[i] - above[i];
  else if (filter === AVERAGE)
    for (let i = MARGIN; i < end; i++) out[i - MARGIN] = row[i] - ((row[i - step] + above[i]) >> 1);
  else for (let i = MARGIN; i < end; i++) out[i - MARGIN] = row[i] - paeth(row[i - step], above[i], above[i - step]);
}

/** The filter that leaves the smallest differences, judged by a sample of the row's bytes. */
export function bestFilter(row: Uint8Array, above: Uint8Array, step: number): number {
  // A prime, so that the sample takes in every channel.
  const gap = row.length > 1000 ? 11 : 1;
  let [none, sub, up, average, nearest] = [0, 0, 0, 0, 0];
  for (let i = MARGIN; i < row.length; i += gap) {
    const byte = row[i];
    const left = row[i - step];
    none += cost(byte);
    sub += cost(byte - left);
    up += cost(byte - above[i]);
    average += cost(byte - ((left + above[i]) >> 1));
    nearest += cost(byte - paeth(left, above[i], above[i - step]));
  }
  const costs = [none, sub, up, average, nearest];
  return costs.indexOf(Math.min(...costs));
}

function cost(difference: number): number {
  return distance((difference << 24) >> 24, 0);
}

/** Whichever is nearest to `left + up - corner`, the earlier on a tie. It has no branch for a photo to mislead. */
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
