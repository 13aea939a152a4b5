/** A run of decoded samples. They need not be clamped, and are valid until the next block is decoded. */
export interface Block {
  /** The index in the sound of the first sample of `channels`. It is negative if the block's start is trimmed off. */
  readonly start: number;
  /** The index in the sound after the last sample to use. */
  readonly end: number;
  /** Every channel, in the file's order, or `null` if this part of the file is damaged. */
  readonly channels: readonly Float32Array[] | null;
}

/** A file whose framing has been checked, and any part of which can be decoded. Each codec's `open` returns one. */
export interface BlockSource {
  readonly sampleRate: number;
  readonly channelCount: number;
  /** The number of samples per channel. */
  readonly length: number;
  /** The file's own loop points, in samples, where it has them. They are not checked yet. */
  readonly loop: { readonly start?: number; readonly end?: number };
  /**
   * Decodes the block that holds the sample at index `at`, to the same samples as decoding the whole file gives. It is
   * quickest for the block after the last one, takes about as long anywhere else, and never throws.
   */
  blockAt(at: number): Block;
}
