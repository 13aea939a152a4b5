import { unknownName } from "../error/unknown-name.ts";
import { type Vec, vec } from "../geometry/vec.ts";

/** Which cells are neighbours: the 4 that share a side, or the 8 that share a side or a corner. */
export type Connectivity = 4 | 8;

export function checkConnectivity(connectivity: Connectivity): void {
  if (connectivity !== 4 && connectivity !== 8) throw unknownName("connectivity", connectivity, ["4", "8"]);
}

/**
 * The cells of a mask, row by row, inside a frame one cell wide. With the frame every cell has eight neighbours, so
 * no walk needs to test for the edge.
 */
export class Grid {
  readonly width: number;
  readonly height: number;
  /** From a cell's index to that of the cell below. */
  readonly stride: number;
  /** 1 for inside and 0 for outside, as the frame always is. */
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

  /** The cell at an index, which is also its top-left corner. */
  pointAt(index: number): Vec {
    const row = Math.floor(index / this.stride);
    return vec(index - row * this.stride - 1, row - 1);
  }

  /** From a cell's index to those of its neighbours, in order of angle from +x. */
  steps(connectivity: Connectivity): number[] {
    const down = this.stride;
    checkConnectivity(connectivity);
    if (connectivity === 4) return [1, down, -1, -down];
    return [1, down + 1, down, down - 1, -1, -down - 1, -down, -down + 1];
  }
}
