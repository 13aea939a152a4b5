import type { ContactImpact } from "../engine/movement/contact.ts";
import type { Entity } from "../engine/scene/entity.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { vecOf } from "../geometry/mutable-vec.ts";
import { Vec } from "../geometry/vec.ts";
import type { Limits } from "../math/limits.ts";
import { clamp } from "../math/scalar.ts";
import { changedSettings, DEFAULT_SETTINGS, type RigidBodySettings, SETTING_NAMES } from "./body-settings.ts";
import { checkedNumber, checkedPositive, checkedVec } from "./checks.ts";
import type { Link } from "./link.ts";
import type { PhysicsSystem } from "./physics-system.ts";

/** What a rigid body starts with. */
export interface RigidBodyOptions extends Partial<RigidBodySettings> {
  /** Its spin, in radians a second. Its velocity is the entity's. */
  angularVelocity?: number;
}

const atLeastZero = (value: number): number => Math.max(value, 0);

/**
 * A body that can spin, stack and be joined to others. `physics.add` makes one. Its position, rotation and velocity are its
 * entity's, and each of its settings is a property. Lengths are in pixels, and times in seconds.
 * Once it is removed, or its entity is destroyed, any use but `isRemoved` and `entity` throws a `HolmError`.
 * @example
 * ```ts
 * import { vec } from "holm";
 * import type { RigidBody } from "holm/physics";
 * declare const ball: RigidBody;
 *
 * ball.bounce = 0.8;
 * ball.applyImpulse(vec(0, -300).scaled(ball.mass)); // It leaves at 300 pixels a second.
 * ```
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the static block defines the settings.
export class RigidBody {
  /** @internal A checksum does not walk its fields. */
  static readonly isOpaque = true;
  /** @internal */
  static readonly limits: Limits = {
    ...{ friction: atLeastZero, damping: atLeastZero, angularDamping: atLeastZero, rollingResistance: atLeastZero },
    bounce: (bounce) => clamp(bounce, 0, 1),
  };
  /** The entity that it moves. */
  readonly entity: Entity;
  readonly #link: Link;
  readonly #system: PhysicsSystem;
  readonly #wasSolid: Entity["solid"];

  static {
    // Other engines keep these on the body, and in plain JavaScript a wrong guess would otherwise do nothing.
    for (const name of ["position", "rotation", "velocity"] as const) {
      Object.defineProperty(RigidBody.prototype, name, {
        get(this: RigidBody) {
          return this.#live().entity[name];
        },
        set(this: RigidBody, value: unknown) {
          Reflect.set(this.#live().entity, name, value);
        },
      });
    }
    for (const name of SETTING_NAMES) {
      Object.defineProperty(RigidBody.prototype, name, {
        get(this: RigidBody) {
          return this.#live().settings?.[name];
        },
        set(this: RigidBody, value: unknown) {
          const old = this.#live().settings ?? DEFAULT_SETTINGS;
          if (value !== old[name]) this.#configure(changedSettings(old, { [name]: value }));
        },
      });
    }
  }

  /** @internal */
  constructor(system: PhysicsSystem, entity: Entity, options: RigidBodyOptions) {
    system.checkEntity("A rigid body cannot be added to", entity);
    checkOptionNames("rigid body option", options, [...SETTING_NAMES, "angularVelocity"]);
    const settings = changedSettings(DEFAULT_SETTINGS, options);
    const spin = checkedNumber("An angular velocity", options.angularVelocity ?? 0);
    if (!entity.collider)
      throw new HolmError("no-collider", `A rigid body takes its shape from a collider, and ${entity} has none.`);
    if (entity.body)
      throw new HolmError(
        "has-body",
        `Because ${entity} has a swept body, it cannot have a rigid one. Leave out its body option.`,
      );
    if (system.bodies.has(entity))
      throw new HolmError("has-rigid-body", `There is already a rigid body on ${entity}. Get it with physics.bodyOf.`);
    this.entity = entity;
    this.#system = system;
    this.#link = system.links.require(entity);
    this.#link.spin = spin;
    this.#wasSolid = entity.solid;
    entity.solid ||= true;
    system.bodies.set(entity, this);
    this.#configure(settings);
  }

  /** @internal */
  get link(): Link {
    return this.#live();
  }

  /** Whether it has been removed, by `remove` or with its entity or its scene. */
  get isRemoved(): boolean {
    return this.#system.bodies.get(this.entity) !== this;
  }

  /**
   * Its area in square pixels times its density, with that of its parts. It is 0 unless the body is dynamic. Setting it
   * changes the density to suit.
   * @throws HolmError if it is set to anything but a positive number, or for a body that is not dynamic.
   */
  get mass(): number {
    return this.#dynamic()?.body.mass ?? 0;
  }

  set mass(mass: number) {
    const old = this.mass;
    checkedPositive("A rigid body's mass", mass);
    if (old === 0)
      throw new HolmError("bad-option", `The body of ${this.entity} is not dynamic, and so has no mass to set.`);
    this.density *= mass / old;
  }

  /** The size of the force of gravity on it, which is what holding it up takes. A joint's `breakForce` can be a few times this. */
  get weight(): number {
    return this.mass * Math.abs(this.gravityScale) * this.#system.gravity.length;
  }

  /** Its moment of inertia about its centre of mass, which is to a torque what its mass is to a force. */
  get inertia(): number {
    return this.#dynamic()?.body.inertia ?? 0;
  }

  /** Its centre of mass, in the world. */
  get center(): Vec {
    return this.#dynamic()?.body.center ?? vecOf(this.entity.transform);
  }

  /** Its spin in radians a second, clockwise on the screen. A kinematic body turns by it too. */
  get angularVelocity(): number {
    return this.#dynamic()?.body.angularVelocity ?? this.#link.spin;
  }

  set angularVelocity(speed: number) {
    const link = this.#dynamic();
    checkedNumber("An angular velocity", speed);
    if (link) link.body.angularVelocity = speed;
    else if (this.#link.role === "kinematic") this.#link.spin = speed;
    this.#system.spinning.add(this.#link);
  }

  /** Whether it is a dynamic body that is not asleep. A body wakes by itself when anything disturbs it. */
  get isAwake(): boolean {
    return this.#dynamic()?.body.isAwake ?? false;
  }

  set isAwake(isAwake: boolean) {
    const link = this.#dynamic();
    if (link) link.body.isAwake = !!isAwake;
  }

  /** What it was touching in the last tick, with the latest normal and point. One entity can be there several times. */
  get contacts(): ContactImpact[] {
    const link = this.#live();
    return [...link.touches].flatMap((touch) => this.#system.touches.describe(touch, link) ?? []);
  }

  /** The velocity of the point of the body that is at a point of the world, with its spin. */
  velocityAt(point: Vec): Vec {
    const link = this.#dynamic();
    checkedVec("A point", point);
    if (link) return link.body.velocityAt(point);
    const { x, y } = this.center.to(point);
    return this.entity.velocity.add(new Vec(-y, x).scaled(this.#link.spin));
  }

  /**
   * Pushes it throughout the coming tick, so call this in every tick for a lasting force. A force of `mass` speeds it up by
   * a pixel a second in each second. With `at`, a point of the world, it also turns. Only a dynamic body is affected.
   * @throws HolmError if the force or the point is not finite.
   */
  applyForce(force: Vec, at?: Vec): void {
    this.#live();
    checkedVec("A force", force);
    if (at !== undefined) checkedVec("The point of a force", at);
    this.#applyInStep(({ body }) => body.applyForce(force, at));
  }

  /**
   * Hits it, which changes its velocity at once by the impulse over its `mass`. With `at`, a point of the world, it also
   * spins. Only a dynamic body is affected.
   * @throws HolmError if the impulse or the point is not finite.
   */
  applyImpulse(impulse: Vec, at?: Vec): void {
    const link = this.#dynamic();
    checkedVec("An impulse", impulse);
    if (at !== undefined) checkedVec("The point of an impulse", at);
    link?.body.applyImpulse(impulse, at);
    link?.forgetVelocity();
  }

  /**
   * Twists it clockwise throughout the coming tick. A torque of `inertia` adds a radian a second in each second.
   * @throws HolmError if the torque is not finite.
   */
  applyTorque(torque: number): void {
    this.#live();
    checkedNumber("A torque", torque);
    this.#applyInStep(({ body }) => body.applyTorque(torque));
  }

  /**
   * Changes its spin at once, by the impulse over its `inertia`.
   * @throws HolmError if the impulse is not finite.
   */
  applyAngularImpulse(impulse: number): void {
    const link = this.#dynamic();
    checkedNumber("An angular impulse", impulse);
    link?.body.applyAngularImpulse(impulse);
  }

  /** Takes the body and its joints out of the world. The entity stays, with its velocity, and `solid` as it was before. */
  remove(): void {
    const link = this.#live();
    const { bodies, drags, links } = this.#system;
    drags.setDraggable(this.entity, false);
    for (const joint of link.joints) joint.destroy();
    bodies.delete(this.entity);
    link.settings = null;
    link.spin = 0;
    this.entity.solid = this.#wasSolid;
    links.update();
  }

  #configure(settings: RigidBodySettings): void {
    const { links, drags, spinning } = this.#system;
    this.#link.settings = settings;
    links.markChanged(this.entity);
    links.update();
    drags.setDraggable(this.entity, settings.draggable);
    if (this.#link.role === "kinematic") spinning.add(this.#link);
  }

  #applyInStep(apply: (link: Link) => void): void {
    this.#system.forces.push(() => !this.isRemoved && this.#link.role === "dynamic" && apply(this.#link));
  }

  /** Its link, brought up to date, if the solver is moving it. */
  #dynamic(): Link | null {
    const link = this.#live();
    this.#system.links.update();
    return link.role === "dynamic" ? link : null;
  }

  #live(): Link {
    if (!this.isRemoved) return this.#link;
    const cause = this.entity.isDestroyed
      ? "its entity was destroyed"
      : this.#system.hasEnded
        ? "its scene ended"
        : "remove was called";
    throw new HolmError(
      "removed-body",
      `The rigid body of ${this.entity} is gone, because ${cause}. Check isRemoved first.`,
    );
  }
}

/** A rigid body has each of its settings as a property, which throws a `HolmError` if it is given a bad value. */
export interface RigidBody extends RigidBodySettings, Pick<Entity, "position" | "rotation" | "velocity"> {}
