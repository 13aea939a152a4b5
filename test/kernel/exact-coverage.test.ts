import { Batch, Canvas, circle, Gradient, Path, Random, rect, Sketch, vec } from "holm";
import { expect, test } from "vitest";
import { areaInPixel, expectModel, white } from "./model.ts";
import { strokeParts } from "./stroke-model.ts";

const EXACT = { coverage: "exact" };

/** How much of each pixel some rings cover by a fill rule, from the sorted crossings of `perRow` scanlines in each row. */
function trueCoverage(rings, width, height, rule = "nonzero", perRow = 512) {
  const lines = Array.from({ length: height * perRow }, () => []);
  for (const ring of rings) {
    ring.forEach((a, i) => {
      const b = ring[(i + 1) % ring.length];
      const [first, end] = [Math.min(a.y, b.y), Math.max(a.y, b.y)].map((y) => Math.ceil(y * perRow - 0.5));
      for (let line = Math.max(first, 0); line < Math.min(end, lines.length); line++) {
        lines[line].push([a.x + ((b.x - a.x) * ((line + 0.5) / perRow - a.y)) / (b.y - a.y), Math.sign(b.y - a.y)]);
      }
    });
  }
  const shares = new Float64Array(width * height);
  lines.forEach((crossings, line) => {
    let [winding, from] = [0, 0];
    for (const [to, direction] of crossings.sort((a, b) => a[0] - b[0])) {
      const isInside = rule === "evenodd" ? winding % 2 !== 0 : winding !== 0;
      for (let x = Math.max(Math.floor(from), 0); isInside && x < Math.min(to, width); x++) {
        shares[Math.floor(line / perRow) * width + x] += (Math.min(to, x + 1) - Math.max(from, x)) / perRow;
      }
      [winding, from] = [winding + direction, to];
    }
  });
  return shares;
}

/** The rings of a stroke's segments, joins and caps, all wound the same way. */
const strokeRings = (points, pen) =>
  strokeParts(
    points.map((at) => ({ at })),
    false,
    pen,
  ).map((part) =>
    part.reduce((sum, a, i) => sum + a.cross(part[(i + 1) % part.length]), 0) < 0 ? part.toReversed() : part,
  );

const pathOf = (rings) => rings.reduce((path, ring) => path.polyline(ring).close(), new Path());

/** The worst error of a drawing in levels, and its ink as a share of the true amount. */
function compared(shares, width, draw) {
  const canvas = new Canvas(width, shares.length / width);
  draw(canvas);
  const { pixels } = canvas;
  let [worst, ink, trueInk] = [0, 0, 0];
  shares.forEach((share, i) => {
    worst = Math.max(worst, Math.abs(pixels[4 * i + 3] - 255 * share));
    ink += pixels[4 * i + 3];
    trueInk += 255 * share;
  });
  return { worst, ink: ink / trueInk };
}

test("a shape and its mirror image in one path have no seam, as a fill, a clip, a sketch or in a batch", () => {
  const path = Path.parse("M10.5 1L1 15H10.5Z M10.5 1L20 15H10.5Z");
  const whole = [vec(10.5, 1), vec(20, 15), vec(1, 15)];
  const ways = [
    (target, options) => target.fill(path, "white", options),
    (target, options) => target.fill(path, Gradient.radial(vec(0, 0), 9, ["white", "white"]), options),
    (target, options) => new Sketch(path, { fill: "white", ...options }).draw(target),
    (target, options) => target.clip(path, options) ?? target.fill(rect(0, 0, 21, 16), "white"),
  ];
  for (const draw of ways) {
    const [direct, replayed, summed, batch] = [new Canvas(21, 16), new Canvas(21, 16), new Canvas(21, 16), new Batch()];
    draw(direct, EXACT);
    draw(batch, EXACT);
    batch.draw(replayed);
    for (const canvas of [direct, replayed]) expectModel(canvas, 1, (x, y) => white(areaInPixel(whole, x, y)));
    draw(summed, { coverage: "summed" });
    expect(summed.getPixel(10, 8).a).toBe(0);
  }
});

test("a dense hand-drawn stroke keeps its antialiasing", () => {
  const random = new Random("hand");
  const points = Array.from({ length: 300 }, (_, i) =>
    vec(6 + i / 10 + random.range(-0.2, 0.2), 12 + 5 * Math.sin(i / 40) + random.range(-0.2, 0.2)),
  );
  const pen = { width: 4, join: "round", cap: "round" };
  const shares = trueCoverage(strokeRings(points, pen), 42, 24, "nonzero", 32);
  const [exact, summed] = [EXACT, {}].map((options) =>
    compared(shares, 42, (canvas) => canvas.stroke(new Path().polyline(points), "white", { ...pen, ...options })),
  );
  // Round joins are flattened to a tenth of a pixel.
  expect(exact.worst).toBeLessThan(25.5);
  expect(summed.worst).toBeGreaterThan(150);
});

test.each([0.5, 1, 2])("a series of 5,000 points that is %d wide has the right amount of ink", (width) => {
  const random = new Random("series");
  const points = Array.from({ length: 5000 }, (_, i) =>
    vec(i / 5 - 20, 6 + 2 * Math.sin(i / 99) + random.range(-1, 1)),
  );
  const pen = { width, join: "bevel" };
  const shares = trueCoverage(strokeRings(points.slice(0, 500), pen), 60, 12, "nonzero", 128);
  const [exact, summed] = [EXACT, {}].map((options) =>
    compared(shares, 60, (canvas) => canvas.stroke(new Path().polyline(points), "white", { ...pen, ...options })),
  );
  expect(exact.ink).toBeCloseTo(1, 2);
  expect(exact.worst).toBeLessThan(8);
  expect(summed.ink).toBeGreaterThan(1.1);
});

test.each(["nonzero", "evenodd"])(
  "random paths follow the %s rule, with shared corners, sides and parts out of view",
  (rule) => {
    const random = new Random(rule);
    for (let i = 0; i < 120; i++) {
      const coordinate = [
        () => random.range(0, 12),
        () => random.int(-2, 10) * 1.5,
        () => random.range(-30, 40),
        () => random.range(5, 7),
      ][i % 4];
      const rings = Array.from({ length: random.int(1, 3) }, () =>
        Array.from({ length: random.int(3, 9) }, () => vec(coordinate(), coordinate())),
      );
      if (i % 5 === 0) rings.push(i % 2 ? rings[0] : rings[0].toReversed());
      const { worst } = compared(trueCoverage(rings, 12, 12, rule), 12, (canvas) =>
        canvas.fill(pathOf(rings), "white", { ...EXACT, rule }),
      );
      expect(worst, `${pathOf(rings)}`).toBeLessThan(2);
    }
  },
);

test("random strokes are the union of their segments, joins and caps", () => {
  const random = new Random("strokes");
  for (let i = 0; i < 60; i++) {
    const points = Array.from({ length: random.int(2, 8) }, () => vec(random.range(-3, 19), random.range(-3, 19)));
    const pen = {
      width: random.range(0.2, 5),
      join: random.pick(["miter", "bevel"]),
      cap: random.pick(["butt", "square"]),
      dash: i % 3 ? undefined : [3, 2],
    };
    const { worst } = compared(trueCoverage(strokeRings(points, pen), 16, 16), 16, (canvas) =>
      canvas.stroke(new Path().polyline(points), "white", { ...pen, ...EXACT }),
    );
    expect(worst, `${points} ${JSON.stringify(pen)}`).toBeLessThan(3);
  }
});

test("hundreds of overlapping bars that start on one line, in any order, are their union", () => {
  const random = new Random("bars");
  const rings = Array.from(
    { length: 300 },
    () => rect(random.range(-5, 100), 1.25, random.range(-0.6, 0.6), random.int(1, 3) * 1.125).vertices,
  );
  expect(
    compared(trueCoverage(rings, 96, 6), 96, (canvas) => canvas.fill(pathOf(rings), "white", EXACT)).worst,
  ).toBeLessThan(1);
});

test("many copies of a circle that takes several bands and more memory than the kernel has are one circle", () => {
  const disc = circle(700.3, 600.6, 640);
  const copies = new Path();
  for (let i = 0; i < 150; i++) copies.add(disc);
  const one = new Canvas(1400, 1200);
  one.fill(disc, "white");
  const shares = Float64Array.from(
    { length: 1400 * 1200 },
    (
      (bytes) => (_, i) =>
        bytes[4 * i + 3] / 255
    )(one.pixels),
  );
  expect(compared(shares, 1400, (canvas) => canvas.fill(copies, "white", EXACT)).worst).toBeLessThan(1.5);
});

test("far corners are clipped, what is not finite draws nothing, and an unknown coverage is refused", () => {
  const canvas = new Canvas(4, 4);
  canvas.fill(Path.parse("M0 0L4 4L0 4").lineTo(NaN, 2), "white", EXACT);
  expectModel(canvas, 0, () => white(0));
  canvas.fill(Path.parse("M-1e30 1.5H1e30V1e30H-1e30Z M-1e30 1.5H1e30V1e30H-1e30Z"), "white", EXACT);
  expectModel(canvas, 0.5, (_, y) => white([0, 0.5, 1, 1][y]));
  const options = { coverage: "exakt" };
  for (const target of [canvas, new Batch()]) {
    const calls = [
      () => target.fill(canvas.bounds, "red", options),
      () => target.stroke(canvas.bounds, "red", options),
      () => target.clip(canvas.bounds, options),
    ];
    for (const call of calls) expect(call).toThrow(expect.objectContaining({ code: "unknown-coverage" }));
  }
});
