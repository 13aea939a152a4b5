// Reads the framing of Ogg Opus (RFC 7845), without decoding it.

import { exp } from "../../math/exponential.ts";
import { viewOf } from "../../picture/byte-view.ts";
import type { BlockSource } from "./block-source.ts";
import { corruptSound, truncatedSound, unsupportedSound } from "./errors.ts";
import { latin1 } from "./latin1.ts";
import { MAX_PACKET_SAMPLES, OUTPUT_GAIN, PRE_SKIP } from "./libopus.ts";
import type { OggStream } from "./ogg.ts";
import { isWellFramed, samplesIn } from "./opus-packet.ts";
import { PacketTable } from "./packet-table.ts";
import { commentedLoop } from "./vorbis-comments.ts";

/** Opus always decodes to this rate. The one in its header is only a note of what was encoded. */
const SAMPLE_RATE = 48_000;
const HEADER_PACKETS = 2;
const MIN_HEADER_SIZE = 19;
// The offsets of two fields of the header.
const MAPPING_FAMILY = 18;
const STREAM_COUNT = 19;
const TAGS = "OpusTags";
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
  /** The index in the whole sound of the first sample whose packet cannot be decoded, or `null`. */
  readonly damagedAt: number | null;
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
  const header = checkedHeader(packets.get(0));
  if (latin1(packets.get(1), 0, TAGS.length) !== TAGS) throw corruptSound("Opus", "its second packet is not its tags");
  const table = new PacketTable(file, packets.length - HEADER_PACKETS);
  const preSkip = viewOf(header).getUint16(PRE_SKIP, true);
  const streams = header[MAPPING_FAMILY] === 0 ? 1 : header[STREAM_COUNT];
  let hasSilk = false;
  let damagedAt = Infinity;
  for (let i = 0; i < table.ends.length; i++) {
    const packet = packets.get(HEADER_PACKETS + i);
    const samples = samplesIn(packet);
    // An empty packet is passed over.
    if (packet.length > 0 && !(samples > 0 && samples <= MAX_PACKET_SAMPLES)) {
      throw corruptSound("Opus", `its packet ${HEADER_PACKETS + i} is not audio`);
    }
    hasSilk ||= samples > 0 && packet[0] >> 3 < FIRST_CELT_CONFIGURATION;
    table.set(i, packet, samples);
    if (samples > 0 && table.ends[i] > preSkip && !isWellFramed(packet, streams))
      damagedAt = Math.min(damagedAt, Math.max(table.startOf(i) - preSkip, 0));
    yield packet.length;
  }
  const length = untrimmedEnd(stream, table) - preSkip;
  if (length < 0) throw corruptSound("Opus", "it ends before it starts");
  // The gain is in 256ths of a decibel.
  const gain = exp((Math.LN10 * viewOf(header).getInt16(OUTPUT_GAIN, true)) / (20 * 256));
  const loop = commentedLoop(packets.get(1).subarray(TAGS.length), SAMPLE_RATE);
  return {
    sampleRate: SAMPLE_RATE,
    channelCount: header[9],
    header,
    gain,
    table,
    hasSilk,
    damagedAt: damagedAt < length ? start + damagedAt : null,
    preSkip,
    start,
    length,
    loop,
  };
}

/** Returns the identification header, without any bytes that a later version of the format adds to it. */
function checkedHeader(packet: Uint8Array): Uint8Array {
  const [version, channels, family] = [packet[8], packet[9], packet[MAPPING_FAMILY]];
  const size = family === 0 ? MIN_HEADER_SIZE : MIN_HEADER_SIZE + 2 + channels;
  if (packet.length < size || channels === 0 || (family === 0 && channels > 2)) {
    throw corruptSound("Opus", "its header is not valid");
  }
  if (version > 15) throw unsupportedSound(`version ${version} of Ogg Opus`);
  if (family > 2 && family < 255) throw unsupportedSound(`Opus with channel mapping family ${family}`);
  if (family !== 0 && !isValidMapping(packet.subarray(STREAM_COUNT, size)))
    throw corruptSound("Opus", "its header does not describe sound that can be decoded");
  return packet.subarray(0, size);
}

/** A mapping has the number of streams, how many of them are stereo, and each channel's source, or 255 for silence. */
function isValidMapping([streams, stereo, ...sources]: Uint8Array): boolean {
  const count = streams + stereo;
  return (
    streams > 0 && stereo <= streams && count <= 255 && sources.every((source) => source < count || source === 255)
  );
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
