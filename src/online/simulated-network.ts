import { HolmError } from "../error/holm-error.ts";
import { Random } from "../math/random.ts";
import { BATCH_RATE, type Dial, type DialListener, type LinkListener } from "./protocol/messages.ts";
import { Relay, type RelayOptions } from "./relay/relay.ts";

/** How bad a simulated connection is. */
export interface NetworkConditions {
  /** The round trip, in seconds. The default is 0. */
  latency?: number;
  /** The most that a round trip is longer or shorter than that, in seconds. The default is 0. */
  jitter?: number;
  /** The share of packets that are lost, from 0 to below 1. Each is sent again, and holds up those behind it, as in TCP. */
  loss?: number;
}

/** TCP waits at least this many seconds before it sends a lost packet again. */
const MIN_RETRANSMIT = 0.2;

/** One client's way to the relay. */
export interface SimulatedLine {
  readonly dial: Dial;
  /** Cuts the connection, and makes dialling fail until `mend`. */
  cut(): void;
  mend(): void;
}

/** A relay, and connections to it that take time. Time passes only in `runUntil`. */
export class SimulatedNetwork {
  /** In seconds. While a message is being delivered, it is the time at which that arrives. */
  now: number;
  readonly relay: Relay;
  readonly #seed: string;
  /** What is to happen, in order of time. */
  readonly #events: { readonly time: number; happen(): void }[] = [];
  #lineCount = 0;

  constructor(options: Omit<RelayOptions, "clock" | "newToken" | "code">, now = 0) {
    let tokens = 0;
    this.now = now;
    this.#seed = options.seed;
    this.relay = new Relay({
      ...options,
      code: "SIMULATED",
      clock: () => this.now,
      newToken: () => `token ${tokens++}`,
    });
    const batch = (count: number): void => {
      this.relay.advance();
      this.#at(now + (count + 1) / BATCH_RATE, () => batch(count + 1));
    };
    batch(0);
  }

  runUntil(time: number): void {
    while (this.#events[0].time <= time) {
      const event = this.#events.shift();
      this.now = Math.max(this.now, event?.time ?? 0);
      event?.happen();
    }
    this.now = Math.max(this.now, time);
  }

  /** @throws HolmError if a condition is out of range. */
  addLine(conditions: NetworkConditions): SimulatedLine {
    const checked = checkedConditions(conditions);
    const random = new Random(`${this.#seed} line ${this.#lineCount++}`);
    let isCut = false;
    let hangUp = (): void => {};
    const dial: Dial = (_room, request, client) => {
      let isAlive = !isCut;
      const [up, down] = [0, 1].map(() => this.#pipe(checked, random, () => isAlive));
      let relay: LinkListener | null = null;
      if (isCut) return this.#at(this.now, () => client.failed(new HolmError("unreachable", "The network is down.")));
      hangUp = () => {
        if (!isAlive) return;
        isAlive = false;
        relay?.closed();
        client.closed();
      };
      up(() => {
        relay = this.#admit(structuredClone(request), client, down, (act) => up(() => relay && act(relay)));
      });
    };
    return {
      dial,
      cut() {
        isCut = true;
        hangUp();
      },
      mend: () => {
        isCut = false;
      },
    };
  }

  #admit(
    request: unknown,
    client: DialListener,
    down: Pipe,
    up: (act: (relay: LinkListener) => void) => void,
  ): LinkListener | null {
    let refusal: Error | null = null;
    // This is on its way before anything that the relay sends as it admits the client.
    down(() => {
      if (refusal) client.failed(refusal);
      else
        client.opened({
          send: (bytes) => up((relay) => relay.message(bytes)),
          close: () => up((relay) => relay.closed()),
        });
    });
    try {
      return this.relay.admit(request, {
        send: (bytes) => down(() => client.message(bytes)),
        close: () => down(() => client.closed()),
      });
    } catch (error) {
      if (!(error instanceof HolmError)) throw error;
      refusal = error;
      return null;
    }
  }

  /** One direction of a connection. What is put in comes out later, in order. */
  #pipe({ latency, jitter, loss }: Required<NetworkConditions>, random: Random, isAlive: () => boolean): Pipe {
    let last = 0;
    return (arrive) => {
      let seconds = Math.max(latency + random.range(-jitter, jitter), 0) / 2;
      while (loss > 0 && random.chance(loss)) seconds += Math.max(MIN_RETRANSMIT, latency + jitter);
      last = Math.max(last, this.now + seconds);
      this.#at(last, () => void (isAlive() && arrive()));
    };
  }

  #at(time: number, happen: () => void): void {
    this.#events.splice(this.#events.findLastIndex((event) => event.time <= time) + 1, 0, { time, happen });
  }
}

type Pipe = (arrive: () => void) => void;

/** The most seconds of latency, and of jitter. */
export const MAX_LATENCY = 3;

function checkedConditions({ latency = 0, jitter = 0, loss = 0 }: NetworkConditions): Required<NetworkConditions> {
  for (const [name, seconds] of Object.entries({ latency, jitter }))
    if (!(typeof seconds === "number" && seconds >= 0 && seconds <= MAX_LATENCY))
      throw new HolmError("bad-option", `A ${name} is from 0 to ${MAX_LATENCY} seconds, such as 0.15, not ${seconds}.`);
  if (!(typeof loss === "number" && loss >= 0 && loss < 1))
    throw new HolmError("bad-option", `A loss is a share from 0 to below 1, such as 0.01, not ${loss}.`);
  return { latency, jitter, loss };
}
