import { gapBetween } from "../collision/contact.ts";
import { Vec } from "../geometry/vec.ts";
import type { Entity } from "./entity.ts";

/** One entity meeting another. */
export interface Contact {
  readonly other: Entity;
  /** The unit vector from the other towards this one, where they first met: (0, −1) for landing on a floor. */
  readonly normal: Vec;
}

/** A body that rests against a solid is this near it, at most, and stays in contact. */
const RESTING_GAP = 1e-4;

/** Tells entities that listen when they begin and cease to touch others. */
export class Contacts {
  /** For each listener: whom it was touching when last told. */
  readonly #touching = new Map<Entity, Map<Entity, Vec>>();
  /** For each listener: whom it has run into or through since then. */
  readonly #met = new Map<Entity, Map<Entity, Vec>>();

  /** Whether anything listens. If not, nothing needs to be noted. */
  get isWatching(): boolean {
    return this.#touching.size > 0;
  }

  watch(entity: Entity): void {
    if (!this.#touching.has(entity)) this.#touching.set(entity, new Map());
  }

  forget(entity: Entity): void {
    this.#touching.delete(entity);
    this.#met.delete(entity);
  }

  /** Notes a meeting on the way, which may be over by the end of the tick. `normal` points at `mover`. */
  meet(mover: Entity, other: Entity, normal: Vec): void {
    if (this.#touching.has(mover)) this.#note(mover, other, normal);
    if (this.#touching.has(other)) this.#note(other, mover, normal.scaled(-1));
  }

  /** Finds every change first, and only then tells of them, so that both sides hear even if one destroys the other. */
  report(overlaps: (entity: Entity) => Entity[]): void {
    if (this.#touching.size === 0) return;
    const news: [Entity, "contactStart" | "contactEnd", Contact][] = [];
    for (const [entity, touching] of this.#touching) {
      const overlapping = overlaps(entity);
      const met = this.#met.get(entity);
      if (touching.size === 0 && overlapping.length === 0 && !met) continue;
      for (const [other, normal] of touching) {
        const rests = (entity.solid || other.solid) && touchingNormal(entity, other);
        if (rests || overlapping.includes(other) || (met?.has(other) && !other.isDestroyed)) continue;
        touching.delete(other);
        news.push([entity, "contactEnd", { other, normal }]);
      }
      for (const other of [...(met?.keys() ?? []), ...overlapping]) {
        const normal =
          touching.has(other) || other.isDestroyed ? null : (met?.get(other) ?? touchingNormal(entity, other));
        if (!normal) continue;
        touching.set(other, normal);
        news.push([entity, "contactStart", { other, normal }]);
      }
    }
    if (this.#met.size > 0) this.#met.clear();
    for (const [entity, name, event] of news) {
      // What an earlier listener used up, such as a coin, is not there for a third party to touch as well.
      const gone =
        event.other.isDestroyed && !news.some(([first, , { other }]) => first === event.other && other === entity);
      if (name === "contactStart" && gone) this.#touching.get(entity)?.delete(event.other);
      else entity.fire(name, event);
    }
  }

  #note(entity: Entity, other: Entity, normal: Vec): void {
    const met = this.#met.get(entity) ?? new Map<Entity, Vec>();
    if (!met.has(other)) this.#met.set(entity, met.set(other, normal));
  }
}

/** The normal from `other` to `entity`, if they overlap or rest against each other. */
function touchingNormal({ solidShape: mine }: Entity, { solidShape: theirs }: Entity): Vec | null {
  const gap = mine && theirs && gapBetween(mine.form, theirs.form);
  return gap && gap.distance <= RESTING_GAP ? new Vec(gap.x, gap.y) : null;
}
