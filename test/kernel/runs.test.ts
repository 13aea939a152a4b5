import fc from "fast-check";
import { Canvas, circle, Matrix, Picture, rect } from "holm";
import { expect, test } from "vitest";
import { haveSameBytes, patchy } from "./art.ts";

/** Draws a picture often enough for it to get a run map. */
function drawnOften(picture) {
  const canvas = new Canvas(8, 8);
  for (let i = 0; i < 8; i++) canvas.drawPicture(picture, 0, 0);
  return picture;
}

/** A clip mask that hides nothing sends a drawing down the general path, which uses no runs. */
function drawing(picture, { matrix = Matrix.identity, options = {}, general = false } = {}) {
  const canvas = new Canvas(420, 40);
  canvas.clear("#3080c0a0");
  if (general) canvas.clip(circle(0, 0, 2000));
  canvas.transform(matrix);
  canvas.drawPicture(picture, 0, 0, options);
  return canvas;
}

test("a picture drawn by its runs has the same bytes at any scale, flip, frame, tint and filter", () => {
  const pictures = [patchy(401, 30, 70), patchy(130, 33, 12), patchy(640, 24, 400)].map(drawnOften);
  const scale = fc.constantFrom(1, 1, -1, -1, 2, 1.3, -1.7, 0.4, 9.1);
  const place = (low, high) => fc.integer({ min: low, max: high }).chain((n) => fc.constantFrom(n, n + 0.37));
  const options = fc.record({
    filter: fc.constantFrom("nearest", "linear"),
    tint: fc.constantFrom(undefined, "#ff8040", "#20c0ff80"),
  });
  const inset = fc.integer({ min: 0, max: 4 });
  fc.assert(
    fc.property(
      fc.constantFrom(...pictures),
      fc.tuple(scale, scale, place(-100, 420), place(-5, 30)),
      options,
      inset,
      (picture, [across, down, x, y], style, by) => {
        const how = {
          matrix: new Matrix(across, 0, 0, down, x, y),
          options: { ...style, frame: picture.bounds.inset(by) },
        };
        expect(haveSameBytes(drawing(picture, how), drawing(picture, { ...how, general: true }))).toBe(true);
      },
    ),
    { numRuns: 800, seed: 1 },
  );
});

test("a change to a picture or a canvas that has runs shows when it is next drawn", () => {
  const [picture, canvas, exposed] = [new Picture(64, 16), new Canvas(64, 16), new Canvas(64, 16)].map(drawnOften);
  picture.setPixel(30, 8, "red");
  canvas.fill(rect(30, 8, 1, 1), "red");
  exposed.pixels.set([255, 0, 0, 255], exposed.offsetOf(30, 8));
  for (const changed of [picture, canvas, exposed]) {
    expect(`${drawing(changed).getPixel(30, 8)}`).toBe("#ff0000");
    expect(`${drawing(drawnOften(changed)).getPixel(30, 8)}`).toBe("#ff0000");
  }
});

test.each(["plus", "multiply"])("a long row of %s has the bytes of the same row drawn in short pieces", (blend) => {
  const picture = patchy(203, 9, 20);
  const [whole, pieces] = [203, 29].map((width) => {
    const canvas = new Canvas(203, 9);
    canvas.clear("#3080c0");
    canvas.fill(rect(100, 4, 9, 9), "#80402080", { blend: "copy" });
    for (let x = 0; x < 203; x += width) canvas.drawPicture(picture, x, 0, { blend, frame: rect(x, 0, width, 9) });
    return canvas;
  });
  expect(haveSameBytes(whole, pieces)).toBe(true);
});

test.each(["rgba", "nrgba"])(
  "the kernel premultiplies an %s picture, or a part of it, as JavaScript does",
  (format) => {
    const whole = new Picture(131, 70, { format });
    whole.pixels.set(patchy(131, 70, 3).pixels);
    for (const picture of [whole, whole.sub(rect(3, 5, 41, 9))]) {
      const canvas = new Canvas(picture.width, picture.height);
      canvas.drawPicture(picture, 0, 0, { blend: "copy" });
      const expected = new Uint8Array(canvas.pixels.length);
      picture.copyPremultiplied(expected);
      expect(Buffer.from(canvas.pixels).equals(expected)).toBe(true);
    }
  },
);
