import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import type { Figure } from "../figure.ts";
import { Matrix } from "../matrix.ts";
import { inQuarterTurns, roundingSlack } from "../precision.ts";
import { Rect } from "../rect.ts";
import { Vec } from "../vec.ts";
import { addArc, arcPoint, piecesPerQuarter } from "./arc.ts";
import { type Curve, curveBounds, curvePoint, curveTangent } from "./curve.ts";
import { CurveRuler } from "./curve-ruler.ts";
import { curveWinding } from "./curve-winding.ts";
import { closingCurve, finiteSubpathCurves, subpathCurves } from "./curves.ts";
import { formatPathData, parsePathData } from "./path-data.ts";
import { allocateNumbers } from "./storage.ts";
import { CLOSE, CUBIC, coordinateCount, LINE, MOVE, QUADRATIC } from "./verbs.ts";

/** What is inside an outline: all that it winds round (`"nonzero"`), or winds round an odd number of times. */
export type FillRule = "nonzero" | "evenodd";

/** The turn of an ellipse and the part of it to draw, in radians from +x towards +y. */
export interface EllipseOptions {
  /** How far the whole ellipse is turned. The default is 0. */
  rotation?: number;
  /** Where the arc starts, measured before the ellipse is stretched and turned. The default is 0. */
  start?: number;
  /** Where the arc ends. The default is a whole turn after `start`. */
  end?: number;
}

/** One radius for every corner, or one each for the top-left, top-right, bottom-right and bottom-left. */
export type CornerRadii = number | readonly [number, number, number, number];

const WHOLE: EllipseOptions = {};
/** By how many pieces each quarter has. */
const unitCircles: Path[] = [];
// Room for a circle or a rounded rectangle.
const FIRST_CAPACITY = 80;
const MOST_VIEWS = 8;
/** Never added to, as it is replaced before the first view. */
const NO_VIEWS: Float64Array[] = [];

/** What has been worked out from the path since it last changed. */
interface Derived {
  readonly data: Float64Array;
  bounds?: Rect;
  ruler?: CurveRuler;
  outline?: { curves: Curve[]; slack: number };
}

/**
 * An outline of lines and curves, built in place by methods that chain, to be drawn any number of times.
 * Building never throws: a path that holds NaN or an infinity draws nothing, and cannot be measured.
 */
export class Path implements Figure {
  #numbers = allocateNumbers(FIRST_CAPACITY);
  #count = 0;
  /** Where the MOVE of the latest subpath is. */
  #start = 0;
  #isOpen = false;
  #view: Float64Array | null = null;
  #views: Float64Array[] = NO_VIEWS;
  #viewed: Float64Array | null = null;
  #derived: Derived | null = null;

  /** An empty one. */
  constructor();
  constructor(data?: unknown) {
    if (data !== undefined) throw new HolmError("bad-path", "A new Path is empty. For SVG path data, use Path.parse.");
  }

  /** Reads SVG path data such as `"M10 80Q52 10 95 80Z"`. An error names the position of the mistake, counted from 0. */
  static parse(data: string): Path {
    const path = new Path();
    parsePathData(data, path);
    return path;
  }

  /**
   * The stream of path-verbs.ts. It is the same object until the path changes, and is good only until then.
   * It is a view of part of a larger buffer.
   * @internal
   */
  get data(): Float64Array {
    if (this.#view?.length === this.#count && this.#viewed === this.#numbers) return this.#view;
    // A path that is filled in again and again, as when shapes are drawn, mostly comes to one of a few lengths.
    if (this.#viewed !== this.#numbers || this.#views.length > MOST_VIEWS) this.#views = [];
    this.#viewed = this.#numbers;
    const views = this.#views;
    let at = 0;
    while (at < views.length && views[at].length !== this.#count) at++;
    if (at === views.length) views.push(this.#numbers.subarray(0, this.#count));
    this.#view = views[at];
    return this.#view;
  }

  /** Where the next segment would start, or `null` before the first point. */
  get pen(): Vec | null {
    if (this.#count === 0) return null;
    const at = this.#isOpen ? this.#count - 2 : this.#start + 1;
    return new Vec(this.#numbers[at], this.#numbers[at + 1]);
  }

  /** Whether there is nothing to draw: no line, curve or closed point. Moves alone do not count. */
  get isEmpty(): boolean {
    let at = 0;
    while (at < this.#count && this.#numbers[at] === MOVE) at += 3;
    return at === this.#count;
  }

  /** The smallest rectangle round the lines and curves themselves, not their handles, or `null` if it is empty. */
  get bounds(): Rect | null {
    if (this.isEmpty) return null;
    const derived = this.#derive();
    derived.bounds ??= curveBounds(subpathCurves(derived.data).flat());
    return derived.bounds;
  }

  /** The length of all the lines and curves. The jumps between subpaths do not count. */
  get length(): number {
    return this.#ruler().length;
  }

  /** Starts a new subpath at (x, y). */
  moveTo(x: number, y: number): this {
    this.#start = this.#count;
    this.#isOpen = true;
    return this.#addSegment(MOVE, x, y);
  }

  /** Draws a straight line to (x, y). With no pen yet it only moves there, as on an HTML canvas. */
  lineTo(x: number, y: number): this {
    return this.#count === 0 ? this.moveTo(x, y) : this.#open(x, y).#addSegment(LINE, x, y);
  }

  /** Draws a quadratic curve to (x, y). With no pen yet it starts at its control point. */
  quadraticTo(controlX: number, controlY: number, x: number, y: number): this {
    this.#open(controlX, controlY).#addSegment(QUADRATIC, controlX, controlY);
    return this.#addPoint(x, y);
  }

  /** Draws a cubic curve to (x, y). With no pen yet it starts at its first control point. */
  cubicTo(firstX: number, firstY: number, secondX: number, secondY: number, x: number, y: number): this {
    this.#open(firstX, firstY).#addSegment(CUBIC, firstX, firstY);
    return this.#addPoint(secondX, secondY).#addPoint(x, y);
  }

  /** Draws the part of a circle about (x, y) from the angle `start` to `end`, in the way that `ellipse` does. */
  arc(x: number, y: number, radius: number, start: number, end: number): this {
    return this.ellipse(x, y, radius, radius, { start, end });
  }

  /**
   * Draws an ellipse about (x, y), or the arc of it from `start` to `end`, true to within 0.001.
   * It runs backwards if `end` is the smaller. A line joins an arc to an open subpath, but a whole turn or more is a
   * closed subpath of its own.
   */
  ellipse(x: number, y: number, radiusX: number, radiusY: number, options: EllipseOptions = WHOLE): this {
    const { rotation = 0, start = 0, end = start + 2 * Math.PI } = options;
    if (!Number.isFinite(x + y + radiusX + radiusY + rotation + (end - start))) return this.#spoil();
    if (rotation === 0 && start === 0 && end === 2 * Math.PI)
      return this.#addOval(x, y, Math.abs(radiusX), Math.abs(radiusY));
    const turn = Vec.fromAngle(rotation);
    const across = Math.abs(radiusX);
    const down = Math.abs(radiusY);
    const ellipse = new Matrix(turn.x * across, turn.y * across, -turn.y * down, turn.x * down, x, y);
    const from = inQuarterTurns(start) % 4;
    const sweep = inQuarterTurns(end) - inQuarterTurns(start);
    const first = arcPoint(ellipse, from);
    // `start + 2π` can round to a little less than a whole turn past `start`.
    if (Math.abs(sweep) > 4 - 1e-9) {
      addArc(this.moveTo(first.x, first.y), ellipse, from, 4 * Math.sign(sweep), first);
      return this.close();
    }
    this.#joinTo(first);
    if (sweep !== 0) addArc(this, ellipse, from, sweep, arcPoint(ellipse, from + sweep));
    return this;
  }

  /** Adds a closed rectangle. If just one of its sizes is negative it winds the other way, and so cuts a hole. */
  rect(x: number, y: number, width: number, height: number): this {
    const right = x + width;
    const bottom = y + height;
    return this.moveTo(x, y).lineTo(right, y).lineTo(right, bottom).lineTo(x, bottom).close();
  }

  /** Adds a solid rectangle with round corners. Radii that do not fit all shrink by the same factor, as in CSS. */
  roundedRect(x: number, y: number, width: number, height: number, radii: CornerRadii): this {
    const given = typeof radii === "number" ? [radii, radii, radii, radii] : radii;
    if (given?.length !== 4)
      throw new HolmError("bad-option", `A rounded rectangle has one radius or four, not ${radii}.`);
    if (!Number.isFinite(x + y + width + height + given[0] + given[1] + given[2] + given[3])) return this.#spoil();
    const box = new Rect(x, y, width, height).normalized();
    const wanted = given.map((radius) => Math.max(radius, 0));
    let fit = 1;
    for (let side = 0; side < 4; side++) {
      const needed = wanted[side] + wanted[(side + 1) % 4];
      if (needed > 0) fit = Math.min(fit, (side % 2 ? box.height : box.width) / needed);
    }
    this.#isOpen = false;
    let arriving = new Vec(0, -1);
    box.vertices.forEach((corner, index) => {
      const radius = wanted[index] * fit;
      const leaving = arriving.normal;
      const first = corner.subtract(arriving.scaled(radius));
      const center = first.add(leaving.scaled(radius));
      this.#joinTo(first);
      if (radius > 0) {
        const circle = new Matrix(radius, 0, 0, radius, center.x, center.y);
        addArc(this, circle, index + 2, 1, corner.add(leaving.scaled(radius)));
      }
      arriving = leaving;
    });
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

  /** Joins the open subpath to its start, where the pen then rests. Does nothing if none is open. */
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

  /** Empties the path and keeps its memory, so building it again each frame allocates no more. */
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

  /** A new path with every point taken through `matrix`. */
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

  /** The point `distance` along the path. Distances below 0 or past `length` give its ends. Throws if it is empty. */
  pointAt(distance: number): Vec {
    return curvePoint(...this.#ruler().locate(distance));
  }

  /** The unit direction of travel at `pointAt(distance)`. At a corner it is the direction that leaves it. */
  tangentAt(distance: number): Vec {
    return curveTangent(...this.#ruler().locate(distance));
  }

  /** Whether a fill would cover `point`, border included. The rule is `"nonzero"` unless given. */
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

  /** Whole upright ellipses are so common that they are stretched from a circle that is worked out once. */
  #addOval(x: number, y: number, across: number, down: number): this {
    const pieces = piecesPerQuarter(Math.max(across, down));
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
        numbers[at] = x + across * numbers[at];
        numbers[at + 1] = y + down * numbers[at + 1];
      }
    }
    return this;
  }

  #derive(): Derived {
    this.#derived ??= { data: this.data };
    return this.#derived;
  }

  #ruler(): CurveRuler {
    const derived = this.#derive();
    derived.ruler ??= new CurveRuler(finiteSubpathCurves("measure a path", derived.data).flat());
    return derived.ruler;
  }

  /** Sees that a subpath is open: from the pen, or else from (x, y). */
  #open(x: number, y: number): this {
    if (this.#isOpen) return this;
    const { pen } = this;
    return pen ? this.moveTo(pen.x, pen.y) : this.moveTo(x, y);
  }

  #joinTo(point: Vec): void {
    if (!this.#isOpen) this.moveTo(point.x, point.y);
    // A line that is only rounding would give a stroke a corner in some chance direction.
    else if (!this.pen?.equals(point, roundingSlack(point.length))) this.lineTo(point.x, point.y);
  }

  /** Stands in for a shape whose arguments were not finite. */
  #spoil(): this {
    return this.moveTo(Number.NaN, Number.NaN).close();
  }

  /** Writes a verb and its first point, and leaves room for the two more that a cubic has. */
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
