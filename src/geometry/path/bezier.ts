import { HolmError } from "../../error/holm-error.ts";
import { clamp } from "../../math/scalar.ts";
import type { Figure } from "../figure.ts";
import { finiteMagnitude } from "../finite.ts";
import { TOLERANCE } from "../precision.ts";
import type { Rect } from "../rect.ts";
import { Vec } from "../vec.ts";
import { CUBIC_ERROR } from "./arc.ts";
import { ArcLengthTable } from "./arc-length-table.ts";
import {
  type Curve,
  curveBounds,
  curveDerivative,
  curvePoint,
  curveTangent,
  maxMagnitude,
  splitCurve,
} from "./curve.ts";
import type { Path } from "./path.ts";

// This many cubics keep a curve of low degree within CUBIC_ERROR, even if it is 1e12 across.
const MAX_CUBICS = 10_000;

/**
 * An immutable Bézier curve of any degree. Its parameter t runs from 0 at the first point to 1 at the last.
 * @example
 * ```ts
 * import { Bezier, vec } from "holm";
 *
 * const flight = new Bezier([vec(0, 100), vec(80, 0), vec(160, 100)]);
 * const halfway = flight.pointAt(flight.length / 2);
 * ```
 */
export class Bezier implements Figure {
  /** The control points. The curve passes through the first and the last. */
  readonly points: readonly Vec[];
  readonly #curve: Curve;
  #table: ArcLengthTable | null = null;

  /**
   * Makes a curve from its control points: two for a line, three for a quadratic, four for a cubic, and so on.
   * @throws HolmError if there are no points, or a point is not finite.
   */
  constructor(points: Iterable<Vec>) {
    this.points = [...points];
    if (this.points.length === 0) {
      throw new HolmError("too-few-points", "A Bézier curve was given no control points. Give it at least one.");
    }
    finiteMagnitude("make a Bézier curve", this.points);
    this.#curve = { x: this.points.map((point) => point.x), y: this.points.map((point) => point.y) };
  }

  /**
   * Makes a cubic curve from its two ends and their handles. Each handle is an offset from its end, as in a drawing
   * program.
   */
  static fromHandles(start: Vec, startHandle: Vec, endHandle: Vec, end: Vec): Bezier {
    return new Bezier([start, start.add(startHandle), end.add(endHandle), end]);
  }

  /** The smallest rectangle that contains the curve itself, which may leave out some control points. */
  get bounds(): Rect {
    return curveBounds([this.#curve]);
  }

  /** The length of the curve, measured along it from end to end. */
  get length(): number {
    return this.#arcLengths().length;
  }

  /**
   * The point at the parameter `t`. Equal steps of `t` do not cover equal distances, so use `pointAt` to move at a
   * steady speed.
   * @throws HolmError if `t` is not between 0 and 1.
   */
  point(t: number): Vec {
    return curvePoint(this.#curve, checkedParameter(t));
  }

  /**
   * The unit tangent at the parameter `t`, in the direction of travel. It is correct even where a handle coincides with
   * its end.
   * @throws HolmError if `t` is not between 0 and 1.
   */
  tangent(t: number): Vec {
    return curveTangent(this.#curve, checkedParameter(t));
  }

  /**
   * Splits the curve at the parameter `t` into two curves of the same degree.
   * @throws HolmError if `t` is not between 0 and 1.
   */
  split(t: number): [Bezier, Bezier] {
    const [before, after] = splitCurve(this.#curve, checkedParameter(t));
    return [fromCurve(before), fromCurve(after)];
  }

  /**
   * The point at a distance along the curve. A distance below 0 gives the start, and one beyond `length` gives the end.
   */
  pointAt(distance: number): Vec {
    return curvePoint(...this.#arcLengths().locate(distance));
  }

  /** The unit tangent at a distance along the curve, in the direction of travel. */
  tangentAt(distance: number): Vec {
    return curveTangent(...this.#arcLengths().locate(distance));
  }

  /**
   * Adds this curve to `path` as an open subpath. A curve of degree above three is approximated by cubics, to within
   * 0.001.
   */
  trace(path: Path): void {
    const [a, b = a, c, d] = this.points;
    path.moveTo(a.x, a.y);
    if (this.points.length <= 2) path.lineTo(b.x, b.y);
    else if (this.points.length === 3) path.quadraticTo(b.x, b.y, c.x, c.y);
    else if (this.points.length === 4) path.cubicTo(b.x, b.y, c.x, c.y, d.x, d.y);
    else addAsCubics(path, this.#curve);
  }

  /**
   * Whether the curves have the same number of control points, each within `tolerance` of its counterpart. The default
   * tolerance is 1e-9.
   */
  equals(other: Bezier, tolerance = TOLERANCE): boolean {
    return (
      this.points.length === other.points.length &&
      this.points.every((point, index) => point.equals(other.points[index], tolerance))
    );
  }

  /** The curve as text, such as `Bezier(vec(0, 0), vec(5, 9), vec(10, 0))`. */
  toString(): string {
    return `Bezier(${this.points.join(", ")})`;
  }

  #arcLengths(): ArcLengthTable {
    this.#table ??= new ArcLengthTable([this.#curve]);
    return this.#table;
  }
}

function fromCurve(curve: Curve): Bezier {
  return new Bezier(curve.x.map((x, index) => new Vec(x, curve.y[index])));
}

function checkedParameter(t: number): number {
  // Steps that add up to 1 often overshoot it by rounding, which is not the caller's mistake.
  if (t >= -TOLERANCE && t <= 1 + TOLERANCE) return clamp(t, 0, 1);
  throw new HolmError(
    "bad-index",
    `A Bézier curve has no point at t = ${t}. Give a t from 0 to 1, or use pointAt for a distance.`,
  );
}

/**
 * Approximates `curve` by cubic Hermite interpolation: the cubics match its position and velocity at equal steps of t.
 */
function addAsCubics(path: Path, curve: Curve): void {
  const velocity = curveDerivative(curve);
  // Over a step h, the error of such a cubic is at most h⁴/384 times the largest fourth derivative.
  const fourth = maxMagnitude(curveDerivative(curveDerivative(curveDerivative(velocity))));
  const count = clamp(Math.ceil(Math.sqrt(Math.sqrt(fourth / (384 * CUBIC_ERROR)))), 1, MAX_CUBICS);
  const handle = (step: number): Vec => curvePoint(velocity, step / count).scaled(1 / (3 * count));
  let first = curvePoint(curve, 0).add(handle(0));
  for (let step = 1; step <= count; step++) {
    const end = curvePoint(curve, step / count);
    const endHandle = handle(step);
    path.cubicTo(first.x, first.y, end.x - endHandle.x, end.y - endHandle.y, end.x, end.y);
    first = end.add(endHandle);
  }
}
