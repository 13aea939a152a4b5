// The project's auto-layer rules. The editor runs them again when a room is changed, so the tiles here come from them too.

import { noise } from "../platformer-assets/paint.ts";
import { SIDE, type TileName, tileNamed } from "./tiles.ts";

/** What a pattern asks of a cell: to be any value, or none. A value's negative asks for anything but that value. */
const [ANY, NONE] = [1_000_001, -1_000_001];
const WANTED: Record<string, number> = { "?": 0, "#": 1, "=": 2, "^": 3, "!": -1, ".": NONE };

export interface Rule {
  uid: number;
  /** One cell or 3 × 3, row by row. */
  pattern: number[];
  tiles: TileName[];
  chance: number;
  breakOnMatch: boolean;
  flipX: boolean;
  xModulo: number;
  xOffset: number;
  /** What lies outside the room. With `null`, a rule that looks there fails. */
  outOfBoundsValue: number | null;
}

let lastUid = 100;

function rule(pattern: string, tiles: TileName[], more: Partial<Rule> = {}): Rule {
  const usual = { chance: 1, breakOnMatch: false, flipX: false, xModulo: 1, xOffset: 0, outOfBoundsValue: 1 };
  return {
    uid: ++lastUid,
    pattern: [...pattern.replaceAll(" ", "")].map((sign) => WANTED[sign]),
    tiles,
    ...usual,
    ...more,
  };
}

/** The first rule's tiles are drawn on top. */
export const WALL_RULES = [
  rule("?!? ?#? ???", ["moss1", "moss2"]),
  rule("??? !#? ???", ["side"], { flipX: true }),
  rule("??? ?#? ?!?", ["underside"]),
  rule("### ### ###", ["deep1", "deep2"], { breakOnMatch: true }),
  rule("#", ["rock1", "rock2"]),
  rule("=", ["ledge"]),
  rule("^", ["spikes"]),
  rule("??? ?.? ?#?", ["grass1", "grass2", "grass1", "mushroom"], { chance: 0.75, outOfBoundsValue: null }),
  rule("?#? ?.? ???", ["vine1", "vine2", "stalactite"], { chance: 0.6, outOfBoundsValue: null }),
];

export const BACK_RULES = [
  rule("!", ["pillar"], { xModulo: 5, xOffset: 2, breakOnMatch: true }),
  rule("!", ["bricks1", "bricks2", "bricks3"]),
];

/** The tiles that some rules give a room's values, in drawing order and in the form of LDtk's `autoLayerTiles`. */
export function autoTiles(rules: Rule[], values: number[][], seed: number): object[] {
  const finished = new Set<number>();
  const byRule = rules.map((each) =>
    values.flatMap((row, y) =>
      row.flatMap((_, x) => {
        const cell = y * row.length + x;
        if (finished.has(cell) || x % each.xModulo !== each.xOffset || noise(seed, each.uid, cell) >= each.chance)
          return [];
        const flips = (each.flipX ? [0, 1] : [0]).filter((flip) => matches(each, values, x, y, flip ? -1 : 1));
        if (flips.length > 0 && each.breakOnMatch) finished.add(cell);
        const tile = tileNamed(each.tiles[Math.floor(noise(cell, seed, each.uid) * each.tiles.length)]);
        return flips.map((f) => ({
          px: [SIDE * x, SIDE * y],
          src: [tile.x, tile.y],
          f,
          t: tile.id,
          d: [each.uid, cell],
          a: 1,
        }));
      }),
    ),
  );
  return byRule.reverse().flat();
}

function matches(
  { pattern, outOfBoundsValue }: Rule,
  values: number[][],
  x: number,
  y: number,
  direction: number,
): boolean {
  const size = Math.sqrt(pattern.length);
  return pattern.every((wanted, i) => {
    if (wanted === 0) return true;
    const value =
      values[y + Math.floor(i / size) - (size >> 1)]?.[x + direction * ((i % size) - (size >> 1))] ?? outOfBoundsValue;
    if (value === null) return false;
    return (Math.abs(wanted) === ANY ? value !== 0 : value === Math.abs(wanted)) === wanted > 0;
  });
}
