import type { Path64, Point64 } from "clipper2-ts/dist/Core.js";
import { withoutStraights } from "../polygon/corners.ts";
import { splitLoops } from "../polygon/ring-loops.ts";
import { PointRows } from "./point-rows.ts";

// In steps of the clipper's grid. Rounding moves a point by a step or two in each operation, so nearer is touching.
const TOUCHING = 8;

/**
 * Tidies the clipper's rings without moving them by more than rounding has. Where two sides coincide it leaves cracks
 * and hairs of no real width, which would show in a stroke and swell in an offset. These cancel once every corner that
 * touches a side is a corner of it too. The rings that come out have no straight corners and do not touch themselves.
 */
export function weld(rings: readonly Path64[]): Path64[] {
  const points: Path64 = [];
  for (const ring of rings) for (const point of ring) points.push(point);
  const exits = joinSides(rings, points);
  const marks = new Uint8Array(points.length);
  const welded: Path64[] = [];
  for (let start = 0; start < points.length; start++) {
    while (exits[start].length > 0) {
      for (const loop of splitLoops(takeWalk(start, exits, points), marks)) {
        const ring = withoutStraights(
          loop.map((index) => points[index]),
          isNearlyStraight,
        );
        if (ring.length >= 3) welded.push(ring);
      }
    }
  }
  return welded;
}

/** For each point, those that a side leads to from it. Of points that touch, the first stands for all. */
function joinSides(rings: readonly Path64[], points: Path64): number[][] {
  const rows = new PointRows(points);
  const near = (a: Point64, b: Point64): number[] =>
    rows.within(
      Math.min(a.x, b.x) - TOUCHING,
      Math.min(a.y, b.y) - TOUCHING,
      Math.max(a.x, b.x) + TOUCHING,
      Math.max(a.y, b.y) + TOUCHING,
    );
  const standIns = new Int32Array(points.length).fill(-1);
  points.forEach((point, index) => {
    if (standIns[index] < 0) for (const other of near(point, point)) if (standIns[other] < 0) standIns[other] = index;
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
      if (index === from || index === to || standIns[index] !== index) continue;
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
    for (let i = 0; i < length; i++) addSide(standIns[first + i], standIns[first + ((i + 1) % length)]);
    first += length;
  }
  return exits;
}

/** Follows and uses up sides until they close. At a fork it turns furthest towards the solid, so walks never cross. */
function takeWalk(start: number, exits: number[][], points: Path64): number[] {
  const walk = [start];
  // The first side stays until the end, since the walk may pass its start on another.
  const second = exits[start][0];
  for (let from = start, at = second; ; ) {
    const choices = exits[at];
    let best = 0;
    if (choices.length > 1) {
      const turns = choices.map((to) => turn(points[from], points[at], points[to]));
      best = turns.indexOf(turns.reduce((a, b) => Math.max(a, b)));
    }
    const [to] = choices.splice(best, 1);
    if (at === start && to === second) return walk;
    walk.push(at);
    from = at;
    at = to;
  }
}

/** Rises with the angle turned at `b`, from -2 to 2, as that does from -π to π. */
function turn(a: Point64, b: Point64, c: Point64): number {
  const across = cross(a, b, c);
  const ahead = dot(a, b, b, c);
  return (across < 0 ? -1 : 1) * (1 - ahead / (Math.abs(ahead) + Math.abs(across)));
}

function isNearlyStraight(a: Point64, b: Point64, c: Point64): boolean {
  return Math.abs(cross(a, b, c)) <= TOUCHING * Math.max(span(a, b), span(b, c), span(a, c));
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
