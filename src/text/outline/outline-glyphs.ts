import type { PathCommand } from "fontkit";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import type { Rect } from "../../geometry/rect.ts";
import { isInvisible } from "../characters.ts";
import type { Glyph } from "../font.ts";
import type { FontFile } from "./font-file.ts";

/** A glyph of an outline font. */
export interface OutlineGlyph extends Glyph {
  /** The verbs and points of the outline, as in `Path.data`, in font units with y running down. */
  readonly data: Float64Array;
  /** The box around the outline, or `null` if the glyph is blank. */
  readonly bounds: Rect | null;
  /** A small number that identifies the glyph in its font. Glyphs are numbered in the order of their first use. */
  readonly index: number;
}

/** The characters that are meant to be blank: the spaces, and the Braille pattern with no dots. */
const BLANK = /[\s\u2800]/;
/** No sound outline has a coordinate as large as this, since the formats store 16 bits. */
const MAX_COORDINATE = 1 << 20;
/** A sound font has at most 65,536 glyphs, and each has two keys. */
const MAX_KEY = 1 << 17;

/** Makes and keeps the glyphs of one font. A glyph that is damaged, or is only a picture, is drawn as a box. */
export class OutlineGlyphs {
  readonly #file: FontFile;
  readonly #glyphs: (OutlineGlyph | undefined)[] = [];
  #count = 0;
  /** The glyph that draws nothing, for an invisible character. */
  readonly blank: OutlineGlyph;

  constructor(file: FontFile) {
    this.#file = file;
    this.blank = this.#add(0, new Path());
  }

  /** Returns the glyph with an id. `codePoint` is the first character that the glyph stands for. */
  get(id: number, codePoint: number | undefined): OutlineGlyph {
    // A colour font may use one empty glyph both for a space and for a character that has a picture.
    const needsInk = this.#file.hasPictures && codePoint !== undefined && isVisible(codePoint);
    const key = 1 + 2 * id + +needsInk;
    return this.#glyphs[key] ?? this.#add(key, this.#shapeOf(id, needsInk));
  }

  #shapeOf(id: number, needsInk: boolean): Path {
    const file = this.#file;
    let commands = file.outline(id);
    if (commands && file.hasPictures && !enclosesArea(commands)) {
      const silhouette = file.outlineOfLayers(id);
      if (enclosesArea(silhouette)) commands = silhouette;
      else if (needsInk) commands = null;
    }
    const isSound = commands?.every(({ args }) => args.every((value) => Math.abs(value) < MAX_COORDINATE));
    return commands && isSound ? pathOf(commands) : this.#box(id);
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

  #add(key: number, shape: Path): OutlineGlyph {
    const glyph: OutlineGlyph = {
      data: shape.data,
      bounds: shape.bounds,
      index: this.#count++,
      trace: (path, x, y, scale) => path.add(shape.transformed(new Matrix(scale, 0, 0, scale, x, y))),
    };
    // An array with a large gap would be stored as a dictionary, which is slower.
    while (this.#glyphs.length < Math.min(key, MAX_KEY)) this.#glyphs.push(undefined);
    this.#glyphs[key] = glyph;
    return glyph;
  }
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
