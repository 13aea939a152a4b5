import { allocateChannels } from "../codecs/errors.ts";
import { MAX_SAMPLES } from "../codecs/samples.ts";
import type { LoopPoints } from "../loop-points.ts";
import { Sound } from "../sound.ts";
import type { Streaming } from "../streaming.ts";
import { ChunkScheduler } from "./chunk-scheduler.ts";
import type { StreamDecoder } from "./stream-decoder.ts";
import { StreamReader } from "./stream-reader.ts";

/**
 * Streamed audio, as `streamed` loads it: a `Sound` that keeps its file's bytes, and is decoded a little at a time while
 * it plays. Any number of voices can play it at once. Reading its `channels` decodes all of it and keeps the samples,
 * which playing never does.
 */
export class SoundStream extends Sound {
  /** The time in seconds that a loop goes back to, unless the `loopStart` play option gives another. */
  readonly loopStart: number;
  /** The time in seconds at which a loop goes back, unless the `loopEnd` play option gives another. */
  readonly loopEnd: number;
  readonly #length: number;

  /** @internal */
  constructor(decoder: StreamDecoder, sampleRate: number, loop: LoopPoints) {
    super([new Float32Array(0)], sampleRate);
    const { length, channelCount } = decoder;
    this.loopStart = loop.start / sampleRate;
    this.loopEnd = loop.end / sampleRate;
    this.#length = length;
    const streaming: Streaming = {
      length,
      loop,
      reader: (warn) => new StreamReader(decoder, warn),
      webAudioSource: (track, output, onEnded, warn) =>
        new ChunkScheduler(new StreamReader(decoder, warn), sampleRate, track, output, onEnded),
    };
    let whole: Float32Array[] | undefined;
    const decodeWhole = (): Float32Array[] => {
      if (!whole) {
        whole = allocateChannels(channelCount, length, MAX_SAMPLES);
        decoder.read(0, whole, (message) => console.warn(message));
      }
      return whole;
    };
    // `channels` is not enumerable, so that logging or comparing a stream does not decode it.
    Object.defineProperties(this, {
      streaming: { value: streaming },
      channels: { get: decodeWhole, enumerable: false },
    });
  }

  /** The length of the sound, in seconds. */
  override get duration(): number {
    return this.#length / this.sampleRate;
  }
}
