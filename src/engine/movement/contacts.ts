import type { Collider } from "../../collision/collider.ts";
import { gapBetween, overlap } from "../../collision/contact.ts";
import type { Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import { collidableOf } from "./collidable.ts";
import { RESTING_GAP } from "./tolerances.ts";

/** A contact between two entities, as one of them sees it. */
export interface Contact {
  /** The entity that this one touched. */
  readonly other: Entity;
  /** The unit normal from the other entity towards this one, at first contact. Landing on a floor gives (0, −1). */
  readonly normal: Vec;
}

/** A contact that is going on, as one side knows it. */
interface ContactState {
  readonly contact: Contact;
  /** The time of impact within its tick. */
  readonly time: number;
  isReported: boolean;
  /** Whether the two have collided or overlapped since the last report. */
  isFresh: boolean;
}

/** An entity that listens for contacts, and its contacts by the other entity. */
interface Listener {
  readonly entity: Entity;
  readonly contacts: Map<Entity, ContactState>;
}

/** An event that is waiting to be fired. An end has the time `ENDED`, so that ends sort before starts. */
interface ContactEvent {
  readonly entity: Entity;
  readonly contact: Contact;
  readonly time: number;
}

const ENDED = -2;

const near: Collider<Entity>[] = [];

/** Calls back with each entity whose collider overlaps that of `entity`, and with `given`. */
export function forEachOverlap<Given>(
  entity: Entity,
  visit: (other: Entity, given: Given) => void,
  given: Given,
): void {
  const mine = collidableOf(entity)?.collider;
  if (!mine) return;
  for (let i = 0, count = mine.world.overlapping(mine.proxy, near); i < count; i++) {
    // A body at rest can be inside its floor by the last bit of a number, which is no overlap.
    if (near[i].data && overlap(mine.proxy, near[i].proxy)) visit(near[i].data, given);
  }
}

/** Tracks the contacts of the entities that listen for them, and fires `contactStart` and `contactEnd`. */
export class Contacts {
  /** The time of impact for `touch`: from 0 to 1 while velocities are applied, and less for moves made before that. */
  time = 0;
  /** Whether the current move ends at `time`, as a leg of a body's own step does. If not, it takes the whole tick. */
  isTimed = false;
  readonly #listeners = new Map<Entity, Listener>();
  #events: ContactEvent[] = [];

  /** Whether any entity listens. If none does, collisions need not be recorded. */
  get hasListeners(): boolean {
    return this.#listeners.size > 0;
  }

  listen(entity: Entity): void {
    if (!this.#listeners.has(entity)) this.#listeners.set(entity, { entity, contacts: new Map() });
  }

  forget(entity: Entity): void {
    this.#listeners.delete(entity);
  }

  /** The listening entities that are in contact with an entity. */
  touchersOf(other: Entity): Entity[] {
    return [...this.#listeners.values()].flatMap(({ entity, contacts }) => (contacts.has(other) ? entity : []));
  }

  /** Whether either of two listens. */
  concerns(a: Entity, b: Entity): boolean {
    return this.#listeners.has(a) || this.#listeners.has(b);
  }

  /** Records a collision during a move, which may be over by the end of the tick. `normal` points at `mover`. */
  touch(mover: Entity, other: Entity, normal: Xy): void {
    const moving = this.#listeners.get(mover);
    const hit = this.#listeners.get(other);
    if (moving && !renew(moving, other)) begin(moving, other, new Vec(normal.x, normal.y), this.time);
    if (hit && !renew(hit, mover)) begin(hit, mover, new Vec(-normal.x, -normal.y), this.time);
  }

  /** Fires the events of this tick. All are found first, so both sides hear even if one destroys the other. */
  report(): void {
    if (this.#listeners.size === 0) return;
    for (const listener of this.#listeners.values()) {
      forEachOverlap(listener.entity, noteOverlap, listener);
      if (listener.contacts.size > 0) collectEvents(listener, this.#events);
    }
    if (this.#events.length > 0) this.#dispatch(this.#events);
  }

  #dispatch(events: ContactEvent[]): void {
    this.#events = [];
    events.sort(
      (a, b) => a.time - b.time || lowerId(a) - lowerId(b) || higherId(a) - higherId(b) || a.entity.id - b.entity.id,
    );
    let last: ContactEvent | null = null;
    for (const each of events) {
      const { entity, contact, time } = each;
      const isOtherSide = last?.entity === contact.other && last.contact.other === entity;
      if (time === ENDED) entity.fire("contactEnd", contact);
      // What an earlier contact destroyed, such as a coin or a bullet, is not there for a third entity to touch.
      else if (entity.isDestroyed || (contact.other.isDestroyed && !isOtherSide))
        this.#listeners.get(entity)?.contacts.delete(contact.other);
      else {
        last = each;
        entity.fire("contactStart", contact);
      }
    }
  }
}

function lowerId({ entity, contact }: ContactEvent): number {
  return Math.min(entity.id, contact.other.id);
}

function higherId({ entity, contact }: ContactEvent): number {
  return Math.max(entity.id, contact.other.id);
}

/** Marks a contact as still going on. Returns false if there is none. */
function renew({ contacts }: Listener, other: Entity): boolean {
  const state = contacts.get(other);
  if (state) state.isFresh = true;
  return state !== undefined;
}

function begin({ contacts }: Listener, other: Entity, normal: Vec, time: number): void {
  contacts.set(other, { contact: { other, normal }, time, isReported: false, isFresh: true });
}

function noteOverlap(other: Entity, listener: Listener): void {
  const gap = renew(listener, other) ? null : restingGap(listener.entity, other);
  if (gap) begin(listener, other, new Vec(gap.x, gap.y), 0);
}

/** Adds the contacts of one listener that have started or ended to `events`. */
function collectEvents({ entity, contacts }: Listener, events: ContactEvent[]): void {
  for (const state of contacts.values()) {
    const { other } = state.contact;
    const lasts = !other.isDestroyed && (state.isFresh || ((entity.solid || other.solid) && restingGap(entity, other)));
    if (!lasts) contacts.delete(other);
    if (state.isReported !== !!lasts) events.push({ entity, contact: state.contact, time: lasts ? state.time : ENDED });
    state.isReported = true;
    state.isFresh = false;
  }
}

/** The normal from `other` to `entity` if they overlap or rest against each other. The next call overwrites it. */
function restingGap(entity: Entity, other: Entity): Xy | null {
  const mine = collidableOf(entity)?.collider;
  const theirs = collidableOf(other)?.collider;
  const gap = mine && theirs && gapBetween(mine.proxy, theirs.proxy);
  return gap && gap.distance <= RESTING_GAP ? gap : null;
}
