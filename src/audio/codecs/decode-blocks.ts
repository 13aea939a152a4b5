import type { BlockSource } from "./block-source.ts";
import { allocateChannels, corruptSound } from "./errors.ts";
import { clampSample, type Samples } from "./samples.ts";

/** Decodes all of a source, for the codecs that read a whole file as they read a stream. Throws at a damaged block. */
export function decodeBlocks(format: string, source: BlockSource, maxSamples: number): Samples {
  const { sampleRate, channelCount, length } = source;
  const channels = allocateChannels(channelCount, length, maxSamples);
  for (let at = 0; at < length; ) {
    const { start, end, channels: block } = source.blockAt(at);
    if (!block) throw corruptSound(format, `its sound at ${(at / sampleRate).toFixed(2)} seconds cannot be decoded`);
    for (const [index, channel] of channels.entries()) {
      const samples = block[index];
      for (let i = at; i < end; i++) channel[i] = clampSample(samples[i - start]);
    }
    at = end;
  }
  return { sampleRate, channels };
}
