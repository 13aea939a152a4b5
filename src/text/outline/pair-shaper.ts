// A fast shaper for ASCII. fontkit takes about 20 µs to shape a word, yet in most words of most fonts a glyph's advance
// depends only on the next glyph. So a word is built from pairs that fontkit has shaped once, wherever that is certain
// to give exactly fontkit's result.

import type { Font as Face } from "fontkit";
import type { Glyph, GlyphRun } from "../font.ts";
import { contextualPairs } from "./context-rules.ts";
import { orIfDamaged } from "./font-file.ts";

const FIRST = 0x21;
const COUNT = 0x7f - FIRST;
/** Markers that stand in the table of advances for a pair not yet measured, and for a pair that is not simple. */
const UNKNOWN = Infinity;
const NEEDS_SHAPING = -Infinity;
const LETTER = /[a-z]/i;

export class PairShaper {
  readonly #face: Face;
  readonly #glyphOf: (id: number, codePoint: number) => Glyph;
  readonly #ids: number[];
  readonly #glyphs: (Glyph | undefined)[] = new Array(COUNT).fill(undefined);
  /**
   * Each table has a row for each character: its advance before each other character, and then at the end of a word.
   * There are two tables because a word without letters has no script, and a font may kern such a word differently.
   */
  readonly #advances = [0, 1].map(() => new Float64Array(COUNT * (COUNT + 1)).fill(NEEDS_SHAPING));

  constructor(face: Face, glyphOf: (id: number, codePoint: number) => Glyph) {
    this.#face = face;
    this.#glyphOf = glyphOf;
    this.#ids = Array.from({ length: COUNT }, (_, i) => face.glyphForCodePoint(FIRST + i).id);
    const contextual = contextualPairs(face, this.#ids);
    for (let first = 0; contextual && first < COUNT; first++) {
      for (let second = 0; second <= COUNT; second++) {
        if (second < COUNT && contextual[first * COUNT + second]) continue;
        for (const advances of this.#advances) advances[first * (COUNT + 1) + second] = UNKNOWN;
      }
    }
  }

  /** Shapes a left-to-right word, or returns `null` if the word needs full shaping. */
  shape(word: string): GlyphRun | null {
    const { length } = word;
    const latin = LETTER.test(word);
    const glyphs: Glyph[] = new Array(length);
    const positions: number[] = new Array(2 * length);
    let width = 0;
    for (let i = 0; i < length; i++) {
      const first = word.charCodeAt(i) - FIRST;
      const second = i + 1 < length ? word.charCodeAt(i + 1) - FIRST : 0;
      if (first >>> 0 >= COUNT || second >>> 0 >= COUNT) return null;
      const advance = this.#advance(first, i + 1 < length ? second : COUNT, latin);
      if (advance === NEEDS_SHAPING) return null;
      this.#glyphs[first] ??= this.#glyphOf(this.#ids[first], FIRST + first);
      glyphs[i] = this.#glyphs[first];
      positions[2 * i] = width;
      positions[2 * i + 1] = 0;
      width += advance;
    }
    return { glyphs, positions, width, clusters: null };
  }

  #advance(first: number, second: number, latin: boolean): number {
    const advances = this.#advances[+latin];
    const at = first * (COUNT + 1) + second;
    if (advances[at] === UNKNOWN)
      advances[at] = orIfDamaged(NEEDS_SHAPING, () => this.#measurePair(first, second, latin));
    return advances[at];
  }

  /** Returns the first glyph's advance, if that advance is the only thing that shaping the pair changes. */
  #measurePair(first: number, second: number, latin: boolean): number {
    const pair = second === COUNT ? [first] : [first, second];
    const text = String.fromCharCode(...pair.map((each) => FIRST + each));
    const { glyphs, positions: shaped } = this.#face.layout(
      text,
      undefined,
      latin ? "latn" : undefined,
      undefined,
      "ltr",
    );
    const isSimple =
      glyphs.length === pair.length &&
      pair.every((each, i) => glyphs[i].id === this.#ids[each] && !shaped[i].xOffset && !shaped[i].yOffset) &&
      (second === COUNT || shaped[1].xAdvance === this.#advance(second, COUNT, latin));
    return isSimple && Number.isFinite(shaped[0].xAdvance) ? shaped[0].xAdvance : NEEDS_SHAPING;
  }
}
