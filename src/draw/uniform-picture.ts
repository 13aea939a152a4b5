// A picture of the "uniform" format is one colour with no pixel storage, so targets draw it as a fill.

import { Color } from "../color/color.ts";
import type { Xy } from "../geometry/mutable-vec.ts";
import { Rect } from "../geometry/rect.ts";
import { Picture } from "../picture/picture.ts";
import { ENDLESS_REACH } from "../picture/size-limit.ts";
import { checkFrame } from "./options.ts";
import type { DrawPictureOptions } from "./target.ts";

/**
 * Returns what a uniform picture covers when drawn over `area`. An unbounded one has no corner, so it covers
 * everything.
 */
export function uniformArea(area: Rect): Rect {
  return area.width > ENDLESS_REACH && area.height > ENDLESS_REACH ? area.aligned("center", area.min) : area;
}

/** Returns the rectangle and the colour of the fill that is equivalent to drawing a uniform picture. */
export function uniformFill(picture: Picture, { x, y }: Xy, options: DrawPictureOptions): [Rect, Color] {
  const frame = checkFrame(picture, options.frame);
  const { width = frame.width, height = frame.height, tint = Color.white } = options;
  const area = frame.isEmpty ? frame : uniformArea(new Rect(x, y, width, height));
  return [area, picture.getPixel(picture.bounds.x, picture.bounds.y).multiply(tint)];
}

/** Returns a 1 × 1 picture of the same colour, to use as a texture. */
export function onePixelOf(uniform: Picture): Picture {
  const pixel = new Picture(1, 1);
  pixel.setPixel(0, 0, uniform.getPixel(uniform.bounds.x, uniform.bounds.y));
  return pixel;
}
