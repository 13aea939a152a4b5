import { encodePng, Picture, pictureFromRows, rect, spriteSheet, vec } from "holm";
import { describe, expect, test, vi } from "vitest";
import { loadAsset } from "../load-asset.ts";
import { BLUE, bytesOf, LIME, RED, WHITE, writeFiles } from "./map-files.ts";

const LEGEND = { r: RED, g: LIME, b: BLUE, w: WHITE };
const picture = (rows: string) => pictureFromRows(rows.split("/"), LEGEND);
const PAGE = encodePng(picture("rgb/www/bgr"));
const load = (name, contents, more = {}) =>
  loadAsset(spriteSheet(writeFiles({ [name]: contents, "page.png": PAGE, ...more })));
const expectFrames = (sheet, ...rows: string[]) =>
  expect(sheet.frames.map((frame) => [frame.picture.width, bytesOf(frame.picture)])).toEqual(
    rows.map(picture).map((each) => [each.width, bytesOf(each)]),
  );
const namesIn = (sheet) =>
  Object.fromEntries(
    [...sheet.animations].map(([name, { frames }]) => [name, frames.map((i) => sheet.frames[i].name).join()]),
  );
const DOT = { frame: { x: 0, y: 0, w: 1, h: 1 } };

describe("Starling's XML", () => {
  const atlas = (...frames: string[]) =>
    `<TextureAtlas imagePath="page.png">${frames.map((each) => `<SubTexture ${each}/>`).join("\n")}</TextureAtlas>`;

  test("a frame is turned back anticlockwise, and placed by its negative offset", async () => {
    const area = 'x="0" y="0" width="3" height="2"';
    const sheet = await load(
      "a.xml",
      atlas(
        `name="turned" ${area} rotated="true"`,
        `name="trimmed" ${area} frameX="-1" frameY="0" frameWidth="4" frameHeight="3"`,
        `name="whole" ${area} frameX="-1" frameY="0" frameWidth="0" frameHeight="0"`,
      ),
    );
    expectFrames(sheet, "bw/gw/rw", ".rgb/.www/....", "rgb/www");
  });

  test("numbered frames make an animation, which keeps its first frame's pivot", async () => {
    const area = 'x="0" y="0" width="2" height="2"';
    const sheet = await load(
      "a.xml",
      atlas(`name="run0000" ${area} pivotX="1" pivotY="2"`, `name="run0001" ${area}`, `name="hat" ${area}`),
    );
    expect(namesIn(sheet)).toEqual({ run: "run0000,run0001" });
    expect(sheet.frames.map(({ anchor }) => anchor)).toEqual([vec(0.5, 1), vec(0.5, 1), null]);
  });

  test.each([
    [atlas('name="a" x="2" y="0" width="2" height="1"'), /a\.xml, frame "a": .*outside the picture of 3 × 3/],
    [atlas('name="a" width="wide" height="1"'), /frame "a": "width" should be a number/],
    [atlas('name="a" width="1" height="1" frameWidth="99999" frameHeight="99999"'), /past the limit/],
    [atlas(), /no <SubTexture>/],
    ["<TextureAtlas>\n<SubTexture", /XML cannot be read.*line 2/],
    ["<map/>", /it holds <map>/],
    ['<?xml version="1.0"?><plist version="1.0"><dict/></plist>', /cocos2d plist.*Export the sheet as "JSON/],
    ["bplist00", /cocos2d plist/],
  ])("a faulty atlas is refused, with the place: %#", async (text, message) => {
    await expect(load("a.xml", text)).rejects.toThrow(message);
  });
});

describe("libGDX's and Spine's atlas", () => {
  const OLD =
    "\npage.png\nsize: 3,3\nrepeat: none\nkey\n  rotate: true\n  xy: 0, 0\n  size: 2, 3\n  orig: 3, 4\n  offset: 1, 0\n  index: -1\n";
  const NEW = "page.png\n\tsize: 3, 3\nkey: one\n\tbounds: 0, 0, 2, 3\n\toffsets: 1, 0, 3, 4\n\trotate: 90\n";

  test.each([OLD, NEW, `\uFEFF${OLD.replaceAll("\n", "\r\n")}`, Buffer.from(`\uFEFF${NEW}`, "utf16le")])(
    "a region is turned back clockwise, and its offset is from the bottom: %#",
    async (text) => {
      const sheet = await load("a.txt", text);
      expectFrames(sheet, ".../.wr/.wg/.wb");
    },
  );

  test("half and three-quarter turns are undone", async () => {
    const text = "page.png\na\nbounds:0,0,3,2\nrotate:180\nb\nbounds:0,0,2,3\nrotate:270";
    expectFrames(await load("a.atlas", text), "www/bgr", "bw/gw/rw");
  });

  test("indices order an animation across pages, and a .atlas file loads by its extension", async () => {
    const text = "page.png\nrun\nindex:10\nbounds:0,0,1,1\n\ntwo.png\nsize:1,1\nrun\nindex:2\nbounds:0,0,1,1\n";
    const sheet = await loadAsset(
      writeFiles({ "a.atlas": text, "page.png": PAGE, "two.png": encodePng(picture("w")) }),
    );
    expectFrames(sheet, "r", "w");
    expect([sheet.animations.get("run"), sheet.picture("run_2")]).toEqual([{ frames: [1, 0] }, sheet.picture(1)]);
  });

  test("a premultiplied page is divided by its alpha", async () => {
    const dim = encodePng(Picture.fromRgba(1, 1, Uint8Array.of(51, 17, 0, 51)));
    const sheet = await load("a.atlas", "dim.png\npma:true\na\nbounds:0,0,1,1", { "dim.png": dim });
    expect([...sheet.picture(0).toRgba()]).toEqual([255, 85, 0, 51]);
  });

  test("a split is a nine-slice of its own region", async () => {
    const sheet = await load("a.atlas", "page.png\ndot\nbounds:0,0,1,1\nbox\nbounds:1,0,2,3\nsplit:1,1,0,2");
    expect(sheet.slices).toEqual([{ name: "box", bounds: rect(0, 0, 2, 3), center: rect(1, 0, 1, 1), pivot: null }]);
    expect([bytesOf(sheet.nineSlice("box").picture), sheet.slice("box", "dot")]).toEqual([
      bytesOf(picture("gb/ww/gr")),
      null,
    ]);
  });

  test.each([
    ["page.png\na\nbounds:0,0,1", /line 2, region "a": "bounds" should be 4 whole numbers, not "0,0,1"/],
    ["page.png\na\nxy:0,0", /line 2, region "a": "size" is missing/],
    ["page.png\na\nbounds:0,0,-1,1", /negative/],
    ["page.png\na\nbounds:0,0,1,1\nrotate:45", /"rotate" should be one of/],
    ["a\nbounds:0,0,1,1", /before the name of any picture/],
    ["page.png", /no regions/],
    ["", /is empty/],
  ])("a faulty atlas is refused, with the place: %#", async (text, message) => {
    await expect(load("a.atlas", text)).rejects.toThrow(message);
  });
});

describe("JSON", () => {
  const pack = (names: string[], related: string[], animations = {}) => ({
    frames: Object.fromEntries(names.map((name) => [name, DOT])),
    animations,
    meta: { image: "page.png", related_multi_packs: related },
  });

  test("a pack's files make one sheet, whether each lists all of an animation or its own part", async () => {
    const sheet = await load(
      "a.json",
      pack(["run_3", "hop_1"], ["b.json"], { run: ["run_3"], hop: ["hop_2", "hop_1"] }),
      {
        "b.json": pack(["run_1", "hop_2"], ["a.json"], { run: ["run_1"], hop: ["hop_2", "hop_1"] }),
      },
    );
    expect([sheet.frames.length, namesIn(sheet)]).toEqual([4, { run: "run_1,run_3", hop: "hop_2,hop_1" }]);
  });

  test("a missing file of a pack is a warning, unless an animation needs it", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    expect((await load("a.json", pack(["a"], ["b.json"]))).frames).toHaveLength(1);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/without some of its frames.*b\.json/)]]);
    await expect(load("a.json", pack(["a"], ["b.json"], { run: ["b"] }))).rejects.toThrow(
      /frame "b".*Cannot read .*b\.json/,
    );
  });

  test.each([{ trimmed: false }, {}, { trimmed: false, sourceSize: { w: 1, h: 9 } }])(
    "an untrimmed frame is not cropped: %j",
    async (more) => {
      const frame = {
        frame: { x: 0, y: 0, w: 2, h: 2 },
        spriteSourceSize: { x: 1, y: 1 },
        sourceSize: { w: 2, h: 2 },
        ...more,
      };
      expectFrames(await load("a.json", { frames: { frame }, meta: { image: "page.png" } }), "rg/ww");
    },
  );

  test.each([{ scale9Borders: { x: 1, y: 0, w: 1, h: 2 } }, { borders: { left: 1, top: 0, right: 1, bottom: 1 } }])(
    "TexturePacker's %j is a nine-slice",
    async (more) => {
      const frames = { box: { frame: { x: 0, y: 0, w: 3, h: 3 }, ...more } };
      expect((await load("a.json", { frames, meta: { image: "page.png" } })).slice("box").center).toEqual(
        rect(1, 0, 1, 2),
      );
    },
  );

  const exported = (names: string, tags: string, more = {}) =>
    load("a.json", {
      frames: names.split(",").map((filename) => ({ filename, ...DOT })),
      meta: {
        app: "https://www.aseprite.org/",
        image: "page.png",
        frameTags: tags
          .split(",")
          .map((tag) => tag.split(" "))
          .map(([name, from, to]) => ({ name, from: +from, to: +to })),
        ...more,
      },
    });

  test.each([
    [
      "an empty frame left out",
      "a 0.ase,a 2.ase,a 3.ase,a 4.ase",
      "x 0 1,y 2 3",
      { x: "a 0.ase", y: "a 2.ase,a 3.ase" },
    ],
    ["an empty first frame left out", "a 1.ase,a 2.ase", "x 0 1,y 2 2", { x: "a 1.ase", y: "a 2.ase" }],
    ["sorted names", "a 0.ase,a 10.ase,a 9.ase", "x 9 10", { x: "a 9.ase,a 10.ase" }],
    ["names that count from 1", "a1,a2,a3", "x 0 0,y 1 1", { x: "a1", y: "a2" }],
    ["names that count from 1, with a gap", "a1,a3,a4", "x 0 1,y 2 3", { x: "a1", y: "a3,a4" }],
    [
      "two sprites",
      "a 0.ase,a 1.ase,b 0.ase,b 1.ase",
      "x 0 0,y 1 1,z 0 1",
      { x: "a 0.ase", y: "a 1.ase", z: "b 0.ase,b 1.ase" },
    ],
    ["a still before a sprite", "a.ase,b 0.ase,b 1.ase", "x 0 1", { x: "b 0.ase,b 1.ase" }],
    ["tags named after their sprites", "a 0.ase,a 1.ase,b 0.ase,b 1.ase", "b_x 1 1", { b_x: "b 1.ase" }],
    [
      "a name that two sprites use",
      "a 0.ase,b 0.ase",
      "x 0 0,x 0 0",
      { x: "a 0.ase", "a/x": "a 0.ase", "b/x": "b 0.ase" },
    ],
    ["split layers", "a (p) 0.ase,a (p) 1.ase,a (q) 0.ase,a (q) 1.ase", "x 1 1", { x: "a (p) 1.ase" }],
    ["split tags", "a #x 0.ase,a #y 0.ase,a #y 1.ase", "x 1 1,y 3 4", { x: "a #x 0.ase", y: "a #y 0.ase,a #y 1.ase" }],
    [
      "frames named after tags",
      "x 0.png,x 1.png,y 0.png",
      "x 0 1,all 0 2,y 2 2",
      { x: "x 0.png,x 1.png", all: "x 0.png,x 1.png,y 0.png", y: "y 0.png" },
    ],
    ["joined sheets", "a 0.ase,a 1.ase,b 0.ase", "x 0 1,y 2 2", { x: "a 0.ase,a 1.ase", y: "b 0.ase" }],
    ["names with no numbers", "p,q,r", "x 1 2", { x: "q,r" }],
  ])("Aseprite's tags play the right frames, with %s", async (_, names, tags, expected) => {
    const warn = vi.spyOn(console, "warn");
    expect([namesIn(await exported(names, tags)), warn.mock.calls]).toEqual([expected, []]);
  });

  test("a tag with no frames, and tags that could be either sprite's, are reported", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    expect(namesIn(await exported("a 0.ase,a 1.ase", "x 0 1,y 2 5"))).toEqual({ x: "a 0.ase,a 1.ase" });
    expect(namesIn(await exported("a 0.ase,b 0.ase", "x 0 0"))).toEqual({ x: "a 0.ase" });
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringContaining('left out: "y"'),
      expect.stringContaining("--tagname-format"),
    ]);
  });

  test("an exported slice's keys count the sprite's frames too", async () => {
    const keys = [0, 2].map((frame) => ({ frame, bounds: { x: frame, y: 0, w: 1, h: 1 }, pivot: { x: 0, y: 1 } }));
    const sheet = await exported("a 0.ase,a 2.ase", "x 0 2", { slices: [{ name: "hit", keys }] });
    expect(sheet.slice("hit", 1)).toEqual({ name: "hit", bounds: rect(2, 0, 1, 1), pivot: vec(0, 1), center: null });
    expect(() => sheet.nineSlice("hit")).toThrow("has no centre");
  });
});
