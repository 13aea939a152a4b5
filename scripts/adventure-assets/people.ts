// Everyone is one figure, in other colours and under another hat.

import { flipped, type Picture } from "holm";
import type { Tags } from "../platformer-assets/aseprite.ts";
import {
  BERRY,
  drawing,
  GOLD,
  INK,
  LEAF,
  outlined,
  painted,
  type Ramp,
  type Shader,
  STONE,
  stacked,
  WOOD,
} from "../platformer-assets/paint.ts";
import { moth } from "./creatures.ts";
import { oval, ROCK, SLATE, stills, THATCH, TILES, VIOLET } from "./palette.ts";

type View = "down" | "up" | "right";

const HEADS: Record<View, string> = {
  down: `...HHHHHH... ..HLLLHHHH.. .HLLHHHHHHh. HHLHHHHHHHhh HHHHhHHHhHhh HHhSShHhSShh
         hHSssssssShh hSsessssesSh .SsessssesS. ..kssssssk.. ...SSSSSS...`,
  up: `  ...HHHHHH... ..HLLLHHHH.. .HLLHHHHHHh. HHLHHHHHHHhh HHHHHHHHHHhh HHHHHHHHHhhh
         hHHhHHHhHhhh hhHhHHhhHhhh .hhhhHhhhhh. ..hhhhhhhh.. ...SSSSSS...`,
  right: `..HHHHHH.... .HLLLHHHHH.. HLLHHHHHHHH. HLHHHHHHHHHH HHHHHHHhHHh. HHHHHhhShSS.
         hHHHhSsssss. hHHhsSssess. .hhhSsssess. ..hhSsksss.. ....SSSSS...`,
};
const BODIES: Record<View, string> = {
  down: "..rRRRRRRr.. ..DrRRRrCc.. ..DDCCRrCc.. ..CDCCrCcc.. ..bbbggbbb.. ..CDCCCCcc..",
  up: "  ..rRRRRRRr.. ..DDRrCCCc.. ..DDRrCCCc.. ..CDrCCCcc.. ..bbbbbbbb.. ..CDCCCCcc..",
  right: "..RrRRRRr... .RrDDCCRr... .r.DDCCCc... ...CDCCCc... ...bbbbbg... ...CDCCcc...",
};
/** Standing, and then a step with each foot. */
const LEGS = [
  "...pp..pp... ...oo..oo...",
  "...pp..oo... ...pp....... ...oo.......",
  "...oo..pp... .......pp... .......oo...",
];
const SIDE_LEGS = [
  "....ppp..... ....oooo....",
  "...pp.pp.... ..pp...ppo.. ..oo...oo...",
  "....ppp..... ..opp.pp.... ..o...ooo...",
];

interface Look {
  hair: Ramp;
  clothes: Ramp;
  scarf: Ramp;
  skin?: [light: string, dark: string];
  /** Drawn over the head, from three pixels above it. */
  extra?: string;
}

const BLANK = ". ";
const LOOKS: Record<string, Look> = {
  maren: { hair: STONE.slice(1), clothes: VIOLET, scarf: GOLD, extra: "....HLLH.... ....HHHh.... .....gg....." },
  bree: {
    hair: WOOD.slice(0, 4).toSpliced(0, 0, INK),
    clothes: [...STONE.slice(1), "#ffffff"],
    scarf: TILES,
    skin: ["#c98a5e", "#9c5f48"],
    extra: "..wwwwwwww.. .wwwwwwwwwW. .wwwWwwWwWW. ..wwWwwWwW.. ..WWWWWWWW..",
  },
  odo: {
    hair: TILES,
    clothes: WOOD,
    scarf: SLATE,
    extra: `${BLANK.repeat(5)} ..ggg..ggg.. bbgwgbbgwgbb ..ggg..ggg.. ${BLANK.repeat(4)} .HLHHhhHHHh. ..HLHHHHHh.. ...HHHHhh...`,
  },
  pip: { hair: THATCH.slice(1), clothes: LEAF.slice(1), scarf: THATCH, extra: `${BLANK.repeat(2)} ......LH....` },
};
const WREN: Look = { hair: WOOD, clothes: SLATE, scarf: BERRY };

function figure(
  { hair, clothes, scarf, skin = ["#ffd9b0", "#e0a084"], extra = "." }: Look,
  view: View,
  step = 0,
  nod = 0,
): Shader {
  const legend = {
    ...{
      h: hair[1],
      H: hair[2],
      L: hair[3],
      c: clothes[1],
      C: clothes[2],
      D: clothes[3],
      r: scarf[1],
      R: scarf[2],
      s: skin[0],
      S: skin[1],
    },
    ...{ k: "#f09088", e: INK, b: WOOD[1], g: GOLD[2], p: ROCK[2], o: WOOD[2], w: "#fffdf4", W: STONE[3] },
  };
  const [top, swing] = [step === 0 ? 5 : 4, [0, 1, -1][step]];
  const arms =
    view === "right"
      ? [drawing("cc cc ss", legend, 7 - 2 * swing, top + 12)]
      : [
          drawing("C C s", legend, 3, top + 12 - Math.max(swing, 0)),
          drawing("c c S", legend, 14, top + 12 + Math.min(swing, 0)),
        ];
  return outlined(
    stacked(
      drawing((view === "right" ? SIDE_LEGS : LEGS)[step], legend, 3, top + 17),
      drawing(BODIES[view], legend, 3, top + 11),
      ...arms,
      drawing(HEADS[view], legend, 3, top + nod),
      drawing(extra, legend, 3, top + nod - 3),
    ),
  );
}

function frame(shader: Shader): Picture {
  return painted(18, 27, oval(9, 24.5, 6.5, 2.5), shader);
}

function idle(look: Look, view: View): Picture[] {
  return [0, 1].map((nod) => frame(figure(look, view, 0, nod)));
}

export const HERO: Tags = Object.fromEntries(
  (["down", "up", "right", "left"] as const).flatMap((facing) => {
    const view = facing === "left" ? "right" : facing;
    const turned = (frames: Picture[]): Picture[] =>
      frames.map((each) => (facing === "left" ? flipped(each, "x") : each));
    return [
      [`stand-${facing}`, { duration: 600, frames: turned(idle(WREN, view)) }],
      [
        `walk-${facing}`,
        { duration: 120, frames: turned([1, 0, 2, 0].map((step) => frame(figure(WREN, view, step)))) },
      ],
    ];
  }),
);

export const VILLAGERS: Tags = Object.fromEntries(
  Object.entries(LOOKS).map(([name, look], i) => [name, { duration: 520 + 70 * i, frames: idle(look, "down") }]),
);

/** A head and shoulders at twice the size, in a frame. */
function portrait(shader: Shader): Picture {
  const isEdge = (x: number, y: number): boolean => Math.min(x, y, 35 - x, 35 - y) === 0;
  return painted(
    36,
    36,
    (_, y) => ROCK[y < 20 ? 3 : 2],
    shader,
    (x, y) => isEdge(x, y) && GOLD[1],
  );
}

export const FACES: Tags = stills({
  ...Object.fromEntries(
    Object.entries(LOOKS).map(([name, look]) => {
      const shader = figure(look, "down");
      return [name, portrait((x, y) => shader(x >> 1, (y >> 1) + 1))];
    }),
  ),
  moth: portrait((x, y) => moth(1)((x >> 1) + 19, (y >> 1) + 1)),
});
