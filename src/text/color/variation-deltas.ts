// Reads an item variation store. fontkit's reader lacks the 32-bit deltas that COLR may use, and does not read COLR's.

import type { FontTable } from "./font-table.ts";

const NO_VARIATION = 0xffff;
const LONG_WORDS = 0x8000;

/** The amounts by which the numbers of a table change at one position on the font's axes. */
export class VariationDeltas {
  readonly #table: FontTable;
  readonly #store: number;
  readonly #indexMap: number;
  readonly #coordinates: readonly number[];
  readonly #scalars = new Map<number, number>();

  /** `store` and `indexMap` are positions in the table, or 0 for none. `coordinates` run from −1 to 1. */
  constructor(table: FontTable, store: number, indexMap: number, coordinates: readonly number[]) {
    this.#table = table;
    this.#store = store;
    this.#indexMap = indexMap;
    this.#coordinates = coordinates;
  }

  /** Returns the delta with an index. `spend` is told how many numbers that takes to read. */
  get(index: number, spend: (steps: number) => void): number {
    const [table, store] = [this.#table, this.#store];
    if (store === 0 || this.#coordinates.length === 0) return 0;
    const [outer, inner] = this.#indexMap ? this.#mapped(index) : [index >>> 16, index & 0xffff];
    if (outer === NO_VARIATION || outer >= table.uint(store + 6, 2)) return 0;
    const data = table.follow(store, store + 8 + 4 * outer, 4);
    if (inner >= table.uint(data, 2)) return 0;
    const [words, regionCount] = [table.uint(data + 2, 2), table.uint(data + 4, 2)];
    // A row starts with some wide deltas, and the rest are half as wide.
    const [wideCount, narrowSize] = [words & ~LONG_WORDS, words & LONG_WORDS ? 2 : 1];
    spend(regionCount);
    let at = data + 6 + 2 * regionCount + inner * narrowSize * (regionCount + wideCount);
    let sum = 0;
    for (let i = 0; i < regionCount; i++) {
      const size = i < wideCount ? 2 * narrowSize : narrowSize;
      sum += table.int(at, size) * this.#scalarOf(table.uint(data + 6 + 2 * i, 2));
      at += size;
    }
    return sum;
  }

  #mapped(index: number): [outer: number, inner: number] {
    const [table, map] = [this.#table, this.#indexMap];
    const countSize = table.uint(map, 1) === 0 ? 2 : 4;
    const [format, count] = [table.uint(map + 1, 1), table.uint(map + 2, countSize)];
    if (count === 0) return [index >>> 16, index & 0xffff];
    const [entrySize, innerBits] = [((format >> 4) & 3) + 1, (format & 15) + 1];
    const entry = table.uint(map + 2 + countSize + entrySize * Math.min(index, count - 1), entrySize);
    return [entry >>> innerBits, entry & ((1 << innerBits) - 1)];
  }

  /** How much of a region's deltas apply, from 0 to 1. */
  #scalarOf(region: number): number {
    let scalar = this.#scalars.get(region);
    if (scalar !== undefined) return scalar;
    const table = this.#table;
    const list = table.follow(this.#store, this.#store + 2, 4);
    const axisCount = table.uint(list, 2);
    scalar = 1;
    for (const [axis, value] of this.#coordinates.slice(0, axisCount).entries()) {
      const at = list + 4 + 6 * (region * axisCount + axis);
      const [start, peak, end] = [0, 2, 4].map((field) => table.int(at + field, 2) / 0x4000);
      const isIgnored = peak === 0 || start > peak || peak > end || (start < 0 && end > 0);
      if (isIgnored || value === peak) continue;
      if (value <= start || value >= end) scalar = 0;
      else scalar *= value < peak ? (value - start) / (peak - start) : (end - value) / (end - peak);
    }
    this.#scalars.set(region, scalar);
    return scalar;
  }
}
