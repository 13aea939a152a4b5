import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { registerFont } from "holm/canvas";
import { expect, test } from "vitest";
import { withTables } from "../fonts/fonts.ts";
import { join, shorts } from "../fonts/made-fonts.ts";
import { ink, newContext, pixel } from "./pixel.ts";

// test/fonts/README.md gives the advances. Fonts stay registered, so each test has a family of its own.
const file = (name: string): URL => new URL(`../fonts/${name}`, import.meta.url);

function widthOf(text: string, style: object): number {
  return Object.assign(newContext(), style).measureText(text).width;
}

function inkOf(text: string, font: string): number {
  const c = Object.assign(newContext(200, 50), { font });
  c.fillText(text, 5, 35);
  return ink(c);
}

test("text is drawn at once in the default font, whose bold has far more ink", () => {
  expect(inkOf("Hello", "30px sans-serif")).toBeGreaterThan(300);
  expect(inkOf("Hello", "bold 30px sans-serif") / inkOf("Hello", "30px sans-serif")).toBeGreaterThan(1.35);
});

test("the default font has accented Latin, Greek and Cyrillic letters", () => {
  const missing = inkOf("\u{10fffd}", "30px sans-serif");
  for (const letter of "łệΩЖ") expect(inkOf(letter, "30px sans-serif"), letter).not.toBe(missing);
  // Cyrillic has the same A as Latin.
  expect(inkOf("\u0410", "30px sans-serif")).toBeCloseTo(inkOf("A", "30px sans-serif"), 0);
});

test("a font is registered from a path, a URL or bytes, and replaces the fallback in a font that is already set", () => {
  const sources = [fileURLToPath(file("boxes.ttf")), file("boxes.woff2"), readFileSync(file("boxes.ttf"))];
  for (const [i, source] of sources.entries()) {
    const c = Object.assign(newContext(), { font: `20px "SOURCE ${i}", sans-serif` });
    expect(c.measureText("ab c").width).not.toBe(35);
    registerFont(source, { family: `Source ${i}` });
    expect(c.measureText("ab c").width).toBe(35);
  }
});

test("a face is chosen by its style, and then by the nearest weight as CSS orders them", () => {
  // An e is 0.5 em wide in the first file and 0.4 in the second.
  registerFont(file("boxes.ttf"), { family: "Matched", weight: 300 });
  registerFont(file("scripts.ttf"), { family: "Matched", weight: "600" });
  registerFont(file("scripts.ttf"), { family: "Matched", weight: 100, style: "italic" });
  const widths = ["100", "normal", "500", "501", "900", "italic 300"].map((face) =>
    widthOf("e", { font: `${face} 10px Matched` }),
  );
  expect(widths).toEqual([5, 5, 5, 4, 4, 4]);
});

test("bold and italic are imitated only for a family that lacks them", () => {
  registerFont(file("boxes.ttf"), { family: "Plain" });
  registerFont(file("boxes.ttf"), { family: "Styled", weight: "bold", style: "italic" });
  const right = (font: string) => Object.assign(newContext(), { font }).measureText("H").actualBoundingBoxRight;
  expect(inkOf("H", "bold 30px Plain")).toBeGreaterThan(inkOf("H", "30px Plain") + 10);
  expect(right("italic 30px Plain")).toBeGreaterThan(right("30px Plain") + 3);
  expect(inkOf("H", "italic bold 30px Styled")).toBe(inkOf("H", "30px Plain"));
  expect(right("italic bold 30px Styled")).toBe(right("30px Plain"));
});

test("spacing, kerning and white space change the width as the standard says", () => {
  registerFont(file("boxes.ttf"), { family: "Spaced" });
  const font = "20px Spaced";
  expect(widthOf("a\tb\n", { font })).toBe(30);
  expect(widthOf("a b", { font, letterSpacing: "0.1em", wordSpacing: "7px" })).toBe(25 + 3 * 2 + 7);
  expect([widthOf("-T", { font }), widthOf("-T", { font, fontKerning: "none" })]).toEqual([14, 16]);
  expect(widthOf("Aa", { font: `small-caps ${font}` })).toBeCloseTo(17);
  expect(widthOf("a", { font: "0px Spaced" })).toBe(0);
});

test("a font's BASE table gives its hanging and ideographic baselines", () => {
  const axis = join(shorts(4, 14, 2), "hangideo", shorts(1), "DFLT", shorts(8));
  const script = shorts(6, 0, 0, 0, 2, 8, 12, 1, 600, 1, -150);
  registerFont(withTables("boxes.ttf", { BASE: join(shorts(1, 0, 8, 0), axis, script) }), { family: "Based" });
  const c = Object.assign(newContext(), { font: "20px Based" });
  expect(c.measureText("a")).toMatchObject({ hangingBaseline: 12, ideographicBaseline: -3 });
  // The letter is 10 pixels tall.
  c.textBaseline = "hanging";
  expect(c.measureText("a")).toMatchObject({ actualBoundingBoxAscent: -2, alphabeticBaseline: -12 });
});

test("start is on the right in right-to-left text, and maxWidth squeezes text or hides it", () => {
  const c = Object.assign(newContext(100, 40), { font: "30px sans-serif", direction: "rtl" });
  for (const maxWidth of [0, -1, NaN]) c.fillText("HHHH", 60, 30, maxWidth);
  expect(ink(c)).toBe(0);
  c.fillText("HHHH", 60, 30, 40);
  expect(ink(c)).toBeGreaterThan(100);
  c.clearRect(20, 0, 40, 40);
  expect(ink(c)).toBe(0);
});

test("a registered emoji font is used for what no named font has, in its own colours", () => {
  registerFont(file("emoji-colr1.ttf"), { family: "Faces" });
  const colors = ["black", "white"].map((fillStyle) => {
    const c = Object.assign(newContext(), { font: "40px sans-serif", fillStyle });
    c.fillText("😀", 0, 36);
    return pixel(c, 18, 22);
  });
  expect(colors[0][3]).toBe(255);
  expect(colors[0]).toEqual(colors[1]);
});

test.each([
  [file("missing.ttf"), {}, /Cannot read a font from .*missing\.ttf/],
  [new Uint8Array(99), {}, /Cannot read a font from the bytes/],
  ["http://127.0.0.1/font.ttf", {}, /Fetch the file/],
  [file("boxes.ttf"), "Name", /takes \{ family/],
  [file("boxes.ttf"), { family: "Bad", weight: "heavy" }, /weight is from 1 to 1000/],
  [file("boxes.ttf"), { family: "Bad", style: "slanted" }, /style is "normal"/],
])("registerFont explains a mistake (%#)", (source, descriptors, message) => {
  expect(() => registerFont(source, descriptors)).toThrow(message);
});
