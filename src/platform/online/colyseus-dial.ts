import type { Room, SeatReservation } from "@colyseus/sdk";
import { HolmError } from "../../error/holm-error.ts";
import type { Dial, DialListener } from "../../online/protocol/messages.ts";
import { serverAddress } from "./server-address.ts";
import { MESSAGE_TYPE, type Refusal, SEAT_ROUTE, type SeatRequest } from "./server-api.ts";

/** A quick match is asked for this many times, if each room fills or ends before the player gets there. */
const QUICK_TRIES = 4;
/** How long the server may take to answer, and how long the process that had the room may before the server is asked instead. */
const [SERVER_SECONDS, HOME_SECONDS] = [12, 4];

/**
 * Returns what connects to the rooms of a `holm serve`, from a page or from Node.
 * @param server An `http`, `https`, `ws` or `wss` address, which may have a path.
 * @throws HolmError if it is not such an address.
 */
export function colyseusDial(server: string): Dial {
  const base = serverAddress(server).replace(/\/+$/, "");
  /** The process that has the last room joined. It can give a seat back even when the processes cannot reach each other. */
  let home: { readonly code: string; readonly address: string } | null = null;

  const reserve = async (wanted: SeatRequest): Promise<SeatReservation> => {
    if (home && typeof wanted.room === "object" && wanted.room.code === home.code)
      try {
        return await askForSeat(home.address, wanted, HOME_SECONDS);
      } catch (error) {
        if (codeOf(error) !== "unreachable") throw error;
      }
    return askForSeat(base, wanted, SERVER_SECONDS);
  };

  const connect = async (wanted: SeatRequest, listener: DialListener): Promise<void> => {
    const { Client } = await loadSdk();
    for (let tries = 1; ; tries++) {
      let isReserved = false;
      try {
        const reservation = await reserve(wanted);
        isReserved = true;
        const room = await new Client(base).consumeSeatReservation(reservation).catch((cause) => {
          throw unreachable(base, cause);
        });
        // The room holds its messages back until the SDK has answered its greeting, so none can come before this.
        await listen(room, listener);
        const { roomId, publicAddress } = reservation;
        home = publicAddress ? { code: roomId, address: `${new URL(base).protocol}//${publicAddress}` } : null;
        return;
      } catch (error) {
        const hasLostRace = isReserved || codeOf(error) === "match-full";
        if (wanted.room !== "quick" || tries === QUICK_TRIES || !hasLostRace) throw error;
      }
    }
  };

  return (room, request, listener) =>
    void connect({ room, request }, listener).catch((error) => listener.failed(error));
}

async function loadSdk(): Promise<Pick<typeof import("@colyseus/sdk"), "Client">> {
  try {
    const { Client } = await import("@colyseus/sdk");
    return { Client };
  } catch (cause) {
    // In a page, the SDK is a file of the site, which a bad connection can fail to bring.
    if (cause instanceof TypeError && !/specifier|bare/i.test(cause.message))
      throw new HolmError("unreachable", "The code that connects to the server could not be loaded.", { cause });
    throw new HolmError("missing-package", "Playing online needs Colyseus. Run: npm install @colyseus/sdk@0.18", {
      cause,
    });
  }
}

async function askForSeat(address: string, wanted: SeatRequest, seconds: number): Promise<SeatReservation> {
  let answer: Partial<SeatReservation & Refusal>;
  try {
    // The body is sent as plain text, so that a page of another origin needs no preflight request.
    const options = { method: "POST", body: JSON.stringify(wanted), signal: AbortSignal.timeout(1000 * seconds) };
    answer = Object(await (await fetch(address + SEAT_ROUTE, options)).json());
  } catch (cause) {
    throw unreachable(address, cause);
  }
  if (typeof answer.sessionId === "string") return answer as SeatReservation; // Only a reservation has a session.
  if (typeof answer.code === "string" && typeof answer.message === "string")
    throw new HolmError(answer.code, answer.message);
  throw unreachable(address, answer);
}

/** Passes a room's messages on. It resolves at the relay's first, and rejects if a refusal or the end comes first. */
function listen(room: Room, listener: DialListener): Promise<void> {
  // A lost connection is dialled again by `Connection`, with the seat's token.
  room.reconnection.enabled = false;
  const close = (): void => void room.leave(false);
  const send = (bytes: Uint8Array): void => void (room.connection.isOpen && room.sendBytes(MESSAGE_TYPE.RELAY, bytes));
  let isOpen = false;
  return new Promise((resolve, reject) => {
    room.onMessage(MESSAGE_TYPE.RELAY, (bytes: Uint8Array) => {
      if (!isOpen) {
        isOpen = true;
        resolve();
        listener.opened({ send, close });
      }
      listener.message(bytes);
    });
    room.onMessage(MESSAGE_TYPE.REFUSAL, ({ code, message }: Refusal) => {
      reject(new HolmError(code, message));
      close();
    });
    room.onLeave(() => {
      if (isOpen) listener.closed();
      else reject(new HolmError("unreachable", "The server closed the connection."));
    });
  });
}

function unreachable(address: string, cause: unknown): HolmError {
  return new HolmError("unreachable", `The server at ${address} cannot be reached.`, { cause });
}

function codeOf(error: unknown): string {
  return error instanceof HolmError ? error.code : "";
}
