// A value is refused by the call that takes it, or it works. It never throws in a later tick or frame.

import { fade, HolmError, rect, Sketch, sequence, synthesize, together, tween, vec } from "holm";
import { beforeEach, expect, test, vi } from "vitest";
import { emptyStage, forSeeds } from "./stage.ts";

const BOX = rect(-5, -5, 10, 10);
const ODD = [Number.NaN, Number.POSITIVE_INFINITY, -1, 0, 1e308, null, undefined, "bluish", { x: 1, y: 2 }];

beforeEach(() => void vi.spyOn(console, "warn").mockImplementation(() => {}));

function furnish(scene) {
  scene.add({ collider: rect(-99, 5, 200, 8), solid: true });
  const hero = scene.add({ collider: BOX, graphic: new Sketch(BOX), body: { gravity: 600 } });
  for (const name of ["click", "contactStart"]) hero.on(name, () => {});
  const voice = scene.audio.play(synthesize(), { loop: true });
  return { hero, body: hero.body, camera: scene.camera, layer: scene.mainLayer, scene, voice };
}

const PROPERTIES = {
  hero: "label position rotation scale z visible tint opacity graphic layer hitArea solid velocity data body collider offset",
  body: "gravity drag bounce maxSlope collidesWith dropsThrough",
  camera: "position zoom rotation bounds pixelSnap",
  layer: "z parallax fixed sort visible",
  scene: "timeScale paused",
  voice: "volume pan rate paused",
};
const EACH = Object.entries(PROPERTIES).flatMap(([owner, names]) => names.split(" ").map((name) => [owner, name]));

function playsOn(sim) {
  sim.click(1, 1);
  sim.step(3);
  sim.frameBetween(0.5);
  sim.replay();
}

test.each(EACH)("%s.%s takes what it gives, and any odd value is refused at once or works", async (owner, name) => {
  for (const value of [...ODD, vec(Number.NaN, 0), vec(1e308, 0), rect(0, 0, Number.POSITIVE_INFINITY, 99)]) {
    const { sim, scene } = await emptyStage();
    const thing = furnish(scene)[owner];
    sim.step();
    const given = thing[name];
    thing[name] = given;
    try {
      thing[name] = value;
    } catch (error) {
      expect(error, `${value}`).toBeInstanceOf(HolmError);
    }
    expect(() => playsOn(sim), `${value}`).not.toThrow();
  }
});

test.each([
  ["an endless shake", ({ camera }) => camera.shake(3, Number.POSITIVE_INFINITY)],
  ["a number for an offset", ({ camera, hero }) => camera.follow(hero, { offset: 5, jump: false })],
  ["a fade through no colour", ({ scene }) => scene.end({ transition: fade(1, { through: "bluish" }) })],
  ["a tween to a zoom of 0", ({ scene, camera }) => scene.run(tween(camera, { zoom: 0 }, { duration: 0.01 }))],
])("%s works", async (_, use) => {
  const { sim, scene } = await emptyStage();
  use(furnish(scene));
  expect(() => playsOn(sim)).not.toThrow();
});

test("a motion that could only fail later is refused as it is made", async () => {
  const { hero } = furnish((await emptyStage()).scene);
  const later = { duration: 1, delay: 1 };
  expect(() => tween(hero, { rotation: Number.NaN }, later)).toThrow('Cannot tween "rotation" to NaN');
  expect(() => tween(hero, { position: { x: 1, y: 2 } }, later)).toThrow("numbers, vectors or colours");
  expect(() => tween(hero, { tint: "bluish" }, later)).toThrow("bluish");
  for (const group of [sequence, together]) expect(() => group(42)).toThrow("Expected a motion");
});

test("a tween between allowed values stays in range and ends on its goal, under any easing", () =>
  forSeeds(80, ({ sim, scene, random }) => {
    const things = furnish(scene);
    const [owner, name, min, max] = random.pick([
      ["camera", "zoom", 0.05, 4],
      ["body", "bounce", 0, 1],
      ["body", "drag", 0, 9],
      ["body", "maxSlope", 0, Math.PI],
      ["voice", "rate", 0, 3],
      ["voice", "volume", 0, 1],
      ["scene", "timeScale", 0.2, 4],
    ]);
    const [from, goal] = random.shuffled([min, max]);
    const ease = `${random.pick(["back", "elastic"])}-${random.pick(["in", "out", "in-out"])}`;
    things[owner][name] = from;
    const task = scene.run(tween(things[owner], { [name]: goal }, { duration: 0.4, ease }));
    sim.stepUntil(() => task.isDone);
    expect(things[owner][name]).toBe(goal);
    expect(console.warn).not.toHaveBeenCalled();
  }));

test("a body can be taken away, put back, and copied with a change", async () => {
  const { sim, scene } = await emptyStage();
  const { hero, body } = furnish(scene);
  hero.body = null;
  hero.body = body;
  sim.step(2);
  hero.body = { ...hero.body, bounce: 0.5 };
  expect([hero.body.gravity, hero.body.bounce, hero.onGround]).toEqual([600, 0.5, true]);
});

test("an easing's overshoot leaves an entity's opacity from 0 to 1", async () => {
  const { sim, scene } = await emptyStage();
  const ghost = scene.add({ opacity: 0 });
  ghost.run(tween(ghost, { opacity: 1 }, { duration: 0.5, ease: "back-in-out" }));
  const seen = Array.from({ length: 30 }, () => sim.step() ?? ghost.opacity);
  expect([Math.min(...seen), Math.max(...seen)]).toEqual([0, 1]);
});
