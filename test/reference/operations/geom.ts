import assert from "node:assert/strict";
import { HolmError } from "../../../src/error/holm-error.ts";
import type { Anchor } from "../../../src/geometry/anchor.ts";
import { Circle, circle } from "../../../src/geometry/circle.ts";
import { crossings } from "../../../src/geometry/crossings.ts";
import { Line, line } from "../../../src/geometry/line.ts";
import { Matrix } from "../../../src/geometry/matrix.ts";
import { Bezier } from "../../../src/geometry/path/bezier.ts";
import type { Primitive } from "../../../src/geometry/primitive.ts";
import { Rect, rect } from "../../../src/geometry/rect.ts";
import { separation } from "../../../src/geometry/separation.ts";
import { Vec, vec } from "../../../src/geometry/vec.ts";
import { clamp } from "../../../src/math/scalar.ts";
import type { Case, Operations } from "../cases.ts";

/** Takes a case's `self`, if it has one, and then its `args`, all as holm's values. */
type Call = (...values: never[]) => unknown;

const ERROR_CODES: Record<string, string> = { panic: "zero-size", insufficientPoints: "too-few-points" };

// The reference names the side of its own min corner that a rectangle moves to, with y up. holm names the anchor
// that lands on that corner, with y down: left and right swap, and top and bottom swap twice.
const ANCHORS: Record<string, Anchor> = {
  "top-left": "top-right",
  top: "top",
  "top-right": "top-left",
  left: "right",
  center: "center",
  right: "left",
  "bottom-left": "bottom-right",
  bottom: "bottom",
  "bottom-right": "bottom-left",
};

// Where holm says `null`, the reference has a zero vector or a zero rectangle.
const NO_RECT = rect(0, 0, 0, 0);
const separate = (a: Primitive, b: Primitive): Vec => separation(a, b) ?? Vec.zero;
const cross = (shape: Primitive, by: Line): Vec[] => crossings(by, shape);
const intersectRects = (a: Rect, b: Rect): Rect => a.intersect(b) ?? NO_RECT;

// An empty integer `Rectangle` has no place: it stands for "no rectangle", which for holm is `null`.
const placed = (area: Rect): Rect | null => (area.isEmpty ? null : area);

const CALLS: Record<string, Call> = {
  "Vec.add": (a: Vec, b: Vec) => a.add(b),
  "Vec.sub": (a: Vec, b: Vec) => a.subtract(b),
  "Vec.to": (a: Vec, b: Vec) => a.to(b),
  "Vec.scaled": (a: Vec, factor: number) => a.scaled(factor),
  "Vec.scaledXY": (a: Vec, factor: Vec) => a.scaled(factor),
  "Vec.len": (a: Vec) => a.length,
  "Vec.sqLen": (a: Vec) => a.lengthSquared,
  "Vec.angle": (a: Vec) => a.angle,
  "Vec.unit": (a: Vec) => a.unit,
  "Vec.rotated": (a: Vec, angle: number) => a.rotated(angle),
  "Vec.normal": (a: Vec) => a.normal,
  "Vec.dot": (a: Vec, b: Vec) => a.dot(b),
  "Vec.cross": (a: Vec, b: Vec) => a.cross(b),
  "Vec.project": (a: Vec, onto: Vec) => a.projected(onto),
  "Vec.floor": (a: Vec) => a.floored(),
  "Vec.eq": (a: Vec, b: Vec) => a.equals(b, 1e-6),
  "pixel.unit": (angle: number) => Vec.fromAngle(angle),
  "pixel.lerp": (a: Vec, b: Vec, t: number) => a.lerp(b, t),
  "pixel.clamp": clamp,

  "Rect.norm": (r: Rect) => r.normalized(),
  "Rect.w": (r: Rect) => r.width,
  "Rect.h": (r: Rect) => r.height,
  "Rect.size": (r: Rect) => r.size,
  "Rect.area": (r: Rect) => r.area,
  "Rect.center": (r: Rect) => r.center,
  "Rect.empty": (r: Rect) => r.isEmpty,
  // The reference goes round the other way.
  "Rect.vertices": ({ vertices: [first, ...rest] }: Rect) => [first, ...rest.reverse()],
  "Rect.edges": (r: Rect) => r.edges.reverse().map((edge) => line(edge.to, edge.from)),
  "Rect.moved": (r: Rect, by: Vec) => r.moved(by),
  "Rect.resized": (r: Rect, around: Vec, size: Vec) => r.resized(size, around),
  "Rect.resizedMin": (r: Rect, size: Vec) => r.resized(size),
  "Rect.anchorPos": (r: Rect, name: string) => r.anchor(ANCHORS[name]).to(r.min),
  "Rect.alignedTo": (r: Rect, name: string) => r.aligned(ANCHORS[name], r.min),
  "Rect.contains": (r: Rect, point: Vec) => r.contains(point),
  "Rect.union": (a: Rect, b: Rect) => a.union(b),
  "Rect.intersect": intersectRects,
  "Rect.intersects": (a: Rect, b: Rect) => a.intersects(b),
  "Rect.intersectCircle": separate,
  "Rect.intersectLine": separate,
  "Rect.intersectionPoints": cross,

  "Circle.area": (c: Circle) => c.area,
  "Circle.norm": (c: Circle) => c.normalized(),
  "Circle.bounds": (c: Circle) => c.bounds,
  "Circle.formula": ({ center }: Circle) => [center.x, center.y],
  "Circle.moved": (c: Circle, by: Vec) => c.moved(by),
  "Circle.resized": (c: Circle, growth: number) => c.resized(c.radius + growth),
  "Circle.contains": (c: Circle, point: Vec) => c.contains(point),
  "Circle.union": (a: Circle, b: Circle) => a.union(b),
  // The reference's "no overlap" is a circle of no radius halfway between the centres.
  "Circle.intersect": (a: Circle, b: Circle) => a.intersect(b) ?? circle(line(a.center, b.center).center, 0),
  "Circle.intersectRect": separate,
  "Circle.intersectLine": separate,
  "Circle.intersectionPoints": cross,

  "Line.bounds": (l: Line) => l.bounds,
  "Line.center": (l: Line) => l.center,
  "Line.len": (l: Line) => l.length,
  "Line.moved": (l: Line, by: Vec) => l.moved(by),
  "Line.rotated": (l: Line, around: Vec, angle: number) => l.rotated(angle, around),
  "Line.scaled": (l: Line, factor: number) => l.scaled(factor),
  "Line.scaledXY": (l: Line, around: Vec, factor: number) => l.scaled(factor, around),
  "Line.closest": (l: Line, point: Vec) => l.closest(point),
  "Line.contains": (l: Line, point: Vec) => l.contains(point),
  "Line.formula": (l: Line) => [l.slope, l.intercept],
  "Line.intersect": (a: Line, b: Line) => a.intersect(b),
  "Line.intersectRect": separate,
  "Line.intersectCircle": separate,

  "Matrix.moved": (m: Matrix, by: Vec) => m.moved(by),
  "Matrix.scaled": (m: Matrix, around: Vec, factor: number) => m.scaled(factor, around),
  "Matrix.scaledXY": (m: Matrix, around: Vec, factor: Vec) => m.scaled(factor, around),
  "Matrix.rotated": (m: Matrix, around: Vec, angle: number) => m.rotated(angle, around),
  "Matrix.chained": (m: Matrix, next: Matrix) => m.chained(next),
  "Matrix.project": (m: Matrix, point: Vec) => m.project(point),
  "Matrix.unproject": (m: Matrix, point: Vec) => m.unproject(point),

  "Bezier.point": (points: Vec[], t: number) => new Bezier(points).point(t),
  "Bezier.pos": (points: Vec[], t: number) => new Bezier(points).point(t),
  "pixel.b": (...ends: [Vec, Vec, Vec, Vec]) => Bezier.fromHandles(...ends).points,

  "Point.add": (a: Vec, b: Vec) => a.add(b),
  "Point.sub": (a: Vec, b: Vec) => a.subtract(b),
  "Point.mul": (a: Vec, factor: number) => a.scaled(factor),
  "Point.div": (a: Vec, divisor: number) => a.scaled(1 / divisor).mapped(Math.trunc),
  "Point.in": (point: Vec, r: Rect) => r.containsPixel(point.x, point.y),
  "Point.mod": (point: Vec, r: Rect) => point.wrapped(r),

  "image.rect": (x0: number, y0: number, x1: number, y1: number) => Rect.fromCorners(vec(x0, y0), vec(x1, y1)),
  "Rectangle.canon": (r: Rect) => r.normalized(),
  "Rectangle.add": (r: Rect, by: Vec) => r.moved(by),
  "Rectangle.sub": (r: Rect, by: Vec) => r.moved(by.scaled(-1)),
  "Rectangle.size": (r: Rect) => r.size,
  "Rectangle.dx": (r: Rect) => r.width,
  "Rectangle.dy": (r: Rect) => r.height,
  "Rectangle.empty": (r: Rect) => r.isEmpty,
  "Rectangle.inset": (r: Rect, amount: number) => r.inset(amount),
  "Rectangle.overlaps": (a: Rect, b: Rect) => a.intersects(b),
  "Rectangle.in": (a: Rect, b: Rect) => placed(a) === null || b.contains(a),
  "Rectangle.eq": (a: Rect, b: Rect) => (placed(a) ?? NO_RECT).equals(placed(b) ?? NO_RECT, 0),
  "Rectangle.intersect": intersectRects,
  "Rectangle.union": (a: Rect, b: Rect) => placed(a)?.union(placed(b) ?? a) ?? b,
};

const operations: Operations = Object.fromEntries(
  Object.entries(CALLS).map(([op, call]) => [op, (given: Case) => check(call, given)]),
);
export default operations;

function check(call: Call, { op, self, args, want }: Case): void {
  const run = (): unknown => Reflect.apply(call, undefined, (self === null ? args : [self, ...args]).map(decode));
  if (isObject(want) && "error" in want) {
    assert.throws(run, (error) => error instanceof HolmError && error.code === ERROR_CODES[String(want.error)]);
    return;
  }
  const got = encode(run());
  const tolerance = /^(Point|Rectangle|image)\./.test(op) ? 0 : 1e-9;
  assert.ok(matches(got, want, tolerance), `got ${JSON.stringify(got)}, want ${JSON.stringify(want)}`);
}

function decode(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(decode);
  if (!isObject(value)) return value;
  const [[tag, numbers]] = Object.entries(value);
  assert.ok(Array.isArray(numbers));
  const [a, b, c, d, e, f] = numbers;
  if (tag === "vec") return vec(a, b);
  if (tag === "rect") return rect(a, b, c - a, d - b);
  if (tag === "circle") return circle(a, b, c);
  if (tag === "line") return line(vec(a, b), vec(c, d));
  assert.equal(tag, "matrix");
  return new Matrix(a, b, c, d, e, f);
}

function encode(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(encode);
  if (value instanceof Vec) return { vec: [value.x, value.y] };
  if (value instanceof Rect) return { rect: [value.left, value.top, value.right, value.bottom] };
  if (value instanceof Circle) return { circle: [value.center.x, value.center.y, value.radius] };
  if (value instanceof Line) return { line: [value.from.x, value.from.y, value.to.x, value.to.y] };
  if (value instanceof Matrix) return { matrix: [value.a, value.b, value.c, value.d, value.e, value.f] };
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

function matches(got: unknown, want: unknown, tolerance: number): boolean {
  if (typeof got === "number" && typeof want === "number") {
    return Math.abs(got - want) <= tolerance * Math.max(1, Math.abs(want));
  }
  if (!isObject(got) || !isObject(want)) return got === want;
  const keys = Object.keys(want);
  return keys.length === Object.keys(got).length && keys.every((key) => matches(got[key], want[key], tolerance));
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
