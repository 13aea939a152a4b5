import type { StartingPlayer } from "../../engine/players/match-seats.ts";
import { REPLAY_FORMAT, REPLAY_VERSION, type Replay } from "../../engine/replay/replay-file.ts";
import { type Game, gameId } from "../../engine/run/game.ts";
import { ByteReader } from "../protocol/bytes.ts";
import { LogReader } from "../protocol/match-log.ts";

/** All that a relay knows of a match. It can be posted to another thread. */
export interface MatchRecord {
  readonly code: string;
  readonly seed: string;
  readonly players: readonly StartingPlayer[];
  /** How many ticks the relay's clock ran for. The game may have quit sooner. */
  readonly ticks: number;
  readonly log: Uint8Array;
  /** The checksums that the players agreed on, by tick. */
  readonly checksums: ReadonlyMap<number, number>;
}

/** A record as a replay. Its checksums are the players' word, and it may have none for its last tick. */
export function replayOfRecord(game: Game, { seed, players, ticks, log, checksums }: MatchRecord): Replay {
  const first = game.players?.first;
  return {
    format: REPLAY_FORMAT,
    version: REPLAY_VERSION,
    game: gameId(game),
    tickRate: game.tickRate ?? 60,
    seed,
    ticks,
    ...(first !== undefined && { first }),
    players,
    saves: {},
    input: Array.from(new LogReader().read(new ByteReader(log)), ([tick, signal]) => [tick, ...signal]),
    checksums: Array.from(checksums, ([tick, checksum]) => [tick, checksum.toString(16).padStart(8, "0")]),
  };
}
