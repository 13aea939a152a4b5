// Shapes one line of text with holm's typesetter.

import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import type { GlyphBatch } from "../../text/font.ts";
import { Formats } from "../../text/formats.ts";
import { graphemesOf } from "../../text/graphemes.ts";
import { contentOf, type RichText } from "../../text/rich-text.ts";
import { type LineSetter, Typesetter } from "../../text/typesetter.ts";
import type { Choice } from "../drawing-state.ts";
import type { Baselines } from "./baselines.ts";
import type { FontSet } from "./font-set.ts";

/** All that a line's glyphs depend on, apart from its text and its fonts. Lengths are in pixels. */
export interface LineStyle {
  readonly size: number;
  readonly direction: "ltr" | "rtl";
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly caps: Choice<"fontVariantCaps">;
  readonly isKerned: boolean;
}

/** Leans upright glyphs into an imitation of italics, by as much as browsers do. */
export const SLANT = /* @__PURE__ */ new Matrix(1, 0, -0.25, 1, 0, 0);
const SMALL_CAPS_SCALE = 0.7;
/** A canvas draws ASCII white space as spaces. The other line ends would mean nothing in one line either. */
const WHITE_SPACE = /[\t-\r\u0085\u2028\u2029]/g;
/** The alphabets whose letters can be set one by one, up to Armenian, and common punctuation. */
const SEPARATE_LETTERS = /^[ -\u058f\u1e00-\u1fff\u2010-\u2027]*$/;

/** A shaped line, whose origin is the left end of its alphabetic baseline. */
export class TextLine {
  readonly width: number;
  readonly baselines: Baselines;
  readonly upright: GlyphBatch[] = [];
  /** The glyphs that are drawn through `SLANT`. */
  readonly slanted: GlyphBatch[] = [];
  #ink: Rect | null | undefined;

  constructor(source: string, fontSet: FontSet, style: LineStyle) {
    const content = contentOf(withCaps(source.replace(WHITE_SPACE, " "), style));
    const { text } = content;
    const fonts = fontSet.fontsFor(text);
    const formats = new Formats(content, { font: fonts.map(({ font }) => font), size: style.size });
    const setter = new Typesetter(formats, style.direction, style.letterSpacing, 0, style.wordSpacing).linesOf(text, 0);
    this.baselines = fontSet.baselines;
    if (text === "" || style.size === 0) this.width = 0;
    else if (style.isKerned || style.direction === "rtl" || !SEPARATE_LETTERS.test(text)) {
      this.width = setter.set({ start: 0, end: text.length, hyphenated: false }, 0, null);
    } else this.width = setUnkerned(setter, formats.batches);
    for (const batch of formats.batches) {
      const isSlanted = fonts.find(({ font }) => font === batch.font)?.isSlanted;
      if (batch.glyphs.length > 0) (isSlanted ? this.slanted : this.upright).push(batch);
    }
  }

  /** The box around the glyphs, or `null` if all are blank. */
  get ink(): Rect | null {
    if (this.#ink === undefined) {
      const boxes = [
        ...this.upright.flatMap((batch) => boxesOf(batch, 0)),
        ...this.slanted.flatMap((batch) => boxesOf(batch, SLANT.c)),
      ];
      this.#ink = boxes.length > 0 ? boxes.reduce((all, box) => all.union(box)) : null;
    }
    return this.#ink;
  }
}

function boxesOf({ glyphs, positions, scale }: GlyphBatch, lean: number): Rect[] {
  return glyphs.flatMap(({ bounds }, i) => {
    if (!bounds) return [];
    const [top, height] = [positions[2 * i + 1] + bounds.top * scale, bounds.height * scale];
    const left = positions[2 * i] + bounds.left * scale + lean * (top + height);
    return [new Rect(left, top, bounds.width * scale - lean * height, height)];
  });
}

/** Imitates small capitals with capitals of a smaller size. */
function withCaps(text: string, { caps, size }: LineStyle): RichText {
  if (caps === "normal" || caps === "titling-caps" || size === 0) return text;
  const shrunk =
    caps === "unicase" ? /(\p{Lu}[\p{Lu}\p{M}]*)/u : caps.startsWith("all") ? /(.+)/ : /(\p{Ll}[\p{Ll}\p{M}]*)/u;
  return text
    .split(shrunk)
    .map((part, i) => (i % 2 ? { text: part.toUpperCase(), size: size * SMALL_CAPS_SCALE } : part));
}

/** Sets each character by itself, so that none is kerned with the next. Returns the width. */
function setUnkerned(setter: LineSetter, batches: readonly GlyphBatch[]): number {
  let [x, start] = [0, 0];
  for (const { length } of graphemesOf(setter.text)) {
    const counts = batches.map(({ positions }) => positions.length);
    const advance = setter.set({ start, end: start + length, hyphenated: false }, 0, null);
    for (const [k, { positions }] of batches.entries())
      for (let i = counts[k]; i < positions.length; i += 2) positions[i] += x;
    x += advance;
    start += length;
  }
  return x;
}
