// The joints that leave one way of moving free, which a motor can drive and limits can bound.

import { collidableOf } from "../../engine/movement/collidable.ts";
import type { Entity } from "../../engine/scene/entity.ts";
import { HolmError } from "../../error/holm-error.ts";
import { checkOptionNames } from "../../error/unknown-name.ts";
import { Vec } from "../../geometry/vec.ts";
import { checkedNumber, checkedVec } from "../checks.ts";
import type { PhysicsSystem } from "../physics-system.ts";
import type { JointSettings } from "../solver/joint.ts";
import { Joint, placeOf } from "./joint.ts";
import {
  checkedLimits,
  checkedSpring,
  JOINT_OPTIONS,
  type JointLimits,
  type JointOptions,
  type Springiness,
} from "./joint-options.ts";

/** A motor that turns a hinge or a wheel. With a speed of 0, it is a brake. */
export interface TurningMotor {
  /** In radians a second, clockwise on the screen. */
  readonly speed: number;
  /** The most torque that it gives. The default follows from the size and the mass of what is joined. */
  readonly maxTorque?: number;
}

/** A motor that moves a slider. With a speed of 0, it is a brake. */
export interface SlidingMotor {
  /** In pixels a second, along the axis. */
  readonly speed: number;
  /** The most force that it gives. The default follows from the mass of what is joined. */
  readonly maxForce?: number;
}

/** The options of a hinge, a slider or a wheel. */
export interface DrivenJointOptions<Motor> extends JointOptions {
  /** Where the joint is, in the world. The default is the first entity's position. */
  at?: Vec;
  /** How far it can go each way from where it starts: in radians within ±3.1 for a hinge, and otherwise in pixels. */
  limits?: JointLimits | null;
  /** What drives it. */
  motor?: Motor | null;
  /** Pulls it back to where it starts. A wheel's default is a frequency of 5 and a damping of 0.7. */
  spring?: Springiness | null;
}

/** The options of a slider or a wheel. */
export interface AxisJointOptions<Motor> extends DrivenJointOptions<Motor> {
  /** The direction of travel, which turns with the second entity. The default is right for a slider, and down for a wheel. */
  axis?: Vec;
}

type Kind = "hinge" | "slider" | "wheel";

/** Box2D cannot limit a hinge to more than 0.99π. */
const MAX_HINGE_LIMIT = 3.11;
/**
 * By default a motor can speed up what it joins by this many pixels a second each second. A wheel's is less, or it would
 * flip its car.
 */
const DEFAULT_ACCELERATION = { hinge: 5000, slider: 5000, wheel: 500 };

/** What hinges, sliders and wheels share. Each of these properties can be changed, and `null` turns it off. */
export class DrivenJoint<Motor extends TurningMotor | SlidingMotor> extends Joint {
  readonly #kind: Kind;
  readonly #defaultStrength: number;

  /** @internal */
  constructor(
    system: PhysicsSystem,
    kind: Kind,
    first: Entity,
    second: Entity | null,
    options: AxisJointOptions<Motor>,
  ) {
    let strength = 0;
    super(system, first, second, options, () => {
      const names = [...JOINT_OPTIONS, "at", "limits", "motor", "spring"] as const;
      if (kind === "hinge")
        checkOptionNames<DrivenJointOptions<Motor>, (typeof names)[number]>("hinge option", options, names);
      else checkOptionNames(`${kind} option`, options, [...names, "axis"]);
      const at = checkedVec("The point of a joint", options.at ?? placeOf(first));
      const axis = checkedVec("A joint's axis", options.axis ?? (kind === "wheel" ? new Vec(0, 1) : new Vec(1, 0)));
      if (axis.length === 0) throw new HolmError("zero-direction", "A joint's axis cannot be (0, 0).");
      strength = defaultStrength(system, kind, first, second, at);
      const { spring = kind === "wheel" ? { frequency: 5, damping: 0.7 } : null } = options;
      const motor = checkedMotor(kind, options.motor, strength);
      const settings = { limits: limitsOf(kind, options.limits), motor, spring: checkedSpring(spring) };
      return { kind, points: [at, at], axis, collide: false, settings };
    });
    this.#kind = kind;
    this.#defaultStrength = strength;
  }

  /** How far it can go each way from where it started. */
  get limits(): JointLimits | null {
    return this.settings.limits;
  }

  set limits(limits: JointLimits | null) {
    this.configure({ limits: limitsOf(this.#kind, limits) });
  }

  /** What drives it. It reads with its default strength filled in, and is changed by setting a new one. */
  get motor(): Required<Motor> | null {
    const { motor } = this.settings;
    // The kind of joint says which kind of motor it has.
    return (
      motor && (Object.freeze({ speed: motor.speed, [strengthName(this.#kind)]: motor.strength }) as Required<Motor>)
    );
  }

  set motor(motor: Motor | null) {
    this.configure({ motor: checkedMotor(this.#kind, motor, this.#defaultStrength) });
  }

  /** What pulls it back to where it started. */
  get spring(): Springiness | null {
    return this.settings.spring;
  }

  set spring(spring: Springiness | null) {
    this.configure({ spring: checkedSpring(spring) });
  }

  /** How far the first entity has turned relative to the second since the joint was made, in radians. */
  get angle(): number {
    const [moving, base] = this.frameAngles;
    return moving - base;
  }

  /** How far the first entity has moved along the axis since the joint was made, in pixels. A hinge's stays near 0. */
  get translation(): number {
    const [moving, base] = this.anchors;
    return base.to(moving).dot(Vec.fromAngle(this.frameAngles[1]));
  }
}

function limitsOf(kind: Kind, limits: JointLimits | null | undefined): JointLimits | null {
  return kind === "hinge" ? checkedLimits(limits, -MAX_HINGE_LIMIT, MAX_HINGE_LIMIT) : checkedLimits(limits);
}

function strengthName(kind: Kind): "maxForce" | "maxTorque" {
  return kind === "slider" ? "maxForce" : "maxTorque";
}

function checkedMotor(
  kind: Kind,
  motor: TurningMotor | SlidingMotor | null | undefined,
  fallback: number,
): JointSettings["motor"] {
  if (motor === null || motor === undefined) return null;
  const name = strengthName(kind);
  checkOptionNames<object, string>("motor option", motor, ["speed", name]);
  const strength = Reflect.get(motor, name) ?? fallback;
  return {
    speed: checkedNumber("A motor's speed", motor.speed),
    strength: strength === Infinity ? strength : checkedNumber(`A motor's ${name}`, strength, 0),
  };
}

function defaultStrength({ bodies }: PhysicsSystem, kind: Kind, first: Entity, second: Entity | null, at: Vec): number {
  const moved = [first, second].flatMap((entity) => (entity && bodies.get(entity)?.mass ? entity : []));
  const force = DEFAULT_ACCELERATION[kind] * moved.reduce((sum, entity) => sum + (bodies.get(entity)?.mass ?? 0), 0);
  if (kind === "slider") return force;
  // The lever is the furthest that the turning body reaches from the joint, along either axis.
  const bounds = collidableOf(moved[0])?.collider?.bounds;
  return bounds
    ? force * Math.max(at.x - bounds.left, bounds.right - at.x, at.y - bounds.top, bounds.bottom - at.y)
    : 0;
}
