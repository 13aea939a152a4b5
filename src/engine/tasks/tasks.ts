import { checkCallback } from "../../error/check-callback.ts";
import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";

/**
 * Something that takes time, such as a tween or a wait. It is a description, so it can be run many times, and it does
 * nothing until it is passed to `scene.run` or `entity.run`, or yielded by a script.
 */
export interface Motion {
  /** Begins one run. The result is called each tick with its seconds, and gives the seconds left over once it is done. */
  start(): (seconds: number) => number | null;
}

/**
 * A generator function that yields what to wait for: a motion, a script, a task, seconds, or nothing for one tick.
 * What such a function gives when it is called serves too, but can be run only once.
 */
export type Script = (() => Steps) | Steps;

type Steps = Generator<Yielded, void, void>;
type Yielded = Motion | Script | Task | number | undefined;

/** A timer, motion or script that is running. */
export interface Task {
  /** Whether it has finished or been cancelled. */
  readonly isDone: boolean;
  /** Stops it where it is. */
  cancel(): void;
}

/** One run of a motion. `close` is called if it is cut short, so that a script's `finally` runs. */
export type Step = ReturnType<Motion["start"]> & { close?(): void };

/** The task that is being advanced. */
let current: Running | null = null;

/** Sixty sixtieths add up to a hair under one, and must still count as a second. */
export const ROUNDING = 1e-9;

/** A motion that only lets some seconds pass. */
export function wait(seconds: number): Motion {
  checkSeconds(seconds);
  return {
    start() {
      let left = seconds;
      return (passed) => {
        left -= passed;
        return left > ROUNDING ? null : Math.max(-left, 0);
      };
    },
  };
}

/** A motion that waits until a condition holds. One key press ends only one of several in a row. */
export function until(condition: () => boolean): Motion {
  checkCallback("A condition", condition);
  return {
    start() {
      let hasBegun = false;
      return (seconds) => {
        const waits = !hasBegun && seconds <= ROUNDING && current?.hasAnswer;
        hasBegun = true;
        if (waits || !condition()) return null;
        if (current) current.hasAnswer = true;
        return 0;
      };
    },
  };
}

export function checkSeconds(seconds: number): void {
  if (!(seconds >= 0)) throw new HolmError("bad-duration", `Expected seconds, 0 or more, but got ${seconds}.`);
}

/** A motion or a script as a motion. Time that one part leaves over goes to the next, so nothing drifts. */
export function motionOf(what: Motion | Script): Motion {
  if (typeof what !== "function" && !("next" in Object(what))) {
    if (isMotion(what)) return what;
    throw new HolmError("bad-script", `Expected a motion, such as a tween, or a function*, but got ${describe(what)}.`);
  }
  return {
    start() {
      const script = typeof what === "function" ? what() : (what as Steps); // It has a `next`.
      if (!(Symbol.iterator in Object(script)) || !script.next)
        throw new HolmError("bad-script", "A script is a function*, with a star and without async.");
      let step: Step = (seconds) => seconds;
      const advance: Step = (seconds) => {
        let left = step(seconds);
        // A script that only ever yields what takes no time goes on next tick, rather than hanging this one.
        for (let turns = 0; left !== null && !current?.isDone; turns++) {
          const { done, value } = script.next();
          if (done) return left;
          step = stepOf(value);
          left = value === undefined || turns > 1000 ? null : step(left);
        }
        return null;
      };
      advance.close = () => {
        step.close?.();
        script.return();
      };
      return advance;
    },
  };
}

function isMotion(what: unknown): what is Motion {
  return typeof Object(what).start === "function";
}

function stepOf(awaited: Yielded): Step {
  if (awaited === undefined) return () => 0;
  if (typeof awaited === "number") return wait(awaited).start();
  return awaited instanceof Running ? () => (awaited.isDone ? 0 : null) : motionOf(awaited as Motion | Script).start(); // Every task is a `Running`.
}

class Running implements Task {
  readonly step: Step;
  #ended = false;
  #closed = false;
  /** Whether an `until` of it has been answered in this tick. */
  hasAnswer = false;
  readonly owner: { readonly isDestroyed: boolean } | null;

  constructor(step: Step, owner: Running["owner"]) {
    this.step = step;
    this.owner = owner;
  }

  get isDone(): boolean {
    return this.#ended || this.owner?.isDestroyed === true;
  }

  cancel(): void {
    this.#ended = true;
    // A script cannot be closed from inside itself, so that waits until it has yielded.
    if (this === current || this.#closed) return;
    this.#closed = true;
    this.step.close?.();
  }
}

/** A scene's tasks. They advance in the order that they were started, from the tick after that. */
export class Tasks {
  readonly #running: Running[] = [];

  run(what: Motion | Script, owner: Running["owner"] = null): Task {
    const task = new Running(motionOf(what).start(), owner);
    this.#running.push(task);
    return task;
  }

  /** Calls back after some seconds and, if `repeats`, every so many from then on. */
  timer(seconds: number, repeats: boolean, callback: () => void, owner: Running["owner"] = null): Task {
    checkSeconds(seconds);
    checkCallback("A timer's callback", callback);
    let left = seconds;
    const step: Step = (passed) => {
      left -= passed;
      while (left <= ROUNDING && !task.isDone) {
        if (!repeats) task.cancel();
        callback();
        if (seconds < ROUNDING * 1000) break;
        left += seconds;
      }
      return null;
    };
    const task = this.run({ start: () => step }, owner);
    return task;
  }

  /** How many are running. Those started after this was read wait for the next tick. */
  get count(): number {
    return this.#running.length;
  }

  advance(seconds: number, count: number): void {
    const running = this.#running;
    const outer = current;
    try {
      for (let i = 0; i < count && i < running.length; i++) {
        const task = running[i];
        current = task;
        task.hasAnswer = false;
        const finished = !task.isDone && task.step(seconds) !== null;
        current = outer;
        if (finished || task.isDone) task.cancel();
      }
    } finally {
      current = outer;
    }
    let kept = 0;
    for (let i = 0; i < running.length; i++) {
      if (running[i].isDone) running[i].cancel();
      else running[kept++] = running[i];
    }
    if (running.length !== kept) running.length = kept;
  }

  cancelAll(): void {
    for (const task of this.#running) task.cancel();
  }
}
