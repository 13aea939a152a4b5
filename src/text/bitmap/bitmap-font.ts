import type { Color } from "../../color/color.ts";
import { blankPictureOptions } from "../../draw/picture-options.ts";
import type { Target } from "../../draw/target.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";
import { emojiAndCodePointsOf, isInvisible, isPrintableAscii, withoutVariationSelectors } from "../characters.ts";
import { BOLD_WEIGHT, Font, type Glyph, type GlyphBatch, type GlyphRun, type Shaping } from "../font.ts";
import { smeared } from "./embolden.ts";
import { grownInk, wholePixelsOf } from "./grown-ink.ts";

const MAX_SILHOUETTES = 16;
/** Text of a larger size than this is outlined in the font's own pixels, since its pictures would be very large. */
const MAX_SILHOUETTE_SIZE = 1024;

/** A glyph that is one frame of a picture. (left, top) is the frame's corner, measured from the glyph's origin. */
export class BitmapGlyph implements Glyph {
  readonly picture: Picture;
  readonly frame: Rect;
  readonly left: number;
  readonly top: number;
  readonly advance: number;
  /** The latest silhouettes, by their enlargement and radius. */
  #silhouettes: Map<number, BitmapGlyph> | null = null;

  constructor(picture: Picture, frame: Rect, left: number, top: number, advance: number) {
    this.picture = picture;
    this.frame = frame;
    this.left = left;
    this.top = top;
    this.advance = advance;
  }

  get bounds(): Rect {
    return new Rect(this.left, this.top, this.frame.width, this.frame.height);
  }

  /** Returns the glyph in white, enlarged `zoom` times and then grown by `radius` pixels. Both are whole numbers. */
  silhouette(zoom: number, radius: number): BitmapGlyph {
    this.#silhouettes ??= new Map();
    const key = radius * (MAX_SILHOUETTE_SIZE + 1) + zoom;
    let glyph = this.#silhouettes.get(key);
    if (!glyph) {
      if (this.#silhouettes.size === MAX_SILHOUETTES) this.#silhouettes.clear();
      const ink = grownInk(this.picture, this.frame, zoom, radius);
      glyph = new BitmapGlyph(ink, ink.bounds, this.left * zoom - radius, this.top * zoom - radius, 0);
      this.#silhouettes.set(key, glyph);
    }
    return glyph;
  }

  trace(path: Path, x: number, y: number, scale: number): void {
    const { picture, frame } = this;
    for (let row = 0; row < frame.height; row++) {
      for (let column = 0, start = 0; column <= frame.width; column++) {
        if (column < frame.width && picture.getPixel(frame.x + column, frame.y + row).a >= 0.5) continue;
        if (column > start)
          path.rect(x + (this.left + start) * scale, y + (this.top + row) * scale, (column - start) * scale, scale);
        start = column + 1;
      }
    }
  }
}

/** Options for `BitmapFont.fromStrings` and `BitmapFont.fromGrid`. All are in the font's own pixels. */
export interface BitmapFontOptions {
  /** The distance from the top of a glyph down to the baseline. The default is the glyph's height. */
  baseline?: number;
  /** The gap between glyphs. The default is 1 for `fromStrings` and 0 for `fromGrid`. */
  spacing?: number;
  /** The distance from one line to the next. The default is a glyph's height plus `spacing`. */
  lineHeight?: number;
}

/** The metrics and glyphs of a bitmap font. */
interface BitmapFace {
  size: number;
  ascent: number;
  lineHeight: number;
  /** Returns the glyph for a character or a grapheme, or `undefined` if the font lacks it. */
  glyphOf(character: string): BitmapGlyph | undefined;
  /** The kerning of pairs of characters, keyed by the two characters joined into one string. */
  kernings?: ReadonlyMap<string, number>;
  /** Whether the glyphs were rendered from outlines, and so may be scaled smoothly to any size. */
  smooth?: boolean;
  /** Whether the glyphs are bold already, and so are never emboldened. */
  bold?: boolean;
}

/** The replacement character. A font that has a glyph for it draws that glyph for any character that the font lacks. */
export const MISSING = "\ufffd";

/** Spaces are never drawn, whatever their cells hold. The Ogham space is the exception, since it is a visible line. */
const BLANK = /^[^\S\u1680]$/;
/** Stands in a run for a character that takes room but draws nothing. */
const NO_GLYPH: Glyph = { bounds: null, trace() {} };

/**
 * A font whose glyphs are small pictures. A font made by `fromStrings` or `fromGrid` is drawn only at whole multiples
 * of its size, so that its pixels stay sharp.
 */
export class BitmapFont extends Font {
  readonly size: number;
  /** @internal */
  readonly ascent: number;
  /** @internal */
  readonly lineHeight: number;
  /** @internal */
  readonly unitsPerEm: number;
  /** @internal */
  readonly isPixelated = true;
  /** @internal */
  readonly face: BitmapFace;
  readonly #drawing = blankPictureOptions();
  #bold: BitmapFont | null = null;

  /** @internal */
  constructor(face: BitmapFace) {
    super();
    this.face = face;
    this.size = face.size;
    this.unitsPerEm = face.size;
    this.ascent = face.ascent;
    this.lineHeight = face.lineHeight;
  }

  /**
   * Creates a font from a drawing of each character. In a drawing's rows, a space or a full stop is transparent and any
   * other character is a pixel of ink.
   * @throws HolmError if a drawing is not a list of strings, or no drawing has a row.
   * @example
   * ```ts
   * import { BitmapFont } from "holm";
   *
   * const font = BitmapFont.fromStrings({ "0": ["###", "#.#", "###"], "1": [".#.", ".#.", ".#."] });
   * ```
   */
  static fromStrings(
    drawings: Readonly<Record<string, readonly string[]>>,
    options: BitmapFontOptions = {},
  ): BitmapFont {
    for (const [character, rows] of Object.entries(drawings)) {
      if (Array.isArray(rows) && rows.every((row) => typeof row === "string")) continue;
      throw new HolmError(
        "bad-font",
        `The drawing of "${character}" is not a list of rows. Give one such as [".#.", "#.#"].`,
      );
    }
    const height = Math.max(0, ...Object.values(drawings).map((rows) => rows.length));
    const { baseline = height, spacing = 1, lineHeight = height + spacing } = options;
    if (height === 0) throw new HolmError("bad-font", "A font needs at least one character with a row of pixels.");
    const glyphOf = lookUpIn(
      Object.entries(drawings).map(([key, rows]) => [key.normalize(), glyphFromRows(rows, -baseline, spacing)]),
    );
    return new BitmapFont({ size: height, ascent: baseline, lineHeight, glyphOf });
  }

  /**
   * Creates a font from a picture that is a grid of equal cells. `characters` lists the cells row by row. The glyphs
   * are tinted by the text's colour, so white ink takes that colour exactly.
   * @throws HolmError if the picture has too few cells for the characters.
   * @example
   * ```ts
   * import { BitmapFont, type Picture } from "holm";
   * declare const digits: Picture;
   *
   * const font = BitmapFont.fromGrid(digits, { cellWidth: 6, cellHeight: 8, characters: "0123456789" });
   * ```
   */
  static fromGrid(
    picture: Picture,
    options: BitmapFontOptions & { cellWidth: number; cellHeight: number; characters: string },
  ): BitmapFont {
    const { cellWidth, cellHeight, baseline = cellHeight, spacing = 0, lineHeight = cellHeight + spacing } = options;
    if (typeof options.characters !== "string") {
      throw new HolmError(
        "bad-font",
        'A font from a grid needs the characters of its cells, such as characters: "ABC".',
      );
    }
    // An emoji sequence takes one cell. A combining mark has a cell of its own, whatever is listed before it.
    const characters = emojiAndCodePointsOf(options.characters.normalize());
    const columns = Math.floor(picture.width / cellWidth);
    const whole = [cellWidth, cellHeight].every((side) => Number.isInteger(side) && side > 0);
    if (!whole || characters.length > columns * Math.floor(picture.height / cellHeight)) {
      const cells = `${characters.length} cells of ${cellWidth} × ${cellHeight}`;
      throw new HolmError(
        "bad-font",
        `A picture of ${picture.width} × ${picture.height} does not hold ${cells} pixels.`,
      );
    }
    const glyphOf = lookUpIn(
      characters.map((character, i) => {
        const cell = new Rect((i % columns) * cellWidth, Math.floor(i / columns) * cellHeight, cellWidth, cellHeight);
        return [character, new BitmapGlyph(picture, cell.moved(picture.bounds.min), 0, -baseline, cellWidth + spacing)];
      }),
    );
    return new BitmapFont({ size: cellHeight, ascent: baseline, lineHeight, glyphOf });
  }

  has(character: string): boolean {
    return this.face.glyphOf(character) !== undefined;
  }

  /** @internal */
  hasSequence(grapheme: string): boolean {
    return this.has(grapheme);
  }

  /** @internal */
  varied({ wght }: Readonly<Record<string, number>>): Font {
    if (this.face.bold || !(wght >= BOLD_WEIGHT)) return this;
    this.#bold ??= new BitmapFont(boldFaceOf(this.face));
    return this.#bold;
  }

  /** @internal */
  scaleFor(size: number): number {
    return this.face.smooth ? size / this.size : Math.max(Math.round(size / this.size), 1);
  }

  /** @internal */
  draw(target: Target, { glyphs, positions, scale }: GlyphBatch, x: number, y: number, color: Color): void {
    const options = this.#drawing;
    options.tint = color;
    options.filter = Number.isInteger(scale) ? "nearest" : "linear";
    for (let i = 0; i < glyphs.length; i++) {
      if (glyphs[i] === NO_GLYPH) continue;
      // The cast is safe because every glyph in the batch was shaped by this font.
      const { picture, frame, left, top } = glyphs[i] as BitmapGlyph;
      options.frame = frame;
      options.width = frame.width * scale;
      options.height = frame.height * scale;
      target.drawPicture(picture, x + positions[2 * i] + left * scale, y + positions[2 * i + 1] + top * scale, options);
    }
  }

  /** @internal */
  silhouettes({ glyphs, positions, scale }: GlyphBatch, width: number): GlyphBatch {
    // An outline may be thinner than an enlarged glyph's pixels, so it is added after the enlargement.
    const zoom = width > 0 && Number.isInteger(scale) && scale * this.size <= MAX_SILHOUETTE_SIZE ? scale : 1;
    const radius = wholePixelsOf(Math.min(width * (zoom / scale), Math.max(width, this.size)));
    const grown = glyphs.map((glyph) => (glyph instanceof BitmapGlyph ? glyph.silhouette(zoom, radius) : glyph));
    return { font: this, scale: scale / zoom, glyphs: grown, positions, prepared: null };
  }

  /** @internal */
  protected shapeUncached(text: string, { rightToLeft, graphemesOf }: Shaping): GlyphRun {
    const { glyphOf, kernings } = this.face;
    const { characters, clusters } = isPrintableAscii(text)
      ? { characters: text.split(""), clusters: null }
      : this.#split(graphemesOf(text));
    if (rightToLeft) {
      characters.reverse();
      clusters?.reverse();
    }
    const glyphs: Glyph[] = [];
    const positions: number[] = [];
    let [width, previous] = [0, ""];
    for (const character of characters) {
      const glyph = glyphOf(character) ?? (character === " " ? undefined : (glyphOf(MISSING) ?? glyphOf("?")));
      width += kernings?.get(previous + character) ?? 0;
      glyphs.push(glyph && !BLANK.test(character) ? glyph : NO_GLYPH);
      positions.push(width, 0);
      width += glyph?.advance ?? Math.ceil(this.size / 2);
      previous = character;
    }
    return { glyphs, positions, width, clusters };
  }

  /** Returns what each glyph stands for: a whole grapheme if the font has it, and otherwise a code point. */
  #split(graphemes: string[]): { characters: string[]; clusters: number[] } {
    const characters: string[] = [];
    const clusters: number[] = [];
    for (const [cluster, grapheme] of graphemes.entries()) {
      const bare = this.has(grapheme) ? grapheme : withoutVariationSelectors(grapheme);
      for (const character of this.has(bare) ? [bare] : bare) {
        if (isInvisible(character)) continue;
        characters.push(character);
        clusters.push(cluster);
      }
    }
    return { characters, clusters };
  }
}

/** Returns a face whose glyphs are one pixel wider. Each is made when it is first used. */
function boldFaceOf(face: BitmapFace): BitmapFace {
  const glyphs = new Map<BitmapGlyph, BitmapGlyph>();
  const glyphOf = (character: string): BitmapGlyph | undefined => {
    const plain = face.glyphOf(character);
    if (plain && !glyphs.has(plain)) {
      const picture = smeared(plain.picture, plain.frame, !face.smooth);
      glyphs.set(plain, new BitmapGlyph(picture, picture.bounds, plain.left, plain.top, plain.advance + 1));
    }
    return plain && glyphs.get(plain);
  };
  return { ...face, glyphOf, bold: true };
}

/** Makes a font's `glyphOf`. A glyph for an emoji with a variation selector also serves for the emoji without one. */
function lookUpIn(glyphs: [character: string, glyph: BitmapGlyph][]): BitmapFace["glyphOf"] {
  const aliases = glyphs.map(([character, glyph]) => [withoutVariationSelectors(character), glyph] as const);
  const byCharacter = new Map([...aliases, ...glyphs]);
  return (character) => byCharacter.get(character);
}

/** Makes a glyph from the rows of a drawing. `top` is the y of the first row, measured down from the baseline. */
export function glyphFromRows(rows: readonly string[], top: number, spacing: number): BitmapGlyph {
  const picture = new Picture(Math.max(0, ...rows.map((row) => [...row].length)), rows.length);
  const { pixels } = picture;
  for (const [y, row] of rows.entries()) {
    for (const [x, mark] of [...row].entries()) {
      if (mark !== " " && mark !== ".") pixels.fill(255, picture.offsetOf(x, y), picture.offsetOf(x, y) + 4);
    }
  }
  return new BitmapGlyph(picture, picture.bounds, 0, top, picture.width + spacing);
}
