import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { type Motion, type Step, wait } from "./motion.ts";
import { RunningTask, type Task } from "./task.ts";

/**
 * A coroutine: a generator function that yields what to wait for. That may be a motion, another script, a task, a number
 * of seconds, or nothing for one tick. The generator that such a function returns is a script too, but runs only once.
 */
export type Script = (() => Steps) | Steps;

type Steps = Generator<Yielded, void, void>;
type Yielded = Motion | Script | Task | number | undefined;

/** After this many yields that took no time, a script goes on in the next tick, so that it cannot hang this one. */
const MAX_YIELDS_A_TICK = 1000;

/** Turns a script into a motion. The time that one step leaves over goes to the next, so a long script does not drift. */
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
        for (let yields = 0; left !== null && !RunningTask.current?.isDone; yields++) {
          const { done, value } = script.next();
          if (done) return left;
          step = stepOf(value);
          left = value === undefined || yields > MAX_YIELDS_A_TICK ? null : step(left);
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

/** A motion that runs motions or scripts one after another. */
export function sequence(...parts: (Motion | Script)[]): Motion {
  const motions = parts.map(motionOf);
  return motionOf(function* () {
    for (const motion of motions) yield motion;
  });
}

/** A motion that runs motions or scripts at the same time, and is done when the last of them is. */
export function together(...parts: (Motion | Script)[]): Motion {
  const motions = parts.map(motionOf);
  return {
    start() {
      const running = new Set<Step>(motions.map((motion) => motion.start()));
      const advance: Step = (seconds) => {
        let least = seconds;
        for (const step of running) {
          const left = step(seconds);
          if (left === null) continue;
          running.delete(step);
          least = Math.min(least, left);
        }
        return running.size > 0 ? null : least;
      };
      advance.close = () => {
        for (const step of running) step.close?.();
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
  if (awaited instanceof RunningTask) return () => (awaited.isDone ? 0 : null);
  return motionOf(awaited as Motion | Script).start(); // Every task is a RunningTask.
}
