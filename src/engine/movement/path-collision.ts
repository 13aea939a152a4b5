import { castProxy, overlap } from "../../collision/contact.ts";
import type { Manifold } from "../../collision/convex.ts";
import { MutableVec } from "../../geometry/mutable-vec.ts";
import { Rect } from "../../geometry/rect.ts";
import type { Collidable } from "./collidable.ts";
import type { MotionPath, Waypoint } from "./motion-path.ts";
import { EPSILON } from "./tolerances.ts";

/** Where and when two moving entities first touch. The normal points at the one whose path was followed. */
export interface Impact extends Manifold {
  /** From 0 to 1 along the paths. */
  time: number;
}

const impact: Impact = { distance: 0, x: 0, y: 0, atCorner: false, time: 0 };
const from: Waypoint = { x: 0, y: 0, time: 0 };
const to: Waypoint = { x: 0, y: 0, time: 0 };
const step = /* @__PURE__ */ new MutableVec();

/**
 * Continuous collision between two moving entities: subtracts `other`'s motion, so that it can be treated as fixed. The
 * next call overwrites the result.
 */
export function firstImpact(mover: Collidable, other: Collidable): Impact | null {
  const { path } = mover;
  const a = mover.collider?.proxy;
  const b = other.collider?.proxy;
  if (!a || !b || !path) return null;
  let isHit = false;
  for (let leg = 0; leg < path.legs && !isHit; leg++) {
    path.readWaypoint(leg, from);
    path.readWaypoint(leg + 1, to);
    other.path?.subtractFrom(from, b);
    other.path?.subtractFrom(to, b);
    const { length } = step.set(to.x - from.x, to.y - from.y);
    a.shift(from.x, from.y);
    // A hit at the very end of a leg is only a touch.
    isHit = castProxy(a, b, step.normalize(), false, impact) && impact.distance < length - EPSILON;
    if (isHit) impact.time = from.time + (to.time - from.time) * (impact.distance / length);
  }
  a.shift(mover.transform.x, mover.transform.y);
  return isHit ? impact : null;
}

/** Whether two entities overlapped where their paths began. */
export function startedOverlapping(mover: Collidable, other: Collidable): boolean {
  const a = mover.collider?.proxy;
  const b = other.collider?.proxy;
  if (!a || !b || !mover.path) return false;
  mover.path.readWaypoint(0, from);
  other.path?.subtractFrom(from, b);
  a.shift(from.x, from.y);
  const overlapped = overlap(a, b);
  a.shift(mover.transform.x, mover.transform.y);
  return overlapped;
}

/** The box round everywhere that an entity's collider was along its path, grown by a margin. */
export function pathBounds(path: MotionPath, bounds: Rect, margin: number): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let leg = 0; leg <= path.legs; leg++) {
    path.readWaypoint(leg, from);
    left = Math.min(left, from.x + bounds.x - margin);
    top = Math.min(top, from.y + bounds.y - margin);
    right = Math.max(right, from.x + bounds.right + margin);
    bottom = Math.max(bottom, from.y + bounds.bottom + margin);
  }
  return new Rect(left, top, right - left, bottom - top);
}
