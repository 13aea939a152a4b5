import { deflateSync, gzipSync } from "node:zlib";
import { Circle, Color, Line, Polygon, rect, tiledMap, vec } from "holm";
import { expect, test } from "vitest";
import { loadAsset } from "../load-asset.ts";
import {
  BLUE,
  bytesOf,
  CLEAR,
  colorsAt,
  drawn,
  LIME,
  loadFiles,
  loadMap,
  objects,
  RED,
  stripPng,
  TILES,
  tiles,
  tmj,
  tmx,
  WHITE,
  writeFiles,
  xmlLayer,
  zstdFrame,
} from "./map-files.ts";

const CELLS = [1, 0, 0x8000_0003, 4];
const RAW = Buffer.from(new Uint32Array(CELLS).buffer);
const packed = (bytes, compression) => [
  `\n  ${bytes.toString("base64")}\n`,
  `encoding="base64" compression="${compression}"`,
];
const corners = (map) => colorsAt(drawn(map), [0, 0], [7, 0], [0, 7], [7, 7]);

test.each([
  ["CSV", "\n1,0,\n2147483651,4\n", 'encoding="csv"'],
  ["tile elements", '<tile gid="1"/><tile/><tile gid="2147483651"/><tile gid="4"/>', ""],
  ["base64", ...packed(RAW, "")],
  ["zlib", ...packed(deflateSync(RAW), "zlib")],
  ["gzip", ...packed(gzipSync(RAW), "gzip")],
  ["zstd", ...packed(zstdFrame(RAW), "zstd")],
])("cells are read from %s", async (_, data, attributes) => {
  const map = await loadFiles({ "level.tmx": tmx(xmlLayer(data, attributes)) });
  expect(corners(map)).toEqual([RED, CLEAR, BLUE, WHITE]);
  expect(map.tileLayer().getFlips(vec(0, 1))).toEqual({ x: true, y: false, diagonal: false, turned: false });
});

const PROPERTIES = `<properties>
  <property name="title">two
lines</property><property name="digits" value="007"/><property name="lives" type="int" value="-3"/>
  <property name="far" type="float" value="1.5e20"/><property name="dark" type="bool" value="false"/>
  <property name="glow" type="color" value="#80ff0000"/><property name="none" type="color" value=""/>
  <property name="next" type="file" value="../b.tmx"/><property name="boss" type="object" value="7"/>
  <property name="door" type="class"><properties><property name="keys" type="int" value="2"/></properties></property>
  <property name="waves" type="list"><item type="int" value="1"/><item value="x"/></property>
</properties>`;
const properties = [
  ["title", "string", "two\nlines"],
  ["digits", "string", "007"],
  ["lives", "int", -3],
  ["far", "float", 1.5e20],
  ["dark", "bool", false],
  ["glow", "color", "#80ff0000"],
  ["none", "color", ""],
  ["next", "file", "../b.tmx"],
  ["boss", "object", 7],
  ["door", "class", { keys: 2 }],
  ["waves", "list", [{ type: "int", value: 1 }, { value: "x" }]],
].map(([name, type, value]) => ({ name, type, value }));

test("the XML and JSON forms of a map give the same layers, objects, typed properties and pixels", async () => {
  const xml = await loadFiles({
    "level.tmx": tmx(
      `${PROPERTIES}<group name="back" offsetx="1" opacity="0.5" parallaxx="0.25">${xmlLayer("1,2,3,4")}
        <imagelayer name="sky" visible="0" repeatx="1" tintcolor="#00ff00"><image source="tiles.png"/></imagelayer></group>
      <objectgroup name="things">${PROPERTIES}<object id="1" name="gem" gid="2" x="1" y="7" width="4" height="4"/>
        <object id="2" type="ramp" x="1" y="2" rotation="90"><polygon points="0,0 4,0 0,2"/>${PROPERTIES}</object>
        <object id="3" width="9" height="2"><text>Hi &amp; bye</text></object></objectgroup>`,
      `<tileset firstgid="1" name="tiles" tilewidth="4" tileheight="4">${PROPERTIES}<image source="tiles.png"/>
        <tile id="1" type="gem">${PROPERTIES}<objectgroup><object x="1" width="2" height="2"><ellipse/></object></objectgroup></tile></tileset>`,
    ),
  });
  const sky = {
    type: "imagelayer",
    name: "sky",
    visible: false,
    repeatx: true,
    tintcolor: "#00ff00",
    image: "tiles.png",
  };
  const polygon = [vec(0, 0), vec(4, 0), vec(0, 2)];
  const gem = { id: 1, type: "gem", properties, objectgroup: objects([{ x: 1, width: 2, height: 2, ellipse: true }]) };
  const json = await loadMap(
    [
      {
        type: "group",
        name: "back",
        offsetx: 1,
        opacity: 0.5,
        parallaxx: 0.25,
        layers: [
          tiles([
            [1, 2],
            [3, 4],
          ]),
          sky,
        ],
      },
      objects(
        [
          { id: 1, name: "gem", gid: 2, x: 1, y: 7, width: 4, height: 4 },
          { id: 2, type: "ramp", x: 1, y: 2, rotation: 90, polygon, properties },
          { id: 3, width: 9, height: 2, text: { text: "Hi & bye" } },
        ],
        { properties },
      ),
    ],
    { width: 2, height: 2, properties, tilesets: [{ ...TILES, properties, tiles: [gem] }] },
  );
  const values = {
    title: "two\nlines",
    digits: "007",
    lives: -3,
    far: 1.5e20,
    dark: false,
    glow: Color.from("#ff000080"),
    none: null,
    next: "../b.tmx",
    boss: 7,
    door: { keys: 2 },
    waves: [1, "x"],
  };
  for (const map of [xml, json]) {
    const owners = [
      map,
      map.tilesets[0],
      map.findTile("gem"),
      map.layer("things"),
      map.findObject("gem"),
      map.findObject(2),
    ];
    for (const owner of owners) expect(owner.properties).toEqual(values);
    expect(map.layers.map(({ path, kind }) => `${path} ${kind}`)).toEqual([
      "back group",
      "back/ground tiles",
      "back/sky image",
      "things objects",
    ]);
    expect(map.layer("back")).toMatchObject({ offset: vec(1, 0), opacity: 0.5, parallax: vec(0.25, 1) });
    expect(map.layer("sky")).toMatchObject({ visible: false, repeatX: true, repeatY: false, tint: Color.from(LIME) });
    expect(map.findObjects("gem")[0].shapes).toEqual([new Circle(vec(3, 4), 1)]);
    expect(map.findObjects("ramp")[0].bounds.equals(rect(-1, 2, 2, 4))).toBe(true);
    expect(map.findObject(3)).toMatchObject({ kind: "text", text: "Hi & bye" });
  }
  expect(bytesOf(drawn(xml))).toBe(bytesOf(drawn(json)));
});

test("an external tileset has its paths from its own folder, a margin, spacing, an offset and a transparent colour", async () => {
  const map = await loadFiles({
    "level.tmx": tmx(xmlLayer("10,11,12,0"), '<tileset firstgid="10" source="sets/a.tsx"/>'),
    "sets/a.tsx":
      '<tileset tilewidth="4" tileheight="4" margin="2" spacing="2"><tileoffset x="1" y="0"/><image source="../art/a.png" trans="00ff00"/></tileset>',
    "art/a.png": stripPng([RED, LIME, BLUE], 4, 4, 2),
  });
  expect(colorsAt(drawn(map), [0, 0], [1, 0], [4, 3], [5, 0], [1, 4], [4, 7])).toEqual([
    CLEAR,
    RED,
    RED,
    CLEAR,
    BLUE,
    BLUE,
  ]);
});

test("a collection has pictures of any size, or parts of one, which stand on the bottom left of their cells", async () => {
  const collection = {
    firstgid: 5,
    tiles: [
      { id: 7, image: "tall.png" },
      { id: 2, image: "tiles.png", x: 8, width: 2, height: 2 },
    ],
  };
  const map = await loadMap(
    [
      tiles([
        [0, 1],
        [12, 7],
      ]),
    ],
    { tilesets: [collection, TILES] },
    { "tall.png": stripPng([LIME], 3, 7) },
  );
  expect(colorsAt(drawn(map), [0, 0], [2, 1], [3, 7], [4, 0], [4, 5], [5, 6])).toEqual([
    CLEAR,
    LIME,
    CLEAR,
    RED,
    CLEAR,
    BLUE,
  ]);
});

test("an object takes what it does not say from its template, whose tiles have their own numbers", async () => {
  const property = (name, value) => `<property name="${name}" type="int" value="${value}"/>`;
  const map = await loadFiles({
    "level.tmx": tmx(`<objectgroup><object id="1" template="t/coin.tx" x="0" y="4"/>
      <object id="2" template="t/coin.tx" name="big" x="4" y="8" width="2"><properties>${property("worth", 9)}</properties></object>
      <object id="3" template="t/zone.tj" x="5"/></objectgroup>`),
    "t/coin.tx": `<template><tileset firstgid="50" source="../a.tsj"/><object name="small" type="coin" gid="52" width="4" height="4">
      <properties>${property("worth", 1)}${property("spin", 2)}</properties></object></template>`,
    "t/zone.tj": { type: "template", object: { ellipse: true, width: 2, height: 2 } },
    "a.tsj": { ...TILES, type: "tileset" },
  });
  expect(map.findObjects("coin")).toMatchObject([
    { name: "small", bounds: rect(0, 0, 4, 4), properties: { worth: 1, spin: 2 } },
    { name: "big", bounds: rect(4, 4, 2, 4), properties: { worth: 9, spin: 2 } },
  ]);
  expect(map.findObject(3).shapes).toEqual([new Circle(vec(6, 1), 1)]);
  expect(corners(map)).toEqual([BLUE, CLEAR, CLEAR, CLEAR]);
});

test("each kind of object has its shapes, and a polygon with no inside collides by its sides", async () => {
  const points = (...xy) => xy.map(([x, y]) => ({ x, y }));
  const list = [
    { point: true },
    { polyline: points([0, 0], [2, 0], [2, 2]) },
    { ellipse: true, width: 8, height: 4 },
    { polygon: points([0, 0], [2, 2], [2, 0], [0, 2]) },
    { polygon: points([0, 0], [1, 1], [3, 3]), rotation: 30, x: 0.1 },
    // Not quite in line, until it is moved.
    { polygon: points([0, 0], [0.1, 0.3], [0.3, 0.9000000000000001]) },
  ];
  const shapes = (await loadMap([objects(list, { offsetx: 1e6, offsety: 1e6 })]))
    .findObjects()
    .map(({ shapes }) => shapes);
  expect(shapes.map(({ length }) => length)).toEqual([0, 2, 1, 4, 3, 1]);
  expect([shapes[1][1] instanceof Line, shapes[2][0] instanceof Polygon]).toEqual([true, true]);
  expect(shapes[2][0].area / (Math.PI * 4 * 2)).toBeCloseTo(1, 1);
});

test("the objects of an isometric map are placed along its axes", async () => {
  const map = await loadMap([objects([{ x: 4, y: 8, width: 4, height: 4 }])], {
    orientation: "isometric",
    tilewidth: 8,
    width: 3,
    height: 3,
  });
  expect(map.findObjects()[0].center).toEqual(map.toWorld(vec(1, 2)));
  expect(map.toWorld(vec(1, 2))).toEqual(vec(8, 8));
});

const ACCENTED = tmx(
  xmlLayer("1,0,\n3,4").replace("ground", "Forêt €"),
  '<tileset firstgid="1" source="mes tuiles\\été #1.TSX"/>',
);

test.each([
  ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${ACCENTED.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\uFEFF<?xml version="1.0" encoding="UTF-16"?>${ACCENTED}`, "utf16le")],
  [
    "a declared legacy encoding",
    Buffer.from(`<?xml version="1.0" encoding="ISO-8859-15"?>${ACCENTED.replace("€", "\xa4")}`, "latin1"),
  ],
])("a map with %s, backslashes, spaces, accents and upper-case extensions reads as a clean one", async (_, bytes) => {
  const map = await loadFiles({
    "Niveau é.TMX": bytes,
    "mes tuiles/été #1.TSX": '<tileset tilewidth="4" tileheight="4"><image source="..\\100% é.PNG"/></tileset>',
    "100% é.PNG": stripPng(),
  });
  expect([map.layers[0].name, ...corners(map)]).toEqual(["Forêt €", RED, CLEAR, BLUE, WHITE]);
});

test("tiledMap reads a map of any name, within a limit of cells", async () => {
  const url = writeFiles({ "level.json": tmj([tiles(Array(20).fill(Array(20).fill(1)))]) });
  expect((await loadAsset(tiledMap(url, { maxCells: 400 }))).cells).toEqual(rect(0, 0, 20, 20));
  await expect(loadAsset(tiledMap(url, { maxCells: 399 }))).rejects.toMatchObject({ code: "too-large" });
});
