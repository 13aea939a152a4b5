// What the solver asks in the middle of a step: which shapes collide, and which contacts with one-way platforms count.

import { overlap } from "../collision/contact.ts";
import { translationAlong } from "../collision/penetration.ts";
import { collidableOf, stops } from "../engine/movement/collidable.ts";
import { vecOf } from "../geometry/mutable-vec.ts";
import type { Vec } from "../geometry/vec.ts";
import type { Link } from "./link.ts";

/** A body that is this many pixels into a one-way platform, besides its last fall, still counts as landing on it. */
const LANDING_DEPTH = 1;
/** A body that rose by more than this many pixels in its last step is passing up through the platform. */
const RISING = 0.1;

export function collides(a: Link, b: Link): boolean {
  return a.accepts(b.entity) && b.accepts(a.entity) && isStopped(a, b) && isStopped(b, a);
}

/** Whether a contact counts. `normal` is from `a` to `b`, and `up` is the unit vector against gravity. */
export function blocks(a: Link, b: Link, normal: Vec, up: Vec): boolean {
  const rise = normal.dot(up);
  return (
    (!a.surface?.isOneWay || (rise > 0.5 && landsOn(b, a, up))) &&
    (!b.surface?.isOneWay || (rise < -0.5 && landsOn(a, b, up)))
  );
}

/** A stand-in collides only with what stops its entity. */
function isStopped({ role, entity }: Link, other: Link): boolean {
  const body = role === "swept" && collidableOf(entity)?.body;
  return !body || stops(other.entity, entity, body);
}

function landsOn(body: Link, platform: Link, up: Vec): boolean {
  const { root } = body;
  if (root.settings?.dropsThrough) return false;
  for (const { a, b } of root.touches) if (a === platform || b === platform) return true;
  const mine = collidableOf(body.entity)?.collider?.proxy;
  const theirs = collidableOf(platform.entity)?.collider?.proxy;
  if (!mine || !theirs) return false;
  const fall = up.dot(vecOf(root.moved).to(vecOf(platform.root.moved)));
  const swing = (Math.abs(root.turned) * (mine.bounds.width + mine.bounds.height)) / 2;
  if (!overlap(mine, theirs)) return true;
  return (
    fall + swing > -RISING && translationAlong(mine, theirs, up).length <= LANDING_DEPTH + 2 * Math.max(fall, 0) + swing
  );
}
