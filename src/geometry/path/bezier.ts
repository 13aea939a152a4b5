import { HolmError } from "../../error/holm-error.ts";
import { clamp } from "../../math/scalar.ts";
import type { Figure } from "../figure.ts";
import { finiteMagnitude } from "../finite.ts";
import { TOLERANCE } from "../precision.ts";
import type { Rect } from "../rect.ts";
import { Vec } from "../vec.ts";
import { CUBIC_ERROR } from "./arc.ts";
import { type Curve, curveBounds, curveDerivative, curvePoint, curveReach, curveTangent, splitCurve } from "./curve.ts";
import { CurveRuler } from "./curve-ruler.ts";
import type { Path } from "./path.ts";

// Enough to keep within CUBIC_ERROR for a curve of low degree that is 1e12 across.
const MOST_CUBICS = 10_000;

/** An immutable Bézier curve of any degree. Its parameter t runs from 0 at the first point to 1 at the last. */
export class Bezier implements Figure {
  /** The control points. The curve passes through the first and the last. */
  readonly points: readonly Vec[];
  readonly #curve: Curve;
  #ruler: CurveRuler | null = null;

  /** Two points make a line, three a quadratic, four a cubic, and so on. There must be at least one, all finite. */
  constructor(points: Iterable<Vec>) {
    this.points = [...points];
    if (this.points.length === 0) {
      throw new HolmError("too-few-points", "A Bézier curve was given no control points. Give it at least one.");
    }
    finiteMagnitude("make a Bézier curve", this.points);
    this.#curve = { x: this.points.map((point) => point.x), y: this.points.map((point) => point.y) };
  }

  /** A cubic curve from its ends and a handle for each, given relative to its end as in a drawing program. */
  static fromHandles(start: Vec, startHandle: Vec, endHandle: Vec, end: Vec): Bezier {
    return new Bezier([start, start.add(startHandle), end.add(endHandle), end]);
  }

  /** The smallest rectangle round the curve itself, not its control points. */
  get bounds(): Rect {
    return curveBounds([this.#curve]);
  }

  /** The distance along the curve from end to end. */
  get length(): number {
    return this.#measured().length;
  }

  /** The point at `t`, from 0 to 1. Equal steps of `t` are not equal distances: for those, use `pointAt`. */
  point(t: number): Vec {
    return curvePoint(this.#curve, checkedParameter(t));
  }

  /** The unit direction of travel at `t`, from 0 to 1. It is right even where a handle lies on its end. */
  tangent(t: number): Vec {
    return curveTangent(this.#curve, checkedParameter(t));
  }

  /** The two curves of the same degree that make up this one, before and after `t`. */
  split(t: number): [Bezier, Bezier] {
    const [before, after] = splitCurve(this.#curve, checkedParameter(t));
    return [fromCurve(before), fromCurve(after)];
  }

  /** The point `distance` along the curve. Distances below 0 or past `length` give its ends. */
  pointAt(distance: number): Vec {
    return curvePoint(...this.#measured().locate(distance));
  }

  /** The unit direction of travel at `pointAt(distance)`. */
  tangentAt(distance: number): Vec {
    return curveTangent(...this.#measured().locate(distance));
  }

  /** Adds this curve to `path` as an open subpath: exactly up to a cubic, and to within 0.001 above that. */
  trace(path: Path): void {
    const [a, b = a, c, d] = this.points;
    path.moveTo(a.x, a.y);
    if (this.points.length <= 2) path.lineTo(b.x, b.y);
    else if (this.points.length === 3) path.quadraticTo(b.x, b.y, c.x, c.y);
    else if (this.points.length === 4) path.cubicTo(b.x, b.y, c.x, c.y, d.x, d.y);
    else addAsCubics(path, this.#curve);
  }

  /** Whether the two have as many control points, each within `tolerance` of the other's. */
  equals(other: Bezier, tolerance = TOLERANCE): boolean {
    return (
      this.points.length === other.points.length &&
      this.points.every((point, index) => point.equals(other.points[index], tolerance))
    );
  }

  /** Such as `Bezier(vec(0, 0), vec(5, 9), vec(10, 0))`. */
  toString(): string {
    return `Bezier(${this.points.join(", ")})`;
  }

  #measured(): CurveRuler {
    this.#ruler ??= new CurveRuler([this.#curve]);
    return this.#ruler;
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

/** Follows `curve` with cubics that match its place and velocity at equal steps of t. */
function addAsCubics(path: Path, curve: Curve): void {
  const velocity = curveDerivative(curve);
  // Over a step h, such a cubic strays by at most h⁴/384 times the greatest fourth derivative.
  const fourth = curveReach(curveDerivative(curveDerivative(curveDerivative(velocity))));
  const count = clamp(Math.ceil(Math.sqrt(Math.sqrt(fourth / (384 * CUBIC_ERROR)))), 1, MOST_CUBICS);
  const handle = (step: number): Vec => curvePoint(velocity, step / count).scaled(1 / (3 * count));
  let first = curvePoint(curve, 0).add(handle(0));
  for (let step = 1; step <= count; step++) {
    const end = curvePoint(curve, step / count);
    const reach = handle(step);
    path.cubicTo(first.x, first.y, end.x - reach.x, end.y - reach.y, end.x, end.y);
    first = end.add(reach);
  }
}
