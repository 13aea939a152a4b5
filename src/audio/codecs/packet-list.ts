/**
 * The packets of an Ogg stream, kept as their places in the file. A file can have a packet for each of its bytes, and an
 * array for each would take a hundred times its size.
 */
export class PacketList {
  readonly #file: Uint8Array;
  #length = 0;
  /** The start and the end of each packet. */
  #places = new Uint32Array(8);
  /** The packets that span pages, and so are not in one piece in the file. */
  readonly #joined = new Map<number, Uint8Array>();

  constructor(file: Uint8Array) {
    this.#file = file;
  }

  get length(): number {
    return this.#length;
  }

  /** Adds the packet between two offsets of the file. */
  add(start: number, end: number): void {
    const at = 2 * this.#length++;
    if (at === this.#places.length) {
      const larger = new Uint32Array(2 * at);
      larger.set(this.#places);
      this.#places = larger;
    }
    this.#places[at] = start;
    this.#places[at + 1] = end;
  }

  /** Adds a packet that is in several pieces. */
  addJoined(pieces: readonly Uint8Array[]): void {
    const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
    let at = 0;
    for (const piece of pieces) {
      whole.set(piece, at);
      at += piece.length;
    }
    this.#joined.set(this.#length, whole);
    this.add(0, 0);
  }

  get(index: number): Uint8Array {
    const end = this.#places[2 * index + 1];
    return (end === 0 && this.#joined.get(index)) || this.#file.subarray(this.#places[2 * index], end);
  }

  /** Returns the first `count` packets, or all of them. */
  toArray(count = this.#length): Uint8Array[] {
    return Array.from({ length: Math.min(count, this.#length) }, (_, index) => this.get(index));
  }
}
