import fc from "fast-check";
import { expect, test } from "vitest";
import { Circle, circle } from "./circle.ts";
import { Line, line } from "./line.ts";
import { Polygon } from "./polygon/polygon.ts";
import { segmentsMeet } from "./predicates.ts";
import type { Primitive } from "./primitive.ts";
import { rect } from "./rect.ts";
import { separation } from "./separation.ts";
import { Vec, vec } from "./vec.ts";

const coordinate = fc.integer({ min: -12, max: 12 }).map((n) => n * 0.3);
const size = fc.integer({ min: 1, max: 20 }).map((n) => n * 0.3);
const point = fc.tuple(coordinate, coordinate).map(([x, y]) => vec(x, y));
const shape: fc.Arbitrary<Primitive> = fc.oneof(
  fc.tuple(point, size, size).map(([at, width, height]) => rect(at.x, at.y, width, height)),
  fc.tuple(point, size).map(([at, radius]) => circle(at, radius)),
  fc.tuple(point, point).map(([from, to]) => line(from, to)),
  fc
    .tuple(point, size, size, fc.uniqueArray(fc.nat(11), { minLength: 3, maxLength: 7 }), fc.constantFrom(1, -1))
    .map(([at, x, y, hours, winding]) => {
      const angles = hours.sort((a, b) => a - b).map((hour) => (winding * hour * Math.PI) / 6);
      return new Polygon(angles.map((angle) => at.add(vec(x * Math.cos(angle), y * Math.sin(angle)))));
    }),
);

function outline(of: Primitive): readonly Vec[] {
  if (of instanceof Circle) return [of.center];
  return of instanceof Line ? [of.from, of.to] : of.vertices;
}

/** The distance between two shapes, found without any projection onto axes. It is not positive if they meet. */
function gap(a: Primitive, b: Primitive): number {
  const sides = (of: Primitive) => outline(of).map((p, i, all) => line(p, all[(i + 1) % all.length]));
  const oneWay = (from: Primitive, to: Primitive) => {
    if (outline(to).length > 2 && to.contains(outline(from)[0])) return 0;
    if (sides(from).some((s) => sides(to).some((t) => segmentsMeet(s.from, s.to, t.from, t.to)))) return 0;
    return Math.min(...outline(from).flatMap((p) => sides(to).map((side) => side.closest(p).distanceTo(p))));
  };
  const radius = (of: Primitive) => (of instanceof Circle ? of.radius : 0);
  return Math.min(oneWay(a, b), oneWay(b, a)) - radius(a) - radius(b);
}

test("a segment through a box leaves by the nearer side", () => {
  expect(separation(line(vec(0, -10), vec(0, 10)), rect(-1, 0, 3, 2))).toEqual(vec(-1, 0));
});

test("after a separation the shapes only touch, and no shorter move parts them", () => {
  let overlaps = 0;
  fc.assert(
    fc.property(shape, shape, (a, b) => {
      const move = separation(a, b);
      const partedBy = (length: number) =>
        Array.from({ length: 48 }, (_, i) => Vec.fromAngle((i * Math.PI) / 24, length)).some(
          (by) => gap(a.moved(by), b) > 1e-9,
        );
      if (!move) return partedBy(1e-6);
      overlaps++;
      expect(separation(a.moved(move), b)).toBeNull();
      expect(gap(a.moved(move.add(move.unit.scaled(1e-6))), b)).toBeCloseTo(1e-6, 9);
      expect(separation(b, a)?.length).toBeCloseTo(move.length, 9);
      return !partedBy(move.length * 0.999);
    }),
    { numRuns: 1000 },
  );
  expect(overlaps).toBeGreaterThan(250);
});

test("one separation is enough far from the origin too", () => {
  fc.assert(
    fc.property(shape, shape, (near, other) => {
      const [a, b] = [near, other].map((each) => each.moved(vec(1e7 / 3, -1e7 / 7)));
      expect(separation(a.moved(separation(a, b) ?? Vec.zero), b)).toBeNull();
    }),
    { numRuns: 500 },
  );
});

test("shapes with the same centre are still parted", () => {
  expect(separation(circle(1, 1, 2), circle(1, 1, 3))).toEqual(vec(5, 0));
  expect(separation(rect(0, 0, 4, 2), rect(0, 0, 4, 2))?.mapped(Math.abs)).toEqual(vec(0, 2));
});

test("lines that lie along each other only touch", () => {
  expect(separation(line(vec(0, 0), vec(4, 4)), line(vec(1, 1), vec(9, 9)))).toBeNull();
});

test("a concave polygon, a shape that is not finite and a thing that is no shape are refused", () => {
  const box = rect(0, 0, 1, 1);
  const dart = new Polygon([vec(0, 0), vec(4, 2), vec(0, 4), vec(1, 2)]);
  expect(() => separation(box, dart)).toThrow(expect.objectContaining({ code: "concave-polygon" }));
  expect(() => separation(circle(0, 0, Number.NaN), box)).toThrow(/circle\(0, 0, NaN\) is not finite/);
  expect(() => separation(box, rect(0, 0, Infinity, 1))).toThrow(/is not finite/);
  expect(() => separation(box, vec(0, 0) as never)).toThrow(/but got Vec/);
  expect(() => separation(null as never, box)).toThrow(/but got null/);
});
