import { circle, rect, vec } from "holm";
import { expect, test } from "vitest";
import { contactLog, FLOOR, GRAVITY, withFloor, world } from "./world.ts";

/** A hero whose position is at his feet, and who walks at `data.speed`. */
function addHero(scene, x, y, body = {}) {
  const options = {
    label: "hero",
    position: vec(x, y),
    collider: rect(-6, -16, 12, 16),
    data: { speed: 0, crushes: 0 },
  };
  const hero = scene.add({ ...options, body: { gravity: GRAVITY, ...body } });
  hero.on("tick", () => {
    hero.velocity = hero.velocity.withX(hero.data.speed);
  });
  hero.on("crush", () => hero.data.crushes++);
  return hero;
}

test("a hero stands on a crate, which sleeps under him, and he can jump off it", async () => {
  const { sim, scene, add } = await withFloor();
  const [crate, body] = add(0, FLOOR - 8, {}, { label: "crate" });
  const hero = addHero(scene, 0, 0);
  const log = contactLog(hero);
  sim.step(180);
  expect([hero.body.ground, body.isAwake, log]).toEqual([crate, false, ["+crate"]]);
  expect(hero.position.equals(vec(0, FLOOR - 16), 0.2)).toBe(true);
  hero.velocity = vec(0, -300);
  sim.step(20);
  expect(hero.position.y).toBeCloseTo(FLOOR - 16 - 47.5, 0);
});

test("a hero walks across a row of crates at his own speed, and leaves them where they are", async () => {
  const { sim, scene, add } = await withFloor();
  const crates = Array.from({ length: 12 }, (_, i) => add(16 * i, FLOOR - 8)[0]);
  const hero = addHero(scene, 0, FLOOR - 17);
  sim.step(30);
  hero.data.speed = 80;
  sim.step(120);
  expect(hero.position.equals(vec(160, FLOOR - 16), 1)).toBe(true);
  for (const [i, crate] of crates.entries()) expect(crate.position.x).toBeCloseTo(16 * i, 0);
});

test("a hero pushes a crate, a heavy one more slowly, and none that is too heavy", async () => {
  const pushed = async (density, mass) => {
    const { sim, scene, add } = await withFloor();
    const [crate] = add(20, FLOOR - 8, { density }, { label: "crate" });
    const hero = addHero(scene, 0, FLOOR, { mass });
    const log = contactLog(hero);
    hero.data.speed = 90;
    sim.step(120);
    expect(crate.position.x - hero.position.x).toBeGreaterThan(13.9);
    expect([hero.data.crushes, log.filter((event) => event.endsWith("crate"))]).toEqual([0, ["+crate"]]);
    return crate.position.x - 20;
  };
  const [light, heavy, tooHeavy, byGiant] = [
    await pushed(1, 1),
    await pushed(4, 1),
    await pushed(30, 1),
    await pushed(30, 30),
  ];
  expect(light).toBeGreaterThan(130);
  expect(heavy).toBeGreaterThan(40);
  expect(heavy).toBeLessThan(light - 30);
  expect(tooHeavy).toBeLessThan(2);
  expect(byGiant).toBeGreaterThan(130);
});

test("a hero cannot push a crate into a wall, and can still jump and walk away", async () => {
  const { sim, scene, add } = await withFloor();
  scene.add({ collider: rect(60, 0, 10, FLOOR), solid: true });
  const [crate] = add(20, FLOOR - 8);
  const hero = addHero(scene, 0, FLOOR);
  hero.data.speed = 120;
  sim.step(180);
  expect([crate.position.x, hero.position.x]).toEqual([expect.closeTo(52, 0), expect.closeTo(38, 0)]);
  hero.velocity = vec(0, -300);
  sim.step(90);
  expect(hero.body.ground).toBe(crate);
  hero.data.speed = -60;
  sim.step(60);
  expect(hero.position.equals(vec(-6, FLOOR), 1)).toBe(true);
});

test("a top-down hero who is moved by his position pushes too", async () => {
  const { sim, scene, add } = await world({ gravity: 0 });
  const [crate] = add(0, -30, { damping: 8 });
  const hero = scene.add({ collider: rect(-6, -6, 12, 12), body: {} });
  hero.on("tick", () => {
    hero.position = hero.position.add(vec(0, -1));
  });
  sim.step(120);
  expect(crate.position.y).toBeLessThan(-100);
});

test("a hero's weight tips a seesaw, and he stays on it", async () => {
  const { sim, scene, physics, add } = await withFloor();
  const [plank] = add(0, FLOOR - 20, {}, { collider: rect(-60, -2, 120, 4) });
  physics.hinge(plank, null);
  const hero = addHero(scene, 40, FLOOR - 22);
  sim.step(2);
  for (let i = 0; i < 120; i++) {
    sim.step();
    expect(hero.body.ground).toBe(plank);
  }
  expect(plank.rotation).toBeCloseTo(Math.asin(18 / 60), 1);
});

test("a hero weighs as much as a rigid body of his size", async () => {
  const { sim, scene, physics, add } = await world();
  const [tray, body] = add(0, 2, {}, { collider: rect(-20, -2, 40, 4) });
  const lift = physics.slider(tray, null, { axis: vec(0, 1), motor: { speed: 0, maxForce: Infinity } });
  body.canSleep = false;
  addHero(scene, 0, 0);
  sim.step(60);
  const scale = physics.weld(tray, null);
  lift.destroy();
  sim.step(60);
  expect(-scale.force.y / GRAVITY - body.mass).toBeGreaterThan(12 * 16 * 0.8);
  expect(-scale.force.y / GRAVITY - body.mass).toBeLessThan(12 * 16 * 1.2);
});

test("a hero rides a raft that slides", async () => {
  const { sim, scene, add } = await withFloor();
  const [raft] = add(0, FLOOR - 2, { friction: 0 }, { collider: rect(-20, -2, 40, 4), velocity: vec(50, 0) });
  const hero = addHero(scene, 0, FLOOR - 4);
  sim.step(120);
  expect(raft.position.x).toBeCloseTo(100, 0);
  expect(Math.abs(hero.position.x - raft.position.x)).toBeLessThan(1);
});

test("a crate that lands on a hero's head is stopped by him, and does not crush or hold him", async () => {
  const { sim, scene, add } = await withFloor();
  const hero = addHero(scene, 0, FLOOR);
  const [crate] = add(0, 0, { density: 3 });
  const speeds = [];
  hero.on("contactStart", ({ other, speed }) => other === crate && speeds.push(speed));
  sim.step(35);
  expect(crate.position.y).toBeLessThan(FLOOR - 24);
  sim.step(120);
  expect([hero.position.y, hero.data.crushes]).toEqual([FLOOR, 0]);
  expect(speeds[0]).toBeGreaterThan(330);
  hero.data.speed = 60;
  sim.step(60);
  expect(hero.position.x).toBeGreaterThan(30);
});

test("a crate that lands on a hero who stands still stays on his head", async () => {
  const { sim, scene, add } = await withFloor();
  addHero(scene, 0, FLOOR);
  const [crate, body] = add(0, 50);
  sim.step(240);
  expect(crate.position.equals(vec(0, FLOOR - 24), 1.5)).toBe(true);
  expect(body.isAwake).toBe(false);
});

test.each([
  [0.1, 40, 50],
  [1000, 10, 20],
])("a hero who jumps into a floating box of density %f rises by %i to %i pixels", async (density, least, most) => {
  const { sim, scene, add } = await withFloor();
  const hero = addHero(scene, 0, FLOOR);
  add(0, FLOOR - 30, { density, gravityScale: 0 }, { collider: rect(-2, -2, 4, 4) });
  sim.step(5);
  hero.velocity = vec(0, -300);
  let height = 0;
  for (let i = 0; i < 30; i++) {
    sim.step();
    height = Math.max(height, FLOOR - hero.position.y);
  }
  expect(height).toBeGreaterThan(least);
  expect(height).toBeLessThan(most);
});

test("a heavy ball shoves a hero along", async () => {
  const { sim, scene, add } = await withFloor();
  const hero = addHero(scene, 60, FLOOR);
  add(0, FLOOR - 8, { density: 100, friction: 0 }, { collider: circle(0, 0, 8), velocity: vec(200, 0) });
  sim.step(60);
  expect(hero.position.x).toBeGreaterThan(120);
  expect(hero.position.y).toBeCloseTo(FLOOR, 3);
});

test.each([
  ["his own filter", {}, { collidesWith: "floor" }, true],
  ["the crate's filter", { ignores: "hero" }, {}, true],
  ["the crate not being solid", {}, {}, false],
])("a hero walks through a crate by %s, and neither moves the other", async (_, settings, body, solid) => {
  const { sim, scene, add } = await withFloor();
  const [crate] = add(30, FLOOR - 8, settings);
  crate.solid = solid;
  const hero = addHero(scene, 0, FLOOR, body);
  hero.data.speed = 60;
  sim.step(60);
  expect([hero.position.x, crate.position.x]).toEqual([expect.closeTo(60, 6), expect.closeTo(30, 2)]);
});
