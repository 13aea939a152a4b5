import { matchMaker } from "@colyseus/core";
import { HolmError, messageOf } from "../../error/holm-error.ts";
import { malformed } from "../../online/protocol/bytes.ts";
import { checkedRequest } from "../../online/relay/join-request.ts";
import type { SeatRequest } from "../../platform/online/server-api.ts";
import { logError } from "./log.ts";
import { RateLimit } from "./rate-limit.ts";
import { RelayRoom, SERVER_FULL, type Ticket } from "./relay-room.ts";
import { isRoomCode } from "./room-code.ts";
import type { RoomHost } from "./room-host.ts";

const STOPPING = "The server is stopping. Try again in a little while.";

/** Checks and limits requests for seats, and passes those that it allows to Colyseus's matchmaker. */
export class SeatDesk {
  readonly #host: RoomHost;
  readonly #roomName: string;
  readonly #canShare: () => boolean;
  readonly #seats: RateLimit;
  readonly #newRooms: RateLimit;
  readonly #wrongCodes: RateLimit;
  readonly #returns: RateLimit;

  /** `canShare` says whether the list of rooms can be reached, which it cannot while Redis is away. */
  constructor(host: RoomHost, roomName: string, canShare: () => boolean) {
    const { perAddress, wrongCodesPerMinute, returnsPerMinute } = host.limits;
    this.#host = host;
    this.#roomName = roomName;
    this.#canShare = canShare;
    this.#seats = new RateLimit(4 * perAddress);
    this.#newRooms = new RateLimit(perAddress);
    this.#wrongCodes = new RateLimit(wrongCodesPerMinute);
    this.#returns = new RateLimit(returnsPerMinute);
  }

  /**
   * Reserves a seat. `body` is the text that the client posted.
   * @throws HolmError, with words for the player, and nothing else.
   */
  async reserve(body: string, address: string): Promise<matchMaker.ISeatReservation> {
    const { room, request } = this.#read(body);
    try {
      if (typeof room !== "string") return await this.#reserveByCode(room.code, { request, address, by: "code" });
      if (this.#host.isStopping) throw new HolmError("server-stopping", STOPPING);
      if (!this.#seats.take(address)) throw tooMany("tries to join");
      if (!this.#canShare()) throw unavailable();
      return await matchMaker[room === "quick" ? "joinOrCreate" : "create"](this.#roomName, {
        request,
        address,
        by: room,
      });
    } catch (error) {
      if (error instanceof HolmError) throw error;
      // Only its message is left of an error that has come from another process.
      if (messageOf(error) === SERVER_FULL) throw new HolmError("server-full", SERVER_FULL);
      if (/is already full/.test(messageOf(error)))
        throw new HolmError("match-full", "Others took the last seat first.");
      logError("A seat could not be reserved.", error);
      throw unavailable();
    }
  }

  /** Where Colyseus is to make a new room: in this process while it has space, and otherwise in the emptiest other. */
  async chooseProcess({ address }: Ticket): Promise<string> {
    if (!this.#newRooms.take(address)) throw tooMany("new rooms");
    if (this.#host.hasSpace) return matchMaker.processId;
    const [emptiest] = (await matchMaker.stats.fetchAll())
      .filter(({ processId }) => processId !== matchMaker.processId)
      .sort((a, b) => a.roomCount - b.roomCount);
    if (emptiest) return emptiest.processId;
    throw new HolmError("server-full", SERVER_FULL);
  }

  #read(body: string): SeatRequest {
    try {
      const { room, request: given } = JSON.parse(body);
      const request = checkedRequest(given, this.#host.game, this.#host.limits);
      if (typeof room?.code === "string") return { room: { code: room.code }, request };
      if ((room === "quick" || room === "private") && !request.spectate && request.token === null)
        return { room, request };
    } catch (error) {
      if (error instanceof HolmError) throw error;
    }
    throw malformed("it is not a request for a seat");
  }

  async #reserveByCode(code: string, ticket: Ticket): Promise<matchMaker.ISeatReservation> {
    const { address, request } = ticket;
    const local: unknown = isRoomCode(code) ? matchMaker.getLocalRoomById(code) : undefined;
    // Somebody who comes back to a seat is not held up by what others at their address have tried.
    const isReturning = local instanceof RelayRoom && request.token !== null && local.knows(request.token);
    if (!(isReturning ? this.#returns.take(`${request.token}`) : this.#seats.take(address)))
      throw tooMany("tries to join");
    // A try is counted before its answer is known, so that a client that is over the limit learns nothing from it.
    if (!isReturning && !this.#wrongCodes.take(address)) throw tooMany("wrong codes");
    const { processId, publicAddress } = matchMaker;
    // A room of this process is found without Redis.
    const listing = local
      ? { name: this.#roomName, roomId: code, processId, publicAddress, clients: 0, maxClients: Infinity }
      : await this.#find(code);
    if (!isReturning) this.#wrongCodes.giveBack(address);
    try {
      return await matchMaker.reserveSeatFor(listing, ticket);
    } catch {
      // Colyseus has struck the room off the list by now, if it has ended or its process is dead.
      await this.#find(code);
      throw unavailable();
    }
  }

  async #find(code: string): ReturnType<typeof matchMaker.getRoomById> {
    if (!this.#canShare()) throw unavailable();
    const listing = isRoomCode(code) && (await matchMaker.getRoomById(code));
    if (listing) return listing;
    throw new HolmError("no-such-match", "No match has that code. It may be mistyped, or the match may be over.");
  }
}

function tooMany(what: string): HolmError {
  return new HolmError("too-many-tries", `There have been too many ${what} from your address. Wait a minute.`);
}

function unavailable(): HolmError {
  return new HolmError("unreachable", "The server cannot find or start a match just now. Try again in a little while.");
}
