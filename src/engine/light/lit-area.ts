// The polygon that a light reaches. The view is cut into sectors of up to a quarter turn, and each is seen in perspective:
// a point at (forward, side) has the slope side / forward and the nearness 1 / forward. Along a straight edge, nearness is
// a linear function of slope, so what the light reaches is the upper envelope of some line segments.

import type { Path } from "../../geometry/path/path.ts";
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

// An envelope is a list of pieces: ranges of slopes over which one edge is the nearest. Each piece begins where the one
// before it ends, and is four numbers in a row, since objects would make most of a frame's garbage.
/** The slope at which a piece ends. */
const TO = 0;
/** A piece's nearness is `base + rise * slope`. */
const BASE = 1;
const RISE = 2;
const DEPTH = 3;
const PIECE = 4;

/** The rim of each sector is this many straight sides, which lie just outside the light's circle. */
const RIM_SIDES = 3;
/** An edge that passes nearer to the light than this is seen end on. */
const EPSILON = 1e-9;

/** Adds to `path` the area within `radius` of the origin, and within `spread` radians round +x, that no edge hides. */
export function litArea(edges: readonly Edge[], radius: number, spread: number, path: Path): Path {
  const isWhole = spread >= 2 * Math.PI;
  const count = Math.max(Math.ceil(Math.min(spread, 2 * Math.PI) / (Math.PI / 2)), 1);
  const width = Math.min(spread, 2 * Math.PI) / count;
  const envelope = new Envelope(width, radius);
  let isStarted = !isWhole;
  if (isStarted) path.moveTo(0, 0);
  for (let sector = 0; sector < count; sector++) {
    const axis = Vec.fromAngle((sector + 0.5 - count / 2) * width);
    envelope.reset();
    for (const edge of edges) envelope.add(edge, axis);
    const { pieces, size } = envelope;
    for (let at = 0, slope = envelope.firstSlope; at < size; at += PIECE) {
      for (let end = 0; end < 2; end++) {
        if (end === 1) slope = pieces[at + TO];
        const nearness = pieces[at + BASE] + pieces[at + RISE] * slope;
        const forward = 1 / nearness + pieces[at + DEPTH] / Math.sqrt(1 + slope * slope);
        const x = forward * (axis.x - slope * axis.y);
        const y = forward * (axis.y + slope * axis.x);
        if (isStarted) path.lineTo(x, y);
        else path.moveTo(x, y);
        isStarted = true;
      }
    }
  }
  return path.close();
}

/** What a light reaches in one sector. */
class Envelope {
  readonly firstSlope: number;
  /** The first `size` numbers are the pieces. */
  pieces: number[] = [];
  size = 0;
  /** Where `add` writes the pieces that will replace those. */
  #next: number[] = [];
  readonly #rim: number[] = [];

  constructor(width: number, radius: number) {
    const angleAt = (side: number): number => (side / RIM_SIDES - 0.5) * width;
    this.firstSlope = tan(angleAt(0));
    for (let side = 0; side < RIM_SIDES; side++) {
      const normal = Vec.fromAngle(angleAt(side + 0.5), 1 / radius);
      this.#rim.push(tan(angleAt(side + 1)), normal.x, normal.y, 0);
    }
  }

  /** Leaves only the rim. */
  reset(): void {
    this.size = this.#rim.length;
    for (let at = 0; at < this.size; at++) this.pieces[at] = this.#rim[at];
  }

  /** Takes out what an edge hides, in the sector that looks along `axis`. */
  add(edge: Edge, axis: Vec): void {
    const aForward = edge.ax * axis.x + edge.ay * axis.y;
    const bForward = edge.bx * axis.x + edge.by * axis.y;
    const aSide = edge.ay * axis.x - edge.ax * axis.y;
    const bSide = edge.by * axis.x - edge.bx * axis.y;
    const cross = aForward * bSide - aSide * bForward;
    if (!(cross > EPSILON) || (aForward <= 0 && bForward <= 0)) return;
    // An end that is behind the light is past every slope on its side.
    const start = aForward > 0 ? aSide / aForward : -Infinity;
    const end = bForward > 0 ? bSide / bForward : Infinity;
    const { pieces, size } = this;
    if (end <= this.firstSlope || start >= pieces[size - PIECE + TO]) return;
    const base = (bSide - aSide) / cross;
    const rise = (aForward - bForward) / cross;
    const next = this.#next;
    let written = 0;
    for (let at = 0, pieceFrom = this.firstSlope; at < size; pieceFrom = pieces[at + TO], at += PIECE) {
      let from = Math.max(pieceFrom, start);
      let to = Math.min(pieces[at + TO], end);
      // The edge is the nearer where `lead + gain * slope` is positive.
      const lead = base - pieces[at + BASE];
      const gain = rise - pieces[at + RISE];
      if (gain > 0) from = Math.max(from, -lead / gain);
      else if (gain < 0) to = Math.min(to, -lead / gain);
      const isNearer = from < to && (gain !== 0 || lead > 0);
      if (isNearer) {
        if (pieceFrom < from) {
          written = copyPiece(pieces, at, next, written);
          next[written - PIECE + TO] = from;
        }
        const goesOn = written > 0 && next[written - PIECE + BASE] === base && next[written - PIECE + RISE] === rise;
        if (goesOn) written -= PIECE;
        next[written + TO] = to;
        next[written + BASE] = base;
        next[written + RISE] = rise;
        if (!goesOn) next[written + DEPTH] = edge.depth;
        written += PIECE;
      }
      if (!isNearer || to < pieces[at + TO]) written = copyPiece(pieces, at, next, written);
    }
    this.#next = pieces;
    this.pieces = next;
    this.size = written;
  }
}

/** Returns the index after the copy. */
function copyPiece(from: readonly number[], at: number, to: number[], written: number): number {
  for (let i = 0; i < PIECE; i++) to[written + i] = from[at + i];
  return written + PIECE;
}
