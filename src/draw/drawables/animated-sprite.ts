import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Emitter } from "../../events/emitter.ts";
import type { Picture } from "../../picture/picture.ts";
import { numberForChoice } from "../options.ts";
import { SPRITE_OPTIONS, Sprite, type SpriteOptions } from "./sprite.ts";

/** How an animation plays. */
export interface AnimatedSpriteOptions extends Omit<SpriteOptions, "frame" | "anchor"> {
  /** The point that is drawn at the origin: one for all frames, or one each. The default is `"center"`. */
  anchor?: Sprite["anchor"] | readonly Sprite["anchor"][];
  /** The seconds that each frame shows for: one number for all, or one each. The default is 0.1. */
  duration?: number | readonly number[];
  /**
   * The order of the frames. The default is `"loop"`. `"ping-pong"` plays forwards and back, without repeating the end
   * frames.
   */
  mode?: "loop" | "ping-pong" | "once";
  /**
   * How many times the animation plays before it stops on its last frame. The default is for ever, or 1 for `"once"`.
   */
  times?: number;
}

/** The events of an animation. */
export interface AnimationEvents {
  /** A new frame is showing. The event is its index. */
  frame: number;
  /** The animation has gone back to its first frame. */
  loop: undefined;
  /** The animation has finished playing for the last time. */
  end: undefined;
}

/**
 * Six ticks of 1/60 s add up to slightly under 0.1 s in floating point, and must still end a frame of that duration.
 */
const TIME_EPSILON = 1e-9;

/**
 * A sprite that shows a sequence of pictures. As an entity's graphic it plays by itself; elsewhere, call `advance`.
 * @example
 * ```ts
 * import { AnimatedSprite, type Picture, type Scene } from "holm";
 *
 * declare const scene: Scene, frames: Picture[];
 * const blast = new AnimatedSprite(frames, { duration: 0.05, mode: "once" });
 * const entity = scene.add({ graphic: blast });
 * blast.on("end", () => entity.destroy());
 * ```
 */
export class AnimatedSprite extends Sprite {
  /** The playback speed: 0 pauses the animation, and 2 is twice as fast. */
  speed = 1;
  readonly #frames: readonly Picture[];
  readonly #anchors: readonly Sprite["anchor"][];
  readonly #durations: readonly number[];
  /** The frame indices of one cycle of the animation. */
  readonly #cycle: number[];
  readonly #times: number;
  readonly #events = new Emitter<AnimationEvents>(["frame", "loop", "end"]);
  #step = 0;
  #shownFor = 0;
  #played = 0;

  constructor(frames: readonly Picture[], given: AnimatedSpriteOptions = {}) {
    checkOptionNames("animation option", given, ["duration", "mode", "times", ...SPRITE_OPTIONS]);
    const { duration = 0.1, mode = "loop", times, anchor, ...options } = given;
    if (frames.length === 0) throw new HolmError("bad-animation", "An animation needs at least one frame.");
    const anchors = [anchor ?? []].flat();
    if (Array.isArray(anchor) && anchor.length !== frames.length)
      throw new HolmError("bad-animation", `${frames.length} frames cannot have ${anchor.length} anchors.`);
    super(frames[0], { ...options, anchor: anchors[0] });
    this.#anchors = anchors;
    this.#frames = [...frames];
    this.#durations = typeof duration === "number" ? frames.map(() => duration) : [...duration];
    if (this.#durations.length !== frames.length || !this.#durations.every((seconds) => seconds >= 1e-4)) {
      throw new HolmError("bad-animation", `${frames.length} frames each need a duration above 0, not ${duration}.`);
    }
    const defaultTimes = numberForChoice("animation mode", mode, { loop: Infinity, "ping-pong": Infinity, once: 1 });
    this.#times = times ?? defaultTimes;
    const forward = [...frames.keys()];
    this.#cycle = mode === "ping-pong" ? [...forward, ...forward.slice(1, -1).reverse()] : forward;
  }

  /**
   * The index of the frame that is showing. Setting it jumps to that frame, and resumes an animation that had ended.
   */
  get index(): number {
    return this.#cycle[this.#step];
  }

  set index(index: number) {
    if (!(index in this.#frames))
      throw new HolmError("bad-index", `There is no frame ${index} among these ${this.#frames.length}.`);
    this.#step = index;
    this.#shownFor = this.#played = 0;
    this.#show();
  }

  /** Whether the animation has finished playing for the last time. */
  get isDone(): boolean {
    return this.#played >= this.#times;
  }

  /** Calls `listener` at each event of that name. Returns a function that removes the listener. */
  on<Name extends keyof AnimationEvents>(name: Name, listener: (event: AnimationEvents[Name]) => void): () => void {
    return this.#events.on(name, listener);
  }

  /** Plays from the first frame again. */
  restart(): void {
    this.index = 0;
  }

  /** Advances the animation by some seconds. A scene calls this each tick for an entity's graphic. */
  advance(seconds: number): void {
    const passed = seconds * this.speed;
    if (passed > 0 && passed < Infinity) this.#shownFor += passed;
    while (!this.isDone && this.#shownFor >= this.#durations[this.index] - TIME_EPSILON) {
      this.#shownFor -= this.#durations[this.index];
      const wraps = this.#step === this.#cycle.length - 1;
      if (wraps && ++this.#played >= this.#times) {
        this.#events.fire("end", undefined);
        return;
      }
      this.#step = wraps ? 0 : this.#step + 1;
      this.#show();
      if (wraps) this.#events.fire("loop", undefined);
      this.#events.fire("frame", this.index);
    }
  }

  #show(): void {
    this.picture = this.#frames[this.index];
    if (this.#anchors.length > 1) this.anchor = this.#anchors[this.index];
  }
}
