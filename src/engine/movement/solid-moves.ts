import type { Collider } from "../../collision/collider.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { Body } from "./body.ts";
import { Slide } from "./character-mover.ts";
import type { Contacts } from "./contacts.ts";
import type { Crossings } from "./swept-contacts.ts";

/** How many times in one shove a body goes on after pushing others out of its way. */
const MOST_PUSHES = 4;
/** A move this small is rounding. */
const SPECK = 1e-7;

/** One entity's move. Others' moves happen inside it, when it takes them along. */
interface Move {
  entity: Entity;
  readonly slide: Slide;
  /** Where it started from, and where a shove should take it. */
  readonly start: MutableVec;
  readonly goal: MutableVec;
}

const shove = /* @__PURE__ */ new MutableVec();

/** The moves that are under way, and how a solid's move carries what stands on it and pushes what is in its way. */
export class Moves {
  readonly #world: CollisionWorld<Entity>;
  readonly #contacts: Contacts;
  readonly #crossings: Crossings;
  /** For each solid, the bodies that have stood on it. Each body's own `ground` says whether it still does. */
  readonly #riders = new WeakMap<Entity, Set<Entity>>();
  /** The first `#depth` are under way, so that two solid bodies cannot push each other for ever. The rest are spare. */
  readonly #stack: Move[] = [];
  #depth = 0;
  /** Counts the moves that are inside no other. */
  #outermost = 0;

  constructor(world: CollisionWorld<Entity>, contacts: Contacts, crossings: Crossings) {
    this.#crossings = crossings;
    this.#world = world;
    this.#contacts = contacts;
  }

  /** Forgets any move that an error cut short. */
  reset(): void {
    this.#depth = 0;
    this.#contacts.isTimed = false;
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
          cancel(body.lead, body.lag.add(motion, 1));
          this.#drive(rider, body.lag, entity);
        }
      }
    }
    if (--this.#depth === 0 && this.#crossings.recording === "bodies") this.#crossings.finish();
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
      const entity = hit.collider.data;
      const reached = hit.distance / hits.distance;
      if (this.#crossings.recording === "all" && !this.#contacts.isTimed) this.#contacts.time = reached;
      this.#contacts.meet(solid, entity, hit);
      if (entity.body?.ground !== solid) this.#drive(entity, shove.copy(motion).scale(1 - reached), solid);
    }
    this.end();
  }

  /** Lets a body go the rest of the way that its ground has, now that all solids have moved. */
  catchUp(entity: Entity): void {
    const { body } = entity;
    if (body?.isCarried && body.ground) this.#shove(entity, body.lag, null);
  }

  addRider(solid: Entity, rider: Entity): void {
    if (!this.#riders.has(solid)) this.#riders.set(solid, new Set());
    this.#riders.get(solid)?.add(rider);
  }

  /** Those that stand on a solid. */
  ridersOf(solid: Entity): Entity[] {
    return [...(this.#riders.get(solid) ?? [])].filter(({ body }) => body?.ground === solid);
  }

  #open(entity: Entity): Move {
    if (this.#depth === 0) this.#outermost++;
    if (this.#crossings.recording === null) {
      this.#crossings.recording = "bodies";
      this.#contacts.time = 0;
    }
    this.#stack[this.#depth] ??= {
      entity,
      slide: new Slide(this.#world, this.#contacts),
      start: new MutableVec(),
      goal: new MutableVec(),
    };
    const move = this.#stack[this.#depth++];
    move.entity = entity;
    move.start.copy(entity.placement);
    return move;
  }

  /** Shoves a body, and notes if it was held so far back that the nearest way out may be through the solid. */
  #drive(entity: Entity, by: MutableVec, solid: Entity): void {
    const { body, solidShape, placement } = entity;
    const { x, y } = by;
    const start = placement.x * x + placement.y * y;
    this.#shove(entity, by, solid);
    if (!body || !solidShape || entity.parent || solid.solid !== true) return;
    const size = Math.sqrt(x * x + y * y);
    const short = size - (placement.x * x + placement.y * y - start) / size;
    const { width, height } = solidShape.form.bounds;
    // Ground that leaves a body behind, sideways or downwards, does it no harm.
    if (short > Math.min(width, height) / 2 && (body.ground !== solid || body.up.x * x + body.up.y * y > size / 2))
      body.crusher = solid;
  }

  /** Slides a body for a solid. If it is itself solid, it passes the push on to the bodies that hold it back. */
  #shove(entity: Entity, by: MutableVec, solid: Entity | null): void {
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
    // The crates of a heap jostle as each is carried, which is undone. A push by anything else stands.
    if (solid === null || solid === body.ground || solid.body) body.lag.add(placement, -1).add(start, 1);
    else cancel(body.lead.add(placement, 1).add(start, -1), body.lag);
    this.end();
  }

  #isMoving(entity: Entity): boolean {
    for (let i = 0; i < this.#depth; i++) if (this.#stack[i].entity === entity) return true;
    return false;
  }
}

/** Takes from both as much as they have in common along each axis. */
function cancel(lead: MutableVec, lag: MutableVec): void {
  const x = Math.max(Math.min(lag.x, 0), Math.min(lead.x, Math.max(lag.x, 0)));
  const y = Math.max(Math.min(lag.y, 0), Math.min(lead.y, Math.max(lag.y, 0)));
  lead.set(lead.x - x, lead.y - y);
  lag.set(lag.x - x, lag.y - y);
}
