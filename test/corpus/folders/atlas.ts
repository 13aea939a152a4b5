import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { decodeFont, measureText, type SpriteSheet, spriteSheet } from "holm";
import { parsePalette } from "../../../src/color/palette-files.ts";
import { type BmFont, parseBmFont } from "../../../src/text/bitmap/bmfont.ts";
import type { Check } from "../../checks.ts";
import { loadAsset } from "../../load-asset.ts";
import { assertFrames, type ExpectedFrame } from "../sheet-frames.ts";

interface Expected {
  sheets: {
    file: string;
    frames: ExpectedFrame[];
    tags: { name: string; cycle: number[] }[];
  }[];
  fonts: ({ file: string; pagesIncluded: boolean } & Omit<BmFont, "distanceRange">)[];
  palettes: { file: string; colors: string[] }[];
}

export default function atlasChecks(folder: string, { sheets, fonts, palettes }: Expected): Check[] {
  return [
    ...sheets.map(({ file, frames, tags }) => ({
      name: file,
      async run() {
        const sheet: SpriteSheet = await loadAsset(spriteSheet(join(folder, file)));
        assertFrames(sheet, frames);
        for (const { name, cycle } of tags) {
          const sprite = sheet.animation(name, { duration: 1, times: Infinity });
          for (const index of [...cycle, ...cycle]) {
            assert.equal(sprite.picture, sheet.picture(index));
            sprite.advance(1);
          }
        }
      },
    })),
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
