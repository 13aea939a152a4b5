import type { Collider } from "../collision/collider.ts";
import { transformedShape } from "../collision/transformed-shape.ts";
import { CollisionWorld } from "../collision/world.ts";
import { vecLike } from "../draw/frugal.ts";
import { Arrow, type Xy } from "../geometry/arrow.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Primitive } from "../geometry/primitive.ts";
import type { Body } from "./body.ts";
import { Contacts, forEachOverlap } from "./contacts.ts";
import type { Entity } from "./entity.ts";
import { Slide } from "./slide.ts";

/** One entity's move. Others' moves happen inside it, when it takes them along. */
interface Move {
  entity: Entity;
  readonly slide: Slide;
  /** The bodies that it takes along, and the share of its motion that each gets. Only the first `count` count. */
  readonly shoved: Entity[];
  readonly shares: number[];
  count: number;
}

const goal = /* @__PURE__ */ new Arrow();

/** Moves a scene's entities, and keeps their colliders in its world. */
export class Physics {
  readonly world = new CollisionWorld<Entity>();
  readonly contacts = new Contacts();
  /** For each solid, the bodies that have stood on it. Each body's own `ground` says whether it still does. */
  readonly #riders = new WeakMap<Entity, Set<Entity>>();
  /** The first `#depth` are under way, so that two solid bodies cannot push each other for ever. The rest are spare. */
  readonly #moves: Move[] = [];
  #depth = 0;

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
    else entity.solidShape = this.world.add(turned, { label: entity.label, data: entity });
    entity.solidShape.placeAt(placement.x, placement.y);
  }

  remove(entity: Entity): void {
    this.reshape(entity, null);
    this.contacts.forget(entity);
    for (const { body } of this.#riders.get(entity) ?? []) if (body?.ground === entity) body.ground = null;
  }

  overlaps(entity: Entity): Entity[] {
    const found: Entity[] = [];
    forEachOverlap(entity, (other) => found.push(other), null);
    return found;
  }

  /** One tick's movement: first of what has no body, such as platforms, and then of bodies. */
  advance(entities: readonly Entity[], seconds: number): void {
    const count = entities.length;
    this.#depth = 0;
    for (let i = 0; i < count; i++) if (!entities[i].body) this.#drift(entities[i], seconds);
    for (let i = 0; i < count; i++) if (entities[i].body) this.#fall(entities[i], seconds);
    this.contacts.report();
  }

  /** Moves a body or a solid to a place that the game chose. */
  moveTo(entity: Entity, to: Xy): void {
    const { body, solidShape, placement } = entity;
    if (!body || !solidShape) {
      this.carry(entity, to);
      entity.measureOffset();
      return;
    }
    const move = this.#beginSlide(solidShape, body, null);
    const { x, y } = to;
    move.slide.motion.set(x - placement.x, y - placement.y);
    move.slide.move(false);
    // With nothing in the way it is exactly where it was put.
    if (Math.abs(placement.x - x) <= 1e-6 && Math.abs(placement.y - y) <= 1e-6) entity.placeAt(goal.set(x, y));
    this.#endSlide(move);
  }

  /** Puts a solid somewhere, and takes along the bodies that stand on it or are in its way. */
  carry(solid: Entity, to: Xy): void {
    const move = this.#begin(solid);
    const { motion, hits } = move.slide;
    motion.set(to.x - solid.placement.x, to.y - solid.placement.y);
    if ((motion.x !== 0 || motion.y !== 0) && solid.solidShape) {
      hits.find(solid.solidShape.form, motion);
      for (let i = 0; i < hits.count; i++) {
        const hit = hits.list[i];
        const entity = hit.collider.data;
        if (!entity?.body?.isStoppedBy(solid.label)) continue;
        if (solid.solid === "one-way") {
          if (hit.y <= 0.5 || entity.body.dropsThrough || (hit.distance <= 0 && solid.hits().includes(entity)))
            continue;
        }
        this.contacts.meet(solid, entity, hit);
        if (entity.body.ground === solid) continue;
        move.shoved[move.count] = entity;
        move.shares[move.count++] = 1 - hit.distance / hits.distance;
      }
      this.#addRiders(move);
    }
    solid.put(to);
    this.#end(move);
  }

  #begin(entity: Entity): Move {
    this.#moves[this.#depth] ??= {
      entity,
      slide: new Slide(this.world, this.contacts),
      shoved: [],
      shares: [],
      count: 0,
    };
    const move = this.#moves[this.#depth++];
    move.entity = entity;
    move.count = 0;
    return move;
  }

  /** Moves those that it takes along, by their shares of its slide's `motion`. */
  #end({ entity: solid, slide: { motion }, shoved, shares, count }: Move): void {
    for (let i = 0; i < count; i++) {
      const { body, solidShape, parent } = shoved[i];
      if (!body || !solidShape || parent || this.#isMoving(shoved[i])) continue;
      const move = this.#beginSlide(solidShape, body, solid);
      move.slide.motion.copy(motion).scale(shares[i]);
      move.slide.move(false);
      this.#endSlide(move);
    }
    this.#depth--;
  }

  #isMoving(entity: Entity): boolean {
    for (let i = 0; i < this.#depth; i++) if (this.#moves[i].entity === entity) return true;
    return false;
  }

  #beginSlide(collider: Collider<Entity>, body: Body, ignored: Entity | null): Move {
    const move = this.#begin(collider.data);
    move.slide.begin(collider, body, ignored);
    move.slide.start.copy(collider.data.placement);
    return move;
  }

  /** If the body is itself solid, it brings along what stands on it. */
  #endSlide(move: Move): void {
    if (move.entity.solid) {
      move.slide.motion.copy(move.entity.placement).add(move.slide.start, -1);
      this.#addRiders(move);
    }
    this.#end(move);
  }

  #addRiders(move: Move): void {
    const riders = this.#riders.get(move.entity);
    if (!riders?.size) return;
    for (const rider of riders) {
      if (rider.body?.ground !== move.entity || rider.isDestroyed) riders.delete(rider);
      else {
        move.shoved[move.count] = rider;
        move.shares[move.count++] = 1;
      }
    }
  }

  #drift(entity: Entity, seconds: number): void {
    const { velocity, placement, solidShape } = entity;
    if ((velocity.x === 0 && velocity.y === 0) || entity.isDestroyed) return;
    if (solidShape && this.contacts.isWatching) {
      const { hits, motion } = this.#begin(entity).slide;
      hits.find(solidShape.form, motion.copy(velocity).scale(seconds));
      for (let i = 0; i < hits.count; i++) {
        const hit = hits.list[i];
        if (hit.collider.data && hit.distance < hits.distance - 1e-7)
          this.contacts.meet(entity, hit.collider.data, hit);
      }
      this.#depth--;
    }
    if (solidShape && entity.solid) this.moveTo(entity, goal.copy(placement).add(velocity, seconds));
    else entity.drift(seconds);
  }

  #fall(entity: Entity, seconds: number): void {
    const { body, solidShape, placement } = entity;
    // An attached body goes where its parent takes it.
    if (!body || entity.isDestroyed || entity.parent || seconds === 0) return;
    if (!solidShape) {
      body.refresh();
      const { x, y } = body.accelerate(goal.copy(entity.velocity), seconds);
      entity.velocity = vecLike(entity.velocity, x, y);
      body.ground = null;
      entity.drift(seconds);
      return;
    }
    const move = this.#beginSlide(solidShape, body, null);
    const { slide } = move;
    const { velocity } = slide;
    body.accelerate(velocity, seconds);
    const crusher = slide.escape();
    const { x, y } = placement;
    slide.motion.copy(velocity).scale(seconds);
    slide.move(true);
    // Having landed on the way is not enough: it may have walked off again, or over the top of a slope.
    const stood = (body.ground ?? slide.ground) !== null;
    slide.ground = null;
    if (stood && !slide.isRising) slide.keepToGround(goal.set(placement.x - x, placement.y - y));
    this.#endSlide(move);
    const { ground } = slide;
    entity.velocity = vecLike(entity.velocity, velocity.x, velocity.y);
    body.ground = ground;
    if (ground && !this.#riders.get(ground)?.has(entity))
      this.#riders.set(ground, (this.#riders.get(ground) ?? new Set<Entity>()).add(entity));
    if (crusher) entity.fire("crush", { other: crusher });
  }
}
