import { isVersion1 } from "../../collision/version-1.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { warnOnce } from "../../error/warn.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import { type Collidable, collidableOf } from "./collidable.ts";
import type { Contacts } from "./contacts.ts";
import { findLeaders } from "./convoys.ts";
import { Depenetration } from "./depenetration.ts";
import type { Period } from "./period.ts";
import { moveAndPush } from "./pushing.ts";
import type { SolidMoves } from "./solid-moves.ts";

const scratch = /* @__PURE__ */ new MutableVec();

/** Takes each body through its step of a tick: out of solids, then by its velocity, and then on to the ground. */
export class BodyStepper {
  /** The bodies that were crushed, and by what, since this was last emptied. */
  readonly crushes: [body: Entity, other: Entity][] = [];
  readonly depenetration: Depenetration;
  readonly #world: CollisionWorld<Entity>;
  readonly #contacts: Contacts;
  readonly #solids: SolidMoves;
  readonly #period: Period;

  constructor(world: CollisionWorld<Entity>, contacts: Contacts, solids: SolidMoves, period: Period) {
    this.#world = world;
    this.#contacts = contacts;
    this.#solids = solids;
    this.#period = period;
    this.depenetration = new Depenetration(world, period);
  }

  /** Steps bodies in the order given, except that the leader of a convoy goes before its followers. */
  stepAll(bodies: readonly Collidable[]): void {
    const leaders = isVersion1() ? null : findLeaders(bodies, this.#world, this.#period.clock.tickSeconds);
    const waiting: Collidable[] = [];
    for (const body of bodies) {
      for (let next: Collidable | undefined = body; next; next = waiting.pop()) {
        const ahead: Collidable[] | undefined = leaders?.get(next);
        if (ahead && leaders?.delete(next)) waiting.push(next, ...ahead);
        else this.#step(next);
      }
    }
    for (const body of bodies) if (body.body?.intrusions) this.#liftOntoPlatforms(body);
  }

  #step(collidable: Collidable): void {
    const { entity, body, collider, transform } = collidable;
    const { index, clock } = this.#period;
    const seconds = clock.tickSeconds;
    if (!body || body.steppedIn === index) return;
    body.steppedIn = index;
    const { settings } = body;
    if (!collider) {
      body.refresh();
      setVelocity(entity, body.accelerate(scratch.copy(entity.velocity), seconds));
      settings.ground = null;
      drift(entity, seconds);
      return;
    }
    const passedOver = body.crusher && this.#isStillCrushed(collidable, body.crusher) ? body.crusher : null;
    this.#contacts.time = 0;
    body.startStep();
    const mover = this.#solids.begin(collidable, collider, body, null);
    const { velocity } = mover;
    if (!isFiniteStep(entity, body.accelerate(velocity, seconds), seconds)) velocity.set(0, 0);
    let crusher = this.depenetration.resolve(collidable, collider, body, mover) ?? passedOver;
    const { x, y } = transform;
    mover.motion.copy(velocity).scale(seconds);
    if (settings.pushes === false) mover.move(true);
    else moveAndPush(collidable, mover, true, this.#solids, this.#contacts);
    if (body.endChases()) crusher = this.depenetration.resolve(collidable, collider, body, mover) ?? crusher;
    // Landing on the way is not enough: the body may have walked off again, or over the top of a slope.
    const wasGrounded = (settings.ground ?? mover.ground) !== null;
    mover.ground = null;
    if (wasGrounded && !mover.isRising) mover.snapToGround(scratch.set(transform.x - x, transform.y - y));
    if (!mover.ground && !mover.isRising) mover.restIfWedged();
    this.#reportPushes(entity);
    this.#solids.end();
    setVelocity(entity, velocity);
    settings.ground = mover.ground;
    if (mover.ground) collidableOf(mover.ground)?.addRider(collidable);
    if (crusher) this.crushes.push([entity, crusher]);
  }

  /** A one-way platform with a body of its own may have stepped into a body after that one's step. */
  #liftOntoPlatforms(collidable: Collidable): void {
    const { entity, body, collider } = collidable;
    if (!body || !collider || ![...(body.intrusions?.keys() ?? [])].some((solid) => solid.entity.solid === "one-way"))
      return;
    this.depenetration.undoCrossings(collidable, collider, body, this.#solids.begin(collidable, collider, body, null));
    this.#reportPushes(entity);
    this.#solids.end();
  }

  /** A rider that was held back by a piece of its platform that had not moved yet has caught up since, and is unharmed. */
  #isStillCrushed(collidable: Collidable, crusher: Entity): boolean {
    const other = collidableOf(crusher);
    return isVersion1() || !(other && collidable.movedExactlyWith(other));
  }

  /** A solid that pushed a body out has touched it, even if the body has since moved away. */
  #reportPushes(entity: Entity): void {
    const { pushers } = this.depenetration;
    if (pushers.length === 0) return;
    this.#contacts.time = 0;
    for (const [solid, normal] of pushers.splice(0))
      if (!this.#contacts.has(entity, solid)) this.#contacts.touch(entity, solid, normal);
  }
}

/** Moves an entity by its velocity. A solid pushes and carries bodies as it goes. */
export function drift(entity: Entity, seconds: number): void {
  const { velocity, transform } = entity;
  if ((velocity.x === 0 && velocity.y === 0) || entity.isDestroyed) return;
  if (isFiniteStep(entity, velocity, seconds)) transform.drift(velocity, seconds);
}

export function setVelocity(entity: Entity, { x, y }: Xy): void {
  if (entity.velocity.x === x && entity.velocity.y === y) return;
  entity.velocity = Number.isFinite(x + y) ? new Vec(x, y) : Vec.zero;
}

/** Warns and returns false if a step would take an entity beyond what a number can hold. */
function isFiniteStep(entity: Entity, { x, y }: Xy, seconds: number): boolean {
  if (Number.isFinite(entity.transform.x + x * seconds + (entity.transform.y + y * seconds))) return true;
  warnOnce(entity, "velocity", `The velocity of ${entity} would take it to infinity, so it stays where it is.`);
  return false;
}
