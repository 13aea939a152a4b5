import { HolmError } from "../../error/holm-error.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Grid } from "./grid.ts";
import { NUMBER_MASK, Stamp } from "./stamp.ts";
import type { Tile, Tileset } from "./tileset.ts";

/** What the numbers in a map's cells stand for. */
export class Stamps {
  /** In order of `first`, the number of each one's tile 0. */
  readonly sets: readonly { first: number; tileset: Tileset }[];
  /** How far past its cell's box any tile can be drawn. */
  readonly overhang: number;
  readonly #grid: Grid;
  readonly #made = new Map<number, Stamp | null>();

  constructor(sets: readonly { first: number; tileset: Tileset }[], grid: Grid) {
    this.sets = sets.toSorted((a, b) => a.first - b.first);
    this.#grid = grid;
    const overhangs = sets.map(({ tileset: { plan } }) => {
      const side = plan.fitsCell ? Math.max(grid.width, grid.height) : plan.longestSide;
      const turning = grid.plan.orientation === "hexagonal" ? side / 4 : 0;
      const shift = Math.max(Math.abs(plan.offset.x), Math.abs(plan.offset.y)) * Math.max(side / plan.longestSide, 1);
      return Math.max(side - Math.min(grid.width, grid.height), 0) + turning + (shift || 0);
    });
    this.overhang = overhangs.reduce((most, each) => Math.max(most, each), 0);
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
    }
    return stamp;
  }
}
