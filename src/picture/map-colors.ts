import type { Color, ColorLike } from "../color/color.ts";
import { Picture } from "./picture.ts";
import { isDeep } from "./pixel-format.ts";

/**
 * A copy at (0, 0) with each colour replaced by what `change` returns; x and y are the pixel's in `picture`.
 * A format that cannot hold every colour, such as grey or paletted, gives way to `"nrgba"` or `"nrgba64"`.
 */
export function mapped(picture: Picture, change: (color: Color, x: number, y: number) => ColorLike): Picture {
  picture.checkFinite();
  const { width, height, format: old } = picture;
  const { left, top } = picture.bounds;
  const format = old === "rgba" || old === "rgba64" ? old : isDeep(old) ? "nrgba64" : "nrgba";
  const target = new Picture(width, height, { format, maxPixels: Infinity });
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) target.setPixel(x - left, y - top, change(picture.getPixel(x, y), x, y));
  }
  return target;
}
