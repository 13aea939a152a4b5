import { execFileSync, spawnSync } from "node:child_process";

export const hasFfmpeg = spawnSync("ffmpeg", ["-version"]).status === 0;

/**
 * Encodes stereo sound that is as hard on a decoder as music is: noise on the left, and on the right a tone with sudden
 * beeps, which make an encoder switch between block sizes. `path`'s extension chooses the format.
 */
export function encodeMusic(path: string, seconds: number, options: string): void {
  const noise = `anoisesrc=d=${seconds}:c=pink:r=44100:a=0.3:seed=1`;
  const graph = `${noise}[left];sine=f=330:d=${seconds}:beep_factor=5[right];[left][right]amerge`;
  execFileSync("ffmpeg", ["-v", "error", "-y", "-filter_complex", graph, ...options.split(" "), path]);
}

/** Decodes a file with ffmpeg, to interleaved samples. `options` choose the decoder. */
export function decodeByFfmpeg(input: Uint8Array, ...options: string[]): Float32Array {
  const args = ["-v", "error", ...options, "-i", "-", "-f", "f32le", "-"];
  return new Float32Array(Uint8Array.from(execFileSync("ffmpeg", args, { input, maxBuffer: 1 << 26 })).buffer);
}
