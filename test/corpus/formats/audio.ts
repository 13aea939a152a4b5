import assert from "node:assert/strict";
import { join } from "node:path";
import { Sound, streamed } from "holm";
import type { Check } from "../../checks.ts";
import { loadAsset } from "../../load-asset.ts";
import { refusal } from "../refusal.ts";

interface Answer {
  file: string;
  sampleRate: number;
  channels: number;
  seconds: number;
  rms: number;
}

/** The formats that holm leaves to a converter, by extension. */
const REFUSED: Record<string, string | undefined> = { aac: "AAC", aiff: "AIFF", m4a: "M4A", webm: "WebM" };

export default (folder: string, answers: Answer[]): Check[] =>
  answers.map((want) => {
    const path = join(folder, want.file);
    const format = REFUSED[want.file.split(".")[1]];
    if (format) return refusal(want.file, format, () => loadAsset(path));
    return {
      name: want.file,
      async run() {
        const sound: Sound = await loadAsset(path);
        assert.ok(sound instanceof Sound);
        assert.deepEqual([sound.sampleRate, sound.channels.length], [want.sampleRate, want.channels]);
        assert.ok(Math.abs(sound.duration - want.seconds) <= 0.05, `it lasts ${sound.duration} s, not ${want.seconds}`);
        const all = sound.channels.flatMap((channel) => [...channel]);
        const rms = Math.sqrt(all.reduce((sum, value) => sum + value * value, 0) / all.length);
        assert.ok(Math.abs(rms - want.rms) <= 0.01, `its rms is ${rms}, not ${want.rms}`);
        assert.deepEqual((await loadAsset(streamed(path))).channels, sound.channels, "it differs when it is streamed");
      },
    };
  });
