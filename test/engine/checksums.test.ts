import { defineGame, rect, vec } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";

const gameOf = (play) => defineGame({ width: 9, height: 9, scenes: { play } });

async function replayOf(game) {
  const sim = await simulate(game);
  sim.step(3);
  return sim.replay();
}

test.each([
  ["an entity's data", (scene) => scene.add({ data: { loot: [vec(Math.random(), 0)] } })],
  ["an entity's tint", (scene, run) => scene.add({ tint: ["red", "blue"][run] })],
  ["a watched map", (scene, run) => scene.watch(() => new Map([["gold", run]]))],
  ["a watched set", (scene, run) => scene.watch(() => new Set([run]))],
  ["a watched typed array", (scene, run) => scene.watch(() => Uint8Array.of(run))],
  ["what toJSON gives", (scene, run) => scene.watch(() => new Date(run))],
])("a difference in %s is caught", async (_, start) => {
  const replay = await replayOf(gameOf((scene) => void start(scene, 0)));
  const changed = gameOf((scene) => void start(scene, 1));
  await expect(simulate(changed, { replay })).rejects.toMatchObject({ code: "replay-diverged" });
});

test("state may hold entities and rings, and a class that cannot be seen into is refused by name", async () => {
  const game = gameOf((scene) => {
    const state = { hero: scene.add({ collider: rect(0, 0, 1, 1) }) };
    state.hero.data = Object.assign(state, { state });
    scene.watch(() => state);
  });
  expect((await simulate(game, { replay: await replayOf(game) })).ticks).toBe(3);
  class Wallet {}
  await expect(replayOf(gameOf((scene) => scene.watch(() => [new Wallet()])))).rejects.toThrow("see into a Wallet");
});

test("the replay of a crash crashes alike, and plays through once the game is mended", async () => {
  const broken = gameOf((scene) => void scene.on("keyDown", () => JSON.parse("the bug")));
  const sim = await simulate(broken);
  sim.step(10);
  expect(() => {
    sim.press("KeyX");
    sim.step();
  }).toThrow(SyntaxError);
  const replay = sim.replay();
  await expect(simulate(broken, { replay })).rejects.toThrow(SyntaxError);
  expect((await simulate(gameOf({}), { replay })).ticks).toBe(11);
});
