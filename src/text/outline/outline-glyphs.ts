import type { PathCommand } from "fontkit";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import type { Rect } from "../../geometry/rect.ts";
import { isInvisible } from "../characters.ts";
import type { Artwork } from "../color/artwork.ts";
import type { Glyph } from "../font.ts";
import { emboldened } from "./embolden.ts";
import { type FontFile, orIfDamaged } from "./font-file.ts";

/** A glyph of an outline font. */
export interface OutlineGlyph extends Glyph {
  /** The verbs and points of the outline, as in `Path.data`, in font units with y running down. */
  readonly data: Float64Array;
  /** The box around the outline, or `null` if the glyph is blank. */
  readonly bounds: Rect | null;
  /** A small number that identifies the glyph in its font. Glyphs are numbered in the order of their first use. */
  readonly index: number;
  /** What is drawn in place of the outline, if the glyph has colours of its own. */
  readonly artwork: Artwork | null;
}

/** How the glyphs of a font differ from its plain outlines. */
interface GlyphOptions {
  readonly isEmboldened: boolean;
  readonly colors: { artworkOf(id: number): Artwork | null } | null;
}

/** The characters that are meant to be blank: the spaces, and the Braille pattern with no dots. */
const BLANK = /[\s\u2800]/;
/** No sound outline has a coordinate as large as this, since the formats store 16 bits. */
const MAX_COORDINATE = 1 << 20;
/** A sound font has at most 65,536 glyphs, and each has two keys. */
const MAX_KEY = 1 << 17;
/** Synthetic bold moves each edge of an outline by this many ems, and keeps the advance, as Chromium does. */
const EMBOLDENING = 1 / 64;

/** Makes and keeps the glyphs of one font. A glyph that is damaged, or is only an SVG picture, is drawn as a box. */
export class OutlineGlyphs {
  readonly #file: FontFile;
  readonly #glyphs: (OutlineGlyph | undefined)[] = [];
  readonly #options: GlyphOptions;
  #count = 0;
  /** The glyph that draws nothing, for an invisible character. */
  readonly blank: OutlineGlyph;

  constructor(file: FontFile, options: GlyphOptions) {
    this.#file = file;
    this.#options = options;
    this.blank = this.#add(0, plainGlyph(new Path(), this.#count++));
  }

  /** Returns the glyph with an id. `codePoint` is the first character that the glyph stands for. */
  get(id: number, codePoint: number | undefined): OutlineGlyph {
    // A colour font may use one empty glyph both for a space and for a character that has a picture.
    const needsInk = this.#file.hasPictures && codePoint !== undefined && isVisible(codePoint);
    const key = 1 + 2 * id + +needsInk;
    return this.#glyphs[key] ?? this.#add(key, this.#make(id, needsInk));
  }

  #make(id: number, needsInk: boolean): OutlineGlyph {
    const artwork = this.#options.colors?.artworkOf(id);
    const index = this.#count++;
    if (!artwork) return plainGlyph(this.#shapeOf(id, needsInk), index);
    // A colour glyph's outline is the plain one that the font gives it, or else its silhouette. Most are never asked for
    // one, and finding a silhouette may mean decoding a picture.
    const commands = soundOutlineOf(this.#file, id);
    let made = commands && enclosesArea(commands) ? plainGlyph(pathOf(commands), index) : null;
    const outline = (): OutlineGlyph => {
      made ??= plainGlyph(orIfDamaged(null, () => artwork.silhouette()) ?? this.#box(id), index);
      return made;
    };
    return {
      get data() {
        return outline().data;
      },
      bounds: made?.bounds?.union(artwork.bounds) ?? artwork.bounds,
      index,
      artwork,
      trace: (path, x, y, scale) => outline().trace(path, x, y, scale),
    };
  }

  #shapeOf(id: number, needsInk: boolean): Path {
    const file = this.#file;
    const commands = soundOutlineOf(file, id);
    if (!commands || (needsInk && !enclosesArea(commands))) return this.#box(id);
    return pathOf(this.#options.isEmboldened ? emboldened(commands, EMBOLDENING * file.face.unitsPerEm) : commands);
  }

  /** A hollow box that fits the glyph's advance, like the usual glyph for a missing character. */
  #box(id: number): Path {
    const { unitsPerEm: em } = this.#file.face;
    const width = Math.max(this.#file.advance(id), em / 2);
    const [left, right, top, line] = [em / 10, width - em / 10, -0.7 * em, em / 16];
    const box = new Path().rect(left, top, right - left, -top);
    // The inner contour runs the other way round, which makes it a hole.
    box.moveTo(left + line, top + line).lineTo(left + line, -line);
    return box
      .lineTo(right - line, -line)
      .lineTo(right - line, top + line)
      .close();
  }

  #add(key: number, glyph: OutlineGlyph): OutlineGlyph {
    // An array with a large gap would be stored as a dictionary, which is slower.
    while (this.#glyphs.length < Math.min(key, MAX_KEY)) this.#glyphs.push(undefined);
    this.#glyphs[key] = glyph;
    return glyph;
  }
}

/** Makes a glyph with no colours of its own from a shape in font units. */
export function plainGlyph(shape: Path, index: number): OutlineGlyph {
  return {
    data: shape.data,
    bounds: shape.bounds,
    index,
    artwork: null,
    trace: (path, x, y, scale) => path.add(shape.transformed(new Matrix(scale, 0, 0, scale, x, y))),
  };
}

/** Returns a glyph's outline as the font has it, with y running down. The path is empty if the outline is damaged. */
export function plainShapeOf(file: FontFile, id: number): Path {
  return pathOf(soundOutlineOf(file, id) ?? []);
}

function soundOutlineOf(file: FontFile, id: number): PathCommand[] | null {
  const commands = file.outline(id);
  return commands?.every(({ args }) => args.every((value) => Math.abs(value) < MAX_COORDINATE)) ? commands : null;
}

function isVisible(codePoint: number): boolean {
  const character = String.fromCodePoint(codePoint);
  return !BLANK.test(character) && !isInvisible(character);
}

/** Whether any contour has three different points. Fonts of pictures mark a glyph's bounds with lone points. */
function enclosesArea(commands: readonly PathCommand[]): boolean {
  const points = new Set<string>();
  for (const { command, args } of commands) {
    if (command === "moveTo") points.clear();
    for (let i = 0; i < args.length; i += 2) points.add(`${args[i]} ${args[i + 1]}`);
    if (points.size >= 3) return true;
  }
  return false;
}

function pathOf(commands: readonly PathCommand[]): Path {
  const shape = new Path();
  for (const { command, args } of commands) {
    const [a, b, c, d, e, f] = args;
    if (command === "moveTo") shape.moveTo(a, -b);
    else if (command === "lineTo") shape.lineTo(a, -b);
    else if (command === "quadraticCurveTo") shape.quadraticTo(a, -b, c, -d);
    else if (command === "bezierCurveTo") shape.cubicTo(a, -b, c, -d, e, -f);
    else shape.close();
  }
  return shape;
}
