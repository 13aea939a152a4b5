import { createCanvas, Path2D } from "@napi-rs/canvas";
import fc from "fast-check";
import {
  blendColors,
  Canvas,
  Color,
  circle,
  coverage,
  Gradient,
  Matrix,
  Path,
  Pattern,
  Polygon,
  Random,
  rect,
  shadedPolygon,
  Triangles,
  vec,
} from "holm";
import { expect, test } from "vitest";
import { BLEND_METHODS } from "../../src/color/blend.ts";
import { bilinear, colorOf, expectModel, mix, pictures, pixels, pixelsOf, points, white } from "./model.ts";

const quad = ({ vertices: [a, b, c, d] }, more = () => ({})) =>
  new Triangles([a, b, c, a, c, d].map((position) => ({ position, ...more(position) })));

test.each(Object.keys(BLEND_METHODS))("%s changes only what each kind of drawing covers, in proportion", (blend) => {
  fc.assert(
    fc.property(pixels, pixels, (ink, ground) => {
      const [color, swatch] = [colorOf(ink), new Canvas(5, 1)];
      swatch.clear(color);
      // Straight bytes cannot be had back exactly from faint pixels, and one wrong bit is a large error.
      if (blend.startsWith("bit")) fc.pre([ink[3], ground[3]].every((alpha) => alpha === 0 || alpha === 255));
      const { r, g, b, a } = blendColors(color, colorOf(ground), blend);
      const blended = [r, g, b, a].map((channel) => Math.min(255 * channel, 255));
      for (const [edge, draw] of [
        [0.25, (canvas) => canvas.fill(rect(1, 0, 5.25, 1), color, { blend })],
        [0.25, (canvas) => canvas.stroke(Path.parse("M1 .5h5.25"), color, { blend })],
        [0, (canvas) => canvas.drawPicture(swatch, 1, 0, { blend })],
        [
          0,
          (canvas) =>
            canvas.drawTriangles(
              quad(rect(1, 0, 5, 1), () => ({ color })),
              { blend },
            ),
        ],
      ]) {
        const canvas = new Canvas(9, 2);
        canvas.clear(colorOf(ground));
        draw(canvas);
        expectModel(canvas, 1.6, (x, y) => mix(ground, blended, y > 0 || x < 1 || x > 6 ? 0 : x === 6 ? edge : 1));
      }
    }),
    { numRuns: 30 },
  );
});

test("white at half alpha added onto black is 128 grey, and bitwise modes work on bytes", () => {
  const canvas = new Canvas(1, 1);
  canvas.clear("black");
  canvas.fill(canvas.bounds, "white", { opacity: 0.5, blend: "plus" });
  expect([...canvas.toRgba()]).toEqual([128, 128, 128, 255]);
  expect(
    ["bit-xor", "bit-and", "bit-or", "bit-and-not"].map((mode) => `${blendColors("#0f0f33", "#ff3c55", mode)}`),
  ).toEqual(["#f03366", "#0f0c11", "#ff3f77", "#f03044"]);
});

function expectSkia(canvas, tolerance, draw) {
  const skia = createCanvas(canvas.width, canvas.height).getContext("2d");
  draw(skia);
  const { data } = skia.getImageData(0, 0, canvas.width, canvas.height);
  expectModel(canvas, tolerance, (x, y) => {
    const [r, g, b, a] = data.subarray(4 * (y * canvas.width + x));
    return [(r * a) / 255, (g * a) / 255, (b * a) / 255, a];
  });
}

const OPERATIONS = {
  plus: "lighter",
  xor: "xor",
  copy: "copy",
  multiply: "multiply",
  screen: "screen",
  difference: "difference",
};
for (const name of ["over", "in", "out", "atop"])
  Object.assign(OPERATIONS, { [name]: `source-${name}`, [`reverse-${name}`]: `destination-${name}` });

test.each(Object.entries(OPERATIONS))("%s is within 2 levels of Skia's %s", (blend, operation) => {
  const canvas = new Canvas(2, 2);
  canvas.clear("#3080c0b0");
  canvas.fill(canvas.bounds, "#f0602070", { blend });
  expectSkia(canvas, 2, (skia) => {
    for (const fillStyle of ["#3080c0b0", "#f0602070"]) {
      Object.assign(skia, { fillStyle }).fillRect(0, 0, 2, 2);
      skia.globalCompositeOperation = operation;
    }
  });
});

test.each([
  [Gradient.linear(vec(5, 9), vec(50, 30), ["red", "gold", "navy"]), (skia) => skia.createLinearGradient(5, 9, 50, 30)],
  [
    Gradient.radial(vec(30, 20), 25, ["red", "gold", "navy"], { focus: vec(22, 14), innerRadius: 4 }),
    (skia) => skia.createRadialGradient(22, 14, 4, 30, 20, 25),
  ],
])("a gradient under a matrix is within 2 levels of Skia's", (gradient, make) => {
  const canvas = new Canvas(60, 40);
  canvas.transform(new Matrix(1.1, 0.2, -0.1, 0.9, 0, 0));
  canvas.fill(circle(0, 0, 200), gradient);
  expectSkia(canvas, 2, (skia) => {
    const fillStyle = make(skia);
    for (const [i, color] of ["red", "gold", "navy"].entries()) fillStyle.addColorStop(i / 2, color);
    skia.transform(1.1, 0.2, -0.1, 0.9, 0, 0);
    Object.assign(skia, { fillStyle }).fillRect(-99, -99, 300, 300);
  });
});

test.each([
  ["pad", (t) => Math.max(0, Math.min(t, 1))],
  ["repeat", (t) => t - Math.floor(t)],
  ["reflect", (t) => Math.abs(t - 2 * Math.round(t / 2))],
])("a gradient can %s past its ends", (spread, fold) => {
  const canvas = new Canvas(50, 1);
  canvas.fill(canvas.bounds, Gradient.linear(vec(20, 0), vec(28, 0), ["transparent", "white"], { spread }));
  expectModel(canvas, 1, (x) => white(fold((x + 0.5 - 20) / 8)));
});

test("nested, turned clips are within a quarter of a pixel of Skia's, and end with restore", () => {
  const canvas = new Canvas(60, 60);
  const heart = "M30 55C-15 20 20 -5 30 18C40 -5 75 20 30 55Z";
  canvas.save();
  canvas.clip(Path.parse(heart));
  canvas.rotate(0.3);
  canvas.clip(rect(15, 0, 30, 30));
  canvas.fill(rect(-99, -99, 200, 200), "white");
  canvas.restore();
  canvas.fill(rect(0, 0, 3, 3), "white");
  expectSkia(canvas, 64, (skia) => {
    Object.assign(skia, { fillStyle: "white" }).fillRect(0, 0, 3, 3);
    skia.clip(new Path2D(heart));
    skia.rotate(0.3);
    skia.fillRect(15, 0, 30, 30);
  });
});

test.each(["nearest", "linear"])("a %s pattern repeats or holds its border on each axis", (filter) => {
  fc.assert(
    fc.property(
      pictures(3, 2),
      points(-9, 9),
      fc.constantFrom("repeat", "repeat-x", "repeat-y", "pad"),
      ({ picture, at }, shift, spread) => {
        const [canvas, matrix] = [new Canvas(11, 7), Matrix.identity.scaled(1.7).moved(shift.add(vec(0.013, 0.013)))];
        canvas.fill(canvas.bounds, new Pattern(picture, { matrix, spread, filter }));
        const tiled = (x, y) =>
          at(/repeat$|x/.test(spread) ? (x + 30) % 3 : x, /repeat$|y/.test(spread) ? (y + 30) % 2 : y);
        expectModel(canvas, 2.5, (x, y) => {
          const { x: u, y: v } = matrix.unproject(vec(x + 0.5, y + 0.5));
          return filter === "linear" ? bilinear(tiled, u, v) : tiled(Math.floor(u), Math.floor(v));
        });
      },
    ),
  );
});

test("a mesh of triangles leaves no gap and blends no pixel twice", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const knots = Array.from({ length: 36 }, (_, i) =>
        vec(8 * (i % 6) - 8 + random.int(-3, 3) / 2, 8 * Math.floor(i / 6) - 8 + random.int(-3, 3) / 2),
      );
      const canvas = new Canvas(24, 24);
      for (let i = 0; i < 30; i++) {
        if (i % 6 < 5)
          canvas.drawTriangles(quad({ vertices: [i, i + 1, i + 7, i + 6].map((k) => knots[k]) }), { opacity: 0.5 });
      }
      expectModel(canvas, 0, () => white(128 / 255));
    }),
  );
});

test("a vertex's colour, picture, intensity and clip all count", () => {
  fc.assert(
    fc.property(pictures(8, 2), ({ picture, at }) => {
      const canvas = new Canvas(8, 2);
      const vertex = (p) => ({
        color: Color.rgb(1, p.x / 8, 0),
        picturePosition: p,
        intensity: p.y / 2,
        clip: rect(0, 0, 7, 2),
      });
      canvas.drawTriangles(quad(canvas.bounds, vertex), { picture });
      expectModel(canvas, 2, (x, y) =>
        mix(white(1), at(x, y), (y + 0.5) / 2).map((channel, i) => channel * [1, (x + 0.5) / 8, 0, 1][i] * +(x < 7)),
      );
    }),
    { numRuns: 20 },
  );
});

test("a slice of triangles shares its storage, a copy does not, and resizing keeps the start", () => {
  const all = shadedPolygon(Polygon.square(4), ["red", "red", "red", "red"]);
  const [slice, copy] = [all.slice(3), all.copy()];
  slice.set(0, { color: "blue" });
  all.resize(9);
  expect([all.get(3).color, copy.get(3).color, all.get(8).color].map(String)).toEqual([
    "#0000ff",
    "#ff0000",
    "#ffffff",
  ]);
});

test("a figure's coverage is an alpha picture round it", () => {
  const picture = coverage(rect(-1.5, 2, 2.5, 1));
  expect([picture.format, picture.bounds, [...picture.pixels]]).toEqual(["alpha", rect(-2, 2, 3, 1), [128, 255, 255]]);
});

test("a tint and a blend mode on the target apply to all that is drawn, until restore", () => {
  const canvas = new Canvas(2, 1);
  canvas.clear("blue");
  canvas.save();
  canvas.tint("red", 0.5);
  canvas.blend("plus");
  canvas.drawTriangles(quad(rect(0, 0, 1, 1)));
  canvas.restore();
  canvas.fill(rect(1, 0, 1, 1), "lime");
  expect([0, 1].map((x) => pixelsOf(canvas)(x, 0))).toEqual([
    [128, 0, 255, 255],
    [0, 255, 0, 255],
  ]);
});

test.each([
  [() => new Triangles(4), "bad-vertex-count"],
  [() => new Triangles(3).update(new Triangles(6)), "length-mismatch"],
  [(canvas) => canvas.drawPicture(canvas, 0, 0, { frame: rect(1, 1, 2, 2) }), "bad-frame"],
  [(canvas) => canvas.fill(canvas.bounds, "red", { blend: "ovr" }), "unknown-blend-mode"],
  [(canvas) => canvas.fill(canvas.bounds, "rde"), "unknown-color"],
  [(canvas) => canvas.fill("M0 0", "red"), "bad-figure"],
  [(canvas) => canvas.stroke(canvas.bounds, "red", { cap: "rund" }), "unknown-cap"],
  [(canvas) => canvas.restore(), "restore-without-save"],
])("a mistake in drawing is refused: %# ", (draw, code) => {
  expect(() => draw(new Canvas(2, 2))).toThrow(expect.objectContaining({ code }));
});
