import { MutableVec, vecOf } from "../../geometry/mutable-vec.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { BodyState } from "./body-state.ts";
import type { CharacterMover, Obstacle, Pusher } from "./character-mover.ts";
import { type Collidable, collidableOf } from "./collidable.ts";
import type { Contacts } from "./contacts.ts";
import { canPush, isPushable, type Pushable, PushPlan } from "./push-plan.ts";
import type { SolidMoves } from "./solid-moves.ts";
import { EPSILON, RESTING_GAP } from "./tolerances.ts";

/** Makes the move that `mover` has been set up for, and pushes the bodies that are in the way. */
export function moveAndPush(
  pusher: Collidable,
  mover: CharacterMover,
  isStep: boolean,
  solids: SolidMoves,
  contacts: Contacts,
): void {
  if (isPushable(pusher)) new Pushing(pusher, solids, contacts).move(mover, isStep);
}

/** The pushing that a body does in one move. It changes the positions of the others, and never their velocities. */
class Pushing implements Pusher {
  readonly #pusher: Pushable;
  readonly #solids: SolidMoves;
  readonly #contacts: Contacts;
  /** The bodies that have been pushed, each with where it was before, and whether it has been lifted off its ground. */
  #pushed: Map<Pushable, { readonly start: Vec; isLifted: boolean }> | null = null;
  /** Whether the pusher is only keeping to its ground, which no mass slows. */
  #isSettling = false;

  constructor(pusher: Pushable, solids: SolidMoves, contacts: Contacts) {
    this.#pusher = pusher;
    this.#solids = solids;
    this.#contacts = contacts;
  }

  move(mover: CharacterMover, isStep: boolean): void {
    const { body, transform } = this.#pusher;
    const start = vecOf(transform);
    mover.move(isStep, this);
    if (!this.#pushed) return;
    this.#land();
    if (isStep && body.settings.ground && !mover.isRising) this.#settle(mover, start.distanceTo(vecOf(transform)));
  }

  push(mover: CharacterMover, hit: Obstacle, isSliding: boolean): Obstacle | null {
    const pusher = this.#pusher;
    if (!canPush(pusher, pusher, hit)) return hit;
    const motion = vecOf(mover.motion);
    // A body that has only just arrived keeps its velocity, to push with in its next step.
    if (motion.length <= EPSILON) return null;
    const normal = vecOf(hit);
    const plan = new PushPlan(pusher, this.#solids.probe, this.#contacts);
    const wall = plan.clearWay(pusher, motion);
    if (wall || plan.shoves.length === 0) return wall ?? hit;
    const { mass, ground } = pusher.body.settings;
    const speed = this.#isSettling ? 1 : 1 / (1 + plan.mass / mass);
    // Only the motion into the load is slowed, so that a body jumps and falls beside a crate as it does elsewhere.
    let own = motion.subtract(normal.scaled(motion.dot(normal) * (1 - speed)));
    const keepsDirection =
      isSliding ||
      (ground !== null && !mover.isRising) ||
      plan
        .touching(pusher, own)
        .some((other) => !plan.moves(other.collider.data) || normal.dot(vecOf(other)) < 1 - 1e-9);
    if (keepsDirection) own = motion.scaled(speed);
    const share = plan.reach(own, speed);
    this.#carryOut(plan, speed * share);
    mover.followPush(new MutableVec().copy(own).scale(share), share);
    return null;
  }

  /**
   * At the foot of a slope the pusher has further to drop than its load, and a round one is in the way of that. This
   * wedges the load forward, so that the pusher stays on the ground.
   */
  #settle(mover: CharacterMover, walked: number): void {
    const { body } = this.#pusher;
    const drop = dropPastBodies(mover, body, walked);
    if (!drop) return;
    const velocity = vecOf(mover.velocity);
    this.#isSettling = true;
    mover.motion.copy(body.up).scale(-drop.distance);
    mover.move(false, this);
    mover.velocity.copy(velocity);
    this.#land();
  }

  /** Puts the bodies that were pushed along the ground back on it, where it has dropped away as on a downward slope. */
  #land(): void {
    for (const [pushed, { start, isLifted }] of this.#pushed ?? []) {
      const { body, collider, transform } = pushed;
      if (!body.settings.ground) continue;
      const mover = this.#solids.begin(pushed, collider, body, null);
      if (!isLifted && !mover.isRising) {
        const walk = new MutableVec().copy(transform).addScaled(start, -1);
        mover.snapToGround(walk);
        // Over the top of a slope, a round body comes down on the shoulder of the one behind it, and slides off that.
        const drop = mover.ground ? null : dropPastBodies(mover, body, walk.length);
        if (drop) {
          // A slide turns part of the motion sideways, so it takes a longer one to come down that far.
          const tilt = body.up.dot(drop.shoulder);
          mover.motion.copy(body.up).scale(-drop.distance / (1 - tilt * tilt));
          mover.move(false);
          mover.snapToGround(walk);
        }
      }
      if (mover.ground) {
        body.settings.ground = mover.ground;
        collidableOf(mover.ground)?.addRider(pushed);
      }
      pushed.checkGround(RESTING_GAP);
      this.#solids.end();
    }
    this.#pushed = null;
  }

  /** Moves each body of a plan by its motion times `factor`. */
  #carryOut(plan: PushPlan, factor: number): void {
    // A body may be carried some of the way before its turn comes, so each is sent to a point and not by a vector.
    const starts = plan.shoves.map(({ moved }) => vecOf(moved.transform));
    // The pusher's clock does not time the others, whose moves are spread over the tick.
    const { isTimed } = this.#contacts;
    this.#contacts.isTimed = false;
    this.#pushed ??= new Map();
    for (const [i, { moved, motion, by }] of plan.shoves.entries()) {
      const { entity, body, collider, transform } = moved;
      const record = this.#pushed.get(moved) ?? { start: starts[i], isLifted: false };
      this.#pushed.set(moved, record);
      record.isLifted ||= body.up.dot(motion.unit) > 1 - 1e-9 && body.settings.ground !== by.entity;
      const from = vecOf(transform);
      const mover = this.#solids.begin(moved, collider, body, null);
      mover.motion.copy(starts[i]).addScaled(motion, factor).addScaled(from, -1);
      mover.move(false);
      // Its ground is about to move too, and must not carry it the same way a second time.
      if (plan.carries(entity)) body.pushedAhead.addScaled(transform, 1).addScaled(from, -1);
      this.#solids.end();
    }
    this.#contacts.isTimed = isTimed;
  }
}

/**
 * How far below a body its ground is, if that is within the drop that a walk allows and other bodies are all that is in
 * the way. `shoulder` is the first of those.
 */
function dropPastBodies(
  mover: CharacterMover,
  body: BodyState,
  walked: number,
): { distance: number; shoulder: Obstacle } | null {
  const below = mover.obstacles(mover.motion.copy(body.up).scale(-walked * body.maxGradient));
  const ground = below.find((hit) => body.isGround(hit) || !hit.collider.data.body);
  return ground && ground !== below[0] && body.isGround(ground)
    ? { distance: ground.distance, shoulder: below[0] }
    : null;
}
