import { retain } from "../../math/retain.ts";
import { sortPart } from "../../math/sort-part.ts";
import type { Entity } from "../scene/entity.ts";
import { CullCache } from "./cull-cache.ts";
import type { SceneLayer } from "./scene-layer.ts";

/** The entities of one layer, in the order that they are drawn. */
export class DrawList {
  readonly cullCache = new CullCache();
  readonly #layer: SceneLayer;
  /** It may hold destroyed entities until the end of the tick, so that destroying many costs one pass. */
  #entities: Entity[] = [];
  #isSorted = true;
  #hasDestroyed = false;

  constructor(layer: SceneLayer) {
    this.#layer = layer;
  }

  /** Negative if `a` is drawn before `b`. */
  readonly compare = (a: Entity, b: Entity): number =>
    Math.sign(a.z - b.z || (this.#layer.sort === "y" ? a.transform.y - b.transform.y : 0) || a.id - b.id) | 0;

  add(entity: Entity): void {
    const last = this.#entities.at(-1);
    if (last && this.compare(last, entity) > 0) this.#isSorted = false;
    this.#entities.push(entity);
  }

  remove(entity: Entity): void {
    this.#entities = this.#entities.filter((each) => each !== entity);
    this.cullCache.clear();
  }

  invalidateOrder(): void {
    this.#isSorted = false;
  }

  noteDestroyed(): void {
    this.#hasDestroyed = true;
  }

  dropDestroyed(): void {
    if (!this.#hasDestroyed) return;
    this.#hasDestroyed = false;
    retain(this.#entities, (entity) => !entity.isDestroyed);
    this.cullCache.clear();
  }

  /** The entities from back to front. Some may have been destroyed in this tick. */
  sorted(): readonly Entity[] {
    if (!this.#isSorted || this.#layer.sort === "y") {
      sortPart(this.#entities, 0, this.#entities.length, this.compare);
      this.cullCache.clear();
    }
    this.#isSorted = true;
    return this.#entities;
  }
}
