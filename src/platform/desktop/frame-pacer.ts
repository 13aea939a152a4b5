/**
 * Says when each frame is due, so that the waiting can be done on a timer, with Node free to do other work, rather than
 * inside a call that waits for the screen. Times are in milliseconds.
 */
export class FramePacer {
  #due = -Infinity;

  /**
   * When to start the next frame. The last began at `began` and ended at `now`, and `waited` of that went on a present
   * that waits for the screen.
   */
  next(refreshRate: number, began: number, now: number, waited: number): number {
    // Rates come in whole numbers, 59 for 59.94. A timer that is a little fast is held back by the screen, whereas a
    // slow one would miss refreshes.
    const period = 1000 / (waited > 0 ? refreshRate + 1 : refreshRate);
    // A long wait means that the frame began too soon before the refresh. Half a period is left for a slower frame.
    const tooSoon = Math.max(waited - period / 2, 0);
    // Counted from when it was due, as timers are late by a millisecond or so. Time lost to a stall is not made up.
    this.#due = Math.max((began - this.#due < period ? this.#due : began) + period + tooSoon, now - period);
    return this.#due;
  }
}
