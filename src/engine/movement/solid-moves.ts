import type { Collider } from "../../collision/collider.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { BodyState } from "./body-state.ts";
import { CharacterMover } from "./character-mover.ts";
import { type Collidable, collidableOf } from "./collidable.ts";
import type { Contacts } from "./contacts.ts";
import type { SweptContacts } from "./swept-contacts.ts";
import { EPSILON } from "./tolerances.ts";

/** How many times in one push a body tries again after pushing others out of its way. */
const MAX_PUSHES = 4;

/** One entity's move. The moves of the bodies that it carries or pushes are nested inside it. */
interface Move {
  collidable: Collidable;
  readonly mover: CharacterMover;
  readonly start: MutableVec;
  /** Where a push should take the entity. */
  readonly goal: MutableVec;
}

const push = /* @__PURE__ */ new MutableVec();

/** The stack of moves that are under way, and how a moving solid carries its riders and pushes bodies in its way. */
export class SolidMoves {
  readonly #world: CollisionWorld<Entity>;
  readonly #contacts: Contacts;
  readonly #sweptContacts: SweptContacts;
  /** The first `#depth` are under way, and the rest are kept for reuse. */
  readonly #stack: Move[] = [];
  #depth = 0;
  /** Counts the moves that are nested in no other. */
  #outermostMove = 0;

  constructor(world: CollisionWorld<Entity>, contacts: Contacts, sweptContacts: SweptContacts) {
    this.#sweptContacts = sweptContacts;
    this.#world = world;
    this.#contacts = contacts;
  }

  /** Forgets any move that an error cut short. */
  reset(): void {
    this.#depth = 0;
    this.#contacts.isTimed = false;
  }

  /** Starts a body's move, which `end` must end. `ignored` is a solid that is moving the body. */
  begin(collidable: Collidable, collider: Collider<Entity>, body: BodyState, ignored: Entity | null): CharacterMover {
    body.refresh();
    const { mover } = this.#open(collidable);
    mover.begin(collider, body, ignored);
    return mover;
  }

  /** Ends the innermost move, and carries the riders of whatever moved. */
  end(): void {
    const { collidable, start, goal } = this.#stack[this.#depth - 1];
    const { entity, riders, transform } = collidable;
    const motion = goal.copy(transform).addScaled(start, -1);
    if (entity.solid && riders?.size && (motion.x !== 0 || motion.y !== 0)) {
      for (const rider of riders) {
        const { body } = rider;
        if (body?.settings.ground !== entity || rider.entity.isDestroyed) riders.delete(rider);
        else {
          body.isCarried = true;
          cancelOut(body.pushedAhead, body.owedCarry.addScaled(motion, 1));
          this.#pushOrCrush(rider, body.owedCarry, entity);
        }
      }
    }
    if (--this.#depth === 0 && this.#sweptContacts.recording === "bodies") this.#sweptContacts.finish();
  }

  /** Moves a solid to a point whatever is in the way, pushing the bodies that it meets. */
  carry(collidable: Collidable, to: Xy): void {
    const { entity: solid, transform } = collidable;
    const { motion, cast } = this.#open(collidable).mover;
    motion.set(to.x - transform.x, to.y - transform.y);
    cast.count = 0;
    if ((motion.x !== 0 || motion.y !== 0) && collidable.collider) cast.find(collidable.collider.proxy, motion);
    for (let i = 0; i < cast.count; i++) {
      const { collider, y, distance } = cast.list[i];
      const body = collidableOf(collider.data)?.body;
      const lifts = y > 0.5 && !body?.settings.dropsThrough;
      if (!body?.isStoppedBy(solid)) cast.drop(i--);
      else if (solid.solid === "one-way" && !(lifts && (distance > 0 || !solid.hits().includes(collider.data))))
        cast.drop(i--);
    }
    transform.placeKeepingOffset(to);
    for (let i = 0; i < cast.count; i++) {
      const hit = cast.list[i];
      const entity = hit.collider.data;
      const reached = hit.distance / cast.distance;
      if (this.#sweptContacts.recording === "all" && !this.#contacts.isTimed) this.#contacts.time = reached;
      this.#contacts.touch(solid, entity, hit);
      const pushed = collidableOf(entity);
      if (pushed && entity.body?.ground !== solid)
        this.#pushOrCrush(pushed, push.copy(motion).scale(1 - reached), solid);
    }
    this.end();
  }

  /** Carries a body the rest of the way that its ground has gone, now that all solids have moved. */
  catchUp(collidable: Collidable | null): void {
    if (collidable?.body?.isCarried && collidable.body.settings.ground)
      this.#push(collidable, collidable.body.owedCarry, null);
  }

  #open(collidable: Collidable): Move {
    if (this.#depth === 0) this.#outermostMove++;
    if (this.#sweptContacts.recording === null) {
      this.#sweptContacts.recording = "bodies";
      this.#contacts.time = 0;
    }
    this.#stack[this.#depth] ??= {
      collidable,
      mover: new CharacterMover(this.#world, this.#contacts),
      start: new MutableVec(),
      goal: new MutableVec(),
    };
    const move = this.#stack[this.#depth++];
    move.collidable = collidable;
    move.start.copy(collidable.transform);
    return move;
  }

  /** Pushes a body. If it was held back so far that its nearest way out may be through the solid, it is crushed. */
  #pushOrCrush(collidable: Collidable, by: MutableVec, solid: Entity): void {
    const { body, collider, transform } = collidable;
    const { x, y } = by;
    const start = transform.x * x + transform.y * y;
    this.#push(collidable, by, solid);
    if (!body || !collider || transform.parent || solid.solid !== true) return;
    const length = Math.sqrt(x * x + y * y);
    const shortfall = length - (transform.x * x + transform.y * y - start) / length;
    const { width, height } = collider.proxy.bounds;
    // Ground that moves sideways or down, and leaves the body behind, does it no harm.
    const isSqueezed = body.settings.ground !== solid || body.up.x * x + body.up.y * y > length / 2;
    if (shortfall > Math.min(width, height) / 2 && isSqueezed) body.crusher = solid;
  }

  /** Slides a body along for a solid. A body that is solid itself passes the push on to the bodies that block it. */
  #push(collidable: Collidable, by: MutableVec, solid: Entity | null): void {
    const { entity, body, collider, transform } = collidable;
    // Skipping a body that is already moving keeps two solid bodies from pushing each other for ever.
    if (!body || !collider || transform.parent || by.length <= EPSILON || this.#isMoving(collidable)) return;
    const mover = this.begin(collidable, collider, body, solid);
    const { start, goal } = this.#stack[this.#depth - 1];
    const { motion, cast } = mover;
    goal.copy(start).addScaled(motion.copy(by), 1);
    mover.move(false);
    for (let pushes = 0; entity.solid && pushes < MAX_PUSHES; pushes++) {
      motion.copy(goal).addScaled(transform, -1);
      if (!mover.isBlockedByBodies()) break;
      const { x, y } = transform;
      for (let i = 0; i < cast.count; i++) {
        const other = collidableOf(cast.list[i].collider.data);
        if (other && other.body?.jammedInMove !== this.#outermostMove) this.#push(other, motion, entity);
      }
      mover.move(false);
      if (Math.abs(transform.x - x) + Math.abs(transform.y - y) > EPSILON) continue;
      body.jammedInMove = this.#outermostMove;
      break;
    }
    // The crates of a heap jostle each other as each is carried, so a push by a body counts as part of the carry.
    if (solid === null || solid === body.settings.ground || solid.body)
      body.owedCarry.addScaled(transform, -1).addScaled(start, 1);
    else cancelOut(body.pushedAhead.addScaled(transform, 1).addScaled(start, -1), body.owedCarry);
    this.end();
  }

  #isMoving(collidable: Collidable): boolean {
    for (let i = 0; i < this.#depth; i++) if (this.#stack[i].collidable === collidable) return true;
    return false;
  }
}

/** Subtracts from two vectors as much as they have in common along each axis. */
function cancelOut(a: MutableVec, b: MutableVec): void {
  const x = Math.max(Math.min(b.x, 0), Math.min(a.x, Math.max(b.x, 0)));
  const y = Math.max(Math.min(b.y, 0), Math.min(a.y, Math.max(b.y, 0)));
  a.set(a.x - x, a.y - y);
  b.set(b.x - x, b.y - y);
}
