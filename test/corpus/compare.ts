import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodePicture, type Picture, probePicture } from "holm";
import type { Check } from "../checks.ts";
import { pixelHash } from "./pixel-hash.ts";

/** What the corpus says of a still picture. The tolerance that is given says how it is compared. */
interface Still {
  file: string;
  width: number;
  height: number;
  reference: string;
  sha256?: string;
  maxError?: number;
  maxMeanError?: number;
}

/** The mean and the largest difference of red, green and blue, and the largest of alpha. */
export function errorsOf(got: Picture, want: Picture): { mean: number; most: number; alpha: number } {
  const [a, b] = [got.toRgba(), want.toRgba()];
  assert.equal(a.length, b.length);
  let [sum, most, alpha] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    const error = Math.abs(a[i] - b[i]);
    if (i % 4 === 3) alpha = Math.max(alpha, error);
    else [sum, most] = [sum + error, Math.max(most, error)];
  }
  return { mean: sum / (0.75 * a.length), most, alpha };
}

export function stillChecks(folder: string, answers: Still[]): Check[] {
  return answers.map(({ file, width, height, reference, sha256, maxError, maxMeanError }) => ({
    name: file,
    async run() {
      const bytes = readFileSync(join(folder, file));
      const picture = await decodePicture(bytes);
      const info = await probePicture(bytes);
      assert.deepEqual([picture.width, picture.height, info.width, info.height], [width, height, width, height]);
      if (!maxError && !maxMeanError) return assert.equal(pixelHash(picture), sha256);
      const { mean, most, alpha } = errorsOf(picture, await decodePicture(readFileSync(join(folder, reference))));
      assert.equal(alpha, 0);
      assert.ok(maxError ? most <= maxError : mean <= (maxMeanError ?? 0), `it is off by ${mean}, at most ${most}`);
    },
  }));
}
