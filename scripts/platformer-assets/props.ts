import { type Picture, vec } from "holm";
import {
  BERRY,
  ball,
  drawing,
  foliage,
  GOLD,
  INK,
  LEAF,
  limb,
  noise,
  outlined,
  painted,
  type Ramp,
  type Shader,
  STONE,
  stacked,
  WOOD,
} from "./paint.ts";

const BLOSSOM = ["#6b3567", "#a04a7c", "#d66c92", "#f598a8", "#ffc4c4", "#ffeadf"];

function tree(ramp: Ramp): Picture {
  const bark = WOOD.slice(0, 4);
  const trunk = stacked(
    limb(vec(40, 60), vec(22, 42), 2.2, bark),
    limb(vec(41, 55), vec(58, 40), 2.2, bark),
    limb(vec(39, 78), vec(31, 85), 2.6, bark),
    limb(vec(40, 78), vec(48, 85), 2.6, bark),
    limb(vec(39, 84), vec(41, 36), 4.6, bark),
  );
  const grain: Shader = (x, y) => trunk(x, y) && (noise(x, y >> 2) < 0.16 || y < 53) && `${WOOD[0]}90`;
  const crowns = [
    [40, 36, 22, 10],
    [40, 18, 20, 13],
    [19, 35, 13, 10],
    [60, 33, 14, 10],
  ];
  const leaves = crowns.map(([x, y, width, height]) => outlined(foliage(x, y, width, height, ramp), ramp[0]));
  return painted(80, 84, outlined(trunk), grain, ...leaves);
}

function bush(): Picture {
  const leaves = stacked(foliage(15, 15, 10, 9, LEAF), foliage(28, 19, 7, 6, LEAF));
  const berries: Shader = (x, y) =>
    leaves(x, y) && leaves(x, y - 3) && noise(x >> 1, y >> 1) < 0.04 && BERRY[3 - (y & 1)];
  return painted(40, 22, outlined(leaves, LEAF[0]), berries);
}

function fence(): Picture {
  const rails: Shader = (x, y) => x > 0 && x < 39 && y > 4 && y < 13 && WOOD[[3, 2][(y - 5) % 6]];
  const posts: Shader = (x, y) => y > 1 && WOOD[[4, 3, 2][(x - 4) % 14]];
  return painted(40, 16, outlined(rails, WOOD[0]), outlined(posts, WOOD[0]));
}

function sign(): Picture {
  const board: Shader = (x, y) =>
    x > 0 && y > 0 && y < 10 && x < 19 - Math.abs(y - 5) && WOOD[y < 2 ? 4 : y > 8 ? 2 : 3];
  const post: Shader = (x, y) => y > 2 && WOOD[[2, 2, 1][x - 7]];
  const arrow = drawing("......#.. .......#. ######### .......#. ......#..", { "#": WOOD[1] }, 4, 3);
  return painted(20, 19, outlined(post), outlined(board), arrow);
}

function lantern(): Picture {
  const post: Shader = (x, y) => y > 0 && (WOOD[[3, 2][x - 3]] || (x > 1 && x < 14 && WOOD[[3, 2][y - 3]]));
  const legend = { "#": INK, y: GOLD[2], Y: GOLD[3], w: GOLD[4] };
  const lamp = drawing("...#... ..###.. .#####. #yYwYy# #YwwwY# #yYwYy# #yyYyy# .#####.", legend, 8, 6);
  return painted(20, 30, ball(11.5, 10.5, 8, 8, ["#ffe77040"]), outlined(post), lamp);
}

function cottage(): Picture {
  const wall: Shader = (x, y) => {
    if (x < 9 || x > 62 || y < 28) return false;
    if (y > 52) return STONE[(x + 4 * (y >> 2)) % 8 === 0 || y % 4 === 0 ? 1 : 3];
    return (x - 9) % 17 < 3 ? WOOD[(x - 9) % 17 === 0 ? 2 : 1] : y < 36 ? "#d4b5a4" : "#fbe8cc";
  };
  const roof: Shader = (x, y) => {
    const across = (x + 3 * (y >> 2)) % 6;
    const isInside = y > 7 && y < 32 && Math.abs(x - 35.5) < 18 + 0.7 * (y - 7);
    return isInside && BERRY[y % 4 === 3 || (across === 0 && y % 4 > 0) ? 1 : y % 4 === 0 || across === 1 ? 3 : 2];
  };
  const chimney: Shader = (x, y) => x > 45 && x < 53 && y > 0 && y < 14 && STONE[y % 3 === 0 ? 1 : x < 49 ? 3 : 2];
  const door: Shader = (x, y) => Math.abs(x - 35.5) < Math.min(y - 37, 5.5) && WOOD[x % 3 ? 2 : 1];
  const pane = (left: number): Shader =>
    outlined(
      drawing(
        "wwY#wYY wYY#YYy YYy#Yyy ####### YYy#Yyy Yyy#yyy",
        { w: GOLD[4], Y: GOLD[3], y: GOLD[2], "#": WOOD[1] },
        left,
        39,
      ),
    );
  const knob = drawing("y", { y: GOLD[3] }, 39, 50);
  return painted(72, 60, ...[wall, roof, chimney, door].map((part) => outlined(part)), pane(15), pane(50), knob);
}

function raft(): Picture {
  const deck: Shader = (x, y) => x > 0 && x < 47 && WOOD[x % 8 === 0 && y < 5 && y > 0 ? 1 : [4, 3, 3, 2, 1][y - 1]];
  const roots = [
    [12, 5, 9, 7],
    [36, 5, 9, 6],
    [24, 5, 11, 12],
  ].map(([x, y, width, height]) => ball(x, y, width, height, STONE));
  const rock: Shader = (x, y) => y > 4 && stacked(...roots)(x, y);
  const gem = drawing("..c.. .cwc. cwwcb .ccb. ..b..", { w: "white", c: "#7cf0f0", b: "#389cd6" }, 22, 8);
  return painted(48, 19, outlined(rock), outlined(deck), outlined(gem));
}

/** The scenery, by name. */
export const PROPS = {
  oak: tree(LEAF),
  cherry: tree(BLOSSOM),
  bush: bush(),
  rock: painted(24, 12, outlined(ball(9, 11, 8, 9, STONE)), outlined(ball(17, 12, 5.5, 6, STONE))),
  fence: fence(),
  sign: sign(),
  lantern: lantern(),
  cottage: cottage(),
  raft: raft(),
};
