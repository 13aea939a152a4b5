import { Color, type ColorLike } from "../../color/color.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames, unknownName } from "../../error/unknown-name.ts";
import { Circle } from "../../geometry/circle.ts";
import { Line } from "../../geometry/line.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Limits } from "../../math/limits.ts";
import { clamp, lerp } from "../../math/scalar.ts";
import { sin } from "../../math/trigonometry.ts";
import { Entity } from "../scene/entity.ts";
import type { MotionStep } from "../scene/transform.ts";
import { Camera } from "../view/camera.ts";
import { animateProperty, isDestroyed, readOnly } from "./animate-property.ts";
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
 * counts as white. It takes those properties over from any earlier tween, which runs out its time without them or, if
 * it is endless, ends.
 * @throws HolmError if a property is missing or read-only, or the object is an immutable value such as a `Vec`.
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
  for (const [name, goal] of Object.entries(goals)) checkGoal(thing, name, goal);
  return timed(options, () => {
    const parts = Object.entries(goals).map(([name, goal]): Part => {
      const from = Reflect.get(thing, name);
      const limits: Limits | undefined = Object(thing.constructor).limits;
      const limit = typeof limits?.[name] === "function" ? limits[name] : null;
      const at = interpolator(name, from, goal);
      return { name, at, limit, loopsSmoothly: loopsSmoothly(name, at), holds: claim(thing, name) };
    });
    return {
      show(progress, step) {
        for (const part of parts)
          if (part.holds()) showPart(thing, part, progress, part.loopsSmoothly ? "glide" : step);
      },
      hasEffect: () => !isDestroyed(thing) && parts.some((part) => part.holds()),
    };
  });
}

/** One property in one run of a tween. */
interface Part {
  readonly name: string;
  readonly at: (progress: number) => unknown;
  readonly limit: Limits[string] | null;
  /** Whether its end looks like its start, so that a repeat is no jump. */
  readonly loopsSmoothly: boolean;
  readonly holds: () => boolean;
}

/** Where an easing overshoots to a value that the property cannot take, the property is held at the nearer end instead. */
function showPart(thing: object, { name, at, limit }: Part, progress: number, step: MotionStep): void {
  const value = at(progress);
  const held = clamp(progress, 0, 1);
  const limited = limit && typeof value === "number" ? limit(value, held !== progress, thing) : value;
  if (limit && limited !== value) {
    animateProperty(thing, name, limit.isFinal ? limited : limit(Number(at(held)), false, thing), step);
    return;
  }
  try {
    animateProperty(thing, name, value, step);
  } catch (error) {
    if (held === progress || !(error instanceof HolmError)) throw error;
    animateProperty(thing, name, at(held), step);
  }
}

function loopsSmoothly(name: string, at: Part["at"]): boolean {
  const [start, end] = [at(0), at(1)];
  if (start instanceof Vec && end instanceof Vec) return start.equals(end);
  if (typeof start !== "number" || typeof end !== "number") return false;
  const change = end - start;
  return Math.abs(name === "rotation" ? sin(change / 2) : change) < 1e-9;
}

/** Refuses now what would otherwise throw in the tween's first tick. */
function checkGoal(thing: object, name: string, goal: unknown): void {
  for (let owner = thing; owner; owner = Object.getPrototypeOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(owner, name);
    if (property && !property.writable && !property.set) throw readOnly(name);
    if (property) break;
  }
  const number = goal instanceof Vec ? goal.x + goal.y : goal;
  const mustBeFinite = (thing instanceof Entity || thing instanceof Camera) && !["z", "opacity", "data"].includes(name);
  if (mustBeFinite && typeof number === "number" && !Number.isFinite(number))
    throw new HolmError("not-finite", `Cannot tween "${name}" to ${goal}.`);
  if (typeof goal === "string") Color.from(goal);
  if (mustBeFinite) interpolator(name, Reflect.get(thing, name), goal);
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
