import assert from "node:assert/strict";
import { Polygon } from "../../../src/geometry/polygon/polygon.ts";
import type { Ring } from "../../../src/geometry/polygon/ring.ts";
import { onSegment, segmentsMeet, turnSign } from "../../../src/geometry/predicates.ts";
import { Rect } from "../../../src/geometry/rect.ts";
import { Region } from "../../../src/geometry/region/region.ts";
import { Vec, vec } from "../../../src/geometry/vec.ts";
import type { Case, Operations } from "../cases.ts";

// The casts in this file state the format of polygon.json, which cases/README.md defines.

const CODES: Record<string, string> = {
  insufficientPoints: "too-few-points",
  collinearPoints: "collinear-points",
  selfIntersecting: "self-intersecting",
  badIndex: "bad-index",
};

const point = (given: unknown): Vec => vec(...(given as { vec: [number, number] }).vec);
const points = (given: unknown): Vec[] => (given as unknown[]).map(point);
const rings = (given: unknown): Vec[][] => (given as unknown[]).map(points);
const polygon = (given: unknown): Polygon => new Polygon(points(given));
const region = (given: unknown): Region => rings(given).reduce((all, ring) => all.appended(ring), Region.empty);
const described = (ring: Ring): unknown => ({ bb: ring.bounds, hole: ring.isHole, points: ring.vertices });

function assertClose(got: unknown, want: unknown, tolerance: number): void {
  if (got instanceof Vec) assertClose({ vec: [got.x, got.y] }, want, tolerance);
  else if (got instanceof Rect) assertClose({ rect: [got.left, got.top, got.right, got.bottom] }, want, tolerance);
  else if (typeof got === "number" && typeof want === "number") {
    assert.ok(Math.abs(got - want) <= tolerance * Math.max(1, Math.abs(want)), `got ${got}, want ${want}`);
  } else if (got instanceof Object && want instanceof Object) {
    assert.deepEqual(Object.keys(got).sort(), Object.keys(want).sort());
    for (const [key, value] of Object.entries(want)) assertClose(Reflect.get(got, key), value, tolerance);
  } else assert.equal(got, want);
}

/** An operation whose answer is the wanted value, or the wanted error. */
function answers(answer: (given: Case) => unknown, tolerance = 1e-9): (given: Case) => void {
  return (given) => {
    const { error } = given.want as { error?: string };
    if (error) assert.throws(() => answer(given), { code: CODES[error] });
    else assertClose(answer(given), given.want, tolerance);
  };
}

/** A constructor, whose start and winding the reference leaves open. */
function builds(build: (...sizes: number[]) => Polygon): (given: Case) => void {
  return (given) => {
    const built = (): Polygon => build(...(given.args as number[]));
    if (Array.isArray(given.want)) assert.ok(built().equals(polygon(given.want), 1e-9), `got ${built()}`);
    else answers(built)(given);
  };
}

export default {
  "polygon.newPolygon": answers(({ args }) => polygon(args[0]).vertices),
  "Polygon.area": answers(({ self }) => polygon(self).area),
  "Polygon.perimeter": answers(({ self }) => polygon(self).perimeter),
  "Polygon.sides": answers(({ self }) => polygon(self).edgeLengths),
  "Polygon.numberOfSides": answers(({ self }) => polygon(self).edges.length),
  "Polygon.sumOfInteriorAngles": answers(({ self }) => polygon(self).interiorAngleSum),
  "polygon.euclideanDistance": answers(({ args }) => point(args[0]).distanceTo(point(args[1]))),
  "polygon.manhattanDistance": answers(({ args }) => point(args[0]).manhattanDistanceTo(point(args[1]))),
  // The reference counts a turn of negative area as 1.
  "polygon.orientationTriplet": answers(({ args: [a, b, c] }) => -turnSign(point(a), point(b), point(c))),
  "polygon.betweenSegment": answers(({ args: [a, p, b] }) => onSegment(point(p), point(a), point(b))),
  "polygon.lineSegmentIntersect": answers(({ args }) => segmentsMeet(...(points(args) as [Vec, Vec, Vec, Vec]))),
  "polygon.newTriangle": builds(Polygon.triangle),
  "polygon.newSquare": builds(Polygon.square),
  "polygon.newRectangle": builds(Polygon.rectangle),
  "polygon.newRhombus": builds(Polygon.rhombus),
  "polygon.newTrapezoid": answers(({ args }) => ({
    area: Polygon.trapezoid(...(args as [number, number, number])).area,
  })),
  "polygon.matchPoint": answers(({ args }) => points(args[1]).some((each) => each.equals(point(args[0]), 1e-6))),
  "Shapes.append": answers(({ self, args }) =>
    described(region(self).appended(points(args[0])).rings[rings(self).length]),
  ),
  "Shapes.bb": answers(({ self }) => region(self).bounds),
  "Shapes.invert": answers(({ self, args }) => {
    const index = args[0] as number;
    return described(region(self).inverted(index).rings[index]);
  }),
  "Shapes.union": answers(({ self }) => {
    const union = Region.unionAll(rings(self).map((ring) => Region.empty.appended(ring)));
    const holes = union.rings.filter((ring) => ring.isHole).length;
    return { area: union.area, outlines: union.rings.length - holes, holes };
  }, 1e-6),
  // The reference gives the growth in diameter, which is twice the distance that each side moves.
  "Shapes.inflate": answers(({ self, args }) => {
    const [ring, growth] = args as [number, number];
    return region(self).inflated(growth / 2, { ring }).rings[ring].vertices;
  }, 1e-6),
} satisfies Operations;
