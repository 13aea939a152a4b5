import { HeldInput } from "../../../engine/input/held-input.ts";
import type { Runner } from "../../../engine/run/runner.ts";
import type { Signal } from "../../../input/signal.ts";
import type { PlatformGate } from "./platform-gate.ts";
import { RecordedDevices } from "./recorded-devices.ts";
import type { Recording } from "./recording.ts";

/**
 * Ties one run to a recording. The ticks that `catchUp` runs take the recorded input, and no checksum is compared. Any
 * other tick is live: the first drops the rest of the recording, and each adds to it.
 */
export class RecordedRun {
  /** Whether the run has left the recording behind, or had none to follow. */
  isLive: boolean;
  readonly runner: Runner;
  readonly #recording: Recording;
  readonly #gate: PlatformGate;
  readonly #hasFocus: () => boolean;
  readonly #devices = new RecordedDevices();
  /** What the real devices have done while the recording played. */
  readonly #meanwhile = new HeldInput();
  /** The index of the next recorded signal. */
  #next = 0;
  #isCatchingUp = false;

  /** Make it before the run starts. `hasFocus` says whether the page has the focus. */
  constructor(runner: Runner, recording: Recording, gate: PlatformGate, hasFocus: () => boolean) {
    this.runner = runner;
    this.#recording = recording;
    this.#gate = gate;
    this.#hasFocus = hasFocus;
    this.isLive = recording.length === 0;
    runner.filterInput = (live) => (this.#isCatchingUp ? this.#play(live) : this.#record(live));
  }

  /** Whether the run has yet to reach the recording's position. */
  get isBehind(): boolean {
    return this.runner.ticks < this.#recording.position;
  }

  /** Runs towards the recording's position, for as long as `hasTime` and the game does not have to wait for its files. */
  catchUp(hasTime: () => boolean): void {
    const { runner } = this;
    this.#isCatchingUp = true;
    try {
      while (this.isBehind) {
        const before = runner.ticks;
        runner.tick();
        if (runner.ticks === before || !hasTime()) return;
      }
    } finally {
      this.#isCatchingUp = false;
    }
  }

  /** Ends the run, without its last sounds and saves. */
  abandon(): void {
    this.#gate.shut();
    this.runner.quit();
  }

  #play(live: readonly Signal[]): Signal[] {
    const { input } = this.#recording;
    const signals: Signal[] = [];
    for (const signal of live) this.#meanwhile.add(signal);
    for (; input[this.#next]?.[0] === this.runner.ticks; this.#next++) {
      const [, ...signal] = input[this.#next];
      signals.push(signal);
      this.#devices.note(signal);
    }
    return signals;
  }

  #record(live: readonly Signal[]): readonly Signal[] {
    const recording = this.#recording;
    const { ticks } = this.runner;
    const signals = this.isLive ? live : this.#goLive(live);
    for (const signal of signals) recording.input.push([ticks, ...signal]);
    recording.length = recording.position = ticks;
    return signals;
  }

  #goLive(live: readonly Signal[]): Signal[] {
    this.isLive = true;
    this.#recording.input.length = this.#next;
    this.#gate.open(this.runner.saveStore.isWritable);
    return this.#devices.handOver([...this.#meanwhile.signals, ...live], this.#hasFocus());
  }
}
