/** Limits the rate of something, while allowing a burst after a quiet time. It starts full. */
export class TokenBucket {
  readonly #perSecond: number;
  readonly #capacity: number;
  #tokens: number;
  #time: number;

  constructor(perSecond: number, capacity: number, now: number) {
    this.#perSecond = perSecond;
    this.#tokens = this.#capacity = capacity;
    this.#time = now;
  }

  /** Takes some tokens and returns true, if there are that many at the time `now`, in seconds. */
  take(count: number, now: number): boolean {
    this.#tokens = Math.min(this.#tokens + Math.max(now - this.#time, 0) * this.#perSecond, this.#capacity);
    this.#time = now;
    if (count > this.#tokens) return false;
    this.#tokens -= count;
    return true;
  }
}
