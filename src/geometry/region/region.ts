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

// Curves are followed to a twentieth of a pixel, but always between these shares of the figure's size, so that a tiny
// circle keeps its area to 0.1% and a huge one stays under a few thousand sides.
const CURVE_TOLERANCE = 0.05;
const FINEST_SHARE = 1e-6;
const COARSEST_SHARE = 2.5e-4;

/** How `Region.inflated` moves the sides. */
export interface InflateOptions {
  /** What fills the gap that opens at a corner. The default is `"miter"`, a sharp corner. */
  join?: "miter" | "round";
  /** A mitre is cut off at this many times the distance from its corner. It is at least 1; the default is 4. */
  miterLimit?: number;
  /** How far a round corner may fall short of the true arc. The default is a thousandth of the distance. */
  tolerance?: number;
  /** The index of the one ring to move. The others stay as they are, even if it then overlaps them. */
  ring?: number;
}

/**
 * Any area bounded by straight sides: solid rings and holes, with booleans and offsets.
 * It holds the points that lie in more solids than holes. Results are the same bits in every JavaScript engine,
 * corners that survive an operation keep their coordinates, and crossings are within about 1e-14 of the inputs' extent.
 */
export class Region implements Figure {
  /** The region that holds nothing. */
  static get empty(): Region {
    return new Region([]);
  }

  /** Its solids and holes. They do not cross, unless `appended`, `inverted` or inflating one ring has made them. */
  readonly rings: readonly Ring[];
  #bounds: Rect | null = null;
  #outlines: readonly Ring[] | undefined;

  private constructor(rings: readonly Ring[]) {
    this.rings = rings;
  }

  /** @internal A region of rings that are known not to cross, and to wind round no point more than once. */
  static resolved(outlines: Outlines): Region {
    const region = new Region(outlines.map((points) => new Ring(points)));
    region.#outlines = region.rings;
    return region;
  }

  /** What closed rings enclose by a rule, `"nonzero"` unless given. They may overlap, and cross themselves. */
  static fromRings(rings: Outlines, { rule = "nonzero" }: { rule?: WindingRule } = {}): Region {
    rings.forEach((ring, i) => {
      requireFinitePoints(ring, `ring ${i} of a region`);
    });
    return Region.resolved(clip("Union", rings, [], rule));
  }

  /**
   * What a rectangle, circle, polygon or path would fill, by a rule that is `"nonzero"` unless given.
   * Curves become sides within `tolerance` of them: by default 0.05, scaled for figures under 200 or over 50,000 across.
   */
  static from(figure: Figure, options: { rule?: WindingRule; tolerance?: number } = {}): Region {
    if (figure instanceof Region && options.rule === undefined) return figure;
    return Region.fromRings(flatten(figure, options.tolerance), options);
  }

  /** All that is in any of the figures. For many, it is far faster than `union` one by one. */
  static unionAll(figures: Iterable<Figure>): Region {
    return Region.resolved(clip("Union", [...figures].flatMap(outlinesOf), [], "positive"));
  }

  /** @internal The rings with any overlaps resolved. */
  get outlines(): readonly Ring[] {
    this.#outlines ??= Region.resolved(clip("Union", this.rings.map(pointsOf), [], "positive")).rings;
    return this.#outlines;
  }

  /** The area it holds: overlaps count once, and holes not at all. */
  get area(): number {
    return this.outlines.reduce((sum, ring) => sum + ring.area, 0);
  }

  /** The smallest rectangle round its rings, or `null` if it has none. */
  get bounds(): Rect | null {
    this.#bounds ??= Rect.around(this.rings.flatMap(pointsOf));
    return this.#bounds;
  }

  /** Whether a point is inside it or on its border. */
  contains(point: Vec): boolean {
    return ringsContain(this.outlines.filter((ring) => ring.bounds.contains(point)).map(pointsOf), point);
  }

  /** Whether any corner of its rings is within `tolerance` of a point on both axes. */
  hasVertex(point: Vec, tolerance = 1e-6): boolean {
    return this.rings.some((ring) => ring.vertices.some((vertex) => vertex.equals(point, tolerance)));
  }

  /** A copy with one more ring at the end: a solid if its shoelace area is positive, and a hole if negative. */
  appended(points: readonly Vec[]): Region {
    requireFinitePoints(points, "a ring");
    if (points.length < 3) {
      throw new HolmError("too-few-points", `A ring needs at least 3 points, but got ${points.length}.`);
    }
    return new Region([...this.rings, new Ring(points)]);
  }

  /** A copy in which one ring has turned from a solid into a hole, or back. */
  inverted(index: number): Region {
    return new Region(this.rings.with(index, new Ring(this.#ring(index).vertices.toReversed())));
  }

  /** What is in either. */
  union(other: Figure): Region {
    return this.#combined("Union", other);
  }

  /** What is in both. */
  intersect(other: Figure): Region {
    return this.#combined("Intersection", other);
  }

  /** What is in this one and not in the other. */
  subtract(other: Figure): Region {
    return this.#combined("Difference", other);
  }

  /** What is in one and not in both. */
  xor(other: Figure): Region {
    return this.#combined("Xor", other);
  }

  /** A copy with every side moved `distance` away from the solid, so holes shrink. A negative distance deflates. */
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
    // The clipper gives a lone hole back as a solid.
    const moved = only.isHole
      ? offset([only], "negative").rings.map((ring) => new Ring(ring.vertices.toReversed()))
      : offset([only], "positive").rings;
    return new Region(this.rings.flatMap((ring, i) => (i === options.ring ? moved : [ring])));
  }

  /** A copy with fewer corners, each ring within `tolerance` of where it was. A thin solid keeps its width. */
  simplified(tolerance: number): Region {
    requireAtLeast("tolerance", tolerance, 0);
    const rings = this.outlines.map((ring) => simplifyRing(ring.vertices, tolerance));
    return Region.fromRings(rings, { rule: "positive" });
  }

  /** A copy moved by an offset. */
  moved(by: Vec): Region {
    return this.#mapped((points) => points.map((point) => point.add(by)));
  }

  /** A copy with every corner projected by a matrix. Solids stay solid in a mirror, and a flattened region is empty. */
  transformed(matrix: Matrix): Region {
    const { determinant } = matrix;
    if (determinant === 0) return Region.empty;
    return this.#mapped((points) => (determinant < 0 ? points.toReversed() : points).map((p) => matrix.project(p)));
  }

  /** Adds its outlines to a path, as closed subpaths that fill the same by either rule. */
  trace(path: Path): void {
    for (const ring of this.outlines) path.polyline(ring.vertices).close();
  }

  /** A new path of its outlines. */
  toPath(): Path {
    return new Path().add(this);
  }

  /** Whether both have the same rings within a tolerance, in any order. */
  equals(other: Region, tolerance?: number): boolean {
    const unmatched = new Set(other.rings);
    const takeMatch = (ring: Ring): boolean => {
      for (const each of unmatched)
        if (ringsMatch(ring.vertices, each.vertices, tolerance)) return unmatched.delete(each);
      return false;
    };
    return this.rings.length === other.rings.length && this.rings.every(takeMatch);
  }

  /** How many solids and holes it has and its area, for reading. */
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

/** Rings that wind once round what a figure fills, so that those of different figures cannot cancel. */
function outlinesOf(figure: Figure): Outlines {
  if (figure instanceof Polygon) return [figure.solidRing];
  if (figure instanceof Rect || figure instanceof Circle) return flatten(figure);
  return Region.from(figure).outlines.map(pointsOf);
}

function flatten(figure: Figure, tolerance?: number): Vec[][] {
  const path = new Path().add(figure);
  // A figure of no size has no area either, but flattening it still takes a tolerance above 0.
  const size = Math.max(path.bounds?.width ?? 0, path.bounds?.height ?? 0) || 1;
  return flattenPath(path, tolerance ?? clamp(CURVE_TOLERANCE, size * FINEST_SHARE, size * COARSEST_SHARE));
}

function requireAtLeast(name: string, value: number, least: number): void {
  if (!Number.isFinite(value)) throw new HolmError("not-finite", `The ${name} is ${value}. Give a finite number.`);
  if (value < least) throw new HolmError("bad-option", `The ${name} is ${value}. Give ${least} or more.`);
}
