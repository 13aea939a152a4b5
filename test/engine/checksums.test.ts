import { readdirSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { circle, defineGame, Random, rect, vec } from "holm";
import { simulate } from "holm/testing";
import { expect, test, vi } from "vitest";
import { Hash } from "../../src/engine/replay/hash.ts";
import { ValueHasher } from "../../src/engine/replay/value-hasher.ts";

class Stats {
  constructor(health) {
    this.health = health;
  }
}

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

test.each([
  ["a tile's square", [2, null, null], [null, null, 2]],
  ["a mark's square", ["x", 0, 0], [0, 0, "x"]],
  ["nesting", [[1], [2, 3]], [[1, 2], [3]]],
  ["a field's name", { gold: 1 }, { keys: 1 }],
  ["a value's type", ["1", "null"], [1, null]],
  ["a field of a game's own class", new Stats(3), new Stats(0)],
  ["a class within a list", [{ boss: new Stats(3) }], [{ boss: new Stats(0) }]],
  ["a field of a kind of map", ...[1, 2].map((weight) => Object.assign(new (class Bag extends Map {})(), { weight }))],
  ["a generator", new Random(1), new Random(2)],
  ["a circle", circle(0, 0, 1), circle(0, 0, 2)],
  ["a map of another realm", runInNewContext("new Map([[1, 2]])"), runInNewContext("new Map([[1, 3]])")],
])("data that differs in %s is caught", async (_, before, after) => {
  const [first, second] = [before, after].map((data) => gameOf((scene) => void scene.add({ data })));
  await expect(simulate(second, { replay: await replayOf(first) })).rejects.toMatchObject({ code: "replay-diverged" });
});

test.each([
  ["a body's setting", (run) => ({ body: { bounce: run } })],
  ["a body's mass", (run) => ({ body: { mass: 1 + run } })],
  ["what a body pushes", (run) => ({ body: { pushes: run > 0 } })],
  ["a collider", (run) => ({ collider: rect(0, 0, 1, 1 + run) })],
  ["being solid", (run) => ({ collider: rect(0, 0, 1, 1), solid: run === 1 })],
])("a difference in %s is caught before it has any effect", async (_, options) => {
  const [first, second] = [0, 1].map((run) => gameOf((scene) => void scene.add(options(run))));
  await expect(simulate(second, { replay: await replayOf(first) })).rejects.toMatchObject({ code: "replay-diverged" });
});

test("a replay plays in a build whose minifier has renamed a class", async () => {
  const [first, second] = [class Idle {}, class a {}].map((State) =>
    gameOf((scene) => void scene.add({ data: Object.assign(new State(), { ticks: 3 }) })),
  );
  await expect(simulate(second, { replay: await replayOf(first) })).resolves.toBeDefined();
});

test("two values have the same checksum just if they are equal", () => {
  const hashOf = (value) => {
    const hash = new Hash();
    new ValueHasher(hash).add(value);
    return `${hash}`;
  };
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      fc.constantFrom(0, 1, null, "", "1", true),
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom("a", "b"), tie("value"), { maxKeys: 2 }),
    ),
  }));
  const texts = new Set(fc.sample(value, 3000).map((each) => JSON.stringify(each)));
  expect(texts.size).toBeGreaterThan(500);
  expect(new Set([...texts, ...texts].map((text) => hashOf(JSON.parse(text)))).size).toBe(texts.size);
});

test("no class of holm's is hashed by its fields, which may change in any version", () => {
  const report = readFileSync(new URL("../../api-report.txt", import.meta.url), "utf8");
  const known = readFileSync(new URL("../../src/engine/replay/holm-objects.ts", import.meta.url), "utf8");
  const classes = [...report.matchAll(/^\[(?!holm\/testing).*?\] (?:abstract )?class (\w+)/gm)];
  expect(classes.length).toBeGreaterThan(50);
  const root = new URL("../../src/", import.meta.url);
  const source = readdirSync(root, { recursive: true })
    .filter((name) => /(?<!-binary|\.test)\.ts$/.test(name))
    .map((name) => readFileSync(new URL(name, root), "utf8"))
    .join("\n");
  const isKnown = (name) => {
    const [declaration = "", head = ""] =
      new RegExp(`^export (?:abstract )?class ${name}\\b(.*?)\\{$.*?^\\}`, "ms").exec(source) ?? [];
    const base = /extends (\w+)/.exec(head.replace(/^<.*?>\s+(?=extends|implements)|^<.*>\s*$/s, ""))?.[1];
    return (
      known.includes(`import { ${name} }`) ||
      declaration.includes("static readonly isOpaque = true") ||
      (!!base && isKnown(base))
    );
  };
  expect(classes.map(([, name]) => name).filter((name) => !isKnown(name))).toEqual([]);
});

test("fields that a checksum cannot see are reported once", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  class Wallet {
    #gold = 1;
    spend() {
      return --this.#gold;
    }
  }
  await replayOf(gameOf((scene) => scene.watch(() => [new Wallet(), new Wallet(), new Stats(1), scene])));
  expect(warn.mock.calls).toEqual([[expect.stringContaining("#private fields of a Wallet")]]);
});

test("state may hold entities and cycles", async () => {
  const game = gameOf((scene) => {
    const state = { hero: scene.add({ collider: rect(0, 0, 1, 1) }) };
    state.hero.data = Object.assign(state, { state });
    scene.watch(() => state);
  });
  expect((await simulate(game, { replay: await replayOf(game) })).ticks).toBe(3);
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

test("a version 1 replay plays with the casts that it was recorded with, and what it records is of version 1 too", async () => {
  // The box starts just past the coin and moves away. The holm of version 1 took that for a hit.
  const game = gameOf((scene) => {
    const coin = scene.add({ label: "coin", collider: circle(0, 0, 7) });
    const box = scene.add({ position: vec(6, 4), velocity: vec(-30, 180), collider: rect(0, 0, 10, 10) });
    box.on("contactStart", () => coin.destroy());
  });
  const file = new URL("fixtures/version-1-round-cast.replay.json", import.meta.url);
  const [old, live] = [await simulate(game, { replay: file }), await simulate(game, { ticks: 3 })];
  expect([old, live].map(({ scene }) => scene.findAll("coin").length)).toEqual([0, 1]);
  expect(old.replay()).toBe(readFileSync(file, "utf8"));
});

test("without verifying, a changed game plays a replay's input, and records it again", async () => {
  const gameAt = (speed) => gameOf((scene) => void scene.add({ velocity: vec(speed, 0) }));
  const replay = await replayOf(gameAt(1));
  await expect(simulate(gameAt(2), { replay })).rejects.toThrow("does not follow");
  const again = (await simulate(gameAt(2), { replay, verify: false })).replay();
  expect((await simulate(gameAt(2), { replay: again })).ticks).toBe(3);
});
