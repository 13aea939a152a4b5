import { Rect } from "../../geometry/rect.ts";
import type { Picture } from "../../picture/picture.ts";
import { checkFrame } from "../options.ts";
import { transparencyTest } from "./transparency-test.ts";
import { wrapped } from "./wrapped.ts";

/** Which pixels `PixelPen.copy` copies, and whether it mirrors them. */
export interface CopyOptions {
  /** The part of the source to copy. The default is the whole source. */
  frame?: Rect;
  /** Whether to mirror the copy left to right, in place. */
  flipX?: boolean;
  /** Whether to mirror the copy top to bottom, in place. */
  flipY?: boolean;
  /** Whether to skip the source's fully transparent pixels, leaving the destination's pixels there unchanged. */
  skipTransparent?: boolean;
}

/** Copies `source` into `target` at a column and a row, which count from the target's corner. */
export function copyPixels(
  source: Picture,
  target: Picture,
  column: number,
  row: number,
  wrap: boolean,
  { frame: given, flipX = false, flipY = false, skipTransparent }: CopyOptions,
): void {
  const frame = checkFrame(source, given);
  if (!Number.isFinite(column) || !Number.isFinite(row) || target.bounds.isEmpty) return;
  const [fromX, toX, width] = clippedRange(frame.x, frame.width, column, target.width, flipX, wrap);
  const [fromY, toY, height] = clippedRange(frame.y, frame.height, row, target.height, flipY, wrap);
  if (width <= 0 || height <= 0) return;

  const { format, palette, indexBits, bounds } = target;
  const sameFormat = source.format === format && source.palette === palette && source.indexBits === indexBits;
  let converted = source;
  if (!sameFormat || source.subsampling !== "444" || source.store === target.store) {
    converted = source
      .sub(new Rect(fromX, fromY, width, height))
      .converted(format, { palette, indexBits, subsampling: "444" });
  }
  // Converting can lose the alpha, so transparency is read from the source, unless the source is being overwritten.
  const alphaSource = source.store === target.store ? converted : source;
  const isTransparent = skipTransparent ? transparencyTest(alphaSource) : null;
  const [alphaX, alphaY] = [fromX - alphaSource.bounds.x, fromY - alphaSource.bounds.y];
  const [from, to] = [converted.store.read(), target.store.write()];

  for (const [plane, { step, shiftX }] of target.planes.entries()) {
    const firstSample = bounds.x >> shiftX;
    const wholeRows = !isTransparent && !flipX && shiftX === 0 && toX + width <= target.width;
    for (let i = 0; i < height; i++) {
      const y = flipY ? height - 1 - i : i;
      const read = converted.offsetOf(fromX, fromY + y, plane);
      const write = target.offsetOf(bounds.x, bounds.y + wrapped(toY + i, target.height), plane);
      if (wholeRows) to.set(from.subarray(read, read + width * step), write + toX * step);
      for (let j = 0; !wholeRows && j < width; j++) {
        const x = flipX ? width - 1 - j : j;
        if (isTransparent?.(alphaX + x, alphaY + y)) continue;
        const at = write + (((bounds.x + wrapped(toX + j, target.width)) >> shiftX) - firstSample) * step;
        for (let sample = 0; sample < step; sample++) to[at + sample] = from[read + x * step + sample];
      }
    }
  }
}

/**
 * Clips a copy to the target along one axis. Returns its start in the source, its start in the target, and its size.
 */
function clippedRange(
  from: number,
  size: number,
  to: number,
  targetSize: number,
  flip: boolean,
  wrap: boolean,
): number[] {
  if (wrap) return [from, wrapped(to, targetSize), size];
  const [before, after] = [Math.max(-to, 0), Math.max(to + size - targetSize, 0)];
  return [from + (flip ? after : before), to + before, size - before - after];
}
