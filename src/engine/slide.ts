// Moves a body through a world: as far as it can go, then along what it hit.

import type { Collider } from "../collision/collider.ts";
import { pushOut } from "../collision/contact.ts";
import { type Meeting, meetings } from "../collision/ray.ts";
import type { CollisionWorld } from "../collision/world.ts";
import { Vec } from "../geometry/vec.ts";
import { cos, tan } from "../math/trigonometry.ts";
import type { Body } from "./body.ts";
import type { Contacts } from "./contacts.ts";
import type { Entity } from "./entity.ts";

/** Enough for a floor, a wall and a ceiling, or some quick bounces. What is left of the move after that is dropped. */
const MOST_TURNS = 8;
/** A move or an overlap this small is rounding. */
const SPECK = 1e-7;
const SCREEN_UP = /* @__PURE__ */ new Vec(0, -1);

type Hit = Meeting<Entity>;

/** One move of one body. */
export class Slide {
  /** What the move last landed on. */
  ground: Entity | null = null;
  velocity: Vec;
  readonly #world: CollisionWorld<Entity>;
  readonly #contacts: Contacts;
  readonly #entity: Entity;
  readonly #body: Body;
  readonly #collider: Collider<Entity>;
  readonly #ignored: Entity | null;
  readonly #falls: boolean;
  readonly #up: Vec;

  /** `ignored` is a solid that is moving it, and so must not also stop it. */
  constructor(
    world: CollisionWorld<Entity>,
    contacts: Contacts,
    collider: Collider<Entity>,
    body: Body,
    ignored: Entity | null = null,
  ) {
    this.#world = world;
    this.#contacts = contacts;
    this.#collider = collider;
    this.#entity = collider.data;
    this.#body = body;
    this.#ignored = ignored;
    this.velocity = collider.data.velocity;
    const { pull } = body;
    this.#falls = pull.lengthSquared > 0;
    this.#up = this.#falls && !(pull.x === 0 && pull.y > 0) ? pull.unit.scaled(-1) : SCREEN_UP;
  }

  /** Moves out of any solid that it is inside, without going through another. Gives one that it is still inside. */
  escape(): Entity | null {
    for (let turn = 0; ; turn++) {
      const near = this.#world.overlapping(this.#collider.form);
      if (near.length === 0) return null;
      const inside = near.filter(({ data }) => this.#stops(data) && data.solid === true);
      const ways = inside.map((solid) => ({ solid, way: pushOut(this.#collider.form, solid.form) ?? Vec.zero }));
      const deep = ways.filter(({ way }) => way.length > SPECK);
      if (deep.length === 0) return null;
      if (turn === MOST_TURNS) return deep[0].solid.data;
      // Sunk into a row of tiles, each has a way out sideways into the next. The longest way is out of them all.
      this.#advance(deep.reduce((most, each) => (each.way.length > most.way.length ? each : most)).way, false);
    }
  }

  /** Moves by `motion`, sliding or with `bounces` bouncing, and changes `velocity` to match. */
  move(motion: Vec, bounces: boolean): void {
    const up = this.#up;
    const normals: Vec[] = [];
    let left = motion;
    for (let turn = 0; turn < MOST_TURNS && left.length > SPECK; turn++) {
      const hit = this.#advance(left, true);
      if (!hit) return;
      const { normal } = hit;
      left = left.scaled(Math.max(1 - hit.distance / left.length, 0));
      const into = -this.velocity.dot(normal);
      // A bounce that gravity would undo within a thirtieth of a second is over, or it would quiver for ever.
      const bounce = bounces && into * this.#body.bounce > this.#body.pull.dot(normal) / -30 ? this.#body.bounce : 0;
      if (bounce > 0) {
        left = without(left, normal, 1 + bounce);
        this.velocity = without(this.velocity, normal, 1 + bounce);
        continue;
      }
      if (this.#isGround(normal)) {
        // On a slope it keeps its speed across, rather than being slowed going up or creeping down when it stands.
        this.ground = hit.collider.data;
        const across = without(left, up, 1);
        left = across.subtract(up.scaled(across.dot(normal) / up.dot(normal)));
        if (this.velocity.dot(up) < 0) this.velocity = without(this.velocity, up, 1);
      } else {
        // Walking into a slope that is too steep must not climb it.
        const lifted = (vector: Vec): boolean => without(vector, normal, 1).dot(up) > Math.max(vector.dot(up), 0);
        const climbs = this.#falls && normal.dot(up) > 0 && (lifted(left) || lifted(this.velocity));
        const wall = climbs ? without(normal, up, 1).unit : normal;
        left = without(left, wall, 1);
        if (this.velocity.dot(wall) < 0) this.velocity = without(this.velocity, wall, 1);
      }
      // Turned back into something that it has already met without having moved, it is wedged.
      if (hit.distance > SPECK) normals.length = 0;
      if (normals.some((earlier) => left.dot(earlier) < -SPECK)) return;
      normals.push(normal);
    }
  }

  /** Steps down onto ground that has fallen away under a walk of this length, as on a slope. */
  keepToGround(walked: number): void {
    const reach = walked * tan(Math.min(this.#body.maxSlope, 1.5)) + 1e-3;
    const down = this.#up.scaled(-reach);
    const hit = this.#firstStop(this.#sweep(down));
    if (!hit || !this.#isGround(hit.normal)) return;
    this.#shift(this.#up.scaled(-hit.distance));
    this.ground = hit.collider.data;
    this.velocity = without(this.velocity, this.#up, 1);
    this.#contacts.meet(this.#entity, hit.collider.data, hit.normal);
  }

  /** Whether it is moving away from the ground by itself, as in a jump. */
  get isRising(): boolean {
    return this.velocity.dot(this.#up) > SPECK;
  }

  #advance(motion: Vec, meets: boolean): Hit | null {
    const hits = this.#sweep(motion);
    const stop = this.#firstStop(hits);
    this.#shift(stop ? motion.unit.scaled(stop.distance) : motion);
    if (!meets || !this.#contacts.isWatching) return stop;
    for (const hit of hits) {
      const other = hit.collider.data;
      // All the solids that it comes up against at once count, and all that is not solid that it went through.
      const reached = this.#stops(other)
        ? hit === stop || !hit.atCorner
        : hit.distance < (stop?.distance ?? motion.length) - SPECK;
      if (reached && other) this.#contacts.meet(this.#entity, other, hit.normal);
    }
    return stop;
  }

  /** What is in the way, up to the nearest solids that stop it. */
  #sweep(motion: Vec): readonly Hit[] {
    const all = meetings(this.#world, this.#collider.form, motion.unit, motion.length);
    let hits = all;
    let reach = Infinity;
    for (let i = 0; i < all.length; i++) {
      const hit = all[i];
      if (hit.distance > reach) return hits.slice(0, hits.indexOf(hit));
      if (!this.#stops(hit.collider.data)) continue;
      if (this.#blocks(hit, motion)) reach = Math.min(reach, hit.distance + SPECK);
      else hits = hits.toSpliced(hits.indexOf(hit), 1);
    }
    return hits;
  }

  /** Of the stops at the nearest distance, a side comes before a corner, which may be only a seam, and ground first. */
  #firstStop(hits: readonly Hit[]): Hit | null {
    let first: Hit | null = null;
    for (let i = 0; i < hits.length; i++) {
      if (this.#stops(hits[i].collider.data) && (!first || this.#rank(hits[i]) > this.#rank(first))) first = hits[i];
    }
    return first;
  }

  #rank({ atCorner, normal }: Hit): number {
    return (atCorner ? 0 : 2) + (this.#isGround(normal) ? 1 : 0);
  }

  /** A collider that the game put in the world itself has no entity, and stops nothing. */
  #stops(other: Entity | undefined): boolean {
    if (!other?.solid || other === this.#entity || other === this.#ignored) return false;
    for (let above = other.parent; above; above = above.parent) if (above === this.#entity) return false;
    return this.#body.isStoppedBy(other.label);
  }

  #blocks({ collider, normal, distance }: Hit, motion: Vec): boolean {
    const way = distance > 0 ? null : pushOut(this.#collider.form, collider.form);
    const inside = way !== null && way.length > SPECK;
    if (collider.data.solid === "one-way") return !inside && !this.#body.dropsThrough && normal.dot(this.#up) > 0.5;
    // From inside a solid it may move any way but deeper.
    return !inside || way.unit.dot(motion) < -SPECK;
  }

  #isGround(normal: Vec): boolean {
    return this.#falls && normal.dot(this.#up) >= Math.max(cos(this.#body.maxSlope), 1e-3) - 1e-9;
  }

  #shift(by: Vec): void {
    const { x, y } = this.#entity.placement;
    this.#entity.placeAt(x + by.x, y + by.y);
  }
}

/** A vector less `times` its part along a unit vector. */
function without(vector: Vec, unit: Vec, times: number): Vec {
  const along = vector.dot(unit) * times;
  return new Vec(vector.x - unit.x * along, vector.y - unit.y * along);
}
