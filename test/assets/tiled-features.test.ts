// Tiled's blend modes, object opacity, oblique maps, text and worlds, and what a map can load without.

import { builtInFont, Canvas, decodeFont, drawText, measureText, rect, removeMap, Sketch, vec } from "holm";
import { describe, expect, test, vi } from "vitest";
import { fontBytes } from "../fonts/fonts.ts";
import {
  BLUE,
  bytesOf,
  CLEAR,
  collidersOf,
  colorsAt,
  drawn,
  LIME,
  loadFiles,
  loadMap,
  objects,
  playing,
  RED,
  stripPng,
  TILES,
  tiles,
  tmj,
  tmx,
  WHITE,
} from "./map-files.ts";

const warnings = () => vi.spyOn(console, "warn").mockImplementation(() => {}).mock.calls;

test("a map and a tileset have their classes", async () => {
  const map = await loadMap([], { class: "dungeon", tilesets: [{ ...TILES, class: "terrain" }] });
  expect([map.className, map.tilesets[0].className]).toEqual(["dungeon", "terrain"]);
});

test("an object's opacity fades it in its layer and in its graphic", async () => {
  const map = await loadMap([objects([{ gid: 1, x: 0, y: 4, opacity: 0.6 }])]);
  const canvas = new Canvas(4, 4);
  map.findObjects()[0].graphic.draw(canvas);
  expect([drawn(map), drawn(map.copy()), canvas].flatMap((picture) => colorsAt(picture, [0, 0]))).toEqual(
    Array(3).fill("#ff000099"),
  );
});

test.each([
  ["normal", 1, 2, LIME],
  ["add", 1, 2, "#ffff00"],
  ["multiply", 1, 2, "#000000"],
  ["screen", 1, 3, "#ff00ff"],
  ["difference", 4, 1, "#00ffff"],
])("a layer in the mode %s blends with what is under it", async (mode, under, over, color) => {
  const map = await loadMap([tiles([[under]]), tiles([[over]], { mode })]);
  expect(colorsAt(drawn(map.copy()), [0, 0])).toEqual([color]);
});

// The expected values are CSS's formulas, worked out by hand for a source of 0.8 over 0.4, and 0.2 over 0.6.
test.each([
  ["overlay", [163, 92]],
  ["darken", [102, 51]],
  ["lighten", [204, 153]],
  ["color-dodge", [255, 191]],
  ["color-burn", [64, 0]],
  ["hard-light", [194, 61]],
  ["soft-light", [138, 116]],
  ["exclusion", [143, 143]],
])("a layer in the mode %s follows that formula, with no warning", async (mode, [red, green]) => {
  const warned = warnings();
  const map = await loadMap(
    [tiles([[1]]), tiles([[2]], { mode })],
    {},
    { "tiles.png": stripPng(["#669900", "#cc3300"]) },
  );
  expect([[...drawn(map).toRgba().subarray(0, 2)], warned]).toEqual([[red, green], []]);
});

describe("with ySort", () => {
  const tree = (more = {}) => [tiles([[4, 4, 4]]), objects([{ gid: 1, x: 4, y: 6 }], more)];
  const withHero = async (y, options, layers = tree()) => {
    const played = await playing(await loadMap(layers), options);
    played.scene.add({ position: vec(0, y), graphic: new Sketch(rect(0, -9, 6, 18), BLUE) });
    return { ...played, colors: () => colorsAt(played.simulation.frame(), [5, 3], [7, 3]) };
  };

  test.each(["things", (tile) => tile.id === 0])("an entity passes on both sides of what %s chooses", async (ySort) => {
    expect((await withHero(5.5, { ySort })).colors()).toEqual([RED, RED]);
    expect((await withHero(6.5, { ySort })).colors()).toEqual([BLUE, RED]);
    expect((await withHero(5.5, {})).colors()).toEqual([BLUE, RED]);
  });

  test("an object is drawn once, as its layer says, and goes with its map", async () => {
    const { map, colors } = await withHero(9, { ySort: "things" }, tree({ opacity: 0.6 }));
    expect(colors()[1]).toBe("#ff6666");
    map.layer("things").offset = vec(-4, 0);
    expect(colors()[1]).toBe(WHITE);
    map.layer("things").offset = vec(0, 0);
    map.findObjects()[0].visible = false;
    expect(colors()[1]).toBe(WHITE);
    map.findObjects()[0].visible = true;
    removeMap(map);
    expect(colors()[1]).toBe("#000000");
  });

  test("the layers over the objects' are over entities", async () => {
    const { colors } = await withHero(9, { ySort: "things" }, [...tree(), tiles([[2, 2, 2]], { name: "roofs" })]);
    expect(colors()).toEqual([LIME, LIME]);
  });

  test("a layer of cells gets a warning", async () => {
    const warned = warnings();
    await withHero(0, { ySort: "ground" });
    expect(warned).toEqual([[expect.stringContaining("ySort chooses no object")]]);
  });
});

test("layers in a mode that holm lacks are drawn normally, with one warning", async () => {
  const warned = warnings();
  const map = await loadMap([tiles([[1]], { mode: "glow" }), tiles([[2]], { mode: "glow" })]);
  expect(colorsAt(drawn(map), [0, 0])).toEqual([LIME]);
  expect(warned).toEqual([[expect.stringMatching(/layer "ground": holm has no blend mode "glow"/)]]);
});

describe("an oblique map", () => {
  const oblique = (skewx, skewy, more = []) =>
    loadMap(
      [
        tiles([
          [1, 2],
          [3, 0],
        ]),
        ...more,
      ],
      { orientation: "oblique", skewx, skewy },
    );

  // Tiled puts a tile's bottom-left corner at (x × width + (y + 1) × skewx, (y + 1) × height + x × skewy).
  test.each([
    [
      2,
      0,
      rect(0, 0, 12, 8),
      [
        [2, 0],
        [6, 0],
        [4, 4],
      ],
    ],
    [
      -2,
      0,
      rect(-4, 0, 12, 8),
      [
        [-2, 0],
        [2, 0],
        [-4, 4],
      ],
    ],
    [
      0,
      3,
      rect(0, 0, 8, 14),
      [
        [0, 0],
        [4, 3],
        [0, 4],
      ],
    ],
    [
      1,
      -2,
      rect(0, -4, 10, 12),
      [
        [1, 0],
        [5, -2],
        [2, 4],
      ],
    ],
  ])("with a skew of %d and %d draws its tiles where Tiled does", async (skewx, skewy, extent, corners) => {
    const map = await oblique(skewx, skewy);
    const want = new Canvas(extent.width, extent.height);
    for (const [i, [x, y]] of corners.entries())
      want.fill(rect(x - extent.x, y - extent.y, 4, 4), [RED, LIME, BLUE][i]);
    expect(map.extent).toEqual(extent);
    expect(bytesOf(drawn(map))).toBe(bytesOf(want));
    for (const [i, [x, y]] of corners.entries())
      expect(colorsAt(drawn(map, rect(x + 3, y + 3, 1, 1)), [0, 0])).toEqual([[RED, LIME, BLUE][i]]);
  });

  test("has cells, colliders and objects that are parallelograms", async () => {
    const { map, scene } = await playing(await oblique(2, 0, [objects([{ x: 4, y: 4, width: 4, height: 4 }])]), {
      solid: "ground",
    });
    expect([map.toWorld(vec(0, 1)), map.toCell(vec(5, 3.9)), map.toCell(vec(5, 0.1))]).toEqual([
      vec(5, 6),
      vec(0, 0),
      vec(1, 0),
    ]);
    expect(collidersOf(scene).map((each) => each.slice(1, 5))).toEqual([
      [0, 0, 6, 4],
      [4, 0, 6, 4],
      [2, 4, 6, 4],
    ]);
    expect(map.findObjects()[0].points).toEqual([vec(6, 4), vec(10, 4), vec(12, 8), vec(8, 8)]);
  });
});

describe("a text object", () => {
  const AREA = rect(0, 0, 80, 60);
  const { size } = builtInFont();
  const sign = (attributes, text = "Hi there") =>
    loadFiles({
      "level.tmx": tmx(
        `<objectgroup><object x="10" y="10" width="60" height="40"><text ${attributes}>${text}</text></object></objectgroup>`,
      ),
    });
  const written = (text, x, y, style) => {
    const canvas = new Canvas(80, 60);
    drawText(canvas, text, x, y, style);
    return bytesOf(canvas);
  };

  test("is black and 16 pixels high in the built-in font, unless it says otherwise", async () => {
    expect(bytesOf(drawn(await sign("", "Hi"), AREA))).toBe(written("Hi", 10, 10, { size: 16, color: "black" }));
  });

  test("whose style cannot be read is drawn in the default one, with a warning", async () => {
    const warned = warnings();
    expect(bytesOf(drawn(await sign('halign="middle"', "Hi"), AREA))).toBe(
      written("Hi", 10, 10, { size: 16, color: "black" }),
    );
    expect(warned).toEqual([[expect.stringMatching(/"halign" should be .* default style/)]]);
  });

  test("is aligned in its box", async () => {
    const map = await sign(`pixelsize="${size}" color="#ff0000" halign="right" valign="bottom"`);
    expect(bytesOf(drawn(map, AREA))).toBe(written("Hi there", 70, 50, { color: RED, anchor: "bottom-right" }));
  });

  test("wraps to its box only if it asks to", async () => {
    const text = "one two three four five";
    const style = { color: "black" };
    expect(measureText(text).width).toBeGreaterThan(60);
    expect(bytesOf(drawn(await sign(`pixelsize="${size}" wrap="1"`, text), AREA))).toBe(
      written(text, 10, 10, { ...style, maxWidth: 60 }),
    );
    expect(bytesOf(drawn(await sign(`pixelsize="${size}"`, text), AREA))).toBe(written(text, 10, 10, style));
  });

  test("looks different when it is bold, italic, underlined or struck out", async () => {
    const looks = ["kerning", "bold", "italic", "underline", "strikeout"].map(async (name) =>
      bytesOf(drawn(await sign(`${name}="1"`), AREA)),
    );
    expect(new Set(await Promise.all(looks)).size).toBe(5);
  });

  test("is in the font that addMap is given for its family", async () => {
    const font = await decodeFont(fontBytes("boxes.ttf"));
    const source = await sign('fontfamily="Boxes" pixelsize="20"', "A");
    const { map } = await playing(source, { fonts: { Boxes: font } });
    expect(bytesOf(drawn(map, AREA))).toBe(written("A", 10, 10, { font, size: 20, color: "black" }));
    expect(bytesOf(drawn(source, AREA))).toBe(written("A", 10, 10, { size: 20, color: "black" }));
    await expect(playing(source, { fonts: { Boxes: "boxes.ttf" } })).rejects.toThrow(/is a Font/);
  });
});

describe("a map loads", () => {
  const hidden = tiles([[5, 0]], { name: "walls", visible: false });

  test.each([
    ["an unused tileset's file", [], { source: "gone.tsx" }, /gone\.tsx/],
    ["an unused tileset's picture", [], { ...TILES, image: "gone.png" }, /gone\.png/],
    ["a picture that is damaged and unused", [], { ...TILES, image: "level.tmj" }, /level\.tmj/],
    [
      "the picture of a hidden image layer",
      [{ type: "imagelayer", image: "gone.png", visible: false }],
      TILES,
      /gone\.png/,
    ],
    [
      "the template of an object in a hidden group",
      [{ type: "group", visible: false, layers: [objects([{ template: "gone.tx" }])] }],
      TILES,
      /gone\.tx/,
    ],
  ])("without %s, and warns", async (_, layers, tileset, name) => {
    const warned = warnings();
    const map = await loadMap([tiles([[1, 2]]), ...layers], { tilesets: [TILES, { ...tileset, firstgid: 5 }] });
    expect(colorsAt(drawn(map), [0, 0], [4, 0])).toEqual([RED, LIME]);
    expect(warned).toEqual([[expect.stringMatching(name)]]);
  });

  test("without a word if it lists Tiled's own automapping tiles", async () => {
    const warned = warnings();
    await loadMap([tiles([[1]])], { tilesets: [TILES, { firstgid: 5, source: ":/automap-tiles.tsx" }] });
    expect(warned).toEqual([]);
  });

  test.each([
    [{ source: "gone.tsx" }, ["walls", 0, 0, 4, 4, true]],
    [
      {
        ...TILES,
        image: "gone.png",
        tiles: [{ id: 0, type: "step", objectgroup: objects([{ y: 2, width: 4, height: 2 }]) }],
      },
      ["step", 0, 2, 4, 2, true],
    ],
  ])("with the colliders of a hidden layer whose tileset is missing", async (tileset, collider) => {
    warnings();
    const map = await loadMap([hidden], { tilesets: [{ ...tileset, firstgid: 5 }] });
    expect(collidersOf((await playing(map, { solid: "walls" })).scene)).toEqual([collider]);
  });

  test("without the pictures of a collection that it does not show, but not without one that an animation does", async () => {
    warnings();
    const collection = (animation) => ({
      firstgid: 1,
      tiles: [
        { id: 0, image: "tiles.png", animation },
        { id: 1, image: "gone.png" },
      ],
    });
    expect(colorsAt(drawn(await loadMap([tiles([[1]])], { tilesets: [collection([])] })), [0, 0])).toEqual([RED]);
    await expect(loadMap([tiles([[1]])], { tilesets: [collection([{ tileid: 1, duration: 9 }])] })).rejects.toThrow(
      /gone\.png/,
    );
  });

  test("with cells, objects and frames whose tiles are past the end of the tileset", async () => {
    const warned = warnings();
    const animation = [
      { tileid: 7, duration: 100 },
      { tileid: 2, duration: 100 },
    ];
    const map = await loadMap([tiles([[9, 9, 1]]), objects([{ gid: 9, x: 0, y: 4 }])], {
      tilesets: [{ ...TILES, tiles: [{ id: 0, animation }] }],
    });
    expect(colorsAt(drawn(map), [0, 0], [4, 0], [8, 0])).toEqual([CLEAR, CLEAR, BLUE]);
    expect([map.tileLayer().findCells(), map.findObjects()[0].bounds]).toEqual([[vec(2, 0)], rect(0, 0, 4, 4)]);
    expect(warned).toHaveLength(3);
    expect(warned.join()).toMatch(/cell \(0, 0\) has tile number 9/);
  });
});

describe("a world from Tiled", () => {
  const room = (more = {}) => tmj([tiles([[1, 2]])], { tilesets: [{ firstgid: 1, source: "../tiles.tsj" }], ...more });
  const places = { hall: [0, 0], east: [8, 2], cellar: [-4, 4], corner: [8, -4], rug: [1, 1], far: [9, 9] };
  const maps = Object.entries(places).map(([name, [x, y]]) => ({
    fileName: `maps/${name}.tmj`,
    x,
    y,
    width: 1,
    height: 1,
  }));
  const files = {
    "tiles.tsj": { ...TILES, type: "tileset" },
    ...Object.fromEntries(
      maps.map(({ fileName }) => [fileName, room({ properties: [{ name: "file", value: fileName }] })]),
    ),
  };
  const patterns = [{ regexp: "r(\\d+)-(\\d+)\\.tmx", multiplierX: 8, multiplierY: 4 }];

  test("has a level for each map, named by its file, and neighbours by their bounds", async () => {
    const world = await loadFiles({ "castle.world": { type: "world", maps }, ...files });
    const { name, id, world: owner, bounds, depth, properties, map } = world.level("east");
    expect([name, id, owner, bounds, depth, properties]).toEqual([
      "east",
      "maps/east.tmj",
      "castle",
      rect(8, 2, 8, 4),
      0,
      { file: "maps/east.tmj" },
    ]);
    expect(world.level("hall").neighbours.map(({ level, side }) => `${level.name} ${side}`)).toEqual([
      "east right",
      "cellar bottom",
      "corner top-right",
      "rug overlap",
    ]);
    expect(map.tilesets[0]).toBe(world.level("far").map.tilesets[0]);
  });

  test("adds the maps of its folder that a pattern matches, where their names say", async () => {
    const shifted = [{ regexp: "^r(-?\\d+)_(\\d+)\\.tmj$", multiplierX: 8, multiplierY: 4, offsetX: 100, offsetY: -1 }];
    const world = await loadFiles({
      "castle.world": { maps: [{ fileName: "r0_0.tmj", x: 7, y: 7 }], patterns: shifted },
      ...Object.fromEntries(
        ["r2_1", "r-1_3", "r0_0", "other", "deeper/r5_5"].map((name) => [`${name}.tmj`, tmj([tiles([[1, 2]])])]),
      ),
    });
    expect(world.levels.map(({ name, bounds }) => [name, bounds])).toEqual([
      ["r0_0", rect(7, 7, 8, 4)],
      ["r-1_3", rect(92, 11, 8, 4)],
      ["r2_1", rect(116, 3, 8, 4)],
    ]);
  });

  test("takes the names for its patterns from a list beside it, and warns of a pattern that matches none", async () => {
    const warned = warnings();
    const world = await loadFiles({ "castle.world": { patterns }, "holm-maps.json": "[]", "r1-1.tmx": tmx("") });
    expect([world.levels, warned]).toEqual([[], [[expect.stringMatching(/pattern number 1: no map's name matches/)]]]);
  });

  test.each([
    [{ regexp: "r(" }, {}, /is not a regular expression/],
    [{ regexp: "r(\\d+)" }, {}, /needs two groups in brackets, for x and y, and has 1/],
    [patterns[0], { "holm-maps.json": "<html>" }, /put holm-maps.json beside it, with their names/],
  ])("is refused with the pattern %o and the files %o", async (pattern, more, message) => {
    await expect(loadFiles({ "castle.world": { patterns: [pattern] }, ...more })).rejects.toThrow(message);
  });
});
