import { HolmError } from "../error/holm-error.ts";
import { notFinite } from "./finite.ts";
import { near, noNegativeZero, TOLERANCE } from "./precision.ts";
import { Vec } from "./vec.ts";

/**
 * An immutable affine transform: x' = ax + cy + e and y' = bx + dy + f, as in CSS and the HTML canvas. Each method adds
 * a step that is applied after the existing ones.
 * @example
 * ```ts
 * import { Matrix, vec } from "holm";
 *
 * const toWorld = Matrix.identity.rotated(Math.PI / 2).moved(vec(100, 50)); // rotates, then moves
 * const muzzle = toWorld.project(vec(8, 0)); // vec(100, 58)
 * ```
 */
export class Matrix {
  /** The transform that changes nothing. */
  static readonly identity: Matrix = /* @__PURE__ */ new Matrix(1, 0, 0, 1, 0, 0);

  /** How much x adds to x'. */
  declare readonly a: number;
  /** How much x adds to y'. */
  declare readonly b: number;
  /** How much y adds to x'. */
  declare readonly c: number;
  /** How much y adds to y'. */
  declare readonly d: number;
  /** The translation along x. */
  declare readonly e: number;
  /** The translation along y. */
  declare readonly f: number;

  constructor(a: number, b: number, c: number, d: number, e: number, f: number) {
    this.a = noNegativeZero(a);
    this.b = noNegativeZero(b);
    this.c = noNegativeZero(c);
    this.d = noNegativeZero(d);
    this.e = noNegativeZero(e);
    this.f = noNegativeZero(f);
  }

  /** The factor by which the transform multiplies areas. It is negative if the transform mirrors. */
  get determinant(): number {
    return noNegativeZero(this.a * this.d - this.b * this.c);
  }

  /**
   * Whether `inverted` and `unproject` will work: the matrix is finite, and does not collapse the plane to a line or a
   * point.
   */
  get isInvertible(): boolean {
    // A determinant no larger than the rounding error of its two products may really be zero.
    const noise = 4 * Number.EPSILON * Math.abs(this.a * this.d);
    return Math.abs(this.determinant) > noise && Number.isFinite(this.determinant + this.e + this.f);
  }

  /** Returns this transform followed by a translation. */
  moved(by: Vec): Matrix {
    return new Matrix(this.a, this.b, this.c, this.d, this.e + by.x, this.f + by.y);
  }

  /**
   * Returns this transform followed by a rotation of `angle` radians, clockwise on screen, about the point `around` or
   * else (0, 0). Quarter turns are exact.
   */
  rotated(angle: number, around: Vec = Vec.zero): Matrix {
    const { x, y } = Vec.fromAngle(angle);
    return followedBy(this, x, y, -y, x, around);
  }

  /**
   * Returns this transform followed by scaling, by one factor or a factor for each axis, about the point `around` or
   * else (0, 0).
   */
  scaled(factor: number | Vec, around: Vec = Vec.zero): Matrix {
    if (typeof factor === "number") return followedBy(this, factor, 0, 0, factor, around);
    return followedBy(this, factor.x, 0, 0, factor.y, around);
  }

  /** Returns this transform followed by `next`. */
  chained(next: Matrix): Matrix {
    return followedBy(this, next.a, next.b, next.c, next.d, Vec.zero, next.e, next.f);
  }

  /**
   * Returns the transform that undoes this one.
   * @throws HolmError unless `isInvertible` is true.
   */
  inverted(): Matrix {
    const { a, b, c, d, e, f } = this;
    const k = checkedDeterminant(this);
    return new Matrix(d / k, -b / k, -c / k, a / k, (c * f - d * e) / k, (b * e - a * f) / k);
  }

  /** Applies this transform to a point. */
  project(point: Vec): Vec {
    return new Vec(this.a * point.x + this.c * point.y + this.e, this.b * point.x + this.d * point.y + this.f);
  }

  /**
   * Applies the inverse of this transform to a point.
   * @throws HolmError unless `isInvertible` is true.
   */
  unproject(point: Vec): Vec {
    const k = checkedDeterminant(this);
    const x = point.x - this.e;
    const y = point.y - this.f;
    return new Vec((this.d * x - this.c * y) / k, (this.a * y - this.b * x) / k);
  }

  /**
   * Whether each of the six numbers is within `tolerance` of the same number of `other`. The default tolerance is 1e-9.
   */
  equals(other: Matrix, tolerance = TOLERANCE): boolean {
    const theirs = entries(other);
    return entries(this).every((entry, index) => near(entry, theirs[index], tolerance));
  }

  /** The matrix as text that is also valid CSS, such as `matrix(1, 0, 0, 1, 20, 10)`. */
  toString(): string {
    return `matrix(${entries(this).join(", ")})`;
  }
}

function entries({ a, b, c, d, e, f }: Matrix): number[] {
  return [a, b, c, d, e, f];
}

/**
 * `first` followed by the affine transform that has the linear part (a, b, c, d) and maps the point `from` to (toX,
 * toY).
 */
function followedBy(
  first: Matrix,
  a: number,
  b: number,
  c: number,
  d: number,
  from: Vec,
  toX = from.x,
  toY = from.y,
): Matrix {
  const e = first.e - from.x;
  const f = first.f - from.y;
  return new Matrix(
    a * first.a + c * first.b,
    b * first.a + d * first.b,
    a * first.c + c * first.d,
    b * first.c + d * first.d,
    a * e + c * f + toX,
    b * e + d * f + toY,
  );
}

function checkedDeterminant(matrix: Matrix): number {
  if (matrix.isInvertible) return matrix.determinant;
  if (!entries(matrix).every(Number.isFinite)) throw notFinite("invert a matrix", matrix);
  throw new HolmError(
    "singular-matrix",
    `Cannot invert ${matrix}: it flattens the plane to a line or a point. Look for a scale of zero.`,
  );
}
