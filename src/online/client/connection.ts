import { HolmError, messageOf } from "../../error/holm-error.ts";
import { ByteReader, type ByteWriter } from "../protocol/bytes.ts";
import { LIMITS } from "../protocol/limits.ts";
import {
  type Dial,
  FROM_RELAY,
  type JoinRequest,
  type Link,
  type Notice,
  type RoomChoice,
} from "../protocol/messages.ts";

const RETRY_SECONDS = 0.5;
/** A connection that has brought nothing for this long is taken to be lost, and an attempt that takes longer is given up. */
const [SILENCE_SECONDS, DIAL_SECONDS] = [4, 15];
/** A latecomer's first ticks bring the whole log in one message, which a slow connection takes long over. */
const LOG_SECONDS = 60;
/** No frame counts for more than this towards a time limit. While a page is frozen, its messages only wait to be read. */
const MAX_FRAME_SECONDS = 0.25;

/** What a connection tells its client. */
export interface ConnectionListener {
  /** What to ask for in the next attempt to connect. */
  request(): Omit<JoinRequest, "token">;
  /** A connection has opened, for the first time or again. */
  opened(): void;
  /** The connection has closed, and another is being tried. */
  dropped(): void;
  notice(notice: Notice): void;
  ticks(reader: ByteReader): void;
  /** There will be no more connections. */
  failed(error: HolmError): void;
}

/** A client's line to its room. If it is lost, it is dialled again with the seat's token for as long as the seat is kept. */
export class Connection {
  /** These are known once the relay has welcomed the client. */
  code: string | null;
  token: string | null;
  wasWelcomed = false;
  bytesSent = 0;
  bytesReceived = 0;
  readonly #dial: Dial;
  readonly #room: RoomChoice;
  readonly #listener: ConnectionListener;
  #link: Link | null = null;
  /** Counts attempts, so that what an abandoned one does later is ignored. */
  #attempt = 0;
  #state: "dialling" | "open" | "resting" | "closed" = "dialling";
  #secondsInState = 0;
  #awaitsLog = false;
  /** How long it is since the connection was lost, or `null` if it has not been. */
  #secondsLost: number | null = null;

  constructor(dial: Dial, room: RoomChoice, token: string | null, listener: ConnectionListener) {
    this.#dial = dial;
    this.#room = room;
    this.#listener = listener;
    this.code = typeof room === "string" ? null : room.code;
    this.token = token;
  }

  get isOpen(): boolean {
    return this.#state === "open";
  }

  open(): void {
    const attempt = ++this.#attempt;
    const isCurrent = (): boolean => attempt === this.#attempt;
    this.#enter("dialling");
    this.#dial(
      this.code === null ? this.#room : { code: this.code },
      { ...this.#listener.request(), token: this.token },
      {
        opened: (link) => {
          if (!isCurrent()) return link.close();
          this.#link = link;
          this.#secondsLost = null;
          this.#enter("open");
          this.#listener.opened();
        },
        message: (bytes) => void (isCurrent() && this.#read(bytes)),
        closed: () => void (isCurrent() && this.#lose()),
        failed: (error) => void (isCurrent() && this.#refused(error)),
      },
    );
  }

  send(message: ByteWriter): void {
    this.bytesSent += message.length;
    this.#link?.send(message.from());
  }

  /** Call this in each frame, with the seconds since the last. */
  advance(frameSeconds: number): void {
    const seconds = Math.min(frameSeconds, MAX_FRAME_SECONDS);
    this.#secondsInState += seconds;
    if (this.#secondsLost !== null) this.#secondsLost += seconds;
    const limit = {
      dialling: DIAL_SECONDS,
      open: this.#awaitsLog ? LOG_SECONDS : SILENCE_SECONDS,
      resting: RETRY_SECONDS,
      closed: Infinity,
    }[this.#state];
    if (this.#secondsInState < limit) return;
    if (this.#state === "resting") this.open();
    else this.#lose();
  }

  close(): void {
    this.#hangUp();
    this.#enter("closed");
  }

  #enter(state: "dialling" | "open" | "resting" | "closed"): void {
    this.#state = state;
    this.#secondsInState = 0;
  }

  #hangUp(): void {
    const link = this.#link;
    this.#attempt++;
    this.#link = null;
    link?.close();
  }

  #read(bytes: Uint8Array): void {
    this.#secondsInState = 0;
    this.bytesReceived += bytes.length;
    try {
      if (bytes[0] !== FROM_RELAY.NOTICE) {
        this.#awaitsLog = false;
        this.#listener.ticks(new ByteReader(bytes));
        return;
      }
      const notice: Notice = JSON.parse(new ByteReader(bytes.subarray(1)).text());
      if (notice.type === "welcome") {
        this.code = notice.code;
        this.token = notice.token;
        this.wasWelcomed = true;
      }
      if (notice.type === "start") this.#awaitsLog = true;
      this.#listener.notice(notice);
    } catch (cause) {
      this.#fail(new HolmError("bad-message", `The server sent what cannot be read. ${messageOf(cause)}`, { cause }));
    }
  }

  #lose(): void {
    const wasOpen = this.isOpen;
    this.#hangUp();
    this.#secondsLost ??= 0;
    if (!this.wasWelcomed) this.#fail(new HolmError("unreachable", "The server does not answer."));
    else if (this.#secondsLost > LIMITS.reconnectSeconds)
      this.#fail(
        new HolmError("connection-lost", "The connection to the server was lost, and could not be made again."),
      );
    else {
      this.#enter("resting");
      if (wasOpen) this.#listener.dropped();
    }
  }

  #refused(cause: Error): void {
    const error = cause instanceof HolmError ? cause : new HolmError("unreachable", messageOf(cause), { cause });
    if (!this.wasWelcomed) this.#fail(error);
    else if (error.code === "unreachable" || error.code === "too-many-tries") this.#lose();
    else if (error.code === "no-such-match")
      this.#fail(new HolmError("match-lost", "The connection was lost, and the server no longer has the match."));
    else this.#fail(error);
  }

  #fail(error: HolmError): void {
    this.close();
    this.#listener.failed(error);
  }
}
