import fc from "fast-check";
import { expect, test } from "vitest";
import { line } from "./line.ts";
import { segmentsMeet } from "./predicates.ts";
import { vec } from "./vec.ts";

const gridPoint = fc.tuple(fc.nat(6), fc.nat(6)).map(([x, y]) => vec(x, y));
const fourPoints = fc.tuple(gridPoint, gridPoint, gridPoint, gridPoint);

test("lines meet just when they did before being scaled and moved with rounding", () => {
  fc.assert(
    fc.property(fourPoints, fc.constantFrom(1e-7, 0.1, 1, 1e9 / 7), fc.nat(9), (points, scale, angle) => {
      const [a, b, c, d] = points.map((point) => point.add(vec(3.3, 1.7)).rotated(angle).scaled(scale));
      const found = line(a, b).intersect(line(c, d));
      expect(found !== null).toBe(segmentsMeet(...points));
      if (found) expect(line(a, b).contains(found) && line(c, d).contains(found)).toBe(true);
    }),
    { numRuns: 3000 },
  );
});

test("lines that share a stretch meet at its nearer end", () => {
  expect(line(vec(9, 0), vec(0, 0)).intersect(line(vec(2, 0), vec(5, 0)))).toEqual(vec(5, 0));
});

test("a line contains its closest point to anything, and no point beside it", () => {
  const slant = line(vec(0.1, 0.7), vec(33.3, -9.9));
  for (let x = -5; x < 40; x += 0.37) {
    expect(slant.contains(slant.closest(vec(x, 3)))).toBe(true);
    expect(slant.contains(slant.closest(vec(x, 3)).add(vec(0, 1e-9)))).toBe(false);
  }
});

test("the closest point is exact where the answer is whole", () => {
  expect(line(vec(0, 0), vec(10, 10)).closest(vec(0, 10))).toEqual(vec(5, 5));
  expect(line(vec(0, 0), vec(49, 0)).closest(vec(1, 5))).toEqual(vec(1, 0));
});

test("a line turns and stretches about its centre unless told otherwise", () => {
  const level = line(vec(0, 0), vec(4, 0));
  expect(level.rotated(Math.PI / 2)).toEqual(line(vec(2, -2), vec(2, 2)));
  expect(level.scaled(vec(2, 9))).toEqual(line(vec(-2, 0), vec(6, 0)));
  expect(level.equals(line(level.to, level.from))).toBe(false);
  expect(`${level}`).toBe("line(vec(0, 0), vec(4, 0))");
});

test("a crossing with a line that is not finite is refused", () => {
  const endless = line(vec(0, 0), vec(Infinity, 0));
  expect(() => endless.intersect(line(vec(1, -1), vec(1, 1)))).toThrow(/vec\(Infinity, 0\) is not finite/);
});
