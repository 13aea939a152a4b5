// Writes the data of a scan. The symbols are kept until all are known, so that their codes can be made to suit them.

import { ZIGZAG } from "./dct.ts";

const LONGEST_CODE = 16;
const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;
const PAGE = 1 << 16;
/** The ids of the tables: DC and AC for luma, then for chroma. A key is 256 times a place here, plus a symbol. */
const TABLE_IDS = [0x00, 0x10, 0x01, 0x11];

export class ScanWriter {
  /** Each entry is a key times 65,536 plus the bits that follow its code. */
  readonly #fullPages: Int32Array[] = [];
  #page = new Int32Array(PAGE);
  #filled = 0;
  readonly #uses = new Uint32Array(256 * TABLE_IDS.length);
  readonly #levels = new Int32Array(3);

  /** Adds a block of component 0, 1 or 2. Each coefficient is multiplied by its scale, in the order of the file. */
  add(component: number, block: Float64Array, scales: Float64Array): void {
    const dc = component === 0 ? 0 : 512;
    const ac = dc + 256;
    const level = rounded(block[0] * scales[0]);
    this.#put(dc, level - this.#levels[component]);
    this.#levels[component] = level;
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

  /** The body of the segment that defines the Huffman tables, and the data. */
  finish(): { tables: number[]; data: Uint8Array } {
    const uses = this.#uses;
    const [codes, sizes] = [new Int32Array(uses.length), new Int32Array(uses.length)];
    const tables = TABLE_IDS.flatMap((id, table) => {
      const keys = Array.from({ length: 256 }, (_, symbol) => 256 * table + symbol).filter((key) => uses[key] > 0);
      keys.sort((a, b) => uses[b] - uses[a]);
      const counts = codeCounts(keys.map((key) => uses[key]));
      for (let size = 1, code = 0, i = 0; size <= LONGEST_CODE; size++, code *= 2) {
        for (const end = i + counts[size - 1]; i < end; i++) [codes[keys[i]], sizes[keys[i]]] = [code++, size];
      }
      return keys.length > 0 ? [id, ...counts, ...keys.map((key) => key & 0xff)] : [];
    });
    const total = uses.reduce((sum, count, key) => sum + count * (sizes[key] + (key & 15)), 0);
    // Each 0xff takes a 0 after it, to tell it from a marker.
    const data = new Uint8Array(2 * Math.ceil(total / 8));
    let [bits, held, length] = [0, 0, 0];
    const write = (value: number, size: number): void => {
      bits = (bits << size) | value;
      for (held += size; held >= 8; held -= 8) {
        const byte = (bits >> (held - 8)) & 0xff;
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
    if (held > 0) write(0xff >> held, 8 - held);
    return { tables, data: data.subarray(0, length) };
  }

  /** The low four bits of a symbol are how many bits its value has. A negative value's are inverted. */
  #put(base: number, value: number): void {
    const size = 32 - Math.clz32(Math.abs(value));
    if (this.#filled === PAGE) {
      this.#fullPages.push(this.#page);
      [this.#page, this.#filled] = [new Int32Array(PAGE), 0];
    }
    this.#page[this.#filled++] = ((base + size) << 16) | ((value + (value >> 31)) & ((1 << size) - 1));
    this.#uses[base + size]++;
  }
}

/** As `Math.round`, for a sample or a coefficient, and far faster. */
export function rounded(value: number): number {
  return ((value + 4096.5) | 0) - 4096;
}

/** How many codes of each length from 1 to 16 are best for symbols used this often, by package-merge. */
function codeCounts(uses: number[]): number[] {
  // A symbol that is never used takes the code of all ones, which a file may not have.
  const leaves = [0, ...uses].map((weight, leaf) => ({ weight, leaves: [leaf] }));
  let items: typeof leaves = [];
  for (let level = 0; level < LONGEST_CODE; level++) {
    const packages: typeof leaves = [];
    for (let i = 1; i < items.length; i += 2) {
      const [a, b] = [items[i - 1], items[i]];
      packages.push({ weight: a.weight + b.weight, leaves: a.leaves.concat(b.leaves) });
    }
    items = [...leaves, ...packages].sort((a, b) => a.weight - b.weight);
  }
  const sizes = leaves.map(() => 0);
  for (const item of items.slice(0, 2 * uses.length)) for (const leaf of item.leaves) sizes[leaf]++;
  return Array.from({ length: LONGEST_CODE }, (_, i) => sizes.slice(1).filter((size) => size === i + 1).length);
}
