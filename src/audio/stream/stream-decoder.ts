import type { Block, BlockSource } from "../codecs/block-source.ts";
import { clampSample } from "../codecs/samples.ts";

/** Decodes any range of a file to one channel or two. All the voices of a stream share one, and so one codec's memory. */
export class StreamDecoder {
  readonly length: number;
  /** 1 or 2. A file with more channels is mixed down to mono, as `decodeSound` does. */
  readonly channelCount: number;
  readonly #source: BlockSource;
  readonly #name: string;
  #block: Block = { start: 0, end: 0, channels: null };
  /** The index from which `#block` is known to be the right one. Its start may be trimmed off. */
  #blockFrom = 0;
  #hasWarned = false;

  constructor(source: BlockSource, name: string) {
    this.length = source.length;
    this.channelCount = source.channelCount === 2 ? 2 : 1;
    this.#source = source;
    this.#name = name;
  }

  /**
   * Fills `channels` with the samples from index `start` on, all of which must be in the sound. Damaged parts are silent,
   * and the first one that is found is reported to `warn`.
   */
  read(start: number, channels: readonly Float32Array[], warn: (message: string) => void): void {
    const end = start + channels[0].length;
    for (const channel of channels) channel.fill(0);
    for (let at = start; at < end; ) {
      if (at < this.#blockFrom || at >= this.#block.end)
        [this.#block, this.#blockFrom] = [this.#source.blockAt(at), at];
      const block = this.#block;
      const count = Math.min(block.end, end) - at;
      if (block.channels) copyBlock(block.channels, at - block.start, channels, at - start, count);
      else this.#reportDamage(at, warn);
      at += count;
    }
  }

  #reportDamage(at: number, warn: (message: string) => void): void {
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    const time = (at / this.#source.sampleRate).toFixed(2);
    warn(
      `"${this.#name}" is damaged at ${time} seconds. Its damaged parts play as silence. Export or download it again.`,
    );
  }
}

function copyBlock(
  block: readonly Float32Array[],
  from: number,
  channels: readonly Float32Array[],
  to: number,
  count: number,
): void {
  for (let c = 0; c < block.length; c++) {
    const source = block[c];
    const target = channels[block.length > 2 ? 0 : c];
    if (block.length > 2)
      for (let i = 0; i < count; i++) target[to + i] += clampSample(source[from + i]) / block.length;
    else for (let i = 0; i < count; i++) target[to + i] = clampSample(source[from + i]);
  }
}
