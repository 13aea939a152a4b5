// How a client gets from `holm serve` to a room. docs/hosting.md describes it.

import type { JoinRequest, RoomChoice } from "../../online/protocol/messages.ts";

/** A client posts a `SeatRequest` here as JSON, and is answered with a Colyseus seat reservation or a `Refusal`. */
export const SEAT_ROUTE = "/seat";

export interface SeatRequest {
  readonly room: RoomChoice;
  readonly request: JoinRequest;
}

/** The code and the words of a HolmError. */
export interface Refusal {
  readonly code: string;
  readonly message: string;
}

/** The types of Colyseus message that a room uses. */
export const MESSAGE_TYPE = {
  /** The bytes of a message to or from the relay. */
  RELAY: 0,
  /** A `Refusal`, which the room sends in place of the relay's welcome. */
  REFUSAL: 1,
} as const;
