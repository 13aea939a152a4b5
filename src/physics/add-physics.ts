import type { Drawable } from "../draw/target.ts";
import { VisibleArea } from "../draw/visible-area.ts";
import type { Setup } from "../engine/run/game.ts";
import type { Entity } from "../engine/scene/entity.ts";
import type { Scene } from "../engine/scene/scene.ts";
import type { Stage } from "../engine/scene/stage.ts";
import { describe } from "../error/describe.ts";
import { HolmError } from "../error/holm-error.ts";
import { checkOptionNames } from "../error/unknown-name.ts";
import { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { checkedMaterial, type Material } from "./body-settings.ts";
import { checkedNumber, checkedVec } from "./checks.ts";
import { PhysicsEngine } from "./engine.ts";
import { type Blast, type ExplosionOptions, explode } from "./explosion.ts";
import { Rope, type RopeOptions, Spring, type SpringOptions } from "./joints/distance-joints.ts";
import { DragJoint, type DragOptions } from "./joints/drag-joint.ts";
import {
  type AxisJointOptions,
  DrivenJoint,
  type DrivenJointOptions,
  type SlidingMotor,
  type TurningMotor,
} from "./joints/driven-joints.ts";
import type { Joint } from "./joints/joint.ts";
import { type WeldOptions, weld } from "./joints/weld.ts";
import { PhysicsSystem } from "./physics-system.ts";
import { RigidBody, type RigidBodyOptions } from "./rigid-body.ts";

/** The settings of a scene's physics. */
export interface PhysicsOptions {
  /** In pixels a second per second: a number for downwards, or a vector. The default is none, as in a top-down game. */
  gravity?: number | Vec;
  /** The surfaces of solids and of a map's tiles, by label, such as `{ ice: { friction: 0 } }`. */
  materials?: Readonly<Record<string, Partial<Material>>>;
  /**
   * The scale that the solver's tolerances suit. The default, 32, is for bodies from about 4 to 300 pixels across, at up
   * to 12,800 pixels a second. It changes no unit.
   */
  pixelsPerMeter?: number;
  /** How many times the solver goes over each step. The default is 4. More makes chains and heavy loads stiffer. */
  substeps?: number;
}

const added = /* @__PURE__ */ new WeakMap<Stage, Physics>();

/**
 * Gives a scene rigid bodies. Its solid entities and maps are their ground, whether they are added before or after.
 * `engine` is the asset that `physicsEngine()` loaded. All of it ends with the scene.
 * @throws HolmError if the scene has physics already, or an option is unknown or has a bad value.
 * @example
 * ```ts
 * import { rect, type Scene, vec } from "holm";
 * import { addPhysics, type PhysicsEngine } from "holm/physics";
 * declare const scene: Scene, engine: PhysicsEngine;
 *
 * const physics = addPhysics(scene, engine, { gravity: 900 });
 * scene.add({ collider: rect(0, 160, 320, 20), solid: true });
 * physics.add(scene.add({ position: vec(80, 40), collider: rect(-8, -8, 16, 16) }), { bounce: 0.2 });
 * ```
 */
export function addPhysics<S extends Setup>(
  scene: Scene<S>,
  engine: PhysicsEngine,
  options: PhysicsOptions = {},
): Physics {
  const { stage } = scene;
  if (!(engine instanceof PhysicsEngine)) {
    const cure = "Put physics: physicsEngine() in the game's assets, and pass scene.assets.physics.";
    throw new HolmError("bad-engine", `addPhysics needs the loaded engine, but got ${describe(engine)}. ${cure}`);
  }
  checkOptionNames("physics option", options, ["gravity", "materials", "pixelsPerMeter", "substeps"]);
  if (added.has(stage))
    throw new HolmError("has-physics", "This scene has physics already. Get it with physicsOf(scene).");
  if (stage.hasEnded) throw new HolmError("scene-ended", "Physics cannot be added to a scene that has ended.");
  const gravity = checkedGravity(options.gravity ?? 0);
  const system = new PhysicsSystem(stage, engine.solver, {
    pixelsPerMeter: checkedNumber("pixelsPerMeter", options.pixelsPerMeter ?? 32, 0.01, 10_000),
    substeps: Math.round(checkedNumber("The number of substeps", options.substeps ?? 4, 1, 64)),
    materials: new Map(
      Object.entries(options.materials ?? {}).map(([label, material]) => [label, checkedMaterial(material)]),
    ),
  });
  system.gravity = gravity;
  const physics = new Physics(stage.systems.add(system));
  added.set(stage, physics);
  return physics;
}

/**
 * Returns what `addPhysics` made for a scene, as for a test or for code that has only the scene.
 * @throws HolmError if the scene has no physics.
 */
export function physicsOf<S extends Setup>(scene: Scene<S>): Physics {
  const physics = added.get(scene.stage);
  if (physics) return physics;
  throw new HolmError("no-physics", `Scene "${scene.name}" has no physics. Call addPhysics first.`);
}

/**
 * A scene's rigid bodies and joints. `addPhysics` makes this.
 *
 * A joint is made where its entities are now. A rigid body can be given in place of its entity. At least one end has one,
 * and the other can be any entity of the scene,
 * or `null` for the world. Each method that makes one throws a `HolmError`, and changes nothing, if an entity is destroyed
 * or in another scene, or if an option is unknown or has a bad value.
 */
export class Physics {
  /** @internal A checksum does not walk its fields. */
  static readonly isOpaque = true;
  /**
   * A graphic of the solver's shapes, joints and contacts, as the debug overlay draws them. Give it to an entity at (0, 0)
   * to see them in a test's picture or a native window.
   */
  readonly debugView: Drawable;
  readonly #system: PhysicsSystem;

  /** @internal */
  constructor(system: PhysicsSystem) {
    this.#system = system;
    this.debugView = {
      draw(target) {
        const { x, y, halfWidth, halfHeight, isFinite: shows } = VisibleArea.of(target);
        const lines = shows
          ? system.debugLines(new Rect(x - halfWidth, y - halfHeight, 2 * halfWidth, 2 * halfHeight))
          : [];
        const width = 1 / Math.sqrt(Math.abs(target.matrix.determinant));
        for (const { figure, color } of lines) target.stroke(figure, color, { width });
      },
    };
  }

  /** In pixels a second per second. A number sets it downwards. Changing it wakes every body. */
  get gravity(): Vec {
    return this.#system.gravity;
  }

  set gravity(gravity: number | Vec) {
    this.#system.checkRunning();
    this.#system.gravity = checkedGravity(gravity);
  }

  /** Every rigid body, in the order that they were added. */
  get bodies(): RigidBody[] {
    return [...this.#system.bodies.values()];
  }

  /** Every joint, in the order that they were made. */
  get joints(): Joint[] {
    return [...this.#system.joints];
  }

  /**
   * Gives an entity a rigid body in the shape of its collider, which moves and turns it from now on. The entity becomes
   * `solid`. Solid entities that are attached to a dynamic body are further shapes of that body.
   * @throws HolmError if the entity has no collider, has a swept `body` or a rigid one, or is not alive in this scene.
   */
  add(entity: Entity, options: RigidBodyOptions = {}): RigidBody {
    return new RigidBody(this.#system, entity, options);
  }

  /** Returns an entity's rigid body, or `null`. */
  bodyOf(entity: Entity): RigidBody | null {
    return this.#system.bodies.get(entity) ?? null;
  }

  /**
   * Throws the dynamic bodies near a point away from it, and returns those that it reached. Walls do not shelter them.
   * @throws HolmError if it has no radius, or neither a speed nor an impulse.
   */
  explode(at: Vec, options: ExplosionOptions): Blast[] {
    return explode(this.#system, at, options);
  }

  /** Pins two entities together at a point that both can turn about (a revolute joint), as for a door or a seesaw. */
  hinge(
    first: Entity | RigidBody,
    second: Entity | RigidBody | null,
    options: DrivenJointOptions<TurningMotor> = {},
  ): DrivenJoint<TurningMotor> {
    return new DrivenJoint(this.#system, "hinge", entityOf(first), entityOf(second), options);
  }

  /** Lets an entity move along one axis of another and not turn (a prismatic joint), as for a piston or a lift. */
  slider(
    first: Entity | RigidBody,
    second: Entity | RigidBody | null,
    options: AxisJointOptions<SlidingMotor> = {},
  ): DrivenJoint<SlidingMotor> {
    return new DrivenJoint(this.#system, "slider", entityOf(first), entityOf(second), options);
  }

  /** Puts a wheel on a chassis. Its motor turns it, and its spring and limits are those of its suspension. */
  wheel(
    wheel: Entity | RigidBody,
    chassis: Entity | RigidBody | null,
    options: AxisJointOptions<TurningMotor> = {},
  ): DrivenJoint<TurningMotor> {
    return new DrivenJoint(this.#system, "wheel", entityOf(wheel), entityOf(chassis), options);
  }

  /** Ties two entities together with a rope, which can go slack. */
  rope(first: Entity | RigidBody, second: Entity | RigidBody | null, options: RopeOptions = {}): Rope {
    return new Rope(this.#system, entityOf(first), entityOf(second), options);
  }

  /** Joins two entities with a spring. */
  spring(first: Entity | RigidBody, second: Entity | RigidBody | null, options: SpringOptions = {}): Spring {
    return new Spring(this.#system, entityOf(first), entityOf(second), options);
  }

  /** Fixes two entities to each other, for something that can break or bend. Attach what never does. */
  weld(first: Entity | RigidBody, second: Entity | RigidBody | null, options: WeldOptions = {}): Joint {
    return weld(this.#system, entityOf(first), entityOf(second), options);
  }

  /** Takes hold of a body, and pulls it to the joint's `target` (a mouse joint). A `draggable` body gets one by itself. */
  drag(entity: Entity | RigidBody, options: DragOptions = {}): DragJoint {
    return new DragJoint(this.#system, entityOf(entity), options);
  }
}

function checkedGravity(gravity: number | Vec): Vec {
  return typeof gravity === "number" ? new Vec(0, checkedNumber("Gravity", gravity)) : checkedVec("Gravity", gravity);
}

function entityOf<Other>(end: RigidBody | Other): Entity | Other {
  return end instanceof RigidBody ? end.link.entity : end;
}
