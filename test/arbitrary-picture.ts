import fc from "fast-check";
import { Color } from "../src/color/color.ts";
import { Palette } from "../src/color/palette.ts";
import { rect } from "../src/geometry/rect.ts";
import { Random } from "../src/math/random.ts";
import { Picture } from "../src/picture/picture.ts";
import type { PixelFormat } from "../src/picture/pixel-format.ts";

/** Every format whose pixels can differ from each other. */
// biome-ignore format: one line is easier to read
export const FORMATS: PixelFormat[] = ["rgba", "rgba64", "nrgba", "nrgba64", "gray", "gray16", "alpha", "alpha16", "cmyk", "ycbcr", "nycbcra", "paletted"];

/** Small pictures of noise, at any origin and subsampling. Each is part of a larger one, so its rows are not tight. */
export function arbitraryPicture(...formats: PixelFormat[]): fc.Arbitrary<Picture> {
  const [corner, side] = [fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 11 })];
  return fc
    .tuple(
      fc.tuple(corner, corner, side, side),
      fc.constantFrom(...(formats.length > 0 ? formats : FORMATS)),
      fc.constantFrom("444", "422", "420", "440", "411", "410"),
      fc.constantFrom(1, 2, 3, 16, 200, 300),
      fc.boolean(),
      fc.nat(),
    )
    .map(([[x, y, width, height], format, subsampling, colors, opaque, seed]) => {
      const random = new Random(seed);
      const upTo = (most: number): number => Math.floor(random.next() * (most + 1));
      const alphaUpTo = (most: number): number => (opaque ? most : [0, 1, most, upTo(most), upTo(most)][upTo(4)]);
      const entry = (): Color => Color.bytes(upTo(255), upTo(255), upTo(255), alphaUpTo(255));
      const palette = new Palette(Array.from({ length: colors }, entry));
      const whole = new Picture(rect(x - 1, y - 2, width + 4, height + 3), { format, subsampling, palette });
      const { pixels } = whole;
      const most = whole.palette ? colors - 1 : pixels.BYTES_PER_ELEMENT === 1 ? 0xff : 0xffff;
      for (let i = 0; i < pixels.length; i++) pixels[i] = upTo(most);
      for (let i = 0; format.includes("rgba") && i < pixels.length; i += 4) {
        pixels[i + 3] = alphaUpTo(most);
        for (let c = 0; format.startsWith("rgba") && c < 3; c++) pixels[i + c] = upTo(pixels[i + 3]);
      }
      return whole.sub(rect(x, y, width, height));
    });
}

/** The colour of each pixel, in rows from the top. */
export function colorRows(picture: Picture): Color[][] {
  const { left, top, width, height } = picture.bounds;
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => picture.getPixel(left + x, top + y)),
  );
}

/** The largest difference in a premultiplied channel, from 0 to 1, between two pictures of one size. */
export function largestDifference(a: Picture, b: Picture): number {
  const others = colorRows(b).flat();
  const differences = colorRows(a)
    .flat()
    .map((color, i) => color.subtract(others[i]));
  return Math.max(...differences.flatMap(({ r, g, b, a }) => [r, g, b, a].map(Math.abs)));
}

/** A grey picture with these rows of levels. */
export function grayPicture(rows: number[][]): Picture {
  const picture = new Picture(rows[0].length, rows.length, { format: "gray" });
  picture.pixels.set(rows.flat());
  return picture;
}
