// The narrow phase for convex shapes. The translations of A that make it overlap B form a convex polygon with rounded
// corners, the Minkowski difference. So a question about A and B becomes one about the origin and that polygon.

import type { Xy } from "../geometry/mutable-vec.ts";
import { isVersion1 } from "./version-1.ts";

/** The x and y of each vertex in turn: one point, the two ends of a segment, or a convex polygon of positive area. */
export type ConvexHull = readonly number[];

/** A distance and a unit normal (x, y). The functions here write their result into one that the caller passes. */
export interface Manifold {
  distance: number;
  x: number;
  y: number;
  /** Whether a corner hit a corner, in which case the normal is an arbitrary choice between two edges. */
  atCorner: boolean;
}

const ring: number[] = [];
/** One array for each common length, which `minkowskiDifference` reuses for its result. */
const reusedHulls: number[][] = [];

const reusedBox = [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5];

/** The hull of all translations that take `a` onto `b` shifted by (dx, dy). The next call may overwrite the result. */
export function minkowskiDifference(a: ConvexHull, b: ConvexHull, dx: number, dy: number): ConvexHull {
  if (isBox(a) && isBox(b)) {
    reusedBox[0] = reusedBox[6] = b[0] - a[2] + dx;
    reusedBox[1] = reusedBox[3] = b[1] - a[5] + dy;
    reusedBox[2] = reusedBox[4] = b[2] - a[0] + dx;
    reusedBox[5] = reusedBox[7] = b[5] - a[1] + dy;
    return reusedBox;
  }
  // The edges of both hulls, with those of `a` reversed, are merged in order of angle.
  let i = firstCorner(a, -1);
  let j = firstCorner(b, 1);
  let leftA = a.length > 2 ? a.length : 0;
  let leftB = b.length > 2 ? b.length : 0;
  let length = 0;
  do {
    ring[length++] = b[j] - a[i] + dx;
    ring[length++] = b[j + 1] - a[i + 1] + dy;
    const nextI = nextVertex(a, i);
    const nextJ = nextVertex(b, j);
    const ax = a[i] - a[nextI];
    const ay = a[i + 1] - a[nextI + 1];
    const bx = b[nextJ] - b[j];
    const by = b[nextJ + 1] - b[j + 1];
    const order = leftA === 0 ? -1 : leftB === 0 ? 1 : halfOf(bx, by) - halfOf(ax, ay) || ax * by - ay * bx;
    if (order >= 0) {
      i = nextI;
      leftA -= 2;
    }
    if (order <= 0) {
      j = nextJ;
      leftB -= 2;
    }
  } while (leftA > 0 || leftB > 0);
  if (length > 64) return ring.slice(0, length);
  reusedHulls[length] ??= ring.slice(0, length);
  for (let k = 0; k < length; k++) reusedHulls[length][k] = ring[k];
  return reusedHulls[length];
}

/** Whether a hull is an axis-aligned rectangle, from its top-left corner. Most colliders are. */
function isBox(hull: ConvexHull): boolean {
  const isAligned =
    hull.length === 8 && hull[1] === hull[3] && hull[2] === hull[4] && hull[5] === hull[7] && hull[0] === hull[6];
  return isAligned && hull[0] < hull[2] && hull[1] < hull[5];
}

/** The index of the vertex after the one at `i`. A comparison is much quicker than a remainder. */
function nextVertex(hull: ConvexHull, i: number): number {
  return i + 2 < hull.length ? i + 2 : 0;
}

/** 0 for a direction from +x up to −x, and 1 for the rest of the turn. */
function halfOf(x: number, y: number): number {
  return y > 0 || (y === 0 && x > 0) ? 0 : 1;
}

/** The index of the vertex at which the edge of least angle starts, in a hull multiplied by `sign`. */
function firstCorner(hull: ConvexHull, sign: number): number {
  let first = 0;
  for (let i = 2; i < hull.length; i += 2) {
    if (sign * (hull[i + 1] - hull[first + 1] || hull[i] - hull[first]) < 0) first = i;
  }
  return first;
}

/**
 * Finds the signed distance from a hull to the origin, negative inside, and the outward normal at the nearest point.
 */
export function distanceToHull(hull: ConvexHull, out: Manifold): void {
  let outmost = -Infinity;
  let least = Infinity;
  let nearX = 0;
  let nearY = 0;
  out.x = 0;
  out.y = -1;
  for (let i = 0; i < hull.length; i += 2) {
    const x = hull[i];
    const y = hull[i + 1];
    const dx = hull[nextVertex(hull, i)] - x;
    const dy = hull[nextVertex(hull, i) + 1] - y;
    const size = Math.sqrt(dx * dx + dy * dy);
    const beyond = (y * dx - x * dy) / size;
    if (beyond > outmost) {
      outmost = beyond;
      out.x = dy / size;
      out.y = -dx / size;
    }
    const t = size > 0 ? Math.min(Math.max(-(x * dx + y * dy) / (size * size), 0), 1) : 0;
    const squared = (x + t * dx) * (x + t * dx) + (y + t * dy) * (y + t * dy);
    if (squared < least) {
      least = squared;
      nearX = x + t * dx;
      nearY = y + t * dy;
    }
  }
  const inside = hull.length > 4 && outmost < 0;
  out.distance = inside ? outmost : Math.sqrt(least);
  // When the nearest point is on an edge, that edge's own normal is more exact than a computed one.
  if (inside || out.distance <= Math.max(outmost, 0) * (1 + 1e-12) + 1e-12) return;
  // So is it when the distance is mere rounding error, which has no direction.
  if (out.distance < 1e-9 && !isVersion1()) return;
  out.x = -nearX / out.distance;
  out.y = -nearY / out.distance;
}

/**
 * Casts a ray from the origin along the unit vector (dx, dy), and returns whether it enters a hull. With a positive
 * `tolerance`, passing that near is a hit; with a negative one, the ray must go that deep. Either way, the distance in
 * `out` is to the true border.
 */
function raycastHull(hull: ConvexHull, dx: number, dy: number, tolerance: number, out: Manifold): boolean {
  let enters = -Infinity;
  let leaves = Infinity;
  let before = -Infinity;
  const flat = hull.length <= 4;
  // A segment is treated as a polygon of no width, whose two ends are edges too.
  for (let side = 0; side < (flat ? 8 : hull.length); side += 2) {
    const i = flat ? side % hull.length : side;
    let alongX = hull[nextVertex(hull, i)] - hull[i];
    let alongY = hull[nextVertex(hull, i) + 1] - hull[i + 1];
    if (hull.length === 2) {
      alongX = side % 4 ? dy : -dy;
      alongY = side % 4 ? -dx : dx;
    }
    const size = Math.sqrt(alongX * alongX + alongY * alongY);
    if (size === 0) continue;
    const x = (flat && side >= 4 ? -alongX : alongY) / size;
    const y = (flat && side >= 4 ? -alongY : -alongX) / size;
    const beyond = -(x * hull[i] + y * hull[i + 1]);
    const closing = -(x * dx + y * dy);
    const t = (beyond - tolerance) / closing;
    if (closing === 0 && beyond > tolerance) return false;
    if (closing < 0) leaves = Math.min(leaves, t);
    if (closing <= 0) continue;
    before = Math.max(before, t > enters ? (enters > -Infinity ? out.distance : -Infinity) : beyond / closing);
    if (t <= enters) continue;
    enters = t;
    out.distance = beyond / closing;
    out.x = x;
    out.y = y;
  }
  out.atCorner = out.distance - before < 4 * Math.abs(tolerance);
  return enters <= leaves && leaves > 0;
}

/** Like `raycastHull`, for a hull that is rounded by a radius. The origin must be outside the rounded hull. */
function raycastRoundedHull(
  hull: ConvexHull,
  radius: number,
  dx: number,
  dy: number,
  tolerance: number,
  out: Manifold,
): boolean {
  const reach = radius + tolerance;
  let first = Infinity;
  out.atCorner = false;
  for (let i = 0; i < hull.length; i += 2) {
    const x = hull[i];
    const y = hull[i + 1];
    const ahead = x * dx + y * dy;
    const aside = x * dy - y * dx;
    const t = ahead - Math.sqrt(reach * reach - aside * aside);
    if (ahead > 0 && t < first) {
      first = t;
      out.distance = ahead - Math.sqrt(Math.max(radius * radius - aside * aside, 0));
      const outX = out.distance * dx - x;
      const outY = out.distance * dy - y;
      const size = Math.sqrt(outX * outX + outY * outY);
      out.x = outX / size;
      out.y = outY / size;
    }
    const alongX = hull[nextVertex(hull, i)] - x;
    const alongY = hull[nextVertex(hull, i) + 1] - y;
    const size = Math.sqrt(alongX * alongX + alongY * alongY);
    const beyond = (y * alongX - x * alongY) / size;
    const closing = (alongX * dy - alongY * dx) / size;
    const atSide = (beyond - reach) / closing;
    const share = ((atSide * dx - x) * alongX + (atSide * dy - y) * alongY) / (size * size);
    // An origin that is nearer to the line of an edge than the radius is past its end, and could only have hit it behind.
    if (
      closing > 0 &&
      beyond >= (isVersion1() ? 0 : radius - 2 * Math.abs(tolerance)) &&
      share >= 0 &&
      share <= 1 &&
      atSide <= first
    ) {
      first = atSide;
      out.distance = (beyond - radius) / closing;
      out.x = alongY / size;
      out.y = -alongX / size;
    }
  }
  return first < Infinity;
}

/** Casts a ray from the origin along a unit vector at a hull that is rounded by a radius, which may be 0. */
export function raycast(hull: ConvexHull, radius: number, { x, y }: Xy, tolerance: number, out: Manifold): boolean {
  return radius > 0 ? raycastRoundedHull(hull, radius, x, y, tolerance, out) : raycastHull(hull, x, y, tolerance, out);
}
