import type { Drawable } from "../../draw/target.ts";
import type { SceneContext, System } from "../scene/system.ts";

/** Plays each entity's graphic on, once a tick however many entities share it. */
export class AnimationSystem implements System {
  readonly phase = "animation";
  readonly #scene: SceneContext;
  /** The last tick in which each graphic was advanced. */
  readonly #advancedIn = new WeakMap<Drawable, number>();

  constructor(scene: SceneContext) {
    this.#scene = scene;
  }

  tick(seconds: number): void {
    const { awake, clock } = this.#scene;
    for (const entity of awake.animated) {
      const { graphic, isDestroyed } = entity;
      if (!graphic || isDestroyed || this.#advancedIn.get(graphic) === clock.ticks) continue;
      this.#advancedIn.set(graphic, clock.ticks);
      graphic.advance?.(seconds);
    }
  }
}
