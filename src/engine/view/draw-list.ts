import { retain } from "../../math/retain.ts";
import { sortPart } from "../../math/sort-part.ts";
import type { Entity } from "../scene/entity.ts";
import { CullCache } from "./cull-cache.ts";
import type { SceneLayer } from "./scene-layer.ts";

/** An entity's place in a draw list. */
interface Slot {
  entity: Entity | null;
  index: number;
}

/** The entities of one layer, in the order that they are drawn. */
export class DrawList {
  readonly cullCache = new CullCache();
  readonly #layer: SceneLayer;
  /** An entity that has left leaves a `null`, so that removing one costs no pass over the rest. */
  readonly #entities: (Entity | null)[] = [];
  /** The slot at each index. Sorting moves these, and a frame reads only `#entities`. */
  readonly #slots: Slot[] = [];
  readonly #slotOf = new Map<Entity, Slot>();
  /** The layer's `sort` when the list was last put in order, or `null` if it may be out of order. */
  #sortedBy: SceneLayer["sort"] | null = "z";
  /** The sort key of the last entity. */
  #lastZ = -Infinity;
  #lastId = 0;

  constructor(layer: SceneLayer) {
    this.#layer = layer;
  }

  /** Negative if `a` is drawn before `b`. */
  compare(a: Entity, b: Entity): number {
    return Math.sign(a.z - b.z || (this.#layer.sort === "y" ? a.transform.y - b.transform.y : 0) || a.id - b.id) | 0;
  }

  add(entity: Entity): void {
    if ((entity.z - this.#lastZ || entity.id - this.#lastId) < 0) this.#sortedBy = null;
    this.#noteLast(entity);
    const slot = { entity, index: this.#slots.length };
    this.#entities.push(entity);
    this.#slots.push(slot);
    this.#slotOf.set(entity, slot);
  }

  remove(entity: Entity): void {
    const slot = this.#slotOf.get(entity);
    if (slot) slot.entity = this.#entities[slot.index] = null;
    this.#slotOf.delete(entity);
  }

  invalidateOrder(): void {
    this.#sortedBy = null;
  }

  /** Closes the gaps once they are a fair share of the list. */
  compact(): void {
    if (this.#slotOf.size < 0.75 * this.#slots.length) this.#rebuild(false);
  }

  /** The entities from back to front, with gaps. */
  sorted(): readonly (Entity | null)[] {
    const { sort } = this.#layer;
    if (sort === "y" || sort !== this.#sortedBy) this.#rebuild(true);
    this.#sortedBy = sort;
    return this.#entities;
  }

  readonly #compareSlots = (a: Slot, b: Slot): number => (a.entity && b.entity ? this.compare(a.entity, b.entity) : 0);

  #rebuild(sorts: boolean): void {
    const slots = this.#slots;
    if (this.#slotOf.size < slots.length) retain(slots, ({ entity }) => entity !== null);
    if (sorts) sortPart(slots, 0, slots.length, this.#compareSlots);
    this.#entities.length = slots.length;
    for (let i = 0; i < slots.length; i++) {
      slots[i].index = i;
      this.#entities[i] = slots[i].entity;
    }
    this.#noteLast(this.#entities.at(-1));
    this.cullCache.clear();
  }

  #noteLast(entity: Entity | null | undefined): void {
    this.#lastZ = entity?.z ?? -Infinity;
    this.#lastId = entity?.id ?? 0;
  }
}
