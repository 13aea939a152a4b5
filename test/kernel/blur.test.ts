import fc from "fast-check";
import { Canvas, Effect, Layer, Picture, vec, withEffects } from "holm";
import { expect, test } from "vitest";
import { boxBlurFor } from "../../src/draw/software/filters.ts";
import { haveSameBytes, patchy } from "./art.ts";

const { fround } = Math;

/** One box blur by a running sum of floats. The result is shorter than `values` by the box's reach at each end. */
function boxed(values, { radius, edgeWeight }) {
  const [span, weight] = [2 * radius + 2, fround(edgeWeight)];
  const share = fround(1 / fround(fround(span - 1 + weight) + weight));
  let sum = values.slice(1, span).reduce((a, b) => fround(a + b), 0);
  return values.slice(span).map((next, i) => {
    const mean = fround(fround(sum + fround(fround(values[i] + next) * weight)) * share);
    sum = fround(sum + fround(next - values[i + 1]));
    return mean;
  });
}

/** The plain way to blur: one channel of one line at a time, the rows and then the columns. */
function plainBlur(picture, deviation) {
  const { width, height } = picture;
  const box = boxBlurFor(deviation);
  const pad = 3 * (box.radius + 1);
  const bytes = Uint8ClampedArray.from(picture.pixels);
  for (const [lines, lineStep, count, step] of [
    [height, 4 * width, width, 4],
    [width, 4, height, 4 * width],
  ]) {
    for (let line = 0; line < lines; line++) {
      for (let channel = 0; channel < 4; channel++) {
        const at = (i) => line * lineStep + Math.min(Math.max(i, 0), count - 1) * step + channel;
        const values = Array.from({ length: count + 2 * pad }, (_, i) => bytes[at(i - pad)]);
        for (const [i, value] of boxed(boxed(boxed(values, box), box), box).entries()) bytes[at(i)] = value;
      }
    }
    for (let i = 0; i < bytes.length; i++) bytes[i] = Math.min(bytes[i], bytes[i | 3]);
  }
  return Buffer.from(bytes);
}

function onCanvas(picture, margin, offset = vec(0, 0)) {
  const canvas = new Canvas(picture.width + 2 * margin, picture.height + 2 * margin);
  canvas.drawPicture(picture, margin, margin);
  const moved = new Canvas(canvas.width, canvas.height);
  moved.drawPicture(canvas, offset.x, offset.y, { blend: "copy", filter: "linear", antialias: true });
  return moved;
}

const pictures = fc
  .tuple(fc.integer({ min: 1, max: 75 }), fc.integer({ min: 1, max: 22 }), fc.constantFrom(3, 200), fc.boolean())
  .map(([width, height, longest, opaque]) => {
    const picture = patchy(width, height, longest, width);
    return opaque ? picture.converted("ycbcr") : picture;
  });
const deviations = fc.constantFrom(0, 0.4, 1, 2, 3.3, 7);

test("a blur has the bytes of three plain box blurs along the rows and three down the columns", () => {
  fc.assert(
    fc.property(pictures, deviations, fc.constantFrom("fade", "clamp"), (picture, deviation, edges) => {
      const blurred = withEffects(picture, Effect.blur(deviation, { edges }));
      expect(plainBlur(onCanvas(picture, Math.abs(blurred.bounds.x)), deviation).equals(blurred.pixels)).toBe(true);
    }),
    { numRuns: 60, seed: 1 },
  );
});

test("a shadow has the bytes of a moved, blurred and coloured copy drawn behind the picture", () => {
  const shift = fc.constantFrom(0, 2, -5, 1.25);
  fc.assert(
    fc.property(pictures, deviations, shift, shift, (picture, blur, x, y) => {
      const [color, offset] = ["#4020c0a0", vec(x, y)];
      const shadowed = withEffects(picture, Effect.shadow({ color, offset, blur }));
      const margin = Math.abs(shadowed.bounds.x);
      const shadow = onCanvas(withEffects(onCanvas(picture, margin, offset), Effect.blur(blur, { edges: "clamp" })), 0);
      shadow.fill(shadow.bounds, color, { blend: "in" });
      const expected = onCanvas(picture, margin);
      expected.drawPicture(shadow, 0, 0, { blend: "reverse-over" });
      expect(haveSameBytes(shadowed, expected)).toBe(true);
    }),
    { numRuns: 150, seed: 1 },
  );
});

test("a layer whose picture is emptied leaves nothing of its last blur in the margin", () => {
  const picture = new Picture(6, 5);
  picture.pixels.fill(255);
  const layer = new Layer(picture, { effects: [Effect.blur(2)] });
  const inked = () => {
    const canvas = new Canvas(30, 30);
    layer.draw(canvas, 12, 12);
    return canvas.pixels.some(Boolean);
  };
  expect(inked()).toBe(true);
  picture.pixels.fill(0);
  picture.markChanged();
  expect(inked()).toBe(false);
});
