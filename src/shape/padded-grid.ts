import { type Vec, vec } from "../geometry/vec.ts";
import { type Connectivity, checkConnectivity } from "./connectivity.ts";

/**
 * The cells of a mask, row by row, with one cell of padding on every side. The padding gives every cell eight
 * neighbours, so no algorithm needs to test for the edge.
 */
export class PaddedGrid {
  readonly width: number;
  readonly height: number;
  /** The difference between the index of a cell and the index of the cell below it. */
  readonly stride: number;
  /** 1 for a cell that is inside, and 0 for one that is outside. The padding is always outside. */
  readonly cells: Uint8Array;
  /** How many cells are inside. Whatever writes to `cells` keeps this up to date. */
  count = 0;

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.stride = width + 2;
    this.cells = new Uint8Array(this.stride * (height + 2));
  }

  /** A grid with a copy of `cells`, which has a byte for each cell and no padding. Any byte but 0 is inside. */
  static from(width: number, height: number, cells: Uint8Array): PaddedGrid {
    const grid = new PaddedGrid(width, height);
    let count = 0;
    for (let y = 0; y < height; y++) {
      const row = grid.indexOf(0, y);
      for (let x = 0; x < width; x++) {
        const inside = cells[y * width + x] ? 1 : 0;
        grid.cells[row + x] = inside;
        count += inside;
      }
    }
    grid.count = count;
    return grid;
  }

  indexOf(x: number, y: number): number {
    return (y + 1) * this.stride + x + 1;
  }

  /** The coordinates of the cell at an index, which are also those of its top-left corner. */
  pointAt(index: number): Vec {
    const row = Math.floor(index / this.stride);
    return vec(index - row * this.stride - 1, row - 1);
  }

  /** The offsets from a cell's index to its neighbours' indices, clockwise on screen from +x. */
  steps(connectivity: Connectivity): number[] {
    const down = this.stride;
    checkConnectivity(connectivity);
    if (connectivity === 4) return [1, down, -1, -down];
    return [1, down + 1, down, down - 1, -1, -down - 1, -down, -down + 1];
  }
}
