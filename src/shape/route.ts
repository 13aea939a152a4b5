import { checkOptionNames } from "../error/unknown-name.ts";
import { Vec } from "../geometry/vec.ts";
import { CostGrid, EPSILON, type GridOptions, NEIGHBOURS } from "./cost-grid.ts";
import { pop, push } from "./open-set.ts";
import { checkSmooth, smoothRoute } from "./smooth-route.ts";

/** The grid that `findRoute` searches, and the kind of route that it returns. */
export interface RouteOptions extends GridOptions {
  /**
   * Makes an any-angle route, by leaving out every cell that a straight line can skip. Such a line touches no wall, keeps
   * the `clearance`, and costs no more than what it skips, where a line costs its length in each cell times the cell's cost.
   */
  smooth?: boolean;
}

/**
 * The heuristic is weighted by this, so that ties go to the cell nearer the goal. Otherwise all open ground is
 * searched.
 */
const TIE_BREAK = 1 + 1e-9;
/** The flood fill from the goal advances by one cell for this many that A* expands, so it adds little to a search. */
const EXPANSIONS_PER_FLOOD_STEP = 8;

/**
 * A* pathfinding: the cheapest route between two cells of a grid, as a list of cells that includes both ends. Returns
 * `null` if there is no route, or if either end is off the grid. The start may be a wall, but the goal must
 * have room for the `clearance`.
 * A goal that is a wall, or is shut in a small room, is found to be unreachable without searching the whole grid.
 * @throws HolmError if the grid's size is not whole and positive or is over 2^26 cells, if a cost is less than 1, or if
 * `clearance` is negative.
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
  checkOptionNames("route option", options, ["width", "height", "cost", "connectivity", "clearance", "smooth"]);
  const { smooth = false } = options;
  checkSmooth(smooth);
  const grid = new CostGrid(options);
  const [start, goal] = [from.floored(), to.floored()];
  if (!grid.has(start.x, start.y) || !grid.has(goal.x, goal.y)) return null;
  if (start.equals(goal)) return [start];
  const cells = grid.fits(goal.x, goal.y) ? search(grid, start, goal) : null;
  return cells && smooth ? smoothRoute(grid, cells) : cells;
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

function search(grid: CostGrid, start: Vec, goal: Vec): Vec[] | null {
  const { connectivity } = grid;
  const leastSpent = new Map<number, number>();
  const open: SearchNode[] = [];
  const visit = (x: number, y: number, spent: number, previous: SearchNode | null): SearchNode | null => {
    if (spent >= (leastSpent.get(grid.indexOf(x, y)) ?? Infinity) - EPSILON) return null;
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
      const next = visit(nextX, nextY, spent + grid.stepCost(x, y, NEIGHBOURS[i], NEIGHBOURS[i + 1]), node);
      if (next && nextX === goal.x && nextY === goal.y) arrival = next;
    }
  }
  return null;
}

/**
 * A flood fill from the goal, which yields after each cell. It ends when it meets a cell that A* has `visited`, or when
 * it runs out of cells, which proves that there is no route. Since a diagonal step never cuts a corner, four neighbours
 * reach the same cells as eight, except that a wide agent may fit along a diagonal and in neither cell beside it.
 */
function* floodFromGoal(
  grid: CostGrid,
  goal: Vec,
  visited: ReadonlyMap<number, number>,
): Generator<undefined, "connected" | "enclosed"> {
  const queue = [goal];
  const seen = new Set([grid.indexOf(goal.x, goal.y)]);
  const neighbours = grid.isWide ? grid.connectivity : 4;
  for (const cell of queue) {
    for (let i = 0; i < 2 * neighbours; i += 2) {
      const [x, y] = [cell.x + NEIGHBOURS[i], cell.y + NEIGHBOURS[i + 1]];
      const index = grid.indexOf(x, y);
      if (!grid.has(x, y) || seen.has(index)) continue;
      if (visited.has(index)) return "connected";
      seen.add(index);
      if (grid.fits(x, y)) queue.push(new Vec(x, y));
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
