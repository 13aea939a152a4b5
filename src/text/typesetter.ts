// Measures lines and positions their glyphs. The same code does both, so measuring always agrees with drawing.

import type { CharacterMap } from "./character-map.ts";
import { isPrintableAscii } from "./characters.ts";
import type { GlyphBatch, GlyphRun, Shaping } from "./font.ts";
import type { Formats } from "./formats.ts";
import { graphemesOf } from "./graphemes.ts";
import { type Item, type LineRange, Paragraph, type ParagraphStyle } from "./paragraph.ts";

/** Sets any line of one paragraph. */
export interface LineSetter {
  readonly text: string;
  /** Where the paragraph starts in the whole text. */
  readonly offset: number;
  readonly rightToLeft: boolean;
  /**
   * Returns the width of a line in pixels. If a baseline is given, also adds the line's glyphs to the batches, and its
   * characters to `map`.
   */
  set(line: LineRange, baseline: number | null, map: CharacterMap | null): number;
}

/** Sets text into the batches of glyphs of its formats. */
export class Typesetter {
  readonly style: ParagraphStyle;
  readonly #formats: Formats;
  readonly #letterSpacing: number;
  readonly #asciiShaping: Shaping;
  readonly #tabSize: number;
  readonly #wordSpacing: number;
  #shapedSpace: GlyphRun | null = null;

  constructor(
    formats: Formats,
    direction: ParagraphStyle["direction"],
    letterSpacing: number,
    tabSize: number,
    wordSpacing = 0,
  ) {
    const rules = formats.batches.find(({ font }) => font.rules)?.font.rules ?? null;
    this.style = { rules, direction, hasLetterSpacing: letterSpacing !== 0 };
    this.#formats = formats;
    this.#letterSpacing = letterSpacing;
    this.#asciiShaping = {
      rightToLeft: false,
      ligatures: letterSpacing === 0,
      spaced: letterSpacing !== 0,
      graphemesOf,
    };
    this.#tabSize = tabSize;
    this.#wordSpacing = wordSpacing;
  }

  /** A space in the style's first font. */
  get #space(): GlyphRun {
    this.#shapedSpace ??= this.#formats.batches[0].font.shape(" ", this.#asciiShaping);
    return this.#shapedSpace;
  }

  /** Prepares to set the lines of a paragraph that starts at `offset` in the whole text. */
  linesOf(text: string, offset: number): LineSetter {
    const isAscii = this.#formats.batches.length === 1 && this.style.direction !== "rtl" && isPrintableAscii(text);
    let paragraph = isAscii ? null : this.#paragraphOf(text, offset);
    return {
      text,
      offset,
      rightToLeft: paragraph?.rightToLeft ?? false,
      set: (line, baseline, map) => {
        if (isAscii && !map && !line.ellipsis) return this.#setAscii(text.slice(line.start, line.end), baseline);
        paragraph ??= this.#paragraphOf(text, offset);
        return paragraph.itemsOf(line, map !== null).reduce((x, item) => this.#setItem(item, x, baseline, map), 0);
      },
    };
  }

  #paragraphOf(text: string, offset: number): Paragraph {
    return new Paragraph(text, this.style, (at) => this.#formats.at(offset + at));
  }

  /** The commonest text, ASCII in one font, needs no itemising beyond a split at each space. */
  #setAscii(text: string, baseline: number | null): number {
    const batch = this.#formats.batches[0];
    const spacing = this.#letterSpacing;
    let x = 0;
    for (let from = 0, to = -1; to < text.length; from = to + 1) {
      to = text.indexOf(" ", from);
      if (to < 0) to = text.length;
      if (to > from)
        x = setRun(batch, batch.font.shape(text.slice(from, to), this.#asciiShaping), spacing, x, baseline);
      if (to < text.length) x = setRun(batch, this.#space, spacing, x, null) + this.#wordSpacing;
    }
    return x;
  }

  /** Sets an item that starts at `x`, and returns where it ends. */
  #setItem(item: Item, x: number, baseline: number | null, map: CharacterMap | null): number {
    const batch = item.format.batches[item.fontIndex];
    const spacing = item.spaced ? this.#letterSpacing : 0;
    let run: GlyphRun | null = null;
    let end: number;
    if (item.text === "\t") {
      const tab = this.#tabSize * (this.#space.width * this.#formats.batches[0].scale + this.#letterSpacing);
      end = tab > 0 ? (Math.floor(x / tab + 1e-9) + 1) * tab : x;
    } else if (item.blankWidth !== null) end = x + (item.blankWidth * batch.scale + spacing);
    else {
      // A font works out clusters only for spaced text, and shapes it no differently.
      run = batch.font.shape(item.text, map ? { ...item, spaced: true } : item);
      end = setRun(batch, run, spacing, x, item.text === " " ? null : baseline);
    }
    if (item.text === " ") end += this.#wordSpacing;
    if (item.endsInsideGrapheme) end -= spacing;
    map?.addItem(item, item.text === " " ? null : run, x, end);
    return end;
  }
}

/** Sets a run that starts at `x`, with `spacing` to the right of each cluster, and returns where the run ends. */
function setRun(batch: GlyphBatch, run: GlyphRun, spacing: number, x: number, baseline: number | null): number {
  const { scale } = batch;
  const { glyphs, positions, clusters } = run;
  if (baseline === null && spacing === 0) return x + run.width * scale;
  let gaps = 0;
  for (let i = 0; i < glyphs.length; i++) {
    if (i > 0 && (!clusters || clusters[i] !== clusters[i - 1])) gaps++;
    if (baseline === null) continue;
    batch.glyphs.push(glyphs[i]);
    batch.positions.push(x + positions[2 * i] * scale + gaps * spacing, baseline + positions[2 * i + 1] * scale);
  }
  return x + (run.width * scale + (gaps + 1) * spacing);
}
