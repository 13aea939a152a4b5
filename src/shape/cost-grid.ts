import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import type { Xy } from "../geometry/mutable-vec.ts";
import { type Connectivity, checkConnectivity } from "./connectivity.ts";
import { SparseGrid } from "./sparse-grid.ts";

/** The grid that `findRoute` or `flowField` searches. */
export interface GridOptions {
  /** The number of columns. */
  width: number;
  /** The number of rows. */
  height: number;
  /**
   * The cost of stepping into a cell: 1 or more, or `Infinity` for a wall. It is called at most once for each cell, in
   * no particular order.
   */
  cost(x: number, y: number): number;
  /**
   * With 8, a step may be diagonal. Such a step costs √2 times as much, and never cuts the corner of a wall. The
   * default is 4.
   */
  connectivity?: Connectivity;
  /**
   * The radius of the agent, in cells. A disc of this radius that follows the route, from centre to centre of its cells,
   * overlaps no wall and stays on the grid. Only the start may have less room. The default is 0.
   */
  clearance?: number;
}

const MAX_CELLS = 1 << 26;
/** Costs or lengths that differ by less than this are equal but for rounding error. */
export const EPSILON = 1e-9;
/** The x and y offsets of the four neighbours that share a side, then of the four diagonal ones. */
export const NEIGHBOURS = [1, 0, 0, 1, -1, 0, 0, -1, 1, 1, -1, 1, -1, -1, 1, -1];

const UNKNOWN = -1;

/** The caller's grid, with its costs cached, and the rules for where an agent of some radius can stand and step. */
export class CostGrid {
  readonly width: number;
  readonly connectivity: Connectivity;
  readonly clearance: number;
  /** Whether the clearance rules anything out. Every step between open cells is half a cell from any wall. */
  readonly isWide: boolean;
  readonly #height: number;
  readonly #cost: GridOptions["cost"];
  readonly #costs: SparseGrid;
  /** What `cost` returned where that was not a valid number, by the cell's index. */
  readonly #oddCosts = new Map<number, number>();
  /** 1 for a cell that the agent fits in, and 0 for one that it does not. */
  readonly #fits: SparseGrid;

  constructor({ width, height, cost, connectivity = 4, clearance = 0 }: GridOptions) {
    checkConnectivity(connectivity);
    const isWhole = Number.isInteger(width) && Number.isInteger(height);
    if (!(isWhole && width > 0 && height > 0 && width * height <= MAX_CELLS)) {
      throw new HolmError(
        "bad-size",
        `A grid cannot be ${width} × ${height}. Give whole numbers, up to 2^26 cells in all.`,
      );
    }
    if (!(Number.isFinite(clearance) && clearance >= 0))
      throw new HolmError("bad-option", `A clearance is a radius in cells, 0 or more, not ${describe(clearance)}.`);
    this.width = width;
    this.#height = height;
    this.#cost = cost;
    this.connectivity = connectivity;
    this.clearance = clearance;
    this.isWide = clearance > 0.5;
    this.#costs = new SparseGrid(width, UNKNOWN);
    this.#fits = new SparseGrid(width, UNKNOWN);
  }

  has(x: number, y: number): boolean {
    return x >= 0 && x < this.width && y >= 0 && y < this.#height;
  }

  indexOf(x: number, y: number): number {
    return y * this.width + x;
  }

  /** The cost of a cell that the route may enter. Cells off the grid are walls. */
  costAt(x: number, y: number): number {
    const cost = this.#uncheckedCost(x, y);
    if (cost >= 1) return cost;
    throw new HolmError("bad-cost", `Cell (${x}, ${y}) costs ${cost}. Give 1 or more, or Infinity for a wall.`);
  }

  /** Looks ahead at a cell that the search may never reach. A mistake in its cost is reported only if it does. */
  isWall(x: number, y: number): boolean {
    try {
      return this.#uncheckedCost(x, y) === Infinity;
    } catch {
      return false;
    }
  }

  /** Whether the agent can stand at the centre of a cell. */
  fits(x: number, y: number): boolean {
    if (this.isWall(x, y)) return false;
    if (!this.isWide) return true;
    if (this.#fits.get(x, y) === UNKNOWN) this.#fits.set(x, y, this.#hasRoom(x, y) ? 1 : 0);
    return this.#fits.get(x, y) === 1;
  }

  /** The cost of a step from a cell to its neighbour at an offset, or `Infinity` if the agent cannot take it. */
  stepCost(x: number, y: number, dx: number, dy: number): number {
    const isDiagonal = dx !== 0 && dy !== 0;
    if (isDiagonal && this.costAt(x + dx, y) + this.costAt(x, y + dy) === Infinity) return Infinity;
    const cost = this.costAt(x + dx, y + dy) * (isDiagonal ? Math.SQRT2 : 1);
    if (!this.isWide) return cost;
    if (!this.fits(x + dx, y + dy)) return Infinity;
    // A straight step is nearest to any wall at one of its ends, but a diagonal one can pass nearer to a corner.
    if (!isDiagonal || !this.fits(x, y)) return cost;
    const [from, to] = [
      { x: x + 0.5, y: y + 0.5 },
      { x: x + dx + 0.5, y: y + dy + 0.5 },
    ];
    return this.cornersBeside(from, to, this.clearance).length > 0 ? Infinity : cost;
  }

  /** The jutting corners of walls that are nearer than `radius` to a line, and lie between its ends. */
  cornersBeside(from: Xy, to: Xy, radius: number): Xy[] {
    const corners: Xy[] = [];
    // The line is walked along its longer axis, u, and a narrow band is searched along the other, v.
    const isSteep = Math.abs(to.y - from.y) > Math.abs(to.x - from.x);
    const [u0, v0] = isSteep ? [from.y, from.x] : [from.x, from.y];
    const [du, dv] = isSteep ? [to.y - u0, to.x - v0] : [to.x - u0, to.y - v0];
    const lengthSquared = du * du + dv * dv;
    const band = ((radius - EPSILON) * Math.sqrt(lengthSquared)) / Math.abs(du);
    for (let u = Math.ceil(u0 + Math.min(du, 0) - radius); u <= u0 + Math.max(du, 0) + radius; u++) {
      const middle = v0 + ((u - u0) * dv) / du;
      for (let v = Math.ceil(middle - band); v <= middle + band; v++) {
        const along = (u - u0) * du + (v - v0) * dv;
        const x = isSteep ? v : u;
        const y = isSteep ? u : v;
        if (along > 0 && along < lengthSquared && this.#isCorner(x, y)) corners.push({ x, y });
      }
    }
    return corners;
  }

  /** Whether one of the four cells round a point is a wall, and neither of the two beside that one is. */
  #isCorner(x: number, y: number): boolean {
    const onFalling = this.isWall(x - 1, y - 1) || this.isWall(x, y);
    const onRising = this.isWall(x - 1, y) || this.isWall(x, y - 1);
    return onFalling !== onRising;
  }

  #hasRoom(x: number, y: number): boolean {
    const radius = this.clearance - EPSILON;
    if (Math.min(x, y, this.width - 1 - x, this.#height - 1 - y) + 0.5 < radius) return false;
    const reach = Math.ceil(radius - 0.5);
    for (let dy = -reach; dy <= reach; dy++) {
      for (let dx = -reach; dx <= reach; dx++) {
        const across = Math.max(Math.abs(dx) - 0.5, 0);
        const down = Math.max(Math.abs(dy) - 0.5, 0);
        if (across * across + down * down < radius * radius && this.isWall(x + dx, y + dy)) return false;
      }
    }
    return true;
  }

  #uncheckedCost(x: number, y: number): number {
    if (!this.has(x, y)) return Infinity;
    const known = this.#costs.get(x, y);
    if (known !== UNKNOWN) return known;
    const index = this.indexOf(x, y);
    if (this.#oddCosts.has(index)) return this.#oddCosts.get(index) as number; // `costAt` refuses `undefined`.
    const cost = this.#cost.call(undefined, x, y);
    if (typeof cost === "number" && cost >= 1) this.#costs.set(x, y, cost);
    else this.#oddCosts.set(index, cost);
    return cost;
  }
}
