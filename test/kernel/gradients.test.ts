import fc from "fast-check";
import { Canvas, Color, circle, Gradient, lerp, Path, vec } from "holm";
import { expect, test } from "vitest";
import { haveSameBytes } from "./art.ts";

const fraction = (steps) => fc.integer({ min: 0, max: steps }).map((n) => n / steps);
const channel = fc.oneof(fraction(255), fraction(4), fraction(99_991));
const color = fc.oneof(
  { weight: 9, arbitrary: fc.tuple(channel, channel, channel, channel).map((rgba) => Color.rgb(...rgba)) },
  { weight: 1, arbitrary: fc.constant(new Color(1.4, -0.2, 0.5, 1.2)) },
);
const stops = fc.oneof(
  fc.tuple(color, color).map((colors) => colors.map((each, i) => [i, each])),
  fc
    .array(fc.tuple(fc.oneof(fraction(1023), fraction(10)), color), { minLength: 1, maxLength: 6 })
    .map((list) => list.sort((a, b) => a[0] - b[0])),
);

function packedAt(list, place) {
  const next = place === 0 ? 0 : list.filter(([at]) => at <= place).length;
  const [[start, from], [end, to]] = [list[Math.max(next - 1, 0)], list[Math.min(next, list.length - 1)]];
  const share = start === end ? 0 : (place - start) / (end - start);
  return new Color(...["r", "g", "b", "a"].map((name) => lerp(from[name], to[name], share))).packed;
}

test("every entry of a gradient's table is its colour interpolated in doubles and then rounded", () => {
  fc.assert(
    fc.property(stops, (list) => {
      const table = new Int32Array(Gradient.linear(vec(0, 0), vec(1, 0), list).picture.pixels.buffer);
      expect(table.findIndex((pixel, i) => pixel !== packedAt(list, i / (table.length - 1)))).toBe(-1);
    }),
    { numRuns: 300, seed: 1 },
  );
});

test("a radial gradient from its centre has the bytes of one whose inner circle is vanishingly small", () => {
  const [plain, general] = [0, 1e-20].map((innerRadius) => {
    const canvas = new Canvas(90, 40);
    const options = { innerRadius, spread: "reflect" };
    canvas.fill(canvas.bounds, Gradient.radial(vec(31.3, 17), 23, ["red", "#00ff0080", "blue"], options));
    return canvas;
  });
  expect(haveSameBytes(plain, general)).toBe(true);
});

test("a vertical gradient has the same bytes through a mask that hides nothing, and however often it is drawn", () => {
  const spread = fc.constantFrom("pad", "repeat", "reflect");
  fc.assert(
    fc.property(stops, spread, fraction(7), fc.constantFrom(1, 0.6), (list, spread, shift, opacity) => {
      const paint = Gradient.linear(vec(0, 9), vec(0, 24), list, { spread });
      const [first, ...others] = [true, false, false].map((masked) => {
        const canvas = new Canvas(90, 40);
        canvas.clear("#3080c0a0");
        if (masked) canvas.clip(circle(0, 0, 2000));
        canvas.fill(new Path().roundedRect(3 + shift, 2 + shift, 95, 33, 8), paint, { opacity });
        return canvas;
      });
      expect(others.map((other) => haveSameBytes(first, other))).toEqual([true, true]);
    }),
    { numRuns: 200, seed: 1 },
  );
});
