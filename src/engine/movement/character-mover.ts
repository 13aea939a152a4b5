// Moves a body through a world: as far as it can go, then along what it hit.

import type { Collider } from "../../collision/collider.ts";
import { pushOut } from "../../collision/contact.ts";
import { type Meeting, Meetings } from "../../collision/shape-cast.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import type { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { Body } from "./body.ts";
import type { Contacts } from "./contacts.ts";

/** Enough for a floor, a wall and a ceiling, or some quick bounces. What is left of the move after that is dropped. */
const MOST_TURNS = 8;
/** A move or an overlap this small is rounding. */
const SPECK = 1e-7;

type Hit = Meeting<Entity>;

/** One move of one body, from `begin` on. It serves again for the next, so that moving makes no garbage. */
export class Slide {
  /** What the move last landed on. */
  ground: Entity | null = null;
  readonly velocity = new MutableVec();
  /** What is left of the move. Set it before `move`. */
  readonly motion = new MutableVec();
  readonly hits: Meetings<Entity>;
  readonly #world: CollisionWorld<Entity>;
  readonly #contacts: Contacts;
  #body!: Body;
  #collider!: Collider<Entity>;
  #ignored: Entity | null = null;
  #isOwn = false;
  readonly #near: Collider<Entity>[] = [];
  /** The normals of what it has met since it last moved. */
  readonly #walls = Array.from({ length: MOST_TURNS }, () => new MutableVec());
  readonly #normal = new MutableVec();
  readonly #spare = new MutableVec();

  constructor(world: CollisionWorld<Entity>, contacts: Contacts) {
    this.#world = world;
    this.#contacts = contacts;
    this.hits = new Meetings(world);
  }

  /** `ignored` is a solid that is moving it, and so must not also stop it. */
  begin(collider: Collider<Entity>, body: Body, ignored: Entity | null): void {
    this.#collider = collider;
    this.#body = body;
    this.#ignored = ignored;
    this.ground = null;
    this.#isOwn = false;
    this.velocity.copy(collider.data.velocity);
  }

  /** Moves out of any solid that it is inside, without going through another. Gives one that it is still inside. */
  escape(): Entity | null {
    for (let turn = 0; ; turn++) {
      const { form } = this.#collider;
      let first: Entity | null = null;
      let longest: Vec | null = null;
      for (let i = 0, count = this.#world.overlapping(form, this.#near); i < count; i++) {
        const solid = this.#near[i];
        const way = this.#stops(solid.data) && solid.data.solid === true ? pushOut(form, solid.form) : null;
        if (!way || way.length <= SPECK) continue;
        first ??= solid.data;
        // Sunk into a row of tiles, each has a way out sideways into the next. The longest way is out of them all.
        if (!longest || way.length > longest.length) longest = way;
      }
      if (!longest || turn === MOST_TURNS) return first;
      this.#advance(this.motion.copy(longest), false);
    }
  }

  /** Moves by `motion`, and changes `velocity` to match. Only its `own` move of a tick bounces. */
  move(own: boolean): void {
    this.#isOwn = own;
    if (own) this.#contacts.isTimed = true;
    this.#slide();
    if (own) this.#contacts.isTimed = false;
    this.#isOwn = false;
  }

  #slide(): void {
    const { motion } = this;
    for (let turn = 0, walls = 0; turn < MOST_TURNS && motion.length > SPECK; turn++) {
      const hit = this.#advance(motion, true);
      if (!hit) return;
      const normal = this.#normal.copy(hit);
      motion.scale(Math.max(1 - hit.distance / this.hits.distance, 0));
      if (this.#isOwn && this.#bounce()) continue;
      if (this.#isGround(hit)) this.#land(hit);
      else this.#slideAlong();
      // Turned back into something that it has already met without having moved, it is wedged.
      if (hit.distance > SPECK) walls = 0;
      for (let i = 0; i < walls; i++) if (motion.dot(this.#walls[i]) < -SPECK) return;
      this.#walls[walls++].copy(normal);
    }
  }

  /** Steps down onto ground that has fallen away under a walk, as on a slope. */
  keepToGround(walk: MutableVec): void {
    const { up, steepness } = this.#body;
    const entity = this.#collider.data;
    const hit = this.#firstStop(this.motion.copy(up).scale(-(walk.length * steepness + 1e-3)));
    if (!hit || !this.#isGround(hit)) return;
    entity.placeAt(this.#spare.copy(entity.placement).add(up, -hit.distance));
    this.ground = hit.collider.data;
    this.velocity.remove(up, 1);
    this.#contacts.meet(entity, hit.collider.data, hit);
  }

  /** Leaves in `hits` what keeps it from going on by `motion` at all. True if there is any, and each is a body. */
  isHeldByBodies(): boolean {
    const { hits } = this;
    if (this.motion.length <= SPECK || (this.#firstStop(this.motion)?.distance ?? 1) > SPECK) return false;
    for (let i = 0; i < hits.count; i++) if (!hits.list[i].collider.data.body && !hits.list[i].atCorner) return false;
    return true;
  }

  /** Whether it is moving away from the ground by itself, as in a jump. */
  get isRising(): boolean {
    return this.velocity.dot(this.#body.up) > SPECK;
  }

  #bounce(): boolean {
    const { bounce, pull } = this.#body;
    const normal = this.#normal;
    // A bounce that gravity would undo within a thirtieth of a second is over, or it would quiver for ever.
    if (!(bounce > 0 && -this.velocity.dot(normal) * bounce > pull.dot(normal) / -30)) return false;
    this.motion.remove(normal, 1 + bounce);
    this.velocity.remove(normal, 1 + bounce);
    return true;
  }

  /** On a slope it keeps its speed across, rather than being slowed going up or creeping down when it stands. */
  #land({ collider }: Hit): void {
    const { motion, velocity } = this;
    const { up } = this.#body;
    this.ground = collider.data;
    motion.remove(up, 1);
    motion.add(up, -motion.dot(this.#normal) / up.dot(this.#normal));
    if (velocity.dot(up) < 0) velocity.remove(up, 1);
  }

  #slideAlong(): void {
    const { motion, velocity } = this;
    const { up, falls } = this.#body;
    // Walking into a slope that is too steep must not climb it.
    const climbs = falls && this.#normal.dot(up) > 0 && (this.#isLifted(motion) || this.#isLifted(velocity));
    const wall = climbs ? this.#spare.copy(this.#normal).remove(up, 1).normalize() : this.#normal;
    motion.remove(wall, 1);
    if (velocity.dot(wall) < 0) velocity.remove(wall, 1);
  }

  #isLifted(vector: MutableVec): boolean {
    const { up } = this.#body;
    return this.#spare.copy(vector).remove(this.#normal, 1).dot(up) > Math.max(vector.dot(up), 0);
  }

  #advance(motion: MutableVec, meets: boolean): Hit | null {
    const { hits } = this;
    const entity = this.#collider.data;
    const stop = this.#firstStop(motion);
    const contacts = this.#contacts;
    if (this.#isOwn) contacts.time = stop ? contacts.time + ((1 - contacts.time) * stop.distance) / hits.distance : 1;
    const to = this.#spare.copy(entity.placement);
    entity.placeAt(stop ? to.add(hits.direction, stop.distance) : to.add(motion, 1));
    if (!meets || !this.#contacts.isWatching) return stop;
    for (let i = 0; i < hits.count; i++) {
      const hit = hits.list[i];
      // All the solids that it comes up against at once count.
      if (hit === stop || !hit.atCorner) this.#contacts.meet(entity, hit.collider.data, hit);
    }
    return stop;
  }

  /** Leaves in `hits` the nearest solids that stop it, and gives one: a side before a corner, which may be only a seam, and ground first. */
  #firstStop(motion: MutableVec): Hit | null {
    const { hits } = this;
    hits.find(this.#collider.form, motion);
    let first: Hit | null = null;
    for (let i = 0, reach = Infinity; i < hits.count; i++) {
      const hit = hits.list[i];
      if (hit.distance > reach) hits.count = i;
      else if (!this.#stops(hit.collider.data) || !this.#blocks(hit, motion)) hits.drop(i--);
      else {
        reach = Math.min(reach, hit.distance + SPECK);
        if (!first || this.#rank(hit) > this.#rank(first)) first = hit;
      }
    }
    return first;
  }

  #rank(hit: Hit): number {
    return (hit.atCorner ? 0 : 2) + (this.#isGround(hit) ? 1 : 0);
  }

  /** A collider that the game put in the world itself has no entity, and stops nothing. */
  #stops(other: Entity | undefined): boolean {
    const entity = this.#collider.data;
    if (!other?.solid || other === entity || other === this.#ignored) return false;
    for (let above = other.parent; above; above = above.parent) if (above === entity) return false;
    return this.#body.isStoppedBy(other.label);
  }

  #blocks(hit: Hit, motion: MutableVec): boolean {
    const { collider } = hit;
    const way = hit.distance > 0 ? null : pushOut(this.#collider.form, collider.form);
    const inside = way !== null && way.length > SPECK;
    if (collider.data.solid === "one-way") return !inside && !this.#body.dropsThrough && this.#body.up.dot(hit) > 0.5;
    // From inside a solid it may move any way but deeper.
    return !inside || motion.dot(way.unit) < -SPECK;
  }

  #isGround(normal: Xy): boolean {
    const { falls, up, leastUpright } = this.#body;
    return falls && up.dot(normal) >= leastUpright;
  }
}
