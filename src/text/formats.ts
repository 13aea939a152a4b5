import { BitmapFont, BitmapGlyph } from "./bitmap/bitmap-font.ts";
import { builtInFont } from "./bitmap/built-in-font.ts";
import type { Font, GlyphBatch } from "./font.ts";
import { type Content, isPictureSpan, type PictureSpan, type TextSpan } from "./rich-text.ts";
import type { FontOptions, TextStyle } from "./text-style.ts";

/** All of a span's look that decides its layout. Spans that differ only in colour share a format, and so a shaping. */
export interface Format {
  readonly fonts: readonly Font[];
  /** The batch that takes the glyphs of each font. */
  readonly batches: readonly GlyphBatch[];
  /** The height of a line in this format alone, in pixels. */
  readonly lineStep: number;
  /** The distance from the top of such a line to its baseline. */
  readonly baselineOffset: number;
  /** For a picture, the format of the text around it. */
  readonly around: Format | null;
}

/** Returns the format of a hyphen or an ellipsis that follows a character in `format`. */
export function textFormatOf(format: Format): Format {
  return format.around ?? format;
}

/** The batches that hold pictures rather than letters. */
const pictureBatches = /* @__PURE__ */ new WeakSet<GlyphBatch>();

export function isPictureBatch(batch: GlyphBatch): boolean {
  return pictureBatches.has(batch);
}

/** Returns a style's fonts, at its weight and its axes. */
export function fontsOf({ font, weight, axes }: FontOptions): readonly Font[] {
  const fonts: readonly Font[] = Array.isArray(font) ? font : [font ?? builtInFont()];
  if (weight === undefined && !axes) return fonts;
  const values = weight === undefined ? { ...axes } : { ...axes, wght: weight };
  return fonts.map((each) => each.varied(values));
}

function unchanged(value: number): number {
  return value;
}

/** The formats of some text at one size, and the batches that its glyphs are set into. */
export class Formats {
  /** One batch for each font and size. The first is that of the style's first font. */
  readonly batches: GlyphBatch[] = [];
  /** The format of the style itself. No line is shorter than this makes it. */
  readonly base: Format;
  /** Rounds a length to whole pixels if the style's font needs that. */
  readonly snap: (value: number) => number;
  readonly #lineHeight: number;
  readonly #spanAt: readonly number[];
  readonly #textFormats: Format[] = [];
  readonly #ofSpans: readonly Format[] | null;

  /** If `shrunkSize` is given, it replaces the style's size, and spans and pictures shrink in proportion. */
  constructor({ spans, spanAt }: Content, style: TextStyle, shrunkSize?: number) {
    const fonts = fontsOf(style);
    const { size: fullSize = fonts[0].size, lineHeight = 1 } = style;
    const size = shrunkSize ?? fullSize;
    this.snap = fonts[0].isPixelated ? Math.round : unchanged;
    this.#lineHeight = lineHeight;
    this.#spanAt = spanAt;
    this.base = this.#textFormat(fonts, size);
    this.#ofSpans =
      spans?.map((span) =>
        isPictureSpan(span)
          ? this.#pictureFormat(span, size / fullSize)
          : this.#textFormat(fontsOf(inherited(span, style)), ownSize(span, size, fullSize)),
      ) ?? null;
  }

  /** Returns the format of the character at an offset in the text. */
  at(offset: number): Format {
    return this.#ofSpans?.[this.#spanAt[offset]] ?? this.base;
  }

  /** Returns how much further than the style's own a line must reach, up and down, to hold a range of the text. */
  growthOf(start: number, end: number): { rise: number; drop: number } {
    const { base } = this;
    let rise = 0;
    let drop = 0;
    // An empty line is as tall as the span that its line end is in.
    for (let offset = start; this.#ofSpans && offset < Math.max(end, start + 1); offset++) {
      const { lineStep, baselineOffset } = this.at(offset);
      rise = Math.max(rise, baselineOffset - base.baselineOffset);
      drop = Math.max(drop, lineStep - baselineOffset - (base.lineStep - base.baselineOffset));
    }
    return { rise, drop };
  }

  #batchOf(font: Font, scale: number): GlyphBatch {
    for (const known of this.batches) if (known.font === font && known.scale === scale) return known;
    const batch: GlyphBatch = { font, scale, glyphs: [], positions: [], prepared: null };
    this.batches.push(batch);
    return batch;
  }

  #textFormat(fonts: readonly Font[], size: number): Format {
    const batches = fonts.map((font) => this.#batchOf(font, font.scaleFor(size)));
    for (const known of this.#textFormats) {
      if (known.batches.length === batches.length && known.batches.every((each, i) => each === batches[i]))
        return known;
    }
    const { font, scale } = batches[0];
    const lineStep = this.snap(font.lineHeight * scale * this.#lineHeight);
    const baselineOffset = this.snap(font.ascent * scale + (lineStep - font.lineHeight * scale) / 2);
    const format = { fonts, batches, lineStep, baselineOffset, around: null };
    this.#textFormats.push(format);
    return format;
  }

  /** A picture is the only glyph of a font of its own, so it is wrapped, ordered and drawn as any character is. */
  #pictureFormat(span: PictureSpan, shrinkage: number): Format {
    const { picture } = span;
    const frame = span.frame ?? picture.bounds;
    const height = span.height ?? frame.height;
    const { base, snap } = this;
    const lineStep = snap(height * shrinkage) || height * shrinkage;
    const scale = frame.height > 0 ? lineStep / frame.height : 1;
    const baselineOffset = base.baselineOffset - snap((base.lineStep - lineStep) / 2);
    const glyph = new BitmapGlyph(picture, frame, 0, -baselineOffset / scale, snap(frame.width * scale) / scale);
    const font = new BitmapFont({ size: 1, ascent: 0, lineHeight: 0, glyphOf: () => glyph });
    const batch: GlyphBatch = { font, scale, glyphs: [], positions: [], prepared: null };
    this.batches.push(batch);
    pictureBatches.add(batch);
    return { fonts: [font], batches: [batch], lineStep, baselineOffset, around: base };
  }
}

function inherited(span: TextSpan, style: TextStyle): FontOptions {
  return {
    font: span.font ?? style.font,
    weight: span.weight ?? span.axes?.wght ?? style.weight,
    axes: span.axes ? { ...style.axes, ...span.axes } : style.axes,
  };
}

/** Returns the size of a span in text that has been shrunk from `fullSize` to `size`. */
function ownSize(span: TextSpan, size: number, fullSize: number): number {
  return span.size === undefined || span.size === fullSize ? size : span.size * (size / fullSize);
}
