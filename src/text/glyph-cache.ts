import { coverage } from "../draw/coverage.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Picture } from "../picture/picture.ts";
import type { OutlineGlyph } from "./outline-font.ts";

/** About how many bytes of pictures one font keeps. */
const MOST_BYTES = 8 << 20;
/** What a picture costs apart from its pixels. */
const OVERHEAD = 800;

/** The glyphs of a font at one scale. */
interface Stamps {
  /** The coverage of a glyph whose origin is some quarters of a pixel to the right of (0, 0), or `null` if it is blank. */
  of(glyph: OutlineGlyph, quarters: number): Picture | null;
}

/** Pictures of glyphs. Each is made once and never changed, so what is drawn does not depend on what was kept. */
export class GlyphCache {
  readonly #scales = new Map<number, Map<number, Picture | null>>();
  #bytes = 0;

  at(scale: number): Stamps {
    // Starting afresh costs one frame's glyphs, and only after megabytes of others.
    if (this.#bytes > MOST_BYTES) {
      this.#scales.clear();
      this.#bytes = 0;
    }
    const pictures = this.#scales.get(scale) ?? new Map<number, Picture | null>();
    this.#scales.set(scale, pictures);
    return {
      of: ({ id, outline }, quarters) => {
        let picture = pictures.get(4 * id + quarters);
        if (picture !== undefined) return picture;
        picture = outline.isEmpty
          ? null
          : coverage(outline, { matrix: new Matrix(scale, 0, 0, scale, quarters / 4, 0) });
        pictures.set(4 * id + quarters, picture);
        this.#bytes += OVERHEAD + (picture?.bounds.area ?? 0);
        return picture;
      },
    };
  }
}
