import { defineGame, rect, vec } from "holm";
import { addPhysics, physicsEngine, physicsOf } from "holm/physics";
import { simulate } from "holm/testing";
import { expect, test, vi } from "vitest";
import { checksum } from "../../src/engine/replay/checksum.ts";
import { BOX, withFloor, world } from "./world.ts";

async function setting() {
  const made = await withFloor();
  const { scene, physics, add } = made;
  const [[crate, body], [other], [dead, deadBody], [freed, freedBody]] = [0, 10, 100, 200].map((x) => add(x, -2 * x));
  const [hinge, broken] = [physics.hinge(other, null), physics.weld(dead, null)];
  dead.destroy();
  freedBody.remove();
  const bare = scene.add();
  const hero = scene.add({ position: vec(-99, 0), collider: BOX, body: {} });
  made.sim.step(3);
  return { ...made, crate, body, other, dead, deadBody, freed, freedBody, hinge, broken, bare, hero };
}

const foreign = (await world()).add(0, 0)[0];

const MISTAKES = [
  ["no collider", (s) => s.physics.add(s.bare), "no-collider", /has none/],
  ["a swept body", (s) => s.physics.add(s.hero), "has-body", /swept body/],
  ["a second rigid body", (s) => s.physics.add(s.crate), "has-rigid-body", /already/],
  ["a destroyed entity", (s) => s.physics.add(s.dead), "bad-entity", /destroyed/],
  ["no entity", (s) => s.physics.add(s.body), "bad-entity", /not an entity/],
  ["a misspelt option", (s) => s.physics.add(s.freed, { fricton: 1 }), "unknown-rigid-body-option", /friction/],
  [
    "another engine's word",
    (s) => s.physics.add(s.freed, { restitution: 1 }),
    "unknown-rigid-body-option",
    /mean "bounce"/,
  ],
  ["a joint to a removed body", (s) => s.physics.weld(s.freedBody, s.crate), "removed-body", /remove was called/],
  ["a density of 0", (s) => s.physics.add(s.freed, { density: 0 }), "bad-option", /density is more than 0/],
  ["a swept body later", (s) => Object.assign(s.crate, { body: {} }), "has-rigid-body", /swept body/],
  ["losing its collider", (s) => Object.assign(s.crate, { collider: null }), "has-rigid-body", /collider/],
  ["a bad setting", (s) => Object.assign(s.body, { bounce: 2 }), "bad-option", /from 0 to 1, not 2/],
  ["a bad filter", (s) => Object.assign(s.body, { ignores: [s.hero] }), "bad-option", /list of labels/],
  ["a NaN force", (s) => s.body.applyForce(vec(NaN, 0)), "not-finite", /force/],
  ["an infinite impulse", (s) => s.body.applyImpulse(vec(Infinity, -Infinity)), "not-finite", /impulse/],
  ["a NaN point", (s) => s.body.applyImpulse(vec(9e3, 0), vec(0, NaN)), "not-finite", /point/],
  ["a NaN torque", (s) => s.body.applyTorque(NaN), "not-finite", /torque/],
  ["an infinite spin", (s) => Object.assign(s.body, { angularVelocity: Infinity }), "not-finite", /angular velocity/],
  ["NaN gravity", (s) => Object.assign(s.physics, { gravity: NaN }), "not-finite", /Gravity/],
  ["an explosion with no strength", (s) => s.physics.explode(vec(0, 0), { radius: 50 }), "not-finite", /speed/],
  ["a joint to a destroyed entity", (s) => s.physics.hinge(s.crate, s.dead), "bad-entity", /destroyed/],
  ["a joint to a foreign entity", (s) => s.physics.rope(s.crate, foreign), "bad-entity", /another scene/],
  ["a joint to itself", (s) => s.physics.weld(s.crate, s.crate), "bad-joint", /both its ends/],
  ["a joint with no rigid body", (s) => s.physics.hinge(s.bare, s.floor), "bad-joint", /physics.add/],
  ["a rope to nowhere", (s) => s.physics.rope(s.crate, null), "bad-joint", /needs `to`/],
  [
    "limits in degrees",
    (s) => s.physics.hinge(s.crate, s.bare, { limits: [-45, 45] }),
    "bad-option",
    /from -3.11 to 3.11/,
  ],
  [
    "limits in the wrong order",
    (s) => s.physics.slider(s.crate, s.bare, { limits: [5, 1] }),
    "bad-option",
    /upper limit/,
  ],
  ["an axis of nothing", (s) => s.physics.slider(s.crate, s.bare, { axis: vec(0, 0) }), "zero-direction", /axis/],
  ["a motor with no speed", (s) => Object.assign(s.hinge, { motor: {} }), "not-finite", /speed/],
  ["a bad breaking load", (s) => s.physics.spring(s.crate, s.bare, { breakForce: -1 }), "bad-option", /breakForce/],
  ["a destroyed joint", (s) => s.broken.force, "removed-joint", /isDestroyed/],
  ["physics twice", (s) => addPhysics(s.scene, s.scene.assets.physics), "has-physics", /physicsOf/],
  ["an engine that is not loaded", (s) => addPhysics(s.scene, physicsEngine()), "bad-engine", /scene.assets.physics/],
];

test.each(MISTAKES)("%s is refused, and the world goes on as it would have", async (_, mistake, code, message) => {
  const [spoiled, clean] = [await setting(), await setting()];
  expect(() => mistake(spoiled)).toThrow(
    expect.objectContaining({ name: "HolmError", code, message: expect.stringMatching(message) }),
  );
  for (const { sim } of [spoiled, clean]) sim.step(40);
  expect(checksum(spoiled.sim.runner)).toBe(checksum(clean.sim.runner));
});

test("every use of a body that is gone is refused, and says why it is gone", async () => {
  const { sim, scene, physics, body, deadBody, freedBody, hinge } = await setting();
  const members = Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(body))).filter(
    ([name]) => !["constructor", "isRemoved"].includes(name),
  );
  expect(members.length).toBeGreaterThan(25);
  const expectGone = (gone, cause) => {
    for (const [, { get, set, value }] of members)
      for (const use of [get, set, value].filter(Boolean)) expect(() => use.call(gone, vec(1, 1))).toThrow(cause);
  };
  expectGone(deadBody, /entity was destroyed/);
  expectGone(freedBody, /remove was called/);
  scene.goTo("other");
  sim.step();
  expectGone(body, /scene ended/);
  expect(() => physics.add(scene.add({ collider: BOX }))).toThrow(/ended with its scene/);
  expect(() => hinge.torque).toThrow(/destroyed/);
  expect(() => physicsOf(sim.scene)).toThrow(/"other" has no physics/);
});

test("numbers that are finite but too large for the solver spoil nothing", async () => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const { sim, add } = await withFloor();
  const [[crate, body], [bystander], [far]] = [add(0, 92), add(0, 76), add(99, 0, { density: 1e300 })];
  body.applyImpulse(vec(1e300, 1e300), vec(1e200, 0));
  body.applyForce(vec(-1e300, 0));
  body.applyTorque(1e300);
  far.position = vec(1e100, 0);
  sim.step(30);
  for (const { position, velocity } of [crate, bystander, far])
    expect(Number.isFinite(position.length + velocity.length)).toBe(true);
});

test("a solver that may not start is explained", async () => {
  vi.spyOn(WebAssembly, "instantiate").mockRejectedValue(new Error("Refused by the page's policy"));
  const game = defineGame({
    width: 8,
    height: 8,
    assets: { physics: physicsEngine() },
    scenes: { play: (scene) => void scene.add({ collider: rect(0, 0, 1, 1) }) },
  });
  await expect(simulate(game)).rejects.toMatchObject({
    code: "no-solver",
    message: expect.stringContaining("'wasm-unsafe-eval'"),
  });
});
