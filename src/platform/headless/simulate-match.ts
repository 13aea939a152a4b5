import { checksum } from "../../engine/replay/checksum.ts";
import { checkGame, type Game, type Setup } from "../../engine/run/game.ts";
import { checkPlayerCount } from "../../engine/run/player-options.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { SharedRun } from "../../online/client/shared-run.ts";
import { DesyncFinder } from "../../online/desync-finder.ts";
import { describeGame } from "../../online/protocol/messages.ts";
import { type NetworkConditions, SimulatedNetwork } from "../../online/simulated-network.ts";
import { MatchPlayer, type SimulatedPlayerOptions } from "./match-player.ts";
import { checkTicks, stepUntil } from "./stepping.ts";

/** Options for `simulateMatch`. The conditions are those of each player's connection. */
export interface MatchOptions extends NetworkConditions {
  /** How many players the match starts with, or a list of them. The default is the game's `min`. */
  players?: number | readonly SimulatedPlayerOptions[];
  /** The seed of the game's random numbers, and of the network's. The default is 1. */
  seed?: number | string;
}

/** Once two runs have parted, the others get this many seconds to reach that tick, so that the odd one out can be named. */
const BLAME_SECONDS = 2;

/** An online match in virtual time, made by `simulateMatch`. It has the real relay and clients, and a simulated network. */
export class MatchSimulation<S extends Setup = Setup> {
  /** The players and spectators, in the order that they came. Those who have left stay in the list. */
  readonly players: MatchPlayer<S>[] = [];
  readonly #game: Game;
  readonly #tickRate: number;
  readonly #conditions: NetworkConditions;
  readonly #network: SimulatedNetwork;
  readonly #finder = new DesyncFinder();
  #frames = 0;

  /** @internal */
  constructor(game: Game, seed: string, startsWith: number, conditions: NetworkConditions) {
    const description = describeGame(game);
    this.#game = game;
    this.#tickRate = description.tickRate;
    this.#conditions = conditions;
    this.#network = new SimulatedNetwork({ game: description, seed, startsWith });
  }

  /** How many ticks the machine that is furthest on has run. */
  get ticks(): number {
    return Math.max(...this.players.map(({ ticks }) => ticks));
  }

  /** Whether the match has ended on every machine. */
  get hasEnded(): boolean {
    return this.players.every(({ status }) => status === "ended");
  }

  /**
   * Lets the time of some ticks pass, with a frame on every machine for each. An error that the game throws is passed on.
   * @throws HolmError, naming the seat and the tick, if the machines' runs part.
   */
  step(ticks = 1): void {
    checkTicks(ticks);
    const finder = this.#finder;
    for (let i = 0; i < ticks && finder.tick === null; i++) this.#frame();
    if (finder.tick === null) return;
    const isBehind = ({ status, ticks }: MatchPlayer<S>): boolean =>
      status === "playing" && ticks < Number(finder.tick);
    for (let i = 0; i < BLAME_SECONDS * this.#tickRate && this.players.some(isBehind); i++) this.#frame();
    throw finder.error();
  }

  /**
   * Steps until `condition` returns a truthy value, and returns how many ticks that took.
   * @throws HolmError if the match ends first, or after `limit` ticks. The default limit is one minute.
   */
  stepUntil(condition: () => unknown, { limit = 60 * this.#tickRate }: { limit?: number } = {}): number {
    const match = this;
    const stepped = {
      get hasQuit() {
        return match.hasEnded;
      },
      get scene() {
        return match.players[0].scene;
      },
      step: () => this.step(),
    };
    return stepUntil(stepped, condition, limit);
  }

  /**
   * Adds a player or a spectator to the match that is under way, and steps until they have caught up with it.
   * @throws HolmError if the match is full or over.
   */
  async join(options: SimulatedPlayerOptions = {}): Promise<MatchPlayer<S>> {
    const player = await this.connect(options);
    this.stepWhileConnecting([player]);
    return player;
  }

  /** Returns the match as the text of a replay file, from the machine that is furthest on. */
  replay(): string {
    return this.players.reduce((best, player) => (player.ticks > best.ticks ? player : best)).replay();
  }

  /** @internal Adds a machine, and steps until the relay has given it a place, so that seats go in the order of the list. */
  async connect(options: SimulatedPlayerOptions): Promise<MatchPlayer<S>> {
    checkOptionNames("player option", options, ["name", "profile", "saves", "spectate", "latency", "jitter", "loss"]);
    const prepare = ({ runner }: SharedRun): void => {
      const report = (): void => this.#finder.report(player, runner.ticks, checksum(runner));
      runner.observe({ started: report, tickEnded: report });
    };
    const host = { network: this.#network, step: (ticks?: number) => this.step(ticks), prepare };
    const player: MatchPlayer<S> = new MatchPlayer<S>(this.#game, { ...this.#conditions, ...options }, host);
    await player.client.loading;
    this.players.push(player);
    while (player.client.connection.token === null && player.status !== "ended") this.step();
    if (!player.error) return player;
    this.players.pop();
    throw player.error.cause ?? player.error;
  }

  /** @internal */
  stepWhileConnecting(players: readonly MatchPlayer<S>[]): void {
    while (players.some(({ status }) => status !== "playing" && status !== "ended")) this.step();
    for (const { error } of players) if (error) throw error;
  }

  #frame(): void {
    const now = ++this.#frames / this.#tickRate;
    this.#network.runUntil(now);
    for (const { client, status } of this.players) {
      client.advance(now);
      if (status !== "ended" && client.error?.cause !== undefined) throw client.error.cause;
    }
  }
}

/**
 * Starts an online match with no sockets and no clock: time passes only when it is stepped. Each player has a run of the
 * game of their own, and the runs are compared at every tick.
 * @throws HolmError if the game has no `players` option, or an option is invalid.
 * @example
 * ```ts
 * import type { Game } from "holm";
 * import { simulateMatch } from "holm/testing";
 * declare const game: Game;
 *
 * const match = await simulateMatch(game, { players: 2, latency: 0.15, jitter: 0.03 });
 * match.players[0].keyDown("ArrowRight");
 * match.step(600);
 * console.log(match.players[1].scene.get("hero 0").position);
 * ```
 */
export async function simulateMatch<S extends Setup>(
  game: Game<S>,
  options: MatchOptions = {},
): Promise<MatchSimulation<S>> {
  checkOptionNames("match option", options, ["players", "seed", "latency", "jitter", "loss"]);
  checkGame(game);
  const { min } = describeGame(game);
  const { players = min, seed = 1, ...conditions } = options;
  const count = Array.isArray(players) ? players.filter((player) => !player?.spectate).length : players;
  checkPlayerCount(game, count);
  const match = new MatchSimulation<S>(game, String(seed), count, conditions);
  for (const player of Array.isArray(players) ? players : Array(count).fill({})) await match.connect(player);
  match.stepWhileConnecting(match.players);
  return match;
}
