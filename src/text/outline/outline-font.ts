import type { Color } from "../../color/color.ts";
import { Canvas } from "../../draw/software/canvas.ts";
import type { Target } from "../../draw/target.ts";
import { messageOf } from "../../error/holm-error.ts";
import { clamp } from "../../math/scalar.ts";
import { isInvisible } from "../characters.ts";
import type { ColorGlyphs } from "../color/color-glyphs.ts";
import {
  BOLD_WEIGHT,
  Font,
  type GlyphBatch,
  type GlyphRun,
  MAX_SEGMENT_LENGTH,
  type PositionedGlyphs,
  type Shaping,
} from "../font.ts";
import { openFace } from "./choose-face.ts";
import { canReplay, fillGlyphs, Poses } from "./fill-glyphs.ts";
import { FontFile, orIfDamaged } from "./font-file.ts";
import { GlyphCache, type Segment } from "./glyph-cache.ts";
import { HarfBuzzFont, loadHarfBuzz } from "./harfbuzz.ts";
import { type OutlineGlyph, OutlineGlyphs } from "./outline-glyphs.ts";
import { Shaper } from "./shaper.ts";
import { shapingTablesOf } from "./shaping-tables.ts";
import { Silhouettes } from "./silhouettes.ts";
import { UNICODE_RULES } from "./unicode-rules.ts";

const DEFAULT_SIZE = 16;
/** Above this size in the target's pixels, filling a glyph costs little more than copying it, and uses no cache. */
const MAX_CACHED_SIZE = 128;
/** How many variations of one font are kept. A weight that is tweened makes a new one in every frame. */
const MAX_VARIATIONS = 16;
const COLOR_TABLES = ["COLR", "CBDT", "sbix"];
const EMOJI_SELECTOR = "\ufe0f";

/** What all the variations of one font share. */
interface Family {
  /** The font as it is stored. */
  readonly file: FontFile;
  readonly shaping: HarfBuzzFont;
  /** Returns the colour glyphs of the font or of a variation, or `null` if it is not a colour font. */
  colorsOf(file: FontFile): ColorGlyphs | null;
  readonly variations: Map<string, OutlineFont>;
  /** The font with every axis at its default. It is `null` only until it has been made. */
  regular: OutlineFont | null;
}

/** What is kept with a batch from one drawing to the next. */
interface Prepared {
  segments: Segment[] | null;
  poses: Poses | null;
  /** The cache that numbers glyphs as the batch does. */
  readonly cache: GlyphCache;
}

/** A TrueType or OpenType font. HarfBuzz shapes it and the kernel fills it, unhinted, so it is the same everywhere. */
export class OutlineFont extends Font {
  readonly size = DEFAULT_SIZE;
  readonly ascent: number;
  readonly lineHeight: number;
  readonly unitsPerEm: number;
  readonly isPixelated = false;
  override readonly rules = UNICODE_RULES;
  override readonly axes: Font["axes"];
  override readonly hasColorGlyphs: boolean;
  readonly #family: Family;
  readonly #file: FontFile;
  readonly #colors: ColorGlyphs | null;
  readonly #shaper: Shaper;
  readonly #cache = new GlyphCache();
  #silhouettes: Silhouettes | null = null;

  /**
   * Throws if the font has no such face, or no usable metrics, character map or outlines. Lesser damage never throws,
   * now or later. `name` is the file's.
   */
  static async decode(bytes: Uint8Array, face: number | string, name: string): Promise<OutlineFont> {
    const harfBuzz = await loadHarfBuzz();
    const file = openFace(bytes, face, name);
    const colorCode = hasColors(file) ? await import("../color/color-glyphs.ts") : null;
    return OutlineFont.open(file, harfBuzz, colorCode?.ColorGlyphs ?? null);
  }

  /** The part of `decode` that need not wait. Only a colour font needs `Colors`. */
  static open(file: FontFile, harfBuzz: WebAssembly.Module, Colors: typeof ColorGlyphs | null): OutlineFont {
    checkUsable(file);
    const family: Family = {
      file,
      shaping: new HarfBuzzFont(harfBuzz, shapingTablesOf(file)),
      colorsOf: (varied) => (Colors && hasColors(file) ? new Colors(varied) : null),
      variations: new Map(),
      regular: null,
    };
    family.regular = new OutlineFont(family, file, false);
    return family.regular;
  }

  private constructor(family: Family, file: FontFile, isEmboldened: boolean) {
    super();
    this.#family = family;
    this.#file = file;
    const { axes, values } = file;
    this.axes = Object.freeze(Object.fromEntries(axes));
    // A variation whose own metrics are damaged keeps those of the font as it is stored.
    const { ascent, descent, lineGap } = orIfDamaged(false, () => hasMetrics(file)) ? file.face : family.file.face;
    this.unitsPerEm = file.face.unitsPerEm;
    this.ascent = ascent + lineGap / 2;
    this.lineHeight = ascent - descent + lineGap;
    this.#colors = family.colorsOf(file);
    this.hasColorGlyphs = this.#colors !== null;
    const shaping = values ? family.shaping.varied(axes.map(([tag], i) => [tag, values[i]])) : family.shaping;
    this.#shaper = new Shaper(file, new OutlineGlyphs(file, { isEmboldened, colors: this.#colors }), shaping);
  }

  /** The font's tables, for metrics that a `Font` does not have. */
  get file(): FontFile {
    return this.#file;
  }

  varied(axes: Readonly<Record<string, number>>): Font {
    const family = this.#family;
    const { file, variations, regular } = family;
    const values = file.axes.map(([tag, range], i) =>
      Number.isNaN(+axes[tag]) ? (this.#file.values?.[i] ?? range.default) : clamp(axes[tag], range.min, range.max),
    );
    const isVaried = values.some((value, i) => value !== file.axes[i][1].default);
    const isEmboldened = axes.wght >= BOLD_WEIGHT && !this.axes.wght && !file.isBold;
    if (regular && !isVaried && !isEmboldened) return regular;
    const key = `${values} ${isEmboldened}`;
    const font =
      variations.get(key) ?? new OutlineFont(family, isVaried ? new FontFile(file, values) : file, isEmboldened);
    // The map is in the order of last use, so its first key is the one to forget.
    variations.delete(key);
    if (variations.size === MAX_VARIATIONS) variations.delete([...variations.keys()][0]);
    variations.set(key, font);
    return font;
  }

  has(character: string): boolean {
    return this.#file.has(character);
  }

  hasSequence(grapheme: string): boolean {
    const [base, selector, more] = grapheme;
    // A colour font's usual glyphs are the emoji that this selector asks for, so the font need not list the sequence.
    if (this.hasColorGlyphs && grapheme.includes(EMOJI_SELECTOR)) {
      if ([...grapheme].every((character) => isInvisible(character) || this.has(character))) return true;
    }
    return !more && this.#file.variant(base, selector) !== null;
  }

  scaleFor(size: number): number {
    return size / this.unitsPerEm;
  }

  draw(target: Target, whole: GlyphBatch, x: number, y: number, color: Color, snap: boolean): void {
    const batch = this.#colors?.draw(target, whole, x, y, color) ?? whole;
    if (batch.glyphs.length === 0) return;
    const { glyphs, positions, scale } = batch;
    const prepared = this.#prepare(batch);
    const { cache } = prepared;
    const { a, b, c, d, e, f } = target.matrix;
    const upright = b === 0 && c === 0 && a > 0 && Math.abs(a - d) < a * 0.01 && target.width < Infinity;
    if (!upright || a * scale * this.unitsPerEm > MAX_CACHED_SIZE) {
      prepared.poses ??= new Poses();
      fillGlyphs(target, { batch, x, y, color, poses: prepared.poses, snap });
      return;
    }
    // Each segment is copied pixel for pixel from a picture that was made at the target's own scale.
    const tooLarge: Segment[] = [];
    target.save();
    target.scale(1 / a, 1 / d);
    const options = { tint: color };
    const canvas = target instanceof Canvas && canReplay(target) ? target : null;
    for (const segment of this.#segmentsOf(batch)) {
      const quarters = Math.round(4 * (a * (x + segment.x) + e));
      const baseline = Math.round(d * (y + segment.y) + f);
      if (canvas && cache.replay(canvas, segment, scale, a, quarters, baseline, color)) continue;
      const picture = cache.pictureOf(segment, scale, a, quarters & 3);
      if (picture === "too large") tooLarge.push(segment);
      else if (picture) {
        const { left, top } = picture.bounds;
        target.drawPicture(picture, Math.floor(quarters / 4) + left - e, baseline + top - f, options);
      }
    }
    target.restore();
    for (const { start, end } of tooLarge) {
      const part = { ...batch, glyphs: glyphs.slice(start, end), positions: positions.slice(2 * start, 2 * end) };
      fillGlyphs(target, { batch: part, x, y, color, poses: null, snap: false });
    }
  }

  silhouettes({ glyphs, positions, scale, partOf }: GlyphBatch, width: number): GlyphBatch {
    if (!this.#silhouettes || this.#silhouettes.isFull) this.#silhouettes = new Silhouettes(this.unitsPerEm);
    const prepared: Prepared = { segments: null, poses: null, cache: this.#silhouettes.cache };
    // The cast is safe because every glyph in the batch was shaped by this font.
    const grown = this.#silhouettes.of(glyphs as OutlineGlyph[], width / scale);
    return { font: this, scale, glyphs: grown, positions, prepared, partOf };
  }

  #prepare(batch: GlyphBatch): Prepared {
    batch.prepared ??= { segments: null, poses: null, cache: this.#cache };
    return batch.prepared as Prepared; // Only this font sets `prepared` in its own batches.
  }

  #segmentsOf(batch: GlyphBatch): Segment[] {
    const prepared = this.#prepare(batch);
    prepared.segments ??= batch.partOf
      ? partsOfSegments(batch, batch.partOf.indices, this.#segmentsOf(batch.partOf.whole))
      : segmentsOf(batch, this.lineHeight * batch.scale);
    return prepared.segments;
  }

  override shape(text: string, shaping: Shaping): GlyphRun {
    // Building a word from pairs again is quicker than caching it.
    return this.#shaper.fromPairs(text, shaping) ?? super.shape(text, shaping);
  }

  protected shapeUncached(text: string, shaping: Shaping): GlyphRun {
    return this.#shaper.shape(text, shaping);
  }
}

function hasColors(file: FontFile): boolean {
  return COLOR_TABLES.some((tag) => file.hasTable(tag));
}

function hasMetrics({ face }: FontFile): boolean {
  return face.unitsPerEm > 0 && face.ascent - face.descent > 0;
}

function checkUsable(file: FontFile): void {
  try {
    if (!hasMetrics(file)) throw new Error("its metrics are missing");
    // fontkit reads a table only when it is first used, so two letters are tried.
    for (const { id, advanceWidth } of file.face.glyphsForString("Ag")) {
      if (!(advanceWidth >= 0)) throw new Error("its advances are missing");
      if (!file.hasPictures) file.checkOutline(id);
    }
  } catch (cause) {
    throw new Error(`it is damaged (${messageOf(cause)}). Download it again.`, { cause });
  }
}

/** Divides a batch into segments of its lines. Each segment becomes one picture, and so one call to draw. */
function segmentsOf(batch: PositionedGlyphs, lineHeight: number): Segment[] {
  // The cast is safe because every glyph in the batch was shaped by an outline font.
  const all = batch as PositionedGlyphs<OutlineGlyph>;
  const segments: Segment[] = [];
  const { glyphs, positions } = all;
  for (let start = 0, end = 1; start < glyphs.length; start = end++) {
    for (; end < glyphs.length && end - start < MAX_SEGMENT_LENGTH; end++) {
      // Widely spaced glyphs go in separate segments too, or their picture would be mostly gaps.
      if (Math.abs(positions[2 * end] - positions[2 * start]) > lineHeight * MAX_SEGMENT_LENGTH) break;
      if (Math.abs(positions[2 * end + 1] - positions[2 * start + 1]) > lineHeight / 2) break;
    }
    const [x, y] = [positions[2 * start], positions[2 * start + 1]];
    segments.push({ all, start, end, x, y, lastScale: NaN, recordings: [] });
  }
  return segments;
}

/** Divides some glyphs of a batch as the whole batch is divided, and with the same origins, so that they round alike. */
function partsOfSegments(part: PositionedGlyphs, indices: readonly number[], wholes: readonly Segment[]): Segment[] {
  const all = part as PositionedGlyphs<OutlineGlyph>; // As in `segmentsOf`.
  const segments: Segment[] = [];
  let end = 0;
  for (const whole of wholes) {
    const start = end;
    while (indices[end] < whole.end) end++;
    if (end > start) segments.push({ all, start, end, x: whole.x, y: whole.y, lastScale: NaN, recordings: [] });
  }
  return segments;
}
