import { HolmError } from "../error/holm-error.ts";
import type { Rect } from "../geometry/rect.ts";

/** The most pixels in a picture or an animation, unless the `maxPixels` option says otherwise. */
export const MAX_PIXELS = 1 << 28;

/** The largest coordinate of any pixel, and so the extent of an endless picture. It keeps coordinates in 32 bits. */
export const ENDLESS_REACH = 1 << 30;

/** Throws unless both sides are non-negative integers and `frames` pictures of that size fit in `maxPixels`. */
export function checkSize(width: number, height: number, maxPixels: number, frames = 1): void {
  const size = `${width} × ${height} pixels`;
  if (!(Number.isInteger(width) && Number.isInteger(height) && width >= 0 && height >= 0)) {
    throw new HolmError("bad-size", `A picture cannot be ${size}. Give whole numbers that are not negative.`);
  }
  if (!(maxPixels >= 0)) {
    throw new HolmError("bad-option", `maxPixels cannot be ${maxPixels}. Give a number of pixels.`);
  }
  // A side of 0 counts as 1, or the other side would have no limit.
  if ((width || 1) * (height || 1) * frames > maxPixels) {
    const what = frames > 1 ? `An animation of ${frames} frames` : "A picture";
    throw new HolmError(
      "too-large",
      `${what} of ${size} is past the limit of ${maxPixels} pixels. Make it smaller, or raise maxPixels.`,
    );
  }
}

/** Returns `bounds`. Throws unless every edge is an integer within `ENDLESS_REACH` of 0. */
export function checkBounds(bounds: Rect): Rect {
  const edges = [bounds?.left, bounds?.top, bounds?.right, bounds?.bottom];
  if (edges.every((edge) => Number.isInteger(edge) && Math.abs(edge) <= ENDLESS_REACH)) return bounds;
  const cure = "Give a Rect of whole numbers, within 2^30 of 0.";
  throw new HolmError("bad-size", `A picture cannot have its edges at ${edges.map(String).join(", ")}. ${cure}`);
}
