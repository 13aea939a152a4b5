import fc from "fast-check";
import { expect, test } from "vitest";
import { onSegment, segmentsMeet, turnSign } from "./predicates.ts";
import { vec } from "./vec.ts";

test("the orientation is the sign of the shoelace area at any scale", () => {
  for (const size of [5e-324, 1e-200, 1, 1e200, 1.7e308]) {
    expect(turnSign(vec(0, 0), vec(size, 0), vec(0, size))).toBe(1);
    expect(turnSign(vec(-size, 0), vec(0, size), vec(size, 0))).toBe(-1);
    expect(turnSign(vec(-size, -size), vec(0, 0), vec(size, size))).toBe(0);
  }
});

test("the orientation is exact for points a few bits off a line", () => {
  fc.assert(
    fc.property(fc.nat(64), fc.nat(64), (i, j) => {
      const point = vec(0.5 + (i * Number.EPSILON) / 2, 0.5 + (j * Number.EPSILON) / 2);
      expect(turnSign(vec(12, 12), vec(24, 24), point)).toBe(Math.sign(j - i));
      expect(onSegment(point, vec(-12, -12), vec(24, 24))).toBe(i === j);
    }),
    { numRuns: 1000 },
  );
});

test("a segment holds its ends but not the rest of its line", () => {
  expect(onSegment(vec(0, 4), vec(0, 0), vec(0, 4))).toBe(true);
  expect(onSegment(vec(0, 5), vec(0, 0), vec(0, 4))).toBe(false);
  expect(onSegment(vec(1, 1), vec(0, 0), vec(0, 0))).toBe(false);
});

test("segments meet if they cross, touch or overlap", () => {
  const meets = (ax: number, ay: number, bx: number, by: number) =>
    segmentsMeet(vec(0, 0), vec(4, 0), vec(ax, ay), vec(bx, by));
  expect([meets(1, -1, 2, 1), meets(2, 0, 2, 5), meets(4, 0, 9, 0), meets(-1, 0, 9, 0)]).not.toContain(false);
  expect([meets(5, 0, 9, 0), meets(0, 1, 4, 1), meets(2, 1e-300, 2, 5), meets(5, -1, 5, 1)]).not.toContain(true);
});

test("a point that is not finite is named", () => {
  expect(() => turnSign(vec(0, 0), vec(Infinity, 1), vec(2, 3))).toThrow(/vec\(Infinity, 1\) is not finite/);
  expect(() => onSegment(vec(Number.NaN, 0), vec(0, 0), vec(1, 1))).toThrow(/vec\(NaN, 0\) is not finite/);
});
