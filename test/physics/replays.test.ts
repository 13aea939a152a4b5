import { vec } from "holm";
import { physicsOf } from "holm/physics";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { checksum } from "../../src/engine/replay/checksum.ts";
import tumble from "./tumble.ts";
import { TUMBLE_REPLAY, withFloor } from "./world.ts";

async function played(look = () => {}) {
  const sim = await simulate(tumble, { verify: false });
  for (let tick = 0; tick < 240; tick++) {
    if (tick === 120) sim.keyDown("Space");
    sim.step();
    look(sim);
  }
  return checksum(sim.runner);
}

test("a stored replay of 150 tumbling bodies still plays", async () => {
  const sim = await simulate(tumble, { replay: TUMBLE_REPLAY });
  expect(sim.ticks).toBe(600);
  expect(physicsOf(sim.scene).joints.length).toBeLessThan(10);
});

test("looking at a world, by queries, getters or drawing, changes nothing in it", async () => {
  const looked = await played((sim) => {
    if (sim.ticks % 7 !== 0) return;
    const physics = physicsOf(sim.scene);
    for (const body of physics.bodies) void [body.mass, body.contacts, body.center, body.entity.velocity];
    sim.scene.world.forEachPair(() => {});
    sim.scene.stage.systems.byPhase.physics.debugLines(sim.scene.camera.view);
    checksum(sim.runner);
  });
  expect(looked).toBe(await played());
});

test.each([
  ["spin", ({ body }) => Object.assign(body, { angularVelocity: 1 })],
  ["sleep", ({ body }) => Object.assign(body, { isAwake: false })],
  ["a setting", ({ body }) => Object.assign(body, { ignores: "x" })],
  ["gravity", ({ physics }) => Object.assign(physics, { gravity: 1 })],
  ["a motor", ({ hinge }) => Object.assign(hinge, { motor: { speed: 1 } })],
  ["a joint", ({ hinge }) => hinge.destroy()],
])("%s is in the checksum", async (_, change) => {
  const { sim, physics, add } = await withFloor();
  const [crate, body] = add(0, 0);
  const hinge = physics.hinge(crate, null);
  const before = checksum(sim.runner);
  change({ body, physics, hinge });
  expect(checksum(sim.runner)).not.toBe(before);
});

test("the poses that are read from the solver's memory are the ones that its getters give", async () => {
  const sim = await simulate(tumble, { verify: false });
  sim.step(90);
  const { b2 } = sim.scene.stage.systems.byPhase.physics.world;
  const bodies = physicsOf(sim.scene).bodies.filter(({ type }) => type === "dynamic");
  expect(bodies).toHaveLength(150);
  for (const { link, entity } of bodies) {
    const { p, q } = b2.b2Body_GetTransform(link.body.id);
    expect(entity.position).toEqual(vec(32 * p.x, 32 * p.y));
    expect(vec(1, 0).rotated(entity.rotation).equals(vec(q.c, q.s), 1e-6)).toBe(true);
  }
});

test("a scene gives all of the solver's memory back, so it can restart more often than there can be worlds", async () => {
  const sim = await simulate(tumble, { verify: false });
  const { b2 } = sim.scene.stage.systems.byPhase.physics.world;
  const inUse = () => {
    sim.step(60);
    physicsOf(sim.scene).drag(physicsOf(sim.scene).bodies[1].entity).target = vec(0, 0);
    for (const joint of physicsOf(sim.scene).joints) void joint.force;
    sim.scene.end();
    sim.step();
    return b2.GetMemoryStats().allocatedSpace;
  };
  inUse();
  const before = inUse();
  for (let i = 0; i < 130; i++) {
    sim.scene.end();
    sim.step();
  }
  // The allocator may hand out a block that is a few bytes larger than was asked for.
  expect(Math.abs(inUse() - before)).toBeLessThan(1000);
});
