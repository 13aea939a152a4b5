import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { defineGame, vec } from "holm";
import { simulate } from "holm/testing";
import { expect, test, vi } from "vitest";
import { SaveStore } from "../../src/engine/run/save-store.ts";
import { Saves } from "../../src/engine/run/saves.ts";

/** One saved value, named "it", in a storage that `reopen` reads again. */
function stored(initial, text = null) {
  const warn = vi.fn();
  const storage = { read: () => text, write: (written) => (text = written) };
  const store = new SaveStore({ saves: { it: initial } }, { storage, warn });
  const reopen = () => {
    store.tickEnded();
    return stored(initial, text).saves.get("it");
  };
  return { saves: new Saves({ it: initial }, store), warn, reopen };
}

test.each([
  [Infinity],
  [undefined],
  [{ best: [Infinity, -Infinity, Number.NaN], plays: 0 }],
  [{ at: vec(1.5, -2), when: new Date(86_400_000), gold: 10n ** 20n }],
  [new Map([["cave", new Set([1, Infinity])]])],
])("the default %o is given back as it is, and can be saved", (initial) => {
  const { saves, warn, reopen } = stored(initial);
  expect(saves.get("it")).toStrictEqual(initial);
  saves.set("it", saves.get("it"));
  expect(reopen()).toStrictEqual(initial);
  expect(warn).not.toHaveBeenCalled();
});

test("times that start as Infinity can be given to a simulation, bettered, and played back", async () => {
  const play = (scene) => {
    scene.saves.set("times", [12, ...scene.saves.get("times")]);
    scene.watch(() => scene.saves.get("times"));
  };
  const game = defineGame({ width: 8, height: 8, saves: { times: [Infinity] }, scenes: { play } });
  const first = await simulate(game, { saves: { times: [30, Infinity] }, ticks: 2 });
  const second = await simulate(game, { replay: first.replay() });
  for (const { scene } of [first, second]) expect(scene.saves.get("times")).toEqual([12, 30, Infinity]);
});

test.each([
  ["from another realm", runInNewContext("({ keys: [{ gold: 2 }] })"), '{"keys":[{"gold":2}]}'],
  ["with no prototype", Object.assign(Object.create(null), { keys: 2 }), '{"keys":2}'],
  ["with a field named constructor", { constructor: "Ann" }, '{"constructor":"Ann"}'],
  ["with a field named __proto__", JSON.parse('{"__proto__":{"keys":2}}'), '{"__proto__":{"keys":2}}'],
  ["that holds another twice", ((part) => ({ a: part, b: part }))([1]), '{"a":[1],"b":[1]}'],
])("a plain object %s can be saved", (_, value, json) => {
  const { saves, reopen } = stored({});
  saves.set("it", value);
  expect(JSON.stringify(reopen())).toBe(json);
});

const loop = { keys: 1 };
loop.self = loop;

test.each([
  ["undefined", { list: new Array(2) }],
  ["a function", { act() {} }],
  ["an object of class WeakMap", { seen: runInNewContext("new WeakMap()") }],
  ["an object of class Hero", { hero: runInNewContext("new (class Hero {})") }],
  ["a value that contains itself", loop],
])("%s is refused by set, and what was saved stays", (what, value) => {
  const { saves, reopen } = stored({ keys: 0 });
  saves.set("it", { keys: 2 });
  expect(() => saves.set("it", value)).toThrow(`Cannot save ${what} in "it".`);
  expect(reopen()).toEqual({ keys: 2 });
});

test.each([
  ["a function", { keys: 1, act() {} }],
  ["a symbol", { keys: 1, mark: Symbol() }],
  ["a value that contains itself", loop],
  ["an object of class Bag", runInNewContext("new (class Bag { keys = 1 })")],
])("a default that holds %s is warned of, and what is left of it can be saved", (what, initial) => {
  const { saves, warn, reopen } = stored(initial);
  saves.set("it", saves.get("it"));
  expect(reopen()).toStrictEqual({ keys: 1 });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(`holds ${what}`));
});

test("a damaged Map gives the default, with a warning", () => {
  const { saves, warn } = stored(
    new Map([[1, 2]]),
    '{"format":"holm-save","version":1,"values":{"it":{"holm:Map":7},"holm:tagged":["it"]}}',
  );
  expect([saves.get("it"), warn.mock.calls.length]).toEqual([new Map([[1, 2]]), 1]);
});

test("any default reads as itself, but for −0 as 0, and reads the same after it is saved", () => {
  const parts = { withBigInt: true, withDate: true, withMap: true, withSet: true, maxDepth: 3 };
  const values = [fc.double().filter((number) => !Object.is(number, -0)), fc.string(), fc.boolean(), fc.constant(null)];
  fc.assert(
    fc.property(fc.anything({ ...parts, values }), (initial) => {
      const { saves, reopen } = stored(initial);
      saves.set("it", saves.get("it"));
      expect(reopen()).toEqual(initial);
    }),
  );
  expect(stored(-0).saves.get("it")).toBe(0);
});

test.each([
  [[], [vec(1, 2), { at: vec(-3, 0.5) }]],
  [null, vec(4, 5)],
  [0, Infinity],
  [{}, { seen: new Set(["cave"]), doors: new Map([[vec(1, 1), new Date(5)]]), gold: 7n, ratio: Number.NaN }],
])("a value that starts as %o can be given %o", (initial, value) => {
  const { saves, reopen } = stored(initial);
  saves.set("it", value);
  expect([saves.get("it"), reopen()]).toStrictEqual([value, value]);
});

test.each([[null], [{ at: vec(0, 0) }]])(
  "keys like tags in data from holm 0.1.0 stay keys, with the default %o",
  (initial) => {
    const it = { at: { "holm:Vec": ["1", "2"] }, odd: { "holm:Object": 3 } };
    const { saves, reopen } = stored(initial, JSON.stringify({ format: "holm-save", version: 1, values: { it } }));
    expect(saves.get("it")).toStrictEqual(it);
    saves.set("it", { ...it, real: vec(1, 2) });
    expect(reopen()).toStrictEqual({ ...it, real: vec(1, 2) });
  },
);

test("any mixture of real types and of keys that look like their tags reads back as it was saved", () => {
  const key = fc.constantFrom("holm:Vec", "holm:Set", "holm:Object", "holm:tagged", "holm:", "a");
  const values = [fc.integer(), fc.constant(vec(1, 2)), fc.constant(Infinity), key];
  fc.assert(
    fc.property(fc.anything({ key, values, withMap: true, withSet: true, maxDepth: 3, maxKeys: 2 }), (value) => {
      const { saves, reopen } = stored(null);
      saves.set("it", value);
      expect(reopen()).toStrictEqual(value);
    }),
  );
});
