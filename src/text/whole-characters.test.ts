// Text is laid out by whole characters. Widths are in the units of test/fonts/README.md, and are those of HarfBuzz.

import fc from "fast-check";
import { BitmapFont, builtInFont, Canvas, decodeFont, drawText, measureText, rect, textPath, vec } from "holm";
import { describe, expect, test } from "vitest";
import { fontBytes } from "../../test/fonts/fonts.ts";

const [boxes, scripts] = await Promise.all(["boxes.ttf", "scripts.ttf"].map((name) => decodeFont(fontBytes(name))));
const pixels = BitmapFont.fromStrings({ a: ["##"], b: ["###"], "-": ["#"], " ": ["."], "?": ["####"], "❤️": ["#####"] });
const FONTS = [
  ["an outline font", boxes],
  ["a bitmap font", pixels],
  ["the built-in font", builtInFont()],
  ["a list of fonts", [scripts, builtInFont(), boxes]],
];

/** At this size a pixel is one unit of an outline font. */
const styled = (font, more = {}) => ({ font, size: font instanceof BitmapFont ? undefined : 1000, ...more });
const widthOf = (text, font, more = {}) => measureText(text, styled(font, more)).widest;
const linesOf = (text, font, maxWidth) => measureText(text, styled(font, { maxWidth })).lines.map((line) => line.text);
const widthsOf = (text, font, maxWidth) =>
  measureText(text, styled(font, { maxWidth })).lines.map((line) => line.bounds.width);
const outlineOf = (text, font, more = {}) => `${textPath(text, styled(font, more))}`;
/** How many times letter spacing is added to some text. */
const gapsIn = (text, font) => widthOf(text, font, { letterSpacing: 2 }) - widthOf(text, font, { letterSpacing: 1 });

const GRAPHEMES = [
  "👍🏽",
  "🇯🇵",
  "👨\u200d👩",
  "x\u0323\u0301",
  "\u1113\u1161",
  "क्षि",
  "น้ำ",
  "1\ufe0f\u20e3",
  "葛\u{e0100}",
];

describe.each(FONTS)("in %s", (_, font) => {
  test("a word that fits on no line is cut only between graphemes", () => {
    expect(linesOf(GRAPHEMES.join(""), font, 0)).toEqual(GRAPHEMES);
  });

  test.each(GRAPHEMES)("letter spacing is added once to %s", (grapheme) => {
    expect(gapsIn(grapheme + grapheme, font)).toBe(2);
  });

  test("every space is blank and has a width", () => {
    for (const space of "\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000") {
      expect([outlineOf(space, font), widthOf(space, font) > 0, gapsIn(`a${space}a`, font)]).toEqual(["", true, 3]);
    }
  });

  test("no default-ignorable character draws anything, takes room or is spaced", () => {
    const codes = [...Array(0x10000).keys(), 0x1bca0, 0x1d173, 0xe0001, 0xe0041, 0xe0100, 0xe0fff];
    const all = codes.map((code) => String.fromCodePoint(code)).filter((each) => /\p{DI}/u.test(each));
    // An override to right-to-left reverses the letters after it, which leaves a palindrome as it was.
    const style = { letterSpacing: 3, direction: "ltr" };
    expect(all.length).toBeGreaterThan(60);
    expect(all.filter((each) => outlineOf(`a${each}a`, font, style) !== outlineOf("aa", font, style))).toEqual([]);
    expect(all.filter((each) => outlineOf(each, font) !== "" || widthOf(each, font, style) !== 0)).toEqual([]);
  });

  test("a format character that is meant to be seen is drawn", () => {
    for (const sign of "\u0600\u06dd\u070f\u08e2\u{110bd}") expect(outlineOf(sign, font)).not.toBe("");
  });

  test("a soft hyphen shows only where a line is broken at it", () => {
    const [whole, first] = [widthOf("aabb", font), widthOf("aa-", font)];
    expect(widthsOf("aa\u00adbb", font, whole)).toEqual([whole]);
    expect(widthsOf("aa\u00adbb", font, whole - 1)).toEqual([first, widthOf("bb", font)]);
    expect(outlineOf("aa\u00adbb", font, { maxWidth: whole - 1 })).toBe(outlineOf("aa-\nbb", font));
    expect(widthOf("aa\u00ad bb\u00ad", font, { maxWidth: whole - 1 })).toBe(widthOf("bb", font));
  });

  test("lines break at a zero-width space and at wide spaces, which take no room there, but not at a no-break space", () => {
    const width = widthOf("aaa", font);
    expect(linesOf("aa\u200baa\u3000aa\u2003aa", font, width)).toEqual(["aa\u200b", "aa", "aa", "aa"]);
    expect(linesOf("a a\u00a0a", font, widthOf("a\u00a0a", font))).toEqual(["a", "a\u00a0a"]);
  });

  test("a word after an indent is not cut if it fits on the next line", () => {
    expect(linesOf("  aba", font, widthOf("aba", font))).toEqual(["", "aba"]);
  });

  test("wrapping keeps every grapheme whole, fills each line without overflowing, and agrees with measuring", () => {
    const pieces = [..."aafiT-  ", "\u00ad", "\u200b", "\u3000", "\u202f", "ee", "ب", "ا", "❤️", ...GRAPHEMES];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((chosen) => chosen.join(""));
    const segmenter = new Intl.Segmenter();
    const visible = (text) =>
      Array.from(segmenter.segment(text), (each) => each.segment).filter((each) => /[^\s\p{DI}]/u.test(each));
    fc.assert(
      fc.property(texts, fc.integer({ min: 0, max: 20 }), fc.constantFrom(0, 2), (text, twentieths, letterSpacing) => {
        const width = widthOf(text, font, { letterSpacing });
        const wrapped = (maxWidth) => measureText(text, styled(font, { letterSpacing, maxWidth }));
        expect(wrapped(width).lines).toHaveLength(1);
        const maxWidth = (width * twentieths) / 20;
        const { lines, widest } = wrapped(maxWidth);
        expect(lines.flatMap((line) => visible(line.text))).toEqual(visible(text));
        for (const line of lines) if (line.bounds.width > maxWidth) expect(visible(line.text).length).toBeLessThan(2);
        // A box that is shrunk to its widest line has the same lines.
        if (widest <= maxWidth)
          expect(wrapped(widest).lines.map(({ text }) => text)).toEqual(lines.map(({ text }) => text));
      }),
      { numRuns: 150 },
    );
  });
});

describe("letter spacing", () => {
  test("turns optional ligatures off, and keeps kerning", () => {
    expect(outlineOf("fix", boxes, { letterSpacing: 300 })).toBe(outlineOf("xxx", boxes, { letterSpacing: 300 }));
    expect(outlineOf("fix", boxes)).not.toBe(outlineOf("xxx", boxes));
    expect(widthOf("-T", boxes, { letterSpacing: 10 })).toBe(300 - 100 + 500 + 2 * 10);
  });

  test("keeps conjuncts and emoji ligatures, and leaves a mark on its letter", () => {
    expect(widthOf("क्षिक", scripts, { letterSpacing: 10 })).toBe(200 + 900 + 700 + 2 * 10);
    expect(widthOf("👨\u200d👩e", scripts, { letterSpacing: 10 })).toBe(1100 + 400 + 2 * 10);
    expect(outlineOf("x\u0301", boxes, { letterSpacing: 300 })).toBe(outlineOf("x\u0301", boxes));
    expect(outlineOf("क्षि", scripts, { letterSpacing: 300 })).toBe(outlineOf("क्षि", scripts));
  });

  test("leaves no gap in an Arabic word, and widens only the space between two", () => {
    const style = { font: boxes, size: 100, letterSpacing: 10 };
    const [path, y] = [textPath("ببب", style), measureText("ببب", style).lines[0].baseline - 10];
    for (let x = path.bounds.x + 0.5; x < path.bounds.right; x++) expect(path.contains(vec(x, y))).toBe(true);
    expect(gapsIn("ببب ببب", boxes)).toBe(1);
  });

  test.each(["ܫܠܡܐ", "ߒߞߏ", "ᠮᠣᠩᠭᠣᠯ", "ࡌࡀࡍ", "𞤀𞤣𞤤", "𐴀𐴁"])("does not apply to the cursive word %s", (word) => {
    expect(gapsIn(word, boxes)).toBe(0);
  });
});

describe("a missing space", () => {
  test("is as wide as HarfBuzz makes it", () => {
    const widths = [..."\u00a0\u2002\u2003\u2004\u2007\u2008\u2009\u200a\u202f\u205f\u3000"].map((each) =>
      widthOf(each, boxes),
    );
    expect(widths).toEqual([250, 500, 1000, 333, 500, 500, 200, 63, 125, 222, 1000]);
  });

  test("is a whole number of pixels in a pixel font", () => {
    expect([..." \u00a0\u2003\u2009\u200a\u202f"].map((each) => widthOf(each, builtInFont()))).toEqual([
      3, 3, 10, 2, 1, 1,
    ]);
  });
});

describe("an invisible character", () => {
  test("picks the glyph that the font's cmap 14 names, from whichever font has one", () => {
    const heightOf = (text, font) => textPath(text, styled(font)).bounds.height;
    const plain = BitmapFont.fromStrings({ 葛: ["#"] });
    expect(["葛", "葛\u{e0100}", "葛\u{e0101}"].map((text) => heightOf(text, boxes))).toEqual([400, 700, 400]);
    expect(heightOf("葛\u{e0100}", [plain, boxes])).toBe(700);
  });

  test("takes part in a ligature that asks for it, and otherwise does not stop ligatures or kerning", () => {
    expect(["❤", "❤\ufe0f", "👨\ufe0f\u200d👩"].map((text) => widthOf(text, scripts))).toEqual([800, 1200, 1100]);
    for (const between of "\u200d\ufe0f\u00ad\u2060") expect(widthOf(`e${between}e`, scripts)).toBe(750);
  });

  test("parts a ligature if it is a non-joiner, even in a font that has no glyph for it", () => {
    expect(outlineOf("f\u200ci", boxes)).toBe(outlineOf("xx", boxes));
    expect(widthOf("ب\u200cب", scripts)).toBe(500 + 500);
    expect(textPath("e\u200c", styled(scripts)).bounds.width).toBe(400);
  });

  test("gives an Arabic letter its joined form if it is a joiner", () => {
    expect(["ب\u200d", "\u200dب", "\u200dب\u200d"].map((text) => widthOf(text, scripts))).toEqual([300, 400, 200]);
    expect(outlineOf("ب\u200d", boxes)).not.toBe(outlineOf("ب", boxes));
  });
});

describe("wrapping", () => {
  test("counts the kerning across a break opportunity", () => {
    expect(widthsOf("A-T", boxes, 1200)).toEqual([1200]);
    expect(widthsOf("A-T A-T", boxes, 1200)).toEqual([1200, 1200]);
  });

  test("breaks at a soft hyphen only if the hyphen fits too", () => {
    expect(widthsOf("ab\u00adcd", boxes, 1500)).toEqual([1300, 1000]);
    expect(widthsOf("a\u00adb\u00adcd", boxes, 1200)).toEqual([800, 800, 1000]);
  });

  test("keeps the joined forms of an Arabic word that is cut, where its letters join", () => {
    expect(widthsOf("ببب", scripts, 0)).toEqual([300, 200, 400]);
    expect(widthsOf("بابءب", scripts, 0)).toEqual([300, 130, 500, 170, 500]);
  });

  test("cuts a word of 20,000 letters into full lines", () => {
    expect(new Set(widthsOf("x".repeat(20_000), boxes, 5200))).toEqual(new Set([5000]));
  });
});

describe("a list of fonts", () => {
  test("draws a grapheme in the first font that has all of it", () => {
    expect(outlineOf("g\u0323", [boxes, scripts])).toBe(outlineOf("g\u0323", scripts));
    expect(widthOf("\u1eb9", [boxes, scripts])).toBe(400);
  });

  test("keeps an Arabic word joined across a change of font", () => {
    expect(outlineOf("با", [boxes, scripts])).toContain(outlineOf("\u200dا", scripts));
    expect(widthOf("با", [boxes, scripts])).toBe(500 + 130);
  });
});

test("an emoji takes the direction of the text around it", () => {
  expect(outlineOf("ب 👨 ا", scripts, { direction: "ltr" })).toBe(outlineOf("ب 👨 ا", scripts, { direction: "rtl" }));
  expect(measureText("👨ب", styled(scripts, { maxWidth: 5000 })).lines[0].bounds.right).toBe(5000);
});

test("a bitmap font may have one glyph for a grapheme of several code points", () => {
  expect(["❤️", "❤", "a\ufe0f"].map((text) => widthOf(text, pixels))).toEqual([6, 6, 3]);
  const sheet = new Canvas(2, 1);
  sheet.fill(rect(1, 0, 1, 1), "white");
  const font = BitmapFont.fromGrid(sheet, { cellWidth: 1, cellHeight: 1, characters: "👍🏽a" });
  expect([widthOf("👍🏽", font), outlineOf("👍🏽", font) === "", outlineOf("a", font) === ""]).toEqual([
    1,
    true,
    false,
  ]);
  expect(widthOf("q\u0301", builtInFont())).toBe(widthOf("q", builtInFont()));
});

describe.each(["cbdt.ttf", "colr0.woff2", "colr1.ttf", "sbix.ttf", "svg.ttf"])("the colour font emoji-%s", (name) => {
  const inkOf = (text, font) => {
    const canvas = new Canvas(60, 60);
    drawText(canvas, text, 5, 5, { font, size: 40 });
    return canvas.toRgba().filter((byte, i) => i % 4 === 3 && byte > 127).length;
  };

  test("draws something for each character that it has, and nothing for a space", async () => {
    const font = await decodeFont(fontBytes(`emoji-${name}`));
    expect(font.has("😀")).toBe(true);
    if (name === "colr0.woff2") expect(inkOf("😀", font)).toBe(32 * 32);
    expect(inkOf("😀", font)).toBeGreaterThan(100);
    expect(inkOf(" \u00a0\u200d", font)).toBe(0);
    if (font.has("A")) expect(inkOf("A", font)).toBe(20 * 20);
  });
});
