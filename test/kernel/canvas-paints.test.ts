// The paints and shapes that follow the HTML canvas, compared with Skia's and with the standard's own definitions.

import { createCanvas, Path2D } from "@napi-rs/canvas";
import { Canvas, circle, Gradient, Matrix, Path, Pattern, Picture, Random, rect, strokeContains, vec } from "holm";
import { expect, test } from "vitest";
import { bilinear, distanceToPolyline, expectModel, white } from "./model.ts";
import { strokeParts } from "./stroke-model.ts";

const SIZE = 64;
const COLORS = ["#ff0000", "#00ff0060", "#0000ff"];

function filled(paint) {
  const canvas = new Canvas(SIZE, SIZE);
  canvas.fill(canvas.bounds, paint);
  return canvas;
}

/** The premultiplied pixels of Skia's canvas, filled with the gradient that `make` returns. */
function skiaGradient(make, colors = COLORS) {
  const skia = createCanvas(SIZE, SIZE).getContext("2d");
  const fillStyle = make(skia);
  for (const [i, color] of colors.entries()) fillStyle.addColorStop(i / (colors.length - 1), color);
  Object.assign(skia, { fillStyle }).fillRect(0, 0, SIZE, SIZE);
  const { data } = skia.getImageData(0, 0, SIZE, SIZE);
  return (x, y) => {
    const [r, g, b, a] = data.subarray(4 * (y * SIZE + x));
    return [(r * a) / 255, (g * a) / 255, (b * a) / 255, a];
  };
}

test.each([0, 1, -2.5, 20])("a conic gradient from the angle %d goes once round towards +y", (angle) => {
  expectModel(filled(Gradient.conic(vec(30.2, 20.3), ["transparent", "white"], { angle })), 1, (x, y) => {
    const turns = (Math.atan2(y + 0.5 - 20.3, x + 0.5 - 30.2) - angle) / (2 * Math.PI);
    return white(turns - Math.floor(turns));
  });
});

test("a conic gradient's centre and first ray have its first colour", () => {
  const canvas = filled(Gradient.conic(vec(10.5, 10.5), ["red", "blue"], { angle: Math.PI / 2 }));
  expect([10, 11, 40].map((y) => `${canvas.getPixel(10, y)}`)).toEqual(Array(3).fill("#ff0000"));
});

test("a conic gradient is within 2 levels of Skia's", () => {
  const skia = skiaGradient((context) => context.createConicGradient(0, 30, 20));
  expectModel(filled(Gradient.conic(vec(30, 20), COLORS, { alpha: "straight" })), 2, skia);
});

test.each([
  ["one circle inside the other", 28, 30, 4, 32, 34, 25],
  ["a circle that shrinks", 32, 34, 25, 28, 30, 4],
  ["circles with one centre, on a pixel's", 32.5, 32.5, 7, 32.5, 32.5, 25],
  ["a point that is a pixel's centre", 20.5, 30.5, 0, 32, 32, 25],
  ["a cone", 15, 20, 3, 45, 40, 14],
  ["a cone that narrows", 45, 40, 14, 15, 20, 3],
  ["a cone from a point", 10.2, 31.1, 0, 40, 35, 12],
  ["a strip", 15, 20.2, 9, 45, 41, 9],
  ["circles that touch from inside", 20, 32, 5, 35, 32, 20],
  ["circles that touch from inside and shrink", 35, 32, 20, 20, 32, 5],
])("a two-circle gradient is within 2 levels of Skia's for %s", (_, x0, y0, r0, x1, y1, r1) => {
  const gradient = Gradient.twoCircle(vec(x0, y0), r0, vec(x1, y1), r1, COLORS, { alpha: "straight" });
  const skia = skiaGradient((context) => context.createRadialGradient(x0, y0, r0, x1, y1, r1));
  expectModel(filled(gradient), 2, skia);
});

test("a gradient between equal circles, between two points, or that is not finite paints nothing", () => {
  for (const [r0, to, r1] of [
    [9, vec(20.5, 20.5), 9],
    [0, vec(40.5, 20.5), 0],
    [NaN, vec(1, 1), 4],
    [3, vec(Infinity, 1), 4],
  ]) {
    expectModel(filled(Gradient.twoCircle(vec(20.5, 20.5), r0, to, r1, COLORS)), 0, () => white(0));
  }
  expectModel(filled(Gradient.conic(vec(9, 9), COLORS, { angle: NaN })), 0, () => white(0));
});

test("in straight alpha a transparent stop gives its hue, and by default it does not", () => {
  const colors = ["rgba(255, 0, 0, 0)", "blue"];
  const fade = (options) => filled(Gradient.linear(vec(0, 0), vec(SIZE, 0), colors, options));
  expectModel(
    fade({ alpha: "straight" }),
    2,
    skiaGradient((context) => context.createLinearGradient(0, 0, SIZE, 0), colors),
  );
  expectModel(fade({}), 1, (x) => [0, 0, 255, 255].map((channel) => (channel * (x + 0.5)) / SIZE));
});

test.each(["nearest", "linear"])("a %s pattern is transparent beyond each axis whose spread is none", (filter) => {
  const picture = new Picture(3, 2);
  picture.pixels.set(Array.from({ length: 24 }, (_, i) => (i % 4 === 3 ? 255 : 11 * i)));
  const matrix = Matrix.identity.scaled(5.3).rotated(0.2).moved(vec(20.01, 18.02));
  const folds = {
    repeat: (n, size) => (n + 99 * size) % size,
    pad: (n, size) => Math.max(0, Math.min(n, size - 1)),
    none: (n, size) => (n >= 0 && n < size ? n : null),
  };
  for (const spread of ["none", ["repeat", "none"], ["none", "repeat"], ["pad", "none"], ["repeat", "pad"]]) {
    const [alongX, alongY] = spread === "none" ? [spread, spread] : spread;
    const at = (x, y) => {
      const [u, v] = [folds[alongX](x, 3), folds[alongY](y, 2)];
      return u === null || v === null ? white(0) : [...picture.pixels.subarray(4 * (3 * v + u), 4 * (3 * v + u + 1))];
    };
    expectModel(filled(new Pattern(picture, { matrix, spread, filter })), 2.5, (x, y) => {
      const { x: u, y: v } = matrix.unproject(vec(x + 0.5, y + 0.5));
      return filter === "linear" ? bilinear(at, u, v) : at(Math.floor(u), Math.floor(v));
    });
  }
});

test.each([
  [() => Gradient.twoCircle(vec(0, 0), -1, vec(1, 1), 4, COLORS), "bad-gradient"],
  [() => Gradient.conic(vec(0, 0), []), "bad-gradient"],
  [() => Gradient.conic(vec(0, 0), COLORS, { angel: 1 }), "unknown-gradient-option"],
  [() => Gradient.linear(vec(0, 0), vec(1, 1), COLORS, { alpha: "strait" }), "unknown-alpha"],
  [() => new Pattern(new Picture(1, 1), { spread: ["repeat", "repeat-x"] }), "unknown-spread"],
  [() => new Pattern(new Picture(1, 1), { spread: ["none"] }), "unknown-spread"],
  [() => strokeContains("M0 0", vec(0, 0)), "bad-figure"],
  [() => strokeContains(rect(0, 0, 4, 4), vec(0, 0), { width: -1 }), "bad-option"],
])("a mistake is refused: %#", (make, code) => {
  expect(make).toThrow(expect.objectContaining({ code }));
});

test("elliptic corners lie on their ellipses, and shrink together as in CSS", () => {
  // The top side needs 200 and has 100, so every radius is halved.
  const path = new Path().roundedRect(10, 20, 100, 60, [vec(120, 40), vec(80, 20), 30, vec(50, 0)]);
  const corners = [
    [10, 20, 60, 20],
    [110, 20, -40, 10],
    [110, 80, -15, -15],
  ];
  for (const [x, y, rx, ry] of corners) {
    for (let angle = 0.2; angle < 1.4; angle += 0.1) {
      const at = (share) => vec(x + rx * (1 - share * Math.cos(angle)), y + ry * (1 - share * Math.sin(angle)));
      expect([path.contains(at(0.999)), path.contains(at(1.001))]).toEqual([true, false]);
    }
  }
  expect(path.contains(vec(10.01, 79.99))).toBe(true);
  expect(new Path().roundedRect(0, 0, 40, 30, vec(7, 7)).data).toEqual(new Path().roundedRect(0, 0, 40, 30, 7).data);
});

test("a point is in a stroke if it is in one of its segments, joins or caps", () => {
  const random = new Random("strokes");
  const somewhere = () => vec(random.range(0, 60), random.range(0, 60));
  const counts = [0, 0];
  for (let i = 0; i < 150; i++) {
    const points = Array.from({ length: random.int(3, 5) }, somewhere);
    const pen = {
      width: random.range(1, 24),
      cap: random.pick(["butt", "round", "square"]),
      join: random.pick(["miter", "round", "bevel"]),
      miterLimit: random.range(1, 8),
      ...(i % 3 === 0 && { dash: [random.range(4, 20), random.range(4, 20)], dashOffset: random.range(0, 9) }),
    };
    const path = new Path().polyline(points);
    const parts = strokeParts(
      points.map((at) => ({ at })),
      i % 2 === 1,
      pen,
    ).filter((part) => part.length > 2);
    if (i % 2 === 1) path.close();
    for (let k = 0; k < 30; k++) {
      const point = random.pick(points).add(vec(random.range(-1, 1), random.range(-1, 1)).scaled(pen.width));
      // The model's arcs are polygons.
      if (parts.some((part) => distanceToPolyline(point, [...part, part[0]]) < 0.02)) continue;
      const wanted = parts.some((part) => new Path().polyline(part).contains(point));
      expect(strokeContains(path, point, pen), `${path} ${point} ${JSON.stringify(pen)}`).toBe(wanted);
      counts[+wanted]++;
    }
  }
  expect(Math.min(...counts)).toBeGreaterThan(1000);
});

test("a stroke's edge counts as inside, and a curve's is found to a few thousandths", () => {
  const line = Path.parse("M0 0H10");
  expect(
    [vec(5, 1), vec(10, -1), vec(5, 1.001), vec(10.001, 0), vec(NaN, 0)].map((at) =>
      strokeContains(line, at, { width: 2 }),
    ),
  ).toEqual([true, true, false, false, false]);
  expect(strokeContains(line, vec(5, 0), { width: 0 })).toBe(false);
  for (const width of [0.1, 8, 150]) {
    for (let angle = 0; angle < 6; angle += 0.37) {
      const isIn = (radius) =>
        strokeContains(circle(5000, 0, 100), vec(5000 + radius * Math.cos(angle), radius * Math.sin(angle)), { width });
      expect([-1, 1].flatMap((side) => [-0.003, 0.003].map((more) => isIn(100 + side * (width / 2 + more))))).toEqual([
        true,
        false,
        true,
        false,
      ]);
    }
  }
});

test("away from its edge, a curved stroke holds the same points as Skia's", () => {
  const data = "M10 50C20 -20 70 90 55 10L20 15";
  const skia = Object.assign(createCanvas(1, 1).getContext("2d"), { lineWidth: 9, lineCap: "square", miterLimit: 4 });
  const [theirs, ours] = [new Path2D(data), Path.parse(data)];
  let inside = 0;
  for (let i = 0; i < 35 * 35; i++) {
    const [x, y] = [2 * (i % 35), 2 * Math.floor(i / 35)];
    const near = [
      [-0.3, -0.3],
      [0.3, -0.3],
      [-0.3, 0.3],
      [0.3, 0.3],
    ].map(([dx, dy]) => skia.isPointInStroke(theirs, x + dx, y + dy));
    if (new Set(near).size > 1) continue;
    expect(strokeContains(ours, vec(x, y), { width: 9, cap: "square" }), `${x} ${y}`).toBe(near[0]);
    inside += near[0];
  }
  expect(inside).toBeGreaterThan(150);
});
