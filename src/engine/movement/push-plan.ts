import type { Collider } from "../../collision/collider.ts";
import { MutableVec, vecOf } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { BodyState } from "./body-state.ts";
import { type CharacterMover, type Obstacle, rank } from "./character-mover.ts";
import { type Collidable, collidableOf } from "./collidable.ts";
import type { Contacts } from "./contacts.ts";
import { EPSILON, RESTING_GAP } from "./tolerances.ts";

/** The search ends after this many bodies, and the rest count as walls. It keeps the recursion within the stack. */
const MAX_BODIES = 1024;
/** A pushed body slides along a wall only if the cosine between the wall and the push is at least this, or else it jams. */
const MIN_SLIDE = 0.5;
/** Shapes other than boxes slip past each other by at most this share of their size before the push is planned again. */
const MAX_SLIP = 1 / 8;

/** An entity that has both a body and a collider. */
export type Pushable = Collidable & { readonly body: BodyState; readonly collider: Collider<Entity> };

/** One body's part in a push. */
export interface Shove {
  readonly moved: Pushable;
  /** Where it goes while the pusher makes all of its motion. */
  readonly motion: Vec;
  /** The body that presses on it, and how that one moves. */
  readonly by: Pushable;
  readonly byMotion: Vec;
  /** Whether it is only lifted by the body that it rides on, and so adds no mass. */
  readonly isRiding: boolean;
  /** The shove of the same body that this one adds to, if two bodies press on it. */
  readonly earlier: Shove | undefined;
}

/**
 * Works out which bodies a pusher's motion would move and in which directions, before anything moves. So a row that is
 * jammed anywhere stays together, and no body is sent ahead of a pusher that cannot follow.
 */
export class PushPlan {
  /** Each comes before the shove of the body that presses on it, so this is the order to move them in. */
  readonly shoves: Shove[] = [];
  readonly #latest = new Map<Collidable | null, Shove>();
  /** The bodies through which the search has come. */
  readonly #behind = new Set<Collidable | null>();
  readonly #jammed = new Set<Collidable>();
  readonly #pusher: Pushable;
  readonly #probe: CharacterMover;
  readonly #contacts: Contacts;
  #searched = 0;

  /** `probe` is a mover that is free to be used for looking ahead. */
  constructor(pusher: Pushable, probe: CharacterMover, contacts: Contacts) {
    this.#pusher = pusher;
    this.#probe = probe;
    this.#contacts = contacts;
  }

  /** The sum of the masses that are pushed. */
  get mass(): number {
    let sum = 0;
    for (const { moved, isRiding } of this.#latest.values()) if (!isRiding) sum += moved.body.settings.mass;
    return sum;
  }

  /** Plans for everything that a body touches to make way for its motion. Returns what will not, or else `null`. */
  clearWay(mover: Pushable, motion: Vec): Obstacle | null {
    const touching = this.touching(mover, motion).filter(
      ({ collider }) => !this.#behind.has(collidableOf(collider.data)),
    );
    const planned = this.shoves.length;
    const isRider = ({ collider }: Obstacle): boolean =>
      mover !== this.#pusher && collider.data.body?.ground === mover.entity && !collider.data.parent;
    let wall = touching.find((hit) => !isRider(hit) && !canPush(this.#pusher, mover, hit));
    this.#behind.add(mover);
    wall ??= touching.find((hit) => !this.#giveWay(hit, mover, motion, isRider(hit)));
    this.#behind.delete(mover);
    for (const hit of touching)
      if (hit === wall || !hit.atCorner) this.#contacts.touch(mover.entity, hit.collider.data, hit);
    if (!wall) return null;
    for (const { moved, earlier } of this.shoves.splice(planned).reverse()) {
      if (earlier) this.#latest.set(moved, earlier);
      else this.#latest.delete(moved);
    }
    return wall;
  }

  /** The solids that block a body's motion right at its start, with the best to slide along first. */
  touching(mover: Pushable, motion: Vec): Obstacle[] {
    return this.#obstacles(mover, motion.unit.scaled(RESTING_GAP)).sort(
      (a, b) => rank(b, mover.body) - rank(a, mover.body),
    );
  }

  /** Whether the plan moves an entity. */
  moves(entity: Entity): boolean {
    return this.#latest.has(collidableOf(entity));
  }

  /** Whether an entity stands on the pusher or on a body that is pushed, directly or at the top of a stack. */
  carries(entity: Entity): boolean {
    // Bodies can stand on each other in a ring.
    const seen = new Set<Entity>();
    for (let under = entity.body?.ground; under && !seen.has(under); under = under.body?.ground) {
      if (under === this.#pusher.entity || this.moves(under)) return true;
      seen.add(under);
    }
    return false;
  }

  /**
   * The share of the plan, up to 1, that can be carried out before any body meets something new or slips off the one
   * that presses on it. The pusher moves by `own`, and the others by their motions times `speed`.
   */
  reach(own: Vec, speed: number): number {
    let share = this.#freeShare(this.#pusher, own);
    for (const { moved, motion, by, byMotion, isRiding } of this.shoves) {
      const slowed = motion.scaled(speed);
      share = Math.min(share, this.#freeShare(moved, slowed));
      const slip = slowed.subtract(by === this.#pusher ? own : byMotion.scaled(speed));
      if (!isRiding && slip.length > EPSILON) share = Math.min(share, slipRoom(moved, by, slip.unit) / slip.length);
    }
    return share;
  }

  /** Plans for the body that `by` has hit to move out of its way, and returns whether it can. */
  #giveWay(hit: Obstacle, by: Pushable, byMotion: Vec, isRiding: boolean): boolean {
    const moved = collidableOf(hit.collider.data);
    if (!isPushable(moved)) return false;
    const away = new Vec(-hit.x, -hit.y);
    const depth = byMotion.dot(away);
    const earlier = this.#latest.get(moved);
    const already = earlier?.motion ?? Vec.zero;
    const lacking = depth - already.dot(away);
    const shove = { moved, by, byMotion, isRiding: isRiding && (earlier?.isRiding ?? true), earlier };
    if (earlier && lacking <= EPSILON) return this.#add({ ...shove, motion: already });
    if (this.#jammed.has(moved) || ++this.#searched > MAX_BODIES) return false;
    const { body } = moved;
    body.refresh();
    const up = vecOf(body.up);
    // A body that stands is pushed along the ground, however the two shapes meet, unless it is lifted from below.
    const isAlongGround = body.settings.ground !== null && !isRiding && away.dot(up) < Math.SQRT1_2;
    if (isAlongGround && away.dot(up) < -Math.SQRT1_2) return false;
    const way = isAlongGround ? up.normal : away;
    let motion = already.add(way.scaled(lacking / way.dot(away)));
    // Once as it is pushed, once along the ground or a wall, and once along a slope that starts there.
    for (let tries = 0; tries < 3; tries++) {
      const wall = this.clearWay(moved, motion);
      if (!wall) return this.#add({ ...shove, motion });
      const along = new Vec(-wall.y, wall.x);
      const isGround = body.isGround(wall);
      if (Math.abs(along.dot(away)) < (isGround && isAlongGround ? 1e-3 : MIN_SLIDE)) break;
      motion = along.scaled(depth / along.dot(away));
      if (body.hasGravity && !isGround && body.up.dot(wall) > 0 && motion.dot(up) > 0) break;
    }
    this.#jammed.add(moved);
    return false;
  }

  #add(shove: Shove): true {
    this.shoves.push(shove);
    this.#latest.set(shove.moved, shove);
    return true;
  }

  /** The share of a motion, up to 1, that a body can make before it hits something that is not moving with it. */
  #freeShare(mover: Pushable, motion: Vec, looksPastRiders = true): number {
    let share = 1;
    for (const { collider, distance } of motion.length > EPSILON ? this.#obstacles(mover, motion) : []) {
      const other = collidableOf(collider.data);
      if (other === this.#pusher || this.moves(collider.data)) continue;
      const isCarried = isPushable(other) && this.carries(collider.data);
      // A rider keeps its distance for as long as nothing holds it back.
      const lead = !isCarried ? 0 : looksPastRiders ? this.#freeShare(other, motion, false) : 1;
      share = Math.min(share, distance / motion.length + lead);
    }
    return share;
  }

  #obstacles({ collider, body }: Pushable, motion: Vec): Obstacle[] {
    this.#probe.begin(collider, body, null);
    return this.#probe.obstacles(new MutableVec().copy(motion));
  }
}

export function isPushable(collidable: Collidable | null): collidable is Pushable {
  return !!collidable?.body && !!collidable.collider;
}

/** Whether a pusher can move what it has hit, or what a body that it pushes, the `mover`, has hit. */
export function canPush(pusher: Pushable, mover: Pushable, hit: Obstacle): boolean {
  const other = hit.collider.data;
  if (other.solid !== true || !other.body || other.parent || other.body.mass === Infinity) return false;
  return pusher.body.mayPush(other) && other !== pusher.body.settings.ground && !mover.body.isGround(hit);
}

/** How far one body can slip along a unit vector past another that it touches, and still be pressed in the same way. */
function slipRoom({ collider: mine }: Pushable, { collider: theirs }: Pushable, along: Vec): number {
  const [a, b] = [mine.bounds, theirs.bounds];
  if (!(mine.proxy.isBox && theirs.proxy.isBox)) return MAX_SLIP * Math.min(a.size.length, b.size.length);
  const across = along.x > 0 ? b.right - a.left : a.right - b.left;
  const down = along.y > 0 ? b.bottom - a.top : a.bottom - b.top;
  return Math.max(Math.abs(along.x) > Math.abs(along.y) ? across : down, RESTING_GAP);
}
