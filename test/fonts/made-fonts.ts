// Builds variable and colour fonts from boxes.ttf, by the layouts that the OpenType specification gives their tables.

import { FontFile } from "../../src/text/outline/font-file.ts";
import { fontBytes, withTables } from "./fonts.ts";

export const shorts = (...values: number[]): Buffer => Buffer.from(values.flatMap((value) => [value >> 8, value]));
export const longs = (...values: number[]): Buffer => shorts(...values.flatMap((value) => [value >> 16, value]));
export const join = (...parts: (Uint8Array | number[] | string)[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : Buffer.from(part))));
const offset24 = (value: number): Buffer => longs(value).subarray(1);
/** A number in the F2DOT14 format. */
export const fraction = (value: number): number => Math.round(value * 0x4000);

const boxes = new FontFile(fontBytes("boxes.ttf"));
export const GLYPH_COUNT = boxes.face.numGlyphs;
/** Most letters share one glyph, a box from (50, 0) to (450, 500). T has a glyph of its own with the same outline. */
export const idOf = (character: string): number => boxes.glyph(character).id;

/** Where each part starts if the parts follow one another from `start`, and then where the last one ends. */
export function offsetsOf(parts: readonly Uint8Array[], start: number): number[] {
  const offsets = [start];
  for (const { length } of parts) offsets.push(offsets[offsets.length - 1] + length);
  return offsets;
}

/** One axis, `wght`, from 100 to 900 with a default of 400. */
export const FVAR = join(
  shorts(1, 0, 16, 2, 1, 20, 0, 8),
  "wght",
  longs(100 << 16, 400 << 16, 900 << 16),
  shorts(0, 256),
);

/** An item variation store whose deltas apply in full at the greatest weight. */
export function variationStore(deltas: number[], size: 2 | 4 = 2): Buffer {
  const regions = shorts(1, 1, 0, fraction(1), fraction(1));
  const data = join(shorts(deltas.length, size === 4 ? 0x8001 : 1, 1, 0), (size === 4 ? longs : shorts)(...deltas));
  return join(shorts(1), longs(12), shorts(1), longs(12 + regions.length), regions, data);
}

export const [RED, GREEN, BLUE, FOREGROUND] = [0, 1, 2, 0xffff];
const [ORANGE, TEAL, CLEAR] = [3, 4, 5];
const PALETTE = [0x0000ffff, 0x00ff00ff, 0xff0000ff, 0x2090f0ff, 0xa0b030ff, 0];
const CPAL = join(shorts(0, PALETTE.length, 1, PALETTE.length), longs(14), shorts(0), longs(...PALETTE));

const variable = (index: number | undefined): Buffer => (index === undefined ? longs() : longs(index));
const formatOf = (format: number, index: number | undefined): number[] => [format + +(index !== undefined)];

/** The paints of COLR version 1. One that is given the index of its first delta takes its variable form. */
export const paint = {
  solid: (color: number, alpha = 1, index?: number): Buffer =>
    join(formatOf(2, index), shorts(color, fraction(alpha)), variable(index)),
  /** A stop is an offset, a colour and perhaps the index of its first delta. */
  gradient(format: number, geometry: number[], extend: number, stops: number[][], index?: number): Buffer {
    const fields = join(shorts(...geometry), variable(index));
    const records = stops.map(([offset, color, own = -1]) =>
      join(shorts(fraction(offset), color, fraction(1)), variable(index === undefined ? index : own)),
    );
    return join(
      formatOf(format, index),
      offset24(4 + fields.length),
      fields,
      [extend],
      shorts(stops.length),
      ...records,
    );
  },
  glyph: (character: string, inner: Buffer): Buffer => join([10], offset24(6), shorts(idOf(character)), inner),
  colorGlyph: (character: string): Buffer => join([11], shorts(idOf(character))),
  layers: (first: number, count: number): Buffer => join([1, count], longs(first)),
  affine(numbers: number[], inner: Buffer, index?: number): Buffer {
    const matrix = join(longs(...numbers.map((value) => value * 0x10000)), variable(index));
    return join(formatOf(12, index), offset24(7 + matrix.length), offset24(7), matrix, inner);
  },
  transform(format: number, numbers: number[], inner: Buffer, index?: number): Buffer {
    const fields = join(shorts(...numbers), variable(index));
    return join(formatOf(format, index), offset24(4 + fields.length), fields, inner);
  },
  composite: (mode: number, source: Buffer, backdrop: Buffer): Buffer =>
    join([32], offset24(8), [mode], offset24(8 + source.length), source, backdrop),
};

interface PaintedFontOptions {
  layers?: Buffer[];
  /** The clip box of every glyph, and perhaps the index of its first delta. */
  clip?: number[];
  store?: Buffer;
  indexMap?: Buffer;
}

/** A font in which some characters have a paint of COLR version 1. */
export function paintedFont(glyphs: Record<string, Buffer>, options: PaintedFontOptions = {}): Buffer {
  const { layers = [], clip, store, indexMap } = options;
  const characters = Object.keys(glyphs).sort((a, b) => idOf(a) - idOf(b));
  const paints = characters.map((character) => glyphs[character]);
  const starts = offsetsOf(paints, 4 + 6 * paints.length);
  const records = characters.map((character, i) => join(shorts(idOf(character)), longs(starts[i])));
  const box = clip && join([clip.length > 4 ? 2 : 1], shorts(...clip.slice(0, 4)), variable(clip[4]));
  const parts = [
    join(longs(paints.length), ...records, ...paints),
    join(longs(layers.length, ...offsetsOf(layers, 4 + 4 * layers.length).slice(0, -1)), ...layers),
    box && join([1], longs(1), shorts(0, GLYPH_COUNT - 1), offset24(12), box),
    indexMap,
    store,
  ].map((part) => part ?? longs());
  const offsets = offsetsOf(parts, 34);
  const header = join(shorts(1, 0, 0, 0, 0, 0, 0), longs(...parts.map(({ length }, i) => (length ? offsets[i] : 0))));
  return withTables("boxes.ttf", { COLR: join(header, ...parts), CPAL, fvar: store ? FVAR : null });
}

/** A font in which some characters have layers of COLR version 0. A layer is a character's outline and a colour. */
export function layeredFont(glyphs: Record<string, [string, number][]>, base = "boxes.ttf"): Buffer {
  const file = new FontFile(fontBytes(base));
  const id = (character: string): number => file.face.layout(character).glyphs[0].id;
  const [records, layers]: Buffer[][] = [[], []];
  for (const character of Object.keys(glyphs).sort((a, b) => id(a) - id(b))) {
    records.push(shorts(id(character), layers.length, glyphs[character].length));
    layers.push(...glyphs[character].map(([outline, color]) => shorts(id(outline), color)));
  }
  const header = join(shorts(0, records.length), longs(14, 14 + 6 * records.length), shorts(layers.length));
  return withTables(base, { COLR: join(header, ...records, ...layers), CPAL });
}

/** The PNG of the letter A at a size, with its top-left corner 2 pixels right of the origin and `top` above it. */
interface Strike {
  size: number;
  png: Uint8Array;
  top: number;
}

/** A font with CBDT strikes, in one of the five formats of index. */
export function cbdtFont(strikes: Strike[], indexFormat = 1): Buffer {
  const id = idOf("A");
  const imageFormat = [17, 19, 18, 17, 19][indexFormat - 1];
  const metrics = strikes.map(({ png, top, size }) => [png[23], png[19], 2, top, size, 0, 0, 0]);
  const images = strikes.map(({ png }, i) =>
    join(metrics[i].slice(0, [5, 8, 0][imageFormat - 17]), longs(png.length), png),
  );
  const imageStarts = offsetsOf(images, 4);
  // The range starts with a glyph that has no image, or whose image would lie before A's.
  const lists = images.map(({ length }, i) => {
    const body = [
      longs(0, 0, length),
      join(longs(length), metrics[i]),
      shorts(0, 0, length, 0),
      join(longs(1), shorts(id, 0, 0, length)),
      join(longs(length), metrics[i], longs(1), shorts(id, 0)),
    ][indexFormat - 1];
    const first = indexFormat === 2 ? id : id - 1;
    return join(shorts(first, id), longs(8), shorts(indexFormat, imageFormat), longs(imageStarts[i]), body);
  });
  const listStarts = offsetsOf(lists, 8 + 48 * strikes.length);
  const records = strikes.map(({ size }, i) =>
    join(longs(listStarts[i], lists[i].length, 1, 0), Buffer.alloc(24), shorts(id - 1, id), [size, size, 32, 1]),
  );
  const CBLC = join(shorts(3, 0), longs(strikes.length), ...records, ...lists);
  return withTables("boxes.ttf", { CBLC, CBDT: join(shorts(3, 0), ...images) });
}

/** A font with one sbix strike, in which a space has the PNG, 2 pixels right of and 3 above its origin. A repeats it. */
export function sbixFont(size: number, png: Uint8Array): Buffer {
  const own = {
    [idOf(" ")]: join(shorts(2, 3), "png ", png),
    [idOf("A")]: join(shorts(0, 0), "dupe", shorts(idOf(" "))),
  };
  const glyphs = Array.from({ length: GLYPH_COUNT }, (_, id) => own[id] ?? longs());
  const strike = join(shorts(size, 72), longs(...offsetsOf(glyphs, 8 + 4 * GLYPH_COUNT)), ...glyphs);
  return withTables("boxes.ttf", { sbix: join(shorts(1, 1), longs(1, 12), strike) });
}

const STOPS = [
  [0.2, RED],
  [0.5, TEAL],
  [0.9, BLUE],
];
const shaded = paint.glyph("x", paint.gradient(4, [50, 0, 450, 0, 50, 500], 0, STOPS));
const half = fraction(0.5);

/** A paint of every format and mode, for a clip box of (0, 0) to (800, 800). The layers are `SAMPLE_LAYERS`. */
export const SAMPLE_PAINTS: [name: string, paint: Buffer][] = [
  ["a translucent colour", paint.glyph("x", paint.solid(ORANGE, 0.5))],
  ["layers", paint.layers(0, 2)],
  [
    "a fade to transparent",
    paint.gradient(4, [0, 0, 800, 0, 0, 800], 0, [
      [0, ORANGE],
      [1, CLEAR],
    ]),
  ],
  ...["padded", "repeated", "reflected"].flatMap((name, extend): [string, Buffer][] => [
    [`a ${name} linear gradient`, paint.gradient(4, [200, 200, 500, 300, 100, 700], extend, STOPS)],
    [`a ${name} gradient between nested circles`, paint.gradient(6, [350, 400, 50, 400, 450, 300], extend, STOPS)],
    [`a ${name} gradient along a cone`, paint.gradient(6, [250, 300, 60, 550, 450, 160], extend, STOPS)],
    [`a ${name} sweep`, paint.gradient(8, [400, 400, fraction(-0.75), fraction(0.25)], extend, STOPS)],
    [`a ${name} backward sweep`, paint.gradient(8, [400, 400, fraction(0.5), fraction(-0.5)], extend, STOPS)],
  ]),
  ["a matrix", paint.affine([1.25, 0.25, 0.5, 0.75, 20, 40], shaded)],
  ["a translation", paint.transform(14, [200, 100], shaded)],
  ["a scale", paint.transform(16, [fraction(1.5), half], shaded)],
  ["a scale about a centre", paint.transform(18, [fraction(-1), half, 400, 300], shaded)],
  ["a uniform scale", paint.transform(20, [half], shaded)],
  ["a uniform scale about a centre", paint.transform(22, [half, 700, 600], shaded)],
  ["a rotation", paint.transform(24, [fraction(-0.15)], shaded)],
  ["a rotation about a centre", paint.transform(26, [fraction(0.3), 400, 500], shaded)],
  ["a skew", paint.transform(28, [fraction(-0.15), fraction(0.05)], shaded)],
  ["a skew about a centre", paint.transform(30, [fraction(0.1), fraction(-0.15), 200, 700], shaded)],
  ...Array.from({ length: 28 }, (_, mode): [string, Buffer] => [
    `composite mode ${mode}`,
    paint.composite(
      mode,
      paint.transform(14, [150, 100], paint.glyph("x", paint.solid(ORANGE, 0.875))),
      paint.glyph("x", paint.gradient(4, [0, 0, 0, 700, 500, 0], 0, STOPS)),
    ),
  ]),
];
export const SAMPLE_LAYERS = [shaded, paint.transform(14, [200, 100], paint.glyph("x", paint.solid(GREEN, 0.5)))];
