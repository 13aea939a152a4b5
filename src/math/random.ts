import { HolmError } from "../error/holm-error.ts";
import { log } from "./exponential.ts";
import { cos } from "./trigonometry.ts";

// 2^53: a double holds every whole number up to this.
const DRAWS = 9007199254740992;

/** Seeded random numbers. A seed gives the same sequence on every platform and in every version of holm. */
export class Random {
  readonly #state = new Int32Array(4);

  /** Any two seeds give unrelated sequences, however alike they are. A number is the same seed as its text. */
  constructor(seed: number | string) {
    if (typeof seed !== "string" && !Number.isFinite(seed)) {
      throw new HolmError("bad-seed", `A seed cannot be ${seed}. Give a finite number or a string.`);
    }
    const text = `${seed}`;
    for (let word = 0; word < 4; word++) {
      let hash = scrambled(word + 1);
      for (let i = 0; i < text.length; i++) hash = scrambled(hash + text.charCodeAt(i));
      this.#state[word] = hash;
    }
  }

  /** @internal The four words that decide every later draw, for checksums. */
  get state(): ArrayLike<number> & Iterable<number> {
    return this.#state;
  }

  /** A number from 0 up to, but never, 1. */
  next(): number {
    return this.#draw() / DRAWS;
  }

  /** A number between `min` and `max`, evenly spread. */
  range(min: number, max: number): number {
    return min + (max - min) * this.next();
  }

  /** A whole number from `min` to `max`, both included, each as likely as any other. */
  int(min: number, max: number): number {
    const least = Math.ceil(min);
    const count = Math.floor(max) - least + 1;
    if (!(count >= 1 && count <= DRAWS)) {
      throw new HolmError(
        "bad-range",
        `Cannot pick a whole number from ${min} to ${max}. Give the lower end first, and a range that holds 1 to 2^53 of them.`,
      );
    }
    // Draws that do not fill a whole share would favour some numbers, so they are thrown away.
    const share = Math.floor(DRAWS / count);
    for (;;) {
      const index = Math.floor(this.#draw() / share);
      if (index < count) return least + index;
    }
  }

  /** True with the given probability: never at 0, always at 1. */
  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** An angle from 0 up to a full turn, in radians. */
  angle(): number {
    return this.next() * 2 * Math.PI;
  }

  /** A number from a bell curve: about two in three lie within `deviation` of `mean`. */
  normal(mean = 0, deviation = 1): number {
    return mean + deviation * Math.sqrt(-2 * log(1 - this.next())) * cos(this.angle());
  }

  /** One of `items`, each as likely as any other. Throws if there are none. */
  pick<T>(items: ArrayLike<T>): T {
    if (items.length === 0) {
      throw new HolmError("nothing-to-pick", "Cannot pick from an empty array. Check its length first.");
    }
    return items[this.int(0, items.length - 1)];
  }

  /** A new array of `items` in random order, each order as likely as any other. */
  shuffled<T>(items: Iterable<T>): T[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.int(0, i);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }

  /** A new generator seeded from this one. From then on, drawing from either leaves the other as it was. */
  fork(): Random {
    return new Random(`${this.#draw()} ${this.#draw()}`);
  }

  /** A whole number below `DRAWS`: 21 bits of one step above the 32 of the next. */
  #draw(): number {
    return (this.#step() >>> 11) * 0x100000000 + (this.#step() >>> 0);
  }

  /** One step of Blackman and Vigna's xoshiro128** generator. */
  #step(): number {
    const state = this.#state;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = rotated(d, 11);
    return Math.imul(rotated(Math.imul(b, 5), 7), 9);
  }
}

function rotated(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** Makes each bit depend on all the others, with the multipliers of MurmurHash3's last step. */
function scrambled(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
