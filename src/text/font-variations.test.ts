// Variable fonts are compared with Skia, and with what the tables of a made font say.

import { readFileSync } from "node:fs";
import { createCanvas, GlobalFonts } from "@napi-rs/canvas";
import { BitmapFont, builtInFont, Canvas, decodeFont, drawText, fontFile, measureText, Picture, textPath } from "holm";
import { describe, expect, test } from "vitest";
import { findTable, fontBytes, withTables } from "../../test/fonts/fonts.ts";
import {
  FVAR,
  fraction,
  GLYPH_COUNT,
  idOf,
  join,
  longs,
  offsetsOf,
  shorts,
  variationStore,
} from "../../test/fonts/made-fonts.ts";
import { loadAsset } from "../../test/load-asset.ts";

const INTER = readFileSync(
  new URL("../../node_modules/@fontsource-variable/inter/files/inter-latin-opsz-normal.woff2", import.meta.url),
);

/** At the greatest weight, the right side of A moves 200 units, and its advance grows by 300. There is no HVAR. */
function gvar(): Buffer {
  const deltas = join([0], [0x47], shorts(0, 0, 200, 200, 0, 300, 0, 0), [0x87]);
  const own = join(shorts(1, 10, deltas.length, 0xa000, fraction(1)), deltas);
  const glyphs = Array.from({ length: GLYPH_COUNT }, (_, id) => (id === idOf("A") ? own : longs()));
  const start = 24 + 4 * GLYPH_COUNT;
  return join(
    shorts(1, 0, 1, 0),
    longs(start),
    shorts(GLYPH_COUNT, 1),
    longs(start, ...offsetsOf(glyphs, 0)),
    ...glyphs,
  );
}

const madeFont = (more = {}) => decodeFont(withTables("boxes.ttf", { fvar: FVAR, gvar: gvar(), ...more }));
const sizesOf = (style) => [
  textPath("A", { ...style, size: 1000 }).bounds.width,
  measureText("A", { ...style, size: 1000 }).width,
];

test("a variable font tells its axes, and other fonts have none", async () => {
  expect((await decodeFont(INTER)).axes).toEqual({
    opsz: { min: 14, default: 14, max: 32 },
    wght: { min: 100, default: 400, max: 900 },
  });
  expect([builtInFont().axes, (await decodeFont(fontBytes("boxes.ttf"))).axes]).toEqual([{}, {}]);
});

test.each([
  [150, 14],
  [620, 20],
  [900, 32],
])("Inter at a weight of %i and an optical size of %i is as wide and as heavy as in Skia", async (wght, opsz) => {
  const text = "AVATAR,Töyq\u0323";
  GlobalFonts.register(INTER, "Inter");
  const context = createCanvas(900, 140).getContext("2d");
  Object.assign(context, {
    font: "100px Inter",
    fontVariationSettings: `"wght" ${wght}, "opsz" ${opsz}`,
    fillStyle: "#808080",
  });
  context.fillText(text, 0, 100);
  const style = { font: await decodeFont(INTER), size: 100, weight: wght, axes: { opsz } };
  const canvas = new Canvas(900, 140);
  drawText(canvas, text, 0, 0, style);
  const inkOf = (picture) => picture.converted("alpha").pixels.reduce((sum, alpha) => sum + alpha, 0);
  expect(measureText(text, style).width).toBeCloseTo(context.measureText(text).width, 0);
  expect(inkOf(canvas) / inkOf(Picture.fromImageData(context.getImageData(0, 0, 900, 140)))).toBeCloseTo(1, 1);
});

test("outlines and advances follow the weight, which is clamped to its axis", async () => {
  const font = await madeFont();
  expect([400, 650, 900, 1000, 400].map((weight) => sizesOf({ font, weight }))).toEqual([
    [400, 500],
    [500, 650],
    [600, 800],
    [600, 800],
    [400, 500],
  ]);
});

test("a word that fontkit shapes has varied advances too", async () => {
  const font = await madeFont({ GPOS: null });
  expect(measureText("xx\u0301", { font, size: 1000, weight: 900 }).width).toBe(1600);
});

test("avar bends an axis", async () => {
  const font = await madeFont({ avar: shorts(1, 0, 0, 1, 4, ...[-1, -1, 0, 0, 0.5, 0.25, 1, 1].map(fraction)) });
  expect(sizesOf({ font, weight: 650 })).toEqual([450, 575]);
});

test("MVAR moves the baseline", async () => {
  const font = await madeFont({ MVAR: join(shorts(1, 0, 0, 8, 1, 20), "hasc", shorts(0, 0), variationStore([100])) });
  expect([400, 900].map((weight) => measureText("A", { font, size: 1000, weight }).lines[0].baseline)).toEqual([
    800, 900,
  ]);
});

test("a feature variation swaps a glyph from a weight on", async () => {
  const scripts = join(shorts(1), "DFLT", shorts(8, 4, 0, 0, 0xffff, 1, 0));
  const features = join(shorts(1), "rvrn", shorts(8, 0, 0));
  const lookups = shorts(1, 4, 1, 0, 1, 8, 2, 8, 1, idOf("-"), 1, 1, idOf("T"));
  const condition = join(shorts(1), longs(6), shorts(1, 0, fraction(0.5), fraction(1)));
  const variations = join(shorts(1, 0), longs(1, 16, 30), condition, shorts(1, 0, 1, 0), longs(12), shorts(0, 1, 0));
  const [a, b, c, d] = offsetsOf([scripts, features, lookups], 14);
  const font = await madeFont({ GSUB: join(shorts(1, 1, a, b, c), longs(d), scripts, features, lookups, variations) });
  expect([600, 700, 400].map((weight) => measureText("T", { font, size: 1000, weight }).width)).toEqual([
    500, 300, 500,
  ]);
});

test("axes that a font lacks, and values at their defaults, give the font itself", async () => {
  const font = await madeFont();
  expect(font.varied({ wdth: 80, wght: 400 })).toBe(font);
});

test("a font keeps the variations in use and forgets the rest, and the last is as right as the first", async () => {
  const font = await madeFont();
  const [bold, forgotten] = [700, 500].map((wght) => font.varied({ wght }));
  for (let weight = 801; weight <= 900; weight++) for (const each of [weight, 700]) sizesOf({ font, weight: each });
  expect([font.varied({ wght: 700 }) === bold, font.varied({ wght: 500 }) === forgotten]).toEqual([true, false]);
  expect(sizesOf({ font, weight: 900 })).toEqual([600, 800]);
});

test.each(["fvar", "gvar"])("text is measured and traced whichever byte of %s is wrong", async (tag) => {
  const sound = withTables("boxes.ttf", { fvar: FVAR, gvar: gvar() });
  const { entry, start } = findTable(sound, tag);
  for (let i = 0; i < sound.readUInt32BE(entry + 12); i++) {
    const bytes = Buffer.from(sound);
    bytes[start + i] ^= 0xff;
    const font = await decodeFont(bytes);
    expect(measureText("A-T", { font, weight: 700 }).width).toBeGreaterThan(-Infinity);
    expect(textPath("A-T", { font, weight: 700 }).isEmpty).toBe(false);
  }
});

describe("a font with no weight axis", () => {
  test.each(["boxes.ttf", "cff.otf"])(
    "%s is emboldened from 600 on by 1/32 em, with the same advances",
    async (name) => {
      const font = await decodeFont(fontBytes(name));
      const [width, advance] = sizesOf({ font });
      expect([599, 600].map((weight) => sizesOf({ font, weight }))).toEqual([
        [width, advance],
        [expect.closeTo(width + 1000 / 32), advance],
      ]);
    },
  );

  test("is left alone if it is bold already", async () => {
    const bytes = fontBytes("boxes.ttf");
    bytes[findTable(bytes, "head").start + 45] |= 1;
    expect(sizesOf({ font: await decodeFont(bytes), weight: 700 })).toEqual([400, 500]);
  });

  test("is one pixel wider if it is a pixel font, and keeps the slits of an m open", () => {
    const font = BitmapFont.fromStrings({ l: ["#", "#"], m: ["####.", "#.#.#"], v: ["#...#", ".#.#."] });
    const canvas = new Canvas(16, 2);
    drawText(canvas, "lmv", 0, 0, { font, weight: 700 });
    const rowOf = (y) => Array.from({ length: 16 }, (_, x) => (canvas.getPixel(x, y).a === 1 ? "#" : ".")).join("");
    expect([0, 1].map(rowOf)).toEqual(["##.#####..##..##", "##.#.#.##..####."]);
  });
});

describe("a collection", () => {
  /** Two faces, whose advances for e are 500 and 400. */
  function collection(): Buffer {
    const faces = [
      ["boxes.ttf", "Boxes Regular", "Boxes-Regular"],
      ["scripts.ttf", "Scripts Bold", "Scripts-Bold"],
    ].map(([file, full, postScript]) => {
      const [a, b] = [full, postScript].map((text) => Buffer.from(text, "utf16le").swap16());
      const records = shorts(3, 1, 0x409, 4, a.length, 0, 3, 1, 0x409, 6, b.length, a.length);
      return withTables(file, { name: join(shorts(0, 2, 30), records, a, b) });
    });
    const starts = offsetsOf(faces, 20);
    for (const [i, face] of faces.entries()) {
      for (let at = 20; at < 12 + 16 * face.readUInt16BE(4); at += 16)
        face.writeUInt32BE(face.readUInt32BE(at) + starts[i], at);
    }
    return join("ttcf", longs(0x10000, 2, starts[0], starts[1]), ...faces);
  }
  const advanceIn = (font) => measureText("e", { font, size: 1000 }).width;

  test.each([
    [undefined, 500],
    [1, 400],
    ["Boxes Regular", 500],
    ["scripts bold", 400],
    ["Scripts-Bold", 400],
  ])("gives the face %s", async (face, advance) => {
    expect(advanceIn(await decodeFont(collection(), { face }))).toBe(advance);
  });

  test.each([2, -1, 0.5, "Italic"])("lists its faces when asked for the face %s", async (face) => {
    await expect(decodeFont(collection(), { face, name: "two.ttc" })).rejects.toMatchObject({
      code: "unknown-face",
      message: `two.ttc has no face ${JSON.stringify(face)}. Choose from 0 ("Boxes Regular" or "Boxes-Regular"), 1 ("Scripts Bold" or "Scripts-Bold").`,
    });
  });

  test("is an asset by its extension, or with a face by fontFile", async () => {
    const url = new URL("../../test/fonts/both.ttc", import.meta.url);
    expect([advanceIn(await loadAsset(url)), advanceIn(await loadAsset(fontFile(url, { face: 1 })))]).toEqual([
      500, 400,
    ]);
  });
});

test("a font that is not a collection has only the face 0", async () => {
  await expect(decodeFont(fontBytes("boxes.woff2"), { face: 1 })).rejects.toThrow(/has no face 1\. Choose from 0/);
});
