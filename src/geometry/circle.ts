import type { Figure } from "./figure.ts";
import type { Path } from "./path/path.ts";
import { near, noNegativeZero, roundingSlack, TOLERANCE } from "./precision.ts";
import { Rect } from "./rect.ts";
import { Vec } from "./vec.ts";

/**
 * Makes a circle from its centre and its radius.
 * @example
 * ```ts
 * import { circle, vec } from "holm";
 *
 * const blast = circle(vec(100, 60), 24);
 * const isHit = blast.contains(vec(110, 70)); // true
 * ```
 */
export function circle(center: Vec, radius: number): Circle;
/** Makes a circle with its centre at (x, y). */
export function circle(x: number, y: number, radius: number): Circle;
export function circle(first: Vec | number, second: number, radius = Number.NaN): Circle {
  return typeof first === "number" ? new Circle(new Vec(first, second), radius) : new Circle(first, second);
}

/** An immutable solid circle. Make one with `circle(center, radius)`. */
export class Circle implements Figure {
  /** The centre of the circle. */
  declare readonly center: Vec;
  /** The distance from the centre to the border. A negative radius is treated as its absolute value. */
  declare readonly radius: number;

  #bounds: Rect | undefined;

  constructor(center: Vec, radius: number) {
    this.center = center;
    this.radius = noNegativeZero(radius);
  }

  /** The area of the circle, πr². */
  get area(): number {
    return Math.PI * this.radius * this.radius;
  }

  /** The smallest rectangle that contains the circle. */
  get bounds(): Rect {
    if (this.#bounds) return this.#bounds;
    const { center, radius } = this.normalized();
    this.#bounds = new Rect(center.x - radius, center.y - radius, 2 * radius, 2 * radius);
    return this.#bounds;
  }

  /** Returns this circle with a radius that is not negative. */
  normalized(): Circle {
    return this.radius < 0 ? this.resized(-this.radius) : this;
  }

  /** Returns a copy of this circle, moved by an offset. */
  moved(by: Vec): Circle {
    return new Circle(this.center.add(by), this.radius);
  }

  /** Returns a circle with the same centre and a new radius. */
  resized(radius: number): Circle {
    return new Circle(this.center, radius);
  }

  /**
   * Whether a point, or the whole of another circle, is inside this circle. The border counts as inside, allowing for
   * rounding error.
   */
  contains(other: Vec | Circle): boolean {
    const { center, radius } = this.normalized();
    const farthest =
      other instanceof Circle ? center.distanceTo(other.center) + Math.abs(other.radius) : center.distanceTo(other);
    return farthest - radius < roundingSlack(Math.abs(center.x) + Math.abs(center.y) + radius);
  }

  /** The smallest circle that contains both this circle and `other`. */
  union(other: Circle): Circle {
    const [small, large] = bySize(this, other);
    if (large.contains(small)) return large;
    const distance = large.center.distanceTo(small.center);
    return between(large, small, -large.radius, distance + small.radius);
  }

  /** The largest circle that fits inside both circles, or `null` if they are apart or only touch from outside. */
  intersect(other: Circle): Circle | null {
    const [small, large] = bySize(this, other);
    const distance = large.center.distanceTo(small.center);
    if (!(distance < small.radius + large.radius)) return null;
    return large.contains(small) ? small : between(large, small, distance - small.radius, large.radius);
  }

  /**
   * Adds the circle to `path` as a closed subpath, which starts at the rightmost point and runs clockwise on screen.
   */
  trace(path: Path): void {
    path.ellipse(this.center.x, this.center.y, this.radius, this.radius);
  }

  /** Whether the two circles' centres and radii differ by at most `tolerance`, which is 1e-9 by default. */
  equals(other: Circle, tolerance = TOLERANCE): boolean {
    return this.center.equals(other.center, tolerance) && near(this.radius, other.radius, tolerance);
  }

  /** The circle as text, such as `circle(40, 30, 8)`. */
  toString(): string {
    return `circle(${this.center.x}, ${this.center.y}, ${this.radius})`;
  }
}

function bySize(a: Circle, b: Circle): [small: Circle, large: Circle] {
  return Math.abs(a.radius) < Math.abs(b.radius) ? [a.normalized(), b.normalized()] : [b.normalized(), a.normalized()];
}

/** The circle whose diameter runs from `start` to `end`, both measured from the centre of `a` towards that of `b`. */
function between(a: Circle, b: Circle, start: number, end: number): Circle {
  const along = a.center.to(b.center).unit;
  return new Circle(a.center.add(along.scaled((start + end) / 2)), (end - start) / 2);
}
