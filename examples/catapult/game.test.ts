import { vec } from "holm";
import { physicsOf } from "holm/physics";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import game from "./game.ts";
import { damage } from "./pieces.ts";

const start = (level: number) => simulate(game, { first: "play", state: { level }, ticks: 1 });

test("a recorded game wins all four levels, and saves its score", async () => {
  const sim = await simulate(game, { replay: new URL("game.replay.json", import.meta.url) });
  expect([sim.scene.name, sim.scene.data, sim.scene.state.level]).toEqual(["result", { isWon: true }, 3]);
  // There are 13 imps, at 500 each.
  expect(sim.scene.saves.get("best")).toBeGreaterThan(6500);
});

test.each([0, 1, 2, 3])("level %i stands unharmed, and falls asleep, if it is left alone", async (level) => {
  const sim = await start(level);
  const { bodies, joints } = physicsOf(sim.scene);
  sim.step(300);
  expect(bodies.filter((body) => body.isRemoved || body.isAwake)).toEqual([]);
  expect(joints.filter((joint) => joint.isDestroyed)).toEqual([]);
});

test("three shots that fall short lose the level, which can be tried again", async () => {
  const sim = await start(0);
  sim.keyDown("ArrowLeft");
  for (let shot = 0; shot < 3; shot++) {
    sim.step(100);
    sim.press("Space");
  }
  sim.stepUntil(() => sim.scene.name === "result");
  expect(sim.scene.data).toEqual({ isWon: false });
  sim.press("Space");
  sim.step(2);
  expect([sim.scene.name, sim.scene.findAll("imp").length]).toEqual(["play", 2]);
});

test("one bomb sets off the next", async () => {
  const sim = await start(1);
  sim.scene.get("bomb").emit(damage, 1000);
  expect(sim.scene.findAll("bomb")).toEqual([]);
});

test("a jerk snaps the boulder's rope", async () => {
  const sim = await start(2);
  const [rope] = physicsOf(sim.scene).joints;
  sim.scene.get("boulder").velocity = vec(0, 100);
  sim.step(5);
  expect(rope.isDestroyed).toBe(true);
});
