import { type InputSource, NO_SIGNALS } from "../../engine/input/input-source.ts";
import { MatchSeats, type StartingPlayer } from "../../engine/players/match-seats.ts";
import type { PlayerState } from "../../engine/players/player-state.ts";
import { playerSystemOf } from "../../engine/players/player-system.ts";
import type { Seat } from "../../engine/players/seat.ts";
import { Recorder } from "../../engine/replay/recorder.ts";
import type { Game } from "../../engine/run/game.ts";
import type { Platform } from "../../engine/run/platform.ts";
import { Runner } from "../../engine/run/runner.ts";
import type { SeatSignal, Signal } from "../../input/signal.ts";
import type { ByteReader } from "../protocol/bytes.ts";
import { LogReader } from "../protocol/match-log.ts";

/** The input of a match, as far as the relay has sent it. */
export class ConfirmedInput implements InputSource {
  /** The last tick whose input is complete. */
  tick = 0;
  readonly log = new LogReader();
  readonly #byTick = new Map<number, SeatSignal[]>();

  /** Takes more of the log, which is then complete up to `tick`. */
  add(reader: ByteReader, tick: number): void {
    for (const [at, signal] of this.log.read(reader)) {
      const signals = this.#byTick.get(at);
      if (signals) signals.push(signal);
      else this.#byTick.set(at, [signal]);
    }
    this.tick = Math.max(tick, this.tick);
  }

  take(tick: number): readonly Signal[] {
    const signals = this.#byTick.get(tick);
    this.#byTick.delete(tick);
    return signals ?? NO_SIGNALS;
  }
}

/** One machine's run of a match. It has not started until `runner.start` is called. */
export class SharedRun {
  readonly runner: Runner;
  readonly seats: MatchSeats;
  readonly recorder: Recorder;
  /** The number of this machine's seat, or `null` for a spectator. */
  readonly #index: number | null;

  constructor(
    game: Game,
    assets: Record<string, unknown>,
    platform: Platform,
    { seed, players }: { readonly seed: string; readonly players: readonly StartingPlayer[] },
    index: number | null,
  ) {
    this.runner = new Runner(game, assets, platform, seed, { first: game.players?.first, players });
    this.seats = new MatchSeats(this.runner, players);
    this.recorder = new Recorder(this.runner);
    this.#index = index;
    if (index !== null) this.seats.viewer = index;
  }

  /** This machine's seat, if somebody is in it. */
  get seat(): Seat | undefined {
    return this.seats.at(this.#index);
  }

  /** The player whose view is drawn, in the scene that is being played. */
  get watched(): PlayerState | undefined {
    return playerSystemOf(this.runner.scene)?.watched;
  }

  /** Draws the view of the next player, or with −1 of the previous one. */
  watchNext(step: 1 | -1): void {
    const { taken } = this.seats;
    const at = taken.findIndex(({ index }) => index === this.watched?.seat.index);
    this.seats.viewer = taken.at((at + step) % taken.length)?.index ?? null;
  }
}
