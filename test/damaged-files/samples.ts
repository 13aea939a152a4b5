// A small, undamaged file of each format, and what a game would do with it.

import { readFileSync } from "node:fs";
import { deflateSync, gzipSync } from "node:zlib";
import {
  addMap,
  Canvas,
  decodeAnimation,
  defineGame,
  drawText,
  encodeBmp,
  encodeJpeg,
  encodePng,
  encodeWav,
  GifWriter,
  Gradient,
  measureText,
  paletted,
  probePicture,
  Sound,
  spriteSheet,
  streamed,
  textPath,
  vec,
} from "holm";
import { simulate } from "holm/testing";
import sharp from "sharp";
import { writeAseprite } from "../../scripts/aseprite-writer.ts";
import { AssetFile } from "../../src/assets/asset-file.ts";
import { loadByExtension } from "../../src/assets/loaders.ts";
import { crc32 } from "../../src/picture/codecs/png/crc32.ts";
import * as ldtk from "../assets/ldtk-files.ts";
import { objects, stripPng, TILES, tiles, tmj, tmx, xmlLayer, zstdFrame } from "../assets/map-files.ts";
import { binaryBmFont } from "../fonts/binary-bmfont.ts";
import { fontBytes } from "../fonts/fonts.ts";
import { apngOf, tgaOf } from "../picture-files.ts";
import { resealFlac } from "../sound-files/flac-frames.ts";
import { oggOf, pagesOf } from "../sound-files/ogg-pages.ts";
import { DRAWINGS, drawing, LETTERING } from "../svg/drawings.ts";
import type { Original } from "./mutate.ts";

interface Sample extends Original {
  name: string;
  /** Loads the file, or another one that refers to it, and uses the result. */
  use(file: AssetFile): Promise<unknown>;
}

const inRepository = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const textFile = (name, contents, use): Sample => {
  const text = typeof contents === "string" ? contents : JSON.stringify(contents);
  return { name, bytes: Buffer.from(text), isText: true, use };
};

/** Once a file has loaded, nothing may throw, not even a HolmError, since that would stop a game as it plays. */
async function withoutErrors(use: () => unknown): Promise<void> {
  try {
    await use();
  } catch (cause) {
    throw new Error(`It loaded, and then threw ${cause.stack}`);
  }
}

const photo = new Canvas(24, 18);
photo.fill(photo.bounds, Gradient.linear(vec(0, 0), vec(24, 18), ["navy", "#ffa50080"]));
const bySharp = () => sharp(encodePng(photo));
const gif = new GifWriter();
for (const picture of [photo, new Canvas(24, 18), photo]) gif.add(picture, 0.1);
const animation = gif.finish();

/** An 8-bit BMP of 4 × 2 pixels with a run, literal indices, a line end and the end mark. */
const runLengthBmp = Buffer.concat([
  Buffer.from("BM"),
  Buffer.from(Uint32Array.of(74, 0, 62, 40, 4, 2, 0x80001, 1, 12, 0, 0, 2, 0, 0xff, 0xff00).buffer),
  Buffer.from([4, 1, 0, 0, 0, 4, 0, 1, 0, 1, 0, 1]),
]);

function resealPng(bytes: Buffer): Buffer {
  for (let at = 8; at + 12 <= bytes.length; ) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (end + 4 <= bytes.length) bytes.writeUInt32BE(crc32(bytes.subarray(at + 4, end)), end);
    at = end + 4;
  }
  return bytes;
}

function resealOgg(bytes: Buffer): Uint8Array {
  try {
    return oggOf(pagesOf(bytes));
  } catch {
    // The damage is in the framing of the pages, which the checksums do not hide.
    return bytes;
  }
}

const PICTURES = Object.entries({
  "rgba.png": encodePng(photo),
  "paletted.png": encodePng(paletted(photo, { colors: 9 })),
  "16-bit.png": encodePng(photo.converted("gray16")),
  "interlaced.png": await bySharp().png({ progressive: true }).toBuffer(),
  "baseline.jpg": encodeJpeg(photo, { quality: 0.5 }),
  "progressive.jpg": await bySharp().jpeg({ progressive: true }).toBuffer(),
  "cmyk.jpg": await bySharp().toColourspace("cmyk").jpeg().toBuffer(),
  "animated.gif": animation,
  "rgba.bmp": encodeBmp(photo),
  "run-length.bmp": runLengthBmp,
  "lossy.webp": await bySharp().webp().toBuffer(),
  "lossless.webp": await bySharp().webp({ lossless: true }).toBuffer(),
  "animated.webp": await sharp(animation, { animated: true }).webp().toBuffer(),
  "animated.png": apngOf(2, [
    { rgba: [1, 2, 3, 4, 5, 6, 7, 8], dispose: 2 },
    { rgba: [9, 8, 7, 6], left: 1, blend: 1, dispose: 1 },
    { rgba: [9, 8, 7, 6] },
  ]),
  "run-length.tga": tgaOf({ type: 10, depth: 16, width: 3, height: 2, descriptor: 0x31 }, [0x83, 1, 2, 1, 3, 4, 5, 6]),
  "mapped.tga": tgaOf(
    {
      type: 1,
      depth: 8,
      width: 2,
      height: 2,
      map: { first: 1, depth: 32, entries: [1, 2, 3, 4, 5, 6, 7, 8] },
      attributes: 4,
    },
    [1, 2, 2, 1],
  ),
}).map(([name, bytes]): Sample => {
  const use = async (file) => {
    await probePicture(await file.bytes());
    const { frames } = await decodeAnimation(await file.bytes());
    await withoutErrors(() => frames.map(({ picture }) => new Canvas(8, 8).drawPicture(picture, 0, 0)));
  };
  return { name, bytes, use, reseal: name.endsWith(".png") ? resealPng : undefined };
});

/** A stereo WAV whose data is small numbers, which are valid in any encoding. */
function wavIn(encoding: number, bits: number, blockSize: number): Buffer {
  const bytes = Buffer.from(encodeWav(new Sound([new Float32Array(16), new Float32Array(16)], 8000)));
  bytes.writeUInt16LE(encoding, 20);
  bytes.writeUInt16LE(blockSize, 32);
  bytes.writeUInt16LE(bits, 34);
  return bytes.fill(Uint8Array.of(1, 5, 3), 44);
}

const SOUNDS: Sample[] = [
  ...Object.entries({
    "ima-adpcm.wav": wavIn(17, 4, 24),
    "ms-adpcm.wav": wavIn(2, 4, 24),
    "a-law.wav": wavIn(6, 8, 2),
    "mu-law.wav": wavIn(7, 8, 2),
  }).map(([name, bytes]) => ({ name, bytes, use: playBothWays })),
  ...["stereo.opus", "speech.opus", "mono.oga", "stereo.flac"].map((name) => {
    const bytes = inRepository(`test/sound-files/${name}`);
    return { name, bytes, use: playBothWays, reseal: name.endsWith(".flac") ? resealFlac : resealOgg };
  }),
  { name: "tone.wav", bytes: encodeWav(new Sound([new Float32Array(50).fill(0.5)], 8000)), use: play },
  { name: "stereo.ogg", bytes: inRepository("test/sound-files/stereo.ogg"), use: play, reseal: resealOgg },
  { name: "variable.mp3", bytes: inRepository("test/sound-files/variable.mp3"), use: play },
  { name: "untagged.mp3", bytes: inRepository("test/sound-files/untagged.mp3"), use: play },
];

async function play(file): Promise<void> {
  const sound = await loadByExtension(file);
  await withoutErrors(() => runScene((scene) => scene.audio.play(sound)));
}

/** A stream loads even if it has damage that only decoding finds, so it comes first, and is decoded to its end. */
async function playBothWays(file): Promise<void> {
  const stream = await streamed(file.url).load(file);
  await withoutErrors(() => stream.channels);
  await play(file);
}

async function runScene(start): Promise<void> {
  (await simulate(defineGame({ width: 8, height: 8, scenes: { play: { start } } }), { ticks: 2 })).frame();
}

const TEXT = "Ag A-T fi\u00adx ee x\u0301 بباء क्षि 葛\u{e0100} 😀👨\u200d👩\u202f\tאב";

async function typeset(file): Promise<void> {
  const font = await loadByExtension(file);
  await withoutErrors(() => {
    drawText(new Canvas(64, 64), TEXT, 0, 0, { font });
    measureText(TEXT, { font, maxWidth: 40, letterSpacing: 1 });
    new Canvas(64, 64).fill(textPath(TEXT, { font }), "white");
  });
}

const BMFONT = [
  'info size="4"',
  'common lineHeight="5" base="4"',
  'page id="0" file="tiles.png"',
  'char id="65" x="0" y="0" width="4" height="4" xoffset="0" yoffset="0" xadvance="5" page="0" chnl="15"',
  'char id="103" x="4" y="0" width="4" height="4" xoffset="1" yoffset="1" xadvance="5" page="0" chnl="4"',
  'kerning first="65" second="103" amount="-1"',
  'distanceField fieldType="msdf" distanceRange="2"',
];
const FONTS: Sample[] = [
  ...["boxes.ttf", "scripts.ttf", "cff.otf", "boxes.woff2", "emoji-colr1.ttf", "emoji-cbdt.ttf", "emoji-sbix.ttf"].map(
    (name) => ({ name, bytes: fontBytes(name), use: typeset }),
  ),
  { name: "collection.ttf", bytes: fontBytes("both.ttc"), use: typeset },
  { name: "hebrew.woff", bytes: inRepository("examples/text/assets/noto-sans-hebrew.woff"), use: typeset },
  textFile("text.fnt", BMFONT.join("\n"), typeset),
  { name: "binary.fnt", bytes: binaryBmFont("tiles.png"), use: typeset },
  textFile(
    "json.fnt",
    {
      pages: ["tiles.png"],
      common: { lineHeight: 5, base: 4 },
      chars: [{ id: 65, x: 0, y: 0, width: 4, height: 4, xoffset: 0, yoffset: 0, xadvance: 5, page: 0 }],
      kernings: [{ first: 65, second: 65, amount: -1 }],
    },
    typeset,
  ),
  textFile("xml.fnt", `<font>${BMFONT.map((tag) => `<${tag}/>`).join("\n")}</font>`, typeset),
];

async function animate(file): Promise<void> {
  const sheet = await spriteSheet(file.url).load(file);
  await withoutErrors(() =>
    runScene((scene) => {
      for (const name of sheet.animations.keys()) scene.add({ graphic: sheet.animation(name) });
      for (const index of sheet.frames.keys()) scene.add({ graphic: sheet.sprite(index) });
      for (const { name } of sheet.slices) sheet.slice(name, 0);
    }),
  );
}

const frame = (x, more = {}) => ({
  frame: { x, y: 0, w: 4, h: 4 },
  spriteSourceSize: { x: 1, y: 1, w: 4, h: 4 },
  sourceSize: { w: 6, h: 6 },
  trimmed: true,
  ...more,
});
const dots = (length) => Array.from({ length }, (_, i) => (i * 37) % 256);
const aseprite = (depth: 8 | 32) =>
  writeAseprite({
    width: 4,
    height: 4,
    depth,
    composeGroups: depth === 32,
    tilesets: [{ width: 2, height: 2, count: 2, pixels: dots(depth) }],
    layers: [
      { name: "all", kind: "group" },
      { name: "ink", level: 1, blend: "hue" },
      { name: "map", tileset: 0 },
    ],
    frames: [
      {
        palette: [
          [0, 0, 0, 0],
          [9, 99, 199, 255],
        ],
        cels: [
          { layer: 1, pixels: dots(2 * depth), isRaw: depth === 8 },
          { layer: 2, width: 2, height: 1, tiles: [1, 0xa0000001] },
        ],
      },
      { cels: [{ layer: 1, linkTo: 0, z: 1 }] },
    ],
    tags: [{ name: "run", from: 0, to: 1, direction: "pingpong", repeat: 3 }],
    slices: [{ name: "box", keys: [{ frame: 0, bounds: [0, 0, 3, 3], center: [1, 1, 1, 1], pivot: [1, 1] }] }],
  });
const SHEETS = [
  { name: "color.aseprite", bytes: aseprite(32), use: animate },
  { name: "indexed.aseprite", bytes: aseprite(8), use: animate },
  textFile(
    "starling.xml",
    `<TextureAtlas imagePath="tiles.png"><SubTexture name="a1" x="0" y="0" width="4" height="2" rotated="true" pivotX="1" pivotY="1"/>
    <SubTexture name="a2" x="4" y="0" width="4" height="4" frameX="-1" frameY="-1" frameWidth="6" frameHeight="6"/></TextureAtlas>`,
    animate,
  ),
  textFile(
    "old.atlas",
    "\ntiles.png\nsize: 16,4\na\n  rotate: true\n  xy: 0, 0\n  size: 2, 4\n  orig: 6, 6\n  offset: 1, 1\n  index: 1\n",
    animate,
  ),
  textFile(
    "new.atlas",
    "tiles.png\npma:true\na\nbounds:0,0,4,4\nsplit:1,1,1,1\n\ntiles.png\nb\nbounds:4,0,2,4\noffsets:1,1,6,6\nrotate:270\n",
    animate,
  ),
  textFile(
    "two-sprites.json",
    {
      frames: ["cat 0.ase", "cat 2.ase", "dog 0.ase"].map((filename) => frame(0, { filename })),
      meta: {
        image: "tiles.png",
        related_multi_packs: ["texture-packer.json"],
        frameTags: [
          { name: "run", from: 0, to: 2 },
          { name: "run", from: 0, to: 0 },
        ],
        slices: [{ name: "box", keys: [{ frame: 0, bounds: { x: 0, y: 0, w: 3, h: 3 }, pivot: { x: 1, y: 1 } }] }],
      },
    },
    animate,
  ),
  textFile(
    "aseprite.json",
    {
      frames: [0, 4].map((x) => frame(x, { filename: `hero ${x}`, duration: 100 })),
      meta: { image: "tiles.png", frameTags: [{ name: "run", from: 0, to: 1, direction: "pingpong", repeat: "2" }] },
    },
    animate,
  ),
  textFile(
    "texture-packer.json",
    {
      frames: { "a_1.png": frame(0, { pivot: { x: 0.5, y: 1 } }), "a_2.png": frame(4, { rotated: true }) },
      animations: { walk: ["a_1.png", "a_2.png"] },
      meta: { image: "tiles.png", scale: "1" },
    },
    animate,
  ),
];

/** Loads the map of this name, or else the damaged file itself, and plays it. */
const playMap = (name?) => async (file) => {
  const map = await loadByExtension(name ? file.sibling(name) : file);
  await withoutErrors(() => runScene((scene) => addMap(scene, map)));
};

const CELLS = Buffer.from(Uint32Array.of(1, 2, 0x80000003, 4).buffer);
const packed = (compression, bytes) =>
  xmlLayer(bytes.toString("base64"), `encoding="base64" compression="${compression}"`);
const TSX = `<tileset name="tiles" tilewidth="4" tileheight="4" tilecount="4" columns="4" margin="0" spacing="0">
  <tileoffset x="0" y="1"/><image source="tiles.png" width="16" height="4" trans="ff00ff"/>
  <tile id="0" type="wall"><objectgroup><object id="1" x="0" y="0" width="4" height="2"/></objectgroup></tile>
  <tile id="1"><animation><frame tileid="1" duration="10"/><frame tileid="2" duration="20"/></animation></tile>
</tileset>`;
const TX =
  '<template><tileset firstgid="1" source="tiles.tsx"/><object name="coin" gid="1" width="4" height="4"/></template>';
const TMX = tmx(
  `<properties><property name="tint" type="color" value="#ff00ff00"/><property name="n" type="int" value="3"/></properties>
  ${xmlLayer("1,2,\n3,0")}${packed("zlib", deflateSync(CELLS))}${packed("gzip", gzipSync(CELLS))}${packed("zstd", zstdFrame(CELLS))}
  <group name="all" offsetx="1" opacity="0.5" tintcolor="#ff0000" parallaxx="0.5">
  <imagelayer name="sky" repeatx="1"><image source="tiles.png"/></imagelayer>
  <objectgroup name="things"><object id="1" template="coin.tx" x="1" y="5" rotation="30"/>
  <object id="2" x="1" y="1"><polygon points="0,0 4,0 2,3"/></object><object id="3" x="0" y="0" width="3" height="2"><ellipse/></object>
  </objectgroup></group>`,
  '<tileset firstgid="1" source="tiles.tsx"/>',
);
const shape = { id: 1, x: 0, y: 0, polygon: [vec(0, 0), vec(4, 0), vec(2, 3)] };
const tileset = {
  ...TILES,
  tiles: [{ id: 0, objectgroup: objects([shape]), animation: [{ tileid: 1, duration: 10 }] }],
};
const MAPS = [
  textFile("level.tmx", TMX, playMap()),
  textFile("tiles.tsx", TSX, playMap("level.tmx")),
  textFile("coin.tx", TX, playMap("level.tmx")),
  textFile(
    "isometric.tmj",
    tmj(
      [
        tiles([
          [1, 2],
          [3, 4],
        ]),
        objects([shape, { id: 2, gid: 1, x: 2, y: 2, width: 4, height: 4, rotation: 10 }]),
      ],
      {
        orientation: "isometric",
        tilesets: [tileset],
        properties: [{ name: "door", type: "object", value: 1 }],
      },
    ),
    playMap(),
  ),
  textFile(
    "infinite.tmj",
    tmj([{ type: "tilelayer", name: "ground", chunks: [{ x: -2, y: 0, width: 2, height: 2, data: [1, 2, 3, 4] }] }], {
      infinite: true,
      orientation: "hexagonal",
      hexsidelength: 2,
      staggeraxis: "y",
      staggerindex: "odd",
      tilesets: [tileset],
    }),
    playMap(),
  ),
];

const playWorld = (name?) => async (file) => {
  const world = await loadByExtension(name ? file.sibling(name) : file);
  await withoutErrors(() =>
    runScene((scene) => {
      for (const { map, neighbours } of world.levels) {
        scene.add({ data: [neighbours, ...map.findObjects().map(({ properties }) => properties)] });
        for (const object of addMap(scene, map, { solid: () => true }).findObjects()) object.visible = true;
      }
    }),
  );
};

const ICON = { tilesetUid: 1, x: 0, y: 0, w: 8, h: 4 };
const FIELDS = [
  ldtk.field("to", "EntityRef", { entityIid: "Door-iid" }),
  ldtk.field("route", "Array<Point>", [{ cx: 1, cy: 1 }]),
  ldtk.field("tint", "Color", "#FF0000"),
  ldtk.field("icon", "Tile", ICON),
];
const LAYERS = [
  ldtk.entities([7, 8, 9].map((defUid) => ldtk.entity("Door", defUid === 7 ? FIELDS : [], { defUid, __tile: ICON }))),
  ldtk.tileLayer([ldtk.placed(0, 0, 0, { f: 3, a: 0.5 }), ldtk.placed(1, 1, 0)], { layerDefUid: 3 }),
  ldtk.intGrid([1, 0, 2, 0, 0, 1], [ldtk.placed(2, 4, 4)]),
];
const backdrop = (bgPos) => ({ __bgColor: "#000080", bgRelPath: "tiles.png", bgPos, bgPivotX: 0.5, __bgPos: {} });
const WORLDS = [
  textFile(
    "world.ldtk",
    ldtk.project(
      [
        ldtk.level("Cave", LAYERS, { ...backdrop("Cover"), __neighbours: [{ levelIid: "Hall-iid", dir: "e" }] }),
        ldtk.level("Hall", null, { externalRelPath: "Hall.ldtkl", worldX: 12 }),
      ],
      {
        tilesets: [{ ...ldtk.TILESET, padding: 0, spacing: 0, enumTags: [{ enumValueId: "Solid", tileIds: [0] }] }],
        layers: [ldtk.WALLS, { uid: 3, parallaxFactorX: 0.5, parallaxScaling: true, tilePivotX: 0.5 }],
        entities: ["NineSlice", "Cover", "Repeat"].map((tileRenderMode, i) => ({
          uid: 7 + i,
          tileRenderMode,
          nineSliceBorders: [1, 1, 1, 1],
        })),
      },
    ),
    playWorld(),
  ),
  textFile("Hall.ldtkl", ldtk.level("Hall", LAYERS, backdrop("Repeat")), playWorld("world.ldtk")),
  textFile(
    "castle.world",
    {
      maps: [
        { fileName: "infinite.tmj", x: 0, y: 0, width: 8, height: 8 },
        { fileName: "oblique.tmj", x: 8, y: 0 },
      ],
    },
    playWorld(),
  ),
  textFile(
    "oblique.tmj",
    tmj(
      [
        tiles([[1, 2]], { mode: "multiply" }),
        objects([
          {
            x: 1,
            y: 1,
            width: 9,
            height: 9,
            opacity: 0.5,
            text: { text: "A b", pixelsize: 8, wrap: true, underline: true },
          },
        ]),
      ],
      { orientation: "oblique", skewx: 2, skewy: -1, tilesets: [tileset] },
    ),
    playMap(),
  ),
];

const PALETTES = [
  textFile("colors.gpl", "GIMP Palette\nName: Dusk\n16 32 48 Sea\n255 128 0\n", loadByExtension),
  textFile("colors.pal", "JASC-PAL\n0100\n2\n16 32 48\n255 128 0\n", loadByExtension),
  textFile("paint-net.hex", ";paint.net\nFF102030\n80ff8000\n", loadByExtension),
  { name: "colors.act", bytes: Uint8Array.from({ length: 772 }, (_, i) => i % 3), use: loadByExtension },
  textFile("colors.hex", "102030\nff8000\n", loadByExtension),
];

const VECTOR_PICTURES = [
  ...Object.entries({ ...DRAWINGS, text: LETTERING }).map(([name, text]) =>
    textFile(`${name.replaceAll(" ", "-")}.svg`, text, loadByExtension),
  ),
  textFile("linked.svg", drawing('<image href="tiles.png" width="8"/><image href="css.svg"/>'), loadByExtension),
  { name: "packed.svgz", bytes: gzipSync(DRAWINGS.css), use: loadByExtension },
];

export const SAMPLES: Sample[] = [
  ...PICTURES,
  ...VECTOR_PICTURES,
  ...SOUNDS,
  ...FONTS,
  ...SHEETS,
  ...MAPS,
  ...WORLDS,
  ...PALETTES,
];

const FOLDER = new Map([["tiles.png", stripPng()], ...SAMPLES.map(({ name, bytes }) => [name, bytes] as const)]);

/** Loads and uses a sample, with `bytes` as its contents, from a folder in memory that has all the other samples. */
export async function loadAndUse({ name, use }: Sample, bytes: Uint8Array): Promise<void> {
  const read = async ({ pathname }: URL): Promise<Uint8Array> => {
    const found = pathname === `/${name}` ? bytes : FOLDER.get(pathname.slice(1));
    if (!found) throw new Error("there is no such file");
    return found;
  };
  await use(new AssetFile(new URL(`file:///${name}`), read));
}
