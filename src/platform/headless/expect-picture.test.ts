import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeBmp, pictureFromRows } from "holm";
import { readPicture } from "holm/node";
import { expectPicture } from "holm/testing";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/scratch.ts";

const [STORED, CHANGED] = ["ab", "ac"].map((row) => pictureFromRows([row], { a: "black", b: "#808080", c: "#838080" }));

test("a picture that differs is written beside the stored one with the difference, until it is within the tolerance", async () => {
  const folder = scratchFolder();
  const file = join(folder, "frame.png");
  await expect(expectPicture(STORED, file, { update: false })).rejects.toThrow("no stored picture");
  await expectPicture(STORED, file, { update: true });
  await expect(expectPicture(CHANGED, file, { update: false, tolerance: 2 })).rejects.toThrow("1 of 2 pixels differ");
  expect(`${(await readPicture(join(folder, "frame.diff.png"))).getPixel(1, 0)}`).toBe("#ff0000");
  await expectPicture(CHANGED, file, { update: false, tolerance: 3 });
  expect(readdirSync(folder)).toEqual(["frame.png"]);
});

test("updating rewrites only a file whose pixels have changed", async () => {
  const file = join(scratchFolder(), "frame.png");
  const bytes = Buffer.from(encodeBmp(STORED));
  writeFileSync(file, bytes);
  await expectPicture(STORED, file, { update: true });
  expect(readFileSync(file)).toEqual(bytes);
  await expectPicture(CHANGED, file, { update: true });
  expect(`${(await readPicture(file)).getPixel(1, 0)}`).toBe("#838080");
});
