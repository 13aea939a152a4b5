import type { Collider } from "../../collision/collider.ts";
import { gapBetween, mayOverlap, overlap } from "../../collision/contact.ts";
import type { Xy } from "../../geometry/mutable-vec.ts";
import { retain } from "../../math/retain.ts";
import type { Entity } from "../scene/entity.ts";
import { collidableOf, isSimulated } from "./collidable.ts";
import { type Contact, type ContactImpact, sweptImpact } from "./contact.ts";
import type { NearPair } from "./crowd.ts";
import { RESTING_GAP } from "./tolerances.ts";

/** A contact that is going on, as one side knows it. */
interface ContactState {
  readonly listener: ContactListener;
  /** The same contact as the other side knows it, if that listens too. */
  twin: ContactState | null;
  /** False once it is no longer among its listener's contacts. */
  isLive: boolean;
  readonly contact: ContactImpact;
  /** How many of a rigid-body solver's own contacts keep this one going. */
  holds: number;
  /** The time of impact within its tick. */
  readonly time: number;
  isReported: boolean;
  /** Whether the two have collided or overlapped since the last report. */
  isFresh: boolean;
}

/** An entity that listens for contacts, and its contacts by the other entity. */
export interface ContactListener {
  readonly entity: Entity;
  /** Counts up as entities begin to listen. */
  readonly order: number;
  readonly contacts: Map<Entity, ContactState>;
}

/** An event that is waiting to be fired. An end has the time `ENDED`, so that ends sort before starts. */
interface ContactEvent {
  readonly entity: Entity;
  readonly contact: ContactImpact;
  readonly time: number;
}

const ENDED = -2;

/** Tracks the contacts of the entities that listen for them, and fires `contactStart` and `contactEnd`. */
export class Contacts {
  /** The time of impact for `touch`: from 0 to 1 while velocities are applied, and less for moves made before that. */
  time = 0;
  /** Whether the current move ends at `time`, as a leg of a body's own step does. If not, it takes the whole tick. */
  isTimed = false;
  /** While a solid carries or pushes a body, the pairs that come to touch are listed here, to be checked later. */
  pushedPairs: [Entity, Entity][] | null = null;
  readonly #listeners = new Map<Entity, ContactListener>();
  /** The events that were left when a listener threw. They come first in the next report, so starts and ends pair up. */
  #undelivered: readonly ContactEvent[] = [];
  /** Contacts whose start was dropped after their end had been queued behind it. */
  readonly #unstarted = new WeakSet<Contact>();
  #lastStart: ContactEvent | null = null;
  #nextOrder = 0;
  /** Every listener's contacts in one list, which a report walks. It may hold some that are no longer live. */
  readonly #states: ContactState[] = [];
  /** Whether an entity has been destroyed since the last report. */
  #hasForgotten = false;

  /** Whether any entity listens. If none does, collisions need not be recorded. */
  get hasListeners(): boolean {
    return this.#listeners.size > 0;
  }

  /** Whether a report would have nothing to do. */
  get isIdle(): boolean {
    return this.#listeners.size + this.#states.length + this.#undelivered.length === 0;
  }

  get listenerCount(): number {
    return this.#listeners.size;
  }

  get listeningEntities(): Iterable<Entity> {
    return this.#listeners.keys();
  }

  listenerOf(entity: Entity): ContactListener | undefined {
    return this.#listeners.get(entity);
  }

  listen(entity: Entity): void {
    if (!this.#listeners.has(entity))
      this.#listeners.set(entity, { entity, order: this.#nextOrder++, contacts: new Map() });
  }

  forget(entity: Entity): void {
    for (const state of this.#listeners.get(entity)?.contacts.values() ?? []) state.isLive = false;
    this.#listeners.delete(entity);
    this.#hasForgotten = true;
  }

  /** The listening entities that are in contact with an entity and near it, in the order that they began to listen. */
  touchersOf(other: Entity): Entity[] {
    const collider = collidableOf(other)?.collider;
    const near = collider?.world.near(collider.bounds.inset(-1)) ?? [];
    const listeners = near.flatMap(({ data }) => this.#listeners.get(data) ?? []);
    const touching = listeners.filter(({ contacts }) => contacts.has(other));
    return touching.sort((a, b) => a.order - b.order).map(({ entity }) => entity);
  }

  /** Whether a contact between two entities is being tracked. */
  has(a: Entity, b: Entity): boolean {
    return !!(this.#listeners.get(a)?.contacts.has(b) || this.#listeners.get(b)?.contacts.has(a));
  }

  /** Takes back a contact that began in this tick, unless the two really touch now. */
  retract(a: Entity, b: Entity): void {
    if (restingGap(a, b)) return;
    for (const [entity, other] of [
      [a, b],
      [b, a],
    ]) {
      const listener = this.#listeners.get(entity);
      if (listener?.contacts.get(other)?.isReported === false) drop(listener, other);
    }
  }

  /** Whether either of two listens. */
  concerns(a: Entity, b: Entity): boolean {
    return this.#listeners.has(a) || this.#listeners.has(b);
  }

  /** Records a collision during a move, which may be over by the end of the tick. `normal` points at `mover`. */
  touch(mover: Entity, other: Entity, normal: Xy): void {
    const moving = this.#listeners.get(mover);
    const hit = this.#listeners.get(other);
    if (!(moving || hit) || isLeftToSolver(mover, other)) return;
    if (this.pushedPairs && !this.has(mover, other)) this.pushedPairs.push([mover, other]);
    if (moving && !renew(moving, other)) this.#begin(moving, sweptImpact(mover, other, normal.x, normal.y), this.time);
    if (hit && !renew(hit, mover)) this.#begin(hit, sweptImpact(other, mover, -normal.x, -normal.y), this.time);
  }

  /** Records a contact that a rigid-body solver has found. It lasts until the returned count is taken down again. */
  hold(listener: ContactListener, contact: ContactImpact): { holds: number } {
    const state = listener.contacts.get(contact.other) ?? this.#begin(listener, contact, 1);
    state.holds++;
    return state;
  }

  /** Records that a listener's collider overlaps another entity's. */
  noteOverlap(listener: ContactListener, other: Entity): void {
    const { entity } = listener;
    const gap = isLeftToSolver(entity, other) || renew(listener, other) ? null : restingGap(entity, other);
    if (gap) this.#begin(listener, sweptImpact(entity, other, gap.x, gap.y), 0);
  }

  /** Fires the events of this tick. All are found first, so both sides hear even if one destroys the other. */
  report(nearPairs: readonly NearPair[] | null): void {
    if (this.isIdle) return;
    if (nearPairs) {
      for (const [a, b] of nearPairs) {
        if (!mayOverlap(a.proxy, b.proxy)) continue;
        this.#checkOverlap(a, b);
        this.#checkOverlap(b, a);
      }
    } else {
      const near: Collider<Entity>[] = [];
      for (const listener of this.#listeners.values()) {
        // The system of rigid bodies finds their overlaps.
        const count = isSimulated(listener.entity) ? 0 : (collidableOf(listener.entity)?.findOverlaps(near) ?? 0);
        for (let i = 0; i < count; i++) this.noteOverlap(listener, near[i].data);
      }
    }
    const events = this.#collectEvents();
    if (events.length + this.#undelivered.length === 0) return;
    events.sort(
      (a, b) => a.time - b.time || lowerId(a) - lowerId(b) || higherId(a) - higherId(b) || a.entity.id - b.entity.id,
    );
    this.#dispatch(this.#undelivered.length > 0 ? [...this.#undelivered, ...events] : events);
  }

  #begin(listener: ContactListener, contact: ContactImpact, time: number): ContactState {
    const { other } = contact;
    const twin = this.#listeners.get(other)?.contacts.get(listener.entity) ?? null;
    const state = { listener, contact, time, twin, holds: 0, isLive: true, isReported: false, isFresh: true };
    if (twin) twin.twin = state;
    listener.contacts.set(other, state);
    this.#states.push(state);
    return state;
  }

  #checkOverlap(mine: Collider<Entity>, theirs: Collider<Entity>): void {
    const listener = collidableOf(mine.data)?.collider === mine && this.#listeners.get(mine.data);
    if (listener && theirs.data && overlap(mine.proxy, theirs.proxy)) this.noteOverlap(listener, theirs.data);
  }

  /** The contacts that have started or ended since the last report. */
  #collectEvents(): ContactEvent[] {
    const events: ContactEvent[] = [];
    const mayHaveLost = this.#hasForgotten;
    this.#hasForgotten = false;
    retain(this.#states, (state) => {
      const { isReported } = state;
      const isFresh = state.isFresh || state.holds > 0;
      state.isReported = true;
      state.isFresh = false;
      if (!state.isLive || (isFresh && isReported && !mayHaveLost)) return state.isLive;
      const { listener, contact, time } = state;
      const [{ entity }, { other }] = [listener, contact];
      const lasts = !other.isDestroyed && (isFresh || isResting(entity, other));
      if (!lasts) drop(listener, other);
      if (isReported !== lasts) events.push({ entity, contact, time: lasts ? time : ENDED });
      return lasts;
    });
    return events;
  }

  #dispatch(events: readonly ContactEvent[]): void {
    let next = 0;
    try {
      while (next < events.length) this.#fire(events[next++]);
      this.#lastStart = null;
    } finally {
      this.#undelivered = events.slice(next);
    }
  }

  #fire(event: ContactEvent): void {
    const { entity, contact, time } = event;
    const isOtherSide = this.#lastStart?.entity === contact.other && this.#lastStart.contact.other === entity;
    if (time === ENDED) {
      if (!this.#unstarted.has(contact)) entity.fire("contactEnd", contact);
    } else if (entity.isDestroyed || (contact.other.isDestroyed && !isOtherSide)) {
      // What an earlier contact destroyed, such as a coin or a bullet, is not there for a third entity to touch.
      if (!drop(this.#listeners.get(entity), contact.other)) this.#unstarted.add(contact);
    } else {
      this.#lastStart = event;
      entity.fire("contactStart", contact);
    }
  }
}

/** Whether one of two entities is a rigid body and the other an obstacle to it. Only the solver knows if those touch. */
function isLeftToSolver(a: Entity, b: Entity): boolean {
  const one = a.transform.mover?.rigid;
  const other = one && b.transform?.mover?.rigid;
  return !!other && one.isObstacle && other.isObstacle && (one.isSimulated || other.isSimulated);
}

function isResting(entity: Entity, other: Entity): boolean {
  return !!(entity.solid || other.solid) && !isLeftToSolver(entity, other) && restingGap(entity, other) !== null;
}

function lowerId({ entity, contact }: ContactEvent): number {
  return Math.min(entity.id, contact.other.id);
}

function higherId({ entity, contact }: ContactEvent): number {
  return Math.max(entity.id, contact.other.id);
}

/** Marks a contact as still going on. Returns false if there is none. */
function renew({ contacts }: ContactListener, other: Entity): boolean {
  const state = contacts.get(other);
  if (state) state.isFresh = true;
  return state !== undefined;
}

/** Marks a contact as still going on for one side, and for the other if it `listensToo`. Returns false if either lacks it. */
export function renewBoth({ contacts }: ContactListener, other: Entity, listensToo: boolean): boolean {
  const state = contacts.get(other);
  if (!state || (listensToo && !state.twin?.isLive)) return false;
  state.isFresh = true;
  if (listensToo && state.twin) state.twin.isFresh = true;
  return true;
}

/** Ends one side of a contact, with no event. Returns false if there was none. */
function drop(listener: ContactListener | undefined, other: Entity): boolean {
  const state = listener?.contacts.get(other);
  if (state) state.isLive = false;
  return listener?.contacts.delete(other) ?? false;
}

/** The normal from `other` to `entity` if they overlap or rest against each other. The next call overwrites it. */
export function restingGap(entity: Entity, other: Entity): Xy | null {
  const mine = collidableOf(entity)?.collider;
  const theirs = collidableOf(other)?.collider;
  const gap = mine && theirs && gapBetween(mine.proxy, theirs.proxy);
  return gap && gap.distance <= RESTING_GAP ? gap : null;
}
