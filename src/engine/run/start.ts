import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { unknownName } from "../../error/unknown-name.ts";
import type { StartingPlayer } from "../players/match-seats.ts";
import type { Game } from "./game.ts";

/** Where and how a run begins, in so far as that differs from what its game says. */
export interface RunStart {
  /** The name of the first scene. */
  readonly first?: string;
  /** The first scene's `data`. */
  readonly data?: unknown;
  /** Values that replace those of the same names in the game's fresh state. */
  readonly state?: object;
  /** For an online match, the players who are there from its start. */
  readonly players?: readonly StartingPlayer[];
}

/** @throws HolmError if `first` is not a scene of the game. */
export function firstScene(game: Game, { first = game.first }: RunStart): string {
  const names = Object.keys(game.scenes);
  if (first !== undefined && !names.includes(first)) throw unknownName("scene", first, names);
  return first ?? names[0];
}

/** The state that a run begins with, or `undefined` if the game has none. */
export function freshState(game: Game, { state: given }: RunStart): object | undefined {
  if (!game.state && !given) return undefined;
  if (!game.state)
    throw new HolmError("bad-state", "The run was given a state, but the game has none. Add state: () => ({ … }).");
  const state: unknown = game.state();
  if (typeof state !== "object" || !state || state instanceof Promise) {
    const cure = "Write it as state: () => ({ coins: 0 }), with the parentheses.";
    throw new HolmError("bad-state", `A game's state is an object, not ${describe(state)}. ${cure}`);
  }
  for (const name of Object.keys(given ?? {}))
    if (!(name in state)) throw unknownName("state value", name, Object.keys(state));
  return Object.assign(state, given);
}
