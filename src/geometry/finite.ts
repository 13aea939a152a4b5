import { HolmError } from "../error/holm-error.ts";
import type { Vec } from "./vec.ts";

/** The error for a `job` such as "separate shapes" that met NaN or an infinity in `thing`. */
export function notFinite(job: string, thing: unknown): HolmError {
  return new HolmError(
    "not-finite",
    `Cannot ${job}: ${thing} is not finite. Look for a division by zero or a missing value where it was made.`,
  );
}

/** The largest absolute coordinate of `points`. Throws, naming the `job` and the point, if one is not finite. */
export function finiteMagnitude(job: string, points: Iterable<Vec>): number {
  let largest = 0;
  for (const point of points) {
    largest = Math.max(largest, Math.abs(point.x), Math.abs(point.y));
    if (!Number.isFinite(largest)) throw notFinite(job, point);
  }
  return largest;
}
