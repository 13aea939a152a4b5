// Deterministic trigonometry. JavaScript engines may round Math.sin and similar functions differently, but + - * / and
// sqrt are exactly specified. Each function here reduces its argument to near zero, and then sums a Taylor series to
// the precision of a double.

import { reduceAngle, reducedAngle } from "./reduce-angle.ts";
import { productError, sumError } from "./rounding-error.ts";

// The arctangents of 0, 1/4, 1/2, 3/4 and 1, and the rounding error of each.
const ATAN_TABLE = [0, 0.24497866312686414, 0.4636476090008061, 0.6435011087932844, 0.7853981633974483];
const ATAN_TABLE_ERRORS = [0, 1.07e-17, 2.27e-17, 1.583e-17, 3.062e-17];
// The rounding error of Math.PI / 2.
const HALF_PI_ERROR = 6.123e-17;

/** The sine of an angle in radians: within 2 ulp of `Math.sin`, and the same on every platform. */
export function sin(angle: number): number {
  return angle === 0 ? angle : sineInQuadrant(reduceAngle(angle));
}

/** The cosine of an angle in radians: within 2 ulp of `Math.cos`, and the same on every platform. */
export function cos(angle: number): number {
  return sineInQuadrant(reduceAngle(angle) + 1);
}

/** The tangent of an angle in radians: within 2 ulp of `Math.tan`, and the same on every platform. */
export function tan(angle: number): number {
  if (angle === 0) return angle;
  const turns = reduceAngle(angle);
  const x = reducedAngle[0];
  const sineRest = sinePastFirstTerm();
  const cosineRest = cosinePastFirstTerm();
  // Only tan x - x is computed by division. That part is small, so the errors of the two series matter little.
  const rest = (sineRest - x * cosineRest) / (1 + cosineRest);
  const tangent = x + rest;
  if ((turns & 1) === 0) return tangent;
  const inverse = -1 / tangent;
  const residual = 1 + inverse * tangent + productError(inverse, tangent) + inverse * sumError(x, rest);
  return inverse + inverse * residual;
}

/** The angle from -π/2 to π/2 whose sine is `x`: within 2 ulp of `Math.asin`, and the same on every platform. */
export function asin(x: number): number {
  const other = Math.sqrt((1 - x) * (1 + x));
  return x === 0 ? x : Math.sign(x) * upperAtan2(Math.abs(x), other, -Math.abs(x) * squareRootError(x, other));
}

/** The angle from 0 to π whose cosine is `x`: within 2 ulp of `Math.acos`, and the same on every platform. */
export function acos(x: number): number {
  const other = Math.sqrt((1 - x) * (1 + x));
  return upperAtan2(other, x, x * squareRootError(x, other));
}

/** The angle from -π/2 to π/2 whose tangent is `x`: within 2 ulp of `Math.atan`, and the same on every platform. */
export function atan(x: number): number {
  return atan2(x, 1);
}

/** The angle from -π to π of the vector (x, y): within 2 ulp of `Math.atan2`, and the same on every platform. */
export function atan2(y: number, x: number): number {
  const angle = upperAtan2(Math.abs(y), x, 0);
  return isNegative(y) ? -angle : angle;
}

/** The sine of `reducedAngle` plus `turns` quarter turns. */
function sineInQuadrant(turns: number): number {
  const sine = turns & 1 ? 1 + cosinePastFirstTerm() : reducedAngle[0] + sinePastFirstTerm();
  return turns & 2 ? -sine : sine;
}

/** sin x - x, where x is `reducedAngle`. */
function sinePastFirstTerm(): number {
  const x = reducedAngle[0];
  const z = x * x;
  const highTerms = 1 / 39916800 - z * (1 / 6227020800 - z * (1 / 1307674368000 - z * (1 / 355687428096000)));
  const series = 1 / 6 - z * (1 / 120 - z * (1 / 5040 - z * (1 / 362880 - z * highTerms)));
  return reducedAngle[1] * (1 - z / 2) - x * z * series;
}

/** cos x - 1, where x is `reducedAngle`. */
function cosinePastFirstTerm(): number {
  const x = reducedAngle[0];
  const z = x * x;
  const highTerms = 1 / 479001600 - z * (1 / 87178291200 - z * (1 / 20922789888000));
  const series = 1 / 24 - z * (1 / 720 - z * (1 / 40320 - z * (1 / 3628800 - z * highTerms)));
  return z * z * series - reducedAngle[1] * x - z / 2;
}

/** atan2(y, x) for a `y` that is not negative. `correction` is added before the final rounding. */
function upperAtan2(y: number, x: number, correction: number): number {
  const run = Math.abs(x);
  const steep = y > run;
  // Two zeros point along the x axis and two infinities along a diagonal.
  const slope = y === run ? Math.sign(y) : steep ? run / y : y / run;
  if (Number.isNaN(slope)) return slope;

  // atan t = atan c + atan((t - c) / (1 + tc)), with c from the table. Favouring the entry below t avoids cancellation.
  const entry = Math.floor(4 * slope + 0.25);
  const u = (slope - entry / 4) / (1 + (slope * entry) / 4);
  const z = u * u;
  const highTerms = 1 / 13 - z * (1 / 15 - z * (1 / 17 - z * (1 / 19 - z * (1 / 21))));
  const series = 1 / 3 - z * (1 / 5 - z * (1 / 7 - z * (1 / 9 - z * (1 / 11 - z * highTerms))));

  // The arctangent is an angle from the nearest axis, so it is added to or subtracted from that axis's angle.
  const leftward = isNegative(x);
  const quarters = steep ? 1 : leftward ? 2 : 0;
  const sign = steep === leftward ? 1 : -1;
  const axis = quarters * (Math.PI / 2);
  const offset = sign * ATAN_TABLE[entry];
  const small = sumError(axis, offset) + quarters * HALF_PI_ERROR + sign * (ATAN_TABLE_ERRORS[entry] - u * z * series);
  return axis + offset + (sign * u + (small + correction));
}

/** The exact √(1 - x²) minus `other`, which is its rounded value. */
function squareRootError(x: number, other: number): number {
  if (other === 0) return 0;
  // Taking the larger square first makes both subtractions exact.
  const gap = 1 - Math.max(x * x, other * other) - Math.min(x * x, other * other);
  return (gap - productError(x, x) - productError(other, other)) / (2 * other);
}

/** Counts -0 as negative. */
function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}
