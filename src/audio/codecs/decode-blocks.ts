import type { BlockSource } from "./block-source.ts";
import { allocateChannels, undecodableSound } from "./errors.ts";
import { clampSample, type Samples } from "./samples.ts";

/** Up to this many samples, little memory is wasted if damage is found only during decoding. */
const CHEAP_SAMPLES = 1 << 24;
/** A file with more samples per byte than this is mostly silence, so decoding it once just to check it is quick. */
const DENSE_SAMPLES_PER_BYTE = 64;

/**
 * Decodes all of a source, for the codecs that read a whole file as they read a stream. `size` is the file's, in bytes.
 * Throws at a damaged block.
 */
export function decodeBlocks(format: string, source: BlockSource, size: number, maxSamples: number): Samples {
  const { sampleRate, channelCount, length } = source;
  const fill = (channels: Float32Array[]): void => {
    for (let at = 0; at < length; ) {
      const { start, end, channels: block } = source.blockAt(at);
      if (!block) throw undecodableSound(format, at / sampleRate);
      for (const [index, channel] of channels.entries()) {
        const samples = block[index];
        for (let i = at; i < end; i++) channel[i] = clampSample(samples[i - start]);
      }
      at = end;
    }
  };
  const total = channelCount * length;
  if (total <= maxSamples && total > Math.max(CHEAP_SAMPLES, size * DENSE_SAMPLES_PER_BYTE)) fill([]);
  const channels = allocateChannels(channelCount, length, maxSamples);
  fill(channels);
  return { sampleRate, channels };
}
