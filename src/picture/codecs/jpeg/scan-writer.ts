// Writes a scan's entropy-coded data. The symbols are buffered first, so that optimal Huffman codes can be built.

import { ZIGZAG } from "./dct.ts";

const LONGEST_CODE = 16;
const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;
const PAGE = 1 << 16;
/** The ids of the Huffman tables: DC and AC for luma, then for chroma. A key is an index here × 256 + a symbol. */
const TABLE_IDS = [0x00, 0x10, 0x01, 0x11];

export class ScanWriter {
  /** The buffered symbols. Each entry is a key × 65,536 + the extra bits that follow the symbol's code. */
  readonly #fullPages: Int32Array[] = [];
  #page = new Int32Array(PAGE);
  #filled = 0;
  readonly #frequencies = new Uint32Array(256 * TABLE_IDS.length);
  readonly #previousDc = new Int32Array(3);

  /** Adds a block of component 0, 1 or 2. `scales` has the factor that quantises each coefficient, in zigzag order. */
  add(component: number, block: Float64Array, scales: Float64Array): void {
    const dc = component === 0 ? 0 : 512;
    const ac = dc + 256;
    const dcValue = rounded(block[0] * scales[0]);
    this.#put(dc, dcValue - this.#previousDc[component]);
    this.#previousDc[component] = dcValue;
    let run = 0;
    for (let k = 1; k < 64; k++) {
      const value = rounded(block[ZIGZAG[k]] * scales[k]);
      if (value === 0) {
        run++;
        continue;
      }
      for (; run > 15; run -= 16) this.#put(ac + SIXTEEN_ZEROS, 0);
      this.#put(ac + (run << 4), value);
      run = 0;
    }
    if (run > 0) this.#put(ac + END_OF_BLOCK, 0);
  }

  /** Returns the body of the segment that defines the Huffman tables, and the coded data. */
  finish(): { tables: number[]; data: Uint8Array } {
    const frequencies = this.#frequencies;
    const [codes, sizes] = [new Int32Array(frequencies.length), new Int32Array(frequencies.length)];
    const tables = TABLE_IDS.flatMap((id, table) => {
      const keys = Array.from({ length: 256 }, (_, symbol) => 256 * table + symbol).filter(
        (key) => frequencies[key] > 0,
      );
      keys.sort((a, b) => frequencies[b] - frequencies[a]);
      const counts = codeCounts(keys.map((key) => frequencies[key]));
      for (let size = 1, code = 0, i = 0; size <= LONGEST_CODE; size++, code *= 2) {
        for (const end = i + counts[size - 1]; i < end; i++) [codes[keys[i]], sizes[keys[i]]] = [code++, size];
      }
      return keys.length > 0 ? [id, ...counts, ...keys.map((key) => key & 0xff)] : [];
    });
    const total = frequencies.reduce((sum, count, key) => sum + count * (sizes[key] + (key & 15)), 0);
    // Each 0xff byte is followed by a stuffed 0, to distinguish it from a marker, so the data can double in size.
    const data = new Uint8Array(2 * Math.ceil(total / 8));
    let [bits, bitCount, length] = [0, 0, 0];
    const write = (value: number, size: number): void => {
      bits = (bits << size) | value;
      for (bitCount += size; bitCount >= 8; bitCount -= 8) {
        const byte = (bits >> (bitCount - 8)) & 0xff;
        data[length] = byte;
        length += byte === 0xff ? 2 : 1;
      }
    };
    for (const page of [...this.#fullPages, this.#page.subarray(0, this.#filled)]) {
      for (let i = 0; i < page.length; i++) {
        const key = page[i] >> 16;
        write(codes[key], sizes[key]);
        write(page[i] & 0xffff, key & 15);
      }
    }
    if (bitCount > 0) write(0xff >> bitCount, 8 - bitCount);
    return { tables, data: data.subarray(0, length) };
  }

  /** Buffers a value. The low four bits of its symbol give its length. A negative value has its bits inverted. */
  #put(base: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value));
    if (this.#filled === PAGE) {
      this.#fullPages.push(this.#page);
      [this.#page, this.#filled] = [new Int32Array(PAGE), 0];
    }
    this.#page[this.#filled++] = ((base + size) << 16) | ((value + (value >> 31)) & ((1 << size) - 1));
    this.#frequencies[base + size]++;
  }
}

/** A much faster `Math.round` for values above -4096, which all samples and coefficients are. */
export function rounded(value: number): number {
  return ((value + 4096.5) | 0) - 4096;
}

/** Returns the optimal number of codes of each length from 1 to 16, by the package-merge algorithm. */
function codeCounts(frequencies: number[]): number[] {
  // JPEG forbids the code that is all ones, so a dummy symbol with a frequency of 0 takes that code.
  const leaves = [0, ...frequencies].map((weight, leaf) => ({ weight, leaves: [leaf] }));
  let items: typeof leaves = [];
  for (let dcValue = 0; dcValue < LONGEST_CODE; dcValue++) {
    const packages: typeof leaves = [];
    for (let i = 1; i < items.length; i += 2) {
      const [a, b] = [items[i - 1], items[i]];
      packages.push({ weight: a.weight + b.weight, leaves: a.leaves.concat(b.leaves) });
    }
    items = [...leaves, ...packages].sort((a, b) => a.weight - b.weight);
  }
  const sizes = leaves.map(() => 0);
  for (const item of items.slice(0, 2 * frequencies.length)) for (const leaf of item.leaves) sizes[leaf]++;
  return Array.from({ length: LONGEST_CODE }, (_, i) => sizes.slice(1).filter((size) => size === i + 1).length);
}
