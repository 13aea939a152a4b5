import { Palette } from "../color/palette.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import { clamp } from "../math/scalar.ts";
import { Picture } from "./picture.ts";
import type { PixelArray } from "./pixel-store.ts";
import { quantize } from "./quantize.ts";
import { WIDE_MAX, wideRows } from "./wide-rows.ts";

/** How to reduce a picture to a palette. */
export interface PalettedOptions {
  /** The colours to use, which the result shares. The default is a palette made for the picture. */
  palette?: Palette;
  /** The most colours in the palette that is made when none is given. The default is 256. */
  colors?: number;
  /**
   * How to mix entries to stand for the colours between them. The default is `"none"`. `"floyd-steinberg"` is truest,
   * and `"ordered"` is a fixed pattern that does not crawl in an animation.
   */
  dither?: "none" | "ordered" | "floyd-steinberg";
}

/** The index for a premultiplied 16-bit colour. */
type Match = (r: number, g: number, b: number, a: number) => number;

/** Fills `out` with the indices for wide row `y`. Rows come in order. */
type RowMatch = (row: Uint16Array, y: number, out: PixelArray) => void;

const DITHERS = { none: plainRows, ordered: orderedRows, "floyd-steinberg": diffusedRows };

/** A paletted copy at (0, 0). An opaque pixel stays opaque, and a transparent one transparent, if the palette allows. */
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
  for (const [y, row] of wideRows(picture)) matchRow(row, y, indices.subarray(y * width, (y + 1) * width));
  return target;
}

// By distance alone a dark pixel can be nearer to transparent than to any solid entry, which would leave holes.
function matcherFor(palette: Palette): Match {
  const entries = Array.from(palette, (color, i) => (palette.rgba64[i * 4 + 3] === WIDE_MAX ? color : null));
  const solid = entries.some((color) => color) ? new Palette(entries) : palette;
  return (r, g, b, a) => (a === WIDE_MAX ? solid : palette).nearestRgba64(r, g, b, a);
}

function plainRows(match: Match): RowMatch {
  return (row, _y, out) => {
    for (let x = 0, at = 0; at < row.length; x++, at += 4)
      out[x] = match(row[at], row[at + 1], row[at + 2], row[at + 3]);
  };
}

function orderedRows(match: Match, palette: Palette): RowMatch {
  const entries = palette.rgba64;
  const spacing = typicalSpacing(palette);
  const plain = plainRows(match);
  return (row, y, out) => {
    plain(row, y, out);
    for (let x = 0, at = 0; at < row.length; x++, at += 4) {
      // A colour that the palette has needs no mixing.
      if (difference(row, at, entries, out[x] * 4) === 0) continue;
      const nudge = (bayer(x, y) - 0.5) * spacing * (row[at + 3] / WIDE_MAX);
      out[x] = matchNudged(match, row, at, nudge, nudge, nudge, 0);
    }
  };
}

/** The threshold, between 0 and 1, of a pixel in Bayer's 8 × 8 pattern. */
function bayer(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = rank * 4 + (((x ^ y) >> bit) & 1) * 2 + ((y >> bit) & 1);
  return (rank + 0.5) / 64;
}

/** How far a visible entry is from its nearest neighbour, on average: what a pattern must span to mix the two. */
function typicalSpacing(palette: Palette): number {
  const entries = palette.rgba64;
  const visible = Array.from(palette, (_, i) => i * 4).filter((at) => entries[at + 3] > 0);
  // A sample keeps the cost for a huge palette linear.
  const sample = visible.filter((_, i) => i % Math.ceil(visible.length / 256) === 0);
  let sum = 0;
  for (const at of sample) {
    sum += visible.reduce(
      (least, other) => Math.min(least, difference(entries, at, entries, other) || least),
      WIDE_MAX,
    );
  }
  return sum / (sample.length || 1);
}

/** The largest difference in any channel. */
function difference(a: Uint16Array, atA: number, b: Uint16Array, atB: number): number {
  let most = 0;
  for (let c = 0; c < 4; c++) most = Math.max(most, Math.abs(a[atA + c] - b[atB + c]));
  return most;
}

function diffusedRows(match: Match, palette: Palette, width: number): RowMatch {
  const entries = palette.rgba64;
  const spacing = typicalSpacing(palette);
  const wanted = new Uint16Array(4);
  // What is owed to each pixel of this row and the next, with a spare pixel at each end.
  let [owed, below] = [new Float32Array(width * 4 + 8), new Float32Array(width * 4 + 8)];
  return (row, y, out) => {
    // Turning back on every other row keeps the errors from drifting one way in streaks.
    const ahead = y & 1 ? -4 : 4;
    for (let at = y & 1 ? row.length - 4 : 0; at >= 0 && at < row.length; at += ahead) {
      const here = at + 4;
      for (let c = 0; c < 4; c++) wanted[c] = row[at + c];
      const index = matchNudged(match, row, at, owed[here], owed[here + 1], owed[here + 2], owed[here + 3]);
      out[at >> 2] = index;
      if (wanted[3] === 0) continue;
      // Where the palette cannot reach a colour, error would pile up and come out as a blot of some distant entry.
      const most = Math.max(spacing, 2 * difference(wanted, 0, entries, index * 4));
      for (let c = 0; c < 4; c++) {
        const error = clamp(row[at + c] - entries[index * 4 + c], -most, most) / 16;
        owed[here + ahead + c] += error * 7;
        below[here - ahead + c] += error * 3;
        below[here + c] += error * 5;
        below[here + ahead + c] += error;
      }
    }
    [owed, below] = [below, owed.fill(0)];
  };
}

/** Adds to each channel of a pixel, in place, and matches the result. Only a translucent pixel's alpha moves. */
function matchNudged(match: Match, row: Uint16Array, at: number, r: number, g: number, b: number, a: number): number {
  let alpha = row[at + 3];
  if (alpha > 0 && alpha < WIDE_MAX) alpha = row[at + 3] = clamp(alpha + a + 0.5, 0, WIDE_MAX) | 0;
  row[at] = clamp(row[at] + r + 0.5, 0, alpha);
  row[at + 1] = clamp(row[at + 1] + g + 0.5, 0, alpha);
  row[at + 2] = clamp(row[at + 2] + b + 0.5, 0, alpha);
  return match(row[at], row[at + 1], row[at + 2], alpha);
}
