import assert from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Canvas, decodePicture } from "holm";
import { artworkPainter, readArtwork } from "../../artwork.ts";
import type { Check } from "../../checks.ts";
import { errorsOf } from "../compare.ts";

interface Expected {
  file: string;
  view: number[];
  scale: number;
  width: number;
  height: number;
  background: string;
  reference: string;
  maxMeanError: number;
}

export default (folder: string, expected: Expected[]): Check[] =>
  expected.map(({ file, view, scale, width, height, background, reference, maxMeanError }) => ({
    name: reference,
    async run() {
      const canvas = new Canvas(width, height);
      canvas.clear(background);
      canvas.scale(scale);
      canvas.translate(-view[0], -view[1]);
      artworkPainter(readArtwork(join(folder, file)))(canvas);
      const error = errorsOf(canvas, await decodePicture(readFileSync(join(folder, reference)))).mean;
      console.log(`vector/${reference}: mean error ${error.toFixed(3)}`);
      assert.ok(error <= maxMeanError, `the mean error is ${error}, past ${maxMeanError}`);
    },
  }));
