// Turns text into glyphs at places, in the same way for every kind of font.

import type { BlendMode } from "../color/blend.ts";
import { numberForChoice } from "../draw/options.ts";
import { resolveAnchor } from "../draw/resolve-anchor.ts";
import type { Paint } from "../draw/target.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../error/unknown-name.ts";
import type { Anchor } from "../geometry/anchor.ts";
import { Rect } from "../geometry/rect.ts";
import type { Vec } from "../geometry/vec.ts";
import { builtInFont } from "./built-in-font.ts";
import { Font, type Inked, type Run, type ScriptRules } from "./font.ts";

/** How text looks and is laid out. */
export interface TextStyle {
  /** One font, or several, of which each character takes the first that has it. The default is the built-in one. */
  font?: Font | readonly Font[];
  /** In pixels. The default is the first font's own. Pixel fonts take the nearest whole multiple of theirs. */
  size?: number;
  /** The default is white. */
  color?: Paint;
  /** From 0 to 1. */
  opacity?: number;
  /** How it combines with what is there. The default is the target's. */
  blend?: BlendMode;
  /** How lines sit in the block. The default is the side that they start from. */
  align?: "left" | "center" | "right";
  /** The point of the block that is at the place given: a name, or fractions of its width and height. */
  anchor?: Anchor | Vec;
  /** Lines are wrapped to this many pixels, and the block is this wide. */
  maxWidth?: number;
  /** A multiple of the font's own distance between lines. */
  lineHeight?: number;
  /** Extra pixels after each glyph. */
  letterSpacing?: number;
  /** Tab stops are this many spaces apart. The default is 4. */
  tabSize?: number;
  /** The direction of each paragraph. The default, `"auto"`, goes by its first letter. It needs an outline font. */
  direction?: "ltr" | "rtl" | "auto";
  /** Whether it is mirrored left to right, about the anchor. */
  flipX?: boolean;
  /** Whether it is mirrored top to bottom, about the anchor. */
  flipY?: boolean;
}

/** The size of some text, and where its lines are from the top-left corner of its block. */
export interface TextMeasure {
  /** Of the widest line in pixels, or `maxWidth` if that was given. */
  readonly width: number;
  /** Of the widest line in pixels, whatever the `maxWidth`. */
  readonly widest: number;
  /** Of all the lines, in pixels. */
  readonly height: number;
  /** From the top, after wrapping. */
  readonly lines: readonly { readonly text: string; readonly bounds: Rect; readonly baseline: number }[];
}

export interface Layout extends TextMeasure {
  /** From the top-left corner of the block. */
  readonly inked: readonly Inked[];
  /** The block, about the anchor. */
  readonly bounds: Rect;
}

/** Characters that steer layout and have no shape: soft hyphens, marks of direction and joining, variation selectors. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Variation_Selector}]/u;
const DIRECTIONS = ["auto", "ltr", "rtl"];
const STYLES = [
  ...["font", "size", "color", "opacity", "align", "anchor", "maxWidth", "lineHeight", "letterSpacing", "tabSize"],
  ...["direction", "flipX", "flipY", "blend"],
] as const;
const PLAIN = /^[ -~]*$/;

export function layOut(text: string, style: TextStyle, usualAnchor: Anchor): Layout {
  checkOptionNames("text style", style, STYLES);
  const fonts = [style.font ?? builtInFont()].flat();
  if (fonts.length === 0 || !fonts.every((font) => font instanceof Font)) {
    throw new HolmError("bad-font", `A style's font is a Font, from decodeFont or a game's assets, not ${style.font}.`);
  }
  const { size = fonts[0].size, maxWidth = Infinity, lineHeight = 1, direction = "auto", align } = style;
  if (!(size > 0 && size < Infinity)) throw new HolmError("bad-option", `Text cannot be ${size} pixels in size.`);
  for (const name of ["lineHeight", "letterSpacing", "tabSize"] as const) {
    const value = style[name];
    if (value !== undefined && !Number.isFinite(value))
      throw new HolmError("bad-option", `Text cannot have a ${name} of ${value}. Give a finite number.`);
  }
  if (!(maxWidth >= 0))
    throw new HolmError("bad-option", `Text cannot have a maxWidth of ${maxWidth}. Give 0 or more.`);
  if (!DIRECTIONS.includes(direction)) throw unknownName("direction", direction, DIRECTIONS);
  const aligned = align && numberForChoice("alignment", align, { left: 0, center: 0.5, right: 1 });
  const inked = fonts.map(
    (font): Inked => ({ font, scale: font.scaleFor(size), glyphs: [], places: [], prepared: null }),
  );
  const setter = new Setter(inked, style);
  const [{ font, scale }] = inked;
  const snap = font.isPixelated ? Math.round : (value: number): number => value;
  const step = snap(font.lineHeight * scale * lineHeight);
  const rise = snap(font.ascent * scale + (step - font.lineHeight * scale) / 2);

  const rows: { text: string; width: number; share: number; counts: number[] }[] = [];
  for (const paragraph of String(text)
    .normalize()
    .split(/\r\n|[\n\r\v\f\u0085\u2028\u2029]/)) {
    const bidi = direction !== "rtl" && PLAIN.test(paragraph) ? null : setter.rules?.levels(paragraph, direction);
    for (const [start, end] of setter.wrap(paragraph, maxWidth)) {
      const width = setter.set(paragraph, start, end, bidi?.levels, rows.length * step + rise);
      const share = aligned ?? (bidi?.base ?? 0) % 2;
      rows.push({ text: paragraph.slice(start, end), width, share, counts: inked.map(({ glyphs }) => glyphs.length) });
    }
  }
  const widest = rows.reduce((most, row) => Math.max(most, row.width), 0);
  const width = maxWidth < Infinity ? maxWidth : widest;
  const lines = rows.map((row, i) => {
    const left = snap((width - row.width) * row.share);
    for (const [k, { places }] of left === 0 ? [] : inked.entries()) {
      for (let g = rows[i - 1]?.counts[k] ?? 0; g < row.counts[k]; g++) places[2 * g] += left;
    }
    return { text: row.text, bounds: new Rect(left, i * step, row.width, step), baseline: i * step + rise };
  });
  const height = rows.length * step;
  const anchor = resolveAnchor(style.anchor ?? usualAnchor);
  return {
    width,
    widest,
    height,
    lines,
    inked,
    bounds: new Rect(snap(-anchor.x * width), snap(-anchor.y * height), width, height),
  };
}

/** Measures and places stretches of a paragraph. */
class Setter {
  readonly rules: ScriptRules | null;
  readonly #inked: Inked[];
  readonly #spacing: number;
  readonly #tab: number;

  constructor(inked: Inked[], { letterSpacing = 0, tabSize = 4 }: TextStyle) {
    this.#inked = inked;
    this.#spacing = letterSpacing;
    this.rules = inked.find(({ font }) => font.rules)?.font.rules ?? null;
    this.#tab = tabSize * (inked[0].font.run(" ", false).width * inked[0].scale + letterSpacing);
  }

  /** The start and end of each line. The spaces that a line is broken at are in neither. */
  wrap(paragraph: string, maxWidth: number): [number, number][] {
    if (!(maxWidth < Infinity)) return [[0, paragraph.length]];
    const breaks =
      this.rules?.breaks(paragraph) ??
      [...paragraph.matchAll(/[ \t]+|-(?=\p{L})|$/gu)].map((found) => found.index + found[0].length);
    const lines: [number, number][] = [];
    let [start, end, from, x] = [0, 0, 0, 0];
    const startLine = (at: number): void => {
      lines.push([start, end]);
      [start, end, x] = [at, at, 0];
    };
    for (const to of breaks) {
      const word = paragraph.slice(from, to).replace(/[ \t]+$/, "");
      if (end > start && this.#advance(word, x, false, null) > maxWidth) startLine(from);
      if (this.#advance(word, x, false, null) > maxWidth) {
        // A word too long for any line is cut between characters, keeping each with its marks.
        for (const { 0: letter, index } of word.matchAll(/\P{M}\p{M}*/gu)) {
          if (end > start && this.#advance(letter, x, false, null) > maxWidth) startLine(from + index);
          x = this.#advance(letter, x, false, null);
          end = from + index + letter.length;
        }
        x = this.#advance(paragraph.slice(end, to), x, false, null);
      } else x = this.#advance(paragraph.slice(from, to), x, false, null);
      if (word !== "") end = from + word.length;
      from = to;
    }
    return [...lines, [start, end]];
  }

  /** Places one line, and gives its width. */
  set(paragraph: string, start: number, end: number, levels: ArrayLike<number> | undefined, baseline: number): number {
    if (!levels) return this.#advance(paragraph.slice(start, end), 0, false, baseline);
    const runs: { text: string; level: number }[] = [];
    for (let i = start; i < end; i++) {
      if (i > start && levels[i] === levels[i - 1]) runs[runs.length - 1].text += paragraph[i];
      else runs.push({ text: paragraph[i], level: levels[i] });
    }
    // Rule L2 of the bidirectional algorithm: from the deepest level up, reverse each stretch that is that deep.
    for (let level = runs.reduce((most, run) => Math.max(most, run.level), 0); level > 0; level--) {
      for (let i = 0, first = 0; i <= runs.length; i++) {
        if (runs[i]?.level >= level) continue;
        runs.splice(first, 0, ...runs.splice(first, i - first).reverse());
        first = i + 1;
      }
    }
    return runs.reduce((x, { text, level }) => this.#advance(text, x, level % 2 === 1, baseline), 0);
  }

  /** Where some text that starts at `x` ends. With a baseline, its glyphs are placed as well. */
  #advance(text: string, start: number, rightToLeft: boolean, baseline: number | null): number {
    let x = start;
    if (this.#inked.length === 1 && !rightToLeft && PLAIN.test(text)) {
      const inked = this.#inked[0];
      const space = inked.font.run(" ", false);
      for (let from = 0, to = -1; to < text.length; from = to + 1) {
        to = text.indexOf(" ", from);
        if (to < 0) to = text.length;
        if (to > from) x = this.#place(inked, inked.font.run(text.slice(from, to), false), x, baseline);
        if (to < text.length) x = this.#place(inked, space, x, null);
      }
      return x;
    }
    const pieces = this.#pieces(rightToLeft && this.rules ? this.rules.mirrored(text) : text);
    for (const [piece, inked] of rightToLeft ? pieces.reverse() : pieces) {
      if (piece !== "\t")
        x = this.#place(inked, inked.font.run(piece, rightToLeft), x, piece === " " ? null : baseline);
      else if (this.#tab > 0) x = (Math.floor(x / this.#tab + 1e-9) + 1) * this.#tab;
    }
    return x;
  }

  /** As `#advance`, for one run. */
  #place({ scale, glyphs, places }: Inked, run: Run, x: number, baseline: number | null): number {
    for (let i = 0; baseline !== null && i < run.glyphs.length; i++) {
      glyphs.push(run.glyphs[i]);
      places.push(x + run.places[2 * i] * scale + i * this.#spacing, baseline + run.places[2 * i + 1] * scale);
    }
    return x + (run.width * scale + Math.max(run.glyphs.length, 1) * this.#spacing);
  }

  /** Words, spaces and tabs, cut again wherever the font changes. */
  #pieces(text: string): [string, Inked][] {
    const pieces: [string, Inked][] = [];
    const all = this.#inked;
    for (const word of text.match(/[^ \t]+|[ \t]/g) ?? []) {
      if (word === "\t") {
        pieces.push([word, all[0]]);
        continue;
      }
      let last: [string, Inked] | undefined;
      for (const character of word) {
        const joins = /[\p{M}\u200c\u200d]/u.test(character) && last?.[1].font.has(character);
        if (!joins && UNSEEN.test(character)) continue;
        const inked = (joins ? last?.[1] : all.find(({ font }) => font.has(character))) ?? all[0];
        if (last?.[1] === inked) last[0] += character;
        else {
          last = [character, inked];
          pieces.push(last);
        }
      }
    }
    return pieces;
  }
}
