// What the solver asks in the middle of a step: which shapes collide, and which contacts with one-way platforms count.

import { overlap } from "../collision/contact.ts";
import { translationAlong } from "../collision/penetration.ts";
import { collidableOf, stops } from "../engine/movement/collidable.ts";
import type { Vec } from "../geometry/vec.ts";
import type { Link } from "./link.ts";

/** In seconds. A longer tick, from a low tick rate or a high `timeScale`, is taken in several steps. */
export const LONGEST_STEP = 1 / 60;
/** A body that is this many pixels into a one-way platform, besides a step's fall, still counts as landing on it. */
const LANDING_DEPTH = 1;
/** A body that rises by more than this many pixels in a step is passing up through the platform. */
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
  if (!overlap(mine, theirs)) return true;
  const fall = up.dot(root.body.velocity.to(platform.root.body.velocity)) * LONGEST_STEP;
  const swing = (Math.abs(root.body.angularVelocity) * LONGEST_STEP * (mine.bounds.width + mine.bounds.height)) / 2;
  return (
    fall + swing > -RISING && translationAlong(mine, theirs, up).length <= LANDING_DEPTH + 2 * Math.max(fall, 0) + swing
  );
}
