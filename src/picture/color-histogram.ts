import { viewOf } from "./byte-view.ts";

/** A colour that stands for `count` pixels. Its channels are premultiplied, from 0 to 1. */
export interface Bin {
  count: number;
  channels: [r: number, g: number, b: number, a: number];
}

const OPAQUE = 255 << 24;
// A slot holds a count, then the sum of each premultiplied channel.
const FIELDS = 5;

/**
 * Groups the pixels that are not transparent into at most `most` bins, in order of first appearance. If there are
 * no more colours than that, each has a bin to itself. An opaque pixel never shares one with a translucent one.
 */
export function colorHistogram(rgba: Uint8ClampedArray, most: number): Bin[] {
  // A try that overflows usually does so early, and so costs little.
  for (let dropped = 0; ; dropped++) {
    const bins = tryHistogram(viewOf(rgba), Math.min(most, rgba.length / 4), dropped);
    if (bins) return bins;
  }
}

/** Bins by all but the `dropped` low bits of each channel, or gives `null` if that takes more than `most` bins. */
function tryHistogram(pixels: DataView, most: number, dropped: number): Bin[] | null {
  const kept = Math.imul((255 << dropped) & 255, 0x01010101);
  // A hash table that is at most half full. It holds the number of each bin, counted from 1.
  const shift = Math.clz32(most) - 1;
  const table = new Int32Array(1 << (32 - shift));
  const keys = new Int32Array(most + 1);
  const sums = new Float64Array((most + 1) * FIELDS);
  let used = 0;
  for (let at = 0, end = pixels.byteLength; at < end; at += 4) {
    const word = pixels.getInt32(at, true);
    const alpha = word >>> 24;
    if (alpha === 0) continue;
    const key = (word & kept) | (alpha === 255 ? OPAQUE : 0);
    let slot = Math.imul(key, 0x9e3779b1) >>> shift;
    while (table[slot] > 0 && keys[table[slot]] !== key) slot = (slot + 1) & (table.length - 1);
    if (table[slot] === 0) {
      if (used === most) return null;
      table[slot] = ++used;
      keys[used] = key;
    }
    const to = table[slot] * FIELDS;
    sums[to]++;
    sums[to + 1] += (word & 255) * alpha;
    sums[to + 2] += ((word >> 8) & 255) * alpha;
    sums[to + 3] += ((word >> 16) & 255) * alpha;
    sums[to + 4] += 255 * alpha;
  }
  return Array.from({ length: used }, (_, i): Bin => {
    const at = (i + 1) * FIELDS;
    const full = sums[at] * 255 * 255;
    return {
      count: sums[at],
      channels: [sums[at + 1] / full, sums[at + 2] / full, sums[at + 3] / full, sums[at + 4] / full],
    };
  });
}
