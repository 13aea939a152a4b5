import assert from "node:assert/strict";
import type { Picture } from "holm";

/**
 * How two renderers' pictures differ, in premultiplied channels from 0 to 255. `mean` is over every channel. `worstBlock` is
 * the largest difference of a channel's average over 4 × 4 pixels, which forgives antialiasing but not a missing detail.
 */
export function differenceOf(got: Picture, want: Picture): { mean: number; worstBlock: number } {
  const { width, height } = want;
  assert.deepEqual([got.width, got.height], [width, height]);
  const [a, b] = [got, want].map((picture) => picture.converted("rgba").pixels);
  const blocks = new Float64Array(4 * Math.ceil(width / 4) * Math.ceil(height / 4));
  let total = 0;
  for (let i = 0; i < a.length; i++) {
    const [x, y] = [(i >> 2) % width, Math.floor((i >> 2) / width)];
    blocks[4 * ((y >> 2) * Math.ceil(width / 4) + (x >> 2)) + (i & 3)] += (a[i] - b[i]) / 16;
    total += Math.abs(a[i] - b[i]);
  }
  return { mean: total / a.length, worstBlock: blocks.reduce((worst, each) => Math.max(worst, Math.abs(each)), 0) };
}
