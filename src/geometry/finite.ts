import { HolmError } from "../error/holm-error.ts";
import type { Vec } from "./vec.ts";

/** Makes the error for NaN or an infinity in `thing`. `operation` completes "Cannot …", as "separate shapes" does. */
export function notFinite(operation: string, thing: unknown): HolmError {
  return new HolmError(
    "not-finite",
    `Cannot ${operation}: ${thing} is not finite. Look for a division by zero or a missing value where it was made.`,
  );
}

/**
 * The largest absolute coordinate of `points`.
 * @throws HolmError that names the `operation` and the point, if a point is not finite.
 */
export function finiteMagnitude(operation: string, points: Iterable<Vec>): number {
  let largest = 0;
  for (const point of points) {
    largest = Math.max(largest, Math.abs(point.x), Math.abs(point.y));
    if (!Number.isFinite(largest)) throw notFinite(operation, point);
  }
  return largest;
}
