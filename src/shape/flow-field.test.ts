import fc from "fast-check";
import { expect, test } from "vitest";
import { Vec, vec } from "../geometry/vec.ts";
import { Random } from "../math/random.ts";
import { flowField } from "./flow-field.ts";
import { findRoute } from "./route.ts";

const SIDE = 12;
const HALF = vec(0.5, 0.5);
const CELLS = Array.from({ length: SIDE * SIDE }, (_, i) => vec(i % SIDE, Math.floor(i / SIDE)));
const indexOf = ({ x, y }: Vec): number => y * SIDE + x;

/** A random grid, with a model of it that measures everything against every wall. */
function randomGrid(random: Random) {
  const clearance = random.pick([0, 0, 0.3, 0.5, 0.6, 0.75, 1, 1.45, 1.5, 1.6]);
  const [walls, mud] = [random.range(0, clearance > 0.5 ? 0.07 : 0.3), random.pick([0, 0.2])];
  const costs = CELLS.map(() => (random.next() < walls ? Infinity : random.next() < mud ? random.pick([1.5, 9]) : 1));
  const cost = (x: number, y: number): number => costs[y * SIDE + x];
  const options = { width: SIDE, height: SIDE, cost, clearance, connectivity: random.pick([4, 8] as const) };
  const blocked = CELLS.filter(({ x, y }) => cost(x, y) === Infinity);

  /** The distance from a line between two points to the nearest wall, or to the edge of the grid. */
  const room = (a: Vec, b: Vec): number => {
    const toEdge = Math.min(...[a, b].flatMap(({ x, y }) => [x, y, SIDE - x, SIDE - y]));
    return Math.min(toEdge, ...blocked.map((wall) => distanceToCell(a, b, wall)));
  };
  const isClear = (a: Vec, b: Vec): boolean => room(a.add(HALF), b.add(HALF)) >= Math.max(clearance - 1e-9, 1e-9);
  const fitting = CELLS.map((cell) => isClear(cell, cell));
  const stepCost = (a: Vec, b: Vec): number => {
    const length = a.distanceTo(b);
    if (length === 0 || length > (options.connectivity === 8 ? 1.5 : 1) || !fitting[indexOf(b)]) return Infinity;
    const isAllowed = fitting[indexOf(a)] ? isClear(a, b) : length === 1 || cost(a.x, b.y) + cost(b.x, a.y) < Infinity;
    return isAllowed ? length * cost(b.x, b.y) : Infinity;
  };
  /** Bellman–Ford: relaxes every step until nothing improves. */
  const distancesTo = (goals: Vec[]): number[] => {
    const least = CELLS.map((cell): number => (goals.some((goal) => goal.equals(cell)) ? 0 : Infinity));
    const steps = CELLS.flatMap((a, i) => CELLS.flatMap((b, j) => (a.equals(b, 1) ? [[i, j, stepCost(a, b)]] : [])));
    for (const _ of CELLS) for (const [i, j, price] of steps) least[i] = Math.min(least[i], least[j] + price);
    return least;
  };
  const lineCost = (a: Vec, b: Vec): number =>
    CELLS.reduce((sum, cell) => {
      const length = shareInCell(a.add(HALF), b.add(HALF), cell) * a.distanceTo(b);
      return length > 1e-12 ? sum + length * cost(cell.x, cell.y) : sum;
    }, 0);
  return { options, room, isClear, fitting, stepCost, distancesTo, lineCost };
}

/** The share of a line that is inside a cell, which is negative if the line misses it. */
function shareInCell(a: Vec, b: Vec, cell: Vec): number {
  let [enter, leave] = [0, 1];
  for (const axis of ["x", "y"] as const) {
    const times = [0, 1].map((side) => (cell[axis] + side - a[axis]) / (b[axis] - a[axis]));
    [enter, leave] = [Math.max(enter, Math.min(...times)), Math.min(leave, Math.max(...times))];
  }
  return leave - enter;
}

/** The distance from a moving point to a square is convex in time, so a ternary search finds its least. */
function distanceToCell(a: Vec, b: Vec, cell: Vec): number {
  const at = (t: number): number => {
    const across = Math.max(Math.abs(a.x + (b.x - a.x) * t - cell.x - 0.5) - 0.5, 0);
    const down = Math.max(Math.abs(a.y + (b.y - a.y) * t - cell.y - 0.5) - 0.5, 0);
    return Math.sqrt(across * across + down * down);
  };
  if (at(0) > a.distanceTo(b) + 2 || a === b) return at(0);
  let [low, high] = [0, 1];
  for (let i = 0; i < 70; i++) {
    const third = (high - low) / 3;
    if (at(low + third) < at(high - third)) high -= third;
    else low += third;
  }
  return at(low);
}

const along = (route: Vec[], price: (a: Vec, b: Vec) => number): number =>
  route.slice(1).reduce((sum, next, i) => sum + price(route[i], next), 0);

function forGrids(numRuns: number, body: (grid: ReturnType<typeof randomGrid>, random: Random) => void): void {
  const property = fc.property(fc.noBias(fc.nat()), (seed) => {
    const random = new Random(seed);
    body(randomGrid(random), random);
  });
  fc.assert(property, { numRuns: numRuns * Number(process.env.HOLM_TEST_RUNS ?? 1), endOnFailure: true });
}

test("a route with a clearance is the cheapest that keeps a disc clear, and is null only if there is none", () => {
  forGrids(60, ({ options, distancesTo, stepCost }, random) => {
    const to = random.pick(CELLS);
    const least = distancesTo([to]);
    for (let i = 0; i < 10; i++) {
      const from = random.pick(CELLS);
      const route = findRoute(from, to, options);
      expect(route ? along(route, stepCost) : Infinity).toBeCloseTo(least[indexOf(from)], 6);
      expect(route === null).toBe(least[indexOf(from)] === Infinity);
    }
  });
});

test("a smooth route is clear, costs no more, and has no waypoints that a line could skip", () => {
  forGrids(150, ({ options, isClear, fitting, lineCost }, random) => {
    const open = CELLS.filter((_, i) => fitting[i]);
    if (open.length === 0) return;
    const [from, to] = [random.pick(open), random.pick(open)];
    const field = flowField(to, options);
    for (const [plain, smooth] of [
      [findRoute(from, to, options), findRoute(from, to, { ...options, smooth: true })],
      [field.routeFrom(from), field.routeFrom(from, { smooth: true })],
    ]) {
      expect(smooth === null).toBe(plain === null);
      if (!plain || !smooth) continue;
      expect([smooth[0], smooth.at(-1)]).toEqual([from, to]);
      expect(plain.filter((cell) => smooth.some((kept) => kept.equals(cell)))).toEqual(smooth);
      expect(along(smooth, lineCost)).toBeLessThan(along(plain, lineCost) + 1e-6);
      for (const [i, a] of smooth.entries()) {
        if (i > 0) expect(isClear(smooth[i - 1], a)).toBe(true);
        for (let k = i + 2; k < smooth.length; k++)
          if (isClear(a, smooth[k]))
            expect(lineCost(a, smooth[k])).toBeGreaterThan(along(smooth.slice(i, k + 1), lineCost));
      }
    }
  });
});

test("a field has the least cost to any goal up to maxCost, with routes to match, and asks for each cost once", () => {
  forGrids(60, ({ options, distancesTo, stepCost }, random) => {
    const goals = Array.from({ length: random.pick([1, 3]) }, () => random.pick(CELLS));
    const maxCost = random.pick([Infinity, 6, 3.3]);
    const asked: number[] = [];
    const cost = (x: number, y: number): number => {
      asked.push(y * SIDE + x);
      return options.cost(x, y);
    };
    const field = flowField(goals, { ...options, cost, maxCost });
    const least = distancesTo(goals);
    for (const [i, cell] of CELLS.entries()) {
      const expected = options.cost(cell.x, cell.y) < Infinity && least[i] <= maxCost ? least[i] : Infinity;
      const route = field.routeFrom(cell);
      expect(field.distanceAt(cell)).toBeCloseTo(expected, 6);
      expect(route ? along(route, stepCost) : Infinity).toBeCloseTo(expected, 6);
      expect(field.directionAt(cell.add(HALF))?.length ?? -1).toBeCloseTo(route ? Math.sign(expected) : -1, 9);
    }
    expect(new Set(asked).size).toBe(asked.length);
  });
});

test("a disc that follows a field from anywhere reaches a goal without running into a wall", () => {
  forGrids(60, ({ options, room }, random) => {
    const field = flowField(random.pick(CELLS), options);
    const [radius, stride] = [Math.max(options.clearance, 0.5), random.pick([0.03, 0.2])];
    for (let agent = 0; agent < 12; agent++) {
      let point = vec(random.range(0, SIDE), random.range(0, SIDE));
      // One that starts too near a wall must at least come no nearer. A stride can overshoot a turn.
      const allowed = Math.max(Math.min(room(point, point), radius) - stride, 0);
      const length = along(field.routeFrom(point) ?? [], (a, b) => a.distanceTo(b));
      let [least, heading] = [Infinity, field.directionAt(point)];
      if (!heading) continue;
      for (let walked = 0; heading?.length && walked < 1.3 * length + 2; walked += stride) {
        point = point.add(heading.scaled(stride));
        least = Math.min(least, room(point, point));
        heading = field.directionAt(point);
      }
      expect(heading).toEqual(Vec.zero);
      expect(least).toBeGreaterThan(allowed);
    }
  });
});

test("a wide agent passes a narrow gap by, and a smooth route keeps its step out of a wall", () => {
  const rows = [".......", ".......", ".......", "#.#...#", ".......", ".......", "......."];
  const grid = { width: 7, height: 7, cost: (x: number, y: number) => (rows[y][x] === "#" ? Infinity : 1) };
  const gapOf = (clearance: number) =>
    findRoute(vec(1, 1), vec(1, 5), { ...grid, clearance })?.find(({ y }) => y === 3);
  expect([0.5, 0.6, 1.5, 1.6].map(gapOf)).toEqual([vec(1, 3), vec(4, 3), vec(4, 3), undefined]);
  expect(findRoute(vec(0, 3), vec(0, 0), { ...grid, smooth: true })).toEqual([vec(0, 3), vec(0, 2), vec(0, 0)]);
});

test("maxCost keeps the search of a huge grid small", () => {
  let asked = 0;
  const field = flowField(vec(4000, 4000), { width: 8192, height: 8192, maxCost: 10, cost: () => Math.sign(++asked) });
  expect([4010, 4011, -1].map((x) => field.distanceAt(vec(x, 4000)))).toEqual([10, Infinity, Infinity]);
  expect(asked).toBeLessThan(23 * 23);
});

test("mistakes are named, and a field with no usable goal leads nowhere", () => {
  const grid = { width: 3, height: 3, cost: () => 1 };
  const wrong = (options: object): never => ({ ...grid, ...options }) as never; // What the compiler would refuse.
  expect(() => findRoute(Vec.zero, Vec.zero, wrong({ clearance: -1 }))).toThrow(/clearance.*not -1/);
  expect(() => findRoute(Vec.zero, Vec.zero, wrong({ smooth: 1 }))).toThrow(/true or false/);
  expect(() => flowField(Vec.zero, wrong({ maxCost: NaN }))).toThrow(/maxCost.*not NaN/);
  expect(() => flowField(Vec.zero, wrong({ maxcost: 1 }))).toThrow(/"maxCost"/);
  expect(() => flowField(Vec.zero, wrong({ cost: () => 0 }))).toThrow(/costs 0/);
  expect(() => flowField(wrong({}), grid)).toThrow(/A cell is a vector/);
  for (const goals of [[], vec(9, 9), vec(NaN, 0)]) expect(flowField(goals, grid).directionAt(HALF)).toBeNull();
  expect(flowField(Vec.zero, grid).directionAt(vec(NaN, 0))).toBeNull();
});
