import type { Color } from "../color/color.ts";
import type { Target } from "../draw/target.ts";
import type { Path } from "../geometry/path/path.ts";
import type { Rect } from "../geometry/rect.ts";

/** One shape of a font, in font units, with its origin on the baseline. */
export interface Glyph {
  /** The box around what the glyph draws, or `null` if it is blank. */
  readonly bounds: Rect | null;
  /** Set for a glyph that has colours of its own, such as an emoji. Only its font knows what to do with it. */
  readonly artwork?: object | null;
  /** Adds the glyph's outline to a path, scaled by `scale` and with its origin at (x, y). */
  trace(path: Path, x: number, y: number, scale: number): void;
}

/** Glyphs with their positions. `positions` holds an x and a y for each glyph. */
export interface PositionedGlyphs<Kind extends Glyph = Glyph> {
  readonly glyphs: Kind[];
  readonly positions: number[];
}

/** The result of shaping some text in one font and one direction: glyphs from left to right, in font units. */
export interface GlyphRun extends PositionedGlyphs {
  readonly width: number;
  /**
   * For each glyph, the index of the grapheme that it comes from. The graphemes of a ligature, or of glyphs that were
   * reordered, all count as the first of them. `null` means that each glyph is a grapheme by itself. Only
   * spaced text needs clusters, so for other text they may be `null` in any case.
   */
  readonly clusters: readonly number[] | null;
}

/** How to shape some text. */
export interface Shaping {
  readonly rightToLeft: boolean;
  /** Whether to use optional ligatures and contextual alternates. Those that a script requires are always used. */
  readonly ligatures: boolean;
  /** Whether letter spacing applies. It does not in a cursive script, whose letters it would pull apart. */
  readonly spaced: boolean;
  /**
   * Splits text into graphemes. Layout supplies this so that the font readers, which every game can load on demand,
   * do not import the tables. A bundler would otherwise put those in the first download of a game with no text.
   */
  graphemesOf(text: string): string[];
}

/** All the glyphs that one font contributes to a layout, with their positions in pixels. */
export interface GlyphBatch extends PositionedGlyphs {
  readonly font: Font;
  /** Pixels for each font unit. */
  readonly scale: number;
  /** Anything that the font worked out when it first drew this batch, and keeps for the next time. */
  prepared: unknown;
  /**
   * If the batch has only some glyphs of another, that batch and their indices in it. A font that rounds positions uses
   * this to draw each glyph exactly where the whole batch would.
   */
  readonly partOf?: { readonly whole: GlyphBatch; readonly indices: number[] };
}

/** Adds the outlines of a batch of glyphs to a path, shifted by (x, y). */
export function traceGlyphs(path: Path, { glyphs, positions, scale }: GlyphBatch, x: number, y: number): void {
  for (const [i, glyph] of glyphs.entries()) glyph.trace(path, x + positions[2 * i], y + positions[2 * i + 1], scale);
}

/** The glyphs of a batch that take the text's paint, and those that have colours of their own. */
interface ColorSplit {
  readonly plain: GlyphBatch;
  readonly colored: GlyphBatch | null;
}

const colorSplits = /* @__PURE__ */ new WeakMap<GlyphBatch, ColorSplit>();

/** Separates a batch's colour glyphs from the rest. A batch that has none is its own plain part. */
export function splitByColor(batch: GlyphBatch): ColorSplit {
  const { font, scale, glyphs, positions, partOf } = batch;
  if (!font.hasColorGlyphs || !glyphs.some(({ artwork }) => artwork)) return { plain: batch, colored: null };
  let split = colorSplits.get(batch);
  if (!split) {
    const [plain, colored] = [false, true].map((hasColor): GlyphBatch => {
      const indices = [...glyphs.keys()].filter((i) => !!glyphs[i].artwork === hasColor);
      return {
        font,
        scale,
        glyphs: indices.map((i) => glyphs[i]),
        positions: indices.flatMap((i) => [positions[2 * i], positions[2 * i + 1]]),
        prepared: null,
        partOf: { whole: partOf?.whole ?? batch, indices: indices.map((i) => partOf?.indices[i] ?? i) },
      };
    });
    split = { plain, colored };
    colorSplits.set(batch, split);
  }
  return split;
}

/** Unicode's line breaking and bidirectional algorithms. Their tables are large, so only an outline font loads them. */
export interface UnicodeRules {
  /** Returns the offsets at which a line may end, in order. The last is the length of the paragraph. */
  breaks(paragraph: string): number[];
  /**
   * Returns the embedding level of the paragraph, and of each UTF-16 unit unless all have the paragraph's. An odd level
   * runs from right to left.
   */
  levels(paragraph: string, direction: "ltr" | "rtl" | "auto"): { levels: ArrayLike<number> | null; base: number };
  /** Replaces each bracket or similar character with its mirror image, as right-to-left text needs. */
  mirrored(text: string): string;
}

/** An outline font draws a line in parts of at most this many glyphs, so that parts out of view are not copied. */
export const MAX_SEGMENT_LENGTH = 128;

/** The range of one axis of a variable font. */
export interface FontAxis {
  /** The least value. */
  readonly min: number;
  /** The value for text whose style gives none. */
  readonly default: number;
  /** The greatest value. */
  readonly max: number;
}

/** The least weight that counts as bold, as in CSS. */
export const BOLD_WEIGHT = 600;

/** How many shaped words a font remembers. Most text is made of words that have appeared before. */
const MAX_CACHED_RUNS = 4096;

/** A typeface, for the `font` of a text style. Get one from a game's assets, `decodeFont` or `BitmapFont`. */
export abstract class Font {
  /** The size in pixels that the font is drawn at, unless a text style gives another. */
  abstract readonly size: number;
  /** The axes of a variable font by their tags, such as `wght` for its weight. Any other font has none. */
  readonly axes: Readonly<Record<string, FontAxis>> = Object.freeze({});
  /** @internal Whether some of the font's glyphs have colours of their own. */
  readonly hasColorGlyphs: boolean = false;
  /** @internal The distance from the top of a line to its baseline, in font units. */
  abstract readonly ascent: number;
  /** @internal The distance from one baseline to the next, in font units. */
  abstract readonly lineHeight: number;
  /** @internal The size of the em square, in font units. */
  abstract readonly unitsPerEm: number;
  /** @internal Whether the glyphs must be placed on whole pixels. */
  abstract readonly isPixelated: boolean;
  /** @internal */
  readonly rules: UnicodeRules | null = null;
  /** The shaped words, for each combination of the three choices in a `Shaping`. */
  readonly #runs: Map<string, GlyphRun>[] = [];

  /** Whether the font has a glyph for a character. */
  abstract has(character: string): boolean;

  /** @internal Whether the font has a glyph made for this grapheme of several code points as a whole. */
  abstract hasSequence(grapheme: string): boolean;

  /**
   * @internal Returns this font at some values of its axes, such as `{ wght: 700 }`. Values are clamped to their axes,
   * and axes that the font lacks are ignored. The same values usually give the same object. A font
   * with no `wght` axis that is not itself bold is emboldened for a `wght` of `BOLD_WEIGHT` or more.
   */
  abstract varied(axes: Readonly<Record<string, number>>): Font;

  /** @internal Returns the pixels for each font unit when the font is drawn at a size. */
  abstract scaleFor(size: number): number;

  /** @internal Draws a batch of this font's glyphs in one colour, shifted by (x, y). `snap` is the style's. */
  abstract draw(target: Target, batch: GlyphBatch, x: number, y: number, color: Color, snap: boolean): void;

  /**
   * @internal Returns a batch for `draw` in which each glyph is a plain shape with no colours of its own, grown by
   * `width` pixels on every side. Outlines and shadows are drawn from these.
   */
  abstract silhouettes(batch: GlyphBatch, width: number): GlyphBatch;

  /** @internal */
  protected abstract shapeUncached(text: string, shaping: Shaping): GlyphRun;

  /** @internal Turns text, which is at most one word, into glyphs. The caller must not change the result. */
  shape(text: string, shaping: Shaping): GlyphRun {
    const kind = 4 * +shaping.rightToLeft + 2 * +shaping.ligatures + +shaping.spaced;
    this.#runs[kind] ??= new Map();
    const runs = this.#runs[kind];
    let run = runs.get(text);
    if (!run) {
      if (runs.size === MAX_CACHED_RUNS) runs.clear();
      run = this.shapeUncached(text, shaping);
      runs.set(text, run);
    }
    return run;
  }
}
