import fc from "fast-check";
import { expect, test } from "vitest";
import { arbitraryPicture, colorRows, grayPicture } from "../../test/arbitrary-picture.ts";
import { Picture } from "./picture.ts";
import { quantize } from "./quantize.ts";

test("a picture with few enough colours gets exactly those", () => {
  fc.assert(
    fc.property(arbitraryPicture("nrgba", "rgba", "paletted"), (picture) => {
      const colors = [...new Set(colorRows(picture).flat().map(String))].sort();
      expect(Array.from(quantize(picture, { colors: colors.length }), String).sort()).toEqual(colors);
    }),
  );
});

test("there are never more entries than asked for, and transparency comes first", () => {
  fc.assert(
    fc.property(arbitraryPicture("nrgba"), fc.integer({ min: 1, max: 9 }), (picture, colors) => {
      const palette = quantize(picture, { colors });
      expect(palette.length).toBeLessThanOrEqual(colors);
      expect(palette.get(0)?.a === 0).toBe(
        colorRows(picture)
          .flat()
          .some(({ a }) => a === 0),
      );
    }),
  );
});

test("each clump of colours gets its mean, weighted by frequency", () => {
  const palette = quantize(grayPicture([[10, 10, 10, 14, 100, 104, 250, 252]]), { colors: 3 });
  expect(Array.from(palette, (color) => color?.toBytes()[0] ?? 0).sort((a, b) => a - b)).toEqual([11, 102, 251]);
});

test("65,536 evenly spread colours come out nearly as well as on the best square grid", () => {
  const bytes = new Uint8Array(4 << 16).map((_, i) => [(i >> 2) & 255, i >> 10, 0, 255][i & 3]);
  const picture = Picture.fromRgba(256, 256, bytes);
  const result = picture.converted("paletted", { palette: quantize(picture) }).toRgba();
  const error = result.reduce((sum, byte, i) => sum + (byte - bytes[i]) ** 2, 0) / 65536;
  // Cells 16 wide leave 16² / 12 in each of two channels.
  expect(error).toBeLessThan(1.05 * 2 * (256 / 12));
});

test("an opaque colour is not averaged with a nearly opaque one", () => {
  const picture = Picture.fromRgba(3, 1, Uint8Array.of(0, 0, 0, 255, 0, 0, 0, 250, 200, 200, 200, 255));
  expect(Array.from(quantize(picture, { colors: 2 }), String)).toEqual(["#646464", "#000000fa"]);
});

test.each([0, 2.5, NaN, 1e6])("%s colours are refused", (colors) => {
  expect(() => quantize(new Picture(1, 1), { colors })).toThrow("whole number from 1");
});
