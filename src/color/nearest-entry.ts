// Enough slots for the colours of a piece of pixel art or a stretch of a photograph, in 48 KB.
const MEMO_BITS = 12;

/** Finds the nearest of a fixed set of premultiplied 16-bit colours, and remembers recent answers. */
export class NearestEntry {
  /** For each entry, in order of the sum of its channels: that sum, its index, then r, g, b and a. */
  readonly #rows: Int32Array;
  /** For each slot: red and green, blue and alpha, then the answer plus 1, so that 0 is an empty slot. */
  readonly #memo = new Int32Array(3 << MEMO_BITS);

  /** `indices` names the entries of `table` to choose from. There must be at least one. */
  constructor(table: Uint16Array, indices: number[]) {
    const sum = (i: number): number => table[4 * i] + table[4 * i + 1] + table[4 * i + 2] + table[4 * i + 3];
    this.#rows = new Int32Array(indices.length * 6);
    for (const [row, index] of indices.toSorted((a, b) => sum(a) - sum(b)).entries()) {
      this.#rows[row * 6] = sum(index);
      this.#rows[row * 6 + 1] = index;
      for (let i = 0; i < 4; i++) this.#rows[row * 6 + 2 + i] = table[4 * index + i];
    }
  }

  /** The index of the entry with the least sum of squared differences; of several, the lowest. */
  find(r: number, g: number, b: number, a: number): number {
    const memo = this.#memo;
    const low = r | (g << 16);
    const high = b | (a << 16);
    // Multiplying by large odd numbers stirs every channel into the top bits.
    const slot = 3 * ((Math.imul(low, 0x9e3779b1) ^ Math.imul(high, 0x85ebca6b)) >>> (32 - MEMO_BITS));
    if (memo[slot] !== low || memo[slot + 1] !== high || memo[slot + 2] === 0) {
      memo[slot] = low;
      memo[slot + 1] = high;
      memo[slot + 2] = this.#search(r, g, b, a) + 1;
    }
    return memo[slot + 2] - 1;
  }

  /** Walks both ways from the entries of like sum, until the gap in sum alone rules out the rest. */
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
    let least = Infinity;
    for (let step = 6; step >= -6; step -= 12) {
      for (let at = start * 6 + Math.min(step, 0); at >= 0 && at < rows.length; at += step) {
        // Four squares add up to at least a quarter of their sum's square, and rounding takes under 1 from each.
        const gap = (rows[at] - sum) / 4;
        if (gap * gap > least + 4) break;
        const distance =
          quarterSquare(rows[at + 2] - r) +
          quarterSquare(rows[at + 3] - g) +
          quarterSquare(rows[at + 4] - b) +
          quarterSquare(rows[at + 5] - a);
        if (distance < least || (distance === least && rows[at + 1] < nearest)) {
          least = distance;
          nearest = rows[at + 1];
        }
      }
    }
    return nearest;
  }
}

/** Rounded down as in Go's `Palette.Index`, so that near ties fall the same way. */
function quarterSquare(difference: number): number {
  return Math.imul(difference, difference) >>> 2;
}
