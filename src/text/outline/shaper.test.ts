// Shaping is compared with harfbuzzjs's own interface to HarfBuzz, and with what the fonts' tables say.

import { readFileSync } from "node:fs";
import * as hb from "harfbuzzjs";
import { decodeFont, measureText, Random, textPath } from "holm";
import { expect, test } from "vitest";
import { fontBytes, withTables } from "../../../test/fonts/fonts.ts";
import { shorts } from "../../../test/fonts/made-fonts.ts";
import { FontFile } from "./font-file.ts";
import { shapingTablesOf } from "./shaping-tables.ts";

const fileOf = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url));
const variable = (family, part) =>
  fileOf(`node_modules/@fontsource-variable/${family}/files/${family}-${part}-wght-normal.woff2`);
const noto = (script) =>
  fileOf(`node_modules/@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-400-normal.woff2`);
const widthOf = (text, font) => measureText(text, { font, size: 1000 }).width;

test.each([
  ["kerned Latin", fileOf("examples/text/assets/atkinson-hyperlegible.woff"), "AVTaoy.,fil17é"],
  ["Latin with contextual forms", variable("inter", "latin"), "AVTx1-:>=(fa"],
  ["a programmer's ligatures", variable("jetbrains-mono", "latin"), "w=<>!-:ab"],
  ["Cyrillic", variable("inter", "cyrillic"), "ГТУАадлогт"],
  ["Arabic", noto("arabic"), "بلامهدركي"],
  ["Devanagari", noto("devanagari"), ["क", "र", "ष", "त", "क्", "र्", "कि", "तं"]],
])("words in %s are as wide as HarfBuzz makes them, whatever was shaped before", async (_, bytes, letters) => {
  const font = await decodeFont(bytes);
  const face = new hb.Face(new hb.Blob(shapingTablesOf(new FontFile(bytes))));
  const [reference, buffer, random] = [new hb.Font(face), new hb.Buffer(), new Random("words")];
  const words = Array.from({ length: 1500 }, () =>
    Array.from({ length: random.int(1, 7) }, () => random.pick([...letters])).join(""),
  );
  const expected = words.map((word) => {
    buffer.clearContents();
    buffer.addText(word);
    buffer.guessSegmentProperties();
    hb.shape(reference, buffer);
    return [word, buffer.getGlyphPositions().reduce((sum, { xAdvance }) => sum + xAdvance, 0)];
  });
  expect(words.map((word) => [word, measureText(word, { font, size: face.upem }).width])).toEqual(expected);
  // A new font has cached no pairs in its first hundred words.
  const outlinesIn = (font) => words.slice(-100).map((word) => `${textPath(word, { font })}`);
  expect(outlinesIn(font)).toEqual(outlinesIn(await decodeFont(bytes)));
});

const [HYPHEN, T] = [..."-T"].map((character) => new FontFile(fontBytes("boxes.ttf")).glyph(character).id);

test("a legacy kern table kerns a font, unless GPOS does", async () => {
  const kern = shorts(0, 1, 0, 20, 1, 1, 6, 0, 0, HYPHEN, T, -70);
  const fonts = [{ kern, GPOS: null }, { kern }].map((tables) => decodeFont(withTables("boxes.ttf", tables)));
  expect((await Promise.all(fonts)).map((font) => widthOf("-T", font))).toEqual([800 - 70, 800 - 100]);
});

test("a font whose only character map is for Mac Roman is shaped", async () => {
  const ids = Buffer.alloc(256);
  [ids[0x2d], ids[0x8e]] = [HYPHEN, T];
  const cmap = Buffer.concat([shorts(0, 1, 1, 0, 0, 12, 0, 262, 0), ids]);
  expect(widthOf("-é", await decodeFont(withTables("boxes.ttf", { cmap })))).toBe(700);
});

test("a bracket in right-to-left text is mirrored once", async () => {
  const font = await decodeFont(variable("inter", "latin"));
  expect(`${textPath("(", { font, direction: "rtl" })}`).toBe(`${textPath(")", { font })}`);
});
