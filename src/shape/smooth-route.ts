import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { Vec } from "../geometry/vec.ts";
import { type CostGrid, EPSILON } from "./cost-grid.ts";

const TO_CENTER = /* @__PURE__ */ new Vec(0.5, 0.5);

export function checkSmooth(smooth: boolean): void {
  if (typeof smooth !== "boolean")
    throw new HolmError("bad-option", `A route's smooth is true or false, not ${describe(smooth)}.`);
}

/**
 * String pulling: from each waypoint, goes straight to the last cell of the route that a clear line reaches at no more
 * cost than the route does.
 */
export function smoothRoute(grid: CostGrid, cells: readonly Vec[]): Vec[] {
  // No line is clear from a start that the agent does not fit in, so the first step out of one is kept.
  const first = cells.length > 1 && !grid.fits(cells[0].x, cells[0].y) ? 1 : 0;
  const spent = cells.map(() => 0);
  for (let i = first + 1; i < cells.length; i++) spent[i] = spent[i - 1] + lineCost(grid, cells[i - 1], cells[i]);
  const canSkip = (from: number, to: number): boolean =>
    lineCost(grid, cells[from], cells[to]) <= (spent[to] - spent[from]) * (1 + EPSILON) &&
    grid.cornersBeside(cells[from].add(TO_CENTER), cells[to].add(TO_CENTER), grid.clearance).length === 0;
  const waypoints = cells.slice(0, first + 1);
  for (let from = first; from < cells.length - 1; ) {
    let to = cells.length - 1;
    while (to > from + 1 && !canSkip(from, to)) to--;
    waypoints.push(cells[to]);
    from = to;
  }
  return waypoints;
}

/**
 * The cost of the line between the centres of two cells: the sum of its length in each cell times that cell's cost. It
 * is `Infinity` if the line touches a wall, even at a corner.
 */
function lineCost(grid: CostGrid, from: Vec, to: Vec): number {
  const across = Math.abs(to.x - from.x);
  const down = Math.abs(to.y - from.y);
  const stepX = Math.sign(to.x - from.x);
  const stepY = Math.sign(to.y - from.y);
  // Progress runs from 0 to `end` in units that make every crossing a whole number, so corners are found exactly.
  const perColumn = 2 * Math.max(down, 1);
  const perRow = 2 * Math.max(across, 1);
  const end = (perColumn * perRow) / 2;
  let nextColumn = across === 0 ? Infinity : perColumn / 2;
  let nextRow = down === 0 ? Infinity : perRow / 2;
  let { x, y } = from;
  let sum = 0;
  for (let at = 0; at < end && sum < Infinity; ) {
    const next = Math.min(nextColumn, nextRow, end);
    sum += (next - at) * grid.costAt(x, y);
    at = next;
    if (at === nextColumn && at === nextRow && (grid.isWall(x + stepX, y) || grid.isWall(x, y + stepY)))
      return Infinity;
    if (at === nextColumn) {
      x += stepX;
      nextColumn += perColumn;
    }
    if (at === nextRow) {
      y += stepY;
      nextRow += perRow;
    }
  }
  return (sum / end) * Math.sqrt(across * across + down * down);
}
