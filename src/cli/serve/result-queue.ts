import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { HolmError, messageOf } from "../../error/holm-error.ts";
import { holmModule } from "../holm-package.ts";
import type { FinishedMatch } from "./check-match.ts";
import type { ServerLimits } from "./limits.ts";
import { log } from "./log.ts";
import type { ResultModules, WorkerAnswer } from "./result-worker.ts";

/** How long a worker may take to load the game and the results module. */
const LOAD_SECONDS = 60;

type Limits = Pick<ServerLimits, "resultSeconds" | "resultMegabytes" | "resultQueue">;

/** Has finished matches checked, one at a time, in a worker thread. A worker that fails is replaced for the next match. */
export class ResultQueue {
  readonly #modules: ResultModules;
  readonly #limits: Limits;
  /** The first is the one that is being checked. */
  readonly #matches: FinishedMatch[] = [];
  #worker: Worker | null = null;
  /** Settles the wait for the worker's next answer, if there is one. */
  #settle: ((problem: WorkerAnswer) => void) | null = null;
  #working = Promise.resolve();

  /** @throws HolmError if the worker cannot load the modules. */
  static async start(modules: ResultModules, limits: Limits): Promise<ResultQueue> {
    const queue = new ResultQueue(modules, limits);
    const problem = await queue.#startWorker();
    if (problem !== null) throw new HolmError("bad-results", `Results cannot be checked. ${problem}`);
    return queue;
  }

  private constructor(modules: ResultModules, limits: Limits) {
    this.#modules = modules;
    this.#limits = limits;
  }

  add(match: FinishedMatch): void {
    const { resultQueue } = this.#limits;
    if (this.#matches.length > resultQueue) logLost(match, `${resultQueue} matches are already waiting to be checked.`);
    else if (this.#matches.push(match) === 1) this.#working = this.#work();
  }

  /** Waits for the matches that are queued, but all together no longer than one may take. */
  async finish(): Promise<void> {
    await Promise.race([this.#working, sleep(1000 * this.#limits.resultSeconds, null, { ref: false })]);
    for (const match of this.#matches) logLost(match, "The server has stopped.");
  }

  async #work(): Promise<void> {
    for (; this.#matches.length > 0; this.#matches.shift()) {
      const [match] = this.#matches;
      let problem = this.#worker ? null : await this.#startWorker();
      if (problem === null) {
        this.#worker?.postMessage(match);
        problem = await this.#answer(this.#limits.resultSeconds);
      }
      if (problem === null) log(`Room ${match.record.code} has had its result checked.`);
      else logLost(match, problem);
    }
  }

  async #startWorker(): Promise<WorkerAnswer> {
    const resourceLimits = { maxOldGenerationSizeMb: this.#limits.resultMegabytes };
    const worker = new Worker(holmModule("cli/serve/result-worker"), { workerData: this.#modules, resourceLimits });
    const fail = (problem: string): void => void (worker === this.#worker && this.#dropWorker(problem));
    this.#worker = worker;
    worker.on("message", (problem: WorkerAnswer) => void (worker === this.#worker && this.#settle?.(problem)));
    worker.on("error", (error) => fail(`The worker failed: ${messageOf(error)}`));
    worker.on("exit", () => fail("The worker was made to exit."));
    worker.unref();
    const problem = await this.#answer(LOAD_SECONDS);
    if (problem !== null) this.#dropWorker(null);
    return problem;
  }

  async #answer(seconds: number): Promise<WorkerAnswer> {
    const timer = setTimeout(() => this.#dropWorker(`It took more than ${seconds} seconds.`), 1000 * seconds);
    const problem = await new Promise<WorkerAnswer>((resolve) => {
      this.#settle = resolve;
    });
    this.#settle = null;
    clearTimeout(timer);
    return problem;
  }

  #dropWorker(problem: string | null): void {
    void this.#worker?.terminate();
    this.#worker = null;
    if (this.#settle) this.#settle(problem);
    else if (problem !== null) log(problem);
  }
}

function logLost({ record }: FinishedMatch, cause: string): void {
  log(`Room ${record.code} has no result. ${cause}`);
}
