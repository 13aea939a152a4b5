import { HolmError } from "../error/holm-error.ts";
import { hypot, lerp } from "../math/scalar.ts";
import { atan2, cos, sin } from "../math/trigonometry.ts";
import { inQuarterTurns, near, noNegativeZero, TOLERANCE } from "./precision.ts";
import type { Rect } from "./rect.ts";

/**
 * Makes a 2D vector, which can be a point or a direction. x runs right and y runs down.
 * @example
 * ```ts
 * import { vec } from "holm";
 *
 * const enemy = vec(10, 20);
 * const hero = vec(40, 60);
 * const velocity = enemy.to(hero).unit.scaled(100); // vec(60, 80)
 * ```
 */
export function vec(x: number, y: number): Vec {
  return new Vec(x, y);
}

/** An immutable 2D vector, which can be a point or a direction. Make one with `vec(x, y)`. */
export class Vec {
  /** The vector (0, 0). */
  static readonly zero: Vec = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ new Vec(0, 0));

  // Without `declare`, each field would first be set to `undefined`, after which JavaScript engines no longer store it
  // as a plain number.
  /** The horizontal coordinate, which grows to the right. */
  declare readonly x: number;
  /** The vertical coordinate, which grows downwards. */
  declare readonly y: number;

  constructor(x: number, y: number) {
    this.x = noNegativeZero(x);
    this.y = noNegativeZero(y);
  }

  /**
   * Makes a vector of the given `length` at `angle` radians from +x, clockwise on screen. At a multiple of a quarter
   * turn it lies exactly on an axis.
   */
  static fromAngle(angle: number, length = 1): Vec {
    const turns = inQuarterTurns(angle);
    if (!Number.isInteger(turns)) return new Vec(cos(angle) * length, sin(angle) * length);
    const along = turns & 2 ? -length : length;
    return turns & 1 ? new Vec(0, along) : new Vec(along, 0);
  }

  /** The length of the vector, which is its distance from (0, 0). */
  get length(): number {
    return hypot(this.x, this.y);
  }

  /** The square of `length`. It is cheaper to compute, and just as good for comparing lengths. */
  get lengthSquared(): number {
    return this.dot(this);
  }

  /**
   * The vector's direction, in radians from +x and clockwise on screen: above -π and at most π. The zero vector's angle
   * is 0.
   */
  get angle(): number {
    return atan2(this.y, this.x);
  }

  /** The vector of length 1 in the same direction. For the zero vector it is (1, 0), which matches an angle of 0. */
  get unit(): Vec {
    const length = this.length;
    return length === 0 ? new Vec(1, 0) : new Vec(this.x / length, this.y / length);
  }

  /** The perpendicular vector of the same length, (-y, x): this one rotated a quarter turn clockwise on screen. */
  get normal(): Vec {
    return new Vec(-this.y, this.x);
  }

  /** Returns a copy with a new x. */
  withX(x: number): Vec {
    return new Vec(x, this.y);
  }

  /** Returns a copy with a new y. */
  withY(y: number): Vec {
    return new Vec(this.x, y);
  }

  /** Returns this vector plus `other`. */
  add(other: Vec): Vec {
    return new Vec(this.x + other.x, this.y + other.y);
  }

  /** Returns this vector minus `other`. */
  subtract(other: Vec): Vec {
    return new Vec(this.x - other.x, this.y - other.y);
  }

  /** The vector that leads from this point to `other`. */
  to(other: Vec): Vec {
    return other.subtract(this);
  }

  /** Returns this vector multiplied by one factor, or by a factor for each axis. */
  scaled(factor: number | Vec): Vec {
    if (typeof factor === "number") return new Vec(this.x * factor, this.y * factor);
    return new Vec(this.x * factor.x, this.y * factor.y);
  }

  /**
   * The dot product. It is positive if the vectors are less than a right angle apart, and 0 if they are perpendicular.
   */
  dot(other: Vec): number {
    return noNegativeZero(this.x * other.x + this.y * other.y);
  }

  /**
   * The 2D cross product. It is positive if `other` points to the same side as `normal`, and 0 if the vectors are
   * parallel.
   */
  cross(other: Vec): number {
    return noNegativeZero(this.x * other.y - this.y * other.x);
  }

  /** The projection of this vector onto the direction of `onto`. It is the zero vector if `onto` is. */
  projected(onto: Vec): Vec {
    const size = onto.lengthSquared;
    return size === 0 ? Vec.zero : onto.scaled(this.dot(onto) / size);
  }

  /** Returns this point rotated by `angle` radians, clockwise on screen, about the point `around` or else (0, 0). */
  rotated(angle: number, around: Vec = Vec.zero): Vec {
    const turn = Vec.fromAngle(angle);
    const { x, y } = around.to(this);
    return new Vec(x * turn.x - y * turn.y + around.x, x * turn.y + y * turn.x + around.y);
  }

  /**
   * Linear interpolation: the point a fraction `t` of the way from this one to `to`. A `t` outside 0 to 1 extrapolates.
   */
  lerp(to: Vec, t: number): Vec {
    return new Vec(lerp(this.x, to.x, t), lerp(this.y, to.y, t));
  }

  /** Returns a copy with `change` applied to each coordinate, as in `v.mapped(Math.round)`. */
  mapped(change: (coordinate: number) => number): Vec {
    return new Vec(change(this.x), change(this.y));
  }

  /** Returns this point with both coordinates rounded down, which gives the pixel or cell that it lies in. */
  floored(): Vec {
    return this.mapped(Math.floor);
  }

  /**
   * Returns this point wrapped into `area`, so that leaving by one side means entering by the opposite one. A point on
   * the right or bottom side wraps to the left or top.
   * @throws HolmError if `area` is empty.
   */
  wrapped(area: Rect): Vec {
    if (area.isEmpty) {
      throw new HolmError("zero-size", `Cannot wrap a point into ${area}: it is empty. Give it a positive size.`);
    }
    return new Vec(wrap(this.x, area.x, area.width), wrap(this.y, area.y, area.height));
  }

  /** The distance to `other` in a straight line. */
  distanceTo(other: Vec): number {
    return hypot(other.x - this.x, other.y - this.y);
  }

  /** The distance to `other` along x, plus the distance along y. */
  manhattanDistanceTo(other: Vec): number {
    return Math.abs(other.x - this.x) + Math.abs(other.y - this.y);
  }

  /** Whether the two vectors' coordinates each differ by at most `tolerance`, which is 1e-9 by default. */
  equals(other: Vec, tolerance = TOLERANCE): boolean {
    return near(this.x, other.x, tolerance) && near(this.y, other.y, tolerance);
  }

  /** The vector as text, such as `vec(3, 4)`. */
  toString(): string {
    return `vec(${this.x}, ${this.y})`;
  }
}

function wrap(value: number, start: number, size: number): number {
  const end = start + size;
  if (value >= start && value < end) return value;
  const offset = (value - start) % size;
  const wrapped = offset < 0 ? end + offset : start + offset;
  // Rounding can carry a value from just inside one end to the end itself, or just past it.
  return wrapped >= end || wrapped < start ? start : wrapped;
}
