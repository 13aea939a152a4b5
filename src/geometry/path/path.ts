import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { hypot } from "../../math/scalar.ts";
import type { Figure } from "../figure.ts";
import { Matrix } from "../matrix.ts";
import { inQuarterTurns, near, roundingSlack } from "../precision.ts";
import { Rect } from "../rect.ts";
import { Vec } from "../vec.ts";
import { addArc, arcPoint, cornerCuts, piecesPerQuarter } from "./arc.ts";
import { ArcLengthTable } from "./arc-length-table.ts";
import { type Curve, curveBounds, curvePoint, curveTangent } from "./curve.ts";
import { curveWinding } from "./curve-winding.ts";
import { formatPathData, parsePathData } from "./path-data.ts";
import { allocateNumbers } from "./storage.ts";
import { closingCurve, finiteSubpathCurves, subpathCurves } from "./subpaths.ts";
import { CLOSE, CUBIC, coordinateCount, LINE, MOVE, QUADRATIC } from "./verbs.ts";

/**
 * Which points a path encloses: those with a winding number other than zero (`"nonzero"`), or those with an odd one
 * (`"evenodd"`).
 */
export type FillRule = "nonzero" | "evenodd";

/** The rotation of an ellipse, and which arc of it to draw. Angles are in radians from +x, clockwise on screen. */
export interface EllipseOptions {
  /** The rotation of the whole ellipse. The default is 0. */
  rotation?: number;
  /**
   * The angle at which the arc starts, measured on a circle before that is stretched and rotated into the ellipse. The
   * default is 0.
   */
  start?: number;
  /** The angle at which the arc ends. The default is a whole turn after `start`. */
  end?: number;
}

/**
 * One radius for every corner, or one each for the top-left, top-right, bottom-right and bottom-left. A `Vec` makes an
 * elliptic corner, with one radius along x and another along y.
 */
export type CornerRadii = number | Vec | readonly [number | Vec, number | Vec, number | Vec, number | Vec];

const WHOLE: EllipseOptions = {};
/** The directions of a rectangle's sides, clockwise from the top one. */
const SIDES = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
];
/** Cached unit circles, indexed by the number of cubics in each quarter. */
const unitCircles: Path[] = [];
// A new path has room for a circle or a rounded rectangle.
const FIRST_CAPACITY = 80;
const MAX_VIEWS = 8;
/** A shared empty list. Nothing is added to it, because a path replaces it before caching its first view. */
const NO_VIEWS: Float64Array[] = [];

/** Results that are cached until the path next changes. */
interface Derived {
  readonly data: Float64Array;
  bounds?: Rect;
  arcLengths?: ArcLengthTable;
  outline?: { curves: Curve[]; slack: number };
}

/**
 * An outline made of lines and curves. Its methods change it in place and can be chained, and it can be drawn any
 * number of times. Adding a NaN or infinite coordinate does not throw, but such a path draws nothing and cannot be
 * measured.
 * @example
 * ```ts
 * import { type Canvas, Path } from "holm";
 * declare const canvas: Canvas;
 *
 * const sail = new Path().moveTo(10, 90).quadraticTo(60, 60, 50, 10).lineTo(90, 90).close();
 * canvas.fill(sail, "white");
 * canvas.stroke(sail, "navy", { width: 2 });
 * ```
 */
export class Path implements Figure {
  #numbers = allocateNumbers(FIRST_CAPACITY);
  #count = 0;
  /** The index in `#numbers` of the latest subpath's MOVE. */
  #start = 0;
  #isOpen = false;
  #view: Float64Array | null = null;
  #views: Float64Array[] = NO_VIEWS;
  #viewed: Float64Array | null = null;
  #derived: Derived | null = null;

  /** Makes an empty path. To read SVG path data, use `Path.parse`. */
  constructor();
  constructor(data?: unknown) {
    if (data !== undefined) throw new HolmError("bad-path", "A new Path is empty. For SVG path data, use Path.parse.");
  }

  /**
   * Makes a path from SVG path data, such as `"M10 80Q52 10 95 80Z"`.
   * @throws HolmError if the data is malformed. The message gives the position of the mistake, counted from 0.
   */
  static parse(data: string): Path {
    const path = new Path();
    parsePathData(data, path);
    return path;
  }

  /**
   * The path's stream of verbs and coordinates, as verbs.ts describes it. The array is a view of part of a larger
   * buffer. It stays the same object until the path changes, and is valid only until then.
   * @internal
   */
  get data(): Float64Array {
    if (this.#view?.length === this.#count && this.#viewed === this.#numbers) return this.#view;
    // A path that is reset and rebuilt again and again, as when shapes are drawn, mostly has one of a few lengths. A
    // view is cached for each.
    if (this.#viewed !== this.#numbers || this.#views.length > MAX_VIEWS) this.#views = [];
    this.#viewed = this.#numbers;
    const views = this.#views;
    let at = 0;
    while (at < views.length && views[at].length !== this.#count) at++;
    if (at === views.length) views.push(this.#numbers.subarray(0, this.#count));
    this.#view = views[at];
    return this.#view;
  }

  /** The current point, where the next segment will start, or `null` if the path has no points yet. */
  get pen(): Vec | null {
    if (this.#count === 0) return null;
    const at = this.#isOpen ? this.#count - 2 : this.#start + 1;
    return new Vec(this.#numbers[at], this.#numbers[at + 1]);
  }

  /**
   * Whether the path has nothing to draw. A path with only `moveTo` calls is empty, but one with a closed single point
   * is not.
   */
  get isEmpty(): boolean {
    let at = 0;
    while (at < this.#count && this.#numbers[at] === MOVE) at += 3;
    return at === this.#count;
  }

  /**
   * The smallest rectangle that contains the lines and curves themselves, which may leave out control points. It is
   * `null` for an empty path.
   */
  get bounds(): Rect | null {
    if (this.isEmpty) return null;
    const derived = this.#derive();
    derived.bounds ??= curveBounds(subpathCurves(derived.data).flat());
    return derived.bounds;
  }

  /**
   * The total length of the lines and curves. The gaps between subpaths do not count.
   * @throws HolmError if a coordinate is not finite.
   */
  get length(): number {
    return this.#arcLengths().length;
  }

  /** Starts a new subpath at (x, y). */
  moveTo(x: number, y: number): this {
    this.#start = this.#count;
    this.#isOpen = true;
    return this.#addSegment(MOVE, x, y);
  }

  /** Adds a straight line to (x, y). If the path has no points yet, it only moves there, as on an HTML canvas. */
  lineTo(x: number, y: number): this {
    return this.#count === 0 ? this.moveTo(x, y) : this.#ensureOpen(x, y).#addSegment(LINE, x, y);
  }

  /** Adds a quadratic Bézier curve to (x, y). If the path has no points yet, the curve starts at its control point. */
  quadraticTo(controlX: number, controlY: number, x: number, y: number): this {
    this.#ensureOpen(controlX, controlY).#addSegment(QUADRATIC, controlX, controlY);
    return this.#addPoint(x, y);
  }

  /**
   * Adds a cubic Bézier curve to (x, y). If the path has no points yet, the curve starts at its first control point.
   */
  cubicTo(firstX: number, firstY: number, secondX: number, secondY: number, x: number, y: number): this {
    this.#ensureOpen(firstX, firstY).#addSegment(CUBIC, firstX, firstY);
    return this.#addPoint(secondX, secondY).#addPoint(x, y);
  }

  /**
   * Adds an arc of the circle about (x, y), from the angle `start` to the angle `end`. It runs clockwise on screen, or
   * anticlockwise if `end` is less than `start`. A line joins the arc to an open subpath, but a whole turn or more
   * becomes a closed subpath of its own.
   */
  arc(x: number, y: number, radius: number, start: number, end: number): this {
    return this.ellipse(x, y, radius, radius, { start, end });
  }

  /**
   * Adds an ellipse about (x, y), or its arc from `start` to `end`, accurate to within 0.001. An arc runs anticlockwise
   * on screen if `end` is less than `start`. A line joins an arc to an open subpath, but a whole turn or more becomes a
   * closed subpath of its own.
   */
  ellipse(x: number, y: number, radiusX: number, radiusY: number, options: EllipseOptions = WHOLE): this {
    const { rotation = 0, start = 0, end = start + 2 * Math.PI } = options;
    if (!Number.isFinite(x + y + radiusX + radiusY + rotation + (end - start))) return this.#addNotFinite();
    if (rotation === 0 && start === 0 && end === 2 * Math.PI)
      return this.#addWholeEllipse(x, y, Math.abs(radiusX), Math.abs(radiusY));
    const turn = Vec.fromAngle(rotation);
    const scaleX = Math.abs(radiusX);
    const scaleY = Math.abs(radiusY);
    const ellipse = new Matrix(turn.x * scaleX, turn.y * scaleX, -turn.y * scaleY, turn.x * scaleY, x, y);
    const from = inQuarterTurns(start) % 4;
    const sweep = inQuarterTurns(end) - inQuarterTurns(start);
    const first = arcPoint(ellipse, from);
    // `start + 2π` can round to a little less than a whole turn past `start`.
    if (Math.abs(sweep) > 4 - 1e-9) {
      addArc(this.moveTo(first.x, first.y), ellipse, from, 4 * Math.sign(sweep), first);
      return this.close();
    }
    this.#joinTo(first.x, first.y);
    if (sweep !== 0) addArc(this, ellipse, from, sweep, arcPoint(ellipse, from + sweep));
    return this;
  }

  /**
   * Adds a rectangle as a closed subpath. If exactly one of `width` and `height` is negative, the subpath runs
   * anticlockwise, and so cuts a hole in a shape around it.
   */
  rect(x: number, y: number, width: number, height: number): this {
    const right = x + width;
    const bottom = y + height;
    return this.moveTo(x, y).lineTo(right, y).lineTo(right, bottom).lineTo(x, bottom).close();
  }

  /**
   * Adds a rectangle with rounded corners as a closed subpath. If the radii do not fit, they all shrink by the same
   * factor, as in CSS. A corner is square if either of its radii is 0.
   * @throws HolmError if `radii` is neither one radius nor a list of four.
   * @example
   * ```ts
   * import { Path, vec } from "holm";
   *
   * const tab = new Path().roundedRect(0, 0, 120, 30, [vec(24, 12), vec(24, 12), 0, 0]);
   * ```
   */
  roundedRect(x: number, y: number, width: number, height: number, radii: CornerRadii): this {
    const given = typeof radii === "number" || radii instanceof Vec ? [radii, radii, radii, radii] : radii;
    if (given?.length !== 4)
      throw new HolmError("bad-option", `A rounded rectangle has one radius or four, not ${radii}.`);
    const box = new Rect(x, y, width, height).normalized();
    let sum = x + y + width + height;
    let fit = 1;
    for (let side = 0; side < 4; side++) {
      const first = radiusAlong(side, given[side]);
      const second = radiusAlong(side, given[(side + 1) % 4]);
      const needed = Math.max(first, 0) + Math.max(second, 0);
      if (needed > 0) fit = Math.min(fit, (side % 2 ? box.height : box.width) / needed);
      sum += first + second;
    }
    if (!Number.isFinite(sum)) return this.#addNotFinite();
    this.#isOpen = false;
    for (let corner = 0; corner < 4; corner++) {
      const across = radiusAlong(0, given[corner]) * fit;
      const down = radiusAlong(1, given[corner]) * fit;
      const isRound = across > 0 && down > 0;
      this.#addCorner(box, corner, isRound ? across : 0, isRound ? down : 0);
    }
    return this.close();
  }

  /** Starts a new subpath that runs through `points`. Follow it with `close()` for a polygon. */
  polyline(points: Iterable<Vec>): this {
    const count = this.#count;
    for (const { x, y } of points) {
      if (this.#count === count) this.moveTo(x, y);
      else this.lineTo(x, y);
    }
    return this;
  }

  /**
   * Closes the current subpath with a line back to its start, which becomes the current point. It does nothing if no
   * subpath is open.
   */
  close(): this {
    if (this.#isOpen) {
      this.#reserve(1);
      this.#numbers[this.#count++] = CLOSE;
      this.#isOpen = false;
    }
    return this;
  }

  /** Adds the outline of a rectangle, a circle, another path or any other figure. */
  add(figure: Figure): this {
    figure.trace(this);
    return this;
  }

  /** Empties the path but keeps its storage, so a path that is rebuilt in every frame needs no new allocation. */
  reset(): this {
    this.#count = 0;
    this.#isOpen = false;
    this.#derived = null;
    return this;
  }

  /** Adds a copy of every subpath to `path`. */
  trace(path: Path): void {
    const { data } = this;
    if (data.length === 0) return;
    path.#reserve(data.length);
    path.#numbers.set(data, path.#count);
    path.#start = path.#count + this.#start;
    path.#isOpen = this.#isOpen;
    path.#count += data.length;
  }

  /** Returns a new path with every point transformed by `matrix`. */
  transformed(matrix: Matrix): Path {
    const copy = new Path().add(this);
    const numbers = copy.#numbers;
    const { a, b, c, d, e, f } = matrix;
    for (let at = 0; at < copy.#count; ) {
      const end = at + coordinateCount(numbers[at]);
      for (at++; at < end; at += 2) {
        const x = numbers[at];
        const y = numbers[at + 1];
        numbers[at] = a * x + c * y + e;
        numbers[at + 1] = b * x + d * y + f;
      }
    }
    return copy;
  }

  /**
   * The point at a distance along the path. A distance below 0 gives the start, and one beyond `length` gives the end.
   * @throws HolmError if the path is empty, or a coordinate is not finite.
   */
  pointAt(distance: number): Vec {
    return curvePoint(...this.#arcLengths().locate(distance));
  }

  /**
   * The unit tangent at a distance along the path, in the direction of travel. At a corner it is the direction that
   * leaves the corner.
   * @throws HolmError if the path is empty, or a coordinate is not finite.
   */
  tangentAt(distance: number): Vec {
    return curveTangent(...this.#arcLengths().locate(distance));
  }

  /**
   * Whether filling the path would cover `point`. The border counts as inside, and the default rule is `"nonzero"`.
   * @throws HolmError if a coordinate of the path is not finite.
   */
  contains(point: Vec, { rule = "nonzero" }: { rule?: FillRule } = {}): boolean {
    if (rule !== "nonzero" && rule !== "evenodd") throw unknownName("fill rule", rule, ["nonzero", "evenodd"]);
    const derived = this.#derive();
    derived.outline ??= {
      curves: finiteSubpathCurves("test a point against a path", derived.data).flatMap((subpath) => [
        ...subpath,
        closingCurve(subpath),
      ]),
      slack: roundingSlack(this.bounds?.vertices.reduce((most, corner) => Math.max(most, corner.length), 0) ?? 0),
    };
    let winding = 0;
    for (const curve of derived.outline.curves) {
      const turns = curveWinding(curve, point, derived.outline.slack);
      if (turns === null) return true;
      winding += turns;
    }
    return (rule === "evenodd" ? winding % 2 : winding) !== 0;
  }

  /** The path as SVG path data, which `Path.parse` reads back exactly. */
  toString(): string {
    return formatPathData(this.data);
  }

  /** Adds a whole axis-aligned ellipse. These are so common that each is scaled from a cached unit circle. */
  #addWholeEllipse(x: number, y: number, scaleX: number, scaleY: number): this {
    const pieces = piecesPerQuarter(Math.max(scaleX, scaleY));
    if (!unitCircles[pieces]) {
      const circle = new Path().moveTo(1, 0);
      addArc(circle, Matrix.identity, 0, 4, new Vec(1, 0), pieces);
      unitCircles[pieces] = circle.close();
    }
    let at = this.#count;
    this.add(unitCircles[pieces]);
    const numbers = this.#numbers;
    while (at < this.#count) {
      const end = at + coordinateCount(numbers[at]);
      for (at++; at < end; at += 2) {
        numbers[at] = x + scaleX * numbers[at];
        numbers[at + 1] = y + scaleY * numbers[at + 1];
      }
    }
    return this;
  }

  /**
   * Adds a line to one corner of `box`, and the quarter circle round it. The points are those that `addArc` would give,
   * but interfaces are full of rounded rectangles, so they are written without making any objects.
   */
  #addCorner(box: Rect, corner: number, across: number, down: number): void {
    const cornerX = corner === 1 || corner === 2 ? box.right : box.x;
    const cornerY = corner < 2 ? box.y : box.bottom;
    // The arc starts at (startX, startY) from the corner, and ends at (endX, endY) from it.
    const side = SIDES[corner];
    const startX = -side.y * across;
    const startY = side.x * down;
    const endX = side.x * across;
    const endY = side.y * down;
    this.#joinTo(cornerX + startX, cornerY + startY);
    if (across === 0) return;
    const cuts = cornerCuts(corner, Math.max(across, down));
    this.#reserve(7 * (cuts.length - 1));
    const numbers = this.#numbers;
    let at = this.#count;
    for (let i = 1; i < cuts.length; i++, at += 7) {
      const { radial } = cuts[i - 1];
      const { radial: nextRadial, handle } = cuts[i];
      const isLast = i === cuts.length - 1;
      const x = isLast ? cornerX + endX : across * nextRadial.x + (cornerX + startX + endX);
      const y = isLast ? cornerY + endY : down * nextRadial.y + (cornerY + startY + endY);
      numbers[at] = CUBIC;
      numbers[at + 1] = numbers[at - 2] - handle * (across * radial.y);
      numbers[at + 2] = numbers[at - 1] + handle * (down * radial.x);
      numbers[at + 3] = x + handle * (across * nextRadial.y);
      numbers[at + 4] = y - handle * (down * nextRadial.x);
      numbers[at + 5] = x;
      numbers[at + 6] = y;
    }
    this.#count = at;
  }

  #derive(): Derived {
    this.#derived ??= { data: this.data };
    return this.#derived;
  }

  #arcLengths(): ArcLengthTable {
    const derived = this.#derive();
    derived.arcLengths ??= new ArcLengthTable(finiteSubpathCurves("measure a path", derived.data).flat());
    return derived.arcLengths;
  }

  /** Makes sure that a subpath is open. A new one starts at the current point, or at (x, y) if there is none. */
  #ensureOpen(x: number, y: number): this {
    if (this.#isOpen) return this;
    const { pen } = this;
    return pen ? this.moveTo(pen.x, pen.y) : this.moveTo(x, y);
  }

  #joinTo(x: number, y: number): void {
    if (!this.#isOpen) {
      this.moveTo(x, y);
      return;
    }
    // A line no longer than rounding error is left out, because it would give a stroke a corner in an arbitrary
    // direction.
    const slack = roundingSlack(hypot(x, y));
    const at = this.#count - 2;
    if (!(near(this.#numbers[at], x, slack) && near(this.#numbers[at + 1], y, slack))) this.lineTo(x, y);
  }

  /** Adds a NaN point in place of a shape whose arguments were not finite, so that the path draws nothing. */
  #addNotFinite(): this {
    return this.moveTo(Number.NaN, Number.NaN).close();
  }

  /** Writes a verb and its first point, and reserves room for the two further points that a cubic has. */
  #addSegment(verb: number, x: number, y: number): this {
    this.#reserve(7);
    this.#numbers[this.#count++] = verb;
    return this.#addPoint(x, y);
  }

  #addPoint(x: number, y: number): this {
    this.#numbers[this.#count++] = x;
    this.#numbers[this.#count++] = y;
    return this;
  }

  #reserve(more: number): void {
    this.#derived = null;
    if (this.#count + more <= this.#numbers.length) return;
    const grown = allocateNumbers(Math.max(2 * this.#numbers.length, this.#count + more));
    grown.set(this.#numbers);
    this.#numbers = grown;
  }
}

/** A corner's radius along one of a rectangle's sides, which are counted clockwise from the top one. */
function radiusAlong(side: number, radius: number | Vec): number {
  return radius instanceof Vec ? (side % 2 ? radius.y : radius.x) : radius;
}
