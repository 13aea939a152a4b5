import { HolmError } from "../error/holm-error.ts";
import { log } from "./exponential.ts";
import { cos } from "./trigonometry.ts";

// A double can hold every whole number up to this exactly.
const TWO_TO_53 = 9007199254740992;

/** A frame that is being drawn. */
interface Frame {
  readonly ticks: number;
  /** The state of each generator that has been used in it, and a copy from before, or `null` if it was made in it. */
  readonly borrowed: Map<Int32Array, Int32Array | null>;
}

let frame: Frame | null = null;

/**
 * A seeded random number generator. A seed gives the same sequence on every platform and in every version of holm. In a
 * game, use `scene.random`, so that replays and tests are repeatable.
 * @example
 * ```ts
 * import { Random } from "holm";
 *
 * const random = new Random("level 1");
 * const roll = random.int(1, 6);
 * const loot = random.pick(["coin", "gem", "key"]);
 * ```
 */
export class Random {
  readonly #state = new Int32Array(4);

  /**
   * Different seeds give unrelated sequences, however similar they look. A number and its text, such as 7 and `"7"`,
   * are the same seed.
   * @throws HolmError if `seed` is neither a string nor a finite number.
   */
  constructor(seed: number | string) {
    if (typeof seed !== "string" && !Number.isFinite(seed)) {
      throw new HolmError("bad-seed", `A seed cannot be ${seed}. Give a finite number or a string.`);
    }
    const text = `${seed}`;
    for (let word = 0; word < 4; word++) {
      let hash = mixBits(word + 1);
      for (let i = 0; i < text.length; i++) hash = mixBits(hash + text.charCodeAt(i));
      this.#state[word] = hash;
    }
    frame?.borrowed.set(this.#state, null);
  }

  /** @internal The generator's whole state, as four 32-bit words, for checksums. */
  get state(): Int32Array {
    return this.#state;
  }

  /** A uniformly distributed number that is at least 0 and less than 1. */
  next(): number {
    return this.#next53Bits() / TWO_TO_53;
  }

  /** A uniformly distributed number between `min` and `max`. */
  range(min: number, max: number): number {
    return min + (max - min) * this.next();
  }

  /**
   * A uniformly distributed whole number from `min` to `max`, both included.
   * @throws HolmError if the range holds no whole number, or more than 2^53 of them.
   */
  int(min: number, max: number): number {
    const least = Math.ceil(min);
    const count = Math.floor(max) - least + 1;
    if (!(count >= 1 && count <= TWO_TO_53)) {
      throw new HolmError(
        "bad-range",
        `Cannot pick a whole number from ${min} to ${max}. Give the lower end first, and a range that holds 1 to 2^53 of them.`,
      );
    }
    // Rejection sampling: values in the last, incomplete bucket are discarded, because they would bias the result.
    const bucketSize = Math.floor(TWO_TO_53 / count);
    for (;;) {
      const index = Math.floor(this.#next53Bits() / bucketSize);
      if (index < count) return least + index;
    }
  }

  /** Returns true with the given probability, from 0 (never) to 1 (always). */
  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** A uniformly distributed angle in radians, at least 0 and less than 2π. */
  angle(): number {
    return this.next() * 2 * Math.PI;
  }

  /** A normally distributed (Gaussian) number. About two results in three lie within `deviation` of `mean`. */
  normal(mean = 0, deviation = 1): number {
    return mean + deviation * Math.sqrt(-2 * log(1 - this.next())) * cos(this.angle());
  }

  /**
   * Picks one of `items`, each with equal probability.
   * @throws HolmError if `items` is empty.
   */
  pick<T>(items: ArrayLike<T>): T {
    if (items.length === 0) {
      throw new HolmError("nothing-to-pick", "Cannot pick from an empty array. Check its length first.");
    }
    return items[this.int(0, items.length - 1)];
  }

  /** Returns a new array of `items` in random order. Every order is equally likely. */
  shuffled<T>(items: Iterable<T>): T[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.int(0, i);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }

  /** Returns a new generator seeded from this one. Afterwards, using either generator does not affect the other. */
  fork(): Random {
    return new Random(`${this.#next53Bits()} ${this.#next53Bits()}`);
  }

  /** A whole number below 2^53, made of 21 bits from one output and 32 bits from the next. */
  #next53Bits(): number {
    return (this.#next32Bits() >>> 11) * 0x100000000 + (this.#next32Bits() >>> 0);
  }

  /** One step of Blackman and Vigna's xoshiro128** generator. */
  #next32Bits(): number {
    if (frame && !frame.borrowed.has(this.#state)) borrow(frame, this.#state, frame.ticks);
    const state = this.#state;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = rotateLeft(d, 11);
    return Math.imul(rotateLeft(Math.imul(b, 5), 7), 9);
  }
}

function rotateLeft(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** MurmurHash3's finalizer, which makes each bit of the result depend on every bit of `word`. */
function mixBits(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * Calls `draw`, and then puts back every generator that it used, so drawing changes no game's numbers and no later picture.
 * Meanwhile each generator gives numbers that depend on its state and on `ticks`, so that they differ from tick to tick.
 */
export function withoutAdvancingRandom(gameRandom: Random, ticks: number, draw: () => void): void {
  const outer = frame;
  const inner: Frame = { ticks, borrowed: new Map() };
  borrow(inner, gameRandom.state, 0);
  gameRandom.state.set(new Random(ticks).state);
  frame = inner;
  try {
    draw();
  } finally {
    frame = outer;
    for (const [state, before] of inner.borrowed) if (before) state.set(before);
  }
}

function borrow({ borrowed }: Frame, state: Int32Array, salt: number): void {
  borrowed.set(state, state.slice());
  if (salt !== 0) for (let word = 0; word < 4; word++) state[word] = mixBits(state[word] + salt);
}
