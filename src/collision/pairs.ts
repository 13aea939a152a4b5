// Finds all pairs of overlapping boxes by sort and sweep. The plane is cut into horizontal strips, and each strip is
// sorted and swept from left to right while it is in the processor's cache, which is faster than querying the spatial
// hash for each box.

/** The numbers kept for a box in a strip: its left, top, right and bottom, and its index. */
const FIELDS = 5;
/** Left edges are sorted as 16-bit keys, scaled from the least in their strip to the greatest. */
const LAST_KEY = 0xffff;

/** Finds pairs of boxes. It is an object so that its buffers can be reused from one call to the next. */
export class PairFinder {
  #entries = new Float64Array(0);
  #keys = new Uint16Array(0);
  #order = new Int32Array(0);
  #spare = new Int32Array(0);
  readonly #counts = new Int32Array(512);
  #found = new Int32Array(64);
  #foundLength = 0;
  #sorting = new Int32Array(0);

  /**
   * Returns two numbers for each pair of boxes that overlap or touch. The first is the lower of their indices into
   * `slots`. The second is twice the higher index, plus 1 if they overlap rather than touch. Pairs are sorted by the
   * first and then the second. The next call overwrites the result.
   */
  find(boxes: Float64Array, slots: Int32Array, stripHeight: number): Int32Array {
    const perUnit = 1 / stripHeight;
    const last = stripCount(boxes, slots, perUnit) - 1;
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
    this.#distribute(boxes, slots, perUnit, last, ends);
    this.#foundLength = 0;
    for (let strip = 0; strip <= last; strip++) {
      const entries = this.#entries.subarray(strip === 0 ? 0 : FIELDS * ends[strip - 1], FIELDS * ends[strip]);
      if (entries.length > FIELDS) this.#sweep(entries, strip, last, perUnit);
    }
    const length = this.#foundLength;
    if (length + slots.length >= this.#sorting.length) this.#sorting = new Int32Array(2 * (length + slots.length) + 1);
    const found = this.#found.subarray(0, length);
    const between = this.#sorting.subarray(0, length);
    const starts = this.#sorting.subarray(length, length + slots.length + 1);
    sortPairs(found, between, 1, starts);
    sortPairs(between, found, 0, starts);
    return found;
  }

  /** Copies each box into its strips, which moves `ends` from the start of each strip to its end. */
  #distribute(boxes: Float64Array, slots: Int32Array, perUnit: number, last: number, ends: Int32Array): void {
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

  #sweep(entries: Float64Array, strip: number, last: number, perUnit: number): void {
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
        // Two boxes may share several strips. Only the strip in which their overlap begins reports them.
        if ((Math.floor(Math.max(top, otherTop) * perUnit) & last) !== strip) continue;
        const overlaps = otherTop < bottom && entries[b + 3] > top && entries[b] < right && entries[b + 2] > left;
        this.#addPair(entries[a + 4] | 0, entries[b + 4] | 0, +overlaps);
      }
    }
  }

  #addPair(a: number, b: number, overlaps: number): void {
    if (this.#foundLength === this.#found.length) {
      const larger = new Int32Array(2 * this.#foundLength);
      larger.set(this.#found);
      this.#found = larger;
    }
    this.#found[this.#foundLength++] = Math.min(a, b);
    this.#found[this.#foundLength++] = 2 * Math.max(a, b) + overlaps;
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

/** Copies pairs in order of their first index (0) or their second (1), and otherwise as they were: a counting sort. */
function sortPairs(from: Int32Array, to: Int32Array, which: 0 | 1, starts: Int32Array): void {
  starts.fill(0);
  for (let i = which; i < from.length; i += 2) starts[(from[i] >> which) + 1]++;
  for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
  for (let i = 0; i < from.length; i += 2) {
    const at = 2 * starts[from[i + which] >> which]++;
    to[at] = from[i];
    to[at + 1] = from[i + 1];
  }
}

/**
 * How many strips to use, as a power of two. Strip numbers wrap round at this count, so a box that is very far away costs
 * nothing more. There are enough for a tall world, unless tall boxes would then be in too many of them.
 */
function stripCount(boxes: Float64Array, slots: Int32Array, perUnit: number): number {
  let [top, bottom, totalHeight] = [Infinity, -Infinity, 0];
  for (let i = 0; i < slots.length; i++) {
    const at = 4 * slots[i];
    if (boxes[at + 1] < top) top = boxes[at + 1];
    if (boxes[at + 3] > bottom) bottom = boxes[at + 3];
    totalHeight += Math.min((boxes[at + 3] - boxes[at + 1]) * perUnit, slots.length);
  }
  const wanted = totalHeight > 8 * slots.length ? 0 : Math.min((bottom - top) * perUnit, slots.length / 8);
  return 1 << (32 - Math.clz32(Math.max(wanted, Math.sqrt(slots.length))));
}
