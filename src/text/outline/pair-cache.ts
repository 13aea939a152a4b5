// In most words of most scripts, a glyph's advance depends only on the next glyph. Wherever a font's rules make that
// certain, HarfBuzz's results are cached by pairs of characters, of which there are far fewer than words.

import type { Glyph, GlyphRun, Shaping } from "../font.ts";
import { contextualPairs } from "./context-rules.ts";
import { type FontFile, orIfDamaged } from "./font-file.ts";
import type { OutlineGlyphs } from "./outline-glyphs.ts";

/**
 * The characters that HarfBuzz may compose, join or reorder by rules of its own rather than the font's: marks,
 * controls, conjoining jamo, the fraction slash, and the letters of the cursive and syllabic scripts. A character
 * above U+FFFF is left out too, since it is two units.
 */
const NEEDS_CONTEXT =
  /[\p{M}\p{C}\u{10000}-\u{10ffff}\u0590-\u0dff\u0e33\u0eb3\u0f00-\u109f\u1100-\u11ff\u1700-\u1cff\u2044\u25cc\ua800-\uabff\ud7b0-\ud7ff]/u;
const MAX_CHARACTERS = 255;
/** Analysing a font's rules takes some milliseconds, which a game with fewer words than this would never win back. */
const WORDS_BEFORE_ANALYSIS = 200;
/** Markers that stand in a table of advances for a pair not yet shaped, and for a pair that does not stand alone. */
const UNKNOWN = Infinity;
const NEEDS_WORD = -Infinity;

/** Shapes text in the script of the word that it is part of. */
type ShapePart = (part: string, word: string, shaping: Shaping) => GlyphRun;

/** The pairs of the characters that one font has been asked for, from left to right. */
export class PairCache {
  readonly #file: FontFile;
  readonly #outlines: OutlineGlyphs;
  readonly #shapePart: ShapePart;
  /** The UTF-16 units that pairs are made of, in the order in which they came. */
  readonly #units = new Set<number>();
  #wordsUntilAnalysis = WORDS_BEFORE_ANALYSIS;
  #analyses = 0;
  /** For each unit that has been analysed, its number, from 1. The number 0 stands for the end of a word. */
  #numbers = new Uint8Array(0);
  #glyphs: Glyph[] = [];
  /** A table of advances in which no pair is shaped yet. It has a row for each first character's number. */
  #blankTable = new Float32Array(0);
  /** A table for each script and set of features. */
  #tables: (Float32Array | undefined)[] = [];

  constructor(file: FontFile, outlines: OutlineGlyphs, shapePart: ShapePart) {
    this.#file = file;
    this.#outlines = outlines;
    this.#shapePart = shapePart;
  }

  /** Notes a word that had to be shaped whole, so that later words with the same characters may not have to be. */
  learn(word: string): void {
    const units = this.#units;
    if (NEEDS_CONTEXT.test(word)) return;
    for (let i = 0; i < word.length && units.size < MAX_CHARACTERS; i++) units.add(word.charCodeAt(i));
    if (--this.#wordsUntilAnalysis > 0 || units.size === Math.max(this.#glyphs.length - 1, 0)) return;
    this.#wordsUntilAnalysis = WORDS_BEFORE_ANALYSIS << Math.min(2 * ++this.#analyses, 10);
    this.#analyse([...units]);
  }

  /** Returns exactly what shaping a word would, or `null` if its pairs do not tell. `script` is a small number. */
  get(word: string, script: number, shaping: Shaping): GlyphRun | null {
    const { length } = word;
    const numbers = this.#numbers;
    let first = numbers.length > 0 ? numbers[word.charCodeAt(0)] : 0;
    if (!first) return null;
    const kind = 2 * script + +shaping.ligatures;
    this.#tables[kind] ??= this.#blankTable.slice();
    const advances = this.#tables[kind];
    const known = this.#glyphs;
    const glyphs: Glyph[] = new Array(length);
    const positions: number[] = new Array(2 * length);
    let width = 0;
    for (let i = 0; i < length; i++) {
      const second = i + 1 < length ? numbers[word.charCodeAt(i + 1)] : 0;
      if (second === 0 && i + 1 < length) return null;
      const at = first * known.length + second;
      if (advances[at] === UNKNOWN) advances[at] = this.#advanceOf(word.slice(i, i + 2), word, shaping);
      if (advances[at] === NEEDS_WORD) return null;
      glyphs[i] = known[first];
      positions[2 * i] = width;
      positions[2 * i + 1] = 0;
      width += advances[at] | 0;
      first = second;
    }
    return { glyphs, positions, width, clusters: null };
  }

  #analyse(units: number[]): void {
    const ids = units.map((unit) => orIfDamaged(0, () => this.#file.glyphId(unit)));
    const contextual = orIfDamaged(null, () => contextualPairs(this.#file.face, ids));
    const side = units.length + 1;
    this.#glyphs = [this.#outlines.blank, ...ids.map((id, i) => this.#outlines.get(id, units[i]))];
    this.#numbers = new Uint8Array(contextual ? 0x10000 : 0);
    this.#blankTable = new Float32Array(side * side).fill(UNKNOWN);
    this.#tables = [];
    for (let first = 0; contextual && first < units.length; first++) {
      this.#numbers[units[first]] = first + 1;
      for (let second = 0; second < units.length; second++) {
        if (contextual[first * units.length + second]) this.#blankTable[(first + 1) * side + second + 1] = NEEDS_WORD;
      }
    }
  }

  /** Returns the advance of the first of one or two characters, if shaping them changes nothing else. */
  #advanceOf(pair: string, word: string, shaping: Shaping): number {
    const { glyphs, positions, width } = this.#shapePart(pair, word, shaping);
    const isPlain =
      glyphs.length === pair.length &&
      glyphs.every((glyph, i) => glyph === this.#glyphs[this.#numbers[pair.charCodeAt(i)]] && !positions[2 * i + 1]) &&
      positions[0] === 0 &&
      shaping.graphemesOf(pair).length === pair.length;
    const advance = pair.length === 1 ? width : positions[2];
    // The legacy `kern` table passes over a glyph with no advance, and so would link that glyph's neighbours.
    return isPlain && advance > 0 ? advance : NEEDS_WORD;
  }
}
