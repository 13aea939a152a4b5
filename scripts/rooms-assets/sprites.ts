import { vec } from "holm";
import { type SpriteToWrite, writeAseprite } from "../aseprite-writer.ts";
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
  WOOD,
} from "../platformer-assets/paint.ts";

const ICE = ["#1f6f8b", "#35b4c4", "#7cf0f0", "#e6fffb"];

/** An animation: how long each frame shows, and each frame's shaders, one for each layer. */
type Animation = readonly [milliseconds: number, frames: Shader[][]];

/** A sprite of 16 × 16 pixels, with a tag for each animation. */
function spriteFile(
  layers: string[],
  animations: Record<string, Animation>,
  slices?: SpriteToWrite["slices"],
): Uint8Array {
  let count = 0;
  const tags = Object.entries(animations).map(([name, [, { length }]]) => {
    count += length;
    return { name, from: count - length, to: count - 1 };
  });
  const frames = Object.values(animations).flatMap(([milliseconds, all]) =>
    all.map((shaders) => ({
      milliseconds,
      cels: shaders.map((shader, layer) => ({ layer, pixels: painted(16, 16, shader).toRgba() })),
    })),
  );
  return writeAseprite({ width: 16, height: 16, layers: layers.map((name) => ({ name })), frames, tags, slices });
}

const CLOAK = "...ccc... ..cdddc.. .cdffffc. .cdfefec. .bcffffb. ..bcccb.. .bccccc.. .bcccccb. abbcccbb.";
const COLORS = {
  a: BERRY[0],
  b: BERRY[1],
  c: BERRY[2],
  d: BERRY[3],
  e: INK,
  f: "#ffe3c0",
  g: GOLD[1],
  h: GOLD[3],
  i: GOLD[4],
  w: WOOD[2],
};

/** The hero, `bob` pixels lower than usual, with its feet at two columns. */
function pose(bob: number, back: number, front: number): Shader[] {
  const feet = [back, front].map((x) => drawing("w. ww", COLORS, x, 13));
  return [
    outlined(stacked(...feet, drawing(CLOAK, COLORS, 3, 3 + bob))),
    outlined(drawing(".g. hih hih ggg", COLORS, 12, 8 + bob)),
  ];
}

export function heroFile(): Uint8Array {
  const animations: Record<string, Animation> = {
    idle: [450, [pose(1, 5, 8), pose(2, 5, 8)]],
    run: [90, [pose(1, 3, 10), pose(2, 5, 8), pose(1, 7, 7), pose(2, 5, 8)]],
    jump: [100, [pose(0, 4, 9)]],
  };
  return spriteFile(["body", "lantern"], animations, [{ name: "body", keys: [{ frame: 0, bounds: [4, 3, 8, 12] }] }]);
}

function gem(width: number, height: number, ramp: readonly string[], glint: number): Shader {
  return outlined((x, y) => {
    const [u, v] = [x - 7.5, y - 7.5];
    if (Math.abs(u) / width + Math.abs(v) / height > 1) return false;
    return Math.abs(u + v - glint) < 1
      ? "#ffffff"
      : ramp[ramp.length - 2 - (u > 0 ? 1 : 0) - (v > 0 ? 1 : 0) + (u + v < 0 ? 1 : 0)];
  });
}

function flame(share: number): Shader {
  const sway = Math.sin(2 * Math.PI * share);
  return (x, y) => {
    const heat = Math.min(y - 1 - sway, 2 * (10.5 - y)) / 2 - Math.abs(x - 7.5 - (sway * (9 - y)) / 6);
    return heat > 0 && (heat > 1.3 ? "#ffffff" : heat > 0.6 ? "#dddddd" : "#aaaaaa");
  };
}

function bat(lift: number): Shader {
  const wings = [2, 14].map((x) => limb(vec(8, 8), vec(x, 8 - lift), 1.4, BERRY.slice(0, 3)));
  return outlined(
    stacked(
      ...wings,
      ball(8, 8.5, 3, 3.2, STONE.slice(0, 4)),
      drawing("s..s .... e..e", { s: STONE[2], e: GOLD[3] }, 6, 5),
    ),
  );
}

function lever(x: number): Shader {
  return outlined(
    stacked(limb(vec(8, 14), vec(x, 6), 1, WOOD), ball(x, 5.5, 2.4, 2.4, BERRY), ball(8, 16, 5.5, 4, STONE)),
  );
}

export function thingsFile(): Uint8Array {
  const glints = [-20, -20, -20, -4, -1, 2];
  return spriteFile(["things"], {
    gem: [110, glints.map((glint) => [gem(4.2, 5.6, ICE, glint)])],
    sunstone: [110, glints.map((glint) => [gem(6.5, 7.5, GOLD, 1.5 * glint)])],
    flame: [100, steps(6, (share) => [flame(share)])],
    bat: [90, [4, 1, -3, 1].map((lift) => [bat(lift)])],
    lever: [100, [[lever(4)]]],
    pulled: [100, [[lever(12)]]],
  });
}
