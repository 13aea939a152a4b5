import { coverage } from "../draw/coverage.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Path } from "../geometry/path/path.ts";
import { Rect } from "../geometry/rect.ts";
import { Picture } from "../picture/picture.ts";
import type { Glyph, PlacedGlyphs } from "./font.ts";

/** About how many bytes of pictures one font keeps. */
const MOST_BYTES = 8 << 20;
/** What a picture costs apart from its pixels. */
const OVERHEAD = 800;

/** A glyph of an outline font. */
export interface OutlineGlyph extends Glyph {
  /** With y running down. */
  readonly shape: Path;
  /** Counts the font's glyphs in the order that they were first used. */
  readonly index: number;
}

/** Some glyphs of one line, which is where the first of them is. */
export interface Stretch {
  readonly all: PlacedGlyphs<OutlineGlyph>;
  readonly start: number;
  readonly end: number;
}

/** The coverage of a glyph, about its origin. Its width is a multiple of four, and each word holds four pixels. */
interface Stamp {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  readonly words: Int32Array;
}

/** What is kept for one size, each at four places a quarter of a pixel apart. `null` is blank. */
interface Size {
  readonly stamps: (Stamp | null)[];
  readonly lines: WeakMap<Stretch, (Picture | null)[]>;
}

/** Pictures of glyphs and lines. Each is made once and never changed, so what is drawn does not depend on what was kept. */
export class GlyphCache {
  readonly #sizes = new Map<number, Size>();
  #bytes = 0;

  /** The coverage of a stretch that starts some quarters of a pixel to the right of (0, 0), enlarged by `zoom`. */
  line(stretch: Stretch, scale: number, zoom: number, quarters: number): Picture | null {
    // Starting afresh costs one frame's glyphs, and only after megabytes of others.
    if (this.#bytes > MOST_BYTES) {
      this.#sizes.clear();
      this.#bytes = 0;
    }
    let size = this.#sizes.get(scale * zoom);
    if (!size) {
      size = { stamps: [], lines: new WeakMap() };
      this.#sizes.set(scale * zoom, size);
    }
    const pictures = size.lines.get(stretch) ?? [];
    if (pictures[quarters] === undefined) {
      pictures[quarters] = this.#joined(size, stretch, scale, zoom, quarters);
      size.lines.set(stretch, pictures);
      this.#bytes += OVERHEAD + (pictures[quarters]?.bounds.area ?? 0);
    }
    return pictures[quarters];
  }

  #joined({ stamps }: Size, stretch: Stretch, scale: number, zoom: number, quarters: number): Picture | null {
    const { glyphs, places } = stretch.all;
    const { start, end } = stretch;
    const parts: Stamp[] = [];
    const corners: number[] = [];
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = start; i < end; i++) {
      const place = Math.round(4 * (places[2 * i] - places[2 * start]) * zoom) + quarters;
      const key = 4 * glyphs[i].index + (place & 3);
      if (stamps[key] === undefined) stamps[key] = this.#stamp(glyphs[i], scale * zoom, place & 3);
      const stamp = stamps[key];
      if (!stamp) continue;
      const x = stamp.left + (place >> 2);
      const y = (stamp.top + Math.round((places[2 * i + 1] - places[2 * start + 1]) * zoom)) | 0;
      parts.push(stamp);
      corners.push(x, y);
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x + stamp.width);
      bottom = Math.max(bottom, y + stamp.height);
    }
    if (parts.length === 0) return null;
    const line = new Picture(new Rect(left, top, right - left, bottom - top), { format: "alpha" });
    const out = new DataView(line.pixels.buffer);
    for (let i = 0; i < parts.length; i++) {
      addStamp(parts[i], out, (corners[2 * i + 1] - top) * line.width + corners[2 * i] - left, line.width);
    }
    return line;
  }

  #stamp({ shape }: OutlineGlyph, scale: number, quarters: number): Stamp | null {
    if (shape.isEmpty) return null;
    const { bounds, pixels } = coverage(shape, { matrix: new Matrix(scale, 0, 0, scale, quarters / 4, 0) });
    this.#bytes += OVERHEAD + bounds.area;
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

/** Adds four pixels at a time, each held at 255. */
function addStamp({ width, words }: Stamp, out: DataView, corner: number, stride: number): void {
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
