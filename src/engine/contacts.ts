import { gapBetween } from "../collision/contact.ts";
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
/** A longer list is not searched from end to end. */
const FEW = 16;

/** What is known of one entity that listens. */
interface Watch {
  readonly entity: Entity;
  /** Whom it was touching when last told. */
  readonly touching: Map<Entity, Vec>;
  /** Whom it has run into or through since then. */
  readonly met: Map<Entity, Vec>;
}

type News = [Entity, "contactStart" | "contactEnd", Contact];

/** Tells entities that listen when they begin and cease to touch others. */
export class Contacts {
  readonly #watches = new Map<Entity, Watch>();

  /** Whether anything listens. If not, nothing needs to be noted. */
  get isWatching(): boolean {
    return this.#watches.size > 0;
  }

  watch(entity: Entity): void {
    if (this.#watches.has(entity)) return;
    this.#watches.set(entity, { entity, touching: new Map(), met: new Map() });
  }

  forget(entity: Entity): void {
    this.#watches.delete(entity);
  }

  /** Notes a meeting on the way, which may be over by the end of the tick. `normal` points at `mover`. */
  meet(mover: Entity, other: Entity, normal: Vec): void {
    const moving = this.#watches.get(mover);
    const hit = this.#watches.get(other);
    if (moving?.met.has(other) === false) moving.met.set(other, normal);
    if (hit?.met.has(mover) === false) hit.met.set(mover, normal.scaled(-1));
  }

  /** Finds every change first, and only then tells of them, so that both sides hear even if one destroys the other. */
  report(overlaps: (entity: Entity) => readonly Entity[]): void {
    if (this.#watches.size === 0) return;
    const news: News[] = [];
    for (const watch of this.#watches.values()) findNews(watch, overlaps(watch.entity), news);
    if (news.length > 0) this.#tell(news);
  }

  #tell(news: readonly News[]): void {
    for (const [entity, name, event] of news) {
      // What an earlier listener used up, such as a coin, is not there for a third party to touch as well.
      const gone =
        event.other.isDestroyed && !news.some(([first, , { other }]) => first === event.other && other === entity);
      if (name === "contactStart" && gone) this.#watches.get(entity)?.touching.delete(event.other);
      else entity.fire(name, event);
    }
  }
}

/** Brings a watch up to date, and adds what has changed to `news`. */
function findNews({ entity, touching, met }: Watch, overlapping: readonly Entity[], news: News[]): void {
  if (touching.size === 0 && overlapping.length === 0 && met.size === 0) return;
  const crowd = overlapping.length > FEW ? new Set(overlapping) : null;
  for (const other of touching.keys()) {
    if ((crowd?.has(other) ?? overlapping.includes(other)) || (met.has(other) && !other.isDestroyed)) continue;
    if ((entity.solid || other.solid) && touchingNormal(entity, other)) continue;
    news.push([entity, "contactEnd", { other, normal: touching.get(other) ?? Vec.zero }]);
    touching.delete(other);
  }
  for (const other of met.keys()) if (!touching.has(other)) begin(entity, other, met.get(other), touching, news);
  for (let i = 0; i < overlapping.length; i++) {
    const other = overlapping[i];
    if (!touching.has(other)) begin(entity, other, touchingNormal(entity, other), touching, news);
  }
  if (met.size > 0) met.clear();
}

function begin(
  entity: Entity,
  other: Entity,
  normal: Vec | null | undefined,
  touching: Watch["touching"],
  news: News[],
): void {
  if (!normal || other.isDestroyed) return;
  touching.set(other, normal);
  news.push([entity, "contactStart", { other, normal }]);
}

/** The normal from `other` to `entity`, if they overlap or rest against each other. */
function touchingNormal({ solidShape: mine }: Entity, { solidShape: theirs }: Entity): Vec | null {
  const gap = mine && theirs && gapBetween(mine.form, theirs.form);
  return gap && gap.distance <= RESTING_GAP ? new Vec(gap.x, gap.y) : null;
}
