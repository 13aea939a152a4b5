import { formatReplay } from "../engine/replay/replay-file.ts";
import type { Setup } from "../engine/run/game.ts";
import { checkedProfile, profileOf } from "../engine/run/player-options.ts";
import { Runner } from "../engine/run/runner.ts";
import type { StateOf } from "../engine/run/setup-types.ts";
import { Scene } from "../engine/scene/scene.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { Emitter } from "../events/emitter.ts";
import type { MatchStatus } from "./client/match-client.ts";
import type { MatchStats } from "./client/stats.ts";
import type { OnlineEnvironment } from "./environment.ts";
import { MatchGuest } from "./match-guest.ts";
import type { RoomChoice } from "./protocol/messages.ts";

/** Which match to join, and as whom. With neither `code` nor `private`, it is a quick match: any that has a free seat, or a new one. */
export interface JoinOptions {
  /** The code of the room to join. Case, spaces and hyphens do not matter. */
  code?: string;
  /** If true, a new room is made, which only those who have its code can join. */
  private?: boolean;
  /** If true, this machine takes no seat, and watches the room that `code` names. */
  spectate?: boolean;
  /** An earlier `match.token`, to take that seat back in the room that `code` names, as after a page is reloaded. */
  token?: string;
  /** The player's name. It is cut to 24 characters, and the default is one such as `"Player 2"`. */
  name?: string;
  /** The player's `profile`. The default is what the game's `players.profile` makes of this machine's saved data. */
  profile?: Record<string, unknown>;
}

export const JOIN_OPTIONS = ["code", "private", "spectate", "token", "name", "profile"] as const;

/** The events of a match, for `match.on`. They fire at the start of a tick of the scene that joined. */
export interface MatchEvents {
  /** `status` has changed to this. */
  status: MatchStatus;
  /** The match is over for this machine, with its `error` if something was wrong. Its last frame stays until the scene ends. */
  end: HolmError | null;
}

/** This machine's place in an online match. `joinMatch` makes it, and it ends with the scene that joined. */
export class Match<S extends Setup = Setup> extends Emitter<MatchEvents> {
  /** @internal A checksum does not look inside it. */
  static readonly isOpaque = true;
  readonly #guest: MatchGuest;
  readonly #environment: OnlineEnvironment;
  #reported: MatchStatus | null = null;

  /** @internal */
  constructor(scene: Scene<S>, options: JoinOptions, environment: OnlineEnvironment) {
    const host = hostOf(scene);
    const { name = "", profile, spectate, token } = options;
    if (typeof name !== "string")
      throw new HolmError("bad-option", `A player's name is a string, not ${describe(name)}.`);
    super(["status", "end"]);
    const { dial, clock, build } = environment;
    const room = roomOf(options);
    const brought = profile === undefined ? profileOf(host.game, host.saves) : checkedProfile(profile);
    if (host.guest instanceof MatchGuest) host.guest.detach();
    const guest = new MatchGuest(host, { dial, clock, build, room, name, profile: brought, spectate, token }, () =>
      this.#report(),
    );
    this.#guest = guest;
    this.#environment = environment;
    scene.on("end", () => {
      if (host.guest === guest) guest.detach();
      this.forgetListeners();
    });
  }

  /** What this machine is doing about the match. */
  get status(): MatchStatus {
    return this.#guest.client.status;
  }

  /** While the status is `"catchingUp"`, how far that has come, from 0 to 1. */
  get progress(): number {
    return this.#guest.client.progress;
  }

  /** Until the match starts, the names of the players who are ready and how many must be. Otherwise it is `null`. */
  get waiting(): { readonly names: readonly string[]; readonly needed: number } | null {
    return this.#guest.client.waiting;
  }

  /** The room's code, for others to join by. It is `null` until the server has answered. */
  get code(): string | null {
    return this.token === null ? null : this.#guest.client.connection.code;
  }

  /** An address that takes a friend to the room, or `null` until there is a `code`. */
  get link(): string | null {
    return this.code && this.#environment.linkTo(this.code);
  }

  /** The secret that takes this place back, or `null` until the server has answered. A lost connection uses it by itself. */
  get token(): string | null {
    return this.#guest.client.connection.token;
  }

  /** This machine's seat. It is `null` for a spectator, and until the server has answered. */
  get seat(): number | null {
    return this.#guest.client.seat;
  }

  /** The match's `scene.state` as this machine last played it, or `null` before it starts. Read it, as for saving a result, and never change it. */
  get state(): StateOf<S> | null {
    return (this.#guest.client.run?.runner.state ?? null) as StateOf<S> | null; // It was made by the function that S describes.
  }

  /** Why the match has ended, in words for the player, or `null` if it has not or nothing was wrong. */
  get error(): HolmError | null {
    return this.#guest.client.error;
  }

  /** How the connection is doing. */
  get stats(): MatchStats {
    return this.#guest.client.stats;
  }

  /** Returns the match so far as the text of a replay file, or `null` if it has not started. It works after the match has ended, however it did. */
  replay(): string | null {
    const recorder = this.#guest.client.run?.recorder;
    return recorder ? formatReplay(recorder.replay()) : null;
  }

  /** Gives up the seat, which ends the match for this machine. */
  leave(): void {
    this.#guest.client.leave();
  }

  /** @internal Whether the match has started on this machine. */
  get hasStarted(): boolean {
    return this.#guest.client.run !== null;
  }

  /** @internal Whether the game or its menus have a use for Escape. */
  get usesEscape(): boolean {
    const { run, local } = this.#guest.client;
    return !!(run?.runner.input.uses("Escape") || local.menus?.usesKey("Escape"));
  }

  /** @internal Keeps Escape from the game for as long as that has no use for it, so that it can open a menu. */
  reserveEscape(): void {
    this.#guest.withholds = ([kind, key]) => kind === "keyDown" && key === "Escape" && !this.usesEscape;
  }

  #report(): void {
    const { status, error } = this;
    if (status === this.#reported) return;
    this.#reported = status;
    this.fire("status", status);
    if (status === "ended") this.fire("end", error);
  }
}

/** The run that a scene is in, which is to host a match. */
export function hostOf(scene: unknown): Runner {
  const host = scene instanceof Scene && scene.host;
  if (!(host instanceof Runner))
    throw new HolmError("bad-scene", `Expected a scene as the first argument but got ${describe(scene)}.`);
  if (!host.seats?.isOnline) return host;
  const cure =
    'Say which scene a match starts in, as in players: { max: 4, first: "play" }, and never go from it to the lobby.';
  throw new HolmError("already-online", `A scene of a match cannot join another match. ${cure}`);
}

/** @throws HolmError if the options do not go together. */
export function roomOf({ code, private: isPrivate, spectate, token }: JoinOptions): RoomChoice {
  if (code === undefined) {
    if (spectate || token !== undefined)
      throw new HolmError(
        "bad-option",
        `To ${spectate ? "watch a match" : "take a seat back"}, give the room's code too.`,
      );
    return isPrivate ? "private" : "quick";
  }
  if (typeof code !== "string") throw new HolmError("bad-option", `A room's code is a string, not ${describe(code)}.`);
  if (isPrivate)
    throw new HolmError("bad-option", "A private room gets its code from the server. Give either private or code.");
  return { code: code.replace(/[\s-]/g, "").toUpperCase() };
}
