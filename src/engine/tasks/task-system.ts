import { checkCallback } from "../../error/check-callback.ts";
import { unknownName } from "../../error/unknown-name.ts";
import { retain } from "../../math/retain.ts";
import { TIME_EPSILON } from "../../math/time-epsilon.ts";
import type { SceneContext, System } from "../scene/system.ts";
import { checkSeconds, type Motion, type Step } from "./motion.ts";
import { motionOf, type Script } from "./script.ts";
import { RunningTask, type Task, type TaskOptions, type TaskOwner } from "./task.ts";

/** A scene's timers, motions and scripts. They advance in the order that they were started, from the next tick on. */
export class TaskSystem implements System {
  readonly phase = "tasks";
  readonly #running: RunningTask[] = [];
  /** How many tasks were started before this tick. Those after them wait for the next. */
  #dueCount = 0;
  readonly #scene: Pick<SceneContext, "warn" | "clock">;

  constructor(scene: Pick<SceneContext, "warn" | "clock">) {
    this.#scene = scene;
  }

  get count(): number {
    return this.#running.length;
  }

  run(what: Motion | Script, owner: TaskOwner | null = null, options?: TaskOptions): Task {
    this.#scene.clock.stopPrediction();
    const task = new RunningTask(
      motionOf(what).start(),
      owner,
      options !== undefined && this.#ignoresTimeScale(options),
    );
    this.#running.push(task);
    return task;
  }

  /** Calls back after some seconds and, if it `repeats`, at that interval from then on. */
  timer(
    seconds: number,
    repeats: boolean,
    callback: () => void,
    owner: TaskOwner | null = null,
    options?: TaskOptions,
  ): Task {
    checkSeconds(seconds);
    checkCallback("A timer's callback", callback);
    let left = seconds;
    const step: Step = (passed) => {
      left -= passed;
      while (left <= TIME_EPSILON && !task.isDone) {
        if (!repeats) task.cancel();
        callback();
        // An interval of about 0 means once a tick.
        if (seconds < TIME_EPSILON * 1000) break;
        left += seconds;
      }
      return null;
    };
    const task = this.run({ start: () => step }, owner, options);
    return task;
  }

  beginTick(): void {
    this.#dueCount = this.#running.length;
  }

  tick(seconds: number, unscaledSeconds = seconds): void {
    if (this.#running.length > 0) this.#advance(seconds, unscaledSeconds);
  }

  #advance(seconds: number, unscaledSeconds: number): void {
    const running = this.#running;
    for (let i = 0; i < this.#dueCount; i++)
      running[i].advance(running[i].ignoresTimeScale ? unscaledSeconds : seconds);
    retain(running, (task) => {
      if (task.isDone) task.cancel();
      return !task.isDone;
    });
  }

  end(): void {
    for (const task of this.#running) task.cancel();
  }

  /** A mistake is only warned of, since games have passed these methods a stray last argument, as `forEach` does. */
  #ignoresTimeScale(options: TaskOptions): boolean {
    if (typeof options === "boolean")
      this.#scene.warn(`A task's options are an object, such as { ignoreTimeScale: true }, not ${options}.`);
    if (typeof options !== "object" || options === null) return false;
    for (const name of Object.keys(options))
      if (name !== "ignoreTimeScale") this.#scene.warn(unknownName("task option", name, ["ignoreTimeScale"]).message);
    return Boolean(options.ignoreTimeScale);
  }
}
