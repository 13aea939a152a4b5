import { flipped, lerp, type Picture } from "holm";
import { BACKDROPS } from "./backdrops.ts";
import * as layout from "./layout.ts";
import { noise, steps } from "./paint.ts";
import { PROPS } from "./props.ts";
import { BRAMBLE, COIN, DEEPS, FALL, FOAM, PLANK, POST, TUFTS, WAVES } from "./small-tiles.ts";
import { FAR, type Land, landTile, NEAR, TILE } from "./terrain.ts";
import { image, propFiles, Tiles, VERSION } from "./tilesets.ts";
import { element, xmlFile } from "./xml.ts";

const { COLUMNS, ROWS, WATER_ROW } = layout;
const FLIPPED = 0x8000_0000;
/** The top of the first screen, which is 320 × 180 and in the map's bottom-left corner. */
const VIEW_TOP = ROWS * TILE - 180;

const tiles = new Tiles();
let [layers, objects] = [0, 0];

const pointsOf = (text: string): number[][] =>
  text
    .trim()
    .split(/\s+/)
    .map((point) => point.split(",").map(Number));
const pixels = (cells: number): number => Math.round(cells * TILE);
const box = (x: number, y: number, width: number, height: number): string[] =>
  element("object", { id: 1, x, y, width, height });

/** The row that some skylines are at in a column, or infinity between them. */
function surface(skylines: string[]): (column: number) => number {
  const sides = skylines.map(pointsOf).flatMap((points) => points.slice(1).map((to, i) => [...points[i], ...to]));
  return (column) => {
    const side = sides.find(([left, , right]) => left <= column && column < right);
    return side ? lerp(side[1], side[3], (column - side[0]) / (side[2] - side[0])) : Infinity;
  };
}

const groundAt = surface(layout.ISLANDS);

function tileLayer(name: string, gidAt: (column: number, row: number) => number | false | undefined): string[] {
  const rows = steps(ROWS, (_, row) => steps(COLUMNS, (_, column) => gidAt(column, row) || 0).join());
  const data = [`<data encoding="csv">\n${rows.join(",\n")}\n</data>`];
  return element("layer", { id: ++layers, name, width: COLUMNS, height: ROWS }, data);
}

function landLayer(name: string, topAt: (column: number) => number, land: Land): string[] {
  const isSolid = (x: number, y: number): boolean => (y + 0.75) / TILE > topAt((x + 0.5) / TILE);
  const shape = element("object", { id: 1, x: 0, y: TILE }, element("polygon", { points: "0,0 16,-16 16,0" }));
  return tileLayer(name, (column, row) => {
    const top = topAt(column + 0.5);
    if (top >= row + 1) return false;
    const picture = landTile(isSolid, column, row, land);
    if (top <= row) return tiles.gid([picture]);
    // The tileset has only slopes that rise to the right.
    return topAt(column + 0.75) < top
      ? tiles.gid([picture], { shape })
      : FLIPPED + tiles.gid([flipped(picture, "x")], { shape });
  });
}

function object(attributes: Record<string, string | number>, ...children: string[][]): string[] {
  return element("object", { id: ++objects, ...attributes }, ...children);
}

function path(type: string, points: number[][]): string[] {
  const [x, y] = points[0].map(pixels);
  const relative = points.map(([column, row]) => `${pixels(column) - x},${pixels(row) - y}`);
  return object({ type, x, y }, element("polyline", { points: relative.join(" ") }));
}

function tileLayers(): { behind: string[][]; inFront: string[][] } {
  const ledgeOver = (column: number, row: number): number[] | undefined =>
    layout.LEDGES.find(([left, top, length]) => column >= left && column < left + length && row >= top);
  const isOnFlat = (column: number, row: number): boolean => groundAt(column + 0.5) === row + 1;
  const behind = [
    landLayer("cliffs", surface(layout.CLIFFS), FAR),
    tileLayer("waterfalls", (column, row) => {
      const isFalling = row < WATER_ROW + 1 && layout.WATERFALLS.some(([x, top]) => x === column && row >= top);
      return isFalling && tiles.gid(row === WATER_ROW - 1 ? FOAM : FALL, { duration: 45 });
    }),
    tileLayer("posts", (column, row) => {
      const [left, , length] = ledgeOver(column, row) ?? [];
      return (column === left || column === left + length - 1) && row < groundAt(column) && tiles.gid([POST]);
    }),
    tileLayer("water", (column, row) => {
      // It runs a tile under each bank, to show through the notches in the rock.
      const isWet = row >= WATER_ROW && [-0.5, 0.5, 1.5].some((shift) => groundAt(column + shift) === Infinity);
      return (
        isWet &&
        (row === WATER_ROW
          ? tiles.gid(WAVES, { duration: 110, shape: box(0, 8, TILE, 8) })
          : tiles.gid([DEEPS[row - WATER_ROW - 1]]))
      );
    }),
  ];
  const inFront = [
    landLayer("ground", groundAt, NEAR),
    tileLayer(
      "ledges",
      (column, row) => ledgeOver(column, row)?.[1] === row && tiles.gid([PLANK], { shape: box(0, 0, TILE, 5) }),
    ),
    tileLayer(
      "brambles",
      (column, row) =>
        layout.BRAMBLES.includes(column) && isOnFlat(column, row) && tiles.gid([BRAMBLE], { shape: box(2, 8, 12, 8) }),
    ),
    tileLayer("grass", (column, row) => {
      const kind = Math.floor(noise(column, 3) * TUFTS.length);
      return (
        isOnFlat(column, row) &&
        !layout.BRAMBLES.includes(column) &&
        tiles.gid(TUFTS[kind], { duration: 420 + 70 * kind })
      );
    }),
  ];
  return { behind, inFront };
}

/** The map, and every file that it refers to. */
export function levelFiles(): Record<string, Picture | string> {
  const backdrops = BACKDROPS.map(({ name, parallax, top, picture }) => {
    const place = { offsetx: 0, offsety: VIEW_TOP + top, parallaxx: parallax, parallaxy: parallax, repeatx: 1 };
    return element("imagelayer", { id: ++layers, name, ...place }, image(`backdrops/${name}`, picture));
  });
  const { behind, inFront } = tileLayers();
  const coin = element("object", { gid: tiles.gid(COIN, { type: "coin", duration: 80 }), width: TILE, height: TILE });
  const firstProp = tiles.count + 1;
  const columnsOf = new Map(Object.entries(layout.SCENERY));
  const scenery = Object.entries(PROPS).flatMap(([name, { width, height }], id) =>
    (columnsOf.get(name) ?? []).map((column) =>
      object({ gid: firstProp + id, x: pixels(column) - width / 2, y: pixels(groundAt(column)), width, height }),
    ),
  );
  const things = [
    ...pointsOf(layout.COINS).map(([x, y]) => object({ template: "coin.tx", x: pixels(x - 0.5), y: pixels(y + 0.5) })),
    path("lift", layout.RAFT_PATH),
    ...layout.BEETLES.map((ends) =>
      path(
        "beetle",
        ends.map((column) => [column, groundAt(column)]),
      ),
    ),
    ...Object.entries(layout.ACTORS).flatMap(([type, columns]) =>
      columns.map((column) => object({ type, x: pixels(column), y: pixels(groundAt(column)) }, element("point", {}))),
    ),
  ];
  const walls = [-1, COLUMNS].map((column) => object({ x: pixels(column), y: 0, width: TILE, height: pixels(ROWS) }));
  const tileset = element("tileset", { firstgid: 1, source: "tiles.tsx" });
  const children = [
    tileset,
    element("tileset", { firstgid: firstProp, source: "props.tsx" }),
    ...backdrops,
    ...behind,
    element("objectgroup", { draworder: "index", id: ++layers, name: "scenery" }, ...scenery),
    ...inFront,
    element("objectgroup", { id: ++layers, name: "walls" }, ...walls),
    element("objectgroup", { id: ++layers, name: "things" }, ...things),
  ];
  const attributes = {
    ...VERSION,
    ...{ orientation: "orthogonal", renderorder: "right-down", width: COLUMNS, height: ROWS },
    ...{ tilewidth: TILE, tileheight: TILE, infinite: 0, parallaxoriginx: 160, parallaxoriginy: VIEW_TOP + 90 },
    ...{ nextlayerid: layers + 1, nextobjectid: objects + 1 },
  };
  return {
    "level.tmx": xmlFile(element("map", attributes, ...children)),
    "coin.tx": xmlFile(element("template", {}, tileset, coin)),
    ...tiles.files(),
    ...propFiles(PROPS),
    ...Object.fromEntries(BACKDROPS.map(({ name, picture }) => [`backdrops/${name}.png`, picture])),
  };
}
