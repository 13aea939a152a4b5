import fc from "fast-check";
import { expect, test } from "vitest";
import { arbitraryPicture, colorRows, grayPicture } from "../../test/arbitrary-picture.ts";
import { rect } from "../geometry/rect.ts";
import { Picture } from "./picture.ts";
import { cropped, flipped, turned } from "./rearrange.ts";

test("a positive quarter turn takes the top row to the right side", () => {
  const picture = grayPicture([
    [1, 2, 3],
    [4, 5, 6],
  ]);
  expect([...turned(picture, 1).pixels]).toEqual([4, 1, 5, 2, 6, 3]);
  expect([...turned(picture, -1).pixels]).toEqual([3, 6, 2, 5, 1, 4]);
  expect([...turned(picture, 6).pixels]).toEqual([6, 5, 4, 3, 2, 1]);
});

test("flips, turns and crops move every colour exactly, in any format", () => {
  fc.assert(
    fc.property(arbitraryPicture(), (picture) => {
      const rows = colorRows(picture);
      const mirrored = rows.map((row) => row.toReversed());
      const { left, top } = picture.bounds;
      expect(colorRows(flipped(picture, "x"))).toEqual(mirrored);
      expect(colorRows(flipped(picture, "y"))).toEqual(rows.toReversed());
      expect(colorRows(flipped(picture, "both"))).toEqual(mirrored.toReversed());
      expect(colorRows(turned(picture, 1))).toEqual(rows[0].map((_, x) => rows.map((row) => row[x]).reverse()));
      const part = cropped(picture, rect(left - 1, top + 1, 4, 99));
      expect(colorRows(part)).toEqual(rows.slice(1).map((row) => row.slice(0, 3)));
      expect([part.bounds.left, part.bounds.top, part.format]).toEqual([0, 0, picture.format]);
      expect(part.palette).toBe(picture.palette);
    }),
  );
});

test("an endless picture can be cropped but not flipped", () => {
  expect([...cropped(Picture.uniform("red"), rect(5, 5, 1, 2)).toRgba()]).toEqual([255, 0, 0, 255, 255, 0, 0, 255]);
  expect(() => flipped(Picture.uniform("red"), "x")).toThrow("endless");
});

test("a part of a turn and an unknown axis are refused", () => {
  expect(() => turned(new Picture(1, 1), Math.PI / 2)).toThrow("whole number");
  // @ts-expect-error
  expect(() => flipped(new Picture(1, 1), "horizontal")).toThrow('No axis "horizontal"');
});
