import { BoxQuery } from "../../collision/box-query.ts";
import { castProxy } from "../../collision/contact.ts";
import type { Manifold } from "../../collision/convex.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import { sortPart } from "../../math/sort-part.ts";
import type { Entity } from "../scene/entity.ts";
import { type Collidable, collidableOf } from "./collidable.ts";
import type { Contacts } from "./contacts.ts";
import { MotionPath, type Waypoint } from "./motion-path.ts";
import { EPSILON } from "./tolerances.ts";

/** An entity that moved at most this far is found by its final position. The few that are faster are compared in pairs. */
const SLOW = 4;

/** An entity that has moved, and the bounding box of its whole path. */
interface Moved {
  collidable: Collidable;
  readonly path: MotionPath;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const slots: number[] = [];
const query = /* @__PURE__ */ new BoxQuery();
const manifold: Manifold = { distance: 0, x: 0, y: 0, atCorner: false };
const from: Waypoint = { x: 0, y: 0, time: 0 };
const to: Waypoint = { x: 0, y: 0, time: 0 };
const step = /* @__PURE__ */ new MutableVec();

/** Continuous collision detection for contacts: finds what passed through what, when either or both were moving. */
export class SweptContacts {
  /** Whose moves are recorded: every entity's while velocities are applied, and at other times only those of bodies. */
  recording: "all" | "bodies" | null = null;
  /** The first `#count` have moved, and the rest are kept for reuse. */
  readonly #moved: Moved[] = [];
  #count = 0;
  readonly #world: CollisionWorld<Entity>;
  readonly #contacts: Contacts;

  constructor(world: CollisionWorld<Entity>, contacts: Contacts) {
    this.#world = world;
    this.#contacts = contacts;
  }

  /** Records that an entity is about to move to a point. */
  record(collidable: Collidable, goal: Xy): void {
    const { body, transform } = collidable;
    if (!(this.recording === "all" || (this.recording && body)) || !this.#contacts.hasListeners) return;
    step.set(goal.x - transform.x, goal.y - transform.y);
    if (step.x === 0 && step.y === 0) return;
    if (!collidable.path) {
      this.#moved[this.#count] ??= { collidable, path: new MotionPath(), left: 0, top: 0, right: 0, bottom: 0 };
      const moved = this.#moved[this.#count++];
      moved.collidable = collidable;
      collidable.path = moved.path;
      collidable.path.begin(transform);
    }
    collidable.path.add(step, this.#contacts);
  }

  /** Reports every collision along the recorded paths, and forgets them. */
  finish(): void {
    const moved = this.#moved;
    let fastCount = 0;
    for (let i = 0; i < this.#count; i++) {
      const each = moved[i];
      this.#searchAlong(each);
      if (each.path.reach <= SLOW) continue;
      moved[i] = moved[fastCount];
      moved[fastCount++] = each;
    }
    sortPart(moved, 0, fastCount, byLeft);
    for (let i = 0; i < fastCount; i++) {
      const { collidable, path, top, right, bottom } = moved[i];
      for (let k = i + 1; k < fastCount && moved[k].left <= right; k++)
        if (moved[k].top <= bottom && moved[k].bottom >= top) this.#testPair(collidable, path, moved[k].collidable);
    }
    for (let i = 0; i < this.#count; i++) {
      moved[i].collidable.path = null;
      moved[i].path.reach = 0;
    }
    this.#count = 0;
    this.recording = null;
  }

  /** Tests a path against what stood still, and against slow entities that moved less far. Also finds its bounds. */
  #searchAlong(moved: Moved): void {
    const { collidable, path } = moved;
    const { broadPhase } = this.#world;
    const bounds = collidable.collider?.proxy.bounds;
    if (!bounds) return;
    const margin = Math.min(path.reach, SLOW);
    moved.left = moved.top = Infinity;
    moved.right = moved.bottom = -Infinity;
    broadPhase.startSearch();
    for (let leg = 0; leg < path.legs; leg++) {
      path.readWaypoint(leg, from);
      path.readWaypoint(leg + 1, to);
      const left = from.x + bounds.x - margin;
      const top = from.y + bounds.y - margin;
      query.setBox(left, top, left + bounds.width + 2 * margin, top + bounds.height + 2 * margin);
      const { right, bottom, dx, dy } = query.setMotion(to.x - from.x, to.y - from.y);
      moved.left = Math.min(moved.left, left, left + dx);
      moved.top = Math.min(moved.top, top, top + dy);
      moved.right = Math.max(moved.right, right, right + dx);
      moved.bottom = Math.max(moved.bottom, bottom, bottom + dy);
      for (let i = 0, count = broadPhase.sweep(query, slots); i < count; i++) {
        const other = collidableOf(this.#world.inSlot(slots[i]).data);
        const reach = other?.path ? other.path.reach : 0;
        if (!other || reach > SLOW) continue;
        if (reach < path.reach || (reach === path.reach && collidable.entity.id < other.entity.id))
          this.#testPair(collidable, path, other);
      }
    }
  }

  /** Continuous collision between two moving entities: subtracts `other`'s motion, so that it can be treated as fixed. */
  #testPair(mover: Collidable, path: MotionPath, other: Collidable): void {
    // A solid that stops a body is reported by that body's own move.
    if (!this.#contacts.concerns(mover.entity, other.entity) || isStoppedBy(mover, other) || isStoppedBy(other, mover))
      return;
    const a = mover.collider?.proxy;
    const b = other.collider?.proxy;
    if (!a || !b) return;
    for (let leg = 0; leg < path.legs; leg++) {
      path.readWaypoint(leg, from);
      path.readWaypoint(leg + 1, to);
      other.path?.subtractFrom(from, b);
      other.path?.subtractFrom(to, b);
      const { length } = step.set(to.x - from.x, to.y - from.y);
      a.shift(from.x, from.y);
      // A hit at the very end of a leg is only a touch.
      if (!(castProxy(a, b, step.normalize(), false, manifold) && manifold.distance < length - EPSILON)) continue;
      const time = from.time + (to.time - from.time) * (manifold.distance / length);
      this.#contacts.time = this.recording === "all" ? time : time - 1;
      this.#contacts.touch(mover.entity, other.entity, manifold);
      break;
    }
    a.shift(mover.transform.x, mover.transform.y);
  }
}

function byLeft(a: Moved, b: Moved): number {
  return a.left === b.left ? 0 : a.left > b.left ? 1 : -1;
}

function isStoppedBy({ body, transform }: Collidable, { entity }: Collidable): boolean {
  return body !== null && !transform.parent && !!entity.solid && body.isStoppedBy(entity);
}
