import { HolmError } from "../error/holm-error.ts";
import { notFinite } from "./finite.ts";
import { near, plain, TOLERANCE } from "./precision.ts";
import { Vec } from "./vec.ts";

/**
 * An immutable affine transform: x' = ax + cy + e and y' = bx + dy + f, as in CSS and the HTML canvas.
 * Each method adds a step after this one, so `Matrix.identity.rotated(1).moved(by)` rotates, then moves.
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
  /** The move along x. */
  declare readonly e: number;
  /** The move along y. */
  declare readonly f: number;

  constructor(a: number, b: number, c: number, d: number, e: number, f: number) {
    this.a = plain(a);
    this.b = plain(b);
    this.c = plain(c);
    this.d = plain(d);
    this.e = plain(e);
    this.f = plain(f);
  }

  /** The factor by which areas grow. It is negative if the transform mirrors. */
  get determinant(): number {
    return plain(this.a * this.d - this.b * this.c);
  }

  /** Whether `inverted` and `unproject` work: the matrix is finite and does not flatten the plane. */
  get isInvertible(): boolean {
    // A determinant no larger than the rounding of its two products is noise: the true one may well be zero.
    const noise = 4 * Number.EPSILON * Math.abs(this.a * this.d);
    return Math.abs(this.determinant) > noise && Number.isFinite(this.determinant + this.e + this.f);
  }

  /** This transform, then a move. */
  moved(by: Vec): Matrix {
    return new Matrix(this.a, this.b, this.c, this.d, this.e + by.x, this.f + by.y);
  }

  /** This transform, then a turn from +x towards +y about `around` or else (0, 0). Quarter turns are exact. */
  rotated(angle: number, around: Vec = Vec.zero): Matrix {
    const { x, y } = Vec.fromAngle(angle);
    return followedBy(this, x, y, -y, x, around);
  }

  /** This transform, then a stretch by a number or a factor for each axis, about `around` or else (0, 0). */
  scaled(factor: number | Vec, around: Vec = Vec.zero): Matrix {
    if (typeof factor === "number") return followedBy(this, factor, 0, 0, factor, around);
    return followedBy(this, factor.x, 0, 0, factor.y, around);
  }

  /** This transform, then `next`. */
  chained(next: Matrix): Matrix {
    return followedBy(this, next.a, next.b, next.c, next.d, Vec.zero, next.e, next.f);
  }

  /** The transform that undoes this one. Throws unless it `isInvertible`. */
  inverted(): Matrix {
    const { a, b, c, d, e, f } = this;
    const k = divisorToInvert(this);
    return new Matrix(d / k, -b / k, -c / k, a / k, (c * f - d * e) / k, (b * e - a * f) / k);
  }

  /** Where this transform takes `point`. */
  project(point: Vec): Vec {
    return new Vec(this.a * point.x + this.c * point.y + this.e, this.b * point.x + this.d * point.y + this.f);
  }

  /** The point that this transform takes to `point`. Throws unless it `isInvertible`. */
  unproject(point: Vec): Vec {
    const k = divisorToInvert(this);
    const x = point.x - this.e;
    const y = point.y - this.f;
    return new Vec((this.d * x - this.c * y) / k, (this.a * y - this.b * x) / k);
  }

  /** Whether each of the six numbers is within `tolerance` of the other's. */
  equals(other: Matrix, tolerance = TOLERANCE): boolean {
    const theirs = entries(other);
    return entries(this).every((entry, index) => near(entry, theirs[index], tolerance));
  }

  /** Such as `matrix(1, 0, 0, 1, 20, 10)`, which is also valid CSS. */
  toString(): string {
    return `matrix(${entries(this).join(", ")})`;
  }
}

function entries({ a, b, c, d, e, f }: Matrix): number[] {
  return [a, b, c, d, e, f];
}

/** `first`, then the linear map (a, b, c, d), which takes the point `from` to (toX, toY). */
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

function divisorToInvert(matrix: Matrix): number {
  if (matrix.isInvertible) return matrix.determinant;
  if (!entries(matrix).every(Number.isFinite)) throw notFinite("invert a matrix", matrix);
  throw new HolmError(
    "singular-matrix",
    `Cannot invert ${matrix}: it flattens the plane to a line or a point. Look for a scale of zero.`,
  );
}
