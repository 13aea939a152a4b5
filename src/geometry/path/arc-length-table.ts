import { HolmError } from "../../error/holm-error.ts";
import { hypot, lerp } from "../../math/scalar.ts";
import { notFinite } from "../finite.ts";
import { roundingSlack } from "../precision.ts";
import { turningPoints, valueAt } from "./bernstein.ts";
import { type Curve, curveDerivative, maxMagnitude } from "./curve.ts";

// The error allowed in the length of a section, as a fraction of the curve's greatest speed.
const PRECISION = 1e-12;
// Bisection alone reaches that precision in this many steps, even if Newton's method never helps.
const MAX_STEPS = 50;
// Five-point Gauss-Legendre quadrature over 0 to 1, as [t, weight].
const SAMPLES = [
  [0.046910077030668004, 0.11846344252809454],
  [0.23076534494715845, 0.23931433524968324],
  [0.5, 0.28444444444444444],
  [0.7692346550528415, 0.23931433524968324],
  [0.953089922969332, 0.11846344252809454],
];

/**
 * A part of a curve that is smooth enough for one quadrature. `from` and `to` are values of t, and `start` and `end`
 * are the distances there.
 */
interface Section {
  readonly curve: Curve;
  readonly velocity: Curve;
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly end: number;
}

/**
 * The arc-length parameterisation of curves that are laid end to end: their total length, and the position at any
 * distance.
 */
export class ArcLengthTable {
  readonly #curves: readonly Curve[];
  readonly #sections: Section[] = [];

  constructor(curves: readonly Curve[]) {
    this.#curves = curves;
    for (const curve of curves) {
      const velocity = curveDerivative(curve);
      if (curve.x.length === 2) {
        this.#add(curve, velocity, 0, 1, maxMagnitude(velocity));
        continue;
      }
      // The speed is not smooth where a curve doubles back, so the curve is cut there. Both coordinates have a turning
      // point at such a place.
      const cuts = [0, ...turningPoints(curve.x), ...turningPoints(curve.y), 1].sort((a, b) => a - b);
      const tolerance = Math.max(PRECISION * maxMagnitude(velocity), roundingSlack(0));
      for (let i = 1; i < cuts.length; i++) this.#measure(curve, velocity, cuts[i - 1], cuts[i], tolerance);
    }
  }

  get length(): number {
    return this.#sections.at(-1)?.end ?? 0;
  }

  /**
   * The curve and the t at `distance`, which is clamped to the total length. Where two curves meet, the later one is
   * returned.
   */
  locate(distance: number): [Curve, number] {
    if (Number.isNaN(distance)) throw notFinite("find a point along a curve", "the distance NaN");
    if (this.#curves.length === 0) {
      throw new HolmError("empty-path", "Cannot find a point along an empty path. Add a line or a curve first.");
    }
    const sections = this.#sections;
    if (sections.length === 0) return [this.#curves[0], 0];
    let low = 0;
    for (let high = sections.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (sections[middle].end > distance) high = middle;
      else low = middle + 1;
    }
    const { curve } = sections[low];
    if (distance <= 0) return [curve, 0];
    return [curve, distance >= this.length ? 1 : parameterAt(sections[low], distance)];
  }

  #measure(curve: Curve, velocity: Curve, from: number, to: number, tolerance: number): void {
    const middle = (from + to) / 2;
    const halves = arcLength(velocity, from, middle) + arcLength(velocity, middle, to);
    if (Math.abs(halves - arcLength(velocity, from, to)) > tolerance) {
      this.#measure(curve, velocity, from, middle, tolerance);
      this.#measure(curve, velocity, middle, to, tolerance);
    } else this.#add(curve, velocity, from, to, halves);
  }

  #add(curve: Curve, velocity: Curve, from: number, to: number, length: number): void {
    const start = this.length;
    if (length !== 0) this.#sections.push({ curve, velocity, from, to, start, end: start + length });
  }
}

function speedAt(velocity: Curve, t: number): number {
  return hypot(valueAt(velocity.x, t), valueAt(velocity.y, t));
}

/** The arc length between two values of t. */
function arcLength(velocity: Curve, from: number, to: number): number {
  let speed = 0;
  for (let i = 0; i < SAMPLES.length; i++) speed += SAMPLES[i][1] * speedAt(velocity, lerp(from, to, SAMPLES[i][0]));
  return speed * (to - from);
}

/** Finds the t at a distance by Newton's method, falling back on bisection whenever a step leaves the bracket. */
function parameterAt({ velocity, from, to, start, end }: Section, distance: number): number {
  let low = from;
  let high = to;
  let t = lerp(from, to, (distance - start) / (end - start));
  // A straight line has a constant speed, so the first guess is exact.
  if (velocity.x.length === 1) return t;
  for (let step = 0; step < MAX_STEPS; step++) {
    const excess = arcLength(velocity, from, t) - (distance - start);
    if (Math.abs(excess) <= PRECISION * end) break;
    if (excess > 0) high = t;
    else low = t;
    t -= excess / speedAt(velocity, t);
    if (!(t > low && t < high)) t = (low + high) / 2;
  }
  return t;
}
