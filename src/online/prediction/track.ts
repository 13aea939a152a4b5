import { Vec } from "../../geometry/vec.ts";
import { exp } from "../../math/exponential.ts";
import { clamp } from "../../math/scalar.ts";

/** A correction fades to a third in this many seconds. One of more than this many pixels is a jump, and is shown at once. */
const [SMOOTHING_SECONDS, MAX_CORRECTION] = [0.1, 96];

/** The predicted positions of one thing, tick by tick, with what is left of the corrections to them. */
export class Track {
  #firstTick = 0;
  #positions: readonly Vec[] = [];
  #correction = Vec.zero;

  /**
   * Takes a new prediction, whose first position is the real one at `firstTick`. What it changes about the past is smoothed,
   * less `carried`: how far the ground has taken the thing since the last one, which is no mistake.
   */
  replace(firstTick: number, positions: readonly Vec[], carried: Vec): void {
    // The last tick of a prediction can still get more input, so the one before it is compared.
    const tick = this.#firstTick + this.#positions.length - 2;
    const [before, now] = [this.#positions.at(-2), positions[tick - firstTick]];
    if (before && now) this.#correction = this.#correction.add(now.to(before.add(carried)));
    if (this.#correction.length > MAX_CORRECTION) this.#correction = Vec.zero;
    this.#firstTick = firstTick;
    this.#positions = positions;
  }

  /** Shows the next position at once, as after a teleport. */
  cut(): void {
    this.#positions = [];
    this.#correction = Vec.zero;
  }

  fade(seconds: number): void {
    const rest = this.#correction.scaled(exp(-seconds / SMOOTHING_SECONDS));
    this.#correction = rest.length < 0.01 ? Vec.zero : rest;
  }

  /** Where the thing is drawn at a moment in ticks, and how far it moves in that tick. */
  at(time: number): { readonly position: Vec; readonly step: Vec } {
    const positions = this.#positions;
    const index = clamp(Math.floor(time) - this.#firstTick, 0, positions.length - 2);
    const [from, to] = [positions[index], positions[index + 1]];
    const share = clamp(time - this.#firstTick - index, 0, 1);
    return { position: from.lerp(to, share).add(this.#correction), step: from.to(to) };
  }
}
