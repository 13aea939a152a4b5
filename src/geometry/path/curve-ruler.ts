import { HolmError } from "../../error/holm-error.ts";
import { hypot, lerp } from "../../math/scalar.ts";
import { notFinite } from "../finite.ts";
import { roundingSlack } from "../precision.ts";
import { turningPoints, valueAt } from "./bernstein.ts";
import { type Curve, curveDerivative, curveReach } from "./curve.ts";

// The error allowed in the length of a stretch, as a fraction of the curve's top speed.
const PRECISION = 1e-12;
// Enough for bisection alone to reach that precision, should Newton's steps never help.
const MOST_STEPS = 50;
// Five-point Gauss-Legendre quadrature over 0 to 1, as [t, weight].
const SAMPLES = [
  [0.046910077030668004, 0.11846344252809454],
  [0.23076534494715845, 0.23931433524968324],
  [0.5, 0.28444444444444444],
  [0.7692346550528415, 0.23931433524968324],
  [0.953089922969332, 0.11846344252809454],
];

/** A part of a curve that is smooth enough for one quadrature, and the distances at which it starts and ends. */
interface Stretch {
  readonly curve: Curve;
  readonly velocity: Curve;
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
}

/** Measures curves laid end to end, and finds the place at a distance along them. */
export class CurveRuler {
  readonly #curves: readonly Curve[];
  readonly #stretches: Stretch[] = [];

  constructor(curves: readonly Curve[]) {
    this.#curves = curves;
    for (const curve of curves) {
      const velocity = curveDerivative(curve);
      if (curve.x.length === 2) {
        this.#add(curve, velocity, 0, 1, curveReach(velocity));
        continue;
      }
      // The speed has a kink where a curve doubles back, and there both coordinates turn.
      const cuts = [0, ...turningPoints(curve.x), ...turningPoints(curve.y), 1].sort((a, b) => a - b);
      const tolerance = Math.max(PRECISION * curveReach(velocity), roundingSlack(0));
      for (let i = 1; i < cuts.length; i++) this.#measure(curve, velocity, cuts[i - 1], cuts[i], tolerance);
    }
  }

  get length(): number {
    return this.#stretches.at(-1)?.end ?? 0;
  }

  /** The curve and the t at `distance`, which stops at both ends. Where two curves meet, it is the later one. */
  locate(distance: number): [Curve, number] {
    if (Number.isNaN(distance)) throw notFinite("find a point along a curve", "the distance NaN");
    if (this.#curves.length === 0) {
      throw new HolmError("empty-path", "Cannot find a point along an empty path. Add a line or a curve first.");
    }
    const stretches = this.#stretches;
    if (stretches.length === 0) return [this.#curves[0], 0];
    let low = 0;
    for (let high = stretches.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (stretches[middle].end > distance) high = middle;
      else low = middle + 1;
    }
    const { curve } = stretches[low];
    if (distance <= 0) return [curve, 0];
    return [curve, distance >= this.length ? 1 : solve(stretches[low], distance)];
  }

  #measure(curve: Curve, velocity: Curve, from: number, to: number, tolerance: number): void {
    const middle = (from + to) / 2;
    const halves = travelled(velocity, from, middle) + travelled(velocity, middle, to);
    if (Math.abs(halves - travelled(velocity, from, to)) > tolerance) {
      this.#measure(curve, velocity, from, middle, tolerance);
      this.#measure(curve, velocity, middle, to, tolerance);
    } else this.#add(curve, velocity, from, to, halves);
  }

  #add(curve: Curve, velocity: Curve, from: number, to: number, length: number): void {
    const start = this.length;
    if (length !== 0) this.#stretches.push({ curve, velocity, from, to, start, end: start + length });
  }
}

function speedAt(velocity: Curve, t: number): number {
  return hypot(valueAt(velocity.x, t), valueAt(velocity.y, t));
}

function travelled(velocity: Curve, from: number, to: number): number {
  let speed = 0;
  for (let i = 0; i < SAMPLES.length; i++) speed += SAMPLES[i][1] * speedAt(velocity, lerp(from, to, SAMPLES[i][0]));
  return speed * (to - from);
}

/** Newton's method, which falls back on bisection whenever a step leaves the bracket. */
function solve({ velocity, from, to, start, end }: Stretch, distance: number): number {
  let low = from;
  let high = to;
  let t = lerp(from, to, (distance - start) / (end - start));
  // Along a straight line the speed is even.
  if (velocity.x.length === 1) return t;
  for (let step = 0; step < MOST_STEPS; step++) {
    const excess = travelled(velocity, from, t) - (distance - start);
    if (Math.abs(excess) <= PRECISION * end) break;
    if (excess > 0) high = t;
    else low = t;
    t -= excess / speedAt(velocity, t);
    if (!(t > low && t < high)) t = (low + high) / 2;
  }
  return t;
}
