// Bounding boxes of what drawing calls can touch.

import type { Figure } from "../geometry/figure.ts";
import type { Matrix } from "../geometry/matrix.ts";
import { Path } from "../geometry/path/path.ts";
import { Rect } from "../geometry/rect.ts";
import type { Vec } from "../geometry/vec.ts";
import type { StrokeOptions } from "./target.ts";

/**
 * Returns a rectangle around a figure and, if given, its stroke. Returns `null` if the figure is empty or not finite.
 */
export function figureBounds(figure: Figure & { readonly bounds?: Rect | null }, stroke?: StrokeOptions): Rect | null {
  const bounds = figure.bounds ?? new Path().add(figure).bounds;
  if (!bounds) return null;
  // A rectangle's mitres stay within half a stroke width along each axis. Only the cap of a dash can go farther.
  const margin = stroke
    ? ((stroke.width ?? 1) / 2) * (figure instanceof Rect && !stroke.dash ? 1 : strokeReach(stroke))
    : 0;
  if (!Number.isFinite(bounds.right + bounds.bottom + margin)) return null;
  return margin > 0
    ? new Rect(bounds.x - margin, bounds.y - margin, bounds.width + 2 * margin, bounds.height + 2 * margin)
    : bounds;
}

/** Returns how far a stroke's joins and caps can reach from its path, in half widths. */
export function strokeReach({ cap, join = "miter", miterLimit = 4 }: StrokeOptions): number {
  return Math.max(join === "miter" ? miterLimit : 1, cap === "square" ? Math.SQRT2 : 1);
}

/** Returns the bounding box of some points after a transform, or `null` if one of them is not finite. */
export function transformedBounds(points: readonly Vec[], matrix: Matrix): Rect | null {
  const projected = points.map((point) => matrix.project(point));
  return projected.every(({ x, y }) => Number.isFinite(x + y)) ? Rect.around(projected) : null;
}
