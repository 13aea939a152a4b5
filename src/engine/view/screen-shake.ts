import { Vec } from "../../geometry/vec.ts";
import { Random } from "../../math/random.ts";

/** A random offset of the picture that dies away. */
export class ScreenShake {
  /** In screen pixels. */
  offset = Vec.zero;
  #strength = 0;
  #duration = 0;
  #secondsLeft = 0;
  /** A generator of its own, so that adding a shake to a game does not change what `scene.random` gives. */
  readonly #random: Random;

  constructor(seed: string) {
    this.#random = new Random(seed);
  }

  /** Starts a shake, unless a stronger one is still going. */
  start(strength: number, duration: number): void {
    // Any shake replaces an endless one, which could not be stopped otherwise.
    if (!(duration > 0 && (strength >= this.#currentStrength || this.#duration === Infinity))) return;
    this.#strength = strength;
    this.#duration = this.#secondsLeft = duration;
  }

  advance(seconds: number): void {
    if (!(this.#secondsLeft > 0 && seconds > 0)) return;
    this.#secondsLeft = Math.max(this.#secondsLeft - seconds, 0);
    this.offset = Vec.fromAngle(this.#random.angle(), this.#currentStrength);
  }

  get #currentStrength(): number {
    if (this.#duration === Infinity) return this.#strength;
    return this.#secondsLeft > 0 ? (this.#strength * this.#secondsLeft) / this.#duration : 0;
  }
}
