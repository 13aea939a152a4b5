import fc from "fast-check";
import { Canvas, circle, Matrix, Picture, rect } from "holm";
import { expect, test } from "vitest";
import { haveSameBytes, patchy } from "./art.ts";

/** Draws a picture often enough for it to get a run map. */
function drawnOften(picture) {
  const canvas = new Canvas(8, 8);
  for (let i = 0; i < 20; i++) canvas.drawPicture(picture, 0, 0);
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
  const [picture, canvas, exposed] = [new Picture(128, 16), new Canvas(128, 16), new Canvas(128, 16)].map(drawnOften);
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

test("overlapping pictures that are drawn together have the bytes of the same drawn one by one", () => {
  const hill = new Canvas(300, 60);
  hill.fill(circle(150, 150, 145), "seagreen");
  const pictures = [patchy(200, 40, 30), patchy(260, 50, 9).converted("ycbcr"), hill].map(drawnOften);
  const call = fc.record({
    picture: fc.constantFrom(...pictures),
    x: fc.integer({ min: -100, max: 400 }),
    y: fc.integer({ min: -40, max: 60 }),
    scale: fc.constantFrom(1, 1, 1, -1, 1.3, -2),
    filter: fc.constantFrom("nearest", "linear"),
    tint: fc.constantFrom(undefined, undefined, "#ff8040", "#20c0ff80"),
    clipped: fc.constantFrom(false, false, true),
  });
  fc.assert(
    fc.property(fc.array(call, { minLength: 4, maxLength: 20 }), (calls) => {
      const [together, apart] = [false, true].map((reads) => {
        const canvas = new Canvas(421, 70);
        for (const { picture, x, y, scale, clipped, ...options } of calls) {
          canvas.save();
          if (clipped) canvas.clip(rect(45, 7, 290, 50));
          canvas.transform(new Matrix(scale, 0, 0, Math.abs(scale), x, y));
          canvas.drawPicture(picture, 0, 0, options);
          canvas.restore();
          if (reads) canvas.getPixel(0, 0);
        }
        return canvas;
      });
      expect(haveSameBytes(together, apart)).toBe(true);
    }),
    { numRuns: 300, seed: 1 },
  );
});

test.each([
  ["a change to the picture", (_canvas, picture) => picture.setPixel(5, 5, "blue"), "#ff0000"],
  ["a drawing on another canvas", () => new Canvas(128, 16).clear("blue"), "#ff0000"],
  ["an eviction", () => Array.from({ length: 12 }, () => new Canvas(1024, 1024).clear()), "#ff0000"],
  ["setPixel", (canvas) => canvas.setPixel(5, 5, "blue"), "#0000ff"],
  ["a fill", (canvas) => canvas.fill(canvas.bounds, "blue"), "#0000ff"],
  [
    "a small picture",
    (canvas) =>
      canvas.drawPicture(
        Picture.uniform("blue")
          .sub(rect(0, 0, 1, 1))
          .converted("rgba"),
        5,
        5,
      ),
    "#0000ff",
  ],
  ["a uniform picture", (canvas) => canvas.drawPicture(Picture.uniform("blue").sub(canvas.bounds), 0, 0), "#0000ff"],
])("a picture that has runs is drawn before %s that follows it", (_name, next, expected) => {
  const red = new Canvas(128, 16);
  red.clear("red");
  for (const picture of [red.converted("rgba"), red].map(drawnOften)) {
    const canvas = new Canvas(128, 16);
    canvas.drawPicture(picture, 0, 0);
    next(canvas, picture);
    expect(`${canvas.getPixel(5, 5)}`).toBe(expected);
  }
});

test("thousands of pictures in a row are all drawn, in order", () => {
  const pictures = ["red", "blue", "lime"].map((color) =>
    drawnOften(
      Picture.uniform(color)
        .sub(rect(0, 0, 128, 16))
        .converted("rgba"),
    ),
  );
  const canvas = new Canvas(2500, 16);
  for (let x = 0; x < 2500; x++) canvas.drawPicture(pictures[x % 3], x, 0);
  for (let x = 0; x < 2500; x++) expect(canvas.getPixel(x, 8)).toEqual(pictures[x % 3].getPixel(0, 0));
});
