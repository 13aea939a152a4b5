/** After a long stall the game skips the time rather than racing through it. */
const MOST_SECONDS_A_FRAME = 0.25;

/** Turns the times of frames into numbers of ticks. */
export class FrameClock {
  /** How far to draw from the state before the last tick (0) to the state after it (1). */
  blend = 1;
  readonly #tickRate: number;
  #last: number | null = null;
  /** Ticks that are due and not yet run. */
  #owed = 0;
  /** The usual length of a frame, in ticks. */
  #usual = 1;

  constructor(tickRate: number) {
    this.#tickRate = tickRate;
  }

  /** How many ticks to run before drawing the frame of the time `now`, in seconds. */
  advance(now: number): number {
    const seconds = Math.min(Math.max(now - (this.#last ?? now), 0), MOST_SECONDS_A_FRAME);
    const passed = seconds * this.#tickRate;
    this.#last = now;
    this.#owed += passed;
    if (passed > 0) this.#usual += (Math.min(passed, 2 * this.#usual) - this.#usual) / 8;
    const whole = Math.round(this.#usual);
    // A display that keeps step with the ticks shows each as it is, with no blending and so no delay. Its frames get
    // the ticks that their length says for as long as that stays near the truth, or jitter would give 0 and 2 by turns.
    const inStep = whole >= 1 && Math.abs(this.#usual - whole) < 0.05;
    let ticks = Math.floor(this.#owed + 1e-6);
    if (inStep) ticks = Math.round(Math.abs(this.#owed - Math.round(passed)) < 0.75 ? passed : this.#owed);
    ticks = Math.max(ticks, 0);
    this.#owed -= ticks;
    this.blend = inStep ? 1 : Math.max(this.#owed, 0);
    return ticks;
  }
}
