import type { Vec } from "../../geometry/vec.ts";
import type { SolverBody } from "./body.ts";
import { type Box2d, consume } from "./box2d.ts";
import type { SolverWorld } from "./world.ts";

export type JointKind = "hinge" | "slider" | "wheel" | "distance" | "weld" | "drag";

/** Where a joint is on one body, in that body's coordinates. A slider moves along the angle of its base's frame. */
export interface JointFrame {
  readonly body: Pick<SolverBody<unknown>, "id">;
  readonly point: Vec;
  readonly angle: number;
}

export interface JointSpec {
  readonly kind: JointKind;
  /** Angles and distances are those of `moving` relative to `base`. */
  readonly base: JointFrame;
  readonly moving: JointFrame;
  readonly collide: boolean;
}

/** What can change in a joint. A kind that lacks one of these ignores it. */
export interface JointSettings {
  readonly limits: readonly [number, number] | null;
  /** `strength` is the most force or torque. A drag has only that. */
  readonly motor: { readonly speed: number; readonly strength: number } | null;
  readonly spring: { readonly frequency: number; readonly damping: number } | null;
  /** The length of a distance joint. */
  readonly length: number;
  readonly breakForce: number;
  readonly breakTorque: number;
}

const BOX2D_NAMES = {
  hinge: "Revolute",
  slider: "Prismatic",
  wheel: "Wheel",
  distance: "Distance",
  weld: "Weld",
  drag: "Motor",
} as const;

/** Box2D watches a joint's load only if its threshold is less than this, the largest 32-bit float. */
const NO_THRESHOLD = 3.4028234663852886e38;

type JointId = ReturnType<Box2d["b2CreateWeldJoint"]>;
type World = Pick<SolverWorld<unknown>, "b2" | "id" | "units" | "joints">;

export function createJoint(
  world: World,
  { kind, base, moving, collide }: JointSpec,
  onOverload: () => void,
): SolverJoint {
  const { b2, units } = world;
  const name = BOX2D_NAMES[kind];
  const id = consume(b2[`b2Default${name}JointDef`](), (definition) => {
    Object.assign(definition.base, { bodyIdA: base.body.id, bodyIdB: moving.body.id, collideConnected: collide });
    Object.assign(definition.base.localFrameA, { p: units.vector(base.point), q: units.rotation(base.angle) });
    Object.assign(definition.base.localFrameB, { p: units.vector(moving.point), q: units.rotation(moving.angle) });
    return b2[`b2Create${name}Joint`](world.id, definition as never); // The definition is of the same `name`.
  });
  const joint = new SolverJoint(world, id, kind, onOverload);
  world.joints[id.index1] = joint;
  return joint;
}

/** One Box2D joint. It may not be used after `destroy`. */
export class SolverJoint {
  /** Called after a step in which its load passed `breakForce` or `breakTorque`. */
  readonly onOverload: () => void;
  readonly #world: World;
  readonly #id: JointId;
  readonly #kind: JointKind;

  constructor(world: World, id: JointId, kind: JointKind, onOverload: () => void) {
    this.#world = world;
    this.#id = id;
    this.#kind = kind;
    this.onOverload = onOverload;
  }

  /** The force on the moving body in the last step. */
  get force(): Vec {
    return this.#world.units.take(this.#world.b2.b2Joint_GetConstraintForce(this.#id));
  }

  get torque(): number {
    return this.#world.units.fromSolver(this.#world.b2.b2Joint_GetConstraintTorque(this.#id), 2);
  }

  configure(settings: JointSettings): void {
    const [{ b2, units }, id, kind] = [this.#world, this.#id, this.#kind];
    const threshold = (load: number, power: number): number =>
      load === Infinity ? NO_THRESHOLD : units.toSolver(load, power);
    b2.b2Joint_SetForceThreshold(id, threshold(settings.breakForce, 1));
    b2.b2Joint_SetTorqueThreshold(id, threshold(settings.breakTorque, 2));
    const frequency = units.toSolver(settings.spring?.frequency ?? 0, 0);
    const damping = units.toSolver(settings.spring?.damping ?? 0, 0);
    if (kind === "weld") {
      b2.b2WeldJoint_SetAngularHertz(id, frequency);
      b2.b2WeldJoint_SetAngularDampingRatio(id, damping);
    } else if (kind === "drag") {
      b2.b2MotorJoint_SetLinearHertz(id, frequency);
      b2.b2MotorJoint_SetLinearDampingRatio(id, damping);
      b2.b2MotorJoint_SetMaxSpringForce(id, units.toSolver(settings.motor?.strength ?? 0, 1));
    } else {
      const name = BOX2D_NAMES[kind];
      b2[`b2${name}Joint_EnableSpring`](id, settings.spring !== null);
      b2[`b2${name}Joint_SetSpringHertz`](id, frequency);
      b2[`b2${name}Joint_SetSpringDampingRatio`](id, damping);
      this.#setLimits(kind, settings);
      if (kind === "distance") b2.b2DistanceJoint_SetLength(id, units.toSolver(Math.max(settings.length, 1e-3), 1));
      else this.#setMotor(kind, settings);
    }
    b2.b2Joint_WakeBodies(id);
  }

  /** Moves the joint's point on its base. */
  moveBase(point: Vec): void {
    const { b2, units } = this.#world;
    consume(b2.b2Joint_GetLocalFrameA(this.#id), (frame) => {
      frame.p = units.vector(point);
      b2.b2Joint_SetLocalFrameA(this.#id, frame);
    });
    b2.b2Joint_WakeBodies(this.#id);
  }

  destroy(): void {
    this.#world.joints[this.#id.index1] = undefined;
    this.#world.b2.b2DestroyJoint(this.#id, true);
  }

  #setLimits(kind: "hinge" | "slider" | "wheel" | "distance", { limits }: JointSettings): void {
    const { b2, units } = this.#world;
    b2[`b2${BOX2D_NAMES[kind]}Joint_EnableLimit`](this.#id, limits !== null);
    if (!limits) return;
    const [low, high] = limits.map((limit) => units.toSolver(limit, kind === "hinge" ? 0 : 1));
    if (kind === "distance") b2.b2DistanceJoint_SetLengthRange(this.#id, low, high);
    else b2[`b2${BOX2D_NAMES[kind]}Joint_SetLimits`](this.#id, low, high);
  }

  #setMotor(kind: "hinge" | "slider" | "wheel", { motor }: JointSettings): void {
    const [{ b2, units }, id] = [this.#world, this.#id];
    b2[`b2${BOX2D_NAMES[kind]}Joint_EnableMotor`](id, motor !== null);
    if (!motor) return;
    b2[`b2${BOX2D_NAMES[kind]}Joint_SetMotorSpeed`](id, units.toSolver(motor.speed, kind === "slider" ? 1 : 0));
    if (kind === "slider") b2.b2PrismaticJoint_SetMaxMotorForce(id, units.toSolver(motor.strength, 1));
    else b2[`b2${BOX2D_NAMES[kind]}Joint_SetMaxMotorTorque`](id, units.toSolver(motor.strength, 2));
  }
}
