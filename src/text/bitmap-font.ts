import type { Color } from "../color/color.ts";
import { blankPictureOptions } from "../draw/picture-options.ts";
import type { Target } from "../draw/target.ts";
import { HolmError } from "../error/holm-error.ts";
import type { Path } from "../geometry/path/path.ts";
import { Rect } from "../geometry/rect.ts";
import { Picture } from "../picture/picture.ts";
import { Font, type Glyph, type Inked, type Run } from "./font.ts";

/** A frame of a picture as a glyph. (left, top) is its corner from the origin on the baseline. */
export class BitmapGlyph implements Glyph {
  readonly picture: Picture;
  readonly frame: Rect;
  readonly left: number;
  readonly top: number;
  readonly advance: number;

  constructor(picture: Picture, frame: Rect, left: number, top: number, advance: number) {
    this.picture = picture;
    this.frame = frame;
    this.left = left;
    this.top = top;
    this.advance = advance;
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

/** The measures of a font made from strings or a grid, in its own pixels. */
export interface BitmapFontOptions {
  /** How far the baseline is below the top of a glyph. The default is its height. */
  baseline?: number;
  /** The gap between glyphs. The default is 1 for strings and 0 for a grid. */
  spacing?: number;
  /** From one line to the next. The default is a glyph's height and the spacing. */
  lineHeight?: number;
}

/** What a bitmap font is made of. */
interface BitmapFace {
  size: number;
  ascent: number;
  lineHeight: number;
  /** Gives `undefined` for a character that it lacks. */
  glyphOf(character: string): BitmapGlyph | undefined;
  /** By pairs of characters. */
  kernings?: ReadonlyMap<string, number>;
  /** Whether it was made from outlines, and so can be drawn smoothly at any size. */
  smooth?: boolean;
}

/** The character that a font draws in place of any that it lacks, if it has this one. */
export const MISSING = "\ufffd";

/** A font of small pictures. One made from strings or a grid is drawn at whole multiples of its size, and stays sharp. */
export class BitmapFont extends Font {
  readonly size: number;
  /** @internal */
  readonly ascent: number;
  /** @internal */
  readonly lineHeight: number;
  /** @internal */
  readonly isPixelated = true;
  /** @internal */
  readonly face: BitmapFace;
  readonly #drawing = blankPictureOptions();

  /** @internal */
  constructor(face: BitmapFace) {
    super();
    this.face = face;
    this.size = face.size;
    this.ascent = face.ascent;
    this.lineHeight = face.lineHeight;
  }

  /** A font from rows of text for each character, in which a space or a dot is clear and anything else is ink. */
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
    const glyphs = new Map(
      Object.entries(drawings).map(([key, rows]) => [key.normalize(), glyphFromRows(rows, -baseline, spacing)]),
    );
    return new BitmapFont({
      size: height,
      ascent: baseline,
      lineHeight,
      glyphOf: (character) => glyphs.get(character),
    });
  }

  /** A font from a picture of equal cells, which hold `characters` row by row. White ink takes the text's colour. */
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
    const characters = [...options.characters.normalize()];
    const columns = Math.floor(picture.width / cellWidth);
    const whole = [cellWidth, cellHeight].every((side) => Number.isInteger(side) && side > 0);
    if (!whole || characters.length > columns * Math.floor(picture.height / cellHeight)) {
      const cells = `${characters.length} cells of ${cellWidth} × ${cellHeight}`;
      throw new HolmError(
        "bad-font",
        `A picture of ${picture.width} × ${picture.height} does not hold ${cells} pixels.`,
      );
    }
    const glyphs = new Map(
      characters.map((character, i) => {
        const cell = new Rect((i % columns) * cellWidth, Math.floor(i / columns) * cellHeight, cellWidth, cellHeight);
        return [character, new BitmapGlyph(picture, cell.moved(picture.bounds.min), 0, -baseline, cellWidth + spacing)];
      }),
    );
    return new BitmapFont({
      size: cellHeight,
      ascent: baseline,
      lineHeight,
      glyphOf: (character) => glyphs.get(character),
    });
  }

  has(character: string): boolean {
    return this.face.glyphOf(character) !== undefined;
  }

  /** @internal */
  scaleFor(size: number): number {
    return this.face.smooth ? size / this.size : Math.max(Math.round(size / this.size), 1);
  }

  /** @internal */
  draw(target: Target, { glyphs, places, scale }: Inked, x: number, y: number, color: Color): void {
    const options = this.#drawing;
    options.tint = color;
    options.filter = Number.isInteger(scale) ? "nearest" : "linear";
    for (let i = 0; i < glyphs.length; i++) {
      const { picture, frame, left, top } = glyphs[i] as BitmapGlyph; // They came from this font's `shape`.
      options.frame = frame;
      options.width = frame.width * scale;
      options.height = frame.height * scale;
      target.drawPicture(picture, x + places[2 * i] + left * scale, y + places[2 * i + 1] + top * scale, options);
    }
  }

  /** @internal */
  protected shape(text: string, rightToLeft: boolean): Run {
    const { glyphOf, kernings } = this.face;
    const glyphs: Glyph[] = [];
    const places: number[] = [];
    let [width, before] = [0, ""];
    for (const character of rightToLeft ? [...text].reverse() : text) {
      const blank = /\s/.test(character);
      const glyph = glyphOf(character) ?? (blank ? glyphOf(" ") : (glyphOf(MISSING) ?? glyphOf("?")));
      width += kernings?.get(before + character) ?? 0;
      if (glyph && !blank) {
        glyphs.push(glyph);
        places.push(width, 0);
      }
      width += glyph?.advance ?? Math.ceil(this.size / 2);
      before = character;
    }
    return { glyphs, places, width };
  }
}

/** A glyph whose first row is `top` below the baseline. */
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
