import assert from "node:assert/strict";
import { join } from "node:path";
import { svg } from "holm";
import { readPicture } from "holm/node";
import type { Check } from "../../checks.ts";
import { loadAsset } from "../../load-asset.ts";
import { differenceOf } from "../../svg/compare.ts";

interface Expected {
  file: string;
  ownSize: [number, number];
  width: number;
  reference: string;
}

// The references are librsvg's. These are how far Chromium is from them, in the files where the two draw the same things.
const MAX_MEAN = 0.38;
const MAX_BLOCK = 22;

export default function svgChecks(folder: string, answers: Expected[]): Check[] {
  return answers.map(({ file, ownSize, width, reference }) => ({
    name: file,
    async run() {
      const own = await loadAsset(join(folder, file));
      assert.deepEqual([own.width, own.height], ownSize);
      const picture = await loadAsset(svg(join(folder, file), { width }));
      const { mean, worstBlock } = differenceOf(picture, await readPicture(join(folder, reference)));
      assert.ok(
        mean <= MAX_MEAN && worstBlock <= MAX_BLOCK,
        `it differs by ${mean} on average, and ${worstBlock} in one block`,
      );
    },
  }));
}
