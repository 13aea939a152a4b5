// Shapes the words of every script with HarfBuzz, and makes up for the support of older fonts that its build omits.

import { withoutVariationSelectors } from "../characters.ts";
import type { Glyph, GlyphRun, Shaping } from "../font.ts";
import type { FontFile, Kerning } from "./font-file.ts";
import {
  CLUSTER,
  GLYPH_ID,
  type GlyphBuffer,
  type HarfBuzzFont,
  NO_SCRIPT,
  RECORD_SIZE,
  X_ADVANCE,
  X_OFFSET,
  Y_OFFSET,
} from "./harfbuzz.ts";
import { MAX_GLYPHS_PER_CHARACTER, shapeByFontkit, shapePlainly } from "./legacy-shaper.ts";
import type { OutlineGlyphs } from "./outline-glyphs.ts";
import { PairCache } from "./pair-cache.ts";
import { UNICODE_RULES } from "./unicode-rules.ts";

/** A mark that must be placed by its outline if a font has no GPOS table. Those of the Indic scripts never are. */
const PLACED_MARK = /(?![\u0900-\u0dff])\p{Mn}/u;

/** How one font shapes one script. */
interface Script {
  readonly tag: number;
  /** The kerning of the legacy `kern` table, if that applies. */
  readonly kerning: Kerning | null;
  /** The scripts of a font are numbered in the order of their first use. */
  readonly index: number;
}

/** Turns the words of one font into glyphs. A word is shaped by the rules of its first script. */
export class Shaper {
  readonly #file: FontFile;
  readonly #outlines: OutlineGlyphs;
  readonly #font: HarfBuzzFont;
  readonly #pairs: PairCache;
  readonly #hasAppleRules: boolean;
  readonly #hasPositioning: boolean;
  /** Whether advances vary by the outlines, which HarfBuzz does not have, for want of an HVAR table. */
  readonly #variesByOutlines: boolean;
  readonly #scriptsByTag = new Map<number, Script>();
  readonly #scriptsByCodePoint = new Map<number, Script>();
  #hasFailed = false;

  constructor(file: FontFile, outlines: OutlineGlyphs, font: HarfBuzzFont) {
    this.#file = file;
    this.#outlines = outlines;
    this.#font = font;
    this.#pairs = new PairCache(file, outlines, (part, word, shaping) =>
      this.#shapeIn(this.#scriptOf(word), part, shaping),
    );
    this.#hasAppleRules = file.hasTable("morx");
    this.#hasPositioning = file.hasTable("GPOS");
    this.#variesByOutlines = file.values !== null && !file.hasTable("HVAR");
  }

  /** Shapes a word. If the font's rules fail on it, each character gets its plain glyph instead. */
  shape(text: string, shaping: Shaping): GlyphRun {
    // A variation selector counts as a mark, but in an emoji there is nothing to place.
    const placed = this.#file.hasPictures ? withoutVariationSelectors(text) : text;
    if (this.#hasAppleRules || (!this.#hasPositioning && PLACED_MARK.test(placed))) {
      return shapeByFontkit(this.#file, this.#outlines, text, shaping);
    }
    if (!shaping.rightToLeft) this.#pairs.learn(text);
    return this.#shapeIn(this.#scriptOf(text), text, shaping);
  }

  /** Returns what `shape` would, if that follows from the cached pairs of the word's characters. Otherwise `null`. */
  fromPairs(text: string, shaping: Shaping): GlyphRun | null {
    return shaping.rightToLeft ? null : this.#pairs.get(text, this.#scriptOf(text).index, shaping);
  }

  #shapeIn(script: Script, text: string, shaping: Shaping): GlyphRun {
    // Layout has mirrored brackets in order to choose their fonts, and HarfBuzz would mirror them back.
    const logical = shaping.rightToLeft ? UNICODE_RULES.mirrored(text) : text;
    const buffer = this.#hasFailed ? null : this.#font.shape(logical, script.tag, shaping);
    // Each failure restarts HarfBuzz, which would cost too much for every word.
    this.#hasFailed = !buffer;
    return buffer && buffer.length <= MAX_GLYPHS_PER_CHARACTER * text.length
      ? this.#runOf(buffer, text, script, shaping)
      : shapePlainly(this.#file, this.#outlines, text, shaping);
  }

  #scriptOf(text: string): Script {
    for (let i = 0; ; ) {
      const codePoint = text.codePointAt(i) ?? 0;
      const script = this.#scriptsByCodePoint.get(codePoint) ?? this.#findScript(codePoint);
      i += codePoint > 0xffff ? 2 : 1;
      if (script.tag !== NO_SCRIPT || i >= text.length) return script;
    }
  }

  #findScript(codePoint: number): Script {
    const character = String.fromCodePoint(codePoint);
    const tag = this.#font.scriptOf(character);
    const script: Script = this.#scriptsByTag.get(tag) ?? {
      tag,
      kerning: this.#file.legacyKerning(character),
      index: this.#scriptsByTag.size,
    };
    this.#scriptsByTag.set(tag, script);
    this.#scriptsByCodePoint.set(codePoint, script);
    return script;
  }

  #runOf(buffer: GlyphBuffer, text: string, { kerning }: Script, shaping: Shaping): GlyphRun {
    const { length, words } = buffer;
    const glyphs: Glyph[] = new Array(length);
    const positions: number[] = new Array(2 * length);
    let width = 0;
    for (let i = 0, previous = -1; i < length; i++) {
      const info = buffer.infos + RECORD_SIZE * i;
      const position = buffer.positions + RECORD_SIZE * i;
      const id = words[info + GLYPH_ID];
      let advance = words[position + X_ADVANCE];
      if (this.#variesByOutlines && advance !== 0) advance += this.#file.advanceChange(id);
      // Kerning passes over marks, which have no advance.
      if (kerning && advance !== 0) {
        if (previous >= 0) width += kerning(previous, id);
        previous = id;
      }
      glyphs[i] = this.#outlines.get(id, text.codePointAt(words[info + CLUSTER]));
      positions[2 * i] = width + words[position + X_OFFSET];
      positions[2 * i + 1] = 0 - words[position + Y_OFFSET];
      width += advance;
    }
    return {
      glyphs,
      positions,
      width,
      clusters: shaping.spaced ? clustersOf(buffer, shaping.graphemesOf(text)) : null,
    };
  }
}

/** Returns the index of the grapheme in which each glyph's cluster starts. */
function clustersOf({ length, words, infos }: GlyphBuffer, graphemes: string[]): number[] {
  const graphemeAt: number[] = [];
  for (let index = 0; index < graphemes.length; index++) {
    for (let i = 0; i < graphemes[index].length; i++) graphemeAt.push(index);
  }
  return Array.from({ length }, (_, i) => graphemeAt[words[infos + RECORD_SIZE * i + CLUSTER]]);
}
