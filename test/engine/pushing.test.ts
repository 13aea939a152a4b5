import { circle, Polygon, rect, separation, Vec, vec } from "holm";
import { expect, test, vi } from "vitest";
import { emptyStage, eventsOf, forSeeds } from "./stage.ts";

const BOX = rect(-8, -8, 16, 16);
const FALLS = { gravity: 900 };
const wall = (scene, collider) => scene.add({ collider, solid: true });
const thing = (scene, x, y, body = {}, more = {}) =>
  scene.add({ position: vec(x, y), collider: BOX, solid: true, body, ...more });
const walk = (sim, hero, speed, ticks, each = () => {}) => {
  for (let i = 0; i < ticks; i++) {
    hero.velocity = vec(speed, hero.velocity.y);
    sim.step();
    each();
  }
};
const near = (...numbers) => numbers.map((number) => expect.closeTo(number, 4));
const xsOf = (...entities) => entities.map(({ position }) => position.x);

/** A stage whose floor holds a BOX at y = 0. */
async function floored() {
  const stage = await emptyStage();
  wall(stage.scene, rect(-1000, 8, 2000, 16));
  return stage;
}

test("a row in any direction, at any speed, moves as a model of beads on a wire does", () =>
  forSeeds(120, ({ sim, scene, random }) => {
    const hasGravity = random.next() < 0.4;
    const isRound = random.next() < 0.4;
    const sides = [vec(1, 0), vec(-1, 0), vec(0, 1), vec(0, -1)];
    const way =
      isRound && !hasGravity ? Vec.fromAngle(random.angle()) : random.pick(sides.slice(0, hasGravity ? 2 : 4));
    if (hasGravity) for (let x = -320; x < 320; x += 16) wall(scene, rect(x, 8, 16, 16));
    const end = 250;
    const corners = [vec(end, -50), vec(end + 1, -50), vec(end + 1, 50), vec(end, 50)];
    wall(scene, new Polygon(corners.map(({ x, y }) => way.scaled(x).add(way.normal.scaled(y)))));
    const beads = [];
    for (let i = 0, at = 0, count = random.pick([2, 3, 6]); i < count; i++, at += 16 + random.pick([0, 0.3, 11]))
      beads.push({ at, mass: random.pick([1, 1, 0.5, 4]) });
    // The order of their ids is the order in which they step.
    for (const bead of beads
      .map((each) => [random.next(), each])
      .sort(([a], [b]) => a - b)
      .map(([, each]) => each)) {
      const { x, y } = way.scaled(bead.at);
      const isHero = bead === beads[0];
      const body = { mass: bead.mass, pushes: isHero, ...(hasGravity && FALLS) };
      bead.entity = thing(scene, x, y, body, {
        collider: isRound ? circle(0, 0, 8) : BOX,
        solid: !isHero || random.next() < 0.5,
      });
    }
    sim.step();
    // Discs in a line are balanced, and rounding error tips them in the end, so they are followed only a short way.
    const isBalanced = isRound && !hasGravity;
    const speed = 10 ** random.range(1.5, isBalanced ? 2 : 5);
    for (let tick = 0; tick < 30; tick++) {
      beads[0].entity.velocity = way.scaled(speed);
      sim.step();
      for (let left = speed / 60; left > 1e-9; ) {
        const count = 1 + beads.findIndex(({ at }, i) => !(beads[i + 1]?.at - at < 16 + 1e-9));
        const row = beads.slice(0, count);
        const room = (beads[count]?.at ?? end + 8) - 16 - row[count - 1].at;
        if (room < 1e-9) break;
        const share = row[0].mass / row.reduce((sum, { mass }) => sum + mass, 0);
        const moved = Math.min(left * share, room);
        for (const bead of row) bead.at += moved;
        left -= moved / share;
      }
      for (const { entity, at } of beads) expect(entity.position.distanceTo(way.scaled(at))).toBeLessThan(1e-3);
    }
  }));

test("nothing in a heap that is pushed about ends inside anything else, or outside the room", () =>
  forSeeds(40, ({ sim, scene, random }) => {
    const room = rect(0, 0, 160, 100);
    const shapes = [...room.edges, new Polygon([vec(110, 100), vec(160, 70), vec(160, 100)])];
    for (const shape of shapes) wall(scene, shape);
    const gravity = random.pick([0, 900]);
    const colliders = random.pick([[BOX], [BOX, circle(0, 0, 8), Polygon.regular(5, 8), rect(-4, -9, 8, 18)]]);
    const bodies = Array.from({ length: 12 }, (_, i) => {
      const body = { gravity, pushes: i % 5 === 0, mass: random.pick([1, 0.2, 3]) };
      return thing(scene, 20 + 22 * (i % 4), 30 + 22 * Math.floor(i / 4), body, { collider: random.pick(colliders) });
    });
    for (let tick = 0; tick < 60; tick++) {
      for (const body of bodies)
        if (body.body.pushes && tick % 6 === 0)
          body.velocity = Vec.fromAngle(random.angle(), 10 ** random.range(2, 4.5));
      const grounds = bodies.map(({ body }) => body.ground);
      sim.step();
      const placed = bodies.map(({ collider, position }) => collider.moved(position));
      const overlaps = (a, b) => (separation(a, b)?.length ?? 0) > 1e-5;
      // A rider that is held back while it is carried is squeezed by its carrier, with or without pushing.
      const isSqueezed = (ground, i) => bodies.includes(ground) && overlaps(placed[i], placed[bodies.indexOf(ground)]);
      if (grounds.some(isSqueezed) || bodies.map(({ body }) => body.ground).some(isSqueezed)) return;
      expect(placed.filter((a, i) => [...shapes, ...placed.slice(0, i)].some((b) => overlaps(a, b)))).toEqual([]);
      expect(bodies.every(({ position }) => room.contains(position))).toBe(true);
    }
  }));

test("crates and their riders go over a hill at an even pace, on the ground and in touch", () =>
  forSeeds(30, ({ sim, scene, random }) => {
    const height = random.range(5, 30);
    wall(scene, rect(-100, 8, 900, 16));
    wall(scene, new Polygon([vec(80, 8), vec(180, 8 - height), vec(240, 8 - height), vec(340, 8)]));
    const makeHero = () => thing(scene, 0, 0, { ...FALLS, pushes: "crate", mass: 2 });
    const early = random.next() < 0.5 ? makeHero() : null;
    const crates = [16, 32].map((x) => thing(scene, x, 0, FALLS, { label: "crate" }));
    const rider = thing(scene, 32, -12, FALLS, { collider: rect(-2, -4, 4, 8), solid: random.next() < 0.5 });
    const hero = early ?? makeHero();
    const events = eventsOf(crates[0]);
    sim.step(2);
    const stride = random.pick([1.3, 4, 17]);
    let x = 0;
    walk(sim, hero, 120 * stride, Math.ceil(380 / stride), () => {
      x += stride;
      expect(xsOf(hero, ...crates, rider)).toEqual(near(x, x + 16, x + 32, x + 32));
      expect([hero, ...crates, rider].map(({ onGround }) => onGround)).toEqual([true, true, true, true]);
      expect(rider.position.y).toBeCloseTo(crates[1].position.y - 12, 4);
    });
    expect(crates[0].position.y).toBeCloseTo(0, 4);
    for (const { id } of [hero, crates[1]])
      expect(events.filter((event) => event.endsWith(` ${id}`))).toEqual([`contactStart ${id}`]);
  }));

test("a round body pushes a ball over a hill, always forwards and with both on the ground", () =>
  forSeeds(20, ({ sim, scene, random }) => {
    const height = random.range(5, 35);
    wall(scene, rect(-100, 8, 900, 16));
    wall(scene, new Polygon([vec(80, 8), vec(180, 8 - height), vec(240, 8 - height), vec(340, 8)]));
    const round = { collider: circle(0, 0, 8) };
    const [hero, ball] = [thing(scene, 0, 0, { ...FALLS, pushes: true }, round), thing(scene, 16, 0, FALLS, round)];
    sim.step(2);
    const stride = random.range(1, 6);
    let x = 0;
    walk(sim, hero, 120 * stride, Math.ceil(380 / stride), () => {
      expect([hero.onGround, ball.onGround]).toEqual([true, true]);
      expect(Math.abs(hero.position.x - x - stride)).toBeLessThan(stride / 4);
      expect(hero.position.distanceTo(ball.position)).toBeLessThan(16 + stride / 4);
      x = hero.position.x;
    });
  }));

test.each([vec(40, 0), vec(-40, 30), vec(0, -50)])(
  "a push on a platform that moves at %s is as on land",
  async (velocity) => {
    const { sim, scene } = await emptyStage();
    const platform = wall(scene, rect(-100, 8, 300, 8));
    const bodies = [
      thing(scene, 32, 0, FALLS),
      thing(scene, 0, 0, { ...FALLS, pushes: true }),
      thing(scene, 16, 0, FALLS),
    ];
    sim.step(2);
    platform.velocity = velocity;
    walk(sim, bodies[1], 180, 40);
    const offsets = bodies.map(({ position }) => platform.position.to(position));
    expect(offsets.flatMap(({ x, y }) => [x, y])).toEqual(near(72, 0, 40, 0, 56, 0));
  },
);

test("a crate that a platform drives does not pass the push on to one of infinite mass", async () => {
  const { sim, scene } = await emptyStage();
  scene.add({ collider: BOX, solid: true, velocity: vec(60, 0) });
  const [crate, anvil] = [thing(scene, 16, 0), thing(scene, 36, 0, { mass: Infinity })];
  sim.step(6);
  expect(xsOf(crate, anvil)).toEqual(near(20, 36));
});

test.each([
  [1024, 1],
  [1025, 0],
])("a row of %d crates moves by %d", async (count, moved) => {
  const { sim, scene } = await emptyStage();
  const hero = thing(scene, 0, 0, { pushes: true, mass: Infinity });
  const row = Array.from({ length: count }, (_, i) => thing(scene, 16 + 16 * i, 0));
  walk(sim, hero, 60, 1);
  expect(xsOf(hero, row[count - 1])).toEqual(near(moved, 16 * count + moved));
});

test.each([0, 0.01, 3])("a tall body moves a stack whose top is set back by %d as one", async (back) => {
  const { sim, scene } = await floored();
  const top = thing(scene, 16 + back, -16, FALLS);
  const hero = thing(scene, 0, 0, { ...FALLS, pushes: true }, { collider: rect(-8, -24, 16, 32) });
  const bottom = thing(scene, 16, 0, FALLS);
  sim.step(2);
  walk(sim, hero, 360, 10);
  const x = back === 0 ? 20 : 30;
  expect(xsOf(hero, bottom, top)).toEqual(near(x, x + 16, x + 16 + back));
});

test("a crate falls off a ledge, and is stopped by a slope that is too steep", async () => {
  const { sim, scene } = await floored();
  wall(scene, rect(-50, -32, 90, 40));
  wall(scene, new Polygon([vec(200, 8), vec(220, -60), vec(220, 8)]));
  const hero = thing(scene, 0, -40, { ...FALLS, pushes: true });
  const crate = thing(scene, 16, -40, FALLS);
  walk(sim, hero, 60, 66);
  walk(sim, hero, 0, 40);
  expect([crate.position.y, hero.position.y]).toEqual(near(0, -40));
  hero.teleport(vec(100, 0));
  crate.teleport(vec(120, 0));
  walk(sim, hero, 200, 90);
  expect([...xsOf(hero, crate), crate.position.y, hero.velocity.x]).toEqual(near(176, 192, 0, 0));
});

test("standing or landing on a crate does not move it, even on a slope or in the air", async () => {
  const { sim, scene } = await emptyStage();
  wall(scene, new Polygon([vec(-40, -12), vec(40, 28), vec(-40, 28)]));
  const crates = [thing(scene, 0, -5, FALLS), thing(scene, 200, 0)];
  sim.step(30);
  const before = crates.map(({ position }) => position);
  const heroes = [0, 200].map((x) => thing(scene, x, -90, { ...FALLS, pushes: true, mass: 50 }));
  sim.step(60);
  expect(heroes.map(({ body }) => body.ground.id)).toEqual(crates.map(({ id }) => id));
  for (const [i, { position }] of crates.entries()) expect(position.distanceTo(before[i])).toBeLessThan(1e-6);
});

test("a jump beside a crate is as high as any, and one under a crate lifts it once", async () => {
  const { sim, scene } = await floored();
  const [free, beside, under] = [-200, 0, 200].map((x) => thing(scene, x, 0, { ...FALLS, pushes: true }));
  const tall = thing(scene, 16, 0, FALLS, { collider: rect(-8, -92, 16, 100) });
  const hat = thing(scene, 200, -16, FALLS);
  sim.step(2);
  for (const hero of [free, beside, under]) hero.velocity = vec(0, -200);
  walk(sim, beside, 60, 10, () => {
    const { y } = free.position;
    expect([beside, under, hat].map(({ position }) => position.y)).toEqual(near(y, y / 2, y / 2 - 16));
  });
  expect(tall.position.x).toBeCloseTo(21, 4);
});

test("when one of two crates side by side is jammed, the other is not sent ahead", async () => {
  const { sim, scene } = await emptyStage();
  wall(scene, rect(30.5, 1, 5, 20));
  const hero = thing(scene, 0, 0, { pushes: true });
  const crates = [-8, 8].map((y) => thing(scene, 16, y));
  walk(sim, hero, 500, 10);
  expect(xsOf(hero, ...crates)).toEqual(near(6.5, 22.5, 22.5));
});

test.each([60, 600, 60_000])(
  "at %d pixels a second, a slanting push ends where the pusher slips off",
  async (speed) => {
    const { sim, scene } = await emptyStage();
    const hero = thing(scene, 0, 0, { pushes: true }, { velocity: vec(speed, speed) });
    const crate = thing(scene, 16, 0);
    sim.step(30);
    expect([crate.position.x, crate.position.y]).toEqual(near(24, 0));
    expect([hero.position.x, hero.position.y]).toEqual(near(speed / 2 - 8, speed / 2));
  },
);

test.each([
  [false, {}, 4],
  [true, {}, 17],
  ["crate", {}, 17],
  [["ball", "crate"], { mass: 12 }, 6],
  ["ball", {}, 4],
  [true, { mass: Infinity }, 4],
])("pushes: %j against a crate with %o gets as far as %d", async (pushes, body, x) => {
  for (const isPlaced of [false, true]) {
    const { sim, scene } = await emptyStage();
    const hero = thing(scene, 0, 0, { pushes });
    const crate = thing(scene, 20, 0, body, { label: "crate" });
    if (isPlaced) hero.position = vec(30, 0);
    else {
      hero.velocity = vec(60, 0);
      sim.step(30);
    }
    expect([...xsOf(hero, crate), crate.velocity.x]).toEqual(near(x, x + 16, 0));
  }
});

test("a pushed crate has one contact with its pusher, with a sensor that it passes, and with the wall", async () => {
  const { sim, scene } = await emptyStage();
  const [hero, crate] = [thing(scene, 0, 0, { pushes: true }), thing(scene, 20, 0)];
  const [plate, end] = [scene.add({ collider: rect(60, -2, 1, 4) }), wall(scene, rect(200, -9, 1, 18))];
  const events = eventsOf(crate);
  walk(sim, hero, 6000, 10);
  walk(sim, hero, -60, 2);
  const [started, ended] = ["contactStart", "contactEnd"].map((name) => (other) => `${name} ${other.id}`);
  expect(events).toEqual([started(hero), started(plate), ended(plate), started(end), ended(hero)]);
});

test("a bad mass or pushes is refused at first, and repaired with a warning later", async () => {
  const { sim, scene } = await emptyStage();
  for (const mass of [0, -1, NaN, "2"]) expect(() => thing(scene, 0, 0, { mass })).toThrow(/mass is more than 0/);
  for (const pushes of [1, null, {}]) expect(() => thing(scene, 0, 0, { pushes })).toThrow(/pushes is true, false/);
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const { body } = thing(scene, 0, 0);
  Object.assign(body, { mass: 0, pushes: null });
  sim.step(2);
  expect([body.mass, body.pushes, warn.mock.calls.length]).toEqual([1, false, 2]);
});
