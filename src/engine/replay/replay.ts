import { HolmError } from "../../error/holm-error.ts";
import type { Signal } from "../../input/signal.ts";
import { gameId } from "../run/game.ts";
import type { Runner } from "../run/runner.ts";
import { checksum } from "./checksum.ts";
import { REPLAY_FORMAT, REPLAY_VERSION, type Replay, THREW } from "./replay-file.ts";

/** Notes all that a run depends on. Make it before the run starts. */
export class Recorder {
  readonly #runner: Runner;
  readonly #saves: Record<string, unknown>;
  readonly #input: Replay["input"] = [];
  readonly #checksums: Replay["checksums"] = [];
  /** True after a tick that threw. Its input is kept, so that playing it back throws the same. */
  #isInTick = false;

  constructor(runner: Runner) {
    this.#runner = runner;
    this.#saves = runner.saves.snapshot();
    runner.observers = [...runner.observers, this];
  }

  start(signals: readonly Signal[]): void {
    for (const signal of signals) this.#input.push([this.#runner.ticks, ...signal]);
    this.#isInTick = true;
  }

  end(): void {
    const runner = this.#runner;
    this.#isInTick = false;
    if (runner.ticks % Math.ceil(runner.tickRate) === 0) this.#checksums.push([runner.ticks, checksum(runner)]);
  }

  /** The run up to now. It can go on afterwards. */
  replay(): Replay {
    const { game, seed, ticks, tickRate } = this.#runner;
    const checksums = [...this.#checksums];
    if (checksums.at(-1)?.[0] !== ticks) checksums.push([ticks, this.#isInTick ? THREW : checksum(this.#runner)]);
    const [saves, input] = [this.#saves, [...this.#input]];
    return {
      format: REPLAY_FORMAT,
      version: REPLAY_VERSION,
      game: gameId(game),
      tickRate,
      seed,
      ticks,
      saves,
      input,
      checksums,
    };
  }
}

/** Feeds a replay to a run that was made with its seed and its saved data, and compares the two as it goes. */
export class Playback {
  readonly #runner: Runner;
  readonly #replay: Replay;
  #nextInput = 0;
  #nextChecksum = 0;

  constructor(runner: Runner, replay: Replay) {
    const id = gameId(runner.game);
    if (replay.game !== id) {
      throw new HolmError("wrong-game", `This replay is of another game: "${replay.game}", not "${id}".`);
    }
    if (replay.tickRate !== runner.tickRate) {
      const cause = `This replay was made at ${replay.tickRate} ticks a second, and the game now runs at ${runner.tickRate}.`;
      throw new HolmError("replay-diverged", `${cause} Record it again.`);
    }
    this.#runner = runner;
    this.#replay = replay;
  }

  /** Runs one tick, with its recorded input. */
  tick(): void {
    const runner = this.#runner;
    const { input, ticks } = this.#replay;
    for (; input[this.#nextInput]?.[0] === runner.ticks + 1; this.#nextInput++) {
      const [, ...signal] = input[this.#nextInput];
      runner.send(signal satisfies Signal);
    }
    runner.tick();
    this.compare();
    if (runner.hasQuit && runner.ticks < ticks) this.#diverged(`it quit at tick ${runner.ticks} of ${ticks}`);
  }

  /** Throws if the replay has a checksum for this tick and the run's is another. */
  compare(): void {
    const { checksums } = this.#replay;
    const [tick, recorded] = checksums[this.#nextChecksum] ?? [];
    if (tick !== this.#runner.ticks) return;
    if (recorded !== THREW && recorded !== checksum(this.#runner)) {
      const agreed = this.#nextChecksum > 0 ? ` (they agreed at tick ${checksums[this.#nextChecksum - 1][0]})` : "";
      this.#diverged(`the checksums first differ at tick ${tick}${agreed}`);
    }
    this.#nextChecksum++;
  }

  #diverged(how: string): never {
    const causes = "The game has changed, or it uses Math.random, Math.sin, a clock, or state that outlives a run.";
    throw new HolmError("replay-diverged", `The game does not follow its replay: ${how}. ${causes}`);
  }
}
