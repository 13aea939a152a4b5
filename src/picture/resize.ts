import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import { clamp } from "../math/scalar.ts";
import { Picture } from "./picture.ts";
import { pickPixels } from "./rearrange.ts";
import { readRgba64Row, writeRgba64Row } from "./rgba64-rows.ts";
import { checkSize, MAX_PIXELS } from "./size-limit.ts";

/** Options for `resized`. */
export interface ResizeOptions {
  /**
   * The resampling filter. `"linear"`, the default, interpolates along an axis that grows, and averages areas along an
   * axis that shrinks. `"nearest"` keeps the hard edges of pixel art.
   */
  filter?: "nearest" | "linear";
  /** The largest number of pixels to allow in the result. The default is 2^28. */
  maxPixels?: number;
}

/** The filter taps along one axis. New pixel `i` is a weighted sum of `span` old pixels, starting at `firsts[i]`. */
interface Taps {
  span: number;
  firsts: Int32Array;
  weights: Float64Array;
}

/**
 * Returns a copy of a picture, at (0, 0), scaled to another size. The format stays the same, except that the `"linear"`
 * filter turns a paletted picture into `"nrgba"`, because filtering makes new colours. The colour of a transparent
 * pixel never bleeds into its neighbours.
 * @throws HolmError if a side is negative or not an integer, or there would be more than `maxPixels` pixels.
 * @example
 * ```ts
 * import { type Picture, resized } from "holm";
 * declare const icon: Picture;
 *
 * const large = resized(icon, icon.width * 4, icon.height * 4, { filter: "nearest" });
 * ```
 */
export function resized(picture: Picture, width: number, height: number, options: ResizeOptions = {}): Picture {
  checkOptionNames("resize option", options, ["filter", "maxPixels"]);
  const { filter = "linear", maxPixels = MAX_PIXELS } = options;
  if (filter !== "linear" && filter !== "nearest") throw unknownName("filter", filter, ["nearest", "linear"]);
  checkSize(width, height, maxPixels);
  if (picture.bounds.isEmpty && width * height > 0) {
    throw new HolmError("bad-size", `An empty picture cannot fill ${width} × ${height} pixels. Give one with pixels.`);
  }
  const makesNoColors = picture.format === "uniform" || (width === picture.width && height === picture.height);
  if (filter === "nearest" || makesNoColors || width * height === 0) {
    return pickPixels(picture, nearestIndices(picture.width, width), nearestIndices(picture.height, height));
  }
  const target = new Picture(width, height, { format: picture.palette ? "nrgba" : picture.format, maxPixels });
  resample(picture, target);
  return target;
}

/** For each new pixel along an axis, the index of the old pixel under its centre. */
function nearestIndices(from: number, to: number): Int32Array {
  return new Int32Array(to).map((_, i) => ((i + 0.5) * from) / to);
}

function tapsOf(from: number, to: number): Taps {
  const span = Math.min(from, to < from ? Math.ceil(from / to) + 1 : 2);
  const firsts = new Int32Array(to);
  const weights = new Float64Array(to * span);
  // Bilinear filtering is also an area average, over a box one old pixel wide. The box is kept inside the picture.
  const box = Math.max(from / to, 1);
  for (let i = 0; i < to; i++) {
    const start = clamp(((i + 0.5) * from) / to - box / 2, 0, from - box);
    firsts[i] = Math.min(start, from - span);
    for (let tap = 0, old = firsts[i]; tap < span; tap++, old++) {
      weights[i * span + tap] = Math.max(0, Math.min(old + 1, start + box) - Math.max(old, start)) / box;
    }
  }
  return { span, firsts, weights };
}

/** Resamples each source row horizontally, then combines those rows vertically. Only two are kept at a time. */
function resample(source: Picture, target: Picture): void {
  const across = tapsOf(source.width, target.width);
  const { span, firsts, weights } = tapsOf(source.height, target.height);
  const length = target.width * 4;
  const [oldRow, newRow] = [new Uint16Array(source.width * 4), new Uint16Array(length)];
  const rowCache = [0, 1].map(() => ({ y: -1, row: new Float64Array(length) }));
  const sums = new Float64Array(length);
  for (let y = 0; y < target.height; y++) {
    // Starting from 0.5 makes the later truncation to integers round to nearest.
    sums.fill(0.5);
    for (let tap = 0, oldY = firsts[y]; tap < span; tap++, oldY++) {
      const weight = weights[y * span + tap];
      if (weight === 0) continue;
      const slot = rowCache[oldY & 1];
      const { row } = slot;
      if (slot.y !== oldY) {
        slot.y = oldY;
        readRgba64Row(source, source.bounds.left, source.bounds.top + oldY, oldRow, false);
        resampleRow(oldRow, across, row);
      }
      for (let i = 0; i < length; i++) sums[i] += row[i] * weight;
    }
    newRow.set(sums);
    writeRgba64Row(target, 0, y, newRow, false);
  }
}

function resampleRow(row: Uint16Array, { span, firsts, weights }: Taps, out: Float64Array): void {
  for (let x = 0, tap = 0; x < firsts.length; x++) {
    let r = 0;
    let g = 0;
    let b = 0;
    let a = 0;
    for (let at = firsts[x] * 4, end = at + span * 4; at < end; at += 4) {
      const weight = weights[tap++];
      r += row[at] * weight;
      g += row[at + 1] * weight;
      b += row[at + 2] * weight;
      a += row[at + 3] * weight;
    }
    out[x * 4] = r;
    out[x * 4 + 1] = g;
    out[x * 4 + 2] = b;
    out[x * 4 + 3] = a;
  }
}
