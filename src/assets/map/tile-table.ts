import { HolmError } from "../../error/holm-error.ts";
import { Vec } from "../../geometry/vec.ts";
import type { CellLayout } from "./cell-layout.ts";
import { GID_MASK } from "./gid.ts";
import { PlacedTile } from "./placed-tile.ts";
import type { Tile, Tileset } from "./tileset.ts";

/** Places a tile relative to the bottom-left corner of a cell's box. `flips` has the flags of the cell's value. */
type PlaceTile = (tile: Tile, flips: number, layout: CellLayout) => PlacedTile;

/** Looks up the tile that a cell's value stands for, across all of a map's tilesets. */
export class TileTable {
  /** The tilesets, sorted by `firstGid`, which is the global id of each one's tile 0. */
  readonly sets: readonly { firstGid: number; tileset: Tileset }[];
  /**
   * The farthest that any tile is drawn beyond its cell's box. To keep this right, call `get` before putting a value in
   * a cell.
   */
  overhang = 0;
  readonly #layout: CellLayout;
  readonly #place: PlaceTile;
  readonly #placedTiles = new Map<number, PlacedTile | null>();

  constructor(
    sets: readonly { firstGid: number; tileset: Tileset }[],
    layout: CellLayout,
    place: PlaceTile = placeAsInTiled,
  ) {
    this.sets = sets.toSorted((a, b) => a.firstGid - b.firstGid);
    this.#layout = layout;
    this.#place = place;
  }

  /** Returns the tile of a cell's value, ignoring its flip flags, or `null` if there is none. */
  tileOf(value: number): Tile | null {
    const number = value & GID_MASK;
    const set = this.sets.findLast(({ firstGid }) => firstGid <= number);
    return set?.tileset.tile(number - set.firstGid) ?? null;
  }

  gidOf(tile: Tile): number {
    const set = this.sets.find(({ tileset }) => tileset === tile?.tileset);
    if (!set)
      throw new HolmError("foreign-tile", "That is not a tile of this map. Get one from its findTile or tilesets.");
    return set.firstGid + tile.id;
  }

  /**
   * Returns a value's tile, placed relative to the bottom-left corner of a cell's box, or `null` if there is no such
   * tile.
   */
  get(value: number): PlacedTile | null {
    let placedTile = this.#placedTiles.get(value | 0);
    if (placedTile === undefined) {
      const tile = this.tileOf(value);
      placedTile = tile && this.#place(tile, value, this.#layout);
      this.#placedTiles.set(value | 0, placedTile);
      if (placedTile) {
        const { left, top, right, bottom } = placedTile.bounds;
        this.overhang = Math.max(this.overhang, -left, right - this.#layout.width, -top - this.#layout.height, bottom);
      }
    }
    return placedTile;
  }
}

function placeAsInTiled(tile: Tile, flips: number, { spec, tileOffset }: CellLayout): PlacedTile {
  const size = tile.tileset.spec.fitsCell ? new Vec(spec.tileWidth, spec.tileHeight) : tile.picture.bounds.size;
  const placed = PlacedTile.of(tile, flips, size, spec.orientation === "hexagonal");
  return spec.orientation === "oblique" ? new PlacedTile(tile, placed.matrix.moved(tileOffset)) : placed;
}
