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

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.stride = width + 2;
    this.cells = new Uint8Array(this.stride * (height + 2));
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
