import { Color } from "../../color/color.ts";
import type { Offscreen, Target } from "../../draw/target.ts";
import type { Vec } from "../../geometry/vec.ts";
import { type Random, withoutAdvancingRandom } from "../../math/random.ts";
import { TIME_EPSILON } from "../../math/time-epsilon.ts";
import type { Scene } from "../scene/scene.ts";
import { drawThrough, drawViews } from "../view/draw-view.ts";
import type { Game } from "./game.ts";
import type { GuestGate } from "./gates.ts";
import type { SceneLoader } from "./scene-loader.ts";
import type { Transition } from "./transitions.ts";

/** What the renderer needs from its run. */
interface FrameHost {
  readonly game: Game;
  readonly scenes: readonly Scene[];
  readonly size: Vec;
  readonly frameSize: Vec;
  readonly random: Random;
  readonly loader: SceneLoader | null;
  readonly ticks: number;
  readonly tickRate: number;
  readonly guest: GuestGate | null;
  offscreen(width: number, height: number): Offscreen;
}

/** Draws a run's whole frames: the background, the stack of scenes, and any transition or loading screen. */
export class FrameRenderer {
  readonly #host: FrameHost;
  #transition: { effect: Transition; from: Offscreen; to: Offscreen; startTick: number } | null = null;

  constructor(host: FrameHost) {
    this.#host = host;
  }

  /** Keeps a picture of the scenes as they are now, to be the start of a transition. */
  startTransition(effect: Transition): void {
    const host = this.#host;
    const [from, to] = [0, 1].map(() => host.offscreen(host.frameSize.x, host.frameSize.y));
    this.draw(from, 1);
    this.#transition = { effect, from, to, startTick: host.ticks };
  }

  /** Draws over the whole of a target. A `blend` of 1 is the present, and less is a moment of the last tick. */
  draw(target: Target, blend: number): void {
    const { random, ticks } = this.#host;
    withoutAdvancingRandom(random, ticks, () => this.#draw(target, blend));
  }

  #draw(target: Target, blend: number): void {
    const { ticks, tickRate, game, loader } = this.#host;
    if (loader?.wait?.draw(target)) return;
    const transition = this.#transition;
    const elapsedAt = (moment: number): number =>
      Math.max(ticks - (transition?.startTick ?? 0) - 1 + moment, 0) / tickRate;
    const elapsed = elapsedAt(blend);
    const end = (transition?.effect.duration ?? 0) - TIME_EPSILON;
    // Its pictures are kept until no moment of the last tick needs them.
    if (elapsedAt(0) >= end) this.#transition = null;
    if (!transition || elapsed >= end) {
      this.#drawScenes(target, blend);
      return;
    }
    const { effect, from, to } = transition;
    this.#drawScenes(to, blend);
    target.clear(game.background ?? Color.black);
    target.save();
    target.scale(target.width / to.width, target.height / to.height);
    effect.draw(target, from, to, elapsed / effect.duration);
    target.restore();
  }

  #drawScenes(target: Target, blend: number): void {
    const { game, scenes, size, guest } = this.#host;
    const background = guest?.draw(target) ? null : (game.background ?? Color.black);
    if (background !== null) target.clear(background);
    for (const scene of scenes) {
      target.save();
      target.scale(target.width / size.x, target.height / size.y);
      drawScene(target, scene, blend, scene === scenes[0] ? background : null);
      target.restore();
    }
  }
}

/** `background` is the colour that the target has, if nothing else is under the scene. */
function drawScene(
  target: Target,
  scene: Scene,
  blend: number,
  background: NonNullable<Game["background"]> | null,
): void {
  const { clock, shown } = scene.stage;
  clock.blend = clock.ticks > 0 ? blend : 1;
  clock.isDrawing = true;
  const endFrame = shown.beginFrame?.();
  try {
    drawThrough(target, scene.shader, 1, (inner) => {
      // A shader's picture starts transparent, which a shader may rely on. Lights need something to darken.
      if (inner !== target && background !== null && shown.layers.sorted().some((layer) => layer.composite))
        inner.clear(background);
      drawViews(inner, shown, (world) => scene.fire("draw", world));
    });
  } finally {
    endFrame?.();
    clock.blend = 1;
    clock.isDrawing = false;
  }
}
