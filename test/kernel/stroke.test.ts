import { createCanvas, Path2D } from "@napi-rs/canvas";
import fc from "fast-check";
import { Canvas, circle, line, Path, rect, Vec, vec } from "holm";
import { expect, test } from "vitest";
import { cubicPath, cubicPoints, distanceToPolyline, expectModel, numbers, pixelsOf, points, white } from "./model.ts";

const ROUND = { cap: "round", join: "round" };
const alphas = (rgba) => rgba.filter((_, i) => i % 4 === 3);
const inkOf = (canvas) => alphas(canvas.toRgba()).reduce((sum, alpha) => sum + alpha / 255, 0);

/** A round pen covers all within its radius of the path. Half a pixel's diagonal and the flatness are left out. */
const roundPen = (polyline, width) => (x, y) => {
  const beyond = distanceToPolyline(vec(x + 0.5, y + 0.5), polyline) - width / 2;
  return Math.abs(beyond) < 0.85 ? null : white(beyond < 0 ? 1 : 0);
};

test("a round pen along a polyline covers just what is within its radius", () => {
  const polylines = fc.array(points(-8, 32), { minLength: 2, maxLength: 6 });
  fc.assert(
    fc.property(polylines, numbers(0.5, 30), fc.boolean(), (corners, width, closed) => {
      const canvas = new Canvas(24, 24);
      const path = new Path().polyline(corners);
      canvas.stroke(closed ? path.close() : path, "white", { ...ROUND, width });
      expectModel(canvas, 0, roundPen(closed ? [...corners, corners[0]] : corners, width));
    }),
    { numRuns: 300 },
  );
});

test("a round pen along a curve leaves no hole, even at loops and cusps tighter than itself", () => {
  const cusp = [vec(4, 20), vec(24, 4), vec(4, 4), vec(24, 20)];
  const doubledBack = [vec(4, 12), vec(40, 12), vec(-16, 12), vec(20, 12)];
  fc.assert(
    fc.property(fc.array(points(-8, 32), { minLength: 4, maxLength: 4 }), numbers(0.5, 24), (controls, width) => {
      const canvas = new Canvas(24, 24);
      canvas.stroke(cubicPath(controls), "white", { ...ROUND, width });
      expectModel(canvas, 0, roundPen(cubicPoints(controls), width));
    }),
    { numRuns: 200, examples: [cusp, doubledBack].map((controls) => [controls, 8]) },
  );
});

test("a hairline is no darker at its corners than its area says", () => {
  const canvas = new Canvas(20, 20);
  canvas.stroke(rect(2.5, 2.5, 14, 14), "white", { width: 0.5 });
  expect(inkOf(canvas)).toBeCloseTo(14.5 ** 2 - 13.5 ** 2, 0);
  expect(pixelsOf(canvas)(2, 2)[3]).toBe(128);
});

test.each([
  ["butt", 0],
  ["square", 36],
  ["round", 9 * Math.PI],
])("a stroke of no length with %s caps has the area of its caps", (cap, area) => {
  for (const data of ["M8 8L8 8", "M8 8Z", "M8 8C8 8 8 8 8 8"]) {
    const canvas = new Canvas(16, 16);
    canvas.stroke(Path.parse(`M1 1${data}`), "white", { width: 6, cap });
    expect(Math.abs(inkOf(canvas) - area)).toBeLessThan(0.6);
  }
});

test("dashes are in step after a billion pixels out of view", () => {
  const canvas = new Canvas(20, 1);
  canvas.stroke(line(vec(-1e9, 0.5), vec(1e9, 0.5)), "white", { dash: [3, 2], dashOffset: 1 });
  expectModel(canvas, 1, (x) => white((x + 1) % 5 < 3 ? 1 : 0));
});

test("dashes finer than a pixel show as their average, and huge pens and curves do not hang", () => {
  const canvas = new Canvas(20, 1);
  canvas.stroke(line(vec(0, 0.5), vec(20, 0.5)), "white", { dash: [1e-12, 3e-12] });
  expectModel(canvas, 8, () => white(0.25));
  canvas.stroke(circle(0, 0, 1e30), "white", { width: 3e30, dash: [1, 0] });
  expectModel(canvas, 0, () => white(1));
});

const ZIGZAG = "M12 80L30 20L48 80L60 40L88 50";
const WAVE = "M10 70C30 -10 60 110 90 30";
const LOOP = "M20 20H80V80Q40 95 20 60Z";

test.each([
  [ZIGZAG, { width: 9 }],
  [ZIGZAG, { width: 9, miterLimit: 2, cap: "square" }],
  [ZIGZAG, { width: 9, join: "bevel" }],
  [ZIGZAG, { width: 7, dash: [25, 12], ...ROUND }],
  [ZIGZAG, { width: 5, dash: [0, 11], cap: "round" }],
  [ZIGZAG, { width: 5, dash: [9], dashOffset: -4 }],
  [WAVE, { width: 14 }],
  [WAVE, { width: 6, dash: [13, 5, 2, 9], dashOffset: 7 }],
  [LOOP, { width: 10 }],
  [LOOP, { width: 10, dash: [50, 9], dashOffset: 20 }],
])("%s with %j looks as it does in Skia, also under a slanted matrix", (data, options) => {
  for (const [a, b, c, d] of [
    [1, 0, 0, 1],
    [0.9, 0.2, 0.1, 0.6],
  ]) {
    const canvas = new Canvas(100, 100);
    canvas.transform({ a, b, c, d, e: 0, f: 0 });
    canvas.stroke(Path.parse(data), "white", options);
    const skia = createCanvas(100, 100).getContext("2d");
    const { width, cap = "butt", join = "miter", miterLimit = 4, dash = [], dashOffset = 0 } = options;
    Object.assign(skia, { lineWidth: width, lineCap: cap, lineJoin: join, miterLimit, lineDashOffset: dashOffset });
    skia.setLineDash(dash);
    skia.transform(a, b, c, d, 0, 0);
    skia.stroke(new Path2D(data));
    const want = alphas(skia.getImageData(0, 0, 100, 100).data);
    // Skia's own edges stray by up to a third of a pixel. A wrong cap, join or dash is off by whole pixels.
    expectModel(canvas, 110, (x, y) => white(want[y * 100 + x] / 255));
  }
});

test("a dash longer than a closed path keeps its last corner", () => {
  const [dashed, solid] = [new Canvas(100, 100), new Canvas(100, 100)];
  dashed.stroke(Path.parse(LOOP), "white", { width: 10, dash: [500, 9] });
  solid.stroke(Path.parse(LOOP), "white", { width: 10 });
  expectModel(dashed, 1, pixelsOf(solid));
});

// A dash that is longer than the path changes nothing, except that the general stroker is used.
test("a hairline looks as the general stroker draws it, with any cap and join, turned or mirrored", () => {
  const figures = [
    ZIGZAG,
    WAVE,
    LOOP,
    "M20 20H80L22 24",
    "M10 50Q50 -2e5 90 50",
    "M50 50Z",
    "M30 30l.2 .1l-.3 .2L70 40",
  ];
  const style = fc.record({
    width: numbers(0.1, 0.999),
    cap: fc.constantFrom("butt", "round", "square"),
    join: fc.constantFrom("miter", "round", "bevel"),
    miterLimit: fc.constantFrom(1, 4, 30),
  });
  fc.assert(
    fc.property(
      fc.constantFrom(...figures),
      style,
      numbers(0, 6),
      fc.constantFrom(1, -1),
      (data, options, angle, mirror) => {
        const [hairline, wide] = [undefined, [1e7, 1]].map((dash) => {
          const canvas = new Canvas(100, 100);
          canvas.translate(50, 50);
          canvas.rotate(angle);
          canvas.scale(mirror, 1);
          canvas.translate(-50, -50);
          canvas.stroke(Path.parse(data), "white", { ...options, dash });
          return canvas;
        });
        // Each flattens a curve to within a tenth of a pixel, in its own way.
        expectModel(hairline, 48, pixelsOf(wide));
        expect(Math.abs(inkOf(hairline) - inkOf(wide))).toBeLessThan(0.25 + 0.005 * inkOf(wide));
      },
    ),
    { numRuns: 300 },
  );
});

test.each([0.01, 0.1, 0.3])(
  "a hairline round a circle of radius %f leaves a dot, and a curve grows no miter",
  (radius) => {
    const canvas = new Canvas(60, 60);
    canvas.stroke(circle(9, 9, radius), "white");
    // Its pieces overlap within a pixel, where areas are summed, so it is only roughly the disc.
    expect(Math.abs(inkOf(canvas) / (Math.PI * (radius + 0.5) ** 2) - 1)).toBeLessThan(1 / 3);
    const controls = [vec(10, 50), vec(50, 20), vec(10, 20), vec(50, 50)];
    canvas.clear();
    canvas.stroke(cubicPath(controls), "white", { miterLimit: 100 });
    expectModel(canvas, 0, roundPen(cubicPoints(controls), 1));
  },
);

test("a hairline of more vertices than its queue holds, on a canvas of several bands, has the area of its length", () => {
  const canvas = new Canvas(1500, 1500);
  const corners = Array.from({ length: 5000 }, (_, i) =>
    Vec.fromAngle((2 * Math.PI * i) / 5000, 700).add(vec(750, 750)),
  );
  canvas.stroke(new Path().polyline(corners).close(), "white", { width: 0.5 });
  expect(inkOf(canvas) / (Math.PI * 700)).toBeCloseTo(1, 2);
});
