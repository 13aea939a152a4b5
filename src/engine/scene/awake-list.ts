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

  /** Adds an entity that is not in the list. */
  add(entity: Entity): void {
    this.#isSorted &&= entity.id > (this.entities.at(-1)?.id ?? 0);
    this.entities.push(entity);
  }

  /** The live list, in order of id. It grows if an entity wakes, so read its length before walking it. */
  sorted(): readonly Entity[] {
    if (!this.#isSorted) this.entities.sort((a, b) => a.id - b.id);
    this.#isSorted = true;
    return this.entities;
  }

  tick(): void {
    // One pass does both jobs, since a crowd of entities does not fit in the processor's cache.
    const { entities } = this;
    if (this.animated.length > 0) this.animated = [];
    let kept = 0;
    for (const entity of entities) {
      if (entity.fallsAsleep()) continue;
      entities[kept++] = entity;
      if (entity.graphic?.advance) this.animated.push(entity);
    }
    if (entities.length !== kept) entities.length = kept;
  }
}
