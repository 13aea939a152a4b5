import { touchingPoint } from "../../collision/contact.ts";
import type { ShapeProxy } from "../../collision/shape-proxy.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import { collidableOf } from "./collidable.ts";

/** A contact between two entities, as one of them sees it. */
export interface Contact {
  /** The entity that this one touched. */
  readonly other: Entity;
  /** The unit normal from the other entity towards this one, at first contact. Landing on a floor gives (0, −1). */
  readonly normal: Vec;
}

/** A contact as it starts, with where the two met and how hard. */
export interface ContactImpact extends Contact {
  /** Where they touched, in the world. If that is along an edge, it is the middle. */
  readonly point: Vec;
  /** How fast they were closing along the normal, by their velocities, in pixels a second. It is never negative. */
  readonly speed: number;
}

/** Describes a contact that is starting now, as `entity` sees it. (x, y) is the normal towards that entity. */
export function sweptImpact(entity: Entity, other: Entity, x: number, y: number): ContactImpact {
  const normal = new Vec(x, y);
  const mine = collidableOf(entity)?.collider?.proxy;
  const theirs = collidableOf(other)?.collider?.proxy;
  const point = mine && theirs ? meetingPoint(mine, theirs, normal) : entity.position;
  const speed = Math.max(normal.dot(other.velocity) - normal.dot(entity.velocity), 0);
  // Programs compare contacts with `{ other, normal }`, and keep them in checksums, so these two are not enumerable.
  const contact = Object.defineProperty({ other, normal }, "point", { value: point });
  return Object.defineProperty(contact, "speed", { value: speed }) as ContactImpact; // It now has both.
}

/** Circles and pairs of boxes, of which crowds are made, have short cuts. */
function meetingPoint(mine: ShapeProxy, theirs: ShapeProxy, normal: Vec): Vec {
  if (mine.radius > 0) return pointOnCircle(mine, normal, -1);
  if (theirs.radius > 0) return pointOnCircle(theirs, normal, 1);
  if (!(mine.isBox && theirs.isBox)) return touchingPoint(mine, theirs, Vec.zero, normal);
  const [a, b] = [mine.worldBounds, theirs.worldBounds];
  return new Vec(
    (Math.max(a.left, b.left) + Math.min(a.right, b.right)) / 2,
    (Math.max(a.top, b.top) + Math.min(a.bottom, b.bottom)) / 2,
  );
}

function pointOnCircle({ bounds, x, y, radius }: ShapeProxy, normal: Vec, side: 1 | -1): Vec {
  return new Vec(x + bounds.x + radius * (1 + side * normal.x), y + bounds.y + radius * (1 + side * normal.y));
}
