import type { Collider } from "../../collision/collider.ts";
import { overlap } from "../../collision/contact.ts";
import { distancePast, minimumTranslation, translationAlong } from "../../collision/penetration.ts";
import { ShapeProxy } from "../../collision/shape-proxy.ts";
import { isVersion1 } from "../../collision/version-1.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { BodyState, Intrusion } from "./body-state.ts";
import type { CharacterMover } from "./character-mover.ts";
import { type Collidable, collidableOf, intrusionOf, isSimulated, stops } from "./collidable.ts";
import type { Period } from "./period.ts";
import { EPSILON } from "./tolerances.ts";
import { MAX_REACH, shortestWayOut } from "./way-out.ts";

/** How many times a body is pushed out of one solid after another before the way out of all together is searched for. */
const MAX_PUSHES = 8;
/** The shortest way out of a solid is taken if its cosine with the side that the body came from is at least this. */
const SAME_SIDE = 0.3;
/** A body that a turning solid presses against another slips out if that takes at most this many times the overlap. */
const SLIP = 8;

/** Moves bodies out of the solids that they overlap. */
export class Depenetration {
  /** The solids that pushed the last body, each with its normal towards the body. */
  readonly pushers: [solid: Entity, normal: Vec][] = [];
  readonly #world: CollisionWorld<Entity>;
  readonly #period: Period;
  #near: Collider<Entity>[] = [];

  constructor(world: CollisionWorld<Entity>, period: Period) {
    this.#world = world;
    this.#period = period;
  }

  /**
   * Moves a body out on the side that it came from, or else by the shortest way out of all solids together. If a moving
   * solid is squeezing it and it cannot give way, it stays, and that solid is returned.
   */
  resolve(self: Collidable, collider: Collider<Entity>, body: BodyState, mover: CharacterMover): Entity | null {
    // Version 1 only pushed a body out of one solid after another, and took any that it was still in for a crusher.
    if (isVersion1()) return this.#pushOut(collider, body, mover, false).left.at(0)?.solid.data ?? null;
    if (body.intrusions) this.undoCrossings(self, collider, body, mover);
    const overlapped = this.#overlapped(collider, body, true);
    const crusher = overlapped.length > 0 ? this.#leave(self, collider, body, mover, overlapped) : null;
    if (!body.intrusions) return crusher;
    // The side is remembered for as long as the body is still inside.
    for (const [solid, { cause }] of body.intrusions) {
      const isInside = solid.collider && overlap(collider.proxy, solid.collider.proxy);
      if (cause !== "chase" && !isInside) body.intrusions.delete(solid);
    }
    if (body.intrusions.size === 0) body.intrusions = null;
    return crusher;
  }

  /** Lets go of the colliders of the last query, which may belong to destroyed entities. */
  dropSpares(): void {
    this.#near = [];
  }

  /** Lifts a body back on to the one-way platforms that should hold it, and takes it back through solids that it crossed. */
  undoCrossings(self: Collidable, { proxy }: Collider<Entity>, body: BodyState, mover: CharacterMover): void {
    for (const [solid, { normal, mayHavePassed, cause }] of body.intrusions ?? NO_INTRUSIONS) {
      const isOneWay = solid.entity.solid === "one-way";
      const other = solid.collider?.proxy;
      if (!other || !stops(solid.entity, self.entity, body) || (isOneWay && !body.landsOnOneWay(normal))) {
        body.intrusions?.delete(solid);
        continue;
      }
      const isInside = overlap(proxy, other);
      if (cause === "chase" || !(isInside ? isOneWay : mayHavePassed)) continue;
      const move = isInside
        ? translationAlong(proxy, other, normal)
        : normal.scaled(distancePast(proxy, other, normal));
      if (move.length <= EPSILON) continue;
      mover.sweep(move, solid.entity);
      this.pushers.push([solid.entity, normal]);
    }
  }

  /** The fully solid colliders that a body overlaps, each with the move that would take the body out of it. */
  #overlapped({ proxy, data: entity }: Collider<Entity>, body: BodyState, keepsSides: boolean): readonly Overlap[] {
    let found: Overlap[] | null = null;
    for (let i = 0, count = this.#world.overlapping(proxy, this.#near); i < count; i++) {
      const solid = this.#near[i];
      if (solid.data?.solid !== true || !stops(solid.data, entity, body)) continue;
      // Rigid bodies give way, so they never crush. Their own system parts them from swept bodies.
      if (isSimulated(solid.data)) continue;
      const intrusion = intrusionOf(body, solid.data);
      const shortest = intrusion?.cause === "chase" ? null : minimumTranslation(proxy, solid.proxy);
      if (!shortest || shortest.length <= EPSILON) continue;
      const isWrongSide = keepsSides && intrusion && shortest.unit.dot(intrusion.normal) < SAME_SIDE;
      found ??= [];
      found.push({ solid, way: isWrongSide ? translationAlong(proxy, solid.proxy, intrusion.normal) : shortest });
    }
    return found ?? NO_OVERLAPS;
  }

  #leave(
    { transform }: Collidable,
    collider: Collider<Entity>,
    body: BodyState,
    mover: CharacterMover,
    overlapped: readonly Overlap[],
  ): Entity | null {
    const start = new Vec(transform.x, transform.y);
    for (const { solid, way } of overlapped) this.pushers.push([solid.data, way.unit]);
    let { left, pushes } = this.#pushOut(collider, body, mover, true);
    if (body.intrusions && left.some(({ solid }) => this.#isSqueezing(solid.data, collider.data, body))) {
      // There is no room on the side that it came from, so a squeezed body may pop out on any other.
      transform.place(start);
      ({ left, pushes } = this.#pushOut(collider, body, mover, false));
    }
    if (left.length === 0 && pushes === 1) return null;
    const squeezer = left.find(({ solid }) => this.#isSqueezing(solid.data, collider.data, body));
    const reached = new Vec(transform.x, transform.y);
    let limit = left.length === 0 ? start.distanceTo(reached) - 1e-3 : MAX_REACH;
    if (squeezer)
      limit = collidableOf(squeezer.solid.data)?.turnedIn === this.#period.index ? SLIP * squeezer.way.length : 0;
    const from = new ShapeProxy(collider.shape.moved(reached.to(start)));
    const solids = overlapped.map(({ solid }) => solid);
    const way =
      limit > 0
        ? shortestWayOut(this.#world, from, collider.data, body, solids, limit, left.length > 0 && !squeezer)
        : null;
    if (way) transform.place(start.add(way));
    return way ? null : (squeezer?.solid.data ?? null);
  }

  /** Pushes a body out of one solid after another, and returns those that it is still in. */
  #pushOut(
    collider: Collider<Entity>,
    body: BodyState,
    mover: CharacterMover,
    keepsSides: boolean,
  ): { left: readonly Overlap[]; pushes: number } {
    for (let pushes = 0; ; pushes++) {
      const left = this.#overlapped(collider, body, keepsSides);
      if (left.length === 0 || pushes === MAX_PUSHES) return { left, pushes };
      // In a row of tiles, the shortest way out of each may be sideways into the next. The longest of those clears all.
      mover.sweep(left.reduce((a, b) => (b.way.length > a.way.length ? b : a)).way, null);
    }
  }

  #isSqueezing(solid: Entity, entity: Entity, body: BodyState): boolean {
    // Two bodies that stop each other cannot have moved into each other.
    const other = solid.parent ? null : collidableOf(solid)?.body;
    if (other && entity.solid === true && other.isStoppedBy(entity)) return false;
    // A solid that is a body may take its step after this one, and so last moved in the previous period.
    const since = this.#period.index - (solid.body ? 1 : 0);
    return (collidableOf(solid)?.changedIn ?? -1) >= Math.max(since, 0) && intrusionOf(body, solid)?.cause !== "body";
  }
}

interface Overlap {
  readonly solid: Collider<Entity>;
  readonly way: Vec;
}

const NO_OVERLAPS: readonly Overlap[] = [];
const NO_INTRUSIONS: Iterable<[Collidable, Intrusion]> = [];
