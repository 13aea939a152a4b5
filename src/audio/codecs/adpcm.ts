// The two ADPCM encodings of WAV files, IMA's and Microsoft's. Each stores a sample as a 4-bit correction to a prediction,
// in blocks that can be decoded by themselves.

import { corruptSound } from "./errors.ts";

/** What differs between the encodings. */
export interface Adpcm {
  /** The bytes that each channel has at the start of a block. */
  readonly headerSize: number;
  /** The number of samples per channel in a block whose header is followed by `bytes` bytes for each channel. */
  lengthOf(bytes: number): number;
  /** Whether a channel's header, in the block at offset `at`, selects an entry that its table has. */
  isValid(data: DataView, at: number, channel: number): boolean;
  /** Fills `out` with one of the `count` channels of the block at offset `at`. */
  decode(data: DataView, at: number, channel: number, count: number, out: Float32Array): void;
}

// biome-ignore format: a table
const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484, 7132,
  7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const IMA_STEP_CHANGES = [-1, -1, -1, -1, 2, 4, 6, 8];
/** What each code multiplies Microsoft's step by, in 256ths. */
const MS_ADAPTATION = [230, 230, 230, 230, 307, 409, 512, 614, 768, 614, 512, 409, 307, 230, 230, 230];
/** The pairs of weights that every file starts its list with, in 256ths. */
const MS_WEIGHTS = [256, 0, 512, -256, 0, 0, 192, 64, 240, 0, 460, -208, 392, -232];
/** The offset in a format chunk of the number of pairs of weights, which follow it. */
const MS_WEIGHT_COUNT = 20;
/** Damaged data could triple the step without end. */
const MS_MAX_STEP = 1 << 21;

function clamp16(value: number): number {
  return Math.max(-0x8000, Math.min(value, 0x7fff));
}

export const IMA_ADPCM: Adpcm = {
  headerSize: 4,
  // The channels take turns, with four bytes each.
  lengthOf: (bytes) => 1 + 8 * Math.floor(bytes / 4),
  isValid: (data, at, channel) => data.getUint8(at + 4 * channel + 2) < IMA_STEPS.length,
  decode(data, at, channel, count, out) {
    let sample = data.getInt16(at + 4 * channel, true);
    let index = data.getUint8(at + 4 * channel + 2);
    out[0] = sample / 0x8000;
    for (let i = 0; i < out.length - 1; i++) {
      const byte = data.getUint8(at + 4 * (count * (1 + (i >> 3)) + channel) + ((i >> 1) & 3));
      const code = i & 1 ? byte >> 4 : byte & 15;
      const step = IMA_STEPS[index];
      const change = (step >> 3) + (code & 4 ? step : 0) + (code & 2 ? step >> 1 : 0) + (code & 1 ? step >> 2 : 0);
      sample = clamp16(code & 8 ? sample - change : sample + change);
      index = Math.max(0, Math.min(index + IMA_STEP_CHANGES[code & 7], IMA_STEPS.length - 1));
      out[i + 1] = sample / 0x8000;
    }
  },
};

/** Microsoft's encoding, with the weights that a format chunk lists. An extensible chunk has none, so give `null`. */
export function microsoftAdpcm(format: DataView | null): Adpcm {
  const pairs = format && format.byteLength >= MS_WEIGHT_COUNT + 2 ? format.getUint16(MS_WEIGHT_COUNT, true) : 0;
  const isListed = format && pairs > 0 && format.byteLength >= MS_WEIGHT_COUNT + 2 + 4 * pairs;
  const weights = isListed
    ? Array.from({ length: 2 * pairs }, (_, i) => format.getInt16(MS_WEIGHT_COUNT + 2 + 2 * i, true))
    : MS_WEIGHTS;
  return {
    headerSize: 7,
    lengthOf: (bytes) => 2 + Math.floor(2 * bytes),
    isValid: (data, at, channel) => 2 * data.getUint8(at + channel) < weights.length,
    decode(data, at, channel, count, out) {
      const pair = 2 * data.getUint8(at + channel);
      let [step, last, older] = [1, 3, 5].map((field) => data.getInt16(at + field * count + 2 * channel, true));
      [out[0], out[1]] = [older / 0x8000, last / 0x8000];
      for (let i = 2, nibble = channel; i < out.length; i++, nibble += count) {
        const byte = data.getUint8(at + 7 * count + (nibble >> 1));
        const code = nibble & 1 ? byte & 15 : byte >> 4;
        const predicted = Math.trunc((last * weights[pair] + older * weights[pair + 1]) / 256);
        older = last;
        last = clamp16(predicted + ((code ^ 8) - 8) * step);
        step = Math.max(16, Math.min((MS_ADAPTATION[code] * step) >> 8, MS_MAX_STEP));
        out[i] = last / 0x8000;
      }
    },
  };
}

/**
 * Checks the blocks of a data chunk, which starts at byte `dataAt` of its file. Returns how many samples each channel
 * has, and a function that fills `channels` with those from index `start` on. `declared` is the fact chunk's length.
 */
export function readAdpcm(
  codec: Adpcm,
  { data, dataAt, declared }: { data: DataView; dataAt: number; declared: number },
  count: number,
  blockSize: number,
): { length: number; read(start: number, channels: readonly Float32Array[]): void } {
  const headers = count * codec.headerSize;
  if (blockSize < headers)
    throw corruptSound("WAV", `its header gives blocks of ${blockSize} bytes for ${count} channels`);
  const lengthAt = (at: number): number =>
    codec.lengthOf((Math.min(blockSize, data.byteLength - at) - headers) / count);
  let stored = 0;
  for (let at = 0; at + headers <= data.byteLength; at += blockSize) {
    for (let channel = 0; channel < count; channel++) {
      if (!codec.isValid(data, at, channel)) throw corruptSound("WAV", `its block at byte ${dataAt + at} is not ADPCM`);
    }
    stored += lengthAt(at);
  }
  const blockLength = codec.lengthOf((blockSize - headers) / count);
  const decoded = Array.from({ length: count }, () => new Float32Array(blockLength));
  let current = -1;
  return {
    // The fact chunk tells where the last block's padding starts, but many writers get it wrong altogether.
    length: declared > 0 && declared > stored - blockLength ? Math.min(declared, stored) : stored,
    read(start, channels) {
      const end = start + channels[0].length;
      for (let block = Math.floor(start / blockLength); block * blockLength < end; block++) {
        const [at, first] = [block * blockSize, block * blockLength];
        for (const [channel, samples] of decoded.entries()) {
          if (block !== current) codec.decode(data, at, channel, count, samples.subarray(0, lengthAt(at)));
          channels[channel].set(samples.subarray(Math.max(0, start - first), end - first), Math.max(0, first - start));
        }
        current = block;
      }
    },
  };
}
