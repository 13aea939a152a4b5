import { expect, test } from "vitest";
import { rect } from "./rect.ts";
import { Vec, vec } from "./vec.ts";

test("whole quarter turns are exact, however the angle was worked out", () => {
  const turned = [vec(3, 7), vec(-7, 3), vec(-3, -7), vec(7, -3)];
  for (let k = -1000; k <= 1000; k++) {
    expect(vec(3, 7).rotated((k * Math.PI) / 2)).toEqual(turned[k & 3]);
    expect(vec(3, 7).rotated(k * 90 * (Math.PI / 180))).toEqual(turned[k & 3]);
  }
  expect(Vec.fromAngle(Math.PI, 5)).toEqual(vec(-5, 0));
});

test("an angle just short of a quarter turn is not rounded to one", () => {
  expect(Vec.fromAngle(1e-20).y).toBe(1e-20);
  expect(Vec.fromAngle(Math.PI / 2 - 1e-12).x).toBeCloseTo(1e-12, 15);
});

test("a point turns about another", () => {
  expect(vec(5, 1).rotated(Math.PI / 2, vec(2, 1))).toEqual(vec(2, 4));
});

test("no result holds a negative zero", () => {
  expect(vec(1, 0).normal.x).toBe(0);
  expect(vec(0, 2).scaled(-1).x).toBe(0);
  expect(vec(-0.4, 0).mapped(Math.round).x).toBe(0);
  expect(vec(-1, 0).dot(vec(0, -1))).toBe(0);
  expect(vec(-1, 0).cross(vec(1, 0))).toBe(0);
  expect(vec(1, 0).scaled(-1).angle).toBe(Math.PI);
});

test("lengths and directions survive the extremes of a double", () => {
  expect(vec(3e200, 4e200).unit.equals(vec(0.6, 0.8))).toBe(true);
  expect(vec(3e-200, 4e-200).unit.equals(vec(0.6, 0.8))).toBe(true);
});

test("distances run straight or along the axes", () => {
  expect(vec(1, 1).distanceTo(vec(-2, 5))).toBe(5);
  expect(vec(1, 1).manhattanDistanceTo(vec(-2, 5))).toBe(7);
});

test("nothing lies along the zero vector", () => {
  expect(vec(3, 4).projected(Vec.zero)).toEqual(vec(0, 0));
});

test("a wrapped point is never on the right or bottom side", () => {
  const screen = rect(0, 0, 320, 180);
  expect(vec(320, -0.5).wrapped(screen)).toEqual(vec(0, 179.5));
  expect(vec(-1e-30, 0.1).wrapped(screen)).toEqual(vec(0, 0.1));
  expect(() => vec(1, 1).wrapped(rect(0, 0, 0, 5))).toThrow(/rect\(0, 0, 0, 5\): it is empty/);
});

test("equality allows the tolerance and no more", () => {
  expect(vec(0.1 + 0.2, Infinity).equals(vec(0.3, Infinity))).toBe(true);
  expect(vec(0, 0).equals(vec(0, 1e-8))).toBe(false);
  expect(vec(0, 0).equals(vec(0, 0.5), 0.5)).toBe(true);
  expect(vec(Number.NaN, 0).equals(vec(Number.NaN, 0))).toBe(false);
});

test("a vector prints as the code that makes it", () => {
  expect(`${vec(1.5, -2)}`).toBe("vec(1.5, -2)");
});
