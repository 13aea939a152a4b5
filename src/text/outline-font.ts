import { create, type Font as Face, type Glyph as FaceGlyph } from "fontkit";
import type { Color } from "../color/color.ts";
import type { Target } from "../draw/target.ts";
import { HolmError, messageOf } from "../error/holm-error.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Path } from "../geometry/path/path.ts";
import { Font, type Inked, type PlacedGlyphs, type Run, traceGlyphs } from "./font.ts";
import { GlyphCache, type OutlineGlyph, type Stretch } from "./glyph-cache.ts";
import { PairShaper } from "./pair-shaper.ts";
import { SCRIPT_RULES } from "./script-rules.ts";

const USUAL_SIZE = 16;
/** Past this many of the target's pixels, filling a glyph costs little more than copying it, and keeps nothing. */
const LARGEST_CACHED = 128;

/** A longer line is cut up, so that most of what is out of view is not copied. */
const LONGEST_STRETCH = 128;

/** Reading a font's rules takes some milliseconds, which a game with only this many words would never win back. */
const FEW_WORDS = 200;

function glyphOf({ path: { commands } }: FaceGlyph, index: number): OutlineGlyph {
  const shape = new Path();
  for (const { command, args } of commands) {
    const [a, b, c, d, e, f] = args;
    if (command === "moveTo") shape.moveTo(a, -b);
    else if (command === "lineTo") shape.lineTo(a, -b);
    else if (command === "quadraticCurveTo") shape.quadraticTo(a, -b, c, -d);
    else if (command === "bezierCurveTo") shape.cubicTo(a, -b, c, -d, e, -f);
    else shape.close();
  }
  return {
    shape,
    index,
    trace: (path, x, y, scale) => path.add(shape.transformed(new Matrix(scale, 0, 0, scale, x, y))),
  };
}

/** Glyphs in pixels as stretches of a line, each of which is one picture and so one call to draw. */
function stretchesOf(placed: PlacedGlyphs, line: number): Stretch[] {
  const all = placed as PlacedGlyphs<OutlineGlyph>; // They came from this font's `shape`.
  const stretches: Stretch[] = [];
  const { glyphs, places } = all;
  for (let start = 0, end = 1; start < glyphs.length; start = end++) {
    for (; end < glyphs.length && end - start < LONGEST_STRETCH; end++) {
      // Widely spaced glyphs are kept apart too, or their picture would be mostly gaps.
      if (Math.abs(places[2 * end] - places[2 * start]) > line * LONGEST_STRETCH) break;
      if (Math.abs(places[2 * end + 1] - places[2 * start + 1]) > line / 2) break;
    }
    stretches.push({ all, start, end });
  }
  return stretches;
}

/** A font of curves, shaped by fontkit and filled by the kernel, with no hinting, so it is the same everywhere. */
export class OutlineFont extends Font {
  readonly size = USUAL_SIZE;
  readonly ascent: number;
  readonly lineHeight: number;
  readonly isPixelated = false;
  override readonly rules = SCRIPT_RULES;
  readonly #face: Face;
  readonly #name: string;
  readonly #unitsPerEm: number;
  readonly #glyphs = new Map<number, OutlineGlyph>();
  readonly #cache = new GlyphCache();
  #pairs: PairShaper | null = null;
  #shaped = 0;

  constructor(bytes: Uint8Array, name: string) {
    super();
    const file = create(bytes);
    this.#face = "fonts" in file ? file.fonts[0] : file;
    this.#name = name;
    const { ascent, descent, lineGap, unitsPerEm } = this.#face;
    if (!(unitsPerEm > 0 && ascent - descent > 0)) throw new Error("its measures are missing.");
    this.#unitsPerEm = unitsPerEm;
    this.ascent = ascent + lineGap / 2;
    this.lineHeight = ascent - descent + lineGap;
    // Tables are read when first used, and damage is better found now.
    this.run("Ag", false);
  }

  has(character: string): boolean {
    return this.#reading(() => this.#face.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
  }

  scaleFor(size: number): number {
    return size / this.#unitsPerEm;
  }

  draw(target: Target, inked: Inked, x: number, y: number, color: Color): void {
    const { places, scale } = inked;
    const { a, b, c, d, e, f } = target.matrix;
    const upright = b === 0 && c === 0 && a > 0 && Math.abs(a - d) < a * 0.01 && target.width < Infinity;
    if (!upright || a * scale * this.#unitsPerEm > LARGEST_CACHED) {
      const path = new Path();
      traceGlyphs(path, inked, x, y);
      target.fill(path, color);
      return;
    }
    // Glyphs are copied pixel for pixel, from pictures made at the target's own scale.
    target.save();
    target.scale(1 / a, 1 / d);
    const options = { tint: color };
    inked.prepared ??= stretchesOf(inked, this.lineHeight * scale);
    // Only this font prepares its glyphs.
    for (const stretch of inked.prepared as Stretch[]) {
      const quarters = Math.round(4 * (a * (x + places[2 * stretch.start]) + e));
      const line = this.#cache.line(stretch, scale, a, quarters & 3);
      if (!line) continue;
      const top = Math.round(d * (y + places[2 * stretch.start + 1]) + f) + line.bounds.y;
      target.drawPicture(line, Math.floor(quarters / 4) + line.bounds.x - e, top - f, options);
    }
    target.restore();
  }

  override run(text: string, rightToLeft: boolean): Run {
    const pairs = rightToLeft ? null : this.#pairs;
    // Putting a word together again is quicker than keeping it.
    return (pairs && this.#reading(() => pairs.shape(text))) ?? super.run(text, rightToLeft);
  }

  protected shape(text: string, rightToLeft: boolean): Run {
    return this.#reading(() => {
      const face = this.#face;
      if (++this.#shaped === FEW_WORDS) this.#pairs = new PairShaper(face, (id) => this.#glyph(face.getGlyph(id)));
      const { glyphs, positions } = face.layout(text, undefined, undefined, undefined, rightToLeft ? "rtl" : "ltr");
      let width = 0;
      const places = positions.flatMap(({ xAdvance, xOffset, yOffset }) => {
        width += xAdvance;
        return [width - xAdvance + xOffset, 0 - yOffset];
      });
      return { glyphs: glyphs.map((each) => this.#glyph(each)), places, width };
    });
  }

  #glyph(each: FaceGlyph): OutlineGlyph {
    const glyph = this.#glyphs.get(each.id) ?? glyphOf(each, this.#glyphs.size);
    this.#glyphs.set(each.id, glyph);
    return glyph;
  }

  #reading<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (cause) {
      throw new HolmError("bad-font", `${this.#name} is damaged (${messageOf(cause)}). Download it again.`, { cause });
    }
  }
}
