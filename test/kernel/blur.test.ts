import fc from "fast-check";
import { Canvas, circle, Effect, Layer, Picture, rect, vec, withEffects } from "holm";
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

test("a blur skips long flat stretches without changing a byte", () => {
  const canvas = new Canvas(160, 130);
  canvas.clear("#2040a0c0");
  canvas.fill(circle(60, 50, 37), "#ffd020");
  canvas.fill(rect(101, 70, 59, 60), "#00000000", { blend: "copy" });
  for (const deviation of [1, 3.3]) {
    const blurred = withEffects(canvas, Effect.blur(deviation, { edges: "clamp" }));
    expect(plainBlur(canvas, deviation).equals(blurred.pixels)).toBe(true);
  }
});

test.each([1, 2, 5, 20])("a fast blur of %d has the bounds of the best one, and nearly its pixels", (radius) => {
  const canvas = new Canvas(151, 97);
  canvas.fill(circle(60, 50, 40), "#ffd020");
  canvas.fill(rect(90, 20, 61, 77), "#2040ffc0");
  const [best, fast] = ["best", "fast"].map((quality) => withEffects(canvas, Effect.blur(radius, { quality })));
  expect(fast.bounds).toEqual(best.bounds);
  const errors = Array.from(fast.pixels, (byte, i) => Math.abs(byte - best.pixels[i]));
  expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(radius < 2 ? 0 : 16);
  expect(errors.reduce((a, b) => a + b) / errors.length).toBeLessThan(1);
});

test("a fast blur with clamped edges stays solid up to them, whatever the size", () => {
  for (const side of [1, 2, 7, 33]) {
    const canvas = new Canvas(side, side + 2);
    canvas.clear("tomato");
    expect(haveSameBytes(withEffects(canvas, Effect.blur(20, { edges: "clamp", quality: "fast" })), canvas)).toBe(true);
  }
});

test("an unknown quality is refused", () => {
  expect(() => Effect.blur(2, { quality: "fats" })).toThrow('No quality "fats". Did you mean "fast"?');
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

test("the result of an effect is drawn as its pixels are, however many others are made in between", () => {
  const results = [1, 2, 3].map((seed) => withEffects(patchy(130, 20, 40, seed), Effect.blur(1)));
  const [drawn, expected] = [new Canvas(200, 60), new Canvas(200, 60)];
  // The last is drawn often enough to be deferred, and is still waiting when the next effect takes its memory.
  for (let x = 0; x < 8; x++) drawn.drawPicture(results[2], x, 0);
  results.push(withEffects(patchy(130, 20, 40, 4), Effect.invert()));
  results[3].setPixel(0, 0, "red");
  for (const result of results) drawn.drawPicture(result, 9, 30);

  const copies = results.map((result) => {
    const copy = new Picture(result.width, result.height);
    copy.pixels.set(result.pixels);
    return copy;
  });
  for (let x = 0; x < 8; x++) expected.drawPicture(copies[2], x, 0);
  for (const copy of copies) expected.drawPicture(copy, 9, 30);
  expect(haveSameBytes(drawn, expected)).toBe(true);
});
