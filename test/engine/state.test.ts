import { defineGame, run, vec } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";

const game = defineGame({
  width: 8,
  height: 8,
  state: () => ({ coins: 0, bag: [] }),
  scenes: {
    town(scene) {
      scene.state.coins++;
      scene.on("keyDown", () => scene.goTo("cave", { data: { door: 1 } }));
    },
    cave(scene) {
      scene.state.bag.push(scene.data.door);
      scene.data.door = "used";
    },
  },
});
const lastChecksum = (sim) => JSON.parse(sim.replay()).checksums.at(-1)[1];

test("scenes share the state, and each run has its own", async () => {
  for (const _ of [1, 2]) {
    const sim = await simulate(game);
    sim.press("Space");
    sim.step();
    expect(sim.scene.state).toEqual({ coins: 1, bag: [1] });
  }
});

test("setting the state replaces it for the scenes that follow", async () => {
  const sim = await simulate(game);
  sim.scene.state = { coins: 9, bag: [] };
  expect(() => (sim.scene.state = 3)).toThrow("an object, not 3");
  sim.press("Space");
  sim.step();
  expect(sim.scene.state).toEqual({ coins: 9, bag: [1] });
});

test("the state is in the checksum", async () => {
  const sim = await simulate(game);
  const before = lastChecksum(sim);
  sim.scene.state.bag.push("key");
  expect(lastChecksum(sim)).not.toBe(before);
});

test("in a game without state, a scene's own property of that name stays its own, and out of the checksum", async () => {
  const sim = await simulate(defineGame({ width: 8, height: 8, scenes: { play: {} } }));
  const before = lastChecksum(sim);
  sim.scene.state ??= "idle";
  expect([sim.scene.state, lastChecksum(sim)]).toEqual(["idle", before]);
  sim.scene.end();
  sim.step();
  expect(sim.scene.state).toBe(undefined);
});

test("a simulation starts anywhere, and its replay plays back with no options", async () => {
  const state = { bag: [new Set([vec(1, 2)])] };
  const sim = await simulate(game, { first: "cave", data: { door: 2 }, state, ticks: 3 });
  const expected = { coins: 0, bag: [new Set([vec(1, 2)]), 2] };
  expect([sim.scene.name, sim.scene.state, state.bag.length]).toEqual(["cave", expected, 1]);
  const replay = JSON.parse(sim.replay());
  expect(replay).toMatchObject({ first: "cave", data: { door: 2 } });
  for (const _ of [1, 2]) {
    const again = await simulate(game, { replay, first: "town" });
    expect([again.scene.name, again.scene.state, again.replay()]).toEqual(["cave", expected, sim.replay()]);
  }
});

test("a replay of a run that began as usual has no field for its start", async () => {
  expect((await simulate(game)).replay()).not.toMatch(/"(first|data|state)"/);
});

test("data that cannot be stored is refused only when the replay is asked for", async () => {
  const sim = await simulate(game, { first: "cave", data: { door: () => 2 }, ticks: 61 });
  expect(() => sim.replay()).toThrow("cannot hold this run's data, which has a function");
});

test.each([{ first: 3 }, { state: [] }, { data: { "holm:Map": 3 } }])("a replay with %j is damaged", async (fields) => {
  const replay = { ...JSON.parse((await simulate(game)).replay()), ...fields };
  await expect(simulate(game, { replay })).rejects.toMatchObject({ code: "damaged-replay" });
});

test("mistakes in the state and the start are explained", async () => {
  expect(() => defineGame({ ...game, state: { coins: 0 } })).toThrow("state is a function");
  await expect(simulate({ ...game, state: () => {} })).rejects.toThrow("with the parentheses");
  await expect(simulate({ ...game, state: undefined }, { state: {} })).rejects.toThrow("the game has none");
  await expect(simulate(game, { state: { coin: 1 } })).rejects.toThrow('Did you mean "coins"?');
  await expect(simulate(game, { state: 3 })).rejects.toThrow("an object of values");
  for (const start of [simulate, run])
    await expect(start(game, { first: "cav" })).rejects.toThrow('Did you mean "cave"?');
});
