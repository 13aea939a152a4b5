import { writeAseprite } from "../aseprite-writer.ts";
import {
  ball,
  drawing,
  GOLD,
  INK,
  LEAF,
  noise,
  outlined,
  packed,
  painted,
  type Shader,
  STONE,
  shade,
  stacked,
  WOOD,
} from "../platformer-assets/paint.ts";

export const SIDE = 16;
export const COLUMNS = 8;

const ROCK = ["#231a38", "#352b52", "#4a4170", "#635c8e", "#8480ad"];

/** Rounded stones that meet those of the next tile. `light` is how bright they are, from 0 to 1. */
function stones(seed: number, light: number): Shader {
  // The stones at the edges are the same in every tile.
  const centers = [
    [0, 0],
    [8, 1],
    [1, 8],
    [6 + 4 * noise(seed), 7 + 3 * noise(seed, 1)],
  ];
  const all = centers.flatMap(([x, y], i) => [0, SIDE].flatMap((dx) => [0, SIDE].map((dy) => [x + dx, y + dy, i])));
  return (x, y) => {
    const [first, second] = all
      .map(([cx, cy, i]) => ({ u: x + 0.5 - cx, v: y + 0.5 - cy, i }))
      .map((each) => ({ ...each, distance: Math.sqrt(each.u * each.u + each.v * each.v) }))
      .sort((a, b) => a.distance - b.distance);
    if (second.distance - first.distance < 1.1) return ROCK[0];
    return shade(ROCK, light * (0.85 - 0.05 * first.u - 0.08 * first.v + 0.12 * noise(first.i)));
  };
}

function moss(seed: number): Shader {
  return (x, y) => {
    const depth = 3 + Math.floor(3 * noise(seed, x >> 1));
    return y < depth ? shade(LEAF, 0.8 - (0.6 * y) / depth) : y === depth && "#231a38b0";
  };
}

function grass(seed: number): Shader {
  return (x, y) => noise(seed, x) > 0.45 && y > 14 - 5 * noise(x, seed) && shade(LEAF, 0.9 - (y - 10) / 12);
}

function vine(seed: number): Shader {
  return (x, y) => {
    const strand = Math.floor(x / 5);
    if (y > 2 + 13 * noise(seed, strand) || strand > 2) return false;
    const leaf = (y + strand) % 3 === 0 && x % 5 === (y % 2 ? 1 : 3);
    return x % 5 === 2 ? LEAF[1] : leaf && LEAF[2];
  };
}

/** Bricks in white and black alone, so that they take the colour of the level behind them. */
function bricks(seed: number): Shader {
  return (x, y) => {
    const along = (x + (y < 8 ? 0 : 8)) % SIDE;
    if (y % 8 === 7 || along === 15) return "#00000038";
    return y % 8 === 0
      ? "#ffffff14"
      : noise(seed, y >> 3) > 0.6
        ? "#ffffff0a"
        : noise(seed, x, y) > 0.95 && "#00000020";
  };
}

const SHADERS = {
  rock1: stones(1, 0.75),
  rock2: stones(2, 0.75),
  deep1: stones(3, 0.36),
  deep2: stones(4, 0.36),
  moss1: moss(1),
  moss2: moss(2),
  side: (x, y) => (x === 0 ? INK : x === 1 && y % 7 !== 3 && ROCK[4]),
  underside: (x, y) => (y === 15 ? INK : y > 12 - (x % 3) && "#231a3880"),
  grass1: grass(1),
  grass2: grass(2),
  mushroom: outlined(
    stacked(
      (x, y) => (x === 7 || x === 8) && y > 10 && STONE[4],
      (x, y) => y < 12 && ball(8, 12, 4.5, 4, ["#5a3a8c", "#8d5cc4", "#d0a0f0"])(x, y),
    ),
  ),
  vine1: vine(1),
  vine2: vine(2),
  stalactite: (x, y) => Math.abs(x - 7.5) < 3.6 - y / 3 && ROCK[x < 7 ? 3 : 2],
  ledge: (x, y) =>
    y < 5 ? (x === 15 || y === 4 ? WOOD[0] : WOOD[y === 0 ? 4 : y === 3 ? 2 : 3]) : y < 7 && x > 5 && x < 10 && WOOD[1],
  spikes: (x, y) => Math.abs((x % 8) - 3.5) < (y - 3) / 3.2 && STONE[x % 8 < 4 ? 4 : 2],
  bricks1: bricks(1),
  bricks2: bricks(2),
  bricks3: bricks(5),
  pillar: (x) => (x < 2 || x > 13 ? "#00000050" : x < 5 ? "#ffffff22" : x % 4 === 0 ? "#00000028" : "#ffffff10"),
  gate: (x, y) =>
    y % 8 > 5 && x > 0 && x < 15
      ? GOLD[y % 8 === 6 ? 2 : 0]
      : x > 1 && x < 14 && x % 4 > 1 && GOLD[x % 4 === 2 ? 2 : 1],
  sconce: outlined(
    drawing("aaaaaa .bbbb. ..cc.. ..cc.. ..cc.. ..c...", { a: STONE[3], b: STONE[1], c: WOOD[2] }, 5, 9),
  ),
} satisfies Record<string, Shader>;

export type TileName = keyof typeof SHADERS;

const NAMES = Object.keys(SHADERS);
export const ROWS = Math.ceil(NAMES.length / COLUMNS);

/** A tile's id, and its corner in the picture. */
export function tileNamed(name: TileName): { id: number; x: number; y: number } {
  const id = NAMES.indexOf(name);
  return { id, x: SIDE * (id % COLUMNS), y: SIDE * Math.floor(id / COLUMNS) };
}

export function tilesFile(): Uint8Array {
  const sheet = packed(
    Object.values(SHADERS).map((shader) => painted(SIDE, SIDE, shader)),
    COLUMNS,
  );
  const { width, height } = sheet;
  return writeAseprite({
    width,
    height,
    layers: [{ name: "tiles" }],
    frames: [{ cels: [{ layer: 0, pixels: sheet.toRgba() }] }],
  });
}
