import { HolmError } from "../error/holm-error.ts";
import { Mask } from "../shape/shape.ts";
import type { Picture } from "./picture.ts";
import { MAX_16_BIT, rgba64Rows } from "./rgba64-rows.ts";

/**
 * Returns a mask of the pixels whose alpha is at least `threshold`. The mask's cell (0, 0) is the top-left pixel. A
 * fully transparent pixel is never in the mask, so a threshold of 0 selects every pixel that is visible at all.
 * @throws HolmError if `threshold` is not from 0 to 1.
 */
export function alphaMask(picture: Picture, { threshold = 0.5 }: { threshold?: number } = {}): Mask {
  if (!(threshold >= 0 && threshold <= 1)) {
    throw new HolmError("bad-option", `An alpha threshold cannot be ${threshold}. Give a number from 0 to 1.`);
  }
  picture.checkFinite();
  const { width, height } = picture;
  const minAlpha = Math.max(1, Math.round(threshold * MAX_16_BIT));
  const cells = new Uint8Array(width * height);
  for (const [y, row] of rgba64Rows(picture)) {
    for (let x = 0; x < width; x++) cells[y * width + x] = row[x * 4 + 3] >= minAlpha ? 1 : 0;
  }
  return new Mask(width, height, cells);
}
