import { randomBytes } from "node:crypto";
import { type Client, ErrorCode, matchMaker, Protocol, Room, ServerError } from "@colyseus/core";
import type { WebSocket } from "ws";
import { HolmError } from "../../error/holm-error.ts";
import { BATCH_RATE, type JoinRequest, type LinkListener } from "../../online/protocol/messages.ts";
import { TokenBucket } from "../../online/protocol/token-bucket.ts";
import { Relay } from "../../online/relay/relay.ts";
import { MESSAGE_TYPE, type Refusal } from "../../platform/online/server-api.ts";
import { log, logError } from "./log.ts";
import { newRoomCode } from "./room-code.ts";
import type { RoomHost } from "./room-host.ts";

/** What the server gives Colyseus to reserve a seat with. A client has no say in it but through the checked `request`. */
export interface Ticket {
  readonly request: JoinRequest;
  readonly address: string;
  readonly by: "quick" | "private" | "code";
}

export const SERVER_FULL = "The server is full. Try again in a little while.";

/** Colyseus puts two bytes before a relay's message: its own kind of message, and the type. */
const HEADER_BYTES = 2;
/** A socket is cut once it has sent this many frames that the relay does not count, beyond a few each second. */
const [STRAY_BURST, STRAYS_PER_SECOND] = [2000, 10];

interface Visitor {
  readonly ticket: Ticket;
  readonly strays: TokenBucket;
  /** When the visitor must have answered Colyseus's greeting, or `null` once they have. */
  deadline: number | null;
  /** What hears of the connection, for as long as the relay has it. */
  listener: LinkListener | null;
}

/** The two methods of a room that Colyseus keeps private, and that have no public hook. */
interface RoomInternals {
  _reserveSeat(sessionId: string, ticket: Ticket, ...rest: unknown[]): Promise<boolean>;
  _onMessage(client: Client, frame: Uint8Array): void;
}

// Every room has those methods: the tests of `holm serve` fail if a version of Colyseus does not call them.
const OpenedRoom = Room as unknown as new () => Omit<Room, keyof RoomInternals> & RoomInternals;
const inherited = Room.prototype as unknown as RoomInternals;

const clock = (): number => performance.now() / 1000;
const newSecret = (): string => randomBytes(16).toString("base64url");
/** The transport is that of the package ws. */
const socketOf = (client: Client): WebSocket => client.ref as WebSocket;

/** A Colyseus room with no state, which connects its clients to a `Relay`. Whatever is thrown in it ends only this room. */
export class RelayRoom extends OpenedRoom {
  #host!: RoomHost;
  #relay!: Relay;
  #isPrivate = false;
  #isHidden = false;
  /** When the room is given up if nobody has come in, or `null` once somebody has. */
  #emptyDeadline: number | null = null;
  readonly #visitors = new Map<Client, Visitor>();
  /** The players who have been given a new seat and are on their way to it: when each is given up, by session. */
  readonly #expected = new Map<string, number>();

  override onCreate = async ({ host, by }: Ticket & { host: RoomHost }): Promise<void> => {
    if (!host.hasSpace) throw new ServerError(ErrorCode.APPLICATION_ERROR, SERVER_FULL);
    this.#host = host;
    host.rooms.add(this);
    this.autoDispose = false;
    this.seatReservationTimeout = host.limits.arriveSeconds;
    this.#isPrivate = this.#isHidden = by === "private";
    await this.setPrivate(this.#isHidden);
    do this.roomId = newRoomCode();
    while (await matchMaker.driver.has(this.roomId));
    this.#relay = new Relay({
      game: host.game,
      limits: host.limits,
      code: this.roomId,
      seed: newSecret(),
      clock,
      newToken: newSecret,
      onRefusal: (seat, { message }) =>
        this.#log(`put out ${seat === null ? "a spectator" : `seat ${seat}`}. ${message}`),
    });
  };

  /** Starts the room's one timer. Call it once Colyseus has listed the room, since only then can it be disposed of. */
  open(): void {
    this.#emptyDeadline = this.#visitors.size > 0 ? null : clock() + this.#host.limits.arriveSeconds;
    this.setTimestep(() => this.#guard(() => this.#advance()), 1000 / BATCH_RATE);
    this.patchRate = null;
  }

  /** Whether a token is that of a place in this room. */
  knows(token: string): boolean {
    return this.#relay.knows(token);
  }

  /** Ends the match. With `onlyIfWaiting`, one that has started goes on. */
  end(error: HolmError, onlyIfWaiting = false): void {
    // A room that is still being made has no relay, and Colyseus discards it.
    if (this.#relay && !(onlyIfWaiting && this.#relay.hasStarted)) this.#guard(() => this.#relay.end(error));
  }

  /** Colyseus's own way to fill a room would also keep out spectators, and players who come back before they are missed. */
  override async _reserveSeat(sessionId: string, ticket: Ticket, ...rest: unknown[]): Promise<boolean> {
    if (ticket.by === "quick" && !this.#isOpen) return false;
    const deadline = clock() + this.#host.limits.arriveSeconds;
    if (!ticket.request.spectate && ticket.request.token === null) this.#expected.set(sessionId, deadline);
    this.#emptyDeadline &&= deadline;
    this.#updateListing();
    return inherited._reserveSeat.call(this, sessionId, ticket, ...rest);
  }

  override onJoin = (client: Client, ticket: Ticket): void => {
    const [now, { limits }] = [clock(), this.#host];
    const strays = new TokenBucket(STRAYS_PER_SECOND, STRAY_BURST, now);
    const visitor = { ticket, strays, deadline: now + limits.arriveSeconds, listener: null };
    this.#visitors.set(client, visitor);
    this.#host.countConnection(ticket.address, 1);
    for (const event of ["ping", "pong"]) socketOf(client).on(event, () => this.#countStray(client, visitor));
  };

  /** Takes every frame in place of Colyseus, whose other kinds of message would be decoded and answered without limit. */
  override _onMessage(client: Client, frame: Uint8Array): void {
    const visitor = this.#visitors.get(client);
    if (!visitor) return;
    this.#guard(() => {
      if (visitor.listener) {
        const isForRelay = frame[0] === Protocol.ROOM_DATA_BYTES && frame[1] === MESSAGE_TYPE.RELAY;
        // The relay refuses an empty message as malformed.
        visitor.listener.message(frame.subarray(isForRelay ? HEADER_BYTES : frame.length));
      } else if (visitor.deadline !== null && frame[0] === Protocol.JOIN_ROOM) {
        inherited._onMessage.call(this, client, frame);
        this.#admit(client, visitor);
      } else this.#countStray(client, visitor);
    });
  }

  override onLeave = (client: Client): void => {
    const visitor = this.#visitors.get(client);
    if (!visitor) return;
    this.#visitors.delete(client);
    this.#expected.delete(client.sessionId);
    this.#host.countConnection(visitor.ticket.address, -1);
    this.#guard(() => visitor.listener?.closed());
  };

  /** Colyseus would close every connection at once. The server gives the match time to finish instead. */
  override onBeforeShutdown = (): void => {};

  override onDispose = (): void => void this.#host?.rooms.delete(this);

  get #isOpen(): boolean {
    return !this.#isPrivate && this.#relay.isOpen && this.#relay.freeSeats.length > this.#expected.size;
  }

  #admit(client: Client, visitor: Visitor): void {
    const { request, address } = visitor.ticket;
    const { perAddress } = this.#host.limits;
    visitor.deadline = null;
    this.#expected.delete(client.sessionId);
    try {
      if (request.token === null && this.#host.connectionsOf(address) > perAddress)
        throw new HolmError("too-many-players", `This server takes at most ${perAddress} players from one address.`);
      visitor.listener = this.#relay.admit(request, {
        send: (bytes) => client.sendBytes(MESSAGE_TYPE.RELAY, bytes),
        close() {
          visitor.listener = null;
          client.leave();
        },
      });
      this.#emptyDeadline = null;
      if (request.token === null) this.#log(`let in ${JSON.stringify(request.name)}.`);
    } catch (error) {
      if (!(error instanceof HolmError)) throw error;
      client.send(MESSAGE_TYPE.REFUSAL, { code: error.code, message: error.message } satisfies Refusal);
      client.leave();
    }
  }

  #countStray(client: Client, { strays }: Visitor): void {
    if (!strays.take(1, clock())) socketOf(client).terminate();
  }

  #advance(): void {
    const now = clock();
    this.#relay.advance();
    for (const [session, deadline] of this.#expected) if (now > deadline) this.#expected.delete(session);
    for (const [client, { deadline }] of this.#visitors) if (now > (deadline ?? now)) socketOf(client).terminate();
    if (now > (this.#emptyDeadline ?? now)) this.#relay.end(null);
    this.#updateListing();
  }

  /** To Colyseus, a private room is one that matchmaking passes over. It can still be joined by its code. */
  #updateListing(): void {
    if (this.#isHidden !== this.#isOpen || this.#relay.hasEnded) return;
    this.#isHidden = !this.#isHidden;
    void this.setPrivate(this.#isHidden);
  }

  /** Does some work for the relay, and closes the room if the match has ended or the work throws. */
  #guard(work: () => void): void {
    let hasFailed = false;
    try {
      work();
    } catch (error) {
      logError(`Room ${this.roomId} failed.`, error);
      hasFailed = true;
    }
    if ((hasFailed || this.#relay.hasEnded) && this.#host.rooms.delete(this)) this.#close();
  }

  #close(): void {
    try {
      // This does nothing to a match that has already ended.
      this.#relay.end(
        new HolmError("server-error", "The match has ended, because something went wrong on the server."),
      );
      const { record, error } = this.#relay;
      this.#log(
        `ended ${record ? `after ${record.ticks} ticks` : "before its match began"}. ${error?.message ?? ""}`.trim(),
      );
      if (record) this.#host.onFinished({ record, endedBy: error?.code ?? null });
    } catch (error) {
      logError(`Room ${this.roomId} failed as it ended.`, error);
    }
    void this.disconnect();
  }

  #log(text: string): void {
    log(`Room ${this.roomId} ${text}`);
  }
}
