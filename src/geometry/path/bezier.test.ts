import fc from "fast-check";
import { expect, test } from "vitest";
import { Rect, rect } from "../rect.ts";
import { vec } from "../vec.ts";
import { Bezier } from "./bezier.ts";
import { Path } from "./path.ts";

const coordinate = fc.integer({ min: -100, max: 100 });
const point = fc.tuple(coordinate, coordinate).map(([x, y]) => vec(x, y));
const curve = fc.array(point, { minLength: 1, maxLength: 8 }).map((points) => new Bezier(points));
const fraction = fc.nat(100).map((n) => n / 100);

const samples = (of: Bezier, count = 2000) => Array.from({ length: count + 1 }, (_, i) => of.point(i / count));

test("the length of a parabola is that of its closed form", () => {
  const parabola = new Bezier([vec(0, 0), vec(0.5, 0), vec(1, 1)]);
  expect(parabola.length).toBeCloseTo(Math.sqrt(5) / 2 + Math.asinh(2) / 4, 12);
});

test("a curve that doubles back is measured there and back", () => {
  // x = 6t - 5t² turns at 1.8 and ends at 1.
  const back = new Bezier([vec(0, 0), vec(3, 0), vec(1, 0)]);
  expect(back.length).toBeCloseTo(2.6, 12);
  expect(back.pointAt(2).equals(vec(1.6, 0))).toBe(true);
  expect(back.tangentAt(2)).toEqual(vec(-1, 0));
  expect(back.bounds.equals(rect(0, 0, 1.8, 0))).toBe(true);
});

test("the length and bounds are those of a fine polyline", () => {
  fc.assert(
    fc.property(curve, (c) => {
      const points = samples(c);
      const chords = points.slice(1).reduce((sum, p, i) => sum + p.distanceTo(points[i]), 0);
      expect(Math.abs(c.length - chords)).toBeLessThan(0.002);
      expect(Rect.around(points)?.equals(c.bounds, 0.002)).toBe(true);
    }),
  );
});

test("the parts of a split make up the curve, and the first one's length leads to the split", () => {
  fc.assert(
    fc.property(curve, fraction, fraction, (c, t, u) => {
      const [before, after] = c.split(t);
      expect(before.point(u).equals(c.point(u * t))).toBe(true);
      expect(after.point(u).equals(c.point(t + u * (1 - t)))).toBe(true);
      expect(c.pointAt(before.length).equals(c.point(t), 1e-7)).toBe(true);
    }),
  );
});

test("the tangent is right where handles lie on their ends", () => {
  const straight = Bezier.fromHandles(vec(0, 0), vec(0, 0), vec(0, 0), vec(0, 9));
  const late = new Bezier([vec(0, 0), vec(-2, 0), vec(-2, 0), vec(-2, 0)]);
  for (const t of [0, 0.5, 1]) {
    expect(straight.tangent(t)).toEqual(vec(0, 1));
    expect(late.tangent(t)).toEqual(vec(-1, 0));
  }
  expect(straight.tangentAt(straight.length)).toEqual(vec(0, 1));
});

test("a curve of one point stays there", () => {
  const still = new Bezier([vec(2, 3)]);
  expect([still.length, still.pointAt(5), still.tangent(0.5)]).toEqual([0, vec(2, 3), vec(1, 0)]);
  expect(`${new Path().add(still)}`).toBe("M2 3L2 3");
});

test("distances stop at the ends", () => {
  const arch = new Bezier([vec(0, 0), vec(5, 9), vec(10, 0)]);
  expect([arch.pointAt(-1), arch.pointAt(Infinity)]).toEqual([vec(0, 0), vec(10, 0)]);
  expect(() => arch.pointAt(Number.NaN)).toThrow(/distance NaN/);
});

test("a curve up to a cubic is traced as it is", () => {
  const points = [vec(0, 1), vec(2, 3), vec(4, 5), vec(6, 7)];
  const traced = [2, 3, 4].map((count) => `${new Path().add(new Bezier(points.slice(0, count)))}`);
  expect(traced).toEqual(["M0 1L2 3", "M0 1Q2 3 4 5", "M0 1C2 3 4 5 6 7"]);
});

test("a curve of higher degree is traced to within a thousandth", () => {
  const wave = new Bezier([0, 900, -700, 800, -900, 300, 0].map((y, i) => vec(i * 100, y)));
  const path = new Path().add(wave);
  for (let distance = 0; distance < wave.length; distance += 7) {
    const on = path.pointAt(distance);
    expect(Math.abs(on.y - wave.point(on.x / 600).y) * wave.tangent(on.x / 600).x).toBeLessThan(0.001);
  }
});

test("a curve keeps its own copy of the points", () => {
  const points = [vec(0, 0), vec(1, 1)];
  const made = new Bezier(points);
  points.push(vec(9, 9));
  expect(`${made}`).toBe("Bezier(vec(0, 0), vec(1, 1))");
  expect(made.equals(new Bezier(points))).toBe(false);
  expect(made.equals(new Bezier(points.slice(0, 2)))).toBe(true);
});

test("bad points and a t outside the curve are refused", () => {
  expect(() => new Bezier([vec(0, 0), vec(1, Infinity)])).toThrow(/vec\(1, Infinity\) is not finite/);
  const straight = new Bezier([vec(0, 0), vec(1, 1)]);
  for (const t of [-0.1, 1.1, Number.NaN]) expect(() => straight.split(t)).toThrow(`no point at t = ${t}`);
  expect(straight.point(1 + Number.EPSILON)).toEqual(vec(1, 1));
});
