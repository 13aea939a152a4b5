// Deterministic exp, log and pow. As in trigonometry.ts, they use only exactly specified operations and Taylor series.
// A "head" and a "tail" are the high and low parts of a number that is kept as the sum of two doubles.

import { productError, sumError } from "./rounding-error.ts";

// ln 2 in two parts. The first has 40 bits, so its product with any exponent is exact.
const LN2_HEAD = 0.6931471805601177;
const LN2_TAIL = -1.7239444525614835e-13;
// The rounding error of the double 2 / 3.
const TWO_THIRDS_ERROR = 3.700743415417188e-17;
// For x beyond this, e^x overflows to Infinity and e^-x underflows to 0.
const EXP_LIMIT = 746;
const EXPONENT_BIAS = 1023;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** e to the power `x`: within 2 ulp of `Math.exp`, and the same on every platform. */
export function exp(x: number): number {
  return expOfSum(x, 0);
}

/** The natural logarithm of `x`: within 2 ulp of `Math.log`, and the same on every platform. */
export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : NaN;
  const exponent = nearestExponent(x);
  const f = timesPowerOfTwo(x, -exponent) - 1;
  const s = f / (2 + f);
  const z = s * s;
  // The series starts with 2s, which equals f - sf. Since f is exact, this form rounds only the small terms.
  const rest = exponent * LN2_TAIL - s * (f - z * (2 / 3 + z * logSeries(z)));
  const whole = exponent * LN2_HEAD;
  return whole + f + (sumError(whole, f) + rest);
}

/** `base` to the power `exponent`: within 1 ulp of the exact power, and the same on every platform. */
export function pow(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  if (exponent === 2) return base * base;
  const size = Math.abs(base);
  if (base < 0 && base > -Infinity && Math.floor(exponent) !== exponent) return NaN;
  const ordinary = size > 0 && size < Infinity && size !== 1;
  // The remaining bases (0, 1, Infinity and NaN) have an exact logarithm, so they need no extra precision.
  const power = ordinary ? positivePow(size, exponent) : exp(exponent * log(size));
  return (base < 0 || Object.is(base, -0)) && Math.abs(exponent % 2) === 1 ? -power : power;
}

/** Computes e^(y ln x). The logarithm is kept as two doubles, because its error can be magnified 700 times. */
function positivePow(x: number, y: number): number {
  const exponent = nearestExponent(x);
  const f = timesPowerOfTwo(x, -exponent) - 1;
  const divisor = 2 + f;
  const s = f / divisor;
  const sError = (f - s * divisor - productError(s, divisor) - s * sumError(2, f)) / divisor;
  const z = s * s;
  const cube = z * s;
  const cubeError = productError(z, s) + productError(s, s) * s;
  const second = cube * (2 / 3);
  const secondError = productError(cube, 2 / 3) + cube * TWO_THIRDS_ERROR + cubeError * (2 / 3);

  const whole = exponent * LN2_HEAD;
  const fraction = 2 * s + second;
  const errors = sumError(whole, fraction) + sumError(2 * s, second) + secondError + (2 * sError) / (1 - z);
  const rest = errors + exponent * LN2_TAIL + cube * z * logSeries(z);
  const head = whole + fraction + rest;
  return expOfSum(y * head, productError(y, head) + y * sumError(whole + fraction, rest));
}

/** The factor R in ln((1 + s) / (1 - s)) = 2s + 2s³/3 + s⁵R, where z = s². */
function logSeries(z: number): number {
  const highTerms = 2 / 15 + z * (2 / 17 + z * (2 / 19 + z * (2 / 21 + z * (2 / 23 + z * (2 / 25)))));
  return 2 / 5 + z * (2 / 7 + z * (2 / 9 + z * (2 / 11 + z * (2 / 13 + z * highTerms))));
}

/** e^(head + tail), for a tail about the size of the head's last bit. */
function expOfSum(head: number, tail: number): number {
  if (!(Math.abs(head) < EXP_LIMIT)) return head < 0 ? 0 : head * Infinity;
  const exponent = Math.floor(head * Math.LOG2E + 0.5);
  const exact = head - exponent * LN2_HEAD;
  const small = tail - exponent * LN2_TAIL;
  const r = exact + small;
  const highTerms = 1 / 362880 + r * (1 / 3628800 + r * (1 / 39916800 + r * (1 / 479001600 + r * (1 / 6227020800))));
  const middleTerms = 1 / 120 + r * (1 / 720 + r * (1 / 5040 + r * (1 / 40320 + r * highTerms)));
  const rest = small + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * middleTerms)));
  return timesPowerOfTwo(1 + exact + (sumError(1, exact) + rest), exponent);
}

/** For a positive `x`, the whole number n for which x / 2^n lies between √½ and √2. */
function nearestExponent(x: number): number {
  // A subnormal number has no exponent to read until it is scaled up.
  const lift = x < 1e-300 ? 64 : 0;
  bits.setFloat64(0, (lift ? timesPowerOfTwo(x, lift) : x) * Math.SQRT1_2);
  return (bits.getUint32(0) >>> 20) - EXPONENT_BIAS + 1 - lift;
}

/** x · 2^exponent. */
function timesPowerOfTwo(x: number, exponent: number): number {
  // A shift is much quicker than building a double from its bits.
  if (Math.abs(exponent) < 31) return exponent < 0 ? x / (1 << -exponent) : x * (1 << exponent);
  // The whole power may not fit in a double, but each half does.
  const half = exponent >> 1;
  return x * powerOfTwo(half) * powerOfTwo(exponent - half);
}

function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + EXPONENT_BIAS) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}
