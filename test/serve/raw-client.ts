// A client with nothing of holm's or Colyseus's in it, which can send what a real one never would.

import { once } from "node:events";
import WebSocket from "ws";

/** Colyseus's first bytes: the greeting, a message of MessagePack, and a message of raw bytes. */
const [GREETING, PACKED, BYTES] = [10, 13, 17];
/** The first byte of a relay's notice. */
const NOTICE = 1;

export interface SeatAnswer {
  status: number;
  code?: string;
  message?: string;
  processId?: string;
  roomId?: string;
  sessionId?: string;
}

/** Posts a request for a seat. `from` is the address that a proxy would report. */
export async function askForSeat(server: string, body: unknown, from?: string): Promise<SeatAnswer> {
  const response = await fetch(`${server}seat`, {
    method: "POST",
    body: typeof body === "string" ? body : JSON.stringify(body),
    headers: from ? { "x-forwarded-for": from } : {},
  });
  return { status: response.status, ...Object(await response.json()) };
}

export function joinRequest(game: object, more: object = {}): object {
  return { game, name: "", profile: {}, spectate: false, token: null, logLength: 0, ...more };
}

export class RawClient {
  readonly socket: WebSocket;
  /** What the relay has said besides its ticks. */
  readonly notices: { type: string; code?: string | null; message?: string; token?: string }[] = [];
  /** The text of a refusal to let it in, with the bytes round it. */
  refusal = "";
  /** Resolves with the socket's closing code. */
  readonly closed: Promise<number>;
  /** Hears each of the relay's messages of ticks. */
  onTicks = (_bytes: Buffer): void => {};

  /** Takes a seat that has been reserved, and waits until it has answered the room's greeting. */
  static async connect(server: string, seat: SeatAnswer): Promise<RawClient> {
    if (!seat.sessionId) throw new Error(`No seat was given: ${seat.message}`);
    const client = new RawClient(`${server}${seat.processId}/${seat.roomId}?sessionId=${seat.sessionId}`);
    await once(client.socket, "message");
    return client;
  }

  private constructor(url: string) {
    this.socket = new WebSocket(url);
    this.closed = new Promise((resolve) => this.socket.on("close", resolve).on("error", () => {}));
    this.socket.on("message", (frame: Buffer) => {
      if (frame[0] === GREETING) this.socket.send(Uint8Array.of(GREETING));
      else if (frame[0] === PACKED) this.refusal = frame.toString();
      else if (frame[2] !== NOTICE) this.onTicks(frame.subarray(2));
      else this.notices.push(JSON.parse(frame.subarray(frame.indexOf('{"type"')).toString()));
    });
  }

  /** Sends bytes to the relay. */
  send(bytes: Iterable<number>): void {
    this.socket.send(Uint8Array.of(BYTES, 0, ...bytes));
  }
}
