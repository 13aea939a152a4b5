import { retain } from "../../math/retain.ts";
import { sortPart } from "../../math/sort-part.ts";
import type { Entity } from "../scene/entity.ts";
import { CullCache } from "./cull-cache.ts";
import type { SceneLayer } from "./scene-layer.ts";

/** An entity's place in a draw list. */
export interface DrawSlot {
  /** `null` once the entity has left, so that removing one costs no pass over the rest. */
  entity: Entity | null;
}

/** The entities of one layer, in the order that they are drawn. */
export class DrawList {
  readonly cullCache = new CullCache();
  readonly #layer: SceneLayer;
  readonly #slots: DrawSlot[] = [];
  readonly #slotOf = new Map<Entity, DrawSlot>();
  /** The layer's `sort` when the slots were last put in order, or `null` if they may be out of order. */
  #sortedBy: SceneLayer["sort"] | null = "z";
  /** The sort key of the last slot. */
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
    const slot = { entity };
    this.#slots.push(slot);
    this.#slotOf.set(entity, slot);
  }

  remove(entity: Entity): void {
    const slot = this.#slotOf.get(entity);
    if (slot) slot.entity = null;
    this.#slotOf.delete(entity);
  }

  invalidateOrder(): void {
    this.#sortedBy = null;
  }

  /** Drops the empty slots once they are a fair share of the list. */
  compact(): void {
    if (this.#slotOf.size < 0.75 * this.#slots.length) this.#dropEmpty();
  }

  /** The slots from back to front. */
  sorted(): readonly DrawSlot[] {
    const { sort } = this.#layer;
    if (sort === "y" || sort !== this.#sortedBy) {
      this.#dropEmpty();
      sortPart(this.#slots, 0, this.#slots.length, this.#compareSlots);
      this.#noteLast(this.#slots.at(-1)?.entity);
    }
    this.#sortedBy = sort;
    return this.#slots;
  }

  readonly #compareSlots = (a: DrawSlot, b: DrawSlot): number =>
    a.entity && b.entity ? this.compare(a.entity, b.entity) : 0;

  #noteLast(entity: Entity | null | undefined): void {
    this.#lastZ = entity?.z ?? -Infinity;
    this.#lastId = entity?.id ?? 0;
  }

  #dropEmpty(): void {
    if (this.#slotOf.size < this.#slots.length) retain(this.#slots, ({ entity }) => entity !== null);
    this.cullCache.clear();
  }
}
