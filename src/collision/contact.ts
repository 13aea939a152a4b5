// The narrow phase for whole shapes, which may be concave: distance, overlap, penetration and shape casts.

import type { Xy } from "../geometry/mutable-vec.ts";
import { Vec } from "../geometry/vec.ts";
import {
  type ConvexHull,
  distanceToHull,
  type Manifold,
  minkowskiDifference,
  raycastHull,
  raycastRoundedHull,
} from "./convex.ts";
import type { ShapeProxy } from "./shape-proxy.ts";

const scratch: Manifold = { distance: 0, x: 0, y: 0, atCorner: false };
const gap: Manifold = { distance: 0, x: 0, y: 0, atCorner: false };

/** How many pairs of convex hulls two shapes have. */
function pairCount(a: ShapeProxy, b: ShapeProxy): number {
  return a.hulls.length * b.hulls.length;
}

/** The Minkowski difference of one of those pairs. The next call overwrites it. */
function differenceOf(a: ShapeProxy, b: ShapeProxy, pair: number): ConvexHull {
  const { length } = b.hulls;
  return minkowskiDifference(a.hulls[Math.floor(pair / length)], b.hulls[pair % length], b.x - a.x, b.y - a.y);
}

function copy(from: Manifold, to: Manifold): void {
  to.distance = from.distance;
  to.x = from.x;
  to.y = from.y;
  to.atCorner = from.atCorner;
}

/**
 * The distance between two shapes, negative if they overlap, and the normal from `b` towards `a`. The next call
 * overwrites the result.
 */
export function gapBetween(a: ShapeProxy, b: ShapeProxy): Readonly<Manifold> {
  gap.distance = Infinity;
  gap.x = gap.y = 0;
  for (let pair = 0, count = pairCount(a, b); pair < count; pair++) {
    distanceToHull(differenceOf(a, b, pair), scratch);
    if (scratch.distance < gap.distance) copy(scratch, gap);
  }
  gap.distance = gap.distance - a.radius - b.radius;
  return gap;
}

/** Whether two shapes overlap by more than rounding error. Touching is not overlapping. */
export function overlap(a: ShapeProxy, b: ShapeProxy): boolean {
  return gapBetween(a, b).distance < -Math.max(a.tolerance, b.tolerance);
}

/**
 * The shortest move that takes `a` out of `b`, or `null` if they do not overlap. For concave shapes it is the shortest
 * of those along an edge's normal.
 */
export function minimumTranslation(a: ShapeProxy, b: ShapeProxy): Vec | null {
  return overlap(a, b) ? translationOut(a, b) : null;
}

function translationOut(a: ShapeProxy, b: ShapeProxy): Vec | null {
  const tolerance = Math.max(a.tolerance, b.tolerance);
  const radius = a.radius + b.radius;
  const hulls = Array.from({ length: pairCount(a, b) }, (_, pair) => differenceOf(a, b, pair).slice());
  const depthIn = (hull: ConvexHull, move: Vec): number => {
    distanceToHull(shifted(hull, move), scratch);
    return radius - scratch.distance;
  };
  const inside = hulls.filter((hull) => depthIn(hull, Vec.zero) > tolerance);
  let best: Vec | null = null;
  for (const hull of inside) {
    const depth = depthIn(hull, Vec.zero);
    const way = new Vec(scratch.x, scratch.y);
    if (hulls.length === 1) return way.scaled(depth);
    // The way out of one hull may lead into the next, so each edge's normal is followed until it is clear of all.
    const sides = hull
      .filter((_, i) => i % 2 === 0)
      .map((x, i) => new Vec(x - hull[(2 * i + 2) % hull.length], hull[2 * i + 1] - hull[(2 * i + 3) % hull.length]));
    for (const direction of [way, ...sides.map((side) => side.unit.normal)]) {
      let move = Vec.zero;
      for (let next: ConvexHull | undefined = hull, turns = 0; next && turns <= hulls.length; turns++) {
        // To find where a ray leaves a hull, cast one back from far beyond it.
        const beyond = 2 * (a.bounds.size.length + b.bounds.size.length);
        if (!enter(shifted(next, direction.scaled(beyond)), radius, direction.scaled(-1), tolerance)) break;
        move = direction.scaled(beyond - scratch.distance);
        next = hulls.find((other) => depthIn(other, move) > tolerance);
      }
      if (move.length > 0 && (!best || move.length < best.length)) best = move;
    }
  }
  return best;
}

function shifted(hull: ConvexHull, origin: Vec): ConvexHull {
  return hull.map((value, i) => value - (i % 2 ? origin.y : origin.x));
}

function enter(hull: ConvexHull, radius: number, { x, y }: Xy, tolerance: number): boolean {
  return radius > 0
    ? raycastRoundedHull(hull, radius, x, y, tolerance, scratch)
    : raycastHull(hull, x, y, tolerance, scratch);
}

/**
 * Shape cast: returns whether `a` hits `b` as it moves along a unit vector, and writes the distance and the normal to
 * `out`. Brushing past is a hit only if `grazes`. Shapes that already overlap hit at distance 0, with the normal
 * against the motion.
 */
export function castProxy(a: ShapeProxy, b: ShapeProxy, direction: Xy, grazes: boolean, out: Manifold): boolean {
  const tolerance = Math.max(a.tolerance, b.tolerance);
  const radius = a.radius + b.radius;
  out.distance = Infinity;
  for (let pair = 0, count = pairCount(a, b); pair < count; pair++) {
    const hull = differenceOf(a, b, pair);
    distanceToHull(hull, scratch);
    if (scratch.distance - radius < (grazes && hull.length <= 4 && radius === 0 ? tolerance : -tolerance)) {
      out.distance = 0;
      out.x = -direction.x;
      out.y = -direction.y;
      out.atCorner = false;
      return true;
    }
    // Nothing can go deep into what has no width, so there to cross is enough.
    const flat = radius === 0 && hull.length <= 4;
    const from = grazes || flat ? tolerance : -tolerance;
    if (!enter(hull, radius, direction, from) || scratch.distance >= out.distance) continue;
    // A ray that starts on a border and leads away has not hit it.
    if (grazes && !flat && scratch.distance < -tolerance && !enter(hull, radius, direction, -tolerance)) continue;
    copy(scratch, out);
  }
  out.distance = Math.max(out.distance, 0);
  return out.distance < Infinity;
}

/** The contact point of `a`, moved by `by`, with `b`. If they share an edge, it is the middle of the shared part. */
export function touchingPoint(a: ShapeProxy, b: ShapeProxy, by: Vec, normal: Vec): Vec {
  let [mine, theirs, least] = [a.hulls[0], b.hulls[0], Infinity];
  for (const ofA of a.hulls.length + b.hulls.length > 2 ? a.hulls : []) {
    for (const ofB of b.hulls) {
      distanceToHull(minkowskiDifference(ofA, ofB, b.x - a.x - by.x, b.y - a.y - by.y), scratch);
      if (scratch.distance < least) [mine, theirs, least] = [ofA, ofB, scratch.distance];
    }
  }
  const along = normal.normal;
  const front = face(mine, a, by, normal.scaled(-1), along);
  const back = face(theirs, b, Vec.zero, normal, along);
  const middle = (Math.max(front.low, back.low) + Math.min(front.high, back.high)) / 2;
  return normal.scaled(-front.reach).add(along.scaled(Math.min(Math.max(middle, front.low), front.high)));
}

/**
 * The support feature of a hull: how far it reaches in a direction, and the range across that direction that it covers
 * there.
 */
function face(
  hull: ConvexHull,
  proxy: ShapeProxy,
  by: Vec,
  outwards: Vec,
  along: Vec,
): { reach: number; low: number; high: number } {
  let [reach, low, high] = [-Infinity, 0, 0];
  const tolerance = 100 * proxy.tolerance;
  for (let i = 0; i < hull.length; i += 2) {
    const corner = new Vec(hull[i] + proxy.x + by.x, hull[i + 1] + proxy.y + by.y);
    const [out, place] = [corner.dot(outwards) + proxy.radius, corner.dot(along)];
    if (out > reach + tolerance) [reach, low, high] = [out, place, place];
    else if (out >= reach - tolerance) [low, high] = [Math.min(low, place), Math.max(high, place)];
  }
  return { reach, low, high };
}
