import { Color, type ColorLike } from "../../color/color.ts";
import { checkFigure } from "../../draw/options.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Circle } from "../../geometry/circle.ts";
import type { Figure } from "../../geometry/figure.ts";
import { Line } from "../../geometry/line.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Path } from "../../geometry/path/path.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { type Easing, easing } from "../../math/easing.ts";
import { lerp } from "../../math/scalar.ts";
import { checkSeconds, type Motion, motionOf, ROUNDING, type Script, type Step, wait } from "./tasks.ts";

/** The timing of a tween. */
export interface TweenOptions {
  /** In seconds, one way. */
  duration: number;
  /** The default is `"linear"`. */
  ease?: Easing;
  /** Seconds to wait before it starts. */
  delay?: number;
  /** How many more times it plays after the first. `Infinity` never ends. */
  repeat?: number;
  /** Whether each play goes there and back again. */
  yoyo?: boolean;
}

const TWEEN_OPTIONS = ["duration", "ease", "delay", "repeat", "yoyo"] as const;

/** The numbers, vectors and colours of an object, with the values that they should reach. */
export type TweenGoals<Thing> = {
  [Name in Exclude<keyof Thing, "toString">]?: Thing[Name] extends number
    ? number
    : Thing[Name] extends Vec
      ? Vec | number
      : NonNullable<Thing[Name]> extends ColorLike
        ? ColorLike
        : never;
};

/**
 * A motion that changes properties of any object, from what they are when it starts. A `null` colour counts as white.
 * It takes them over from any earlier tween, which runs out its time without them.
 */
export function tween<Thing extends object>(thing: Thing, goals: TweenGoals<Thing>, options: TweenOptions): Motion {
  checkOptionNames("tween option", options, TWEEN_OPTIONS);
  // These are shared, so changing one would move or recolour all that has it.
  if ([Vec, Rect, Color, Circle, Line, Matrix].some((kind) => thing instanceof kind)) {
    const cure = "Tween what holds it, as in tween(entity, { position: vec(3, 0) }, …).";
    throw new HolmError("bad-tween", `${thing} is a value that never changes. ${cure}`);
  }
  const stray = Object.keys(goals).find((name) => !(name in thing));
  if (stray !== undefined) throw unknownName("property to tween", stray, namesOf(thing));
  return timed(options, () => {
    const parts = Object.entries(goals).map(([name, goal]) => ({
      name,
      at: between(name, Reflect.get(thing, name), goal),
      holds: claim(thing, name),
    }));
    return (t) => {
      for (let i = 0; i < parts.length; i++) {
        const { name, at, holds } = parts[i];
        if (holds() && !Reflect.set(thing, name, at(t)))
          throw new HolmError("bad-tween", `Cannot tween "${name}", which is read-only.`);
      }
    };
  });
}

/** How something goes along a route: in a `duration`, or at a `speed`. */
export interface MoveAlongOptions extends Partial<TweenOptions> {
  /** In pixels a second. */
  speed?: number;
  /** Whether it faces the way that it goes. */
  turn?: boolean;
}

/** A motion that takes something at an even speed through some points, or along a `Path` or any other figure. */
export function moveAlong(
  thing: { position: Vec; rotation?: number },
  route: readonly Vec[] | Figure,
  options: MoveAlongOptions,
): Motion {
  checkOptionNames("tween option", options, [...TWEEN_OPTIONS, "speed", "turn"]);
  const path = pathOf(route);
  const { speed, turn, duration = path.length / Number(speed) } = options;
  if ((speed === undefined) === (options.duration === undefined) || !(Number(speed ?? 1) > 0)) {
    throw new HolmError("bad-option", "moveAlong needs either a duration or a speed above 0.");
  }
  return timed({ ...options, duration }, () => {
    const holdsPosition = claim(thing, "position");
    const holdsRotation = turn && path.length > 0 ? claim(thing, "rotation") : null;
    return (t) => {
      if (holdsPosition()) thing.position = path.pointAt(t * path.length);
      if (holdsRotation?.()) thing.rotation = path.tangentAt(t * path.length).angle;
    };
  });
}

function pathOf(route: readonly Vec[] | Figure): Path {
  if (!Array.isArray(route)) {
    const figure = route as Figure; // A read-only array is an array too.
    checkFigure(figure);
    return figure instanceof Path ? figure : new Path().add(figure);
  }
  if (route.length === 0) throw new HolmError("empty-path", "A route needs at least one point.");
  // The last point comes twice, so that a route of one is a line of no length.
  return new Path().polyline([...route, route[route.length - 1]]);
}

/** A motion that runs these one after another. */
export function sequence(...parts: (Motion | Script)[]): Motion {
  return motionOf(function* () {
    for (const part of parts) yield motionOf(part);
  });
}

/** A motion that runs these at the same time, until the last is done. */
export function together(...parts: (Motion | Script)[]): Motion {
  return {
    start() {
      const running = new Set<Step>(parts.map((part) => motionOf(part).start()));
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

/** For each thing, the run of a motion that last took each of its properties. */
const owners = /* @__PURE__ */ new WeakMap<object, Map<string, object>>();

/** Takes a property from any earlier motion. The result says whether a later one has yet to take it in turn. */
function claim(thing: object, name: string): () => boolean {
  const claims = owners.get(thing) ?? new Map<string, object>();
  const holds = (): boolean => claims.get(name) === holds;
  owners.set(thing, claims.set(name, holds));
  return holds;
}

function timed(options: TweenOptions, begin: () => (t: number) => void): Motion {
  const { duration, ease = "linear", delay = 0, repeat = 0, yoyo = false } = options;
  checkSeconds(duration);
  if (!(repeat >= 0)) throw new HolmError("bad-option", `A tween cannot repeat ${repeat} times. Give 0 or more.`);
  const curve = easing(ease);
  const legs = (Math.floor(repeat) + 1) * (yoyo ? 2 : 1);
  const total = duration === 0 ? 0 : duration * legs;
  const play: Motion = {
    start() {
      const show = begin();
      let elapsed = 0;
      return (seconds) => {
        elapsed += seconds;
        if (elapsed >= total - ROUNDING) {
          show(yoyo ? 0 : 1);
          return Math.max(elapsed - total, 0);
        }
        const leg = Math.floor(elapsed / duration);
        const t = elapsed / duration - leg;
        show(curve(yoyo && leg % 2 === 1 ? 1 - t : t));
        return null;
      };
    },
  };
  return delay === 0 ? play : sequence(wait(delay), play);
}

/** Its fields, and the properties that its class lets be set. */
function namesOf(thing: object): string[] {
  const members = Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(thing) ?? {}));
  return [...Object.keys(thing), ...members.flatMap(([name, { set }]) => (set && name !== "__proto__" ? [name] : []))];
}

function isColor(value: unknown): value is ColorLike {
  return typeof value === "string" || value instanceof Color;
}

function between(name: string, from: unknown, goal: unknown): (t: number) => unknown {
  if (typeof from === "number" && typeof goal === "number") return (t) => (t === 1 ? goal : lerp(from, goal, t));
  if (from instanceof Vec && (goal instanceof Vec || typeof goal === "number")) {
    const to = goal instanceof Vec ? goal : new Vec(goal, goal);
    return (t) => (t === 1 ? to : from.lerp(to, t));
  }
  if ((from === null || isColor(from)) && isColor(goal)) {
    const [first, last] = [Color.from(from ?? Color.white), Color.from(goal)];
    return (t) => first.lerp(last, t);
  }
  const cure = "Both must be numbers, vectors or colours.";
  throw new HolmError("bad-tween", `Cannot tween "${name}" from ${from} to ${goal}. ${cure}`);
}
