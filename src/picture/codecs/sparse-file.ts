import { corruptPicture } from "./format.ts";

/** Up to this many pixels, a little more than a 4K screen, a header that lies costs little. */
const TRUSTED_PIXELS = 1 << 23;
const LEAST_SHARE = 1 / 16;

/**
 * For formats that may leave pixels out, where a few bytes could otherwise take gigabytes. Throws if the picture or
 * animation is large and all its data could paint only a sliver of one frame: `painted` pixels at most.
 */
export function checkNotSparse(format: string, width: number, height: number, painted: number, frames = 1): void {
  if (width * height * frames > TRUSTED_PIXELS && painted < width * height * LEAST_SHARE) {
    throw corruptPicture(format, `its header gives a size of ${width} × ${height}, and it has data for little of that`);
  }
}
