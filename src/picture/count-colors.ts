import { Color } from "../color/color.ts";
import { viewOf } from "./byte-view.ts";
import type { Picture } from "./picture.ts";

/** Returns each colour of a picture, at 8 bits a channel, with its number of pixels. The most frequent comes first. */
export function countColors(picture: Picture): { color: Color; count: number }[] {
  const view = viewOf(picture.toRgba());
  // Sorting groups equal pixels and needs only four bytes for each. A Map would pass its size limit on a photograph.
  const words = new Uint32Array(view.byteLength / 4);
  for (let i = 0; i < words.length; i++) words[i] = view.getUint8(i * 4 + 3) === 0 ? 0 : view.getUint32(i * 4);
  words.sort();
  const counts = [];
  for (let start = 0, end = 0; start < words.length; start = end) {
    const word = words[start];
    while (end < words.length && words[end] === word) end++;
    const color = Color.bytes(word >>> 24, (word >> 16) & 255, (word >> 8) & 255, word & 255);
    counts.push({ color, count: end - start });
  }
  return counts.sort((a, b) => b.count - a.count);
}
