import fc from "fast-check";
import { addMap, Canvas, countColors, encodePng, Polygon, pictureFromRows, rect, vec } from "holm";
import { expect, test } from "vitest";
import { emptyStage } from "../engine/stage.ts";
import {
  BLUE,
  bytesOf,
  CLEAR,
  colorsAt,
  drawn,
  LIME,
  loadMap,
  MAGENTA,
  objects,
  RED,
  stripPng,
  TILES,
  tiles,
  WHITE,
} from "./map-files.ts";

const grid = (side, at) => Array.from({ length: side }, (_, y) => Array.from({ length: side }, (_, x) => at(x, y)));
const within = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
const withFlips = (number, flips) => number + flips * 0x1000_0000;

const GRIDS = [
  { orientation: "orthogonal" },
  { orientation: "isometric" },
  ...["staggered", "hexagonal"].flatMap((orientation) =>
    ["x", "y"].flatMap((staggeraxis) =>
      ["odd", "even"].map((staggerindex) => ({ orientation, staggeraxis, staggerindex })),
    ),
  ),
].map((plan) => [Object.values(plan).join(" "), plan]);

test.each(["tiles", "image"])(
  "a full layer of %s over magenta shows none, at any zoom and any fraction of a pixel",
  async (kind) => {
    const tileset = { ...TILES, image: "gaps.png", tilewidth: 7, tileheight: 7, margin: 1, spacing: 1 };
    const layer =
      kind === "tiles"
        ? tiles(grid(60, (x, y) => withFlips(1 + ((x + y) % 3), 2 * ((3 * x + y) % 8))))
        : { type: "imagelayer", image: "tiles.png", repeatx: true, repeaty: true };
    const map = await loadMap(
      [layer],
      { tilewidth: 7, tileheight: 7, tilesets: [tileset], backgroundcolor: MAGENTA },
      { "gaps.png": stripPng([RED, LIME, BLUE], 7, 7, 1) },
    );
    const { sim, scene } = await emptyStage();
    addMap(scene, map);
    // Round numbers put the edges of tiles just on the centres of pixels.
    const zooms = fc.oneof(
      within(0.3, 3),
      fc.integer({ min: 3, max: 30 }).map((tenths) => tenths / 10),
    );
    const places = fc.oneof(
      within(190, 230),
      fc.integer({ min: 760, max: 920 }).map((quarters) => quarters / 4),
    );
    fc.assert(
      fc.property(zooms, places, places, (zoom, x, y) => {
        Object.assign(scene.camera, { zoom, position: vec(x, y) });
        for (const { color } of countColors(sim.frame())) expect([RED, LIME, BLUE, WHITE]).toContain(`${color}`);
      }),
      { numRuns: 400 },
    );
  },
);

test.each(GRIDS)(
  "on a grid that is %s, a point's cell is the one drawn there, and a cell's middle leads back to it",
  async (_, plan) => {
    const side = plan.orientation === "hexagonal" ? 8 : 0;
    const [near, far] = plan.staggeraxis === "x" ? [12 - side / 2, 12 + side / 2] : [8 - side / 2, 8 + side / 2];
    const corners =
      plan.staggeraxis === "x"
        ? [vec(0, 8), vec(near, 0), vec(far, 0), vec(24, 8), vec(far, 16), vec(near, 16)]
        : [vec(12, 0), vec(24, near), vec(24, far), vec(12, 16), vec(0, far), vec(0, near)];
    const outline = plan.orientation === "orthogonal" ? rect(0, 0, 24, 16) : Polygon.repaired(corners);
    // Each cell has a tile of its own, whose red and green tell its column and row.
    const sheet = new Canvas(24 * 5, 16 * 5);
    grid(5, (x, y) => sheet.fill(outline.moved(vec(24 * x, 16 * y)), `rgb(${50 * x} ${50 * y} 255)`));
    const size = { tilewidth: 24, tileheight: 16 };
    const source = await loadMap(
      [tiles(grid(5, (x, y) => 1 + x + 5 * y))],
      { ...plan, ...size, hexsidelength: side, tilesets: [{ ...TILES, ...size }] },
      { "tiles.png": encodePng(sheet) },
    );
    const { scene } = await emptyStage();
    const map = addMap(scene, source, { position: vec(-31, 17), solid: ["ground"] });
    const picture = drawn(map);
    const names = new Map(grid(5, (x, y) => [`${sheet.getPixel(24 * x + 12, 16 * y + 8)}`, `${vec(x, y)}`]).flat());
    let checked = 0;
    for (let i = 0; i < picture.width * picture.height; i++) {
      const [x, y] = [i % picture.width, Math.floor(i / picture.width)];
      const [cell, point] = [names.get(`${picture.getPixel(x, y)}`), map.extent.min.add(vec(x + 0.5, y + 0.5))];
      if (cell && ++checked && `${map.toCell(point)}` !== cell)
        expect.fail(`${point} shows ${cell}, not ${map.toCell(point)}`);
      if (i % 7 === 0 && (cell || picture.getPixel(x, y).a === 0))
        expect(scene.world.hits(point).length > 0).toBe(!!cell);
    }
    expect(checked).toBeGreaterThan(0.7 * 25 * outline.area);
    const index = fc.integer({ min: -1e6, max: 1e6 });
    fc.assert(fc.property(index, index, (x, y) => void expect(map.toCell(map.toWorld(vec(x, y)))).toEqual(vec(x, y))));
    expect(map.tileLayer().getTile(map.toCell(vec(2 ** 53, 2 ** 53).scaled(vec(24, 16))))).toBe(null);
  },
);

test.each([
  ["right-down", [WHITE, LIME, BLUE]],
  ["right-up", [LIME, LIME, RED]],
  ["left-down", [BLUE, RED, BLUE]],
  ["left-up", [RED, RED, RED]],
])("tiles larger than their cells overlap in the order %s", async (renderorder, expected) => {
  const tilesets = [{ ...TILES, tilewidth: 8, tileheight: 8 }];
  const map = await loadMap(
    [
      tiles([
        [1, 2],
        [3, 4],
      ]),
    ],
    { renderorder, tilesets },
    { "tiles.png": stripPng(undefined, 8) },
  );
  // Under all four, under the top two, and under the left two.
  expect(colorsAt(drawn(map, rect(0, -4, 12, 12)), [5, 5], [5, 1], [1, 5])).toEqual(expected);
});

test.each(GRIDS)(
  "on a grid that is %s, nearer tiles cover farther, and a small view shows all that a whole one does",
  async (_, plan) => {
    const pictures = {
      "tall.png": stripPng([RED, LIME], 6, 30),
      "dot.png": stripPng([BLUE], 2),
      "wide.png": stripPng([WHITE], 25, 3),
    };
    const tilesets = [
      { ...TILES, image: "tall.png", tilewidth: 6, tileheight: 30 },
      // A small tile that is stretched to its cell has its offset stretched too.
      {
        firstgid: 3,
        tilerendersize: "grid",
        tileoffset: { x: -14, y: 12 },
        tiles: [
          { id: 0, image: "dot.png" },
          { id: 1, image: "wide.png" },
        ],
      },
    ];
    const rows = grid(12, (x, y) =>
      (7 * x + 3 * y) % 5 === 4 ? 0 : withFlips(1 + ((7 * x + 3 * y) % 5), (x + 5 * y) % 16),
    );
    const more = { ...plan, tilewidth: 8, hexsidelength: 2, tilesets };
    const map = await loadMap([tiles(rows)], more, pictures);
    const whole = drawn(map, rect(-100, -100, 300, 300));
    const place = fc.integer({ min: -70, max: 110 });
    fc.assert(
      fc.property(
        place,
        place,
        (x, y) => bytesOf(drawn(map, rect(x, y, 9, 9))) === bytesOf(whole.sub(rect(x + 100, y + 100, 9, 9))),
      ),
      { numRuns: 200 },
    );
    const tall = await loadMap([tiles(grid(4, (x, y) => 1 + ((x + (y >> 1)) & 1)))], more, pictures);
    const painted = new Canvas(100, 100);
    const cells = tall
      .tileLayer()
      .findCells()
      .map((cell) => [tall.toWorld(cell), tall.tileLayer().getTile(cell).picture]);
    cells.sort(([a], [b]) => a.y - b.y || a.x - b.x);
    for (const [{ x, y }, picture] of cells) painted.drawPicture(picture, x - 4, y + 2 - 30 + 50);
    expect(bytesOf(drawn(tall, rect(0, -50, 100, 100)))).toBe(bytesOf(painted));
  },
);

test("a large tile that is set while playing is drawn when only its top is in view", async () => {
  const map = await loadMap(
    [tiles([[1]])],
    { tilesets: [TILES, { firstgid: 5, tiles: [{ id: 0, image: "tall.png" }] }] },
    { "tall.png": stripPng([LIME], 4, 40) },
  );
  map.tileLayer().setTile(vec(0, 0), map.tilesets[1].tile(0));
  expect(colorsAt(drawn(map, rect(0, -36, 1, 1)), [0, 0])).toEqual([LIME]);
});

test.each([
  [0, 0],
  [2, 60],
  [1, 120],
  [3, 180],
])("the bits %d turn a hexagonal tile by %d°", async (flips, degrees) => {
  const arrow = new Canvas(32, 32);
  arrow.fill(rect(24, 14, 4, 4), RED);
  const size = { tilewidth: 32, tileheight: 32 };
  const more = { orientation: "hexagonal", hexsidelength: 16, ...size, tilesets: [{ ...TILES, ...size }] };
  const map = await loadMap([tiles([[withFlips(1, flips)]])], more, { "tiles.png": encodePng(arrow) });
  const { x, y } = vec(10, 0)
    .rotated((degrees * Math.PI) / 180)
    .add(vec(16, 16));
  expect(colorsAt(drawn(map), [Math.floor(x), Math.floor(y)], [Math.floor(32 - x), Math.floor(32 - y)])).toEqual([
    RED,
    CLEAR,
  ]);
});

test("a group's offset, opacity, tint and visibility add to those of its layers", async () => {
  const layers = [tiles([[4]], { offsetx: 1, opacity: 0.5, tintcolor: "#ffff00" })];
  const map = await loadMap([{ type: "group", name: "all", offsetx: 2, opacity: 0.8, tintcolor: "#00ffff", layers }]);
  expect(colorsAt(drawn(map), [2, 0], [3, 0])).toEqual([CLEAR, "#00ff0066"]);
  map.layer("all").visible = false;
  expect(colorsAt(drawn(map), [3, 0])).toEqual([CLEAR]);
});

test.each([
  ["topdown", RED],
  ["index", LIME],
])("tile objects are drawn in the order %s, turned about their corner", async (draworder, color) => {
  const art = encodePng(pictureFromRows(Array(4).fill("rrrrggggbbww"), { r: RED, g: LIME, b: BLUE, w: WHITE }));
  const list = [
    { gid: 1, y: 5 },
    { gid: 2, y: 4 },
    { gid: 3, x: 8, rotation: 90 },
    { gid: 3, y: 4, visible: false },
  ];
  const map = await loadMap([objects(list, { draworder })], {}, { "tiles.png": art });
  expect(colorsAt(drawn(map, rect(0, 0, 12, 8)), [1, 2], [9, 0], [9, 3])).toEqual([color, BLUE, WHITE]);
});

test("a layer moves by its share of the camera's distance from the parallax origin, times its group's", async () => {
  const layers = [tiles([[1]], { parallaxx: 0.5, parallaxy: 0 })];
  const map = await loadMap([{ type: "group", parallaxx: 0.5, layers }], { parallaxoriginx: 10 });
  const { sim, scene } = await emptyStage();
  addMap(scene, map);
  scene.camera.position = vec(50, 900);
  // The layer is at 40 × 0.75 in the world, which is 20 left of the middle of a screen of 64 × 48.
  expect(colorsAt(sim.frame(), [11, 24], [12, 23], [12, 24], [15, 27])).toEqual(["#000000", "#000000", RED, RED]);
});

test("an animated tile shows each frame for its duration, by the scene's time", async () => {
  const animation = [
    { tileid: 1, duration: 100 },
    { tileid: 2, duration: 50 },
  ];
  const { sim, scene } = await emptyStage();
  addMap(scene, await loadMap([tiles([[1]])], { tilesets: [{ ...TILES, tiles: [{ id: 0, animation }] }] }));
  const shown = Array.from({ length: 10 }, () => [colorsAt(sim.frame(), [0, 0])[0], sim.step()][0]);
  expect(shown).toEqual([...Array(6).fill(LIME), ...Array(3).fill(BLUE), LIME]);
});
