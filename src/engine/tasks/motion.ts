import { checkCallback } from "../../error/check-callback.ts";
import { HolmError } from "../../error/holm-error.ts";
import { TIME_EPSILON } from "../../math/time-epsilon.ts";
import { RunningTask } from "./task.ts";

/**
 * Something that takes time, such as a tween or a wait. A motion is only a description, so it can be run many times. It
 * does nothing until it is passed to `scene.run` or `entity.run`, or yielded by a script.
 */
export interface Motion {
  /**
   * Begins one run, and returns a function that is called each tick with the tick's seconds. That function returns `null`
   * while the motion is going on, and the seconds that it did not need once it is done.
   */
  start(): (seconds: number) => number | null;
}

/** One run of a motion. `close` is called if the run is cut short, so that a script's `finally` block runs. */
export type Step = ReturnType<Motion["start"]> & { close?(): void };

/**
 * A motion that only lets some seconds pass.
 * @throws HolmError if `seconds` is negative.
 */
export function wait(seconds: number): Motion {
  checkSeconds(seconds);
  return {
    start() {
      let left = seconds;
      return (passed) => {
        left -= passed;
        return left > TIME_EPSILON ? null : Math.max(-left, 0);
      };
    },
  };
}

/**
 * A motion that waits until a condition is true. If a script waits like this several times in a row, only one of the
 * waits ends in a tick, so one key press turns one page of a dialogue.
 */
export function until(condition: () => boolean): Motion {
  checkCallback("A condition", condition);
  return {
    start() {
      let hasBegun = false;
      return (seconds) => {
        const task = RunningTask.current;
        const waits = !hasBegun && seconds <= TIME_EPSILON && task?.hasMetCondition;
        hasBegun = true;
        if (waits || !condition()) return null;
        if (task) task.hasMetCondition = true;
        return 0;
      };
    },
  };
}

export function checkSeconds(seconds: number): void {
  if (!(seconds >= 0)) throw new HolmError("bad-duration", `Expected seconds, 0 or more, but got ${seconds}.`);
}
