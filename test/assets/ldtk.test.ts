import { addMap, Canvas, Color, HolmError, rect, tiledMap, vec, worldFile } from "holm";
import { describe, expect, test, vi } from "vitest";
import { loadAsset } from "../load-asset.ts";
import {
  autoLayer,
  entities,
  entity,
  field,
  intGrid,
  level,
  loadLevel,
  loadProject,
  placed,
  project,
  TILESET,
  tileLayer,
  WALLS,
} from "./ldtk-files.ts";
import {
  BLUE,
  CLEAR,
  collidersOf,
  colorsAt,
  drawn,
  LIME,
  loadFiles,
  playing,
  RED,
  stripPng,
  WHITE,
  writeFiles,
} from "./map-files.ts";

const BLACK = "#000000";
const warnings = () => vi.spyOn(console, "warn").mockImplementation(() => {}).mock.calls;
const sidesOf = ({ neighbours }) => neighbours.map(({ level, side }) => `${level.name} ${side}`);
/** A tileset whose first tile is red on the left and lime on the right. */
const HALVES = { "tiles.png": stripPng([RED, LIME], 2, 4) };

describe("a world", () => {
  test("has the levels of all its worlds in the file's order, and packs those of a linear layout", async () => {
    const row = [level("A", [], { worldX: -1, worldY: -1 }), level("B", [], { worldX: -1, worldY: -1, pxWid: 20 })];
    const column = [level("C", [], { pxHei: 30 }), level("A", [], { iid: "second" })];
    const worlds = [
      { identifier: "Row", worldLayout: "LinearHorizontal", levels: row },
      { identifier: "Column", worldLayout: "LinearVertical", levels: column },
    ];
    const world = await loadProject([], {}, { worldLayout: null, worlds });
    expect(world.levels.map(({ name, world, bounds }) => [name, world, bounds])).toEqual([
      ["A", "Row", rect(0, 0, 12, 8)],
      ["B", "Row", rect(12, 0, 20, 8)],
      ["C", "Column", rect(0, 0, 12, 30)],
      ["A", "Column", rect(0, 30, 12, 8)],
    ]);
    expect(world.levels.map(sidesOf)).toEqual([["B right"], ["A left"], ["A bottom"], ["C top"]]);
    expect([world.level("A").world, world.level("second").world]).toEqual(["Row", "Column"]);
    expect([world.levelAt(vec(1, 1)).name, world.levelAt(vec(1, 1), { world: "Column" }).name]).toEqual(["A", "C"]);
    expect(() => world.levelAt(vec(1, 1), { world: "Colum" })).toThrow('Did you mean "Column"?');
  });

  test("finds a level by a point, which a shared edge gives to the level that starts there", async () => {
    const world = await loadProject([
      level("Cave", [], { worldX: -12 }),
      level("Hall"),
      level("Attic", [], { worldDepth: 1 }),
    ]);
    expect([vec(-0.5, 0), vec(0, 0), vec(12, 0)].map((point) => world.levelAt(point)?.name)).toEqual([
      "Cave",
      "Hall",
      undefined,
    ]);
    expect(world.levelAt(vec(0, 0), { depth: 1 }).name).toBe("Attic");
    expect(world.level("Cave").map.extent).toEqual(rect(0, 0, 12, 8));
    expect(() => world.level("Cove")).toThrow('No level "Cove". Did you mean "Cave"?');
    expect(() => world.levelAt(3)).toThrow(/is a Vec/);
  });

  test("names the side of each neighbour that the file lists, and leaves out one that is gone", async () => {
    const __neighbours = ["n", "s", "w", "e", "nw", "ne", "sw", "se", ">", "<", "o"].map((dir) => ({
      dir,
      levelIid: "B-iid",
    }));
    __neighbours.push({ dir: "n", levelIid: "gone" });
    const world = await loadProject([level("A", [], { __neighbours }), level("B")]);
    expect(
      world
        .level("A")
        .neighbours.map(({ side }) => side)
        .join(" "),
    ).toBe("top bottom left right top-left top-right bottom-left bottom-right above below overlap");
  });

  test("reads levels from files of their own, whose paths are still from the project's folder", async () => {
    const own = level("Cave", [tileLayer([placed(1, 0, 0)])], {
      bgRelPath: "tiles.png",
      __bgPos: {},
      fieldInstances: [field("dark", "Bool", true)],
    });
    const world = await loadProject(
      [level("Cave", null, { externalRelPath: "world/Cave.ldtkl" })],
      {},
      {},
      { "world/Cave.ldtkl": own },
    );
    const cave = world.level("Cave");
    expect([cave.properties, cave.fields, cave.map.fields]).toEqual(Array(3).fill({ dark: true }));
    expect(colorsAt(drawn(world.level("Cave").map), [0, 0])).toEqual([LIME]);
  });

  test("from LDtk 0.6 has its sparse IntGrid, its entities' sizes and its neighbours", async () => {
    const walls = intGrid(undefined, [], { intGrid: [{ coordId: 4, v: 0 }] });
    const things = entities([
      { __identifier: "Key", defUid: 7, px: [8, 8], __tile: { tilesetUid: 1, srcRect: [8, 0, 4, 4] } },
    ]);
    const defs = {
      layers: [{ uid: 2, intGridValues: [{ identifier: "stone" }] }],
      entities: [{ uid: 7, width: 2, height: 6, pivotX: 0.5, pivotY: 1 }],
    };
    const first = level("A", [things, walls], { iid: undefined, uid: 0, __neighbours: [{ levelUid: 5, dir: "e" }] });
    const world = await loadProject([first, level("B", [], { iid: undefined, uid: 5 })], defs);
    const { map } = world.level("A");
    expect(map.tileLayer().findCells("stone")).toEqual([vec(1, 1)]);
    expect([map.findObjects()[0].bounds, map.findObjects()[0].tile.id]).toEqual([rect(7, 2, 2, 6), 2]);
    expect(sidesOf(world.level("A"))).toEqual(["B right"]);
  });

  test("says so when it is given to addMap in place of a level's map", async () => {
    const world = await loadProject([level("Cave")]);
    for (const wrong of [world, world.levels[0]]) await expect(playing(wrong)).rejects.toThrow("world.level(name).map");
  });
});

describe("tiles", () => {
  test("are drawn from the bottom layer up, with each layer's offset, opacity and visibility", async () => {
    const map = await loadLevel([
      tileLayer([placed(3, 0, 0)], { visible: false }),
      tileLayer([placed(2, 0, 0)], { __pxTotalOffsetX: 2, __pxTotalOffsetY: 1 }),
      autoLayer([placed(0, 0, 0)]),
      autoLayer([placed(0, 8, 4)], { __opacity: 0.6 }),
    ]);
    expect(colorsAt(drawn(map), [1, 1], [2, 1], [5, 4], [6, 4], [8, 4])).toEqual([RED, BLUE, BLUE, CLEAR, "#ff000099"]);
  });

  test("stack in the file's order, each with its own alpha and flips", async () => {
    const stack = [placed(0, 0, 0), placed(2, 0, 0, { a: 0.2 })];
    const map = await loadLevel([tileLayer(stack)]);
    expect(colorsAt(drawn(map), [0, 0])).toEqual(["#cc0033"]);
    expect(
      map
        .tileLayer()
        .getTiles(vec(0, 0))
        .map(({ id }) => id),
    ).toEqual([0, 2]);
    expect(map.tileLayer().getTile(vec(0, 0)).id).toBe(2);
    const flipped = await loadLevel([tileLayer([0, 1, 3].map((f, i) => placed(0, 4 * i, 0, { f })))], {}, {}, HALVES);
    expect(colorsAt(drawn(flipped), [0, 0], [4, 0], [8, 0])).toEqual([RED, LIME, LIME]);
    expect(flipped.tileLayer().getFlips(vec(2, 0))).toMatchObject({ x: true, y: true });
  });

  test("that lie off the grid overlap in the file's order, and show from outside the view", async () => {
    const map = await loadLevel([autoLayer([placed(0, 4, 0), placed(1, 1, 0), placed(2, -3, 4)])]);
    expect(colorsAt(drawn(map), [4, 0], [5, 0], [0, 4], [1, 4])).toEqual([LIME, RED, BLUE, CLEAR]);
    expect(colorsAt(drawn(map, rect(4.5, 0, 1, 1).moved(vec(-0.4, 0))), [0, 0])).toEqual([LIME]);
  });

  test("follow their own layer's grid, and sit at its pivot when they are smaller than its cells", async () => {
    const coarse = tileLayer([placed(0, 8, 0)], { __gridSize: 8, __cWid: 2, __cHei: 1, layerDefUid: 9 });
    const map = await loadLevel([coarse, intGrid([0, 0, 0, 0, 0, 0])], {
      layers: [{ uid: 9, tilePivotX: 0, tilePivotY: 1 }],
    });
    const layer = map.tileLayer("Ground");
    expect([map.tileSize, layer.tileSize]).toEqual([vec(4, 4), vec(8, 8)]);
    expect([map.toCell(vec(9, 5)), map.toCell(vec(9, 5), layer), map.toWorld(vec(1, 0), layer)]).toEqual([
      vec(2, 1),
      vec(1, 0),
      vec(12, 4),
    ]);
    expect(colorsAt(drawn(map), [8, 3], [8, 4])).toEqual([CLEAR, RED]);
    expect(collidersOf((await playing(map, { solid: "Ground" })).scene)).toEqual([["Ground", 8, 0, 8, 8, true]]);
    expect(() => layer.setTile(vec(2, 0), layer.getTile(vec(1, 0)))).toThrow(/outside the map/);
  });

  test("are cut past a tileset's padding and spacing", async () => {
    const tilesets = [{ ...TILESET, pxWid: 21, pxHei: 6, padding: 1, spacing: 1 }];
    const map = await loadLevel(
      [tileLayer([placed(2, 0, 0, { src: [11, 1] })])],
      { tilesets },
      {},
      { "tiles.png": stripPng(undefined, 4, 4, 1) },
    );
    expect([map.tileLayer().getTile(vec(0, 0)).id, ...colorsAt(drawn(map), [0, 0], [3, 3])]).toEqual([2, BLUE, BLUE]);
  });

  test("have their enum tags and custom data as properties, by which one under another can be solid", async () => {
    const enumTags = [{ enumValueId: "Solid", tileIds: [0, 1] }];
    const customData = [
      { tileId: 0, data: '{ "grip": 2 }' },
      { tileId: 1, data: "{ice" },
    ];
    const map = await loadLevel([tileLayer([placed(0, 4, 0), placed(3, 4, 0), placed(3, 8, 0)])], {
      tilesets: [{ ...TILESET, enumTags, customData }],
    });
    expect([0, 1, 2].map((id) => map.tilesets[0].tile(id).properties)).toEqual([
      { Solid: true, grip: 2, customData: '{ "grip": 2 }' },
      { Solid: true, customData: "{ice" },
      {},
    ]);
    expect(collidersOf((await playing(map, { solid: { property: "Solid" } })).scene)).toEqual([
      ["Ground", 4, 0, 4, 4, true],
    ]);
  });

  test("that are set replace their cell's whole stack, in that copy of the map alone", async () => {
    const source = await loadLevel([tileLayer([placed(0, 0, 0), placed(1, 0, 0), placed(1, 4, 0)])]);
    const map = source.copy();
    map.tileLayer().setTile(vec(0, 0), null);
    map.tileLayer().setTile(vec(1, 0), map.tilesets[0].tile(2));
    for (const each of [map, map.copy()]) expect(colorsAt(drawn(each), [0, 0], [4, 0])).toEqual([CLEAR, BLUE]);
    expect(colorsAt(drawn(source), [0, 0], [4, 0])).toEqual([LIME, LIME]);
  });

  test.each([
    // With the camera 8 past the level's middle, the layer follows it by half of that.
    [false, [4, 8], 14],
    // It is half as large, and follows by half of the camera's distance from the level's corner.
    [true, [7, 9], 14],
  ])(
    "with parallax, where scaling is %s, lie as they do in the editor",
    async (parallaxScaling, [left, right], cameraX) => {
      const layers = [{ uid: 9, parallaxFactorX: 0.5, parallaxFactorY: 0, parallaxScaling }];
      const source = await loadLevel([tileLayer([placed(0, 0, 0)], { layerDefUid: 9 })], { layers });
      const { scene, simulation } = await playing(source, {}, 28);
      scene.camera.position = vec(cameraX, 4);
      expect(colorsAt(simulation.frame(), [left - 1, 0], [left, 0], [right - 1, 0], [right, 0])).toEqual([
        BLACK,
        RED,
        RED,
        BLACK,
      ]);
    },
  );
});

describe("an IntGrid layer", () => {
  const walls = () => loadLevel([intGrid([1, 1, 0, 0, 2, 7], [placed(0, 0, 0), placed(1, 8, 0)])]);

  test("is solid where it has values, whatever its auto tiles, and draws only those", async () => {
    const { scene, map } = await playing(await walls(), { solid: ["Walls"] });
    expect(collidersOf(scene)).toEqual([
      ["stone", 0, 0, 8, 4, true],
      ["water", 4, 4, 4, 4, true],
      ["Walls", 8, 4, 4, 4, true],
    ]);
    expect(colorsAt(drawn(map), [0, 0], [4, 0], [8, 0], [4, 4])).toEqual([RED, CLEAR, LIME, CLEAR]);
  });

  test("has a tile for each value, which can be chosen by a property or a function", async () => {
    const { scene, map } = await playing(await walls(), {
      solid: { property: "value", value: 1 },
      triggers: (tile) => tile.className === "water",
    });
    expect(collidersOf(scene)).toEqual([
      ["stone", 0, 0, 8, 4, true],
      ["water", 4, 4, 4, 4, false],
    ]);
    expect(map.tileLayer().getTile(vec(1, 1)).properties).toEqual({ value: 2, group: "liquids" });
    expect(map.tileLayer().getTile(vec(2, 0))).toBeNull();
  });

  test("loses a cell's collider and auto tiles when it is emptied, and gets both back with its value", async () => {
    const { scene, map, simulation } = await playing(await walls(), { solid: { property: "value", value: 1 } });
    map.tileLayer().setTile(vec(0, 0), null);
    map.tileLayer().setTile(vec(0, 1), map.findTile("water"));
    simulation.step();
    expect([collidersOf(scene), colorsAt(drawn(map), [0, 0], [0, 4])]).toEqual([
      [["stone", 4, 0, 4, 4, true]],
      [CLEAR, CLEAR],
    ]);
    map.tileLayer().setTile(vec(0, 0), map.findTile("stone"));
    simulation.step();
    expect([collidersOf(scene), colorsAt(drawn(map), [0, 0])]).toEqual([[["stone", 0, 0, 8, 4, true]], [RED]]);
  });
});

describe("an entity", () => {
  test("is an object that is placed by its pivot, with typed fields", async () => {
    const fields = [
      field("health", "Int", 3),
      field("tint", "Color", "#FF8000"),
      field("kind", "LocalEnum.Kind", "Bat"),
      field("script", "FilePath", "talk/bat.txt"),
      field("home", "Point", null),
      field("route", "Array<Point>", [{ cx: 0, cy: 1 }, null]),
      field("icon", "Tile", { tilesetUid: 1, x: 4, y: 0, w: 8, h: 4 }),
    ];
    const bat = entity("Bat", fields, { __pivot: [0.5, 1], __tags: ["enemy"] });
    const [object] = (await loadLevel([entities([bat], { __pxTotalOffsetX: 10 })])).findObjects("Bat");
    expect([object.name, object.tags, object.position, object.bounds]).toEqual([
      "Bat-iid",
      ["enemy"],
      vec(14, 4),
      rect(12, 0, 4, 4),
    ]);
    expect(object.fields).toBe(object.properties);
    const { icon, ...plain } = object.properties;
    expect(plain).toEqual({
      health: 3,
      tint: Color.from("#ff8000"),
      kind: "Bat",
      script: "talk/bat.txt",
      home: null,
      route: [vec(12, 6), null],
    });
    expect([icon.id, icon.picture.bounds]).toEqual([1, rect(4, 0, 8, 4)]);
  });

  test("refers to another, in any level, and a scene can keep the reference in its state", async () => {
    const warned = warnings();
    const to = (name) => field("to", "EntityRef", { entityIid: `${name}-iid` });
    const world = await loadProject([
      level("Cave", [entities([entity("In", [to("Out")]), entity("Lost", [to("Gone")])])]),
      level("Hall", [entities([entity("Rat"), entity("Out", [to("In")])]), intGrid([0, 0, 0, 0, 0, 0])]),
    ]);
    const { scene, map, simulation } = await playing(world.level("Cave").map);
    const { level: hall, object } = map.findObject("In-iid").properties.to;
    expect([hall.name, object.className, object.properties.to.level.name]).toEqual(["Hall", "Out", "Cave"]);
    expect(addMap(scene, hall.map, { position: vec(100, 0) }).findObject(object.id).position).toEqual(vec(104, 4));
    scene.watch(() => object.properties);
    simulation.step();
    expect(JSON.parse(simulation.replay()).checksums).not.toEqual([]);
    expect(map.findObject("Lost-iid").properties.to).toBeNull();
    expect(warned).toEqual([
      [expect.stringMatching(/entity number 2 "Lost", field "to": no level has the entity "Gone-iid"/)],
    ]);
  });

  // The tile is red and then lime, 8 × 4, in a box whose pivot is its bottom right.
  test.each([
    [
      "FitInside",
      4,
      8,
      [
        [0, 5, CLEAR],
        [0, 6, RED],
        [3, 7, LIME],
      ],
    ],
    [
      "Stretch",
      4,
      8,
      [
        [0, 0, RED],
        [3, 7, LIME],
      ],
    ],
    [
      "Cover",
      4,
      8,
      [
        [0, 0, LIME],
        [-1, 0, CLEAR],
      ],
    ],
    [
      "FullSizeCropped",
      6,
      8,
      [
        [-1, 7, CLEAR],
        [1, 4, RED],
        [2, 4, LIME],
        [2, 3, CLEAR],
      ],
    ],
    [
      "FullSizeUncropped",
      6,
      8,
      [
        [-2, 7, RED],
        [-3, 7, CLEAR],
      ],
    ],
    [
      "Repeat",
      12,
      8,
      [
        [0, 7, RED],
        [4, 0, LIME],
        [8, 0, RED],
      ],
    ],
    [
      "NineSlice",
      12,
      8,
      [
        [0, 7, RED],
        [8, 0, RED],
        [9, 0, LIME],
        [11, 7, LIME],
      ],
    ],
  ])(
    "has its tile as a graphic in the mode %s, which the map draws only when asked",
    async (tileRenderMode, width, height, pixels) => {
      const __tile = { tilesetUid: 1, x: 0, y: 0, w: 8, h: 4 };
      const sign = entity("Sign", [], { defUid: 7, px: [width, height], __pivot: [1, 1], width, height, __tile });
      const map = await loadLevel([entities([sign])], {
        entities: [{ uid: 7, tileRenderMode, nineSliceBorders: [1, 3, 1, 2] }],
      });
      const [object] = map.findObjects();
      const area = rect(-4, 0, 16, 8);
      const points = pixels.map(([x, y]) => [x + 4, y]);
      expect(new Set(colorsAt(drawn(map, area), ...points))).toEqual(new Set([CLEAR]));
      object.visible = true;
      const canvas = new Canvas(16, 8);
      canvas.translate(object.center.x + 4, object.center.y);
      object.graphic.draw(canvas);
      for (const picture of [canvas, drawn(map, area)])
        expect(colorsAt(picture, ...points)).toEqual(pixels.map(([, , color]) => color));
    },
  );
});

describe("a background", () => {
  test("is painted by addMap inside its level, unless it is turned off", async () => {
    const source = await loadLevel([], {}, { __bgColor: "#0000FF" });
    const { simulation } = await playing(source, { position: vec(2, 0) }, 16);
    expect(colorsAt(simulation.frame(), [1, 0], [2, 0], [13, 7], [14, 0])).toEqual([BLACK, BLUE, BLUE, BLACK]);
    expect(colorsAt((await playing(source, { background: false })).simulation.frame(), [2, 0])).toEqual([BLACK]);
  });

  // The picture is red and then lime, 4 × 2, in a level of 12 × 8 with its pivot at the right and the top.
  test.each([
    [
      "Unscaled",
      [
        [7, 0, WHITE],
        [8, 0, RED],
        [11, 1, LIME],
        [11, 2, WHITE],
      ],
    ],
    [
      "Contain",
      [
        [5, 5, RED],
        [6, 5, LIME],
        [6, 6, WHITE],
      ],
    ],
    [
      "Cover",
      [
        [3, 7, RED],
        [4, 7, LIME],
      ],
    ],
    [
      "CoverDirty",
      [
        [5, 7, RED],
        [6, 7, LIME],
      ],
    ],
    [
      "Repeat",
      [
        [0, 7, RED],
        [2, 7, LIME],
        [4, 0, RED],
      ],
    ],
  ])("has its picture placed in the mode %s", async (bgPos, pixels) => {
    const more = { __bgColor: WHITE, bgRelPath: "sky.png", bgPos, bgPivotX: 1, bgPivotY: 0, __bgPos: {} };
    const { simulation } = await playing(await loadLevel([], {}, more, { "sky.png": stripPng([RED, LIME], 2) }));
    expect(colorsAt(simulation.frame(), ...pixels)).toEqual(pixels.map(([, , color]) => color));
  });
});

describe("a project", () => {
  test("loads without the editor's icons, and without a picture that only a hidden layer uses", async () => {
    const warned = warnings();
    const tilesets = [
      { ...TILESET, relPath: "gone.png" },
      { ...TILESET, uid: 5, relPath: null, embedAtlas: "LdtkIcons" },
    ];
    const icon = entity("Icon", [], { __tile: { tilesetUid: 5, x: 0, y: 0, w: 4, h: 4 } });
    const source = await loadLevel([entities([icon]), tileLayer([placed(1, 4, 0)], { visible: false })], { tilesets });
    expect(collidersOf((await playing(source, { solid: "Ground" })).scene)).toEqual([["Ground", 4, 0, 4, 4, true]]);
    expect(source.findObjects()[0].graphic).toBeNull();
    expect(warned).toEqual([[expect.stringMatching(/gone\.png.*No visible layer needs it/)]]);
  });

  test("leaves out tiles that are no longer in their picture, with one warning", async () => {
    const warned = warnings();
    const map = await loadLevel([tileLayer([placed(9, 0, 0), placed(8, 4, 0), placed(1, 8, 0)])]);
    expect(map.tileLayer().findCells()).toEqual([vec(2, 0)]);
    expect(warned).toEqual([[expect.stringMatching(/layer "Ground": the tile at \(0, 0\) is from \(36, 0\)/)]]);
  });

  test("reads the same with a byte-order mark, in UTF-16 and with CRLF", async () => {
    const text = `\ufeff${JSON.stringify(project([level("Café")]), null, 1).replaceAll("\n", "\r\n")}`;
    for (const encoding of ["utf8", "utf16le"] as const)
      expect((await loadFiles({ "world.ldtk": Buffer.from(text, encoding) })).levels[0].name).toBe("Café");
  });

  test("loads under any name through worldFile, whose maxCells counts every level", async () => {
    const url = writeFiles({ "world.json": project([level("A", [tileLayer([])]), level("B", [tileLayer([])])]) });
    expect((await loadAsset(worldFile(url, { maxCells: 512 }))).levels).toHaveLength(2);
    await expect(loadAsset(worldFile(url, { maxCells: 511 }))).rejects.toThrow(
      /level "B".*worldFile\(path, { maxCells }\)/,
    );
    await expect(loadAsset(tiledMap(url))).rejects.toThrow("Load it with worldFile(path)");
  });

  const cave = (layer, defs = {}) => project([level("Cave", [layer])], defs);
  test.each([
    [
      "too few cells",
      cave(intGrid([1])),
      /world\.ldtk, level "Cave", layer "Walls": it has 1 cells, but 3 × 2 takes 6/,
    ],
    ["a word among its cells", cave(intGrid([0, 0, 0, 0, "x", 0])), /layer "Walls": cell \(1, 1\) is "x"/],
    ["10^10 cells", cave(intGrid([], [], { __cWid: 1e5, __cHei: 1e5 })), /layer "Walls": .*past the limit of 67108864/],
    [
      "a tile with no place",
      cave(tileLayer([placed(0, 0, 0), { src: [0, 0] }])),
      /layer "Ground", tile number 2: "px" should be/,
    ],
    ["tiles of no tileset", cave(tileLayer([placed(0, 0, 0)], { __tilesetDefUid: 8 })), /no tileset has the uid 8/],
    [
      "a missing picture",
      cave(tileLayer([placed(0, 0, 0)]), { tilesets: [{ ...TILESET, relPath: "gone.png" }] }),
      /gone\.png, which .*world\.ldtk asks for/,
    ],
    [
      "a tileset of 10^12 tiles",
      cave(tileLayer([]), { tilesets: [{ ...TILESET, pxWid: 4e6, pxHei: 4e6 }] }),
      /with "Tiles", its tilesets have more than/,
    ],
    [
      "a huge value",
      cave(intGrid([]), { layers: [{ ...WALLS, intGridValues: [{ value: 1e9 }] }] }),
      /past the limit of 65535/,
    ],
    [
      "a bad colour",
      cave(entities([entity("Bat", [field("tint", "Color", "pink")])])),
      /"Bat", field "tint": .*not "pink"/,
    ],
    ["an unknown kind of layer", cave(tileLayer([], { __type: "Fog" })), /"__type" should be one of/],
    ["a missing level file", project([level("Cave", null, { externalRelPath: "Cave.ldtkl" })]), /Cave\.ldtkl, which/],
    ["one level for its whole", level("Cave"), /is one level of an LDtk project/],
    ["no end", '{ "levels": [', /world\.ldtk is not JSON/],
    ["nothing in it", "", /world\.ldtk is not an LDtk project or a Tiled world: it is empty/],
  ])("with %s is refused, with the place", async (_, contents, message) => {
    const error = await loadFiles({ "world.ldtk": contents }).then(
      () => "It loaded.",
      (e) => e,
    );
    expect(error).toBeInstanceOf(HolmError);
    expect(error.message).toMatch(message);
  });
});
