import { corruptPicture } from "./format.ts";

/** Up to this many pixels (a little more than a 4K screen), a false size in a header wastes little memory. */
const TRUSTED_PIXELS = 1 << 23;
const MIN_PAINTED_FRACTION = 1 / 16;

/**
 * Guards the formats that may leave pixels unpainted, in which a file of a few bytes could otherwise take gigabytes.
 * Throws if the picture or animation is large and its data, which paints at most `painted` pixels, could fill only a
 * small part of one frame.
 */
export function checkNotSparse(format: string, width: number, height: number, painted: number, frames = 1): void {
  if (width * height * frames > TRUSTED_PIXELS && painted < width * height * MIN_PAINTED_FRACTION) {
    throw corruptPicture(format, `its header gives a size of ${width} × ${height}, and it has data for little of that`);
  }
}
