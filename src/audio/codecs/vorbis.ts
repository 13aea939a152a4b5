import { viewOf } from "../../picture/byte-view.ts";
import { embeddedModule } from "../../wasm/embedded-module.ts";
import { allocateChannels, corruptSound, truncatedSound } from "./errors.ts";
import { HEADER_PACKETS, startDecoder } from "./libvorbis.ts";
import { type OggStream, readOgg } from "./ogg.ts";
import { chainOf, sharedFormat } from "./ogg-chain.ts";
import type { PacketList } from "./packet-list.ts";
import { clampSample, type Samples } from "./samples.ts";
import { VORBIS_DECODER_BINARY } from "./vorbis-decoder-binary.ts";

const ID_HEADER_SIZE = 30;

/** A Vorbis stream, with what can be known about it before it is fully decoded. */
export interface VorbisStream {
  sampleRate: number;
  channelCount: number;
  /** How many decoded samples to drop from the start. */
  trimStart: number;
  /** The expected number of samples per channel. Decoding gives fewer only if a granule position is wrong. */
  length: number;
}

export async function decode(bytes: Uint8Array, maxSamples: number): Promise<Samples> {
  const streams = chainOf(readOgg(bytes), "Vorbis");
  const module = await embeddedModule(VORBIS_DECODER_BINARY);
  const measured = streams.map((stream) =>
    measure(stream, (count) => {
      let samples = 0;
      decodePackets(module, stream.packets, count, ([{ length }]) => {
        samples += length;
      });
      return samples;
    }),
  );
  const { sampleRate, channelCount } = sharedFormat(measured);
  const total = measured.reduce((sum, stream) => sum + stream.length, 0);
  const channels = allocateChannels(channelCount, total, maxSamples);
  const filled = measured.reduce(
    (start, stream, i) => decodeStream(module, streams[i].packets, stream, channels, start),
    0,
  );
  if (filled === 0) throw corruptSound("Ogg", "none of its packets holds sound");
  return { sampleRate, channels: filled < total ? channels.map((channel) => channel.slice(0, filled)) : channels };
}

/** Works out a stream's format and length. `samplesIn` tells how many samples its first `count` packets decode to. */
export function measure({ packets, pageEnds }: OggStream, samplesIn: (count: number) => number): VorbisStream {
  const header = packets.get(0);
  const pages = pageEnds.filter((end) => end.packets > HEADER_PACKETS);
  if (pages.length === 0) throw truncatedSound("Ogg");
  const halfLongBlock = (1 << (header[28] >> 4)) >> 1;
  if (header.length < ID_HEADER_SIZE || halfLongBlock === 0)
    throw corruptSound("Ogg", "its Vorbis header is not valid");
  // A granule position counts the samples so far, but not always from 0: a stream can be cut out of a longer one, or
  // start in the middle of a block. The first page reveals the origin. A one-page stream starts at 0.
  const origin = pages.length > 1 ? pages[0].granule - samplesIn(pages[0].packets) : 0;
  const declared = pages[pages.length - 1].granule - Math.max(0, origin);
  if (declared < 0) throw corruptSound("Ogg", "it ends before it starts");
  return {
    sampleRate: viewOf(header).getUint32(12, true),
    channelCount: header[11],
    trimStart: Math.max(0, -origin),
    length: Math.min(declared, (packets.length - HEADER_PACKETS) * halfLongBlock),
  };
}

/** Decodes a stream into `channels` from index `start`, and returns the index after its last sample. */
function decodeStream(
  module: WebAssembly.Module,
  packets: PacketList,
  stream: VorbisStream,
  channels: Float32Array[],
  start: number,
): number {
  const end = start + stream.length;
  let at = start - stream.trimStart;
  decodePackets(module, packets, packets.length, (block) => {
    const from = Math.max(0, start - at);
    const to = Math.min(block[0].length, end - at);
    for (const [index, channel] of channels.entries()) copyClamped(block[index], from, to, channel, at);
    at += block[0].length;
  });
  return Math.max(start, Math.min(at, end));
}

/** Decodes the first `count` packets of one stream. `onSamples` gets arrays that are valid only during that call. */
function decodePackets(
  module: WebAssembly.Module,
  packets: PacketList,
  count: number,
  onSamples: (block: Float32Array[]) => void,
): void {
  const decodePacket = startDecoder(module, packets.toArray(HEADER_PACKETS));
  for (let i = HEADER_PACKETS; i < count; i++) {
    const block = decodePacket(packets.get(i));
    if (block.length > 0) onSamples(block);
  }
}

function copyClamped(source: Float32Array, from: number, to: number, target: Float32Array, offset: number): void {
  for (let i = from; i < to; i++) target[offset + i] = clampSample(source[i]);
}
