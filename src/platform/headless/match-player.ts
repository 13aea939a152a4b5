import type { Game, Setup } from "../../engine/run/game.ts";
import type { SharedRun } from "../../online/client/shared-run.ts";
import type { NetworkConditions, SimulatedLine, SimulatedNetwork } from "../../online/simulated-network.ts";
import { HeadlessPlayer, type HeadlessPlayerOptions } from "./headless-player.ts";

/** Who a simulated player is, and how their connection differs from the match's. */
export interface SimulatedPlayerOptions extends HeadlessPlayerOptions, NetworkConditions {}

/** What a player needs of the match that it is in. */
interface PlayerHost {
  readonly network: SimulatedNetwork;
  step(ticks?: number): void;
  prepare(run: SharedRun): void;
}

/** One player or spectator of a simulated match. */
export class MatchPlayer<S extends Setup = Setup> extends HeadlessPlayer<S> {
  readonly #host: PlayerHost;
  readonly #line: SimulatedLine;

  /** @internal */
  constructor(game: Game, options: SimulatedPlayerOptions, host: PlayerHost) {
    const { network, prepare } = host;
    const line = network.addLine(options);
    super(game, options, { dial: line.dial, clock: () => network.now, room: "quick", prepare });
    this.#host = host;
    this.#line = line;
  }

  /** Steps the whole match, as its own `step` does. */
  step(ticks = 1): void {
    this.#host.step(ticks);
  }

  /** Cuts this player's connection until `rejoin`. The others play on, and the seat is kept for 30 seconds. */
  drop(): void {
    this.#line.cut();
  }

  /** Mends the connection. As the match is stepped, the player connects again and catches up, if their seat is still kept. */
  rejoin(): void {
    this.#line.mend();
  }
}
