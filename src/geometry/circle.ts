import type { Figure } from "./figure.ts";
import type { Path } from "./path/path.ts";
import { near, plain, roundingSlack, TOLERANCE } from "./precision.ts";
import { Rect } from "./rect.ts";
import { Vec } from "./vec.ts";

/** A circle about a point. */
export function circle(center: Vec, radius: number): Circle;
/** A circle about (x, y). */
export function circle(x: number, y: number, radius: number): Circle;
export function circle(first: Vec | number, second: number, radius = Number.NaN): Circle {
  return typeof first === "number" ? new Circle(new Vec(first, second), radius) : new Circle(first, second);
}

/** An immutable solid circle. Make one with `circle(center, radius)`. */
export class Circle implements Figure {
  /** The middle. */
  declare readonly center: Vec;
  /** The distance from the middle to the border. A negative one stands for the same circle as its opposite. */
  declare readonly radius: number;

  #bounds: Rect | undefined;

  constructor(center: Vec, radius: number) {
    this.center = center;
    this.radius = plain(radius);
  }

  /** π times the square of the radius. */
  get area(): number {
    return Math.PI * this.radius * this.radius;
  }

  /** The smallest rectangle that contains it. */
  get bounds(): Rect {
    if (this.#bounds) return this.#bounds;
    const { center, radius } = this.normalized();
    this.#bounds = new Rect(center.x - radius, center.y - radius, 2 * radius, 2 * radius);
    return this.#bounds;
  }

  /** The same circle with a radius that is not negative. */
  normalized(): Circle {
    return this.radius < 0 ? this.resized(-this.radius) : this;
  }

  /** This circle shifted by a vector. */
  moved(by: Vec): Circle {
    return new Circle(this.center.add(by), this.radius);
  }

  /** The circle with the same centre and another radius. */
  resized(radius: number): Circle {
    return new Circle(this.center, radius);
  }

  /** Whether a point, or the whole of another circle, is inside or on the border, allowing for rounding. */
  contains(other: Vec | Circle): boolean {
    const { center, radius } = this.normalized();
    const reach =
      other instanceof Circle ? center.distanceTo(other.center) + Math.abs(other.radius) : center.distanceTo(other);
    return reach - radius < roundingSlack(Math.abs(center.x) + Math.abs(center.y) + radius);
  }

  /** The smallest circle that contains both. */
  union(other: Circle): Circle {
    const [small, large] = bySize(this, other);
    if (large.contains(small)) return large;
    const distance = large.center.distanceTo(small.center);
    return between(large, small, -large.radius, distance + small.radius);
  }

  /** The largest circle inside both, or `null` if they are apart or only touch from outside. */
  intersect(other: Circle): Circle | null {
    const [small, large] = bySize(this, other);
    const distance = large.center.distanceTo(small.center);
    if (!(distance < small.radius + large.radius)) return null;
    return large.contains(small) ? small : between(large, small, distance - small.radius, large.radius);
  }

  /** Adds the outline to `path` as a solid ring that starts at the rightmost point. */
  trace(path: Path): void {
    path.ellipse(this.center.x, this.center.y, this.radius, this.radius);
  }

  /** Whether the centre and the radius are each within `tolerance` of the other's. */
  equals(other: Circle, tolerance = TOLERANCE): boolean {
    return this.center.equals(other.center, tolerance) && near(this.radius, other.radius, tolerance);
  }

  /** Such as `circle(40, 30, 8)`. */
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
