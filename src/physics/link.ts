import { transformedShape } from "../collision/transformed-shape.ts";
import type { Entity } from "../engine/scene/entity.ts";
import type { RigidLink } from "../engine/scene/mover.ts";
import { Circle } from "../geometry/circle.ts";
import { Matrix } from "../geometry/matrix.ts";
import { MutableVec, vecOf } from "../geometry/mutable-vec.ts";
import type { Vec } from "../geometry/vec.ts";
import { atan2 } from "../math/trigonometry.ts";
import { acceptsLabel, type RigidBodySettings } from "./body-settings.ts";
import { convexPieces } from "./convex-pieces.ts";
import type { SolverBody } from "./solver/body.ts";
import type { Piece, Surface } from "./solver/shapes.ts";
import type { SolverWorld } from "./solver/world.ts";
import type { Touch } from "./touches.ts";

/**
 * What an entity is to the solver. It moves a `"dynamic"` one, and with it each `"part"`, which is attached to that. It only
 * follows the others. For a `"swept"` one it has a stand-in, a dynamic body that is put back on the entity in each tick.
 */
export type Role = "dynamic" | "part" | "kinematic" | "static" | "swept";

/** A stand-in is this many pixels larger than its entity, so that a rigid body at rest against it does not overlap that. */
export const SKIN = 0.25;

/** Ties an entity to a body of the solver. Rigid bodies have one, and so do solids, swept bodies and the ends of joints. */
export class Link implements RigidLink {
  readonly entity: Entity;
  readonly body: SolverBody<Link>;
  role: Role = "static";
  /** The link whose body has its shapes, which is another only for a part. */
  root: Link = this;
  /** The links whose root it is, besides itself. One may have been detached since. */
  parts: Set<Link> | null = null;
  isSimulated = false;
  isObstacle = false;
  /** They are `null` unless the game has given the entity a rigid body. */
  settings: Readonly<RigidBodySettings> | null = null;
  surface: Surface | null = null;
  pieces: readonly Piece[] = [];
  /** The angular velocity, while the solver does not hold it. */
  spin = 0;
  /** Whether it is the stand-in of a swept body that is not trying to move. */
  isStanding = false;
  /** The pose that the solver knows of. */
  readonly position = new MutableVec();
  angle: number;
  readonly touches = new Set<Touch>();
  readonly joints = new Set<{ destroy(): void }>();
  /** The velocity, if it has been read since it last changed. */
  #velocity: Vec | null = null;
  #removeShapes: (() => void) | null = null;

  constructor(entity: Entity, world: SolverWorld<Link>) {
    this.entity = entity;
    this.position.copy(entity.transform);
    this.angle = entity.transform.orientation.worldRotation;
    const isRound = entity.collider instanceof Circle && entity.collider.center.length === 0;
    this.body = world.addBody(this, vecOf(this.position), this.angle, isRound);
  }

  get velocity(): Vec {
    this.#velocity ??= this.body.velocity;
    return this.#velocity;
  }

  set velocity(velocity: Vec) {
    this.body.velocity = velocity;
    // The game reads back what it set, and not the nearest 32-bit numbers.
    this.#velocity = velocity;
  }

  /** Whether the entity is no longer where the solver has it. */
  get hasStrayed(): boolean {
    const { x, y, orientation } = this.entity.transform;
    return x !== this.position.x || y !== this.position.y || orientation.worldRotation !== this.angle;
  }

  /** Call this after anything that may have changed the solver's velocity. */
  forgetVelocity(): void {
    this.#velocity = null;
  }

  accepts({ label }: Entity): boolean {
    const { settings } = this.root;
    return settings === null || acceptsLabel(settings, label);
  }

  wake(): void {
    if (this.isSimulated) this.root.body.isAwake = true;
  }

  /** Notes the entity's pose as the one that the solver knows of. */
  adoptPose(): void {
    this.position.copy(this.entity.transform);
    this.angle = this.entity.transform.orientation.worldRotation;
  }

  /** Puts the solver's body where the entity is, with no journey. */
  teleport(): void {
    this.adoptPose();
    this.body.place(this.position, this.angle);
  }

  /** Puts the entity where the solver has moved its body. */
  follow(x: number, y: number, cos: number, sin: number): void {
    const { transform } = this.entity;
    this.#velocity = null;
    if (!this.settings?.fixedRotation) {
      // The rotation goes on past a whole turn, as that of any other entity does.
      const angle = atan2(sin, cos);
      this.angle = angle + 2 * Math.PI * Math.round((this.angle - angle) / (2 * Math.PI));
      transform.setRotation(this.angle);
    }
    transform.place(this.position.set(x, y));
  }

  /** Starts a body afresh where its entity is, with no joints and no contacts, after the solver has lost track of it. */
  restart(): void {
    for (const joint of this.joints) joint.destroy();
    this.body.setType(null);
    this.teleport();
    this.body.setType(this.role === "kinematic" ? "kinematic" : "dynamic");
    this.#velocity = null;
  }

  /** Converts a point of the world to the body's coordinates, which are turned with the entity but not scaled. */
  toLocal(point: Vec): Vec {
    const { transform } = this.entity;
    return vecOf(transform).to(point).rotated(-transform.orientation.worldRotation);
  }

  /** From the entity's coordinates to those of its root's body. It is exactly the same wherever the root is. */
  get shapeMatrix(): Matrix {
    let matrix = Matrix.identity;
    for (
      let { transform } = this.entity;
      transform !== this.root.entity.transform && transform.parent;
      transform = transform.parent
    ) {
      const { rotation, scale } = transform.orientation;
      matrix = matrix.chained(Matrix.identity.scaled(scale).rotated(rotation).moved(transform.offset));
    }
    return matrix.scaled(this.root.entity.transform.orientation.worldScale);
  }

  /** The entity's collider as the solver's shapes. */
  ownPieces(): Piece[] {
    const { collider } = this.entity;
    return collider ? convexPieces(transformedShape(collider, this.shapeMatrix), this.role === "swept" ? SKIN : 0) : [];
  }

  /** Replaces its shapes. With no `surface`, it has none. */
  setPieces(pieces: readonly Piece[]): void {
    const { surface, root } = this;
    this.#removeShapes?.();
    this.pieces = surface ? pieces : [];
    this.#removeShapes = surface && pieces.length > 0 ? root.body.addShapes(this, pieces, surface) : null;
  }
}

/** An entity's link, if it has one. A collider that the game added to the world itself may have any `data`, or none. */
export function linkOf(entity: Entity | undefined): Link | null {
  const link = entity?.transform?.mover?.rigid;
  return link instanceof Link ? link : null;
}
