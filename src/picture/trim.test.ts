import { expect, test } from "vitest";
import { Color } from "../color/color.ts";
import { rect } from "../geometry/rect.ts";
import { vec } from "../geometry/vec.ts";
import { Picture } from "./picture.ts";
import { trimmed } from "./trim.ts";

test("trimming keeps the faintest pixel, and gives the offset from the top-left corner", () => {
  const picture = new Picture(rect(-3, 10, 8, 8), { format: "rgba64" });
  picture.setPixel(1, 12, "red");
  picture.setPixel(-2, 14, Color.rgb(0, 0, 0, 1 / 65535));
  const result = trimmed(picture);
  expect([result?.offset, result?.picture.bounds]).toEqual([vec(1, 2), rect(0, 0, 4, 3)]);
  expect(result?.picture.getPixel(3, 0).toString()).toBe("#ff0000");
});

test("a transparent picture trims to null", () => {
  expect(trimmed(new Picture(3, 3))).toBeNull();
});
