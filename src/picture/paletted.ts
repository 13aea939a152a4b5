import { Palette } from "../color/palette.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import { clamp } from "../math/scalar.ts";
import { Picture } from "./picture.ts";
import type { PixelArray } from "./pixel-store.ts";
import { quantize } from "./quantize.ts";
import { MAX_16_BIT, rgba64Rows } from "./rgba64-rows.ts";

/** Options for `paletted`. */
export interface PalettedOptions {
  /** The palette to use, which the result shares. By default, `quantize` makes one for the picture. */
  palette?: Palette;
  /** The largest number of colours in the palette that is made when `palette` is not given. The default is 256. */
  colors?: number;
  /**
   * How to dither, that is, to mix palette entries to suggest the colours between them. The default is `"none"`.
   * `"floyd-steinberg"` is the most accurate. `"ordered"` uses a fixed pattern, which does not shimmer in an animation.
   */
  dither?: "none" | "ordered" | "floyd-steinberg";
}

/** Returns the palette index for a premultiplied 16-bit colour. */
type MatchColor = (r: number, g: number, b: number, a: number) => number;

/** Fills `out` with the palette indices for row `y`. Rows must be given in order from the top. */
type MatchRow = (row: Uint16Array, y: number, out: PixelArray) => void;

const DITHERS = { none: unditheredRows, ordered: orderedRows, "floyd-steinberg": errorDiffusedRows };

/**
 * Returns a paletted copy of a picture, at (0, 0). Opaque pixels stay opaque and transparent pixels stay transparent,
 * if the palette has such colours.
 * @throws HolmError if both `palette` and `colors` are given.
 */
export function paletted(picture: Picture, options: PalettedOptions = {}): Picture {
  checkOptionNames("palette option", options, ["palette", "colors", "dither"]);
  const { colors, dither = "none" } = options;
  if (!Object.hasOwn(DITHERS, dither)) throw unknownName("dither", dither, Object.keys(DITHERS));
  if (options.palette && colors !== undefined) {
    throw new HolmError("bad-option", "A picture takes a palette or a number of colors, not both. Leave one out.");
  }
  picture.checkFinite();
  const { width, height } = picture;
  const palette = options.palette ?? quantize(picture, { colors });
  const target = new Picture(width, height, { format: "paletted", palette, maxPixels: Infinity });
  const matchRow = DITHERS[dither](matcherFor(palette), palette, width);
  const indices = target.store.write();
  for (const [y, row] of rgba64Rows(picture)) matchRow(row, y, indices.subarray(y * width, (y + 1) * width));
  return target;
}

// An opaque pixel is matched only with opaque entries. By distance alone, a dark pixel could be nearest to a
// transparent entry, which would leave a hole.
function matcherFor(palette: Palette): MatchColor {
  const entries = Array.from(palette, (color, i) => (palette.rgba64[i * 4 + 3] === MAX_16_BIT ? color : null));
  const opaque = entries.some((color) => color) ? new Palette(entries) : palette;
  return (r, g, b, a) => (a === MAX_16_BIT ? opaque : palette).nearestRgba64(r, g, b, a);
}

function unditheredRows(match: MatchColor): MatchRow {
  return (row, _y, out) => {
    for (let x = 0, at = 0; at < row.length; x++, at += 4)
      out[x] = match(row[at], row[at + 1], row[at + 2], row[at + 3]);
  };
}

function orderedRows(match: MatchColor, palette: Palette): MatchRow {
  const entries = palette.rgba64;
  const spacing = typicalSpacing(palette);
  const plain = unditheredRows(match);
  return (row, y, out) => {
    plain(row, y, out);
    for (let x = 0, at = 0; at < row.length; x++, at += 4) {
      // A colour that is in the palette needs no dithering.
      if (difference(row, at, entries, out[x] * 4) === 0) continue;
      const offset = (bayer(x, y) - 0.5) * spacing * (row[at + 3] / MAX_16_BIT);
      out[x] = matchWithOffset(match, row, at, offset, offset, offset, 0);
    }
  };
}

/** The threshold, between 0 and 1, of a pixel in Bayer's 8 × 8 pattern. */
function bayer(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = rank * 4 + (((x ^ y) >> bit) & 1) * 2 + ((y >> bit) & 1);
  return (rank + 0.5) / 64;
}

/** The mean distance from a visible entry to its nearest neighbour. A dither must span this distance to mix the two. */
function typicalSpacing(palette: Palette): number {
  const entries = palette.rgba64;
  const visible = Array.from(palette, (_, i) => i * 4).filter((at) => entries[at + 3] > 0);
  // Measuring at most 256 entries keeps the cost linear in the size of the palette.
  const sample = visible.filter((_, i) => i % Math.ceil(visible.length / 256) === 0);
  let sum = 0;
  for (const at of sample) {
    sum += visible.reduce(
      (least, other) => Math.min(least, difference(entries, at, entries, other) || least),
      MAX_16_BIT,
    );
  }
  return sum / (sample.length || 1);
}

/** The largest difference between two colours in any one channel. */
function difference(a: Uint16Array, atA: number, b: Uint16Array, atB: number): number {
  let max = 0;
  for (let c = 0; c < 4; c++) max = Math.max(max, Math.abs(a[atA + c] - b[atB + c]));
  return max;
}

function errorDiffusedRows(match: MatchColor, palette: Palette, width: number): MatchRow {
  const entries = palette.rgba64;
  const spacing = typicalSpacing(palette);
  const original = new Uint16Array(4);
  // The error that has been diffused to each pixel of this row and of the next, with a spare pixel at each end.
  let [errors, errorsBelow] = [new Float32Array(width * 4 + 8), new Float32Array(width * 4 + 8)];
  return (row, y, out) => {
    // Serpentine scanning: reversing every other row keeps the errors from drifting one way in streaks.
    const step = y & 1 ? -4 : 4;
    for (let at = y & 1 ? row.length - 4 : 0; at >= 0 && at < row.length; at += step) {
      const here = at + 4;
      for (let c = 0; c < 4; c++) original[c] = row[at + c];
      const index = matchWithOffset(match, row, at, errors[here], errors[here + 1], errors[here + 2], errors[here + 3]);
      out[at >> 2] = index;
      if (original[3] === 0) continue;
      // The error is limited. Where no mix of entries can reach a colour, the error would build up and show as a blot
      // of some distant entry.
      const max = Math.max(spacing, 2 * difference(original, 0, entries, index * 4));
      for (let c = 0; c < 4; c++) {
        const error = clamp(row[at + c] - entries[index * 4 + c], -max, max) / 16;
        errors[here + step + c] += error * 7;
        errorsBelow[here - step + c] += error * 3;
        errorsBelow[here + c] += error * 5;
        errorsBelow[here + step + c] += error;
      }
    }
    [errors, errorsBelow] = [errorsBelow, errors.fill(0)];
  };
}

/** Adds an offset to a pixel in place, and returns its palette index. Alpha changes only in a translucent pixel. */
function matchWithOffset(
  match: MatchColor,
  row: Uint16Array,
  at: number,
  r: number,
  g: number,
  b: number,
  a: number,
): number {
  let alpha = row[at + 3];
  if (alpha > 0 && alpha < MAX_16_BIT) alpha = row[at + 3] = clamp(alpha + a + 0.5, 0, MAX_16_BIT) | 0;
  row[at] = clamp(row[at] + r + 0.5, 0, alpha);
  row[at + 1] = clamp(row[at + 1] + g + 0.5, 0, alpha);
  row[at + 2] = clamp(row[at + 2] + b + 0.5, 0, alpha);
  return match(row[at], row[at + 1], row[at + 2], alpha);
}
