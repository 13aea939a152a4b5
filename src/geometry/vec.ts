import { HolmError } from "../error/holm-error.ts";
import { hypot, lerp } from "../math/scalar.ts";
import { atan2, cos, sin } from "../math/trigonometry.ts";
import { inQuarterTurns, near, plain, TOLERANCE } from "./precision.ts";
import type { Rect } from "./rect.ts";

/** A point or a direction. x runs right and y runs down. */
export function vec(x: number, y: number): Vec {
  return new Vec(x, y);
}

/** An immutable point or direction. Make one with `vec(x, y)`. */
export class Vec {
  /** The vector (0, 0). */
  static readonly zero: Vec = /* @__PURE__ */ Object.freeze(/* @__PURE__ */ new Vec(0, 0));

  // `declare` spares every new value a first store of `undefined`, after which engines no longer treat a field as a number.
  /** How far to the right. */
  declare readonly x: number;
  /** How far down. */
  declare readonly y: number;

  constructor(x: number, y: number) {
    this.x = plain(x);
    this.y = plain(y);
  }

  /** The vector at `angle` radians from +x towards +y. It lies exactly on an axis at whole quarter turns. */
  static fromAngle(angle: number, length = 1): Vec {
    const turns = inQuarterTurns(angle);
    if (!Number.isInteger(turns)) return new Vec(cos(angle) * length, sin(angle) * length);
    const along = turns & 2 ? -length : length;
    return turns & 1 ? new Vec(0, along) : new Vec(along, 0);
  }

  /** The distance from (0, 0). */
  get length(): number {
    return hypot(this.x, this.y);
  }

  /** The square of `length`, which is cheaper and as good for comparing. */
  get lengthSquared(): number {
    return this.dot(this);
  }

  /** The direction in radians from +x towards +y, above -π and up to π. It is 0 for the zero vector. */
  get angle(): number {
    return atan2(this.y, this.x);
  }

  /** The vector of length 1 in this direction. The zero vector gives (1, 0), in keeping with its angle. */
  get unit(): Vec {
    const length = this.length;
    return length === 0 ? new Vec(1, 0) : new Vec(this.x / length, this.y / length);
  }

  /** This vector turned a quarter turn from +x towards +y: (-y, x). It keeps its length. */
  get normal(): Vec {
    return new Vec(-this.y, this.x);
  }

  /** This vector with another x. */
  withX(x: number): Vec {
    return new Vec(x, this.y);
  }

  /** This vector with another y. */
  withY(y: number): Vec {
    return new Vec(this.x, y);
  }

  /** The sum of the two. */
  add(other: Vec): Vec {
    return new Vec(this.x + other.x, this.y + other.y);
  }

  /** This vector less `other`. */
  subtract(other: Vec): Vec {
    return new Vec(this.x - other.x, this.y - other.y);
  }

  /** The vector that leads from this point to `other`. */
  to(other: Vec): Vec {
    return other.subtract(this);
  }

  /** This vector multiplied by a number, or by a factor for each axis. */
  scaled(factor: number | Vec): Vec {
    if (typeof factor === "number") return new Vec(this.x * factor, this.y * factor);
    return new Vec(this.x * factor.x, this.y * factor.y);
  }

  /** The dot product: positive if the two point the same way, 0 if they are at right angles. */
  dot(other: Vec): number {
    return plain(this.x * other.x + this.y * other.y);
  }

  /** The cross product: positive if `other` lies on the side of `normal`, 0 if the two are parallel. */
  cross(other: Vec): number {
    return plain(this.x * other.y - this.y * other.x);
  }

  /** The part of this vector that lies along `onto`. Nothing lies along the zero vector. */
  projected(onto: Vec): Vec {
    const size = onto.lengthSquared;
    return size === 0 ? Vec.zero : onto.scaled(this.dot(onto) / size);
  }

  /** This point turned by `angle` radians from +x towards +y, about (0, 0) unless `around` is given. */
  rotated(angle: number, around: Vec = Vec.zero): Vec {
    const turn = Vec.fromAngle(angle);
    const { x, y } = around.to(this);
    return new Vec(x * turn.x - y * turn.y + around.x, x * turn.y + y * turn.x + around.y);
  }

  /** The point a fraction `t` of the way to `to`. Beyond 0 and 1 it carries on in a straight line. */
  lerp(to: Vec, t: number): Vec {
    return new Vec(lerp(this.x, to.x, t), lerp(this.y, to.y, t));
  }

  /** This vector with `change` applied to each coordinate, as in `v.mapped(Math.round)`. */
  mapped(change: (coordinate: number) => number): Vec {
    return new Vec(change(this.x), change(this.y));
  }

  /** This point rounded down: the pixel that it lies in. */
  floored(): Vec {
    return this.mapped(Math.floor);
  }

  /** This point brought into `area` as if opposite sides were joined. The right and bottom sides wrap to the others. */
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

  /** The distance to `other` in moves along the axes. */
  manhattanDistanceTo(other: Vec): number {
    return Math.abs(other.x - this.x) + Math.abs(other.y - this.y);
  }

  /** Whether each coordinate is within `tolerance` of the other's. */
  equals(other: Vec, tolerance = TOLERANCE): boolean {
    return near(this.x, other.x, tolerance) && near(this.y, other.y, tolerance);
  }

  /** Such as `vec(3, 4)`. */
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
