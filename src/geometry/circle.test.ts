import fc from "fast-check";
import { expect, test } from "vitest";
import { circle } from "./circle.ts";
import { rect } from "./rect.ts";
import { vec } from "./vec.ts";

const number = fc.integer({ min: -2000, max: 2000 }).map((n) => n / 100);
const disc = fc.tuple(number, number, number).map(([x, y, radius]) => circle(x, y, radius));

test("a circle is made from a point or from two numbers", () => {
  expect(circle(vec(1, 2), 3)).toEqual(circle(1, 2, 3));
  expect(`${circle(vec(1, 2), 3)}`).toBe("circle(1, 2, 3)");
  expect(circle(1, 2, 3).equals(circle(1, 2, 3.1))).toBe(false);
});

test("a point worked out to be on the border is contained, and one a little outside is not", () => {
  for (let angle = 0; angle < 7; angle += 0.01) {
    const at = (radius: number) => vec(100.1 + radius * Math.cos(angle), -7.3 + radius * Math.sin(angle));
    expect(circle(100.1, -7.3, 2.2).contains(at(2.2))).toBe(true);
    expect(circle(100.1, -7.3, 2.2).contains(at(2.2 + 1e-9))).toBe(false);
  }
});

test("a union contains both and an intersection is inside both", () => {
  fc.assert(
    fc.property(disc, disc, (a, b) => {
      expect(a.union(b).contains(a) && a.union(b).contains(b)).toBe(true);
      const shared = a.intersect(b);
      if (shared) expect(a.contains(shared) && b.contains(shared)).toBe(true);
    }),
    { numRuns: 1000 },
  );
});

test("circles that only touch have no intersection", () => {
  expect(circle(0, 0, 2).intersect(circle(3, 4, 3))).toBeNull();
});

test("a negative radius stands for the same circle", () => {
  expect(circle(0, 0, -2).bounds).toEqual(rect(-2, -2, 4, 4));
  expect(circle(0, 0, -2).contains(vec(1, 1))).toBe(true);
});

test("a circle whose centre is at infinity contains nothing", () => {
  expect(circle(Infinity, 0, 1).contains(vec(0, 0))).toBe(false);
});
