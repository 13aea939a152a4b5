import { HolmError } from "../error/holm-error.ts";
import { Mask } from "../shape/shape.ts";
import type { Picture } from "./picture.ts";
import { WIDE_MAX, wideRows } from "./wide-rows.ts";

/**
 * The pixels whose alpha is at least `threshold`, as a mask whose cell (0, 0) is the top-left pixel.
 * A transparent pixel is always outside, so a threshold of 0 gives every pixel that shows at all.
 */
export function alphaMask(picture: Picture, { threshold = 0.5 }: { threshold?: number } = {}): Mask {
  if (!(threshold >= 0 && threshold <= 1)) {
    throw new HolmError("bad-option", `An alpha threshold cannot be ${threshold}. Give a number from 0 to 1.`);
  }
  picture.checkFinite();
  const { width, height } = picture;
  const least = Math.max(1, Math.round(threshold * WIDE_MAX));
  const cells = new Uint8Array(width * height);
  for (const [y, row] of wideRows(picture)) {
    for (let x = 0; x < width; x++) cells[y * width + x] = row[x * 4 + 3] >= least ? 1 : 0;
  }
  return new Mask(width, height, cells);
}
