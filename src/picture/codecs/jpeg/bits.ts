// Reads the data of a scan: Huffman codes, highest bit first, in stretches between restart markers.

import { HolmError } from "../../../error/holm-error.ts";
import { viewOf } from "../../byte-view.ts";
import { corruptPicture, truncatedPicture } from "../format.ts";
import { FIRST_RESTART } from "./markers.ts";

/** Codes up to this long, which nearly all are, take one look-up. */
const QUICK_BITS = 10;
/** More bytes than a block can take. With these to spare, the end of the data is checked only once a block. */
const SLACK = 512;
/** A position in bits must fit in 32. */
const MOST_BYTES = (1 << 29) - SLACK;

export interface HuffmanTable {
  /** By the next `QUICK_BITS`: a code's length times 256 plus its symbol, or 0 if the code is longer. */
  quick: Uint16Array;
  /** By length: the first code that is too large to be of that length. */
  limits: Int32Array;
  /** By length: what to add to a code for its place in `symbols`. */
  offsets: Int32Array;
  symbols: ArrayLike<number>;
}

/** `counts` has the number of codes of each length from 1 to 16, and `symbols` is in the order of their codes. */
export function huffmanTable(counts: ArrayLike<number>, symbols: ArrayLike<number>): HuffmanTable {
  const [quick, limits, offsets] = [new Uint16Array(1 << QUICK_BITS), new Int32Array(17), new Int32Array(17)];
  for (let length = 1, code = 0, place = 0; length <= 16; length++, code *= 2) {
    offsets[length] = place - code;
    limits[length] = code + counts[length - 1];
    if (limits[length] > 1 << length) throw corruptPicture("jpeg", "a Huffman table has too many codes");
    for (const spare = QUICK_BITS - length; code < limits[length]; code++, place++) {
      if (spare >= 0) quick.fill((length << 8) | symbols[place], code << spare, (code + 1) << spare);
    }
  }
  return { quick, limits, offsets, symbols };
}

export class ScanBits {
  /** The data, without its markers and without the 0 that follows each 0xff. */
  readonly #view: DataView;
  /** Where each stretch ends, in bytes. */
  readonly #ends: number[] = [];
  #stretch = 0;
  /** In bits. */
  #position = 0;

  /** `data` runs from the start of the scan's data to the next segment. */
  constructor(data: Uint8Array) {
    if (data.length > MOST_BYTES) {
      throw new HolmError("too-large", "A JPEG's scan cannot pass 512 MB. Save it smaller, or at a lower quality.");
    }
    const clean = new Uint8Array(data.length + SLACK);
    let length = 0;
    for (let at = 0; at < data.length; at++) {
      const byte = data[at];
      if (byte !== 0xff) clean[length++] = byte;
      else {
        while (data[at] === 0xff) at++;
        if (data[at] === 0) clean[length++] = 0xff;
        else if (data[at] === FIRST_RESTART + (this.#ends.length & 7)) this.#ends.push(length);
        else break;
      }
    }
    this.#ends.push(length);
    this.#view = viewOf(clean);
  }

  /** Goes on to the data after the next restart marker. */
  restart(): void {
    this.#position = 8 * this.#ends[this.#stretch++];
    if (this.#stretch === this.#ends.length) throw corruptPicture("jpeg", "a restart marker is missing");
  }

  /** Throws if more was read than there is. */
  checkEnd(): void {
    if (this.#position > 8 * this.#ends[this.#stretch]) throw truncatedPicture("jpeg");
  }

  symbol(table: HuffmanTable): number {
    const next = this.#peek();
    const entry = table.quick[next >>> (32 - QUICK_BITS)];
    if (entry === 0) return this.#longSymbol(table, next);
    this.#position += entry >> 8;
    return entry & 0xff;
  }

  /** A number of 0 to 16 bits. */
  unsigned(size: number): number {
    const value = (this.#peek() >>> 16) >> (16 - size);
    this.#position += size;
    return value;
  }

  /** A number whose magnitude has `size` bits, from 1 to 16. A negative one is stored with them inverted. */
  signed(size: number): number {
    const next = this.#peek();
    this.#position += size;
    return (next >>> (32 - size)) + (~(next >> 31) & (1 - (1 << size)));
  }

  /** At least the next 25 bits, at the top. */
  #peek(): number {
    return this.#view.getInt32(this.#position >>> 3) << (this.#position & 7);
  }

  #longSymbol({ limits, offsets, symbols }: HuffmanTable, next: number): number {
    for (let length = QUICK_BITS + 1; length <= 16; length++) {
      const code = next >>> (32 - length);
      if (code >= limits[length]) continue;
      this.#position += length;
      return symbols[code + offsets[length]];
    }
    throw corruptPicture("jpeg", "its data has a code that is in no table");
  }
}
