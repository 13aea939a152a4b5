import { vec } from "holm";
import type { Tags } from "../platformer-assets/aseprite.ts";
import {
  BERRY,
  ball,
  drawing,
  GOLD,
  INK,
  limb,
  outlined,
  painted,
  type Shader,
  STONE,
  shade,
  stacked,
  steps,
  WOOD,
} from "../platformer-assets/paint.ts";
import { box, CRYSTAL, hash, oval, PLASTER, post, ROCK, stills, VIOLET } from "./palette.ts";

const TURN = 2 * Math.PI;

export const GLOOM: Tags = {
  hop: {
    duration: 100,
    frames: steps(6, (share) => {
      const stretch = Math.sin(TURN * share);
      const middle = 13 - 3 * Math.max(stretch, 0) - stretch;
      const face = drawing("yy...yy ye...ey ....... ..eee..", { y: GOLD[3], e: INK }, 7, Math.round(middle) - 2);
      return painted(
        20,
        22,
        oval(10, 19, 7, 2.5),
        outlined(stacked(ball(10, middle, 7 - stretch, 5.5 + stretch, VIOLET), face)),
      );
    }),
  },
};

/** The moth, with her wings spread by a share from 0 to 1. */
export function moth(spread: number): Shader {
  const wings = [ROCK[3], "#8fa8d0", "#b8dce0", "#e4f8e8", "#fffdf4"];
  const half = stacked(
    ball(28 - 9 * spread, 26, 9 * spread, 8, wings),
    oval(28 - 11 * spread, 28, 2.5 * spread, 2.5, VIOLET[3]),
    ball(28 - 14 * spread, 14, 12.5 * spread, 9, wings),
    oval(28 - 17 * spread, 13, 4.5 * spread, 4.5, VIOLET[2]),
    oval(28 - 17 * spread, 13, 2.5 * spread, 2.5, GOLD[3]),
    limb(vec(26, 8), vec(22, 2.5), 0.9, GOLD),
  );
  const body = [ball(28, 23, 4, 9, PLASTER), ball(28, 16, 6, 3.5, PLASTER), ball(28, 11, 5, 4.5, PLASTER)];
  return outlined(
    stacked(
      (x, y) => half(Math.min(x, 55 - x), y),
      ...body,
      drawing("we..we ee..ee", { e: INK, w: VIOLET[2] }, 25, 10),
    ),
  );
}

export const MOTH: Tags = {
  fly: { duration: 130, frames: [1, 0.9, 0.7, 0.55, 0.7, 0.9].map((spread) => painted(56, 36, moth(spread))) },
};

export const FIRE: Tags = {
  burn: {
    duration: 90,
    frames: steps(6, (share) =>
      painted(20, 24, (x, y) => {
        const height = (23 - y) / 23;
        const across = Math.abs(x - 9.5 - 2.5 * height * Math.sin(7 * height - TURN * share));
        const heat =
          1 -
          across / (9 * Math.sin(Math.PI * (0.25 + 0.75 * height)) + 0.1) -
          0.45 * height +
          0.12 * Math.sin(1.4 * x + TURN * share);
        return heat > 0.08 && shade([BERRY[2], ...GOLD.slice(1)], 1.15 * heat);
      }),
    ),
  },
};

/** A blade that sweeps clockwise past the right, with its trail. */
export const SLASH: Tags = {
  slash: {
    duration: 45,
    once: true,
    frames: [-0.7, 0.1, 0.8, 1.2].map((angle) => {
      const along = (distance: number) => vec(26 + distance * Math.cos(angle), 26 + distance * Math.sin(angle));
      const trail: Shader = (x, y) => {
        const [distance, behind] = [Math.hypot(x - 25.5, y - 25.5), angle - Math.atan2(y - 25.5, x - 25.5)];
        return behind > 0 && distance < 24 && distance > 14 + 6 * behind && (distance > 21 ? "#ffffff" : "#b8e8f4c0");
      };
      return painted(
        52,
        52,
        trail,
        outlined(
          stacked(limb(along(9), along(21), 1.4, [...STONE.slice(2), "#ffffff"]), limb(along(8), along(9), 2, GOLD)),
        ),
      );
    }),
  },
};

function thing(...shapes: Shader[]) {
  return painted(32, 32, oval(16, 29, 10, 3), outlined(stacked(...shapes)));
}

function plate(rune: string) {
  return painted(
    32,
    32,
    oval(16, 17, 11, 10, ROCK[1]),
    oval(16, 16, 10, 9, STONE[3]),
    oval(16, 16, 8, 7, rune),
    oval(16, 16, 6.5, 5.5, STONE[2]),
    oval(16, 16, 2.5, 2.5, rune),
  );
}

const planks: Shader = (x, y) =>
  x === 2 || x === 15 ? GOLD[2] : WOOD[y === 0 ? 4 : y % 4 === 3 ? 1 : 3 - (y > 3 ? 1 : 0)];

export const THINGS: Tags = stills({
  boulder: thing(
    ball(16, 20, 10, 9.5, STONE),
    (x, y) => oval(16, 20, 8, 8)(x, y) && hash(x >> 1, y) > 0.9 && STONE[1],
    oval(16, 20, 2.5, 2.5, CRYSTAL[2]),
  ),
  plate: plate(CRYSTAL[1]),
  gate: painted(
    32,
    32,
    outlined(
      stacked(
        ...steps(6, (_, i) => post(2 + 5 * i, 2, 3, 29, STONE)),
        box(0, 7, 32, 3, (_, y) => WOOD[3 - y]),
        box(0, 22, 32, 3, (_, y) => WOOD[3 - y]),
        ball(16, 16, 4, 4, CRYSTAL),
      ),
    ),
  ),
  chest: thing(box(7, 16, 18, 13, planks), box(7, 21, 18, 1, WOOD[0]), post(14, 20, 4, 4, GOLD)),
  "chest-open": thing(box(7, 12, 18, 6, planks), box(7, 18, 18, 4, WOOD[0]), box(7, 22, 18, 7, planks)),
});
