import { HolmError } from "../../error/holm-error.ts";
import { type Easing, easing } from "../../math/easing.ts";
import { TIME_EPSILON } from "../../math/time-epsilon.ts";
import type { MotionStep } from "../scene/transform.ts";
import { checkSeconds, type Motion, wait } from "./motion.ts";
import { sequence } from "./script.ts";

/** The timing of a tween. */
export interface TweenOptions {
  /** How long it takes, in seconds. With `yoyo`, this is for one way. */
  duration: number;
  /** The easing curve, such as `"quad-out"`, or a function of your own. The default is `"linear"`. */
  ease?: Easing;
  /** Seconds to wait before it starts. */
  delay?: number;
  /** How many more times it plays after the first. With `Infinity` it never ends. */
  repeat?: number;
  /** Whether each play goes there and back again. */
  yoyo?: boolean;
}

export const TWEEN_OPTIONS = ["duration", "ease", "delay", "repeat", "yoyo"] as const;

/** One run of a timed motion. */
export interface Playhead {
  /**
   * Shows a progress, which is 0 at the start and 1 at the end, and may overshoot. `isReturning` is true on the way
   * back of a yoyo.
   */
  show(progress: number, step: MotionStep, isReturning: boolean): void;
  /** Whether the run can still change anything. An endless one ends when it cannot. */
  hasEffect(): boolean;
}

/** A motion that plays by `options`. `begin` is called as each run starts. */
export function timed(options: TweenOptions, begin: () => Playhead): Motion {
  const { duration, ease = "linear", delay = 0, repeat = 0, yoyo = false } = options;
  checkSeconds(duration);
  if (!(repeat >= 0)) throw new HolmError("bad-option", `A tween cannot repeat ${repeat} times. Give 0 or more.`);
  const curve = easing(ease);
  const legs = (Math.floor(repeat) + 1) * (yoyo ? 2 : 1);
  const total = duration === 0 ? 0 : duration * legs;
  const play: Motion = {
    start() {
      const playhead = begin();
      let elapsed = 0;
      let lastLeg = 0;
      return (seconds) => {
        elapsed += seconds;
        if (total === Infinity && !playhead.hasEffect()) return 0;
        if (elapsed >= total - TIME_EPSILON) {
          playhead.show(yoyo ? 0 : 1, duration === 0 ? "snap" : "glide", yoyo);
          return Math.max(elapsed - total, 0);
        }
        const leg = Math.floor(elapsed / duration);
        const t = elapsed / duration - leg;
        const isReturning = yoyo && leg % 2 === 1;
        playhead.show(curve(isReturning ? 1 - t : t), !yoyo && leg !== lastLeg ? "restart" : "glide", isReturning);
        lastLeg = leg;
        return null;
      };
    },
  };
  return delay === 0 ? play : sequence(wait(delay), play);
}
