import { TokenBucket } from "../../online/protocol/token-bucket.ts";

/** Beyond this many keys, the one that has been quiet longest is forgotten. */
const MAX_KEYS = 20_000;

/** Limits how often each of many keys, such as addresses, may do something. A minute's worth may be done at once. */
export class RateLimit {
  readonly #perMinute: number;
  /** In the order of their last use. */
  readonly #buckets = new Map<string, { readonly bucket: TokenBucket; readonly usedAt: number }>();

  constructor(perMinute: number) {
    this.#perMinute = perMinute;
  }

  /** Counts one use and returns true, if the key has one left at the time `now`, in seconds. */
  take(key: string, now = performance.now() / 1000): boolean {
    const buckets = this.#buckets;
    const bucket = buckets.get(key)?.bucket ?? new TokenBucket(this.#perMinute / 60, this.#perMinute, now);
    buckets.delete(key);
    // A bucket that has been left for a minute is full again, as a new one is.
    for (const [oldest, { usedAt }] of buckets) {
      if (now - usedAt < 60 && buckets.size < MAX_KEYS) break;
      buckets.delete(oldest);
    }
    buckets.set(key, { bucket, usedAt: now });
    return bucket.take(1, now);
  }

  /** Takes back a use that has turned out not to count. */
  giveBack(key: string, now = performance.now() / 1000): void {
    this.#buckets.get(key)?.bucket.take(-1, now);
  }
}
