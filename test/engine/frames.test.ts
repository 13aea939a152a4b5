// Drawing never changes the game or a later picture, and a jump is not drawn as a journey.

import { defineGame, moveAlong, Random, rect, Sketch, Sprite, tween, Vec, vec } from "holm";
import { simulate } from "holm/testing";
import { expect, test, vi } from "vitest";
import { emptyStage, forSeeds } from "./stage.ts";

/** What `read` gives while the frame half-way through the last tick is drawn. */
function halfWay(sim, read) {
  let seen = null;
  const stop = sim.scene.on("draw", () => (seen = read()));
  sim.frameBetween(0.5);
  stop();
  return seen;
}

test("the state and the pictures of a run are the same whichever frames were drawn before", () =>
  forSeeds(15, async ({ random: choices }) => {
    const play = (scene) => {
      const { random } = scene;
      const generators = [random, random.fork(), new Random(5)];
      const sparkle = (target) => {
        for (const each of generators) target.fill(rect(each.int(0, 30), each.int(0, 30), 2, 2), "white");
      };
      const entities = ["red", "lime", "blue"].map((color) =>
        scene.add({ graphic: new Sketch(rect(0, 0, 20, 20), color) }),
      );
      scene.add({ graphic: { draw: sparkle } });
      scene.on("draw", sparkle);
      scene.on("tick", () => {
        random.pick(entities).position = vec(generators[1].int(0, 9), generators[2].int(0, 9));
        scene.mainLayer.sort = random.pick(["y", "z"]);
        const draw = (target, from) => [target.drawPicture(from, 0, 0), sparkle(target)];
        if (random.chance(0.1)) scene.end({ transition: { duration: 0.05, draw } });
      });
    };
    const game = defineGame({ width: 32, height: 32, scenes: { play } });
    const seed = choices.next();
    const [watched, unseen] = [await simulate(game, { seed }), await simulate(game, { seed })];
    for (let tick = 1; tick <= 40; tick++) {
      for (const sim of [watched, unseen]) sim.step();
      for (let i = choices.int(0, 2); i > 0; i--) watched.frameBetween(choices.pick([0.3, 1]));
      if (tick % 8 === 0)
        expect(watched.frameBetween(0.5).toRgba().join()).toBe(unseen.frameBetween(0.5).toRgba().join());
    }
    expect(watched.replay()).toBe(unseen.replay());
  }));

test("a generator that is kept for drawing gives new numbers in each tick, and one made in a frame its usual ones", async () => {
  const { sim } = await emptyStage();
  const kept = new Random(1);
  const seen = [1, 2, 3].map(() => sim.step() ?? halfWay(sim, () => [kept.next(), new Random(1).next()]));
  expect(new Set(seen.map(([first]) => first)).size).toBe(3);
  expect(seen.map(([, second]) => second)).toEqual(Array(3).fill(kept.next()));
});

test("adding an entity while drawing is reported", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const { sim, scene } = await emptyStage();
  halfWay(sim, () => scene.add());
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("while a frame was drawn"));
});

test("frameBetween draws a moving sprite part of the way, and refuses a moment outside the tick", async () => {
  const { sim, scene } = await emptyStage();
  const dot = scene.offscreen(1, 1);
  dot.clear("white");
  scene.add({ graphic: new Sprite(dot, { anchor: "top-left" }), velocity: vec(20 * 60, 0) });
  sim.step(2);
  const columns = [0, 0.25, 1].map(
    (blend) =>
      sim
        .frameBetween(blend)
        .toRgba()
        .findIndex((byte, i) => i % 4 === 0 && byte) / 4,
  );
  expect(columns).toEqual([20, 25, 40]);
  for (const blend of [-1, 2, Number.NaN, undefined]) expect(() => sim.frameBetween(blend)).toThrow("from 0 to 1");
});

const FAR = vec(3000, 300);
const tick = { duration: 1.5 / 60 };

test.each([
  ["is teleported", (hero) => hero.teleport(FAR)],
  ["has a parent that is teleported", (hero) => hero.parent.teleport(FAR)],
  ["has a parent that is mirrored", (hero) => (hero.parent.scale = vec(-1, 1))],
  ["is attached elsewhere", (hero, scene) => hero.attachTo(scene.add(), FAR)],
  ["is tweened in no time", (hero) => hero.run(tween(hero, { position: FAR }, { duration: 0 })), 1],
  ["starts on a far route", (hero) => hero.run(moveAlong(hero, [FAR, Vec.zero], { speed: 1 })), 1],
  ["repeats a tween", (hero) => hero.run(tween(hero, { position: FAR }, { ...tick, repeat: 1 })), 2],
  ["repeats a route", (hero) => hero.run(moveAlong(hero, [hero.position, FAR], { ...tick, repeat: 1 })), 2],
])("an entity that %s is not drawn on the way, nor is a camera that follows it", async (_, jump, later = 0) => {
  const { sim, scene } = await emptyStage();
  const hero = scene.add();
  hero.attachTo(scene.add(), vec(300, 0));
  scene.camera.follow(hero);
  sim.step(2);
  scene.after(0, () => jump(hero, scene));
  sim.step(1 + later);
  const read = () => [hero.position, scene.camera.toScreen(hero.position).mapped(Math.round)];
  expect(halfWay(sim, read)).toEqual([hero.position, vec(32, 24)]);
});

test("a new entity is first drawn where it is", async () => {
  const { sim, scene } = await emptyStage();
  scene.after(0, () => (scene.add({ label: "coin" }).position = FAR));
  sim.step();
  expect(halfWay(sim, () => scene.get("coin").position)).toEqual(FAR);
});

test("a closed route and a whole turn repeat without a stutter", async () => {
  const { sim, scene } = await emptyStage();
  const hero = scene.add();
  hero.run(moveAlong(hero, rect(0, 0, 10, 10), { speed: 12 * 60, repeat: 1 }));
  sim.step(4);
  // It has gone from 36 round the square, at (0, 4), to 48, at (8, 0).
  expect(halfWay(sim, () => hero.position).equals(vec(4, 2), 1e-6)).toBe(true);
});

test.each([
  ["turns past a half turn", (camera) => (camera.rotation = -3.14), 0],
  ["gets the bounds of another room", (camera) => (camera.bounds = rect(500, 0, 64, 48)), 0],
  ["repeats a tween", (camera, scene) => scene.run(tween(camera, { position: FAR }, { ...tick, repeat: 1 })), 2],
])("a camera that %s shows no frame in between", async (_, jump, later) => {
  const { sim, scene } = await emptyStage();
  const { camera } = scene;
  camera.rotation = 3.14;
  scene.after(0, () => jump(camera, scene));
  sim.step(1 + later);
  const read = () => camera.toScreen(vec(50, 24));
  expect(halfWay(sim, read).equals(read(), 0.1)).toBe(true);
});

test.each([
  ["is new", (ship, scene) => scene.add({ label: "flash" }).attachTo(ship, vec(4, 0)), 4],
  ["is mirrored with it", (ship) => (ship.scale = vec(-1, 1)), -4],
])("a child that %s is drawn with its moving parent", async (how, change, x) => {
  const { sim, scene } = await emptyStage();
  const ship = scene.add({ velocity: vec(600, 0) });
  if (how !== "is new") scene.add({ label: "flash" }).attachTo(ship, vec(4, 0));
  sim.step();
  scene.after(0, () => {
    ship.position = ship.position.add(vec(7, 0));
    change(ship, scene);
  });
  sim.step();
  expect(halfWay(sim, () => ship.position.to(scene.get("flash").position)).equals(vec(x, 0))).toBe(true);
});
