import { tan } from "../../math/trigonometry.ts";
import type { Matrix } from "../matrix.ts";
import { QUARTER_TURN } from "../precision.ts";
import { Vec } from "../vec.ts";
import type { Path } from "./path.ts";

/** The greatest error allowed when cubics approximate an arc, or a curve of higher degree. */
export const CUBIC_ERROR = 0.001;

// A cubic that spans an angle θ of a circle of radius r has an error below rθ⁶ divided by this.
const ERROR_DIVISOR = 55_000;
// This is enough for a radius of 1e13, beyond which a double cannot resolve CUBIC_ERROR anyway.
const MAX_PIECES_PER_QUARTER = 128;
// The shortest piece at either end of an arc, as a fraction of a whole piece. A shorter one is merged with its
// neighbour.
const MIN_PIECE = 1e-9;

/** A point of the unit circle at which a cubic ends, and the distance from that cubic's ends to its control points. */
interface Cut {
  readonly radial: Vec;
  readonly handle: number;
}

const cachedCorners: Cut[][] = [];

/** The point that is `turns` quarter turns round an ellipse. The ellipse is given as a transform of the unit circle. */
export function arcPoint(ellipse: Matrix, turns: number): Vec {
  return ellipse.project(Vec.fromAngle(turns * QUARTER_TURN));
}

/**
 * Adds an elliptical arc to `path` as cubics. The arc starts at the pen, which is `from` quarter turns round `ellipse`,
 * and runs through `sweep` quarter turns to `end`. Both end points are used exactly as given, so the arc meets its
 * neighbours however far away the centre is.
 */
export function addArc(path: Path, ellipse: Matrix, from: number, sweep: number, end: Vec, pieces?: number): void {
  const { a, b, c, d } = ellipse;
  const cuts = cutArc(from, sweep, pieces ?? piecesPerQuarter(Math.sqrt(Math.max(a * a + b * b, c * c + d * d))));
  let point = path.pen ?? end;
  for (let i = 1; i < cuts.length; i++) {
    const { radial } = cuts[i - 1];
    const { radial: nextRadial, handle } = cuts[i];
    const next = i === cuts.length - 1 ? end : ellipse.project(nextRadial);
    path.cubicTo(
      point.x + handle * (c * radial.x - a * radial.y),
      point.y + handle * (d * radial.x - b * radial.y),
      next.x - handle * (c * nextRadial.x - a * nextRadial.y),
      next.y - handle * (d * nextRadial.x - b * nextRadial.y),
      next.x,
      next.y,
    );
    point = next;
  }
}

/** Cuts an arc of the unit circle at equal angles that include every quarter turn, so that its extreme points are exact. */
function cutArc(from: number, sweep: number, pieces: number): Cut[] {
  const perQuarter = sweep < 0 ? -pieces : pieces;
  const lastCut = (from + sweep) * perQuarter - MIN_PIECE;
  const cuts = [{ radial: Vec.fromAngle(from * QUARTER_TURN), handle: 0 }];
  let done = 0;
  let span = 0;
  let handle = 0;
  for (let cut = Math.floor(from * perQuarter + MIN_PIECE) + 1, more = true; more; cut++) {
    more = cut < lastCut;
    const reached = more ? cut / perQuarter - from : sweep;
    if (reached - done !== span) {
      span = reached - done;
      handle = (4 / 3) * tan((span * QUARTER_TURN) / 4);
    }
    cuts.push({ radial: Vec.fromAngle((more ? cut / perQuarter : from + sweep) * QUARTER_TURN), handle });
    done = reached;
  }
  return cuts;
}

/** The cuts of a rectangle's rounded corner, from 0 for the top-left to 3 for the bottom-left. They are cached. */
export function cornerCuts(corner: number, radius: number): readonly Cut[] {
  const pieces = piecesPerQuarter(radius);
  cachedCorners[4 * pieces + corner] ??= cutArc(corner + 2, 1, pieces);
  return cachedCorners[4 * pieces + corner];
}

/** How many cubics a quarter circle of this radius needs to stay within CUBIC_ERROR. */
export function piecesPerQuarter(radius: number): number {
  let pieces = 2;
  for (; pieces < MAX_PIECES_PER_QUARTER; pieces++) {
    const angle = QUARTER_TURN / pieces;
    const cube = angle * angle * angle;
    if (!(radius * cube * cube > CUBIC_ERROR * ERROR_DIVISOR)) break;
  }
  return pieces;
}
