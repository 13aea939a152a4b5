/** After a stall longer than this, the game skips the lost time instead of racing to catch up. */
const MAX_SECONDS_A_FRAME = 0.25;

/** The accumulator of a fixed-timestep game loop: it turns the times of frames into numbers of ticks. */
export class FrameClock {
  /** The interpolation factor for the frame, from the state before the last tick (0) to the state after it (1). */
  blend = 1;
  readonly #tickRate: number;
  #last: number | null = null;
  /** Ticks that are due and not yet run. */
  #owed = 0;
  /** A moving average of the length of a frame, in ticks. */
  #averageFrame = 1;

  constructor(tickRate: number) {
    this.#tickRate = tickRate;
  }

  /** How many ticks to run before drawing the frame of the time `now`, in seconds. */
  advance(now: number): number {
    const seconds = Math.min(Math.max(now - (this.#last ?? now), 0), MAX_SECONDS_A_FRAME);
    const passed = seconds * this.#tickRate;
    this.#last = now;
    this.#owed += passed;
    if (passed > 0) this.#averageFrame += (Math.min(passed, 2 * this.#averageFrame) - this.#averageFrame) / 8;
    const whole = Math.round(this.#averageFrame);
    // If the display's rate matches the tick rate, each tick is shown as it is, with no interpolation and so no delay.
    // A frame then gets the ticks that its own length says, as long as the total stays near the truth. Otherwise jitter
    // in the frame times would give 0 ticks and 2 ticks by turns.
    const isInSync = whole >= 1 && Math.abs(this.#averageFrame - whole) < 0.05;
    let ticks = Math.floor(this.#owed + 1e-6);
    if (isInSync) ticks = Math.round(Math.abs(this.#owed - Math.round(passed)) < 0.75 ? passed : this.#owed);
    ticks = Math.max(ticks, 0);
    this.#owed -= ticks;
    this.blend = isInSync ? 1 : Math.max(this.#owed, 0);
    return ticks;
  }
}
