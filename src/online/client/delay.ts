/** The margin for jitter is never more than this many seconds, so that a starved machine does not drift into a long delay. */
const MAX_MARGIN = 0.15;
/** This is added for timers that fire a little late, and the larger one until there are enough samples to trust. */
const [SAFETY, EARLY_SAFETY] = [0.003, 0.03];
const ENOUGH_SAMPLES = 8;
/** The delay changes by at most this share of the time that passes, which nobody notices, unless it is this far off. */
const SLEW = 0.05;
const JUMP_SECONDS = 0.3;

/**
 * A delay that nearly all of a connection's messages beat. Its samples are differences between two clocks, so they may
 * hold any constant offset.
 */
export class Delay {
  readonly #capacity: number;
  readonly #samples: number[] = [];
  #target: number | null = null;
  #value: number | null = null;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** In seconds, or `null` until it has had a sample and has been advanced. */
  get value(): number | null {
    return this.#value;
  }

  add(sample: number): void {
    if (this.#samples.push(sample) > this.#capacity) this.#samples.shift();
    this.#target = null;
  }

  /** Moves the value towards what the samples call for. */
  advance(seconds: number): void {
    if (this.#samples.length === 0) return;
    this.#target ??= this.#estimate();
    const gap = this.#target - (this.#value ?? Infinity);
    const step = SLEW * seconds;
    if (this.#value === null || Math.abs(gap) > JUMP_SECONDS) this.#value = this.#target;
    else this.#value += Math.max(-step, Math.min(gap, step));
  }

  /** The slowest tenth is left out: a lost packet comes too late for any margin, and would only add to the delay. */
  #estimate(): number {
    const sorted = this.#samples.toSorted((a, b) => a - b);
    const [low, median, high] = [0.05, 0.5, 0.9].map((share) => sorted[Math.floor(share * sorted.length)]);
    const safety = sorted.length < ENOUGH_SAMPLES ? EARLY_SAFETY : SAFETY;
    return Math.min(high + (high - median) / 2, low + MAX_MARGIN) + safety;
  }
}
