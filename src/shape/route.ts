import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { Vec } from "../geometry/vec.ts";
import { type Connectivity, checkConnectivity } from "./connectivity.ts";

/** A grid to find a way across. */
export interface RouteOptions {
  /** In cells. */
  width: number;
  /** In cells. */
  height: number;
  /** What it costs to step into a cell, 1 or more. `Infinity` is a wall. It is asked at most once a cell. */
  cost(x: number, y: number): number;
  /** With 8, steps may be diagonal, at √2 times the cost, but never cut the corner of a wall. The default is 4. */
  connectivity?: Connectivity;
}

const MOST_CELLS = 1 << 26;
const STEPS = [1, 0, 0, 1, -1, 0, 0, -1, 1, 1, -1, 1, -1, -1, 1, -1];

/** The cheapest way between two cells, by A*, as the cells from the first to the last, or `null` if there is none. */
export function findRoute(from: Vec, to: Vec, options: RouteOptions): Vec[] | null {
  checkOptionNames("route option", options, ["width", "height", "cost", "connectivity"]);
  const { width, height, cost, connectivity = 4 } = options;
  checkConnectivity(connectivity);
  if (
    !(Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0 && width * height <= MOST_CELLS)
  ) {
    throw new HolmError(
      "bad-size",
      `A grid cannot be ${width} × ${height}. Give whole numbers, up to 2^26 cells in all.`,
    );
  }
  const inside = (x: number, y: number): boolean => x >= 0 && x < width && y >= 0 && y < height;
  const [start, goal] = [from.floored(), to.floored()];
  if (!inside(start.x, start.y) || !inside(goal.x, goal.y)) return null;
  // Maps, not arrays, so that a short route on a huge grid costs only the cells that it looks at.
  const prices = new Map<number, number>();
  const priceOf = (x: number, y: number): number => {
    if (!inside(x, y)) return Infinity;
    const price = prices.get(y * width + x) ?? cost(x, y);
    if (!(price >= 1))
      throw new HolmError("bad-cost", `Cell (${x}, ${y}) costs ${price}. Give 1 or more, or Infinity for a wall.`);
    prices.set(y * width + x, price);
    return price;
  };
  const best = new Map<number, number>();
  const open: Step[] = [];
  const reach = (x: number, y: number, spent: number, before: Step | null): void => {
    if (spent >= (best.get(y * width + x) ?? Infinity) - 1e-9) return;
    best.set(y * width + x, spent);
    const [across, down] = [Math.abs(goal.x - x), Math.abs(goal.y - y)];
    const least = across + down - (connectivity === 8 ? (2 - Math.SQRT2) * Math.min(across, down) : 0);
    // Of equally promising cells the one nearer the goal goes first, or open ground would all be searched.
    push(open, { x, y, spent, before, promise: spent + least * (1 + 1e-9) });
  };
  reach(start.x, start.y, 0, null);
  for (let step = pop(open); step; step = pop(open)) {
    const { x, y, spent } = step;
    if (x === goal.x && y === goal.y) return cellsOf(step);
    if (spent !== best.get(y * width + x)) continue;
    for (let i = 0; i < 2 * connectivity; i += 2) {
      const [nextX, nextY] = [x + STEPS[i], y + STEPS[i + 1]];
      if (i >= 8 && priceOf(nextX, y) + priceOf(x, nextY) === Infinity) continue;
      reach(nextX, nextY, spent + priceOf(nextX, nextY) * (i >= 8 ? Math.SQRT2 : 1), step);
    }
  }
  return null;
}

interface Step {
  readonly x: number;
  readonly y: number;
  readonly spent: number;
  /** The least that a whole route through here can cost. */
  readonly promise: number;
  readonly before: Step | null;
}

function cellsOf(last: Step): Vec[] {
  const cells: Vec[] = [];
  for (let step: Step | null = last; step; step = step.before) cells.push(new Vec(step.x, step.y));
  return cells.reverse();
}

// The open steps are a binary heap, with the most promising first.

function push(heap: Step[], step: Step): void {
  let at = heap.length;
  for (; at > 0 && heap[(at - 1) >> 1].promise > step.promise; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = step;
}

function pop(heap: Step[]): Step | undefined {
  const [first] = heap;
  const last = heap.pop();
  if (!last || heap.length === 0) return last;
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (heap[child + 1]?.promise < heap[child].promise) child++;
    if (heap[child].promise >= last.promise) break;
    heap[at] = heap[child];
  }
  heap[at] = last;
  return first;
}
