import type { Collider } from "../../collision/collider.ts";
import { gapBetween } from "../../collision/contact.ts";
import { ShapeProxy } from "../../collision/shape-proxy.ts";
import { CollisionWorld } from "../../collision/world.ts";
import type { Xy } from "../../geometry/mutable-vec.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { SceneContext, System } from "../scene/system.ts";
import type { Body } from "./body.ts";
import { BodyState } from "./body-state.ts";
import { BodyStepper, drift, setVelocity } from "./body-stepper.ts";
import { Collidable, collidableOf, type MovementRules } from "./collidable.ts";
import { Contacts } from "./contacts.ts";
import { Crowd } from "./crowd.ts";
import type { Period } from "./period.ts";
import { moveAndPush } from "./pushing.ts";
import type { RigidWorld } from "./rigid-world.ts";
import { followShapeChange, type ShapeChange } from "./shape-changes.ts";
import { SolidMoves } from "./solid-moves.ts";
import { SweptContacts } from "./swept-contacts.ts";
import { RESTING_GAP } from "./tolerances.ts";

/** Moves a scene's entities by their velocities, stops bodies at solids, and reports contacts. */
export class MovementSystem implements System, MovementRules {
  readonly phase = "movement";
  readonly world = new CollisionWorld<Entity>();
  readonly contacts = new Contacts();
  readonly period: Period;
  readonly sweptContacts: SweptContacts;
  readonly solids: SolidMoves;
  /** The scene's rigid bodies, if it has any. Their system then calls `finishTick`. */
  rigid: RigidWorld | null = null;
  readonly #stepper: BodyStepper;
  readonly #crowd = new Crowd();
  readonly #scene: SceneContext;
  #hasRemoved = false;

  constructor(scene: SceneContext) {
    const { world, contacts } = this;
    this.#scene = scene;
    this.period = { index: 0, clock: scene.clock };
    this.sweptContacts = new SweptContacts(world, contacts, this.period);
    this.solids = new SolidMoves(world, contacts, this.sweptContacts, this.period);
    this.#stepper = new BodyStepper(world, contacts, this.solids, this.period);
    this.world.takeId = () => scene.entities.takeId();
  }

  setCollider(entity: Entity, shape: Primitive | null): void {
    if (!shape) this.rigid?.checkChange(entity, "collider");
    this.recordOf(entity).setShape(shape);
  }

  setBody(entity: Entity, body: Body | null): void {
    this.rigid?.changed(entity);
    const collidable = this.recordOf(entity);
    const intrusions = collidable.body?.intrusions ?? null;
    collidable.body = body && new BodyState(body);
    if (collidable.body) collidable.body.intrusions = intrusions;
  }

  relabel(entity: Entity): void {
    const collider = collidableOf(entity)?.collider;
    if (!collider) return;
    collider.label = entity.label;
    this.rigid?.changed(entity);
  }

  /** An entity's record, which is made if it has none. */
  recordOf(entity: Entity): Collidable {
    const collidable = collidableOf(entity) ?? new Collidable(entity, this);
    entity.transform.mover = collidable;
    return collidable;
  }

  /** The entities that stand on an entity, and those that listen for contacts and touch it. */
  touchersOf(entity: Entity): Entity[] {
    const riders = collidableOf(entity)?.currentRiders() ?? [];
    return [...riders.map((rider) => rider.entity), ...this.contacts.touchersOf(entity)];
  }

  /** The normal from a shape to an entity's collider if they overlap or rest against each other, and otherwise `null`. */
  restingNormal(entity: Entity, shape: Primitive): Vec | null {
    const collider = collidableOf(entity)?.collider;
    const gap = collider && gapBetween(collider.proxy, new ShapeProxy(shape));
    return gap && gap.distance <= RESTING_GAP ? new Vec(gap.x, gap.y) : null;
  }

  overlaps(entity: Entity): Entity[] {
    this.world.flush();
    const found: Collider<Entity>[] = [];
    found.length = collidableOf(entity)?.findOverlaps(found) ?? 0;
    return found.map(({ data }) => data);
  }

  listened(entity: Entity, event: unknown): void {
    if (event === "contactStart" || event === "contactEnd") this.contacts.listen(entity);
  }

  removed(entity: Entity): void {
    this.contacts.forget(entity);
    const collidable = collidableOf(entity);
    collidable?.remove();
    this.#hasRemoved ||= collidable !== null;
  }

  flush(): void {
    this.world.flush();
    if (this.#hasRemoved) this.#dropSpares();
  }

  #dropSpares(): void {
    this.#hasRemoved = false;
    this.solids.dropSpareMoves();
    this.#stepper.depenetration.dropSpares();
  }

  tick(seconds: number): void {
    this.rigid?.beforeMoves(seconds);
    this.world.flush();
    if (this.rigid || this.#scene.awake.entities.length > 0 || !this.contacts.isIdle) this.#step(seconds);
    else this.period.index++;
  }

  /** Moves what has no body first, such as platforms, and then the bodies. */
  #step(seconds: number): void {
    const { rigid } = this;
    const entities = this.#scene.awake.sorted();
    this.solids.reset();
    this.sweptContacts.recording = "step";
    const bodies: Collidable[] = [];
    for (let i = 0, count = entities.length; i < count; i++) {
      const entity = entities[i];
      const collidable = entity.body && collidableOf(entity);
      if (!collidable) drift(entity, seconds);
      // An attached body goes where its parent takes it.
      else if (!entity.isDestroyed && !entity.transform.parent) bodies.push(collidable);
    }
    for (const body of bodies) this.solids.catchUp(body);
    this.solids.retractStrayContacts();
    if (seconds !== 0 && bodies.length > 0) this.#stepper.stepAll(bodies);
    this.solids.retractStrayContacts();
    if (!rigid) this.finishTick();
  }

  /** Fires the tick's crush and contact events, once everything has moved. */
  finishTick(): void {
    const { crushes } = this.#stepper;
    // A listener for a crush may move things, after which the crowd's pairs would be out of date. And a pass over all
    // colliders would make every rigid body turn its own.
    const nearPairs = crushes.length === 0 && !this.rigid ? this.#crowd.findPairs(this.world, this.contacts) : null;
    this.sweptContacts.finish(nearPairs);
    this.period.index++;
    if (crushes.length > 0) for (const [entity, other] of crushes.splice(0)) entity.fire("crush", { other });
    this.contacts.report(nearPairs);
  }

  /** Moves a body or a solid to a position that the game has set. */
  moveTo(collidable: Collidable, to: Xy): void {
    this.world.flush();
    const { entity, body, collider, transform } = collidable;
    if (!body || !collider) {
      this.solids.carry(collidable, to);
      transform.updateOffset();
      return;
    }
    const { x, y } = to;
    this.rigid?.attemptedMove(entity, x - transform.x, y - transform.y);
    const mover = this.solids.begin(collidable, collider, body, null);
    const isLifted = mover.motion.set(x - transform.x, y - transform.y).dot(body.up) > 0;
    if (isLifted) {
      // A body that is lifted leaves its ground. It stops falling too, or gravity would build up speed during a tween.
      body.owedCarry.set(0, 0);
      if (body.gravity.dot(mover.velocity) > 0) mover.velocity.subtractAlong(body.up);
      setVelocity(entity, mover.velocity);
    }
    if (body.settings.pushes === false) mover.move(false);
    else moveAndPush(collidable, mover, false, this.solids, this.contacts);
    // With nothing in the way, the body must be exactly where it was put.
    if (Math.abs(transform.x - x) <= 1e-6 && Math.abs(transform.y - y) <= 1e-6) transform.place(new Vec(x, y));
    collidable.checkGround(isLifted ? RESTING_GAP : undefined);
    this.solids.end();
  }

  reshaped(collidable: Collidable, before: ShapeProxy, change: ShapeChange): void {
    const { sweptContacts } = this;
    const onPassed = (other: Collidable, normal: Vec): void => sweptContacts.turnedThrough(collidable, other, normal);
    followShapeChange(collidable, before, change, this.contacts.hasListeners ? onPassed : null);
  }
}
