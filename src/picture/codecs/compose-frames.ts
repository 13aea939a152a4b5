// Composites the frames of an animated PNG or WebP, which differ only in how they store them.

import { Picture } from "../picture.ts";
import type { PixelArray } from "../pixel-store.ts";
import { checkDeclaredSize, corruptPicture, type PictureAnimation } from "./format.ts";
import { checkNotSparse } from "./sparse-file.ts";

/** One frame as a file stores it: a rectangle of new pixels. */
export interface StoredFrame {
  left: number;
  top: number;
  width: number;
  height: number;
  /** In seconds. */
  duration: number;
  /** Whether it is drawn over the canvas. Otherwise it replaces what is under it, alpha included. */
  blends: boolean;
  /** What becomes of its rectangle before the next frame. */
  disposal: "keep" | "clear" | "restore";
  /** Decodes the rectangle to straight RGBA, or throws if it is damaged. */
  decode(): Uint8ClampedArray;
}

/** How many decoded pixels are kept from the pass that checks the frames. The rest are decoded a second time. */
const KEPT_PIXELS = 1 << 23;

/** Throws unless every frame lies on the canvas, and the first `count` can be composited within the limit. */
export function checkFrames(
  format: string,
  { width, height }: { width: number; height: number },
  frames: Omit<StoredFrame, "decode">[],
  maxPixels: number,
  count = frames.length,
): void {
  checkDeclaredSize(format, width, height, maxPixels, count);
  if (frames.length === 0) throw corruptPicture(format, "it has no frame");
  for (const [index, frame] of frames.slice(0, count).entries()) {
    const area = frame.width * frame.height;
    if (area > 0 && frame.left + frame.width <= width && frame.top + frame.height <= height) continue;
    throw corruptPicture(format, `its frame ${index + 1} is empty or lies outside it`);
  }
  const painted = frames.reduce((sum, frame) => sum + frame.width * frame.height, 0);
  checkNotSparse(format, width, height, painted, count);
}

/** Composites frames that have passed `checkFrames`. As in browsers, the canvas starts transparent. */
export function composeFrames(
  { width, height }: { width: number; height: number },
  frames: StoredFrame[],
  maxPixels: number,
): PictureAnimation["frames"] {
  // This first pass finds any damage in the file before a canvas is allocated.
  let decodedPixels = 0;
  const kept = frames.map((frame, index) => {
    const rgba = frame.decode();
    decodedPixels += frame.width * frame.height;
    return decodedPixels <= KEPT_PIXELS || index === frames.length - 1 ? rgba : null;
  });
  // The next frame is drawn over `previous`, after the rectangle of the frame `cleared` has been erased.
  let previous: PixelArray | null = null;
  let cleared: StoredFrame | null = null;
  return frames.map((frame, index) => {
    const picture = new Picture(width, height, { format: "nrgba", maxPixels });
    const canvas = picture.store.write();
    if (previous) canvas.set(previous);
    for (let y = 0; cleared && y < cleared.height; y++) {
      const start = 4 * ((cleared.top + y) * width + cleared.left);
      canvas.fill(0, start, start + 4 * cleared.width);
    }
    const rgba = kept[index] ?? frame.decode();
    for (let y = 0, size = 4 * frame.width; y < frame.height; y++) {
      const [row, to] = [rgba.subarray(y * size, (y + 1) * size), 4 * ((frame.top + y) * width + frame.left)];
      if (frame.blends) blendRow(row, canvas, to);
      else canvas.set(row, to);
    }
    if (frame.disposal !== "restore") [previous, cleared] = [canvas, frame.disposal === "clear" ? frame : null];
    return { picture, duration: frame.duration };
  });
}

/** Source-over with straight alpha. Premultiplying first would lose the colours of faint pixels. */
function blendRow(row: Uint8ClampedArray, canvas: PixelArray, to: number): void {
  for (let from = 0; from < row.length; from += 4, to += 4) {
    const over = 255 * row[from + 3];
    if (over === 0) continue;
    const under = canvas[to + 3] * (255 - row[from + 3]);
    for (let i = 0; i < 3; i++) {
      canvas[to + i] =
        under === 0 ? row[from + i] : Math.round((row[from + i] * over + canvas[to + i] * under) / (over + under));
    }
    canvas[to + 3] = Math.round((over + under) / 255);
  }
}
