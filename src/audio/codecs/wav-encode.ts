import type { Sound } from "../sound.ts";
import { clampSample } from "./samples.ts";

const HEADER_SIZE = 44;
const MAX_SIZE = 0xffffffff;

/** Encodes a sound as a 16-bit PCM WAV file. Samples outside −1 to 1 are clipped. */
export function encodeWav({ channels, sampleRate }: Sound): Uint8Array<ArrayBuffer> {
  const samples = pcm16(channels);
  const file = new Uint8Array(HEADER_SIZE + samples.length);
  file.set(wavHeader(Math.round(sampleRate), channels.length, channels[0].length));
  file.set(samples, HEADER_SIZE);
  return file;
}

/** The 44 bytes that go before `pcm16` data to make a WAV file. Sizes past 4 GB are written as unknown. */
export function wavHeader(sampleRate: number, channels: number, frames: number): Uint8Array {
  const header = Uint8Array.from("RIFF....WAVEfmt ....................data....", (char) => char.charCodeAt(0));
  const view = new DataView(header.buffer);
  const stride = 2 * channels;
  view.setUint32(4, Math.min(HEADER_SIZE - 8 + stride * frames, MAX_SIZE), true);
  view.setUint32(16, 16, true); // The size of the format chunk.
  view.setUint16(20, 1, true); // PCM.
  view.setUint16(22, channels, true);
  view.setUint32(24, sampleRate, true);
  view.setUint32(28, sampleRate * stride, true);
  view.setUint16(32, stride, true);
  view.setUint16(34, 16, true); // Bits in a sample.
  view.setUint32(40, Math.min(stride * frames, MAX_SIZE), true);
  return header;
}

/** Interleaves channels of equal length as clipped, little-endian 16-bit samples. 16-bit audio round-trips exactly. */
export function pcm16(channels: readonly Float32Array[]): Uint8Array {
  const stride = 2 * channels.length;
  const frames = channels[0]?.length ?? 0;
  const view = new DataView(new ArrayBuffer(stride * frames));
  for (const [index, channel] of channels.entries()) {
    for (let i = 0, at = 2 * index; i < frames; i++, at += stride) {
      view.setInt16(at, Math.min(Math.round(clampSample(channel[i]) * 0x8000), 0x7fff), true);
    }
  }
  return new Uint8Array(view.buffer);
}
