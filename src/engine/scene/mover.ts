import type { Xy } from "../../geometry/mutable-vec.ts";

/**
 * Decides what moving an entity does. A system gives one to each entity that it is in charge of. An entity with no mover
 * simply goes where it is put.
 */
export interface Mover {
  /** The game has set the entity's position. The mover places the transform there, or as near as it can get. */
  moveTo(to: Xy): void;
  /** The entity's parent has moved, and the entity must go to this point whatever is in the way. */
  follow(to: Xy): void;
  /** The transform is about to be placed at a point, by the mover itself or by anything else. */
  placing(to: Xy): void;
  /** The entity's rotation or scale in the world has changed. */
  turned(): void;
  /** The entity is about to jump to another place, by `teleport` or `attachTo`. */
  jumping(): void;
}
