import { gapBetween } from "../../collision/contact.ts";
import { ShapeProxy } from "../../collision/shape-proxy.ts";
import { CollisionWorld } from "../../collision/world.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { SceneContext, System } from "../scene/system.ts";
import type { Body } from "./body.ts";
import { BodyState } from "./body-state.ts";
import { Collidable, collidableOf, type MovementRules } from "./collidable.ts";
import { Contacts, forEachOverlap } from "./contacts.ts";
import { SolidMoves } from "./solid-moves.ts";
import { SweptContacts } from "./swept-contacts.ts";
import { RESTING_GAP } from "./tolerances.ts";

const scratch = /* @__PURE__ */ new MutableVec();

/** Moves a scene's entities by their velocities, stops bodies at solids, and reports contacts. */
export class MovementSystem implements System, MovementRules {
  readonly phase = "movement";
  readonly world = new CollisionWorld<Entity>();
  readonly contacts = new Contacts();
  readonly sweptContacts = new SweptContacts(this.world, this.contacts);
  readonly solids = new SolidMoves(this.world, this.contacts, this.sweptContacts);
  readonly #scene: SceneContext;
  readonly #crushes: [body: Entity, other: Entity][] = [];
  /** Until an entity has a collider or a body, a tick takes one pass over the entities instead of three. */
  #hasCollidables = false;

  constructor(scene: SceneContext) {
    this.#scene = scene;
    this.world.takeId = () => scene.entities.takeId();
  }

  setCollider(entity: Entity, shape: Primitive | null): void {
    this.#collidable(entity).setShape(shape);
  }

  setBody(entity: Entity, body: Body | null): void {
    this.#collidable(entity).body = body && new BodyState(body);
  }

  relabel(entity: Entity): void {
    const collider = collidableOf(entity)?.collider;
    if (collider) collider.label = entity.label;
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
    const found: Entity[] = [];
    forEachOverlap(entity, (other) => found.push(other), null);
    return found;
  }

  listened(entity: Entity, event: unknown): void {
    if (event === "contactStart" || event === "contactEnd") this.contacts.listen(entity);
  }

  removed(entity: Entity): void {
    this.contacts.forget(entity);
    const collidable = collidableOf(entity);
    collidable?.setShape(null);
    for (const rider of collidable?.currentRiders() ?? []) rider.jumping();
  }

  flush(): void {
    this.world.flush();
  }

  /** Moves what has no body first, such as platforms, and then the bodies. */
  tick(seconds: number): void {
    const entities = this.#scene.awake.sorted();
    this.world.flush();
    const count = entities.length;
    this.solids.reset();
    this.sweptContacts.recording = "all";
    for (let i = 0; i < count; i++) if (!entities[i].body) this.#drift(entities[i], seconds);
    if (this.#hasCollidables) {
      for (let i = 0; i < count; i++) this.solids.catchUp(collidableOf(entities[i]));
      for (let i = 0; i < count; i++) this.#stepBody(collidableOf(entities[i]), seconds);
    }
    this.sweptContacts.finish();
    for (const [entity, other] of this.#crushes.splice(0)) entity.fire("crush", { other });
    this.contacts.report();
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
    const mover = this.solids.begin(collidable, collider, body, null);
    if (mover.motion.set(x - transform.x, y - transform.y).dot(body.up) > 0) {
      // A body that is lifted leaves its ground. It stops falling too, or gravity would build up speed during a tween.
      body.owedCarry.set(0, 0);
      if (body.gravity.dot(mover.velocity) > 0) mover.velocity.subtractAlong(body.up);
      setVelocity(entity, mover.velocity);
    }
    mover.move(false);
    // With nothing in the way, the body must be exactly where it was put.
    if (Math.abs(transform.x - x) <= 1e-6 && Math.abs(transform.y - y) <= 1e-6) transform.place(scratch.set(x, y));
    this.solids.end();
  }

  #collidable(entity: Entity): Collidable {
    const collidable = collidableOf(entity) ?? new Collidable(entity, this);
    entity.transform.mover = collidable;
    this.#hasCollidables = true;
    return collidable;
  }

  #drift(entity: Entity, seconds: number): void {
    const { velocity, transform } = entity;
    if ((velocity.x === 0 && velocity.y === 0) || entity.isDestroyed) return;
    transform.moveTo(scratch.copy(transform).addScaled(velocity, seconds));
  }

  #stepBody(collidable: Collidable | null, seconds: number): void {
    if (!collidable?.body || seconds === 0) return;
    const { entity, body, collider, transform } = collidable;
    // An attached body goes where its parent takes it.
    if (entity.isDestroyed || transform.parent) return;
    const { settings } = body;
    if (!collider) {
      body.refresh();
      setVelocity(entity, body.accelerate(scratch.copy(entity.velocity), seconds));
      settings.ground = null;
      this.#drift(entity, seconds);
      return;
    }
    this.contacts.time = 0;
    body.isCarried = false;
    body.owedCarry.set(0, 0);
    body.pushedAhead.set(0, 0);
    const mover = this.solids.begin(collidable, collider, body, null);
    const { velocity } = mover;
    body.accelerate(velocity, seconds);
    const crusher = mover.depenetrate() ?? body.crusher;
    body.crusher = null;
    const { x, y } = transform;
    mover.motion.copy(velocity).scale(seconds);
    mover.move(true);
    // Landing on the way is not enough: the body may have walked off again, or over the top of a slope.
    const wasGrounded = (settings.ground ?? mover.ground) !== null;
    mover.ground = null;
    if (wasGrounded && !mover.isRising) mover.snapToGround(scratch.set(transform.x - x, transform.y - y));
    this.solids.end();
    setVelocity(entity, velocity);
    settings.ground = mover.ground;
    const ground = collidableOf(mover.ground ?? undefined);
    if (ground) ground.riders = (ground.riders ?? new Set<Collidable>()).add(collidable);
    if (crusher) this.#crushes.push([entity, crusher]);
  }
}

function setVelocity(entity: Entity, { x, y }: Xy): void {
  if (entity.velocity.x !== x || entity.velocity.y !== y) entity.velocity = new Vec(x, y);
}
