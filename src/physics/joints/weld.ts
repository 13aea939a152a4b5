import type { Entity } from "../../engine/scene/entity.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Vec } from "../../geometry/vec.ts";
import { checkedVec } from "../checks.ts";
import type { PhysicsSystem } from "../physics-system.ts";
import { Joint, placeOf } from "./joint.ts";
import { checkedSpring, JOINT_OPTIONS, type JointOptions, type Springiness } from "./joint-options.ts";

/** The options of a weld. */
export interface WeldOptions extends JointOptions {
  /** Where the two are joined, in the world. The default is the first entity's position. */
  at?: Vec;
  /** Lets it bend, like a diving board. */
  spring?: Springiness | null;
}

/** @internal */
export function weld(system: PhysicsSystem, first: Entity, second: Entity | null, options: WeldOptions): Joint {
  return new Joint(system, first, second, options, () => {
    checkOptionNames("weld option", options, [...JOINT_OPTIONS, "at", "spring"]);
    const at = checkedVec("The point of a joint", options.at ?? placeOf(first));
    return { kind: "weld", points: [at, at], collide: false, settings: { spring: checkedSpring(options.spring) } };
  });
}
