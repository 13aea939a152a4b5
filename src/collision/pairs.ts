// Finds every pair of boxes that meet, all at once. The plane is cut into level strips, and each strip is sorted and swept
// from left to right while it is in the processor's cache, which a walk through the grid's lists cannot match.

/** What is kept of a box in a strip: its left, top, right and bottom, and its index. */
const FIELDS = 5;
/** Left sides are sorted as whole numbers of two bytes, from the least in their strip to the greatest. */
const LAST_KEY = 0xffff;

/** Keeps its arrays from one call to the next. */
export class PairFinder {
  #entries = new Float64Array(0);
  #keys = new Uint16Array(0);
  #order = new Int32Array(0);
  #spare = new Int32Array(0);
  readonly #counts = new Int32Array(512);

  /** For each pair of boxes that meet, in no order: their two indices into `slots`, and 0 if they only touch or else 1. */
  find(boxes: Float64Array, slots: Int32Array, stripHeight: number): number[] {
    // Strips are numbered round a ring, so a box that is far above the rest, or far taller, costs no more than the ring.
    const last = (1 << Math.ceil((32 - Math.clz32(slots.length)) / 2)) - 1;
    const perUnit = 1 / stripHeight;
    const ends = new Int32Array(last + 2);
    for (let i = 0; i < slots.length; i++) {
      const first = Math.floor(boxes[4 * slots[i] + 1] * perUnit);
      const more = Math.min(Math.floor(boxes[4 * slots[i] + 3] * perUnit) - first, last) | 0;
      for (let k = 0, strip = first & last; k <= more; k++) ends[((strip + k) & last) + 1]++;
    }
    const longest = ends.reduce((most, count) => Math.max(most, count));
    for (let strip = 0; strip <= last; strip++) ends[strip + 1] += ends[strip];
    if (FIELDS * ends[last + 1] > this.#entries.length) this.#entries = new Float64Array(2 * FIELDS * ends[last + 1]);
    if (longest > this.#keys.length) {
      this.#keys = new Uint16Array(2 * longest);
      this.#order = new Int32Array(2 * longest);
      this.#spare = new Int32Array(2 * longest);
    }
    this.#deal(boxes, slots, perUnit, last, ends);
    const found: number[] = [];
    for (let strip = 0; strip <= last; strip++) {
      const entries = this.#entries.subarray(strip === 0 ? 0 : FIELDS * ends[strip - 1], FIELDS * ends[strip]);
      if (entries.length > FIELDS) this.#sweep(entries, strip, last, perUnit, found);
    }
    return found;
  }

  /** Copies each box into its strips, which moves `ends` from the start of each strip to its end. */
  #deal(boxes: Float64Array, slots: Int32Array, perUnit: number, last: number, ends: Int32Array): void {
    const entries = this.#entries;
    for (let i = 0; i < slots.length; i++) {
      const at = 4 * slots[i];
      const first = Math.floor(boxes[at + 1] * perUnit);
      const more = Math.min(Math.floor(boxes[at + 3] * perUnit) - first, last) | 0;
      for (let k = 0, strip = first & last; k <= more; k++) {
        const to = FIELDS * ends[(strip + k) & last]++;
        entries[to] = boxes[at];
        entries[to + 1] = boxes[at + 1];
        entries[to + 2] = boxes[at + 2];
        entries[to + 3] = boxes[at + 3];
        entries[to + 4] = i;
      }
    }
  }

  #sweep(entries: Float64Array, strip: number, last: number, perUnit: number, found: number[]): void {
    const count = entries.length / FIELDS;
    const keys = this.#keys;
    let least = Infinity;
    let most = -Infinity;
    for (let at = 0; at < entries.length; at += FIELDS) {
      if (entries[at] < least) least = entries[at];
      if (entries[at] > most) most = entries[at];
    }
    const perKey = most > least ? LAST_KEY / (most - least) : 0;
    for (let i = 0; i < count; i++) keys[i] = (entries[FIELDS * i] - least) * perKey;
    const order = this.#sorted(count);
    for (let i = 0; i < count; i++) {
      const a = FIELDS * order[i];
      const left = entries[a];
      const top = entries[a + 1];
      const right = entries[a + 2];
      const bottom = entries[a + 3];
      const reach = (right - least) * perKey;
      for (let j = i + 1; j < count && keys[order[j]] <= reach; j++) {
        const b = FIELDS * order[j];
        const otherTop = entries[b + 1];
        if (+(otherTop > bottom) | +(entries[b + 3] < top) | +(entries[b] > right) | +(entries[b + 2] < left)) continue;
        // Of the strips that both are in, the one where they begin to overlap reports them.
        if ((Math.floor(Math.max(top, otherTop) * perUnit) & last) !== strip) continue;
        const overlaps = otherTop < bottom && entries[b + 3] > top && entries[b] < right && entries[b + 2] > left;
        found.push(entries[a + 4] | 0, entries[b + 4] | 0, +overlaps);
      }
    }
  }

  /** The indices of the keys in their order, by a radix sort. */
  #sorted(count: number): Int32Array {
    const keys = this.#keys;
    const counts = this.#counts.fill(0);
    const order = this.#order;
    const spare = this.#spare;
    for (let i = 0; i < count; i++) {
      counts[keys[i] & 0xff]++;
      counts[256 + (keys[i] >> 8)]++;
    }
    for (let digit = 0, low = 0, high = 0; digit < 256; digit++) {
      low += counts[digit];
      high += counts[256 + digit];
      counts[digit] = low - counts[digit];
      counts[256 + digit] = high - counts[256 + digit];
    }
    for (let i = 0; i < count; i++) spare[counts[keys[i] & 0xff]++] = i;
    for (let i = 0; i < count; i++) order[counts[256 + (keys[spare[i]] >> 8)]++] = spare[i];
    return order;
  }
}

/** Pairs of numbers under `limit`, in order of their first (0) or second (1) and otherwise as they were: a counting sort. */
export function sortedBy(which: 0 | 1, pairs: Int32Array, limit: number): Int32Array {
  const starts = new Int32Array(limit + 1);
  const sorted = new Int32Array(pairs.length);
  for (let i = which; i < pairs.length; i += 2) starts[pairs[i] + 1]++;
  for (let i = 0; i < limit; i++) starts[i + 1] += starts[i];
  for (let i = 0; i < pairs.length; i += 2) {
    const to = 2 * starts[pairs[i + which]]++;
    sorted[to] = pairs[i];
    sorted[to + 1] = pairs[i + 1];
  }
  return sorted;
}
