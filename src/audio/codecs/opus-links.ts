// Reads the framing of Ogg Opus (RFC 7845), without decoding it.

import { exp } from "../../math/exponential.ts";
import { viewOf } from "../../picture/byte-view.ts";
import type { BlockSource } from "./block-source.ts";
import { corruptSound, truncatedSound, unsupportedSound } from "./errors.ts";
import { latin1 } from "./latin1.ts";
import { MAX_PACKET_SAMPLES, OUTPUT_GAIN, PRE_SKIP } from "./libopus.ts";
import type { OggStream } from "./ogg.ts";
import { PacketTable } from "./packet-table.ts";
import { commentedLoop } from "./vorbis-comments.ts";

/** Opus always decodes to this rate. The one in its header is only a note of what was encoded. */
const SAMPLE_RATE = 48_000;
const HEADER_PACKETS = 2;
const MIN_HEADER_SIZE = 19;
const TAGS = "OpusTags";
/** The samples in a frame, for each of the 32 configurations of RFC 6716: SILK's, the hybrid ones, and CELT's. */
const FRAME_SAMPLES = [
  ...Array(3).fill([480, 960, 1920, 2880]),
  ...Array(2).fill([480, 960]),
  ...Array(4).fill([120, 240, 480, 960]),
].flat();
const FIRST_CELT_CONFIGURATION = 16;

/** One stream of a chain. Most files have only one. */
export interface OpusLink {
  readonly sampleRate: number;
  readonly channelCount: number;
  readonly header: Uint8Array;
  /** What the header says to multiply every sample by. */
  readonly gain: number;
  readonly table: PacketTable;
  /** Whether any packet is in the SILK or the hybrid mode. */
  readonly hasSilk: boolean;
  /** How many decoded samples to drop from the start. */
  readonly preSkip: number;
  /** The index of its first sample in the whole sound. */
  readonly start: number;
  /** The number of samples per channel, after both ends are trimmed. */
  readonly length: number;
  readonly loop: BlockSource["loop"];
}

/** Measures a stream of `file`, and yields the size of each packet that it has been through. */
export function* readLink(file: Uint8Array, stream: OggStream, start: number): Generator<number, OpusLink> {
  const { packets } = stream;
  if (packets.length <= HEADER_PACKETS) throw truncatedSound("Opus");
  const header = checkedHeader(packets[0]);
  if (latin1(packets[1], 0, TAGS.length) !== TAGS) throw corruptSound("Opus", "its second packet is not its tags");
  const table = new PacketTable(file, packets.length - HEADER_PACKETS);
  let hasSilk = false;
  for (let i = 0; i < table.ends.length; i++) {
    const packet = packets[HEADER_PACKETS + i];
    const samples = samplesIn(packet);
    // An empty packet is passed over.
    if (packet.length > 0 && !(samples > 0 && samples <= MAX_PACKET_SAMPLES)) {
      throw corruptSound("Opus", `its packet ${HEADER_PACKETS + i} is not audio`);
    }
    hasSilk ||= samples > 0 && packet[0] >> 3 < FIRST_CELT_CONFIGURATION;
    table.set(i, packet, samples);
    yield packet.length;
  }
  const preSkip = viewOf(header).getUint16(PRE_SKIP, true);
  const length = untrimmedEnd(stream, table) - preSkip;
  if (length < 0) throw corruptSound("Opus", "it ends before it starts");
  // The gain is in 256ths of a decibel.
  const gain = exp((Math.LN10 * viewOf(header).getInt16(OUTPUT_GAIN, true)) / (20 * 256));
  const loop = commentedLoop(packets[1].subarray(TAGS.length), SAMPLE_RATE);
  return {
    sampleRate: SAMPLE_RATE,
    channelCount: header[9],
    header,
    gain,
    table,
    hasSilk,
    preSkip,
    start,
    length,
    loop,
  };
}

/** Returns the identification header, without any bytes that a later version of the format adds to it. */
function checkedHeader(packet: Uint8Array): Uint8Array {
  const [version, channels, family] = [packet[8], packet[9], packet[18]];
  const size = family === 0 ? MIN_HEADER_SIZE : MIN_HEADER_SIZE + 2 + channels;
  if (packet.length < size || channels === 0 || (family === 0 && channels > 2)) {
    throw corruptSound("Opus", "its header is not valid");
  }
  if (version > 15) throw unsupportedSound(`version ${version} of Ogg Opus`);
  if (family > 2 && family < 255) throw unsupportedSound(`Opus with channel mapping family ${family}`);
  return packet.subarray(0, size);
}

/** A packet's first byte gives the length of its frames, and their number unless the second byte does. */
function samplesIn(packet: Uint8Array): number {
  if (packet.length === 0) return 0;
  return FRAME_SAMPLES[packet[0] >> 3] * [1, 2, 2, packet[1] & 63][packet[0] & 3];
}

/** How many of the decoded samples come before the padding at the end, which the last granule position marks. */
function untrimmedEnd({ pageEnds }: OggStream, table: PacketTable): number {
  const pages = pageEnds.filter((end) => end.packets > HEADER_PACKETS);
  if (pages.length === 0) return table.length;
  // A granule position counts the samples so far, but not from 0 in a stream that was cut out of a longer one. The first
  // page reveals the origin, unless it is also the last.
  const origin = pages.length > 1 ? pages[0].granule - table.startOf(pages[0].packets - HEADER_PACKETS) : 0;
  return Math.min(pages[pages.length - 1].granule - origin, table.length);
}
