import fc from "fast-check";
import { expect, test } from "vitest";
import { Path } from "./path/path.ts";
import { Rect, rect } from "./rect.ts";
import { vec } from "./vec.ts";

// Hundredths are not exact in binary, so their sums round.
const coordinate = fc.integer({ min: -100_000, max: 100_000 }).map((n) => n / 100);
const point = fc.tuple(coordinate, coordinate).map(([x, y]) => vec(x, y));
const box = fc.tuple(point, point).map(([a, b]) => Rect.fromCorners(a, b));

test("the bounds of points contain every one of them, whatever the rounding", () => {
  fc.assert(
    fc.property(fc.array(point, { minLength: 1 }), (points) => points.every((p) => Rect.around(points)?.contains(p))),
    { numRuns: 1000 },
  );
  expect(Rect.around([vec(4, -1), vec(-2, 3), vec(0, 0)])).toEqual(rect(-2, -1, 6, 4));
});

test("no points have no bounds, and a point that is not finite is named", () => {
  expect(Rect.around([])).toBeNull();
  expect(() => Rect.around([vec(0, 0), vec(Number.NaN, 1)])).toThrow(/vec\(NaN, 1\) is not finite/);
});

test("a union contains both and an intersection is inside both, whatever the rounding", () => {
  fc.assert(
    fc.property(box, box, (a, b) => {
      expect(a.union(b).contains(a) && a.union(b).contains(b)).toBe(true);
      const shared = a.intersect(b);
      if (shared) expect(a.contains(shared) && b.contains(shared)).toBe(true);
    }),
    { numRuns: 1000 },
  );
});

test("rectangles that only touch have no intersection", () => {
  expect(rect(0, 0, 2, 2).intersect(rect(2, 0, 2, 2))).toBeNull();
});

test("the top is the side with the least y", () => {
  expect(rect(10, 20, 4, 6).anchor("top")).toEqual(vec(12, 20));
  expect(rect(10, 20, 4, 6).anchor("bottom-left")).toEqual(vec(10, 26));
  expect(rect(10, 20, 4, 6).aligned("bottom-right", vec(100, 50))).toEqual(rect(96, 44, 4, 6));
});

test("a misspelt anchor gets a suggestion", () => {
  expect(() => rect(0, 0, 1, 1).anchor("centre" as never)).toThrow('No anchor "centre". Did you mean "center"?');
});

test("a rectangle of negative size is empty, but is traced as a solid ring", () => {
  const backwards = rect(4, 0, -4, 2);
  expect(backwards.isEmpty).toBe(true);
  expect(backwards.contains(vec(2, 1))).toBe(false);
  expect(`${new Path().add(backwards)}`).toBe("M0 0L4 0L4 2L0 2Z");
});

test("a rectangle of no size can be resized from its corner but not about a point", () => {
  expect(rect(1, 2, 0, 0).resized(vec(3, 4))).toEqual(rect(1, 2, 3, 4));
  expect(() => rect(1, 2, 0, 0).resized(vec(3, 4), vec(0, 0))).toThrow(/rect\(1, 2, 0, 0\) about a point/);
});

test("a rectangle that is not finite can be made and meets nothing", () => {
  expect(rect(Number.NaN, 0, 5, 5).intersects(rect(0, 0, 5, 5))).toBe(false);
  expect(rect(0, 0, Number.NaN, 5).isEmpty).toBe(true);
});
