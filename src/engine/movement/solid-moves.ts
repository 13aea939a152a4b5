import type { Collider } from "../../collision/collider.ts";
import { overlap } from "../../collision/contact.ts";
import { type CastHit, ShapeCast } from "../../collision/shape-cast.ts";
import { isVersion1 } from "../../collision/version-1.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { MutableVec, vecOf, type Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { BodyState } from "./body-state.ts";
import { CharacterMover } from "./character-mover.ts";
import { type Collidable, collidableOf } from "./collidable.ts";
import type { Contacts } from "./contacts.ts";
import type { Period } from "./period.ts";
import type { SweptContacts } from "./swept-contacts.ts";
import { EPSILON, penetrates, RESTING_GAP } from "./tolerances.ts";

/** How many times in one push a body tries again after pushing others out of its way. */
const MAX_PUSHES = 4;

/** One entity's move. The moves of the bodies that it carries or pushes are nested inside it. */
interface Move {
  collidable: Collidable;
  readonly mover: CharacterMover;
  /** For a solid, finds the bodies in its way. */
  readonly cast: ShapeCast<Entity>;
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
  readonly #pushedPairs: [Entity, Entity][] = [];
  readonly #period: Period;
  #probe: CharacterMover | null = null;

  constructor(world: CollisionWorld<Entity>, contacts: Contacts, sweptContacts: SweptContacts, period: Period) {
    this.#period = period;
    this.#sweptContacts = sweptContacts;
    this.#world = world;
    this.#contacts = contacts;
  }

  /** A mover that is part of no move, for looking ahead of a body. */
  get probe(): CharacterMover {
    this.#probe ??= new CharacterMover(this.#world, this.#contacts);
    return this.#probe;
  }

  /** Forgets any move that an error cut short. */
  reset(): void {
    this.#depth = 0;
    this.#contacts.isTimed = false;
    this.#contacts.pushedPairs = null;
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
        if (body?.settings.ground !== entity) collidable.dropRider(rider);
        else if (!body.hasLeftGround) {
          body.isCarried = true;
          cancelOut(body.pushedAhead, body.owedCarry.addScaled(motion, 1));
          this.#pushOrCrush(rider, body.owedCarry, entity);
        }
      }
    }
    if (--this.#depth === 0 && this.#sweptContacts.recording === "early") this.#sweptContacts.finish();
  }

  /** Moves a solid to a point whatever is in the way, pushing the bodies that it meets. */
  carry(collidable: Collidable, to: Xy): void {
    const { entity: solid, transform } = collidable;
    const {
      cast,
      mover: { motion },
    } = this.#open(collidable);
    motion.set(to.x - transform.x, to.y - transform.y);
    cast.count = 0;
    if ((motion.x !== 0 || motion.y !== 0) && collidable.collider) cast.find(collidable.collider.proxy, motion);
    for (let i = 0; i < cast.count; i++) if (!this.#pushes(collidable, cast.list[i], motion)) cast.drop(i--);
    transform.placeKeepingOffset(to);
    for (let i = 0; i < cast.count; i++) {
      const hit = cast.list[i];
      const entity = hit.collider.data;
      const reached = hit.distance / cast.distance;
      if (this.#sweptContacts.recording === "step" && !this.#contacts.isTimed) this.#contacts.time = reached;
      const outer = this.#listPushedPairs();
      this.#contacts.touch(solid, entity, hit);
      this.#contacts.pushedPairs = outer;
      const pushed = collidableOf(entity);
      if (!pushed?.body || (pushed.body.settings.ground === solid && !pushed.body.hasLeftGround)) continue;
      this.#pushOrCrush(pushed, push.copy(motion).scale(1 - reached), solid);
      if (
        solid.solid === true &&
        collidable.collider &&
        overlap(collidable.collider.proxy, hit.collider.proxy) &&
        hit.distance > 0
      )
        pushed.body.noteIntrusion(collidable, new Vec(-hit.x, -hit.y), false, "solid");
    }
    this.end();
  }

  /**
   * The pieces of a platform move one at a time, so a rider may bump into one that it never really comes nearer to. This
   * takes back those contacts. Call it when riders have caught up, and again when bodies have stepped.
   */
  retractStrayContacts(): void {
    if (this.#pushedPairs.length === 0) return;
    for (const [a, b] of this.#pushedPairs.splice(0)) {
      const [one, other] = [collidableOf(a), collidableOf(b)];
      if (!one || !other || isVersion1()) continue;
      const isCarried = one.body?.isCarried || other.body?.isCarried;
      if (one.movedExactlyWith(other) || (isCarried && one.movedRoughlyWith(other))) this.#contacts.retract(a, b);
    }
  }

  /** Lets go of the moves that are kept for reuse, since they may refer to destroyed entities. */
  dropSpareMoves(): void {
    this.#stack.length = this.#depth;
    this.#probe = null;
  }

  /** Carries a body the rest of the way that its ground has gone, now that all solids have moved. */
  catchUp(collidable: Collidable | null): void {
    if (!collidable?.body?.isCarried || !collidable.body.settings.ground) return;
    const outer = this.#listPushedPairs();
    this.#push(collidable, collidable.body.owedCarry, null);
    this.#contacts.pushedPairs = outer;
  }

  /** Whether a solid that is moving by `motion` pushes what it has hit. */
  #pushes(collidable: Collidable, hit: CastHit<Entity>, motion: MutableVec): boolean {
    const { entity: solid, collider } = collidable;
    const entity = hit.collider.data;
    const body = collidableOf(entity)?.body;
    if (!body?.isStoppedBy(solid) || !collider) return false;
    if (isVersion1()) return solid.solid !== "one-way" || liftsInVersion1(collider, hit, body);
    body.refresh();
    const normal = new Vec(-hit.x, -hit.y);
    if (solid.solid === "one-way") {
      const isInside = hit.distance === 0 && penetrates(collider.proxy, hit.collider.proxy);
      if (isInside || !body.landsOnOneWay(normal)) return false;
    }
    const willStep = !entity.parent && body.steppedIn !== this.#period.index && body.settings.ground !== solid;
    const outruns = normal.dot(entity.velocity) * this.#period.clock.tickSeconds >= motion.dot(normal) * (1 - 1e-9);
    if (!(willStep && outruns && hit.distance > RESTING_GAP)) return true;
    body.noteIntrusion(collidable, normal, true, "chase");
    return false;
  }

  /** Starts to list the pairs that come to touch. It returns the list that was in use, which the caller must put back. */
  #listPushedPairs(): Contacts["pushedPairs"] {
    const outer = this.#contacts.pushedPairs;
    this.#contacts.pushedPairs = this.#pushedPairs;
    return outer;
  }

  #open(collidable: Collidable): Move {
    if (this.#depth === 0) this.#outermostMove++;
    if (this.#sweptContacts.recording === null) {
      this.#sweptContacts.recording = "early";
      this.#contacts.time = 0;
    }
    this.#stack[this.#depth] ??= {
      collidable,
      mover: new CharacterMover(this.#world, this.#contacts),
      cast: new ShapeCast(this.#world, { accepts: ({ data }) => !!data?.body }),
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
    const outer = this.#listPushedPairs();
    this.#push(collidable, by, solid);
    this.#contacts.pushedPairs = outer;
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
    if (solid && this.#stack[0].collidable.body?.settings.pushes) {
      // A pusher drives crates into heaps, where a rider that is turned aside would slide down into its own carrier.
      mover.sweep(vecOf(motion), solid);
      mover.begin(collider, body, null);
      motion.copy(goal).addScaled(transform, -1);
    }
    mover.move(false);
    for (let pushes = 0; entity.solid && pushes < MAX_PUSHES; pushes++) {
      motion.copy(goal).addScaled(transform, -1);
      if (!mover.isBlockedByBodies()) break;
      const { x, y } = transform;
      for (let i = 0; i < cast.count; i++) {
        const other = collidableOf(cast.list[i].collider.data);
        if (other?.body && other.body.jammedInMove !== this.#outermostMove && other.body.settings.mass < Infinity)
          this.#push(other, motion, entity);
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

/** Whether a one-way platform lifted a body that it hit in version 1, where its top was always up the screen. */
function liftsInVersion1({ proxy }: Collider<Entity>, hit: CastHit<Entity>, { settings }: BodyState): boolean {
  return hit.y > 0.5 && !settings.dropsThrough && (hit.distance > 0 || !overlap(proxy, hit.collider.proxy));
}

/** Subtracts from two vectors as much as they have in common along each axis. */
function cancelOut(a: MutableVec, b: MutableVec): void {
  const x = Math.max(Math.min(b.x, 0), Math.min(a.x, Math.max(b.x, 0)));
  const y = Math.max(Math.min(b.y, 0), Math.min(a.y, Math.max(b.y, 0)));
  a.set(a.x - x, a.y - y);
  b.set(b.x - x, b.y - y);
}
