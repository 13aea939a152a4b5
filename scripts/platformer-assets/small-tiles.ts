import { cos, type Picture, sin } from "holm";
import {
  BERRY,
  ball,
  drawing,
  GOLD,
  LEAF,
  noise,
  outlined,
  painted,
  type Shader,
  stacked,
  steps,
  WOOD,
} from "./paint.ts";
import { TILE } from "./terrain.ts";

const TURN = 2 * Math.PI;
const tile = (...shaders: Shader[]): Picture => painted(TILE, TILE, ...shaders);
const WATER = ["#2563b0e8", "#2c7cc4dc", "#389cd6cc", "#6fd0e8dd", "#eaffff"];

export const WAVES = steps(8, (time) =>
  tile((x, y) => {
    const depth = y - Math.round(3 + 1.1 * sin(TURN * (x / TILE + time)));
    const isGlint = (y === 8 && (x + 16 * time) % 16 < 4) || (y === 12 && (x + 26 - 16 * time) % 16 < 3);
    return depth >= 0 && WATER[depth < 1 ? 4 : depth < 3 || isGlint ? 3 : y + ((x + y) % 2) < 12 ? 2 : 1];
  }),
);

/** The rows under the waves, from the top. */
export const DEEPS = [tile((x, y) => WATER[y + 4 * ((x + y) % 2) < 11 ? 1 : 0]), tile(() => WATER[0])];

function falling(time: number): Shader {
  return (x, y) => {
    const place = (y + TILE * (1 - time + noise(x >> 1, 4))) % TILE;
    return place < 3 ? "#eaffff" : place < 7 ? "#9be2f4" : x % 6 < 2 ? "#4fa9de" : "#66c2ea";
  };
}

export const FALL = steps(8, (time) => tile(falling(time)));

export const FOAM = steps(8, (time) => {
  const puffs = steps(4, (share) => {
    const radius = 3.6 + 1.2 * sin(TURN * (time + 2.6 * share));
    return ball(2 + TILE * share, 16, radius, radius * 1.4, ["#9be2f4", "#eaffff", "#ffffff"]);
  });
  return tile(falling(time), ...puffs);
});

export const COIN = steps(8, (time) => {
  const half = 1.4 + 3.8 * Math.abs(cos(Math.PI * time));
  const face: Shader = (x, y) => {
    const [u, v] = [(x - 7.5) / half, (y - 7.5) / 5.2];
    const far = u * u + v * v;
    if (far > 0.5) return far < 1 && GOLD[u + v < -0.9 ? 4 : u + v < 0.3 ? 3 : 1];
    return GOLD[Math.abs(v) < 0.5 && half > 3 && (x === 7 || x === 8) ? (x === 7 ? 4 : 1) : 2];
  };
  return tile(outlined(face, GOLD[0]));
});

const wood = (rows: string): Shader => drawing(rows, { ...Object.fromEntries(WOOD.entries()), g: LEAF[3], G: LEAF[4] });

export const PLANK = tile(
  wood(`
    0444444004444gG0
    03333330033333g0
    0323323003223330
    0222222002222220
    0111111001111110
    0000000000000000`),
);

export const POST = tile((x, y) => WOOD[[0, 3, 2, (y + 3) % 8 < 3 ? 1 : 2, 1, 0][x - 5]]);

export const BRAMBLE = tile(
  outlined(
    stacked(
      ...[3, 12, 8].map((center, i): Shader => {
        const top = [6, 5, 2][i];
        return (x, y) =>
          Math.abs(x + 0.3 - center) < (y - top) * 0.26 && (y - top < 4 ? "#fff0e6" : BERRY[x < center ? 2 : 1]);
      }),
      (x, y) => y > 13 + sin(x * 1.2) && BERRY[0],
    ),
  ),
);

function blades(seed: number, sway: number): Shader {
  return (x, y) => {
    const root = x - (y < 13 ? sway : 0);
    const height = Math.floor(8 * noise(root, seed) - 2.5);
    return y >= TILE - height && LEAF[y === TILE - height ? 5 : 3 + (root & 1)];
  };
}

/** Tufts of grass, some with a flower, each as the frames of its swaying. */
export const TUFTS = ["", "", "#fff8f0", "#ff8fa8", "#8f9cff"].map((petal, seed) =>
  [0, 1].map((sway) => {
    const [left, top] = [2 * seed, 5 + seed];
    const stem: Shader = (x, y) => x === left + 1 && y > top + 2 && LEAF[2];
    const flower = stacked(stem, drawing(".p. pyp .p.", { p: petal, y: GOLD[2] }, left + sway, top));
    return tile(blades(seed, sway), petal ? flower : () => false);
  }),
);
