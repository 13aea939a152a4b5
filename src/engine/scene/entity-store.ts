import type { Entity } from "./entity.ts";
import { LabelIndex } from "./label-index.ts";

/** The living entities of a scene, in the order that they were added, and the counter that gives ids. */
export class EntityStore implements Iterable<Entity> {
  readonly #entities = new Set<Entity>();
  /** It is built when the game first looks for a label. */
  #labels: LabelIndex | null = null;
  #nextId = 1;

  get size(): number {
    return this.#entities.size;
  }

  /** Takes an id for something that is not an entity, such as a collider that the game adds to `scene.world`. */
  takeId(): number {
    return this.#nextId++;
  }

  /** Adds the entity that `make` builds for the next id. If `make` throws, the id is not used up. */
  add(make: (id: number) => Entity): Entity {
    const entity = make(this.#nextId);
    this.#nextId++;
    this.#entities.add(entity);
    this.#labels?.add(entity);
    return entity;
  }

  remove(entity: Entity): void {
    this.#entities.delete(entity);
    this.#labels?.remove(entity, entity.label);
  }

  relabelled(entity: Entity, oldLabel: string): void {
    if (oldLabel === entity.label || !this.has(entity)) return;
    this.#labels?.remove(entity, oldLabel);
    this.#labels?.add(entity);
  }

  has(entity: Entity): boolean {
    return this.#entities.has(entity);
  }

  get labels(): LabelIndex {
    this.#labels ??= new LabelIndex(this.#entities);
    return this.#labels;
  }

  [Symbol.iterator](): Iterator<Entity> {
    return this.#entities.values();
  }
}
