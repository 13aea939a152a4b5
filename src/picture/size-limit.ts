import { HolmError } from "../error/holm-error.ts";

/** The most pixels in a picture or an animation, unless the `maxPixels` option says otherwise. */
export const MAX_PIXELS = 1 << 28;

/** Throws unless the sides are whole numbers, not negative, and `frames` pictures of that size fit in `maxPixels`. */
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
