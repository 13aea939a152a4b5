import { HolmError } from "../error/holm-error.ts";
import { Vec } from "../geometry/vec.ts";
import { isAmong } from "./among.ts";
import { accepts, type Collider, type ColliderFilter, ignores } from "./collider.ts";
import { touchingPoint } from "./contact.ts";
import { Meetings } from "./shape-cast.ts";
import type { Form } from "./shape-proxy.ts";
import type { CollisionWorld } from "./world.ts";

/** Where a ray or a moving shape meets a collider. */
export interface RayHit<Data = unknown> {
  /** What was hit. */
  readonly collider: Collider<Data>;
  /** Where they touch. */
  readonly point: Vec;
  /** The unit normal of the collider there. If it starts inside, this is against its direction. */
  readonly normal: Vec;
  /** How far it went first. */
  readonly distance: number;
}

/** Which hits of a sweep are wanted. A plain object, so one can be kept and used again. */
export interface SweepOptions<Data = unknown> extends ColliderFilter<Data> {
  /** Passes through this many colliders first, whether or not they would be accepted. */
  pierce?: number;
  /** The most hits to give. */
  limit?: number;
  /** It ends at a collider with this label or one of these, unless that is ignored. If accepted, it is the last hit. */
  stopAtLabel?: string | readonly string[];
  /** The same for this id or one of these. */
  stopAtId?: number | readonly number[];
  /** It ends at a hit for which this is true. */
  stop?(hit: RayHit<Data>): boolean;
}

/** How far a ray goes, how thick it is, and which of its hits are wanted. */
export interface RayOptions<Data = unknown> extends SweepOptions<Data> {
  /** The default is for ever. */
  distance?: number;
  /** A thick ray is a circle of this diameter, swept along. */
  width?: number;
}

/** The hits that the options ask for, of a form going along `direction`, which need not be a unit vector. */
export function travel<Data>(
  world: CollisionWorld<Data>,
  form: Form,
  direction: Vec,
  distance: number,
  options: SweepOptions<Data>,
): RayHit<Data>[] {
  if (!Number.isFinite(direction.x + direction.y))
    throw new HolmError("not-finite", `Nothing can go along ${direction}.`);
  if (!(distance >= 0)) throw new HolmError("bad-option", `A ray's distance is 0 or more, not ${distance}.`);
  const { limit = Infinity, stopAtLabel, stopAtId, stop } = options;
  let { pierce = 0 } = options;
  world.settle();
  const hits: RayHit<Data>[] = [];
  const unit = direction.unit;
  const isPoint = form.bounds.width === 0 && form.bounds.height === 0;
  for (const meeting of limit > 0 ? new Meetings(world).byStretches(form, unit, distance, isPoint) : []) {
    const { collider } = meeting;
    if (collider.isRemoved || pierce-- > 0 || ignores(options, collider)) continue;
    const stops = isAmong(collider.label, stopAtLabel) || isAmong(collider.id, stopAtId);
    if (!accepts(options, collider)) {
      if (stops) break;
      continue;
    }
    const normal = new Vec(meeting.x, meeting.y);
    const gone = unit.scaled(Math.min(meeting.distance, distance));
    const point = isPoint ? form.bounds.min.add(gone) : touchingPoint(form, collider.form, gone, normal);
    const hit = { collider, point, normal, distance: Math.min(meeting.distance, distance) };
    if (hits.push(hit) >= limit || stops || stop?.(hit)) break;
  }
  return hits;
}
