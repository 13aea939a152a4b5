import { Color } from "../color/color.ts";
import { viewOf } from "./byte-view.ts";
import type { Picture } from "./picture.ts";

/** Each colour of a picture at 8 bits a channel, with its number of pixels, most frequent first. */
export function countColors(picture: Picture): { color: Color; count: number }[] {
  const view = viewOf(picture.toRgba());
  // Sorting brings like pixels together in four bytes each, where a Map would fail on a large photograph.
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
