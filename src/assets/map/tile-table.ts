import { HolmError } from "../../error/holm-error.ts";
import { Vec } from "../../geometry/vec.ts";
import type { CellLayout } from "./cell-layout.ts";
import { GID_MASK } from "./gid.ts";
import { PlacedTile } from "./placed-tile.ts";
import type { Tile, Tileset } from "./tileset.ts";

/** What the numbers in a map's cells stand for. */
export class TileTable {
  /** In order of `first`, the number of each one's tile 0. */
  readonly sets: readonly { firstGid: number; tileset: Tileset }[];
  /** How far past its cell's box any tile is drawn. Whatever puts a value in a cell calls `get` first, to keep this true. */
  overhang = 0;
  readonly #layout: CellLayout;
  readonly #placedTiles = new Map<number, PlacedTile | null>();

  constructor(sets: readonly { firstGid: number; tileset: Tileset }[], layout: CellLayout) {
    this.sets = sets.toSorted((a, b) => a.firstGid - b.firstGid);
    this.#layout = layout;
  }

  /** The tile of a cell's value, whatever its flips, or `null`. */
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

  /** A cell's value as it is laid, from the bottom-left corner of the cell's box, or `null` if it is no tile. */
  get(value: number): PlacedTile | null {
    let placedTile = this.#placedTiles.get(value | 0);
    if (placedTile === undefined) {
      const tile = this.tileOf(value);
      const { tileWidth, tileHeight, orientation } = this.#layout.spec;
      const size = tile?.tileset.spec.fitsCell ? new Vec(tileWidth, tileHeight) : tile?.picture.bounds.size;
      placedTile = tile && size ? PlacedTile.of(tile, value, size, orientation === "hexagonal") : null;
      this.#placedTiles.set(value | 0, placedTile);
      if (placedTile) {
        const { left, top, right, bottom } = placedTile.bounds;
        this.overhang = Math.max(this.overhang, -left, right - this.#layout.width, -top - this.#layout.height, bottom);
      }
    }
    return placedTile;
  }
}
