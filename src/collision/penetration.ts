// How to get one shape out of others.

import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { clamp } from "../math/scalar.ts";
import { atan2, cos } from "../math/trigonometry.ts";
import { gapBetween, overlap } from "./contact.ts";
import { type ConvexHull, distanceToHull, type Manifold, minkowskiDifference, raycast } from "./convex.ts";
import type { ShapeProxy } from "./shape-proxy.ts";

const manifold: Manifold = { distance: 0, x: 0, y: 0, atCorner: false };

/** Among more convex obstacles than this, where a round one counts as 8, the search only tries a fan of directions. */
const MAX_EXACT_COST = 48;
const RAYS = 32;

/** A rounded corner of an obstacle is followed in steps of at most this many radians. */
const ARC_STEP = Math.PI / 16;

/**
 * The shortest move that takes `a` out of `b`, or `null` if they do not overlap. For concave shapes it is the shortest
 * of those along an edge's normal.
 */
export function minimumTranslation(a: ShapeProxy, b: ShapeProxy): Vec | null {
  if (!overlap(a, b)) return null;
  const hulls = differences(a, b);
  let best: Vec | null = null;
  for (const hull of hulls.filter((each) => isInside(a, b, each, Vec.zero))) {
    distanceToHull(hull, manifold);
    const way = new Vec(manifold.x, manifold.y);
    if (hulls.length === 1) return way.scaled(a.radius + b.radius - manifold.distance);
    // The way out of one hull may lead into the next, so each edge's normal is followed until it is clear of all.
    const normals = verticesOf(hull).map((vertex, i, all) => vertex.subtract(all[(i + 1) % all.length]).unit.normal);
    for (const direction of [way, ...normals]) {
      const move = followOut(a, b, hulls, hull, direction);
      if (move.length > 0 && (!best || move.length < best.length)) best = move;
    }
  }
  return best;
}

/** The shortest move along a unit vector that takes `a` out of `b`. It is zero if they do not overlap. */
export function translationAlong(a: ShapeProxy, b: ShapeProxy, direction: Vec): Vec {
  const hulls = differences(a, b);
  const first = hulls.find((hull) => isInside(a, b, hull, Vec.zero));
  return followOut(a, b, hulls, first, direction);
}

/** How far `a` must go along a unit vector to have all of `b` behind it. It is 0 if none of `b` is in the way. */
export function distancePast(a: ShapeProxy, b: ShapeProxy, direction: Vec): number {
  const beyond = 2 * (a.bounds.size.length + b.bounds.size.length) + Math.max(gapBetween(a, b).distance, 0);
  let furthest = 0;
  for (const hull of differences(a, b)) furthest = Math.max(furthest, exitDistance(a, b, hull, direction, beyond) ?? 0);
  return furthest;
}

/**
 * Moves of at most `reach` that may take `a` just clear of all `obstacles`, shortest first. Unless there are many
 * obstacles, the shortest move that does is among them.
 */
export function escapeCandidates(a: ShapeProxy, obstacles: readonly ShapeProxy[], reach: number): Vec[] {
  const cost = obstacles.reduce((sum, b) => sum + b.hulls.length * (a.radius + b.radius > 0 ? 8 : 1), 0);
  const moves = cost > MAX_EXACT_COST ? raysOut(a, obstacles) : outlineCrossings(a, obstacles, reach);
  // Among equals, up comes first, which is where most games have their open air.
  return moves
    .filter(({ length }) => length <= reach)
    .sort((p, q) => Math.round(1e6 * (p.length - q.length)) || p.y - q.y || p.x - q.x)
    .filter((move, i, all) => i === 0 || !move.equals(all[i - 1], 0));
}

/** The first clear place along each of a fan of directions. */
function raysOut(a: ShapeProxy, obstacles: readonly ShapeProxy[]): Vec[] {
  const hulls = obstacles.flatMap((b) =>
    differences(a, b).map((hull) => {
      const { center, size } = hullBounds(hull);
      return { b, hull, center, radius: size.length / 2 + a.radius + b.radius };
    }),
  );
  return Array.from({ length: RAYS }, (_, i) => {
    const direction = Vec.fromAngle((2 * Math.PI * i) / RAYS);
    const near = hulls.filter(
      ({ center, radius }) => Math.abs(center.cross(direction)) <= radius && center.dot(direction) >= -radius,
    );
    const spans = near.flatMap(({ b, hull, center, radius }) => {
      const beyond = 2 * (center.length + radius);
      const exit = exitDistance(a, b, hull, direction, beyond);
      const back = exit === null ? null : exitDistance(a, b, hull, direction.scaled(-1), beyond);
      return exit === null || back === null ? [] : [{ entry: -back, exit }];
    });
    let distance = 0;
    for (const { entry, exit } of spans.sort((p, q) => p.entry - q.entry))
      if (entry < distance - a.tolerance) distance = Math.max(distance, exit);
    return direction.scaled(distance);
  });
}

function hullBounds(hull: ConvexHull): Rect {
  const [xs, ys] = [0, 1].map((axis) => hull.filter((_, i) => i % 2 === axis));
  return Rect.fromCorners(new Vec(Math.min(...xs), Math.min(...ys)), new Vec(Math.max(...xs), Math.max(...ys)));
}

/** The shortest way out ends either at the nearest point of one obstacle's outline, or where two outlines cross. */
function outlineCrossings(a: ShapeProxy, obstacles: readonly ShapeProxy[], reach: number): Vec[] {
  const outlines = obstacles.flatMap((b) =>
    differences(a, b).map((hull) => {
      const edges = outlineOf(hull, a.radius + b.radius).filter((edge) => nearestToOrigin(edge).length <= reach);
      const xs = edges.flatMap(([from, to]) => [from.x, to.x]);
      return { edges, left: Math.min(...xs), right: Math.max(...xs) };
    }),
  );
  const near = outlines.filter(({ edges }) => edges.length > 0).sort((one, other) => one.left - other.left);
  const candidates: Vec[] = [];
  for (const [i, { edges, right }] of near.entries()) {
    for (const edge of edges) {
      candidates.push(nearestToOrigin(edge));
      for (let k = i + 1; k < near.length && near[k].left <= right; k++) {
        for (const other of near[k].edges) {
          const point = crossingOf(edge, other);
          if (point) candidates.push(point);
        }
      }
    }
  }
  return candidates;
}

type Edge = readonly [from: Vec, to: Vec];

/** The Minkowski difference of each pair of the shapes' hulls. */
function differences(a: ShapeProxy, b: ShapeProxy): ConvexHull[] {
  return a.hulls.flatMap((ofA) => b.hulls.map((ofB) => minkowskiDifference(ofA, ofB, b.x - a.x, b.y - a.y).slice()));
}

function verticesOf(hull: ConvexHull): Vec[] {
  return Array.from({ length: hull.length / 2 }, (_, i) => new Vec(hull[2 * i], hull[2 * i + 1]));
}

function shifted(hull: ConvexHull, origin: Vec): ConvexHull {
  return hull.map((value, i) => value - (i % 2 ? origin.y : origin.x));
}

/** Whether, after a move of `a`, the pair of hulls with this difference overlaps. */
function isInside(a: ShapeProxy, b: ShapeProxy, hull: ConvexHull, move: Vec): boolean {
  distanceToHull(shifted(hull, move), manifold);
  return a.radius + b.radius - manifold.distance > Math.max(a.tolerance, b.tolerance);
}

/** Where a ray from the origin leaves a hull, which is where one that comes back from `beyond` it enters. */
function exitDistance(a: ShapeProxy, b: ShapeProxy, hull: ConvexHull, direction: Vec, beyond: number): number | null {
  const tolerance = Math.max(a.tolerance, b.tolerance);
  const start = shifted(hull, direction.scaled(beyond));
  const hits = raycast(start, a.radius + b.radius, direction.scaled(-1), tolerance, manifold);
  return hits ? beyond - manifold.distance : null;
}

/** Leaves `first` along a direction, and then each hull that this leads into. */
function followOut(
  a: ShapeProxy,
  b: ShapeProxy,
  hulls: ConvexHull[],
  first: ConvexHull | undefined,
  direction: Vec,
): Vec {
  const beyond = 2 * (a.bounds.size.length + b.bounds.size.length);
  let move = Vec.zero;
  for (let next = first, turns = 0; next && turns <= hulls.length; turns++) {
    const distance = exitDistance(a, b, next, direction, beyond);
    if (distance === null) break;
    move = direction.scaled(distance);
    next = hulls.find((other) => isInside(a, b, other, move));
  }
  return move;
}

/** The edges of a polygon that just holds a hull that is rounded by a radius. */
function outlineOf(hull: ConvexHull, radius: number): Edge[] {
  const vertices = verticesOf(hull);
  const corners = radius === 0 ? vertices : vertices.flatMap((_, i) => roundedCorner(vertices, i, radius));
  return corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
}

/** The corners of tangents round a vertex, from the normal of the edge before it to that of the edge after it. */
function roundedCorner(vertices: Vec[], index: number, radius: number): Vec[] {
  const { length } = vertices;
  const vertex = vertices[index];
  const before = vertices[(index + length - 1) % length].to(vertex);
  const after = vertex.to(vertices[(index + 1) % length]);
  const turn = length === 1 ? 2 * Math.PI : Math.abs(atan2(before.cross(after), before.dot(after)));
  const steps = Math.max(Math.ceil(turn / ARC_STEP), 1);
  const start = before.angle - Math.PI / 2;
  const reach = radius / cos(turn / steps / 2);
  return Array.from({ length: steps }, (_, i) => vertex.add(Vec.fromAngle(start + (turn * (i + 0.5)) / steps, reach)));
}

function nearestToOrigin([from, to]: Edge): Vec {
  const along = from.to(to);
  return from.add(along.scaled(clamp(-from.dot(along) / along.lengthSquared || 0, 0, 1)));
}

function crossingOf([p, pEnd]: Edge, [q, qEnd]: Edge): Vec | null {
  const [r, s, between] = [p.to(pEnd), q.to(qEnd), p.to(q)];
  const [t, u] = [between.cross(s) / r.cross(s), between.cross(r) / r.cross(s)];
  return t >= 0 && t <= 1 && u >= 0 && u <= 1 ? p.add(r.scaled(t)) : null;
}
