import { defineGame, vec } from "holm";
import { simulate } from "holm/testing";
import { describe, expect, test, vi } from "vitest";
import { SaveStore } from "../../src/engine/run/save-store.ts";
import { Saves } from "../../src/engine/run/saves.ts";
import { emptyStage } from "./stage.ts";

const SETTINGS = { volumes: { music: 0.5 } };
const textOf = (values) => JSON.stringify({ format: "holm-save", version: 1, values });
const OLD = textOf({
  coins: 5,
  "holm:settings": SETTINGS,
  "holm:slots": { 1: { coins: 80, at: { "holm:Vec": ["1", "2"] }, "holm:tagged": ["at"] } },
});
const tenfold = ({ coins, ...rest }) => ({ ...rest, gold: 10 * coins });
const UPDATE = { saves: { gold: 0, at: null }, saveVersion: 2, migrateSaves: tenfold };

function open(schema, text = null) {
  const storage = { read: () => text, write: vi.fn((written) => (text = written)) };
  const warn = vi.fn();
  const store = new SaveStore(schema, { storage, warn });
  return { store, storage, warn, saves: new Saves(schema.saves, store) };
}

describe("a migration", () => {
  test("runs once for the main data and each slot, without the settings, and is written in one piece", () => {
    const migrateSaves = vi.fn(tenfold);
    const { storage, warn } = open({ ...UPDATE, migrateSaves }, OLD);
    expect(storage.write).toHaveBeenCalledOnce();
    expect(JSON.parse(storage.read()).values).toEqual({
      gold: 50,
      "holm:version": 2,
      "holm:settings": SETTINGS,
      "holm:slots": { 1: { gold: 800, at: { "holm:Vec": ["1", "2"] }, "holm:tagged": ["at"] } },
    });
    const { saves } = open({ ...UPDATE, migrateSaves }, storage.read());
    expect([saves.get("gold"), saves.slot(1).get("at")]).toStrictEqual([50, vec(1, 2)]);
    expect(migrateSaves.mock.calls).toStrictEqual([
      [{ coins: 5 }, 0],
      [{ coins: 80, at: vec(1, 2) }, 0],
    ]);
    expect(warn).not.toHaveBeenCalled();
  });

  test.each([[null], [textOf({ "holm:settings": SETTINGS })]])("is not run for a new player: %s", (text) => {
    const migrateSaves = vi.fn();
    const { saves, store, storage } = open({ ...UPDATE, migrateSaves }, text);
    saves.set("gold", 1);
    store.tickEnded();
    expect(open({ ...UPDATE, migrateSaves }, storage.read()).saves.get("gold")).toBe(1);
    expect(migrateSaves).not.toHaveBeenCalled();
  });

  const failInSlot = (values) => (values.at ? values.no.such : tenfold(values));
  test.each([
    ["throws in a slot", failInSlot, OLD, 'failed in slot "1", from version 0 to 2.'],
    ["returns nothing", () => {}, OLD, "an object of the new values, not undefined"],
    ["is async", async (values) => values, OLD, "a promise"],
    ["returns a function", () => ({ spare: [() => {}] }), OLD, 'Cannot save a function in "spare"'],
    ["returns a symbol", () => ({ at: [Symbol()] }), OLD, 'Cannot save a symbol in "at"'],
    ["returns the wrong kind", () => ({ gold: "5" }), OLD, 'Cannot save this string in "gold"'],
    ["returns settings", () => ({ "holm:settings": {} }), OLD, "is holm's own"],
    ["is older than the data", tenfold, OLD.replace('"coins"', '"holm:version":3,"gold"'), "newer version of the game"],
  ])("that %s leaves the data alone, and the game on its defaults", (_, migrateSaves, text, message) => {
    const { saves, store, storage, warn } = open({ ...UPDATE, migrateSaves }, text);
    expect([saves.get("gold"), saves.slots, store.settings]).toEqual([0, [], SETTINGS]);
    saves.set("gold", 1);
    saves.slot(2).set("gold", 2);
    store.saveSettings({});
    store.quit();
    expect([saves.get("gold"), storage.write.mock.calls]).toEqual([1, []]);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(message));
  });

  test("gives the default for a name that it returns as undefined", () => {
    const { saves, warn } = open({ ...UPDATE, migrateSaves: ({ gems }) => ({ gold: gems }) }, OLD);
    expect([saves.get("gold"), saves.slots, warn.mock.calls]).toEqual([0, ["1"], []]);
  });

  test("is not needed for a new version to keep the values", () => {
    expect(open({ saves: { coins: 0 }, saveVersion: 1 }, OLD).saves.get("coins")).toBe(5);
  });

  test("gives the same run from a replay of the old game, a replay of the new, and what the new one saved", async () => {
    const gameOf = (options, read) =>
      defineGame({
        width: 8,
        height: 8,
        ...options,
        scenes: { play: (scene) => scene.watch(() => read(scene.saves)) },
      });
    const before = gameOf({ saves: { coins: 0 }, saveVersion: 1 }, (saves) => 10 * saves.slot(1).get("coins"));
    const after = gameOf(UPDATE, (saves) => saves.slot(1).get("gold"));
    const old = await simulate(before, { saves: { coins: 5, "holm:slots": { 1: { coins: 8 } } }, ticks: 3 });
    const updated = await simulate(after, { saves: old.saves, saveVersion: 1, ticks: 3 });
    for (const options of [{ replay: old.replay() }, { replay: updated.replay() }, { saves: updated.saves }])
      expect((await simulate(after, options)).saves).toEqual({ gold: 50, "holm:slots": { 1: { gold: 80 } } });
  });
});

describe("a slot", () => {
  test("has values of its own, and exists from its first value until it is cleared", () => {
    const { saves, store, storage } = open(UPDATE);
    const slot = saves.slot(1);
    saves.set("gold", 3);
    slot.reset("gold");
    expect([slot.get("gold"), slot.exists]).toEqual([0, false]);
    slot.set("gold", 7);
    for (const name of ["auto", 10, "__proto__", 2]) saves.slot(name).set("at", vec(1, 2));
    saves.slot(2).reset("at");
    store.tickEnded();
    for (const each of [saves, open(UPDATE, storage.read()).saves]) {
      expect(each.slots).toEqual(["1", "2", "10", "__proto__", "auto"]);
      expect([each.get("gold"), each.slot("1").get("gold"), each.slot(2).get("at")]).toEqual([3, 7, null]);
    }
    slot.clear();
    store.tickEnded();
    expect([slot.exists, slot.get("gold"), open(UPDATE, storage.read()).saves.slot(1).exists]).toEqual([
      false,
      0,
      false,
    ]);
  });

  test("passes through sim.saves as JSON, beside values that a test replaces", async () => {
    const { sim, scene } = await emptyStage(UPDATE);
    scene.saves.set("at", vec(9, 9));
    scene.saves.slot("a").set("at", [vec(1, 2), { "holm:Vec": 1 }]);
    const saves = { ...JSON.parse(JSON.stringify(sim.saves)), at: new Set([vec(3, 4)]) };
    const next = (await simulate(sim.runner.game, { saves })).scene.saves;
    expect(next.get("at")).toStrictEqual(new Set([vec(3, 4)]));
    expect(next.slot("a").get("at")).toStrictEqual([vec(1, 2), { "holm:Vec": 1 }]);
  });

  test("takes the whole state in one set, and gives it to a later run", async () => {
    const state = () => ({ coins: 0, visited: new Set(), camp: null, trail: [] });
    const played = { coins: 3, visited: new Set(["cave"]), camp: vec(1, 2), trail: [vec(3, 4)] };
    const { sim, scene } = await emptyStage({ state, saves: { state: state() } });
    Object.assign(scene.state, played);
    scene.saves.slot(1).set("state", scene.state);
    const later = (await simulate(sim.runner.game, { saves: sim.saves })).scene;
    Object.assign(later.state, later.saves.slot(1).get("state"));
    expect(later.state).toStrictEqual(played);
  });

  test.each([[""], [1.5], [undefined], [{}]])("cannot be named %o", (name) => {
    expect(() => open(UPDATE).saves.slot(name)).toThrow("A save slot is named by a string or a whole number");
  });
});

test.each([
  [{ saveVersion: 1.5 }, {}, "A saveVersion is a whole number, 0 or more, not 1.5."],
  [{ saveVersion: 1, migrateSaves: {} }, {}, "migrateSaves is a function"],
  [{ migrateSaves: tenfold }, {}, "never runs without a saveVersion"],
  [UPDATE, { saveVersion: -1 }, "A saveVersion is a whole number, 0 or more, not -1."],
  [UPDATE, { saves: { "holm:slots": { 1: 5 } } }, "holds each slot's values"],
  [UPDATE, { saves: { "holm:slots": { 1: { glod: 5 } } } }, 'Did you mean "gold"?'],
])("the game options %o with the simulation options %o are refused", async (options, given, message) => {
  await expect(simulate({ width: 8, height: 8, scenes: { play: {} }, ...options }, given)).rejects.toThrow(message);
});
