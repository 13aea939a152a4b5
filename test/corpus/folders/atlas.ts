import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { decodeFont, measureText } from "holm";
import { parsePalette } from "../../../src/color/palette-files.ts";
import { type BmFont, parseBmFont } from "../../../src/text/bmfont.ts";
import type { Check } from "../../checks.ts";

interface Expected {
  sheets: { file: string }[];
  fonts: ({ file: string; pagesIncluded: boolean } & Omit<BmFont, "distanceRange">)[];
  palettes: { file: string; colors: string[] }[];
}

export default function atlasChecks(folder: string, { sheets, fonts, palettes }: Expected): Check[] {
  return [
    ...sheets.map(({ file }) => ({ name: file })),
    ...fonts.map(({ file, size, lineHeight, base, pages, pagesIncluded, chars, kernings }) => ({
      name: file,
      async run() {
        const bytes = readFileSync(join(folder, file));
        const got = parseBmFont(bytes);
        assert.deepEqual([got.size, got.lineHeight, got.base, got.pages], [size, lineHeight, base, pages]);
        assert.deepEqual([got.chars.map((char) => char.slice(0, 9)), got.kernings], [chars, kernings]);
        if (!pagesIncluded) return;
        const font = await decodeFont(bytes, { load: (path) => readFileSync(join(folder, dirname(file), path)) });
        for (const [id, , , , , , , advance] of chars.filter(([id]) => id > 32 && id < 127)) {
          assert.equal(measureText(String.fromCodePoint(id), { font }).width, advance);
        }
      },
    })),
    ...palettes.map(({ file, colors }) => ({
      name: file,
      run() {
        const palette = parsePalette(readFileSync(join(folder, file)), { name: file });
        assert.deepEqual(Array.from(palette, String), colors);
      },
    })),
  ];
}
