// Itemisation: divides any range of a paragraph into items that can each be shaped in one font and one direction.

import { isEmojiSequence, isShapingControl, JOINER } from "./characters.ts";
import { isCursive, joinsAt } from "./cursive.ts";
import type { Font, Shaping, UnicodeRules } from "./font.ts";
import { chooseEllipsis, chooseFonts, chooseHyphen, type FontChoice } from "./font-fallback.ts";
import { type Format, textFormatOf } from "./formats.ts";
import { graphemesOf } from "./graphemes.ts";

/** A word, part of a word, a space or a tab, ready to be shaped. */
export interface Item extends FontChoice, Shaping {
  /** Whether the item's right edge is inside a grapheme that is split among fonts, and so takes no spacing. */
  endsInsideGrapheme: boolean;
  /** The format whose fonts `fontIndex` counts. */
  readonly format: Format;
  /** The bidirectional embedding level, which is odd for right to left. */
  readonly level: number;
  /** The graphemes that the item is made of, in the order of its text, if they were asked for. */
  readonly sources: ItemSource[] | null;
}

/** One grapheme of an item. */
export interface ItemSource {
  /** Where the grapheme starts in the item's text. */
  readonly at: number;
  /** Where the grapheme starts in the paragraph. For a suffix, this is inside the line's last grapheme. */
  readonly start: number;
  /** Whether this is a hyphen or an ellipsis that ends the line, and so is not a character of the paragraph. */
  readonly isSuffix: boolean;
}

/** A range of a paragraph that makes one line. */
export interface LineRange {
  readonly start: number;
  readonly end: number;
  /** Whether the line was broken at a soft hyphen, and so ends in a visible hyphen. */
  readonly hyphenated: boolean;
  /** Whether the line ends in the middle of a word that fits on no line. */
  readonly cutsWord?: boolean;
  /** The ellipsis that ends the line, if the text is cut short here. */
  readonly ellipsis?: string;
}

/** What the paragraphs of one layout have in common. */
export interface ParagraphStyle {
  readonly rules: UnicodeRules | null;
  readonly direction: "ltr" | "rtl" | "auto";
  readonly hasLetterSpacing: boolean;
}

/** What is the same wherever a grapheme occurs. */
interface GraphemeKind {
  /** What is drawn for the grapheme: usually one choice, and none if it is invisible. */
  readonly choices: readonly FontChoice[];
  readonly cursive: boolean;
  /** Whether the grapheme is shaped apart from its neighbours, as spaces, tabs and emoji sequences are. */
  readonly standsAlone: boolean;
}

interface Grapheme extends GraphemeKind {
  readonly start: number;
  readonly end: number;
  /** The bidirectional embedding level, which is odd for right to left. */
  readonly level: number;
  readonly format: Format;
}

/** The kinds of the graphemes that have been seen in one list of fonts. */
interface KindCache {
  /** From left to right, and from right to left. */
  readonly byDirection: readonly Map<string, GraphemeKind>[];
  /** The caches of the lists that have one more font. */
  readonly longer: WeakMap<Font, KindCache>;
}

const MAX_CACHED_KINDS = 8192;
const kindCaches = /* @__PURE__ */ newKindCache();

function newKindCache(): KindCache {
  return { byDirection: [new Map(), new Map()], longer: new WeakMap() };
}

function kindCacheOf(fonts: readonly Font[]): KindCache {
  let cache = kindCaches;
  for (const font of fonts) {
    const longer = cache.longer.get(font) ?? newKindCache();
    cache.longer.set(font, longer);
    cache = longer;
  }
  return cache;
}

function kindOf(
  source: string,
  rightToLeft: boolean,
  fonts: readonly Font[],
  rules: UnicodeRules | null,
): GraphemeKind {
  // A joiner or a selector after a space does nothing to the space.
  const plain = source[0] === " " && [...source].slice(1).every(isShapingControl) ? " " : source;
  const shown = rules && rightToLeft ? rules.mirrored(plain) : plain;
  return {
    choices: shown === "\t" ? [{ text: shown, fontIndex: 0, blankWidth: null }] : chooseFonts(shown, fonts),
    cursive: isCursive(shown),
    standsAlone: shown === " " || shown === "\t" || (shown.length > 1 && isEmojiSequence(shown)),
  };
}

/** Text with no line ends in it, divided into graphemes that each have a direction and a font. */
export class Paragraph {
  readonly rightToLeft: boolean;
  readonly #text: string;
  readonly #style: ParagraphStyle;
  readonly #formatAt: (offset: number) => Format;
  readonly #graphemes: Grapheme[] = [];
  /** For each offset in the text, the index of the first grapheme that starts there or later. */
  readonly #indexAt: number[] = [0];

  constructor(text: string, style: ParagraphStyle, formatAt: (offset: number) => Format) {
    const { levels = null, base = 0 } = style.rules?.levels(text, style.direction) ?? {};
    let format: Format | null = null;
    let { byDirection } = kindCaches;
    this.#formatAt = formatAt;
    this.#text = text;
    this.#style = style;
    this.rightToLeft = base === 1;
    for (const source of graphemesOf(text)) {
      const start = this.#indexAt.length - 1;
      const level = levels ? levels[start] : base;
      if (!format || format !== formatAt(start)) {
        format = formatAt(start);
        byDirection = kindCacheOf(format.fonts).byDirection;
      }
      const kinds = byDirection[level % 2];
      let kind = kinds.get(source);
      if (!kind) {
        if (kinds.size === MAX_CACHED_KINDS) kinds.clear();
        kind = kindOf(source, level % 2 === 1, format.fonts, style.rules);
        kinds.set(source, kind);
      }
      const { choices, cursive, standsAlone } = kind;
      this.#graphemes.push({ start, end: start + source.length, level, format, choices, cursive, standsAlone });
      for (let i = 0; i < source.length; i++) this.#indexAt.push(this.#graphemes.length);
    }
  }

  /** Returns the items of a line, from left to right. `locates` asks for their `sources` too. */
  itemsOf({ start, end, hyphenated, ellipsis }: LineRange, locates: boolean): Item[] {
    const graphemes = this.#graphemes.slice(this.#indexAt[start], this.#indexAt[end]);
    if (hyphenated || ellipsis) {
      const last = Math.max(end - 1, start);
      // An ellipsis stands for the rest of the paragraph, and so goes at the end that the paragraph runs towards.
      const level = ellipsis ? +this.rightToLeft : graphemes[graphemes.length - 1].level;
      const format = textFormatOf(this.#formatAt(last));
      const choices = ellipsis ? [chooseEllipsis(format.fonts)] : chooseHyphen(format.fonts);
      graphemes.push({ start: last, end: last, level, format, choices, cursive: false, standsAlone: true });
    }
    const runs: Grapheme[][] = [];
    for (let from = 0, to = 1; from < graphemes.length; from = to++) {
      while (to < graphemes.length && graphemes[to].level === graphemes[from].level) to++;
      if (to - from === graphemes.length) return this.#itemsOfRun(graphemes, locates);
      runs.push(graphemes.slice(from, to));
    }
    return inVisualOrder(runs).flatMap((run) => this.#itemsOfRun(run, locates));
  }

  /** Returns the items of some graphemes that have one embedding level, from left to right. */
  #itemsOfRun(run: Grapheme[], locates: boolean): Item[] {
    const { level } = run[0];
    const rightToLeft = level % 2 === 1;
    const { hasLetterSpacing } = this.#style;
    const items: Item[] = [];
    let previous: Grapheme | null = null;
    // A cursive word keeps its joined forms where a change of font, or the end of a line, divides it.
    const joinerAt = (offset: number): string => (joinsAt(this.#text, offset) ? JOINER : "");
    for (const grapheme of run) {
      if (grapheme.choices.length === 0 && previous?.standsAlone === false) {
        const controls = [...this.#text.slice(grapheme.start, grapheme.end)].filter(isShapingControl);
        items[items.length - 1].text += controls.join("");
      }
      const spaced = hasLetterSpacing && !grapheme.cursive;
      const { format, start, end } = grapheme;
      for (let part = 0; part < grapheme.choices.length; part++) {
        const { text, fontIndex, blankWidth } = grapheme.choices[part];
        const last = items.length > 0 ? items[items.length - 1] : undefined;
        const isApart = grapheme.standsAlone || previous?.standsAlone || (blankWidth ?? last?.blankWidth) !== null;
        if (last?.fontIndex === fontIndex && last.format === format && last.spaced === spaced && !isApart) {
          last.sources?.push({ at: last.text.length, start, isSuffix: false });
          last.text += text;
        } else {
          if (last && previous?.cursive) last.text += joinerAt(previous.end);
          if (last && part > 0 && !rightToLeft) last.endsInsideGrapheme = true;
          items.push({
            text: grapheme.cursive ? joinerAt(grapheme.start) + text : text,
            fontIndex,
            blankWidth,
            rightToLeft,
            // A font may make an emoji sequence into one glyph by an optional ligature.
            ligatures: !spaced || grapheme.standsAlone,
            graphemesOf,
            spaced,
            endsInsideGrapheme: part > 0 && rightToLeft,
            format,
            level,
            sources: locates ? [{ at: 0, start, isSuffix: end === start }] : null,
          });
        }
        previous = grapheme;
      }
    }
    if (previous?.cursive) items[items.length - 1].text += joinerAt(previous.end);
    return rightToLeft ? items.reverse() : items;
  }
}

/** Rule L2 of the bidirectional algorithm: from the highest level down, reverses each series of runs at or above it. */
function inVisualOrder(runs: Grapheme[][]): Grapheme[][] {
  for (let level = runs.reduce((highest, run) => Math.max(highest, run[0].level), 0); level > 0; level--) {
    for (let end = 0, start = 0; end <= runs.length; end++) {
      if (runs[end]?.[0].level >= level) continue;
      for (let i = start, j = end - 1; i < j; i++, j--) [runs[i], runs[j]] = [runs[j], runs[i]];
      start = end + 1;
    }
  }
  return runs;
}
