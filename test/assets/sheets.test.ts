import { encodePng, pictureFromRows, Sprite, spriteSheet, vec } from "holm";
import { expect, test } from "vitest";
import { loadAsset } from "../load-asset.ts";
import { BLUE, bytesOf, LIME, RED, stripPng, WHITE, writeFiles } from "./map-files.ts";

const LEGEND = { r: RED, g: LIME, b: BLUE, w: WHITE };
const loadSheet = (files, grid) => loadAsset(spriteSheet(writeFiles(files), grid));
const frameAt = (i, more) => ({ frame: { x: 4 * i, y: 0, w: 4, h: 4 }, ...more });
const meta = { image: "tiles.png" };

/** The frame that shows in each of some tenths of a second, by the letter of its colour. */
function played(sprite, tenths) {
  sprite.advance(0.05);
  return Array.from({ length: tenths }, () => {
    const { picture } = sprite;
    sprite.advance(0.1);
    return Object.keys(LEGEND).find((key) => LEGEND[key] === `${picture.getPixel(picture.bounds.x, picture.bounds.y)}`);
  }).join("");
}

test("a grid is cut past its margin and spacing, and has the animations that it is given", async () => {
  const animations = { idle: [3], run: { frames: [2, 0], duration: 0.2 } };
  const sheet = await loadSheet(
    { "hero.png": stripPng(undefined, 4, 3, 1) },
    { width: 4, height: 3, margin: 1, spacing: 1, animations },
  );
  expect([played(sheet.animation(), 5), played(sheet.animation("run"), 5)]).toEqual(["rgbwr", "bbrrb"]);
  expect(bytesOf(sheet.picture(1))).toBe(bytesOf(pictureFromRows(Array(3).fill("gggg"), LEGEND)));
  expect(sheet.switch("run").current).toBe("run");
  expect(() => sheet.animation("rum")).toThrow('Did you mean "run"?');
  expect(() => sheet.picture(4)).toThrow("from 0 to 3");
});

test.each(["hash", "array"])(
  "a trimmed and rotated frame in a %s comes out upright at its full size",
  async (layout) => {
    const frame = {
      frame: { x: 1, y: 0, w: 3, h: 2 },
      rotated: true,
      spriteSourceSize: { x: 1, y: 1 },
      sourceSize: { w: 5, h: 3 },
      pivot: { x: 0, y: 1 },
    };
    const frames = layout === "hash" ? { "é 1.png": frame } : [{ filename: "é 1.png", ...frame }];
    const sheet = await loadSheet({
      "Hero.JSON": Buffer.from(`\uFEFF${JSON.stringify({ frames, meta: { image: "art\\a b.png" } })}`, "utf16le"),
      "art/a b.png": encodePng(pictureFromRows(["wwr", "w.g", "w.b"], LEGEND)),
    });
    expect(bytesOf(sheet.picture("é 1"))).toBe(bytesOf(pictureFromRows([".....", ".rgb.", ".w..."], LEGEND)));
    expect(sheet.frames[0].anchor).toEqual(vec(0, 1));
  },
);

test.each([
  [{ direction: "forward" }, "gbbwgbbwgb"],
  [{ direction: "reverse" }, "wbbgwbbgwb"],
  [{ direction: "pingpong" }, "gbbwbbgbbw"],
  [{ direction: "pingpong_reverse" }, "wbbgbbwbbg"],
  [{ direction: "forward", repeat: "2" }, "gbbwgbbwww"],
  [{ direction: "pingpong", repeat: "2" }, "gbbwbbgggg"],
])("the tag %j plays as Aseprite does, with each frame's duration", async (tag, expected) => {
  const frames = [100, 100, 200, 100].map((duration, i) => frameAt(i, { filename: `${i}`, duration }));
  const sheet = await loadSheet({
    "a.json": { frames, meta: { ...meta, frameTags: [{ name: "go", from: 1, to: 3, ...tag }] } },
  });
  expect(played(sheet.animation("go"), 10)).toBe(expected);
});

test("animations come from a list of names, or else from numbered frames in the order of their numbers", async () => {
  const frames = { "run_10.png": frameAt(0), "run_2.png": frameAt(1), "run_1.png": frameAt(2), "coin.png": frameAt(3) };
  const numbered = await loadSheet({ "a.json": { frames, meta } });
  expect([[...numbered.animations.keys()], played(numbered.animation("run"), 3)]).toEqual([["run"], "bgr"]);
  const listed = await loadSheet({ "a.json": { frames, meta, animations: { spin: ["coin.png", "run_2.png"] } } });
  expect(played(listed.animation("spin"), 3)).toBe("wgw");
});

test.each(["C:\\Users\\Zoé\\art\\tiles.png", "/home/zoe/tiles.png"])(
  "a picture named as %s is found beside its sheet",
  async (image) => {
    expect(played((await loadSheet({ "a.json": { frames: { a: frameAt(2) }, meta: { image } } })).animation(), 1)).toBe(
      "b",
    );
  },
);

test.each([
  [{ frames: { a: frameAt(4) }, meta }, /a\.json, frame "a": .*outside the picture of 16 × 4/],
  [{ frames: { a: { frame: { x: 0, y: 0, w: "wide", h: 4 } } }, meta }, /frame "a", frame: "w" should be a number/],
  [{ frames: { a: frameAt(0, { sourceSize: { w: 1e5, h: 1e5 } }) }, meta }, /past the limit/],
  [
    { frames: { a: frameAt(0) }, meta: { ...meta, frameTags: [{ name: "go", from: 0, to: 1 }] } },
    /tag "go": it goes to frame 1/,
  ],
  [{ frames: { a: frameAt(0) }, meta, animations: { go: ["b"] } }, /"go" names the frame "b"/],
  [{ frames: { a: frameAt(0) }, meta: { image: "Tiles.png" } }, /which .*a\.json asks for.*Did you mean .*tiles\.png/],
  [{ frames: { a: frameAt(0) }, meta, animations: { go: [] } }, /"go" has no frames/],
  [{ layers: [] }, /not a sheet from Aseprite or TexturePacker/],
])("a faulty sheet is refused, with the place: %#", async (json, message) => {
  await expect(loadSheet({ "a.json": json })).rejects.toThrow(message);
});

test("each frame of an animation has its own pivot, and a switch gives its animations and takes a lone frame", async () => {
  const frames = {
    "hit_1.png": frameAt(0, { pivot: { x: 0, y: 0 } }),
    "hit_2.png": frameAt(1, { pivot: { x: 1, y: 0 } }),
    "idle.png": frameAt(2),
  };
  const graphic = (await loadSheet({ "hero.json": { frames, meta } })).switch("hit", { mode: "once" });
  graphic.get().on("end", () => (graphic.current = "idle"));
  const lefts = [0, 0.1, 0.1].map((seconds) => {
    graphic.advance(seconds);
    return graphic.bounds.x;
  });
  expect([lefts, graphic.current]).toEqual([[0, -4, -2], "idle"]);
  expect(() => graphic.get("hot")).toThrow('Did you mean "hit"?');
});

test("every missing page of a sheet is named at once", async () => {
  const textures = ["a.png", "b.png"].map((image) => ({ image, frames: [frameAt(0, { filename: image })] }));
  await expect(loadSheet({ "hero.json": { textures } })).rejects.toThrow(/a\.png.*b\.png/s);
});

const namedSheet = (animations) =>
  loadSheet({
    "s.json": JSON.stringify({
      frames: { "coin.png": frameAt(0), "key.png": frameAt(1), "door.png": frameAt(2) },
      animations,
      meta,
    }),
    "tiles.png": stripPng(),
  });

test("an animation's name gives its first frame, unless a frame has that name", async () => {
  const sheet = await namedSheet({ open: ["door.png", "key.png"], coin: ["key.png"] });
  expect(sheet.picture("open")).toBe(sheet.frames[2].picture);
  expect(sheet.sprite("open").picture).toBe(sheet.frames[2].picture);
  expect(sheet.picture("coin")).toBe(sheet.frames[0].picture);
});

test("the error for an unknown frame lists each frame once, or suggests a name, or gives an example", async () => {
  const sheet = await namedSheet({ open: ["door.png"] });
  expect(() => sheet.picture("treasure")).toThrow('Choose from "coin.png", "key.png", "door.png", "open".');
  expect(() => sheet.picture("dor")).toThrow('Did you mean "door"?');
  const many = await loadSheet({ "tiles.png": stripPng() }, { width: 1 });
  expect(() => many.picture("treasure")).toThrow('such as "0"');
});

test("a sheet that is given as a picture, and an atlas that is loaded as one, are told the cure", async () => {
  const sheet = await namedSheet({});
  expect(() => new Sprite(sheet)).toThrow("sheet.picture(frame)");
  await expect(loadAsset(writeFiles({ "a.pack": "tiles.png\nformat: RGBA8888\n" }))).rejects.toThrow(
    "spriteSheet(path)",
  );
});
