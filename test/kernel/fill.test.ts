import fc from "fast-check";
import { Canvas, circle, Matrix, Path, rect, vec } from "holm";
import { expect, test } from "vitest";
import {
  areaInPixel,
  colorOf,
  cubicPath,
  cubicPoints,
  expectModel,
  over,
  pixels,
  pixelsOf,
  points,
  white,
} from "./model.ts";

const rules = {
  nonzero: (area) => Math.min(1, Math.abs(area)),
  evenodd: (area) => Math.abs(area - 2 * Math.round(area / 2)),
};
const coverageOf = (canvas) => canvas.toRgba().reduce((sum, byte, i) => (i % 4 === 3 ? sum + byte / 255 : sum), 0);

test.each(["nonzero", "evenodd"])("polygons cover each pixel by their summed area under %s", (rule) => {
  const rings = fc.array(fc.array(points(-12, 32), { minLength: 3, maxLength: 7 }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(rings, (rings) => {
      const canvas = new Canvas(21, 14);
      const path = new Path();
      for (const ring of rings) path.polyline(ring);
      canvas.fill(path, "white", { rule });
      const area = (x, y) => rings.reduce((sum, ring) => sum + areaInPixel(ring, x, y), 0);
      expectModel(canvas, 0.6, (x, y) => white(rules[rule](area(x, y))));
    }),
  );
});

test("a colour goes over what is there in proportion to its coverage, inside the clip only", () => {
  fc.assert(
    fc.property(fc.array(points(-10, 50), { minLength: 3, maxLength: 4 }), pixels, pixels, (ring, ink, ground) => {
      const canvas = new Canvas(41, 9);
      canvas.clear(colorOf(ground));
      canvas.clip(rect(1, 2, 38, 6));
      canvas.fill(new Path().polyline(ring), colorOf(ink));
      expectModel(canvas, 1.5, (x, y) => {
        const coverage = rect(1, 2, 38, 6).containsPixel(x, y) ? rules.nonzero(areaInPixel(ring, x, y)) : 0;
        return over(
          ink.map((channel) => channel * coverage),
          ground,
        );
      });
    }),
  );
});

test("a curve is filled to within a tenth of a pixel", () => {
  fc.assert(
    fc.property(fc.array(points(-20, 40), { minLength: 4, maxLength: 4 }), (controls) => {
      const canvas = new Canvas(14, 12);
      canvas.fill(cubicPath(controls), "white");
      const ring = cubicPoints(controls, 80);
      expectModel(canvas, 2 + 360 * 0.1, (x, y) => white(rules.nonzero(areaInPixel(ring, x, y))));
    }),
    { numRuns: 40 },
  );
});

test.each([1.5, 4, 10, 60])("a circle of radius %d is not shrunk by flattening", (radius) => {
  const canvas = new Canvas(128, 128);
  canvas.fill(circle(64.3, 63.8, radius), "white");
  const drawnRadius = Math.sqrt(coverageOf(canvas) / Math.PI);
  expect(Math.abs(drawnRadius - radius)).toBeLessThan(0.04);
});

test("a long, nearly level or nearly upright edge does not drift", () => {
  for (const turned of [false, true]) {
    const ring = [vec(0, 0.1), vec(16384, 2.9), vec(16384, 3), vec(0, 3)].map((p) => (turned ? vec(p.y, p.x) : p));
    const canvas = turned ? new Canvas(3, 16384) : new Canvas(16384, 3);
    canvas.fill(new Path().polyline(ring), "white");
    expectModel(canvas, 0.6, (x, y) => ((x + y) % 61 ? null : white(Math.abs(areaInPixel(ring, x, y)))));
  }
});

test("a path too large for one band has no seam between bands", () => {
  const canvas = new Canvas(3000, 1000);
  const ring = [vec(0, 0), vec(3000, 0), vec(0, 1000)];
  canvas.fill(new Path().polyline(ring), "white");
  expectModel(canvas, 0.6, (x, y) =>
    x === 0 || Math.abs(x + 3 * y - 2998) < 4 ? white(areaInPixel(ring, x, y)) : null,
  );
});

test.each([1e9, 1e15, 1e100, Number.MAX_VALUE / 4])("with coordinates of %d the visible part is right", (far) => {
  const canvas = new Canvas(16, 16);
  canvas.fill(new Path().polyline([vec(4, 4), vec(far, far), vec(4, far)]), "white");
  expectModel(canvas, 0.6, (x, y) => white(x < 4 || x > y ? 0 : x === y ? 0.5 : 1));
  canvas.clear();
  canvas.fill(rect(-far, 2.5, 2 * far, far), "white");
  expectModel(canvas, 0.6, (_, y) => white(y < 2 ? 0 : y === 2 ? 0.5 : 1));
});

test("the rim of a circle of radius 1e9 is in the right place", () => {
  const canvas = new Canvas(16, 16);
  canvas.fill(circle(vec(8, 8).add(vec(1, 1).unit.scaled(1e9)), 1e9), "white");
  expectModel(canvas, 38, (x, y) => white(x + y < 15 ? 0 : x + y === 15 ? 0.5 : 1));
});

test.each([Number.NaN, Infinity, -Infinity])("a call with %d draws nothing and does not harm the next", (bad) => {
  const canvas = new Canvas(8, 8);
  const sprite = new Canvas(4, 4);
  sprite.clear("red");
  const path = new Path().moveTo(0, 0).lineTo(8, 0).lineTo(8, 8).quadraticTo(bad, 4, 0, 8);
  for (const figure of [path, rect(0, 0, bad, 8), rect(bad, 0, 8, 8), circle(4, 4, bad)]) {
    canvas.fill(figure, "red");
    canvas.stroke(figure, "red", { width: 3 });
  }
  canvas.drawPicture(sprite, bad, 0);
  canvas.drawPicture(sprite, 0, 0, { height: bad });
  canvas.save();
  canvas.transform(new Matrix(1, 0, 0, 1, bad, 0));
  canvas.fill(rect(0, 0, 8, 8), "red");
  canvas.stroke(rect(0, 0, 8, 8), "red");
  canvas.drawPicture(sprite, 0, 0);
  canvas.restore();
  canvas.fill(rect(0, 0, 4.5, 8), "white");
  expectModel(canvas, 0.6, (x) => white(x < 4 ? 1 : x === 4 ? 0.5 : 0));
});

test("a small path on a large canvas gives the same pixels each time, and the same as on a small one", () => {
  const [small, large] = [new Canvas(40, 40), new Canvas(4096, 4096)];
  const path = Path.parse("M3 30Q20 -9 37 30T9 22Z");
  small.fill(path, "teal");
  for (let time = 0; time < 2; time++) {
    large.clear();
    large.fill(path, "teal");
    expect(large.sub(small.bounds).toRgba()).toEqual(small.toRgba());
  }
});

test("a path of more points than the kernel's own buffer holds is filled whole", () => {
  const canvas = new Canvas(64, 64);
  const ring = Array.from({ length: 100_000 }, (_, i) =>
    vec(30, 0)
      .rotated((i / 50_000) * Math.PI)
      .add(vec(32, 32)),
  );
  canvas.fill(new Path().polyline(ring), "white");
  expect(coverageOf(canvas)).toBeCloseTo(900 * Math.PI, 0);
  expect(pixelsOf(canvas)(32, 32)).toEqual(white(1));
});
