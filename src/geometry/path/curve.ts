import { Rect } from "../rect.ts";
import { Vec } from "../vec.ts";
import { type Bernstein, derivative, splitAt, turningPoints, valueAt } from "./bernstein.ts";

/**
 * A Bézier curve of any degree, as one polynomial for each axis. `Path` and `Bezier` both do their calculations on this
 * form.
 */
export interface Curve {
  readonly x: Bernstein;
  readonly y: Bernstein;
}

export function curvePoint(curve: Curve, t: number): Vec {
  return new Vec(valueAt(curve.x, t), valueAt(curve.y, t));
}

/** The derivative of `curve`: a curve whose point at t is the velocity of `curve` at t. */
export function curveDerivative(curve: Curve): Curve {
  return { x: derivative(curve.x), y: derivative(curve.y) };
}

export function splitCurve(curve: Curve, t: number): [Curve, Curve] {
  const x = splitAt(curve.x, t);
  const y = splitAt(curve.y, t);
  return [
    { x: x[0], y: y[0] },
    { x: x[1], y: y[1] },
  ];
}

/**
 * The unit tangent with which the curve leaves `t`, or arrives if `t` is 1. A curve that is a single point gives (1,
 * 0).
 */
export function curveTangent(curve: Curve, t: number): Vec {
  // Where the velocity is zero, the direction is that of the first derivative that is not zero. On arriving at the end,
  // every second derivative points backwards, so the sign alternates.
  let sign = 1;
  for (let rate = curveDerivative(curve); rate.x.length > 0; rate = curveDerivative(rate)) {
    const direction = curvePoint(rate, t);
    if (direction.length > 0) return direction.unit.scaled(sign);
    if (t === 1) sign = -sign;
  }
  return Vec.zero.unit;
}

/** The tight bounds of one or more curves. The bounds are not finite if any curve is not. */
export function curveBounds(curves: readonly Curve[]): Rect {
  const [left, right] = range(curves.map((curve) => curve.x));
  const [top, bottom] = range(curves.map((curve) => curve.y));
  return Rect.fromCorners(new Vec(left, top), new Vec(right, bottom));
}

/** An upper bound on the distance of the curve from (0, 0): the distance of its furthest control point. */
export function maxMagnitude(curve: Curve): number {
  return curve.x.reduce((most, x, i) => Math.max(most, new Vec(x, curve.y[i]).length), 0);
}

function range(polynomials: readonly Bernstein[]): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  const include = (value: number): void => {
    least = Math.min(least, value);
    most = Math.max(most, value);
  };
  for (const polynomial of polynomials) {
    include(polynomial[0]);
    include(polynomial[polynomial.length - 1]);
  }
  // Once all the end points are included, few curves have a control value outside the range, and only those can widen
  // it.
  for (const polynomial of polynomials) {
    if (polynomial.every((value) => value >= least && value <= most)) continue;
    if (!polynomial.every(Number.isFinite)) return [Number.NaN, Number.NaN];
    for (const t of turningPoints(polynomial)) include(valueAt(polynomial, t));
  }
  return [least, most];
}
