import { checkCallback } from "../../error/check-callback.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { messageText } from "../../input/message.ts";
import type { Saves } from "./saves.ts";

export const MAX_PLAYERS = 16;

/** A game's `players` option. `Values` is the type of the game's `saves`. */
export interface PlayersOptions<Values = Record<string, unknown>> {
  /** The fewest players that the game can start with. The default is 1. */
  readonly min?: number;
  /** The most players that can be in it at once, up to 16. */
  readonly max: number;
  /** The scene that an online match starts in. The default is the game's first. */
  readonly first?: string;
  /**
   * Makes `player.profile` from the data that is saved on a player's own machine, such as the character that they chose.
   * It returns JSON data, of at most 1,024 bytes online.
   */
  profile?(saves: Saves<Values>): Record<string, unknown>;
  /**
   * Players whose games have different versions are never put in one match. `holm serve` tells builds apart by itself, so
   * this is for a site that is built and hosted in another way.
   */
  readonly version?: string;
}

export interface PlayerRange {
  readonly min: number;
  readonly max: number;
}

interface WithPlayers {
  readonly players?: PlayersOptions;
}

export function checkPlayers(players: unknown, scenes: readonly string[]): void {
  if (Object(players) !== players)
    throw new HolmError("bad-game", `A game's players are as in { min: 1, max: 4 }, not ${describe(players)}.`);
  const options: PlayersOptions = Object(players);
  checkOptionNames("players option", options, ["min", "max", "first", "profile", "version"]);
  const { min = 1, max, first, profile } = options;
  if (!(Number.isInteger(min) && Number.isInteger(max) && 1 <= min && min <= max && max <= MAX_PLAYERS))
    throw new HolmError(
      "bad-game",
      `A game cannot have ${min} to ${max} players. Give a min and a max from 1 to ${MAX_PLAYERS}.`,
    );
  if (first !== undefined && !scenes.includes(first)) throw unknownName("scene", first, scenes);
  if (profile !== undefined) checkCallback("A game's players.profile", profile);
}

/** @throws HolmError if the game has no `players` option. */
export function playerRange({ players }: WithPlayers): PlayerRange {
  if (players) return { min: players.min ?? 1, max: players.max };
  throw new HolmError(
    "no-players",
    "The game does not say how many can play. Give defineGame players: { min: 1, max: 4 }.",
  );
}

/** @throws HolmError unless a match of the game can start with `count` players. */
export function checkPlayerCount(game: WithPlayers, count: unknown): asserts count is number {
  const { min, max } = playerRange(game);
  if (typeof count === "number" && Number.isInteger(count) && count >= min && count <= max) return;
  const range = min === max ? min : `${min} to ${max}`;
  throw new HolmError("bad-option", `A match of this game starts with ${range} players, not ${describe(count)}.`);
}

/** A new copy of the profile that a machine's saved data gives. */
export function profileOf({ players }: WithPlayers, saves: Saves): Record<string, unknown> {
  return checkedProfile(players?.profile?.(saves) ?? {});
}

/** A copy of a profile. */
export function checkedProfile(profile: unknown): Record<string, unknown> {
  if (Object(profile) === profile && !Array.isArray(profile)) return JSON.parse(messageText(profile, "profile"));
  throw new HolmError("bad-profile", `A profile is an object of JSON data, not ${describe(profile)}.`);
}
