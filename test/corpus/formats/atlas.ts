import assert from "node:assert/strict";
import { join } from "node:path";
import { type SpriteSheet, spriteSheet } from "holm";
import type { Check } from "../../checks.ts";
import { loadAsset } from "../../load-asset.ts";
import { refusal } from "../refusal.ts";
import { assertFrames, type ExpectedFrame } from "../sheet-frames.ts";

interface Answer {
  file: string;
  format: string;
  frames: (ExpectedFrame & { index?: number })[];
  animations?: Record<string, string[]>;
}

export default function atlasChecks(folder: string, answers: Answer[]): Check[] {
  return answers.map(({ file, format, frames, animations = {} }) => {
    const path = join(folder, file);
    const load = (): Promise<SpriteSheet> => loadAsset(file.endsWith(".atlas") ? path : spriteSheet(path));
    if (format === "cocos-plist") return refusal(file, "cocos2d", load);
    return {
      name: file,
      async run() {
        const sheet = await load();
        assertFrames(sheet, frames);
        for (const [name, listed] of Object.entries(animations))
          assert.deepEqual(
            sheet.animations.get(name)?.frames.map((index) => sheet.frames[index].name),
            listed,
          );
        for (const { name, index } of frames.filter((frame) => frame.index !== undefined)) {
          const earlier = frames.filter((frame) => frame.name === name && Number(frame.index) < Number(index));
          const played = sheet.animations.get(name)?.frames[earlier.length] ?? -1;
          assert.equal(frames[played].index, index);
        }
      },
    };
  });
}
