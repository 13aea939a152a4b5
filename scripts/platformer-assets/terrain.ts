import { hypot, type Picture, sin, Vec } from "holm";
import { LEAF, noise, painted, type Ramp, shade, steps } from "./paint.ts";

export const TILE = 16;

/** The colours of a kind of land. */
export interface Land {
  rock: Ramp;
  grass: Ramp;
}

export const NEAR: Land = {
  rock: ["#2a1b3d", "#38233f", "#4f2e47", "#70404c", "#985a50", "#c07e58", "#e2a96e"],
  grass: LEAF,
};

export const FAR: Land = {
  rock: ["#414a78", "#414a78", "#4a5683", "#566590", "#66789f", "#7b8fb0", "#97a9c2"],
  grass: ["#34567a", "#356f78", "#3f8a7a", "#55a47e", "#7cc088", "#a9d896"],
};

/** The rock repeats every two tiles, which keeps the tileset small. */
const PERIOD = 2 * TILE;
const STONES = [
  [4, 3],
  [16, 5],
  [26, 2],
  [9, 13],
  [21, 15],
  [31, 11],
  [2, 22],
  [14, 23],
  [25, 25],
  [8, 30],
].flatMap(([x, y]) => steps(9, (_, i) => new Vec(x + PERIOD * ((i % 3) - 1), y + PERIOD * (Math.floor(i / 3) - 1))));

/** For each pixel of the pattern: the way to the middle of its stone, and how far it is from a crack. */
const COBBLES = steps(PERIOD * PERIOD, (_, i) => {
  const ways = STONES.map((stone) => new Vec(i % PERIOD, Math.floor(i / PERIOD)).to(stone));
  const [first, second] = ways.sort((a, b) => hypot(a.x, 1.2 * a.y) - hypot(b.x, 1.2 * b.y));
  return { way: first, gap: hypot(second.x, 1.2 * second.y) - hypot(first.x, 1.2 * first.y) };
});

/** One cell of land: grass where it faces the sky, over stones that darken away from the open air. */
export function landTile(isSolid: (x: number, y: number) => boolean, column: number, row: number, land: Land): Picture {
  const reach = (x: number, y: number, stepX: number, stepY: number, most: number): number => {
    let count = 0;
    while (count < most && isSolid(x + stepX * (count + 1), y + stepY * (count + 1))) count++;
    return count;
  };
  return painted(TILE, TILE, (u, v) => {
    const [x, y] = [column * TILE + u, row * TILE + v];
    if (!isSolid(x, y)) return false;
    const depth = reach(x, y, 0, -1, 48);
    const side = Math.min(reach(x, y, -1, 0, 48), reach(x, y, 1, 0, 48));
    const isCliff = !isSolid(x - side - 1, y + 3) || !isSolid(x + side + 1, y + 3);
    const fringe = [6, 7, 8, 7, 5, 5, 6, 8, 9, 8, 6, 5, 6, 7, 6, 5][u] + (isCliff && side < 3 ? 3 - side : 0);
    if (isCliff && side + depth < 2) return false;
    if (depth < fringe) {
      const blade = 1.4 * sin(u * 2.4) + noise(u, depth);
      return land.grass[depth < 1 ? 5 : depth >= fringe - 1 ? 1 : depth + blade < 3 ? 4 : depth + blade < 5.5 ? 3 : 2];
    }
    const { way, gap } = COBBLES[(x % PERIOD) + PERIOD * (y % PERIOD)];
    const notch = gap < 2.5 ? 1 : 0;
    if (isCliff && side <= notch) return side === notch && land.rock[0];
    // A stone is as dark as its middle is deep, so that the shadow follows the cracks.
    const [stoneX, stoneY] = [x + way.x, y + way.y];
    const inward = Math.min(
      ...[
        [0, -1],
        [-1, 0],
        [1, 0],
      ].map(([a, b]) => reach(stoneX, stoneY, a, b, 40) * (b ? 1 : 1.7)),
    );
    const light = (inward < 19 ? 4 : inward < 30 ? 3 : inward < 40 ? 2 : 1) - (depth < fringe + 2 ? 2 : 0);
    const facing = (0.6 * way.x + way.y) / 5;
    const relief = gap < 1.2 ? -2 : gap < 4 && facing > 0.35 ? 1 : gap < 3.6 && facing < -0.2 ? -1 : 0;
    const fleck = relief === 0 && light > 2 && noise(x % PERIOD, y % PERIOD) < 0.05 ? -1 : 0;
    return shade(land.rock, (Math.max(light + relief + fleck, light > 1 ? 1 : 0) + 0.5) / land.rock.length);
  });
}
