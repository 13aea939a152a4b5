import { readFileSync } from "node:fs";

/** The files of this folder, and the tones and options that scripts/encode-tones.ts makes them from. */
export const TONES = {
  "stereo.ogg": { sampleRate: 44100, channels: 2, frames: 9001, options: "-q 4" },
  "long.ogg": { sampleRate: 8000, channels: 1, frames: 80003, options: "-q 4" },
  "quad.ogg": { sampleRate: 22050, channels: 4, frames: 3001, options: "-q 4" },
  "stereo.mp3": { sampleRate: 44100, channels: 2, frames: 9001, options: "-b 128" },
  "variable.mp3": { sampleRate: 22050, channels: 1, frames: 7003, options: "-V 2" },
  "checksums.mp3": { sampleRate: 8000, channels: 2, frames: 3001, options: "-b 48 -p" },
  "untagged.mp3": { sampleRate: 48000, channels: 1, frames: 6000, options: "-b 96 -t" },
  "stereo.opus": { sampleRate: 48000, channels: 2, frames: 9001, options: "-b:a 128k" },
  "speech.opus": { sampleRate: 48000, channels: 1, frames: 330007, options: "-b:a 8k -application voip" },
  "stereo.flac": { sampleRate: 44100, channels: 2, frames: 9001, options: "-metadata_header_padding 0" },
  "mono.oga": { sampleRate: 11025, channels: 1, frames: 3001, options: "-c:a flac" },
};

/** The sine waves that a file was made from, of a different pitch in each channel. */
export function tonesOf(file: keyof typeof TONES): Float32Array[] {
  const { sampleRate, channels, frames } = TONES[file];
  return Array.from({ length: channels }, (_, index) =>
    Float32Array.from(
      { length: frames },
      (_, i) => 0.5 * Math.sin((2 * Math.PI * (440 + 170 * index) * i) / sampleRate),
    ),
  );
}

export function soundFile(file: keyof typeof TONES): Uint8Array {
  return Uint8Array.from(readFileSync(new URL(file, import.meta.url)));
}

/** The root mean square of how far a channel is from what it should be, in the worst channel. */
export function errorOf(got: readonly Float32Array[], want: readonly Float32Array[]): number {
  const errors = want.map((tone, c) => tone.reduce((sum, value, i) => sum + (value - got[c][i]) ** 2, 0) / tone.length);
  return Math.sqrt(Math.max(...errors));
}

/** Joins bytes and Latin-1 text. */
export function bytesOf(...parts: (string | ArrayLike<number>)[]): Uint8Array {
  return Uint8Array.from(
    Buffer.concat(
      parts.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : Uint8Array.from(part))),
    ),
  );
}
