import { overlap } from "../collision/contact.ts";
import { meetings } from "../collision/ray.ts";
import { transformedShape } from "../collision/transformed-shape.ts";
import { CollisionWorld } from "../collision/world.ts";
import { Matrix } from "../geometry/matrix.ts";
import type { Primitive } from "../geometry/primitive.ts";
import { Vec } from "../geometry/vec.ts";
import { exp } from "../math/exponential.ts";
import { Contacts } from "./contacts.ts";
import type { Entity } from "./entity.ts";
import { Slide } from "./slide.ts";

const NONE: readonly never[] = [];

/** Moves a scene's entities, and keeps their colliders in its world. */
export class Physics {
  readonly world = new CollisionWorld<Entity>();
  readonly contacts = new Contacts();
  /** For each solid, the bodies that have stood on it. Each body's own `ground` says whether it still does. */
  readonly #riders = new WeakMap<Entity, Set<Entity>>();
  /** Those that are being moved now, so that two solid bodies cannot push each other for ever. */
  readonly #moving: Entity[] = [];
  readonly #overlaps = (entity: Entity): readonly Entity[] => this.overlaps(entity);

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
    for (const rider of this.#ridersOf(entity)) if (rider.body) rider.body.ground = null;
  }

  overlaps(entity: Entity): readonly Entity[] {
    const { solidShape } = entity;
    if (!solidShape) return NONE;
    // A body at rest can be inside its floor by the last bit of a number, which is no overlap.
    const near = this.world.overlapping(solidShape.form);
    let found: Entity[] | null = null;
    for (let i = 0; i < near.length; i++) {
      if (!near[i].data || !overlap(solidShape.form, near[i].form)) continue;
      found ??= [];
      found.push(near[i].data);
    }
    return found ?? NONE;
  }

  /** One tick's movement: first of what has no body, such as platforms, and then of bodies. */
  advance(entities: readonly Entity[], seconds: number): void {
    const count = entities.length;
    for (let i = 0; i < count; i++) if (!entities[i].body) this.#drift(entities[i], seconds);
    for (let i = 0; i < count; i++) if (entities[i].body) this.#fall(entities[i], seconds);
    this.contacts.report(this.#overlaps);
  }

  /** Moves a body or a solid to a place that the game chose. */
  moveTo(entity: Entity, to: Vec): void {
    const { body, solidShape, placement } = entity;
    if (!body || !solidShape) {
      this.carry(entity, to, () => entity.placeAt(to.x, to.y, to));
      return;
    }
    this.#whileCarrying(entity, () => {
      const slide = new Slide(this.world, this.contacts, solidShape, body);
      slide.move(new Vec(to.x - placement.x, to.y - placement.y), false);
      // With nothing in the way it is exactly where it was put.
      if (entity.position.equals(to, 1e-6)) entity.placeAt(to.x, to.y, to);
    });
  }

  /** Calls `place`, which takes a solid to `to`, and takes along the bodies that stand on it or are in its way. */
  carry(solid: Entity, to: Vec, place: () => void): void {
    const motion = new Vec(to.x - solid.placement.x, to.y - solid.placement.y);
    const distance = motion.length;
    let shoves: Map<Entity, Vec> | null = null;
    if (distance > 0 && solid.solidShape) {
      for (const { collider, normal, distance: gap } of meetings(
        this.world,
        solid.solidShape.form,
        motion.unit,
        distance,
      )) {
        const entity = collider.data;
        if (!entity?.body) continue;
        const lifts = normal.y > 0.5 && !entity.body?.dropsThrough && (gap > 0 || !solid.hits().includes(entity));
        if (solid.solid === "one-way" && !lifts) continue;
        if (!entity.body.isStoppedBy(solid.label)) continue;
        shoves ??= new Map();
        shoves.set(entity, motion.scaled(1 - gap / distance));
        this.contacts.meet(solid, entity, normal);
      }
      for (const rider of this.#ridersOf(solid)) shoves = (shoves ?? new Map()).set(rider, motion);
    }
    place();
    this.#moving.push(solid);
    for (const [entity, by] of shoves ?? NONE) this.#shove(entity, by, solid);
    this.#moving.pop();
  }

  #shove(entity: Entity, by: Vec, solid: Entity): void {
    const { body, solidShape } = entity;
    if (!body || !solidShape || entity.parent || this.#moving.includes(entity)) return;
    this.#whileCarrying(entity, () => new Slide(this.world, this.contacts, solidShape, body, solid).move(by, false));
  }

  /** Runs a body's move and then, if it is itself solid, brings along what stands on it. */
  #whileCarrying(entity: Entity, move: () => void): void {
    const from = entity.solid ? entity.position : null;
    this.#moving.push(entity);
    move();
    if (from) for (const rider of this.#ridersOf(entity)) this.#shove(rider, from.to(entity.position), entity);
    this.#moving.pop();
  }

  #drift(entity: Entity, seconds: number): void {
    const { velocity, placement, solidShape } = entity;
    if ((velocity.x === 0 && velocity.y === 0) || entity.isDestroyed) return;
    if (solidShape && this.contacts.isWatching) {
      const motion = velocity.scaled(seconds);
      for (const hit of meetings(this.world, solidShape.form, motion.unit, motion.length)) {
        const { data } = hit.collider;
        if (data && hit.distance < motion.length - 1e-7) this.contacts.meet(entity, data, hit.normal);
      }
    }
    if (solidShape && entity.solid)
      this.moveTo(entity, new Vec(placement.x + velocity.x * seconds, placement.y + velocity.y * seconds));
    else entity.drift(seconds);
  }

  #fall(entity: Entity, seconds: number): void {
    const { body, solidShape } = entity;
    // An attached body goes where its parent takes it.
    if (!body || entity.isDestroyed || entity.parent || seconds === 0) return;
    const kept = body.drag === 0 ? 1 : exp(-body.drag * seconds);
    const { velocity } = entity;
    entity.velocity = new Vec((velocity.x + body.pull.x * seconds) * kept, (velocity.y + body.pull.y * seconds) * kept);
    if (!solidShape) {
      body.ground = null;
      this.#drift(entity, seconds);
      return;
    }
    const slide = new Slide(this.world, this.contacts, solidShape, body);
    let crusher: Entity | null = null;
    this.#whileCarrying(entity, () => {
      crusher = slide.escape();
      const from = entity.position;
      slide.move(entity.velocity.scaled(seconds), true);
      // Having landed on the way is not enough: it may have walked off again, or over the top of a slope.
      const stood = (body.ground ?? slide.ground) !== null;
      slide.ground = null;
      if (stood && !slide.isRising) slide.keepToGround(from.distanceTo(entity.position));
    });
    entity.velocity = slide.velocity;
    body.ground = slide.ground;
    if (slide.ground && !this.#riders.get(slide.ground)?.has(entity))
      this.#riders.set(slide.ground, (this.#riders.get(slide.ground) ?? new Set<Entity>()).add(entity));
    if (crusher) entity.fire("crush", { other: crusher });
  }

  #ridersOf(solid: Entity): readonly Entity[] {
    const riders = this.#riders.get(solid);
    if (!riders?.size) return NONE;
    for (const rider of riders) if (rider.body?.ground !== solid || rider.isDestroyed) riders.delete(rider);
    return [...riders];
  }
}
