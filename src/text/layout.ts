// Lays text out as positioned glyphs, in the same way for every kind of font. This file validates the style, and stacks
// and aligns the lines. wrap.ts breaks the lines, typesetter.ts sets each one, and a `Font` shapes each word.

import type { BlendMode } from "../color/blend.ts";
import { numberForChoice } from "../draw/options.ts";
import { resolveAnchor } from "../draw/resolve-anchor.ts";
import type { Paint } from "../draw/target.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import type { Anchor } from "../geometry/anchor.ts";
import { Rect } from "../geometry/rect.ts";
import type { Vec } from "../geometry/vec.ts";
import { builtInFont } from "./bitmap/built-in-font.ts";
import { Font, type GlyphBatch } from "./font.ts";
import { Typesetter } from "./typesetter.ts";
import { wrap } from "./wrap.ts";

/** How text looks and is laid out. `drawText`, `Label`, `measureText` and `textPath` all take a style. */
export interface TextStyle {
  /**
   * A font, or a list of fonts in which each character uses the first font that has it. The default is the built-in
   * font.
   */
  font?: Font | readonly Font[];
  /**
   * The size in pixels. The default is the first font's own size. A pixel font is drawn at the nearest whole multiple
   * of its own size.
   */
  size?: number;
  /** The colour, gradient or other paint of the text. The default is white. */
  color?: Paint;
  /** The opacity, from 0 to 1. The default is 1. */
  opacity?: number;
  /** How the text combines with what is already drawn. The default is the target's current blend mode. */
  blend?: BlendMode;
  /** How the lines are aligned in the block. The default is left, or right for a right-to-left paragraph. */
  align?: "left" | "center" | "right";
  /**
   * The point of the text's block that is put at the position where the text is drawn: a name such as `"center"`, or
   * fractions of the block's width and height.
   */
  anchor?: Anchor | Vec;
  /**
   * Wraps lines to this many pixels, and makes the block this wide. A word that fits on no line is cut between
   * characters.
   */
  maxWidth?: number;
  /** The distance between lines, as a multiple of the font's own. The default is 1. */
  lineHeight?: number;
  /**
   * Extra pixels after each character. Spaced text has no optional ligatures, and cursive scripts such as Arabic are
   * not spaced.
   */
  letterSpacing?: number;
  /** Tab stops are this many spaces apart. The default is 4. */
  tabSize?: number;
  /**
   * The direction of each paragraph. The default, `"auto"`, follows the paragraph's first letter. Right-to-left text
   * needs an outline font in `font`.
   */
  direction?: "ltr" | "rtl" | "auto";
  /** Whether the text is mirrored from left to right, about its anchor. */
  flipX?: boolean;
  /** Whether the text is mirrored from top to bottom, about its anchor. */
  flipY?: boolean;
  /**
   * Whether turned, stretched or very large text in an outline font is drawn at the nearest whole pixel. Such text is
   * then several times quicker to draw in software while it moves. The default is false.
   */
  snap?: boolean;
}

/** The result of `measureText`: the size of the text's block, and its lines. */
export interface TextMeasure {
  /** The width of the block in pixels: `maxWidth` if the style has one, and otherwise the width of the widest line. */
  readonly width: number;
  /** The width of the widest line in pixels, whether or not the style has a `maxWidth`. */
  readonly widest: number;
  /** The height of all the lines together, in pixels. */
  readonly height: number;
  /** The lines after wrapping, from the top. `bounds` and `baseline` are measured from the block's top-left corner. */
  readonly lines: readonly { readonly text: string; readonly bounds: Rect; readonly baseline: number }[];
}

/** Text that is ready to draw. */
export interface Layout extends TextMeasure {
  /** One batch of glyphs for each font, positioned from the top-left corner of the block. */
  readonly batches: readonly GlyphBatch[];
  /** The block's rectangle, with the anchor at the origin. */
  readonly bounds: Rect;
}

const DIRECTIONS = ["auto", "ltr", "rtl"];
const STYLES = [
  ...["font", "size", "color", "opacity", "align", "anchor", "maxWidth", "lineHeight", "letterSpacing", "tabSize"],
  ...["direction", "flipX", "flipY", "blend", "snap"],
] as const;
const LINE_END = /\r\n|[\n\r\v\f\u0085\u2028\u2029]/;

/** Lays text out in a style. Throws a `HolmError` if the style is not valid. */
export function layOut(text: string, style: TextStyle, defaultAnchor: Anchor): Layout {
  checkOptionNames("text style", style, STYLES);
  const fonts: readonly Font[] = Array.isArray(style.font) ? style.font : [style.font ?? builtInFont()];
  if (fonts.length === 0 || !fonts.every((font) => font instanceof Font)) {
    throw new HolmError("bad-font", `A style's font is a Font, from decodeFont or a game's assets, not ${style.font}.`);
  }
  const { size = fonts[0].size, maxWidth = Infinity, lineHeight = 1, direction = "auto", align } = style;
  const { letterSpacing = 0, tabSize = 4 } = style;
  if (!(size > 0 && size < Infinity)) throw new HolmError("bad-option", `Text cannot be ${size} pixels in size.`);
  for (const name of ["lineHeight", "letterSpacing", "tabSize"] as const) {
    const value = style[name];
    if (value !== undefined && !Number.isFinite(value))
      throw new HolmError("bad-option", `Text cannot have a ${name} of ${value}. Give a finite number.`);
  }
  if (!(maxWidth >= 0))
    throw new HolmError("bad-option", `Text cannot have a maxWidth of ${maxWidth}. Give 0 or more.`);
  if (!DIRECTIONS.includes(direction)) throw unknownName("direction", direction, DIRECTIONS);
  const fixedAlignment = align && numberForChoice("alignment", align, { left: 0, center: 0.5, right: 1 });
  const batches = fonts.map(
    (font): GlyphBatch => ({ font, scale: font.scaleFor(size), glyphs: [], positions: [], prepared: null }),
  );
  const typesetter = new Typesetter(batches, direction, letterSpacing, tabSize);
  const [{ font, scale }] = batches;
  const snap = font.isPixelated ? Math.round : (value: number): number => value;
  const lineStep = snap(font.lineHeight * scale * lineHeight);
  const baselineOffset = snap(font.ascent * scale + (lineStep - font.lineHeight * scale) / 2);

  const rows: { text: string; width: number; alignment: number; glyphCounts: number[] }[] = [];
  for (const paragraph of String(text).normalize().split(LINE_END)) {
    const setter = typesetter.linesOf(paragraph);
    const ranges =
      maxWidth < Infinity
        ? wrap(paragraph, maxWidth, typesetter.style.rules, (line) => setter.set(line, null))
        : [{ start: 0, end: paragraph.length, hyphenated: false }];
    for (const range of ranges) {
      const width = setter.set(range, rows.length * lineStep + baselineOffset);
      const alignment = fixedAlignment ?? +setter.rightToLeft;
      rows.push({
        text: paragraph.slice(range.start, range.end),
        width,
        alignment,
        glyphCounts: batches.map(({ glyphs }) => glyphs.length),
      });
    }
  }
  const widest = rows.reduce((max, row) => Math.max(max, row.width), 0);
  const width = maxWidth < Infinity ? maxWidth : widest;
  const lines = rows.map((row, i) => {
    const left = snap((width - row.width) * row.alignment);
    for (const [k, { positions }] of left === 0 ? [] : batches.entries()) {
      for (let g = rows[i - 1]?.glyphCounts[k] ?? 0; g < row.glyphCounts[k]; g++) positions[2 * g] += left;
    }
    return {
      text: row.text,
      bounds: new Rect(left, i * lineStep, row.width, lineStep),
      baseline: i * lineStep + baselineOffset,
    };
  });
  const height = rows.length * lineStep;
  const anchor = resolveAnchor(style.anchor ?? defaultAnchor);
  return {
    width,
    widest,
    height,
    lines,
    batches,
    bounds: new Rect(snap(-anchor.x * width), snap(-anchor.y * height), width, height),
  };
}
