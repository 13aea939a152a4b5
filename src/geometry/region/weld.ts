import type { Path64, Point64 } from "clipper2-ts/dist/Core.js";
import { withoutCollinear } from "../polygon/corners.ts";
import { PointRows } from "../polygon/point-rows.ts";
import { splitLoops } from "../polygon/ring-loops.ts";

// Points this close, in Clipper2's integer units, count as touching. Rounding moves a point by a unit or two in each
// operation.
const WELD_DISTANCE = 8;

/**
 * Cleans up Clipper2's rings, moving nothing by more than rounding error. Where two sides coincide, Clipper2 leaves
 * cracks and spikes of almost no width, which would show in a stroke and grow in an offset. Once each side is split at
 * every vertex that touches it, the opposite sides of those cancel out. The resulting rings have no collinear vertices
 * and do not touch themselves.
 */
export function weld(rings: readonly Path64[]): Path64[] {
  const points: Path64 = [];
  for (const ring of rings) for (const point of ring) points.push(point);
  const exits = buildSideGraph(rings, points);
  const marks = new Uint8Array(points.length);
  const welded: Path64[] = [];
  for (let start = 0; start < points.length; start++) {
    while (exits[start].length > 0) {
      for (const loop of splitLoops(takeWalk(start, exits, points), marks)) {
        const ring = withoutCollinear(
          loop.map((index) => points[index]),
          isNearlyStraight,
        );
        if (ring.length >= 3) welded.push(ring);
      }
    }
  }
  return welded;
}

/**
 * Builds the graph of sides: for each point, the points that its outgoing sides lead to. Points that touch are merged
 * into the first of them, and opposite sides cancel.
 */
function buildSideGraph(rings: readonly Path64[], points: Path64): number[][] {
  const rows = new PointRows(points);
  const near = (a: Point64, b: Point64): number[] =>
    rows.within(
      Math.min(a.x, b.x) - WELD_DISTANCE,
      Math.min(a.y, b.y) - WELD_DISTANCE,
      Math.max(a.x, b.x) + WELD_DISTANCE,
      Math.max(a.y, b.y) + WELD_DISTANCE,
    );
  const mergedInto = new Int32Array(points.length).fill(-1);
  points.forEach((point, index) => {
    if (mergedInto[index] < 0)
      for (const other of near(point, point)) if (mergedInto[other] < 0) mergedInto[other] = index;
  });

  const exits = points.map((): number[] => []);
  const join = (from: number, to: number): void => {
    const opposite = exits[to].indexOf(from);
    if (opposite < 0) exits[from].push(to);
    else exits[to].splice(opposite, 1);
  };
  const addSide = (from: number, to: number): void => {
    if (from === to) return;
    const a = points[from];
    const b = points[to];
    const stops: number[] = [];
    for (const index of near(a, b)) {
      if (index === from || index === to || mergedInto[index] !== index) continue;
      if (isNearlyStraight(a, points[index], b) && dot(a, points[index], points[index], b) > 0) stops.push(index);
    }
    if (stops.length > 1) stops.sort((p, q) => dot(a, b, points[q], points[p]));
    let last = from;
    for (const stop of stops) {
      join(last, stop);
      last = stop;
    }
    join(last, to);
  };
  let first = 0;
  for (const { length } of rings) {
    for (let i = 0; i < length; i++) addSide(mergedInto[first + i], mergedInto[first + ((i + 1) % length)]);
    first += length;
  }
  return exits;
}

/**
 * Follows sides from `start` until the walk closes, and removes them from the graph. At a fork it takes the sharpest
 * turn towards the solid, so walks never cross.
 */
function takeWalk(start: number, exits: number[][], points: Path64): number[] {
  const walk = [start];
  // The first side stays in the graph until the end, because the walk may pass through its start and leave by another
  // side.
  const second = exits[start][0];
  for (let from = start, at = second; ; ) {
    const choices = exits[at];
    let best = 0;
    if (choices.length > 1) {
      const turns = choices.map((to) => pseudoAngle(points[from], points[at], points[to]));
      best = turns.indexOf(turns.reduce((a, b) => Math.max(a, b)));
    }
    const [to] = choices.splice(best, 1);
    if (at === start && to === second) return walk;
    walk.push(at);
    from = at;
    at = to;
  }
}

/** A pseudo-angle for the turn at `b`: it rises from -2 to 2 as the angle rises from -π to π. */
function pseudoAngle(a: Point64, b: Point64, c: Point64): number {
  const across = cross(a, b, c);
  const ahead = dot(a, b, b, c);
  return (across < 0 ? -1 : 1) * (1 - ahead / (Math.abs(ahead) + Math.abs(across)));
}

function isNearlyStraight(a: Point64, b: Point64, c: Point64): boolean {
  return Math.abs(cross(a, b, c)) <= WELD_DISTANCE * Math.max(span(a, b), span(b, c), span(a, c));
}

function cross(a: Point64, b: Point64, c: Point64): number {
  return (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x);
}

/** The dot product of the vectors from `a` to `b` and from `c` to `d`. */
function dot(a: Point64, b: Point64, c: Point64, d: Point64): number {
  return (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y);
}

function span(a: Point64, b: Point64): number {
  return Math.max(Math.abs(b.x - a.x), Math.abs(b.y - a.y));
}
