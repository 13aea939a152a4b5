// The entry to the code for colour fonts, which is loaded only for a font that has a COLR, CBDT or sbix table.

import type { Color } from "../../color/color.ts";
import type { Target } from "../../draw/target.ts";
import type { Path } from "../../geometry/path/path.ts";
import { Vec } from "../../geometry/vec.ts";
import { type GlyphBatch, splitByColor } from "../font.ts";
import { type FontFile, orIfDamaged } from "../outline/font-file.ts";
import { type OutlineGlyph, plainShapeOf } from "../outline/outline-glyphs.ts";
import type { Artwork } from "./artwork.ts";
import { ColrTable } from "./colr-table.ts";
import { drawArtwork } from "./draw-artwork.ts";
import { FontTable } from "./font-table.ts";
import { PaintedGlyph } from "./painted-glyph.ts";
import { PictureGlyph } from "./picture-glyph.ts";
import { cbdtImages, sbixImages } from "./strikes.ts";

/** The colour glyphs of a font at one position on its axes. */
export class ColorGlyphs {
  readonly #file: FontFile;
  readonly #colr: ColrTable | null;
  readonly #artworks = new Map<number, Artwork | null>();
  readonly #shapes = new Map<number, Path>();

  constructor(file: FontFile) {
    this.#file = file;
    this.#colr = this.#from(
      "COLR",
      (table) => new ColrTable(table, this.#table("CPAL"), file.coordinates, this.#shapeOf),
    );
  }

  /** Returns a glyph's artwork, or `null` if it has none or that is damaged. */
  artworkOf(id: number): Artwork | null {
    let artwork = this.#artworks.get(id);
    if (artwork === undefined) {
      artwork = this.#read(id);
      this.#artworks.set(id, artwork);
    }
    return artwork;
  }

  /** Draws the colour glyphs of a batch, shifted by (x, y), and returns a batch of the rest. */
  draw(target: Target, batch: GlyphBatch, x: number, y: number, color: Color): GlyphBatch {
    const { plain, colored } = splitByColor(batch);
    if (colored) {
      const { positions, scale } = colored;
      const glyphs = colored.glyphs as OutlineGlyph[]; // Every glyph in the batch was shaped by an outline font.
      drawArtwork(target, { glyphs, positions, x, y, scale, unitsPerEm: batch.font.unitsPerEm, color });
    }
    return plain;
  }

  #read(id: number): Artwork | null {
    const { unitsPerEm } = this.#file.face;
    const painted = orIfDamaged(null, () => {
      const tree = this.#colr?.read(id);
      return tree ? new PaintedGlyph(tree) : null;
    });
    return (
      painted ??
      this.#from("CBDT", (data) => new PictureGlyph(cbdtImages(this.#table("CBLC"), data, id), unitsPerEm, Vec.zero)) ??
      this.#from("sbix", (table) => {
        // A picture is placed from the bottom-left corner of the glyph's outline, if the glyph has one.
        const { left = 0, bottom = 0 } = this.#shapeOf(id).bounds ?? {};
        return new PictureGlyph(sbixImages(table, id), unitsPerEm, new Vec(left, bottom));
      })
    );
  }

  /** Returns what is read from a table, or `null` if the font lacks the table or reading it fails. */
  #from<Result>(tag: string, read: (table: FontTable) => Result): Result | null {
    return this.#file.hasTable(tag) ? orIfDamaged(null, () => read(this.#table(tag))) : null;
  }

  #table(tag: string): FontTable {
    return new FontTable(this.#file.table(tag).bytes);
  }

  readonly #shapeOf = (id: number): Path => {
    const shape = this.#shapes.get(id) ?? plainShapeOf(this.#file, id);
    this.#shapes.set(id, shape);
    return shape;
  };
}
