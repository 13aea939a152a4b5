import type { Entity } from "../../engine/scene/entity.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Vec } from "../../geometry/vec.ts";
import { checkedNumber, checkedVec } from "../checks.ts";
import type { PhysicsSystem } from "../physics-system.ts";
import type { JointSettings } from "../solver/joint.ts";
import { Joint, type JointPlan, placeOf } from "./joint.ts";
import {
  checkedLimits,
  checkedSpring,
  JOINT_OPTIONS,
  type JointLimits,
  type JointOptions,
  type Springiness,
} from "./joint-options.ts";

/** The options of a rope. */
export interface RopeOptions extends JointOptions {
  /** Where it is tied to the first entity, in the world. The default is that entity's position. */
  from?: Vec;
  /** Where it is tied to the second. The default is that entity's position, so it is needed if the second is `null`. */
  to?: Vec;
  /** In pixels. The default is the distance between its ends now. */
  length?: number;
}

/** The options of a spring, whose `length` is the one that it rests at. Its default frequency is 2. */
export interface SpringOptions extends RopeOptions, Partial<Springiness> {
  /** The shortest and the longest that it can be. With both the same, it is a rigid rod. */
  limits?: JointLimits | null;
}

const ROPE_OPTIONS = [...JOINT_OPTIONS, "from", "to", "length"] as const;

/** Keeps two points no further apart than its length, and does nothing while it is slack. Nothing collides with it. */
export class Rope extends Joint {
  /** @internal */
  constructor(system: PhysicsSystem, first: Entity, second: Entity | null, options: RopeOptions) {
    super(system, first, second, options, () => {
      checkOptionNames("rope option", options, ROPE_OPTIONS);
      // To Box2D, a rope is a spring with no stiffness and a limit.
      return planOf(first, second, options, (length) => ({
        limits: [0, length],
        spring: { frequency: 0, damping: 0 },
      }));
    });
  }

  /** Its length in pixels. Shortening it a little in each tick, as a tween does, winches its load in. */
  get length(): number {
    return this.settings.length;
  }

  set length(length: number) {
    this.configure({ length: checkedLength(length), limits: [0, length] });
  }
}

/** Pulls and pushes two points towards a distance apart. */
export class Spring extends Joint {
  /** @internal */
  constructor(system: PhysicsSystem, first: Entity, second: Entity | null, options: SpringOptions) {
    super(system, first, second, options, () => {
      checkOptionNames("spring option", options, [...ROPE_OPTIONS, "frequency", "damping", "limits"]);
      const { frequency = 2, damping, limits } = options;
      return planOf(first, second, options, () => ({
        limits: checkedLimits(limits, 0),
        spring: checkedSpring({ frequency, damping }),
      }));
    });
  }

  /** The length that it rests at, in pixels. */
  get length(): number {
    return this.settings.length;
  }

  set length(length: number) {
    this.configure({ length: checkedLength(length) });
  }

  /** How many times a second it would swing back and forth. */
  get frequency(): number {
    return this.settings.spring?.frequency ?? 0;
  }

  set frequency(frequency: number) {
    this.configure({ spring: checkedSpring({ frequency, damping: this.damping }) });
  }

  /** Its damping ratio: 0 swings for ever, and 1 comes to rest without overshooting. */
  get damping(): number {
    return this.settings.spring?.damping ?? 0;
  }

  set damping(damping: number) {
    this.configure({ spring: checkedSpring({ frequency: this.frequency, damping }) });
  }

  /** The shortest and the longest that it can be, or `null`. */
  get limits(): JointLimits | null {
    return this.settings.limits;
  }

  set limits(limits: JointLimits | null) {
    this.configure({ limits: checkedLimits(limits, 0) });
  }
}

function planOf(
  first: Entity,
  second: Entity | null,
  options: RopeOptions,
  settingsFor: (length: number) => Partial<JointSettings>,
): JointPlan {
  const end = options.to ?? (second && placeOf(second));
  if (!end)
    throw new HolmError(
      "bad-joint",
      "With no second entity, a rope or a spring needs `to`, the point that it is tied to.",
    );
  const from = checkedVec("The start of a joint", options.from ?? placeOf(first));
  const to = checkedVec("The end of a joint", end);
  const length = checkedLength(options.length ?? from.distanceTo(to));
  return { kind: "distance", points: [from, to], collide: true, settings: { length, ...settingsFor(length) } };
}

function checkedLength(length: number): number {
  return checkedNumber("A joint's length", length, 0);
}
