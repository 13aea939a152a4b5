import { expect, test } from "vitest";
import { binaryBmFont } from "../../../test/fonts/binary-bmfont.ts";
import { decodeFont } from "../decode-font.ts";
import { parseBmFont } from "./bmfont.ts";

const PAGES = ["é & 0.png", "é & 1.png"];
const BINARY = binaryBmFont(...PAGES);
const char = (id, x, page) => ({
  id,
  x,
  y: 0,
  width: 4,
  height: 3,
  xoffset: -1,
  yoffset: 1,
  xadvance: 5,
  page,
  chnl: 15,
});
const JSON_FONT = {
  info: { size: -4, bold: 1 },
  common: { lineHeight: 5, base: 4 },
  pages: PAGES,
  chars: [char(65, 0, 0), char(0x1f600, 4, 1)],
  kernings: [{ first: 65, second: 0x1f600, amount: -2 }],
};
const { info, common, chars, kernings } = JSON_FONT;
const pages = PAGES.map((file, id) => ({ id, file }));
const tags = Object.entries({ info: [info], common: [common], page: pages, char: chars, kerning: kernings }).flatMap(
  ([name, list]) =>
    list.map((fields) => [name, ...Object.entries(fields).map(([key, value]) => `${key}="${value}"`)].join(" ")),
);
const TEXT = tags.join("\n").replace(/"(-?\d+)"/g, "$1");
const xml = (letter) => `<font>${tags.map((tag) => `<${tag} letter="${letter}"/>`).join("\n")}</font>`;
const converted = {
  font: { info, common, pages: { page: pages }, chars: { count: 2, char: chars }, kernings: { kerning: kernings[0] } },
};

test.each([
  ["binary", BINARY],
  ["binary with padding", Uint8Array.of(...BINARY, 0, 0, 0)],
  ["JSON", JSON.stringify(JSON_FONT)],
  ["JSON in UTF-16", Buffer.from(`\uFEFF${JSON.stringify(JSON_FONT)}`, "utf16le")],
  [
    "JSON with characters by id",
    JSON.stringify({ ...JSON_FONT, info: { ...info, bold: true }, pages, chars: { 65: chars[0], 128512: chars[1] } }),
  ],
  ["JSON made from XML", JSON.stringify(converted).replace(/"(\w+)":(-?\d+)/g, '"_$1":"$2"')],
  ["text", TEXT],
  ["text with no space after a long id", TEXT.replace("128512 ", "128512")],
  ...["&", "<", '"', "&quot;", "space"].map((letter) => [`XML with letter="${letter}"`, xml(letter)]),
])("a font is the same as %s", (_, file) => {
  expect(parseBmFont(Buffer.from(file))).toEqual({
    size: -4,
    lineHeight: 5,
    base: 4,
    bold: true,
    pages: PAGES,
    chars: [
      [65, 0, 0, 4, 3, -1, 1, 5, 0, 15],
      [0x1f600, 4, 0, 4, 3, -1, 1, 5, 1, 15],
    ],
    kernings: [[65, 0x1f600, -2]],
    distanceRange: null,
  });
});

test.each([
  ["cut short in the block at byte 27", BINARY.subarray(0, 40)],
  ["version 2 of BMFont's binary form", BINARY.with(3, 2)],
  ["its kerning block at byte 4 has a wrong size", BINARY.with(4, 5)],
  ['"x" is missing or not a number in line 6', TEXT.replace(" x=4", " x=four")],
  ['"id" is missing or not a number in entry 2 of chars', JSON.stringify({ ...JSON_FONT, chars: [chars[0], {}] })],
  ["its page 0 names no file", JSON.stringify({ ...JSON_FONT, pages: [{}] })],
  ["nor a BMFont with characters", '{"lives": 3}'],
  ["it is empty", ""],
  ["a BDF font, which holm does not read. Convert it to TrueType", "STARTFONT 2.1\n"],
  ["a GIF picture, not a font", "GIF89a\x01\0"],
])('the message says "%s"', async (message, file) => {
  const error = await decodeFont(Buffer.from(file), { name: "title.fnt" }).catch((error) => error);
  expect([error.code, error.message]).toEqual(["bad-font", expect.stringMatching(/^title.fnt cannot be read/)]);
  expect(error.message).toContain(message);
});
