import { HolmError } from "../../error/holm-error.ts";

/** Five bytes of a varint hold any number that a match has. */
const MAX_VARINT_BYTES = 5;

export function malformed(cause: string): HolmError {
  return new HolmError("bad-message", `A message was malformed: ${cause}.`);
}

/** Writes bytes, varints and text to a buffer that grows. */
export class ByteWriter {
  length = 0;
  #buffer = new Uint8Array(32);

  /** What has been written from an offset on. It is a view, and is not changed by further writing. */
  from(offset = 0): Uint8Array {
    return this.#buffer.subarray(offset, this.length);
  }

  byte(value: number): this {
    this.#reserve(1);
    this.#buffer[this.length++] = value;
    return this;
  }

  /** Writes a whole number of 0 or more, seven bits to a byte. */
  varint(value: number): this {
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.byte(128 + (rest % 128));
    return this.byte(rest);
  }

  /** Writes a whole number of either sign, by zigzag coding. */
  signed(value: number): this {
    return this.varint(value < 0 ? -2 * value - 1 : 2 * value);
  }

  bytes(bytes: Uint8Array): this {
    this.#reserve(bytes.length);
    this.#buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  text(text: string): this {
    const bytes = new TextEncoder().encode(text);
    return this.varint(bytes.length).bytes(bytes);
  }

  #reserve(more: number): void {
    if (this.length + more <= this.#buffer.length) return;
    const larger = new Uint8Array(Math.max(2 * this.#buffer.length, this.length + more));
    larger.set(this.from());
    this.#buffer = larger;
  }
}

/** Reads what a `ByteWriter` wrote. Each method throws a HolmError if the bytes do not hold what it reads. */
export class ByteReader {
  readonly #bytes: Uint8Array;
  #offset = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get remaining(): number {
    return this.#bytes.length - this.#offset;
  }

  byte(): number {
    if (this.remaining === 0) throw malformed("it is cut short");
    return this.#bytes[this.#offset++];
  }

  varint(): number {
    for (let i = 0, value = 0, weight = 1; i < MAX_VARINT_BYTES; i++, weight *= 128) {
      const byte = this.byte();
      value += (byte % 128) * weight;
      if (byte < 128) return value;
    }
    throw malformed("a number is too large");
  }

  signed(): number {
    const value = this.varint();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  text(): string {
    const length = this.varint();
    if (length > this.remaining) throw malformed("it is cut short");
    this.#offset += length;
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(
      this.#bytes.subarray(this.#offset - length, this.#offset),
    );
  }
}
