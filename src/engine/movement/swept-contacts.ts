import { meet } from "../../collision/contact.ts";
import type { Found } from "../../collision/convex.ts";
import type { CollisionWorld } from "../../collision/world.ts";
import { MutableVec, type Xy } from "../../geometry/mutable-vec.ts";
import { sortPart } from "../../math/sort-part.ts";
import type { Entity } from "../scene/entity.ts";
import type { Contacts } from "./contacts.ts";
import { Trail, type Turn } from "./motion-path.ts";

/** A meeting this near the end of a move is only a touch. */
const SPECK = 1e-7;
/** What moved no further than this is found from where it has ended. The few that are faster are compared in pairs. */
const SLOW = 4;

/** An entity that has moved, with the sides of a box round its whole trail if it is fast. */
interface Mover {
  entity: Entity;
  readonly trail: Trail;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const slots: number[] = [];
const found: Found = { distance: 0.5, x: 0.5, y: 0.5, atCorner: false };
const from: Turn = { x: 0.5, y: 0.5, time: 0.5 };
const to: Turn = { x: 0.5, y: 0.5, time: 0.5 };
const step = /* @__PURE__ */ new MutableVec();

/** Finds what passes through what, when either or both are moving, and tells the contacts. */
export class Crossings {
  /** Whose moves count: everything's while velocities are applied, and at other times those of bodies that are swept. */
  recording: "all" | "bodies" | null = null;
  /** The first `#count` have moved. The rest are spare. */
  readonly #movers: Mover[] = [];
  #count = 0;
  readonly #world: CollisionWorld<Entity>;
  readonly #contacts: Contacts;

  constructor(world: CollisionWorld<Entity>, contacts: Contacts) {
    this.#world = world;
    this.#contacts = contacts;
  }

  /** Notes that an entity is about to move. */
  extend(entity: Entity, goal: Xy): void {
    if (!(this.recording === "all" || (this.recording && entity.body)) || !this.#contacts.isWatching) return;
    step.set(goal.x - entity.placement.x, goal.y - entity.placement.y);
    if (step.x === 0 && step.y === 0) return;
    if (!entity.trail) {
      this.#movers[this.#count] ??= { entity, trail: new Trail(), left: 0.5, top: 0.5, right: 0.5, bottom: 0.5 };
      const mover = this.#movers[this.#count++];
      mover.entity = entity;
      entity.trail = mover.trail;
      entity.trail.begin(entity.placement);
    }
    entity.trail.add(step, this.#contacts);
  }

  /** Tells of each crossing, and forgets the trails. */
  finish(): void {
    const movers = this.#movers;
    let fast = 0;
    for (let i = 0; i < this.#count; i++) {
      const mover = movers[i];
      this.#search(mover);
      if (mover.trail.reach <= SLOW) continue;
      movers[i] = movers[fast];
      movers[fast++] = mover;
    }
    sortPart(movers, 0, fast, byLeft);
    for (let i = 0; i < fast; i++) {
      const { entity, trail, top, right, bottom } = movers[i];
      for (let k = i + 1; k < fast && movers[k].left <= right; k++)
        if (movers[k].top <= bottom && movers[k].bottom >= top) this.#cross(entity, trail, movers[k].entity);
    }
    for (let i = 0; i < this.#count; i++) {
      movers[i].entity.trail = null;
      movers[i].trail.reach = 0;
    }
    this.#count = 0;
    this.recording = null;
  }

  /** Looks along its trail for what stands still, and for what is slow and went less far. */
  #search(mover: Mover): void {
    const { entity, trail } = mover;
    const { grid } = this.#world;
    const { way } = grid;
    const bounds = entity.solidShape?.form.bounds;
    if (!bounds) return;
    const margin = Math.min(trail.reach, SLOW);
    mover.left = mover.top = Infinity;
    mover.right = mover.bottom = -Infinity;
    grid.startSearch();
    for (let leg = 0; leg < trail.legs; leg++) {
      trail.findTurn(leg, from);
      trail.findTurn(leg + 1, to);
      way[0] = from.x + bounds.x - margin;
      way[1] = from.y + bounds.y - margin;
      way[2] = way[0] + bounds.width + 2 * margin;
      way[3] = way[1] + bounds.height + 2 * margin;
      way[4] = to.x - from.x;
      way[5] = to.y - from.y;
      mover.left = Math.min(mover.left, way[0], way[0] + way[4]);
      mover.top = Math.min(mover.top, way[1], way[1] + way[5]);
      mover.right = Math.max(mover.right, way[2], way[2] + way[4]);
      mover.bottom = Math.max(mover.bottom, way[3], way[3] + way[5]);
      for (let i = 0, count = grid.along(slots); i < count; i++) {
        const other: Entity | undefined = this.#world.inSlot(slots[i]).data;
        const reach = other?.trail ? other.trail.reach : 0;
        if (other && reach <= SLOW && (reach < trail.reach || (reach === trail.reach && entity.id < other.id)))
          this.#cross(entity, trail, other);
      }
    }
  }

  /** Goes along each leg as it looks from the other, which so stands still where it has ended. */
  #cross(mover: Entity, trail: Trail, other: Entity): void {
    // What stops a body is noted as it does so.
    if (!this.#contacts.concerns(mover, other) || isStoppedBy(mover, other) || isStoppedBy(other, mover)) return;
    const a = mover.solidShape?.form;
    const b = other.solidShape?.form;
    if (!a || !b) return;
    for (let leg = 0; leg < trail.legs; leg++) {
      trail.findTurn(leg, from);
      trail.findTurn(leg + 1, to);
      other.trail?.subtractFrom(from, b);
      other.trail?.subtractFrom(to, b);
      const { length } = step.set(to.x - from.x, to.y - from.y);
      a.shift(from.x, from.y);
      if (!(meet(a, b, step.normalize(), false, found) && found.distance < length - SPECK)) continue;
      const time = from.time + (to.time - from.time) * (found.distance / length);
      this.#contacts.time = this.recording === "all" ? time : time - 1;
      this.#contacts.meet(mover, other, found);
      break;
    }
    a.shift(mover.placement.x, mover.placement.y);
  }
}

function byLeft(a: Mover, b: Mover): number {
  return a.left === b.left ? 0 : a.left > b.left ? 1 : -1;
}

function isStoppedBy({ body, parent }: Entity, other: Entity): boolean {
  return body !== null && !parent && !!other.solid && body.isStoppedBy(other.label);
}
