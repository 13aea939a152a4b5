// Reads a scan's entropy-coded data: Huffman codes, highest bit first, in intervals separated by restart markers.

import { HolmError } from "../../../error/holm-error.ts";
import { viewOf } from "../../byte-view.ts";
import { corruptPicture, truncatedPicture } from "../format.ts";
import { FIRST_RESTART } from "./markers.ts";

/** A code of up to this many bits is decoded with one table look-up. Nearly all codes are that short. */
const LOOKUP_BITS = 10;
/** Padding that is longer than any coded block, so that the end of the data needs checking only once for each block. */
const SLACK = 512;
/** The limit on a scan's size, so that a position counted in bits fits in a 32-bit integer. */
const MAX_BYTES = (1 << 29) - SLACK;

export interface HuffmanTable {
  /** Indexed by the next `LOOKUP_BITS` bits. Holds the code's length × 256 + its symbol, or 0 for a longer code. */
  lookup: Uint16Array;
  /** For each code length, the first code that is too large to have that length. */
  limits: Int32Array;
  /** For each code length, the number to add to a code to get its index in `symbols`. */
  offsets: Int32Array;
  symbols: ArrayLike<number>;
}

/** `counts` has the number of codes of each length from 1 to 16, and `symbols` is in the order of their codes. */
export function huffmanTable(counts: ArrayLike<number>, symbols: ArrayLike<number>): HuffmanTable {
  const [lookup, limits, offsets] = [new Uint16Array(1 << LOOKUP_BITS), new Int32Array(17), new Int32Array(17)];
  for (let length = 1, code = 0, place = 0; length <= 16; length++, code *= 2) {
    offsets[length] = place - code;
    limits[length] = code + counts[length - 1];
    if (limits[length] > 1 << length) throw corruptPicture("jpeg", "a Huffman table has too many codes");
    for (const spare = LOOKUP_BITS - length; code < limits[length]; code++, place++) {
      if (spare >= 0) lookup.fill((length << 8) | symbols[place], code << spare, (code + 1) << spare);
    }
  }
  return { lookup, limits, offsets, symbols };
}

export class ScanReader {
  /** The scan's data, with the markers and the stuffed 0 after each 0xff removed. */
  readonly #view: DataView;
  /** The byte offset at which each restart interval ends. */
  readonly #ends: number[] = [];
  #interval = 0;
  /** The read position, in bits. */
  #position = 0;

  /** `data` runs from the start of the scan's data to the next segment. */
  constructor(data: Uint8Array) {
    if (data.length > MAX_BYTES) {
      throw new HolmError("too-large", "A JPEG's scan cannot pass 512 MB. Save it smaller, or at a lower quality.");
    }
    const unstuffed = new Uint8Array(data.length + SLACK);
    let length = 0;
    for (let at = 0; at < data.length; at++) {
      const byte = data[at];
      if (byte !== 0xff) unstuffed[length++] = byte;
      else {
        while (data[at] === 0xff) at++;
        if (data[at] === 0) unstuffed[length++] = 0xff;
        else if (data[at] === FIRST_RESTART + (this.#ends.length & 7)) this.#ends.push(length);
        else break;
      }
    }
    this.#ends.push(length);
    this.#view = viewOf(unstuffed);
  }

  /** Goes on to the data after the next restart marker. */
  restart(): void {
    this.#position = 8 * this.#ends[this.#interval++];
    if (this.#interval === this.#ends.length) throw corruptPicture("jpeg", "a restart marker is missing");
  }

  /** Throws if reading has gone past the end of the current restart interval. */
  checkEnd(): void {
    if (this.#position > 8 * this.#ends[this.#interval]) throw truncatedPicture("jpeg");
  }

  symbol(table: HuffmanTable): number {
    const next = this.#peek();
    const entry = table.lookup[next >>> (32 - LOOKUP_BITS)];
    if (entry === 0) return this.#longSymbol(table, next);
    this.#position += entry >> 8;
    return entry & 0xff;
  }

  /** Reads an unsigned number of 0 to 16 bits. */
  unsigned(size: number): number {
    const value = (this.#peek() >>> 16) >> (16 - size);
    this.#position += size;
    return value;
  }

  /** Reads a signed number whose magnitude has `size` bits, from 1 to 16. A negative number has those bits inverted. */
  signed(size: number): number {
    const next = this.#peek();
    this.#position += size;
    return (next >>> (32 - size)) + (~(next >> 31) & (1 - (1 << size)));
  }

  /** Returns at least the next 25 bits in the top of a 32-bit integer, without consuming them. */
  #peek(): number {
    return this.#view.getInt32(this.#position >>> 3) << (this.#position & 7);
  }

  #longSymbol({ limits, offsets, symbols }: HuffmanTable, next: number): number {
    for (let length = LOOKUP_BITS + 1; length <= 16; length++) {
      const code = next >>> (32 - length);
      if (code >= limits[length]) continue;
      this.#position += length;
      return symbols[code + offsets[length]];
    }
    throw corruptPicture("jpeg", "its data has a code that is in no table");
  }
}
