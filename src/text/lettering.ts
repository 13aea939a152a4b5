import type { ColorLike } from "../color/color.ts";
import type { Paint } from "../draw/target.ts";
import type { Vec } from "../geometry/vec.ts";
import type { GlyphBatch } from "./font.ts";
import { isPictureBatch } from "./formats.ts";
import type { Layout } from "./layout.ts";
import { type Content, isPictureSpan } from "./rich-text.ts";
import type { TextImage } from "./text-image.ts";

/** How one character is drawn, beyond what its span says. */
export interface CharacterLook {
  offset?: Vec;
  color?: ColorLike;
  opacity?: number;
}

/** Glyphs that are painted alike. */
export interface Ink {
  /** The paint, or `undefined` for the style's. */
  readonly paint: Paint | undefined;
  /** This multiplies the style's opacity. */
  readonly opacity: number;
  readonly batches: readonly GlyphBatch[];
}

/** Returns the look of the character at an index, or `null` if the character is not drawn. */
type LookOf = (index: number) => CharacterLook | null;

export const USUAL_LOOK: CharacterLook = {};
const NO_INKS: readonly Ink[] = [];

/** The glyphs of a layout that are to be drawn, sorted by how they are painted. It knows nothing of the style's look. */
export class Lettering {
  readonly layout: Layout;
  readonly letters: readonly Ink[];
  /** The pictures among the text, whose paint is their tint. */
  readonly pictures: readonly Ink[] = NO_INKS;
  /** The last picture of these letters with their outline and shadow, if one was needed. */
  image: TextImage | null = null;
  readonly #content: Content;
  readonly #lookOf: LookOf | null;
  /** The last silhouettes that were asked for, with their width. */
  #grown: readonly Ink[] = NO_INKS;
  #grownBy = NaN;

  /** The layout must have located its characters if there are spans, or if `lookOf` is given. */
  constructor(layout: Layout, content: Content, lookOf: LookOf | null = null) {
    this.layout = layout;
    this.#content = content;
    this.#lookOf = lookOf;
    if (content.spans || lookOf) {
      this.letters = this.#sort(false, true);
      this.pictures = this.#sort(true, true);
    } else this.letters = [{ paint: undefined, opacity: 1, batches: layout.batches }];
  }

  /** Returns the shapes of the letters, grown by `width`. Letters that differ only in colour are in one ink. */
  silhouettes(width: number): readonly Ink[] {
    if (width !== this.#grownBy) {
      this.#grownBy = width;
      this.#grown = (this.letters.length > 1 ? this.#sort(false, false) : this.letters).map(({ opacity, batches }) => ({
        paint: undefined,
        opacity,
        batches: batches.map((batch) => batch.font.silhouettes(batch, width)),
      }));
    }
    return this.#grown;
  }

  /** Sorts either the pictures or the letters into inks, by their opacity and perhaps by their paint. */
  #sort(takesPictures: boolean, byPaint: boolean): Ink[] {
    const { batches, characters } = this.layout;
    const { spans, spanAt } = this.#content;
    const inks: (Ink & { batches: GlyphBatch[] })[] = [];
    const known = new Map<Paint | undefined, Map<number, (typeof inks)[number]>>();
    const inkOf = (paint: Paint | undefined, opacity: number): (typeof inks)[number] => {
      const byOpacity = known.get(paint) ?? new Map();
      if (!byOpacity.has(opacity)) {
        inks.push({ paint, opacity, batches: [] });
        known.set(paint, byOpacity.set(opacity, inks[inks.length - 1]));
      }
      return byOpacity.get(opacity);
    };
    for (const whole of batches) {
      if (!characters || isPictureBatch(whole) !== takesPictures) continue;
      for (const [glyph, index] of characters.ownersOf(whole).entries()) {
        const look = this.#lookOf ? this.#lookOf(index) : USUAL_LOOK;
        if (!look) continue;
        const span = spans?.[spanAt[characters.offsets[index]]];
        const own = span && !isPictureSpan(span) ? span : null;
        const opacity = Math.min(look.opacity ?? 1, 1) * Math.max(Math.min(own?.opacity ?? 1, 1), 0);
        if (!(opacity > 0)) continue;
        const paint = takesPictures && span && isPictureSpan(span) ? span.tint : (look.color ?? own?.color);
        addGlyph(inkOf(byPaint ? paint : undefined, opacity).batches, whole, glyph, look.offset);
      }
    }
    return inks;
  }
}

/** Adds a glyph of the batch `whole` to the last of `parts`, or to a new part if that is of another batch. */
function addGlyph(parts: GlyphBatch[], whole: GlyphBatch, glyph: number, offset: Vec | undefined): void {
  if (parts.at(-1)?.partOf?.whole !== whole) {
    const { font, scale } = whole;
    parts.push({ font, scale, glyphs: [], positions: [], prepared: null, partOf: { whole, indices: [] } });
  }
  const { glyphs, positions, partOf } = parts[parts.length - 1];
  glyphs.push(whole.glyphs[glyph]);
  positions.push(whole.positions[2 * glyph] + (offset?.x ?? 0), whole.positions[2 * glyph + 1] + (offset?.y ?? 0));
  partOf?.indices.push(glyph);
}
