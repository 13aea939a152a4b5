import { circle, rect, vec } from "holm";
import { expect, test } from "vitest";
import { contactLog, FLOOR, GRAVITY, withFloor, world } from "./world.ts";

test.each([20, 200, 500])(
  "a fall of %i pixels gives one contact to each side, with its point and its speed",
  async (height) => {
    const { sim, floor, add } = await withFloor();
    const [crate] = add(30, FLOOR - 8 - height);
    const seen = [];
    for (const entity of [crate, floor]) entity.on("contactStart", (contact) => seen.push(contact));
    sim.step(300);
    expect(seen.map(({ other, normal }) => [other, normal])).toEqual([
      [crate, vec(0, 1)],
      [floor, vec(0, -1)],
    ]);
    for (const { point, speed } of seen) {
      expect(point.distanceTo(vec(30, FLOOR))).toBeLessThan(2.5);
      // The speed is known to within what gravity adds in a tick.
      expect(Math.abs(speed - Math.sqrt(2 * GRAVITY * height))).toBeLessThan(GRAVITY / 60);
    }
  },
);

test("a contact lasts through sleep, and ends when the two part or one is destroyed", async () => {
  const { sim, add } = await withFloor();
  const [[under], [over, body]] = [add(0, FLOOR - 8, {}, { label: "under" }), add(0, FLOOR - 24)];
  const log = contactLog(over);
  sim.step(120);
  expect([log, body.isAwake]).toEqual([["+under"], false]);
  expect(body.contacts.map(({ other, normal }) => [other, Math.round(normal.y)])).toEqual([[under, -1]]);
  over.velocity = vec(0, -150);
  sim.step(60);
  under.destroy();
  sim.step(60);
  expect(log).toEqual(["+under", "-under", "+under", "-under", "+floor"]);
});

test("a listener that comes late hears of what is already touching, and a new setting ends no contact", async () => {
  const { sim, add } = await withFloor();
  const [crate, body] = add(0, FLOOR - 8);
  sim.step(60);
  const log = contactLog(crate);
  sim.step();
  body.friction = 0.1;
  crate.collider = rect(-10, -8, 20, 16);
  sim.step(10);
  expect(log).toEqual(["+floor"]);
});

test.each([1, 50])("a body passes through sensors, however fast, with %i others listening", async (listeners) => {
  const { sim, scene, add } = await world({ gravity: 0 });
  const line = scene.add({ label: "line", collider: rect(125, -500, 1, 1000) });
  for (let i = 0; i < listeners; i++) contactLog(add(-100, 20 * i)[0]);
  const balls = [120, 6000].map(
    (speed, i) => add(0, 50 * i, {}, { label: `${speed}`, collider: circle(0, 0, 3), velocity: vec(speed, 0) })[0],
  );
  const logs = [line, ...balls].map(contactLog);
  sim.step(90);
  expect(logs).toEqual([
    ["+6000", "-6000", "+120", "-120"],
    ["+line", "-line"],
    ["+line", "-line"],
  ]);
  expect(balls[1].velocity.x).toBeCloseTo(6000, 1);
});

test("a contact's listener can destroy both entities, add bodies and joints, and end the scene", async () => {
  const { sim, scene, physics, add } = await world({ gravity: 0 });
  const [[a], [b]] = [add(0, 0, {}, { velocity: vec(200, 0) }), add(40, 0)];
  const heard = [];
  physics.rope(a, b, { length: 100 });
  b.on("contactStart", () => heard.push("b"));
  a.on("contactStart", ({ other, point }) => {
    heard.push("a");
    a.destroy();
    const [[left], [right]] = [add(point.x, -9), add(point.x, 9)];
    physics.weld(left, right);
    other.on("contactStart", () => other.destroy());
  });
  sim.step(30);
  expect(heard.slice(0, 2)).toEqual(["a", "b"]);
  expect([physics.bodies.length, physics.joints.length]).toEqual([2, 1]);
  const [c] = add(300, 0);
  add(300, 10)[0].on("contactStart", () => scene.goTo("other"));
  sim.step(2);
  expect(sim.scene.name).toBe("other");
  expect(Number.isFinite(c.velocity.y)).toBe(true);
  c.destroy();
});

test("contacts of swept bodies have a point and a speed too, and still equal what they did", async () => {
  const { sim, scene, floor } = await withFloor();
  const seen = [];
  for (const [x, collider] of [
    [20, circle(0, 0, 4)],
    [60, rect(-4, -4, 8, 8)],
  ]) {
    const entity = scene.add({ position: vec(x, 0), collider, body: {}, velocity: vec(0, 300) });
    entity.on("contactStart", (contact) => seen.push(contact));
  }
  sim.step(30);
  expect(seen.map(({ point, speed }) => [point, speed])).toEqual([
    [vec(20, FLOOR), 300],
    [vec(60, FLOOR), 300],
  ]);
  expect(Object.keys(seen[0])).toEqual(["other", "normal"]);
  expect(seen[0].other).toBe(floor);
});
