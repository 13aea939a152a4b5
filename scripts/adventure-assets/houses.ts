import {
  BERRY,
  drawing,
  GOLD,
  LEAF,
  outlined,
  painted,
  type Ramp,
  type Shader,
  STONE,
  shade,
  stacked,
  WOOD,
} from "../platformer-assets/paint.ts";
import type { Prop } from "./map.ts";
import { box, hash, PLASTER, SHADOW } from "./palette.ts";

const WINDOW = `
  .dddddddddd. .dyywddyywd. .dywyddywyd. .dyyyddyyyd. .dddddddddd. .doyyddoyyd. .doooddoood.
  .grdgpgdrgg. gGgrGggGgpGg llllllllllll .mmmmmmmmmm.`;
const DOOR = `
  ...dddddddd... ..dmlmmlmmld.. .dmmlmmlmmlmd. dlmmlmmlmmlmmd dlmmldddmmlmmd dlmmldydmmlmmd dlmmldddmmlmmd
  dssssmmlmmlmmd dlmmlmmlmmlmmd dlmmlmmlmmlymd dlmmlmmlmmlomd dlmmlmmlmmlmmd dssssmmlmmlmmd dlmmlmmlmmlmmd
  dlmmlmmlmmlmmd dmmmmmmmmmmmmd SSSSSSSSSSSSSS ssssssssssssss`;
const LEGEND = {
  d: WOOD[0],
  m: WOOD[2],
  l: WOOD[3],
  y: GOLD[3],
  w: GOLD[4],
  o: GOLD[2],
  g: LEAF[2],
  G: LEAF[3],
  r: BERRY[2],
  p: BERRY[4],
  s: STONE[1],
  S: STONE[3],
};

/** Rows of rounded shingles on a hipped roof. */
function roof(width: number, ramp: Ramp): Shader {
  return box(1, 8, width - 2, 34, (x, y) => {
    const fromEdge = Math.min(x, width - 3 - x) - Math.floor((33 - y) / 5);
    if (fromEdge < 0) return false;
    if (y < 3) return ramp[[4, 3, 1][y]];
    if (y > 31) return ramp[y === 32 ? 1 : 0];
    if (fromEdge < 2) return ramp[x < width / 2 ? 4 - fromEdge : 1];
    const row = Math.floor((y - 3) / 5);
    const [across, down] = [(x + 3 * row) % 6, (y - 3) % 5];
    if (down === 4 || (across === 0 && down > 1)) return ramp[1];
    return shade(
      ramp,
      0.66 -
        0.03 * row -
        (0.14 * x) / width +
        0.16 * (hash(Math.floor((x + 3 * row) / 6), row) - 0.5) +
        (down === 3 ? 0.13 : 0),
    );
  });
}

/** A half-timbered house with a chimney, a dormer, and a door between two windows. */
export function house(width: number, ramp: Ramp): Prop {
  const [middle, inside] = [width / 2, width - 12];
  const bricks: Shader = (x, y) =>
    y % 3 === 2 || (x + 3 * Math.floor(y / 3)) % 6 === 0 ? STONE[1] : STONE[y % 3 === 0 ? 3 : 2];
  const walls = box(6, 42, inside, 27, (x, y) => {
    if (y > 20) return bricks(x, y - 21);
    const fromEdge = Math.min(x, inside - 1 - x);
    if (fromEdge < 3 || y === 20 || y === 3 || fromEdge === inside / 2 - 11)
      return WOOD[y < 4 || fromEdge === 2 ? 1 : 2];
    return PLASTER[y < 3 ? 0 : y < 6 || hash(x >> 1, y) > 0.93 ? 1 : 2];
  });
  const dormer = box(middle - 11, 18, 22, 19, (x, y) => {
    const under = y - Math.floor(Math.abs(x - 10.5));
    if (under < 0) return false;
    if (under < 4) return ramp[[0, x < 11 ? 4 : 2, x < 11 ? 3 : 2, 0][under]];
    return x > 1 && x < 20 && (y === 18 ? ramp[0] : PLASTER[under < 6 ? 0 : 2]);
  });
  const shape = stacked(
    walls,
    roof(width, ramp),
    box(width - 24, 3, 9, 12, bricks),
    box(width - 25, 1, 11, 3, (_, y) => STONE[[4, 3, 0][y]]),
    dormer,
    drawing(".dddd. dywyyd dyyyyd dddddd doyyod dddddd", LEGEND, middle - 3, 29),
    drawing(DOOR, LEGEND, middle - 7, 52),
    drawing(WINDOW, LEGEND, 12, 50),
    drawing(WINDOW, LEGEND, width - 24, 50),
  );
  return { picture: painted(width, 74, box(7, 50, width - 8, 23, SHADOW), outlined(shape)), footprint: [inside, 40] };
}
