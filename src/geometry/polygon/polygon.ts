import { HolmError } from "../../error/holm-error.ts";
import type { Figure } from "../figure.ts";
import { Line } from "../line.ts";
import type { Matrix } from "../matrix.ts";
import type { Path } from "../path/path.ts";
import { turnSign } from "../predicates.ts";
import type { Rect } from "../rect.ts";
import { Vec, vec } from "../vec.ts";
import { cornersOf, hullOf } from "./corners.ts";
import { leftToRight, requireFinitePoints, ringBounds, ringsContain, ringsMatch, signedArea } from "./ring.ts";
import { findCrossing } from "./self-intersection.ts";

// `toString` lists no more vertices than this.
const MAX_SHOWN = 8;
// This many points take about half a gigabyte, and with many more, rounding would make neighbouring vertices collinear.
const MAX_REGULAR_SIDES = 10_000_000;

/**
 * An immutable simple polygon: it has at least three vertices, and no two of its sides cross or touch. It may be
 * concave. For a shape with holes, use a `Region`.
 * @example
 * ```ts
 * import { Polygon, vec } from "holm";
 *
 * const ramp = new Polygon([vec(0, 32), vec(64, 0), vec(64, 32)]);
 * const isInside = ramp.contains(vec(48, 24)); // true
 * ```
 */
export class Polygon implements Figure {
  /** The vertices, in the order given. The last is joined to the first. */
  readonly vertices: readonly Vec[];
  /** Whether the polygon is convex, which means that no interior angle is above 180°. */
  readonly isConvex: boolean;
  #bounds: Rect | undefined;

  /**
   * Makes a polygon from its vertices, which may run clockwise or anticlockwise. They are checked exactly, in O(n log
   * n) time.
   * @throws HolmError with the code `"not-finite"`, `"too-few-points"`, `"collinear-points"` or `"self-intersecting"`.
   * The message names the vertices at fault.
   */
  constructor(points: readonly Vec[]) {
    requireThreePoints(points);
    this.vertices = points.map((point) => (point instanceof Vec ? point : new Vec(Object(point).x, Object(point).y)));
    this.isConvex = checkCorners(this.vertices);
    if (!this.isConvex) checkSides(this.vertices);
  }

  /**
   * Makes a polygon after dropping each point that repeats a neighbour or is collinear with both neighbours.
   * @throws HolmError if sides cross, or the points enclose no area.
   */
  static repaired(points: readonly Vec[]): Polygon {
    return fromCorners(points, cornersOf);
  }

  /**
   * Makes the convex hull of the points: the smallest convex polygon that contains them all.
   * @throws HolmError if there are fewer than three points, or they are all collinear.
   */
  static hull(points: readonly Vec[]): Polygon {
    return fromCorners(points, hullOf);
  }

  /** A right triangle with its right angle at the origin, its base along +x and its height along +y. */
  static triangle(base: number, height: number): Polygon {
    requireSizes("triangle", { base, height });
    return new Polygon([vec(0, 0), vec(base, 0), vec(0, height)]);
  }

  /** A square with its top-left corner at the origin. */
  static square(side: number): Polygon {
    requireSizes("square", { side });
    return Polygon.rectangle(side, side);
  }

  /** A rectangle with its top-left corner at the origin. */
  static rectangle(width: number, height: number): Polygon {
    requireSizes("rectangle", { width, height });
    return new Polygon([vec(0, 0), vec(width, 0), vec(width, height), vec(0, height)]);
  }

  /** A rhombus `diagonalA` wide and `diagonalB` high, whose bounds start at the origin. */
  static rhombus(diagonalA: number, diagonalB: number): Polygon {
    requireSizes("rhombus", { diagonalA, diagonalB });
    const [x, y] = [diagonalA / 2, diagonalB / 2];
    return new Polygon([vec(x, 0), vec(diagonalA, y), vec(x, diagonalB), vec(0, y)]);
  }

  /** An isosceles trapezoid with `sideA` at the top and `sideB` at the bottom, whose bounds start at the origin. */
  static trapezoid(sideA: number, sideB: number, height: number): Polygon {
    requireSizes("trapezoid", { sideA, sideB, height });
    const top = Math.max(0, sideB - sideA) / 2;
    const bottom = Math.max(0, sideA - sideB) / 2;
    return new Polygon([vec(top, 0), vec(top + sideA, 0), vec(bottom + sideB, height), vec(bottom, height)]);
  }

  /**
   * A regular polygon centred on the origin, with its vertices `radius` away. The first vertex is on the +x axis.
   * @throws HolmError if `sides` is not a whole number of at least 3, or `radius` is not positive.
   */
  static regular(sides: number, radius: number): Polygon {
    if (!(Number.isInteger(sides) && sides >= 3 && sides <= MAX_REGULAR_SIDES)) {
      throw new HolmError(
        sides < 3 ? "too-few-points" : "bad-count",
        `A regular polygon cannot have ${sides} sides. Give a whole number from 3 to ${MAX_REGULAR_SIDES}.`,
      );
    }
    requireSizes("regular polygon", { radius });
    return new Polygon(Array.from({ length: sides }, (_, i) => Vec.fromAngle((2 * Math.PI * i) / sides, radius)));
  }

  /** The sides. Side i runs from vertex i to the next. */
  get edges(): Line[] {
    return this.vertices.map((vertex, i, all) => new Line(vertex, all[(i + 1) % all.length]));
  }

  /** The length of each of the `edges`. */
  get edgeLengths(): number[] {
    return this.edges.map((edge) => edge.length);
  }

  /** The total length of the sides. */
  get perimeter(): number {
    return this.edgeLengths.reduce((sum, length) => sum + length);
  }

  /** The enclosed area, which is positive whichever way the vertices run. */
  get area(): number {
    return Math.abs(signedArea(this.vertices));
  }

  /** The sum of the interior angles, in radians. */
  get interiorAngleSum(): number {
    return (this.vertices.length - 2) * Math.PI;
  }

  /** The centre of mass of the polygon's area. */
  get centroid(): Vec {
    const origin = this.vertices[0];
    let [x, y, total] = [0, 0, 0];
    for (let i = 2; i < this.vertices.length; i++) {
      const a = this.vertices[i - 1].subtract(origin);
      const b = this.vertices[i].subtract(origin);
      const weight = a.cross(b);
      x += (a.x + b.x) * weight;
      y += (a.y + b.y) * weight;
      total += weight;
    }
    // The area of a very thin sliver can round to nothing.
    return total === 0 ? this.bounds.center : vec(origin.x + x / (3 * total), origin.y + y / (3 * total));
  }

  /** The smallest rectangle that contains the polygon. */
  get bounds(): Rect {
    this.#bounds ??= ringBounds(this.vertices);
    return this.#bounds;
  }

  /**
   * The vertices in clockwise order on screen, so that their signed area is positive.
   * @internal
   */
  get solidRing(): readonly Vec[] {
    return signedArea(this.vertices) < 0 ? this.vertices.toReversed() : this.vertices;
  }

  /** Whether a point is inside the polygon or on its border. The test is exact. */
  contains(point: Vec): boolean {
    return ringsContain([this.vertices], point);
  }

  /** Returns a copy moved by an offset. A vertex is dropped if rounding makes it collinear with its neighbours. */
  moved(by: Vec): Polygon {
    return Polygon.repaired(this.vertices.map((vertex) => vertex.add(by)));
  }

  /**
   * Returns a copy with every vertex transformed by `matrix`.
   * @throws HolmError with the code `"collinear-points"` if the matrix flattens the polygon.
   */
  transformed(matrix: Matrix): Polygon {
    return Polygon.repaired(this.vertices.map((vertex) => matrix.project(vertex)));
  }

  /** Adds the polygon to `path` as a closed subpath that runs clockwise on screen, whichever way its vertices run. */
  trace(path: Path): void {
    path.polyline(this.solidRing).close();
  }

  /**
   * Whether the polygons have the same vertices to within `tolerance`, which is 1e-9 by default. They may start at
   * different vertices and run in opposite directions.
   */
  equals(other: Polygon, tolerance?: number): boolean {
    return [other.vertices, other.vertices.toReversed()].some((each) => ringsMatch(this.vertices, each, tolerance));
  }

  /** The polygon as text, listing at most its first eight vertices. */
  toString(): string {
    const more = this.vertices.length - MAX_SHOWN;
    return `Polygon(${this.vertices.slice(0, MAX_SHOWN).join(", ")}${more > 0 ? ` and ${more} more` : ""})`;
  }
}

function requireThreePoints(points: readonly Vec[]): void {
  requireFinitePoints(points, "a polygon");
  if (points.length >= 3) return;
  const given = points.length === 0 ? "none" : `only ${points.join(" and ")}`;
  throw new HolmError("too-few-points", `A polygon needs at least 3 points, but got ${given}.`);
}

function fromCorners(points: readonly Vec[], findCorners: (points: readonly Vec[]) => Vec[]): Polygon {
  requireThreePoints(points);
  const corners = findCorners(points);
  if (corners.length >= 3) return new Polygon(corners);
  throw new HolmError(
    "collinear-points",
    `The ${points.length} points of a polygon, from ${points[0]} on, enclose no area. Give points that are not all in line.`,
  );
}

/**
 * Throws if three neighbouring vertices are collinear. Returns whether the ring is convex, in which case it is also
 * simple.
 */
function checkCorners(points: readonly Vec[]): boolean {
  const count = points.length;
  let turns = 0;
  let leftmostCorners = 0;
  for (let i = 0; i < count; i++) {
    const before = (i === 0 ? count : i) - 1;
    const after = i + 1 === count ? 0 : i + 1;
    const turn = turnSign(points[before], points[i], points[after]);
    if (turn === 0) {
      const [a, b, c] = [before, i, after].map((index) => `${index} ${points[index]}`);
      throw new HolmError(
        "collinear-points",
        `Vertices ${a}, ${b} and ${c} of a polygon are in line or repeat. Drop one, or use Polygon.repaired.`,
      );
    }
    turns += turn;
    if (leftToRight(points[i], points[before]) < 0 && leftToRight(points[i], points[after]) < 0) leftmostCorners++;
  }
  // A star also turns the same way at every corner, but it goes round more than once.
  return Math.abs(turns) === count && leftmostCorners === 1;
}

function checkSides(points: readonly Vec[]): void {
  const crossing = findCrossing(points);
  if (!crossing) return;
  const [first, second] = crossing
    .sort((a, b) => a - b)
    .map((i) => `from vertex ${i} ${points[i]} to ${(i + 1) % points.length} ${points[(i + 1) % points.length]}`);
  throw new HolmError(
    "self-intersecting",
    `A polygon's side ${first} meets its side ${second}. Reorder the points, or use Region.fromRings, which allows that.`,
  );
}

function requireSizes(kind: string, sizes: Record<string, number>): void {
  for (const [name, size] of Object.entries(sizes)) {
    if (Number.isFinite(size) && size > 0) continue;
    const code = Number.isFinite(size) ? (size === 0 ? "collinear-points" : "bad-size") : "not-finite";
    throw new HolmError(code, `The ${name} of a ${kind} is ${size}. Give a finite number above 0.`);
  }
}
