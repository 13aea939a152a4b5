// Measures lines and positions their glyphs. The same code does both, so measuring always agrees with drawing.

import { isPrintableAscii } from "./characters.ts";
import type { GlyphBatch, GlyphRun, Shaping } from "./font.ts";
import { graphemesOf } from "./graphemes.ts";
import { type Item, type LineRange, Paragraph, type ParagraphStyle } from "./paragraph.ts";

/** Sets any line of one paragraph. */
export interface LineSetter {
  readonly rightToLeft: boolean;
  /** Returns the width of a line in pixels. If a baseline is given, also adds the line's glyphs to the batches. */
  set(line: LineRange, baseline: number | null): number;
}

/** Sets text in one style into batches of glyphs, one batch for each of the style's fonts. */
export class Typesetter {
  readonly style: ParagraphStyle;
  readonly #batches: readonly GlyphBatch[];
  readonly #letterSpacing: number;
  readonly #asciiShaping: Shaping;
  readonly #space: GlyphRun;
  readonly #tabWidth: number;

  constructor(
    batches: readonly GlyphBatch[],
    direction: ParagraphStyle["direction"],
    letterSpacing: number,
    tabSize: number,
  ) {
    const fonts = batches.map(({ font }) => font);
    const rules = fonts.find((font) => font.rules)?.rules ?? null;
    this.style = { fonts, rules, direction, hasLetterSpacing: letterSpacing !== 0 };
    this.#batches = batches;
    this.#letterSpacing = letterSpacing;
    this.#asciiShaping = {
      rightToLeft: false,
      ligatures: letterSpacing === 0,
      spaced: letterSpacing !== 0,
      graphemesOf,
    };
    this.#space = fonts[0].shape(" ", this.#asciiShaping);
    this.#tabWidth = tabSize * (this.#space.width * batches[0].scale + letterSpacing);
  }

  /** Prepares to set the lines of a paragraph. */
  linesOf(text: string): LineSetter {
    if (this.#batches.length === 1 && this.style.direction !== "rtl" && isPrintableAscii(text)) {
      return {
        rightToLeft: false,
        set: ({ start, end }, baseline) => this.#setAscii(text.slice(start, end), baseline),
      };
    }
    const paragraph = new Paragraph(text, this.style);
    return {
      rightToLeft: paragraph.rightToLeft,
      set: (line, baseline) => paragraph.itemsOf(line).reduce((x, item) => this.#setItem(item, x, baseline), 0),
    };
  }

  /** The commonest text, ASCII in one font, needs no itemising beyond a split at each space. */
  #setAscii(text: string, baseline: number | null): number {
    const [batch] = this.#batches;
    const spacing = this.#letterSpacing;
    let x = 0;
    for (let from = 0, to = -1; to < text.length; from = to + 1) {
      to = text.indexOf(" ", from);
      if (to < 0) to = text.length;
      if (to > from)
        x = setRun(batch, batch.font.shape(text.slice(from, to), this.#asciiShaping), spacing, x, baseline);
      if (to < text.length) x = setRun(batch, this.#space, spacing, x, null);
    }
    return x;
  }

  /** Sets an item that starts at `x`, and returns where it ends. */
  #setItem(item: Item, x: number, baseline: number | null): number {
    const tab = this.#tabWidth;
    if (item.text === "\t") return tab > 0 ? (Math.floor(x / tab + 1e-9) + 1) * tab : x;
    const batch = this.#batches[item.fontIndex];
    const spacing = item.spaced ? this.#letterSpacing : 0;
    const end =
      item.blankWidth === null
        ? setRun(batch, batch.font.shape(item.text, item), spacing, x, item.text === " " ? null : baseline)
        : x + (item.blankWidth * batch.scale + spacing);
    return item.endsInsideGrapheme ? end - spacing : end;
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
