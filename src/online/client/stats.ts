/** How a connection to a match is doing. It is this machine's own, so the game's state must not depend on it. */
export interface MatchStats {
  /** The seconds that a recent message took to the server and back, with its wait there for the next batch. */
  readonly roundTrip: number;
  /** The median of the seconds from doing something to the match playing it, over the last 200 signals. */
  readonly inputDelay: number;
  /** How many times the match has stood still because its input had not come. */
  readonly stalls: number;
  /** The share of ticks in which what the player controls was predicted to the very position. It is 1 if none were predicted. */
  readonly predictionExact: number;
  /** The bytes of the messages that have been sent so far, without the framing of the transport. */
  readonly bytesSent: number;
  /** The same for the messages that have come. */
  readonly bytesReceived: number;
}

const DELAY_SAMPLES = 200;

/** Counts input delays and stalls. */
export class Meter {
  stalls = 0;
  readonly #delays: number[] = [];
  #isStalled = false;

  get inputDelay(): number {
    return this.#delays.toSorted((a, b) => a - b)[this.#delays.length >> 1] ?? 0;
  }

  noteDelay(seconds: number): void {
    if (this.#delays.push(seconds) > DELAY_SAMPLES) this.#delays.shift();
  }

  noteFrame(isStalled: boolean): void {
    if (isStalled && !this.#isStalled) this.stalls++;
    this.#isStalled = isStalled;
  }
}
