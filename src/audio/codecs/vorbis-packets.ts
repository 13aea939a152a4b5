import { corruptSound } from "./errors.ts";
import { HEADER_PACKETS, type PacketDecoder } from "./libvorbis.ts";

/** The audio packets of one Vorbis stream, as a table for seeking. It takes 16 bytes a packet. */
export class PacketTable {
  /** For each packet, the number of samples that the stream has given once that packet is decoded. */
  readonly ends: Float64Array;
  readonly #file: ArrayBufferLike;
  readonly #offsets: Uint32Array;
  readonly #sizes: Uint32Array;
  /** The packets that span pages, and so are not in one piece in the file. */
  readonly #joined = new Map<number, Uint8Array>();

  private constructor(file: Uint8Array, count: number) {
    this.#file = file.buffer;
    this.ends = new Float64Array(count);
    this.#offsets = new Uint32Array(count);
    this.#sizes = new Uint32Array(count);
  }

  /**
   * Builds the table for all of a stream's packets, without decoding them, and yields the size of each. `decoder` is a
   * new decoder of that stream.
   */
  static *scan(
    file: Uint8Array,
    packets: readonly Uint8Array[],
    decoder: PacketDecoder,
  ): Generator<number, PacketTable> {
    const table = new PacketTable(file, packets.length - HEADER_PACKETS);
    const blockSizeOf = blockSizes(decoder);
    let [end, lastSize] = [0, 0];
    for (let i = 0; i < table.ends.length; i++) {
      const packet = packets[HEADER_PACKETS + i];
      // An empty packet is allowed, and is passed over.
      if (packet.length > 0) {
        const size = blockSizeOf(packet[0]);
        if (size === 0) throw corruptSound("Ogg", `its packet ${HEADER_PACKETS + i} is not Vorbis audio`);
        // A packet completes the samples from the middle of the last block to the middle of its own.
        if (lastSize > 0) end += (lastSize + size) / 4;
        lastSize = size;
      }
      table.ends[i] = end;
      table.#offsets[i] = packet.byteOffset;
      table.#sizes[i] = packet.length;
      if (packet.buffer !== file.buffer) table.#joined.set(i, packet);
      yield packet.length;
    }
    return table;
  }

  packet(index: number): Uint8Array {
    return this.#joined.get(index) ?? new Uint8Array(this.#file, this.#offsets[index], this.#sizes[index]);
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

/**
 * Returns a function from a packet's first byte to its block size, or to 0 if no audio packet can begin so. That byte
 * holds the packet's mode, but the modes are at the end of the setup header, which would take a parser of all of it to
 * reach. So the decoder is asked instead, with a blank packet for each first byte that occurs.
 */
function blockSizes(decoder: PacketDecoder): (firstByte: number) => number {
  const known: (number | undefined)[] = [];
  return (firstByte) => {
    let size = known[firstByte];
    if (size === undefined) {
      const blank = Uint8Array.of(firstByte, 0);
      decoder(blank);
      size = known[firstByte] = 2 * (decoder(blank)[0]?.length ?? 0);
    }
    return size;
  };
}
