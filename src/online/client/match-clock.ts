import { BATCH_RATE } from "../protocol/messages.ts";
import { Delay } from "./delay.ts";

/** Each delay is judged by about five seconds of messages. */
const [BATCH_SAMPLES, UPLINK_SAMPLES] = [5 * BATCH_RATE, 40];

/**
 * A client's two views of the relay's clock, in ticks. The match is played a little behind it, so that input has always come
 * by its tick. The player's own input is stamped a little ahead of it, so that it reaches the relay by its tick.
 */
export class MatchClock {
  /** When tick 0 was, by the relay's clock. */
  startedAt = 0;
  /** The seconds that the last answered message took there and back, with its wait at the relay. */
  roundTrip = 0;
  readonly #tickRate: number;
  readonly #downlink = new Delay(BATCH_SAMPLES);
  readonly #uplink = new Delay(UPLINK_SAMPLES);
  /** When each message that has had no answer was sent. */
  #sentAt: number[] = [];
  #now: number | null = null;

  constructor(tickRate: number) {
    this.#tickRate = tickRate;
  }

  /** The moment of the match that is to be shown. It is 0 until ticks have begun to come. */
  get playback(): number {
    const delay = this.#downlink.value;
    return delay === null ? 0 : (Number(this.#now) - delay) * this.#tickRate;
  }

  /** The moment at which input that is sent now will have reached the relay. */
  get arrival(): number {
    const delay = this.#uplink.value;
    return delay === null ? this.playback : (Number(this.#now) + delay - this.startedAt) * this.#tickRate;
  }

  advance(now: number): void {
    const seconds = Math.max(now - (this.#now ?? now), 0);
    this.#now = now;
    this.#downlink.advance(seconds);
    this.#uplink.advance(seconds);
  }

  /** Call this when a connection has opened. */
  connected(): void {
    this.#sentAt = [];
  }

  sent(now: number): void {
    this.#sentAt.push(now);
  }

  /** The oldest message that has had no answer reached the relay at `arrivedAt`, by the relay's clock. */
  answered(arrivedAt: number, now: number): void {
    const sentAt = this.#sentAt.shift();
    if (sentAt === undefined) return;
    this.#uplink.add(arrivedAt - sentAt);
    this.roundTrip = now - sentAt;
  }

  /** The ticks from `first` to `last` have just come. If they are many, they are the past, and only their end is timely. */
  received(first: number, last: number, now: number): void {
    const timely = Math.max(first, last - (2 * this.#tickRate) / BATCH_RATE);
    this.#downlink.add(now - timely / this.#tickRate);
  }
}
