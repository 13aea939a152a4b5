import { circle, HolmError, Line, Polygon, Random, rect, vec } from "holm";
import { expect, test, vi } from "vitest";
import { checksum } from "../../src/engine/replay/checksum.ts";
import { withFloor } from "./world.ts";

const SHAPES = [
  rect(-8, -8, 16, 16),
  rect(0, 0, 40, 3),
  circle(3, 0, 6),
  new Line(vec(-9, 0), vec(9, 2)),
  new Polygon([vec(-9, -9), vec(0, -2), vec(9, -9), vec(0, 9)]),
];
const JOINTS = ["hinge", "slider", "wheel", "rope", "spring", "weld"];

/** Does 250 things at random, between ticks and in contact listeners. `look` may only read the world. */
async function randomProgram(seed: number, look = () => {}) {
  const { sim, scene, physics } = await withFloor();
  const random = new Random(seed);
  const pick = (items) => items[random.int(0, items.length - 1)];
  const point = () => vec(random.range(-60, 60), random.range(0, 95));
  const entities = [scene.add()];
  const any = () => pick(entities);
  const body = () => physics.bodyOf(any()) ?? {};
  const setting = () =>
    pick([
      { type: pick(["dynamic", "dynamic", "kinematic", "static"]) },
      { fixedRotation: random.chance(0.5), bullet: random.chance(0.5) },
      { density: random.range(0.2, 5), bounce: random.next() },
      { ignores: pick(["a", "b", null]), dropsThrough: random.chance(0.5) },
    ]);
  const add = (options = {}) => {
    const entity = scene.add({ position: point(), collider: pick(SHAPES), label: pick(["a", "b"]), ...options });
    entity.on("contactStart", () => random.chance(0.1) && act());
    entities.push(entity);
    if (entities.length > 14) entities.shift().destroy();
    return entity;
  };
  const actions = [
    () => physics.add(add()),
    () => physics.add(add(), setting()),
    () => add({ solid: pick([true, "one-way", false]) }),
    () => add({ body: { gravity: 900 }, solid: random.chance(0.3) }),
    () => physics.add(any(), setting()),
    () => Object.assign(body(), setting()),
    () => body().remove?.(),
    () => body().applyForce?.(point().scaled(1e4), point()),
    () => any().destroy(),
    () => any().attachTo(any(), random.chance(0.5) ? vec(9, 0) : undefined),
    () => any().detach(),
    () => any().teleport(point()),
    () => Object.assign(any(), pick([{ position: point() }, { velocity: point() }, { rotation: random.angle() }])),
    () => Object.assign(any(), pick([{ scale: pick([0, 1, 2, vec(-1, 1)]) }, { collider: pick([...SHAPES, null]) }])),
    () =>
      Object.assign(
        any(),
        pick([{ solid: pick([true, "one-way", false]) }, { body: pick([{}, null]) }, { label: "b" }]),
      ),
    () => physics[pick(JOINTS)](any(), pick([any(), any(), null]), { breakForce: pick([1e5, Infinity]) }),
    () => physics[pick(JOINTS)](any(), any()),
    () => physics.joints[0]?.destroy(),
    () => physics.explode(point(), { radius: 50, speed: 300 }),
    () => Object.assign(scene, { timeScale: pick([1, 1, 1, 0, 0.3, 3]) }),
  ];
  function act() {
    try {
      pick(actions)();
    } catch (error) {
      if (!(error instanceof HolmError) || error.code === "not-finite") throw error;
    }
  }
  for (let i = 0; i < 250; i++) {
    act();
    if (random.chance(0.5)) continue;
    sim.step(random.int(1, 3));
    look(scene, physics);
  }
  return { sim, scene };
}

test.each(Array.from({ length: 12 }, (_, seed) => seed))(
  "random program %i throws only refusals, does not depend on being watched, and leaves nothing in the solver",
  async (seed) => {
    // Some of these joints are absurd enough to blow the solver up, which is warned of.
    vi.spyOn(console, "warn").mockImplementation(() => {});
    const { sim, scene } = await randomProgram(seed);
    const watched = await randomProgram(seed, (scene, physics) => {
      scene.world.hits(rect(-500, -500, 1000, 1000));
      for (const body of physics.bodies) void [body.mass, body.contacts, body.entity.velocity];
    });
    expect(checksum(watched.sim.runner)).toBe(checksum(sim.runner));
    for (const entity of scene.findAll()) entity.destroy();
    scene.timeScale = 1;
    sim.step();
    const { b2, id } = scene.stage.systems.byPhase.physics.world;
    const { bodyCount, shapeCount, jointCount, contactCount } = b2.b2World_GetCounters(id);
    // The one body is the end of joints that are fixed to the world.
    expect([bodyCount, shapeCount, jointCount, contactCount]).toEqual([1, 0, 0, 0]);
  },
);
