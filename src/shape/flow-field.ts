import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { Vec } from "../geometry/vec.ts";
import { CostGrid, EPSILON, type GridOptions, NEIGHBOURS } from "./cost-grid.ts";
import { pop, push } from "./open-set.ts";
import { checkSmooth, smoothRoute } from "./smooth-route.ts";
import { SparseGrid } from "./sparse-grid.ts";

/** The grid that `flowField` searches, and how far. */
export interface FlowFieldOptions extends GridOptions {
  /** Ends the search at this cost from the goals. Cells beyond it count as unreachable. The default is no limit. */
  maxCost?: number;
}

/** The step of a cell that leads nowhere, because it is a goal or is unreachable. */
const NO_STEP = -1;

/**
 * Finds the cheapest way to the nearest goal from every cell of a grid, in one search (Dijkstra's), for any number of
 * agents to follow. A goal that is a wall or is off the grid is left out. Make a new field when the goals or the costs
 * change.
 * @throws HolmError if the grid's size is not whole and positive or is over 2^26 cells, if a cost is less than 1, or if
 * `clearance` or `maxCost` is negative.
 * @example
 * ```ts
 * import { flowField, vec } from "holm";
 *
 * const rows = ["..#.", "..#.", "...."];
 * const cost = (x: number, y: number) => (rows[y][x] === "#" ? Infinity : 1);
 * const field = flowField(vec(3, 0), { width: 4, height: 3, cost, connectivity: 8 });
 * const heading = field.directionAt(vec(0.3, 1.8));
 * ```
 */
export function flowField(goals: Vec | readonly Vec[], options: FlowFieldOptions): FlowField {
  checkOptionNames("flow field option", options, ["width", "height", "cost", "connectivity", "clearance", "maxCost"]);
  const { maxCost = Infinity } = options;
  if (!(typeof maxCost === "number" && maxCost >= 0))
    throw new HolmError("bad-option", `A maxCost is a number, 0 or more, not ${describe(maxCost)}.`);
  return new FlowField(new CostGrid(options), [goals].flat().map(cellOf), maxCost);
}

/** The way to the nearest goal from every cell of a grid. `flowField` makes one. */
export class FlowField {
  /** @internal A checksum does not look inside it. */
  static readonly isOpaque = true;
  readonly #grid: CostGrid;
  readonly #distances: SparseGrid;
  /** For each cell, where in `NEIGHBOURS` the offset to the next cell is. */
  readonly #steps: SparseGrid;

  /** @internal */
  constructor(grid: CostGrid, goals: readonly Vec[], maxCost: number) {
    this.#grid = grid;
    this.#distances = new SparseGrid(grid.width, Infinity);
    this.#steps = new SparseGrid(grid.width, NO_STEP);
    this.#search(goals, maxCost);
  }

  /** The cost of the cheapest route from a cell to a goal. It is `Infinity` if there is none, as from a wall. */
  distanceAt(cell: Vec): number {
    const { x, y } = cellOf(cell);
    return this.#grid.has(x, y) ? this.#distances.get(x, y) : Infinity;
  }

  /**
   * The unit vector to move along from a point, in cells: the centre of the cell (2, 3) is (2.5, 3.5). It swings round
   * the corners of walls by the `clearance`, and by at least half a cell. It is zero anywhere in a goal's cell, and
   * `null` where no goal can be reached.
   */
  directionAt(point: Vec): Vec | null {
    if (this.distanceAt(point) === Infinity) return null;
    const next = this.#after(point.floored());
    if (!next) return Vec.zero;
    const target = new Vec(next.x + 0.5, next.y + 0.5);
    const radius = Math.max(this.#grid.clearance, 0.5);
    let nearest: Vec | null = null;
    for (const { x, y } of this.#grid.cornersBeside(point, target, radius)) {
      const toCorner = new Vec(x - point.x, y - point.y);
      if (!nearest || toCorner.lengthSquared < nearest.lengthSquared) nearest = toCorner;
    }
    const ahead = point.to(target);
    return nearest ? tangent(nearest, radius, ahead) : ahead.unit;
  }

  /**
   * The cheapest route from a cell to a goal, as a list of cells that includes both ends, or `null` if there is none.
   * `smooth` is as for `findRoute`.
   */
  routeFrom(cell: Vec, options: { smooth?: boolean } = {}): Vec[] | null {
    checkOptionNames("route option", options, ["smooth"]);
    const { smooth = false } = options;
    checkSmooth(smooth);
    if (this.distanceAt(cell) === Infinity) return null;
    const cells: Vec[] = [];
    for (let next: Vec | null = cell.floored(); next; next = this.#after(next)) cells.push(next);
    return smooth ? smoothRoute(this.#grid, cells) : cells;
  }

  #after({ x, y }: Vec): Vec | null {
    const step = this.#steps.get(x, y);
    return step === NO_STEP ? null : new Vec(x + NEIGHBOURS[step], y + NEIGHBOURS[step + 1]);
  }

  #search(goals: readonly Vec[], maxCost: number): void {
    const grid = this.#grid;
    const distances = this.#distances;
    const open: { x: number; y: number; estimate: number }[] = [];
    for (const { x, y } of goals) {
      if (grid.costAt(x, y) === Infinity || distances.get(x, y) === 0) continue;
      distances.set(x, y, 0);
      push(open, { x, y, estimate: 0 });
    }
    for (let node = pop(open); node; node = pop(open)) {
      // A cell that the agent does not fit in has a way out, but no route leads through it.
      if (node.estimate !== distances.get(node.x, node.y) || !grid.fits(node.x, node.y)) continue;
      for (let i = 0; i < 2 * grid.connectivity; i += 2) {
        const x = node.x - NEIGHBOURS[i];
        const y = node.y - NEIGHBOURS[i + 1];
        if (!grid.has(x, y)) continue;
        const known = distances.get(x, y);
        if (known <= node.estimate + 1) continue;
        const estimate = node.estimate + grid.stepCost(x, y, NEIGHBOURS[i], NEIGHBOURS[i + 1]);
        if (estimate >= known - EPSILON || estimate > maxCost + EPSILON || grid.costAt(x, y) === Infinity) continue;
        distances.set(x, y, estimate);
        this.#steps.set(x, y, i);
        push(open, { x, y, estimate });
      }
    }
  }
}

function cellOf(point: Vec): Vec {
  if (point instanceof Vec) return point.floored();
  throw new HolmError("bad-cell", `A cell is a vector, such as vec(3, 4), not ${describe(point)}.`);
}

/**
 * The direction that just misses a circle round a corner, on the side that `ahead` passes it. From inside the circle, it
 * is the direction that comes no nearer.
 */
function tangent(toCorner: Vec, radius: number, ahead: Vec): Vec {
  const { x, y } = toCorner.unit;
  const sine = Math.min(radius / toCorner.length, 1) * (toCorner.cross(ahead) < 0 ? -1 : 1);
  const cosine = Math.sqrt(1 - sine * sine);
  return new Vec(x * cosine - y * sine, x * sine + y * cosine);
}
