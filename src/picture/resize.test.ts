import fc from "fast-check";
import { expect, test } from "vitest";
import { arbitraryPicture, colorRows, grayPicture } from "../../test/arbitrary-picture.ts";
import { Picture } from "./picture.ts";
import { resized } from "./resize.ts";

test("nearest takes the pixel under each centre", () => {
  const picture = grayPicture([[1, 2, 3]]);
  expect([...resized(picture, 6, 1, { filter: "nearest" }).pixels]).toEqual([1, 1, 2, 2, 3, 3]);
  expect([...resized(picture, 1, 2, { filter: "nearest" }).pixels]).toEqual([2, 2]);
});

test("one axis can grow bilinearly while the other shrinks by area", () => {
  const picture = grayPicture([
    [0, 120],
    [30, 150],
    [60, 180],
  ]);
  // The new rows are 2/3 of an outer row and 1/3 of the middle one; the columns lie at 0, 1/4, 3/4 and 1.
  expect([...resized(picture, 4, 2).pixels]).toEqual([10, 40, 100, 130, 50, 80, 140, 170]);
});

test("shrinking keeps the mean colour, whatever the ratio", () => {
  const mean = (picture: Picture) =>
    colorRows(picture)
      .flat()
      .reduce((sum, { g }) => sum + g, 0) / picture.bounds.area;
  const fraction = fc.double({ min: 0.01, max: 1, noNaN: true });
  fc.assert(
    fc.property(arbitraryPicture("rgba64", "nrgba64", "gray16"), fraction, fraction, (picture, x, y) => {
      const small = resized(picture, Math.ceil(picture.width * x), Math.ceil(picture.height * y));
      expect(Math.abs(mean(small) - mean(picture))).toBeLessThan(1.5 / 65535);
    }),
  );
});

test("a transparent pixel's colour does not bleed", () => {
  const picture = Picture.fromRgba(2, 1, Uint8Array.of(0, 255, 0, 200, 255, 0, 255, 0));
  expect([...resized(picture, 1, 1).toRgba()]).toEqual([0, 255, 0, 100]);
});

test("an opaque picture stays opaque, and only blending loses a palette", () => {
  fc.assert(
    fc.property(
      arbitraryPicture(),
      fc.integer({ min: 12, max: 30 }),
      fc.integer({ min: 1, max: 30 }),
      (picture, width, height) => {
        const blended = resized(picture, width, height);
        expect(blended).toMatchObject({ width, height, format: picture.palette ? "nrgba" : picture.format });
        if (picture.isOpaque) expect(blended.isOpaque).toBe(true);
        expect(resized(picture, width, height, { filter: "nearest" }).format).toBe(picture.format);
      },
    ),
  );
});

test("a bad size, an empty source and an unknown filter are refused", () => {
  const picture = new Picture(2, 2);
  expect(() => resized(picture, 1.5, 1)).toThrow("whole numbers");
  expect(() => resized(picture, 1e5, 1e5, { filter: "nearest" })).toThrow("past the limit");
  expect(() => resized(new Picture(0, 2), 1, 1)).toThrow("empty");
  // @ts-expect-error
  expect(() => resized(picture, 1, 1, { filter: "bilinear" })).toThrow('Did you mean "linear"?');
});
