import { circle, Polygon, rect, vec } from "holm";
import { expect, test } from "vitest";
import { BOX, errorOf, FLOOR, GRAVITY, withFloor, world } from "./world.ts";

test.each([30, 60, 144])("a body falls by ½gt², to within 0.5%%, at %i ticks a second", async (tickRate) => {
  const { sim, add } = await world({}, { tickRate });
  const [crate] = add(0, 0);
  sim.step(tickRate);
  expect(errorOf(crate.position.y, GRAVITY / 2)).toBeLessThan(0.005);
  expect(errorOf(crate.velocity.y, GRAVITY)).toBeLessThan(1e-4);
});

test("a pendulum's period is 2π√(L/g), to within 0.5%", async () => {
  const { sim, physics, add } = await world();
  const start = vec(0, 100).rotated(0.1);
  const [bob] = add(start.x, start.y, {}, { collider: circle(0, 0, 2) });
  physics.hinge(bob, null, { at: vec(0, 0) });
  const crossings = [];
  for (let before = bob.position.x; crossings.length < 6; before = bob.position.x) {
    sim.step();
    const { x } = bob.position;
    if (before < 0 && x >= 0) crossings.push((sim.ticks - x / (x - before)) / 60);
  }
  expect(errorOf((crossings[5] - crossings[0]) / 5, 2 * Math.PI * Math.sqrt(100 / GRAVITY))).toBeLessThan(0.005);
});

test.each([0.3, 0.6, 1])(
  "a block with a friction of %f slips at its arctangent, to within half a degree",
  async (friction) => {
    const slide = async (angle) => {
      const { sim, add } = await world();
      add(0, 0, { type: "static", friction }, { collider: rect(-500, 0, 1000, 20), rotation: angle });
      const [block] = add(0, 0, { friction }, { collider: rect(-16, -6, 32, 6), rotation: angle });
      sim.step(120);
      return block.position.length;
    };
    const margin = Math.PI / 360;
    expect(await slide(Math.atan(friction) - margin)).toBeLessThan(0.5);
    expect(await slide(Math.atan(friction) + margin)).toBeGreaterThan(10);
  },
);

test.each([0, 0.5, 1])("a collision keeps momentum to within 0.01%%, and parts at its bounce of %f", async (bounce) => {
  const { sim, add } = await world({ gravity: 0 });
  const [a, light] = add(0, 0, { bounce }, { collider: circle(0, 0, 8), velocity: vec(200, 0) });
  const [b, heavy] = add(60, 0, { bounce, density: 3 }, { collider: circle(0, 0, 8), velocity: vec(-50, 0) });
  const momentum = () => a.velocity.x * light.mass + b.velocity.x * heavy.mass;
  const before = momentum();
  sim.step(30);
  expect(errorOf(momentum(), before)).toBeLessThan(1e-4);
  expect(b.velocity.x - a.velocity.x).toBeCloseTo(250 * bounce, 0);
});

test("a pyramid of 20 rows stands for a minute, and sleeps", async () => {
  const { sim, physics, add } = await withFloor();
  const crates = [];
  for (let row = 0; row < 20; row++)
    for (let i = 0; i < 20 - row; i++) crates.push(add(16 * i + 8 * row, FLOOR - 8 - 16 * row)[0]);
  const starts = crates.map(({ position }) => position);
  sim.step(3600);
  // Contacts are slightly soft, so the top sinks by the sum of 20 small overlaps.
  expect(Math.max(...crates.map(({ position }, i) => position.distanceTo(starts[i])))).toBeLessThan(4);
  expect(Math.max(...crates.map(({ rotation }) => Math.abs(rotation)))).toBeLessThan(0.02);
  expect(physics.bodies.filter(({ isAwake }) => isAwake)).toEqual([]);
});

test.each([8, 32, 100])(
  "mass, inertia, forces and torques are in pixels, at %i pixels a metre",
  async (pixelsPerMeter) => {
    const { sim, add } = await world({ gravity: 0, pixelsPerMeter });
    const [plank, body] = add(0, 0, { density: 2 }, { collider: rect(-15, -5, 30, 10) });
    expect(body.mass).toBeCloseTo(600, 2);
    expect(errorOf(body.inertia, (600 * (30 ** 2 + 10 ** 2)) / 12)).toBeLessThan(1e-5);
    plank.on("tick", () => {
      body.applyForce(vec(600 * 40, 0));
      body.applyTorque(3 * body.inertia);
    });
    sim.step(60);
    expect(plank.velocity.x).toBeCloseTo(40, 2);
    expect(body.angularVelocity).toBeCloseTo(3, 3);
  },
);

test("an impulse off the centre of mass also spins a body, clockwise for a push to the right at its top", async () => {
  const { add } = await world({ gravity: 0 });
  const [crate, body] = add(50, 50);
  body.applyImpulse(vec(2560, 0), vec(50, 42));
  expect(crate.velocity.x).toBeCloseTo(10, 4);
  expect(body.angularVelocity).toBeCloseTo((2560 * 8) / body.inertia, 4);
  expect(body.velocityAt(vec(50, 42)).x).toBeCloseTo(10 + 8 * body.angularVelocity, 3);
  body.applyAngularImpulse(-2560 * 8);
  expect(body.angularVelocity).toBeCloseTo(0, 4);
});

test("damping takes a speed to e^−damping of itself in a second, to within 1%", async () => {
  const { sim, add } = await world({ gravity: 0 });
  const [crate, body] = add(0, 0, { damping: 1, angularDamping: 2, angularVelocity: 10 }, { velocity: vec(100, 0) });
  sim.step(60);
  expect(errorOf(crate.velocity.x, 100 / Math.E)).toBeLessThan(0.01);
  expect(errorOf(body.angularVelocity, 10 / Math.E ** 2)).toBeLessThan(0.01);
});

const STAR = new Polygon(Array.from({ length: 10 }, (_, i) => vec(i % 2 ? 11 : 20, 0).rotated((i * Math.PI) / 5)));
const CUP = new Polygon([
  vec(0, 0),
  vec(4, 0),
  vec(4, 20),
  vec(36, 20),
  vec(36, 0),
  vec(40, 0),
  vec(40, 24),
  vec(0, 24),
]);

test.each([
  ["star", STAR],
  ["cup", CUP],
  ["cup that runs the other way", new Polygon(CUP.vertices.toReversed())],
  ["polygon of 23 sides", Polygon.regular(23, 30)],
])("a %s has the mass of its area, at its centroid", async (_, collider) => {
  const { add } = await world();
  const [, body] = add(0, 0, {}, { collider });
  expect(errorOf(body.mass, collider.area)).toBeLessThan(1e-4);
  expect(body.center.distanceTo(collider.centroid)).toBeLessThan(0.01);
});

test("a ball falls into a concave cup", async () => {
  const { sim, add } = await withFloor();
  add(0, FLOOR - 24, {}, { collider: CUP });
  const [ball] = add(20, 0, {}, { collider: circle(0, 0, 5) });
  sim.step(90);
  expect(ball.position.y).toBeCloseTo(FLOOR - 4 - 5, 0);
});

test("scale changes a body's shape and mass, and a mirrored shape is mirrored", async () => {
  const { add } = await world();
  const [crate, body] = add(0, 0, {}, { collider: BOX.moved(vec(10, 0)) });
  crate.scale = vec(-2, 3);
  expect(body.mass).toBeCloseTo(6 * 256, 1);
  expect(body.center.x).toBeCloseTo(-20, 3);
});

test("an explosion throws bodies straight away from it, less hard with distance", async () => {
  const { physics, add } = await world({ gravity: 0 });
  const [[near], [far], [beyond]] = [add(33, 0), add(0, -83, { density: 2 }), add(-120, 0)];
  const hit = physics.explode(vec(0, 0), { radius: 100, speed: 400, impulse: 256 * 80 });
  expect(hit).toEqual([
    { entity: near, strength: 0.75 },
    { entity: far, strength: 0.25 },
  ]);
  expect(near.velocity.equals(vec(0.75 * 480, 0), 1e-3)).toBe(true);
  expect(far.velocity.equals(vec(0, -0.25 * 440), 1e-3)).toBe(true);
  expect(beyond.velocity).toEqual(vec(0, 0));
});
