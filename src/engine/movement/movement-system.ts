import { transformedShape } from "../../collision/transformed-shape.ts";
import { CollisionWorld } from "../../collision/world.ts";
import { Matrix } from "../../geometry/matrix.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import type { Primitive } from "../../geometry/primitive.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import { Contacts, forEachOverlap } from "./contacts.ts";
import { Moves } from "./solid-moves.ts";
import { Crossings } from "./swept-contacts.ts";

const goal = /* @__PURE__ */ new MutableVec();

/** Moves a scene's entities, and keeps their colliders in its world. */
export class Physics {
  readonly world = new CollisionWorld<Entity>();
  readonly contacts = new Contacts();
  readonly crossings = new Crossings(this.world, this.contacts);
  readonly moves = new Moves(this.world, this.contacts, this.crossings);
  readonly #crushes: [body: Entity, other: Entity][] = [];

  /** `takeId` gives ids that no entity has, for colliders that the game adds itself. */
  constructor(takeId: () => number) {
    this.world.takeId = takeId;
  }

  reshape(entity: Entity, shape: Primitive | null): void {
    if (shape === null) {
      if (entity.solidShape) this.world.remove(entity.solidShape);
      entity.solidShape = null;
      return;
    }
    const { placement } = entity;
    const turned = placement.isPlain
      ? shape
      : transformedShape(shape, new Matrix(placement.a, placement.b, placement.c, placement.d, 0, 0));
    if (entity.solidShape) entity.solidShape.reshape(turned);
    else entity.solidShape = this.world.addAs(entity.id, turned, entity.label, entity);
    entity.solidShape.placeAt(placement.x, placement.y);
  }

  remove(entity: Entity): void {
    this.reshape(entity, null);
    this.contacts.forget(entity);
    for (const { body } of this.moves.ridersOf(entity)) if (body) body.ground = null;
  }

  /** What stands on an entity, or listens and touches it. */
  touchersOf(entity: Entity): Entity[] {
    return [...this.moves.ridersOf(entity), ...this.contacts.touchersOf(entity)];
  }

  overlaps(entity: Entity): Entity[] {
    this.world.settle();
    const found: Entity[] = [];
    forEachOverlap(entity, (other) => found.push(other), null);
    return found;
  }

  /** One tick's movement: first of what has no body, such as platforms, and then of bodies. */
  advance(entities: readonly Entity[], seconds: number): void {
    this.world.settle();
    const count = entities.length;
    this.moves.reset();
    this.crossings.recording = "all";
    for (let i = 0; i < count; i++) if (!entities[i].body) this.#drift(entities[i], seconds);
    for (let i = 0; i < count; i++) this.moves.catchUp(entities[i]);
    for (let i = 0; i < count; i++) if (entities[i].body) this.#fall(entities[i], seconds);
    this.crossings.finish();
    if (this.#crushes.length > 0)
      for (const [entity, other] of this.#crushes.splice(0)) entity.fire("crush", { other });
    this.contacts.report();
  }

  /** Moves a body or a solid to a place that the game chose. */
  moveTo(entity: Entity, to: Xy): void {
    this.world.settle();
    const { body, solidShape, placement } = entity;
    if (!body || !solidShape) {
      this.moves.carry(entity, to);
      entity.measureOffset();
      return;
    }
    const { x, y } = to;
    const slide = this.moves.begin(solidShape, body, null);
    if (slide.motion.set(x - placement.x, y - placement.y).dot(body.up) > 0) {
      // What is lifted is not carried. Nor is it falling, or a tween would leave it the speed of the fall that it did not make.
      body.lag.set(0, 0);
      if (body.pull.dot(slide.velocity) > 0) slide.velocity.remove(body.up, 1);
      entity.velocity = new Vec(slide.velocity.x, slide.velocity.y);
    }
    slide.move(false);
    // With nothing in the way it is exactly where it was put.
    if (Math.abs(placement.x - x) <= 1e-6 && Math.abs(placement.y - y) <= 1e-6) entity.placeAt(goal.set(x, y));
    this.moves.end();
  }

  #drift(entity: Entity, seconds: number): void {
    const { velocity, placement, solidShape } = entity;
    if (!solidShape || !entity.solid) entity.drift(seconds);
    else if (velocity.x !== 0 || velocity.y !== 0) this.moveTo(entity, goal.copy(placement).add(velocity, seconds));
  }

  #fall(entity: Entity, seconds: number): void {
    const { body, solidShape, placement } = entity;
    // An attached body goes where its parent takes it.
    if (!body || entity.isDestroyed || entity.parent || seconds === 0) return;
    if (!solidShape) {
      body.refresh();
      const { x, y } = body.accelerate(goal.copy(entity.velocity), seconds);
      entity.velocity = new Vec(x, y);
      body.ground = null;
      entity.drift(seconds);
      return;
    }
    this.contacts.time = 0;
    body.isCarried = false;
    body.lag.set(0, 0);
    body.lead.set(0, 0);
    const slide = this.moves.begin(solidShape, body, null);
    const { velocity } = slide;
    body.accelerate(velocity, seconds);
    const crusher = slide.escape() ?? body.crusher;
    body.crusher = null;
    const { x, y } = placement;
    slide.motion.copy(velocity).scale(seconds);
    slide.move(true);
    // Having landed on the way is not enough: it may have walked off again, or over the top of a slope.
    const stood = (body.ground ?? slide.ground) !== null;
    slide.ground = null;
    if (stood && !slide.isRising) slide.keepToGround(goal.set(placement.x - x, placement.y - y));
    this.moves.end();
    entity.velocity = new Vec(velocity.x, velocity.y);
    body.ground = slide.ground;
    if (slide.ground) this.moves.addRider(slide.ground, entity);
    if (crusher) this.#crushes.push([entity, crusher]);
  }
}
