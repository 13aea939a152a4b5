import type { BlockSource } from "./block-source.ts";
import { chunksOf, readLayout, wrappedMp3 } from "./wav.ts";

/** The number of samples in a block, summed over its channels. */
const BLOCK_SAMPLES = 4096;
// Offsets in a sampler chunk. The start and the end are those of its first loop.
const LOOP_COUNT = 28;
const LOOP_START = 44;
const LOOP_END = 48;

export async function open(bytes: Uint8Array): Promise<BlockSource> {
  const mp3 = wrappedMp3(bytes);
  if (mp3) {
    const source = await (await import("./mp3-stream.ts")).open(mp3);
    return { ...source, loop: samplerLoop(bytes, source.length) };
  }
  const { sampleRate, channelCount, length, read } = readLayout(bytes);
  const size = Math.ceil(BLOCK_SAMPLES / channelCount);
  const scratch = Array.from({ length: channelCount }, () => new Float32Array(size));
  return {
    sampleRate,
    channelCount,
    length,
    loop: samplerLoop(bytes, length),
    blockAt(start) {
      const end = Math.min(start + size, length);
      const channels = scratch.map((channel) => channel.subarray(0, end - start));
      read(start, channels);
      return { start, end, channels };
    },
  };
}

function samplerLoop(bytes: Uint8Array, length: number): BlockSource["loop"] {
  for (const { id, body } of chunksOf(bytes)) {
    if (id !== "smpl" || !body || body.byteLength < LOOP_END + 4 || body.getUint32(LOOP_COUNT, true) === 0) continue;
    // The end is the last sample that is played, but some editors write the length for a loop to the end of the file.
    const last = body.getUint32(LOOP_END, true);
    return { start: body.getUint32(LOOP_START, true), end: last === length ? length : last + 1 };
  }
  return {};
}
