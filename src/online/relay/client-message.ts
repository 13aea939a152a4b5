import type { PlayerSignal } from "../../input/signal.ts";
import { ByteReader, malformed } from "../protocol/bytes.ts";
import { FROM_CLIENT } from "../protocol/messages.ts";
import { readSignal } from "../protocol/signal-codec.ts";

export type ClientMessage =
  | { readonly type: "input"; readonly tick: number; readonly signals: PlayerSignal[] }
  | { readonly type: "checksum"; readonly tick: number; readonly checksum: number }
  | { readonly type: "ping" | "ready" | "leave" };

/** The signals that only a relay may put in a log. */
const RELAY_ONLY = ["join", "leave", "away", "back"];

/**
 * Reads a client's message. It has no field for a seat: input is always that of the connection's own.
 * @throws HolmError if it is malformed.
 */
export function readClientMessage(bytes: Uint8Array): ClientMessage {
  const reader = new ByteReader(bytes);
  const message = readBody(reader.byte(), reader);
  if (reader.remaining > 0) throw malformed("it has bytes left over");
  return message;
}

function readBody(type: number, reader: ByteReader): ClientMessage {
  switch (type) {
    case FROM_CLIENT.INPUT: {
      const tick = reader.varint();
      const signals: PlayerSignal[] = [];
      while (reader.remaining > 0) signals.push(readSignal(reader));
      if (signals.some(([kind]) => RELAY_ONLY.includes(kind)))
        throw malformed("only the server says who joins and leaves");
      return { type: "input", tick, signals };
    }
    case FROM_CLIENT.CHECKSUM:
      return { type: "checksum", tick: reader.varint(), checksum: reader.varint() >>> 0 };
    case FROM_CLIENT.PING:
      return { type: "ping" };
    case FROM_CLIENT.READY:
      return { type: "ready" };
    case FROM_CLIENT.LEAVE:
      return { type: "leave" };
    default:
      throw malformed("it is of an unknown kind");
  }
}
