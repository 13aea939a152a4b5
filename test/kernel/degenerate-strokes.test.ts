// Strokes of paths that double back, or that have details too small to see.

import { createCanvas, Path2D } from "@napi-rs/canvas";
import fc from "fast-check";
import { Canvas, circle, Matrix, Path, rect, Vec, vec } from "holm";
import { expect, test } from "vitest";
import { cubicPath, cubicPoints, expectModel, numbers, pixelsOf, points, white } from "./model.ts";
import { coverageOf, errorsOf, type Pen, strokeParts, type Vertex } from "./stroke-model.ts";

const SIZE = 48;
const CENTER = vec(SIZE / 2, SIZE / 2);

function stroked(path: Path, pen: Pen, matrix = Matrix.identity, size = SIZE): Canvas {
  const canvas = new Canvas(size, size);
  canvas.transform(matrix);
  canvas.stroke(path, "white", pen);
  return canvas;
}

/** Expects the stroke of `path` to cover what the model says that the polyline through `vertices` does. */
function expectStroke(path: Path, vertices: Vertex[], closed: boolean, pen: Pen, matrix = Matrix.identity): void {
  const canvas = stroked(closed ? path.close() : path, pen, matrix);
  const { missing, stray } = errorsOf(canvas, coverageOf(strokeParts(vertices, closed, pen), SIZE, matrix));
  // The model samples at eighths of a pixel, and the kernel flattens to a tenth.
  expect(missing).toBeLessThan(0.3);
  expect(stray).toBeLessThan(0.3);
}

const corners = (...list: Vec[]): Vertex[] => list.map((at) => ({ at }));
const curve = (controls: Vec[]): Vertex[] => cubicPoints(controls).map((at, i) => ({ at, smooth: i % 200 !== 0 }));

const pens: fc.Arbitrary<Pen> = fc.record({
  width: fc.oneof(fc.constant(1), numbers(0.5, 16)),
  cap: fc.constantFrom("butt", "round", "square"),
  join: fc.constantFrom("miter", "round", "bevel"),
  miterLimit: fc.constantFrom(4, 10, 50),
});
const matrices = fc
  .tuple(numbers(0, 6), fc.constantFrom(vec(1, 1), vec(1, -1), vec(1.3, 0.6)))
  .map(([angle, scale]) => Matrix.identity.rotated(angle, CENTER).scaled(scale, CENTER));
const segments = fc.tuple(points(8, 40), points(8, 40)).filter(([a, b]) => a.distanceTo(b) > 8);
/** Offsets in any direction, from rounding error up to 10^`largest`. */
const offsets = (largest: number) =>
  fc.tuple(numbers(0, 6.2), numbers(-15, largest)).map(([angle, power]) => Vec.fromAngle(angle, 10 ** power));

test("a line that doubles back covers both its ways, with any pen, dash and matrix", () => {
  const turns = fc.oneof(
    fc.constant(0),
    numbers(-16, -1).map((power) => 10 ** power),
  );
  const dashes = fc.constantFrom(undefined, [Math.PI * 4, Math.E]);
  const shapes = fc.tuple(segments, numbers(0.1, 0.9), turns, fc.boolean());
  fc.assert(
    fc.property(shapes, pens, dashes, matrices, ([[a, b], share, turn, closed], pen, dash, matrix) => {
      const line = [a, b, b.lerp(a, share).rotated(turn, b)];
      expectStroke(new Path().polyline(line), corners(...line), closed, { ...pen, dash }, matrix);
    }),
    { numRuns: 300 },
  );
});

test("a segment too short to see turns no cap and no join", () => {
  fc.assert(
    fc.property(segments, offsets(-4.3), fc.nat(3), fc.boolean(), pens, ([a, b], offset, where, closed, pen) => {
      const line = [a, b, b.add(a.to(b).normal), ...(closed ? [a] : [])];
      const near = line[where % line.length].add(offset);
      const path = new Path().polyline(line.toSpliced((where % line.length) + 1, 0, near));
      expectStroke(path, corners(...line), closed, pen);
    }),
    { numRuns: 200 },
  );
});

test("a handle too short to see grows no horn, at either end of a quadratic or a cubic", () => {
  const shapes = fc.tuple(segments, offsets(-1.5), offsets(-1.5), fc.nat(4));
  fc.assert(
    fc.property(shapes, pens, matrices, ([[a, b], first, second, kind], pen, matrix) => {
      const [p, q] = [
        [a.add(first), b.add(second)],
        [a.add(first), a.add(second)],
        [b.add(first), b.add(second)],
        [a.add(first)],
        [b.add(first)],
      ][kind];
      const path = q ? cubicPath([a, p, q, b]) : new Path().moveTo(a.x, a.y).quadraticTo(p.x, p.y, b.x, b.y);
      expectStroke(path, corners(a, b), false, pen, matrix);
    }),
    { numRuns: 200 },
  );
});

test.each([
  ["M20 20L60 60L40 40", { width: 8 }],
  ["M64 64L16 106L32 92", { width: 8, join: "round" }],
  ["M64 64L22 112L36 96", { width: 1 }],
  ["M20 20L60 60Z", { width: 8 }],
  ["M20 20L60 60L30 30", { width: 8, dash: [80, 5] }],
  ["M30 110C30.0001 110 110 30 110.0001 30", { width: 24 }],
  ["M30 110Q30.01 110 110 30", { width: 24, cap: "square" }],
  ["M30 110L30.00002 110L110 30", { width: 24 }],
  ["M20 20L100 30C100 30.01 40 100 40.01 100L20 60", { width: 12 }],
] as [string, Pen][])("%s with %j looks as it does in Skia", (data, pen) => {
  const skia = createCanvas(128, 128).getContext("2d");
  Object.assign(skia, {
    lineWidth: pen.width,
    lineCap: pen.cap ?? "butt",
    lineJoin: pen.join ?? "miter",
    miterLimit: 4,
  });
  skia.setLineDash(pen.dash ?? []);
  skia.stroke(new Path2D(data));
  const want = skia.getImageData(0, 0, 128, 128).data;
  const shares = Float64Array.from({ length: 128 * 128 }, (_, i) => want[4 * i + 3] / 255);
  const touched = Uint8Array.from(shares, Math.ceil);
  const { missing, stray } = errorsOf(stroked(Path.parse(data), pen, Matrix.identity, 128), { shares, touched });
  // Skia's own edges stray by up to a third of a pixel. A lost stretch or a horn is off by whole pixels.
  expect(Math.max(missing, stray)).toBeLessThan(110 / 255);
});

test.each([false, true])("a hairline's miter at a hairpin follows the curve's tangent (closed: %s)", (closed) => {
  const [start, tip] = [vec(6, 20), vec(24, 20)];
  // The first handle leads straight back, so there is no miter. The second leaves room for one 20 pixels long.
  for (const handle of [vec(18, 20), vec(18, 20.3)]) {
    const controls = [tip, handle, vec(14, 26), vec(12, 40)];
    const path = closed ? cubicPath(controls).lineTo(start.x, start.y) : new Path().polyline([start, tip]);
    if (!closed) path.cubicTo(handle.x, handle.y, 14, 26, 12, 40);
    const vertices = closed ? [...curve(controls), { at: start }] : [{ at: start }, ...curve(controls)];
    expectStroke(path, vertices, closed, { width: 1, miterLimit: 50 });
  }
});

test("a figure that is tiny as a whole keeps its joins", () => {
  const square = stroked(new Path().add(rect(24, 24, 1e-5, 1e-5)), { width: 20 });
  expectModel(square, 1, (x, y) => white(rect(14, 14, 20, 20).containsPixel(x, y) ? 1 : 0));
  const disc = pixelsOf(stroked(new Path().add(circle(CENTER, 1e-5)), { width: 20 }));
  expect([disc(32, 24)[3], disc(29, 29)[3], disc(32, 32)[3]]).toEqual([255, 255, 0]);
});

test("very many tiny segments still add up to a line", () => {
  const steps = Array.from({ length: 100_001 }, (_, i) => vec(20 + i * 5e-5, 24));
  for (const width of [1, 8])
    expectStroke(new Path().polyline(steps), corners(vec(20, 24), vec(25, 24)), false, { width });
});

test("an ellipse seen almost edge on keeps its round ends", () => {
  const path = new Path().ellipse(24, 24, 16, 0.1);
  expect(pixelsOf(stroked(path, { width: 10 }))(43, 24)[3]).toBe(255);
});

test.each([5e-324, 1e-320, 1e-200, 3e-162, 2e-158, 1e-100])("a round pen that is %d wide draws nothing", (width) => {
  const path = Path.parse("M4 4 L40 9 L8 40 C9 9 40 40 44 4");
  for (const options of [{ dash: [3, 3] }, { coverage: "exact" }] as const) {
    const canvas = new Canvas(SIZE, SIZE);
    canvas.stroke(path, "white", { width, cap: "round", join: "round", ...options });
    expect(canvas.toRgba()).toEqual(new Canvas(SIZE, SIZE).toRgba());
  }
});

test.each([1e7, 1e30, 1e160])("the round dashes of a curve as large as its pen, %d wide, cover the canvas", (size) => {
  const canvas = new Canvas(SIZE, SIZE);
  const path = new Path().moveTo(0, 0).cubicTo(size, 0, size, size, -size, size / 2);
  canvas.stroke(path, "white", { width: size, cap: "round", dash: [0.05, 0.05] });
  expect(new Set(canvas.toRgba())).toEqual(new Set([255]));
});

test("a huge pen has its dashes stretched to 10,000 along the path, and keeps those that are fewer", () => {
  const alphas = (length: number, columns: number[]): number[] => {
    const canvas = new Canvas(SIZE, SIZE);
    canvas.stroke(new Path().moveTo(0, 0).lineTo(length, 0), "white", { width: 3e6, join: "bevel", dash: [8, 8] });
    return columns.map((x) => canvas.getPixel(x, 20).a);
  };
  expect(alphas(1e5, [7, 8, 15, 16])).toEqual([1, 0, 0, 1]);
  expect(alphas(4e5, [19, 20, 39, 40])).toEqual([1, 0, 0, 1]);
});

test("the round cap of a very wide stroke covers just the pixels within its radius", () => {
  const radius = 1e5;
  const leftAndRight = (distance: number): number[] => {
    // The line ends diagonally away from the canvas, where a square cap would reach further and a butt cap less far.
    const end = vec(CENTER.x - distance * Math.SQRT1_2, CENTER.y - distance * Math.SQRT1_2);
    const path = new Path().moveTo(end.x - 10, end.y).lineTo(end.x, end.y);
    const canvas = stroked(path, { width: 2 * radius, cap: "round" });
    return [canvas.getPixel(2, 2).a, canvas.getPixel(45, 45).a];
  };
  expect([radius - 100, radius, radius + 100].map(leftAndRight)).toEqual([
    [1, 1],
    [1, 0],
    [0, 0],
  ]);
});
