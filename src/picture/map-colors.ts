import type { Color, ColorLike } from "../color/color.ts";
import { Picture } from "./picture.ts";
import { is16Bit } from "./pixel-format.ts";

/**
 * Returns a copy of a picture, at (0, 0), with each pixel's colour replaced by what `change` returns. `x` and `y` are
 * the pixel's coordinates in `picture`. If the format cannot store every colour, as with grey or paletted, the copy is
 * `"nrgba"` or `"nrgba64"`.
 * @example
 * ```ts
 * import { mapped, type Picture } from "holm";
 * declare const hero: Picture;
 *
 * const ghost = mapped(hero, (color) => color.scaled(0.5));
 * ```
 */
export function mapped(picture: Picture, change: (color: Color, x: number, y: number) => ColorLike): Picture {
  picture.checkFinite();
  const { width, height, format: old } = picture;
  const { left, top } = picture.bounds;
  const format = old === "rgba" || old === "rgba64" ? old : is16Bit(old) ? "nrgba64" : "nrgba";
  const target = new Picture(width, height, { format, maxPixels: Infinity });
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) target.setPixel(x - left, y - top, change(picture.getPixel(x, y), x, y));
  }
  return target;
}
