import type { Identity } from "../../engine/players/seat.ts";
import { Playback } from "../../engine/replay/playback.ts";
import { formatReplay } from "../../engine/replay/replay-file.ts";
import type { Game } from "../../engine/run/game.ts";
import { loadGameAssets } from "../../engine/run/play.ts";
import { sharedPlatform } from "../../online/client/shared-platform.ts";
import { SharedRun } from "../../online/client/shared-run.ts";
import { type MatchRecord, replayOfRecord } from "../../online/relay/match-record.ts";
import type { MatchResult } from "../../online/relay/match-result.ts";
import { headlessPlatform } from "../../platform/headless/platform.ts";

export interface FinishedMatch {
  readonly record: MatchRecord;
  /** The code of the error that the server ended it with, or `null` if its players left. */
  readonly endedBy: string | null;
}

/** Plays a match again from its input alone, as a spectator's machine would. An error that the game throws is passed on. */
export async function checkMatch(game: Game, { record, endedBy }: FinishedMatch): Promise<MatchResult> {
  const [title, sent]: [string, unknown[]] = [game.title ?? "", []];
  const sendOut = (json: string): void => void sent.push(JSON.parse(json));
  const platform = sharedPlatform({ ...headlessPlatform(title, {}, { update() {} }), sendOut }, title, () => false);
  const claimed = replayOfRecord(game, record);
  const { runner, recorder } = new SharedRun(game, await loadGameAssets(game, platform), platform, record, null);
  // The relay's clock runs on after a game has quit, and the checksums are only the players' word, so neither is enforced.
  new Playback(runner, { ...claimed, ticks: 0, checksums: [] }).attach();
  runner.skipsTransitions = true;
  runner.start();
  while (runner.ticks < record.ticks && !runner.hasQuit) runner.tick();
  const replay = recorder.replay();
  const own = new Map(replay.checksums);
  const latecomers = replay.input.flatMap(
    ([, kind, seat, signal, identity]) =>
      kind === "seat" && signal === "join" ? [{ seat: Number(seat), ...(JSON.parse(`${identity}`) as Identity) }] : [], // The relay wrote it.
  );
  return {
    code: record.code,
    ticks: runner.ticks,
    hasQuit: runner.hasQuit,
    endedBy,
    players: [...record.players, ...latecomers],
    state: runner.state,
    sent,
    checksumsAgree: claimed.checksums.every(([tick, checksum]) => own.get(tick) === checksum),
    replay: formatReplay(replay),
  };
}
