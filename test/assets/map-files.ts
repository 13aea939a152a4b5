// Writes the files that tests of maps and sheets read.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { addMap, Canvas, defineGame, encodePng, rect } from "holm";
import { simulate } from "holm/testing";
import { loadAsset } from "../load-asset.ts";
import { scratchFolder } from "../scratch.ts";

export const [RED, LIME, BLUE, WHITE, MAGENTA] = ["#ff0000", "#00ff00", "#0000ff", "#ffffff", "#ff00ff"];
export const CLEAR = "#00000000";

/** A row of plain tiles, with magenta in the margin and between them. */
export function stripPng(colors = [RED, LIME, BLUE, WHITE], width = 4, height = width, gap = 0) {
  const canvas = new Canvas(colors.length * (width + gap) + gap, height + 2 * gap);
  if (gap > 0) canvas.clear(MAGENTA);
  for (const [i, color] of colors.entries()) canvas.fill(rect(gap + i * (width + gap), gap, width, height), color);
  return encodePng(canvas);
}

/** Puts files, and tiles.png, in a new folder, and gives the URL of the first. A plain object is saved as JSON. */
export function writeFiles(files) {
  const folder = scratchFolder();
  for (const [name, contents] of Object.entries({ "tiles.png": stripPng(), ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents.constructor === Object ? JSON.stringify(contents) : contents);
  }
  return pathToFileURL(join(folder, Object.keys(files)[0]));
}

export const loadFiles = (files) => loadAsset(writeFiles(files));

export const TILES = { firstgid: 1, name: "tiles", image: "tiles.png", tilewidth: 4, tileheight: 4 };

/** A layer of tiles from its rows. */
export function tiles(rows, more = {}) {
  return { type: "tilelayer", name: "ground", width: rows[0].length, height: rows.length, data: rows.flat(), ...more };
}

export const objects = (list, more = {}) => ({ type: "objectgroup", name: "things", objects: list, ...more });

/** A JSON map of cells of 4 × 4, as large as its first layer. */
export function tmj(layers, more = {}) {
  const { width = 1, height = 1 } = layers[0] ?? {};
  return { type: "map", width, height, tilewidth: 4, tileheight: 4, tilesets: [TILES], layers, ...more };
}

export const loadMap = (layers, more = {}, files = {}) => loadFiles({ "level.tmj": tmj(layers, more), ...files });

/** An XML map of 2 × 2 cells, with the four tiles unless it is given another tileset. */
export function tmx(
  body,
  tileset = '<tileset firstgid="1" tilewidth="4" tileheight="4"><image source="tiles.png"/></tileset>',
) {
  return `<map orientation="orthogonal" width="2" height="2" tilewidth="4" tileheight="4">\n${tileset}\n${body}\n</map>`;
}

export const xmlLayer = (data, attributes = 'encoding="csv"') =>
  `<layer name="ground" width="2" height="2"><data ${attributes}>${data}</data></layer>`;

/** What a map draws in a part of the world. */
export function drawn(map, { x, y, width, height } = map.extent) {
  const canvas = new Canvas(width, height);
  canvas.translate(-x, -y);
  map.draw(canvas);
  return canvas;
}

/** The colours at some points, each given as [x, y]. */
export const colorsAt = (picture, ...points) => points.map(([x, y]) => `${picture.getPixel(x, y)}`);

export const bytesOf = (picture) => Buffer.from(picture.toRgba()).toString("base64");

/** A zstd frame of one stored block (RFC 8878), which asks for a window of 2^(10 + exponent) bytes. */
export function zstdFrame(bytes, exponent = 0) {
  const header = (bytes.length << 3) | 1;
  return Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, exponent << 3, header, header >> 8, header >> 16, ...bytes]);
}

/** A simulation of a scene that has a map, and the scene's copy of it. The screen starts at the world's (0, 0). */
export async function playing(source, options = {}, width = 12, height = 8) {
  const simulation = await simulate(defineGame({ width, height, background: "#000000", scenes: { play: {} } }));
  return { simulation, scene: simulation.scene, map: addMap(simulation.scene, source, options) };
}

/** The colliders of a scene, each as its label, its box and how solid it is. */
export const collidersOf = (scene) =>
  [...scene.world].map(({ data: { label, solid, collider } }) => {
    const { x, y, width, height } = collider.bounds;
    return [label, x, y, width, height, solid];
  });
