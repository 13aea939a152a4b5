import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { HolmError } from "../../error/holm-error.ts";
import { Matrix } from "../matrix.ts";
import { Path } from "../path/path.ts";
import { segmentsMeet } from "../predicates.ts";
import { rect } from "../rect.ts";
import { Vec, vec } from "../vec.ts";
import { Polygon } from "./polygon.ts";

const ring = (...numbers: number[]) => numbers.flatMap((x, i) => (i % 2 ? [] : [vec(x, numbers[i + 1])]));
const ELL = ring(0, 0, 4, 0, 4, 1, 1, 1, 1, 3, 0, 3);
const cell = (size: number) => fc.tuple(fc.nat(size), fc.nat(size)).map(([x, y]) => vec(x, y));

function verdict(build: () => unknown) {
  try {
    build();
    return "valid";
  } catch (error) {
    return error instanceof HolmError ? error.code : error;
  }
}

function meetingSides(points: Vec[]) {
  const at = (i: number) => points[i % points.length];
  for (let i = 0; i < points.length; i++) {
    for (let j = i + 2; j < points.length - (i === 0 ? 1 : 0); j++) {
      if (segmentsMeet(at(i), at(i + 1), at(j), at(j + 1))) return [i, j];
    }
  }
  return null;
}

const isStraightAt = (points: Vec[], i: number) =>
  points[i].to(points[(i + 1) % points.length]).cross(points[i].to(points.at(i - 1) ?? Vec.zero)) === 0;

function verdictByBruteForce(points: Vec[]) {
  if (points.length < 3) return "too-few-points";
  if (points.some((_, i) => isStraightAt(points, i))) return "collinear-points";
  return meetingSides(points) ? "self-intersecting" : "valid";
}

/** Reverses stretches between sides that meet, which leaves a ring that is simple or only just not. */
function untangled(given: Vec[]) {
  let points = given;
  for (let round = 0; round < 200; round++) {
    const sides = meetingSides(points);
    if (!sides) break;
    const [i, j] = sides;
    points = [...points.slice(0, i + 1), ...points.slice(i + 1, j + 1).reverse(), ...points.slice(j + 1)];
  }
  return points;
}

describe("validation", () => {
  test("it agrees with testing every pair of sides, on a grid small enough for every kind of touch", () => {
    fc.assert(
      fc.property(fc.array(cell(4), { maxLength: 8 }), (points) => {
        expect(verdict(() => new Polygon(points))).toBe(verdictByBruteForce(points));
      }),
      { numRuns: 5000 },
    );
  });

  test("it agrees on winding rings of many sides, and when one of their corners is moved", () => {
    const seen = new Set<unknown>();
    const many = fc.uniqueArray(cell(14), { minLength: 10, maxLength: 40, size: "max", selector: String });
    fc.assert(
      fc.property(many, fc.nat(), cell(4), (given, pick, nudge) => {
        const points = untangled(given).filter((_, i, all) => !isStraightAt(all, i));
        const nudged = points.map((each, i) => (i === pick % points.length ? each.add(nudge).add(vec(-2, -2)) : each));
        for (const each of [points, nudged]) {
          seen.add(verdictByBruteForce(each));
          expect(verdict(() => new Polygon(each))).toBe(verdictByBruteForce(each));
        }
      }),
      { numRuns: 1000 },
    );
    expect([...seen]).toEqual(expect.arrayContaining(["valid", "self-intersecting", "collinear-points"]));
  });

  test("one touch is found among the 20,000 teeth of a comb", () => {
    const teeth = Array.from({ length: 40_000 }, (_, i) => vec(i % 2 ? 1 : 50 + (i % 7), i));
    const comb = [...teeth, vec(0, 40_001), vec(0, -1)];
    expect(new Polygon(comb).vertices.length).toBe(40_002);
    expect(() => new Polygon(comb.with(12_345, vec(0, 12_345)))).toThrow(/12345 vec\(0, 12345\).*vertex 40000/);
  });

  test("a corner that misses a side by the last bit is valid, and one that touches it is not", () => {
    const notched = (y: number) => ring(0, 0, 3, 3, 3, 9, 1, y, -3, 9);
    expect(verdict(() => new Polygon(notched(1 + Number.EPSILON)))).toBe("valid");
    expect(verdict(() => new Polygon(notched(1)))).toBe("self-intersecting");
  });

  test("errors name the vertices at fault", () => {
    expect(() => new Polygon(ring(0, 0, 1, 1))).toThrow("only vec(0, 0) and vec(1, 1)");
    expect(() => new Polygon(ring(0, 0, 1, 0, 2, 0, 1, 5))).toThrow("0 vec(0, 0), 1 vec(1, 0) and 2 vec(2, 0)");
    expect(() => new Polygon(ring(0, 0, 2, 2, 2, 0, 0, 2))).toThrow(/vertex 0 .* to 1 .* vertex 2 .* to 3/);
    expect(() => new Polygon(ring(0, 0, 1, Number.NaN, 2, 5))).toThrow("Point 1 of a polygon is vec(1, NaN)");
  });

  test("sizes that are zero, negative or not finite are refused by name", () => {
    expect(() => Polygon.rectangle(3, 0)).toThrow("height of a rectangle is 0");
    expect(verdict(() => Polygon.square(-1))).toBe("bad-size");
    expect(verdict(() => Polygon.trapezoid(1, Infinity, 1))).toBe("not-finite");
    expect([2, 3.5, 1e9].map((sides) => verdict(() => Polygon.regular(sides, 1)))).toEqual([
      "too-few-points",
      "bad-count",
      "bad-count",
    ]);
  });
});

test("repairing drops repeats, straight corners and spikes, also across the ends", () => {
  const messy = ring(1, 0, 1, 0, 2, 0, 2, 2, 2, 5, 2, 2, 0, 2, 0, 2, 0, 0, 1, 0);
  expect(Polygon.repaired(messy).vertices).toEqual(ring(2, 0, 2, 2, 0, 2, 0, 0));
  expect(verdict(() => Polygon.repaired(ring(0, 0, 1, 1, 3, 3, 2, 2)))).toBe("collinear-points");
  expect(verdict(() => Polygon.repaired(ring(0, 0, 2, 2, 2, 0, 0, 2)))).toBe("self-intersecting");
});

test("a hull is convex, is made of the points and contains them all", () => {
  fc.assert(
    fc.property(fc.array(cell(6)), (more) => {
      const points = [...more, ...ring(2, 2, 3, 2, 2, 3)];
      const hull = Polygon.hull(points);
      expect(hull.isConvex).toBe(true);
      expect(points).toEqual(expect.arrayContaining([...hull.vertices]));
      expect(points.every((point) => hull.contains(point))).toBe(true);
    }),
  );
});

test.each([[ELL], [ELL.toReversed()]])("an L measures the same in either winding", (points) => {
  const ell = new Polygon(points);
  expect(ell.vertices).toEqual(points);
  expect([ell.area, ell.perimeter, ell.isConvex, ell.bounds]).toEqual([6, 14, false, rect(0, 0, 4, 3)]);
  // A bar of area 4 about (2, 0.5) and one of area 2 about (0.5, 2).
  expect(ell.centroid).toEqual(vec(1.5, 1));
  expect(ring(0.5, 1, 4, 1, 1, 2, 2, 1).map((point) => ell.contains(point))).toEqual([true, true, true, true]);
  expect(ring(2, 2, -1, 1, 5, 1, -1, 3).map((point) => ell.contains(point))).toEqual([false, false, false, false]);
});

test("a polygon of either winding traces a solid, so it never cuts a hole in a path", () => {
  const path = new Path().add(rect(0, 0, 9, 9)).add(new Polygon(ELL.toReversed()));
  expect(path.contains(vec(0.5, 0.5))).toBe(true);
});

test("a small polygon far from the origin keeps its area and centroid", () => {
  const far = new Polygon(ELL).moved(vec(1e12, -1e12));
  expect([far.area, far.centroid]).toEqual([6, vec(1e12 + 1.5, 1 - 1e12)]);
});

test("a regular hexagon has sides as long as its radius", () => {
  for (const length of Polygon.regular(6, 5).edgeLengths) expect(length).toBeCloseTo(5, 12);
  expect(Polygon.regular(4, 2).vertices).toEqual(ring(2, 0, 0, 2, -2, 0, 0, -2));
});

test("a transform scales the area by its determinant, and one that flattens is refused", () => {
  expect(new Polygon(ELL).transformed(new Matrix(-2, 0, 1, 3, 5, 5)).area).toBe(36);
  expect(verdict(() => new Polygon(ELL).transformed(new Matrix(1, 2, 2, 4, 0, 0)))).toBe("collinear-points");
});

test("equality ignores the start and the winding, and changing the given array changes nothing", () => {
  const points = [...ELL];
  const ell = new Polygon(points);
  points.pop();
  expect(ell.equals(new Polygon([...ELL.slice(2), ...ELL.slice(0, 2)].reverse()))).toBe(true);
  expect([0.05, 0.2].map((tolerance) => ell.equals(ell.moved(vec(0.1, 0)), tolerance))).toEqual([false, true]);
  expect(`${Polygon.triangle(4, 3)}`).toBe("Polygon(vec(0, 0), vec(4, 0), vec(0, 3))");
});
