// Writes the sound files of test/sound-files, or only those that are named.
// It needs oggenc (Debian's vorbis-tools), lame and ffmpeg.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { pcm16, wavHeader } from "../src/audio/codecs/wav-encode.ts";
import { bytesOf, TONES, tonesOf } from "../test/sound-files/tones.ts";

// The cast is safe because TONES is a literal with no other keys.
for (const file of Object.keys(TONES) as (keyof typeof TONES)[]) {
  if (process.argv.length > 2 && !process.argv.includes(file)) continue;
  const { sampleRate, channels, frames, options } = TONES[file];
  const input = bytesOf(wavHeader(sampleRate, channels, frames), pcm16(tonesOf(file)));
  const path = fileURLToPath(new URL(`../test/sound-files/${file}`, import.meta.url));
  const common = ["--quiet", ...options.split(" "), "-"];
  if (file.endsWith(".ogg")) execFileSync("oggenc", ["--serial", "1", "-o", path, ...common], { input });
  else if (file.endsWith(".mp3"))
    execFileSync("lame", ["--scale", "1", "--resample", `${sampleRate / 1000}`, ...common, path], { input });
  else execFileSync("ffmpeg", ["-v", "error", "-y", "-i", "-", "-bitexact", ...options.split(" "), path], { input });
}
