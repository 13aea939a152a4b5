import type { Figure } from "./figure.ts";
import { finiteMagnitude } from "./finite.ts";
import type { Path } from "./path/path.ts";
import { noNegativeZero, roundingSlack, TOLERANCE } from "./precision.ts";
import { Rect } from "./rect.ts";
import { Vec } from "./vec.ts";

/** Makes the line segment between two points. */
export function line(from: Vec, to: Vec): Line;
/** Makes the line segment from (x0, y0) to (x1, y1). */
export function line(x0: number, y0: number, x1: number, y1: number): Line;
export function line(first: Vec | number, second: Vec | number, x1 = Number.NaN, y1 = Number.NaN): Line {
  if (typeof first !== "number" && typeof second !== "number") return new Line(first, second);
  return new Line(new Vec(Number(first), Number(second)), new Vec(x1, y1));
}

/** An immutable line segment, which includes both its ends. Make one with `line(from, to)`. */
export class Line implements Figure {
  /** The point where the segment starts. */
  declare readonly from: Vec;
  /** The point where the segment ends. */
  declare readonly to: Vec;

  #bounds: Rect | undefined;

  constructor(from: Vec, to: Vec) {
    this.from = from;
    this.to = to;
  }

  /** The smallest rectangle that contains the segment. */
  get bounds(): Rect {
    this.#bounds ??= Rect.fromCorners(this.from, this.to);
    return this.#bounds;
  }

  /** The point halfway between the ends. */
  get center(): Vec {
    return this.from.lerp(this.to, 0.5);
  }

  /** The distance between the ends. */
  get length(): number {
    return this.from.distanceTo(this.to);
  }

  /** The slope of the line: m in y = mx + b. It is `Infinity` if both ends have the same x. */
  get slope(): number {
    const { x, y } = this.from.to(this.to);
    return x === 0 ? Infinity : noNegativeZero(y / x);
  }

  /** The y-intercept of the line: b in y = mx + b. It is `-Infinity` if both ends have the same x. */
  get intercept(): number {
    return this.from.x === this.to.x ? -Infinity : this.from.y - this.slope * this.from.x;
  }

  /** Returns a copy of this segment, moved by an offset. */
  moved(by: Vec): Line {
    return new Line(this.from.add(by), this.to.add(by));
  }

  /**
   * Returns a copy rotated by `angle` radians, clockwise on screen, about the point `around` or else about its centre.
   */
  rotated(angle: number, around: Vec = this.center): Line {
    return new Line(this.from.rotated(angle, around), this.to.rotated(angle, around));
  }

  /**
   * Returns a copy scaled by one factor, or by a factor for each axis, about the point `around` or else about its
   * centre.
   */
  scaled(factor: number | Vec, around: Vec = this.center): Line {
    const scale = (point: Vec): Vec => around.add(around.to(point).scaled(factor));
    return new Line(scale(this.from), scale(this.to));
  }

  /** The point of this segment that is nearest to `point`. */
  closest(point: Vec): Vec {
    const along = this.from.to(this.to);
    const progress = this.from.to(point).dot(along);
    if (progress <= 0) return this.from;
    return progress >= along.lengthSquared ? this.to : partWay(this, progress, along.lengthSquared);
  }

  /** Whether `point` is on this segment, allowing for rounding error. For an exact test, use `onSegment`. */
  contains(point: Vec): boolean {
    const { from, to } = this;
    const magnitude = Math.max(Math.abs(from.x), Math.abs(from.y), Math.abs(to.x), Math.abs(to.y));
    return magnitude < Infinity && passesWithin(this, point, roundingSlack(magnitude));
  }

  /**
   * The point where the two segments cross or touch, or `null` if they do not. If they overlap along a length, the
   * result is the end of the overlap that is nearer to `from`.
   * @throws HolmError if an end of either segment is not finite.
   */
  intersect(other: Line): Vec | null {
    return intersectionPoints(this, other)[0] ?? null;
  }

  /** Adds this segment to `path` as an open subpath. */
  trace(path: Path): void {
    path.moveTo(this.from.x, this.from.y).lineTo(this.to.x, this.to.y);
  }

  /** Whether each end is within `tolerance` of the same end of `other`. The default tolerance is 1e-9. */
  equals(other: Line, tolerance = TOLERANCE): boolean {
    return this.from.equals(other.from, tolerance) && this.to.equals(other.to, tolerance);
  }

  /** The segment as text, such as `line(vec(0, 0), vec(3, 4))`. */
  toString(): string {
    return `line(${this.from}, ${this.to})`;
  }
}

/**
 * The points that two segments share, in order along `a`: every end of one that lies on the other, or else the point
 * where they cross.
 * @internal
 */
export function intersectionPoints(a: Line, b: Line): Vec[] {
  const slack = roundingSlack(finiteMagnitude("find where lines meet", [a.from, a.to, b.from, b.to]));
  const ends = [
    ...[a.from, a.to].filter((end) => passesWithin(b, end, slack)),
    ...[b.from, b.to].filter((end) => passesWithin(a, end, slack)),
  ];
  if (ends.length > 0) return ends.sort((p, q) => a.from.distanceTo(p) - a.from.distanceTo(q));

  const along = b.from.to(b.to);
  const before = along.cross(b.from.to(a.from));
  const after = along.cross(b.from.to(a.to));
  if (before > 0 === after > 0) return [];
  const { x, y } = partWay(a, before, before - after);
  // A crossing with a vertical or horizontal segment takes that segment's coordinate exactly.
  const point = new Vec(along.x === 0 ? b.from.x : x, along.y === 0 ? b.from.y : y);
  return passesWithin(b, point, slack) ? [point] : [];
}

/**
 * The point `part / whole` of the way along a segment. Dividing last keeps the result exact when it is a whole number.
 */
function partWay({ from, to }: Line, part: number, whole: number): Vec {
  return new Vec(from.x + ((to.x - from.x) * part) / whole, from.y + ((to.y - from.y) * part) / whole);
}

function passesWithin(segment: Line, point: Vec, distance: number): boolean {
  return segment.closest(point).distanceTo(point) <= distance;
}
