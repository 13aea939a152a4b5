// Shaping a word takes fontkit some 20 µs, yet in most words of most fonts a glyph depends only on the one after it.
// So ASCII words are put together from pairs that fontkit has shaped, wherever that gives just what it would give.

import type { Font as Face } from "fontkit";
import { tangledPairs } from "./context-rules.ts";
import type { Glyph, Run } from "./font.ts";

const FIRST = 0x21;
const COUNT = 0x7f - FIRST;
/** In place of an advance. */
const UNKNOWN = Infinity;
const UNFIT = -Infinity;
const LETTER = /[a-z]/i;

export class PairShaper {
  readonly #face: Face;
  readonly #glyphOf: (id: number) => Glyph;
  readonly #ids: number[];
  readonly #glyphs: (Glyph | undefined)[] = new Array(COUNT).fill(undefined);
  /**
   * A row for each character: its advance before each other one, and then at the end of a word.
   * A word without letters has no script, and a font may kern that differently, so there are two tables.
   */
  readonly #advances = [0, 1].map(() => new Float64Array(COUNT * (COUNT + 1)).fill(UNFIT));

  constructor(face: Face, glyphOf: (id: number) => Glyph) {
    this.#face = face;
    this.#glyphOf = glyphOf;
    this.#ids = Array.from({ length: COUNT }, (_, i) => face.glyphForCodePoint(FIRST + i).id);
    const tangled = tangledPairs(face, this.#ids);
    for (let first = 0; tangled && first < COUNT; first++) {
      for (let second = 0; second <= COUNT; second++) {
        if (second < COUNT && tangled[first * COUNT + second]) continue;
        for (const advances of this.#advances) advances[first * (COUNT + 1) + second] = UNKNOWN;
      }
    }
  }

  /** A word from left to right, or `null` if it needs real shaping. */
  shape(word: string): Run | null {
    const { length } = word;
    const latin = LETTER.test(word);
    const glyphs: Glyph[] = new Array(length);
    const places: number[] = new Array(2 * length);
    let width = 0;
    for (let i = 0; i < length; i++) {
      const first = word.charCodeAt(i) - FIRST;
      const second = i + 1 < length ? word.charCodeAt(i + 1) - FIRST : 0;
      if (first >>> 0 >= COUNT || second >>> 0 >= COUNT) return null;
      const advance = this.#advance(first, i + 1 < length ? second : COUNT, latin);
      if (advance === UNFIT) return null;
      this.#glyphs[first] ??= this.#glyphOf(this.#ids[first]);
      glyphs[i] = this.#glyphs[first];
      places[2 * i] = width;
      places[2 * i + 1] = 0;
      width += advance;
    }
    return { glyphs, places, width };
  }

  #advance(first: number, second: number, latin: boolean): number {
    const advances = this.#advances[+latin];
    const at = first * (COUNT + 1) + second;
    if (advances[at] === UNKNOWN) advances[at] = this.#learn(first, second, latin);
    return advances[at];
  }

  /** Fit only if shaping keeps the glyphs, and changes nothing of them but the first one's advance. */
  #learn(first: number, second: number, latin: boolean): number {
    const pair = second === COUNT ? [first] : [first, second];
    const text = String.fromCharCode(...pair.map((each) => FIRST + each));
    const { glyphs, positions } = this.#face.layout(text, undefined, latin ? "latn" : undefined, undefined, "ltr");
    const fit =
      glyphs.length === pair.length &&
      pair.every((each, i) => glyphs[i].id === this.#ids[each] && !positions[i].xOffset && !positions[i].yOffset) &&
      (second === COUNT || positions[1].xAdvance === this.#advance(second, COUNT, latin));
    return fit ? positions[0].xAdvance : UNFIT;
  }
}
