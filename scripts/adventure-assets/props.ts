import { vec } from "holm";
import {
  BERRY,
  ball,
  drawing,
  GOLD,
  INK,
  LEAF,
  limb,
  outlined,
  painted,
  type Ramp,
  type Shader,
  STONE,
  shade,
  stacked,
  WOOD,
} from "../platformer-assets/paint.ts";
import { house } from "./houses.ts";
import type { Prop } from "./map.ts";
import {
  box,
  CLIFF,
  CRYSTAL,
  hash,
  MAPLE,
  oval,
  PINE,
  post,
  ROCK,
  SLATE,
  stones,
  THATCH,
  TILES,
  VIOLET,
} from "./palette.ts";

/** Shapes with an outline and a shadow on the ground. */
function prop(width: number, height: number, footprint: Prop["footprint"], ...shapes: Shader[]): Prop {
  const shadow = oval(width / 2, height - 4, Math.min(width / 2, 17), 4);
  return { picture: painted(width, height, shadow, outlined(stacked(...shapes))), footprint };
}

/** A ball of leaves with a ragged edge, in which each small leaf catches the light at its top. */
function clump(centerX: number, centerY: number, radiusX: number, radiusY: number, ramp: Ramp, light: number): Shader {
  return (x, y) => {
    const [u, v] = [(x + 0.5 - centerX) / radiusX, (y + 0.5 - centerY) / radiusY];
    const leaf = stones(x + centerX, y + centerY, 4, 4);
    return (
      u * u + v * v < 0.72 + 0.55 * leaf &&
      shade(ramp, 0.4 + light - 0.13 * u - 0.27 * v + 0.26 * leaf - 0.1 * (u * u + v * v))
    );
  };
}

function flowerbed(petals: Ramp): Prop {
  const flower = (left: number, top: number): Shader =>
    drawing(".L. LyP .P. .g. Gg.", { L: petals[4], P: petals[3], y: GOLD[2], g: LEAF[1], G: LEAF[3] }, left, top);
  return {
    picture: painted(20, 14, flower(1, 4), flower(7, 1), flower(13, 3), flower(5, 8), flower(11, 9), flower(17, 7)),
  };
}

function tree(ramp: Ramp): Prop {
  const trunk = [
    ball(24, 51, 7, 3, WOOD.slice(0, 4)),
    post(20, 32, 8, 20, WOOD.slice(0, 4)),
    box(20, 36, 8, 9, WOOD[0]),
  ];
  const crown = [
    clump(24, 32, 12, 9, ramp, -0.12),
    clump(12, 28, 10, 9, ramp, 0),
    clump(36, 28, 10, 9, ramp, -0.1),
    clump(33, 17, 10, 9, ramp, 0.02),
    clump(15, 17, 10, 9, ramp, 0.1),
    clump(24, 11, 10, 8, ramp, 0.14),
    clump(24, 23, 10, 8, ramp, 0.06),
  ];
  return prop(48, 58, [12, 8], ...trunk, ...crown);
}

function bough(top: number, height: number, radius: number): Shader {
  return (x, y) => {
    const [u, v] = [(x - 17.5) / radius, (y - top + 2 * (x % 4 < 2 ? 1 : 0)) / height];
    return (
      v > 0 &&
      Math.abs(u) < v &&
      v < 1.1 - 0.2 * u * u &&
      shade(PINE, 0.3 + 0.42 * v - 0.34 * u + 0.2 * (hash(x, y >> 1) - 0.5) - (v > 0.98 - 0.2 * u * u ? 0.4 : 0))
    );
  };
}

function masonry(left: number, top: number, width: number, height: number, ramp = STONE): Shader {
  return box(left, top, width, height, (x, y) => shade(ramp, stones(x, y, 8, 4) * (1.35 - (0.7 * x) / width) + 0.1));
}

function spike(middle: number, top: number, bottom: number, radius: number, slope: number, ramp: Ramp): Shader {
  return (x, y) => {
    const [across, reach] = [x + 0.5 - middle, Math.min(radius, (y - top) * slope)];
    return (
      y < bottom &&
      Math.abs(across) < reach &&
      shade(ramp, 0.68 - (0.3 * across) / reach - (0.25 * (y - top)) / (bottom - top))
    );
  };
}

function mushroom(x: number, y: number, radius: number): Shader {
  return stacked(
    post(x - 1, y, 2, radius + 2, STONE),
    ball(x, y, radius, radius * 0.65, VIOLET),
    box(x - 2, y - 1, 1, 1, "#ffffff"),
  );
}

const rails = stacked(
  box(0, 6, 16, 2, (_, y) => WOOD[3 - y]),
  box(0, 11, 16, 2, (_, y) => WOOD[3 - y]),
  post(6, 2, 4, 14, WOOD),
  box(6, 2, 4, 1, WOOD[4]),
);
const berries = drawing("..r....... .......r.. .......... r...r..... .........r", { r: BERRY[3] }, 7, 7);
const awning = box(
  1,
  2,
  42,
  13,
  (x, y) =>
    (y < 12 || (x % 6 > 0 && x % 6 < 5)) && (x % 12 < 6 ? ["#fff6dc", "#d6bca0"] : [BERRY[2], BERRY[1]])[y > 8 ? 1 : 0],
);

export const TOWN_PROPS: Record<string, Prop> = {
  hall: house(96, SLATE),
  bakery: house(80, TILES),
  cottage: house(76, THATCH),
  oak: tree(LEAF),
  maple: tree(MAPLE),
  pine: prop(
    36,
    58,
    [10, 8],
    post(15, 44, 6, 10, WOOD.slice(0, 4)),
    bough(22, 24, 16),
    bough(11, 21, 13),
    bough(2, 17, 9),
  ),
  bush: prop(
    24,
    21,
    [16, 8],
    clump(7, 12, 5, 5, LEAF, 0),
    clump(17, 12, 5, 5, LEAF, -0.08),
    clump(12, 9, 7, 6, LEAF, 0.06),
    berries,
  ),
  rock: prop(20, 16, [14, 7], ball(9, 8, 7, 6, STONE), ball(15, 11, 3.5, 3, STONE)),
  fence: {
    picture: painted(
      16,
      18,
      box(0, 15, 16, 2, "#1d163a30"),
      outlined((x, y) => rails(x & 15, y)),
    ),
    footprint: [16, 4],
  },
  barrel: prop(
    16,
    21,
    [12, 8],
    post(2, 5, 12, 13, WOOD),
    post(2, 8, 12, 1, STONE),
    post(2, 14, 12, 1, STONE),
    oval(8, 5, 6, 3, WOOD[4]),
    oval(8, 5, 4.5, 2, WOOD[2]),
  ),
  pumpkin: prop(
    16,
    15,
    undefined,
    ball(8, 8, 6, 4.5, TILES),
    box(6, 5, 1, 7, TILES[1]),
    box(10, 5, 1, 7, TILES[1]),
    box(7, 2, 2, 3, LEAF[2]),
  ),
  asters: flowerbed(VIOLET),
  poppies: flowerbed(BERRY),
  lily: {
    picture: painted(
      16,
      10,
      oval(7, 6, 6, 3.5, LEAF[1]),
      oval(7, 5, 6, 3.5, LEAF[3]),
      oval(6, 4, 3, 1.5, LEAF[4]),
      drawing(".w.w. pwywp .ppp.", { w: "#fff6dc", y: GOLD[2], p: BERRY[4] }, 8, 1),
    ),
  },
  reeds: {
    picture: painted(
      10,
      12,
      drawing(
        "..b....... ..b...b... ..g...b... g.g...g..G g.g.G.g..G .gg.G.g.G. .gg.Gg..G. ..gGGg.G.. ..ggGggg..",
        { b: WOOD[1], g: LEAF[1], G: LEAF[4] },
        0,
        3,
      ),
    ),
  },
  lamp: prop(
    12,
    36,
    [4, 4],
    post(5, 10, 2, 22, ROCK),
    post(4, 29, 4, 4, ROCK),
    drawing(
      "...dd... .dddddd. dddddddd .dywwyd. .dywwyd. .doyyod. .doyyod. ..dddd..",
      { d: ROCK[2], y: GOLD[3], w: GOLD[4], o: GOLD[2] },
      2,
      2,
    ),
  ),
  stall: prop(
    44,
    40,
    [38, 10],
    post(4, 12, 2, 22, WOOD),
    post(38, 12, 2, 22, WOOD),
    box(3, 25, 38, 11, (x, y) => WOOD[y < 4 ? 4 : y === 4 || x % 6 === 0 ? 1 : 2]),
    ...[10, 18, 26, 34].map((x) => ball(x, 25, 3.5, 2.6, THATCH)),
    awning,
  ),
  beacon: prop(
    36,
    52,
    [28, 14],
    masonry(3, 39, 30, 9),
    box(3, 36, 30, 4, (_, y) => STONE[y < 3 ? 4 : 3]),
    masonry(10, 13, 16, 25),
    post(8, 12, 20, 3, STONE),
    ball(18, 7, 12, 6, GOLD.slice(0, 4)),
    oval(18, 4, 12, 3, GOLD[2]),
    oval(18, 4, 10, 2, WOOD[0]),
  ),
  mouth: {
    picture: painted(
      52,
      40,
      outlined(
        stacked(
          (x, y) => oval(26, 36, 24, 34)(x, y) && shade(CLIFF.slice(1), stones(x, y, 8, 8) * 1.25),
          oval(26, 38, 16, 27, CLIFF[1]),
          oval(26, 40, 14, 27, INK),
          oval(26, 42, 11, 24, "#140f24"),
          limb(vec(11, 16), vec(11, 40), 2, WOOD),
          limb(vec(41, 16), vec(41, 40), 2, WOOD),
          limb(vec(8, 14), vec(44, 14), 2.4, WOOD),
        ),
      ),
    ),
  },
};

export const CAVE_PROPS: Record<string, Prop> = {
  crystal: prop(
    22,
    27,
    [14, 7],
    spike(5, 10, 23, 3, 0.8, CRYSTAL),
    spike(17, 8, 23, 3, 0.8, CRYSTAL),
    spike(11, 1, 24, 4, 0.8, CRYSTAL),
    ball(7, 23, 4, 2, ROCK),
    ball(16, 23, 3, 2, ROCK),
  ),
  stalagmite: prop(20, 30, [12, 7], spike(14, 11, 26, 4, 0.3, STONE), spike(8, 0, 27, 6, 0.24, STONE)),
  mushrooms: prop(20, 18, undefined, mushroom(7, 7, 5), mushroom(14, 11, 3)),
  nest: prop(
    48,
    24,
    [38, 12],
    (x, y) => oval(24, 13, 22, 8)(x, y) && shade(THATCH, 0.9 - y / 32 - 0.3 * hash((x + y) >> 2, y)),
    oval(24, 11, 17, 4.5, THATCH[0]),
    ...[12, 18, 31, 37].map((x, i) => ball(x, 9 + (i % 2), 3.2, 4.2, [...STONE.slice(2), "#fff6dc"])),
  ),
};
