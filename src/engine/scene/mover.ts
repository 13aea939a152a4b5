import type { Xy } from "../../geometry/mutable-vec.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Entity } from "./entity.ts";

/** An entity's place in a rigid-body solver, such as that of `holm/physics`. */
export interface RigidLink {
  /** Whether the solver moves the entity. If not, the solver only follows it. */
  readonly isSimulated: boolean;
  /** Whether rigid bodies collide with it as with a solid, so that the solver reports its contacts with them. */
  readonly isObstacle: boolean;
  /** The velocity, while the solver holds it. */
  velocity: Vec;
  /** Whether its filter lets it collide with another entity. */
  accepts(other: Entity): boolean;
}

/**
 * Decides what moving an entity does. A system gives one to each entity that it is in charge of. An entity with no mover
 * simply goes where it is put.
 */
export interface Mover {
  readonly rigid: RigidLink | null;
  /** The game has set the entity's position. The mover places the transform there, or as near as it can get. */
  moveTo(to: Xy): void;
  /** The entity's parent has moved, and the entity must go to this point whatever is in the way. */
  follow(to: Xy): void;
  /** The transform has been placed, by the mover itself or by anything else. A jump passes nothing on its way. */
  placed(fromX: number, fromY: number, isJump: boolean): void;
  /** The entity's rotation or scale in the world has changed. */
  turned(isJump: boolean): void;
  /** Frames will not show the entity on the way to where it is now, so they must not show what it carried either. */
  interpolationSkipped(): void;
}
