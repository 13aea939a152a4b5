import { HolmError } from "../../error/holm-error.ts";
import type { Signal } from "../../input/signal.ts";
import { type InputSource, NO_SIGNALS } from "../input/input-source.ts";
import { gameId } from "../run/game.ts";
import type { RunObserver } from "../run/observer.ts";
import type { Runner } from "../run/runner.ts";
import { type Replay, THREW } from "./replay-file.ts";
import { VERSIONS } from "./versions.ts";

/** Feeds a replay to a run that was made with the replay's seed, start and saved data, and throws if the two diverge. */
export class Playback implements InputSource, RunObserver {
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

  /** Call this before the run starts. */
  attach(): void {
    this.#runner.addInput(this);
    this.#runner.observe(this);
  }

  take(tick: number): readonly Signal[] {
    const { input } = this.#replay;
    if (this.#nextInput >= input.length || input[this.#nextInput][0] !== tick) return NO_SIGNALS;
    const signals: Signal[] = [];
    for (; input[this.#nextInput]?.[0] === tick; this.#nextInput++) {
      const [, ...signal] = input[this.#nextInput];
      signals.push(signal);
    }
    return signals;
  }

  started(): void {
    this.#compare();
  }

  tickEnded(): void {
    this.#compare();
    const { hasQuit, ticks } = this.#runner;
    if (hasQuit && ticks < this.#replay.ticks) this.#diverged(`it quit at tick ${ticks} of ${this.#replay.ticks}`);
  }

  /** Throws if the replay has a checksum for this tick, and the run's is different. */
  #compare(): void {
    const { checksums, version } = this.#replay;
    if (this.#nextChecksum >= checksums.length || checksums[this.#nextChecksum][0] !== this.#runner.ticks) return;
    const [tick, recorded] = checksums[this.#nextChecksum];
    if (recorded !== THREW && recorded !== VERSIONS[version].checksum(this.#runner)) {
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
