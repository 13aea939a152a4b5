import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parsePalette } from "holm";
import type { Check } from "../../checks.ts";

export default (folder: string, answers: { file: string; colors: string[] }[]): Check[] =>
  answers.map(({ file, colors }) => ({
    name: file,
    run: () => assert.deepEqual(Array.from(parsePalette(readFileSync(join(folder, file))), String), colors),
  }));
