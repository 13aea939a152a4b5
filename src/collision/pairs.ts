// Finds every pair of boxes that meet, all at once. The plane is cut into level strips, and each strip is swept from left
// to right. Everything is read in order from flat arrays, which a walk through the grid's lists cannot match.

const DIGIT_BITS = 11;

/** Keeps its arrays from one call to the next. */
export class PairFinder {
  #keys = new Uint32Array(0);
  #order = new Int32Array(0);
  #spare = new Int32Array(0);
  #entries = new Int32Array(0);
  #sides = new Float64Array(0);
  readonly #counts = new Int32Array(1 << DIGIT_BITS);

  /** The indices into `slots` of each pair whose boxes overlap or touch, one after the other, in no order. */
  find(boxes: Float64Array, slots: Int32Array, stripHeight: number): number[] {
    const count = slots.length;
    const order = this.#byLeft(boxes, slots);
    // Strips are numbered round a ring, so a box that is far from the rest, or far taller, costs no more than the ring.
    const last = (1 << Math.ceil((32 - Math.clz32(count)) / 2)) - 1;
    const perUnit = 1 / stripHeight;
    const ends = new Int32Array(last + 2);
    for (let pass = 0; pass < 2; pass++) {
      const entries = this.#entries;
      const sides = this.#sides;
      for (let i = 0; i < count; i++) {
        const index = pass === 0 ? i : order[i];
        const at = 4 * slots[index];
        const first = Math.floor(boxes[at + 1] * perUnit);
        const more = Math.min(Math.floor(boxes[at + 3] * perUnit) - first, last);
        for (let k = 0; k <= more; k++) {
          const strip = ((first & last) + k) & last;
          if (pass === 0) ends[strip + 1]++;
          else {
            const entry = ends[strip]++;
            entries[entry] = index;
            sides[4 * entry] = boxes[at];
            sides[4 * entry + 1] = boxes[at + 1];
            sides[4 * entry + 2] = boxes[at + 2];
            sides[4 * entry + 3] = boxes[at + 3];
          }
        }
      }
      if (pass === 1) break;
      for (let strip = 0; strip <= last; strip++) ends[strip + 1] += ends[strip];
      if (ends[last + 1] > entries.length) {
        this.#entries = new Int32Array(2 * ends[last + 1]);
        this.#sides = new Float64Array(8 * ends[last + 1]);
      }
    }
    const found: number[] = [];
    for (let strip = 0; strip <= last; strip++)
      this.#sweep(strip === 0 ? 0 : ends[strip - 1], ends[strip], strip, last, perUnit, found);
    return found;
  }

  #sweep(start: number, end: number, strip: number, last: number, perUnit: number, found: number[]): void {
    const sides = this.#sides;
    for (let a = start; a < end; a++) {
      const left = sides[4 * a];
      const top = sides[4 * a + 1];
      const right = sides[4 * a + 2];
      const bottom = sides[4 * a + 3];
      // The order is that of the left sides as floats.
      const reach = Math.fround(right);
      for (let b = a + 1; b < end && Math.fround(sides[4 * b]) <= reach; b++) {
        const otherTop = sides[4 * b + 1];
        if (+(otherTop > bottom) | +(sides[4 * b + 3] < top) | +(sides[4 * b] > right) | +(sides[4 * b + 2] < left))
          continue;
        // Of the strips that both are in, the one where they begin to overlap reports them.
        if ((Math.floor(Math.max(top, otherTop) * perUnit) & last) === strip)
          found.push(this.#entries[a], this.#entries[b]);
      }
    }
  }

  /** A radix sort on the bits of each left side as a float. */
  #byLeft(boxes: Float64Array, slots: Int32Array): Int32Array {
    const count = slots.length;
    if (count > this.#keys.length) {
      this.#keys = new Uint32Array(2 * count);
      this.#order = new Int32Array(2 * count);
      this.#spare = new Int32Array(2 * count);
    }
    const [keys, counts, floats] = [this.#keys, this.#counts, new Float32Array(this.#keys.buffer)];
    let [order, spare] = [this.#order, this.#spare];
    for (let i = 0; i < count; i++) {
      floats[i] = boxes[4 * slots[i]];
      keys[i] ^= (keys[i] >> 31) | (1 << 31);
      order[i] = i;
    }
    for (let shift = 0, mask = counts.length - 1; shift < 32; shift += DIGIT_BITS) {
      counts.fill(0);
      for (let i = 0; i < count; i++) counts[(keys[i] >>> shift) & mask]++;
      for (let digit = 0, sum = 0; digit <= mask; digit++) {
        sum += counts[digit];
        counts[digit] = sum - counts[digit];
      }
      for (let i = 0; i < count; i++) spare[counts[(keys[order[i]] >>> shift) & mask]++] = order[i];
      [order, spare] = [spare, order];
    }
    return order;
  }
}
