import { embeddedModule } from "../../wasm/embedded-module.ts";
import { allocateChannels, corruptSound, truncatedSound, unsupportedSound } from "./errors.ts";
import { MP3_DECODER_BINARY } from "./mp3-decoder-binary.ts";
import { type Frame, findFrames, hasSync } from "./mp3-frames.ts";
import { readInfoTag } from "./mp3-info-tag.ts";
import { refuseOtherFormats, unknownFile } from "./other-formats.ts";
import type { Samples } from "./samples.ts";

/** The exports of minimp3-wasm's WebAssembly module. */
export type Minimp3 = {
  memory: WebAssembly.Memory;
  decoder_init(): void;
  decoder_set_mp3_data_size(size: number): void;
  decoder_mp3_data_offset(): number;
  decoder_pcm_data_offset(): number;
  decoder_decode(seconds: number): void;
};

const TO_THE_END = -1;

/** An MP3 file's audio frames, and what they decode to. */
interface Mp3Layout {
  frames: Frame[];
  sampleRate: number;
  channelCount: number;
  /** How many decoded samples to drop from the start. */
  trimStart: number;
  /** The number of samples per channel, after trimming. */
  length: number;
  /** Whether the file ends inside a frame, with no frame count to show that the audio was complete before it. */
  endsEarly: boolean;
}

export async function decode(bytes: Uint8Array, maxSamples: number): Promise<Samples> {
  const { frames, sampleRate, channelCount, trimStart, length } = readLayout(bytes);
  const channels = allocateChannels(channelCount, length, maxSamples);
  const decoder = newDecoder(await embeddedModule(MP3_DECODER_BINARY));
  try {
    decoder.decoder_init();
    for (const [index, frame] of frames.entries()) {
      copyFrame(decodeFrame(decoder, bytes, frame), frame, channels, index * frame.length - trimStart);
    }
  } catch (cause) {
    throw corruptSound("MP3", "its sound cannot be decoded", cause);
  }
  return { sampleRate, channels };
}

/** Reads a file's framing, without decoding it. */
export function readLayout(bytes: Uint8Array): Mp3Layout {
  refuseOtherFormats(bytes);
  const { frames, trimStart, trimEnd, endsEarly } = audioFrames(bytes);
  const { sampleRate, length } = frames[0];
  if (frames.some((frame) => frame.sampleRate !== sampleRate)) {
    throw unsupportedSound("MP3 whose sample rate changes part of the way through");
  }
  const channelCount = frames.some((frame) => frame.channels === 2) ? 2 : 1;
  return {
    frames,
    sampleRate,
    channelCount,
    trimStart,
    length: frames.length * length - trimStart - trimEnd,
    endsEarly,
  };
}

/** Each file gets its own instance, so that its memory is freed with it. */
export function newDecoder(module: WebAssembly.Module): Minimp3 {
  // The cast is safe as the version is pinned.
  return new WebAssembly.Instance(module).exports as Minimp3;
}

/** Returns the audio frames (at least one), and how many samples to trim from each end. */
function audioFrames(bytes: Uint8Array): { frames: Frame[]; trimStart: number; trimEnd: number; endsEarly: boolean } {
  const { frames, partial } = findFrames(bytes);
  if (hasSync(bytes, 0) && bytes[2] >> 4 === 0 && frames.length === 0) throw unsupportedSound("free-format MP3");
  if (frames.length === 0) throw hasSync(bytes, 0) ? truncatedSound("MP3") : unknownFile(bytes);
  const tag = readInfoTag(bytes, frames[0]);
  // Without a frame count, a truncated last frame is ignored, because audio editors often leave one.
  if (!tag) return { frames, trimStart: 0, trimEnd: 0, endsEarly: partial };
  frames.shift();
  const missing = tag.frames - frames.length;
  // Some encoders include the tag's own frame in the count.
  if (frames.length === 0 || missing > (partial ? 0 : 1)) {
    throw corruptSound("MP3", `it is cut short, with ${frames.length} of its ${tag.frames} frames`);
  }
  // Extra frames mean that another file was appended, and the padding at its end is unknown.
  const trimEnd = missing < 0 && tag.frames > 0 ? 0 : tag.trimEnd;
  return { frames, trimStart: tag.trimStart, trimEnd, endsEarly: partial && missing < 0 };
}

/**
 * Decodes one frame. Going frame by frame needs little memory, and turns a bad frame into silence of the right length.
 * The samples of a bad frame are all `blank`.
 */
export function decodeFrame(
  decoder: Minimp3,
  bytes: Uint8Array,
  { at, size, channels, length }: Frame,
  blank = 0,
): Int16Array {
  decoder.decoder_set_mp3_data_size(size);
  const { buffer } = decoder.memory;
  new Uint8Array(buffer).set(bytes.subarray(at, at + size), decoder.decoder_mp3_data_offset());
  const pcm = new Int16Array(buffer, decoder.decoder_pcm_data_offset(), channels * length).fill(blank);
  decoder.decoder_decode(TO_THE_END);
  return pcm;
}

/** Writes a decoded frame into `channels` from index `start`, leaving out what does not fit. */
export function copyFrame(pcm: Int16Array, frame: Frame, channels: Float32Array[], start: number): void {
  const stride = frame.channels;
  for (const [index, channel] of channels.entries()) {
    const source = index % stride;
    const end = Math.min(frame.length, channel.length - start);
    for (let i = Math.max(0, -start); i < end; i++) channel[start + i] = pcm[i * stride + source] / 0x8000;
  }
}
