import type { Entity } from "./entity.ts";
import type { System } from "./system.ts";

/** The entities that move, animate or listen for ticks. The rest are asleep, and cost a tick nothing. */
export class AwakeList implements System {
  readonly phase = "sleep";
  /** In order of id, except that entities that woke since the last `sorted` are at the end. */
  readonly entities: Entity[] = [];
  /** Those whose graphics animate, as of this phase of the tick. */
  animated: Entity[] = [];
  #isSorted = true;
  /** Whether the lists may be out of date. A crowd that only moves needs no pass over it. */
  #isStale = false;

  /** Adds an entity that is not in the list. */
  add(entity: Entity): void {
    this.#isSorted &&= entity.id > (this.entities.at(-1)?.id ?? 0);
    this.entities.push(entity);
    this.#isStale = true;
  }

  /** Call this when an entity may have nothing left to do, or has another graphic. */
  invalidate(): void {
    this.#isStale = true;
  }

  removed(): void {
    this.#isStale = true;
  }

  /** The live list, in order of id. It grows if an entity wakes, so read its length before walking it. */
  sorted(): readonly Entity[] {
    if (this.#isSorted) return this.entities;
    this.entities.sort((a, b) => a.id - b.id);
    this.#isSorted = this.#isStale = true;
    return this.entities;
  }

  tick(): void {
    if (this.#isStale) this.#refresh();
  }

  #refresh(): void {
    this.#isStale = false;
    const { entities } = this;
    this.animated = [];
    let kept = 0;
    for (const entity of entities) {
      if (entity.fallsAsleep()) continue;
      entities[kept++] = entity;
      if (entity.graphic?.advance) this.animated.push(entity);
    }
    if (entities.length !== kept) entities.length = kept;
  }
}
