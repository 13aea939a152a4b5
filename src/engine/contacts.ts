import type { Collider } from "../collision/collider.ts";
import { gapBetween, overlap } from "../collision/contact.ts";
import type { Xy } from "../geometry/arrow.ts";
import { Vec } from "../geometry/vec.ts";
import type { Entity } from "./entity.ts";

/** One entity meeting another. */
export interface Contact {
  /** The entity that this one met. */
  readonly other: Entity;
  /** The unit vector from the other towards this one, where they first met: (0, −1) for landing on a floor. */
  readonly normal: Vec;
}

/** A body that rests against a solid is this near it, at most, and stays in contact. */
const RESTING_GAP = 1e-4;

/** A contact as one side knows it. */
interface Touch {
  readonly contact: Contact;
  isTold: boolean;
  /** Whether they have met or overlapped since the last report. */
  isFresh: boolean;
}

/** An entity that listens, and whom it touches. */
interface Watch {
  readonly entity: Entity;
  readonly touches: Map<Entity, Touch>;
}

type News = [Entity, "contactStart" | "contactEnd", Contact];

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

  /** Notes a meeting on the way, which may be over by the end of the tick. `normal` points at `mover`. */
  meet(mover: Entity, other: Entity, normal: Xy): void {
    const moving = this.#watches.get(mover);
    const hit = this.#watches.get(other);
    if (moving && !renew(moving, other)) begin(moving, other, new Vec(normal.x, normal.y));
    if (hit && !renew(hit, mover)) begin(hit, mover, new Vec(-normal.x, -normal.y));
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

  #tell(news: readonly News[]): void {
    this.#news = [];
    for (const [entity, name, event] of news) {
      // What an earlier listener used up, such as a coin, is not there for a third party to touch as well.
      const gone =
        event.other.isDestroyed && !news.some(([first, , { other }]) => first === event.other && other === entity);
      if (name === "contactStart" && gone) this.#watches.get(entity)?.touches.delete(event.other);
      else entity.fire(name, event);
    }
  }
}

/** False if they were not touching. */
function renew({ touches }: Watch, other: Entity): boolean {
  const touch = touches.get(other);
  if (touch) touch.isFresh = true;
  return touch !== undefined;
}

function begin({ touches }: Watch, other: Entity, normal: Vec): void {
  touches.set(other, { contact: { other, normal }, isTold: false, isFresh: true });
}

function noteOverlap(other: Entity, watch: Watch): void {
  const gap = renew(watch, other) ? null : restingGap(watch.entity, other);
  if (gap) begin(watch, other, new Vec(gap.x, gap.y));
}

/** Adds what has changed to `news`. The touches are in the order that they began, so all ends come before any start. */
function findNews({ entity, touches }: Watch, news: News[]): void {
  for (const touch of touches.values()) {
    const { other } = touch.contact;
    const lasts = !other.isDestroyed && (touch.isFresh || ((entity.solid || other.solid) && restingGap(entity, other)));
    if (!lasts) touches.delete(other);
    if (touch.isTold !== !!lasts) news.push([entity, lasts ? "contactStart" : "contactEnd", touch.contact]);
    touch.isTold = true;
    touch.isFresh = false;
  }
}

/** The normal from `other` to `entity`, until the next call, if they overlap or rest against each other. */
function restingGap({ solidShape: mine }: Entity, { solidShape: theirs }: Entity): Xy | null {
  const gap = mine && theirs && gapBetween(mine.form, theirs.form);
  return gap && gap.distance <= RESTING_GAP ? gap : null;
}
