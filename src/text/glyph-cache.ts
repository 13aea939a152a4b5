import { coverage } from "../draw/coverage.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Path } from "../geometry/path.ts";
import { Rect } from "../geometry/rect.ts";
import { Picture } from "../picture/picture.ts";
import type { Glyph, PlacedGlyph } from "./font.ts";

/** About how many bytes of pictures one font keeps. */
const MOST_BYTES = 8 << 20;
/** What a picture costs apart from its pixels. */
const OVERHEAD = 800;

/** A glyph of an outline font. */
export interface OutlineGlyph extends Glyph {
  /** With y running down. */
  readonly shape: Path;
}

/** Some glyphs of one line, in the font's units from a point that is in pixels. */
export interface Stretch {
  readonly shape: PlacedGlyph<OutlineGlyph>[];
  readonly x: number;
  readonly y: number;
}

/** The coverage of a glyph whose origin is some quarters of a pixel to the right of (0, 0), or `null` if it is blank. */
type Stamps = (glyph: OutlineGlyph | Stretch, quarters: number) => Picture | null;

/** Pictures of glyphs and lines. Each is made once and never changed, so what is drawn does not depend on what was kept. */
export class GlyphCache {
  readonly #scales = new Map<number, Stamps>();
  #bytes = 0;

  at(scale: number): Stamps {
    // Starting afresh costs one frame's glyphs, and only after megabytes of others.
    if (this.#bytes > MOST_BYTES) {
      this.#scales.clear();
      this.#bytes = 0;
    }
    const stamps = this.#scales.get(scale) ?? this.#newStamps(scale);
    this.#scales.set(scale, stamps);
    return stamps;
  }

  #newStamps(scale: number): Stamps {
    const kept = new WeakMap<OutlineGlyph | Stretch, (Picture | null)[]>();
    const stamps: Stamps = (glyph, quarters) => {
      const pictures = kept.get(glyph) ?? [];
      if (pictures[quarters] !== undefined) return pictures[quarters];
      const { shape } = glyph;
      let picture: Picture | null = null;
      if (!("isEmpty" in shape)) picture = joined(shape, scale, quarters, stamps);
      else if (!shape.isEmpty) picture = coverage(shape, { matrix: new Matrix(scale, 0, 0, scale, quarters / 4, 0) });
      pictures[quarters] = picture;
      kept.set(glyph, pictures);
      this.#bytes += OVERHEAD + (picture?.bounds.area ?? 0);
      return picture;
    };
    return stamps;
  }
}

/** The pictures of some glyphs as one. */
function joined(
  glyphs: readonly PlacedGlyph<OutlineGlyph>[],
  scale: number,
  quarters: number,
  stamps: Stamps,
): Picture | null {
  const parts = glyphs.flatMap(({ glyph, x, y }) => {
    const place = Math.round(4 * x * scale) + quarters;
    const picture = stamps(glyph, place & 3);
    if (!picture) return [];
    const { bounds, width, height } = picture;
    return [{ picture, area: new Rect(bounds.x + (place >> 2), bounds.y + Math.round(y * scale), width, height) }];
  });
  if (parts.length === 0) return null;
  const line = new Picture(
    parts.map(({ area }) => area).reduce((all, area) => all.union(area)),
    { format: "alpha" },
  );
  const out = line.pixels;
  for (const { picture, area } of parts) {
    const { pixels } = picture;
    for (let y = area.top, from = 0; y < area.bottom; y++) {
      for (let to = line.offsetOf(area.left, y), end = to + area.width; to < end; to++)
        out[to] = Math.min(out[to] + pixels[from++], 255);
    }
  }
  return line;
}
