import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parsePalette } from "../../../src/color/palette-files.ts";
import type { Check } from "../../checks.ts";

interface Expected {
  sheets: { file: string }[];
  fonts: { file: string }[];
  palettes: { file: string; colors: string[] }[];
}

export default function atlasChecks(folder: string, { sheets, fonts, palettes }: Expected): Check[] {
  return [
    ...sheets.map(({ file }) => ({ name: file })),
    ...fonts.map(({ file }) => ({ name: file })),
    ...palettes.map(({ file, colors }) => ({
      name: file,
      run() {
        const palette = parsePalette(readFileSync(join(folder, file)), { name: file });
        assert.deepEqual(Array.from(palette, String), colors);
      },
    })),
  ];
}
