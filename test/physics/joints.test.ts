import { circle, rect, vec } from "holm";
import { expect, test, vi } from "vitest";
import { errorOf, FLOOR, GRAVITY, withFloor, world } from "./world.ts";

const DOOR = { collider: rect(0, -2, 40, 4) };

test("a door swings from a plain solid wall, as far as its limit", async () => {
  const { sim, scene, physics, add } = await world();
  const wall = scene.add({ collider: rect(0, 0, 10, 100), solid: true });
  const [door] = add(10, 20, {}, DOOR);
  const hinge = physics.hinge(door, wall, { at: vec(10, 20), limits: [-0.2, 1] });
  sim.step(120);
  expect([hinge.angle, door.rotation]).toEqual([expect.closeTo(1, 1), hinge.angle]);
  expect(door.position.equals(vec(10, 20), 0.1)).toBe(true);
  hinge.limits = null;
  sim.step(20);
  expect(hinge.angle).toBeGreaterThan(1.5);
});

test("a hinge's motor turns at its speed by default, and stalls when it is too weak", async () => {
  const { sim, physics, add } = await world();
  const [arm, body] = add(0, 0, {}, DOOR);
  const hinge = physics.hinge(arm, null, { motor: { speed: -2 } });
  sim.step(240);
  expect(hinge.angle).toBeCloseTo(-8, 1);
  body.angularDamping = 3;
  // Half the torque that holds the arm level holds it 60° from level.
  hinge.motor = { speed: -2, maxTorque: (body.mass * GRAVITY * 20) / 2 };
  sim.step(900);
  expect(Math.cos(hinge.angle)).toBeCloseTo(0.5, 1);
});

test("a slider keeps to its axis, between its limits, at its motor's speed", async () => {
  const { sim, physics, add } = await world();
  const [piston] = add(0, 0, {}, { rotation: 0.3 });
  const slider = physics.slider(piston, null, { axis: vec(3, -4), limits: [-10, 50], motor: { speed: 25 } });
  sim.step(60);
  expect(piston.position.equals(vec(15, -20), 0.2)).toBe(true);
  sim.step(120);
  expect([slider.translation, piston.rotation]).toEqual([expect.closeTo(50, 0), expect.closeTo(0.3, 2)]);
  slider.motor = null;
  sim.step(120);
  expect(slider.translation).toBeCloseTo(-10, 0);
});

test("a rope is slack until it is taut, bears the weight, and winches", async () => {
  const { sim, physics, add } = await world();
  const [crate, body] = add(0, 20);
  const rope = physics.rope(crate, null, { to: vec(0, 0), length: 80 });
  sim.step(10);
  expect(crate.velocity.y).toBeCloseTo(150, 2);
  sim.step(60);
  expect(crate.position.y).toBeCloseTo(80, 0);
  expect(errorOf(-rope.force.y, body.mass * GRAVITY)).toBeLessThan(0.01);
  sim.step(60);
  for (let i = 0; i < 50; i++) {
    rope.length--;
    sim.step();
  }
  sim.step(60);
  expect(crate.position.y).toBeCloseTo(30, 0);
});

test("a spring sags by g/ω², to within 2%, and with equal limits it is a rod", async () => {
  const { sim, physics, add } = await world();
  const [crate] = add(0, 50, { canSleep: false });
  const spring = physics.spring(crate, null, { to: vec(0, 0), frequency: 1, damping: 1 });
  sim.step(240);
  expect(errorOf(crate.position.y - 50, GRAVITY / (2 * Math.PI) ** 2)).toBeLessThan(0.02);
  spring.limits = [50, 50];
  sim.step(60);
  expect(crate.position.y).toBeCloseTo(50, 0);
});

test("a weld holds a beam level, and a springy one bends", async () => {
  const { sim, physics, add } = await world();
  const [[stiff, body], [springy]] = [add(0, 0, {}, DOOR), add(0, 100, {}, DOOR)];
  const weld = physics.weld(stiff, null);
  physics.weld(springy, null, { spring: { frequency: 4, damping: 1 } });
  sim.step(120);
  expect(Math.abs(stiff.rotation)).toBeLessThan(0.01);
  expect(errorOf(-weld.torque, body.mass * GRAVITY * 20)).toBeLessThan(0.02);
  expect(springy.rotation).toBeGreaterThan(0.1);
});

test("a car drives at its wheels' speed, stays upright with the default motor, and brakes", async () => {
  const { sim, physics, add } = await withFloor();
  const [chassis] = add(0, FLOOR - 16, {}, { collider: rect(-24, -5, 48, 10) });
  const axles = [-18, 18].map((x) => {
    const [wheel] = add(x, FLOOR - 8, { friction: 1.5 }, { collider: circle(0, 0, 8) });
    return physics.wheel(wheel, chassis, { motor: { speed: 20 }, limits: [-4, 4] });
  });
  sim.step(120);
  expect(errorOf(chassis.velocity.x, 20 * 8)).toBeLessThan(0.02);
  expect(chassis.rotation).toBeCloseTo(0, 1);
  expect(axles[0].translation).toBeLessThan(-0.5);
  for (const axle of axles) axle.motor = { speed: 0 };
  sim.step(120);
  expect([chassis.velocity.x, chassis.rotation]).toEqual([expect.closeTo(0, 0), expect.closeTo(0, 1)]);
});

test("a drag takes a body to its target, but not through a wall", async () => {
  const { sim, physics, add } = await withFloor();
  const [crate] = add(0, 0);
  const drag = physics.drag(crate);
  drag.target = vec(70, -30);
  sim.step(90);
  expect(crate.position.distanceTo(drag.target)).toBeLessThan(1);
  drag.target = vec(70, 400);
  sim.step(90);
  expect(crate.position.y).toBeCloseTo(FLOOR - 8, 0);
});

test.each([
  ["force", (weight) => ({ breakForce: weight })],
  ["torque", (weight) => ({ breakTorque: 20 * weight })],
])("a joint bears a load within its %s, and breaks once when that is passed", async (_, limit) => {
  const { sim, physics, add } = await world();
  const [beam, body] = add(0, 0, {}, DOOR);
  const weld = physics.weld(beam, null);
  sim.step(20);
  Object.assign(weld, limit(1.5 * body.mass * GRAVITY));
  let breaks = 0;
  weld.on("break", () => breaks++);
  sim.step(60);
  expect(weld.isDestroyed).toBe(false);
  body.density = 2;
  sim.step(60);
  expect([breaks, weld.isDestroyed, physics.joints]).toEqual([1, true, []]);
  expect(beam.position.y).toBeGreaterThan(100);
});

test("a joint can hang from a moving entity that has no collider, and goes with it", async () => {
  const { sim, scene, physics, add } = await world();
  const hook = scene.add({ velocity: vec(60, 0) });
  const [crate] = add(0, 40, { damping: 3 });
  const rope = physics.rope(crate, hook);
  sim.step(240);
  expect(crate.position.distanceTo(hook.position)).toBeCloseTo(40, 0);
  expect(rope.anchors[1].equals(vec(240, 0), 1e-6)).toBe(true);
  hook.destroy();
  sim.step(60);
  expect([rope.isDestroyed, crate.position.y > 100]).toEqual([true, true]);
});

test("a wheel can spin faster than the solver lets other shapes", async () => {
  const { sim, add } = await world({ gravity: 0 });
  const [[, wheel], [, crate]] = [circle(0, 0, 8), rect(-8, -8, 16, 16)].map((collider, i) =>
    add(50 * i, 0, { angularVelocity: 100 }, { collider }),
  );
  sim.step();
  expect([wheel.angularVelocity, crate.angularVelocity]).toEqual([100, expect.closeTo(15 * Math.PI, 2)]);
});

test("a joint that blows the solver up is destroyed with a warning, and the rest of the world goes on", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const { sim, scene, physics, add } = await withFloor();
  const [[bead], [bystander]] = [add(0, 0, {}, { collider: circle(0, 0, 1) }), add(300, 0)];
  physics.wheel(scene.add({ position: vec(90, 40), velocity: vec(50, -90) }), bead, { at: vec(200, 0) });
  sim.step(300);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(`blew up at ${bead}`));
  expect([physics.joints, bystander.position.y]).toEqual([[], expect.closeTo(FLOOR - 8, 1)]);
  Object.assign(bead, { position: vec(0, 0), velocity: vec(0, 0) });
  sim.step(60);
  expect(bead.position.y).toBeCloseTo(FLOOR - 1, 1);
});

test("a motor that is set to the same speed in every tick lets its body sleep", async () => {
  const { sim, physics, add } = await world();
  const [arm, body] = add(0, 0, {}, DOOR);
  const hinge = physics.hinge(arm, null);
  arm.on("tick", () => Object.assign(hinge, { motor: { speed: 0 } }));
  sim.step(90);
  expect(body.isAwake).toBe(false);
});
