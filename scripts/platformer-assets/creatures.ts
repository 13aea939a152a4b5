import { type Picture, sin, vec } from "holm";
import type { Tags } from "./aseprite.ts";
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
  stacked,
  steps,
} from "./paint.ts";

const TURN = 2 * Math.PI;

function beetle(time: number, squash = 0): Picture {
  const top = 11 + squash / 2 + (sin(2 * TURN * time) > 0 ? 0 : 0.6);
  const legs = [6, 10, 14].map((x, i) => limb(vec(x, 12), vec(x + 2 * sin(TURN * (time + i / 2)), 15.4), 0.9, [INK]));
  const dome = ball(10, top, 8, 8 - squash, ["#45296e", "#6a3aa0", "#9558d0", "#c48cf0", "#f4dcff"]);
  const shell: Shader = (x, y) =>
    y < 13 + squash / 2 && dome(x, y) && ((x + (y >> 2)) % 5 === 0 ? "#45296e" : dome(x, y));
  const head = stacked(
    ball(18, top, 3.6, 3, STONE.slice(0, 3)),
    limb(vec(20, top - 2), vec(22, top - 6), 0.9, [STONE[4]]),
  );
  const eye = drawing("ww w#", { w: "white", "#": INK }, 18, Math.floor(top) - 2);
  return painted(24, 16, ...legs, outlined(shell), outlined(head), eye);
}

function mushroom(squash: number): Picture {
  const rim = 14 + squash;
  const cap = ball(14, rim - 1, 11 + squash / 2, 9 - squash / 2, BERRY.slice(1));
  const spots = [
    [8, 4, 2],
    [15, 7, 2.2],
    [20, 3, 1.8],
  ].map(([x, up, radius]) => ball(x, rim - up + squash / 4, radius, radius * 0.8, ["#fff4e0"]));
  const stalk = limb(vec(14, rim), vec(14, 22), 3.5, ["#c4958c", "#f0d4b8", "#fff4e0"]);
  return painted(
    28,
    22,
    outlined(stalk),
    outlined((x, y) => y < rim && cap(x, y) && stacked(cap, ...spots)(x, y)),
  );
}

function flag(time: number): Picture {
  const cloth: Shader = (x, y) => {
    const along = x - 26;
    const phase = along / 3.2 - TURN * time;
    const down = y - 7 - Math.round(Math.min(along / 5, 1.6) * sin(phase));
    const isInside = along >= 0 && down >= 0 && down < 13 && along < 16 + Math.abs(down - 6) * 0.8;
    const isEmblem = Math.abs(along - 8) + Math.abs(down - 6) < 4;
    return isInside && (isEmblem ? GOLD : BERRY)[Math.round(2.2 - sin(phase + 1.5))];
  };
  const pole: Shader = (x, y) => y > 4 && STONE[[4, 2][x - 23]];
  const parts = [cloth, pole, ball(24, 3.5, 2.5, 2.5, GOLD), ball(24, 53, 6, 5, STONE)];
  return painted(50, 52, ...parts.map((part) => outlined(part)));
}

export const BEETLE: Tags = {
  walk: { duration: 90, frames: steps(6, (time) => beetle(time)) },
  flat: { duration: 100, frames: [beetle(0, 4)] },
};

export const MUSHROOM: Tags = { bounce: { duration: 60, frames: [5, -3, 2, -1, 0].map(mushroom), once: true } };

export const FLAG: Tags = { wave: { duration: 90, frames: steps(8, flag) } };
