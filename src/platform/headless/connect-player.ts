import { checkGame, type Game, type Setup } from "../../engine/run/game.ts";
import { checkCallback } from "../../error/check-callback.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { JOIN_OPTIONS, roomOf } from "../../online/match.ts";
import type { Dial, DialListener } from "../../online/protocol/messages.ts";
import { colyseusDial } from "../online/colyseus-dial.ts";
import { HeadlessPlayer, type HeadlessPlayerOptions } from "./headless-player.ts";

/** Options for `connectPlayer`. With neither `code` nor `private`, it joins a quick match. */
export interface ConnectOptions extends HeadlessPlayerOptions {
  /** The address of a `holm serve`, such as `"http://localhost:4656"`. */
  server: string;
  /** The code of the room to join. */
  code?: string;
  /** If true, a new room is made, which only those who have its code can join. */
  private?: boolean;
  /** An earlier player's `token`, to take that seat in the room that `code` names. */
  token?: string;
  /** The hash of the game's build, as the server's `/health` gives it. If it is left out, any build of the same game is joined. */
  build?: string;
}

const FRAME_MS = 1000 / 60;
const clock = (): number => performance.now() / 1000;

/** A player or spectator of a match on a real server, made by `connectPlayer`. It plays in real time until its match ends. */
export class ConnectedPlayer<S extends Setup = Setup> extends HeadlessPlayer<S> {
  /** Each is called after every frame. */
  readonly #waits = new Set<() => void>();
  readonly #line: { listener?: DialListener };

  /** @internal */
  constructor(game: Game, options: ConnectOptions) {
    const line: { listener?: DialListener } = {};
    const connect = colyseusDial(options.server);
    const dial: Dial = (room, request, listener) => {
      line.listener = listener;
      connect(room, request, listener);
    };
    super(game, options, { dial, clock, room: roomOf(options), token: options.token, build: options.build });
    this.#line = line;
    const timer = setInterval(() => {
      this.client.advance(clock());
      for (const check of this.#waits) check();
      if (this.status === "ended") clearInterval(timer);
    }, FRAME_MS);
  }

  /** The room's code, for others to join by. */
  get code(): string {
    return `${this.client.connection.code}`;
  }

  /** The secret that takes this place back. */
  get token(): string {
    return `${this.client.connection.token}`;
  }

  /**
   * Waits until `condition` returns a truthy value. It is tried now, and after each of this player's frames.
   * @throws HolmError if the match ends for this player first, or after `seconds`. The default is 30.
   */
  async until(condition: () => unknown, options: { seconds?: number } = {}): Promise<void> {
    checkCallback("The condition of until", condition);
    checkOptionNames("until option", options, ["seconds"]);
    const { seconds = 30 } = options;
    if (!(typeof seconds === "number" && seconds >= 0))
      throw new HolmError("bad-option", `A wait is of 0 or more seconds, not ${describe(seconds)}.`);
    const deadline = clock() + seconds;
    const isOver = (): boolean => {
      if (condition()) return true;
      const { status, error } = this;
      if (status === "ended") {
        const message = `The match ended before the condition was met. ${error?.message ?? ""}`.trim();
        throw new HolmError(error?.code ?? "match-ended", message, { cause: error ?? undefined });
      }
      if (clock() < deadline) return false;
      throw new HolmError("timed-out", `The condition was not met in ${seconds} seconds. The player is ${status}.`);
    };
    if (isOver()) return;
    let check = (): void => {};
    await new Promise<void>((resolve, reject) => {
      check = () => {
        try {
          if (isOver()) resolve();
        } catch (error) {
          reject(error);
        }
      };
      this.#waits.add(check);
    }).finally(() => this.#waits.delete(check));
  }

  /** Cuts the connection, as a network might. The player connects again by themselves half a second later, and catches up. */
  drop(): void {
    if (this.client.connection.isOpen) this.#line.listener?.closed();
  }

  /**
   * A real server keeps the time, so this player cannot be stepped, and cannot `swipe`, `pinch` or `longPress`.
   * @throws HolmError always.
   */
  step(): never {
    const cure = "Wait with await player.until(…), or use simulateMatch.";
    throw new HolmError(
      "real-time",
      `A connected player plays in real time, so it cannot step or make a gesture. ${cure}`,
    );
  }
}

/**
 * Joins a match on a real server with no display, for a bot or a test of a deployment. It resolves once the server has
 * given the player a place, which may be before the match starts. The player keeps the process alive until it leaves or
 * its match ends. It needs the package `@colyseus/sdk`.
 * @throws HolmError if an option is invalid, or the server refuses or cannot be reached.
 * @example
 * ```ts
 * import type { Game } from "holm";
 * import { connectPlayer } from "holm/testing";
 * declare const game: Game;
 *
 * const ada = await connectPlayer(game, { server: "http://localhost:4656", name: "Ada" });
 * await ada.until(() => ada.status === "playing");
 * ada.keyDown("ArrowRight");
 * await ada.until(() => ada.scene.get("hero 0").position.x > 200);
 * ada.leave();
 * ```
 */
export async function connectPlayer<S extends Setup>(
  game: Game<S>,
  options: ConnectOptions,
): Promise<ConnectedPlayer<S>> {
  checkGame(game);
  checkOptionNames("connection option", options ?? {}, [...JOIN_OPTIONS, "server", "build", "saves"]);
  const player = new ConnectedPlayer<S>(game, { ...options });
  const { connection } = player.client;
  // The connection gives up by itself if the server does not answer.
  await player.until(() => connection.wasWelcomed || player.status === "ended", { seconds: Infinity });
  if (player.error && !connection.wasWelcomed) throw player.error;
  return player;
}
