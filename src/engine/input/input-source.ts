import type { Signal } from "../../input/signal.ts";

/** Where a run's input comes from: devices, a replay, or a network. A run is a function of its seed and of this. */
export interface InputSource {
  /** The signals for a tick, counted from 1. It is asked once for each tick, in order. */
  take(tick: number): readonly Signal[];
}

export const NO_SIGNALS: readonly Signal[] = [];

/** Input from devices or from a test, which waits here for the next tick. */
export class LiveInput implements InputSource {
  #queue: Signal[] = [];

  send(signal: Signal): void {
    this.#queue.push(signal);
  }

  take(): readonly Signal[] {
    const signals = this.#queue;
    if (signals.length === 0) return NO_SIGNALS;
    this.#queue = [];
    return signals;
  }
}
