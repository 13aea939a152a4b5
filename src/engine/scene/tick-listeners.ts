import type { Entity } from "./entity.ts";
import type { SceneContext, System } from "./system.ts";

/** Fires the `tick` event: on the scene, and then on its entities in the order that they were added. */
export class TickListeners implements System {
  readonly phase = "listeners";
  readonly #scene: SceneContext;
  /** Until an entity listens, the pass over all that are awake is saved. */
  #hasListeners = false;

  constructor(scene: SceneContext) {
    this.#scene = scene;
  }

  listened(_entity: Entity, event: unknown): void {
    this.#hasListeners ||= event === "tick";
  }

  tick(seconds: number): void {
    this.#scene.events.fire("tick", seconds);
    if (!this.#hasListeners) return;
    const entities = this.#scene.awake.sorted();
    for (let i = 0, count = entities.length; i < count; i++) entities[i].fire("tick", seconds);
  }
}
