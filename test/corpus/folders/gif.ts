import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeAnimation } from "holm";
import type { Check } from "../../checks.ts";
import { pixelHash } from "../pixel-hash.ts";

interface Answer {
  file: string;
  width: number;
  height: number;
  loopCount: number | null;
  frames: { sha256: string; delayMs: number }[];
}

export default (folder: string, answers: Answer[]): Check[] =>
  answers.map(({ file, width, height, loopCount, frames }) => ({
    name: file,
    async run() {
      const got = await decodeAnimation(readFileSync(join(folder, file)));
      assert.deepEqual([got.width, got.height, got.loopCount], [width, height, loopCount]);
      assert.deepEqual(
        got.frames.map(({ picture, duration }) => [pixelHash(picture), Math.round(1000 * duration)]),
        frames.map(({ sha256, delayMs }) => [sha256, delayMs]),
      );
    },
  }));
