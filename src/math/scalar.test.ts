import { expect, test } from "vitest";
import { clamp, hypot, lerp } from "./scalar.ts";

test("clamp holds a number between its bounds and leaves NaN alone", () => {
  expect([-5, 1, 2.5, 3, Infinity, NaN].map((x) => clamp(x, 1, 3))).toEqual([1, 1, 2.5, 3, 3, NaN]);
});

test("lerp lands exactly on both ends and runs on past them", () => {
  expect([0, 1].map((t) => lerp(1e17, 0.1, t))).toEqual([1e17, 0.1]);
  expect([-1, 0.25, 2].map((t) => lerp(10, 30, t))).toEqual([-10, 15, 50]);
});

test("lerp between equal ends never wavers", () => {
  for (let t = 0; t < 1; t += 0.01) expect(lerp(0.7, 0.7, t)).toBe(0.7);
});

test("hypot is exact for a 3-4-5 triangle of every size, from subnormal to huge", () => {
  for (let unit = 5e-324; unit < 1e307; unit *= 2) expect(hypot(3 * unit, -4 * unit)).toBe(5 * unit);
});
