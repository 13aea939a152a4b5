import { isAmong } from "../../collision/among.ts";
import type { Entity } from "./entity.ts";

/** The living entities of a scene, in the order that they were added, and the counter that gives ids. */
export class EntityStore implements Iterable<Entity> {
  readonly #entities = new Set<Entity>();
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
    return entity;
  }

  remove(entity: Entity): void {
    this.#entities.delete(entity);
  }

  has(entity: Entity): boolean {
    return this.#entities.has(entity);
  }

  /** The first entity with this label or one of these. */
  first(label: string | readonly string[]): Entity | null {
    for (const entity of this.#entities) if (isAmong(entity.label, label)) return entity;
    return null;
  }

  /** Every entity with this label or one of these. */
  labelled(label: string | readonly string[]): Entity[] {
    return [...this.#entities].filter((entity) => isAmong(entity.label, label));
  }

  [Symbol.iterator](): Iterator<Entity> {
    return this.#entities.values();
  }
}
