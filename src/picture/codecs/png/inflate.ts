// Decompresses deflate streams (RFC 1951). fflate is not used for two reasons. It is slow on photographs, which are
// mostly literals and short matches, and it cannot be stopped when the output passes a given size.

import { viewOf } from "../../byte-view.ts";
import { corruptPicture, truncatedPicture } from "../format.ts";

/** The number of padding bytes that must follow a stream, because the reader loads whole words ahead. */
export const READ_AHEAD = 16;

const WINDOW = 1 << 15;
// Output is handed over in pieces of about this size, which stay in the processor's cache.
const FLUSH_AT = WINDOW + (1 << 16);
const LONGEST_MATCH = 258;
// Spare room in the output for the longest match, which is copied in whole four-byte words.
const SLACK = LONGEST_MATCH + 4;
const END_OF_BLOCK = 256;
const LONGEST_CODE = 15;
const LOOKUP_BITS = 10;
const LOOKUP_MASK = (1 << LOOKUP_BITS) - 1;
const CODE_LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/**
 * Inflates `stream`, whose last `READ_AHEAD` bytes are padding. `onOutput` must not keep the array that it is given,
 * and may throw to stop. Returns how many bytes the stream took.
 */
export function inflate(stream: Uint8Array, onOutput: (bytes: Uint8Array) => void): number {
  return new Inflater(stream, onOutput).run();
}

function damaged(): Error {
  return corruptPicture("png", "its pixel data cannot be decompressed");
}

/** `out` repeats every `period` bytes from `start` up to `filled`. Continues that up to `end`, and returns `end`. */
function repeat(out: Uint8Array, start: number, period: number, filled: number, end: number): number {
  while (filled < end) {
    const back = filled - start - ((filled - start) % period) + period;
    const size = Math.min(back, end - filled);
    out.copyWithin(filled, filled - back, filled - back + size);
    filled += size;
  }
  return end;
}

/** A canonical Huffman code. An entry is a symbol times 16, plus the length of its code. */
class HuffmanCode {
  /** Indexed by the next `LOOKUP_BITS` bits of input. Holds the entry, or 0 if the code is longer than that. */
  readonly lookup = new Uint16Array(1 << LOOKUP_BITS);
  readonly #counts = new Uint16Array(LONGEST_CODE + 1);
  readonly #offsets = new Uint16Array(LONGEST_CODE + 2);
  /** The symbols, in the order of their codes. */
  readonly #symbols = new Uint16Array(288);

  /** Builds the code from the length of each symbol's code. A length of 0 means that the symbol is unused. */
  define(lengths: Uint8Array): this {
    const { lookup } = this;
    const counts = this.#counts.fill(0);
    const offsets = this.#offsets;
    for (let i = 0; i < lengths.length; i++) counts[lengths[i]]++;
    offsets[1] = 0;
    for (let length = 1, free = 2; length <= LONGEST_CODE; length++) {
      if (counts[length] > free) throw damaged();
      free = (free - counts[length]) * 2;
      offsets[length + 1] = offsets[length] + counts[length];
    }
    for (let i = 0; i < lengths.length; i++) if (lengths[i] > 0) this.#symbols[offsets[lengths[i]]++] = i;
    // Codes are stored with their first bit lowest, so `reversed` is a bit-reversed counter. For each extra bit of
    // length the table is doubled by copying, since a shorter code matches whatever bits follow it.
    lookup[0] = 0;
    for (let length = 1, reversed = 0, next = 0; length <= LOOKUP_BITS; length++) {
      const half = 1 << (length - 1);
      lookup.copyWithin(half, 0, half);
      for (let left = counts[length]; left > 0; left--) {
        lookup[reversed] = (this.#symbols[next++] << 4) | length;
        let bit = half;
        for (; reversed & bit; bit >>= 1) reversed ^= bit;
        reversed |= bit;
      }
    }
    return this;
  }

  /** Finds the entry for a code of any length, one bit at a time. */
  search(bits: number): number {
    for (let length = 1, code = 0, first = 0; length <= LONGEST_CODE; length++, bits >>>= 1) {
      const count = this.#counts[length];
      code = code * 2 + (bits & 1);
      if (code < count) return (this.#symbols[first + code] << 4) | length;
      code -= count;
      first += count;
    }
    throw damaged();
  }
}

class Inflater {
  readonly #stream: Uint8Array;
  readonly #input: DataView;
  readonly #end: number;
  readonly #onOutput: (bytes: Uint8Array) => void;
  readonly #out = new Uint8Array(FLUSH_AT + SLACK);
  readonly #outView = viewOf(this.#out);
  readonly #literals = new HuffmanCode();
  readonly #distances = new HuffmanCode();
  readonly #lengths = new Uint8Array(288 + 32);
  #fixed: [HuffmanCode, HuffmanCode] | undefined;
  /** The next bit to read is bit `#bit` of byte `#at`. */
  #at = 0;
  #bit = 0;
  /** The output from `#flushed` up to `#to` has not yet been passed to `#onOutput`. */
  #flushed = 0;
  #to = 0;

  constructor(stream: Uint8Array, onOutput: (bytes: Uint8Array) => void) {
    this.#stream = stream;
    this.#input = viewOf(stream);
    this.#end = stream.length - READ_AHEAD;
    this.#onOutput = onOutput;
  }

  run(): number {
    for (let last = 0; !last; ) {
      last = this.#read(1);
      const type = this.#read(2);
      if (type === 3) throw damaged();
      if (type === 0) this.#copyStored();
      else {
        const [literals, distances] = type === 1 ? this.#fixedCodes() : this.#readCodes();
        while (!this.#decodeBlock(literals, distances)) this.#flush();
      }
    }
    this.#flush();
    return this.#at + Math.sign(this.#bit);
  }

  #peek(): number {
    return this.#input.getInt32(this.#at, true) >>> this.#bit;
  }

  #read(count: number): number {
    const value = this.#peek() & ((1 << count) - 1);
    this.#at += (this.#bit + count) >> 3;
    this.#bit = (this.#bit + count) & 7;
    if (this.#at + Math.sign(this.#bit) > this.#end) throw truncatedPicture("png");
    return value;
  }

  #flush(): void {
    this.#onOutput(this.#out.subarray(this.#flushed, this.#to));
    if (this.#to > WINDOW) this.#out.copyWithin(0, this.#to - WINDOW, this.#to);
    this.#flushed = this.#to = Math.min(this.#to, WINDOW);
  }

  #copyStored(): void {
    this.#read(-this.#bit & 7);
    const length = this.#read(16);
    if ((length ^ this.#read(16)) !== 0xffff) throw damaged();
    if (this.#at + length > this.#end) throw truncatedPicture("png");
    if (this.#to + length > FLUSH_AT) this.#flush();
    this.#out.set(this.#stream.subarray(this.#at, this.#at + length), this.#to);
    this.#at += length;
    this.#to += length;
  }

  #fixedCodes(): [HuffmanCode, HuffmanCode] {
    this.#fixed ??= [
      new HuffmanCode().define(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280)),
      new HuffmanCode().define(new Uint8Array(30).fill(5)),
    ];
    return this.#fixed;
  }

  #readCodes(): [HuffmanCode, HuffmanCode] {
    const literalCount = this.#read(5) + 257;
    const total = literalCount + this.#read(5) + 1;
    const lengths = this.#lengths.fill(0);
    for (let i = 0, count = this.#read(4) + 4; i < count; i++) lengths[CODE_LENGTH_ORDER[i]] = this.#read(3);
    const code = this.#literals.define(lengths.subarray(0, CODE_LENGTH_ORDER.length));
    for (let i = 0; i < total; ) {
      const entry = code.lookup[this.#peek() & LOOKUP_MASK];
      if (entry === 0) throw damaged();
      this.#read(entry & 15);
      const symbol = entry >> 4;
      if (symbol < 16) {
        lengths[i++] = symbol;
        continue;
      }
      // 16 repeats the last length; 17 and 18 are runs of zeros.
      const end = i + (symbol === 18 ? 11 + this.#read(7) : 3 + this.#read(symbol - 14));
      if (end > total || (symbol === 16 && i === 0)) throw damaged();
      lengths.fill(symbol === 16 ? lengths[i - 1] : 0, i, end);
      i = end;
    }
    return [
      this.#literals.define(lengths.subarray(0, literalCount)),
      this.#distances.define(lengths.subarray(literalCount, total)),
    ];
  }

  /** Decodes until the block ends (returning true) or the output is full. The state is in local variables for speed. */
  #decodeBlock(literals: HuffmanCode, distances: HuffmanCode): boolean {
    const input = this.#input;
    const out = this.#out;
    const outView = this.#outView;
    const literalLookup = literals.lookup;
    const distanceLookup = distances.lookup;
    const stop = this.#end + 4;
    let to = this.#to;
    let ended = false;
    // The latest run of matches at one distance, and how far the output has been filled as if the run went on.
    let runStart = 0;
    let runEnd = -1;
    let runDistance = 0;
    let filled = 0;
    // The lowest `count` bits of `bits` are unread input. Each refill brings `count` to at least 24, without a branch.
    let bits = this.#stream[this.#at] >> this.#bit;
    let count = 8 - this.#bit;
    let at = this.#at + 1;
    while (to < FLUSH_AT && at < stop) {
      bits |= input.getInt32(at, true) << count;
      at += (31 - count) >> 3;
      count |= 24;
      let entry = literalLookup[bits & LOOKUP_MASK] || literals.search(bits);
      bits = (bits >>> (entry & 15)) | 0;
      count -= entry & 15;
      let symbol = entry >> 4;
      if (symbol < END_OF_BLOCK) {
        out[to++] = symbol;
        continue;
      }
      ended = symbol === END_OF_BLOCK;
      if (ended) break;

      // Length symbols come in groups of four, and distance symbols in pairs. Each group has one more extra bit.
      let length = symbol - 254;
      if (symbol > 264) {
        if (symbol > 285) throw damaged();
        const extra = symbol === 285 ? 0 : (symbol - 261) >> 2;
        length = symbol === 285 ? 258 : 3 + ((4 + ((symbol - 261) & 3)) << extra) + (bits & ((1 << extra) - 1));
        bits = (bits >>> extra) | 0;
        count -= extra;
      }
      bits |= input.getInt32(at, true) << count;
      at += (31 - count) >> 3;
      count |= 24;
      entry = distanceLookup[bits & LOOKUP_MASK] || distances.search(bits);
      bits = (bits >>> (entry & 15)) | 0;
      count -= entry & 15;
      symbol = entry >> 4;
      let distance = symbol + 1;
      if (symbol > 3) {
        bits |= input.getInt32(at, true) << count;
        at += (31 - count) >> 3;
        count |= 24;
        const extra = (symbol >> 1) - 1;
        distance = 1 + ((2 + (symbol & 1)) << extra) + (bits & ((1 << extra) - 1));
        bits = (bits >>> extra) | 0;
        count -= extra;
      }
      if (distance > to || distance > WINDOW) throw damaged();

      const end = to + length;
      if (to === runEnd && distance === runDistance) {
        // The longest matches follow each other in a flat or striped area, which is filled ahead in ever larger copies.
        if (end > filled) filled = repeat(out, runStart, distance, filled, Math.min(2 * end - runStart, out.length));
        runEnd = to = end;
        continue;
      }
      if (length === LONGEST_MATCH) {
        runStart = to;
        runDistance = distance;
        runEnd = filled = end;
      }
      if (distance >= 4) for (; to < end; to += 4) outView.setInt32(to, outView.getInt32(to - distance, true), true);
      else if (distance === 1 && length > 32) out.fill(out[to - 1], to, end);
      else for (; to < end; to++) out[to] = out[to - distance];
      to = end;
    }
    this.#to = to;
    this.#at = at - ((count + 7) >> 3);
    this.#bit = -count & 7;
    // Reading nothing checks that the input has not run out.
    this.#read(0);
    return ended;
  }
}
