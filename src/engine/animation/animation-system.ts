import { advanceOnce, inRound } from "../../draw/drawables/advance-round.ts";
import type { SceneContext, System } from "../scene/system.ts";

/** Advances each entity's graphic, once a tick however many entities, groups, switches or wrappers share it. */
export class AnimationSystem implements System {
  readonly phase = "animation";
  readonly #scene: SceneContext;

  constructor(scene: SceneContext) {
    this.#scene = scene;
  }

  tick(seconds: number): void {
    if (this.#scene.awake.animated.length > 0) this.#advance(seconds);
  }

  #advance(seconds: number): void {
    const { animated } = this.#scene.awake;
    inRound(() => {
      for (const { graphic, isDestroyed } of animated) if (graphic && !isDestroyed) advanceOnce(graphic, seconds);
    });
  }
}
