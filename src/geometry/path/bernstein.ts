import { lerp } from "../../math/scalar.ts";

/** A polynomial in Bernstein form, for t from 0 to 1: the control values of one coordinate of a Bézier curve. */
export type Bernstein = readonly number[];

// Over a range of t this short, a polynomial is linear to the last bit, because its deviation from a line shrinks with
// the square of the range.
const STRAIGHT_SPAN = 1e-8;

let values = /* @__PURE__ */ new Float64Array(4);

/** The value at `t`, by de Casteljau's algorithm, which is numerically stable at any degree. */
export function valueAt(polynomial: Bernstein, t: number): number {
  if (polynomial.length === 0) return 0;
  if (values.length < polynomial.length) values = new Float64Array(polynomial.length);
  for (let i = 0; i < polynomial.length; i++) values[i] = polynomial[i];
  for (let count = polynomial.length - 1; count > 0; count--) {
    for (let i = 0; i < count; i++) values[i] = lerp(values[i], values[i + 1], t);
  }
  return values[0];
}

/** Splits a polynomial at `t`. Each of the two parts has a parameter that runs from 0 to 1 again. */
export function splitAt(polynomial: Bernstein, t: number): [Bernstein, Bernstein] {
  const after = polynomial.slice();
  const before = [after[0]];
  for (let count = after.length - 1; count > 0; count--) {
    for (let i = 0; i < count; i++) after[i] = lerp(after[i], after[i + 1], t);
    before.push(after[0]);
  }
  return [before, after];
}

/** The derivative, which has one control value fewer. A polynomial with no control values is zero everywhere. */
export function derivative(polynomial: Bernstein): Bernstein {
  const degree = polynomial.length - 1;
  return polynomial.slice(1).map((value, i) => degree * (value - polynomial[i]));
}

/** The t of each local minimum and maximum, in ascending order. */
export function turningPoints(polynomial: Bernstein): number[] {
  return signChanges(derivative(polynomial), 0, 1);
}

function signChanges(piece: Bernstein, from: number, to: number): number[] {
  const first = piece[0];
  // A polynomial stays within the range of its control values, and subdivision never adds sign changes to them.
  if (piece.every((value) => value > 0 === first > 0)) return [];
  if (to - from < STRAIGHT_SPAN) {
    const last = piece[piece.length - 1];
    return first > 0 === last > 0 ? [] : [lerp(from, to, first / (first - last))];
  }
  const [before, after] = splitAt(piece, 0.5);
  const middle = (from + to) / 2;
  return [...signChanges(before, from, middle), ...signChanges(after, middle, to)];
}
