import { embeddedModule } from "../../wasm/embedded-module.ts";
import type { Block, BlockSource } from "./block-source.ts";
import { truncatedSound } from "./errors.ts";
import { HEADER_PACKETS, type PacketDecoder, startDecoder } from "./libvorbis.ts";
import { readOggInSteps } from "./ogg.ts";
import { chainOf, checkEnded, linkAt, sharedFormat } from "./ogg-chain.ts";
import type { PacketTable } from "./packet-table.ts";
import { runInSlices } from "./slices.ts";
import { measure, type VorbisStream } from "./vorbis.ts";
import { commentedLoop } from "./vorbis-comments.ts";
import { VORBIS_DECODER_BINARY } from "./vorbis-decoder-binary.ts";
import { scanPackets } from "./vorbis-packets.ts";

/** The size of the packet type and the word "vorbis", with which each header begins. */
const HEADER_PREFIX = 7;

/** One stream of a chain. Most files have only one. */
interface Link extends VorbisStream {
  /** Its headers. */
  readonly packets: Uint8Array[];
  readonly table: PacketTable;
  /** The index of its first sample in the whole sound. */
  readonly start: number;
}

export async function open(bytes: Uint8Array): Promise<BlockSource> {
  const module = await embeddedModule(VORBIS_DECODER_BINARY);
  const links = await runInSlices(scan(bytes, module));
  const { sampleRate, channelCount } = sharedFormat(links);
  const length = links.reduce((sum, link) => sum + link.length, 0);
  const loop = commentedLoop(links[0].packets[1].subarray(HEADER_PREFIX), sampleRate);
  return { sampleRate, channelCount, length, loop, blockAt: blockDecoder(module, links) };
}

function* scan(bytes: Uint8Array, module: WebAssembly.Module): Generator<number, Link[]> {
  const streams = chainOf(yield* readOggInSteps(bytes), "Vorbis");
  checkEnded(streams);
  const links: Link[] = [];
  let start = 0;
  for (const stream of streams) {
    if (stream.packets.length <= HEADER_PACKETS) throw truncatedSound("Ogg");
    const packets = stream.packets.toArray(HEADER_PACKETS);
    // Starting a decoder is a slice of work by itself.
    yield Infinity;
    const decoder = startDecoder(module, packets);
    yield Infinity;
    const table = yield* scanPackets(bytes, stream.packets, decoder);
    const samplesIn = (count: number): number => table.ends[count - HEADER_PACKETS - 1];
    const measured = measure(stream, samplesIn);
    const length = Math.max(0, Math.min(measured.length, samplesIn(stream.packets.length) - measured.trimStart));
    links.push({ ...measured, packets, length, table, start });
    start += length;
  }
  return links;
}

function blockDecoder(module: WebAssembly.Module, links: readonly Link[]): BlockSource["blockAt"] {
  /** The decoder of the link that was last played, and the index of the last packet that it was given. */
  let current: { readonly link: Link; readonly decode: PacketDecoder; last: number } | null = null;

  const decodeAt = (link: Link, index: number): Float32Array[] => {
    if (current?.link !== link) current = { link, decode: startDecoder(module, link.packets), last: -1 };
    // A packet's samples depend only on it and on the packet before it, whose block it overlaps.
    const before = link.table.before(index);
    if (current.last !== before) current.decode(link.table.packet(before));
    current.last = index;
    return current.decode(link.table.packet(index));
  };

  return (at): Block => {
    const link = linkAt(links, at);
    const origin = link.start - link.trimStart;
    const index = link.table.indexOf(at - origin);
    const [from, to] = [link.table.ends[index - 1], link.table.ends[index]];
    const [start, end] = [origin + from, Math.min(origin + to, link.start + link.length)];
    try {
      const channels = decodeAt(link, index);
      return { start, end, channels: channels[0]?.length === to - from ? channels : null };
    } catch {
      // An instance that has trapped may be in any state.
      current = null;
      return { start, end, channels: null };
    }
  };
}
