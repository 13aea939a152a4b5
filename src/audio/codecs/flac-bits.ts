/** 2^0 to 2^33. A FLAC sample can have 33 bits, which is more than a shift can handle. */
export const POWERS_OF_TWO = [1];
while (POWERS_OF_TWO.length <= 33) POWERS_OF_TWO.push(2 * POWERS_OF_TWO[POWERS_OF_TWO.length - 1]);

/** This many bits are in every window, however far into a byte it starts. */
const WINDOW_BITS = 25;

/** Reads a FLAC frame's bits, highest first. Bits past the end read as zeros, and leave `isPastEnd` set. */
export class BitReader {
  readonly #bytes: Uint8Array;
  #at: number;
  #bit = 0;

  constructor(bytes: Uint8Array, at: number) {
    this.#bytes = bytes;
    this.#at = at;
  }

  /** The offset after the last byte of which a bit has been read. */
  get end(): number {
    return this.#at + Math.sign(this.#bit);
  }

  get isPastEnd(): boolean {
    return this.end > this.#bytes.length;
  }

  unsigned(count: number): number {
    if (count > WINDOW_BITS) return this.unsigned(count - 16) * 0x10000 + this.unsigned(16);
    const value = count === 0 ? 0 : this.#window() >>> (32 - count);
    this.#skip(count);
    return value;
  }

  signed(count: number): number {
    const value = this.unsigned(count);
    return 2 * value >= POWERS_OF_TWO[count] ? value - POWERS_OF_TWO[count] : value;
  }

  /** Counts the zeros before the next one. */
  unary(): number {
    for (let count = 0; ; count += WINDOW_BITS) {
      const zeros = Math.clz32(this.#window());
      if (zeros < WINDOW_BITS) {
        this.#skip(zeros + 1);
        return count + zeros;
      }
      this.#skip(WINDOW_BITS);
      if (this.isPastEnd) return count;
    }
  }

  /** Reads signed Rice codes with `bits` binary digits each into `out`, from index `from` up to `to`. */
  rice(bits: number, out: Float64Array, from: number, to: number): void {
    for (let i = from; i < to; i++) {
      const window = this.#window();
      const zeros = Math.clz32(window);
      let folded: number;
      // Nearly every code fits in one window.
      if (zeros + bits < WINDOW_BITS) {
        folded = (zeros << bits) | ((window >>> (31 - zeros - bits)) ^ (1 << bits));
        this.#skip(zeros + 1 + bits);
      } else folded = this.unary() * POWERS_OF_TWO[bits] + this.unsigned(bits);
      // The lowest bit is the sign. The format keeps a folded value within 32 bits.
      out[i] = (folded >>> 1) ^ -(folded & 1);
    }
  }

  #window(): number {
    const bytes = this.#bytes;
    const at = this.#at;
    return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) << this.#bit;
  }

  #skip(count: number): void {
    this.#at += (this.#bit + count) >> 3;
    this.#bit = (this.#bit + count) & 7;
  }
}
