import { expect, test } from "vitest";
import { rect } from "../geometry/rect.ts";
import { alphaMask } from "./alpha-mask.ts";
import { Picture } from "./picture.ts";

const ramp = new Picture(rect(7, -7, 5, 1), { format: "alpha" });
ramp.pixels.set([0, 1, 127, 128, 255]);

test.each([
  [undefined, "...##"],
  [0, ".####"],
  [127 / 255, "..###"],
  [1, "....#"],
])("a threshold of %s gives %s", (threshold, cells) => {
  const mask = alphaMask(ramp, { threshold });
  expect([0, 1, 2, 3, 4].map((x) => (mask.has(x, 0) ? "#" : ".")).join("")).toBe(cells);
});

test("a threshold in bytes is refused", () => {
  expect(() => alphaMask(ramp, { threshold: 128 })).toThrow("from 0 to 1");
});
