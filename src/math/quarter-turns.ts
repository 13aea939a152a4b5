import { sumError } from "./rounding-error.ts";

// π/2 in three parts. The first two have 33 bits, so their products with a count below 2^20 are exact.
const QUARTER_HEAD = 1.5707963267341256;
const QUARTER_MIDDLE = 6.077100506303966e-11;
const QUARTER_TAIL = 2.0222662487959506e-21;
const MOST_QUARTERS = 1e6;
// The three parts are off by about 2^-120 a quarter, which leaves 60 good bits in a remainder this large a quarter.
const LEAST_REMAINDER = 1e-18;

// A double has up to 1,024 bits before the point and comes no nearer than 2^-62 to a multiple of π/2.
const FRACTION_BITS = 1200n;
const KEPT_BITS = 200n;
let exactQuarter = 0n;

/** What the last call of `quarterTurns` left over, about -π/4 to π/4, as a double and its rounding error. */
export const leftOver: Float64Array = /* @__PURE__ */ new Float64Array(2);

/** The whole number of quarter turns nearest to `angle`, modulo 4. The rest of the angle goes to `leftOver`. */
export function quarterTurns(angle: number): number {
  const count = Math.floor(angle * (2 / Math.PI) + 0.5);
  const first = angle - count * QUARTER_HEAD;
  const second = -count * QUARTER_MIDDLE;
  const head = first + second;
  const size = Math.abs(count);
  if ((size > MOST_QUARTERS || Math.abs(head) < size * LEAST_REMAINDER) && Number.isFinite(angle)) {
    return exactQuarterTurns(angle);
  }
  const tail = sumError(first, second) - count * QUARTER_TAIL;
  leftOver[0] = head + tail;
  leftOver[1] = head - (head + tail) + tail;
  return count & 3;
}

/** The same in fixed point with as many bits as it takes, for an angle of size 1 or more. */
function exactQuarterTurns(angle: number): number {
  if (exactQuarter === 0n) {
    // π/2 = 1 + 1/3 + (1·2)/(3·5) + (1·2·3)/(3·5·7) + …
    for (let term = 1n << FRACTION_BITS, k = 1n; term > 0n; k++) {
      exactQuarter += term;
      term = (term * k) / (2n * k + 1n);
    }
  }
  const unit = Number(1n << KEPT_BITS);
  const whole = Math.floor(angle);
  const fixed = ((BigInt(whole) << KEPT_BITS) + BigInt((angle - whole) * unit)) << (FRACTION_BITS - KEPT_BITS);
  // Division truncates towards zero, so the half that rounds it has the angle's sign.
  const count = (fixed + exactQuarter / (angle < 0 ? -2n : 2n)) / exactQuarter;
  const rest = (fixed - count * exactQuarter) >> (FRACTION_BITS - KEPT_BITS);
  const head = Number(rest);
  leftOver[0] = head / unit;
  leftOver[1] = Number(rest - BigInt(head)) / unit;
  return Number(count & 3n);
}
