import {
  Canvas,
  decodeAnimation,
  decodePicture,
  NineSlice,
  type Picture,
  probePicture,
  rect,
  spriteSheet,
  vec,
} from "holm";
import { describe, expect, test } from "vitest";
import { BLEND_MODES, type CelToWrite, type SpriteToWrite, writeAseprite } from "../../scripts/aseprite-writer.ts";
import { loadAsset } from "../load-asset.ts";
import { writeFiles } from "./map-files.ts";

const COLORS = {
  ".": [0, 0, 0, 0],
  r: [255, 0, 0, 255],
  g: [0, 255, 0, 255],
  b: [0, 0, 255, 255],
  w: [255, 255, 255, 255],
};
const PALETTE = Object.values(COLORS);

/** A cel from rows of letters, with a slash between the rows. */
function cel(layer: number, rows: string, more: Partial<CelToWrite> = {}): CelToWrite {
  const lines = rows.split("/");
  const pixels = [...lines.join("")].flatMap((letter) => COLORS[letter]);
  return { layer, width: lines[0].length, height: lines.length, pixels, ...more };
}

function rowsOf(picture: Picture): string {
  const bytes = picture.toRgba();
  const letters = Array.from({ length: bytes.length / 4 }, (_, i) => {
    const pixel = `${bytes.subarray(4 * i, 4 * i + 4)}`;
    const letter = Object.keys(COLORS).find((key) => `${COLORS[key]}` === pixel) ?? `(${pixel})`;
    return (i > 0 && i % picture.width === 0 ? "/" : "") + letter;
  });
  return letters.join("");
}

const file = (sprite: Partial<SpriteToWrite>, cels: CelToWrite[] = []) =>
  writeAseprite({ width: 1, height: 1, layers: [{ name: "only" }], frames: [{ cels }], ...sprite });
const drawn = async (sprite, cels) => rowsOf(await decodePicture(file(sprite, cels)));
const framesOf = async (sprite) => (await decodeAnimation(file(sprite))).frames.map(({ picture }) => rowsOf(picture));
const sheetOf = (bytes, options?) =>
  loadAsset(spriteSheet(writeFiles({ "hero.aseprite": Buffer.from(bytes) }), options));
const layersOf = (...names: string[]) => names.map((name) => ({ name }));

describe("pixels", () => {
  test("a cel is placed on the canvas, and cut by its edges, whether raw or compressed", async () => {
    const cels = [
      cel(0, "rg/bw", { x: -1, y: -1 }),
      cel(1, "rg/bw", { x: 2, y: 1, isRaw: true }),
      cel(2, "r", { x: 9 }),
    ];
    expect(await drawn({ width: 3, height: 2, layers: layersOf("a", "b", "c") }, cels)).toBe("w../..r");
  });

  test("grey pixels keep their alpha", async () => {
    expect(await drawn({ width: 2, depth: 16 }, [{ layer: 0, pixels: [255, 255, 90, 7] }])).toBe("w(90,90,90,7)");
  });

  test("the transparent index shows only on a background, and a palette holds from its frame on", async () => {
    const cels = [{ layer: 0, pixels: [1, 2, 200] }];
    const frames = [{ palette: PALETTE, cels }, { palette: PALETTE.toReversed(), cels }, { cels }];
    const sprite = { width: 3, depth: 8, transparentIndex: 2, frames };
    expect(await framesOf(sprite)).toEqual(["r..", "b..", "b.."]);
    expect((await framesOf({ ...sprite, layers: [{ name: "sky", kind: "background" }] }))[0]).toBe("rg.");
  });

  test("a linked cel shows the earlier frame's pixels at its own place", async () => {
    const frames = [[cel(0, "r")], [], [{ layer: 0, linkTo: 0, x: 1 }]].map((cels) => ({ cels }));
    expect(await framesOf({ width: 2, frames })).toEqual(["r.", "..", ".r"]);
  });

  test("tiles are flipped about the diagonal first, and an empty or unknown tile draws nothing", async () => {
    const [X, Y, DIAGONAL] = [0x80000000, 0x40000000, 0x20000000];
    const tilesets = [{ width: 2, height: 2, count: 2, pixels: cel(0, "../../rg/bw").pixels }];
    const tiles = [1, 1 + X, 1 + Y, 1 + DIAGONAL, 1 + DIAGONAL + X, 0, 7, 1];
    const sprite = { width: 14, height: 2, tilesets, layers: [{ name: "map", tileset: 0 }] };
    expect(await drawn(sprite, [{ layer: 0, x: -1, width: 8, height: 1, tiles }])).toBe(
      "ggrbwrbbr....r/wwbrggwwg....b",
    );
  });

  test("a z-index moves a cel past that many layers, hidden ones too, but never under the background", async () => {
    const layers = [{ name: "a" }, { name: "b", hidden: true }, { name: "c" }];
    const top = (z, bottom = {}) =>
      drawn({ layers: [{ ...layers[0], ...bottom }, ...layers.slice(1)] }, [cel(2, "b", { z }), cel(0, "r")]);
    expect([await top(-1), await top(-2), await top(-9, { kind: "background" })]).toEqual(["b", "r", "b"]);
  });
});

describe("blending", () => {
  const blended = async (back: number[], source: number[], layer = {}, opacity = 255) => {
    const cels = [
      { layer: 0, pixels: back },
      { layer: 1, pixels: source, opacity },
    ];
    return [...(await decodePicture(file({ layers: [{ name: "a" }, { name: "b", ...layer }] }, cels))).toRgba()];
  };

  // Worked out from the formulas of the W3C's Compositing and Blending, for (200, 100, 50) under (60, 180, 120).
  const EXACT = {
    normal: [60, 180, 120],
    multiply: [47.06, 70.59, 23.53],
    screen: [212.94, 209.41, 146.47],
    overlay: [170.88, 141.18, 47.06],
    darken: [60, 100, 50],
    lighten: [200, 180, 120],
    "color-dodge": [255, 255, 94.44],
    "color-burn": [21.25, 35.42, 0],
    "hard-light": [94.12, 163.82, 47.06],
    "soft-light": [177.16, 124.58, 47.64],
    difference: [140, 80, 70],
    exclusion: [165.88, 138.82, 122.94],
    hue: [27.75, 177.75, 102.75],
    saturation: [184.9, 104.9, 64.9],
    color: [47.1, 167.1, 107.1],
    luminosity: [212.9, 112.9, 62.9],
    addition: [255, 255, 170],
    subtract: [140, 0, 0],
    divide: [255, 141.67, 106.25],
  };

  test.each(BLEND_MODES)("%s gives the standard's colour, rounded as Aseprite does", async (blend) => {
    // Aseprite rounds down in the modes that mix whole colours, and rounds exclusion's product before doubling it.
    const round = ["hue", "saturation", "color", "luminosity"].includes(blend) ? Math.floor : Math.round;
    const expected = blend === "exclusion" ? [260 - 2 * 47, 280 - 2 * 71, 170 - 2 * 24] : EXACT[blend].map(round);
    expect(await blended([200, 100, 50, 255], [60, 180, 120, 255], { blend })).toEqual([...expected, 255]);
    expect(await blended([0, 0, 0, 0], [60, 180, 120, 99], { blend })).toEqual([60, 180, 120, 99]);
  });

  test("a cel's and a layer's opacity multiply, and a colour's change is rounded towards zero", async () => {
    // The source covers 128 × 128 / 255 = 64, so alpha is 64 + 100 − 25 = 139, and red is 200 − 140 × 64 / 139 = 135.5.
    expect(await blended([200, 100, 50, 100], [60, 180, 120, 255], { opacity: 128 }, 128)).toEqual([136, 136, 82, 139]);
  });

  test("over a translucent backdrop a mode counts in part, in Aseprite's two steps", async () => {
    // Normal gives 255 and multiply 0. The first step goes 128/255 of the way, to 127, and the second as far again.
    expect(await blended([0, 0, 0, 128], [255, 255, 255, 255], { blend: "multiply" })).toEqual([63, 63, 63, 255]);
  });

  test("a group's opacity counts only in a file that composes groups, and then for the group as a whole", async () => {
    const layers = [
      { name: "both", kind: "group", opacity: 51 },
      { name: "a", level: 1 },
      { name: "b", level: 1 },
    ];
    const cels = [cel(1, "r"), cel(2, "b")];
    expect([await drawn({ layers }, cels), await drawn({ layers, composeGroups: true }, cels)]).toEqual([
      "b",
      "(0,0,255,51)",
    ]);
  });
});

describe("choosing layers", () => {
  const bytes = file(
    {
      width: 6,
      layers: [
        { name: "body" },
        { name: "gear", kind: "group" },
        { name: "hat", level: 1 },
        { name: "cape", level: 1, hidden: true },
        { name: "winter", kind: "group", hidden: true },
        { name: "hat", level: 1 },
        { name: "sketch", kind: "reference" },
      ],
    },
    [cel(0, "r"), cel(2, ".g"), cel(3, "..b"), cel(5, "...w"), cel(6, "....r")],
  );

  test.each([
    [undefined, "rg...."],
    ["body", "r....."],
    [["gear"], ".g...."],
    [["gear", "cape"], ".gb..."],
    [["winter"], "...w.."],
    [["hat"], ".g.w.."],
    [["winter/hat", "body"], "r..w.."],
  ])("%j draws %s", async (layers, expected) => {
    expect(rowsOf((await sheetOf(bytes, { layers })).picture(0))).toBe(expected);
  });

  test("a wrong name or option is refused, with the nearest", async () => {
    await expect(sheetOf(bytes, { layers: ["bodi"] })).rejects.toThrow(
      /hero\.aseprite.*No layer "bodi". Did you mean "body"/,
    );
    await expect(sheetOf(bytes, { layer: ["body"] })).rejects.toThrow('Did you mean "layers"');
    await expect(sheetOf(bytes, { layers: [1] })).rejects.toThrow("Give a name, or a list of names");
  });
});

describe("as a sheet", () => {
  const frames = ["r", "g", "b"].map((letter, i) => ({
    milliseconds: 50 * (i + 1),
    cels: [cel(0, `${letter.repeat(4)}/wwww/rgbw`)],
  }));
  const bytes = file({
    width: 4,
    height: 3,
    frames,
    tags: [
      { name: "back", from: 1, to: 2, direction: "reverse", repeat: 2 },
      { name: "swing", from: 0, to: 2, direction: "pingpong", repeat: 3 },
      { name: "long", from: 2, to: 9 },
      { name: "gone", from: 5, to: 6 },
    ],
    slices: [
      {
        name: "hit",
        keys: [
          { frame: 1, bounds: [-1, 0, 2, 2], pivot: [1, 2] },
          { frame: 2, bounds: [0, 0, 0, 0], pivot: [0, 0] },
        ],
      },
      { name: "panel", keys: [{ frame: 1, bounds: [1, 0, 3, 3], center: [1, 1, 1, 1] }] },
    ],
  });

  test.each(["hero.aseprite", "HERO.ASE"])("%s has its durations, and its tags as animations", async (name) => {
    const sheet = await loadAsset(writeFiles({ [name]: Buffer.from(bytes) }));
    expect(sheet.frames.map(({ duration }) => duration)).toEqual([0.05, 0.1, 0.15]);
    expect(Object.fromEntries(sheet.animations)).toEqual({
      back: { frames: [2, 1], times: 2 },
      swing: { frames: [0, 1, 2, 1, 0, 1, 2], mode: "once" },
      long: { frames: [2] },
    });
  });

  test("a slice has the shape of its latest key, and none before its first or where it is hidden", async () => {
    const sheet = await sheetOf(bytes);
    const hit = { name: "hit", bounds: rect(-1, 0, 2, 2), pivot: vec(1, 2), center: null };
    const panel = { name: "panel", bounds: rect(1, 0, 3, 3), pivot: null, center: rect(1, 1, 1, 1) };
    expect([sheet.slices, sheet.slice("hit"), sheet.slice("panel", 2)]).toEqual([[hit, panel], hit, panel]);
    expect([0, 1, 2].map((frame) => sheet.slice("hit", frame))).toEqual([null, hit, null]);
    expect(() => sheet.slice("hat")).toThrow('Did you mean "hit"?');
    expect(() => sheet.slice("hit", 3)).toThrow("No frame 3");
  });

  test("a nine-slice is cut from the first frame that has the slice", async () => {
    const sheet = await sheetOf(bytes);
    const panel = sheet.nineSlice("panel", { width: 5, anchor: "top-left" });
    const canvas = new Canvas(5, 3);
    panel.draw(canvas);
    expect([panel instanceof NineSlice, rowsOf(canvas)]).toEqual([true, "ggggg/wwwww/gbbbw"]);
    expect(() => sheet.nineSlice("hit")).toThrow("partly outside its frame");
  });

  test("as a picture it is its first frame, which a grid can cut", async () => {
    expect(rowsOf(await decodePicture(bytes))).toBe("rrrr/wwww/rgbw");
    expect(await probePicture(bytes)).toEqual({ codec: "aseprite", width: 4, height: 3, format: "nrgba" });
    expect(rowsOf((await sheetOf(bytes, { width: 2, height: 3 })).picture(1))).toBe("rr/ww/bw");
  });

  test("a map's tileset can be one", async () => {
    const map = `<map width="1" height="1" tilewidth="2" tileheight="3"><tileset firstgid="1" tilewidth="2" tileheight="3">
      <image source="hero.aseprite"/></tileset><layer name="a" width="1" height="1"><data encoding="csv">2</data></layer></map>`;
    const canvas = new Canvas(2, 3);
    (await loadAsset(writeFiles({ "level.tmx": map, "hero.aseprite": Buffer.from(bytes) }))).draw(canvas);
    expect(rowsOf(canvas)).toBe("rr/ww/bw");
  });
});

describe("a tileset in another file", () => {
  const size = { width: 2, height: 1, count: 2 };
  const own = (rows) => ({ ...size, pixels: cel(0, rows).pixels });
  const linked = file(
    {
      width: 4,
      tilesets: [{ ...size, link: { path: "art/set.aseprite", tileset: 1 } }],
      layers: [{ name: "map", tileset: 0 }, { name: "plain" }],
    },
    [{ layer: 0, width: 2, tiles: [1, 1] }],
  );
  const load = (other, options?) =>
    loadAsset(
      spriteSheet(writeFiles({ "hero.aseprite": linked, ...(other && { "art/set.aseprite": other }) }), options),
    );

  test("is read from there, by its id in that file", async () => {
    expect(rowsOf((await load(file({ tilesets: [own("../ww"), own("../rg")] }))).picture(0))).toBe("rgrg");
  });

  test("is not needed unless its layer is drawn", async () => {
    expect(rowsOf((await load(null, { layers: "plain" })).picture(0))).toBe("....");
  });

  test.each([
    [/Cannot read .*art\/set.aseprite, which .*hero.aseprite asks for/, null],
    [/layer "map" are in .*set.aseprite. That is not an Aseprite file/, "text"],
    [/does not hold the tiles of tileset 1/, file({ tilesets: [own("../rg")] })],
    [/another colour mode/, file({ depth: 8, tilesets: [own("../ww"), own("../rg")] })],
  ])("is refused with %s", async (message, other) => {
    await expect(load(other)).rejects.toThrow(message);
  });

  test("is named when the file is decoded as a picture", async () => {
    await expect(decodePicture(linked)).rejects.toThrow(/are in "art\/set.aseprite". Load this file as a sprite sheet/);
  });
});

describe("bad files", () => {
  const good = file({ width: 2, height: 2 }, [cel(0, "rg/bw")]);
  const changed = (at: number, ...values: number[]) => good.map((byte, i) => values[i - at] ?? byte);

  test.each([
    ["a cut header", good.subarray(0, 60), /its header: it is cut short/],
    ["a cut frame", good.subarray(0, -3), /frame 0 at byte 128: it is cut short/],
    ["a missing frame", changed(6, 2), /frame 1 at byte \d+: it is cut short/],
    ["a strange depth", changed(12, 24), /24 bits a pixel/],
    [
      "a wrong checksum",
      changed(good.length - 1, good[good.length - 1] ^ 1),
      /frame 0, the cel at byte 172: .*checksum/,
    ],
    ["a cel on no layer", file({}, [cel(3, "r")]), /on layer 3, which does not exist/],
    ["a link to itself", file({}, [{ layer: 0, linkTo: 0 }]), /linked to frame 0/],
    ["too few pixels", file({}, [cel(0, "r", { width: 2 })]), /too little data for its size of 2 × 1/],
    ["too many pixels", file({}, [cel(0, "rr", { width: 1 })]), /more data than its size/],
    [
      "a vast cel",
      file({}, [cel(0, "r", { width: 60_000, height: 60_000 })]),
      /60000 × 60000, and has too little data/,
    ],
    ["a vast canvas", file({ width: 60_000, height: 60_000 }), /past the limit of 268435456 pixels/],
    ["a large canvas with nothing on it", file({ width: 16_000, height: 16_000 }), /has data for little of that/],
    ["no tileset", file({ layers: [{ name: "map", tileset: 4 }] }, [{ layer: 0, tiles: [1] }]), /tileset 4/],
    ["Adobe's swatches", Buffer.from("ASEF\0\x01\0\0"), /Adobe swatch file/],
    ["nothing in it", new Uint8Array(), /empty/],
  ])("a file with %s is refused, with the place", async (_, bytes, message) => {
    await expect(sheetOf(bytes)).rejects.toMatchObject({ name: "HolmError", message: expect.stringMatching(message) });
  });

  test("maxPixels counts the frames, the pixels that layers hold, and those that they draw", async () => {
    const layers = layersOf(..."abcdef");
    const links = { cels: layers.map((_, layer) => ({ layer, linkTo: 0 })) };
    const bytes = file({ layers, frames: [{ cels: layers.map((_, i) => cel(i, "r")) }, ...Array(9).fill(links)] });
    await expect(decodePicture(bytes, { maxPixels: 5 })).rejects.toThrow("layers hold 6 pixels");
    await expect(sheetOf(bytes, { maxPixels: 9 })).rejects.toThrow("10 frames");
    await expect(sheetOf(bytes, { maxPixels: 14 })).rejects.toThrow("layers draw 60 pixels");
    expect((await sheetOf(bytes, { maxPixels: 15 })).frames).toHaveLength(10);
  });
});
