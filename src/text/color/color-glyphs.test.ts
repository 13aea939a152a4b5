// Paints are compared with Skia's, and the rest with what the fonts' tables say. At a size of 100, a pixel is 10 units,
// the baseline is at y = 80, and the outline of a letter covers x from 5 to 45 and y from 30 to 80.

import { createCanvas, GlobalFonts } from "@napi-rs/canvas";
import {
  Batch,
  Canvas,
  decodeFont,
  drawText,
  encodePng,
  Gradient,
  measureText,
  Path,
  Picture,
  Random,
  rect,
  vec,
} from "holm";
import { describe, expect, test } from "vitest";
import { findTable, fontBytes } from "../../../test/fonts/fonts.ts";
import {
  BLUE,
  cbdtFont,
  FOREGROUND,
  fraction,
  GREEN,
  join,
  layeredFont,
  paint,
  paintedFont,
  RED,
  SAMPLE_LAYERS,
  SAMPLE_PAINTS,
  sbixFont,
  shorts,
  variationStore,
} from "../../../test/fonts/made-fonts.ts";

const CLIP = [0, 0, 800, 800];
const RED_BOX = paint.glyph("x", paint.solid(RED));
/** A is a red box with the text's colour on a bar from (5, 50) to (25, 55). */
const BADGE = layeredFont({
  A: [
    ["x", RED],
    ["-", FOREGROUND],
  ],
});

async function drawn(bytes: Uint8Array, style = {}, text = "A"): Promise<Canvas> {
  const canvas = new Canvas(100, 100);
  drawText(canvas, text, 0, 0, { font: await decodeFont(bytes), size: 100, ...style });
  return canvas;
}

const colorsAt = (canvas: Canvas, ...points: number[][]): string[] =>
  points.map(([x, y]) => `${canvas.getPixel(x, y)}`);

function meanDifference(a: Picture, b: Picture): number {
  const [ours, theirs] = [a, b].map((picture) => [...picture.converted("rgba").pixels]);
  return ours.reduce((sum, value, i) => sum + Math.abs(value - theirs[i]), 0) / ours.length;
}

function pngOf(color: string, width: number, height: number): Uint8Array {
  const canvas = new Canvas(width, height);
  canvas.clear(color);
  return encodePng(canvas);
}

function inkOf(canvas: Canvas): number[] {
  const indices = [...canvas.converted("alpha").pixels.entries()].flatMap(([i, alpha]) => (alpha > 0 ? [i] : []));
  const [xs, ys] = [indices.map((i) => i % canvas.width), indices.map((i) => Math.floor(i / canvas.width))];
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1];
}

test.each(SAMPLE_PAINTS)("%s is painted as Skia paints it", async (name, sample) => {
  const bytes = paintedFont({ A: sample }, { layers: SAMPLE_LAYERS, clip: CLIP });
  GlobalFonts.register(bytes, name);
  const context = createCanvas(100, 100).getContext("2d");
  context.font = `100px "${name}"`;
  context.fillText("A", 0, 80);
  const expected = Picture.fromImageData(context.getImageData(0, 0, 100, 100));
  expect(meanDifference(await drawn(bytes), expected)).toBeLessThan(0.15);
});

test("a glyph may reuse another colour glyph", async () => {
  const bytes = paintedFont({ A: paint.transform(14, [500, 0], paint.colorGlyph("T")), T: RED_BOX });
  expect(inkOf(await drawn(bytes))).toEqual([55, 30, 95, 80]);
});

describe("in a variable colour font", () => {
  const vary = (glyph, deltas, more = {}, size: 2 | 4 = 2) =>
    paintedFont({ A: glyph }, { store: variationStore(deltas, size), ...more });

  test("a translation follows the weight", async () => {
    const bytes = vary(paint.transform(14, [0, 0], RED_BOX, 0), [400, 200]);
    const inks = await Promise.all([400, 650, 900].map(async (weight) => inkOf(await drawn(bytes, { weight }))));
    expect(inks).toEqual([
      [5, 30, 45, 80],
      [25, 20, 65, 70],
      [45, 10, 85, 60],
    ]);
  });

  test("deltas are found through an index map, whose last entry serves all later indices", async () => {
    const indexMap = join([0, 0x03], shorts(1), [1]);
    const bytes = vary(paint.transform(14, [0, 0], RED_BOX, 0), [400, 200], { indexMap });
    expect(inkOf(await drawn(bytes, { weight: 900 }))).toEqual([25, 10, 65, 60]);
  });

  test("a matrix takes deltas of 32 bits", async () => {
    const bytes = vary(paint.affine([1, 0, 0, 1, 0, 0], RED_BOX, 0), [0x10000, 0, 0, 0, 0, 100 << 16], {}, 4);
    expect(inkOf(await drawn(bytes, { weight: 900 }))).toEqual([10, 20, 90, 70]);
  });

  test("an alpha and a clip box vary", async () => {
    const bytes = vary(paint.solid(RED, 1, 0), [fraction(-0.8), 100, 0, 0, -300], { clip: [...CLIP, 1] });
    const canvas = await drawn(bytes, { weight: 900 });
    expect([inkOf(canvas), colorsAt(canvas, [50, 50])]).toEqual([[10, 30, 80, 80], ["#ff000033"]]);
  });

  test("a gradient's points and stops vary", async () => {
    const gradient = paint.gradient(
      4,
      [0, 0, 400, 0, 0, 400],
      0,
      [
        [0.25, RED, 6],
        [0.25, BLUE, 6],
      ],
      0,
    );
    const canvas = await drawn(vary(gradient, [0, 0, 400, 0, 0, 0, fraction(0.5), 0], { clip: CLIP }), { weight: 900 });
    expect(colorsAt(canvas, [59, 50], [60, 50])).toEqual(["#ff0000", "#0000ff"]);
  });
});

test("a layer in the foreground colour follows the text's colour, and the other layers do not", async () => {
  const font = await decodeFont(BADGE);
  const seen = ["blue", "lime"].map((color) => {
    const canvas = new Canvas(100, 100);
    drawText(canvas, "A", 0, 0, { font, size: 100, color });
    return colorsAt(canvas, [10, 52], [10, 70]);
  });
  expect(seen).toEqual([
    ["#0000ff", "#ff0000"],
    ["#00ff00", "#ff0000"],
  ]);
});

test("opacity fades a glyph as a whole, so its layers do not show through each other", async () => {
  const canvas = await drawn(BADGE, { color: "blue", opacity: 0.2 });
  expect(colorsAt(canvas, [10, 52], [10, 70])).toEqual(["#0000ff33", "#ff000033"]);
});

test("a colour glyph is turned and tinted with its target, and through a batch", async () => {
  const style = { font: await decodeFont(BADGE), size: 50 };
  const batch = new Batch();
  drawText(batch, "A", 0, 0, style);
  for (const draw of [(canvas) => drawText(canvas, "A", 0, 0, style), (canvas) => batch.draw(canvas)]) {
    const canvas = new Canvas(100, 100);
    canvas.translate(100, 0);
    canvas.rotate(Math.PI / 2);
    canvas.scale(2);
    canvas.tint("#80ff00");
    draw(canvas);
    expect(colorsAt(canvas, [47, 10], [30, 10], [80, 10])).toEqual(["#80ff00", "#800000", "#00000000"]);
  }
});

test("a glyph that is far larger than the canvas still covers it", async () => {
  const canvas = new Canvas(20, 20);
  drawText(canvas, "A", -30_000, -70_000, { font: await decodeFont(BADGE), size: 100_000 });
  expect(colorsAt(canvas, [10, 10])).toEqual(["#ff0000"]);
});

test("a gradient paints the plain letters of a colour font, and leaves its colour glyphs alone", async () => {
  const color = Gradient.linear(vec(0, 0), vec(100, 0), ["blue", "blue"]);
  expect(colorsAt(await drawn(BADGE, { color }, "AT"), [10, 70], [60, 70])).toEqual(["#ff0000", "#0000ff"]);
});

test("an outline and a shadow follow a colour glyph's shape, in their own colours", async () => {
  const style = { outline: { color: "lime", width: 3 }, shadow: { color: "blue", offset: vec(10, 0) } };
  const canvas = await drawn(BADGE, style);
  expect(colorsAt(canvas, [40, 70], [46, 70], [55, 70])).toEqual(["#ff0000", "#00ff00", "#0000ff"]);
});

test("the path of a glyph with no outline of its own is its silhouette", async () => {
  const ring = paint.composite(7, paint.solid(GREEN), RED_BOX);
  const font = await decodeFont(paintedFont({ " ": ring }, { clip: [-100, -100, 600, 600] }));
  // The space is the one glyph with no outline. Layout never draws it, so it is shaped and traced here.
  const [glyph] = font.shape(" ", {
    rightToLeft: false,
    ligatures: true,
    spaced: false,
    graphemesOf: (text) => [text],
  }).glyphs;
  const path = new Path();
  glyph.trace(path, 0, 0, 1);
  const across = [-103, -97, 47, 53, 447, 453, 597, 603].map((x) => +path.contains(vec(x, -250)));
  expect(across).toEqual([0, 1, 1, 0, 0, 1, 1, 0]);
});

test("variation selectors choose between a colour font and a plain one, in either order", async () => {
  const [plain, colored] = await Promise.all([
    decodeFont(fontBytes("scripts.ttf")),
    decodeFont(layeredFont({ "❤": [["❤", RED]] }, "scripts.ttf")),
  ]);
  const colorOf = (text, font) => {
    const canvas = new Canvas(100, 100);
    drawText(canvas, text, 0, 0, { font, size: 100 });
    return colorsAt(canvas, [20, 60])[0];
  };
  expect(["❤", "❤\ufe0e"].map((text) => colorOf(text, [colored, plain]))).toEqual(["#ff0000", "#ffffff"]);
  const boxes = await decodeFont(layeredFont({ A: [["x", RED]] }));
  const letters = await decodeFont(fontBytes("boxes.ttf"));
  expect(["A", "A\ufe0f"].map((text) => colorOf(text, [letters, boxes]))).toEqual(["#ffffff", "#ff0000"]);
});

test("a sequence of emoji becomes the one colour glyph of its ligature, in a fallback font too", async () => {
  const family = "👨\u200d👩";
  const font = [
    await decodeFont(fontBytes("cff.otf")),
    await decodeFont(layeredFont({ [family]: [["👨", BLUE]] }, "scripts.ttf")),
  ];
  const canvas = new Canvas(100, 100);
  drawText(canvas, family, 0, 0, { font, size: 100 });
  expect([measureText(family, { font, size: 1000 }).width, ...colorsAt(canvas, [50, 60])]).toEqual([1100, "#0000ff"]);
});

describe("a font of pictures", () => {
  const strikes = [
    { size: 80, png: pngOf("blue", 40, 24), top: 32 },
    { size: 20, png: pngOf("red", 10, 6), top: 8 },
  ];

  test.each([1, 2, 3, 4, 5])("is placed by its metrics with an index of format %i", async (format) => {
    expect(inkOf(await drawn(cbdtFont(strikes, format), { size: 80 }))).toEqual([2, 32, 42, 56]);
  });

  test.each([
    [10, "#ff0000"],
    [20, "#ff0000"],
    [21, "#0000ff"],
    [160, "#0000ff"],
  ])("uses the smallest strike that is large enough for a size of %i", async (size, color) => {
    expect(colorsAt(await drawn(cbdtFont(strikes), { size }), [0.3 * size, 0.55 * size])).toEqual([color]);
  });

  test("is averaged as it shrinks", async () => {
    const stripes = new Canvas(40, 40);
    stripes.clear("black");
    for (let x = 0; x < 40; x += 5) stripes.fill(rect(x, 0, 1, 40), "white");
    const canvas = await drawn(cbdtFont([{ size: 100, png: encodePng(stripes), top: 40 }]), { size: 20 });
    expect(colorsAt(canvas, [3, 12], [4, 12])).toEqual(["#333333", "#333333"]);
  });

  test("in sbix is placed from the corner of the glyph's outline, and may repeat another glyph", async () => {
    expect(inkOf(await drawn(sbixFont(100, pngOf("red", 20, 10))))).toEqual([7, 67, 27, 77]);
  });
});

describe("a damaged colour glyph", () => {
  const doubling = Array.from({ length: 80 }, (_, i) => (i < 78 ? paint.layers((i | 1) + 1, 2) : RED_BOX));

  test.each([
    ["that contains itself", paintedFont({ A: paint.colorGlyph("A") })],
    ["whose layers contain themselves", paintedFont({ A: paint.layers(0, 1) }, { layers: [paint.layers(0, 1)] })],
    ["with a million million layers", paintedFont({ A: paint.layers(0, 2) }, { layers: doubling })],
    ["with no bounds", paintedFont({ A: paint.solid(RED) })],
    ["with a colour that the palette lacks", layeredFont({ A: [["x", 99]] })],
    ["whose picture is not a PNG", cbdtFont([{ size: 20, png: new Uint8Array(40), top: 8 }])],
  ])("%s is drawn from its plain outline", async (_, bytes) => {
    expect(meanDifference(await drawn(bytes), await drawn(fontBytes("boxes.ttf")))).toBe(0);
  });

  const png = pngOf("red", 4, 4);
  const mixed = [4, 6, 19, 40].map((i) => SAMPLE_PAINTS[i][1]).concat(paint.transform(14, [0, 0], RED_BOX, 0));
  test.each([
    ["COLR", paintedFont({ A: paint.layers(0, 5) }, { layers: mixed, clip: CLIP, store: variationStore([9, 9]) }), 450],
    ["COLR", BADGE, 28],
    ["CBLC", cbdtFont([{ size: 20, png, top: 8 }]), 84],
    ["CBDT", cbdtFont([{ size: 20, png, top: 8 }]), 70],
    ["sbix", sbixFont(20, png), 120],
  ])("never throws, whatever is wrong in %s", async (tag, sound, length) => {
    const random = new Random(tag);
    for (let round = 0; round < 40; round++) {
      const bytes = Buffer.from(sound);
      for (let i = 0; i < 2; i++) bytes[findTable(bytes, tag).start + random.int(0, length)] = random.int(0, 255);
      await expect(drawn(bytes, { size: 12, weight: 700, outline: {} }, "AT")).resolves.toBeInstanceOf(Canvas);
    }
  });
});
