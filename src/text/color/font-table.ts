/** The bytes of one table of a font. Numbers are big-endian, and a read past the end throws a `RangeError`. */
export class FontTable {
  readonly bytes: Uint8Array;
  readonly #view: DataView;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Reads an unsigned number of 1 to 4 bytes. */
  uint(at: number, size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value = 256 * value + this.#view.getUint8(at + i);
    return value;
  }

  /** Reads a signed number of 1 to 4 bytes. */
  int(at: number, size: number): number {
    const spare = 32 - 8 * size;
    return (this.uint(at, size) << spare) >> spare;
  }

  /** Follows the offset of `size` bytes at `at`, which counts from `base`. Throws if the offset is null. */
  follow(base: number, at: number, size: number): number {
    const offset = this.uint(at, size);
    if (offset === 0) throw new RangeError("An offset is missing.");
    return base + offset;
  }

  /**
   * Finds a glyph among sorted records that each start with a glyph id, or with a first and a last id if `isRange`.
   * Returns the record's position, or `null`.
   */
  findGlyph(id: number, start: number, count: number, recordSize: number, isRange = false): number | null {
    for (let low = 0, high = count; low < high; ) {
      const middle = Math.floor((low + high) / 2);
      const at = start + recordSize * middle;
      if (id < this.uint(at, 2)) high = middle;
      else if (id > this.uint(isRange ? at + 2 : at, 2)) low = middle + 1;
      else return at;
    }
    return null;
  }
}
