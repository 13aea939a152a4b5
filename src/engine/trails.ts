// Finds what passes through what in a tick, when either or both are moving.

import { meet } from "../collision/contact.ts";
import type { Found } from "../collision/convex.ts";
import type { CollisionWorld } from "../collision/world.ts";
import { Arrow, type Xy } from "../geometry/arrow.ts";
import type { Contacts } from "./contacts.ts";
import type { Entity } from "./entity.ts";

/** A meeting this near the end of a move is only a touch. */
const SPECK = 1e-7;
/** Each point of a trail is its x, its y and the length up to it. */
const NUMBERS = 3;

const slots: number[] = [];
const found: Found = { distance: 0.5, x: 0.5, y: 0.5, atCorner: false };
const otherFrom = /* @__PURE__ */ new Arrow();
const otherTo = /* @__PURE__ */ new Arrow();
const closing = /* @__PURE__ */ new Arrow();

/** The straight legs that an entity has gone in this tick. It is taken to have gone along them at an even speed. */
export class Trail {
  length = 0.5;
  /** How many of `numbers` count. It is 0 if the entity has not moved. */
  end = 0;
  readonly numbers = [0.5];

  add({ x, y }: Xy): void {
    const { numbers, end } = this;
    this.length = end === 0 ? 0 : this.length + closing.set(x - numbers[end - 3], y - numbers[end - 2]).length;
    numbers[end] = x;
    numbers[end + 1] = y;
    numbers[end + 2] = this.length;
    this.end += NUMBERS;
  }

  /** Sets `point` to where it was when another had come to one of its points. */
  findWhen(other: Trail, index: number, point: Arrow): void {
    const { numbers } = this;
    const gone = (other.numbers[index + 2] / other.length) * this.length;
    let at = NUMBERS;
    while (at + NUMBERS < this.end && numbers[at + 2] < gone) at += NUMBERS;
    const back = (numbers[at + 2] - gone) / (numbers[at + 2] - numbers[at - 1] || 1);
    point.x = numbers[at] + (numbers[at - 3] - numbers[at]) * back;
    point.y = numbers[at + 1] + (numbers[at - 2] - numbers[at + 1]) * back;
  }
}

/** The trails of a scene's colliders, while its things move by their velocities. */
export class Trails {
  isRecording = false;
  readonly #movers: Entity[] = [];
  #count = 0;
  readonly #world: CollisionWorld<Entity>;
  readonly #contacts: Contacts;

  constructor(world: CollisionWorld<Entity>, contacts: Contacts) {
    this.#world = world;
    this.#contacts = contacts;
  }

  /** Notes that an entity is about to move. */
  extend(entity: Entity, to: Xy): void {
    if (!this.isRecording || (to.x === entity.placement.x && to.y === entity.placement.y)) return;
    entity.trail ??= new Trail();
    if (entity.trail.end === 0) {
      this.#movers[this.#count++] = entity;
      entity.trail.add(entity.placement);
    }
    entity.trail.add(to);
  }

  /** Tells the contacts of each crossing, and forgets the trails. */
  finish(): void {
    const movers = this.#movers;
    for (let i = 0; i < this.#count; i++) this.#follow(movers[i]);
    for (let i = 0; i < this.#count; i++) (movers[i].trail as Trail).end = 0; // `extend` gave it one.
    this.#count = 0;
    this.isRecording = false;
  }

  /** Of two that moved, the one that went further looks for the other, which has ended within that far of their meeting. */
  #follow(mover: Entity): void {
    const { solidShape, trail } = mover;
    if (!solidShape || !trail) return;
    const { grid } = this.#world;
    const { way, boxes } = grid;
    const reach = 2 * trail.length;
    for (let side = 0; side < 4; side++) way[side] = boxes[4 * solidShape.slot + side] + (side < 2 ? -reach : reach);
    way[4] = way[5] = 0;
    grid.startSearch();
    for (let i = 0, count = grid.along(slots); i < count; i++) {
      const other: Entity | undefined = this.#world.inSlot(slots[i]).data;
      if (!other || other === mover || !this.#contacts.concerns(mover, other)) continue;
      // Those meetings are noted as they happen.
      if (isStoppedBy(mover, other) || isStoppedBy(other, mover)) continue;
      const theirs = other.trail?.end ? other.trail : null;
      if (!theirs || theirs.length < trail.length || (theirs.length === trail.length && mover.id < other.id))
        this.#cross(mover, trail, other, theirs);
    }
  }

  /** Goes along each leg as it looks from the other, which so stands still where it has ended. */
  #cross(mover: Entity, trail: Trail, other: Entity, theirs: Trail | null): void {
    const [a, b] = [mover.solidShape?.form, other.solidShape?.form];
    if (!a || !b) return;
    const { numbers } = trail;
    otherFrom.copy(b);
    otherTo.copy(b);
    for (let at = 0; at + NUMBERS < trail.end; at += NUMBERS) {
      theirs?.findWhen(trail, at, otherFrom);
      theirs?.findWhen(trail, at + NUMBERS, otherTo);
      closing.set(numbers[at + 3] - numbers[at], numbers[at + 4] - numbers[at + 1]);
      const { length } = closing.add(otherTo, -1).add(otherFrom, 1);
      a.shift(numbers[at] - otherFrom.x + b.x, numbers[at + 1] - otherFrom.y + b.y);
      if (!(meet(a, b, closing.normalize(), false, found) && found.distance < length - SPECK)) continue;
      const gone = numbers[at + 2] + (numbers[at + 5] - numbers[at + 2]) * (found.distance / length);
      this.#contacts.meet(mover, other, found, gone / trail.length);
      break;
    }
    a.shift(mover.placement.x, mover.placement.y);
  }
}

function isStoppedBy({ body, parent }: Entity, other: Entity): boolean {
  return body !== null && !parent && !!other.solid && body.isStoppedBy(other.label);
}
