import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { clamp } from "../../math/scalar.ts";
import { Circle } from "../circle.ts";
import type { Figure } from "../figure.ts";
import type { Matrix } from "../matrix.ts";
import { flattenPath } from "../path/flatten.ts";
import { Path } from "../path/path.ts";
import { Polygon } from "../polygon/polygon.ts";
import { Ring, requireFinitePoints, ringsContain, ringsMatch } from "../polygon/ring.ts";
import { Rect } from "../rect.ts";
import type { Vec } from "../vec.ts";
import { clip, type Operation, type Outlines, type WindingRule } from "./clipper.ts";
import { rawOffset } from "./offset.ts";
import { simplifyRing } from "./simplify.ts";

// Curves are flattened to a twentieth of a pixel, but that tolerance is clamped between these two fractions of the
// figure's size. So a tiny circle keeps its area to 0.1%, and a huge one has no more than a few thousand sides.
const CURVE_TOLERANCE = 0.05;
const MIN_RELATIVE_TOLERANCE = 1e-6;
const MAX_RELATIVE_TOLERANCE = 2.5e-4;

/** How `Region.inflated` moves the sides. */
export interface InflateOptions {
  /** What fills the gap that opens at a corner. The default is `"miter"`, a sharp corner. */
  join?: "miter" | "round";
  /**
   * A miter is cut off where it extends this many times the distance from its corner. It must be at least 1, and the
   * default is 4.
   */
  miterLimit?: number;
  /** How far a round corner may fall short of the true arc. The default is a thousandth of the distance. */
  tolerance?: number;
  /**
   * The index in `rings` of the only ring to move. The other rings stay as they are, even if the moved ring then
   * overlaps them.
   */
  ring?: number;
}

/**
 * An immutable area with straight sides, which may have several parts and holes. It supports boolean operations and
 * offsetting. A point is in the region if it lies in more solid rings than holes.
 * Results are identical in every JavaScript engine. Vertices that survive an operation keep their exact coordinates,
 * and new ones are accurate to about 1e-14 of the inputs' extent.
 * @example
 * ```ts
 * import { circle, Region, rect } from "holm";
 *
 * const ground = Region.from(rect(0, 100, 320, 80));
 * const cratered = ground.subtract(circle(160, 100, 24));
 * ```
 */
export class Region implements Figure {
  /** The region that contains no points. */
  static get empty(): Region {
    return new Region([]);
  }

  /**
   * The outlines of the region's solids and holes. They do not cross each other, unless they come from `appended`, from
   * `inverted` or from inflating a single ring.
   */
  readonly rings: readonly Ring[];
  #bounds: Rect | null = null;
  #outlines: readonly Ring[] | undefined;

  private constructor(rings: readonly Ring[]) {
    this.rings = rings;
  }

  /**
   * Makes a region from rings that are known not to cross, and to give every point a winding number of 0 or 1.
   * @internal
   */
  static resolved(outlines: Outlines): Region {
    const region = new Region(outlines.map((points) => new Ring(points)));
    region.#outlines = region.rings;
    return region;
  }

  /**
   * Makes the region that closed rings of points enclose. The rings may overlap and may cross themselves. The default
   * rule is `"nonzero"`.
   * @throws HolmError if a point is not finite.
   */
  static fromRings(rings: Outlines, { rule = "nonzero" }: { rule?: WindingRule } = {}): Region {
    rings.forEach((ring, i) => {
      requireFinitePoints(ring, `ring ${i} of a region`);
    });
    return Region.resolved(clip("Union", rings, [], rule));
  }

  /**
   * Makes the region that filling a figure would cover. The default rule is `"nonzero"`. Curves are flattened to within
   * `tolerance`. Its default is 0.05, scaled in proportion for a figure less than 200 or more than 50,000 across.
   * @throws HolmError if a coordinate is not finite, or `tolerance` is not positive.
   */
  static from(figure: Figure, options: { rule?: WindingRule; tolerance?: number } = {}): Region {
    if (figure instanceof Region && options.rule === undefined) return figure;
    return Region.fromRings(flatten(figure, options.tolerance), options);
  }

  /** The union of all the figures. For many figures it is far faster than calling `union` for each. */
  static unionAll(figures: Iterable<Figure>): Region {
    return Region.resolved(clip("Union", [...figures].flatMap(outlinesOf), [], "positive"));
  }

  /** @internal The rings with any overlaps resolved. */
  get outlines(): readonly Ring[] {
    this.#outlines ??= Region.resolved(clip("Union", this.rings.map(pointsOf), [], "positive")).rings;
    return this.#outlines;
  }

  /** The area of the region. Overlapping solids count once, and holes do not count. */
  get area(): number {
    return this.outlines.reduce((sum, ring) => sum + ring.area, 0);
  }

  /** The smallest rectangle that contains the region's rings, or `null` if there are none. */
  get bounds(): Rect | null {
    this.#bounds ??= Rect.around(this.rings.flatMap(pointsOf));
    return this.#bounds;
  }

  /** Whether a point is inside the region or on its border. */
  contains(point: Vec): boolean {
    return ringsContain(this.outlines.filter((ring) => ring.bounds.contains(point)).map(pointsOf), point);
  }

  /** Whether any vertex of the region's rings is within `tolerance` of `point` along both axes. */
  hasVertex(point: Vec, tolerance = 1e-6): boolean {
    return this.rings.some((ring) => ring.vertices.some((vertex) => vertex.equals(point, tolerance)));
  }

  /**
   * Returns a copy with one more ring. The ring is a solid if its points run clockwise on screen, and otherwise a hole.
   * @throws HolmError if there are fewer than three points, or a point is not finite.
   */
  appended(points: readonly Vec[]): Region {
    requireFinitePoints(points, "a ring");
    if (points.length < 3) {
      throw new HolmError("too-few-points", `A ring needs at least 3 points, but got ${points.length}.`);
    }
    return new Region([...this.rings, new Ring(points)]);
  }

  /**
   * Returns a copy in which the ring at `index` has changed from a solid to a hole, or from a hole to a solid.
   * @throws HolmError if there is no ring at `index`.
   */
  inverted(index: number): Region {
    return new Region(this.rings.with(index, new Ring(this.#ring(index).vertices.toReversed())));
  }

  /** Returns the area that is in this region, in `other`, or in both. */
  union(other: Figure): Region {
    return this.#combined("Union", other);
  }

  /** Returns the area that is in both this region and `other`. */
  intersect(other: Figure): Region {
    return this.#combined("Intersection", other);
  }

  /** Returns the area that is in this region and not in `other`. */
  subtract(other: Figure): Region {
    return this.#combined("Difference", other);
  }

  /** Returns the area that is in this region or in `other`, but not in both. */
  xor(other: Figure): Region {
    return this.#combined("Xor", other);
  }

  /**
   * Offsets the region: returns a copy with every side moved outwards by `distance`, so that solids grow and holes
   * shrink. A negative distance moves the sides inwards.
   * @throws HolmError if `distance` is not finite, or an option is unknown or out of range.
   */
  inflated(distance: number, options: InflateOptions = {}): Region {
    checkOptionNames("inflate option", options, ["join", "miterLimit", "tolerance", "ring"]);
    const { join = "miter", miterLimit = 4, tolerance = Math.abs(distance) / 1000 } = options;
    if (join !== "miter" && join !== "round") throw unknownName("join", join, ["miter", "round"]);
    requireAtLeast("distance to inflate by", distance, -Infinity);
    requireAtLeast("miterLimit", miterLimit, 1);
    requireAtLeast("tolerance", tolerance, 0);
    const only = options.ring === undefined ? null : this.#ring(options.ring);
    if (distance === 0) return this;

    const offset = (rings: readonly Ring[], rule: WindingRule): Region =>
      Region.fromRings(
        rings.map((ring) => rawOffset(ring, distance, { join, miterLimit, tolerance })),
        { rule },
      );
    if (!only) return offset(this.outlines, "positive");
    // Clipper2 returns a lone hole as a solid, so the result is reversed.
    const moved = only.isHole
      ? offset([only], "negative").rings.map((ring) => new Ring(ring.vertices.toReversed()))
      : offset([only], "positive").rings;
    return new Region(this.rings.flatMap((ring, i) => (i === options.ring ? moved : [ring])));
  }

  /**
   * Returns a copy with fewer vertices, in which each ring stays within `tolerance` of the original. A solid that is
   * thinner than the tolerance keeps its width.
   * @throws HolmError if `tolerance` is negative or not finite.
   */
  simplified(tolerance: number): Region {
    requireAtLeast("tolerance", tolerance, 0);
    const rings = this.outlines.map((ring) => simplifyRing(ring.vertices, tolerance));
    return Region.fromRings(rings, { rule: "positive" });
  }

  /** Returns a copy moved by an offset. */
  moved(by: Vec): Region {
    return this.#mapped((points) => points.map((point) => point.add(by)));
  }

  /**
   * Returns a copy with every vertex transformed by `matrix`. Solids stay solid under a mirroring matrix, and a
   * singular matrix gives the empty region.
   */
  transformed(matrix: Matrix): Region {
    const { determinant } = matrix;
    if (determinant === 0) return Region.empty;
    return this.#mapped((points) => (determinant < 0 ? points.toReversed() : points).map((p) => matrix.project(p)));
  }

  /** Adds the region's outlines to `path` as closed subpaths, which fill the same area by either fill rule. */
  trace(path: Path): void {
    for (const ring of this.outlines) path.polyline(ring.vertices).close();
  }

  /** Returns a new path made of the region's outlines. */
  toPath(): Path {
    return new Path().add(this);
  }

  /** Whether the regions have the same rings, in any order, to within `tolerance`. The default tolerance is 1e-9. */
  equals(other: Region, tolerance?: number): boolean {
    const unmatched = new Set(other.rings);
    const takeMatch = (ring: Ring): boolean => {
      for (const each of unmatched)
        if (ringsMatch(ring.vertices, each.vertices, tolerance)) return unmatched.delete(each);
      return false;
    };
    return this.rings.length === other.rings.length && this.rings.every(takeMatch);
  }

  /** A summary as text, such as `Region(1 solid, 2 holes, area 96)`. */
  toString(): string {
    const holes = this.rings.filter((ring) => ring.isHole).length;
    const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
    return `Region(${counted(this.rings.length - holes, "solid")}, ${counted(holes, "hole")}, area ${this.area})`;
  }

  #ring(index: number): Ring {
    const count = this.rings.length;
    if (Number.isInteger(index) && index >= 0 && index < count) return this.rings[index];
    const cure = count === 0 ? "It has none." : `Give a whole number from 0 to ${count - 1}.`;
    throw new HolmError("bad-index", `The region has no ring ${index}. ${cure}`);
  }

  #combined(operation: Operation, other: Figure): Region {
    return Region.resolved(clip(operation, outlinesOf(this), outlinesOf(other), "positive"));
  }

  #mapped(map: (points: readonly Vec[]) => Vec[]): Region {
    const mapped = this.rings.map((ring) => map(ring.vertices));
    for (const points of mapped) requireFinitePoints(points, "a moved ring");
    return this.#outlines === this.rings ? Region.resolved(mapped) : new Region(mapped.map((each) => new Ring(each)));
  }
}

function pointsOf(ring: Ring): readonly Vec[] {
  return ring.vertices;
}

/**
 * Rings that give every point of a figure a winding number of 1, so that the rings of different figures cannot cancel
 * out.
 */
function outlinesOf(figure: Figure): Outlines {
  if (figure instanceof Polygon) return [figure.solidRing];
  if (figure instanceof Rect || figure instanceof Circle) return flatten(figure);
  return Region.from(figure).outlines.map(pointsOf);
}

function flatten(figure: Figure, tolerance?: number): Vec[][] {
  const path = new Path().add(figure);
  // A figure of zero size has no area, but flattening it still needs a tolerance above 0.
  const size = Math.max(path.bounds?.width ?? 0, path.bounds?.height ?? 0) || 1;
  return flattenPath(
    path,
    tolerance ?? clamp(CURVE_TOLERANCE, size * MIN_RELATIVE_TOLERANCE, size * MAX_RELATIVE_TOLERANCE),
  );
}

function requireAtLeast(name: string, value: number, least: number): void {
  if (!Number.isFinite(value)) throw new HolmError("not-finite", `The ${name} is ${value}. Give a finite number.`);
  if (value < least) throw new HolmError("bad-option", `The ${name} is ${value}. Give ${least} or more.`);
}
