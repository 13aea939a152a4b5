import Flatbush from "flatbush";
import { CollisionWorld, Random, rect, Vec, vec } from "holm";
import { DynamicTree } from "planck";
import RBush from "rbush";
import type { Contender, Workload } from "../suite.ts";

interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
  /** How far it goes in a step. Steps go there and back by turns. */
  dx: number;
  dy: number;
  id: number;
}

/** Boxes of 8 to 24 px, one to each 40 × 40; or with `mixed`, of 2 to 2,000 px with the larger ones rarer. */
function boxes(count: number, mixed = false): Box[] {
  const random = new Random("boxes");
  const side = Math.sqrt(count) * (mixed ? 80 : 40);
  return Array.from({ length: Math.ceil(count) }, (_, id) => {
    const [minX, minY] = [random.range(0, side), random.range(0, side)];
    const size = mixed ? 1 / random.range(1 / 2000, 1 / 2) : random.range(8, 24);
    return { minX, minY, maxX: minX + size, maxY: minY + size, dx: random.range(-3, 3), dy: random.range(-3, 3), id };
  });
}

/** Each run moves every box and counts the overlapping pairs. Its result is the counts of the two positions. */
function stepper(name: string, given: Box[], prepare: (all: Box[]) => (sign: number) => number): Contender {
  const all = given.map((box) => ({ ...box }));
  const step = prepare(all);
  const counts = [0, 0];
  let sign = -1;
  return {
    name,
    before() {
      sign = -sign;
      for (const box of all) {
        Object.assign(box, {
          minX: box.minX + sign * box.dx,
          maxX: box.maxX + sign * box.dx,
          minY: box.minY + sign * box.dy,
          maxY: box.maxY + sign * box.dy,
        });
      }
    },
    run() {
      counts[sign > 0 ? 0 : 1] = step(sign);
      return `${counts}`;
    },
  };
}

const areaOf = ({ minX, minY, maxX, maxY }: Box) => rect(minX, minY, maxX - minX, maxY - minY);
const aabbOf = ({ minX, minY, maxX, maxY }: Box) => ({
  lowerBound: { x: minX, y: minY },
  upperBound: { x: maxX, y: maxY },
});
const meet = (a: Box, b: Box): boolean =>
  a.id < b.id && a.minX < b.maxX && b.minX < a.maxX && a.minY < b.maxY && b.minY < a.maxY;

function holmPairs(all: Box[]): (sign: number) => number {
  const world = new CollisionWorld();
  const colliders = all.map((box) => world.add(areaOf(box)));
  const steps = Float64Array.from(all.flatMap(({ dx, dy }) => [dx, dy]));
  return (sign) => {
    let count = 0;
    for (let i = 0; i < all.length; i++) colliders[i].moveBy(sign * steps[2 * i], sign * steps[2 * i + 1]);
    world.forEachPair(() => count++);
    return count;
  };
}

const PEERS: Record<string, (all: Box[]) => (sign: number) => number> = {
  "flatbush, rebuilt": (all) => () => {
    const index = new Flatbush(all.length);
    for (const box of all) index.add(box.minX, box.minY, box.maxX, box.maxY);
    index.finish();
    return all.reduce(
      (sum, box) => sum + index.search(box.minX, box.minY, box.maxX, box.maxY, (other) => other > box.id).length,
      0,
    );
  },
  "rbush, reloaded": (all) => () => {
    const tree = new RBush<Box>().load(all);
    return all.reduce((sum, box) => sum + tree.search(box).filter((other) => other.id > box.id).length, 0);
  },
  "planck's tree"(all) {
    const tree = new DynamicTree<Box>();
    const proxies = all.map((box) => tree.createProxy(aabbOf(box), box));
    return (sign) => {
      let count = 0;
      for (const box of all) tree.moveProxy(proxies[box.id], aabbOf(box), { x: sign * box.dx, y: sign * box.dy });
      for (const box of all) {
        tree.query(aabbOf(box), (proxy) => {
          if (meet(box, tree.getUserData(proxy))) count++;
          return true;
        });
      }
      return count;
    };
  },
};

function allEqual(results: unknown[]): string {
  if (new Set(results).size > 1) throw new Error(`The answers differ: ${results.join(" and ")}.`);
  return `all found ${results[0]}`;
}

export default [
  ...[false, true].map((mixed) => ({
    name: `pairs among 10,000 moving boxes${mixed ? " of 2 to 2,000 px" : ""}`,
    prepare(scale: number) {
      const given = boxes(10_000 * scale, mixed);
      return {
        contenders: Object.entries({ holm: holmPairs, ...PEERS }).map(([name, prepare]) =>
          stepper(name, given, prepare),
        ),
        verify: allEqual,
      };
    },
  })),
  {
    name: "pairs among ten times the boxes",
    prepare(scale) {
      const [few, many] = [boxes(10_000 * scale), boxes(100_000 * scale)];
      return {
        contenders: [stepper("10,000", few, holmPairs), stepper("100,000", many, holmPairs)],
        verify([, found]) {
          const check = stepper("", many, PEERS["flatbush, rebuilt"]);
          check.before?.();
          return allEqual([found, check.run()].map((counts) => `${counts}`.split(",")[0]));
        },
      };
    },
  },
  {
    name: "the first hit of 10,000 rays",
    prepare(scale) {
      const [all, world, tree, random] = [
        boxes(10_000 * scale),
        new CollisionWorld(),
        new DynamicTree<Box>(),
        new Random("rays"),
      ];
      for (const box of all) {
        world.add(areaOf(box));
        tree.createProxy(aabbOf(box), box);
      }
      const rays = all.map(({ maxX, maxY }) => ({
        from: vec(maxX + 5, maxY + 5),
        way: Vec.fromAngle(random.angle(), 500),
      }));
      const byPlanck = (from: Vec, way: Vec): number => {
        let nearest = 1;
        tree.rayCast({ p1: from, p2: from.add(way), maxFraction: 1 }, (_, proxy) => {
          const { minX, minY, maxX, maxY } = tree.getUserData(proxy);
          const [x0, x1, y0, y1] = [
            (minX - from.x) / way.x,
            (maxX - from.x) / way.x,
            (minY - from.y) / way.y,
            (maxY - from.y) / way.y,
          ];
          const enters = Math.max(Math.min(x0, x1), Math.min(y0, y1), 0);
          if (enters <= Math.min(Math.max(x0, x1), Math.max(y0, y1))) nearest = Math.min(nearest, enters);
          return nearest;
        });
        return 500 * nearest;
      };
      const total = (cast: (from: Vec, way: Vec) => number) => () =>
        rays.reduce((sum, { from, way }) => sum + cast(from, way), 0).toFixed(2);
      return {
        contenders: [
          {
            name: "holm",
            run: total((from, way) => world.cast(from, way, { distance: 500, limit: 1 })[0]?.distance ?? 500),
          },
          { name: "planck's tree", run: total(byPlanck) },
        ],
        verify: allEqual,
      };
    },
  },
] satisfies Workload[];
