// Decodes the five kinds of 8 × 8 block that a scan can hold: sequential, and the first and refining passes of
// progressive DC and AC. Coefficients stay in zigzag order.

import { corruptPicture } from "../format.ts";
import type { HuffmanTable, ScanReader } from "./scan-reader.ts";

/** The part of each block that a scan holds: coefficients `first` to `last`, without their lowest `shift` bits. */
export interface Band {
  first: number;
  last: number;
  shift: number;
}

/** In a symbol with no value, this run length means 16 zeros. Any shorter run length means the end of the block. */
const LONGEST_RUN = 15;

/** Reads one component's blocks from a scan. Each method fills the 64 coefficients that start at `at`. */
export class BlockReader {
  readonly #bits: ScanReader;
  readonly #band: Band;
  /** A block's DC coefficient is stored as its difference from the previous block's. */
  #previousDc = 0;
  /** How many more blocks have no new coefficient in the band. */
  #endOfBandRun = 0;

  constructor(bits: ScanReader, band: Band) {
    this.#bits = bits;
    this.#band = band;
  }

  restart(): void {
    this.#previousDc = 0;
    this.#endOfBandRun = 0;
  }

  /** Reads a sequential block into `out`, which must be all zeros. Returns how many coefficients may be non-zero. */
  sequential(out: Int16Array, dc: HuffmanTable, ac: HuffmanTable): number {
    const bits = this.#bits;
    this.firstDc(out, 0, dc);
    let k = 1;
    while (k < 64) {
      const symbol = bits.symbol(ac);
      if ((symbol & 15) === 0 && symbol >> 4 < LONGEST_RUN) break;
      k += symbol >> 4;
      if ((symbol & 15) !== 0) out[checkedAtMost(k, 63)] = bits.signed(symbol & 15);
      k++;
    }
    return Math.min(k, 64);
  }

  firstDc(out: Int16Array, at: number, table: HuffmanTable): void {
    const size = this.#bits.symbol(table);
    if (size > 0) this.#previousDc = (this.#previousDc + this.#bits.signed(checkedAtMost(size, 15))) | 0;
    out[at] = this.#previousDc << this.#band.shift;
  }

  refineDc(out: Int16Array, at: number): void {
    out[at] |= this.#bits.unsigned(1) << this.#band.shift;
  }

  firstAc(out: Int16Array, at: number, table: HuffmanTable): void {
    const bits = this.#bits;
    const { first, last, shift } = this.#band;
    for (let k = first; k <= last && this.#endOfBandRun === 0; k++) {
      const symbol = bits.symbol(table);
      const run = symbol >> 4;
      k += run;
      if ((symbol & 15) !== 0) out[at + checkedAtMost(k, last)] = bits.signed(symbol & 15) << shift;
      else if (run < LONGEST_RUN) this.#endOfBandRun = (1 << run) + bits.unsigned(run);
    }
    if (this.#endOfBandRun > 0) this.#endOfBandRun--;
  }

  refineAc(out: Int16Array, at: number, table: HuffmanTable): void {
    const bits = this.#bits;
    const { first, last, shift } = this.#band;
    let k = first;
    for (; k <= last && this.#endOfBandRun === 0; k++) {
      const symbol = bits.symbol(table);
      const run = symbol >> 4;
      if ((symbol & 15) === 0 && run < LONGEST_RUN) {
        this.#endOfBandRun = (1 << run) + bits.unsigned(run);
        break;
      }
      const value = checkedAtMost(symbol & 15, 1) && bits.signed(1) << shift;
      k = this.#skipZeros(out, at, k, run);
      if (value !== 0) out[at + checkedAtMost(k, last)] = value;
    }
    if (this.#endOfBandRun === 0) return;
    this.#skipZeros(out, at, k, 64);
    this.#endOfBandRun--;
  }

  /** Skips `run` zeros from `k`, and returns the index of the next zero. Each non-zero value on the way gains a bit. */
  #skipZeros(out: Int16Array, at: number, k: number, run: number): number {
    const { last, shift } = this.#band;
    for (; k <= last; k++) {
      const value = out[at + k];
      if (value !== 0) out[at + k] += (this.#bits.unsigned(1) << shift) * ((value >> 31) | 1);
      else if (run-- === 0) break;
    }
    return k;
  }
}

function checkedAtMost(value: number, max: number): number {
  if (value > max) throw corruptPicture("jpeg", "its data does not fit its blocks");
  return value;
}
