import { readFileSync } from "node:fs";
import fc from "fast-check";
import {
  Batch,
  BitmapFont,
  builtInFont,
  Canvas,
  Color,
  decodeFont,
  defineGame,
  drawText,
  Gradient,
  HolmError,
  Label,
  measureText,
  rect,
  textPath,
  trimmed,
  tween,
  vec,
} from "holm";
import { simulate } from "holm/testing";
import { describe, expect, test, vi } from "vitest";

const load = (path) => decodeFont(readFileSync(new URL(`../../${path}`, import.meta.url)));
const latin = await load("examples/text/assets/atkinson-hyperlegible.woff");
const hebrew = await load("examples/text/assets/noto-sans-hebrew.woff");
const inter = await load("node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2");
const arabic = await load("node_modules/@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2");
const mixed = [latin, hebrew, arabic];
/** Every character is 2 pixels wide with a gap of 1, and lines are 3 apart with the baseline at 2. */
const SQUARES = { a: ["##", "##"], b: ["##", "##"], " ": ["..", ".."], ".": ["..", "#."] };
const squares = BitmapFont.fromStrings(SQUARES);
const CORNER = { font: squares, anchor: "top-left" };
const FONTS = [
  ["the built-in font", builtInFont()],
  ["an outline font", latin],
];

function canvasOf(draw, width = 260, height = 90) {
  const canvas = new Canvas(width, height);
  draw(canvas);
  return canvas;
}
const drawn = (text, style, x = 10, y = 10) => canvasOf((canvas) => drawText(canvas, text, x, y, style));
const shown = (label, x = 10, y = 10) => canvasOf((canvas) => label.draw(canvas, x, y));
const bytesOf = (canvas) => Buffer.from(canvas.converted("rgba").pixels);
const alphasOf = (canvas) => bytesOf(canvas).filter((_, i) => i % 4 === 3);
const largestGap = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
const difference = (a, b) => largestGap(bytesOf(a), bytesOf(b));
const inkOf = (canvas) => {
  const { picture, offset } = trimmed(canvas);
  return rect(offset.x, offset.y, picture.width, picture.height);
};
const linesOf = (text, style) => measureText(text, style).lines.map((line) => line.text);
const solid = (width, height, color) => canvasOf((canvas) => canvas.clear(color), width, height);
const indicesOf = (label) => Array.from({ length: label.length }, (_, i) => i);

/** Spells a canvas, with a letter for each colour in `key`, a full stop for nothing and "?" for any other colour. */
function spelt(draw, width, height, key = { w: "white", k: "black", r: "red" }) {
  const canvas = canvasOf(draw, width, height);
  const letterAt = (x, y) =>
    Object.keys(key).find((letter) => canvas.getPixel(x, y).equals(key[letter], 0.01)) ??
    (canvas.getPixel(x, y).a === 0 ? "." : "?");
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => letterAt(x, y)).join(""));
}

const WORDS = [
  "AV",
  "office",
  "->",
  "To",
  " ",
  "  ",
  "\n",
  "\r\n",
  "\t",
  "e\u0301",
  "مرحبا",
  "لا",
  "שלום",
  "12",
  "(x)",
  "co\u00adop",
];
const anyText = fc.array(fc.constantFrom(...WORDS, "\u200b"), { maxLength: 8 }).map((words) => words.join(""));
const anyStyle = fc.record(
  {
    font: fc.constantFrom(mixed, [inter, ...mixed], builtInFont()),
    size: fc.constantFrom(13.3, 20),
    maxWidth: fc.constantFrom(0, 45, 120),
    maxLines: fc.constantFrom(1, 2),
    align: fc.constantFrom("center", "right"),
    letterSpacing: fc.constant(1.5),
    direction: fc.constantFrom("ltr", "rtl"),
  },
  { requiredKeys: ["font"] },
);

describe("spans", () => {
  test("dividing any text into spans of other colours changes neither its lines nor its outlines", () => {
    fc.assert(
      fc.property(anyText, anyStyle, fc.nat(20), fc.nat(5), (text, style, at, length) => {
        const spans = [text.slice(0, at), { text: text.slice(at, at + length), color: "red" }, text.slice(at + length)];
        expect(measureText(spans, style)).toEqual(measureText(text, style));
        expect(`${textPath(spans, style)}`).toBe(`${textPath(text, style)}`);
      }),
    );
  });

  test("a coloured span covers the same pixels as plain text, at any fraction of a pixel", () => {
    for (const x of [10, 10.1, 10.35, 10.6, 10.85]) {
      const spans = ["A", { text: "V", color: "red" }, "A ", { text: "ש", color: "blue" }, "לום"];
      const style = { font: mixed, size: 17.3 };
      // Glyphs of one colour are added together, and those of two are blended, which differs where their edges meet.
      expect(largestGap(alphasOf(drawn(spans, style, x)), alphasOf(drawn("AVA שלום", style, x)))).toBeLessThan(16);
    }
  });

  test("each span has its own colour and opacity, and the rest has the style's", () => {
    const text = ["a", { text: "a", color: "red" }, { text: "a", opacity: 0.5 }];
    const key = { k: "black", r: "red", h: "#00000080" };
    expect(spelt((canvas) => drawText(canvas, text, 0, 0, { font: squares, color: "black" }), 9, 1, key)).toEqual([
      "kk.rr.hh.",
    ]);
  });

  test("a span's gradient stays in the caller's coordinates", () => {
    const color = Gradient.linear(vec(0, 0), vec(100, 0), ["red", "blue"]);
    expect(difference(drawn([{ text: "Hello", color }], { size: 30 }), drawn("Hello", { size: 30, color }))).toBe(0);
  });

  test("a string is never markup", () => {
    expect(new Label("[b]<i>{x}").length).toBe(9);
    expect(linesOf(["<b>", { text: "&amp;" }])).toEqual(["<b>&amp;"]);
  });

  test("a word is not broken where its font or size changes", () => {
    expect(linesOf(["a a", { text: "b", size: 4 }], { font: squares, maxWidth: 12 })).toEqual(["a", "ab"]);
  });

  test("Arabic letters stay joined across a change of size", () => {
    const widthOf = (text, size) => measureText(text, { font: arabic, size }).width;
    const joined = widthOf("ع\u200d", 20) + widthOf("\u200dع", 40);
    expect(widthOf(["ع", { text: "ع", size: 40 }], 20)).toBeCloseTo(joined, 9);
    expect(joined).not.toBeCloseTo(widthOf("ع", 20) + widthOf("ع", 40), 0);
  });

  test("a larger span shares the baseline and makes only its own line taller", () => {
    const text = ["a", { text: "b", size: 4 }, "\na"];
    expect(spelt((canvas) => drawText(canvas, text, 0, 0, CORNER), 7, 8)).toEqual([
      ...["...wwww", "...wwww", "ww.wwww", "ww.wwww"],
      ...[".......", ".......", "ww.....", "ww....."],
    ]);
    expect(measureText(text, CORNER).lines.map(({ bounds }) => bounds.height)).toEqual([6, 3]);
  });

  test("an outline font in a span brings right-to-left order to a pixel font's text", () => {
    const label = new Label(["a ", { text: "של", font: hebrew }]);
    expect(label.characterBounds(3).x).toBeLessThan(label.characterBounds(2).x);
  });

  test("a span takes the style's weight unless it has its own", () => {
    const pathOf = (text, style) => `${textPath(text, { font: inter, ...style })}`;
    expect(pathOf("Bold", { weight: 800 })).not.toBe(pathOf("Bold"));
    expect(pathOf([{ text: "Bold", weight: 800 }])).toBe(pathOf("Bold", { weight: 800 }));
    expect(pathOf([{ text: "Bold", color: "red" }], { weight: 800 })).toBe(pathOf("Bold", { axes: { wght: 800 } }));
    expect(pathOf([{ text: "Bold", axes: { wght: 400 } }], { weight: 800 })).toBe(pathOf("Bold"));
  });

  test("a label reads as the joined text, and keeps its own copy of the spans", () => {
    const span = { text: "a", color: "red" };
    const label = new Label([span, { picture: solid(2, 2, "black") }], CORNER);
    expect([label.text, label.length]).toEqual(["a\ufffc", 2]);
    span.color = "white";
    expect(spelt((canvas) => label.draw(canvas), 2, 1)).toEqual(["rr"]);
    label.text = [span];
    expect(spelt((canvas) => label.draw(canvas), 2, 1)).toEqual(["ww"]);
  });

  test("setting equal spans lays nothing out", () => {
    const picture = solid(4, 4, "red");
    const text = () => ["a", { text: "b", font: [latin], axes: { wdth: 80 } }, { picture, frame: rect(0, 0, 2, 2) }];
    const label = new Label(text());
    const { bounds } = label;
    label.text = text();
    expect(label.bounds).toBe(bounds);
  });

  test("drawText tells apart texts and styles that have the same characters", () => {
    const span = { text: "a", color: "red" };
    const rowOf = (text) => spelt((canvas) => drawText(canvas, text, 0, 0, CORNER), 2, 1)[0];
    expect([rowOf([span]), rowOf("a"), rowOf([span])]).toEqual(["rr", "ww", "rr"]);
    span.color = "black";
    expect(rowOf([span])).toBe("kk");
    const style = { font: inter, axes: { wght: 100 } };
    const thin = drawn("Same", style);
    style.axes.wght = 900;
    expect(difference(drawn("Same", style), thin)).toBeGreaterThan(100);
  });
});

describe("pictures", () => {
  test("a tall picture is centred on the text, and makes its line taller", () => {
    const text = ["a", { picture: solid(1, 7, "red") }, "a"];
    expect(spelt((canvas) => drawText(canvas, text, 0, 0, { ...CORNER, color: "black" }), 6, 7)).toEqual([
      ...["...r..", "...r..", "kk.rkk", "kk.rkk", "...r..", "...r..", "...r.."],
    ]);
    expect(measureText(text, CORNER).height).toBe(7);
  });

  test("a picture takes a frame, a height, a tint and the text's opacity", () => {
    const picture = solid(4, 1, "black");
    picture.fill(rect(2, 0, 2, 1), "white");
    const text = [{ picture, frame: rect(2, 0, 2, 1), height: 3, tint: "red" }];
    const rows = spelt((canvas) => drawText(canvas, text, 0, 0, { ...CORNER, opacity: 0.5 }), 7, 3, { h: "#ff000080" });
    expect(rows).toEqual(["hhhhhh.", "hhhhhh.", "hhhhhh."]);
  });

  test("a picture takes its place in right-to-left text", () => {
    const label = new Label(["ש", { picture: solid(8, 8, "red") }, "ל"], { font: mixed });
    const [first, picture, last] = indicesOf(label).map((i) => label.characterBounds(i));
    expect([last.right, picture.width, picture.right].map(Math.fround)).toEqual(
      [picture.x, 8, first.x].map(Math.fround),
    );
  });
});

describe("outlines and shadows", () => {
  test("a bitmap font's outline is whole pixels with filled corners, under every glyph", () => {
    expect(spelt((canvas) => drawText(canvas, "a.", 2, 2, { ...CORNER, outline: { width: 1.6 } }), 9, 7)).toEqual([
      ...["kkkkkk...", "kkkkkkkk.", "kkwwkkkk.", "kkwwkwkk.", "kkkkkkkk.", "kkkkkkkk.", "........."],
    ]);
  });

  test("an enlarged bitmap font's outline is as wide as it was asked to be", () => {
    const rows = spelt((canvas) => drawText(canvas, "a", 1, 1, { ...CORNER, size: 4, outline: {} }), 7, 3);
    expect(rows).toEqual(["kkkkkk.", "kwwwwk.", "kwwwwk."]);
  });

  test("the shadow is that of the outline, and by default is half black, one pixel right and down", () => {
    const style = { ...CORNER, outline: { color: "red" }, shadow: {} };
    const key = { w: "white", r: "red", s: "#00000080" };
    expect(spelt((canvas) => drawText(canvas, "aa", 1, 1, style), 8, 5, key)).toEqual([
      ...["rrrrrrr.", "rwwrwwrs", "rwwrwwrs", "rrrrrrrs", ".sssssss"],
    ]);
  });

  test.each([
    ["TrueType", latin, "Bag8&%@ i"],
    ["overlapping", inter, "Bag8&%@ i"],
    ["Arabic", arabic, "مرحبا بك"],
  ])("the outline of %s glyphs is what a round pen adds to them", (_, font, text) => {
    for (const width of [1, 3, 9]) {
      const style = { font, size: 40, anchor: "baseline-left" };
      const expected = canvasOf((canvas) => {
        canvas.translate(15, 55);
        canvas.fill(textPath(text, style), "black");
        canvas.stroke(textPath(text, style), "black", { width: 2 * width, join: "round" });
      });
      const ours = alphasOf(drawn(text, { ...style, outline: { width } }, 15, 55));
      // Edges may differ by the eighth of a pixel to which glyphs are placed, and where two of them meet in a pixel.
      expect(largestGap(ours, alphasOf(expected))).toBeLessThan(128);
      const sum = (alphas) => alphas.reduce((total, alpha) => total + alpha, 0);
      expect(sum(ours) / sum(alphasOf(expected))).toBeCloseTo(1, 1.5);
    }
  });

  const ROUTES = {
    directly: (canvas, draw) => draw(canvas),
    turned(canvas, draw) {
      canvas.rotate(0.05);
      draw(canvas);
    },
    "through a batch"(canvas, draw) {
      const batch = new Batch();
      draw(batch);
      batch.draw(canvas);
    },
  };
  describe.each(FONTS.flatMap(([name, font]) => Object.keys(ROUTES).map((route) => [name, route, font])))(
    "in %s, drawn %s",
    (_, route, font) => {
      const draw = (text, style) =>
        canvasOf((canvas) =>
          ROUTES[route](canvas, (target) =>
            drawText(target, text, 20, 10, { font, size: 30, lineHeight: 0.8, ...style }),
          ),
        );
      const TEXT = ["HH", { text: "H", size: 40 }, "\nHH"];
      /** The colours of the pixels that the letters cover wholly. */
      const insideOf = (canvas) => {
        const [cover, bytes] = [alphasOf(draw(TEXT, {})), bytesOf(canvas)];
        const inside = [...cover.keys()].filter((i) => [-261, -1, 0, 1, 261].every((by) => cover[i + by] === 255));
        expect(inside.length).toBeGreaterThan(10);
        return [...new Set(inside.map((i) => bytes.subarray(4 * i, 4 * i + 4).join()))];
      };

      test("a translucent outline or shadow is no darker where glyphs and lines overlap", () => {
        const hollow = { color: "transparent", outline: { width: 6, color: "#00000080" } };
        const shadowed = { ...hollow, outline: { width: 6, color: "transparent" }, shadow: {} };
        for (const text of [TEXT, "HHH"]) {
          for (const style of [hollow, shadowed]) expect(Math.max(...alphasOf(draw(text, style)))).toBe(128);
        }
        const opaque = bytesOf(draw("HHH", { outline: hollow.outline }));
        expect(Math.max(...opaque.filter((_, i) => i % 4 === 3 && opaque[i - 1] === 0))).toBeLessThan(130);
      });

      test("no outline shows through translucent or faded letters", () => {
        const outline = { width: 6, color: "blue" };
        expect(insideOf(draw(TEXT, { color: "#ff000080", outline }))).toEqual(["128,0,0,128"]);
        expect(insideOf(draw(TEXT, { color: "red", opacity: 0.5, outline }))).toEqual(["128,0,0,128"]);
      });
    },
  );

  test.each(FONTS)("in %s, fading outlined text is the same as fading a picture of it", (_, font) => {
    const style = {
      font,
      size: 30,
      outline: { width: 3 },
      shadow: { offset: vec(3, 2) },
      flipX: true,
      anchor: "top-right",
    };
    const label = new Label("Fade", style);
    for (const x of [10, 10, 10, 40, 40.25, -20]) {
      const expected = canvasOf((canvas) => canvas.drawPicture(shown(label, x), 0, 0, { opacity: 0.4 }));
      const tinted = canvasOf((canvas) => {
        canvas.tint("white", 0.4);
        label.draw(canvas, x, 10);
      });
      expect(difference(tinted, expected)).toBeLessThanOrEqual(2);
      expect(difference(drawn("Fade", { ...style, opacity: 0.4 }, x), expected)).toBeLessThanOrEqual(2);
    }
  });

  test("faded text that has been drawn many times still follows its style", () => {
    const style = { ...CORNER, opacity: 0.5, outline: {} };
    const key = { w: "#ffffff80", k: "#00000080", r: "#ff000080" };
    const rowOf = (change) => spelt((canvas) => drawText(canvas, "b", 1, 0, { ...style, ...change }), 4, 1, key)[0];
    for (const [change, row] of [
      [{ color: "red" }, "krrk"],
      [{ outline: { color: "red" } }, "rwwr"],
      [{ flipX: true }, "wk.."],
    ]) {
      expect([rowOf(), rowOf(), rowOf(), rowOf(change)]).toEqual(["kwwk", "kwwk", "kwwk", row]);
    }
  });

  test.each(FONTS)("in %s, faded text that is blank, hidden or nowhere draws nothing", (_, font) => {
    const style = { font, outline: {}, shadow: {}, opacity: 0.5 };
    const hidden = Object.assign(new Label("a", style), { shown: 0 });
    const draw = (target) => {
      for (const text of ["", [], " \n"]) drawText(target, text, 5, 5, style);
      for (const x of [NaN, Infinity]) drawText(target, "a", x, 5, style);
      hidden.draw(target, 5, 5);
    };
    for (const route of Object.values(ROUTES)) expect(trimmed(canvasOf((canvas) => route(canvas, draw)))).toBeNull();
  });

  test("faded text that is too large for a picture is still drawn", () => {
    const style = { ...CORNER, outline: {}, shadow: { offset: vec(1e5, 1e5) }, opacity: 0.5 };
    const draw = (canvas) => ROUTES["through a batch"](canvas, (batch) => drawText(batch, "a", 1, 0, style));
    expect(spelt(draw, 5, 1, { w: "#ffffff80", k: "#00000080" })).toEqual(["kwwk."]);
  });

  test("a blend mode applies once to the whole, and one that erases touches nothing around the text", () => {
    for (const [blend, row] of [
      ["copy", "rkwwkr"],
      ["difference", "rrccrr"],
    ]) {
      const draw = (canvas) => {
        canvas.clear("red");
        drawText(canvas, "a", 2, 0, { ...CORNER, outline: {}, blend });
      };
      expect(spelt(draw, 6, 1, { w: "white", k: "black", r: "red", c: "cyan" })).toEqual([row]);
    }
  });

  test("bounds grow to hold the outline and the shadow, and the text stays where it was", () => {
    const style = { font: squares, outline: { width: 2 }, shadow: { offset: vec(3, -1) } };
    expect(new Label("aa\naa", style).bounds).toEqual(rect(-5, -6, 13, 11));
    expect(new Label("aa\naa", { ...style, flipX: true }).bounds).toEqual(rect(-5, -6, 13, 11));
    expect(measureText("aa", style)).toEqual(measureText("aa", { font: squares }));
  });

  test.each(["emoji-colr1.ttf", "emoji-cbdt.ttf"])(
    "a colour glyph of %s is outlined by its silhouette",
    async (name) => {
      const font = await load(`test/fonts/${name}`);
      const emoji = [..."😀👍❤🔥🚀"].find((each) => font.has(each));
      const [plain, outlined] = [{}, { outline: { width: 4 }, shadow: {}, opacity: 0.9 }].map((style) =>
        inkOf(drawn(emoji, { font, size: 40, ...style })),
      );
      expect(outlined.contains(plain.inset(-2))).toBe(true);
    },
  );
});

describe("fitting a box", () => {
  test("text that needs too many lines ends in as much as fits, and three full stops if no font has an ellipsis", () => {
    expect(linesOf("aa aaaa bbbb aa", { font: squares, maxWidth: 27, maxLines: 1 })).toEqual(["aa aaa..."]);
    expect(linesOf("a\nb\na", { font: squares, maxLines: 2 })).toEqual(["a", "b..."]);
    expect(linesOf("a\nb\na", { font: squares, maxHeight: 8 })).toEqual(["a", "b..."]);
    expect(linesOf("a\nb", { font: latin, maxHeight: 0 })).toEqual(["a…"]);
  });

  test("the ellipsis follows no space, and may be all that there is room for", () => {
    expect(linesOf("aa bbbbbb", { font: squares, maxWidth: 18, maxLines: 1 })).toEqual(["aa..."]);
    expect(linesOf("aa bb", { font: squares, maxWidth: 10, maxLines: 1 })).toEqual(["..."]);
  });

  test("text that fits, but for blank lines at its end, has no ellipsis", () => {
    const { height } = measureText("a\nb\nc", { font: latin, size: 13.3 });
    expect(linesOf("a\nb\nc", { font: latin, size: 13.3, maxHeight: height })).toEqual(["a", "b", "c"]);
    expect(linesOf("a\n \n", { maxLines: 1 })).toEqual(["a"]);
  });

  test("the ellipsis cuts only between whole characters, and stays in the width", () => {
    const font = BitmapFont.fromStrings({ ...SQUARES, "👍": ["#"], "🏽": ["#"] });
    for (let maxWidth = 9; maxWidth < 30; maxWidth++) {
      const { lines, widest } = measureText("👍🏽".repeat(20), { font, maxWidth, maxLines: 1 });
      expect(lines[0].text).toBe(`${"👍🏽".repeat(Math.floor((maxWidth - 9) / 4))}...`);
      expect(widest).toBeLessThanOrEqual(maxWidth);
    }
  });

  test("in a right-to-left paragraph the ellipsis is on the left", () => {
    const style = { font: mixed, size: 20, maxWidth: 200, anchor: "top-left" };
    expect(difference(drawn("שלום abc\nעוד", { ...style, maxLines: 1 }), drawn("שלום abc…", style))).toBe(0);
    expect(new Label("שלום abc\nעוד", { ...style, maxLines: 1 }).characterBounds(0).right).toBeCloseTo(200);
  });

  test("the ellipsis has the colour of the last character, and does not let in a span that is too tall", () => {
    const style = { ...CORNER, maxWidth: 21, maxHeight: 3 };
    const text = [
      { text: "a ", color: "red" },
      { text: "bbb", size: 4 },
    ];
    expect(spelt((canvas) => drawText(canvas, text, 0, 0, style), 12, 2)).toEqual(["rr..........", "rr.r..r..r.."]);
    const afterPicture = [{ picture: solid(3, 3, "red") }, "\na"];
    expect(spelt((canvas) => drawText(canvas, afterPicture, 0, 0, style), 10, 2)[1]).toBe("rrrw..w..w");
  });

  test("shrinking takes the largest whole size that fits without cutting a word", () => {
    const text = "An extraordinarily long card";
    for (const [maxWidth, maxHeight] of [
      [90, 200],
      [150, 40],
      [400, 25],
    ]) {
      const fits = (size) =>
        measureText(text, { font: latin, size, maxWidth }).height <= maxHeight &&
        measureText("extraordinarily", { font: latin, size }).width <= maxWidth;
      const size = Array.from({ length: 40 }, (_, i) => 40 - i).find(fits);
      expect(measureText(text, { font: latin, size: 40, maxWidth, maxHeight, overflow: "shrink" })).toEqual(
        measureText(text, { font: latin, size, maxWidth }),
      );
    }
  });

  test("a pixel font shrinks by whole multiples, not below minSize, and is then cut short", () => {
    const style = { font: squares, size: 8, maxLines: 1, overflow: "shrink" };
    expect(measureText("aaaaaa", { ...style, maxWidth: 100 }).widest).toBe(72);
    expect(measureText("aaaaaa", { ...style, maxWidth: 53 }).widest).toBe(36);
    expect(linesOf("aaaaaa", { ...style, maxWidth: 35, minSize: 3 })).toEqual(["aa..."]);
    expect(linesOf("aaaaaa", { ...style, maxWidth: 15 })).toEqual(["aa..."]);
  });

  test("spans and pictures shrink in proportion", () => {
    const text = [{ text: "a", size: 8 }, { picture: solid(8, 8, "red") }];
    expect(measureText(text, { font: squares, size: 4, maxWidth: 12, maxLines: 1, overflow: "shrink" }).widest).toBe(
      10,
    );
  });
});

test("the baseline anchors are at the left, the middle and the right of the first baseline", () => {
  const cornerOf = (anchor) => new Label(["a", { text: "a", size: 4 }, "a\na"], { font: squares, anchor }).bounds.min;
  const corners = ["baseline-left", "baseline", "baseline-right"].map((anchor) => `${cornerOf(anchor)}`);
  expect(corners).toEqual([vec(0, -4), vec(-6, -4), vec(-12, -4)].map(String));
});

describe("characters", () => {
  test("length counts graphemes, spaces and line ends", () => {
    expect(["", "a b", "e\u0301👍🏽", "a\r\nb\n"].map((text) => new Label(text).length)).toEqual([0, 3, 2, 4]);
    expect(new Label(["e", { text: "\u0301", color: "red" }]).length).toBe(1);
  });

  test("shown rounds down, keeps the layout of the whole, and takes the outline with it", () => {
    const label = new Label("a aa", { ...CORNER, maxWidth: 14, align: "right", outline: {} });
    const rowAt = (count) => {
      label.shown = count;
      return spelt((canvas) => label.draw(canvas), 14, 1)[0];
    };
    expect([-1, 0.9, 2.9, 3, 99].map(rowAt)).toEqual([
      ...["..............", "..............", ".kwwk.........", ".kwwk..kwwk...", ".kwwk..kwwkwwk"],
    ]);
  });

  test("right-to-left text appears from the right, with each letter where it will stay", () => {
    const label = new Label("שלום", { font: hebrew, size: 31.3, anchor: "top-left", letterSpacing: 3 });
    const whole = alphasOf(shown(label, 10.1));
    label.shown = 2;
    const edge = 10.1 + label.characterBounds(1).x - 1.5;
    expect(alphasOf(shown(label, 10.1)).equals(whole.map((alpha, i) => (i % 260 > edge ? alpha : 0)))).toBe(true);
  });

  test("a tween of shown types a label out", async () => {
    const label = new Label("aaaa", CORNER);
    const play = (scene) => {
      label.shown = 0;
      scene.add({ graphic: label, layer: scene.hud });
      scene.run(tween(label, { shown: label.length }, { duration: 1 }));
    };
    const simulation = await simulate(defineGame({ width: 12, height: 1, background: "black", scenes: { play } }), {
      ticks: 36,
    });
    expect(spelt((canvas) => canvas.drawPicture(simulation.frame(), 0, 0), 12, 1)).toEqual(["wwkwwkkkkkkk"]);
  });

  test("eachCharacter is asked once for each shown character, and may move, colour or hide it", () => {
    const label = new Label("a bab", CORNER);
    const looks = [{ offset: vec(1, 1) }, null, { color: "red" }, { opacity: 0 }];
    label.eachCharacter = vi.fn((index) => looks[index]);
    label.shown = 4;
    expect(spelt((canvas) => label.draw(canvas), 15, 3)).toEqual([
      "......rr.......",
      ".ww...rr.......",
      ".ww............",
    ]);
    expect(label.eachCharacter.mock.calls).toEqual([..."a ba"].map((character, index) => [index, character]));
  });

  test("an offset is in the label's own coordinates when it is flipped, and the outline follows it", () => {
    const label = new Label("a", { ...CORNER, flipX: true, outline: {} });
    label.eachCharacter = () => ({ offset: vec(2, 0) });
    expect(spelt((canvas) => label.draw(canvas, 3, 0), 7, 1)).toEqual(["..kwwk."]);
  });

  test("a bad answer from eachCharacter is ignored, with one warning for each mistake", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const label = new Label("aaa", CORNER);
    label.eachCharacter = (index) => (index > 0 ? { color: "rde", offset: 3, opacity: NaN } : { colour: "red" });
    expect(spelt((canvas) => label.draw(canvas), 9, 1)).toEqual(["ww.ww.ww."]);
    expect(warn).toHaveBeenCalledTimes(4);
  });

  test("characters are found on each line, with flips respected", () => {
    const label = new Label("ab\na", CORNER);
    expect(indicesOf(label).map((i) => label.characterBounds(i))).toEqual([
      ...[rect(0, 0, 3, 3), rect(3, 0, 3, 3), rect(6, 0, 0, 3), rect(0, 3, 3, 3)],
    ]);
    expect([vec(4, 1), vec(1, 4), vec(4, 4), vec(-1, 1)].map((point) => label.characterAt(point))).toEqual([
      1,
      3,
      null,
      null,
    ]);
    label.style = { ...CORNER, flipX: true, flipY: true };
    expect([label.characterAt(vec(-4, -1)), label.characterBounds(1)]).toEqual([1, rect(-6, -3, 3, 3)]);
  });

  test("the letters of a ligature share its width, and it is drawn with the first of them", () => {
    // Inter makes an arrow of these two.
    const style = { font: inter, size: 40, anchor: "top-left" };
    const label = new Label(["-", { text: ">", color: "red" }], style);
    expect(label.characterBounds(1).x).toBeCloseTo(label.bounds.width / 2);
    label.shown = 1;
    expect(difference(shown(label), drawn("->", style))).toBe(0);
  });

  test("in mixed directions, characters are indexed as they are read and placed as they are seen", () => {
    const label = new Label("a של 12 بَت z", { font: mixed });
    const order = indicesOf(label).sort((a, b) => label.characterBounds(a).x - label.characterBounds(b).x);
    expect(order).toEqual([0, 1, 9, 8, 7, 5, 6, 4, 3, 2, 10, 11]);
  });

  test("every character of any text is found at its own centre, and every caret at its own place", () => {
    fc.assert(
      fc.property(anyText, anyStyle, (text, style) => {
        const label = new Label(text, style);
        for (const index of indicesOf(label)) {
          const bounds = label.characterBounds(index);
          expect(bounds.width).toBeGreaterThanOrEqual(0);
          if (bounds.width > 1e-6) expect(label.characterAt(bounds.center)).toBe(index);
        }
        for (let index = 0; index <= label.length; index++) {
          const caret = label.caretBounds(index);
          expect(label.caretBounds(label.caretAt(caret.center)).equals(caret)).toBe(true);
        }
      }),
      { numRuns: 300 },
    );
  });

  test("the caret follows trailing spaces and line ends, and has a place in empty text", () => {
    const caretsOf = (text, style) => {
      const label = new Label(text, { ...CORNER, ...style });
      return [...indicesOf(label), label.length].map((i) => label.caretBounds(i)).map(({ x, y }) => `${x},${y}`);
    };
    expect(caretsOf("a  ", { maxWidth: 30 })).toEqual(["0,0", "3,0", "6,0", "9,0"]);
    expect(caretsOf("a b\n", { maxWidth: 6 })).toEqual(["0,0", "3,0", "0,3", "3,3", "0,6"]);
    expect(new Label("", { ...CORNER, maxWidth: 10, align: "right" }).caretBounds(0)).toEqual(rect(10, 0, 0, 3));
  });

  test("a point outside the text takes the nearest caret of the nearest line", () => {
    const label = new Label("ab\na", CORNER);
    const points = [vec(-9, -9), vec(1.4, 1), vec(1.6, 1), vec(99, 1), vec(99, 99)];
    expect(points.map((point) => label.caretAt(point))).toEqual([0, 0, 1, 2, 4]);
  });

  test("each caret between two directions has a place of its own", () => {
    const orderOf = (text) => {
      const label = new Label(text, { font: mixed });
      const carets = [...indicesOf(label), label.length];
      expect(carets.map((i) => label.caretAt(label.caretBounds(i).center))).toEqual(carets);
      return carets.sort((a, b) => label.caretBounds(a).x - label.caretBounds(b).x);
    };
    expect(orderOf("aשלוb")).toEqual([0, 1, 3, 2, 4, 5]);
    expect(orderOf("של ")).toEqual([3, 2, 1, 0]);
    expect(orderOf("שab")).toEqual([3, 2, 1, 0]);
  });
});

test.each([
  [() => new Label([5]), "Item 0 of some rich text cannot be 5"],
  [() => new Label(["a", solid(1, 1, "red")]), "{ picture }"],
  [() => drawn([null]), "Item 0 of some rich text cannot be null"],
  [() => new Label([{ text: "a", colour: "red" }]), 'Did you mean "color"?'],
  [() => new Label([{ pictur: solid(1, 1, "red") }]), 'Did you mean "picture"?'],
  [() => new Label([{ color: "red" }]), "The text of span 0 is a string"],
  [() => new Label([{ text: "a", color: "rde" }]), "rde"],
  [() => new Label([{ text: "a", size: 0 }]), "0 pixels"],
  [() => new Label([{ text: "a", font: "Arial" }]), "not Arial"],
  [() => new Label([{ text: "a", opacity: NaN }]), "an opacity of NaN"],
  [() => new Label([{ picture: "coin.png" }]), "Expected a Picture"],
  [() => new Label([{ picture: solid(1, 1, "red"), height: -1 }]), "a height of -1"],
  [() => new Label([{ picture: solid(1, 1, "red"), frame: rect(0, 0, 2, 2) }]), "outside its picture"],
  [() => new Label("a", { weight: "bold" }), 'a weight of "bold"'],
  [() => new Label("a", { axes: { width: 80 } }), 'axis "width"'],
  [() => new Label("a", { axes: { wdth: NaN } }), '"wdth" axis of NaN'],
  [() => new Label("a", { outline: "black" }), "an object of outline options"],
  [() => measureText("a", { outline: { widht: 2 } }), 'Did you mean "width"?'],
  [() => drawn("a", { outline: { width: 1e6 } }), "0 to 256"],
  [() => drawn("a", { shadow: { offset: 2 } }), "offset is a finite Vec"],
  [() => drawn("a", { shadow: { blur: 2 } }), "withEffects"],
  [() => new Label("a", { maxLines: 0 }), "a maxLines of 0"],
  [() => new Label("a", { maxHeight: NaN }), "a maxHeight of NaN"],
  [() => new Label("a", { minSize: -1 }), "a minSize of -1"],
  [() => new Label("a", { overflow: "elipsis" }), 'Did you mean "ellipsis"?'],
  [() => new Label("a", { anchor: "baseline-rigth" }), 'Did you mean "baseline-right"?'],
  [() => Object.assign(new Label("a"), { shown: NaN }), "NaN characters shown"],
  [() => Object.assign(new Label("a"), { eachCharacter: Color.white }), "is a function"],
  [() => new Label("a").characterBounds(1), "no character at the index 1"],
  [() => new Label("a").characterAt(1, 2), "is a Vec"],
])("mistake %# gets an error that names its cause", (mistake, words) => {
  expect(mistake).toThrow(HolmError);
  expect(mistake).toThrow(words);
});

test("a label that refuses a text or a style stays as it was", () => {
  const label = new Label("a", CORNER);
  expect(() => Object.assign(label, { text: ["b", 5] })).toThrow(HolmError);
  expect(() => Object.assign(label, { style: { size: 40, outline: { width: -1 } } })).toThrow(HolmError);
  expect([label.text, label.style, spelt((canvas) => label.draw(canvas), 3, 1)]).toEqual(["a", CORNER, ["ww."]]);
});
