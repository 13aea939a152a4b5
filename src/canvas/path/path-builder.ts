// The standard's steps for building a path. Each point is transformed as it is added, so a context's path is in device
// space, and a later change of the transform does not move it.

import { Matrix } from "../../geometry/matrix.ts";
import { addArc, arcPoint } from "../../geometry/path/arc.ts";
import { Path } from "../../geometry/path/path.ts";
import { inQuarterTurns } from "../../geometry/precision.ts";
import { Vec } from "../../geometry/vec.ts";
import { atan2 } from "../../math/trigonometry.ts";
import { areFinite, domError } from "../webidl.ts";

/** Angles that differ by less than this many quarter turns differ only by rounding. */
const ANGLE_SLACK = 1e-9;
/** `arcTo` takes a corner whose sine is less than this for a straight line, since its arc would be absurdly far away. */
const MIN_SINE = 1e-9;

/** Builds a path. A call with a number that is not finite does nothing. */
export class PathBuilder {
  readonly path = new Path();
  matrix = Matrix.identity;

  moveTo(x: number, y: number): void {
    if (areFinite(x, y)) this.path.moveTo(this.#x(x, y), this.#y(x, y));
  }

  lineTo(x: number, y: number): void {
    if (areFinite(x, y)) this.path.lineTo(this.#x(x, y), this.#y(x, y));
  }

  quadraticTo(cx: number, cy: number, x: number, y: number): void {
    if (areFinite(cx, cy, x, y)) this.path.quadraticTo(this.#x(cx, cy), this.#y(cx, cy), this.#x(x, y), this.#y(x, y));
  }

  cubicTo(ax: number, ay: number, bx: number, by: number, x: number, y: number): void {
    if (!areFinite(ax, ay, bx, by, x, y)) return;
    this.path.cubicTo(this.#x(ax, ay), this.#y(ax, ay), this.#x(bx, by), this.#y(bx, by), this.#x(x, y), this.#y(x, y));
  }

  rect(x: number, y: number, width: number, height: number): void {
    if (!areFinite(x, y, width, height)) return;
    this.moveTo(x, y);
    this.lineTo(x + width, y);
    this.lineTo(x + width, y + height);
    this.lineTo(x, y + height);
    this.path.close();
  }

  ellipse(center: Vec, radii: Vec, rotation: number, start: number, end: number, isAnticlockwise: boolean): void {
    if (!areFinite(center.x, center.y, radii.x, radii.y, rotation) || !areFinite(start, end)) return;
    checkRadius(Math.min(radii.x, radii.y));
    const { x, y } = Vec.fromAngle(rotation);
    const ellipse = new Matrix(x * radii.x, y * radii.x, -y * radii.y, x * radii.y, center.x, center.y);
    const sweep = isAnticlockwise ? -sweepOf(inQuarterTurns(start - end)) : sweepOf(inQuarterTurns(end - start));
    this.arc(ellipse, inQuarterTurns(start) % 4, sweep);
  }

  arcTo(corner: Vec, next: Vec, radius: number): void {
    if (!areFinite(corner.x, corner.y, next.x, next.y, radius)) return;
    const { pen } = this.path;
    if (!pen) this.moveTo(corner.x, corner.y);
    checkRadius(radius);
    if (!pen) return;
    const before = this.matrix.isInvertible ? this.matrix.unproject(pen) : corner;
    const [back, ahead] = [directionOf(corner, before), directionOf(corner, next)];
    const sine = back.x * ahead.y - back.y * ahead.x;
    if (radius === 0 || !(Math.abs(sine) > MIN_SINE)) {
      this.lineTo(corner.x, corner.y);
      return;
    }
    // The centre is `radius` from both lines. The arc's own x axis points to where it touches the first of them.
    const center = corner.add(back.add(ahead).scaled(radius / Math.abs(sine)));
    const { x, y } = new Vec(back.y, -back.x).scaled(radius * Math.sign(sine));
    const sweep = atan2(-sine, -back.dot(ahead));
    this.arc(new Matrix(x, y, -y, x, center.x, center.y), 0, inQuarterTurns(sweep));
  }

  /** Adds a line to an arc of an ellipse, which is a transform of the unit circle, and the arc. Angles are quarter turns. */
  arc(ellipse: Matrix, from: number, sweep: number): void {
    const placed = ellipse.chained(this.matrix);
    const first = arcPoint(placed, from);
    this.path.lineTo(first.x, first.y);
    if (sweep !== 0)
      addArc(this.path, placed, from, sweep, Math.abs(sweep) === 4 ? first : arcPoint(placed, from + sweep));
  }

  #x(x: number, y: number): number {
    const { a, c, e } = this.matrix;
    return a * x + c * y + e;
  }

  #y(x: number, y: number): number {
    const { b, d, f } = this.matrix;
    return b * x + d * y + f;
  }
}

function checkRadius(radius: number): void {
  if (radius < 0) throw domError("IndexSizeError", `A radius cannot be ${radius}. Give 0 or more.`);
}

/**
 * Returns how far an arc runs, from 0 to 4 quarter turns, when its end is `ahead` of its start in its own direction. An
 * end that is whole turns behind gives the whole ellipse, as in every browser: `arc(x, y, r, 0, 2 * Math.PI, true)`.
 */
function sweepOf(ahead: number): number {
  if (ahead >= 0) return ahead > 4 - ANGLE_SLACK ? 4 : ahead;
  const sweep = 4 + (ahead % 4);
  return sweep > ANGLE_SLACK ? sweep : 4;
}

/** The unit vector from one point to another, or zero if they are the same but for the rounding of a transform. */
function directionOf(from: Vec, to: Vec): Vec {
  return from.equals(to, 1e-10 * (1 + from.length)) ? Vec.zero : from.to(to).unit;
}
