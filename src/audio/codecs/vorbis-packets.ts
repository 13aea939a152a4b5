import { corruptSound } from "./errors.ts";
import { HEADER_PACKETS, type PacketDecoder } from "./libvorbis.ts";
import type { PacketList } from "./packet-list.ts";
import { PacketTable } from "./packet-table.ts";

/**
 * Builds the table of a Vorbis stream's audio packets, without decoding them, and yields the size of each. `decoder` is a
 * new decoder of that stream.
 */
export function* scanPackets(
  file: Uint8Array,
  packets: PacketList,
  decoder: PacketDecoder,
): Generator<number, PacketTable> {
  const table = new PacketTable(file, packets.length - HEADER_PACKETS);
  const blockSizeOf = blockSizes(decoder);
  let lastSize = 0;
  for (let i = 0; i < table.ends.length; i++) {
    const packet = packets.get(HEADER_PACKETS + i);
    let samples = 0;
    // An empty packet is allowed, and is passed over.
    if (packet.length > 0) {
      const size = blockSizeOf(packet[0]);
      if (size === 0) throw corruptSound("Ogg", `its packet ${HEADER_PACKETS + i} is not Vorbis audio`);
      // A packet completes the samples from the middle of the last block to the middle of its own.
      if (lastSize > 0) samples = (lastSize + size) / 4;
      lastSize = size;
    }
    table.set(i, packet, samples);
    yield packet.length;
  }
  return table;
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
