import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Emitter } from "../../events/emitter.ts";
import { type Limits, overshootWithin } from "../../math/limits.ts";
import { clamp } from "../../math/scalar.ts";
import type { Picture } from "../../picture/picture.ts";
import { numberForChoice } from "../options.ts";
import { resolveAnchor } from "../resolve-anchor.ts";
import { outsideRound, TURN, Turn, takesTurn } from "./advance-round.ts";
import { SPRITE_OPTIONS, Sprite, type SpriteOptions } from "./sprite.ts";
import { isUsablePicture, usable } from "./usable.ts";

/** How an animation plays. */
export interface AnimatedSpriteOptions extends Omit<SpriteOptions, "frame" | "anchor"> {
  /** The point that is drawn at the origin: one for all frames, or one each. The default is `"center"`. */
  anchor?: Sprite["anchor"] | readonly Sprite["anchor"][];
  /** The seconds that each frame shows for: one number for all, or one each. The default is 0.1. */
  duration?: number | readonly number[];
  /**
   * The order of the frames. The default is `"loop"`. `"ping-pong"` plays forwards and back, without repeating the end
   * frames. Each way there and back counts as one of `times`.
   */
  mode?: "loop" | "ping-pong" | "once";
  /**
   * How many times the animation plays before it stops on its last frame, which for `"ping-pong"` is frame 0. The
   * default is for ever, or 1 for `"once"`.
   */
  times?: number;
}

/** The events of an animation. */
export interface AnimationEvents {
  /** A new frame is showing. The event is its index. */
  frame: number;
  /** The animation has gone back to its first frame to play again. */
  loop: undefined;
  /** The animation has finished playing for the last time. */
  end: undefined;
}

/**
 * Six ticks of 1/60 s add up to slightly under 0.1 s in floating point, and must still end a frame of that duration.
 */
const TIME_EPSILON = 1e-9;
/** A call of `advance` that covers more whole cycles than this skips them, so that no speed can hang a game. */
const MAX_CYCLES_PER_CALL = 100_000;

/**
 * A sprite that shows a sequence of pictures. As an entity's graphic it plays by itself; elsewhere, call `advance`.
 * It plays once a tick however many entities, groups, switches or drawables of your own share it.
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
  /** @internal */
  static override readonly limits: Limits = {
    opacity: /* @__PURE__ */ overshootWithin(0, 1),
    speed: /* @__PURE__ */ overshootWithin(0, Infinity),
    index: (index, _, owner) =>
      owner instanceof AnimatedSprite ? clamp(Math.round(index) || 0, 0, owner.#frames.length - 1) : index,
  };
  /** The playback speed: 0 or less pauses the animation, and 2 is twice as fast. To play backwards, reverse the frames. */
  speed = 1;
  readonly #frames: readonly Picture[];
  readonly #anchors: readonly Sprite["anchor"][];
  readonly #durations: readonly number[];
  /** The frame indices of the last cycle, which for a ping-pong ends on the first frame. */
  readonly #cycle: number[];
  /** How many steps the earlier cycles have. A ping-pong leaves its closing frame to the next cycle. */
  readonly #loopLength: number;
  readonly #loopSeconds: number;
  readonly #times: number;
  readonly #events = new Emitter<AnimationEvents>(["frame", "loop", "end"]);
  readonly #turn = new Turn();
  #step = 0;
  #shownFor = 0;
  #playsLeft: number;

  constructor(frames: readonly Picture[], given: AnimatedSpriteOptions = {}) {
    checkOptionNames("animation option", given, ["duration", "mode", "times", ...SPRITE_OPTIONS]);
    const { duration = 0.1, mode = "loop", times, anchor, ...options } = given;
    if (frames.length === 0) throw new HolmError("bad-animation", "An animation needs at least one frame.");
    const anchors = [anchor ?? []].flat();
    if (Array.isArray(anchor) && anchor.length !== frames.length)
      throw new HolmError("bad-animation", `${frames.length} frames cannot have ${anchor.length} anchors.`);
    super(frames[0], { ...options, anchor: anchors[0] });
    this.#anchors = anchors.map((each) => usable(this, "anchor", each, resolveAnchor) ?? "center");
    this.#frames = Array.from(frames, (frame) => (isUsablePicture(this, frame) ? frame : frames[0]));
    this.#durations = typeof duration === "number" ? frames.map(() => duration) : [...duration];
    if (this.#durations.length !== frames.length || !this.#durations.every((seconds) => seconds >= 1e-4)) {
      throw new HolmError("bad-animation", `${frames.length} frames each need a duration above 0, not ${duration}.`);
    }
    const defaultTimes = numberForChoice("animation mode", mode, { loop: Infinity, "ping-pong": Infinity, once: 1 });
    const plays = Math.ceil(times ?? defaultTimes);
    this.#times = this.#playsLeft = Number.isNaN(plays) ? Infinity : plays;
    const forward = [...frames.keys()];
    const back = mode === "ping-pong" ? forward.slice(0, -1).reverse() : [];
    this.#cycle = [...forward, ...back];
    this.#loopLength = this.#cycle.length - Math.min(back.length, 1);
    this.#loopSeconds = this.#cycle.slice(0, this.#loopLength).reduce((sum, i) => sum + Number(this.#durations[i]), 0);
  }

  /**
   * The index of the frame that is showing. Setting it jumps to that frame, counts `times` afresh, and resumes an
   * animation that had ended. A ping-pong plays forwards from there, except that setting the frame that it is already
   * showing does not turn it round. A tween of the index shows the nearest frame.
   * @throws HolmError if it is set to anything but the index of a frame.
   */
  get index(): number {
    return this.#cycle[this.#step];
  }

  set index(index: number) {
    if (!(index in this.#frames && index >= 0))
      throw new HolmError("bad-index", `There is no frame ${index} among these ${this.#frames.length}.`);
    if (index !== this.index || index === 0) this.#step = Number(index);
    this.#shownFor = 0;
    this.#playsLeft = this.#times;
    this.#show();
  }

  /** Whether the animation has finished playing for the last time. */
  get isDone(): boolean {
    return this.#playsLeft <= 0;
  }

  /** @internal */
  get [TURN](): Turn {
    return this.#turn;
  }

  /** Calls `listener` at each event of that name. Returns a function that removes the listener. */
  on<Name extends keyof AnimationEvents>(name: Name, listener: (event: AnimationEvents[Name]) => void): () => void {
    return this.#events.on(name, listener);
  }

  /** Plays from the first frame again. */
  restart(): void {
    this.index = 0;
  }

  /**
   * Advances the animation by some seconds. A scene calls this each tick for an entity's graphic. While the scene is
   * advancing its graphics, only the calls of the first drawable that holds this one count. Any other call always counts.
   */
  advance(seconds: number): void {
    if (!takesTurn(this)) return;
    const passed = seconds * this.speed;
    if (passed > 0 && passed < Infinity) this.#shownFor += passed;
    if (this.#isFrameOver) outsideRound(this.#catchUp.bind(this));
  }

  get #isFrameOver(): boolean {
    return !this.isDone && this.#shownFor >= this.#durations[this.index] - TIME_EPSILON;
  }

  #catchUp(): void {
    const cycles = Math.min(Math.floor(this.#shownFor / this.#loopSeconds), this.#playsLeft - 1, Number.MAX_VALUE);
    if (cycles > MAX_CYCLES_PER_CALL) {
      this.#playsLeft = Math.max(this.#playsLeft - cycles, 1);
      this.#shownFor =
        this.#playsLeft > 1 ? this.#shownFor % this.#loopSeconds : this.#shownFor - cycles * this.#loopSeconds;
    }
    while (this.#isFrameOver) {
      this.#shownFor -= this.#durations[this.index];
      const wraps = this.#step === (this.#playsLeft > 1 ? this.#loopLength : this.#cycle.length) - 1;
      if (wraps && --this.#playsLeft <= 0) {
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
