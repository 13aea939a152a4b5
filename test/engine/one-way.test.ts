import { circle, line, Polygon, rect, tween, Vec, vec } from "holm";
import { expect, test } from "vitest";
import { emptyStage, forSeeds } from "./stage.ts";

const BOX = rect(-5, -5, 10, 10);

test.each([
  ["grows", (hero) => (hero.scale = 1.01)],
  ["doubles", (hero) => (hero.scale = 4)],
  ["turns", (hero) => (hero.rotation = 0.02)],
  ["gets a taller collider", (hero) => (hero.collider = rect(-5, -9, 10, 18))],
  ["grows and gets a new body", (hero) => Object.assign(hero, { scale: 2, body: { gravity: 500 } })],
  ["squashes", (hero) => hero.run(tween(hero, { scale: vec(1.2, 0.8) }, { duration: 0.1, yoyo: true }))],
  ["is on a see-saw", (_, plank) => plank.run(tween(plank, { rotation: 0.15 }, { duration: 1 }))],
  ["is on a plank that thickens", (_, plank) => (plank.collider = rect(-60, -3, 120, 11))],
  ["is on a plank that is teleported a little way up", (_, plank) => plank.teleport(vec(100, 97))],
])("a body stays on a one-way platform when it %s", async (_, change) => {
  const { sim, scene } = await emptyStage();
  const plank = scene.add({ position: vec(100, 100), collider: rect(-60, 0, 120, 8), solid: "one-way" });
  const hero = scene.add({ position: vec(70, 95), collider: BOX, body: { gravity: 600 } });
  sim.step(5);
  change(hero, plank);
  sim.step(90);
  expect(hero.body.ground).toBe(plank);
});

test("a pulsing body stays on a thin one-way lift under slanted gravity", async () => {
  const { sim, scene } = await emptyStage();
  const down = vec(0, 1).rotated(0.5);
  const lift = scene.add({ rotation: 0.5, collider: rect(-900, 0, 1800, 1), solid: "one-way" });
  const hero = scene.add({
    rotation: 0.5,
    position: down.scaled(-5),
    collider: BOX,
    body: { gravity: down.scaled(600) },
  });
  sim.step(5);
  lift.run(tween(lift, { position: down.scaled(-15) }, { duration: 0.5, yoyo: true, repeat: 9 }));
  hero.run(tween(hero, { scale: 2 }, { duration: 0.2, yoyo: true, repeat: 99 }));
  sim.step(120);
  expect(lift.matrix.unproject(hero.position).y).toBeLessThan(0);
});

test("a body that grows while it is passing up through a one-way platform is not lifted on to it", async () => {
  const { sim, scene } = await emptyStage();
  scene.add({ collider: rect(-60, 0, 120, 8), solid: "one-way" });
  const hero = scene.add({ position: vec(0, 14), collider: BOX, body: { gravity: 600 } });
  hero.scale = 2;
  sim.step(30);
  expect(hero.position.y).toBeGreaterThan(50);
});

/** Ways to move a platform along its own up and down, by some pixels a tick. */
const DRIVES = {
  velocity: (platform, step) => (platform.velocity = step.scaled(60)),
  position: (platform, step) => platform.every(0, () => (platform.position = platform.position.add(step))),
  tween: (platform, step) => platform.run(tween(platform, { position: step.scaled(60) }, { duration: 1 })),
  body: (platform, step) => Object.assign(platform, { body: {}, velocity: step.scaled(60) }),
  parent: (platform, step, scene) => platform.attachTo(scene.add({ velocity: step.scaled(60) })),
  "parent with a body": (platform, step, scene) =>
    platform.attachTo(scene.add({ velocity: step.scaled(60), body: {}, collider: rect(9000, 0, 1, 1) })),
};

test("a one-way platform holds what comes down on it, however either moves, turns or scales, under any gravity", () =>
  forSeeds(150, ({ sim, scene, random }) => {
    const rotation = random.pick([0, Math.PI, Math.PI / 2, random.angle()]);
    const down = Vec.fromAngle(rotation + Math.PI / 2);
    const makeHero = () =>
      scene.add({
        position: down.scaled(-random.range(14, 40)),
        velocity: down.scaled(random.pick([0, 3000])),
        collider: random.pick([BOX, circle(0, 0, 5), Polygon.regular(5, 6)]),
        body: { gravity: down.scaled(900) },
      });
    const early = random.chance(0.5) && makeHero();
    const collider = random.pick([rect(-900, 0, 1800, 6), line(-900, 0, 900, 0)]);
    const platform = scene.add({ rotation, collider, solid: "one-way" });
    const hero = early || makeHero();
    const step = down.scaled(random.pick([0, -1, -7, -25, 0.5])).add(down.normal.scaled(random.pick([0, 2])));
    random.pick(Object.values(DRIVES))(platform, step, scene);
    const wobble = { duration: random.range(0.05, 0.5), yoyo: true, repeat: Number.POSITIVE_INFINITY };
    if (random.chance(0.5)) hero.run(tween(hero, { scale: vec(0.7, 1.8), rotation: random.pick([0, 3]) }, wobble));
    if (random.chance(0.5))
      platform.run(tween(platform, { rotation: rotation + 0.1, scale: vec(1.1, random.pick([1, 3])) }, wobble));
    for (let tick = 0; tick < 55; tick++) {
      sim.step();
      expect(platform.matrix.unproject(hero.position).y).toBeLessThan(0);
    }
  }));
