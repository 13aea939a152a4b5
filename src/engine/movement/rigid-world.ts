import type { Entity } from "../scene/entity.ts";

/** The seam between the engine and `holm/physics`: what the movement system tells a scene's rigid bodies. */
export interface RigidWorld {
  /** Whether the scene has a sensor or a swept body, which the solver would not tell of a rigid body passing through. */
  readonly hasSensors: boolean;
  /** An entity's pose, collider, label, `solid` or `body` has changed, or is about to. */
  changed(entity: Entity): void;
  /** Throws if an entity has a rigid body, and so cannot be given a swept body or lose its collider. */
  checkChange(entity: Entity, property: "body" | "collider"): void;
  /** Entities are about to be moved by their velocities. */
  beforeMoves(seconds: number): void;
  /** The game is trying to move a swept body by this much, by setting its position. */
  attemptedMove(entity: Entity, dx: number, dy: number): void;
}
