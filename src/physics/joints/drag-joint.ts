import type { Entity } from "../../engine/scene/entity.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import type { Vec } from "../../geometry/vec.ts";
import { checkedPositive, checkedVec } from "../checks.ts";
import type { PhysicsSystem } from "../physics-system.ts";
import { Joint, placeOf } from "./joint.ts";
import { checkedSpring, type JointOptions, type Springiness } from "./joint-options.ts";

/** The options of a drag. Its default frequency is 6, and its default damping 0.9. */
export interface DragOptions extends Pick<JointOptions, "breakForce">, Partial<Springiness> {
  /** The point that the body is held by, in the world. The default is the entity's position. */
  at?: Vec;
  /** The most that it pulls, which keeps a body from being forced into a wall. The default is 10,000 times the mass. */
  maxForce?: number;
}

const DEFAULT_ACCELERATION = 10_000;

/** Pulls a point of a body towards a target, as a pointer does. The body still collides, and swings from that point. */
export class DragJoint extends Joint {
  /** @internal */
  constructor(system: PhysicsSystem, entity: Entity, options: DragOptions) {
    super(system, entity, null, options, () => {
      checkOptionNames("drag option", options, ["at", "maxForce", "frequency", "damping", "breakForce"]);
      const { frequency = 6, damping = 0.9, maxForce = DEFAULT_ACCELERATION * massOf(system, entity) } = options;
      const at = checkedVec("The point of a joint", options.at ?? placeOf(entity));
      const motor = { speed: 0, strength: checkedPositive("A drag's maxForce", maxForce) };
      return {
        kind: "drag",
        points: [at, at],
        collide: true,
        settings: { motor, spring: checkedSpring({ frequency, damping }) },
      };
    });
  }

  /** The point of the world that it pulls towards. */
  get target(): Vec {
    return this.anchors[1];
  }

  set target(target: Vec) {
    this.moveBase(checkedVec("A drag's target", target));
  }
}

/** The mass of the body that an entity is, or is a part of. */
function massOf(system: PhysicsSystem, entity: Entity): number {
  return entity.parent ? massOf(system, entity.parent) : system.bodies.get(entity)?.mass || 1;
}
