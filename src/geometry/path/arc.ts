import { tan } from "../../math/trigonometry.ts";
import type { Matrix } from "../matrix.ts";
import { QUARTER_TURN } from "../precision.ts";
import { Vec } from "../vec.ts";
import type { Path } from "./path.ts";

/** How far the cubics that stand for an arc, or for a curve of higher degree, may stray from it. */
export const CUBIC_ERROR = 0.001;

// A cubic over an angle θ strays from a circle of radius r by less than rθ⁶ divided by this.
const ERROR_DIVISOR = 55_000;
// Enough for a radius of 1e13, past which a double cannot hold a thousandth anyway.
const MOST_PER_QUARTER = 128;
// A cut nearer to an end than this fraction of a piece would only leave a sliver.
const SLIVER = 1e-9;

/** The point `turns` quarter turns round `ellipse`, which is given as the transform of the unit circle. */
export function arcPoint(ellipse: Matrix, turns: number): Vec {
  return ellipse.project(Vec.fromAngle(turns * QUARTER_TURN));
}

/**
 * Continues `path` from the pen, which is `from` quarter turns round `ellipse`, through `sweep` more to `end`.
 * Both ends are taken as given, so the arc joins its neighbours exactly however far away the centre is.
 */
export function addArc(path: Path, ellipse: Matrix, from: number, sweep: number, end: Vec, pieces?: number): void {
  const { a, b, c, d } = ellipse;
  // The pieces lie on a grid through the quarter turns, which makes the extreme points exact.
  const perQuarter =
    (pieces ?? piecesPerQuarter(Math.sqrt(Math.max(a * a + b * b, c * c + d * d)))) * (sweep < 0 ? -1 : 1);
  const lastCut = (from + sweep) * perQuarter - SLIVER;
  let point = path.pen ?? end;
  let radial = Vec.fromAngle(from * QUARTER_TURN);
  let done = 0;
  let span = 0;
  let handle = 0;
  for (let cut = Math.floor(from * perQuarter + SLIVER) + 1, more = true; more; cut++) {
    more = cut < lastCut;
    const reached = more ? cut / perQuarter - from : sweep;
    const nextRadial = Vec.fromAngle((more ? cut / perQuarter : from + sweep) * QUARTER_TURN);
    const next = more ? ellipse.project(nextRadial) : end;
    if (reached - done !== span) {
      span = reached - done;
      handle = (4 / 3) * tan((span * QUARTER_TURN) / 4);
    }
    path.cubicTo(
      point.x + handle * (c * radial.x - a * radial.y),
      point.y + handle * (d * radial.x - b * radial.y),
      next.x - handle * (c * nextRadial.x - a * nextRadial.y),
      next.y - handle * (d * nextRadial.x - b * nextRadial.y),
      next.x,
      next.y,
    );
    point = next;
    radial = nextRadial;
    done = reached;
  }
}

export function piecesPerQuarter(radius: number): number {
  let pieces = 2;
  for (; pieces < MOST_PER_QUARTER; pieces++) {
    const angle = QUARTER_TURN / pieces;
    const cube = angle * angle * angle;
    if (!(radius * cube * cube > CUBIC_ERROR * ERROR_DIVISOR)) break;
  }
  return pieces;
}
