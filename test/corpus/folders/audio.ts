import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeSamples } from "../../../src/audio/codecs/decode.ts";
import { pcm16 } from "../../../src/audio/codecs/wav-encode.ts";
import type { Check } from "../../checks.ts";

interface Answer {
  file: string;
  sampleRate: number;
  channels: number;
  frames: number;
  peak: number;
  rms: number;
  pcm16Sha256?: string;
}

export default (folder: string, answers: Answer[]): Check[] =>
  answers.map((want) => ({
    name: want.file,
    async run() {
      const { sampleRate, channels } = await decodeSamples(readFileSync(join(folder, want.file)));
      assert.deepEqual([sampleRate, channels.length], [want.sampleRate, want.channels]);
      if (want.pcm16Sha256) assert.equal(createHash("sha256").update(pcm16(channels)).digest("hex"), want.pcm16Sha256);
      const all = channels.flatMap((channel) => [...channel]);
      const got = {
        frames: channels[0].length,
        peak: all.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
        rms: Math.sqrt(all.reduce((sum, value) => sum + value * value, 0) / all.length),
      };
      const [frames, level] = want.file.endsWith(".mp3") ? [2304, 0.01] : [0, 0.002];
      for (const key of ["frames", "peak", "rms"] as const) {
        const tolerance = key === "frames" ? frames : level;
        assert.ok(Math.abs(got[key] - want[key]) <= tolerance, `${key} is ${got[key]}, not ${want[key]}`);
      }
    },
  }));
