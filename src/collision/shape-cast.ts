import { MutableVec, type Xy } from "../geometry/mutable-vec.ts";
import { sortPart } from "../math/sort-part.ts";
import type { Collider } from "./collider.ts";
import { meet } from "./contact.ts";
import type { Found } from "./convex.ts";
import type { Form } from "./shape-proxy.ts";
import type { CollisionWorld } from "./world.ts";

/** Where a moving form meets a collider. Its x and y are the collider's normal there. */
export interface Meeting<Data> extends Found {
  collider: Collider<Data>;
}

/** The box of the form that is moving, a little grown: left, top, right and bottom. */
const box = /* @__PURE__ */ new Float64Array(4);
/** The distances between which `crossing` last found an overlap. The first is the larger if there is none. */
const span = /* @__PURE__ */ new Float64Array(2);
const slots: number[] = [];

/** What a form runs into along a straight way, nearest first, with ties by id. Each search fills it in again. */
export class Meetings<Data> {
  /** The unit vector along the way. */
  readonly direction = new MutableVec();
  /** The length of the way. */
  distance = 0.5;
  /** How many of `list` count. The rest are kept to be filled in. */
  count = 0;
  readonly list: Meeting<Data>[] = [];
  readonly #world: CollisionWorld<Data>;
  /** The stretch of the way that is being searched. */
  #from = 0.5;
  #to = 0.5;

  constructor(world: CollisionWorld<Data>) {
    this.#world = world;
  }

  /** Finds all that a form meets in moving by `motion`. */
  find(form: Form, motion: Xy): void {
    this.distance = this.direction.copy(motion).length;
    this.direction.normalize();
    this.#begin(form);
    if (this.#from <= this.#to) this.#search(form, false, null);
    sortPart(this.list, 0, this.count, byDistance);
  }

  /** Gives them by ever longer stretches, so that a caller who stops early has not paid for the rest of the world. */
  *byStretches(form: Form, direction: Xy, distance: number, grazes: boolean): Generator<Meeting<Data>> {
    this.direction.copy(direction);
    this.distance = distance;
    this.#begin(form);
    const end = this.#to;
    const seen = new Set<Collider<Data>>();
    for (let given = 0, stretch = 8 * this.#world.grid.usualCell; this.#from <= end; stretch *= 2) {
      this.#to = Math.min(this.#from + stretch, end);
      // A caller's filter may have cast a ray of its own since the last stretch.
      this.#measure(form);
      this.#search(form, grazes, seen);
      sortPart(this.list, given, this.count, byDistance);
      const isLast = this.#to === end;
      while (given < this.count && (isLast || this.list[given].distance < this.#to)) yield this.list[given++];
      if (isLast) return;
      this.#from = this.#to;
    }
  }

  /** Leaves one out. */
  drop(index: number): void {
    const { list } = this;
    const dropped = list[index];
    for (this.count--; index < this.count; index++) list[index] = list[index + 1];
    list[index] = dropped;
  }

  /** Sets the stretch to the part of the way where the form is among the world's colliders at all. */
  #begin(form: Form): void {
    this.count = 0;
    this.#measure(form);
    crossing(this.direction, this.#world.grid.extent, 0);
    this.#from = Math.max(span[0], 0);
    this.#to = Math.min(this.distance, span[1]);
  }

  #measure({ bounds, x, y, slack }: Form): void {
    box[0] = bounds.x + x - 100 * slack;
    box[1] = bounds.y + y - 100 * slack;
    box[2] = bounds.right + x + 100 * slack;
    box[3] = bounds.bottom + y + 100 * slack;
    this.#world.grid.startSearch();
  }

  /** Adds the meetings with what lies near the stretch and is not yet `seen`. */
  #search(form: Form, grazes: boolean, seen: Set<Collider<Data>> | null): void {
    const { direction, list } = this;
    const { grid } = this.#world;
    for (let side = 0; side < 4; side++)
      grid.way[side] = box[side] + (side & 1 ? direction.y : direction.x) * this.#from;
    grid.way[4] = direction.x * (this.#to - this.#from);
    grid.way[5] = direction.y * (this.#to - this.#from);
    for (let i = 0, count = grid.along(slots); i < count; i++) {
      crossing(direction, grid.boxes, 4 * slots[i]);
      const collider = this.#world.inSlot(slots[i]);
      if (span[0] > span[1] || span[1] < 0 || collider.form === form || seen?.has(collider)) continue;
      seen?.add(collider);
      if (this.count === list.length) list.push({ collider, distance: 0.5, x: 0.5, y: 0.5, atCorner: false });
      const meeting = list[this.count];
      meeting.collider = collider;
      if (meet(form, collider.form, direction, grazes, meeting) && meeting.distance <= this.distance + form.slack)
        this.count++;
    }
  }
}

function byDistance<Data>(a: Meeting<Data>, b: Meeting<Data>): number {
  return a.distance === b.distance ? a.collider.id - b.collider.id : a.distance > b.distance ? 1 : -1;
}

/** Sets `span` for `box` moving past one in an array. */
function crossing({ x, y }: MutableVec, boxes: Float64Array, at: number): void {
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
