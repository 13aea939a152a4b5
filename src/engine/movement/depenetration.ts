import type { Collider } from "../../collision/collider.ts";
import { castProxy, gapBetween, overlap } from "../../collision/contact.ts";
import type { Manifold } from "../../collision/convex.ts";
import { distancePast, escapeCandidates, minimumTranslation, translationAlong } from "../../collision/penetration.ts";
import { ShapeProxy } from "../../collision/shape-proxy.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import type { Rect } from "../../geometry/rect.ts";
import { Vec } from "../../geometry/vec.ts";
import type { Entity } from "../scene/entity.ts";
import type { BodyState, Intrusion } from "./body-state.ts";
import type { CharacterMover } from "./character-mover.ts";
import { type Collidable, collidableOf, intrusionOf, stops } from "./collidable.ts";
import type { Period } from "./period.ts";
import { EPSILON, RESTING_GAP } from "./tolerances.ts";

/** How many times a body is pushed out of one solid after another before the way out of all together is searched for. */
const MAX_PUSHES = 8;
/** The shortest way out of a solid is taken if its cosine with the side that the body came from is at least this. */
const SAME_SIDE = 0.3;
/** The search for a way out doubles its reach up to this many pixels, as long as it meets at most so many solids. */
const MAX_REACH = 1 << 14;
const MAX_OBSTACLES = 1024;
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
    if (body.intrusions) this.#undoCrossings(self, collider, body, mover);
    const overlapped = this.#overlapped(collider, body, true);
    const crusher = overlapped.length > 0 ? this.#leave(self, collider, body, mover, overlapped) : null;
    // The side is remembered for as long as the body is still inside.
    for (const [solid, { cause }] of body.intrusions ?? NO_INTRUSIONS) {
      const isInside = solid.collider && overlap(collider.proxy, solid.collider.proxy);
      if (cause !== "chase" && !isInside) body.intrusions?.delete(solid);
    }
    if (body.intrusions?.size === 0) body.intrusions = null;
    return crusher;
  }

  /** Lets go of the colliders of the last query, which may belong to destroyed entities. */
  dropSpares(): void {
    this.#near = [];
  }

  /** Lifts a body back on to the one-way platforms that should hold it, and takes it back through solids that it crossed. */
  #undoCrossings(self: Collidable, { proxy }: Collider<Entity>, body: BodyState, mover: CharacterMover): void {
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
    if (body.intrusions && left.some(({ solid }) => this.#isSqueezing(solid.data, body))) {
      // There is no room on the side that it came from, so a squeezed body may pop out on any other.
      transform.place(start);
      ({ left, pushes } = this.#pushOut(collider, body, mover, false));
    }
    if (left.length === 0 && pushes === 1) return null;
    const squeezer = left.find(({ solid }) => this.#isSqueezing(solid.data, body));
    const reached = new Vec(transform.x, transform.y);
    let limit = left.length === 0 ? start.distanceTo(reached) - 1e-3 : MAX_REACH;
    if (squeezer)
      limit = collidableOf(squeezer.solid.data)?.turnedIn === this.#period.index ? SLIP * squeezer.way.length : 0;
    const from = new ShapeProxy(collider.shape.moved(reached.to(start)));
    const solids = overlapped.map(({ solid }) => solid);
    const way =
      limit > 0 ? this.#shortestWayOut(from, collider.data, body, solids, limit, left.length > 0 && !squeezer) : null;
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

  #isSqueezing(solid: Entity, body: BodyState): boolean {
    // A solid that is a body may take its step after this one, and so last moved in the previous period.
    const since = this.#period.index - (solid.body ? 1 : 0);
    return (collidableOf(solid)?.changedIn ?? -1) >= Math.max(since, 0) && intrusionOf(body, solid)?.cause !== "body";
  }

  /**
   * The shortest move within `limit` that leaves a shape clear of all solids without going through any. If it `mustLeave`
   * and there is none nearby, it takes one that does go through.
   */
  #shortestWayOut(
    shape: ShapeProxy,
    entity: Entity,
    body: BodyState,
    overlapped: readonly Collider<Entity>[],
    limit: number,
    mustLeave: boolean,
  ): Vec | null {
    const solidsIn = (area: Rect): Collider<Entity>[] =>
      this.#world.near(area).filter(({ data }) => data?.solid === true && stops(data, entity, body));
    let anyWay: Vec | null = null;
    for (let reach = Math.max(shape.bounds.size.length, 1); ; reach *= 2) {
      const obstacles = solidsIn(shape.bounds.inset(-Math.min(reach, limit)));
      if (obstacles.length > MAX_OBSTACLES) break;
      for (const way of escapeCandidates(
        shape,
        obstacles.map(({ proxy }) => proxy),
        Math.min(reach, limit),
      )) {
        shape.shift(way.x, way.y);
        const isClear = !solidsIn(shape.worldBounds).some(({ proxy }) => overlap(shape, proxy));
        const isOnItsSide = isClear && keepsItsSides(shape, way, body);
        shape.shift(0, 0);
        if (isOnItsSide && !crossesAnother(shape, way, overlapped, obstacles, body.intrusions === null)) return way;
        if (isClear) anyWay ??= way;
      }
      // With no side to keep to, a way through something else is better than a very long one.
      if (reach >= limit || (anyWay && !body.intrusions && reach > 2 * anyWay.length)) break;
    }
    return mustLeave ? anyWay : null;
  }
}

interface Overlap {
  readonly solid: Collider<Entity>;
  readonly way: Vec;
}

const NO_OVERLAPS: readonly Overlap[] = [];
const NO_INTRUSIONS: Iterable<[Collidable, Intrusion]> = [];
const manifold: Manifold = { distance: 0, x: 0, y: 0, atCorner: false };

/** Whether a shape that has moved by `way` has not ended up on the far side of any solid whose side it knows. */
function keepsItsSides(shape: ShapeProxy, way: Vec, body: BodyState): boolean {
  for (const [{ entity, collider }, { normal }] of body.intrusions ?? NO_INTRUSIONS) {
    if (!collider) continue;
    if (
      entity.solid === "one-way"
        ? way.dot(normal) < -EPSILON
        : distancePast(shape, collider.proxy, normal) > EPSILON &&
          distancePast(shape, collider.proxy, normal.scaled(-1)) <= EPSILON
    )
      return false;
  }
  return true;
}

/**
 * Whether a move goes through a solid that the shape was not already in. If it may go `throughNeighbors`, solids that touch
 * those, as the tiles of a wall do, count as one with them.
 */
function crossesAnother(
  shape: ShapeProxy,
  way: Vec,
  overlapped: readonly Collider<Entity>[],
  obstacles: readonly Collider<Entity>[],
  throughNeighbors: boolean,
): boolean {
  const crossed = obstacles.flatMap((solid) => {
    const isHit = !overlapped.includes(solid) && castProxy(shape, solid.proxy, way.unit, false, manifold);
    return isHit && manifold.distance < way.length - RESTING_GAP ? [{ solid, distance: manifold.distance }] : [];
  });
  const mass = [...overlapped];
  for (const { solid } of crossed.sort((a, b) => a.distance - b.distance)) {
    if (!throughNeighbors || !mass.some(({ proxy }) => gapBetween(proxy, solid.proxy).distance <= RESTING_GAP))
      return true;
    mass.push(solid);
  }
  return false;
}
