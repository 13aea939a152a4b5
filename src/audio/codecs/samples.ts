/** The most samples, summed over all channels, that are decoded whole unless the caller raises the limit. */
export const MAX_SAMPLES = 1 << 28;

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
