import { HolmError } from "../../error/holm-error.ts";
import type { Vec } from "../vec.ts";
import { type Curve, curveDerivative, curvePoint, maxMagnitude } from "./curve.ts";
import type { Path } from "./path.ts";
import { finiteSubpathCurves } from "./subpaths.ts";

// The limit on points beyond the one that each segment needs. This many take about half a gigabyte.
const MAX_ADDED_POINTS = 10_000_000;

/**
 * Flattens each subpath into a ring of points, whose straight sides stay within `tolerance` of the curves. No point
 * repeats the one before it, and the last point does not repeat the first.
 */
export function flattenPath(path: Path, tolerance: number): Vec[][] {
  if (!(tolerance > 0)) {
    throw new HolmError("bad-option", `Cannot flatten a path to a tolerance of ${tolerance}. Give a positive number.`);
  }
  const subpaths = finiteSubpathCurves("flatten a path", path.data);
  const added = subpaths.flat().reduce((sum, curve) => sum + sideCount(curve, tolerance) - 1, 0);
  if (!(added <= MAX_ADDED_POINTS)) {
    throw new HolmError(
      "too-many-points",
      `Flattening this path to within ${tolerance} takes more than ${MAX_ADDED_POINTS} points. Give a larger tolerance.`,
    );
  }
  return subpaths.map((curves) => flattenSubpath(curves, tolerance));
}

function flattenSubpath(curves: readonly Curve[], tolerance: number): Vec[] {
  const ring = [curvePoint(curves[0], 0)];
  for (const curve of curves) {
    const sides = sideCount(curve, tolerance);
    for (let side = 1; side <= sides; side++) {
      const point = curvePoint(curve, side / sides);
      if (!point.equals(ring[ring.length - 1], 0)) ring.push(point);
    }
  }
  if (ring.length > 1 && ring[0].equals(ring[ring.length - 1], 0)) ring.pop();
  return ring;
}

/**
 * How many sides a curve needs. A chord over a step h of t is within h²/8 times the curve's greatest acceleration of
 * the curve.
 */
function sideCount(curve: Curve, tolerance: number): number {
  const acceleration = maxMagnitude(curveDerivative(curveDerivative(curve)));
  return Math.max(1, Math.ceil(Math.sqrt(acceleration / (8 * tolerance))));
}
