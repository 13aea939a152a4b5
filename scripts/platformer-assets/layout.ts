// Where everything in the level is, in tiles.

import type { PROPS } from "./props.ts";

export const COLUMNS = 124;
export const ROWS = 16;
export const WATER_ROW = 13;

/** The skyline of each island, as the corners "column,row" from left to right. */
export const ISLANDS = [
  "-3,12 8,12 10,10 13,10 14,11 15,11",
  "18,12 27,12 27,10 31,10 34,13 40,13 40,7 47,7 50,10 53,10",
  "66,11 70,11 71,12 83,12 83,6 88,6 92,10 95,10",
  "106,12 112,12 114,10 127,10",
];

/** The same for the cliffs behind, which are only scenery. */
export const CLIFFS = ["14,9 15,8 19,8 19,9 22,9", "36,9 42,9", "76,9 78,7 84,7", "98,7 103,7 104,8 105,8"];

/** The column and the top row of each. */
export const WATERFALLS = [
  [16, 8],
  [17, 8],
  [100, 7],
];

/** The first column, the row and the length of each. */
export const LEDGES = [
  [22, 9, 3],
  [77, 10, 3],
  [80, 8, 2],
  [97, 10, 2],
  [102, 11, 2],
];

export const BRAMBLES = [73, 74, 81, 82];

/** The columns that each beetle walks between. */
export const BEETLES = [
  [19, 26],
  [42.5, 46.5],
  [107.5, 111.5],
];

export const RAFT_PATH = [
  [55.5, 10],
  [59.5, 8.5],
  [63.5, 10],
];

export const COINS = `
  8.2,10.9 9.2,9.9 10.2,9.2 15.3,7.4 16.8,7.1 18.3,7.6 22.5,8.3 23.5,8.3 24.5,8.3 31.7,9.6 32.7,10.6 33.7,11.6
  38.3,9 39.2,7.2 40,5.6 47.7,6.6 48.7,7.6 49.7,8.6 58,8.1 59.5,7.5 61,8.1 72.8,9.2 74,8.6 75.2,9.2 78.5,9.3 81,7.3
  88.7,5.6 89.7,6.6 90.7,7.6 96,7.2 100.5,7.2 105,8.3`;

/** What stands on the ground, by its column. */
export const ACTORS = { start: [4.8], mushroom: [37.5], flag: [116.8] };

export const SCENERY: Partial<Record<keyof typeof PROPS, number[]>> = {
  oak: [1.6, 29.4, 68.8, 85.5, 109],
  cherry: [11.6, 44, 92.7],
  cottage: [121.2],
  fence: [2, 20.2, 35.4, 45.6, 110.6],
  bush: [0.2, 25.4, 41.5, 51.5, 76.5, 86.8, 107.6, 123.5],
  rock: [12.3, 30.4, 71.9, 84.2],
  sign: [6.8],
  lantern: [28, 51, 67.2, 94.3],
};
