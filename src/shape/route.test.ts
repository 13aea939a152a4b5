import fc from "fast-check";
import { expect, test } from "vitest";
import { type Vec, vec } from "../geometry/vec.ts";
import { findRoute } from "./route.ts";

type Cost = (x: number, y: number) => number;

/** Searches a grid of 16 million cells, and counts the cells whose cost was asked for. */
function onHugeGrid(from: Vec, to: Vec, cost: Cost, connectivity: 4 | 8) {
  let asked = 0;
  const counted: Cost = (x, y) => {
    if (++asked > 50_000) throw new Error("The search is covering the whole grid.");
    return cost(x, y);
  };
  return { route: findRoute(from, to, { width: 4096, height: 4096, cost: counted, connectivity }), asked };
}

/** Bellman–Ford: relaxes every step until nothing improves. */
function leastCost(side: number, cost: Cost, from: Vec, to: Vec, connectivity: number): number {
  const cells = Array.from({ length: side * side }, (_, i) => vec(i % side, Math.floor(i / side)));
  const least = cells.map((cell): number => (cell.equals(from) ? 0 : Infinity));
  const steps = cells
    .flatMap((a, i) => cells.map((b, j) => [i, j, stepCost(cost, a, b, connectivity)]))
    .filter(([, , price]) => price < Infinity);
  for (const _ of cells) for (const [i, j, price] of steps) least[j] = Math.min(least[j], least[i] + price);
  return least[to.y * side + to.x];
}

function stepCost(cost: Cost, a: Vec, b: Vec, connectivity: number): number {
  const distance = a.distanceTo(b);
  const isDiagonal = a.manhattanDistanceTo(b) === 2 && a.x !== b.x && a.y !== b.y;
  const isAllowed = distance === 1 || (isDiagonal && connectivity === 8 && cost(a.x, b.y) + cost(b.x, a.y) < Infinity);
  return isAllowed ? distance * cost(b.x, b.y) : Infinity;
}

test("a route is as cheap as any, is null only if there is none, and asks for each cost at most once", () => {
  const side = 9;
  const costs = fc.array(fc.noBias(fc.constantFrom(1, 1, 1, 1, 2.5, 40, Infinity, Infinity, Infinity)), {
    minLength: side * side,
    maxLength: side * side,
  });
  const cell = fc.tuple(fc.nat(side - 1), fc.nat(side - 1)).map(([x, y]) => vec(x, y));
  fc.assert(
    fc.property(costs, cell, cell, fc.constantFrom(4 as const, 8 as const), (all, from, to, connectivity) => {
      const cost: Cost = (x, y) => all[y * side + x];
      const asked: number[] = [];
      const noted: Cost = (x, y) => {
        asked.push(y * side + x);
        return cost(x, y);
      };
      const route = findRoute(from, to, { width: side, height: side, cost: noted, connectivity });
      expect(new Set(asked).size).toBe(asked.length);
      const least = leastCost(side, cost, from, to, connectivity);
      expect(route === null).toBe(least === Infinity);
      if (!route) return;
      expect([route[0], route.at(-1)]).toEqual([from, to]);
      const paid = route.slice(1).reduce((sum, next, i) => sum + stepCost(cost, route[i], next, connectivity), 0);
      expect(paid).toBeCloseTo(least, 6);
    }),
    { numRuns: 200 },
  );
});

test.each([4, 8] as const)("with %d neighbours, one look at a goal that is a wall is enough", (connectivity) => {
  const cost: Cost = (x, y) => (x === 3000 && y === 3000 ? Infinity : 1);
  expect(onHugeGrid(vec(1, 1), vec(3000, 3000), cost, connectivity)).toEqual({ route: null, asked: 1 });
});

test.each([4, 8] as const)("with %d neighbours, a shut room costs in proportion to its size", (connectivity) => {
  // The walls touch only at their corners, round a room of 13 cells.
  const cost: Cost = (x, y) => (vec(x, y).manhattanDistanceTo(vec(2000, 2000)) === 3 ? Infinity : 1);
  const [room, field] = [vec(2000, 2000), vec(1990, 1980)];
  for (const [from, to] of [
    [field, room],
    [room, field],
  ]) {
    const { route, asked } = onHugeGrid(from, to, cost, connectivity);
    expect(route).toBeNull();
    expect(asked).toBeLessThan(400);
  }
});

test.each([4, 8] as const)("with %d neighbours, a costly goal does not widen the search", (connectivity) => {
  const cost: Cost = (x, y) => (x === 2020 && y === 2000 ? 1e6 : 1);
  const { route, asked } = onHugeGrid(vec(2000, 2000), vec(2020, 2000), cost, connectivity);
  expect(route).toHaveLength(21);
  expect(asked).toBeLessThan(100);
});

test("a route may start in a wall, and one that goes nowhere is its one cell", () => {
  const grid = { width: 3, height: 1, cost: (x: number) => (x === 0 ? Infinity : 1) };
  expect(findRoute(vec(0, 0), vec(2, 0), grid)).toEqual([vec(0, 0), vec(1, 0), vec(2, 0)]);
  expect(findRoute(vec(0, 0), vec(0.5, 0.5), grid)).toEqual([vec(0, 0)]);
});

test("a wrong cost is refused only in a cell that the route could enter", () => {
  const missing = (): number => {
    throw new Error("There is no such cell.");
  };
  for (const wrong of [() => 0, missing]) {
    const beyond =
      (wall: number): Cost =>
      (x) =>
        x < 40 ? 1 : x === 40 ? wall : wrong();
    const across = (wall: number) => findRoute(vec(0, 0), vec(45, 0), { width: 50, height: 1, cost: beyond(wall) });
    expect(across(Infinity)).toBeNull();
    expect(() => across(1)).toThrow(/costs 0|no such cell/);
  }
});
