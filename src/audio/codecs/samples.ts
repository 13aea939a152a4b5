/** A sound as numbers. */
export interface Samples {
  /** How many samples of each channel make a second. */
  readonly sampleRate: number;
  /** Every channel of the file, in the file's order. They are of one length and hold values from −1 to 1. */
  readonly channels: readonly Float32Array[];
}

/** The nearest value from −1 to 1. NaN is silence. */
export function clampSample(value: number): number {
  return value > 1 ? 1 : value < -1 ? -1 : value || 0;
}
