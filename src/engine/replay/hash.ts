import type { StateHash } from "../scene/system.ts";

/** A 32-bit FNV-1a hash, a word at a time, with a rotation so that the high bits of a word matter as much as the low. */
export class Hash implements StateHash {
  #hash = 0x811c9dc5;
  readonly #bits = new DataView(new ArrayBuffer(8));

  word(word: number): void {
    const mixed = Math.imul(this.#hash ^ word, 0x01000193);
    this.#hash = (mixed << 13) | (mixed >>> 19);
  }

  number(number: number): void {
    // Engines keep different bits in a NaN.
    this.#bits.setFloat64(0, Number.isNaN(number) ? Number.MAX_VALUE : number + 0);
    this.word(this.#bits.getInt32(0));
    this.word(this.#bits.getInt32(4));
  }

  numbers(...numbers: number[]): void {
    for (const number of numbers) this.number(number);
  }

  text(text: string): void {
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
    this.word(text.length);
  }

  toString(): string {
    return (this.#hash >>> 0).toString(16).padStart(8, "0");
  }
}
