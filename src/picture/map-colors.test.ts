import fc from "fast-check";
import { expect, test } from "vitest";
import { arbitraryPicture, colorRows, grayPicture } from "../../test/arbitrary-picture.ts";
import { rect } from "../geometry/rect.ts";
import { mapped } from "./map-colors.ts";

test("the function gets the picture's own coordinates, and may give a colour that its format lacks", () => {
  const picture = grayPicture([
    [0, 0, 0],
    [0, 16, 32],
  ]).sub(rect(1, 1, 2, 1));
  const result = mapped(picture, (color, x, y) => (x === 2 && y === 1 ? "red" : color));
  expect(result.bounds).toEqual(rect(0, 0, 2, 1));
  expect(colorRows(result).flat().map(String)).toEqual(["#101010", "#ff0000"]);
});

test("mapping each colour to itself changes nothing", () => {
  fc.assert(
    fc.property(arbitraryPicture("rgba", "rgba64", "nrgba", "nrgba64", "gray16", "paletted"), (picture) => {
      expect(colorRows(mapped(picture, (color) => color))).toEqual(colorRows(picture));
    }),
  );
});
