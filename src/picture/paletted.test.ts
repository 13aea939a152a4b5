import fc from "fast-check";
import { expect, test } from "vitest";
import { arbitraryPicture, colorRows } from "../../test/arbitrary-picture.ts";
import { Color } from "../color/color.ts";
import { Palette } from "../color/palette.ts";
import { rect } from "../geometry/rect.ts";
import { paletted } from "./paletted.ts";
import { Picture } from "./picture.ts";

const DITHERS = ["none", "ordered", "floyd-steinberg"] as const;
const gray = (level: number) => Picture.uniform(Color.bytes(level, level, level)).sub(rect(0, 0, 64, 64));

test.each(DITHERS)("with dither %s, a picture of few colours is unchanged", (dither) => {
  fc.assert(
    fc.property(arbitraryPicture("nrgba", "gray", "paletted"), (picture) => {
      expect(colorRows(paletted(picture, { dither }))).toEqual(colorRows(picture));
    }),
    { numRuns: 40 },
  );
});

test.each(DITHERS)("with dither %s, dark pixels leave no holes and transparent ones no specks", (dither) => {
  const picture = Picture.fromRgba(
    8,
    8,
    new Uint8Array(256).map((_, i) => (i % 12 === 3 ? 255 : 0)),
  );
  const result = paletted(picture, { palette: new Palette(["transparent", "white"]), dither });
  expect([...result.pixels]).toEqual(Array.from({ length: 64 }, (_, i) => (i % 3 === 0 ? 1 : 0)));
});

test.each(["ordered", "floyd-steinberg"] as const)("%s dithering keeps the mean brightness", (dither) => {
  for (const palette of [new Palette(["black", "white"]), new Palette(["#000", "#555", "#aaa", "#fff"])]) {
    for (const level of [20, 64, 128, 230]) {
      const levels = [...paletted(gray(level), { palette, dither }).converted("gray").pixels];
      // An 8 × 8 pattern has 64 steps, each of 4 levels between black and white.
      expect(Math.abs(levels.reduce((a, b) => a + b) / levels.length - level)).toBeLessThanOrEqual(2);
    }
  }
});

test("middle grey is a chequer when ordered, and the nearest entry when not dithered", () => {
  const palette = new Palette(["black", "white"]);
  const part = gray(128).sub(rect(0, 0, 4, 2));
  expect([...paletted(part, { palette, dither: "ordered" }).pixels]).toEqual([0, 1, 0, 1, 1, 0, 1, 0]);
  expect([...paletted(part, { palette }).pixels]).toEqual(Array(8).fill(1));
});

test("clashing options, an empty palette and an unknown dither are refused", () => {
  expect(() => paletted(gray(0), { palette: new Palette(["red"]), colors: 4 })).toThrow("not both");
  expect(() => paletted(gray(0), { palette: new Palette() })).toThrow("no colors");
  // @ts-expect-error
  expect(() => paletted(gray(0), { dither: "floyd" })).toThrow('No dither "floyd"');
});
