// The colours and shapes that the adventure adds to the platformer's.

import type { Picture } from "holm";
import type { Tags } from "../platformer-assets/aseprite.ts";
import { type Ramp, type Shader, shade } from "../platformer-assets/paint.ts";

export const GRASS: Ramp = ["#2c6e55", "#3f8c55", "#55a354", "#6db85a", "#9bd264"];
export const PINE: Ramp = ["#1b2f47", "#1d4450", "#23655a", "#35905a", "#62b84f"];
export const MAPLE: Ramp = ["#5c2140", "#93363f", "#c4543f", "#e8843c", "#f9b648", "#ffe28a"];
export const SAND: Ramp = ["#92644f", "#b98a5e", "#d3a970", "#e3c086", "#f2dba6"];
export const WATER: Ramp = ["#27457e", "#2f66a8", "#3d8bc9", "#6cc0e0", "#d8f6f4"];
export const ROCK: Ramp = ["#1a1430", "#322a50", "#4b426c", "#675e88", "#857ca2", "#aaa2bd"];
export const CLIFF: Ramp = ["#2a1b3d", "#4f3548", "#745058", "#9a7268", "#bd9878", "#dcbc90"];
export const PLASTER: Ramp = ["#a88a84", "#d6bca0", "#f3e2bf", "#fff6dc"];
export const SLATE: Ramp = ["#272b5c", "#354a86", "#4a6fae", "#6f9acb", "#a5c9e2"];
export const TILES: Ramp = ["#5c2140", "#93363f", "#c4543f", "#e37e4c", "#f7b06c"];
export const THATCH: Ramp = ["#633645", "#a06a3f", "#cf9a45", "#ebc25e", "#fbe692"];
export const CRYSTAL: Ramp = ["#2c3f8a", "#3577c4", "#45bde0", "#92f0ee", "#eafffa"];
export const VIOLET: Ramp = ["#3a1f5e", "#62308f", "#9148b8", "#c478dc", "#f0c0f4"];
export const SHADOW = "#1d163a48";

export function box(left: number, top: number, width: number, height: number, fill: string | Shader): Shader {
  return (x, y) =>
    x >= left &&
    x < left + width &&
    y >= top &&
    y < top + height &&
    (typeof fill === "string" ? fill : fill(x - left, y - top));
}

/** An upright cylinder, lit from the left. */
export function post(left: number, top: number, width: number, height: number, ramp: Ramp): Shader {
  return box(left, top, width, height, (x) => shade(ramp, 0.78 - (0.55 * x) / width));
}

export function oval(centerX: number, centerY: number, radiusX: number, radiusY: number, color = SHADOW): Shader {
  return (x, y) => Math.hypot((x + 0.5 - centerX) / radiusX, (y + 0.5 - centerY) / radiusY) < 1 && color;
}

/** A quick hash from 0 to 1, for the millions of pixels of a map. */
export function hash(x: number, y: number, seed = 0): number {
  let bits = Math.imul(x + 71, 0x27d4eb2d) ^ Math.imul(y + 13, 0x165667b1) ^ Math.imul(seed + 5, 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits >>> 8) / 2 ** 24;
}

/** Stones that repeat every 16 pixels: how light each pixel is, from 0 in the cracks to 1. */
export function stones(x: number, y: number, width: number, height: number): number {
  const [column, row] = [Math.floor(x / width), Math.floor(y / height)];
  const near = [-1, 0, 1].flatMap((i) =>
    [-1, 0, 1].map((j) => {
      const [a, b] = [(column + i) & (16 / width - 1), (row + j) & (16 / height - 1)];
      const u = (x + 0.5) / width - (column + i + 0.15 + 0.5 * (b & 1) + 0.3 * hash(a, b, 1));
      const v = (y + 0.5) / height - (row + j + 0.2 + 0.6 * hash(a, b, 2));
      return { distance: Math.hypot(u, v), light: 0.5 + 0.16 * hash(a, b, 3) - 0.22 * u - 0.4 * v };
    }),
  );
  const [first, second] = near.sort((a, b) => a.distance - b.distance);
  return second.distance - first.distance < 0.13 ? 0 : first.light;
}

/** Pictures as animations of one frame each. */
export function stills(pictures: Record<string, Picture>): Tags {
  return Object.fromEntries(Object.entries(pictures).map(([name, each]) => [name, { duration: 1000, frames: [each] }]));
}
