/** The most samples, summed over all channels, that are decoded whole unless the caller raises the limit. */
export const MAX_SAMPLES = 1 << 28;

/** The most samples per channel in a stream, which the resampler counts in 32 bits. This is over 12 hours at 48 kHz. */
export const MAX_STREAM_LENGTH = 0x7fffffff;

/** A decoder's output. Unlike a `Sound`, it can have any number of channels. */
export interface Samples {
  /** The number of samples per second in each channel. */
  readonly sampleRate: number;
  /** Every channel, in the file's order. All have the same length, and hold values from −1 to 1. */
  readonly channels: readonly Float32Array[];
}

/** Clamps a sample to the range −1 to 1. NaN becomes 0. */
export function clampSample(value: number): number {
  return value > 1 ? 1 : value < -1 ? -1 : value || 0;
}
