// Paints the ground of a map from its cells. Every pattern repeats each 16 pixels, so that like cells share a tile.

import { BERRY, drawing, GOLD, type Ramp, type Shader, STONE, shade } from "../platformer-assets/paint.ts";
import { CLIFF, GRASS, hash, ROCK, SAND, stones, WATER } from "./palette.ts";

export type Terrain = "grass" | "meadow" | "path" | "paving" | "water" | "wall" | "floor";
export type TerrainAt = (column: number, row: number) => Terrain;
/** The colour of a pixel of the map, in one of the water's four frames. */
export type Ground = (x: number, y: number, frame: number) => string;

const TUFTS = ["l...l.. d.l.d.l .d.d.d. ", "..l.. l.d.l .ddd.", "l.l d.d", ".l..l .d.ld ..dd."];
const FLOWERS = [".w..... wyw..w. .wd.wyw .d...w. .....d.", ".r... ryr.. .rd.r .d..d"];
const PEBBLES = [".ll. lmmd .dd.", "lm... dd... ...lm ...dd", "d.... .dd.. ...d. ..d.d", "lm dd"];

/** How far inside a terrain a pixel is. The edge is at 0.5, and has round corners and a slight wobble. */
function depth(at: TerrainAt, terrain: Terrain, x: number, y: number): number {
  const [u, v] = [(x - 7.5) / 16, (y - 7.5) / 16];
  const [column, row] = [Math.floor(u), Math.floor(v)];
  const share = (i: number, j: number): number =>
    at(column + i, row + j) === terrain ? (1 - Math.abs(u - column - i)) * (1 - Math.abs(v - row - j)) : 0;
  return share(0, 0) + share(1, 0) + share(0, 1) + share(1, 1) + 0.11 * (hash((x & 15) >> 1, (y & 15) >> 1) - 0.5);
}

/** One of some small drawings, in a share of the cells. */
function scattered(drawings: string[], legend: Record<string, string>, share: number): Shader {
  const variants = drawings.flatMap((rows) => [drawing(rows, legend, 2, 3), drawing(rows, legend, 8, 9)]);
  return (x, y) =>
    variants[Math.floor((hash(x >> 4, y >> 4, drawings.length) / share) * variants.length)]?.(x & 15, y & 15);
}

const tufts = scattered(TUFTS, { l: GRASS[4], d: GRASS[1] }, 0.6);
const flowers = scattered(FLOWERS, { w: "#fff6dc", y: GOLD[2], r: BERRY[3], d: GRASS[1] }, 0.12);
const gravel = scattered(PEBBLES, { l: SAND[4], m: SAND[3], d: SAND[1] }, 0.6);
const rubble = scattered(PEBBLES, { l: "#d6bca0", m: CLIFF[4], d: CLIFF[2] }, 0.55);

function grass(x: number, y: number): string {
  const isBlade = hash(x & 15, (y & 15) >> 1, 9) > 0.93;
  return flowers(x, y) || tufts(x, y) || GRASS[isBlade ? 3 : 2];
}

/** Longer, darker grass, as under trees. */
function meadow(x: number, y: number): string {
  const blade = hash(x & 15, (y & 15) >> 1, 4);
  return blade > 0.9 ? GRASS[2] : blade < 0.07 ? GRASS[0] : "#469455";
}

function water(at: TerrainAt, bank: Ramp, x: number, y: number, frame: number): string | false {
  const deep = depth(at, "water", x, y);
  if (deep < 0.5) return false;
  if (deep < 0.56) return bank[1];
  if (depth(at, "water", x, y - 4) < 0.56) return bank[x % 4 === 0 ? 1 : 2];
  if (depth(at, "water", x, y - 6) < 0.56) return WATER[0];
  if (deep < 0.61 + 0.03 * (frame % 3)) return WATER[frame === 3 ? 3 : 4];
  const ripple = ((x + 5 * ((y >> 2) & 3) ** 2 - [0, 1, 2, 1][frame]) & 15) < 2 + ((frame + (y >> 2)) & 3);
  if (y % 8 === 2 + 2 * ((x >> 3) & 1) && ripple) return WATER[3];
  return WATER[deep > 0.93 ? 1 : 2];
}

/** A wall shows its face for `height` pixels above the floor, and its top beyond that. */
function wall(at: TerrainAt, ramp: Ramp, height: number, x: number, y: number): string | undefined {
  for (let up = 1; up <= height + 2; up++) {
    if (depth(at, "wall", x, y + up) >= 0.5) continue;
    if (up > height) return ramp[up === height + 1 ? 5 : 3];
    return up === 1 ? ramp[0] : shade(ramp.slice(1), stones(x, y, 8, 16) * (0.6 + (0.7 * up) / height));
  }
  return undefined;
}

export function townGround(at: TerrainAt): Ground {
  return (x, y, frame) => {
    if (depth(at, "wall", x, y) >= 0.5) return wall(at, CLIFF, 30, x, y) ?? grass(x, y);
    if (depth(at, "wall", x, y - 4) >= 0.5 && at(x >> 4, y >> 4) !== "path") return GRASS[0];
    const paving = depth(at, "paving", x, y);
    if (paving > 0.56)
      return stones(x, y, 8, 8) === 0
        ? "#8a8096"
        : shade(["#9d96a8", "#b3abb4", "#c6bdbe", "#dcd3c8"], stones(x, y, 8, 8));
    if (paving > 0.48) return STONE[1];
    const path = depth(at, "path", x, y) + paving;
    if (path > 0.5 && depth(at, "path", x, y - 2) + depth(at, "paving", x, y - 2) <= 0.5) return SAND[1];
    if (path > 0.5) return path < 0.68 ? SAND[2] : gravel(x, y) || SAND[hash(x & 15, y & 15) > 0.94 ? 2 : 3];
    if (path > 0.42) return GRASS[1];
    if (depth(at, "meadow", x, y) + 0.3 * hash(x & 15, (y & 15) >> 1) > 0.65) return meadow(x, y);
    return water(at, CLIFF, x, y, frame) || (depth(at, "water", x, y) > 0.4 ? GRASS[3] : grass(x, y));
  };
}

/** The top of the cave's rock, which is darker away from its edge. */
function wallTop(inside: number, x: number, y: number): string {
  if (inside < 0.6) return ROCK[4];
  return stones(x, y, 8, 8) === 0 ? ROCK[1] : ROCK[inside < 0.9 ? 3 : 2];
}

export function caveGround(at: TerrainAt): Ground {
  return (x, y, frame) => {
    const rock = depth(at, "wall", x, y);
    if (rock >= 0.5) return wall(at, ROCK, 18, x, y) ?? wallTop(rock, x, y);
    if (rock > 0.36 || depth(at, "wall", x, y - 4) >= 0.5) return "#75606c";
    const floor = stones(x, y, 8, 8) === 0 && hash(x & 15, y & 15) > 0.45 ? "#94796f" : "#a98e7c";
    return water(at, ROCK, x, y, frame) || rubble(x, y) || floor;
  };
}
