import type { Color } from "../../color/color.ts";
import { Canvas } from "../../draw/software/canvas.ts";
import type { Target } from "../../draw/target.ts";
import { messageOf } from "../../error/holm-error.ts";
import {
  Font,
  type GlyphBatch,
  type GlyphRun,
  MAX_SEGMENT_LENGTH,
  type PositionedGlyphs,
  type Shaping,
} from "../font.ts";
import { canReplay, fillGlyphs, Poses } from "./fill-glyphs.ts";
import { FontFile } from "./font-file.ts";
import { GlyphCache, type Segment } from "./glyph-cache.ts";
import { loadHarfBuzz } from "./harfbuzz.ts";
import { type OutlineGlyph, OutlineGlyphs } from "./outline-glyphs.ts";
import { Shaper } from "./shaper.ts";
import { Silhouettes } from "./silhouettes.ts";
import { UNICODE_RULES } from "./unicode-rules.ts";

const DEFAULT_SIZE = 16;
/** Above this size in the target's pixels, filling a glyph costs little more than copying it, and uses no cache. */
const MAX_CACHED_SIZE = 128;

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
  readonly #file: FontFile;
  readonly #shaper: Shaper;
  readonly #cache = new GlyphCache();
  #silhouettes: Silhouettes | null = null;

  /** Throws if the font has no usable metrics, character map or outlines. Lesser damage never throws, now or later. */
  static async decode(bytes: Uint8Array): Promise<OutlineFont> {
    return new OutlineFont(bytes, await loadHarfBuzz());
  }

  private constructor(bytes: Uint8Array, harfBuzz: WebAssembly.Module) {
    super();
    this.#file = new FontFile(bytes);
    const { face, hasPictures } = this.#file;
    try {
      const { ascent, descent, lineGap, unitsPerEm } = face;
      this.unitsPerEm = unitsPerEm;
      this.ascent = ascent + lineGap / 2;
      this.lineHeight = ascent - descent + lineGap;
      if (!(unitsPerEm > 0 && ascent - descent > 0)) throw new Error("its metrics are missing");
      // fontkit reads a table only when it is first used, so two letters are tried.
      for (const { id, advanceWidth } of face.glyphsForString("Ag")) {
        if (!(advanceWidth >= 0)) throw new Error("its advances are missing");
        if (!hasPictures) this.#file.checkOutline(id);
      }
    } catch (cause) {
      throw new Error(`it is damaged (${messageOf(cause)}). Download it again.`, { cause });
    }
    this.#shaper = new Shaper(this.#file, new OutlineGlyphs(this.#file), harfBuzz);
  }

  has(character: string): boolean {
    return this.#file.has(character);
  }

  hasSequence(grapheme: string): boolean {
    const [base, selector, more] = grapheme;
    return !more && this.#file.variant(base, selector) !== null;
  }

  scaleFor(size: number): number {
    return size / this.unitsPerEm;
  }

  draw(target: Target, batch: GlyphBatch, x: number, y: number, color: Color, snap: boolean): void {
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
