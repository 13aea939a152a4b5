import type { RigidWorld } from "../engine/movement/rigid-world.ts";
import type { Entity } from "../engine/scene/entity.ts";
import type { Stage } from "../engine/scene/stage.ts";
import type { StateHash, System } from "../engine/scene/system.ts";
import { HolmError } from "../error/holm-error.ts";
import type { Rect } from "../geometry/rect.ts";
import { Vec } from "../geometry/vec.ts";
import { type Material, SETTING_NAMES } from "./body-settings.ts";
import { blocks, collides, LONGEST_STEP } from "./collision-rules.ts";
import { type DebugLine, debugLines } from "./debug-lines.ts";
import type { Joint } from "./joints/joint.ts";
import { driveKinematic, snapKinematic } from "./kinematic.ts";
import { type Link, linkOf } from "./link.ts";
import { Links } from "./links.ts";
import { PointerDrags } from "./pointer-drags.ts";
import type { RigidBody } from "./rigid-body.ts";
import type { SolverBody } from "./solver/body.ts";
import type { Solver, SolverWorld } from "./solver/world.ts";
import { SweptBodies } from "./swept-bodies.ts";
import { Touches } from "./touches.ts";

export interface WorldSettings {
  readonly pixelsPerMeter: number;
  readonly substeps: number;
  readonly materials: ReadonlyMap<string, Material>;
}

/** In metres. At its top speed a body goes less than 7 in a step. */
const IMPOSSIBLE_MOVE = 10_000;

/** A scene's rigid bodies: it steps the solver in each tick, between the moves of other entities and the contact events. */
export class PhysicsSystem implements System, RigidWorld {
  readonly phase = "physics";
  readonly stage: Stage;
  readonly world: SolverWorld<Link>;
  readonly links: Links;
  readonly touches: Touches;
  readonly drags: PointerDrags;
  /** The end of a joint that is fixed to the world. */
  readonly anchor: SolverBody<Link>;
  readonly bodies = new Map<Entity, RigidBody>();
  readonly joints = new Set<Joint>();
  /** The kinematic bodies that turn by an angular velocity. */
  readonly spinning = new Set<Link>();
  /** Applies each of the forces that last for the coming tick. */
  forces: (() => void)[] = [];
  /** The joints whose `break` event is due. */
  readonly overloaded = new Set<Joint>();
  hasEnded = false;
  readonly #swept: SweptBodies;
  readonly #substeps: number;
  /** The bodies that the last step gave an impossible pose. */
  readonly #blownUp: Link[] = [];
  #gravity = Vec.zero;
  /** Whether the movement phase has run in this tick, and is waiting for this one. */
  #isDue = false;
  #hasStepped = true;
  #isStepping = false;

  constructor(stage: Stage, solver: Solver, { pixelsPerMeter, substeps, materials }: WorldSettings) {
    this.stage = stage;
    this.#substeps = substeps;
    this.world = solver<Link>(pixelsPerMeter, {
      collides,
      blocks: (a, b, normal) => blocks(a, b, normal, this.#up),
      moved: (link, x, y, cos, sin) => {
        const distance = Math.abs(x - link.position.x) + Math.abs(y - link.position.y);
        if (!(distance < IMPOSSIBLE_MOVE * pixelsPerMeter && Number.isFinite(cos + sin))) this.#blownUp.push(link);
        else if (link.role === "dynamic") link.follow(x, y, cos, sin);
      },
      touched: (pair, a, b) => this.touches.begin(pair, a, b),
      parted: (pair) => this.touches.end(pair),
    });
    const { movement } = stage;
    this.anchor = this.world.addBody(undefined, Vec.zero, 0);
    this.links = new Links(stage, this.world, materials);
    this.touches = new Touches(movement.contacts, this.world);
    this.drags = new PointerDrags(this);
    this.#swept = new SweptBodies(this.links.swept, movement);
    for (const entity of stage.entities) if (movement.contacts.listenerOf(entity)) this.touches.listen(entity);
    movement.rigid = this;
  }

  get gravity(): Vec {
    return this.#gravity;
  }

  set gravity(gravity: Vec) {
    this.world.setGravity(gravity);
    if (!gravity.equals(this.#gravity, 0)) for (const link of this.links.all) link.wake();
    this.#gravity = gravity;
  }

  get hasSensors(): boolean {
    return this.links.sensors.size > 0;
  }

  /** Throws if the scene has ended, and the solver's world with it. */
  checkRunning(): void {
    if (this.hasEnded)
      throw new HolmError("scene-ended", "This physics ended with its scene. Call addPhysics in each scene.");
  }

  /** Throws unless a value is a living entity of this scene. `what` begins the message. */
  checkEntity(what: string, entity: Entity): void {
    this.checkRunning();
    if (this.stage.entities.has(entity)) return;
    const problem = !entity?.transform
      ? "is not an entity"
      : entity.isDestroyed
        ? "has been destroyed"
        : "is in another scene";
    throw new HolmError("bad-entity", `${what} ${entity?.transform ? entity : "what it was given"}, which ${problem}.`);
  }

  changed(entity: Entity): void {
    if (!(this.#isStepping && entity.transform.mover?.rigid?.isSimulated)) this.links.markChanged(entity);
  }

  checkChange(entity: Entity, property: "body" | "collider"): void {
    if (!this.bodies.has(entity)) return;
    const change = property === "body" ? "be given a swept body" : "lose its collider";
    throw new HolmError(
      "has-rigid-body",
      `Because ${entity} has a rigid body, it cannot ${change}. Remove that first.`,
    );
  }

  beginTick(): void {
    if (!this.#hasStepped) snapKinematic(this.links.moving);
    if (this.stage.isPaused) this.forces = [];
    this.#hasStepped = false;
  }

  beforeMoves(seconds: number): void {
    this.#isDue = true;
    this.flush();
    for (const link of this.spinning) {
      if (link.role !== "kinematic" || link.spin === 0) this.spinning.delete(link);
      else link.entity.rotation += link.spin * seconds;
    }
    this.#swept.noteVelocities();
  }

  attemptedMove(entity: Entity, dx: number, dy: number): void {
    const link = linkOf(entity);
    if (link?.role === "swept" && !this.stage.isPaused) this.#swept.noteAttempt(link, new Vec(dx, dy));
  }

  tick(seconds: number): void {
    if (!this.#isDue) return;
    this.#isDue = false;
    this.drags.endReleased();
    this.flush();
    const { forces } = this;
    this.forces = [];
    if (seconds > 0) this.#step(seconds, forces);
    this.touches.update(this.links.sensors);
    this.stage.movement.finishTick();
    for (const joint of this.overloaded) {
      this.overloaded.delete(joint);
      joint.break();
    }
  }

  flush(): void {
    if (this.hasEnded) return;
    this.stage.movement.world.flush();
    this.links.updateAll();
  }

  listened(entity: Entity, event: unknown): void {
    if (event === "contactStart" || event === "contactEnd") this.touches.listen(entity);
  }

  removed(entity: Entity): void {
    if (this.hasEnded) return;
    const link = linkOf(entity);
    if (link) this.spinning.delete(link);
    this.bodies.delete(entity);
    this.touches.forget(entity);
    this.links.remove(entity);
  }

  hash(hash: StateHash): void {
    hash.numbers(this.#gravity.x, this.#gravity.y, this.bodies.size, this.joints.size, this.forces.length);
    for (const { link } of this.bodies.values()) {
      const { entity, role, body, spin, settings } = link;
      hash.numbers(entity.id, role === "dynamic" ? body.angularVelocity : spin, +(role === "dynamic" && body.isAwake));
      for (const name of SETTING_NAMES) {
        const value = settings?.[name];
        if (typeof value === "number" || typeof value === "boolean") hash.numbers(+value);
        else hash.text(value ? `${value}` : "");
      }
    }
    for (const joint of this.joints) joint.hash(hash);
  }

  debugLines(area: Rect): DebugLine[] {
    return this.hasEnded ? [] : debugLines(this, area);
  }

  suspend(): void {
    this.drags.endAll();
  }

  end(): void {
    this.links.releaseAll();
    this.stage.movement.rigid = null;
    this.hasEnded = true;
    this.bodies.clear();
    this.joints.clear();
    this.world.destroy();
  }

  get #up(): Vec {
    return this.#gravity.length === 0 ? new Vec(0, -1) : this.#gravity.unit.scaled(-1);
  }

  #step(seconds: number, forces: (() => void)[]): void {
    this.#hasStepped = true;
    driveKinematic(this.links.moving, seconds);
    this.#swept.placeStandIns(seconds, forces);
    const steps = Math.max(Math.ceil(seconds / LONGEST_STEP - 1e-6), 1);
    this.#isStepping = true;
    try {
      for (let i = 0; i < steps; i++) {
        for (const apply of forces) apply();
        this.world.step(seconds / steps, this.#substeps);
        for (const link of this.#blownUp.splice(0)) {
          const cause = "A joint that is far from its bodies, or that something forces apart, can do that.";
          this.stage.warn(
            `The solver blew up at ${link.entity}, so that was stopped and its joints destroyed. ${cause}`,
          );
          link.restart();
        }
      }
    } finally {
      this.#isStepping = false;
    }
    this.#swept.settle();
  }
}
