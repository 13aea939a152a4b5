// The polygon that a light reaches. The view is cut into sectors of up to a quarter turn, and each is seen in perspective:
// a point at (forward, side) has the slope side / forward and the nearness 1 / forward. Along a straight edge, nearness is
// a linear function of slope, so what the light reaches is the upper envelope of some line segments.

import { Path } from "../../geometry/path/path.ts";
import { Vec } from "../../geometry/vec.ts";
import { tan } from "../../math/trigonometry.ts";

/** A straight edge that blocks light, relative to the light. It runs towards greater angles, from (ax, ay) to (bx, by). */
export interface Edge {
  readonly ax: number;
  readonly ay: number;
  readonly bx: number;
  readonly by: number;
  /** How far the light goes on behind the edge. */
  readonly depth: number;
}

/** A range of slopes over which one edge is the nearest. Its nearness there is `base + rise * slope`. */
interface Piece {
  readonly from: number;
  readonly to: number;
  readonly base: number;
  readonly rise: number;
  readonly depth: number;
}

/** The rim of each sector is this many straight sides, which lie just outside the light's circle. */
const RIM_SIDES = 3;
/** An edge that passes nearer to the light than this is seen end on. */
const EPSILON = 1e-9;

/** The area within `radius` of the origin, and within `spread` radians round +x, that no edge hides. */
export function litArea(edges: readonly Edge[], radius: number, spread: number): Path {
  const isWhole = spread >= 2 * Math.PI;
  const count = Math.max(Math.ceil(Math.min(spread, 2 * Math.PI) / (Math.PI / 2)), 1);
  const width = Math.min(spread, 2 * Math.PI) / count;
  const rim = rimOf(width, radius);
  const path = new Path();
  let isStarted = !isWhole;
  if (isStarted) path.moveTo(0, 0);
  for (let sector = 0; sector < count; sector++) {
    const { x: cos, y: sin } = Vec.fromAngle((sector + 0.5 - count / 2) * width);
    let envelope: readonly Piece[] = rim;
    for (const edge of edges) envelope = withEdge(envelope, edge, cos, sin);
    for (const { from, to, base, rise, depth } of envelope) {
      for (const slope of [from, to]) {
        const forward = 1 / (base + rise * slope) + depth / Math.sqrt(1 + slope * slope);
        const [x, y] = [forward * (cos - slope * sin), forward * (sin + slope * cos)];
        if (isStarted) path.lineTo(x, y);
        else path.moveTo(x, y);
        isStarted = true;
      }
    }
  }
  return path.close();
}

function rimOf(width: number, radius: number): Piece[] {
  const angleAt = (side: number): number => (side / RIM_SIDES - 0.5) * width;
  return Array.from({ length: RIM_SIDES }, (_, side) => {
    const normal = Vec.fromAngle(angleAt(side + 0.5), 1 / radius);
    return { from: tan(angleAt(side)), to: tan(angleAt(side + 1)), base: normal.x, rise: normal.y, depth: 0 };
  });
}

/** Returns an envelope with one more edge in it. The sector looks along (cos, sin). */
function withEdge(envelope: readonly Piece[], edge: Edge, cos: number, sin: number): readonly Piece[] {
  const [aForward, aSide] = [edge.ax * cos + edge.ay * sin, edge.ay * cos - edge.ax * sin];
  const [bForward, bSide] = [edge.bx * cos + edge.by * sin, edge.by * cos - edge.bx * sin];
  const cross = aForward * bSide - aSide * bForward;
  if (!(cross > EPSILON) || (aForward <= 0 && bForward <= 0)) return envelope;
  // An end that is behind the light is past every slope on its side.
  const start = aForward > 0 ? aSide / aForward : -Infinity;
  const end = bForward > 0 ? bSide / bForward : Infinity;
  if (end <= envelope[0].from || start >= envelope[envelope.length - 1].to) return envelope;
  const [base, rise] = [(bSide - aSide) / cross, (aForward - bForward) / cross];
  // Most edges are hidden by nearer ones, so the envelope is copied only once it changes.
  let result: Piece[] | null = null;
  for (let i = 0; i < envelope.length; i++) {
    const piece = envelope[i];
    if (piece.to <= start || piece.from >= end) {
      result?.push(piece);
      continue;
    }
    let [from, to] = [Math.max(piece.from, start), Math.min(piece.to, end)];
    // The edge is the nearer where `lead + gain * slope` is positive.
    const [lead, gain] = [base - piece.base, rise - piece.rise];
    if (gain > 0) from = Math.max(from, -lead / gain);
    else if (gain < 0) to = Math.min(to, -lead / gain);
    if (!(from < to) || (gain === 0 && lead <= 0)) {
      result?.push(piece);
      continue;
    }
    result ??= envelope.slice(0, i);
    if (piece.from < from) result.push(partOf(piece, piece.from, from));
    const last = result[result.length - 1];
    if (last?.base === base && last.rise === rise) result[result.length - 1] = partOf(last, last.from, to);
    else result.push({ from, to, base, rise, depth: edge.depth });
    if (to < piece.to) result.push(partOf(piece, to, piece.to));
  }
  return result ?? envelope;
}

function partOf({ base, rise, depth }: Piece, from: number, to: number): Piece {
  return { from, to, base, rise, depth };
}
