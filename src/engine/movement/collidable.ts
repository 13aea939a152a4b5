import type { Collider } from "../../collision/collider.ts";
import { transformedShape } from "../../collision/transformed-shape.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { Matrix } from "../../geometry/matrix.ts";
import type { Xy } from "../../geometry/mutable-vec.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import type { Entity } from "../scene/entity.ts";
import type { Mover } from "../scene/mover.ts";
import type { Transform } from "../scene/transform.ts";
import type { BodyState } from "./body-state.ts";
import type { MotionPath } from "./motion-path.ts";

/** What a `Collidable` asks of its system. */
export interface MovementRules {
  moveTo(collidable: Collidable, to: Xy): void;
  readonly solids: { carry(solid: Collidable, to: Xy): void };
  readonly sweptContacts: { record(collidable: Collidable, to: Xy): void };
  readonly world: CollisionWorld<Entity>;
}

/** The movement system's record of an entity that has had a collider or a body. It is that entity's mover. */
export class Collidable implements Mover {
  readonly entity: Entity;
  readonly transform: Transform;
  /** Its collider in the scene's world. */
  collider: Collider<Entity> | null = null;
  body: BodyState | null = null;
  /** The way that it has come, while it is moving and anything listens for contacts. */
  path: MotionPath | null = null;
  /** The bodies that have stood on it. Each body's own `ground` says whether it still does. */
  riders: Set<Collidable> | null = null;
  readonly #rules: MovementRules;
  /** The collider's shape in the entity's local coordinates. */
  #shape: Primitive | null = null;

  constructor(entity: Entity, rules: MovementRules) {
    this.entity = entity;
    this.transform = entity.transform;
    this.#rules = rules;
  }

  setShape(shape: Primitive | null): void {
    const { entity, transform } = this;
    const { world } = this.#rules;
    if (shape === null) {
      if (this.collider) world.remove(this.collider);
      this.collider = null;
    } else {
      const { a, b, c, d, x, y } = transform;
      const turned = transform.isTranslation ? shape : transformedShape(shape, new Matrix(a, b, c, d, 0, 0));
      if (this.collider) this.collider.reshape(turned);
      else this.collider = world.addWithId(entity.id, turned, entity.label, entity);
      this.collider.placeAt(x, y);
    }
    this.#shape = shape;
  }

  /** The bodies that are standing on it. */
  currentRiders(): Collidable[] {
    return [...(this.riders ?? [])].filter(({ body }) => body?.settings.ground === this.entity);
  }

  moveTo(to: Xy): void {
    if (this.collider && (this.body || this.entity.solid)) this.#rules.moveTo(this, to);
    else this.transform.place(to);
  }

  follow(to: Xy): void {
    if (this.collider && this.entity.solid) this.#rules.solids.carry(this, to);
    else this.transform.placeKeepingOffset(to);
  }

  placing(to: Xy): void {
    if (!this.collider) return;
    this.#rules.sweptContacts.record(this, to);
    this.collider.placeAt(to.x, to.y);
  }

  turned(): void {
    if (this.#shape) this.setShape(this.#shape);
  }

  jumping(): void {
    if (this.body) this.body.settings.ground = null;
  }
}

/** An entity's record, if it has one. A collider that the game added to the world itself may have any `data`, or none. */
export function collidableOf(entity: Entity | undefined): Collidable | null {
  const mover = entity?.transform?.mover;
  return mover instanceof Collidable ? mover : null;
}
