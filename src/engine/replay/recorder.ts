import { HolmError } from "../../error/holm-error.ts";
import type { Signal } from "../../input/signal.ts";
import { gameId } from "../run/game.ts";
import type { RunObserver } from "../run/observer.ts";
import type { Runner } from "../run/runner.ts";
import type { RunStart } from "../run/start.ts";
import { REPLAY_FORMAT, REPLAY_VERSION, type Replay, THREW } from "./replay-file.ts";
import { storedStart } from "./stored-start.ts";
import { VERSIONS } from "./versions.ts";

/** Records everything that a run depends on, with a checksum each second. Make it before the run starts. */
export class Recorder implements RunObserver {
  readonly #runner: Runner;
  readonly #version: Replay["version"];
  readonly #saves: Record<string, unknown>;
  /** Copied at once, since the game may change its data. An error waits until a replay is asked for. */
  readonly #start: RunStart | HolmError;
  readonly #input: Replay["input"] = [];
  readonly #checksums: Replay["checksums"] = [];
  /** This stays true after a tick that threw. That tick's input is kept, so playing it back throws the same error. */
  #isInTick = false;

  constructor(runner: Runner, version: Replay["version"] = REPLAY_VERSION) {
    this.#version = version;
    this.#runner = runner;
    this.#saves = runner.saveStore.snapshot();
    this.#start = storedStart(runner.startedWith);
    runner.observe(this);
  }

  /** The last checksum that was taken, with its tick. */
  get latestChecksum(): Replay["checksums"][number] | undefined {
    return this.#checksums.at(-1);
  }

  tickStarted(signals: readonly Signal[]): void {
    if (signals.length > 0) this.#record(signals);
    this.#isInTick = true;
  }

  tickEnded(): void {
    const runner = this.#runner;
    this.#isInTick = false;
    if (runner.ticks % Math.ceil(runner.tickRate) === 0) this.#checksums.push([runner.ticks, this.#checksum()]);
  }

  /**
   * The replay of the run so far. Recording goes on afterwards.
   * @throws HolmError if the run began with data that a replay cannot hold.
   */
  replay(): Replay {
    if (this.#start instanceof HolmError) throw this.#start;
    const { game, seed, ticks, tickRate } = this.#runner;
    const { canFullscreen: fullscreen, canLockPointer: pointerLock } = this.#runner.window;
    const checksums = [...this.#checksums];
    if (checksums.at(-1)?.[0] !== ticks) checksums.push([ticks, this.#isInTick ? THREW : this.#checksum()]);
    const [saves, input] = [this.#saves, [...this.#input]];
    return {
      format: REPLAY_FORMAT,
      version: this.#version,
      game: gameId(game),
      tickRate,
      seed,
      ticks,
      ...this.#start,
      ...(!(fullscreen && pointerLock) && { abilities: { fullscreen, pointerLock } }),
      saves,
      input,
      checksums,
    };
  }

  #record(signals: readonly Signal[]): void {
    for (const signal of signals) this.#input.push([this.#runner.ticks, ...signal]);
  }

  #checksum(): string {
    return VERSIONS[this.#version].checksum(this.#runner);
  }
}
