import fc from "fast-check";
import {
  CollisionWorld,
  circle,
  crossings,
  line,
  Matrix,
  Polygon,
  Random,
  Region,
  rect,
  separation,
  Vec,
  vec,
  visibleFrom,
} from "holm";
import { expect, test } from "vitest";

const ELL = new Polygon([vec(0, 0), vec(30, 0), vec(30, 8), vec(8, 8), vec(8, 30), vec(0, 30)]);

function convexShape(random) {
  const [at, size] = [vec(random.range(-60, 60), random.range(-60, 60)), 2 ** random.range(-1, 6)];
  return random.pick([
    () => rect(at.x, at.y, size, random.range(1, 30)),
    () => circle(at, size / 2),
    () => line(at, at.add(Vec.fromAngle(random.angle(), size))),
    () => Polygon.regular(random.int(3, 6), size / 2).transformed(Matrix.identity.rotated(random.angle()).moved(at)),
  ])();
}

const withWorld = (check) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const [random, world] = [new Random(seed), new CollisionWorld()];
      const all = Array.from({ length: 60 }, () => world.add(convexShape(random)));
      for (const collider of all.slice(0, 30)) collider.moveBy(random.range(-20, 20), random.range(-20, 20));
      for (const collider of all.slice(10, 20)) collider.reshape(convexShape(random));
      for (const collider of all.slice(25, 35)) world.remove(collider);
      world.add(convexShape(random));
      check(world, [...world], random);
    }),
    { numRuns: 40 },
  );
const ids = (colliders) => colliders.map(({ id }) => id);

test("hits and pairs are those of brute force, in order of id", () => {
  withWorld((world, all, random) => {
    const [probe, pairs] = [convexShape(random), []];
    expect(ids(world.hits(probe))).toEqual(ids(all.filter(({ shape }) => separation(probe, shape))));
    const point = probe.bounds.center;
    expect(ids(world.hits(point))).toEqual(ids(all.filter(({ shape }) => shape.contains(point))));
    world.forEachPair((a, b) => pairs.push([a.id, b.id]));
    expect(pairs).toEqual(
      all.flatMap((a) => all.filter((b) => b.id > a.id && separation(a.shape, b.shape)).map((b) => [a.id, b.id])),
    );
  });
});

test("a ray hits what brute force finds, where it finds it", () => {
  withWorld((world, all, random) => {
    const [from, direction] = [vec(random.range(-90, 90), random.range(-90, 90)), Vec.fromAngle(random.angle())];
    const want = all.flatMap(({ id, shape }) => {
      const point = shape.contains(from) ? from : crossings(line(from, from.add(direction.scaled(999))), shape)[0];
      return point ? [[id, from.distanceTo(point)]] : [];
    });
    want.sort((a, b) => a[1] - b[1]);
    expect(world.cast(from, direction).map((hit) => [hit.collider.id, hit.distance])).toEqual(
      want.map(([id, far]) => [id, expect.closeTo(far, 6)]),
    );
  });
});

test("a sweep stops just where overlap would begin, at a point on both shapes, and misses nothing", () => {
  withWorld((world, all, random) => {
    const [shape, motion] = [convexShape(random), Vec.fromAngle(random.angle(), 80)];
    const at = (distance) => shape.moved(motion.unit.scaled(distance));
    const hits = world.sweep(shape, motion);
    for (const { collider, distance, point, normal } of hits.filter((hit) => hit.distance > 0)) {
      expect([
        !separation(at(distance - 1e-4), collider.shape),
        !separation(at(distance + 1e-4), collider.shape),
      ]).toEqual([true, false]);
      for (const each of [at(distance), collider.shape]) expect(separation(circle(point, 1e-4), each)).not.toBeNull();
      expect(normal.dot(motion)).toBeLessThan(0);
    }
    const passed = all.filter((other) => [0, 20, 40, 60, 80].some((distance) => separation(at(distance), other.shape)));
    expect(ids(hits.map(({ collider }) => collider))).toEqual(expect.arrayContaining(ids(passed)));
  });
});

test("a concave collider overlaps a box when their regions share area", () => {
  const world = new CollisionWorld();
  world.add(ELL);
  fc.assert(
    fc.property(fc.integer({ min: -8, max: 32 }), fc.integer({ min: -8, max: 32 }), (x, y) => {
      expect(world.hits(rect(x, y, 6, 6)).length).toBe(+(Region.from(ELL).intersect(rect(x, y, 6, 6)).area > 0));
    }),
  );
});

test("a ray hits a wall thinner than a pixel, and each box once along grid lines and through corners", () => {
  const world = new CollisionWorld();
  world.add(rect(10.5, -5, 0.01, 10));
  expect(world.cast(vec(0, 0), vec(1, 0))).toMatchObject([{ point: vec(10.5, 0), normal: vec(-1, 0), distance: 10.5 }]);
  world.clear();
  for (let i = 0; i < 400; i++) world.add(rect(16 * (i % 20), 16 * Math.floor(i / 20), 16, 16));
  for (const [from, direction, count] of [
    [vec(-9, 64), vec(1, 0), 40],
    [vec(-16, -16), vec(1, 1), 58],
  ]) {
    const hit = ids(world.cast(from, direction).map(({ collider }) => collider));
    expect([hit.length, new Set(hit).size]).toEqual([count, count]);
  }
});

test("a huge collider and a ray from far away are found among small ones", () => {
  const world = new CollisionWorld();
  for (let i = 0; i < 100; i++) world.add(rect(3 * i, 0, 1, 1));
  const huge = world.add(rect(-1e9, 5, 2e9, 1e9));
  expect(world.cast(vec(-1e9, 0.5), vec(1, 0))).toHaveLength(100);
  expect(world.cast(vec(1.5, 0), vec(0, 1), { width: 0.5 })).toMatchObject([
    { collider: { id: huge.id }, distance: 4.75 },
  ]);
});

test("a collider that a callback removes is not reported again", () => {
  const [world, pairs] = [new CollisionWorld(), []];
  for (let i = 0; i < 3; i++) world.add(circle(0, 0, 1));
  world.forEachPair((a, b) => {
    pairs.push([a.id, b.id]);
    world.remove(a);
    world.add(circle(0, 0, 1));
  });
  expect(pairs).toEqual([
    [1, 2],
    [2, 3],
  ]);
});

test("what is visible from a point is what a ray from it reaches", () => {
  withWorld((world, _, random) => {
    const from = vec(random.range(-70, 70), random.range(-70, 70));
    const seen = visibleFrom(world, from, { distance: 60 });
    expect(seen === null).toBe(world.hits(from).length > 0);
    for (let i = 0; seen && i < 20; i++) {
      const way = Vec.fromAngle(random.angle());
      const reach = world.cast(from, way, { distance: 60 })[0]?.distance ?? 60;
      expect([0.95, 1.05].map((share) => seen.contains(from.add(way.scaled(reach * share))))).toEqual([true, false]);
    }
  });
});

test.each([
  [(_, box) => box.moveBy(Number.NaN, 0), "not-finite"],
  [(_, box) => box.reshape(circle(0, 0, Infinity)), "not-finite"],
  [(world) => world.add(rect(Number.NaN, 0, 1, 1)), "not-finite"],
  [(world) => world.cast(vec(0, 0), vec(0, 0)), "zero-direction"],
  [(world) => world.remove(new CollisionWorld().add(rect(0, 0, 1, 1))), "foreign-collider"],
])("mistake %# is refused, and leaves the world as it was", (act, code) => {
  const world = new CollisionWorld();
  const box = world.add(rect(0, 0, 2, 2));
  expect(() => act(world, box)).toThrow(expect.objectContaining({ code }));
  expect([world.size, world.firstHit(vec(1, 1))?.shape]).toEqual([1, rect(0, 0, 2, 2)]);
});

test("a callback can ask for the pairs again", () => {
  const world = new CollisionWorld();
  for (const x of [0, 5, 100, 105]) world.add(rect(x, 0, 10, 10));
  const seen = [];
  world.forEachPair((a, b) => {
    world.add(rect(-100, 0, 10, 10));
    world.add(rect(-100, 0, 10, 10));
    world.forEachPair(() => {});
    seen.push([a.id, b.id]);
  });
  expect(seen).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test("a wall stops a ray that accepts only enemies, unless it is ignored", () => {
  const world = new CollisionWorld();
  for (const [i, label] of ["enemy", "wall", "enemy"].entries()) world.add(rect(10 * i + 10, -5, 1, 10), { label });
  const distances = (options) => world.cast(vec(0, 0), vec(1, 0), options).map(({ distance }) => distance);
  expect(distances({ label: "enemy", stopAtLabel: "wall" })).toEqual([10]);
  expect(distances({ ignoreId: 2, stopAtLabel: "wall" })).toEqual([10, 30]);
});

test("a round shape that has passed the corner of a box does not hit it from behind", () => {
  const world = new CollisionWorld();
  world.add(rect(0, 0, 30, 30));
  for (let degrees = 5; degrees < 90; degrees += 5) {
    const outwards = Vec.fromAngle((-degrees * Math.PI) / 180);
    const ball = circle(vec(30, 0).add(outwards.scaled(6.1)), 6);
    for (const away of [outwards.normal, outwards.normal.scaled(-1)]) {
      const clears = !separation(ball.moved(away.scaled(2)), rect(0, 0, 30, 30));
      expect([clears, world.sweep(ball, away.scaled(2))]).toEqual([true, []]);
    }
  }
});
