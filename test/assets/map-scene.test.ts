import { addMap, circle, encodePng, mapFromRows, pictureFromRows, Random, rect, removeMap, Sketch, vec } from "holm";
import { expect, test } from "vitest";
import { emptyStage } from "../engine/stage.ts";
import {
  BLUE,
  CLEAR,
  colorsAt,
  drawn,
  LIME,
  loadFiles,
  loadMap,
  objects,
  RED,
  TILES,
  tiles,
  tmj,
} from "./map-files.ts";

const collidersOf = (scene) =>
  scene
    .findAll()
    .filter(({ collider }) => collider)
    .map(({ label, collider, solid }) => `${label} ${collider} ${solid}`)
    .sort();

test("each of the 8 flips turns a tile's colliders with its picture, in a cell and as an object", async () => {
  const art = encodePng(pictureFromRows(["###.", "#...", "....", "...."], { "#": RED }));
  const shapes = [
    { width: 3, height: 1 },
    { y: 1, polygon: [vec(0, 0), vec(1, 0), vec(0.5, 1)] },
  ];
  const tilesets = [{ ...TILES, tiles: [{ id: 0, objectgroup: objects(shapes) }] }];
  const numbers = Array.from({ length: 8 }, (_, flips) => 1 + flips * 0x2000_0000);
  const layers = [tiles([numbers]), objects(numbers.map((gid, i) => ({ gid, x: 4 * i, y: 8 })))];
  const { scene } = await emptyStage();
  const picture = drawn(
    addMap(scene, await loadMap(layers, { tilesets }, { "tiles.png": art }), { solid: ["ground", "things"] }),
    rect(0, 0, 32, 8),
  );
  const rowsOf = (test) =>
    Array.from({ length: 8 }, (_, y) => Array.from({ length: 32 }, (_, x) => (test(x, y) ? "#" : ".")).join(""));
  // None, diagonal, y, y and diagonal; and then the same with x.
  const expected = [
    "###. ##.. .... .... .### ..## .... ....",
    "#... #... .... #... ...# ...# .... ...#",
    ".... #... #... #... .... ...# ...# ...#",
    ".... .... ###. ##.. .... .... .### ..##",
  ].map((row) => row.replaceAll(" ", ""));
  expect(rowsOf((x, y) => picture.getPixel(x, y).a > 0)).toEqual([...expected, ...expected]);
  expect(rowsOf((x, y) => scene.world.firstHit(vec(x + 0.5, y + 0.5)))).toEqual([...expected, ...expected]);
});

test("chunks at negative and far-off coordinates are drawn and solid in their places", async () => {
  const chunk = (x, y, number) => ({ x, y, width: 16, height: 16, data: [...Array(255).fill(0), number] });
  const layer = { type: "tilelayer", name: "ground", chunks: [chunk(-80, -16, 2), chunk(1e6, -1e6, 3)] };
  const { sim, scene } = await emptyStage();
  const map = addMap(scene, await loadMap([layer, { type: "tilelayer", chunks: [] }], { infinite: true }), {
    solid: ["ground"],
  });
  expect(collidersOf(scene)).toEqual(["ground rect(-260, -4, 4, 4) true", "ground rect(4000060, -3999940, 4, 4) true"]);
  for (const [corner, color] of [
    [vec(-260, -4), LIME],
    [vec(4000060, -3999940), BLUE],
  ]) {
    scene.camera.position = corner;
    expect(colorsAt(sim.frame(), [31, 23], [32, 24], [35, 27], [36, 28])).toEqual(["#000000", color, color, "#000000"]);
  }
  const ball = scene.add({ position: vec(-258, -30), collider: circle(0, 0, 1), body: { gravity: 900 } });
  sim.step(30);
  expect([ball.onGround, Math.round(ball.position.y), map.cells.min]).toEqual([true, -5, vec(-80, -1e6)]);
});

test("neighbouring cells of one class merge, and changing a tile changes the colliders of that scene's map alone", async () => {
  const source = mapFromRows(["###^", "###^"], { "#": RED, "^": { tile: LIME, className: "spike" } }, { tileSize: 4 });
  const { sim, scene } = await emptyStage();
  const layer = addMap(scene, source, { solid: ["tiles"], position: vec(8, 0) }).tileLayer();
  expect(collidersOf(scene)).toEqual(["spike rect(20, 0, 4, 8) true", "tiles rect(8, 0, 12, 8) true"]);
  const spike = scene.find("spike");
  for (const y of [0, 1]) layer.setTile(vec(1, y), null);
  expect(collidersOf(scene).slice(1)).toEqual(["tiles rect(16, 0, 4, 8) true", "tiles rect(8, 0, 4, 8) true"]);
  expect([scene.find("spike") === spike, ...colorsAt(sim.frame(), [11, 0], [12, 0])]).toEqual([true, RED, "#000000"]);
  expect([layer.getTile(vec(1, 0)), source.tileLayer().getTile(vec(1, 0)).id]).toEqual([null, 0]);
  expect(layer.findCells("spike")).toEqual([vec(3, 0), vec(3, 1)]);
  expect(() => layer.getTile(1, 0)).toThrow("A cell is a vector, such as vec(3, 4), not 1.");
  expect(() => layer.setTile(vec(4, 0), layer.getTile(vec(3, 0)))).toThrow(/outside the map/);
  expect(() => layer.setTile(vec(0, 0), mapFromRows([], { x: RED }).tilesets[0].tile(0))).toThrow(
    /not a tile of this map/,
  );
});

test("merged colliders cover just the cells that have tiles, across chunks and regions, as tiles change", async () => {
  const random = new Random(1);
  const rows = Array.from({ length: 20 }, () => Array.from({ length: 70 }, () => random.pick([..."####^."])).join(""));
  const source = mapFromRows(rows, { "#": RED, "^": { tile: LIME, className: "spike" } }, { tileSize: 3 });
  const { scene } = await emptyStage();
  const map = addMap(scene, source, { solid: ["tiles"], position: vec(0.1, -0.7) });
  const cells = rows.flatMap((row, y) => [...row].map((_, x) => vec(x, y)));
  for (let i = 0; i < 40; i++) map.tileLayer().setTile(random.pick(cells), map.tilesets[0].tile(i % 3));
  for (const cell of cells) {
    const tile = map.tileLayer().getTile(cell);
    expect(scene.world.hits(map.toWorld(cell)).map(({ label }) => label)).toEqual(
      tile ? [tile.className || "tiles"] : [],
    );
  }
});

test("layers are solid, one-way or triggers as chosen, and by default only tiles' own shapes are solid", async () => {
  const tilesets = [{ ...TILES, tiles: [{ id: 1, objectgroup: objects([{ y: 2, width: 4, height: 2 }]) }] }];
  const oneWay = [{ name: "oneWay", type: "bool", value: true }];
  const group = {
    type: "group",
    name: "walls",
    offsetx: 20,
    layers: [objects([{ width: 1, height: 1, properties: oneWay }])],
  };
  const map = await loadMap([tiles([[1, 2]]), tiles([[1], [1]], { name: "ledges" }), group], { tilesets });
  const collidersWith = async (options) => {
    const { scene } = await emptyStage();
    addMap(scene, map, options);
    return collidersOf(scene);
  };
  expect(await collidersWith({})).toEqual(["ground rect(4, 2, 4, 2) true"]);
  expect(await collidersWith({ solid: ["walls"], oneWay: ["ledges"], triggers: ["ground"] })).toEqual([
    "ground rect(0, 0, 4, 4) false",
    "ground rect(4, 2, 4, 2) false",
    "ledges rect(0, 0, 4, 4) one-way",
    "ledges rect(0, 4, 4, 4) one-way",
    "things rect(20, 0, 1, 1) one-way",
  ]);
  await expect(collidersWith({ solid: ["grond"] })).rejects.toThrow('Did you mean "ground"?');
});

test("objects are handed over by class, and entities are drawn between their layer and the next", async () => {
  const list = [{ type: "coin", gid: 3, x: 8, y: 4 }, { type: "other" }];
  const map = await loadMap([tiles([[1, 1]]), objects(list), tiles([[0, 2]], { name: "front" })]);
  const { sim, scene } = await emptyStage();
  const coin = ({ center, graphic }) => scene.add({ position: center.add(vec(4, 0)), graphic });
  addMap(scene, map, { solid: ["things"], objects: { coin } });
  scene.add({ graphic: new Sketch(rect(2, 0, 4, 4), { fill: "yellow" }) });
  expect(colorsAt(sim.frame(), [1, 1], [3, 1], [5, 1], [9, 1], [12, 0], [15, 3])).toEqual([
    RED,
    "#ffff00",
    LIME,
    "#000000",
    BLUE,
    BLUE,
  ]);
  expect(collidersOf(scene)).toEqual([]);
});

test("rows of characters make a map with the size of its first picture, and objects in their cells", () => {
  const tree = pictureFromRows(["g.", "🟥g\r"], { g: LIME, "🟥": RED });
  const map = mapFromRows(["T o", "."], { T: tree, o: { object: "coin", properties: { worth: 2 } } });
  expect([map.extent, ...colorsAt(drawn(map), [0, 0], [1, 0], [0, 1], [1, 1])]).toEqual([
    rect(0, 0, 6, 4),
    LIME,
    CLEAR,
    RED,
    LIME,
  ]);
  expect(map.findObjects("coin")).toMatchObject([{ center: vec(5, 1), properties: { worth: 2 } }]);
});

test.each([
  [["#", "#x"], { "#": RED }, 'Row 2, column 2 has "x"'],
  ["#\n#", { "#": RED }, "a list of strings"],
  [[[1, 0]], { 1: RED }, "a list of strings"],
  [["#"], { "#": RED, wall: RED }, '"wall" is not one character'],
  [["#"], { "#": undefined }, "undefined"],
])("the rows %j with the legend %j are refused", (rows, legend, message) => {
  for (const make of [mapFromRows, pictureFromRows]) {
    expect(() => make(rows, legend)).toThrow(
      expect.objectContaining({ name: "HolmError", message: expect.stringContaining(message) }),
    );
  }
});

test("many changes of tiles make each collider once, and the next query sees them", async () => {
  const { scene } = await emptyStage();
  const map = addMap(scene, mapFromRows(Array(40).fill("#".repeat(40)), { "#": RED }));
  const before = scene.add().id;
  for (let y = 0; y < 40; y++) for (let x = 10; x < 20; x++) map.tileLayer().setTile(vec(x, y), null);
  map.tileLayer().setTile(vec(-5, 99), null);
  expect(scene.world.cast(vec(200, 8), vec(1, 0))[0].distance).toBe(120);
  // The left part and the right part.
  expect(scene.add().id - before - 1).toBe(2);
});

test("digging elsewhere in a floor or a pool makes no contacts, and leaves a body on the ground", async () => {
  const { sim, scene } = await emptyStage();
  const water = { tile: BLUE, className: "water" };
  const pool = addMap(scene, mapFromRows(["~~~~~~~~"], { "~": water }), { triggers: "tiles" });
  const floor = addMap(
    scene,
    mapFromRows(
      ["", "########"].map((row) => row.padEnd(8)),
      { "#": RED },
    ),
  );
  const hero = scene.add({ position: vec(8, 12), collider: rect(-4, -4, 8, 8), body: { gravity: 900 } });
  const log = [];
  for (const name of ["contactStart", "contactEnd"]) hero.on(name, ({ other }) => log.push(`${name} ${other.label}`));
  const touching = new Set();
  hero.on("contactStart", ({ other }) => touching.add(other));
  hero.on("contactEnd", ({ other }) => touching.delete(other));
  sim.step(3);
  for (const [y, map] of [pool, floor].entries()) map.tileLayer().setTile(vec(5, y), null);
  expect([scene.world.size, hero.onGround]).toEqual([5, true]);
  sim.step(3);
  expect(log.splice(0)).toEqual(["contactStart water", "contactStart tiles"]);
  removeMap(pool);
  removeMap(floor);
  sim.step();
  expect(touching.size).toBe(0);
  expect([log.sort(), scene.findAll()]).toEqual([["contactEnd tiles", "contactEnd water"], [hero]]);
});

test("a shape's own class and oneWay count, in a cell and as an object, and each collider has what it is of", async () => {
  const oneWay = [{ name: "oneWay", type: "bool", value: true }];
  const shapes = [
    { width: 4, height: 1, type: "ledge", properties: oneWay },
    { y: 3, width: 4, height: 1 },
  ];
  const tilesets = [{ ...TILES, tiles: [{ id: 0, type: "shelf", objectgroup: objects(shapes) }] }];
  const { scene } = await emptyStage();
  const things = objects([
    { gid: 1, x: 20, y: 4, name: "loose" },
    { gid: 2, x: 40, y: 4 },
  ]);
  addMap(scene, await loadMap([tiles([[1]]), things], { tilesets }));
  expect([...scene.world].map(({ data }) => `${data.label} ${data.solid} ${data.data.name}`)).toEqual([
    ...["ledge one-way ground", "shelf true ground"],
    ...["ledge one-way loose", "shelf true loose"],
  ]);
});

test("a game is told which objects were hidden, and cannot change the properties that a restart would see", async () => {
  const { scene } = await emptyStage();
  const properties = [{ name: "hp", type: "int", value: 3 }];
  const layer = objects([true, false].map((visible) => ({ type: "foe", gid: 1, y: 4, visible, properties })));
  const seen = [];
  const map = addMap(scene, await loadMap([layer]), { objects: { foe: ({ visible }) => seen.push(visible) } });
  expect([seen, colorsAt(drawn(map), [1, 1])]).toEqual([[true, false], [CLEAR]]);
  expect(() => map.findObjects()[0].properties.hp--).toThrow(TypeError);
});

test.each([
  ["../kinds/door.tj", "bell.wav", "../kinds/bell.wav"],
  ["../kinds/door.tj", "../maps/cave.tmj", "cave.tmj"],
  ["kinds/door.tj", "..\\..\\bell.wav", "../bell.wav"],
  ["door.tj", "sounds/bell.wav", "sounds/bell.wav"],
  ["../kinds/door.tj", "", ""],
])("the template %s's file %j is %j from the map", async (template, value, expected) => {
  const map = await loadFiles({
    "maps/level.tmj": tmj([objects([{ template }])], { tilesets: [] }),
    [`maps/${template}`]: { type: "template", object: { properties: [{ name: "to", type: "file", value }] } },
  });
  expect(map.findObjects()[0].properties.to).toBe(expected);
});

test("a missing tileset and a missing picture of a layer are named together", async () => {
  const layers = [tiles([[1]]), { type: "group", layers: [{ type: "imagelayer", image: "sky.png" }] }];
  await expect(loadMap(layers, { tilesets: [{ firstgid: 1, source: "gone.tsj" }] })).rejects.toThrow(
    /gone.tsj.*sky.png/s,
  );
});
