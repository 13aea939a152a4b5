import { Color, type ColorLike } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Circle } from "../../geometry/circle.ts";
import { Line } from "../../geometry/line.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import { lerp } from "../../math/scalar.ts";
import { claim } from "./claims.ts";
import type { Motion } from "./motion.ts";
import { TWEEN_OPTIONS, type TweenOptions, timed } from "./timing.ts";

/** The properties of an object that can be tweened (numbers, vectors and colours), with the values to reach. */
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
 * A motion that animates properties of any object, from the values that they have when it starts. A `null` colour
 * counts as white. It takes those properties over from any earlier tween.
 * @throws HolmError if the object lacks one of the properties, or is an immutable value such as a `Vec`.
 * @example
 * ```ts
 * import { type Entity, tween, vec } from "holm";
 * declare const door: Entity;
 *
 * door.run(tween(door, { position: vec(0, -32), opacity: 0 }, { duration: 0.5, ease: "quad-in" }));
 * ```
 */
export function tween<Thing extends object>(thing: Thing, goals: TweenGoals<Thing>, options: TweenOptions): Motion {
  checkOptionNames("tween option", options, TWEEN_OPTIONS);
  // Values are shared, so changing one in place would move or recolour everything that has it.
  if ([Vec, Rect, Color, Circle, Line, Matrix].some((kind) => thing instanceof kind)) {
    const cure = "Tween what holds it, as in tween(entity, { position: vec(3, 0) }, …).";
    throw new HolmError("bad-tween", `${thing} is a value that never changes. ${cure}`);
  }
  const stray = Object.keys(goals).find((name) => !(name in thing));
  if (stray !== undefined) throw unknownName("property to tween", stray, settableNames(thing));
  return timed(options, () => {
    const parts = Object.entries(goals).map(([name, goal]) => ({
      name,
      at: interpolator(name, Reflect.get(thing, name), goal),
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

/** The names of an object's fields, and of the properties that its class has setters for. */
function settableNames(thing: object): string[] {
  const members = Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(thing) ?? {}));
  return [...Object.keys(thing), ...members.flatMap(([name, { set }]) => (set && name !== "__proto__" ? [name] : []))];
}

function isColor(value: unknown): value is ColorLike {
  return typeof value === "string" || value instanceof Color;
}

function interpolator(name: string, from: unknown, goal: unknown): (t: number) => unknown {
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
