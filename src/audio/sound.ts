import { HolmError } from "../error/holm-error.ts";

/** Sound in memory: one channel of samples from −1 to 1, or two for left and right. */
export class Sound {
  /** Do not change them once it has been played: a page keeps a copy. */
  readonly channels: readonly Float32Array[];
  /** Samples a second, in each channel. */
  readonly sampleRate: number;

  /** It shares the arrays, which must be of one length. */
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

  /** In seconds. */
  get duration(): number {
    return this.channels[0].length / this.sampleRate;
  }
}
