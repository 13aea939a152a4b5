// The geometry of seamless ground: which parts of a shape's outline are not buried in its neighbours, and how they join.

import { Line } from "../geometry/line.ts";
import type { Primitive } from "../geometry/primitive.ts";
import { Vec } from "../geometry/vec.ts";
import { atan2 } from "../math/trigonometry.ts";

/** A side is buried where a neighbour is this many pixels in front of it, so that rounding leaves no crack between tiles. */
const CRACK = 0.05;
/** Edges that come this close join, and a shorter edge is dropped. */
const JOIN = 0.25;

/** The sides of a shape, clockwise on the screen. A line has two, back to back, and a circle has none. */
export function sidesOf(shape: Primitive): Line[] {
  if (shape instanceof Line) return [shape, new Line(shape.to, shape.from)];
  if (!("vertices" in shape)) return [];
  const vertices: readonly Vec[] = shape.vertices;
  const twiceArea = vertices.reduce((sum, point, i) => sum + point.cross(vertices[(i + 1) % vertices.length]), 0);
  const ring = twiceArea < 0 ? vertices.toReversed() : vertices;
  return ring.map((point, i) => new Line(point, ring[(i + 1) % ring.length]));
}

/** The parts of a side that none of some convex rings covers. */
export function exposedParts({ from, to }: Line, covers: readonly (readonly Vec[])[]): Line[] {
  const along = from.to(to);
  const { length, unit } = along;
  const start = from.add(new Vec(unit.y, -unit.x).scaled(CRACK));
  const buried = covers.map((ring) => spanInside(ring, start, along)).filter(([enter, leave]) => enter < leave);
  const parts: Line[] = [];
  let reached = 0;
  for (const [enter, leave] of [...buried.sort(([a], [b]) => a - b), [1, 1]]) {
    if ((enter - reached) * length > JOIN) parts.push(new Line(from.lerp(to, reached), from.lerp(to, enter)));
    reached = Math.max(reached, leave);
  }
  return parts;
}

/** An edge's ends, between a point on the edge that leads into it and one on the edge that leads on from it. */
export function withGhosts({ from, to }: Line, edges: readonly Line[]): Vec[] {
  const along = from.to(to).unit;
  const before = edges.filter((edge) => passes(edge, from, edge.from)).map((edge) => edge.from.to(edge.to).unit);
  const after = edges.filter((edge) => passes(edge, to, edge.to)).map((edge) => edge.from.to(edge.to).unit);
  return [from.subtract(outermost(along, before, -1)), from, to, to.add(outermost(along, after, 1))];
}

/** Whether an edge comes by a point, and reaches from there to its own `end`. */
function passes({ from, to }: Line, point: Vec, end: Vec): boolean {
  const along = from.to(to);
  const share = Math.min(Math.max(from.to(point).dot(along) / along.lengthSquared, 0), 1);
  return from.lerp(to, share).distanceTo(point) <= JOIN && point.distanceTo(end) > JOIN;
}

/**
 * Of the directions that the ground takes at an end of an edge, the one that a body on the edge meets first. With none,
 * the ground ends in a right angle. `side` is 1 at the edge's end, and −1 at its start.
 */
function outermost(along: Vec, directions: readonly Vec[], side: 1 | -1): Vec {
  const turn = (direction: Vec): number => side * atan2(along.cross(direction), along.dot(direction));
  const onward = directions.filter((direction) => along.dot(direction) > -0.9999);
  return onward.length === 0
    ? new Vec(-along.y, along.x).scaled(side)
    : onward.reduce((a, b) => (turn(b) < turn(a) ? b : a));
}

/** The shares of a segment at which it enters and leaves a convex ring. They are in the wrong order if it misses. */
function spanInside(ring: readonly Vec[], start: Vec, along: Vec): [number, number] {
  let [enter, leave] = [0, 1];
  for (const [i, corner] of ring.entries()) {
    const side = corner.to(ring[(i + 1) % ring.length]);
    const [depth, rate] = [side.cross(corner.to(start)), side.cross(along)];
    if (rate > 0) enter = Math.max(enter, -depth / rate);
    else if (rate < 0) leave = Math.min(leave, -depth / rate);
    else if (depth < 0) return [1, 0];
  }
  return [enter, leave];
}
