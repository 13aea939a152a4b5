import { HolmError } from "../error/holm-error.ts";
import { Vec } from "../geometry/vec.ts";
import { isAmong } from "./among.ts";
import { accepts, type Collider, type ColliderFilter } from "./collider.ts";
import { meet, slackOf, touchingPoint } from "./contact.ts";
import type { Found } from "./convex.ts";
import type { Form } from "./form.ts";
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
  /** It ends at a hit with this label or one of these, which is the last one given. */
  stopAtLabel?: string | readonly string[];
  /** It ends at a hit with this id or one of these. */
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

/** A meeting before it has been accepted. */
export interface Meeting<Data> extends Pick<Found, "distance" | "atCorner"> {
  readonly collider: Collider<Data>;
  readonly normal: Vec;
}

/** The box of the form that is moving, a little grown: left, top, right and bottom. */
const box = /* @__PURE__ */ new Float64Array(4);
/** The distances between which `crossing` last found an overlap. The first is the larger if there is none. */
const span = /* @__PURE__ */ new Float64Array(2);
const slots: number[] = [];
const found: Found = { distance: 0, x: 0, y: 0, atCorner: false };
const NONE: readonly never[] = [];

/** All that a form runs into in going up to `distance` along a unit vector, nearest first, with ties by id. */
export function meetings<Data>(
  world: CollisionWorld<Data>,
  form: Form,
  direction: Vec,
  distance: number,
): readonly Meeting<Data>[] {
  startAlong(world, form, direction);
  const from = Math.max(span[0], 0);
  const to = Math.min(distance, span[1]);
  const met = (from <= to && meetingsIn(world, form, direction, from, to, distance, false, null)) || null;
  return met && met.length > 1 ? met.sort(byDistance) : (met ?? NONE);
}

/** The same by ever longer stretches, so that a caller who stops early has not paid for the rest of the world. */
function* meetingsByStretches<Data>(
  world: CollisionWorld<Data>,
  form: Form,
  direction: Vec,
  distance: number,
  grazes: boolean,
): Generator<Meeting<Data>> {
  startAlong(world, form, direction);
  const end = Math.min(distance, span[1]);
  const seen = new Set<Collider<Data>>();
  let waiting: Meeting<Data>[] = [];
  for (let from = Math.max(span[0], 0), stretch = 8 * world.grid.usualCell; from <= end; stretch *= 2) {
    const to = Math.min(from + stretch, end);
    const met = meetingsIn(world, form, direction, from, to, distance, grazes, seen);
    if (met) waiting = waiting.concat(met).sort(byDistance);
    let given = 0;
    while (given < waiting.length && (to === end || waiting[given].distance < to)) yield waiting[given++];
    if (given > 0) waiting = waiting.slice(given);
    if (to === end) return;
    from = to;
  }
}

function byDistance<Data>(a: Meeting<Data>, b: Meeting<Data>): number {
  return a.distance - b.distance || a.collider.id - b.collider.id;
}

/** Sets `box`, and `span` to where along its way the form is among the world's colliders at all. */
function startAlong<Data>({ grid }: CollisionWorld<Data>, form: Form, direction: Vec): void {
  const pad = 100 * slackOf(form);
  box[0] = form.bounds.x + form.x - pad;
  box[1] = form.bounds.y + form.y - pad;
  box[2] = form.bounds.right + form.x + pad;
  box[3] = form.bounds.bottom + form.y + pad;
  grid.startSearch();
  crossing(direction, grid.extent, 0);
}

/** The meetings with what lies near one stretch of the way and is not yet `seen`, in no order, or `null`. */
function meetingsIn<Data>(
  world: CollisionWorld<Data>,
  form: Form,
  direction: Vec,
  from: number,
  to: number,
  distance: number,
  grazes: boolean,
  seen: Set<Collider<Data>> | null,
): Meeting<Data>[] | null {
  const { grid } = world;
  // A caller's filter may have cast a ray of its own since the last stretch.
  startAlong(world, form, direction);
  const x = direction.x * from;
  const y = direction.y * from;
  const count = grid.along(
    box[0] + x,
    box[1] + y,
    box[2] + x,
    box[3] + y,
    direction.x * (to - from),
    direction.y * (to - from),
    slots,
  );
  let met: Meeting<Data>[] | null = null;
  for (let i = 0; i < count; i++) {
    crossing(direction, grid.boxes, 4 * slots[i]);
    const collider = world.inSlot(slots[i]);
    if (span[0] > span[1] || span[1] < 0 || collider.form === form || seen?.has(collider)) continue;
    seen?.add(collider);
    if (!(meet(form, collider.form, direction, grazes, found) && found.distance <= distance + slackOf(form))) continue;
    const meeting = { collider, distance: found.distance, normal: new Vec(found.x, found.y), atCorner: found.atCorner };
    if (met) met.push(meeting);
    else met = [meeting];
  }
  return met;
}

/** Sets `span` for `box` moving past one in an array. */
function crossing({ x, y }: Vec, boxes: Float64Array, at: number): void {
  span[0] = -Infinity;
  span[1] = Infinity;
  for (let axis = 0; axis < 2; axis++) {
    const speed = axis === 0 ? x : y;
    const low = boxes[at + axis] - box[axis + 2];
    const high = boxes[at + axis + 2] - box[axis];
    if (low > high || (speed === 0 && (low > 0 || high < 0))) {
      span[0] = Infinity;
      span[1] = -Infinity;
    } else if (speed !== 0) {
      span[0] = Math.max(span[0], (speed > 0 ? low : high) / speed);
      span[1] = Math.min(span[1], (speed > 0 ? high : low) / speed);
    }
  }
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
  const hits: RayHit<Data>[] = [];
  const unit = direction.unit;
  const isPoint = form.bounds.width === 0 && form.bounds.height === 0;
  for (const meeting of limit > 0 ? meetingsByStretches(world, form, unit, distance, isPoint) : []) {
    const { collider, normal } = meeting;
    if (collider.isRemoved || pierce-- > 0 || !accepts(options, collider)) continue;
    const gone = unit.scaled(Math.min(meeting.distance, distance));
    const point = isPoint ? form.bounds.min.add(gone) : touchingPoint(form, collider.form, gone, normal);
    const hit = { collider, point, normal, distance: Math.min(meeting.distance, distance) };
    if (
      hits.push(hit) >= limit ||
      isAmong(collider.label, stopAtLabel) ||
      isAmong(collider.id, stopAtId) ||
      stop?.(hit)
    )
      break;
  }
  return hits;
}
