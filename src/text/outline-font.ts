import { create, type Font as Face, type Glyph as FaceGlyph } from "fontkit";
import type { Color } from "../color/color.ts";
import type { Target } from "../draw/target.ts";
import { HolmError, messageOf } from "../error/holm-error.ts";
import { Matrix } from "../geometry/matrix.ts";
import { Path } from "../geometry/path.ts";
import { Font, type PlacedGlyph, type Run } from "./font.ts";
import { GlyphCache, type OutlineGlyph, type Stretch } from "./glyph-cache.ts";
import { SCRIPT_RULES } from "./script-rules.ts";

const USUAL_SIZE = 16;
/** Past this many of the target's pixels, filling a glyph costs little more than copying it, and keeps nothing. */
const LARGEST_CACHED = 128;

/** A longer line is cut up, so that most of what is out of view is not copied. */
const LONGEST_STRETCH = 128;

function glyphOf({ path: { commands } }: FaceGlyph): OutlineGlyph {
  const shape = new Path();
  for (const { command, args } of commands) {
    const [a, b, c, d, e, f] = args;
    if (command === "moveTo") shape.moveTo(a, -b);
    else if (command === "lineTo") shape.lineTo(a, -b);
    else if (command === "quadraticCurveTo") shape.quadraticTo(a, -b, c, -d);
    else if (command === "bezierCurveTo") shape.cubicTo(a, -b, c, -d, e, -f);
    else shape.close();
  }
  return { shape, trace: (path, x, y, scale) => path.add(shape.transformed(new Matrix(scale, 0, 0, scale, x, y))) };
}

/** Glyphs in pixels as stretches of a line, each of which is one picture and so one call to draw. */
function stretchesOf(glyphs: readonly PlacedGlyph[], scale: number, lineHeight: number): Stretch[] {
  const stretches: Stretch[] = [];
  const line = lineHeight * scale;
  for (const { glyph, x, y } of glyphs) {
    let last = stretches.at(-1);
    // Widely spaced glyphs are kept apart too, or their picture would be mostly gaps.
    const apart = last && (Math.abs(y - last.y) > line / 2 || Math.abs(x - last.x) > line * LONGEST_STRETCH);
    if (!last || apart || last.shape.length === LONGEST_STRETCH) {
      last = { shape: [], x, y };
      stretches.push(last);
    }
    // They came from this font's `shape`.
    last.shape.push({ glyph: glyph as OutlineGlyph, x: (x - last.x) / scale, y: (y - last.y) / scale });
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
  readonly #stretches = new WeakMap<readonly PlacedGlyph[], Stretch[]>();
  readonly #cache = new GlyphCache();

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

  draw(target: Target, glyphs: readonly PlacedGlyph[], x: number, y: number, scale: number, color: Color): void {
    const { a, b, c, d, e, f } = target.matrix;
    const upright = b === 0 && c === 0 && a > 0 && Math.abs(a - d) < a * 0.01 && target.width < Infinity;
    if (!upright || a * scale * this.#unitsPerEm > LARGEST_CACHED) {
      const path = new Path();
      for (const placed of glyphs) placed.glyph.trace(path, x + placed.x, y + placed.y, scale);
      target.fill(path, color);
      return;
    }
    // Glyphs are copied pixel for pixel, from pictures made at the target's own scale.
    target.save();
    target.scale(1 / a, 1 / d);
    const stamps = this.#cache.at(a * scale);
    const options = { tint: color };
    const stretches = this.#stretches.get(glyphs) ?? stretchesOf(glyphs, scale, this.lineHeight);
    this.#stretches.set(glyphs, stretches);
    for (const placed of stretches) {
      const quarters = Math.round(4 * (a * (x + placed.x) + e));
      const stamp = stamps(placed, quarters & 3);
      if (!stamp) continue;
      const top = Math.round(d * (y + placed.y) + f) + stamp.bounds.y;
      target.drawPicture(stamp, Math.floor(quarters / 4) + stamp.bounds.x - e, top - f, options);
    }
    target.restore();
  }

  protected shape(text: string, rightToLeft: boolean): Run {
    return this.#reading(() => {
      const { glyphs, positions } = this.#face.layout(
        text,
        undefined,
        undefined,
        undefined,
        rightToLeft ? "rtl" : "ltr",
      );
      let width = 0;
      const placed = glyphs.map((each, i) => {
        const glyph = this.#glyphs.get(each.id) ?? glyphOf(each);
        this.#glyphs.set(each.id, glyph);
        const { xAdvance, xOffset, yOffset } = positions[i];
        width += xAdvance;
        return { glyph, x: width - xAdvance + xOffset, y: -yOffset };
      });
      return { glyphs: placed, width };
    });
  }

  #reading<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (cause) {
      throw new HolmError("bad-font", `${this.#name} is damaged (${messageOf(cause)}). Download it again.`, { cause });
    }
  }
}
