// What a client and a relay say to each other. docs/hosting.md describes it.

import type { StartingPlayer } from "../../engine/players/match-seats.ts";
import { type Game, gameId } from "../../engine/run/game.ts";
import { type PlayerRange, playerRange } from "../../engine/run/player-options.ts";

const PROTOCOL_VERSION = 1;
/** How many times a second a relay sends on the input that it has. */
export const BATCH_RATE = 30;

/**
 * The first byte of a client's message. The relay answers each with the time that it came, in its next `TICKS`.
 * `INPUT` and `TICKS` also have short forms, which are in message-heads.ts.
 */
export const FROM_CLIENT = {
  /** The tick that some signals are meant for, and those signals. */
  INPUT: 0,
  PING: 1,
  /** A tick, and the checksum of the run after it. */
  CHECKSUM: 2,
  /** The client has loaded and caught up, and its player can enter the match. */
  READY: 3,
  LEAVE: 4,
} as const;

/** The first byte of a relay's message. */
export const FROM_RELAY = {
  /** How many more ticks are complete, the times of the client's messages in milliseconds, and more of the log. */
  TICKS: 0,
  /** A `Notice`, as JSON text. */
  NOTICE: 1,
} as const;

export type Notice =
  /** A spectator's `seat` is `null`. */
  | { readonly type: "welcome"; readonly code: string; readonly seat: number | null; readonly token: string }
  | { readonly type: "waiting"; readonly names: string[]; readonly needed: number }
  /** `at` is when tick 0 was, in seconds by the relay's clock. */
  | { readonly type: "start"; readonly seed: string; readonly players: StartingPlayer[]; readonly at: number }
  | { readonly type: "warning"; readonly message: string }
  /** The client is to play what it has, and stop. `code` is that of a HolmError, or `null` if nothing is wrong. */
  | { readonly type: "end"; readonly code: string | null; readonly message: string };

/** What must be the same for everybody in a match. */
export interface GameDescription extends PlayerRange {
  readonly protocol: number;
  readonly id: string;
  readonly version: string | null;
  readonly tickRate: number;
  readonly width: number;
  readonly height: number;
  /** A hash of the game's code and assets and of holm, or `null` if it was not built by holm. */
  readonly build: string | null;
}

/** What a client says as it connects. */
export interface JoinRequest {
  readonly game: GameDescription;
  readonly name: string;
  readonly profile: Record<string, unknown>;
  readonly spectate: boolean;
  /** The token of the place that the client is taking back, or `null` for a new one. */
  readonly token: string | null;
  /** How many bytes of the log the client already has. */
  readonly logLength: number;
}

/** The room that a client asks for: any that has a free seat, a new private one, or the one with a code. */
export type RoomChoice = "quick" | "private" | { readonly code: string };

/** One end of a connection. Messages arrive whole and in order, or the connection closes. */
export interface Link {
  send(bytes: Uint8Array): void;
  /** Closes the connection once what was sent has gone. */
  close(): void;
}

/** What the other end of a connection does. */
export interface LinkListener {
  message(bytes: Uint8Array): void;
  closed(): void;
}

/** What a client hears of a connection that it has asked for. */
export interface DialListener extends LinkListener {
  /** Called before any `message`. */
  opened(link: Link): void;
  /** The server refused, or with the code `"unreachable"` could not be reached. Nothing else is called. */
  failed(error: Error): void;
}

/** Asks a server for a place in a room. */
export type Dial = (room: RoomChoice, request: JoinRequest, listener: DialListener) => void;

/** @throws HolmError if the game has no `players` option. */
export function describeGame(game: Game, build: string | null = null): GameDescription {
  const { tickRate = 60, width, height, players } = game;
  const version = players?.version ?? null;
  return {
    protocol: PROTOCOL_VERSION,
    id: gameId(game),
    version,
    tickRate,
    width,
    height,
    ...playerRange(game),
    build,
  };
}
