import { readFileSync } from "node:fs";
import { createCanvas, GlobalFonts } from "@napi-rs/canvas";
import {
  alphaMask,
  Batch,
  BitmapFont,
  builtInFont,
  Canvas,
  decodeFont,
  drawText,
  encodePng,
  HolmError,
  Label,
  measureText,
  Random,
  rect,
  textPath,
} from "holm";
import { expect, test } from "vitest";

const file = (name) => readFileSync(new URL(`../../examples/text/assets/${name}.woff`, import.meta.url));
const [latin, hebrew] = await Promise.all(
  [file("atkinson-hyperlegible"), file("noto-sans-hebrew")].map((bytes) => decodeFont(bytes)),
);
const tiny = BitmapFont.fromStrings({ a: ["#.", "##"], b: ["#", "."], " ": ["."] });
const rowsOf = (width, height, ...text) => {
  const canvas = new Canvas(width, height);
  drawText(canvas, ...text);
  return alphaMask(canvas).toRows();
};

test("the built-in font has all of ASCII and Latin-1, each different, and a mark for the rest", () => {
  const codes = Array.from({ length: 256 }, (_, i) => i).filter((i) => (i > 32 && i < 127) || (i > 160 && i !== 173));
  const characters = [...codes.map((code) => String.fromCharCode(code)), "😀"];
  expect(characters.filter((each) => !builtInFont().has(each))).toEqual(["😀"]);
  expect(new Set(characters.map((each) => `${textPath(each)}`)).size).toBe(characters.length);
  expect(`${textPath("e\u0301")}`).toBe(`${textPath("é")}`);
});

test("bitmap text scales by whole numbers, flips, and lands on whole pixels", () => {
  expect(rowsOf(5, 2, "ab", 0, 0, { font: tiny })).toEqual(["#..#.", "##..."]);
  expect(rowsOf(4, 2, "a", 0, 0, { font: tiny, size: 4.4 })).toEqual(["##..", "##.."]);
  expect(rowsOf(5, 2, "ab", 5, 0, { font: tiny, flipX: true })).toEqual([".#..#", "...##"]);
  expect(new Label("ab", { font: tiny }).bounds).toEqual(rect(-2, -1, 5, 3));
});

test("lines wrap at spaces, cut long words, align, and stop at tabs", () => {
  const { lines, height } = measureText("aa b  aaaaa\r\nb\tb", {
    font: tiny,
    maxWidth: 10,
    align: "right",
    tabSize: 3,
    lineHeight: 2,
  });
  expect(lines.map(({ text, bounds }) => [text, bounds.x])).toEqual([
    ["aa b", 0],
    ["aaa", 1],
    ["aa", 4],
    ["b\tb", 2],
  ]);
  expect(height).toBe(24);
});

test("an outline font is kerned and as wide as Skia makes it", () => {
  GlobalFonts.register(file("atkinson-hyperlegible"), "Sample");
  const skia = Object.assign(createCanvas(1, 1).getContext("2d"), { font: "40px Sample" });
  for (const text of ["AVATAR", "Toffee, fjord."])
    expect(Math.abs(measureText(text, { font: latin, size: 40 }).width - skia.measureText(text).width)).toBeLessThan(
      0.5,
    );
});

test("a right-to-left run is reversed in its place, from a fallback font", () => {
  const style = { font: [latin, hebrew] };
  const xs = (text) => `${textPath(text, style)}`.match(/M[\d.]+/g).map((move) => Math.round(move.slice(1)));
  expect(xs("l אב l")).toEqual(xs("l \u202dבא\u202c l"));
  expect(xs("l אב l")).not.toEqual(xs("l בא l"));
  expect(measureText("אב", { ...style, maxWidth: 100 }).lines[0].bounds.right).toBeCloseTo(100);
});

test("cached glyphs are near the filled outlines, and the same after the cache has been emptied", () => {
  const style = { font: latin, size: 21 };
  const [cached, again, filled, batch] = [new Canvas(90, 30), new Canvas(90, 30), new Canvas(90, 30), new Batch()];
  drawText(cached, "Glyph", 0.3, 22 - measureText("", style).lines[0].baseline, style);
  drawText(batch, "Glyph", 0.3, 22 - measureText("", style).lines[0].baseline, style);
  batch.draw(filled);
  expect(Math.max(...cached.pixels.map((byte, i) => Math.abs(byte - filled.pixels[i])))).toBeLessThan(40);
  for (let size = 100; size < 128; size += 0.05) drawText(new Canvas(1, 1), "MW@", 0, 0, { font: latin, size });
  drawText(again, "Glyph", 0.3, 22 - measureText("", style).lines[0].baseline, style);
  expect(again.pixels).toEqual(cached.pixels);
});

test.each([
  'info size=2\r\ncommon lineHeight=3 base=2\r\npage id=0 file="art\\a b.png"\r\nchar id=65 x=0 y=0 width=1 height=2 xoffset=1 yoffset=0 xadvance=4\r\nkerning first=65 second=65 amount=-2',
  '\ufeff<font><info size="2"/><common lineHeight="3" base="2"/><page id="0" file="art/a b.png"/><char id="65" x="0" y="0" width="1" height="2" xoffset="1" yoffset="0" xadvance="4"/><kerning first="65" second="65" amount="-2"/></font>',
])("a BMFont is read with its page and kerning: %#", async (text) => {
  const page = new Canvas(2, 2);
  page.fill(rect(0, 0, 1, 2), "white");
  const font = await decodeFont(Buffer.from(text), { load: (path) => ({ "art/a b.png": encodePng(page) })[path] });
  expect(rowsOf(5, 2, "AA", 0, 0, { font })).toEqual([".#.#.", ".#.#."]);
});

test("a BMFont that gives its size as 0 is drawn at the size of its glyphs", async () => {
  const text = `info size=0\ncommon lineHeight=0 base=0\npage id=0 file="a.png"
    char id=65 x=0 y=0 width=1 height=1 xoffset=0 yoffset=0 xadvance=2`;
  const page = new Canvas(1, 1);
  page.clear("white");
  const font = await decodeFont(Buffer.from(text), { load: () => encodePng(page) });
  expect(rowsOf(4, 1, "AA", 0, 0, { font })).toEqual(["#.#."]);
});

test("a damaged font works or gets a HolmError", async () => {
  const random = new Random(1);
  await expect(decodeFont(file("noto-sans-hebrew").subarray(0, 300))).rejects.toMatchObject({ code: "bad-font" });
  await expect(decodeFont(Buffer.from("hello"), { name: "x.ttf" })).rejects.toThrow("x.ttf cannot be read as a font");
  for (let i = 0; i < 30; i++) {
    const bytes = file("noto-sans-hebrew");
    bytes[random.int(4, bytes.length - 1)] ^= 0x55;
    const outcome = await decodeFont(bytes)
      .then((font) => textPath("אבג", { font }))
      .catch((error) => error);
    expect(!(outcome instanceof Error) || outcome instanceof HolmError).toBe(true);
  }
});

test.each([
  [{ color: null }, "bad-color"],
  [{ letterSpacing: Number.NaN }, "bad-option"],
  [{ lineHeight: Number.NaN }, "bad-option"],
  [{ tabSize: Infinity }, "bad-option"],
  [{ maxWidth: -5 }, "bad-option"],
  [{ direction: "rlt" }, "unknown-direction"],
])("the style %o is refused", (style, code) => {
  expect(() => rowsOf(1, 1, "a", 0, 0, style)).toThrow(expect.objectContaining({ code }));
});

test("a font with no rows or no characters is refused", () => {
  const refusal = expect.objectContaining({ code: "bad-font" });
  expect(() => BitmapFont.fromStrings({ A: "#.#" })).toThrow(refusal);
  expect(() => BitmapFont.fromGrid(new Canvas(2, 2), { cellWidth: 1, cellHeight: 1 })).toThrow(refusal);
});

test("however far apart its letters are, the first of a line is drawn", () => {
  expect(rowsOf(20, 20, "HH", 0, 0, { font: latin, letterSpacing: 1e8 })).toEqual(
    rowsOf(20, 20, "H", 0, 0, { font: latin }),
  );
});
