import type { StateHash } from "../scene/system.ts";

/** For reading the bits of a number. It is shared, because making one costs more than hashing a small scene. */
const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A 32-bit FNV-1a hash, a word at a time, with a rotation so that the high bits of a word matter as much as the low. */
export class Hash implements StateHash {
  #hash = 0x811c9dc5 | 0;

  word(word: number): void {
    const mixed = Math.imul(this.#hash ^ word, 0x01000193);
    this.#hash = (mixed << 13) | (mixed >>> 19);
  }

  number(number: number): void {
    // Engines keep different bits in a NaN.
    bits.setFloat64(0, Number.isNaN(number) ? Number.MAX_VALUE : number + 0);
    this.word(bits.getInt32(0));
    this.word(bits.getInt32(4));
  }

  numbers(...numbers: number[]): void {
    for (let i = 0; i < numbers.length; i++) this.number(numbers[i]);
  }

  text(text: string): void {
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
    this.word(text.length);
  }

  toString(): string {
    return hexOf(this.#hash >>> 16) + hexOf(this.#hash & 0xffff);
  }
}

/** Four hexadecimal digits. Converting a small integer is several times quicker than converting all 32 bits. */
function hexOf(half: number): string {
  return (0x10000 + half).toString(16).slice(1);
}
