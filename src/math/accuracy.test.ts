import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { exp, log, pow } from "./exponential.ts";
import { Random } from "./random.ts";
import { hypot } from "./scalar.ts";
import { acos, asin, atan, atan2, cos, sin, tan } from "./trigonometry.ts";

const SAMPLES = 4000;
const SPECIAL = [0, 5e-324, 0.5, 1, 2, 2.5, 3, Math.PI, 709.78, 709.79, 745.13, 745.14]
  .concat(Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER + 1, 1e22, Number.MAX_VALUE, Infinity, NaN)
  .flatMap((x) => [x, -x]);

type Source = (random: Random) => number;
const view = new DataView(new ArrayBuffer(16));
const anyDouble: Source = (random) => {
  view.setUint32(0, random.int(0, 0xffffffff));
  view.setUint32(4, random.int(0, 0xffffffff));
  return view.getFloat64(0);
};
const upTo = (size: number) => (random: Random) => random.range(-size, size);
const subnormal: Source = (random) => random.next() * 2e-308;
const nearOne: Source = (random) => 1 + random.range(-1, 1) / (1 << random.int(1, 30));
const whole: Source = (random) => random.int(-300, 300);
const nearAnAxis: Source = (random) => (random.int(-2e6, 2e6) * Math.PI) / 2;

const ANGLES = [[upTo(7)], [upTo(4e6)], [nearAnAxis], [anyDouble], [subnormal]];
const RATIOS = [[upTo(1)], [upTo(8)], [nearOne], [anyDouble], [subnormal]];
const VECTORS = [upTo(1), whole, anyDouble, subnormal].map((source) => [source, source]);
const POWERS = [
  [(random: Random) => random.range(0.6, 1.5), upTo(2200)],
  [upTo(10), whole],
  [nearOne, upTo(1e9)],
  [anyDouble, upTo(1)],
  [anyDouble, anyDouble],
  [subnormal, upTo(1)],
];

const FUNCTIONS: [(...args: number[]) => number, (...args: number[]) => number, Source[][]][] = [
  [sin, Math.sin, ANGLES],
  [cos, Math.cos, ANGLES],
  [tan, Math.tan, ANGLES],
  [asin, Math.asin, RATIOS],
  [acos, Math.acos, RATIOS],
  [atan, Math.atan, RATIOS],
  [atan2, Math.atan2, VECTORS],
  [exp, Math.exp, [[upTo(2)], [upTo(750)], [anyDouble]]],
  [log, Math.log, RATIOS],
  [pow, Math.pow, POWERS],
  [hypot, Math.hypot, VECTORS],
];

function samples(kinds: Source[][], random: Random) {
  return kinds.flatMap((sources) => Array.from({ length: SAMPLES }, () => sources.map((source) => source(random))));
}

/** How many doubles apart two numbers are. Opposite zeros, and NaN beside a number, count as far apart. */
function ulps(a: number, b: number) {
  if (Object.is(a, b)) return 0;
  view.setFloat64(0, a);
  view.setFloat64(8, b);
  return Number.isNaN(a - b) ? Infinity : Math.abs(Number(view.getBigInt64(0) - view.getBigInt64(8)));
}

describe.each(FUNCTIONS.map(([ours, theirs, kinds]) => ({ name: ours.name, ours, theirs, kinds })))(
  "$name",
  (given) => {
    const { ours, theirs, kinds } = given;

    test("is within 2 ulp of Math over the whole range of doubles", () => {
      const all = samples(kinds, new Random(process.env.HOLM_TEST_SEED ?? 1));
      expect(all.filter((args) => ulps(ours(...args), theirs(...args)) > 2)).toEqual([]);
    });

    test("gives zeros, infinities and NaN exactly where Math does", () => {
      const all = SPECIAL.flatMap((x) => (ours.length === 1 ? [[x]] : SPECIAL.map((y) => [x, y])));
      const allowed = (want: number) => (Number.isFinite(want) && want !== 0 ? 2 : 0);
      expect(all.filter((args) => ulps(ours(...args), theirs(...args)) > allowed(theirs(...args)))).toEqual([]);
    });
  },
);

test("the results never change, because saved replays depend on every bit", () => {
  const results = FUNCTIONS.flatMap(([ours, , kinds]) => samples(kinds, new Random(0)).map((args) => ours(...args)));
  expect(createHash("sha256").update(results.join()).digest("hex").slice(0, 32)).toBe(
    "f69271f5be84411a3cefc121b9f291df",
  );
});

// These expected values were worked out with 2,000-bit arithmetic.
test("huge angles are reduced exactly, even the double nearest to a multiple of π/2", () => {
  expect(ulps(sin(1e22), -0.8522008497671888)).toBeLessThanOrEqual(1);
  expect(ulps(cos(5.319372648326541e255), -4.687165924254628e-19)).toBeLessThanOrEqual(1);
});

test("a base near 1 keeps its precision under an exponent past 2^31, where Math.pow can lose it", () => {
  expect(ulps(pow(1.0000001730764316, -4060965296.9153395), 5.661657606914822e-306)).toBeLessThanOrEqual(1);
});

test("a power that a double can hold is exact", () => {
  for (let base = 2n; base < 200n; base++) {
    for (let exponent = 1, want = base; want <= Number.MAX_SAFE_INTEGER; exponent++, want *= base) {
      expect(pow(Number(base), exponent)).toBe(Number(want));
    }
    expect(pow(Number(base * base), 0.5)).toBe(Number(base));
  }
  for (let exponent = -1074, want = 5e-324; exponent < 1024; exponent++, want *= 2) expect(pow(2, exponent)).toBe(want);
});

test("axes and diagonals have exactly the angles that a game compares them with", () => {
  const { PI } = Math;
  expect([atan2(1, 1), atan2(1, 0), atan2(1, -1), atan2(0, -1)]).toEqual([PI / 4, PI / 2, (3 * PI) / 4, PI]);
  expect([asin(1), acos(1), acos(0), acos(-1)]).toEqual([PI / 2, 0, PI / 2, PI]);
  expect([sin(PI / 2), cos(0), cos(PI), exp(0), log(1)]).toEqual([1, 1, -1, 1, 0]);
});
