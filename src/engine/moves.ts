import type { Collider } from "../collision/collider.ts";
import type { CollisionWorld } from "../collision/world.ts";
import { Arrow, type Xy } from "../geometry/arrow.ts";
import type { Body } from "./body.ts";
import type { Contacts, HeirOf } from "./contacts.ts";
import type { Entity } from "./entity.ts";
import { Slide } from "./slide.ts";

/** How many times in one shove a body goes on after pushing others out of its way. */
const MOST_PUSHES = 4;
/** A move this small is rounding. */
const SPECK = 1e-7;

/** One entity's move. Others' moves happen inside it, when it takes them along. */
interface Move {
  entity: Entity;
  readonly slide: Slide;
  /** Where it started from, and where a shove should take it. */
  readonly start: Arrow;
  readonly goal: Arrow;
}

const shove = /* @__PURE__ */ new Arrow();

/** The moves that are under way, and how a solid's move carries what stands on it and pushes what is in its way. */
export class Moves {
  readonly #world: CollisionWorld<Entity>;
  readonly #contacts: Contacts;
  /** For each solid, the bodies that have stood on it. Each body's own `ground` says whether it still does. */
  readonly #riders = new WeakMap<Entity, Set<Entity>>();
  /** The first `#depth` are under way, so that two solid bodies cannot push each other for ever. The rest are spare. */
  readonly #stack: Move[] = [];
  #depth = 0;
  /** Counts the moves that are inside no other. */
  #outermost = 0;

  constructor(world: CollisionWorld<Entity>, contacts: Contacts) {
    this.#world = world;
    this.#contacts = contacts;
  }

  /** Starts a body's move. `ignored` is a solid that is moving it. */
  begin(collider: Collider<Entity>, body: Body, ignored: Entity | null): Slide {
    body.refresh();
    const { slide } = this.#open(collider.data);
    slide.begin(collider, body, ignored);
    return slide;
  }

  /** Ends the latest move, and brings along what stands on what moved. */
  end(): void {
    const { entity, start, goal } = this.#stack[this.#depth - 1];
    const riders = entity.solid ? this.#riders.get(entity) : undefined;
    const motion = goal.copy(entity.placement).add(start, -1);
    if (riders?.size && (motion.x !== 0 || motion.y !== 0)) {
      for (const rider of riders) {
        const { body } = rider;
        if (body?.ground !== entity || rider.isDestroyed) riders.delete(rider);
        else {
          body.isCarried = true;
          this.#shove(rider, body.lag.add(motion, 1), entity);
        }
      }
    }
    this.#depth--;
  }

  /** Puts a solid somewhere, whatever is in the way. */
  carry(solid: Entity, to: Xy): void {
    const { motion, hits } = this.#open(solid).slide;
    motion.set(to.x - solid.placement.x, to.y - solid.placement.y);
    hits.count = 0;
    if ((motion.x !== 0 || motion.y !== 0) && solid.solidShape) hits.find(solid.solidShape.form, motion);
    for (let i = 0; i < hits.count; i++) {
      const { collider, y, distance } = hits.list[i];
      const body = collider.data?.body;
      const lifts = y > 0.5 && !body?.dropsThrough;
      if (!body?.isStoppedBy(solid.label)) hits.drop(i--);
      else if (solid.solid === "one-way" && !(lifts && (distance > 0 || !solid.hits().includes(collider.data))))
        hits.drop(i--);
    }
    solid.put(to);
    for (let i = 0; i < hits.count; i++) {
      const hit = hits.list[i];
      const { data: entity, form } = hit.collider;
      const { body, placement } = entity;
      this.#contacts.meet(solid, entity, hit);
      if (!body || body.ground === solid) continue;
      const { x, y } = placement;
      const share = 1 - hit.distance / hits.distance;
      this.#shove(entity, shove.copy(motion).scale(share), solid);
      const short = share * hits.distance - shove.set(placement.x - x, placement.y - y).dot(hits.direction);
      if (solid.solid === true && !entity.parent && short > Math.min(form.bounds.width, form.bounds.height))
        body.crusher = solid;
    }
    this.end();
  }

  /** Lets a body go the rest of the way that its ground has, now that all solids have moved. */
  catchUp(collider: Collider<Entity>, body: Body): void {
    if (body.isCarried && body.ground) this.#shove(collider.data, body.lag, null);
    body.isCarried = false;
    body.lag.set(0, 0);
  }

  addRider(solid: Entity, rider: Entity): void {
    if (!this.#riders.has(solid)) this.#riders.set(solid, new Set());
    this.#riders.get(solid)?.add(rider);
  }

  /** Puts what stands on a solid on its heir, or in the air. */
  handOver(solid: Entity, heirOf: HeirOf | null): void {
    for (const rider of this.#riders.get(solid) ?? []) {
      if (rider.body?.ground !== solid) continue;
      rider.body.ground = heirOf?.(solid, rider) ?? null;
      if (rider.body.ground) this.addRider(rider.body.ground, rider);
    }
  }

  #open(entity: Entity): Move {
    if (this.#depth === 0) this.#outermost++;
    this.#stack[this.#depth] ??= {
      entity,
      slide: new Slide(this.#world, this.#contacts),
      start: new Arrow(),
      goal: new Arrow(),
    };
    const move = this.#stack[this.#depth++];
    move.entity = entity;
    move.start.copy(entity.placement);
    return move;
  }

  /** Slides a body for a solid. If it is itself solid, it passes the push on to the bodies that hold it back. */
  #shove(entity: Entity, by: Arrow, solid: Entity | null): void {
    const { body, solidShape, parent, placement } = entity;
    if (!body || !solidShape || parent || by.length <= SPECK || this.#isMoving(entity)) return;
    const slide = this.begin(solidShape, body, solid);
    const { start, goal } = this.#stack[this.#depth - 1];
    const { motion, hits } = slide;
    goal.copy(start).add(motion.copy(by), 1);
    slide.move(false);
    for (let pushes = 0; entity.solid && pushes < MOST_PUSHES; pushes++) {
      motion.copy(goal).add(placement, -1);
      if (!slide.isHeldByBodies()) break;
      const { x, y } = placement;
      for (let i = 0; i < hits.count; i++) {
        const other = hits.list[i].collider.data;
        if (other.body?.jammedIn !== this.#outermost) this.#shove(other, motion, entity);
      }
      slide.move(false);
      if (Math.abs(placement.x - x) + Math.abs(placement.y - y) > SPECK) continue;
      body.jammedIn = this.#outermost;
      break;
    }
    body.lag.add(placement, -1).add(start, 1);
    this.end();
  }

  #isMoving(entity: Entity): boolean {
    for (let i = 0; i < this.#depth; i++) if (this.#stack[i].entity === entity) return true;
    return false;
  }
}
