// Paints COLR's gradients. `Gradient` has neither two circles nor a sweep, and it interpolates premultiplied colours,
// whereas colour fonts are designed for browsers, which interpolate straight ones.

import type { Matrix } from "../../geometry/matrix.ts";
import type { Rect } from "../../geometry/rect.ts";
import { atan2 } from "../../math/trigonometry.ts";
import { Picture } from "../../picture/picture.ts";
import type { GradientPaint, Rgb } from "./paint-tree.ts";

/** Returns the offset along the colour line at a point, or NaN where the gradient paints nothing. */
type OffsetAt = (x: number, y: number) => number;

/** Returns the pixels of a gradient in an area. `toPixels` maps the glyph's coordinates to the area's. */
export function gradientPicture(gradient: GradientPaint, toPixels: Matrix, area: Rect, foreground: Rgb): Picture {
  const { width, height } = area;
  const picture = new Picture(width, height);
  const { kind, geometry, stops, extend } = gradient;
  const matrix = gradient.matrix.chained(toPixels);
  if (stops.length === 0 || !matrix.isInvertible) return picture;
  const { a, b, c, d, e, f } = matrix.inverted();
  const offsetAt = { linear, radial, sweep }[kind](geometry);
  const offsets = stops.map(({ offset }) => offset);
  const colors = stops.flatMap(({ color }) => [...(color.rgb ?? foreground), color.alpha]);
  const last = stops.length - 1;
  const [first, span] = [offsets[0], offsets[last] - offsets[0]];
  const pixels = picture.store.write();
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at += 4) {
      const x = area.x + column + 0.5;
      const y = area.y + row + 0.5;
      let offset = offsetAt(a * x + c * y + e, b * x + d * y + f);
      if (extend !== "pad" && last > 0) offset = first + span * wrapped((offset - first) / span, extend === "reflect");
      if (Number.isNaN(offset)) continue;
      const after = countUpTo(offsets, offset);
      const from = Math.max(after - 1, 0);
      const to = Math.min(after, last);
      const share = from === to ? 0 : (offset - offsets[from]) / (offsets[to] - offsets[from]);
      const alpha = 255 * (colors[4 * from + 3] * (1 - share) + colors[4 * to + 3] * share);
      for (let i = 0; i < 3; i++) {
        pixels[at + i] = alpha * (colors[4 * from + i] * (1 - share) + colors[4 * to + i] * share) + 0.5;
      }
      pixels[at + 3] = alpha + 0.5;
    }
  }
  return picture;
}

function wrapped(value: number, reflects: boolean): number {
  return reflects ? Math.abs(value - 2 * Math.round(value / 2)) : value - Math.floor(value);
}

/** Counts the sorted numbers that are at most `value`. */
function countUpTo(sorted: readonly number[], value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The offset is 0 at the first point and 1 at the second. It is constant along the line from the first to the third. */
function linear([x0, y0, x1, y1, x2, y2]: readonly number[]): OffsetAt {
  const across = (x: number, y: number): number => (x - x0) * (y2 - y0) - (y - y0) * (x2 - x0);
  const whole = across(x1, y1) || NaN;
  return (x, y) => across(x, y) / whole;
}

/** The offset is the greatest at which the circle, interpolated between the two, passes through the point. */
function radial([x0, y0, r0, x1, y1, r1]: readonly number[]): OffsetAt {
  const [dx, dy, dr] = [x1 - x0, y1 - y0, r1 - r0];
  const a = dx * dx + dy * dy - dr * dr;
  const ifCircle = (offset: number): number => (Number.isFinite(offset) && r0 + offset * dr >= 0 ? offset : NaN);
  // The offset solves a t² − 2 b t + c = 0.
  return (x, y) => {
    const b = (x - x0) * dx + (y - y0) * dy + r0 * dr;
    const c = (x - x0) * (x - x0) + (y - y0) * (y - y0) - r0 * r0;
    if (a === 0) return ifCircle(c / (2 * b));
    const root = Math.sign(a) * Math.sqrt(b * b - a * c);
    const greater = ifCircle((b + root) / a);
    return Number.isNaN(greater) ? ifCircle((b - root) / a) : greater;
  };
}

/** The offset follows the angle about the centre, which runs anticlockwise from 0 to a whole turn. */
function sweep([centerX, centerY, start, end]: readonly number[]): OffsetAt {
  return (x, y) => {
    const halfTurns = atan2(y - centerY, x - centerX) / Math.PI;
    return ((halfTurns < 0 ? halfTurns + 2 : halfTurns) - (start + 1)) / (end - start);
  };
}
