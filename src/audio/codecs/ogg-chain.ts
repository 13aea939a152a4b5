// Picks one codec's streams out of an Ogg file, which may chain several end to end and interleave others with them.

import { corruptSound, unsupportedSound } from "./errors.ts";
import { latin1 } from "./latin1.ts";
import type { OggStream } from "./ogg.ts";

const CODECS = { Vorbis: "\x01vorbis", Opus: "OpusHead", FLAC: "\x7fFLAC" };
const OTHER_CODECS: [signature: string, name: string][] = [
  ["Speex", "Speex"],
  ["\x80theora", "Theora video"],
  ["fLaC", "an early form of FLAC"],
];

/** Returns the first stream of a codec in each link of the chain. Throws if the file has none. */
export function chainOf(streams: OggStream[], codec: keyof typeof CODECS): OggStream[] {
  const begins = ({ packets }: OggStream, signature: string): boolean =>
    packets.length > 0 && latin1(packets.get(0), 0, signature.length) === signature;
  const found = streams.filter((stream) => begins(stream, CODECS[codec]));
  if (found.length > 0) return found.filter((stream, i) => stream.link !== found[i - 1]?.link);
  const other = OTHER_CODECS.find(([signature]) => streams.some((stream) => begins(stream, signature)));
  throw unsupportedSound(`${other?.[1] ?? "an unknown codec"} in an Ogg container`);
}

/** Throws if a chain lacks its last page. That is allowed of a sound, which may be an interrupted recording. */
export function checkEnded(chain: OggStream[]): void {
  if (!chain[chain.length - 1].ended) throw corruptSound("Ogg", "it is cut short, and its last page is missing");
}

/** Returns the sample rate and the number of channels of a chain. Throws unless all of its streams agree on them. */
export function sharedFormat(chain: readonly { sampleRate: number; channelCount: number }[]): {
  sampleRate: number;
  channelCount: number;
} {
  const { sampleRate, channelCount } = chain[0];
  if (chain.some((stream) => stream.sampleRate !== sampleRate || stream.channelCount !== channelCount)) {
    throw unsupportedSound("a chain of Ogg streams that differ in sample rate or channels");
  }
  return { sampleRate, channelCount };
}

/** Returns the link of a chain that holds the sample at index `at`. `start` is the index of a link's first sample. */
export function linkAt<Link extends { start: number }>(links: readonly Link[], at: number): Link {
  let [low, high] = [0, links.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (links[middle].start <= at) low = middle;
    else high = middle - 1;
  }
  return links[low];
}
