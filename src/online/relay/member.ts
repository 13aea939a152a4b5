import type { Identity } from "../../engine/players/seat.ts";
import { HolmError } from "../../error/holm-error.ts";
import type { PlayerSignal } from "../../input/signal.ts";
import { ByteWriter } from "../protocol/bytes.ts";
import type { Limits } from "../protocol/limits.ts";
import { ticksHead } from "../protocol/message-heads.ts";
import { FROM_RELAY, type Link, type Notice } from "../protocol/messages.ts";
import { TokenBucket } from "../protocol/token-bucket.ts";
import { ClientMessageReader } from "./client-message.ts";

/** A player or a spectator in a room, through all of their connections. */
export class Member {
  /** `null` for a spectator. */
  readonly seat: number | null;
  readonly identity: Identity;
  readonly token: string;
  /** `null` while the member is away. */
  link: Link | null = null;
  /** When the member last connected or was lost. */
  since = 0;
  /** Whether this connection has loaded the game and caught up. */
  isReady = false;
  /** Whether the match has been told of this player. */
  hasJoined = false;
  /** The input that waits for its tick, in order. */
  input: { readonly tick: number; readonly signals: readonly PlayerSignal[] }[] = [];
  reader = new ClientMessageReader();
  readonly #limits: Limits;
  readonly #messages: TokenBucket;
  readonly #bytes: TokenBucket;
  // How far this connection has been sent each thing.
  #sentTick = 0;
  #sentLog = 0;
  #sentMilliseconds = 0;
  /** When its messages came, in milliseconds, for those that have had no answer. */
  #arrivals: number[] = [];

  constructor(seat: number | null, identity: Identity, token: string, limits: Limits, now: number) {
    const { messagesPerSecond, bytesPerSecond, burstSeconds } = limits;
    this.seat = seat;
    this.identity = identity;
    this.token = token;
    this.#limits = limits;
    this.#messages = new TokenBucket(messagesPerSecond, messagesPerSecond * burstSeconds, now);
    this.#bytes = new TokenBucket(bytesPerSecond, bytesPerSecond * burstSeconds, now);
  }

  connect(link: Link, logLength: number, now: number): void {
    this.link = link;
    this.reader = new ClientMessageReader();
    this.since = now;
    this.#sentTick = this.#sentMilliseconds = 0;
    this.#sentLog = logLength;
    this.#arrivals = [];
  }

  /** Closes the connection, and forgets the input that it had sent ahead. */
  disconnect(now: number): void {
    const { link } = this;
    this.link = null;
    this.since = now;
    this.isReady = false;
    this.input = [];
    link?.close();
  }

  /**
   * Notes that a message of some bytes has come.
   * @throws HolmError if it is too large, or the member sends too much.
   */
  count(bytes: number, now: number): void {
    const { messageBytes, messagesPerSecond, bytesPerSecond } = this.#limits;
    if (bytes > messageBytes)
      throw new HolmError("message-too-large", `A message had ${bytes} bytes, and may have ${messageBytes}.`);
    if (!(this.#messages.take(1, now) && this.#bytes.take(bytes, now)))
      throw new HolmError(
        "too-frequent",
        `More than ${messagesPerSecond} messages or ${bytesPerSecond} bytes a second were sent.`,
      );
    this.#arrivals.push(Math.round(1000 * now));
  }

  notify(notice: Notice): void {
    this.link?.send(new ByteWriter().byte(FROM_RELAY.NOTICE).text(JSON.stringify(notice)).from());
  }

  /** Sends what this connection has not had of the log, which is complete up to `tick`. */
  sendTicks(tick: number, log: ByteWriter): void {
    if (!this.link || (tick === this.#sentTick && this.#arrivals.length === 0)) return;
    const message = ticksHead(tick - this.#sentTick, this.#arrivals.length);
    for (const arrival of this.#arrivals) {
      message.signed(arrival - this.#sentMilliseconds);
      this.#sentMilliseconds = arrival;
    }
    if (this.#sentLog < log.length) message.bytes(log.from(this.#sentLog));
    this.#sentTick = tick;
    this.#sentLog = log.length;
    this.#arrivals.length = 0;
    this.link.send(message.from());
  }
}
