import { coverage } from "../../draw/coverage.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Picture } from "../../picture/picture.ts";
import type { PositionedGlyphs } from "../font.ts";
import type { OutlineGlyph } from "./outline-glyphs.ts";

/** The approximate number of bytes of pictures that one font keeps. */
const MAX_BYTES = 8 << 20;
/** The approximate number of bytes that a picture takes apart from its pixels. */
const PICTURE_OVERHEAD = 800;
/** The limits, in pixels, on the picture of one glyph and of one segment. Only a damaged font's outlines reach them. */
const MAX_GLYPH_SIDE = 1 << 13;
const MAX_GLYPH_AREA = 1 << 19;
const MAX_SEGMENT_AREA = 1 << 23;

/** The picture of a segment: `null` if the segment is blank, and `"too large"` if it must be filled as a path. */
type SegmentPicture = Picture | null | "too large";

/**
 * Consecutive glyphs of one line, from `start` up to `end`. The segment's origin is the position of its first glyph.
 */
export interface Segment {
  readonly all: PositionedGlyphs<OutlineGlyph>;
  readonly start: number;
  readonly end: number;
}

/**
 * The coverage of a glyph, positioned from its origin. The width is a multiple of four, and a word holds four pixels.
 */
interface GlyphMask {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly words: Int32Array;
}

/** The cache for one size. Each glyph and segment has four versions, a quarter of a pixel apart. `null` means blank. */
interface SizeCache {
  readonly masks: (GlyphMask | null)[];
  readonly segments: WeakMap<Segment, SegmentPicture[]>;
}

/** Caches pictures of glyphs and segments. None is ever changed, so what is drawn never depends on what was cached. */
export class GlyphCache {
  readonly #sizes = new Map<number, SizeCache>();
  #bytes = 0;

  /** Returns the coverage of a segment, enlarged by `zoom`, whose origin is `quarters` / 4 pixels right of (0, 0). */
  pictureOf(segment: Segment, scale: number, zoom: number, quarters: number): SegmentPicture {
    // Emptying the whole cache costs only one frame's glyphs, and happens only after megabytes of new ones.
    if (this.#bytes > MAX_BYTES) {
      this.#sizes.clear();
      this.#bytes = 0;
    }
    let size = this.#sizes.get(scale * zoom);
    if (!size) {
      size = { masks: [], segments: new WeakMap() };
      this.#sizes.set(scale * zoom, size);
    }
    const pictures = size.segments.get(segment) ?? [];
    if (pictures[quarters] === undefined) {
      const picture = this.#compose(size, segment, scale, zoom, quarters);
      pictures[quarters] = picture;
      size.segments.set(segment, pictures);
      this.#bytes += PICTURE_OVERHEAD + (picture instanceof Picture ? picture.bounds.area : 0);
    }
    return pictures[quarters];
  }

  #compose({ masks }: SizeCache, segment: Segment, scale: number, zoom: number, quarters: number): SegmentPicture {
    const { glyphs, positions } = segment.all;
    const { start, end } = segment;
    const parts: GlyphMask[] = [];
    const corners: number[] = [];
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = start; i < end; i++) {
      const quarterX = Math.round(4 * (positions[2 * i] - positions[2 * start]) * zoom) + quarters;
      const key = 4 * glyphs[i].index + (quarterX & 3);
      if (masks[key] === undefined) {
        const { x: width, y: height } = glyphs[i].size.scaled(scale * zoom);
        if (width * height > MAX_GLYPH_AREA || Math.max(width, height) > MAX_GLYPH_SIDE) return "too large";
        masks[key] = this.#rasterize(glyphs[i], scale * zoom, quarterX & 3);
      }
      const mask = masks[key];
      if (!mask) continue;
      const x = mask.left + (quarterX >> 2);
      const y = (mask.top + Math.round((positions[2 * i + 1] - positions[2 * start + 1]) * zoom)) | 0;
      parts.push(mask);
      corners.push(x, y);
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + mask.width);
      bottom = Math.max(bottom, y + mask.height);
    }
    if (parts.length === 0) return null;
    // The area is measured with the origin included, which also keeps the picture's coordinates small.
    const area = (Math.max(right, 0) - Math.min(left, 0)) * (Math.max(bottom, 0) - Math.min(top, 0));
    if (area > MAX_SEGMENT_AREA) return "too large";
    const line = new Picture(new Rect(left, top, right - left, bottom - top), { format: "alpha" });
    const out = new DataView(line.pixels.buffer);
    for (let i = 0; i < parts.length; i++) {
      addMask(parts[i], out, (corners[2 * i + 1] - top) * line.width + corners[2 * i] - left, line.width);
    }
    return line;
  }

  #rasterize({ shape }: OutlineGlyph, scale: number, quarters: number): GlyphMask | null {
    if (shape.isEmpty) return null;
    const { bounds, pixels } = coverage(shape, { matrix: new Matrix(scale, 0, 0, scale, quarters / 4, 0) });
    this.#bytes += PICTURE_OVERHEAD + bounds.area;
    const [left, top, width, height] = [bounds.x | 0, bounds.y | 0, (bounds.width + 3) & ~3, bounds.height | 0];
    const words = new Int32Array((width * height) / 4);
    for (let i = 0; i < pixels.length; i++) {
      const x = i % bounds.width;
      words[(Math.floor(i / bounds.width) * width + x) >> 2] |= pixels[i] << (8 * (x & 3));
    }
    return { left, top, width, height, words };
  }
}

const HIGH_BITS = 0x80808080 | 0;

/** Adds a glyph's coverage to a picture, four pixels at a time, saturating each pixel at 255. */
function addMask({ width, words }: GlyphMask, out: DataView, corner: number, stride: number): void {
  for (let from = 0, row = corner | 0; from < words.length; row += stride) {
    for (let to = row, end = row + width; to < end; to += 4) {
      const a = out.getInt32(to, true);
      const b = words[from++];
      const low = ((a & ~HIGH_BITS) + (b & ~HIGH_BITS)) | 0;
      const carries = (((a & b) | ((a | b) & low)) & HIGH_BITS) >>> 7;
      out.setInt32(to, low | ((a | b) & HIGH_BITS) | Math.imul(carries, 255), true);
    }
  }
}
