import type { Entity } from "../../engine/scene/entity.ts";
import type { StateHash } from "../../engine/scene/system.ts";
import { HolmError } from "../../error/holm-error.ts";
import { Emitter } from "../../events/emitter.ts";
import { vecOf } from "../../geometry/mutable-vec.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Link } from "../link.ts";
import type { PhysicsSystem } from "../physics-system.ts";
import type { JointKind, JointSettings, SolverJoint } from "../solver/joint.ts";
import { checkedLoad, type JointOptions } from "./joint-options.ts";

/** The events of a joint, for `joint.on`. */
export interface JointEvents {
  /** Its load passed `breakForce` or `breakTorque`, and it has been destroyed. */
  break: undefined;
}

/** @internal All that a joint is made from. Its options have been checked, and its points are in the world. */
export interface JointPlan {
  readonly kind: JointKind;
  readonly points: readonly [Vec, Vec];
  /** The direction that a slider or a wheel's suspension moves in. */
  readonly axis?: Vec;
  readonly collide: boolean;
  readonly settings: Partial<JointSettings>;
}

/** One end of a joint. With no link, it is fixed to the world. */
interface End {
  readonly link: Link | null;
  /** These are in the coordinates of the link's body. */
  point: Vec;
  readonly angle: number;
}

/**
 * A constraint between two entities, or between one and the world. It is destroyed with either of them. After that, setting
 * anything or reading its load throws a `HolmError`.
 */
export class Joint extends Emitter<JointEvents> {
  /** The entity that was given first. Angles and distances are this one's, relative to the second. */
  readonly first: Entity;
  /** The entity that was given second, or `null` for the world. */
  readonly second: Entity | null;
  readonly #system: PhysicsSystem;
  readonly #ends: readonly [End, End];
  /** The links that it must not outlive: those of its entities, and the roots of any that are parts. */
  readonly #holders: readonly Link[];
  readonly #solver: SolverJoint;
  #settings: JointSettings;

  /** @internal `plan` is called once the entities are known to be good, and may throw. */
  constructor(
    system: PhysicsSystem,
    first: Entity,
    second: Entity | null,
    options: JointOptions,
    plan: () => JointPlan,
  ) {
    super(["break"]);
    checkEnds(system, first, second);
    const { kind, points, axis, collide, settings } = plan();
    const breakForce = checkedLoad("breakForce", options.breakForce ?? Infinity);
    const breakTorque = checkedLoad("breakTorque", options.breakTorque ?? Infinity);
    this.first = first;
    this.second = second;
    this.#system = system;
    this.#settings = { limits: null, motor: null, spring: null, length: 0, breakForce, breakTorque, ...settings };
    const [moving, base] = [first, second].map((entity, i): End => {
      const link = entity && this.#hold(entity);
      const turn = link?.entity.transform.orientation.worldRotation ?? 0;
      return { link, point: link?.toLocal(points[i]) ?? points[i], angle: (axis?.angle ?? 0) - turn };
    });
    this.#ends = [moving, base];
    this.#holders = [first, second, moving.link?.entity, base.link?.entity].flatMap((entity) =>
      entity ? system.links.require(entity) : [],
    );
    for (const link of this.#holders) link.joints.add(this);
    const [movingFrame, baseFrame] = this.#ends.map(({ link, point, angle }) => ({
      body: link?.body ?? system.anchor,
      point,
      angle,
    }));
    const spec = { kind, moving: movingFrame, base: baseFrame, collide: options.collide ?? collide };
    this.#solver = system.world.addJoint(spec, () => void system.overloaded.add(this));
    this.#solver.configure(this.#settings);
    system.joints.add(this);
  }

  /** Whether it has broken, or has been destroyed by itself or with an entity or its scene. */
  get isDestroyed(): boolean {
    return !this.#system.joints.has(this);
  }

  /** Where it is fixed on the first entity and on the second, in the world. While a frame is drawn, they are as drawn. */
  get anchors(): [Vec, Vec] {
    const [first, second] = this.#ends.map(({ link, point }) =>
      link ? link.entity.position.add(point.rotated(shownAngle(link))) : point,
    );
    return [first, second];
  }

  /** The force that it put on the first entity in the last tick. Holding up a body takes its mass times gravity. */
  get force(): Vec {
    return this.#live().force;
  }

  /** The torque that it put on the first entity in the last tick. */
  get torque(): number {
    return this.#live().torque;
  }

  /** The force at which it breaks. The default is `Infinity`. */
  get breakForce(): number {
    return this.#settings.breakForce;
  }

  set breakForce(force: number) {
    this.configure({ breakForce: checkedLoad("breakForce", force) });
  }

  /** The torque at which it breaks. The default is `Infinity`. */
  get breakTorque(): number {
    return this.#settings.breakTorque;
  }

  set breakTorque(torque: number) {
    this.configure({ breakTorque: checkedLoad("breakTorque", torque) });
  }

  /** Parts the two entities, with no `break` event. It is safe at any time, and a second call does nothing. */
  destroy(): void {
    if (!this.#system.joints.delete(this)) return;
    this.#solver.destroy();
    for (const link of this.#holders) {
      link.joints.delete(this);
      this.#system.links.markChanged(link.entity);
    }
  }

  /** @internal */
  get settings(): JointSettings {
    return this.#settings;
  }

  /** @internal The angles in the world of its frames on the first entity and on the second. They start alike. */
  get frameAngles(): number[] {
    return this.#ends.map(({ link, angle }) => angle + (link ? shownAngle(link) : 0));
  }

  /** @internal */
  configure(changes: Partial<JointSettings>): void {
    const solver = this.#live();
    const settings = { ...this.#settings, ...changes };
    // A game may set a motor in every tick, and its bodies should still be able to sleep.
    if (`${numbersOf(settings)}` !== `${numbersOf(this.#settings)}`) solver.configure(settings);
    this.#settings = settings;
  }

  /** @internal Moves an end that is fixed to the world. */
  moveBase(point: Vec): void {
    this.#live().moveBase(point);
    this.#ends[1].point = point;
  }

  /** @internal */
  break(): void {
    if (this.isDestroyed) return;
    this.destroy();
    this.fire("break", undefined);
  }

  /** @internal */
  hash(hash: StateHash): void {
    hash.numbers(this.first.id, this.second?.id ?? 0, ...numbersOf(this.#settings));
    for (const { point, angle } of this.#ends) hash.numbers(point.x, point.y, angle);
  }

  /** Gives an entity a link that is up to date, and returns the one whose body the joint goes on. */
  #hold(entity: Entity): Link {
    const { links } = this.#system;
    const link = links.require(entity);
    link.joints.add(this);
    links.update();
    return link.root;
  }

  #live(): SolverJoint {
    if (!this.isDestroyed) return this.#solver;
    throw new HolmError(
      "removed-joint",
      `That joint of ${this.first} has broken or been destroyed. Check isDestroyed first.`,
    );
  }
}

/** @internal Where an entity is, whether or not a frame is being drawn. */
export function placeOf({ transform }: Entity): Vec {
  return vecOf(transform);
}

function checkEnds(system: PhysicsSystem, first: Entity, second: Entity | null): void {
  system.checkEntity("A joint cannot be made to", first);
  if (second !== null) system.checkEntity("A joint cannot be made to", second);
  const [one, other] = [first, second].map((entity) => entity && carrierOf(system, entity));
  if (one === other)
    throw new HolmError("bad-joint", `A joint is between two bodies, but both its ends are on ${one}.`);
  if ([one, other].some((entity) => entity && system.bodies.has(entity))) return;
  throw new HolmError(
    "bad-joint",
    `A joint needs a rigid body at one end at least. Call physics.add for ${first} first.`,
  );
}

/** The dynamic body that an entity is part of, or else the entity itself. */
function carrierOf(system: PhysicsSystem, entity: Entity): Entity {
  let top = entity;
  while (top.parent) top = top.parent;
  return system.bodies.get(top)?.type === "dynamic" ? top : entity;
}

function shownAngle({ entity: { transform } }: Link): number {
  return transform.orientation.worldRotation + transform.shownTurn;
}

function numbersOf({ limits, motor, spring, length, breakForce, breakTorque }: JointSettings): number[] {
  const pairs = [limits, motor && [motor.speed, motor.strength], spring && [spring.frequency, spring.damping]];
  return [length, breakForce, breakTorque, ...pairs.flatMap((pair) => pair ?? [NaN, NaN])];
}
