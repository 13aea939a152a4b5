/**
 * Schedules frames, so that the wait happens on a timer and not in a blocking vsync call, which would stall Node's
 * event loop. Times are in milliseconds.
 */
export class FramePacer {
  #due = -Infinity;

  /**
   * Returns the time at which to start the next frame. The last frame ran from `began` to `now`, and spent `waited` of
   * that time blocked on vsync.
   */
  next(refreshRate: number, began: number, now: number, waited: number): number {
    // SDL rounds refresh rates down (59 for 59.94), so add 1 under vsync. Vsync holds back a timer that runs slightly
    // fast, whereas a slow timer would miss refreshes.
    const period = 1000 / (waited > 0 ? refreshRate + 1 : refreshRate);
    // A long wait means that the frame started too early. Start later, but keep half a period spare for a slower frame.
    const excessWait = Math.max(waited - period / 2, 0);
    // Count from the last due time, because timers fire about a millisecond late. Time lost to a stall is not made up.
    this.#due = Math.max((began - this.#due < period ? this.#due : began) + period + excessWait, now - period);
    return this.#due;
  }
}
