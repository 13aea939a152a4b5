import fc from "fast-check";
import { expect, test } from "vitest";
import { Matrix } from "./matrix.ts";
import { vec } from "./vec.ts";

const number = fc.double({ min: -100, max: 100, noNaN: true });
const point = fc.tuple(number, number).map(([x, y]) => vec(x, y));
const factor = number.filter((n) => Math.abs(n) > 0.1);
const matrix = fc
  .tuple(number, factor, factor, number, point)
  .map(([first, x, y, second, by]) => Matrix.identity.rotated(first).scaled(vec(x, y)).rotated(second).moved(by));

test("unproject undoes project, and so does the inverse", () => {
  fc.assert(
    fc.property(matrix, point, (m, p) => {
      expect(m.unproject(m.project(p)).equals(p)).toBe(true);
      expect(m.chained(m.inverted()).equals(Matrix.identity, 1e-8)).toBe(true);
    }),
  );
});

test("each step applies after the last", () => {
  const turnThenMove = Matrix.identity.rotated(Math.PI / 2).moved(vec(10, 0));
  expect(turnThenMove.project(vec(1, 0))).toEqual(vec(10, 1));
  expect(`${turnThenMove}`).toBe("matrix(0, 1, -1, 0, 10, 0)");
});

test("a half turn is exact and holds no negative zero", () => {
  expect({ ...Matrix.identity.rotated(Math.PI).inverted() }).toEqual({ a: -1, b: 0, c: 0, d: -1, e: 0, f: 0 });
});

test("the determinant is the growth in area, and negative for a mirror", () => {
  expect(Matrix.identity.scaled(vec(2, -3)).determinant).toBe(-6);
});

test("a flattening matrix cannot be inverted, even when rounding hides that it is one", () => {
  for (let angle = 0; angle < 3; angle += 0.1) {
    const flat = Matrix.identity.rotated(angle).scaled(vec(1.7, 0)).rotated(0.3);
    expect(flat.isInvertible).toBe(false);
    expect(() => flat.inverted()).toThrow(expect.objectContaining({ code: "singular-matrix" }));
    expect(() => flat.unproject(vec(0, 0))).toThrow(/flattens the plane/);
  }
});

test("a very small scale can still be undone", () => {
  expect(Matrix.identity.scaled(1e-30).inverted().a / 1e30).toBeCloseTo(1, 12);
});

test("a matrix that is not finite can be made but not inverted", () => {
  const lost = Matrix.identity.moved(vec(Number.NaN, 0));
  expect(() => lost.inverted()).toThrow(expect.objectContaining({ code: "not-finite" }));
});
