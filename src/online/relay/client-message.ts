import type { PlayerSignal } from "../../input/signal.ts";
import { ByteReader, malformed } from "../protocol/bytes.ts";
import { readInputHead } from "../protocol/message-heads.ts";
import { FROM_CLIENT } from "../protocol/messages.ts";
import { SignalStream } from "../protocol/signal-stream.ts";

export type ClientMessage =
  | { readonly type: "input"; readonly tick: number; readonly signals: PlayerSignal[] }
  | { readonly type: "checksum"; readonly tick: number; readonly checksum: number }
  | { readonly type: "ping" | "ready" | "leave" };

/** The signals that only a relay may put in a log. */
const RELAY_ONLY = ["join", "leave", "away", "back"];

/** Reads the messages of one connection, in order. They have no field for a seat: input is always that of the connection's own. */
export class ClientMessageReader {
  readonly #stream = new SignalStream();
  #lastTick = 0;

  /** @throws HolmError if the message is malformed. */
  read(bytes: Uint8Array): ClientMessage {
    const reader = new ByteReader(bytes);
    const first = reader.byte();
    const tick = readInputHead(first, reader, this.#lastTick);
    const message = tick === null ? readOther(first, reader) : this.#readInput(tick, reader);
    if (reader.remaining > 0) throw malformed("it has bytes left over");
    return message;
  }

  #readInput(tick: number, reader: ByteReader): ClientMessage {
    const signals: PlayerSignal[] = [];
    while (reader.remaining > 0) signals.push(this.#stream.read(reader));
    if (signals.some(([kind]) => RELAY_ONLY.includes(kind)))
      throw malformed("only the server says who joins and leaves");
    this.#lastTick = tick;
    return { type: "input", tick, signals };
  }
}

function readOther(type: number, reader: ByteReader): ClientMessage {
  switch (type) {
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
