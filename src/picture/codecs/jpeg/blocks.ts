// The five ways that a scan can code a block of 8 × 8. Coefficients stay in the order of the file.

import { corruptPicture } from "../format.ts";
import type { HuffmanTable, ScanBits } from "./bits.ts";

/** What a scan holds: coefficients `first` to `last`, without their lowest `shift` bits. */
export interface Band {
  first: number;
  last: number;
  shift: number;
}

/** A run of this many zeros with no value after it goes on; a shorter one ends the block. */
const LONGEST_RUN = 15;

/** Reads one component's blocks, in one stretch of a scan, each into the 64 coefficients from `at`. */
export class BlockReader {
  readonly #bits: ScanBits;
  readonly #band: Band;
  /** A block's first coefficient is stored as the change from the last block's. */
  #level = 0;
  /** How many more blocks have no new coefficient in the band. */
  #empty = 0;

  constructor(bits: ScanBits, band: Band) {
    this.#bits = bits;
    this.#band = band;
  }

  restart(): void {
    this.#level = 0;
    this.#empty = 0;
  }

  /** A whole block of a sequential file, into zeros. Gives how many coefficients there are before only zeros follow. */
  whole(out: Int16Array, dc: HuffmanTable, ac: HuffmanTable): number {
    const bits = this.#bits;
    this.firstDc(out, 0, dc);
    let k = 1;
    while (k < 64) {
      const symbol = bits.symbol(ac);
      if ((symbol & 15) === 0 && symbol >> 4 < LONGEST_RUN) break;
      k += symbol >> 4;
      if ((symbol & 15) !== 0) out[within(k, 63)] = bits.signed(symbol & 15);
      k++;
    }
    return Math.min(k, 64);
  }

  firstDc(out: Int16Array, at: number, table: HuffmanTable): void {
    const size = this.#bits.symbol(table);
    if (size > 0) this.#level = (this.#level + this.#bits.signed(within(size, 15))) | 0;
    out[at] = this.#level << this.#band.shift;
  }

  refineDc(out: Int16Array, at: number): void {
    out[at] |= this.#bits.unsigned(1) << this.#band.shift;
  }

  firstAc(out: Int16Array, at: number, table: HuffmanTable): void {
    const bits = this.#bits;
    const { first, last, shift } = this.#band;
    for (let k = first; k <= last && this.#empty === 0; k++) {
      const symbol = bits.symbol(table);
      const run = symbol >> 4;
      k += run;
      if ((symbol & 15) !== 0) out[at + within(k, last)] = bits.signed(symbol & 15) << shift;
      else if (run < LONGEST_RUN) this.#empty = (1 << run) + bits.unsigned(run);
    }
    if (this.#empty > 0) this.#empty--;
  }

  refineAc(out: Int16Array, at: number, table: HuffmanTable): void {
    const bits = this.#bits;
    const { first, last, shift } = this.#band;
    let k = first;
    for (; k <= last && this.#empty === 0; k++) {
      const symbol = bits.symbol(table);
      const run = symbol >> 4;
      if ((symbol & 15) === 0 && run < LONGEST_RUN) {
        this.#empty = (1 << run) + bits.unsigned(run);
        break;
      }
      const value = within(symbol & 15, 1) && bits.signed(1) << shift;
      k = this.#passZeros(out, at, k, run);
      if (value !== 0) out[at + within(k, last)] = value;
    }
    if (this.#empty === 0) return;
    this.#passZeros(out, at, k, 64);
    this.#empty--;
  }

  /** Finds the zero that follows `run` others from `k`. Each value on the way gets one more bit. */
  #passZeros(out: Int16Array, at: number, k: number, run: number): number {
    const { last, shift } = this.#band;
    for (; k <= last; k++) {
      const value = out[at + k];
      if (value !== 0) out[at + k] += (this.#bits.unsigned(1) << shift) * ((value >> 31) | 1);
      else if (run-- === 0) break;
    }
    return k;
  }
}

function within(value: number, most: number): number {
  if (value > most) throw corruptPicture("jpeg", "its data does not fit its blocks");
  return value;
}
