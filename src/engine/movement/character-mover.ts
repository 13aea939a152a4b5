import type { Collider } from "../../collision/collider.ts";
import { mayOverlap } from "../../collision/contact.ts";
import type { Manifold } from "../../collision/convex.ts";
import { minimumTranslation } from "../../collision/penetration.ts";
import { type CastHit, ShapeCast } from "../../collision/shape-cast.ts";
import { isVersion1 } from "../../collision/version-1.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { BodyState } from "./body-state.ts";
import { collidableOf, intrusionOf, isSimulated, stops } from "./collidable.ts";
import type { Contacts } from "./contacts.ts";
import { EPSILON, penetrates } from "./tolerances.ts";

/**
 * Enough for a floor, a wall and a ceiling, or for some quick bounces. Any motion that is left after that is dropped.
 */
const MAX_ITERATIONS = 8;

/** A wedged body is at most this many pixels from the surfaces that hold it. */
const WEDGE_REACH = 0.01;

/** A push is made in stages, each as far as the next thing that anything in it meets. A move has at most this many. */
const MAX_PUSH_STAGES = 256;

/** Rigid bodies sink and tilt a little, so a row of crates is not quite level. A body walks over a lip of this height. */
const MAX_LIP = 1;

type Hit = CastHit<Entity>;

/** A surface that is in the way of a body. (x, y) is its normal, towards the body. */
export type Obstacle = Readonly<Hit>;

/** Moves what a body has walked into. */
export interface Pusher {
  /**
   * Takes one stage of a push, which uses up some of the mover's `motion`, or else returns the obstacle to slide along.
   * `isSliding` says that the body is following a surface, and so must keep its direction.
   */
  push(mover: CharacterMover, hit: Obstacle, isSliding: boolean): Obstacle | null;
}

/**
 * Move and slide: sweeps a body as far as it can go, and then along whatever it hit. `begin` reuses it for a new move.
 */
export class CharacterMover {
  /** The solid that the body last landed on in this move. */
  ground: Entity | null = null;
  readonly velocity = new MutableVec();
  /** The motion that is still to be made. Set it before calling `move`. */
  readonly motion = new MutableVec();
  readonly cast: ShapeCast<Entity>;
  readonly #contacts: Contacts;
  #body!: BodyState;
  #collider!: Collider<Entity>;
  #ignored: Entity | null = null;
  #isStep = false;
  /** Whether this move has hit any surface that faces upwards. */
  #hasHitSlope = false;
  /** The normals of the surfaces that the body has hit since it last moved. */
  readonly #walls = Array.from({ length: MAX_ITERATIONS }, () => new MutableVec());
  readonly #normal = new MutableVec();
  readonly #scratch = new MutableVec();

  constructor(world: CollisionWorld<Entity>, contacts: Contacts) {
    this.#contacts = contacts;
    this.cast = new ShapeCast(world, {
      accepts: ({ data }) => !!(data?.solid || (this.#collider.data.solid && data?.body)),
      rank: (hit) => (isVersion1() ? 0 : rank(hit, this.#body)),
    });
  }

  /** Starts a move. `ignored` is a solid that is moving the body, and so must not also stop it. */
  begin(collider: Collider<Entity>, body: BodyState, ignored: Entity | null): void {
    this.#collider = collider;
    this.#body = body;
    this.#ignored = ignored;
    this.ground = null;
    this.#hasHitSlope = false;
    this.#isStep = false;
    this.velocity.copy(collider.data.velocity);
  }

  /** Moves straight by a vector until a solid other than `through` is in the way, without sliding. */
  sweep(by: Vec, through: Entity | null): void {
    const ignored = this.#ignored;
    this.#ignored = through;
    this.#advance(this.motion.copy(by), false);
    this.#ignored = ignored;
  }

  /** Moves by `motion`, and changes `velocity` to match. Only the body's own step of a tick bounces, not a push. */
  move(isStep: boolean, pusher: Pusher | null = null): void {
    this.#isStep = isStep;
    if (isStep) this.#contacts.isTimed = true;
    this.#slide(pusher);
    if (isStep) this.#contacts.isTimed = false;
    this.#isStep = false;
  }

  /** Moves straight by `by`, which is what a push has made of a share of `motion`, and takes that share off `motion`. */
  followPush(by: MutableVec, share: number): void {
    const isStep = this.#isStep;
    if (isStep) this.#contacts.time += (1 - this.#contacts.time) * share;
    this.#isStep = false;
    this.#advance(by, true);
    this.#isStep = isStep;
    this.motion.scale(1 - share);
  }

  /** Every solid that would stop a motion, nearest first. It changes nothing. */
  obstacles(motion: MutableVec): Obstacle[] {
    const { cast } = this;
    cast.find(this.#collider.proxy, motion);
    const hits = cast.list.slice(0, cast.count);
    return hits.filter((hit) => this.#stops(hit.collider.data) && this.#blocks(hit, motion)).map((hit) => ({ ...hit }));
  }

  #slide(pusher: Pusher | null): void {
    const { motion } = this;
    let stages = 0;
    for (let iteration = 0, walls = 0; iteration < MAX_ITERATIONS && motion.length > EPSILON; ) {
      const stop = this.#advance(motion, true);
      if (!stop) return;
      const { distance } = stop;
      motion.scale(Math.max(1 - distance / this.cast.distance, 0));
      const hit = pusher ? pusher.push(this, stop, iteration > 0) : stop;
      if (!hit) {
        if (++stages === MAX_PUSH_STAGES) return;
        walls = 0;
        continue;
      }
      iteration++;
      const normal = this.#normal.copy(hit);
      if (this.#isStep && this.#bounce()) continue;
      if (this.#body.isGround(hit)) this.#land(hit);
      else if (this.#climbsLip(hit.collider.data)) continue;
      else this.#slideAlong();
      this.#hasHitSlope ||= this.#body.up.dot(normal) > EPSILON;
      // If the slide leads back into a surface that it has already hit from here, the body is wedged.
      if (distance > EPSILON) walls = 0;
      for (let i = 0; i < walls; i++) {
        if (motion.dot(this.#walls[i]) >= -EPSILON) continue;
        if (this.velocity.dot(this.#walls[i]) < -EPSILON && !isVersion1()) this.velocity.set(0, 0);
        return;
      }
      this.#walls[walls++].copy(normal);
    }
  }

  /** Moves the body down onto ground that has dropped away under a walk, as on a downward slope. */
  snapToGround(walk: MutableVec): void {
    const { up, maxGradient } = this.#body;
    const entity = this.#collider.data;
    const hit = this.#firstStop(this.motion.copy(up).scale(-(walk.length * maxGradient + 1e-3)));
    if (!hit || !this.#body.isGround(hit)) return;
    entity.transform.place(this.#scratch.copy(entity.transform).addScaled(up, -hit.distance));
    this.ground = hit.collider.data;
    this.velocity.subtractAlong(up);
    this.#contacts.touch(entity, hit.collider.data, hit);
  }

  /** If the body cannot slide down because it is caught between steep surfaces, one of them becomes its ground. */
  restIfWedged(): void {
    const { motion } = this;
    const { up, hasGravity } = this.#body;
    if (!hasGravity || !this.#hasHitSlope || isVersion1()) return;
    const first = this.#firstStop(motion.copy(up).scale(-WEDGE_REACH));
    if (!first || this.#body.isGround(first)) return;
    const support = first.collider.data;
    const normal = this.#normal.copy(first);
    const second = this.#firstStop(
      motion
        .subtractAlong(normal)
        .normalize()
        .scale(2 * WEDGE_REACH),
    );
    // The second surface must push back from the other side, and the two together must be able to bear the weight.
    if (!second || this.#body.isGround(second) || !isBetween(up, normal, second)) return;
    if (isFalling(support) || isFalling(second.collider.data)) return;
    this.ground = support;
    this.velocity.set(0, 0);
    this.#contacts.touch(this.#collider.data, second.collider.data, second);
  }

  /** Whether `motion` is blocked right at its start, and only by bodies. They are left in `cast`. */
  isBlockedByBodies(): boolean {
    const { cast } = this;
    if (this.motion.length <= EPSILON || (this.#firstStop(this.motion)?.distance ?? 1) > EPSILON) return false;
    for (let i = 0; i < cast.count; i++) if (!cast.list[i].collider.data.body && !cast.list[i].atCorner) return false;
    return true;
  }

  /** Whether the velocity is away from the ground, as in a jump. */
  get isRising(): boolean {
    return this.velocity.dot(this.#body.up) > EPSILON;
  }

  #bounce(): boolean {
    const { gravity } = this.#body;
    const { bounce } = this.#body.settings;
    const normal = this.#normal;
    // A bounce that gravity would undo within a thirtieth of a second is dropped, or the body would jitter for ever.
    if (!(bounce > 0 && -this.velocity.dot(normal) * bounce > gravity.dot(normal) / -30)) return false;
    this.motion.subtractAlong(normal, 1 + bounce);
    this.velocity.subtractAlong(normal, 1 + bounce);
    return true;
  }

  /** On a slope the body keeps its horizontal speed, so it neither slows going up nor creeps down when it stands. */
  #land({ collider }: Obstacle): void {
    const { motion, velocity } = this;
    const { up } = this.#body;
    this.ground = collider.data;
    motion.subtractAlong(up);
    motion.addScaled(up, -motion.dot(this.#normal) / up.dot(this.#normal));
    if (velocity.dot(up) < 0) velocity.subtractAlong(up);
  }

  /** Lifts a walking body over the edge that it has hit, if that or its ground is a rigid body and the edge is low. */
  #climbsLip(obstacle: Entity): boolean {
    const { up, settings } = this.#body;
    if (!this.#isStep || !settings.ground || !(isSimulated(obstacle) || isSimulated(settings.ground))) return false;
    const { transform } = this.#collider.data;
    const start = new Vec(transform.x, transform.y);
    this.#isStep = false;
    this.#advance(new MutableVec().copy(up).scale(MAX_LIP), false);
    this.#isStep = true;
    const ahead = new MutableVec().copy(this.motion).subtractAlong(up).normalize();
    if (ahead.length > 0 && !this.#firstStop(ahead.scale(2 * MAX_LIP))) return true;
    transform.place(start);
    return false;
  }

  #slideAlong(): void {
    const { motion, velocity } = this;
    const { up, hasGravity } = this.#body;
    // Walking into a slope that is too steep must not climb it.
    const climbs = hasGravity && this.#normal.dot(up) > 0 && (this.#isLifted(motion) || this.#isLifted(velocity));
    const wall = climbs ? this.#scratch.copy(this.#normal).subtractAlong(up).normalize() : this.#normal;
    motion.subtractAlong(wall);
    if (velocity.dot(wall) < 0) velocity.subtractAlong(wall);
  }

  #isLifted(vector: MutableVec): boolean {
    const { up } = this.#body;
    return this.#scratch.copy(vector).subtractAlong(this.#normal).dot(up) > Math.max(vector.dot(up), 0);
  }

  #advance(motion: MutableVec, reportsContacts: boolean): Hit | null {
    const { cast } = this;
    const entity = this.#collider.data;
    const stop = this.#firstStop(motion);
    const contacts = this.#contacts;
    if (this.#isStep) contacts.time = stop ? contacts.time + ((1 - contacts.time) * stop.distance) / cast.distance : 1;
    const to = this.#scratch.copy(entity.transform);
    entity.transform.place(stop ? to.addScaled(cast.direction, stop.distance) : to.addScaled(motion, 1));
    if (!reportsContacts || !this.#contacts.hasListeners) return stop;
    for (let i = 0; i < cast.count; i++) {
      const hit = cast.list[i];
      // Every solid that the body hits at the same distance is a contact.
      if (hit === stop || !hit.atCorner) this.#contacts.touch(entity, hit.collider.data, hit);
    }
    return stop;
  }

  /**
   * Leaves in `cast` the nearest solids that block a motion, and returns one. An edge is preferred to a corner, which
   * may be only a seam between tiles, and ground is preferred to a wall.
   */
  #firstStop(motion: MutableVec): Hit | null {
    const { cast } = this;
    cast.find(this.#collider.proxy, motion);
    let first: Hit | null = null;
    for (let i = 0, reach = Infinity; i < cast.count; i++) {
      const hit = cast.list[i];
      if (hit.distance > reach) cast.count = i;
      else if (!this.#stops(hit.collider.data) || !this.#blocks(hit, motion)) {
        if (this.#collider.data.solid) this.#intrudeOn(hit);
        cast.drop(i--);
      } else {
        reach = Math.min(reach, hit.distance + EPSILON);
        if (!first || rank(hit, this.#body) > rank(first, this.#body)) first = hit;
      }
    }
    return first;
  }

  #stops(other: Entity | undefined): boolean {
    if (other === this.#ignored || !stops(other, this.#collider.data, this.#body)) return false;
    return intrusionOf(this.#body, other)?.cause !== "chase";
  }

  /** A solid body is not stopped by the other bodies in its way. It tells them which side of it they were on. */
  #intrudeOn(hit: Hit): void {
    const { data: entity, proxy } = this.#collider;
    const self = collidableOf(entity);
    const other = hit.collider.data;
    const body = collidableOf(other)?.body;
    if (!self || !body || other === this.#ignored || !stops(entity, other, body)) return;
    if (hit.distance > 0 || !penetrates(proxy, hit.collider.proxy))
      body.noteIntrusion(self, new Vec(-hit.x, -hit.y), false, "solid");
  }

  #blocks(hit: Hit, motion: MutableVec): boolean {
    const { collider } = hit;
    const { proxy } = this.#collider;
    const way =
      hit.distance > 0 || !mayOverlap(proxy, collider.proxy) ? null : minimumTranslation(proxy, collider.proxy);
    const inside = way !== null && way.length > EPSILON;
    if (collider.data.solid === "one-way")
      return (!inside || intrusionOf(this.#body, collider.data) !== undefined) && this.#body.landsOnOneWay(hit);
    // A body that is inside a solid may move in any direction but deeper.
    return !inside || motion.dot(way.unit) < -EPSILON;
  }
}

/** Of the surfaces that a body hits at once, it slides along the one that ranks highest. */
export function rank(hit: Readonly<Manifold>, body: BodyState): number {
  return (hit.atCorner ? 0 : 2) + (body.isGround(hit) ? 1 : 0);
}

function isFalling({ body, onGround, velocity }: Entity): boolean {
  return body !== null && !onGround && (velocity.x !== 0 || velocity.y !== 0);
}

/** Whether a direction is a sum of two others with no negative weight. */
function isBetween(direction: Xy, a: Xy, b: Xy): boolean {
  const area = a.x * b.y - a.y * b.x;
  return (
    (direction.x * b.y - direction.y * b.x) * area >= 0 &&
    (a.x * direction.y - a.y * direction.x) * area >= 0 &&
    area !== 0
  );
}
