import { HolmError } from "../../error/holm-error.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Grid } from "./grid.ts";
import { NUMBER_MASK, Stamp } from "./stamp.ts";
import type { Tile, Tileset } from "./tileset.ts";

/** What the numbers in a map's cells stand for. */
export class Stamps {
  /** In order of `first`, the number of each one's tile 0. */
  readonly sets: readonly { first: number; tileset: Tileset }[];
  /** How far past its cell's box any tile is drawn. Whatever puts a value in a cell calls `get` first, to keep this true. */
  overhang = 0;
  readonly #grid: Grid;
  readonly #made = new Map<number, Stamp | null>();

  constructor(sets: readonly { first: number; tileset: Tileset }[], grid: Grid) {
    this.sets = sets.toSorted((a, b) => a.first - b.first);
    this.#grid = grid;
  }

  /** The tile of a cell's value, whatever its flips, or `null`. */
  tileOf(value: number): Tile | null {
    const number = value & NUMBER_MASK;
    const set = this.sets.findLast(({ first }) => first <= number);
    return set?.tileset.tile(number - set.first) ?? null;
  }

  numberOf(tile: Tile): number {
    const set = this.sets.find(({ tileset }) => tileset === tile?.tileset);
    if (!set)
      throw new HolmError("foreign-tile", "That is not a tile of this map. Get one from its findTile or tilesets.");
    return set.first + tile.id;
  }

  /** A cell's value as it is laid, from the bottom-left corner of the cell's box, or `null` if it is no tile. */
  get(value: number): Stamp | null {
    let stamp = this.#made.get(value | 0);
    if (stamp === undefined) {
      const tile = this.tileOf(value);
      const { tileWidth, tileHeight, orientation } = this.#grid.plan;
      const size = tile?.tileset.plan.fitsCell ? new Vec(tileWidth, tileHeight) : tile?.picture.bounds.size;
      stamp = tile && size ? Stamp.of(tile, value, size, orientation === "hexagonal") : null;
      this.#made.set(value | 0, stamp);
      if (stamp) {
        const { left, top, right, bottom } = stamp.bounds;
        this.overhang = Math.max(this.overhang, -left, right - this.#grid.width, -top - this.#grid.height, bottom);
      }
    }
    return stamp;
  }
}
