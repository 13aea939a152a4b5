// Embeds the default font of holm/canvas in a module, so that text can be drawn at once, with nothing to fetch or await.

import { readFileSync, writeFileSync } from "node:fs";

/** The alphabets to embed, in the order in which they are tried. The first gives the font's metrics. */
const PARTS = ["latin", "vietnamese", "latin-ext", "greek", "cyrillic"];

const folder = new URL("../node_modules/@fontsource-variable/inter/", import.meta.url);
const ranges = JSON.parse(readFileSync(new URL("unicode.json", folder), "utf8"));
const parts = PARTS.map((name) => {
  const characters = ranges[name].replace(/(?:U\+)?([\dA-F]+),?/g, "\\u{$1}");
  const file = readFileSync(new URL(`files/inter-${name}-wght-normal.woff2`, folder)).toString("base64");
  return `  { characters: /[${characters}]/u, file: "${file}" },\n`;
});
writeFileSync(
  new URL("../src/text/default-font/inter-binary.ts", import.meta.url),
  `// Written by scripts/embed-font.js from @fontsource-variable/inter.
/*! Inter: Copyright 2016 The Inter Project Authors. SIL Open Font License 1.1, which is in holm's dist/NOTICES.txt. */
export const INTER_PARTS: readonly { characters: RegExp; file: string }[] = [\n${parts.join("")}];\n`,
);
