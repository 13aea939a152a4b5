import type { Color } from "../color/color.ts";
import type { Target } from "../draw/target.ts";
import type { Path } from "../geometry/path/path.ts";

/** One shape of a font, about its origin on the baseline, in the font's own units. */
export interface Glyph {
  /** Adds its outline to a path, with its origin at (x, y). */
  trace(path: Path, x: number, y: number, scale: number): void;
}

/** Glyphs with the x and y of each: in a run, in the font's units; in a layout, in pixels. */
export interface PlacedGlyphs<Kind extends Glyph = Glyph> {
  readonly glyphs: Kind[];
  readonly places: number[];
}

/** The glyphs of one font in a layout. */
export interface Inked extends PlacedGlyphs {
  readonly font: Font;
  readonly scale: number;
  /** What the font has worked out from them, for the next time that it draws them. */
  prepared: unknown;
}

/** Some text of one font and one direction as glyphs, from left to right. */
export interface Run extends PlacedGlyphs {
  readonly width: number;
}

/** Adds the outlines of glyphs to a path, each shifted by (x, y). */
export function traceGlyphs(path: Path, { glyphs, places, scale }: Inked, x: number, y: number): void {
  for (const [i, glyph] of glyphs.entries()) glyph.trace(path, x + places[2 * i], y + places[2 * i + 1], scale);
}

/** The Unicode algorithms that large scripts need. They are heavy, so they come with an outline font. */
export interface ScriptRules {
  /** The places after which a line may end. */
  breaks(paragraph: string): number[];
  /** Each character's embedding level, which is odd for right to left, and the paragraph's own. */
  levels(paragraph: string, direction: "ltr" | "rtl" | "auto"): { levels: ArrayLike<number>; base: number };
  /** Right-to-left text with its brackets turned round. */
  mirrored(text: string): string;
}

/** Most text is made of words that have come before. */
const MOST_RUNS = 4096;

/** A typeface: a `BitmapFont`, or what `decodeFont` or a game's assets give. */
export abstract class Font {
  /** The size that it is drawn at unless a style gives another, in pixels. */
  abstract readonly size: number;
  /** @internal From the top of a line to the baseline, in the font's units. */
  abstract readonly ascent: number;
  /** @internal From one line to the next. */
  abstract readonly lineHeight: number;
  /** @internal Whether its glyphs must land on whole pixels. */
  abstract readonly isPixelated: boolean;
  /** @internal */
  readonly rules: ScriptRules | null = null;
  readonly #runs = new Map<string, Run>();

  /** Whether it has a glyph for a character. */
  abstract has(character: string): boolean;

  /** @internal Pixels for each of its units, at a size. */
  abstract scaleFor(size: number): number;

  /** @internal Draws glyphs of its own in one colour, each shifted by (x, y). */
  abstract draw(target: Target, inked: Inked, x: number, y: number, color: Color): void;

  /** @internal */
  protected abstract shape(text: string, rightToLeft: boolean): Run;

  /** @internal */
  run(text: string, rightToLeft: boolean): Run {
    const key = rightToLeft ? `\n${text}` : text;
    let run = this.#runs.get(key);
    if (!run) {
      if (this.#runs.size === MOST_RUNS) this.#runs.clear();
      run = this.shape(text, rightToLeft);
      this.#runs.set(key, run);
    }
    return run;
  }
}
