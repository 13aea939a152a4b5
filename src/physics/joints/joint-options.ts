import { describe } from "../../error/describe.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { checkedNumber, checkedPositive } from "../checks.ts";

/** The options of every joint. */
export interface JointOptions {
  /** Whether the two entities collide with each other. The default is true for a rope or a spring, and otherwise false. */
  collide?: boolean;
  /** The force at which the joint breaks. Holding up a body takes its `weight`. */
  breakForce?: number;
  /** The torque at which the joint breaks. Holding a body out takes its `weight` times the lever, in pixels. */
  breakTorque?: number;
}

/** How springy a joint is, whatever the masses that it joins. */
export interface Springiness {
  /** How many times a second it would swing back and forth. Higher is stiffer, up to about 30. */
  readonly frequency: number;
  /** The damping ratio: 0 swings for ever, and 1 comes to rest without overshooting. The default is 0.5. */
  readonly damping?: number;
}

/** The least and the most of an angle or a distance. */
export type JointLimits = readonly [min: number, max: number];

export const JOINT_OPTIONS = ["collide", "breakForce", "breakTorque"] as const;

export function checkedLoad(name: string, load: unknown): number {
  return load === Infinity ? load : checkedPositive(`A joint's ${name}`, load);
}

export function checkedSpring(spring: Springiness | null | undefined): Required<Springiness> | null {
  if (!spring) return null;
  checkOptionNames("spring option", spring, ["frequency", "damping"]);
  const frequency = checkedPositive("A spring's frequency", spring.frequency);
  return Object.freeze({ frequency, damping: checkedNumber("A spring's damping", spring.damping ?? 0.5, 0) });
}

export function checkedLimits(
  limits: JointLimits | null | undefined,
  least = -Infinity,
  most = Infinity,
): JointLimits | null {
  if (limits === null || limits === undefined) return null;
  if (!Array.isArray(limits) || limits.length !== 2)
    throw new HolmError("bad-option", `A joint's limits are [min, max], not ${describe(limits)}.`);
  const min = checkedNumber("A joint's lower limit", limits[0], least, most);
  return Object.freeze([min, checkedNumber("A joint's upper limit", limits[1], min, most)] as const);
}
