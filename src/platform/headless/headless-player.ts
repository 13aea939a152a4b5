import { Canvas } from "../../draw/software/canvas.ts";
import type { Target } from "../../draw/target.ts";
import { changedBindings } from "../../engine/players/bindings.ts";
import { checksum } from "../../engine/replay/checksum.ts";
import { formatReplay } from "../../engine/replay/replay-file.ts";
import type { Game, Setup } from "../../engine/run/game.ts";
import { checkedProfile, profileOf } from "../../engine/run/player-options.ts";
import { Runner } from "../../engine/run/runner.ts";
import type { SaveStore } from "../../engine/run/save-store.ts";
import type { Entity } from "../../engine/scene/entity.ts";
import type { Untyped } from "../../engine/scene/entity-types.ts";
import type { Scene } from "../../engine/scene/scene.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Signal } from "../../input/signal.ts";
import { type ClientOptions, MatchClient, type MatchStatus } from "../../online/client/match-client.ts";
import type { SharedRun } from "../../online/client/shared-run.ts";
import type { MatchStats } from "../../online/client/stats.ts";
import type { Picture } from "../../picture/picture.ts";
import { headlessPlatform } from "./platform.ts";
import { type PlayedSound, RecordingSpeaker } from "./recording-speaker.ts";
import { SimulatedInput } from "./simulated-input.ts";
import { startingSaves, storedSaves } from "./starting-saves.ts";
import { pictureHash } from "./stepping.ts";

/** Who a headless player is. */
export interface HeadlessPlayerOptions {
  /** The default is one such as `"Player 2"`. */
  name?: string;
  /** The player's `profile`. The default is what the game's `players.profile` makes of `saves`. */
  profile?: Record<string, unknown>;
  /** The data that is saved on this player's machine, with their choice of controls, as `Simulation.saves` gives it. */
  saves?: Record<string, unknown>;
  /** If true, they take no seat, and only watch. */
  spectate?: boolean;
}

/** One machine of an online match, with no display. It has a run of the game of its own, and takes input as a `Simulation` does. */
export abstract class HeadlessPlayer<S extends Setup = Setup> extends SimulatedInput {
  /** The messages that the game has sent with `scene.send` on this machine, oldest first. */
  readonly sent: Untyped[] = [];
  /** @internal */
  readonly client: MatchClient;
  readonly #speaker = new RecordingSpeaker();
  readonly #saveStore: SaveStore;

  /** @internal */
  constructor(
    game: Game,
    { name = "", profile, saves = {}, spectate }: HeadlessPlayerOptions,
    connection: Pick<ClientOptions, "dial" | "clock" | "room" | "token" | "build" | "prepare">,
  ) {
    super();
    const sendOut = (json: string): void => void this.sent.push(JSON.parse(json));
    const platform = {
      ...headlessPlatform(game.title ?? "", startingSaves(game, saves, undefined), this.#speaker),
      sendOut,
    };
    // This run never starts. It reads the machine's saved data, as the run that a lobby is in does.
    const machine = new Runner({ ...game, assets: {}, state: undefined }, {}, platform, 0);
    this.#saveStore = machine.saveStore;
    const prepare = (run: SharedRun): void => {
      this.#speaker.attach(run.runner);
      connection.prepare?.(run);
    };
    const brought = profile === undefined ? profileOf(game, machine.saves) : checkedProfile(profile);
    this.client = new MatchClient({
      ...connection,
      game,
      platform,
      saves: machine.saves,
      name,
      profile: brought,
      spectate,
      prepare,
    });
    this.client.bind(changedBindings(machine.input, game));
  }

  /** @internal */
  get runner(): Runner {
    return this.#run.runner;
  }

  /**
   * The scene that is being played on this machine. It has the confirmed state, which is the same on every machine at the same tick.
   * @throws HolmError if the match has not started.
   */
  get scene(): Scene<S> {
    return this.runner.scene as Scene<S>; // The runner was made from a Game<S>.
  }

  /** How many ticks this machine has run. Machines differ by a few, as their connections do. */
  get ticks(): number {
    return this.client.run?.runner.ticks ?? 0;
  }

  /** The player's seat, or `null` for a spectator. */
  get seat(): number | null {
    return this.client.seat;
  }

  /** What this machine is doing about the match. */
  get status(): MatchStatus {
    return this.client.status;
  }

  /** Why the match has ended for this player, or `null` if it has not or nothing was wrong. */
  get error(): HolmError | null {
    return this.client.error;
  }

  /** Whether the game has quit on this machine. */
  get hasQuit(): boolean {
    return this.client.run?.runner.hasQuit ?? false;
  }

  /** The input delay, stalls, exactness of prediction and traffic so far. */
  get stats(): MatchStats {
    return this.client.stats;
  }

  /** The sounds that the game has started, oldest first. Only the last thousand are kept. */
  get played(): PlayedSound[] {
    return this.#speaker.played;
  }

  /** A copy of what is saved on this player's machine, in its stored form, with what `player.save` has changed. */
  get saves(): Record<string, unknown> {
    return storedSaves(this.#saveStore);
  }

  /** The checksum of this machine's state. Machines that are at the same tick have the same one. */
  checksum(): string {
    return checksum(this.runner);
  }

  /** Where this machine draws an entity. For one that this player controls, that is ahead of its `position`. */
  shownPosition(entity: Entity): Vec {
    return this.client.predictor.positionOf(entity) ?? entity.position;
  }

  /** Draws what this player sees, with their own entities where they are predicted to be, as a new picture. */
  frame(): Picture {
    const { x, y } = this.runner.frameSize;
    const canvas = new Canvas(x, y);
    this.draw(canvas);
    return canvas;
  }

  /** Draws what this player sees over the whole of `target`. */
  draw(target: Target): void {
    if (!this.client.draw(target)) this.runner.draw(target);
  }

  /** Draws the current frame, and returns the SHA-256 hash of its RGBA bytes in hexadecimal. */
  frameHash(): string {
    return pictureHash(this.frame());
  }

  /** Returns the match, as far as this machine has played it, as the text of a replay file. `simulate` plays it. */
  replay(): string {
    return formatReplay(this.#run.recorder.replay());
  }

  /** Gives up the seat, which ends the match for this player. */
  leave(): void {
    this.client.leave();
  }

  /** @internal */
  protected deliver(signal: Signal): void {
    this.client.send(signal);
  }

  get #run(): SharedRun {
    const { run, status, error } = this.client;
    if (run) return run;
    throw new HolmError(
      "not-started",
      `The match has not started for this player, who is ${status}. ${error?.message ?? ""}`.trim(),
    );
  }
}
