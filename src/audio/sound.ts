import { HolmError } from "../error/holm-error.ts";
import type { Streaming } from "./streaming.ts";

/** Decoded audio: one channel (mono) or two (left and right) of samples from −1 to 1. */
export class Sound {
  /**
   * The samples of each channel. Do not change them after the sound has been played, because a browser caches a copy.
   */
  readonly channels: readonly Float32Array[];
  /** The number of samples per second in each channel. */
  readonly sampleRate: number;
  /** @internal Only a `SoundStream` has this. A speaker reads a stream through it, and never through `channels`. */
  declare readonly streaming?: Streaming;

  /**
   * Makes a sound from arrays of samples, which are shared and not copied.
   * @throws HolmError unless there are one or two arrays of equal length, and `sampleRate` is finite and at least 1.
   */
  constructor(channels: readonly Float32Array[], sampleRate: number) {
    const fits = (channel: unknown): boolean =>
      channel instanceof Float32Array && channel.length === channels[0].length;
    if (!((channels?.length === 1 || channels?.length === 2) && channels.every(fits))) {
      throw new HolmError("bad-sound", "A sound needs a list of one Float32Array, or of two of the same length.");
    }
    if (!(sampleRate >= 1 && sampleRate < Infinity)) {
      throw new HolmError("bad-sound", `A sound cannot have ${sampleRate} samples a second. 44100 is usual.`);
    }
    this.channels = channels;
    this.sampleRate = sampleRate;
  }

  /** The length of the sound, in seconds. */
  get duration(): number {
    return this.channels[0].length / this.sampleRate;
  }
}
