import assert from "node:assert/strict";
import { areaPaths, FillRule, union } from "clipper2-ts";
import { Polygon } from "../../src/geometry/polygon/polygon.ts";
import { Region } from "../../src/geometry/region/region.ts";
import { Vec, vec } from "../../src/geometry/vec.ts";
import { Random } from "../../src/math/random.ts";
import { flowField } from "../../src/shape/flow-field.ts";
import { findRoute } from "../../src/shape/route.ts";
import { type Mask, Shape } from "../../src/shape/shape.ts";
import type { Workload } from "../suite.ts";

/** Rings of about `count` points. In each, a sweep line cuts a number of sides that grows with the count. */
const RINGS: Record<string, (count: number) => Vec[]> = {
  star: (count) =>
    Array.from({ length: count }, (_, i) => Vec.fromAngle((2 * Math.PI * i) / count, i % 2 ? 100 : 1000)),
  comb: (count) => [
    ...Array.from({ length: count - 2 }, (_, i) => vec(i % 2 ? 1 : 1000 + ((i * 7919) % 1009), i)),
    vec(0, count),
    vec(0, -1),
  ],
  spiral: (count) => {
    const arm = (offset: number): Vec[] =>
      Array.from({ length: count / 2 }, (_, i) => Vec.fromAngle((i * Math.PI) / 8, 16 + i + offset));
    return [...arm(8), ...arm(0).reverse()];
  },
};

const MASKS: Record<string, (side: number) => Mask> = {
  noise: (side) => {
    const random = new Random(1);
    return Shape.where((x, y) => x === 0 || y === 0 || random.next() < 0.7).mask(side, side);
  },
  // One path, a cell wide, that winds in to the middle.
  spiral: (side) =>
    Shape.where((x, y) => {
      const depth = Math.min(x, y, side - 1 - x, side - 1 - y);
      return (depth % 2 === 0) !== (x === depth && y === depth + 1);
    }).mask(side, side),
};

function validation(name: string): Workload {
  return {
    name: `validate a ${name} polygon`,
    prepare(scale) {
      const rings = [10_000, 100_000].map((count) => RINGS[name](count * scale));
      return {
        contenders: rings.map((ring) => ({ name: `${ring.length} vertices`, run: () => new Polygon(ring) })),
        verify(results) {
          rings.forEach((ring, i) => {
            assert.equal(Object(results[i]).vertices.length, ring.length);
            const crossed = ring.with(ring.length >> 2, vec(-1e7, -2e7));
            assert.throws(() => new Polygon(crossed), { code: "self-intersecting" });
          });
          return "10× the vertices; at most 15× the time";
        },
      };
    },
  };
}

/** A job on masks of two sizes, whose answer `check` tests against the mask. */
function onMasks<Answer>(
  job: string,
  run: (mask: Mask) => Answer,
  check: (answer: Answer, mask: Mask) => void,
): Workload[] {
  return Object.entries(MASKS).map(([name, makeMask]) => ({
    name: `${job} of a ${name} mask`,
    prepare(scale) {
      const side = Math.ceil(1024 * scale);
      const masks = [makeMask(side), makeMask(2 * side)];
      return {
        // Answers are dropped at once, or one size would pay for the collector to walk the other's millions of points.
        contenders: masks.map((mask) => ({ name: `${mask.width} × ${mask.height}`, run: () => void run(mask) })),
        verify() {
          for (const mask of masks) check(run(mask), mask);
          return "4× the cells";
        },
      };
    },
  }));
}

const unionOfPolygons: Workload = {
  name: "union of 1,000 polygons",
  prepare(scale) {
    const random = new Random(1);
    const field = 1000 * Math.sqrt(scale);
    const polygons = Array.from({ length: 1000 * scale }, () => {
      const center = vec(random.next() * field, random.next() * field);
      const corner = (_: unknown, i: number): Vec => Vec.fromAngle((i * Math.PI) / 6, 10 + 20 * random.next());
      return new Polygon(Array.from({ length: 12 }, corner)).moved(center);
    });
    // The peer gets its input ready scaled, and to small whole numbers, on which it is at its fastest.
    const grid = 10_000;
    const paths = polygons.map(({ vertices }) =>
      vertices.map(({ x, y }) => ({ x: Math.round(x * grid), y: Math.round(y * grid) })),
    );
    return {
      contenders: [
        { name: "bare clipper2-ts", run: () => areaPaths(union(paths, FillRule.NonZero)) / (grid * grid) },
        { name: "holm", run: () => Region.unionAll(polygons).area },
      ],
      verify([theirs, ours]) {
        assert.ok(Math.abs(Number(ours) / Number(theirs) - 1) < 1e-5, `areas ${ours} and ${theirs} differ`);
        return "at most 1.5× the time";
      },
    };
  },
};

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

const crowdOfRoutes: Workload = {
  name: "routes for 500 agents to one goal, on 128 × 128 cells",
  prepare(scale) {
    const [side, random] = [128, new Random("routes")];
    const goal = vec(side / 2, side / 2);
    const cells = Array.from({ length: side * side }, (_, i) => vec(i % side, Math.floor(i / side)));
    const costs = cells.map((cell) => (random.next() < 0.2 && !cell.equals(goal, 1) ? Infinity : 1));
    const open = cells.filter((_, i) => costs[i] === 1);
    const agents = Array.from({ length: Math.ceil(500 * scale) }, () => random.pick(open));
    const cost = (x: number, y: number): number => costs[y * side + x];
    const grid = { width: side, height: side, cost, connectivity: 8 } as const;
    const byField = (): (Vec[] | null)[] => {
      const field = flowField(goal, grid);
      return agents.map((agent) => field.routeFrom(agent));
    };
    const lengthOf = (route: Vec[] | null): string | null =>
      route && sum(route.slice(1).map((cell, i) => cell.distanceTo(route[i]))).toFixed(4);
    return {
      contenders: [
        { name: "one flowField", run: byField },
        { name: "findRoute for each", run: () => agents.map((agent) => findRoute(agent, goal, grid)) },
      ],
      verify([fromField, fromSearches]) {
        assert.deepEqual(Object(fromField).map(lengthOf), Object(fromSearches).map(lengthOf));
        return "routes of the same lengths";
      },
    };
  },
};

export default [
  ...Object.keys(RINGS).map(validation),
  ...onMasks(
    "outline",
    (mask) => mask.outline(),
    (walk, mask) => {
      assert.ok(walk.length > mask.width);
      assert.ok(walk.every((cell, i) => mask.has(cell.x, cell.y) && cell.equals(walk[(i + 1) % walk.length], 1)));
    },
  ),
  ...onMasks(
    "holes",
    (mask) => mask.holes({ includeBorder: true }),
    (holes, mask) => assert.equal(sum(holes.map((hole) => hole.length)), mask.width * mask.height - mask.count),
  ),
  ...onMasks(
    "cover",
    (mask) => mask.rectangles(),
    (cover, mask) => assert.equal(sum(cover.map((each) => each.area)), mask.count),
  ),
  ...onMasks(
    "region",
    (mask) => mask.toRegion(),
    (region, mask) => assert.equal(region.area, mask.count),
  ),
  unionOfPolygons,
  crowdOfRoutes,
] satisfies Workload[];
