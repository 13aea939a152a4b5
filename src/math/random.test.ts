import { expect, test } from "vitest";
import { Random } from "./random.ts";

const times = <T>(count: number, draw: (index: number) => T) => Array.from({ length: count }, (_, i) => draw(i));
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const withCode = (code: string) => expect.objectContaining({ code });

/** Expects `kinds` different outcomes, each within four standard deviations of an equal share. */
function expectEven(outcomes: unknown[], kinds: number) {
  const counts = new Map<unknown, number>();
  for (const outcome of outcomes) counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  expect(counts.size).toBe(kinds);
  const share = outcomes.length / kinds;
  for (const count of counts.values()) expect(Math.abs(count - share)).toBeLessThan(4 * Math.sqrt(share));
}

// The expected values come from a separate implementation in arbitrary-precision integers.
test("a seed's sequence never changes, because saved replays depend on it", () => {
  const random = new Random(1);
  expect(times(3, () => random.next())).toEqual([0.4860335710777901, 0.35098325823184606, 0.8455369119065778]);
  expect(times(5, () => random.int(1, 100))).toEqual([11, 70, 96, 29, 5]);
  expect(random.shuffled("abcdef").join("")).toBe("ebadcf");
  expect(random.fork().next()).toBe(0.1825078698031023);
  expect(random.normal()).toBeCloseTo(-0.20194816274734292, 14);
  expect(new Random("holm").next()).toBe(0.8495729266609238);
});

test("a number is the same seed as its text", () => {
  expect(new Random(4.5).next()).toBe(new Random("4.5").next());
  expect(new Random(-0).next()).toBe(new Random(0).next());
});

test.each([
  ["whole", (i: number) => i],
  ["fractional", (i: number) => 1 + i * Number.EPSILON],
  ["large", (i: number) => i * 0x100000000],
  ["text", (i: number) => `level ${i}`],
])("neighbouring %s seeds start with unrelated numbers", (_, seed) => {
  const quarter = (i: number) => Math.floor(new Random(seed(i)).next() * 4);
  const pairs = times(4000, (i) => 4 * quarter(2 * i) + quarter(2 * i + 1));
  expectEven(pairs, 16);
});

test("next, range and angle fill their intervals evenly", () => {
  const random = new Random(2);
  const fractions = [() => random.next(), () => (random.range(-3, 7) + 3) / 10, () => random.angle() / (2 * Math.PI)];
  for (const fraction of fractions) {
    const tenths = times(5000, () => Math.floor(10 * fraction()));
    expectEven(tenths, 10);
    expect([Math.min(...tenths), Math.max(...tenths)]).toEqual([0, 9]);
  }
});

test("int includes both ends, and keeps inside fractional ones", () => {
  const random = new Random(3);
  expect(new Set(times(200, () => random.int(-1, 2)))).toEqual(new Set([-1, 0, 1, 2]));
  expect(new Set(times(200, () => random.int(0.5, 2.5)))).toEqual(new Set([1, 2]));
  expect(random.int(7, 7)).toBe(7);
});

test("int is even over a range where scaling or a remainder would favour some numbers twice over", () => {
  const random = new Random(4);
  const third = 0x8000000000000;
  const draws = times(6000, () => random.int(0, 3 * third - 1));
  const classes = draws.map((draw) => 3 * Math.floor(draw / third) + (draw % 3));
  expectEven(classes, 9);
});

test("chance is never at 0, always at 1 and in proportion between", () => {
  const random = new Random(5);
  const rate = (probability: number) => mean(times(20000, () => Number(random.chance(probability))));
  expect([rate(0), rate(1)]).toEqual([0, 1]);
  expect(Math.abs(rate(0.3) - 0.3)).toBeLessThan(0.013);
});

test("normal has the mean, the spread and the shape of a bell curve", () => {
  const random = new Random(6);
  const values = times(40000, () => random.normal(10, 2));
  expect(mean(values)).toBeCloseTo(10, 1);
  expect(Math.sqrt(mean(values.map((value) => (value - 10) * (value - 10))))).toBeCloseTo(2, 1);
  expect(Math.abs(mean(values.map((value) => Number(Math.abs(value - 10) < 2))) - 0.6827)).toBeLessThan(0.01);
});

test("pick and shuffled give every outcome equally often, and leave the array alone", () => {
  const random = new Random(7);
  const items = Object.freeze(["a", "b", "c", "d"]);
  const picks = times(4000, () => random.pick(items));
  const orders = times(12000, () => random.shuffled(items).join());
  expectEven(picks, 4);
  expectEven(orders, 24);
});

test("a fork is unrelated to its parent, and drawing from it leaves the parent's state alone", () => {
  const parent = new Random(8);
  const child = parent.fork();
  const before = [...parent.state];
  child.next();
  expect([...parent.state]).toEqual(before);
  const pairs = times(4000, () => 4 * parent.int(0, 3) + child.int(0, 3));
  expectEven(pairs, 16);
  expect([...parent.state]).not.toEqual(before);
});

test("a missing seed, an empty range and an empty array are refused", () => {
  const random = new Random(9);
  expect(() => Reflect.construct(Random, [])).toThrow(withCode("bad-seed"));
  expect(() => new Random(NaN)).toThrow(withCode("bad-seed"));
  for (const max of [0, NaN, Infinity, 1e300]) expect(() => random.int(1, max)).toThrow(withCode("bad-range"));
  expect(() => random.int(0.2, 0.8)).toThrow(withCode("bad-range"));
  expect(() => random.pick([])).toThrow(withCode("nothing-to-pick"));
});
