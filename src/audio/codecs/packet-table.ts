/** The audio packets of one stream, as a table for seeking. It takes 16 bytes a packet. */
export class PacketTable {
  /** For each packet, the number of samples that the stream has given once that packet is decoded. */
  readonly ends: Float64Array;
  readonly #file: ArrayBufferLike;
  readonly #offsets: Uint32Array;
  readonly #sizes: Uint32Array;
  /** The packets that span Ogg pages, and so are not in one piece in the file. */
  readonly #joined = new Map<number, Uint8Array>();

  constructor(file: Uint8Array, count: number) {
    this.#file = file.buffer;
    this.ends = new Float64Array(count);
    this.#offsets = new Uint32Array(count);
    this.#sizes = new Uint32Array(count);
  }

  /** The number of samples that all the packets give. */
  get length(): number {
    return this.startOf(this.ends.length);
  }

  /** Enters a packet that completes `samples` samples. The packets before it must have been entered. */
  set(index: number, packet: Uint8Array, samples: number): void {
    this.ends[index] = this.startOf(index) + samples;
    this.#offsets[index] = packet.byteOffset;
    this.#sizes[index] = packet.length;
    if (packet.buffer !== this.#file) this.#joined.set(index, packet);
  }

  packet(index: number): Uint8Array {
    return this.#joined.get(index) ?? new Uint8Array(this.#file, this.#offsets[index], this.#sizes[index]);
  }

  /** The number of samples that the packets before `index` give. */
  startOf(index: number): number {
    return index > 0 ? this.ends[index - 1] : 0;
  }

  /** The index of the packet that completes the sample at index `at`. */
  indexOf(at: number): number {
    let [low, high] = [0, this.ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ends[middle] > at) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The index of the last packet before `index` that is not empty. */
  before(index: number): number {
    let earlier = index - 1;
    while (this.#sizes[earlier] === 0) earlier--;
    return earlier;
  }
}
