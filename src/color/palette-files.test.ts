import fc from "fast-check";
import { expect, test } from "vitest";
import { HolmError } from "../error/holm-error.ts";
import { parsePalette } from "./palette-files.ts";

const GIMP = "GIMP Palette\nName: Dusk\nColumns: 2\n# 1 2 3\n 16  32  48\tDeep sea: cold\n\n255 128 0 64\n";
const JASC = "JASC-PAL\r\n0100\r\n2\r\n16 32 48 \r\n255 128 0\r\n";
const HEX = "102030\n#FF8000";
const read = (source: string | Uint8Array) => Array.from(parsePalette(source), String);

test.each([GIMP, JASC, HEX])("%j is told by its content, as text or in UTF-16", (text) => {
  expect(read(text)).toEqual(["#102030", "#ff8000"]);
  expect(read(Buffer.from(`\uFEFF${text}`, "utf16le"))).toEqual(["#102030", "#ff8000"]);
});

test.each([
  "GIMP Palette\nChannels: RGBA\n#\n255 128   7   1 Faint\n16 32 48 255\n",
  "JASC-PAL\n0100\n2\n255 128 7 1\n16 32 48\n",
  "ff800701\n102030ff\n",
  "; paint.net Palette File\n;Colors: 2\n01FF8007\nFF102030 ; Sea\n",
])("%j keeps its alpha", (text) => {
  expect(read(text)).toEqual(["#ff800701", "#102030"]);
});

test("an Adobe colour table has 256 colours, or its own count and a transparent one", () => {
  const table = Uint8Array.from({ length: 768 }, (_, i) => i % 251);
  expect([read(table).length, read(table)[255]]).toEqual([256, "#0c0d0e"]);
  const counted = parsePalette(Uint8Array.of(...table, 0, 3, 0, 1));
  expect(Array.from(counted, (color) => (color.a === 0 ? "clear" : `${color}`))).toEqual([
    "#000102",
    "clear",
    "#060708",
  ]);
});

test("a text palette of the size of a colour table is still text", () => {
  expect(() => read(Buffer.from("<html>Not found".padEnd(768)))).toThrow("any known kind of palette");
  for (const text of [GIMP, JASC, HEX]) {
    expect(read(Buffer.from(text.padEnd(768, "\n")))).toEqual(["#102030", "#ff8000"]);
    expect(read(Buffer.from(`\uFEFF${text}`.padEnd(386, "\n"), "utf16le"))).toEqual(["#102030", "#ff8000"]);
  }
});

test.each([
  [";paint.net\nFF10", 'line 2, "FF10", should be aarrggbb'],
  ["", "it has no colors"],
  ["GIMP Palette\nName: None\n", "it has no colors"],
  ["GIMP Palette\n\n1 2 300 Hot", 'line 3, "1 2 300 Hot", should start with 3 whole numbers from 0 to 255'],
  ["GIMP Palette\nChannels: RGBA\n1 2 3 Dark", 'line 3, "1 2 3 Dark", should start with 4 whole numbers'],
  ["JASC-PAL\n1\n0 0 0", 'line 2, "1", should be the version'],
  ["JASC-PAL\n0100\n0 0 0", 'line 3, "0 0 0", should be the number of colors'],
  ["JASC-PAL\n0100\n16\n0 0 0", 'line 3, "16", is not the number of colors that follow, 1.'],
  ["JASC-PAL\r0100\r1\r0 0", 'line 4, "0 0", should start with 3'],
  ["1020\n102030", 'line 1, "1020", should be rrggbb'],
  ["FF102030\nFF405060", "it seems to have alpha first"],
  ["<!doctype html>\n<title>404</title>", 'line 1, "<!doctype html>", does not start any known kind of palette'],
  ["RIFF\x10\x04\0\0PAL data", "it is a Microsoft RIFF palette"],
  ["\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "it is not a text file"],
])("%j is refused with its name and the cause", (text, cause) => {
  const message = expect.stringContaining(`Cannot read the palette "dusk.pal": ${cause}`);
  const error = expect.objectContaining({ code: "bad-palette-file", message });
  expect(() => parsePalette(text, { name: "dusk.pal" })).toThrow(error);
});

test("a damaged or truncated file gives colours or a HolmError", () => {
  fc.assert(
    fc.property(fc.constantFrom(GIMP, JASC, HEX), fc.nat(), fc.nat(255), fc.nat(90), (text, at, byte, length) => {
      const bytes = Buffer.from(text);
      bytes[at % bytes.length] = byte;
      try {
        return read(bytes.subarray(0, length)).every((color) => /^#[\da-f]{6,8}$/.test(color));
      } catch (error) {
        return error instanceof HolmError;
      }
    }),
    { numRuns: 1000 },
  );
});
