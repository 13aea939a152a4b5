import { HolmError } from "../error/holm-error.ts";
import { Vec } from "../geometry/vec.ts";
import { isAmong } from "./among.ts";
import { accepts, type Collider, type ColliderFilter, ignores } from "./collider.ts";
import { touchingPoint } from "./contact.ts";
import { ShapeCast } from "./shape-cast.ts";
import type { ShapeProxy } from "./shape-proxy.ts";
import type { CollisionWorld } from "./world.ts";

/** One hit of a raycast or a shape cast. */
export interface RayHit<Data = unknown> {
  /** The collider that was hit. In a scene's world, its `data` is the entity. */
  readonly collider: Collider<Data>;
  /** The point of contact, in world coordinates. */
  readonly point: Vec;
  /**
   * The collider's unit normal at that point. For a cast that starts inside, it points against the cast's direction.
   */
  readonly normal: Vec;
  /** How far the ray or the shape travelled before the hit. */
  readonly distance: number;
}

/** Chooses the hits that a shape cast returns. It is a plain object, so it can be kept and reused. */
export interface SweepOptions<Data = unknown> extends ColliderFilter<Data> {
  /** Skips this many colliders first, whether or not the filter would accept them. */
  pierce?: number;
  /** The greatest number of hits to return. */
  limit?: number;
  /**
   * Ends the cast at a collider with this label or one of these, unless it is ignored. If accepted, it is the last hit.
   */
  stopAtLabel?: string | readonly string[];
  /** Like `stopAtLabel`, for this id or one of these. */
  stopAtId?: number | readonly number[];
  /** Ends the cast after a hit for which this returns true. */
  stop?(hit: RayHit<Data>): boolean;
}

/** How far a ray goes, how thick it is, and which of its hits are wanted. */
export interface RayOptions<Data = unknown> extends SweepOptions<Data> {
  /** The length of the ray. The default is no limit. */
  distance?: number;
  /** The thickness of the ray, which is then cast as a circle of this diameter. The default is 0. */
  width?: number;
}

/** Casts a shape along `direction`, which need not be a unit vector, and returns the hits that the options ask for. */
export function collectHits<Data>(
  world: CollisionWorld<Data>,
  proxy: ShapeProxy,
  direction: Vec,
  distance: number,
  options: SweepOptions<Data>,
): RayHit<Data>[] {
  if (!Number.isFinite(direction.x + direction.y))
    throw new HolmError("not-finite", `Nothing can go along ${direction}.`);
  if (!(distance >= 0)) throw new HolmError("bad-option", `A ray's distance is 0 or more, not ${distance}.`);
  const { limit = Infinity, stopAtLabel, stopAtId, stop } = options;
  let { pierce = 0 } = options;
  world.flush();
  const hits: RayHit<Data>[] = [];
  const unit = direction.unit;
  const isPoint = proxy.bounds.width === 0 && proxy.bounds.height === 0;
  for (const castHit of limit > 0 ? new ShapeCast(world).inStages(proxy, unit, distance, isPoint) : []) {
    const { collider } = castHit;
    if (collider.isRemoved || pierce-- > 0 || ignores(options, collider)) continue;
    const stops = isAmong(collider.label, stopAtLabel) || isAmong(collider.id, stopAtId);
    if (!accepts(options, collider)) {
      if (stops) break;
      continue;
    }
    const normal = new Vec(castHit.x, castHit.y);
    const gone = unit.scaled(Math.min(castHit.distance, distance));
    const point = isPoint ? proxy.bounds.min.add(gone) : touchingPoint(proxy, collider.proxy, gone, normal);
    const hit = { collider, point, normal, distance: Math.min(castHit.distance, distance) };
    if (hits.push(hit) >= limit || stops || stop?.(hit)) break;
  }
  return hits;
}
