import type { Xy } from "../../geometry/mutable-vec.ts";
import type { Vec } from "../../geometry/vec.ts";
import { type Box2d, consume } from "./box2d.ts";
import { createShapes, type Piece, type Surface } from "./shapes.ts";
import type { Units } from "./units.ts";
import type { SolverWorld } from "./world.ts";

export type BodyType = "dynamic" | "kinematic" | "static";

/** The settings of a body that do not belong to its shapes. */
export interface BodyMotion {
  readonly damping: number;
  readonly angularDamping: number;
  readonly gravityScale: number;
  readonly fixedRotation: boolean;
  readonly bullet: boolean;
  readonly canSleep: boolean;
}

/** One Box2D body. It may not be used after `destroy`, since its id would then read another body. */
export class SolverBody<Owner> {
  readonly id: ReturnType<Box2d["b2CreateBody"]>;
  readonly #world: SolverWorld<Owner>;
  readonly #b2: Box2d;
  readonly #units: Units;

  constructor(world: SolverWorld<Owner>, owner: Owner | undefined, position: Xy, angle: number, isRound: boolean) {
    const { b2, units } = world;
    this.#world = world;
    this.#b2 = b2;
    this.#units = units;
    this.id = consume(b2.b2DefaultBodyDef(), (definition) => {
      definition.position = units.vector(position);
      definition.rotation = units.rotation(angle);
      // Box2D stops a spin at an eighth of a turn a step, which keeps strained joints from blowing up. A wheel needs more.
      definition.allowFastRotation = isRound;
      // A body that was created as another type keeps a stale flag, and is immovable once its rotation is fixed.
      definition.type = b2.b2BodyType.b2_dynamicBody;
      return b2.b2CreateBody(world.id, definition);
    });
    b2.b2Body_SetType(this.id, b2.b2BodyType.b2_staticBody);
    world.bodyOwners[this.id.index1] = owner;
  }

  /** With `null`, the body and its joints take no part in the world. */
  setType(type: BodyType | null): void {
    const b2 = this.#b2;
    if (type === null) {
      b2.b2Body_Disable(this.id);
      return;
    }
    b2.b2Body_SetType(this.id, b2.b2BodyType[`b2_${type}Body`]);
    b2.b2Body_Enable(this.id);
  }

  setMotion({ damping, angularDamping, gravityScale, fixedRotation, bullet, canSleep }: BodyMotion): void {
    const [b2, units, { id }] = [this.#b2, this.#units, this];
    b2.b2Body_SetLinearDamping(id, units.toSolver(damping, 0));
    b2.b2Body_SetAngularDamping(id, units.toSolver(angularDamping, 0));
    b2.b2Body_SetGravityScale(id, units.toSolver(gravityScale, 0));
    b2.b2Body_SetBullet(id, bullet);
    b2.b2Body_EnableSleep(id, canSleep);
    consume(new b2.b2MotionLocks(), (locks) => {
      Object.assign(locks, { linearX: false, linearY: false, angularZ: fixedRotation });
      b2.b2Body_SetMotionLocks(id, locks);
    });
  }

  /** Adds shapes, and returns the function that removes them. Call `updateMass` after either. */
  addShapes(owner: Owner, pieces: readonly Piece[], surface: Surface): () => void {
    return createShapes(this.#world, this.id, owner, pieces, surface);
  }

  updateMass(): void {
    const [b2, { id }] = [this.#b2, this];
    b2.b2Body_ApplyMassFromShapes(id);
    if (!consume(b2.b2Body_GetMotionLocks(id), ({ angularZ }) => angularZ)) return;
    // Otherwise part of each push would go into a spin that is then thrown away, and contacts would be soft.
    consume(b2.b2Body_GetMassData(id), (data) =>
      b2.b2Body_SetMassData(id, Object.assign(data, { rotationalInertia: 0 })),
    );
  }

  place(position: Xy, angle: number): void {
    this.#b2.b2Body_SetTransform(this.id, this.#units.vector(position), this.#units.rotation(angle));
  }

  get velocity(): Vec {
    return this.#units.take(this.#b2.b2Body_GetLinearVelocity(this.id));
  }

  set velocity(velocity: Xy) {
    this.#b2.b2Body_SetLinearVelocity(this.id, this.#units.vector(velocity));
  }

  get angularVelocity(): number {
    return this.#b2.b2Body_GetAngularVelocity(this.id) + 0;
  }

  set angularVelocity(speed: number) {
    this.#b2.b2Body_SetAngularVelocity(this.id, this.#units.toSolver(speed, 0));
  }

  get isAwake(): boolean {
    return this.#b2.b2Body_IsAwake(this.id);
  }

  set isAwake(isAwake: boolean) {
    this.#b2.b2Body_SetAwake(this.id, isAwake);
  }

  get mass(): number {
    return this.#b2.b2Body_GetMass(this.id);
  }

  get inertia(): number {
    return this.#units.fromSolver(this.#b2.b2Body_GetRotationalInertia(this.id), 2);
  }

  /** The centre of mass, in the world. */
  get center(): Vec {
    return this.#units.take(this.#b2.b2Body_GetWorldCenterOfMass(this.id));
  }

  velocityAt(point: Xy): Vec {
    return this.#units.take(this.#b2.b2Body_GetWorldPointVelocity(this.id, this.#units.vector(point)));
  }

  applyForce(force: Xy, at: Xy | undefined): void {
    const [b2, units] = [this.#b2, this.#units];
    if (at) b2.b2Body_ApplyForce(this.id, units.vector(force), units.vector(at, 1), true);
    else b2.b2Body_ApplyForceToCenter(this.id, units.vector(force), true);
  }

  applyImpulse(impulse: Xy, at: Xy | undefined): void {
    const [b2, units] = [this.#b2, this.#units];
    if (at) b2.b2Body_ApplyLinearImpulse(this.id, units.vector(impulse), units.vector(at, 1), true);
    else b2.b2Body_ApplyLinearImpulseToCenter(this.id, units.vector(impulse), true);
  }

  applyTorque(torque: number): void {
    this.#b2.b2Body_ApplyTorque(this.id, this.#units.toSolver(torque, 2), true);
  }

  applyAngularImpulse(impulse: number): void {
    this.#b2.b2Body_ApplyAngularImpulse(this.id, this.#units.toSolver(impulse, 2), true);
  }

  /** Its shapes and joints must have been removed. */
  destroy(): void {
    this.#world.bodyOwners[this.id.index1] = undefined;
    this.#b2.b2DestroyBody(this.id);
  }
}
