import { HolmError } from "../../error/holm-error.ts";
import { onSegment, turnSign } from "../predicates.ts";
import { Rect } from "../rect.ts";
import type { Vec } from "../vec.ts";

/** A `Vec`, or a point of the Clipper2 library. */
export type Point = Pick<Vec, "x" | "y">;

/** One closed outline of a `Region`: either the outer border of a solid, or the border of a hole. */
export class Ring {
  /**
   * The vertices, starting from the leftmost, or from the topmost of several leftmost ones. The last is joined to the
   * first.
   */
  readonly vertices: readonly Vec[];
  /** The signed area: positive for a solid, and negative for a hole. */
  readonly area: number;
  #bounds: Rect | undefined;

  /** @internal */
  constructor(points: readonly Vec[]) {
    let first = 0;
    for (let i = 1; i < points.length; i++) if (leftToRight(points[i], points[first]) < 0) first = i;
    this.vertices = points.slice(first).concat(points.slice(0, first));
    this.area = signedArea(this.vertices);
  }

  /** Whether the ring is the border of a hole. */
  get isHole(): boolean {
    return this.area < 0;
  }

  /** The smallest rectangle that contains the ring. */
  get bounds(): Rect {
    this.#bounds ??= ringBounds(this.vertices);
    return this.#bounds;
  }
}

/** Compares points by x, then by y. The result is 0 only for equal points. */
export function leftToRight(a: Vec, b: Vec): number {
  return a.x - b.x || a.y - b.y;
}

/**
 * The signed area by the shoelace formula, which is positive for a ring that runs clockwise on screen. It is measured
 * from the first point, so that a small ring far from the origin keeps its precision.
 */
export function signedArea(points: readonly Vec[]): number {
  const origin = points[0];
  let twice = 0;
  for (let i = 2; i < points.length; i++) {
    const a = points[i - 1];
    const b = points[i];
    twice += (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
  }
  return twice / 2;
}

/** Two arrays: the x of every point of the rings, and the y of every point. */
export function coordinatesOf(rings: readonly (readonly Point[])[]): Float64Array[] {
  const xs = new Float64Array(rings.reduce((count, ring) => count + ring.length, 0));
  const ys = new Float64Array(xs.length);
  let at = 0;
  for (const ring of rings) {
    for (const { x, y } of ring) {
      xs[at] = x;
      ys[at++] = y;
    }
  }
  return [xs, ys];
}

/** The smallest rectangle round a ring. */
export function ringBounds(points: readonly Vec[]): Rect {
  // Only an empty list has no bounds, and a ring has at least three points.
  return Rect.around(points) as Rect;
}

/**
 * Whether a point is on one of the rings, or has a winding number other than zero. The rings must not cross. The test
 * is exact.
 */
export function ringsContain(rings: readonly (readonly Vec[])[], point: Vec): boolean {
  let winding = 0;
  for (const points of rings) {
    let a = points[points.length - 1];
    for (const b of points) {
      if (Math.min(a.y, b.y) <= point.y && point.y <= Math.max(a.y, b.y)) {
        if (onSegment(point, a, b)) return true;
        if (a.y <= point.y !== b.y <= point.y) winding += turnSign(a, b, point);
      }
      a = b;
    }
  }
  return winding !== 0;
}

/**
 * Whether two rings have the same points to within `tolerance`, in the same order. They may start at different points.
 */
export function ringsMatch(a: readonly Vec[], b: readonly Vec[], tolerance: number | undefined): boolean {
  const matchFrom = (start: number): boolean =>
    a.every((point, i) => point.equals(b[(start + i) % b.length], tolerance));
  return a.length === b.length && b.some((_, start) => matchFrom(start));
}

/** Throws unless every point is finite. `owner` names what the points are for, such as "a polygon". */
export function requireFinitePoints(points: readonly Vec[], owner: string): void {
  const index = points.findIndex((point) => !(Number.isFinite(point?.x) && Number.isFinite(point.y)));
  if (index < 0) return;
  throw new HolmError("not-finite", `Point ${index} of ${owner} is ${points[index]}. Give a vec of finite numbers.`);
}
