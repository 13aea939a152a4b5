import { sumError } from "./rounding-error.ts";

// π/2 in three parts. The first two have 33 bits, so their products with a count below 2^20 are exact.
const HALF_PI_HEAD = 1.5707963267341256;
const HALF_PI_MIDDLE = 6.077100506303966e-11;
const HALF_PI_TAIL = 2.0222662487959506e-21;
const MAX_QUARTER_TURNS = 1e6;
// The three parts sum to π/2 within about 2^-120. A remainder of at least this much per quarter turn therefore has 60
// correct bits; a smaller one needs the exact method.
const MIN_REMAINDER = 1e-18;

// The precision of the exact method. A double has up to 1,024 bits before the point, and is never closer than 2^-62 to
// a non-zero multiple of π/2.
const FRACTION_BITS = 1200n;
const KEPT_BITS = 200n;
let exactHalfPi = 0n;

/** The remainder from the last call of `reduceAngle`, from about -π/4 to π/4, as a double and its rounding error. */
export const reducedAngle: Float64Array = /* @__PURE__ */ new Float64Array(2);

/**
 * Argument reduction: splits `angle` into the nearest multiple of π/2 and a remainder. Returns the multiple modulo 4,
 * and writes the remainder to `reducedAngle`.
 */
export function reduceAngle(angle: number): number {
  const count = Math.floor(angle * (2 / Math.PI) + 0.5);
  const first = angle - count * HALF_PI_HEAD;
  const second = -count * HALF_PI_MIDDLE;
  const head = first + second;
  const size = Math.abs(count);
  if ((size > MAX_QUARTER_TURNS || Math.abs(head) < size * MIN_REMAINDER) && Number.isFinite(angle)) {
    return reduceAngleExactly(angle);
  }
  const tail = sumError(first, second) - count * HALF_PI_TAIL;
  reducedAngle[0] = head + tail;
  reducedAngle[1] = head - (head + tail) + tail;
  return count & 3;
}

/** The slow path of `reduceAngle`, in BigInt fixed point. The magnitude of `angle` must be at least 1. */
function reduceAngleExactly(angle: number): number {
  if (exactHalfPi === 0n) {
    // π/2 = 1 + 1/3 + (1·2)/(3·5) + (1·2·3)/(3·5·7) + …
    for (let term = 1n << FRACTION_BITS, k = 1n; term > 0n; k++) {
      exactHalfPi += term;
      term = (term * k) / (2n * k + 1n);
    }
  }
  const unit = Number(1n << KEPT_BITS);
  const whole = Math.floor(angle);
  const fixed = ((BigInt(whole) << KEPT_BITS) + BigInt((angle - whole) * unit)) << (FRACTION_BITS - KEPT_BITS);
  // BigInt division truncates towards zero, so rounding to nearest adds a half with the angle's sign.
  const count = (fixed + exactHalfPi / (angle < 0 ? -2n : 2n)) / exactHalfPi;
  const rest = (fixed - count * exactHalfPi) >> (FRACTION_BITS - KEPT_BITS);
  const head = Number(rest);
  reducedAngle[0] = head / unit;
  reducedAngle[1] = Number(rest - BigInt(head)) / unit;
  return Number(count & 3n);
}
