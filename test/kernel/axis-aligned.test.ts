import fc from "fast-check";
import { Canvas, Matrix, Pattern, Picture, Random, rect } from "holm";
import { expect, test } from "vitest";

const random = new Random(1);
const noise = (width, height) =>
  Picture.fromRgba(
    width,
    height,
    Uint8Array.from({ length: 4 * width * height }, () => random.int(0, 255)),
  );
// With these steps no position is rounded, so both ways of sampling must agree to the last bit.
const place = fc.integer({ min: -20 * 64, max: 150 * 64 }).map((steps) => (steps + 0.25) / 64);
const scale = fc.constantFrom(1, 1, 1, -1, 0.5, 2, -4, 8);
const pictures = fc.constantFrom(noise(1, 1), noise(5, 3), noise(41, 37), noise(128, 128), noise(131, 140));
const options = fc.record({
  filter: fc.constantFrom("linear", "nearest"),
  opacity: fc.constantFrom(1, 0.6),
  blend: fc.constantFrom("over", "multiply"),
});

test("a picture that is not turned has the bytes of the same picture as a paint, which is sampled pixel by pixel", () => {
  fc.assert(
    fc.property(pictures, scale, scale, place, place, options, (picture, across, down, x, y, { filter, ...rest }) => {
      const [drawn, painted] = [new Canvas(150, 150), new Canvas(150, 150)];
      for (const canvas of [drawn, painted]) canvas.clear("#3080c0a0");
      const matrix = new Matrix(across, 0, 0, down, x, y);
      drawn.transform(matrix);
      drawn.drawPicture(picture, 0, 0, { filter, ...rest });
      const ends = (start, size) => [start, start + size].map(Math.round).sort((a, b) => a - b);
      const [[left, right], [top, bottom]] = [ends(x, across * picture.width), ends(y, down * picture.height)];
      const paint = new Pattern(picture, { matrix, filter, spread: "pad" });
      painted.fill(rect(left, top, right - left, bottom - top), paint, rest);
      expect(Buffer.from(drawn.pixels).equals(painted.pixels)).toBe(true);
    }),
    { numRuns: 600 },
  );
});

test("an anti-aliased picture has the same bytes away from its sides", () => {
  const picture = noise(41, 37);
  const [hard, soft] = [false, true].map((antialias) => {
    const canvas = new Canvas(90, 90);
    canvas.drawPicture(picture, 2.25, 3.75, { width: 82, height: 74, filter: "linear", antialias });
    return canvas;
  });
  expect(soft.sub(rect(3, 4, 81, 73)).toRgba()).toEqual(hard.sub(rect(3, 4, 81, 73)).toRgba());
  expect([hard, soft].map((canvas) => canvas.getPixel(84, 40).a > 0)).toEqual([false, true]);
});
