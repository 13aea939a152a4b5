import { embeddedModule } from "../../wasm/embedded-module.ts";
import { MP3_DECODER_BINARY } from "./mp3-decoder-binary.ts";
import { type Frame, findFrames, hasSync } from "./mp3-frames.ts";
import { readSummary } from "./mp3-summary.ts";
import { allocateChannels, corruptSound, truncatedSound, unsupportedSound } from "./refusals.ts";
import type { Samples } from "./samples.ts";
import { refuseOtherFormats, unknownFile } from "./unreadable.ts";

/** What the WebAssembly of minimp3-wasm exports. */
type Minimp3 = {
  memory: WebAssembly.Memory;
  decoder_init(): void;
  decoder_set_mp3_data_size(size: number): void;
  decoder_mp3_data_offset(): number;
  decoder_pcm_data_offset(): number;
  decoder_decode(seconds: number): void;
};

const TO_THE_END = -1;

export async function decode(bytes: Uint8Array, maxSamples: number): Promise<Samples> {
  refuseOtherFormats(bytes);
  const { frames, before, after } = soundFrames(bytes);
  const { sampleRate, length } = frames[0];
  if (frames.some((frame) => frame.sampleRate !== sampleRate)) {
    throw unsupportedSound("MP3 whose sample rate changes part of the way through");
  }
  const count = frames.some((frame) => frame.channels === 2) ? 2 : 1;
  const channels = allocateChannels(count, frames.length * length - before - after, maxSamples);
  // The instance lasts for this file alone, so its memory is given back. The cast is to the exports of a pinned version.
  const decoder = new WebAssembly.Instance(await embeddedModule(MP3_DECODER_BINARY)).exports as Minimp3;
  try {
    decoder.decoder_init();
    for (const [index, frame] of frames.entries()) {
      copyFrame(decodeFrame(decoder, bytes, frame), frame, channels, index * length - before);
    }
  } catch (cause) {
    throw corruptSound("MP3", "its sound cannot be decoded", cause);
  }
  return { sampleRate, channels };
}

/** The frames that hold sound, of which there is at least one, and how many samples to drop from each end. */
function soundFrames(bytes: Uint8Array): { frames: Frame[]; before: number; after: number } {
  const { frames, partial } = findFrames(bytes);
  if (hasSync(bytes, 0) && bytes[2] >> 4 === 0 && frames.length === 0) throw unsupportedSound("free-format MP3");
  if (frames.length === 0) throw hasSync(bytes, 0) ? truncatedSound("MP3") : unknownFile(bytes);
  const summary = readSummary(bytes, frames[0]);
  // With no count to go by, part of a frame at the end is let go: editors leave many a file so.
  if (!summary) return { frames, before: 0, after: 0 };
  frames.shift();
  const missing = summary.frames - frames.length;
  // Some encoders count the summary's own frame.
  if (frames.length === 0 || missing > (partial ? 0 : 1)) {
    throw corruptSound("MP3", `it is cut short, with ${frames.length} of its ${summary.frames} frames`);
  }
  // More frames than were counted are another file joined on, whose padding is not known.
  return { frames, before: summary.before, after: missing < 0 && summary.frames > 0 ? 0 : summary.after };
}

/** Fed a frame at a time, the decoder needs little memory, and a frame that it rejects is silence of the right length. */
function decodeFrame(decoder: Minimp3, bytes: Uint8Array, { at, size, channels, length }: Frame): Int16Array {
  decoder.decoder_set_mp3_data_size(size);
  const { buffer } = decoder.memory;
  new Uint8Array(buffer).set(bytes.subarray(at, at + size), decoder.decoder_mp3_data_offset());
  const pcm = new Int16Array(buffer, decoder.decoder_pcm_data_offset(), channels * length).fill(0);
  decoder.decoder_decode(TO_THE_END);
  return pcm;
}

function copyFrame(pcm: Int16Array, frame: Frame, channels: Float32Array[], start: number): void {
  const stride = frame.channels;
  for (const [index, channel] of channels.entries()) {
    const source = index % stride;
    const end = Math.min(frame.length, channel.length - start);
    for (let i = Math.max(0, -start); i < end; i++) channel[start + i] = pcm[i * stride + source] / 0x8000;
  }
}
