// The narrow phase for whole shapes, which may be concave: distance, overlap and shape casts.

import type { Xy } from "../geometry/mutable-vec.ts";
import { Vec } from "../geometry/vec.ts";
import { type ConvexHull, distanceToHull, type Manifold, minkowskiDifference, raycast } from "./convex.ts";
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

/**
 * A quick test that is false for shapes whose bounding boxes only touch, as those of a body and a level floor do. Such
 * shapes do not overlap.
 */
export function mayOverlap(a: ShapeProxy, b: ShapeProxy): boolean {
  const { bounds: mine } = a;
  const { bounds: theirs } = b;
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  // The narrow phase ignores an overlap of up to the tolerance, so half of it leaves room for rounding.
  const slack = a.tolerance / 2;
  return (
    theirs.y - mine.bottom + dy < -slack &&
    theirs.bottom - mine.y + dy > slack &&
    theirs.x - mine.right + dx < -slack &&
    theirs.right - mine.x + dx > slack
  );
}

/** Whether two shapes overlap by more than rounding error. Touching is not overlapping. */
export function overlap(a: ShapeProxy, b: ShapeProxy): boolean {
  return gapBetween(a, b).distance < -Math.max(a.tolerance, b.tolerance);
}

/** Hits of two hulls that are this close count as one, and the better ranked is taken. */
const TIE = 1e-7;

/**
 * Shape cast: returns whether `a` hits `b` as it moves along a unit vector, and writes the distance and the normal to
 * `out`. Brushing past is a hit only if `grazes`. Shapes that already overlap hit at distance 0, with the normal
 * against the motion. If parts of a concave shape are hit at once, `rank` chooses among their normals.
 */
export function castProxy(
  a: ShapeProxy,
  b: ShapeProxy,
  direction: Xy,
  grazes: boolean,
  out: Manifold,
  rank?: (hit: Manifold) => number,
): boolean {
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
    if (!raycast(hull, radius, direction, from, scratch)) continue;
    const preference = rank && Math.abs(scratch.distance - out.distance) <= TIE ? rank(scratch) - rank(out) : 0;
    if (preference < 0 || (preference === 0 && scratch.distance >= out.distance)) continue;
    // A ray that starts on a border and leads away has not hit it.
    if (grazes && !flat && scratch.distance < -tolerance && !raycast(hull, radius, direction, -tolerance, scratch))
      continue;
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
