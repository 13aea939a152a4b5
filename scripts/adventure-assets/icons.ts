import type { Picture } from "holm";
import type { Tags } from "../platformer-assets/aseprite.ts";
import {
  BERRY,
  ball,
  drawing,
  GOLD,
  INK,
  outlined,
  painted,
  type Shader,
  STONE,
  stacked,
  WOOD,
} from "../platformer-assets/paint.ts";
import { CRYSTAL, ROCK, stills, THATCH } from "./palette.ts";

const LEGEND = {
  r: BERRY[2],
  R: BERRY[3],
  q: BERRY[1],
  w: "#fffdf4",
  y: GOLD[3],
  o: GOLD[2],
  O: GOLD[1],
  s: STONE[1],
  S: STONE[3],
  m: WOOD[2],
  l: WOOD[3],
  e: INK,
};
const HEART = ".rr...rr. rwRr.rRrq rRrrrrrrq rrrrrrrrq .rrrrrrq. ..rrrrq.. ...rrq... ....q....";

function icon(...shapes: Shader[]): Picture {
  return painted(12, 12, outlined(stacked(...shapes)));
}

export const ICONS: Tags = stills({
  heart: icon(drawing(HEART, LEGEND, 1, 2)),
  "heart-empty": icon(drawing(HEART, { r: ROCK[2], R: ROCK[2], q: ROCK[1], w: ROCK[3] }, 1, 2)),
  coin: icon(ball(6, 6, 4, 4.4, GOLD), drawing("yO yO yO yO", LEGEND, 5, 4)),
  bun: icon(ball(6, 6.5, 5, 3.8, THATCH), drawing("w.w.w m.m.m", LEGEND, 3, 4)),
  lantern: icon(drawing("..SSs.. .S...s. .SSSss. SSSssss .oywyO. .oywyO. .ooyoO. .OoooO. SSSssss", LEGEND, 2, 1)),
  hammer: icon(
    drawing("wSSSSSSs SSSSSSss ssssssss ...lm... ...lm... ...lm... ...lm... ...lm... ...mm...", LEGEND, 2, 1),
  ),
  charm: icon(drawing("l......m .l....m. ..l..m.. ...oO...", LEGEND, 2, 1), ball(6, 7.5, 3.2, 3.2, CRYSTAL)),
  ember: icon(ball(6, 7, 4.4, 4, [BERRY[1], BERRY[2], ...GOLD.slice(1)]), drawing("..o. .oy. oyyo", LEGEND, 4, 1)),
  flame: icon(drawing("...o... ...oo.. ..oyo.. .ooyoo. .oywyo. ooywyoO OoywyoO .OoyoO. ..OOO..", LEGEND, 2, 1)),
  use: icon(drawing(".wwwwwww. wwwwwwwww wwewewewS wwwwwwwwS .SSwwSSS. ...wS.... ...S.....", LEGEND, 1, 2)),
});

/** A nine-slice with cut corners. Each ring has a colour for its top and sides and one for its bottom, from the outside in. */
function frame(fill: string, ...rings: [string, string][]): Picture {
  return painted(12, 12, (x, y) => {
    const [across, down] = [Math.min(x, 11 - x), Math.min(y, 11 - y)];
    const ring = Math.min(across, down, across + down - 2);
    return ring >= 0 && (rings[ring]?.[11 - y === ring ? 1 : 0] ?? fill);
  });
}

export const FRAMES: Record<string, Picture> = {
  "panel.png": frame("#282045", [INK, INK], [WOOD[4], WOOD[3]], [WOOD[1], WOOD[1]]),
  "button.png": frame(ROCK[2], [ROCK[0], ROCK[0]], [ROCK[3], ROCK[1]]),
};
