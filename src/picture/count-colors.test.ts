import { expect, test } from "vitest";
import { countColors } from "./count-colors.ts";
import { Picture } from "./picture.ts";

test("colours come most frequent first, and all transparent pixels are one colour", () => {
  const bytes = Buffer.from("ff0000ff 11111100 12345601 ff0000ff 22222200 ff0000ff".replaceAll(" ", ""), "hex");
  const counts = countColors(Picture.fromRgba(3, 2, bytes));
  expect(counts.map(({ color, count }) => `${count} ${color}`)).toEqual(["3 #ff0000", "2 #00000000", "1 #12345601"]);
});
