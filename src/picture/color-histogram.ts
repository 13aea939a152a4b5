import { viewOf } from "./byte-view.ts";

/** A histogram bin: the mean colour of `count` pixels. The channels are premultiplied, from 0 to 1. */
export interface Bin {
  count: number;
  channels: [r: number, g: number, b: number, a: number];
}

const OPAQUE = 255 << 24;
// Each bin has five sums: its number of pixels, then the total of each premultiplied channel.
const FIELDS = 5;

/**
 * Groups the visible pixels into at most `maxBins` bins, in order of first appearance. If there are no more colours
 * than that, each colour has its own bin. An opaque pixel never shares a bin with a translucent pixel.
 */
export function colorHistogram(rgba: Uint8ClampedArray, maxBins: number): Bin[] {
  // An attempt that needs too many bins usually finds that out early, so retrying with less precision is cheap.
  for (let droppedBits = 0; ; droppedBits++) {
    const bins = tryHistogram(viewOf(rgba), Math.min(maxBins, rgba.length / 4), droppedBits);
    if (bins) return bins;
  }
}

/** Bins the pixels, ignoring the low `droppedBits` of each channel. Returns `null` if `maxBins` bins are too few. */
function tryHistogram(pixels: DataView, maxBins: number, droppedBits: number): Bin[] | null {
  const mask = Math.imul((255 << droppedBits) & 255, 0x01010101);
  // An open-addressed hash table, at most half full. A slot holds a bin's number counted from 1, or 0 if it is empty.
  const shift = Math.clz32(maxBins) - 1;
  const table = new Int32Array(1 << (32 - shift));
  const keys = new Int32Array(maxBins + 1);
  const sums = new Float64Array((maxBins + 1) * FIELDS);
  let used = 0;
  for (let at = 0, end = pixels.byteLength; at < end; at += 4) {
    const word = pixels.getInt32(at, true);
    const alpha = word >>> 24;
    if (alpha === 0) continue;
    const key = (word & mask) | (alpha === 255 ? OPAQUE : 0);
    let slot = Math.imul(key, 0x9e3779b1) >>> shift;
    while (table[slot] > 0 && keys[table[slot]] !== key) slot = (slot + 1) & (table.length - 1);
    if (table[slot] === 0) {
      if (used === maxBins) return null;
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
