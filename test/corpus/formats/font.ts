import assert from "node:assert/strict";
import { join } from "node:path";
import { Canvas, drawText, fontFile, measureText } from "holm";
import type { Check } from "../../checks.ts";
import { loadAsset } from "../../load-asset.ts";

interface Answer {
  file: string;
  text: string;
  size: number;
  width: number;
  inkPixels?: number;
}

export default (folder: string, answers: Answer[]): Check[] =>
  answers.map(({ file, text, size, width, inkPixels }) => ({
    name: file,
    async run() {
      const style = { font: await loadAsset(fontFile(join(folder, file))), size };
      assert.equal(measureText(text, style).width, width);
      const canvas = new Canvas(4 * size, 4 * size);
      drawText(canvas, text, size, size, style);
      const ink = canvas.toRgba().reduce((sum, byte, at) => sum + (at % 4 === 3 ? byte : 0), 0) / 255;
      // Coverage is summed, since a glyph that lies between rows of pixels touches more of them than it fills.
      assert.ok(inkPixels === undefined ? ink > 0 : Math.round(ink) === inkPixels, `it inks ${ink} pixels`);
    },
  }));
