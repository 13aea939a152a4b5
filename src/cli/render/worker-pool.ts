import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { holmModule } from "../holm-package.ts";
import { drawBlock, type Failure, type Frame } from "./draw-block.ts";
import type { Performer } from "./performer.ts";
import { type Block, Schedule } from "./schedule.ts";
import type { Job, WorkerData } from "./worker.ts";

/** A worker that runs out of memory cannot report it. One is given up after this long, plus the time of many frames. */
const PATIENCE_MS = 60_000;
const PATIENCE_FRAMES = 200;

/** Worker threads and the main thread's own performer, which between them draw the rest of a run's frames. */
export class WorkerPool {
  /**
   * Whether the main thread's performer may skip frames. Until it does, it can carry on alone at no cost, so this is set only
   * once a worker's frames have been found right.
   */
  maySkip = false;
  readonly #performer: Performer;
  readonly #schedule: Schedule;
  readonly #threads: { worker: Worker; port: MessagePort }[] = [];
  readonly #drawn = new Map<number, Frame | Failure>();
  #own: { block: Block; frames: Iterator<Frame | Failure, void> } | null = null;
  #hasFailed = false;

  /**
   * `workers` counts the main thread. With `reserve`, each worker is given a first block however long it takes to start.
   * Without it, a worker joins in when it is ready.
   */
  constructor(performer: Performer, job: Job, workers: number, reserve: boolean) {
    this.#performer = performer;
    this.#schedule = Schedule.create(
      workers,
      4 * performer.frameSize.x * performer.frameSize.y,
      performer.ticks,
      job.ticks,
    );
    this.#claim();
    for (let i = 1; i < workers && !this.#schedule.isAllClaimed; i++) {
      const { port1, port2 } = new MessageChannel();
      const reserved = reserve ? this.#schedule.claim() : null;
      const workerData: WorkerData = { job, schedule: this.#schedule.shared, port: port2, reserved };
      const worker = new Worker(holmModule("cli/render/worker"), { workerData, transferList: [port2] });
      // A worker reports a failure in place of the frame that it owes. If it owes none, the others do its share.
      worker.on("error", () => {}).unref();
      this.#threads.push({ worker, port: port1 });
    }
  }

  /**
   * Returns the next frame in order, and draws or sleeps until it is there. The event loop does not run meanwhile, so a
   * game's own timers cannot fire in one thread and not in another.
   */
  next(): Frame | Failure {
    const schedule = this.#schedule;
    const tick = schedule.written + 1;
    for (;;) {
      const { posted } = schedule;
      this.#receive();
      const frame = this.#drawn.get(tick);
      if (frame) {
        this.#drawn.delete(tick);
        schedule.written = tick;
        return frame;
      }
      if (this.#drawOwn(tick)) continue;
      const patience = PATIENCE_MS + PATIENCE_FRAMES * (this.#performer.drawMs + this.#performer.tickMs);
      if (!schedule.waitForPost(posted, patience)) return { tick, printed: [], error: "The worker does not answer." };
    }
  }

  stop(): void {
    for (const { worker, port } of this.#threads) {
      port.close();
      void worker.terminate();
    }
  }

  #receive(): void {
    for (const { port } of this.#threads) {
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) {
        const frame: Frame | Failure = got.message;
        this.#drawn.set(frame.tick, frame);
      }
    }
  }

  #claim(): void {
    const block = this.#hasFailed || this.#performer.isDone ? null : this.#schedule.claim();
    this.#own = block && { block, frames: drawBlock(this.#performer, block) };
  }

  /** Draws one frame on this thread, and returns false if there is none that it may draw. */
  #drawOwn(wantedTick: number): boolean {
    if (!this.#own) this.#claim();
    if (!this.#own || (this.#own.block.first > wantedTick && !this.maySkip)) return false;
    const { value: frame } = this.#own.frames.next();
    if (frame) {
      this.#drawn.set(frame.tick, frame);
      this.#hasFailed = "error" in frame;
    } else this.#own = null;
    return true;
  }
}
