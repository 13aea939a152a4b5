import { viewOf } from "../../picture/byte-view.ts";
import { embeddedModule } from "../../wasm/embedded-module.ts";
import { latin1 } from "./latin1.ts";
import { decodePackets, HEADERS } from "./libvorbis.ts";
import { type OggStream, readOgg } from "./ogg.ts";
import { allocateChannels, corruptSound, truncatedSound, unsupportedSound } from "./refusals.ts";
import { clampSample, type Samples } from "./samples.ts";
import { VORBIS_DECODER_BINARY } from "./vorbis-decoder-binary.ts";

const ID_HEADER_SIZE = 30;

const OTHER_CODECS: [signature: string, name: string][] = [
  ["OpusHead", "Opus"],
  ["\x7fFLAC", "FLAC"],
  ["Speex", "Speex"],
  ["\x80theora", "Theora video"],
];

/** A Vorbis stream and what is known of it before it is decoded. */
interface Part {
  packets: Uint8Array[];
  sampleRate: number;
  count: number;
  /** How many decoded samples come before the sound. */
  before: number;
  /** How many samples it has at most. Only a wrong granule position makes them fewer. */
  length: number;
}

export async function decode(bytes: Uint8Array, maxSamples: number): Promise<Samples> {
  const streams = vorbisStreams(readOgg(bytes));
  const module = await embeddedModule(VORBIS_DECODER_BINARY);
  const parts = streams.map((stream) => measure(module, stream));
  const { sampleRate, count } = parts[0];
  if (parts.some((part) => part.sampleRate !== sampleRate || part.count !== count)) {
    throw unsupportedSound("a chain of Vorbis streams that differ in sample rate or channels");
  }
  const total = parts.reduce((sum, part) => sum + part.length, 0);
  const channels = allocateChannels(count, total, maxSamples);
  const filled = parts.reduce((start, part) => decodePart(module, part, channels, start), 0);
  if (filled === 0) throw corruptSound("Ogg", "none of its packets holds sound");
  return { sampleRate, channels: filled < total ? channels.map((channel) => channel.slice(0, filled)) : channels };
}

/** The first Vorbis stream of each link, of which there is at least one. */
function vorbisStreams(streams: OggStream[]): OggStream[] {
  const begins = ({ packets }: OggStream, signature: string): boolean =>
    packets.length > 0 && latin1(packets[0], 0, signature.length) === signature;
  const found = streams.filter((stream) => begins(stream, "\x01vorbis"));
  if (found.length > 0) return found.filter((stream, i) => stream.link !== found[i - 1]?.link);
  const other = OTHER_CODECS.find(([signature]) => streams.some((stream) => begins(stream, signature)));
  throw unsupportedSound(`${other?.[1] ?? "an unknown codec"} in an Ogg container`);
}

function measure(module: WebAssembly.Module, { packets, marks }: OggStream): Part {
  const [header] = packets;
  const pages = marks.filter((mark) => mark.packets > HEADERS);
  if (pages.length === 0) throw truncatedSound("Ogg");
  const halfLongBlock = (1 << (header[28] >> 4)) >> 1;
  if (header.length < ID_HEADER_SIZE || halfLongBlock === 0)
    throw corruptSound("Ogg", "its Vorbis header is not valid");
  // A granule position counts the samples so far, but not always from 0: a stream can be cut out of a longer one, or
  // start part of the way through a block. What the first page decodes to tells. If it is also the last, 0 is meant.
  let origin = 0;
  if (pages.length > 1) {
    origin = pages[0].granule;
    decodePackets(module, packets.slice(0, pages[0].packets), ([{ length }]) => {
      origin -= length;
    });
  }
  const declared = pages[pages.length - 1].granule - Math.max(0, origin);
  if (declared < 0) throw corruptSound("Ogg", "it ends before it starts");
  return {
    packets,
    sampleRate: viewOf(header).getUint32(12, true),
    count: header[11],
    before: Math.max(0, -origin),
    length: Math.min(declared, (packets.length - HEADERS) * halfLongBlock),
  };
}

/** Writes a part's samples from `start`, and returns where they end. */
function decodePart(module: WebAssembly.Module, part: Part, channels: Float32Array[], start: number): number {
  const end = start + part.length;
  let at = start - part.before;
  decodePackets(module, part.packets, (block) => {
    const from = Math.max(0, start - at);
    const to = Math.min(block[0].length, end - at);
    for (const [index, channel] of channels.entries()) copyClamped(block[index], from, to, channel, at);
    at += block[0].length;
  });
  return Math.max(start, Math.min(at, end));
}

function copyClamped(source: Float32Array, from: number, to: number, target: Float32Array, offset: number): void {
  for (let i = from; i < to; i++) target[offset + i] = clampSample(source[i]);
}
