import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { circle } from "../circle.ts";
import { line } from "../line.ts";
import { Matrix } from "../matrix.ts";
import { Path } from "../path/path.ts";
import { Polygon } from "../polygon/polygon.ts";
import { triangulate } from "../polygon/triangulate.ts";
import { rect } from "../rect.ts";
import { type Vec, vec } from "../vec.ts";
import { Region } from "./region.ts";

const ring = (...numbers: number[]) => numbers.flatMap((x, i) => (i % 2 ? [] : [vec(x, numbers[i + 1])]));
const box = (x: number, y: number, width: number, height: number) => Region.from(rect(x, y, width, height));
const frame = box(0, 0, 10, 10).subtract(rect(3, 3, 4, 4));
const failure = (code: string) => expect.objectContaining({ name: "HolmError", code });

const fraction = fc.noBias(fc.nat(1e6)).map((n) => n / 1e6);
const spot = fc.tuple(fraction, fraction).map(([x, y]) => vec(x, y));

/** Tangled rings on a 6 × 6 grid, so that sides coincide, with each point shaken by `shake`. */
const tangle = (shake: number) => {
  const point = fc.tuple(fc.nat(6), fc.nat(6), spot).map(([x, y, by]) => vec(x, y).add(by.scaled(shake)));
  return fc.array(fc.array(point, { minLength: 3, maxLength: 8 }), { minLength: 1, maxLength: 3 });
};

/** Two tangles whose sides nearly coincide, turned, and from 1e-3 to 1e7 across. */
const hardPair = fc
  .tuple(fc.constantFrom(0, 1e-15, 1e-14, 1e-13, 1e-11, 1e-7, 1), fc.constantFrom(1e-3 / 6, 1, 7.3, 1e7 / 6))
  .chain(([shake, unit]) =>
    fc.tuple(tangle(shake), tangle(shake), fc.constantFrom(0, 0, 1e-14, 0.7)).map(([a, b, angle]) => {
      const placed = (rings: Vec[][]) => rings.map((each) => each.map((point) => point.rotated(angle).scaled(unit)));
      return { a: placed(a), b: placed(b), unit };
    }),
  );

/** The area where the winding number passes a test, from the width of each level slab between corners and crossings. */
function areaBySlabs(rings: Vec[][], isInside: (winding: number) => boolean) {
  const sides = rings.flatMap((each) => each.map((from, i) => ({ from, run: from.to(each[(i + 1) % each.length]) })));
  const crossings = sides.flatMap((a) =>
    sides.map((b) => a.from.y + (a.run.y * a.from.to(b.from).cross(b.run)) / a.run.cross(b.run)),
  );
  const levels = [...sides.map((side) => side.from.y), ...crossings.filter(Number.isFinite)].sort((a, b) => a - b);
  let area = 0;
  for (let level = 1; level < levels.length; level++) {
    const y = (levels[level - 1] + levels[level]) / 2;
    const cuts = sides
      .filter(({ from, run }) => from.y <= y !== from.y + run.y <= y)
      .map(({ from, run }) => [from.x + (run.x * (y - from.y)) / run.y, -Math.sign(run.y)])
      .sort((a, b) => a[0] - b[0]);
    let winding = 0;
    for (let i = 1; i < cuts.length; i++) {
      winding += cuts[i - 1][1];
      if (isInside(winding)) area += (cuts[i][0] - cuts[i - 1][0]) * (levels[level] - levels[level - 1]);
    }
  }
  return area;
}

describe("booleans", () => {
  test.each([
    ["nonzero", (winding: number) => winding !== 0],
    ["evenodd", (winding: number) => winding % 2 !== 0],
    ["positive", (winding: number) => winding > 0],
    ["negative", (winding: number) => winding < 0],
  ] as const)("the %s rule loses no area where sides nearly coincide", (rule, isInside) => {
    fc.assert(
      fc.property(hardPair, ({ a, b, unit }) => {
        const error = Region.fromRings([...a, ...b], { rule }).area - areaBySlabs([...a, ...b], isInside);
        expect(error / unit / unit).toBeCloseTo(0, 9);
      }),
      { numRuns: 150 },
    );
  });

  test("the areas of the union, intersection, difference and xor add up", () => {
    fc.assert(
      fc.property(hardPair, (pair) => {
        const [a, b] = [pair.a, pair.b].map((rings) => Region.fromRings(rings));
        const area = (region: Region) => region.area / pair.unit / pair.unit;
        const both = area(a.intersect(b));
        expect(area(a.union(b)) + both).toBeCloseTo(area(a) + area(b), 9);
        expect(area(a.subtract(b))).toBeCloseTo(area(a) - both, 9);
        expect(area(a.xor(b))).toBeCloseTo(area(a) + area(b) - 2 * both, 9);
      }),
      { numRuns: 400 },
    );
  });

  test("a level side that doubles back changes nothing", () => {
    expect(Region.fromRings([ring(1, 6, 5, 6, 3, 6, 4, 3)]).area).toBe(3);
  });

  test("rings of fewer than three points enclose nothing", () => {
    expect(Region.fromRings([[], ring(1, 1), ring(0, 0, 9, 9), ring(0, 0, 2, 0, 0, 2)]).area).toBe(2);
  });

  test("corners come back as they went in, with a crossing straight above them", () => {
    const { rings } = box(0.1, 0.1, 1, 1).intersect(new Polygon(ring(-5, 0.3, 0.7, 0.3, 0.7, 0.9, -5, 0.9)));
    expect(rings.map((each) => each.vertices)).toEqual([ring(0.1, 0.3, 0.7, 0.3, 0.7, 0.9, 0.1, 0.9)]);
  });

  test("a speck keeps its area far from the origin, and beside or inside something 1e10 times as wide", () => {
    const speck = Region.from(Polygon.regular(7, 1e-3)).moved(vec(5e6, 5e6));
    expect(speck.area / Polygon.regular(7, 1e-3).area).toBeCloseTo(1, 5);
    expect(speck.union(speck).equals(speck, 0)).toBe(true);
    expect(box(0, 0, 1e7, 1e7).intersect(speck).equals(speck, 0)).toBe(true);
    expect(box(-1e7, 0, 1e7, 1e7).union(speck).rings).toHaveLength(2);
  });

  test("turned walls that share part of a side merge, and cutting one away leaves no hair", () => {
    fc.assert(
      fc.property(fraction, (turn) => {
        const walls = [rect(0, 0, 9, 1), rect(2, 1, 3, 4)];
        const [a, b] = walls.map((each) => new Polygon(each.vertices.map((point) => point.rotated(7 * turn))));
        const union = Region.unionAll([a, b]);
        expect(union.rings.map((each) => each.vertices.length)).toEqual([8]);
        expect(union.subtract(a).equals(Region.from(b))).toBe(true);
        expect(union.subtract(a).subtract(b).rings).toEqual([]);
      }),
    );
  });

  test("a hole that touches the outside at a corner is a ring of its own", () => {
    const { rings } = box(0, 0, 3, 3).subtract(Region.unionAll([rect(1, 1, 1, 1), rect(2, 2, 1, 1)]));
    expect(rings.map((each) => each.area).sort()).toEqual([-1, 8]);
  });

  test("in a union of many, no figure's winding or hole cancels another", () => {
    const backwards = ring(0, 0, 0, 10, 5, 10, 5, 0);
    expect(Region.unionAll([frame, new Polygon(backwards)]).area).toBe(92);
    expect(Region.unionAll([frame, new Path().polyline(backwards), circle(5, 5, 0)]).area).toBe(92);
    expect(Region.unionAll([])).toEqual(Region.empty);
  });
});

describe("figures", () => {
  test.each([1e-3, 1, 50, 1e7])("a circle of radius %d keeps its area to a thousandth", (radius) => {
    expect(Math.abs(Region.from(circle(0, 0, radius)).area / (Math.PI * radius * radius) - 1)).toBeLessThan(1e-3);
  });

  test("a path is filled by the rule given, and a region's own path gives it back by either", () => {
    const nested = Path.parse("M0 0h10v10h-10zM3 3h4v4h-4z");
    expect([Region.from(nested).area, Region.from(nested, { rule: "evenodd" }).area]).toEqual([100, 84]);
    for (const rule of ["nonzero", "evenodd"] as const) {
      expect(Region.from(frame.toPath(), { rule }).equals(frame)).toBe(true);
    }
  });

  test("what has no area is empty", () => {
    for (const figure of [new Path(), rect(1, 1, 0, 0), rect(1, 1, 5, 0), line(vec(0, 0), vec(3, 4))]) {
      expect(Region.from(figure).bounds).toBeNull();
    }
  });
});

describe("rings", () => {
  test("a region contains its border, and not its holes", () => {
    const points = ring(1, 3, 0, 0, 3, 5, 5, 5, 11, 3);
    expect(points.map((point) => frame.contains(point))).toEqual([true, true, true, false, false]);
    expect([frame.hasVertex(vec(3, 7 + 5e-7)), frame.hasVertex(vec(3, 5))]).toEqual([true, false]);
    expect(`${frame}`).toBe("Region(1 solid, 1 hole, area 84)");
  });

  test("appended rings are kept as given, while overlaps count once and an inverted ring cuts", () => {
    const two = box(0, 0, 4, 4).appended(rect(2, 2, 4, 4).vertices);
    expect([two.rings.length, two.area, two.moved(vec(1, 1)).area]).toEqual([2, 28, 28]);
    expect([two.inverted(1).area, two.inverted(1).contains(vec(5, 5))]).toEqual([12, false]);
    expect(Region.from(two.inverted(1).toPath()).area).toBe(12);
  });

  test("solids stay solid in a mirror, and a flattened region is empty", () => {
    const mirrored = frame.transformed(new Matrix(-2, 0, 0, 1, 0, 0));
    expect([mirrored.area, mirrored.bounds]).toEqual([168, rect(-20, 0, 20, 10)]);
    expect(frame.transformed(new Matrix(0, 0, 0, 1, 0, 0)).rings).toEqual([]);
  });
});

describe("inflating", () => {
  test("every side moves by the distance, until holes close or solids vanish", () => {
    expect([1, 2, -1, -1.5, -1e4].map((distance) => frame.inflated(distance).area)).toEqual([140, 196, 28, 0, 0]);
    expect(Region.from(circle(0, 0, 1e7)).inflated(-2e7).rings).toEqual([]);
    expect(Region.from(Polygon.triangle(3, 4)).inflated(-1.2).rings).toEqual([]);
  });

  test("round corners add a disc to a convex solid", () => {
    const { area } = box(0, 0, 3, 5).inflated(2, { join: "round", tolerance: 1e-5 });
    expect(area).toBeCloseTo(15 + 16 * 2 + 4 * Math.PI, 3);
  });

  test("a mitre is cut off at its limit", () => {
    const spike = Region.from(new Polygon(ring(0, -1, 100, 0, 0, 1)));
    expect(spike.inflated(2).bounds?.right).toBeCloseTo(108, 9);
    expect(spike.inflated(2, { miterLimit: 1 }).bounds?.right).toBeCloseTo(102, 9);
  });

  test("one ring can move alone", () => {
    const ring = frame.rings.findIndex((each) => each.isHole);
    expect([1, 3, -1, -9].map((distance) => frame.inflated(distance, { ring }).area)).toEqual([96, 100, 64, 0]);
  });

  test("a round offset holds just the points within that distance", () => {
    const probes = fc.array(spot, { minLength: 30, maxLength: 30 });
    fc.assert(
      fc.property(tangle(0), fc.constantFrom(-0.6, -0.1, 0.2, 1.5), probes, (rings, distance, spots) => {
        const region = Region.fromRings(rings);
        const offset = region.inflated(distance, { join: "round" });
        const sides = region.rings.flatMap((each) => new Polygon(each.vertices).edges);
        for (const point of spots.map((each) => each.scaled(8).subtract(vec(1, 1)))) {
          const gap = Math.min(...sides.map((side) => side.closest(point).distanceTo(point)));
          const outside = region.contains(point) ? -gap : gap;
          if (Math.abs(outside - distance) > 0.002) expect(offset.contains(point)).toBe(outside < distance);
        }
      }),
      { numRuns: 200 },
    );
  });

  test("slivers and nearly coincident sides lose nothing when inflated and gain nothing when deflated", () => {
    fc.assert(
      fc.property(hardPair, fc.constantFrom("miter", "round"), fc.constantFrom(1e-13, 1e-4, 0.5), (pair, join, by) => {
        const { unit } = pair;
        const region = Region.fromRings(pair.a).xor(Region.fromRings(pair.b));
        expect(region.subtract(region.inflated(by * unit, { join })).area / unit / unit).toBeCloseTo(0, 9);
        expect(region.inflated(-by * unit, { join }).subtract(region).area / unit / unit).toBeCloseTo(0, 9);
      }),
    );
  });
});

describe("simplifying", () => {
  test("a staircase becomes a triangle, and a thin wall stays", () => {
    const stairs = Region.unionAll(Array.from({ length: 20 }, (_, y) => rect(0, y, y + 1, 1)));
    expect(stairs.simplified(1).rings.map((each) => each.vertices.length)).toEqual([3]);
    expect(stairs.simplified(0).equals(stairs)).toBe(true);
    expect(box(0, 0, 100, 1).simplified(2).area).toBe(100);
  });

  test("no corner ends up further than the tolerance from the new sides", () => {
    const disc = Region.from(circle(0, 0, 100));
    const { edges } = new Polygon(disc.simplified(2).rings[0].vertices);
    expect(edges.length).toBeLessThanOrEqual(32);
    for (const point of disc.rings[0].vertices) {
      expect(Math.min(...edges.map((side) => side.closest(point).distanceTo(point)))).toBeLessThanOrEqual(2);
    }
  });
});

describe("triangles", () => {
  const areaOf = (triangles: Vec[][]) => triangles.reduce((sum, [a, b, c]) => sum + a.to(b).cross(a.to(c)) / 2, 0);

  test("a polygon of either winding gives two fewer than it has corners", () => {
    const points = ring(0, 0, 4, 0, 4, 1, 1, 2, 1, 3, 0, 3);
    for (const each of [points, points.toReversed()]) {
      const triangles = triangulate(new Polygon(each));
      expect([triangles.length, areaOf(triangles)]).toEqual([4, 7.5]);
    }
    expect(triangulate(Region.empty)).toEqual([]);
  });

  test("each hole goes with its own island, and no new corner is made", () => {
    const squares = [0, 1, 2, 3, 4].map((inset) => rect(0, 0, 10, 10).inset(inset).vertices);
    const triangles = triangulate(Region.fromRings(squares, { rule: "evenodd" }));
    expect(areaOf(triangles)).toBe(100 - 64 + 36 - 16 + 4);
    expect(squares.flat()).toEqual(expect.arrayContaining(triangles.flat()));
  });

  test("they add up to the area and lie inside, however the rings touch", () => {
    fc.assert(
      fc.property(hardPair, ({ a, b, unit }) => {
        const region = Region.fromRings([...a, ...b], { rule: "evenodd" });
        const triangles = triangulate(region);
        expect((areaOf(triangles) - region.area) / unit / unit).toBeCloseTo(0, 9);
        expect(Region.fromRings(triangles).xor(region).area / unit / unit).toBeCloseTo(0, 9);
      }),
      { numRuns: 300 },
    );
  });
});

test("bad input is refused with its cause", () => {
  expect(() => Region.fromRings([[], ring(0, 0, Infinity, 0, 1, 1)])).toThrow("Point 1 of ring 1 of a region");
  expect(() => Region.from(circle(0, 0, Number.NaN))).toThrow(failure("not-finite"));
  expect(() => frame.union(rect(0, 0, Number.NaN, 1))).toThrow(failure("not-finite"));
  expect(() => frame.moved(vec(Number.NaN, 0))).toThrow(failure("not-finite"));
  expect(() => frame.inflated(Infinity)).toThrow(failure("not-finite"));
  expect(() => frame.inflated(1, { miterLimit: 0.5 })).toThrow(failure("bad-option"));
  expect(() => frame.simplified(-1)).toThrow(failure("bad-option"));
  expect(() => frame.inverted(0.5)).toThrow("no ring 0.5. Give a whole number from 0 to 1.");
  // @ts-expect-error: a misspelt rule
  expect(() => Region.fromRings([], { rule: "evenOdd" })).toThrow('Did you mean "evenodd"?');
  // @ts-expect-error: a misspelt join
  expect(() => frame.inflated(1, { join: "rund" })).toThrow('Did you mean "round"?');
});
