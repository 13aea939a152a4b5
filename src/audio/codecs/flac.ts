import type { Block, BlockSource } from "./block-source.ts";
import { decodeBlocks } from "./decode-blocks.ts";
import { FrameDecoder } from "./flac-frame.ts";
import { type FlacStream, scanNative, scanOgg } from "./flac-frames.ts";
import { checkSameFormat, frameHeaderAt } from "./flac-header.ts";
import { latin1 } from "./latin1.ts";
import { readOggInSteps } from "./ogg.ts";
import { chainOf, checkEnded, linkAt, sharedFormat } from "./ogg-chain.ts";
import { PacketTable } from "./packet-table.ts";
import type { Samples } from "./samples.ts";
import { runInSlices } from "./slices.ts";
import { commentedLoop } from "./vorbis-comments.ts";

/** One stream. Only a chained Ogg file has several. */
interface Link extends Omit<FlacStream, "frames"> {
  readonly table: PacketTable;
  /** The index of its first sample in the whole sound. */
  readonly start: number;
}

export async function decode(bytes: Uint8Array, maxSamples: number): Promise<Samples> {
  return decodeBlocks("FLAC", sourceOf(await runInSlices(scan(bytes, false))), bytes.length, maxSamples);
}

export async function open(bytes: Uint8Array): Promise<BlockSource> {
  return sourceOf(await runInSlices(scan(bytes, true)));
}

function* scan(bytes: Uint8Array, mustEnd: boolean): Generator<number, Link[]> {
  if (latin1(bytes, 0, 4) !== "OggS") return [linkOf(bytes, yield* scanNative(bytes), 0)];
  const chain = chainOf(yield* readOggInSteps(bytes), "FLAC");
  if (mustEnd) checkEnded(chain);
  const links: Link[] = [];
  let start = 0;
  for (const stream of chain) {
    const link = linkOf(bytes, yield* scanOgg(stream), start);
    links.push(link);
    start += link.length;
  }
  return links;
}

function linkOf(file: Uint8Array, { frames, ...stream }: FlacStream, start: number): Link {
  const table = new PacketTable(file, frames.length);
  for (const [index, { bytes, header }] of frames.entries()) {
    checkSameFormat(header, stream);
    table.set(index, bytes, header.length);
  }
  return { ...stream, length: table.length, table, start };
}

function sourceOf(links: readonly Link[]): BlockSource {
  const { sampleRate, channelCount } = sharedFormat(links);
  const decoder = new FrameDecoder();
  const blockAt = (at: number): Block => {
    const link = linkAt(links, at);
    const index = link.table.indexOf(at - link.start);
    const bytes = link.table.packet(index);
    const header = frameHeaderAt(bytes, 0, link);
    const frame = header && decoder.decode(bytes, header);
    const [start, end] = [link.start + link.table.startOf(index), link.start + link.table.ends[index]];
    return { start, end, channels: frame && frame.size <= bytes.length ? frame.channels : null };
  };
  const length = links.reduce((sum, link) => sum + link.length, 0);
  return { sampleRate, channelCount, length, loop: commentedLoop(links[0].comments, sampleRate), blockAt };
}
