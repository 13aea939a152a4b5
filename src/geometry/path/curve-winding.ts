import type { Vec } from "../vec.ts";
import type { Bernstein } from "./bernstein.ts";
import { type Curve, splitCurve } from "./curve.ts";

/**
 * What `curve` adds to the winding number of `point`: its signed crossings of the ray that runs to the right from the
 * point. Returns `null` if the curve passes within about `slack` of the point.
 */
export function curveWinding(curve: Curve, point: Vec, slack: number): number | null {
  const { x, y } = curve;
  const near = spans(y, point.y, slack) && spans(x, point.x, slack);
  if (!near) {
    // The point is outside the box of the control points, so the curve crosses the ray just as its chord does.
    return x[0] > point.x ? Number(y[y.length - 1] > point.y) - Number(y[0] > point.y) : 0;
  }
  if (spread(x) <= slack && spread(y) <= slack) return null;
  const [first, second] = splitCurve(curve, 0.5);
  const before = curveWinding(first, point, slack);
  if (before === null) return null;
  const after = curveWinding(second, point, slack);
  return after === null ? null : before + after;
}

function spans(values: Bernstein, at: number, slack: number): boolean {
  return values.some((value) => value <= at + slack) && values.some((value) => value >= at - slack);
}

function spread(values: Bernstein): number {
  return Math.max(...values) - Math.min(...values);
}
