import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { Vec } from "../geometry/vec.ts";
import { type Connectivity, checkConnectivity } from "./connectivity.ts";

/** The grid that `findRoute` searches. */
export interface RouteOptions {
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
}

const MAX_ROUTE_CELLS = 1 << 26;
/** Costs that differ by less than this are equal but for rounding error. */
const COST_EPSILON = 1e-9;
/**
 * The heuristic is weighted by this, so that ties go to the cell nearer the goal. Otherwise all open ground is
 * searched.
 */
const TIE_BREAK = 1 + 1e-9;
/** The flood fill from the goal advances by one cell for this many that A* expands, so it adds little to a search. */
const EXPANSIONS_PER_FLOOD_STEP = 8;
/** The x and y offsets of the four neighbours that share a side, then of the four diagonal ones. */
const NEIGHBOURS = [1, 0, 0, 1, -1, 0, 0, -1, 1, 1, -1, 1, -1, -1, 1, -1];

/**
 * A* pathfinding: the cheapest route between two cells of a grid, as a list of cells that includes both ends. Returns
 * `null` if there is no route, or if either end is off the grid. The start may be a wall.
 * A goal that is a wall, or is shut in a small room, is found to be unreachable without searching the whole grid.
 * @throws HolmError if the grid's size is not whole and positive or is over 2^26 cells, or if a cost is less than 1.
 * @example
 * ```ts
 * import { findRoute, vec } from "holm";
 *
 * const rows = ["..#.", "..#.", "...."];
 * const cost = (x: number, y: number) => (rows[y][x] === "#" ? Infinity : 1);
 * const cells = findRoute(vec(0, 0), vec(3, 0), { width: 4, height: 3, cost });
 * ```
 */
export function findRoute(from: Vec, to: Vec, options: RouteOptions): Vec[] | null {
  checkOptionNames("route option", options, ["width", "height", "cost", "connectivity"]);
  const { width, height, cost, connectivity = 4 } = options;
  checkConnectivity(connectivity);
  const grid = new CostGrid(width, height, cost);
  const [start, goal] = [from.floored(), to.floored()];
  if (!grid.has(start.x, start.y) || !grid.has(goal.x, goal.y)) return null;
  if (start.equals(goal)) return [start];
  return grid.isWall(goal.x, goal.y) ? null : search(grid, start, goal, connectivity);
}

/** The caller's grid. Costs are cached in a map, not an array, so a short route on a huge grid needs little memory. */
class CostGrid {
  readonly #width: number;
  readonly #height: number;
  readonly #cost: RouteOptions["cost"];
  readonly #known = new Map<number, number>();

  constructor(width: number, height: number, cost: RouteOptions["cost"]) {
    const isWhole = Number.isInteger(width) && Number.isInteger(height);
    if (!(isWhole && width > 0 && height > 0 && width * height <= MAX_ROUTE_CELLS)) {
      throw new HolmError(
        "bad-size",
        `A grid cannot be ${width} × ${height}. Give whole numbers, up to 2^26 cells in all.`,
      );
    }
    this.#width = width;
    this.#height = height;
    this.#cost = cost;
  }

  has(x: number, y: number): boolean {
    return x >= 0 && x < this.#width && y >= 0 && y < this.#height;
  }

  indexOf(x: number, y: number): number {
    return y * this.#width + x;
  }

  /** The cost of a cell that the route may enter. Cells off the grid are walls. */
  costAt(x: number, y: number): number {
    const cost = this.#uncheckedCost(x, y);
    if (cost >= 1) return cost;
    throw new HolmError("bad-cost", `Cell (${x}, ${y}) costs ${cost}. Give 1 or more, or Infinity for a wall.`);
  }

  /** Looks ahead at a cell that A* may never reach. A mistake in its cost is reported only if A* does reach it. */
  isWall(x: number, y: number): boolean {
    try {
      return this.#uncheckedCost(x, y) === Infinity;
    } catch {
      return false;
    }
  }

  #uncheckedCost(x: number, y: number): number {
    if (!this.has(x, y)) return Infinity;
    const index = this.indexOf(x, y);
    let cost = this.#known.get(index);
    if (cost === undefined && !this.#known.has(index)) {
      cost = this.#cost.call(undefined, x, y);
      this.#known.set(index, cost);
    }
    return cost as number; // A cost of `undefined` is refused by `costAt`.
  }
}

/** A cell, and one route to it from the start. */
interface SearchNode {
  readonly x: number;
  readonly y: number;
  /** The cost of the route so far. */
  readonly spent: number;
  /** `spent` plus the heuristic: the least that a whole route through this node can cost. */
  readonly estimate: number;
  readonly previous: SearchNode | null;
}

function search(grid: CostGrid, start: Vec, goal: Vec, connectivity: Connectivity): Vec[] | null {
  const leastSpent = new Map<number, number>();
  const open: SearchNode[] = [];
  const visit = (x: number, y: number, spent: number, previous: SearchNode | null): SearchNode | null => {
    if (spent >= (leastSpent.get(grid.indexOf(x, y)) ?? Infinity) - COST_EPSILON) return null;
    leastSpent.set(grid.indexOf(x, y), spent);
    const [across, down] = [Math.abs(goal.x - x), Math.abs(goal.y - y)];
    const heuristic = across + down - (connectivity === 8 ? (2 - Math.SQRT2) * Math.min(across, down) : 0);
    const node = { x, y, spent, previous, estimate: spent + heuristic * TIE_BREAK };
    push(open, node);
    return node;
  };
  const flood = floodFromGoal(grid, goal, leastSpent);
  let arrival: SearchNode | null = null;
  let expansions = 0;
  visit(start.x, start.y, 0, null);
  for (let node = pop(open); node; node = pop(open)) {
    const { x, y, spent } = node;
    // The heuristic counts 1 for the step into the goal, but every route pays the goal's full cost. Allowing for that
    // ends the search as soon as no open node can do better, however costly the goal is.
    if (arrival && node.estimate + (grid.costAt(goal.x, goal.y) - 1) >= arrival.spent) return cellsOf(arrival);
    if (spent !== leastSpent.get(grid.indexOf(x, y))) continue;
    if (++expansions % EXPANSIONS_PER_FLOOD_STEP === 0 && flood.next().value === "enclosed") return null;
    for (let i = 0; i < 2 * connectivity; i += 2) {
      const [nextX, nextY] = [x + NEIGHBOURS[i], y + NEIGHBOURS[i + 1]];
      const isDiagonal = i >= 8;
      if (isDiagonal && grid.costAt(nextX, y) + grid.costAt(x, nextY) === Infinity) continue;
      const next = visit(nextX, nextY, spent + grid.costAt(nextX, nextY) * (isDiagonal ? Math.SQRT2 : 1), node);
      if (next && nextX === goal.x && nextY === goal.y) arrival = next;
    }
  }
  return null;
}

/**
 * A flood fill from the goal, which yields after each cell. It ends when it meets a cell that A* has `visited`, or when
 * it runs out of cells, which proves that there is no route. Since a diagonal step never cuts a corner, four neighbours
 * reach the same cells as eight.
 */
function* floodFromGoal(
  grid: CostGrid,
  goal: Vec,
  visited: ReadonlyMap<number, number>,
): Generator<undefined, "connected" | "enclosed"> {
  const queue = [goal];
  const seen = new Set([grid.indexOf(goal.x, goal.y)]);
  for (const cell of queue) {
    for (let i = 0; i < 8; i += 2) {
      const [x, y] = [cell.x + NEIGHBOURS[i], cell.y + NEIGHBOURS[i + 1]];
      const index = grid.indexOf(x, y);
      if (!grid.has(x, y) || seen.has(index)) continue;
      if (visited.has(index)) return "connected";
      seen.add(index);
      if (!grid.isWall(x, y)) queue.push(new Vec(x, y));
    }
    yield;
  }
  return "enclosed";
}

function cellsOf(last: SearchNode): Vec[] {
  const cells: Vec[] = [];
  for (let node: SearchNode | null = last; node; node = node.previous) cells.push(new Vec(node.x, node.y));
  return cells.reverse();
}

// The open set is a binary heap, with the lowest estimate first.

function push(heap: SearchNode[], node: SearchNode): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].estimate > node.estimate; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = node;
}

function pop(heap: SearchNode[]): SearchNode | undefined {
  const [first] = heap;
  const last = heap.pop();
  if (!last || heap.length === 0) return last;
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (heap[child + 1]?.estimate < heap[child].estimate) child++;
    if (heap[child].estimate >= last.estimate) break;
    heap[at] = heap[child];
  }
  heap[at] = last;
  return first;
}
