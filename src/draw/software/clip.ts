import { BLEND_METHODS } from "../../color/blend.ts";
import { Color } from "../../color/color.ts";
import type { Figure } from "../../geometry/figure.ts";
import { coordinateCount } from "../../geometry/path/verbs.ts";
import type { DrawState } from "../draw-state.ts";
import { isEvenOdd, isExact } from "../options.ts";
import type { PixelBox } from "../pixel-box.ts";
import type { ClipOptions } from "../target.ts";
import { type Clip, device } from "./device.ts";
import { fillFigure, pathDataOf, wholePixelBox } from "./figures.ts";
import { Surface } from "./surface.ts";

/** Returns the intersection of `clip` and a figure, which is transformed by the state's matrix. */
export function narrowedClip(clip: Clip, state: DrawState<unknown>, figure: Figure, options: ClipOptions): Clip {
  const evenOdd = isEvenOdd(options.rule);
  const exact = isExact(options.coverage);
  const whole = wholePixelBox(figure, state);
  const box = whole ?? pathPixelBox(pathDataOf(figure), state);
  const left = Math.max(clip.left, box.left);
  const top = Math.max(clip.top, box.top);
  const right = Math.min(clip.right, box.right);
  const bottom = Math.min(clip.bottom, box.bottom);
  if (!(left < right && top < bottom)) return { left: 0, top: 0, right: 0, bottom: 0, mask: null };
  const narrowed = { left, top, right, bottom, mask: clip.mask };
  if (whole) return narrowed;
  // The new mask is the figure, filled in white through the old clip.
  const mask = { surface: new Surface(4 * (right - left) * (bottom - top)), left, top, width: right - left };
  device().begin(mask, narrowed, BLEND_METHODS.over);
  device().kernel.setColor(Color.white.packed);
  fillFigure(device(), state, figure, evenOdd, exact);
  return { left, top, right, bottom, mask };
}

/** Returns a box around a transformed path's points, control points included. Its sides are NaN if a point is NaN. */
export function pathPixelBox(data: Float64Array, { a, b, c, d, e, f }: DrawState<unknown>): PixelBox {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < data.length; ) {
    const end = at + coordinateCount(data[at]);
    for (at++; at < end; at += 2) {
      const x = a * data[at] + c * data[at + 1] + e;
      const y = b * data[at] + d * data[at + 1] + f;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    }
  }
  // The extra pixel is there because a flattened curve can stray a little outside its control points.
  return {
    left: Math.floor(left) - 1,
    top: Math.floor(top) - 1,
    right: Math.ceil(right) + 1,
    bottom: Math.ceil(bottom) + 1,
  };
}
