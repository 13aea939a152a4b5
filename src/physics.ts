// The `holm/physics` entry point: rigid bodies and joints.

export { addPhysics, type Physics, type PhysicsOptions, physicsOf } from "./physics/add-physics.ts";
export type { Material, RigidBodySettings } from "./physics/body-settings.ts";
export { type PhysicsEngine, physicsEngine } from "./physics/engine.ts";
export type { Blast, ExplosionOptions } from "./physics/explosion.ts";
export type { Rope, RopeOptions, Spring, SpringOptions } from "./physics/joints/distance-joints.ts";
export type { DragJoint, DragOptions } from "./physics/joints/drag-joint.ts";
export type {
  AxisJointOptions,
  DrivenJoint,
  DrivenJointOptions,
  SlidingMotor,
  TurningMotor,
} from "./physics/joints/driven-joints.ts";
export type { Joint, JointEvents } from "./physics/joints/joint.ts";
export type { JointLimits, JointOptions, Springiness } from "./physics/joints/joint-options.ts";
export type { WeldOptions } from "./physics/joints/weld.ts";
export type { RigidBody, RigidBodyOptions } from "./physics/rigid-body.ts";
