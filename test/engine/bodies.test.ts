import fc from "fast-check";
import { circle, line, Polygon, Random, rect, separation, tween, Vec, vec } from "holm";
import { expect, test, vi } from "vitest";
import { emptyStage } from "./stage.ts";

const BOX = rect(-8, -8, 16, 16);
const solid = (scene, collider, more = {}) => scene.add({ collider, solid: true, ...more });
const walker = (scene, x, y, collider = BOX) => scene.add({ position: vec(x, y), collider, body: { gravity: 900 } });
const walk = (sim, hero, speed, ticks, each = () => {}) => {
  for (let i = 0; i < ticks; i++) {
    hero.velocity = vec(speed, hero.velocity.y);
    sim.step();
    each();
  }
};

test("no body ends inside or beyond a solid, at any speed", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const [{ sim, scene }, random, room] = [await emptyStage(), new Random(seed), rect(0, 0, 200, 200)];
      const spot = () => vec(random.range(40, 160), random.range(60, 180));
      const shapes = [
        ...room.edges,
        circle(spot(), 14),
        Polygon.regular(3, 20).moved(spot()),
        rect(0, 0, 30, 0.01).moved(spot()),
        line(spot(), spot()),
      ];
      for (const shape of shapes) solid(scene, shape);
      const collider = random.pick([BOX, circle(0, 0, 8), Polygon.regular(5, 8)]);
      const body = scene.add({
        position: vec(100, 15),
        collider,
        body: { gravity: random.pick([0, 900]), bounce: random.pick([0, 0.6, 1]) },
      });
      for (let tick = 0; tick < 90; tick++) {
        if (tick % 10 === 0) body.velocity = Vec.fromAngle(random.angle(), 10 ** random.range(1, 6));
        sim.step();
        expect(room.contains(body.position)).toBe(true);
        for (const shape of shapes)
          expect(separation(collider.moved(body.position), shape)?.length ?? 0).toBeLessThan(1e-6);
      }
    }),
    { numRuns: 60 },
  );
});

test.each([BOX, circle(0, 0, 8)])("%s catches on no seam, on a floor or along a wall", async (collider) => {
  const { sim, scene } = await emptyStage();
  for (let i = 30; i >= 0; i--) solid(scene, rect(16 * i, 100, 16, 16));
  const hero = walker(scene, 8, 92, collider);
  const slider = scene.add({ position: vec(8, 124), collider, body: {} });
  walk(sim, hero, 120, 120, () => {
    expect(hero.onGround).toBe(true);
    slider.velocity = vec(120, -300);
  });
  expect([hero.position, slider.position].map(({ x }) => Math.round(x))).toEqual([248, 246]);
});

test("a body walks up and down a slope on the ground, stands still on it, and cannot climb a steep one", async () => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(-50, 100, 500, 20));
  solid(scene, new Polygon([vec(40, 100), vec(100, 60), vec(160, 100)]));
  solid(scene, new Polygon([vec(220, 100), vec(240, 20), vec(240, 100)]));
  const hero = walker(scene, 0, 92);
  walk(sim, hero, 60, 62, () => expect(hero.onGround).toBe(true));
  walk(sim, hero, 0, 30);
  expect(hero.position.equals(vec(62, 72), 1e-6)).toBe(true);
  walk(sim, hero, 60, 200, () => expect(hero.onGround).toBe(true));
  expect(hero.position.equals(vec(212, 92), 1e-6)).toBe(true);
});

test.each([vec(50, 0), vec(0, -80), vec(-30, 200)])(
  "a platform moving at %s carries what stands on it",
  async (velocity) => {
    const { sim, scene } = await emptyStage();
    const [hero, platform] = [walker(scene, 0, -8), solid(scene, rect(-20, 0, 40, 5))];
    sim.step();
    platform.velocity = velocity;
    walk(sim, hero, 0, 60, () => expect(hero.onGround).toBe(true));
    expect(hero.position.equals(velocity.add(vec(0, -8)), 1e-6)).toBe(true);
  },
);

test("a one-way solid is passed from below, stood on, and dropped through", async () => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(-20, 0, 40, 4), { solid: "one-way" });
  const hero = walker(scene, 0, 30);
  hero.velocity = vec(0, -400);
  sim.stepUntil(() => hero.onGround);
  expect(hero.position.y).toBeCloseTo(-8);
  hero.body.dropsThrough = true;
  sim.step(20);
  expect(hero.position.y).toBeGreaterThan(20);
});

test("a wall stops a body that is moved or tweened across it, unless it teleports or ignores that label", async () => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(50, -50, 1, 100), { label: "wall" });
  const [moved, tweened, ported, ghost] = [null, null, null, ["floor"]].map((collidesWith) =>
    scene.add({ collider: BOX, body: { collidesWith } }),
  );
  moved.position = ghost.position = vec(100, 0);
  scene.run(tween(tweened, { position: vec(100, 0) }, { duration: 0.1 }));
  ported.teleport(vec(100, 0));
  sim.step(10);
  expect([moved, tweened, ported, ghost].map(({ position }) => Math.round(position.x))).toEqual([42, 42, 100, 100]);
});

test("contacts start and end once each, on both sides, for a floor and for something passed through in one tick", async () => {
  const { sim, scene } = await emptyStage();
  const [floor, hero, coin] = [
    solid(scene, rect(-20, 20, 40, 5)),
    walker(scene, 0, 0),
    scene.add({ collider: circle(0, -99, 1) }),
  ];
  const log = [];
  for (const entity of [floor, hero, coin]) {
    for (const name of ["contactStart", "contactEnd"])
      entity.on(name, ({ other }) => log.push(`${name.slice(7)} ${entity.id}${other.id}`));
  }
  sim.step(60);
  expect(log.splice(0)).toEqual(["Start 12", "Start 21"]);
  hero.velocity = vec(0, -30000);
  sim.step(3);
  expect(log).toEqual(["End 12", "End 21", "Start 23", "Start 32", "End 23", "End 32"]);
});

test("attachment carries position, rotation, scale and colliders down a chain, and detaching leaves things in place", async () => {
  const { scene } = await emptyStage();
  const [a, b, c] = [scene.add(), scene.add(), scene.add({ collider: rect(0, 0, 4, 1) })];
  b.attachTo(a, vec(10, 0));
  c.attachTo(b, vec(1, 0));
  Object.assign(a, { position: vec(5, 5), rotation: Math.PI / 2, scale: 2 });
  c.offset = vec(2, 0);
  expect([c.position, scene.world.firstHit(vec(4, 36))?.data.id]).toEqual([vec(5, 29), c.id]);
  expect(() => a.attachTo(c)).toThrow(expect.objectContaining({ code: "attachment-cycle" }));
  expect(() => a.teleport(vec(Number.NaN, 0))).toThrow(expect.objectContaining({ code: "not-finite" }));
  c.detach();
  a.destroy();
  expect([b.isDestroyed, c.isDestroyed, c.position, c.rotation, c.scale]).toEqual([
    true,
    false,
    vec(5, 29),
    Math.PI / 2,
    vec(2, 2),
  ]);
});

test("a body that a moving solid squeezes against a wall is crushed, and stays on its side of the wall", async () => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(40, -50, 2, 100));
  const press = solid(scene, rect(-30, -50, 20, 100), { velocity: vec(60, 0) });
  const hero = scene.add({ collider: BOX, body: {} });
  const crushers = [];
  hero.on("crush", ({ other }) => crushers.push(other));
  // The press's face starts at −10, and leaves the hero's 16 pixels of room until it is at 24.
  sim.step(33);
  expect(crushers).toEqual([]);
  sim.step(3);
  expect(crushers[0]).toBe(press);
  expect(hero.position.x).toBeCloseTo(32);
});

const crate = (scene, x, y) => scene.add({ position: vec(x, y), collider: BOX, body: { gravity: 900 }, solid: true });

test.each([vec(0, 60), vec(60, 60), vec(60, -60), vec(-300, 0)])(
  "a platform of pieces moving at %s carries a body on a seam, whichever piece moves first",
  async (velocity) => {
    for (const lefts of [
      [-16, 0],
      [0, -16],
    ]) {
      const { sim, scene } = await emptyStage();
      const [hero, ...pieces] = [walker(scene, 0, -8), ...lefts.map((left) => solid(scene, rect(left, 0, 16, 8)))];
      sim.step();
      for (const piece of pieces) piece.velocity = velocity;
      walk(sim, hero, 0, 60, () => expect(hero.onGround).toBe(true));
      expect(hero.position.equals(velocity.add(vec(0, -8)), 1e-6)).toBe(true);
    }
  },
);

test("any heap of crates rides a platform as one, and is not crushed", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const [{ sim, scene }, random] = [await emptyStage(), new Random(seed)];
      const platform = solid(scene, rect(-90, 0, 180, 8));
      const places = [0, 1, 2].flatMap((row) =>
        [0, 1, 2].slice(row).map((at) => vec(16 * at - 8 * row, -8 - 16 * row)),
      );
      const order = places.toSorted((a, b) => new Random(`${seed}${a}`).next() - new Random(`${seed}${b}`).next());
      const crates = order.map(({ x, y }) => crate(scene, x, y));
      for (const each of crates) each.on("crush", () => expect.unreachable());
      sim.step(2);
      platform.velocity = Vec.fromAngle(random.angle(), random.range(10, 400));
      sim.step(30);
      expect(crates.map(({ position }) => platform.position.to(position).mapped(Math.round))).toEqual(order);
    }),
    { numRuns: 40 },
  );
});

test("a moving wall pushes a row of crates, and a tall jammed heap does not stall it", async () => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(-500, 8, 2000, 8));
  solid(scene, rect(0, -50, 10, 58), { velocity: vec(60, 0) });
  const row = [30, 60, 90].map((x) => crate(scene, x, 0));
  solid(scene, rect(2000, 0, 900, 8), { velocity: vec(0, -60) });
  solid(scene, rect(2000, -16 * 40 - 8, 900, 8));
  for (let y = 0; y < 40; y++) for (let x = 0; x < 6; x++) crate(scene, 2100 + 16 * x + 8 * (y % 2), -8 - 16 * y);
  sim.step(3);
  for (const each of scene.findAll()) if (each.position.x > 1000) each.destroy();
  sim.step(117);
  expect(row.map(({ position }) => Math.round(position.x))).toEqual([138, 154, 170]);
});

test("a thin press that goes right over a body in one tick crushes it", async () => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(100, -50, 20, 100));
  const press = solid(scene, rect(0, -50, 4, 100), { velocity: vec(2400, 0) });
  const crushers = [];
  scene.add({ position: vec(92, 0), collider: BOX, body: {} }).on("crush", ({ other }) => crushers.push(other.id));
  sim.step(9);
  expect(crushers).toEqual([press.id]);
});

test("teleporting or attaching a solid pushes nothing on the way", async () => {
  const { scene } = await emptyStage();
  const [bystander, parent] = [scene.add({ position: vec(100, 0), collider: BOX, body: {} }), scene.add()];
  solid(scene, BOX).attachTo(parent, vec(0, 0));
  parent.teleport(vec(1000, 0));
  solid(scene, BOX).attachTo(parent, vec(0, 0));
  expect(bystander.position).toEqual(vec(100, 0));
});

test("a body that is lifted by a tween gets there at rest, and an attached one has no ground", async () => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(-50, 0, 200, 8));
  const [lifted, hooked] = [walker(scene, 0, -8), walker(scene, 50, -8)];
  sim.step();
  hooked.attachTo(scene.add());
  lifted.run(tween(lifted, { position: vec(0, -100) }, { duration: 2 }));
  sim.step(120);
  // It has fallen for just the last tick: 900 / 60 pixels a second, for a sixtieth.
  expect([lifted.position.y, lifted.velocity.y, hooked.onGround]).toEqual([-99.75, 15, false]);
});

test.each([{ gravity: { x: 0, y: 9 } }, { gravity: Number.NaN }, { bounce: 5 }, { drag: -1 }, { maxSlope: 45 }])(
  "the body %o is refused by the setting's name, and as a later change it is repaired with a warning",
  async (body) => {
    const { sim, scene } = await emptyStage();
    expect(() => scene.add({ body })).toThrow(`A body's ${Object.keys(body)[0]} is`);
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const hero = walker(scene, 0, 0);
    Object.assign(hero.body, body);
    sim.step(3);
    expect(warn.mock.calls).toEqual([[expect.stringContaining(`A body's ${Object.keys(body)[0]} is`)]]);
    hero.body = { ...hero.body };
  },
);

test("an entity's id is its collider's, whenever it got one, and the world's own have others", async () => {
  const { scene } = await emptyStage();
  const [late, hero] = [scene.add(), scene.add({ collider: BOX })];
  const own = scene.world.add(rect(50, -5, 1, 10));
  const wall = solid(scene, rect(90, -5, 1, 10));
  late.collider = rect(20, -5, 1, 10);
  const hits = scene.world.cast(vec(0, 0), vec(1, 0), { ignoreId: hero.id });
  expect(hits.map(({ collider }) => collider.id)).toEqual([late.id, own.id, wall.id]);
  expect([...scene.world].map(({ id }) => id)).toEqual([1, 2, 3, 4]);
});

test.each([300, 900, 1500])("a thin lift at %i pixels a second crushes its rider against a ceiling", async (speed) => {
  const { sim, scene } = await emptyStage();
  solid(scene, rect(-50, -60, 100, 20));
  const [lift, hero] = [solid(scene, rect(-20, 0, 40, 4)), walker(scene, 0, -8)];
  let crusher = null;
  hero.on("crush", ({ other }) => (crusher ??= other.id));
  sim.step();
  lift.velocity = vec(0, -speed);
  sim.step(20);
  expect(crusher).toBe(lift.id);
});

test("a push is not undone by ground that moves", async () => {
  const { sim, scene } = await emptyStage();
  const [floor, hero] = [solid(scene, rect(-500, 8, 1000, 8)), walker(scene, 0, 0)];
  sim.step();
  const fist = solid(scene, rect(-12, -5, 4, 10));
  fist.position = vec(33, 0);
  fist.destroy();
  floor.velocity = vec(-60, 0);
  sim.step();
  expect(hero.position.x).toBeCloseTo(32);
  sim.step(10);
  expect(hero.position.x - floor.position.x).toBeCloseTo(33);
});
