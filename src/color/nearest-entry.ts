// The cache takes 48 KB, and has room for the colours of a piece of pixel art or of one region of a photograph.
const CACHE_BITS = 12;

/** Nearest-neighbour search in a fixed set of premultiplied 16-bit colours, with a cache of recent results. */
export class NearestEntry {
  /** Six numbers for each entry: the sum of its channels, its index, then r, g, b and a. Sorted by that sum. */
  readonly #rows: Int32Array;
  /** Three numbers for each slot: red with green, blue with alpha, and the result plus 1, which is 0 if it is empty. */
  readonly #cache = new Int32Array(3 << CACHE_BITS);

  /** `indices` lists the entries of `table` to search among, and must not be empty. */
  constructor(table: Uint16Array, indices: number[]) {
    const sum = (i: number): number => table[4 * i] + table[4 * i + 1] + table[4 * i + 2] + table[4 * i + 3];
    this.#rows = new Int32Array(indices.length * 6);
    for (const [row, index] of indices.toSorted((a, b) => sum(a) - sum(b)).entries()) {
      this.#rows[row * 6] = sum(index);
      this.#rows[row * 6 + 1] = index;
      for (let i = 0; i < 4; i++) this.#rows[row * 6 + 2 + i] = table[4 * index + i];
    }
  }

  /** Returns the index of the entry with the smallest squared distance. A tie goes to the lowest index. */
  find(r: number, g: number, b: number, a: number): number {
    const cache = this.#cache;
    const low = r | (g << 16);
    const high = b | (a << 16);
    // A multiplicative hash: the large odd factors mix every channel into the top bits.
    const slot = 3 * ((Math.imul(low, 0x9e3779b1) ^ Math.imul(high, 0x85ebca6b)) >>> (32 - CACHE_BITS));
    if (cache[slot] !== low || cache[slot + 1] !== high || cache[slot + 2] === 0) {
      cache[slot] = low;
      cache[slot + 1] = high;
      cache[slot + 2] = this.#search(r, g, b, a) + 1;
    }
    return cache[slot + 2] - 1;
  }

  /** Searches outwards from the entries with a similar channel sum, until the difference in sums rules out the rest. */
  #search(r: number, g: number, b: number, a: number): number {
    const rows = this.#rows;
    const sum = r + g + b + a;
    let start = 0;
    for (let end = rows.length / 6; start < end; ) {
      const middle = (start + end) >> 1;
      if (rows[middle * 6] < sum) start = middle + 1;
      else end = middle;
    }
    let nearest = 0;
    let bestDistance = Infinity;
    for (let step = 6; step >= -6; step -= 12) {
      for (let at = start * 6 + Math.min(step, 0); at >= 0 && at < rows.length; at += step) {
        // A lower bound on the distance: four squares add up to at least a quarter of the square of their sum. The 4
        // allows for `quarterSquare`, which rounds each of them down by less than 1.
        const gap = (rows[at] - sum) / 4;
        if (gap * gap > bestDistance + 4) break;
        const distance =
          quarterSquare(rows[at + 2] - r) +
          quarterSquare(rows[at + 3] - g) +
          quarterSquare(rows[at + 4] - b) +
          quarterSquare(rows[at + 5] - a);
        if (distance < bestDistance || (distance === bestDistance && rows[at + 1] < nearest)) {
          bestDistance = distance;
          nearest = rows[at + 1];
        }
      }
    }
    return nearest;
  }
}

/** A quarter of the square, rounded down as in Go's `Palette.Index`, so that near ties are resolved as in Go. */
function quarterSquare(difference: number): number {
  return Math.imul(difference, difference) >>> 2;
}
