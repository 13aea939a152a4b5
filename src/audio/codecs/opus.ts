import { embeddedModule } from "../../wasm/embedded-module.ts";
import type { Block, BlockSource } from "./block-source.ts";
import { decodeBlocks } from "./decode-blocks.ts";
import { corruptSound, undecodableSound } from "./errors.ts";
import { readOggInSteps } from "./ogg.ts";
import { chainOf, checkEnded, linkAt, sharedFormat } from "./ogg-chain.ts";
import { OPUS_DECODER_BINARY } from "./opus-decoder-binary.ts";
import { type OpusLink, readLink } from "./opus-links.ts";
import { OpusSeeker } from "./opus-seeking.ts";
import { MAX_STREAM_LENGTH, type Samples } from "./samples.ts";
import { runInSlices } from "./slices.ts";

export async function decode(bytes: Uint8Array, maxSamples: number): Promise<Samples> {
  return decodeBlocks("Opus", await sourceOf(bytes, false), bytes.length, maxSamples);
}

export function open(bytes: Uint8Array): Promise<BlockSource> {
  return sourceOf(bytes, true);
}

async function sourceOf(bytes: Uint8Array, isStreamed: boolean): Promise<BlockSource> {
  const links = await runInSlices(scan(bytes, isStreamed));
  // A whole sound is refused for one bad packet, which decoding might take seconds to reach.
  const damaged = isStreamed ? undefined : links.find(({ damagedAt }) => damagedAt !== null);
  if (damaged) throw undecodableSound("Opus", (damaged.damagedAt ?? 0) / damaged.sampleRate);
  const module = await embeddedModule(OPUS_DECODER_BINARY);
  const length = links.reduce((sum, link) => sum + link.length, 0);
  const format = sharedFormat(links);
  try {
    const seeker = new OpusSeeker(module, links[0]);
    // A stream that is past the limit is about to be refused, so no time is spent on its index.
    if (isStreamed && length <= MAX_STREAM_LENGTH) for (const link of links) await runInSlices(seeker.index(link));
    return { ...format, length, loop: links[0].loop, blockAt: (at) => blockAt(seeker, linkAt(links, at), at) };
  } catch (cause) {
    throw corruptSound("Opus", "its header does not describe sound that can be decoded", cause);
  }
}

function* scan(bytes: Uint8Array, mustEnd: boolean): Generator<number, OpusLink[]> {
  const chain = chainOf(yield* readOggInSteps(bytes), "Opus");
  if (mustEnd) checkEnded(chain);
  const links: OpusLink[] = [];
  let start = 0;
  for (const stream of chain) {
    const link = yield* readLink(bytes, stream, start);
    links.push(link);
    start += link.length;
  }
  return links;
}

function blockAt(seeker: OpusSeeker, link: OpusLink, at: number): Block {
  const origin = link.start - link.preSkip;
  const index = link.table.indexOf(at - origin);
  const [from, to] = [link.table.startOf(index), link.table.ends[index]];
  const channels = seeker.decode(link, index);
  return {
    start: origin + from,
    end: Math.min(origin + to, link.start + link.length),
    channels: channels[0]?.length === to - from ? channels : null,
  };
}
