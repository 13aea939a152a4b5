import type { Collider } from "../../collision/collider.ts";
import { gapBetween, overlap } from "../../collision/contact.ts";
import type { Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";

/** One entity meeting another. */
export interface Contact {
  /** The entity that this one met. */
  readonly other: Entity;
  /** The unit vector from the other towards this one, where they first met: (0, −1) for landing on a floor. */
  readonly normal: Vec;
}

/** A body that rests against a solid is this near it, at most, and stays in contact. */
export const RESTING_GAP = 1e-4;

/** A contact as one side knows it. */
interface Touch {
  readonly contact: Contact;
  /** When in its tick it began. */
  readonly time: number;
  isTold: boolean;
  /** Whether they have met or overlapped since the last report. */
  isFresh: boolean;
}

/** An entity that listens, and whom it touches. */
interface Watch {
  readonly entity: Entity;
  readonly touches: Map<Entity, Touch>;
}

/** A contact's end has a time before any start's. */
interface News {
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
  const mine = entity.solidShape;
  if (!mine) return;
  for (let i = 0, count = mine.world.overlapping(mine.form, near); i < count; i++) {
    // A body at rest can be inside its floor by the last bit of a number, which is no overlap.
    if (near[i].data && overlap(mine.form, near[i].form)) visit(near[i].data, given);
  }
}

/** Tells entities that listen when they begin and cease to touch others. */
export class Contacts {
  /** When the meetings that are being noted happen: from 0 to 1 while velocities are applied, and below that before. */
  time = 0;
  /** Whether what moves now gets there at `time`, as on a leg of a body's own way. If not, it takes the whole tick. */
  isTimed = false;
  readonly #watches = new Map<Entity, Watch>();
  #news: News[] = [];

  /** Whether anything listens. If not, nothing needs to be noted. */
  get isWatching(): boolean {
    return this.#watches.size > 0;
  }

  watch(entity: Entity): void {
    if (!this.#watches.has(entity)) this.#watches.set(entity, { entity, touches: new Map() });
  }

  forget(entity: Entity): void {
    this.#watches.delete(entity);
  }

  /** Those that listen and touch an entity. */
  touchersOf(other: Entity): Entity[] {
    return [...this.#watches.values()].flatMap(({ entity, touches }) => (touches.has(other) ? entity : []));
  }

  /** Whether either of two listens. */
  concerns(a: Entity, b: Entity): boolean {
    return this.#watches.has(a) || this.#watches.has(b);
  }

  /** Notes a meeting on the way, which may be over by the end of the tick. `normal` points at `mover`. */
  meet(mover: Entity, other: Entity, normal: Xy): void {
    const moving = this.#watches.get(mover);
    const hit = this.#watches.get(other);
    if (moving && !renew(moving, other)) begin(moving, other, new Vec(normal.x, normal.y), this.time);
    if (hit && !renew(hit, mover)) begin(hit, mover, new Vec(-normal.x, -normal.y), this.time);
  }

  /** Finds every change first, and only then tells of them, so that both sides hear even if one destroys the other. */
  report(): void {
    if (this.#watches.size === 0) return;
    for (const watch of this.#watches.values()) {
      forEachOverlap(watch.entity, noteOverlap, watch);
      if (watch.touches.size > 0) findNews(watch, this.#news);
    }
    if (this.#news.length > 0) this.#tell(this.#news);
  }

  #tell(news: News[]): void {
    this.#news = [];
    news.sort(
      (a, b) => a.time - b.time || lowerId(a) - lowerId(b) || higherId(a) - higherId(b) || a.entity.id - b.entity.id,
    );
    let last: News | null = null;
    for (const each of news) {
      const { entity, contact, time } = each;
      const isOtherSide = last?.entity === contact.other && last.contact.other === entity;
      if (time === ENDED) entity.fire("contactEnd", contact);
      // What an earlier contact used up, such as a coin or a bullet, is not there for a third party to touch as well.
      else if (entity.isDestroyed || (contact.other.isDestroyed && !isOtherSide))
        this.#watches.get(entity)?.touches.delete(contact.other);
      else {
        last = each;
        entity.fire("contactStart", contact);
      }
    }
  }
}

function lowerId({ entity, contact }: News): number {
  return Math.min(entity.id, contact.other.id);
}

function higherId({ entity, contact }: News): number {
  return Math.max(entity.id, contact.other.id);
}

/** False if they were not touching. */
function renew({ touches }: Watch, other: Entity): boolean {
  const touch = touches.get(other);
  if (touch) touch.isFresh = true;
  return touch !== undefined;
}

function begin({ touches }: Watch, other: Entity, normal: Vec, time: number): void {
  touches.set(other, { contact: { other, normal }, time, isTold: false, isFresh: true });
}

function noteOverlap(other: Entity, watch: Watch): void {
  const gap = renew(watch, other) ? null : restingGap(watch.entity, other);
  if (gap) begin(watch, other, new Vec(gap.x, gap.y), 0);
}

/** Adds what has changed to `news`. */
function findNews({ entity, touches }: Watch, news: News[]): void {
  for (const touch of touches.values()) {
    const { other } = touch.contact;
    const lasts = !other.isDestroyed && (touch.isFresh || ((entity.solid || other.solid) && restingGap(entity, other)));
    if (!lasts) touches.delete(other);
    if (touch.isTold !== !!lasts) news.push({ entity, contact: touch.contact, time: lasts ? touch.time : ENDED });
    touch.isTold = true;
    touch.isFresh = false;
  }
}

/** The normal from `other` to `entity`, until the next call, if they overlap or rest against each other. */
function restingGap({ solidShape: mine }: Entity, { solidShape: theirs }: Entity): Xy | null {
  const gap = mine && theirs && gapBetween(mine.form, theirs.form);
  return gap && gap.distance <= RESTING_GAP ? gap : null;
}
