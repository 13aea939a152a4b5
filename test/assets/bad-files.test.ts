import { deflateSync, gzipSync } from "node:zlib";
import { defineGame, HolmError } from "holm";
import { simulate } from "holm/testing";
import { expect, test } from "vitest";
import { loadFiles, objects, TILES, tiles, tmj, tmx, writeFiles, xmlLayer, zstdFrame } from "./map-files.ts";

const packed = (bytes, compression) =>
  tmx(xmlLayer(bytes.toString("base64"), `encoding="base64" compression="${compression}"`));
const ONES = xmlLayer("1,1,1,1");
const ZEROS = Buffer.alloc(1 << 24);
const ENTITIES = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join("");
const USES_TEMPLATE = tmx('<objectgroup name="things"><object id="4" template="a.tx"/></objectgroup>');
const nested = (depth) => (depth === 0 ? { name: "deep" } : { name: "deep", type: "list", value: [nested(depth - 1)] });

test.each([
  [
    "a missing tileset",
    tmx(ONES, '<tileset firstgid="1" source="gone.tsx"/>'),
    /gone\.tsx, which .*level\.tmx asks for: there is no such file/,
  ],
  [
    "a picture in another letter case",
    tmx(ONES).replace("tiles.png", "Tiles.PNG"),
    /Tiles\.PNG, which .*level\.tmx asks for.*Did you mean .*tiles\.png\?/,
  ],
  [
    "two missing pictures",
    tmj([tiles([[1, 5]])], {
      tilesets: [
        { ...TILES, image: "one.png" },
        { ...TILES, firstgid: 5, image: "two.png" },
      ],
    }),
    /one\.png.*\n.*two\.png/,
  ],
  ["a path that is none", tmx(ONES).replace("tiles.png", "//["), /level\.tmx asks for "\/\/\["/],
  ["too few cells", tmx(xmlLayer("1,2,3")), /level\.tmx, layer "ground": it has 3 cells, but 2 × 2 takes 4/],
  ["too many cells", packed(Buffer.alloc(20), ""), /layer "ground": it has 5 cells/],
  ["a word among its cells", tmx(xmlLayer("1,2,x,4")), /cell \(0, 1\) is "x"/],
  [
    "a tile that comes before every tileset",
    tmx(xmlLayer("3,3,3,2")).replace('firstgid="1"', 'firstgid="3"'),
    /layer "ground": cell \(1, 1\) has tile number 2, which no tileset has/,
  ],
  [
    "a tile object and no tileset",
    tmj([objects([{ id: 3, gid: 9 }])], { tilesets: [] }),
    /layer "things", object 3: no tileset has its tile, number 9/,
  ],
  [
    "thousands of different tiles that no tileset has",
    tmj([tiles([Array.from({ length: 20_000 }, (_, i) => 5 + i)])]),
    /cell \(16384, 0\) .* The data is damaged/,
  ],
  ["cells with no area", tmj([], { orientation: "oblique", skewx: 4, skewy: 4 }), /leaves its cells with no area/],
  ["a template that includes itself", USES_TEMPLATE, /b\.tx, object: the template .*a\.tx includes itself/],
  [
    "entities that expand",
    `<!DOCTYPE map [<!ENTITY e0 "ha">${ENTITIES}]>\n${tmx(xmlLayer("&e12;"))}`,
    /level\.tmx: .*line 4.*expands no entities/,
  ],
  ["zlib that inflates too far", packed(deflateSync(ZEROS), "zlib"), /layer "ground": it has more than 4 cells/],
  ["gzip that inflates too far", packed(gzipSync(ZEROS), "gzip"), /it has more than 4 cells/],
  ["zstd that inflates too far", packed(zstdFrame(Buffer.alloc(17)), "zstd"), /it has more than 4 cells/],
  ["zstd that asks for a gigabyte", packed(zstdFrame(Buffer.alloc(16), 20), "zstd"), /it has more than 4 cells/],
  [
    "a later zstd frame that does",
    packed(Buffer.concat([zstdFrame(Buffer.alloc(8)), zstdFrame(Buffer.alloc(8), 20)]), "zstd"),
    /it has more than 4 cells/,
  ],
  ["damaged zlib", packed(Buffer.from("nonsense"), "zlib"), /layer "ground": its zlib data is damaged/],
  ["a layer of 10^10 cells", tmj([tiles([[1]], { width: 1e5, height: 1e5 })]), /past the limit of 67108864/],
  ["an object past all reach", tmj([objects([{ id: 1, x: 1e308 }])]), /object 1: "x" should be within/],
  [
    "an object where a switch belongs",
    tmj([tiles([[1]], { visible: { toString: 1 } })]),
    /"visible" should be true or false, not an object/,
  ],
  [
    "properties that nest without end",
    tmj([], { properties: [nested(40)] }),
    /property "deep".*nest more than 32 deep/,
  ],
  ["an unknown orientation", tmj([], { orientation: "round" }), /"orientation" should be one of "orthogonal"/],
  ["an unknown encoding", `<?xml version="1.0" encoding="runes"?>${tmx("")}`, /level\.tmx: .*"runes"/],
  ["no end", tmx("").slice(0, -3), /level\.tmx: its XML cannot be read/],
  ["nothing in it", "", /level\.tmx is not a Tiled map: it is empty/],
  ["a tileset in it", "<tileset/>", /not a Tiled map but a tileset/],
])("a map with %s is refused, with the place", async (_, contents, message) => {
  const template = (next) => `<template><object template="${next}"/></template>`;
  const error = await loadFiles({ "level.tmx": contents, "a.tx": template("b.tx"), "b.tx": template("a.tx") }).then(
    () => "It loaded.",
    (e) => e,
  );
  expect(error).toBeInstanceOf(HolmError);
  expect(error.message).toMatch(message);
});

test("when several assets fail, one error lists them all", async () => {
  const root = writeFiles({ "level.tmx": tmx(xmlLayer("1")), "hit.wav": "not a sound" });
  const assets = { level: "level.tmx", fine: "tiles.png", hit: "hit.wav", hero: "hero.png" };
  await expect(simulate(defineGame({ width: 1, height: 1, root, assets, scenes: { play: {} } }))).rejects.toThrow(
    /^3 assets failed.\nAsset "level": .*1 cells.*\nAsset "hit": .*hit\.wav.*\nAsset "hero": .*hero\.png/,
  );
});
