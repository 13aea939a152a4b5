// Bodies that find themselves inside solids, or caught between them.

import { circle, Polygon, Region, rect, tween, Vec, vec } from "holm";
import { expect, test } from "vitest";
import { emptyStage, eventsOf, forSeeds } from "./stage.ts";

const BOX = rect(-5, -5, 10, 10);
const solid = (scene, collider, more = {}) => scene.add({ collider, solid: true, ...more });
const faller = (scene, x, y, collider = BOX, more = {}) =>
  scene.add({ position: vec(x, y), collider, body: { gravity: 600 }, ...more });

test.each([
  ["into", rect(-14, -20, 16, 20), 98, 86],
  ["right through", rect(-30, -20, 8, 20), 99, 70],
])("a body that is mirrored %s a wall comes out on the side that it was on", async (_, collider, x, expected) => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(-200, 100, 500, 20));
  solid(scene, rect(100, 0, 8, 100));
  const hero = faller(scene, x, 100, collider);
  sim.step(5);
  hero.scale = vec(-1, 1);
  sim.step(5);
  expect(hero.position.equals(vec(expected, 100), 1e-6)).toBe(true);
});

test.each([
  ["near its end comes out of that end", 20, vec(30, -5)],
  ["far from its end takes the shortest way out", 400, vec(0, -21)],
])("a body that grows too tall for a tunnel %s, and is not crushed", async (_, end, expected) => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(-500, 5, 1000, 40));
  solid(scene, rect(-400, -11, 400 + end, 4));
  const hero = faller(scene, 0, 0);
  sim.step(2);
  const events = eventsOf(hero);
  hero.scale = 2;
  sim.step(2);
  expect(hero.position.equals(expected, 1e-6)).toBe(true);
  expect(events.filter((event) => event.startsWith("crush"))).toEqual([]);
});

test("solid bodies that are made at one spot come apart, and none is crushed", () =>
  forSeeds(20, ({ sim, scene, random }) => {
    solid(scene, rect(-500, 100, 1000, 20));
    const collider = random.pick([BOX, circle(0, 0, 5)]);
    const crates = Array.from({ length: random.int(2, 9) }, () => faller(scene, 50, 95, collider, { solid: true }));
    const events = crates.map(eventsOf);
    sim.step(30);
    expect(crates.flatMap((crate) => crate.hits())).toEqual([]);
    expect(Math.max(...crates.map(({ position }) => position.y))).toBeLessThan(95.001);
    expect(events.flat().filter((event) => event.startsWith("crush"))).toEqual([]);
  }));

test("a body that is put inside a mass of tiles takes the shortest way out of them all", () =>
  forSeeds(60, ({ sim, scene, random }) => {
    const [columns, rows] = [random.int(1, 6), random.int(1, 6)];
    const cells = Array.from({ length: columns * rows }, (_, i) => vec(i % columns, Math.floor(i / columns)));
    for (const { x, y } of random.shuffled(cells)) solid(scene, rect(16 * x, 16 * y, 16, 16));
    const start = vec(random.range(0, 16 * columns), random.range(0, 16 * rows));
    const hero = scene.add({ position: start, collider: random.pick([BOX, circle(0, 0, 5)]), body: {} });
    const events = eventsOf(hero);
    sim.step();
    const shortest = 5 + Math.min(start.x, start.y, 16 * columns - start.x, 16 * rows - start.y);
    expect(hero.hits()).toEqual([]);
    expect(hero.position.distanceTo(start)).toBeCloseTo(shortest, 1);
    expect(events.filter((event) => event.startsWith("crush"))).toEqual([]);
  }));

test("a body that is put among any still solids comes out of them in one tick, uncrushed", () =>
  forSeeds(100, ({ sim, scene, random }) => {
    const ell = Region.from(rect(-20, -20, 40, 8)).union(rect(-20, -20, 8, 40)).rings[0].vertices;
    const shapes = [BOX, circle(0, 0, 9), rect(-30, -2, 60, 4), Polygon.regular(3, 14), new Polygon(ell)];
    for (let i = random.int(1, 7); i > 0; i--) {
      const position = Vec.fromAngle(random.angle(), random.range(0, 20));
      solid(scene, random.pick(shapes), { position, rotation: random.angle() });
    }
    const hero = scene.add({ collider: random.pick(shapes.slice(0, 4)), body: {} });
    hero.on("crush", () => expect.unreachable());
    sim.step();
    expect(hero.hits().map(({ id }) => id)).toEqual([]);
  }));

test("a crushed body stays while the press moves, and comes out on its side of the wall when the press stops", async () => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(40, -500, 2, 1000));
  const press = solid(scene, rect(-30, -50, 20, 100), { velocity: vec(60, 0) });
  const hero = scene.add({ collider: BOX, body: {} });
  sim.step(44);
  expect(hero.position.equals(vec(35, 0), 1e-6)).toBe(true);
  const events = eventsOf(hero);
  press.velocity = Vec.zero;
  sim.step(2);
  expect([hero.hits(), hero.position.x < 40, events.includes(`crush ${press.id}`)]).toEqual([[], true, false]);
});

test("a turning blade slides a body along the floor instead of crushing it", async () => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(-500, 5, 1000, 20));
  const blade = solid(scene, rect(-2, 0, 4, 60), { position: vec(0, -50), rotation: -1 });
  const hero = faller(scene, 10, 0);
  hero.on("crush", () => expect.unreachable());
  blade.run(tween(blade, { rotation: 0.3 }, { duration: 1 }));
  sim.step(60);
  expect([hero.position.x < -15, hero.onGround]).toEqual([true, true]);
});

test("a body that comes to rest between steep solids is on the ground, has no speed, and can jump out", () =>
  forSeeds(40, ({ sim, scene, random }) => {
    const isRound = random.chance(0.5);
    const isGap = isRound && random.chance(0.5);
    const side = (sign) => {
      const lean = sign < 0 ? random.range(15, 60) : random.pick([0, random.range(15, 60)]);
      return new Polygon([vec(0, 100), vec(sign * lean, 0), vec(sign * 90, 0), vec(sign * 90, 100)]);
    };
    const half = random.range(6, 7.5);
    for (const shape of isGap ? [rect(-half - 99, 0, 99, 16), rect(half, 0, 99, 16)] : [side(-1), side(1)])
      solid(scene, shape);
    const hero = faller(scene, isGap ? 0.3 : -9, -9, isRound ? circle(0, 0, 8) : BOX);
    sim.step(120);
    const rest = hero.position;
    for (let tick = 0; tick < 5; tick++) {
      sim.step();
      expect([hero.onGround, hero.velocity.length, hero.position.equals(rest, 0.02)]).toEqual([true, 0, true]);
    }
    hero.velocity = vec(0, -200);
    sim.step(10);
    expect(hero.position.y).toBeLessThan(rest.y - 15);
  }));

test("a round body that walks into the steep part of one polygon stands still there, on the ground", () =>
  forSeeds(30, ({ sim, scene, random }) => {
    const foot = vec(200, 100 - random.range(0, 90));
    const top = foot.add(vec(random.range(0, 50), -80));
    solid(scene, new Polygon([vec(0, 100), vec(100, 100), foot, top, vec(260, top.y), vec(260, 120), vec(0, 120)]));
    const hero = faller(scene, 50, 95, random.pick([circle(0, 0, 5), BOX]));
    const speed = random.range(60, 200);
    hero.on("tick", () => (hero.velocity = vec(speed, hero.velocity.y)));
    sim.step(200);
    const rest = hero.position;
    for (let tick = 0; tick < 20; tick++) {
      sim.step();
      expect([hero.onGround, hero.position.equals(rest, 1e-3)]).toEqual([true, true]);
    }
  }));

test.each([
  ["is put on the floor beside it", (hero) => (hero.position = vec(100, -5))],
  ["is lifted off it", (hero) => (hero.position = vec(0, -6))],
  ["has it teleported from under it", (_, platform) => platform.teleport(vec(-300, 0))],
  ["has it shrink from under it", (_, platform) => (platform.collider = rect(-20, 0, 5, 8))],
  ["has it lose its collider", (_, platform) => (platform.collider = null)],
])("a platform does not carry a body that %s", async (_, part) => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(20, 0, 200, 8));
  const [platform, hero] = [solid(scene, rect(-20, 0, 40, 8)), faller(scene, 0, -5)];
  sim.step(2);
  part(hero, platform);
  const { x } = hero.position;
  platform.velocity = vec(-600, 0);
  sim.step();
  expect(hero.position.x).toBe(x);
});

test("a fast cabin whose pieces move one by one crushes no passenger", () =>
  forSeeds(30, ({ sim, scene, random }) => {
    const walls = [rect(-20, 5, 40, 4), rect(-20, -11, 40, 4), rect(-11, -7, 4, 12), rect(7, -7, 4, 12)];
    const pieces = random.shuffled(walls).map((wall) => solid(scene, wall));
    const hero = faller(scene, 0, 0);
    sim.step(2);
    hero.on("crush", () => expect.unreachable());
    const velocity = random.pick([vec(0, -480), vec(480, 0), vec(-480, 0), vec(0, 480)]);
    for (const piece of pieces) piece.velocity = velocity;
    sim.step(20);
    expect(hero.position.equals(pieces[0].position, 1e-6)).toBe(true);
  }));

test("round bodies that fall together are not wedged in mid-air", async () => {
  const { sim, scene } = await emptyStage();
  const falling = { solid: true, velocity: vec(0, 300) };
  const [middle] = [vec(0, -4.36), vec(-9, 0), vec(9, 0)].map(({ x, y }) =>
    faller(scene, x, y, circle(0, 0, 5), falling),
  );
  sim.step(3);
  expect(middle.velocity.y).toBeGreaterThan(0);
});

test("a concave solid moves and pushes like any other", async () => {
  const { sim, scene } = await emptyStage();
  const fork = new Polygon([vec(-9, -4), vec(0, -4), vec(-5, 0), vec(0, 4), vec(-9, 4)]);
  solid(scene, fork, { velocity: vec(60, 0) });
  const hero = scene.add({ position: vec(10, 0), collider: BOX, body: {} });
  sim.step(30);
  expect(hero.position.equals(vec(35, 0), 1e-6)).toBe(true);
});
