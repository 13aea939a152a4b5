import { HolmError } from "../error/holm-error.ts";
import { Vec } from "../geometry/vec.ts";
import { accepts, type Collider, type ColliderFilter } from "./collider.ts";
import { meet, slackOf, touchingPoint } from "./contact.ts";
import type { Found } from "./convex.ts";
import type { Form } from "./form.ts";
import type { CollisionWorld } from "./world.ts";

/** Where a ray or a moving shape meets a collider. */
export interface RayHit<Data = unknown> {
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
  /** It ends at a hit with one of these labels, which is the last one given. */
  stopAtLabels?: readonly string[];
  /** It ends at a hit with one of these ids. */
  stopAtIds?: readonly number[];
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

/** A meeting before it has been accepted. */
export interface Meeting<Data> extends Found {
  readonly collider: Collider<Data>;
}

/**
 * All that a form meets in going up to `distance` along a unit vector, nearest first, with ties by id. It looks along
 * ever longer stretches, so a caller who stops early has not paid for the rest of the world.
 */
export function* meetings<Data>(
  world: CollisionWorld<Data>,
  form: Form,
  direction: Vec,
  distance: number,
  grazes: boolean,
): Generator<Meeting<Data>> {
  const { grid } = world;
  const pad = 100 * slackOf(form);
  const { x, y, right, bottom } = form.bounds;
  const box = [x + form.x - pad, y + form.y - pad, right + form.x + pad, bottom + form.y + pad];
  grid.startSearch();
  const [enters, leaves] = crossing(box, direction, grid.extent, 0);
  const end = Math.min(distance, leaves);
  const seen = new Set<Collider<Data>>();
  let waiting: Meeting<Data>[] = [];
  for (let from = Math.max(enters, 0), stretch = 8 * grid.usualCell; from <= end; stretch *= 2) {
    const to = Math.min(from + stretch, end);
    const slots: number[] = [];
    const [startX, startY] = [direction.x * from, direction.y * from];
    const [dx, dy] = [direction.x * (to - from), direction.y * (to - from)];
    grid.startSearch();
    grid.along(box[0] + startX, box[1] + startY, box[2] + startX, box[3] + startY, dx, dy, slots);
    for (const slot of slots) {
      const [near, far] = crossing(box, direction, grid.boxes, 4 * slot);
      const collider = world.inSlot(slot);
      if (near > far || far < 0 || collider.form === form || seen.has(collider)) continue;
      seen.add(collider);
      const meeting = { collider, distance: 0, x: 0, y: 0, atCorner: false };
      if (meet(form, collider.form, direction, grazes, meeting) && meeting.distance <= distance + pad / 100)
        waiting.push(meeting);
    }
    waiting.sort((a, b) => a.distance - b.distance || a.collider.id - b.collider.id);
    const later = to < end ? waiting.filter((meeting) => meeting.distance >= to) : [];
    yield* waiting.slice(0, waiting.length - later.length);
    if (to === end) return;
    [from, waiting] = [to, later];
  }
}

/** The distances between which a moving box overlaps one in an array. The first is the larger if it never does. */
function crossing(box: number[], { x, y }: Vec, boxes: Float64Array, at: number): [number, number] {
  let [near, far] = [-Infinity, Infinity];
  for (let axis = 0; axis < 2; axis++) {
    const speed = axis === 0 ? x : y;
    const low = boxes[at + axis] - box[axis + 2];
    const high = boxes[at + axis + 2] - box[axis];
    if (low > high || (speed === 0 && (low > 0 || high < 0))) return [Infinity, -Infinity];
    if (speed === 0) continue;
    near = Math.max(near, (speed > 0 ? low : high) / speed);
    far = Math.min(far, (speed > 0 ? high : low) / speed);
  }
  return [near, far];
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
  const { limit = Infinity, stopAtLabels, stopAtIds, stop } = options;
  let { pierce = 0 } = options;
  const hits: RayHit<Data>[] = [];
  const unit = direction.unit;
  const isPoint = form.bounds.width === 0 && form.bounds.height === 0;
  for (const meeting of limit > 0 ? meetings(world, form, unit, distance, isPoint) : []) {
    const { collider } = meeting;
    if (collider.isRemoved || pierce-- > 0 || !accepts(options, collider)) continue;
    const gone = unit.scaled(Math.min(meeting.distance, distance));
    const normal = new Vec(meeting.x, meeting.y);
    const point = isPoint ? form.bounds.min.add(gone) : touchingPoint(form, collider.form, gone, normal);
    const hit = { collider, point, normal, distance: Math.min(meeting.distance, distance) };
    if (
      hits.push(hit) >= limit ||
      stopAtLabels?.includes(collider.label) ||
      stopAtIds?.includes(collider.id) ||
      stop?.(hit)
    )
      break;
  }
  return hits;
}
