// Engines may round Math.sin and its kin as they like, but + - * / and sqrt have one right answer. Each function here
// brings its argument near zero and sums a Taylor series up to the last term that a double can see.

import { leftOver, quarterTurns } from "./quarter-turns.ts";
import { productError, sumError } from "./rounding-error.ts";

// The arctangents of 0, 1/4, 1/2, 3/4 and 1, and what rounding took from each.
const ANCHORS = [0, 0.24497866312686414, 0.4636476090008061, 0.6435011087932844, 0.7853981633974483];
const ANCHOR_ERRORS = [0, 1.07e-17, 2.27e-17, 1.583e-17, 3.062e-17];
// What rounding took from Math.PI / 2.
const QUARTER_ERROR = 6.123e-17;

/** The sine of an angle in radians: within 2 ulp of `Math.sin`, and the same on every platform. */
export function sin(angle: number): number {
  return angle === 0 ? angle : sineAfter(quarterTurns(angle));
}

/** The cosine of an angle in radians: within 2 ulp of `Math.cos`, and the same on every platform. */
export function cos(angle: number): number {
  return sineAfter(quarterTurns(angle) + 1);
}

/** The tangent of an angle in radians: within 2 ulp of `Math.tan`, and the same on every platform. */
export function tan(angle: number): number {
  if (angle === 0) return angle;
  const turns = quarterTurns(angle);
  const x = leftOver[0];
  const sineRest = sinePastFirstTerm();
  const cosineRest = cosinePastFirstTerm();
  // Only the part past x is divided out, so the errors of both series count for little.
  const rest = (sineRest - x * cosineRest) / (1 + cosineRest);
  const tangent = x + rest;
  if ((turns & 1) === 0) return tangent;
  const inverse = -1 / tangent;
  const miss = 1 + inverse * tangent + productError(inverse, tangent) + inverse * sumError(x, rest);
  return inverse + inverse * miss;
}

/** The angle from -π/2 to π/2 whose sine is `x`: within 2 ulp of `Math.asin`, and the same on every platform. */
export function asin(x: number): number {
  const other = Math.sqrt((1 - x) * (1 + x));
  return x === 0 ? x : Math.sign(x) * direction(Math.abs(x), other, -Math.abs(x) * sideError(x, other));
}

/** The angle from 0 to π whose cosine is `x`: within 2 ulp of `Math.acos`, and the same on every platform. */
export function acos(x: number): number {
  const other = Math.sqrt((1 - x) * (1 + x));
  return direction(other, x, x * sideError(x, other));
}

/** The angle from -π/2 to π/2 whose tangent is `x`: within 2 ulp of `Math.atan`, and the same on every platform. */
export function atan(x: number): number {
  return atan2(x, 1);
}

/** The angle from -π to π of the vector (x, y): within 2 ulp of `Math.atan2`, and the same on every platform. */
export function atan2(y: number, x: number): number {
  const angle = direction(Math.abs(y), x, 0);
  return isNegative(y) ? -angle : angle;
}

/** The sine of `leftOver` and a number of quarter turns. */
function sineAfter(turns: number): number {
  const sine = turns & 1 ? 1 + cosinePastFirstTerm() : leftOver[0] + sinePastFirstTerm();
  return turns & 2 ? -sine : sine;
}

/** sin x - x for `leftOver`. */
function sinePastFirstTerm(): number {
  const x = leftOver[0];
  const z = x * x;
  const late = 1 / 39916800 - z * (1 / 6227020800 - z * (1 / 1307674368000 - z * (1 / 355687428096000)));
  const series = 1 / 6 - z * (1 / 120 - z * (1 / 5040 - z * (1 / 362880 - z * late)));
  return leftOver[1] * (1 - z / 2) - x * z * series;
}

/** cos x - 1 for `leftOver`. */
function cosinePastFirstTerm(): number {
  const x = leftOver[0];
  const z = x * x;
  const late = 1 / 479001600 - z * (1 / 87178291200 - z * (1 / 20922789888000));
  const series = 1 / 24 - z * (1 / 720 - z * (1 / 40320 - z * (1 / 3628800 - z * late)));
  return z * z * series - leftOver[1] * x - z / 2;
}

/** The angle of (x, y) for a `y` that is not negative, with `nudge` added before the last rounding. */
function direction(y: number, x: number, nudge: number): number {
  const run = Math.abs(x);
  const steep = y > run;
  // Two zeros point along the x axis and two infinities along a diagonal.
  const slope = y === run ? Math.sign(y) : steep ? run / y : y / run;
  if (Number.isNaN(slope)) return slope;

  // atan t = atan c + atan((t - c) / (1 + tc)). Leaning to the anchor below keeps the two from cancelling.
  const anchor = Math.floor(4 * slope + 0.25);
  const u = (slope - anchor / 4) / (1 + (slope * anchor) / 4);
  const z = u * u;
  const late = 1 / 13 - z * (1 / 15 - z * (1 / 17 - z * (1 / 19 - z * (1 / 21))));
  const series = 1 / 3 - z * (1 / 5 - z * (1 / 7 - z * (1 / 9 - z * (1 / 11 - z * late))));

  // That angle is measured from the nearest axis, forwards or backwards.
  const leftward = isNegative(x);
  const quarters = steep ? 1 : leftward ? 2 : 0;
  const sign = steep === leftward ? 1 : -1;
  const axis = quarters * (Math.PI / 2);
  const offset = sign * ANCHORS[anchor];
  const small = sumError(axis, offset) + quarters * QUARTER_ERROR + sign * (ANCHOR_ERRORS[anchor] - u * z * series);
  return axis + offset + (sign * u + (small + nudge));
}

/** How far `other` falls short of the exact √(1 - x²). */
function sideError(x: number, other: number): number {
  if (other === 0) return 0;
  // Taking the larger square first makes both subtractions exact.
  const gap = 1 - Math.max(x * x, other * other) - Math.min(x * x, other * other);
  return (gap - productError(x, x) - productError(other, other)) / (2 * other);
}

/** Counts -0 as negative. */
function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}
