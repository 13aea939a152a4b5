import type { Step } from "./motion.ts";

/** A timer, motion or script that has been started. */
export interface Task {
  /** Whether the task has finished or been cancelled. */
  readonly isDone: boolean;
  /** Stops the task where it is. A script's `finally` blocks run. */
  cancel(): void;
}

/** The options of `after`, `every` and `run`. */
export interface TaskOptions {
  /**
   * Whether the task runs in unscaled time, whatever the scene's `timeScale`, as the timer that ends a hit-stop must. So
   * does every motion and script that it yields. It still stops while the scene is paused or covered.
   */
  ignoreTimeScale?: boolean;
}

/** An entity whose tasks end with it. */
export interface TaskOwner {
  readonly isDestroyed: boolean;
}

export class RunningTask implements Task {
  /** The task whose step is running now. */
  static current: RunningTask | null = null;
  /** Whether an `until` of this task has ended in this tick. */
  hasMetCondition = false;
  readonly ignoresTimeScale: boolean;
  /** `null` once the task is closed, so that keeping a finished task keeps nothing that it used. */
  #step: Step | null;
  #owner: TaskOwner | null;
  #hasEnded = false;

  constructor(step: Step, owner: TaskOwner | null, ignoresTimeScale: boolean) {
    this.ignoresTimeScale = ignoresTimeScale;
    this.#step = step;
    this.#owner = owner;
  }

  get isDone(): boolean {
    return this.#hasEnded || this.#owner?.isDestroyed === true;
  }

  advance(seconds: number): void {
    const outer = RunningTask.current;
    RunningTask.current = this;
    this.hasMetCondition = false;
    try {
      if (!this.isDone && this.#step?.(seconds) !== null) this.#hasEnded = true;
    } finally {
      RunningTask.current = outer;
    }
    if (this.isDone) this.cancel();
  }

  cancel(): void {
    this.#hasEnded = true;
    // A generator cannot be closed from inside itself, so `advance` does that once it has yielded.
    if (this === RunningTask.current) return;
    const step = this.#step;
    this.#step = this.#owner = null;
    step?.close?.();
  }
}
